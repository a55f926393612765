"""What our own search of a document finds, where pandoc's tree would leave something out."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

from wellcited.core.diagnostics import Diagnostic, Mention
from wellcited.system.files import File


class Findings(NamedTuple):
    # In the terms of pandoc's metadata, as plain values.
    metadata: Mapping[str, Any] = MappingProxyType({})
    mentions: Sequence[Mention] = ()
    # Keys that the document defines by itself, and that need no entry.
    labels: frozenset[str] = frozenset()
    # Bibliographies whose text stands in the document.
    embedded: Sequence[File] = ()
    faults: Sequence[Diagnostic] = ()
    paragraphs: Sequence[str] = ()
