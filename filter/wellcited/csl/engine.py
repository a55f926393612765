"""The native engine: number and sort the works, place and disambiguate the cites, then render."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from wellcited.csl.bibliography import BibliographyFormatter
from wellcited.csl.citations import CitationFormatter
from wellcited.csl.compiler import Compiler, compiler_for
from wellcited.csl.disambiguation import Disambiguator
from wellcited.csl.model import Citation, Cite, Formatted, Job
from wellcited.csl.positions import Positions, first_notes
from wellcited.csl.sorting import Collator, Sorter
from wellcited.csl.style import Style
from wellcited.csl.textcase import Casing
from wellcited.csl.work import Work
from wellcited.csl.xmltree import whole_number


def format_job(style: Style, job: Job) -> Formatted:
    compiler = compiler_for(style, job.lang)
    works = _read_works(job, compiler)
    collator = Collator(compiler.locale.tag)
    ordered = _number_and_sort(works, Sorter(style.bibliography, compiler.bibliography, compiler, collator))

    Disambiguator(compiler, first_notes(job.citations)).run(ordered)

    sorter = Sorter(style.citation, compiler.citation, compiler, collator)
    distance = whole_number(style.citation.attributes.get("near-note-distance"))
    positions = Positions(5 if distance is None else distance)
    placed = [positions.place(citation, _sort_cites(citation, works, sorter)) for citation in job.citations]

    citations = CitationFormatter(compiler, works, job)
    bibliography = BibliographyFormatter(compiler, job)
    formatted = []
    parts = None
    for citation, cites in zip(job.citations, placed, strict=True):
        if citation.part:
            from wellcited.csl.parts import PartFormatter

            parts = parts or PartFormatter(citations, bibliography)
            formatted.append(parts.format(citation.part, citation.cites))
        else:
            formatted.append(citations.format(citation, cites))
    sublists = [
        bibliography.format(work for work in ordered if work.id in ids) for ids in map(set, job.sublists)
    ]
    return Formatted(formatted, bibliography.format(ordered), sublists)


def _read_works(job: Job, compiler: Compiler) -> dict[str, Work]:
    """By id, in the order in which they are first cited."""
    casing = Casing(compiler.locale.language, job.like_pandoc)
    read = (Work(item, compiler.table, casing, job.abbreviations) for item in job.items)
    works = {work.id: work for work in read}
    cited = {cite.id: works[cite.id] for c in job.citations for cite in c.cites if cite.id in works}
    return cited | works


def _number_and_sort(works: Mapping[str, Work], sorter: Sorter) -> list[Work]:
    """Numbers follow the bibliography, unless it is the bibliography that follows the numbers."""
    ordered = list(works.values())
    _number(ordered)
    if ordered and sorter.keys:
        ordered = sorter.sorted(ordered, lambda work: work)
        if not sorter.starts_with_citation_number(ordered[0]):
            _number(ordered)
    return ordered


def _number(works: Sequence[Work]) -> None:
    for number, work in enumerate(works, 1):
        work.number = number
        work.set("citation-number", str(number))


def _sort_cites(citation: Citation, works: Mapping[str, Work], sorter: Sorter) -> Sequence[Cite]:
    """A cite stays where it is if the author's words hang on it, and others are sorted around it."""
    if len(citation.cites) < 2 or not sorter.keys:
        return citation.cites
    result: list[Cite] = []
    movable: list[Cite] = []
    for index, cite in enumerate(citation.cites):
        if cite.prefix or cite.suffix or cite.id not in works or (citation.narrative and not index):
            result += [*sorter.sorted(movable, lambda cite: works[cite.id]), cite]
            movable = []
        else:
            movable.append(cite)
    return result + sorter.sorted(movable, lambda cite: works[cite.id])
