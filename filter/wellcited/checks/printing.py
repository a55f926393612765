"""References as a style prints them."""

from __future__ import annotations

from collections.abc import Sequence

from wellcited.core.richtext import Item, Rich
from wellcited.csl.engine import format_job
from wellcited.csl.job import Citation, Cite, Job
from wellcited.csl.style.parsing import Style


def printed_references(style: Style, items: Sequence[Item], lang: str | None) -> list[tuple[str, Rich]]:
    """A style without a bibliography prints each work in full where it is first cited."""
    if style.has_bibliography:
        return format_job(style, Job(items, lang=lang, like_pandoc=True)).bibliography
    keys = [str(item["id"]) for item in items]
    citations = [Citation([Cite(key)], number, opens_note=True) for number, key in enumerate(keys, 1)]
    notes = format_job(style, Job(items, citations, lang, like_pandoc=True)).citations
    return [(key, note.body) for key, note in zip(keys, notes, strict=True)]
