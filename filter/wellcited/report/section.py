"""What a report says of one document or bibliography."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from wellcited.core.diagnostics import Diagnostic
from wellcited.core.richtext import Rich


class Section(NamedTuple):
    """`references` are keys with their entries as they will be printed. Only the HTML page shows them."""

    title: str
    diagnostics: Sequence[Diagnostic]
    references: Sequence[tuple[str, Rich]] = ()
