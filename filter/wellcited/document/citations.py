"""A document's citations as the engine takes them."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from wellcited.csl.model import Citation, Cite
from wellcited.document.collect import Site
from wellcited.document.elements import pf
from wellcited.document.locators import LocatorReader
from wellcited.document.notes import makes_note, opens_own_note
from wellcited.document.reading import read_affix
from wellcited.richtext import plain


def engine_citations(
    sites: Iterable[Site], is_note_style: bool, locators: LocatorReader, main_key: Callable[[str], str]
) -> dict[Site, Citation]:
    """`sites` are all those of the document, since notes are numbered through it."""
    citations = {}
    made_notes = 0
    for site in sites:
        in_made_note = is_note_style and site.context.part is None
        new_note = is_note_style and makes_note(site)
        made_notes += new_note
        narrative = is_narrative(site)
        citations[site] = Citation(
            [
                _cite(cited, locators, main_key, narrative and cited is site.citations[0])
                for cited in site.citations
            ],
            note=site.notes_before + made_notes if in_made_note or site.context.note else 0,
            narrative=narrative,
            part=site.context.part,
            resets_positions=site.resets_positions,
            opens_note=new_note or (is_note_style and opens_own_note(site) and not narrative),
        )
    return citations


def is_narrative(site: Site) -> bool:
    return site.citations[0].mode == "AuthorInText" and site.context.part is None


def _cite(
    cited: pf.Citation, locators: LocatorReader, main_key: Callable[[str], str], narrative: bool
) -> Cite:
    label, locator, suffix = locators.read(read_affix(cited.suffix))
    # "@doe [among others]" has no comma of its own to keep it from the year.
    if narrative and not locator and _needs_comma(cited, plain(suffix)):
        suffix.insert(0, ", ")
    prefix = read_affix(cited.prefix)
    if prefix and not plain(prefix).endswith((" ", "\u00a0", "(", "[", "“", "‘", "’", "«")):
        prefix.append(" ")
    return Cite(
        main_key(cited.id), locator, label, prefix, suffix, suppress_author=cited.mode == "SuppressAuthor"
    )


def _needs_comma(cited: pf.Citation, suffix: str) -> bool:
    return bool(suffix) and (
        suffix[0].isalnum() or not isinstance(cited.suffix[0], (pf.Str, pf.Space, pf.SoftBreak))
    )
