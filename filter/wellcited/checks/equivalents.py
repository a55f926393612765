"""Profiles speak BibTeX. This is what their types and fields are called in CSL and in RIS."""

from __future__ import annotations

from functools import cache

from wellcited.bib.entry import Entry

# Each BibTeX name (`type.field` for one type only), then the CSL names and the RIS tags that stand for it.
# The first of those is the one to ask for.
_FIELDS = """
    author | author | AU A1
    editor | editor editorial-director compiler | ED A2
    book.editor | editor editorial-director compiler | ED A2 A3
    translator | translator | A4
    title | title | TI T1 CT
    book.title | title | TI T1 CT BT
    shorttitle | title-short | ST
    journal journaltitle | container-title container-title-short | T2 JF JO BT JA J2 J1
    booktitle | container-title | T2 JF JO BT
    inproceedings.booktitle | container-title event-title event | T2 C3 BT JO
    eventtitle | event-title event |
    series | collection-title | T3
    year date | issued | PY Y1 DA
    yearfiled | issued submitted | PY Y1 DA
    origdate | original-date |
    eventdate | event-date |
    urldate | accessed | Y2
    publisher school | publisher | PB
    institution organization | publisher authority | PB
    address location | publisher-place | CY PP
    nationality | jurisdiction authority publisher-place | C2 CY PB
    howpublished | medium | M3
    volume | volume | VL
    part | part-number |
    number | issue number collection-number | IS CP M1
    patent.number standard.number techreport.number | number | SN IS M1
    pages | page | SP
    chapter | chapter-number | SE
    edition | edition | ET
    type | genre | M3
    note | note | N1
    unpublished.note | note genre archive status publisher event-title | N1 M3 PB
    language | language | LA
    abstract | abstract | AB N2
    keywords | keyword | KW
    doi | DOI | DO
    url | URL | UR
    eprint | URL PMID | UR
    isbn | ISBN | SN
    issn | ISSN | SN
"""

# Each BibTeX type, then the CSL types that are checked as it.
_TYPES = """
    article | article-journal article-magazine article-newspaper review review-book
    book | book
    incollection | chapter
    booklet | pamphlet
    inproceedings | paper-conference
    phdthesis | thesis
    techreport | report
    unpublished | manuscript
    online | webpage post post-weblog
    patent | patent
    periodical | periodical
    standard | standard
    dataset | dataset
    software | software
    artwork | figure graphic map
    legislation | bill legislation regulation treaty
    jurisdiction | legal_case hearing
    letter | personal_communication
    video | broadcast motion_picture
    audio | song musical_score
    misc | article classic collection document entry entry-dictionary entry-encyclopedia event interview
    misc | performance speech
"""


def _rows(table: str) -> list[list[list[str]]]:
    return [[cell.split() for cell in line.split("|")] for line in table.strip().splitlines()]


@cache
def field_names(format_name: str, bibtex_type: str) -> dict[str, list[str]]:
    """For each BibTeX field, its names in "csl" or "ris"."""
    rows = _rows(_FIELDS)
    names = {field: csl if format_name == "csl" else ris for fields, csl, ris in rows for field in fields}
    prefix = f"{bibtex_type}."
    return names | {
        field.removeprefix(prefix): own for field, own in names.items() if field.startswith(prefix)
    }


@cache
def csl_types() -> dict[str, str]:
    return {name: bibtex for (bibtex,), names in _rows(_TYPES) for name in names}


def equivalent_type(entry: Entry) -> str | None:
    """The BibTeX type of a CSL or RIS entry, or None if its format has no such type."""
    if entry.format == "csl":
        return csl_types().get(entry.type)
    from wellcited.bib.ris.ris_item import ris_item

    # RIS's generic type and its unknown ones are both read as a "document".
    csl_type = ris_item(entry.type, {})["type"]
    return csl_types()[csl_type] if csl_type != "document" or entry.type == "GEN" else None
