"""Profiles speak BibTeX. This is what their types and fields are called in CSL and in RIS."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

# Each BibTeX name, then the CSL names, then the RIS tags that stand for it. The first is the one to ask for.
_FIELDS = """
    author | author | AU A1
    editor | editor editorial-director compiler | ED A2 A3
    translator | translator | A4
    title | title | TI T1 CT
    shorttitle | title-short shortTitle | ST
    journal journaltitle | container-title container-title-short journalAbbreviation | T2 JO JF JA J1 J2
    booktitle | container-title event-title event | T2 BT C3
    eventtitle | event-title event | T2
    series | collection-title | T3
    year date yearfiled | issued | PY Y1 DA
    origdate | original-date |
    eventdate | event-date |
    urldate | accessed | Y2
    publisher school | publisher | PB
    institution organization | publisher authority | PB
    address location | publisher-place | CY PP
    nationality | jurisdiction authority publisher-place | CY C2 PB
    volume | volume | VL
    part | part-number part |
    number | issue number collection-number | IS M1 SN
    pages | page | SP
    chapter | chapter-number | SE
    edition | edition | ET
    type | genre | M3
    note | note genre archive status publisher event-title | N1 M3 PB
    language | language | LA
    abstract | abstract | AB N2
    keywords | keyword | KW
    doi | DOI | DO
    url | URL | UR
    isbn | ISBN | SN
    issn | ISSN | SN
"""

# Each BibTeX type, then the CSL and the RIS types that are checked as it.
_TYPES = """
    article | article-journal article-magazine article-newspaper review review-book \
        | JOUR EJOUR MGZN NEWS INPR
    book | book | BOOK EBOOK EDBOOK
    booklet | pamphlet | PAMP
    incollection | chapter | CHAP ECHAP
    inproceedings | paper-conference | CPAPER CONF
    phdthesis | thesis | THES
    techreport | report | RPRT
    unpublished | manuscript | UNPB MANSCPT
    online | webpage post post-weblog | ELEC WEB BLOG
    patent | patent | PAT
    periodical | periodical | JFULL
    standard | standard | STAND
    dataset | dataset | DATA DBASE
    software | software | COMP
    artwork | figure graphic map | ART CHART FIGURE MAP
    legislation | bill legislation regulation treaty | BILL STAT UNBILL LEGAL
    jurisdiction | legal_case hearing | CASE HEAR
    letter | personal_communication | PCOMM ICOMM
    video | broadcast motion_picture | MPCT VIDEO ADVS
    audio | song musical_score | SOUND MUSIC
    misc | article classic collection document entry entry-dictionary entry-encyclopedia event interview \
        performance speech | GEN ABST AGGR ANCIENT CLSWK CTLG DICT ENCYC EQUA GOVDOC GRANT MULTI SER SLIDE
"""


class Dialect(NamedTuple):
    """`fields` gives a format's names for a BibTeX field, and `types` the BibTeX type for one of its own."""

    fields: dict[str, tuple[str, ...]]
    types: dict[str, str]


def _columns(table: str, column: int) -> list[tuple[list[str], list[str]]]:
    rows = [line.split("|") for line in table.strip().splitlines()]
    return [(row[0].split(), row[column].split()) for row in rows]


@cache
def dialect(format_name: str) -> Dialect:
    column = 1 if format_name == "csl" else 2
    return Dialect(
        {field: tuple(names) for fields, names in _columns(_FIELDS, column) for field in fields},
        {name: types[0] for types, names in _columns(_TYPES, column) for name in names},
    )
