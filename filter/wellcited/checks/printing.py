"""References as a style prints them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from wellcited.core.richtext import Item, Rich
from wellcited.csl.behaviours import FOR_DOCUMENTS
from wellcited.csl.engine import format_each_alone, format_job
from wellcited.csl.job import Citation, Cite, Job
from wellcited.csl.style.parsing import Style


def printed_references(
    style: Style,
    items: Sequence[Item],
    lang: str | None,
    *,
    alone: bool = False,
    abbreviations: Mapping[str, Mapping[str, str]] | None = None,
) -> list[tuple[str, Rich]]:
    """A style without a bibliography prints each work in full where it is first cited.

    With `alone`, each reference is as it would be with no other: in the order given, and with no number.
    """
    job = Job(items, lang=lang, abbreviations=abbreviations, behaviours=FOR_DOCUMENTS)
    if alone:
        return format_each_alone(style, job)
    if style.has_bibliography:
        return format_job(style, job).bibliography
    keys = [str(item["id"]) for item in items]
    citations = [Citation([Cite(key)], number, opens_note=True) for number, key in enumerate(keys, 1)]
    notes = format_job(style, job._replace(citations=citations)).citations
    return [(key, note.body) for key, note in zip(keys, notes, strict=True)]
