"""Which boxes to change in Zotero, for a file that the next export would overwrite."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache

from wellcited.bib.library import Library
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.messages import Message
from wellcited.core.places import Source
from wellcited.report.field_words import words_for

# Zotero signs no export. These are its addresses and folders, fields that few people type, and its keys.
_SIGNS = (
    r"(?i)zotero|\b(?:urldate|langid|shorttitle)\s=\s\{|\bcitation-key\"?:|\"source\":"
    r"|@\w+\{[a-z-]+_\w+_(?:\d{4}|nodate)\b"
)


def zotero_advice(findings: Sequence[Diagnostic], library: Library) -> Message | None:
    """For findings of one entry. A fault of syntax or of a field's name is none of Zotero's making."""
    entry = library.get(findings[0].key or "")
    if entry is None or not _is_export(entry.place.source):
        return None
    names = (
        name for each in findings if each.code not in ("syntax", "duplicate-field") for name in each.fields
    )
    boxes = [*dict.fromkeys(box for name in names if (box := words_for(name, entry).zotero_box))]
    advice = None
    for box in boxes:
        if advice is None:
            advice = Message('change the box "{box}"', box=box)
        else:
            advice = Message('{advice} and "{box}"', advice=advice, box=box)
    return advice


@lru_cache(8)
def _is_export(source: Source) -> bool:
    return bool(re.search(_SIGNS, source.text))
