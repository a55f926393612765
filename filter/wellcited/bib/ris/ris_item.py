"""A RIS record becomes a CSL item. What a tag means depends on the record's type."""

from __future__ import annotations

import re
from typing import Any

from wellcited.bib.bibtex.bibtex_names import parse_plain_name
from wellcited.core.richtext import Item
from wellcited.core.values.dates import parse_date
from wellcited.core.values.regular_items import normalise

_TYPES_BY_CSL = {
    "article": "ABST",
    "article-journal": "EJOUR INPR JOUR",
    "article-magazine": "MGZN",
    "article-newspaper": "NEWS",
    "bill": "BILL UNBILL",
    "book": "ANCIENT BOOK CLSWK CTLG EBOOK EDBOOK SER",
    "chapter": "CHAP ECHAP",
    "dataset": "AGGR DATA DBASE",
    "entry-dictionary": "DICT",
    "entry-encyclopedia": "ENCYC",
    "figure": "EQUA FIGURE",
    "graphic": "ART CHART SLIDE",
    "hearing": "HEAR",
    "legal_case": "CASE LEGAL",
    "legislation": "STAT",
    "manuscript": "MANSCPT UNPB",
    "map": "MAP",
    "motion_picture": "ADVS MPCT VIDEO",
    "musical_score": "MUSIC",
    "pamphlet": "PAMP",
    "paper-conference": "CONF CPAPER",
    "patent": "PAT",
    "periodical": "JFULL",
    "personal_communication": "ICOMM PCOMM",
    "post-weblog": "BLOG",
    "report": "GOVDOC GRANT RPRT",
    "software": "COMP",
    "song": "SOUND",
    "standard": "STAND",
    "thesis": "THES",
    "webpage": "ELEC MULTI WEB",
}
_TYPES = {tag: csl for csl, tags in _TYPES_BY_CSL.items() for tag in tags.split()}
# For each variable, the first of its tags that is present counts.
_TEXTS = {
    "title": "TI T1 CT",
    "title-short": "ST",
    "container-title": "T2 JF JO BT JA J2 J1",
    "container-title-short": "J2 JA J1",
    "collection-title": "T3",
    "volume": "VL",
    "issue": "IS CP",
    "number-of-volumes": "NV",
    "edition": "ET",
    "publisher": "PB",
    "publisher-place": "CY PP",
    "language": "LA",
    "abstract": "AB N2",
    "note": "N1",
    "call-number": "CN",
    "DOI": "DO",
    "URL": "UR",
    "ISSN": "SN",
}
_NAMES = {"author": "AU A1", "editor": "A2 ED", "collection-editor": "A3", "translator": "A4"}
_BOOK = {"title": "TI T1 CT BT", "container-title": "", "collection-title": "T3 T2", "ISSN": "", "ISBN": "SN"}
# Where a type departs from the tables above.
_BY_TYPE = {
    "article-journal": {"edition": "", "number": "C7"},
    "book": _BOOK | {"editor": "A3 A2 ED", "collection-editor": "", "collection-number": "M1"},
    "chapter": {"ISSN": "", "ISBN": "SN", "chapter-number": "SE"},
    "paper-conference": {"container-title": "C3 T2 BT JO", "ISSN": "", "ISBN": "SN"},
    "patent": {"ISSN": "", "issue": "", "number": "SN IS M1", "jurisdiction": "C2"},
    "report": {"ISSN": "", "issue": "", "number": "SN IS M1", "genre": "M3"},
    "standard": {"ISSN": "", "issue": "", "number": "SN IS M1"},
    "thesis": {"genre": "M3", "ISSN": "", "ISBN": "SN"},
    "manuscript": {"genre": "M3"},
}
# Each with what joins its values when they are shown as one.
REPEATABLE_TAGS = dict.fromkeys(["AU", "A1", "A2", "A3", "A4", "ED"], " and ") | {"KW": ", ", "UR": " "}


def ris_item(kind: str, data: dict[str, list[str]]) -> Item:
    csl = _TYPES.get(kind, "document")
    tags = _TEXTS | _NAMES | _BY_TYPE.get(csl, {})
    reference: dict[str, Any] = {"type": csl, "keyword": data.get("KW")}
    for variable, names in tags.items():
        values = [value for tag in names.split() for value in data.get(tag, ())]
        if values:
            reference[variable] = (
                [parse_plain_name(name) for name in values] if variable in _NAMES else values[0]
            )
    pages = "-".join(dict.fromkeys(data[tag][0] for tag in ("SP", "EP") if tag in data))
    reference["number-of-pages" if csl in ("book", "thesis") and pages.isdecimal() else "page"] = pages
    reference["issued"] = _issued(data)
    reference["accessed"] = _date(data["Y2"][0]) if "Y2" in data and "UR" in data else None
    return normalise(reference)


def _issued(data: dict[str, list[str]]) -> Any:
    """`PY` has the year, and `DA` the whole date or just the rest of it."""
    year = next((_date(data[tag][0]) for tag in ("PY", "Y1") if tag in data), "")
    if "DA" not in data:
        return year
    rest = _date(data["DA"][0])
    if not year:
        return rest
    dates = [parse_date(year), parse_date(rest), parse_date(f"{rest} {year}")]
    agreeing = [date for date in dates if date and str(date["date-parts"][0][0]) == year[:4]]
    return max(agreeing, key=lambda date: len(date["date-parts"][0]), default=year)


def _date(value: str) -> str:
    """RIS's own form is YYYY/MM/DD/other, in which any part may be empty."""
    if found := re.fullmatch(r"(\d{4})/(\d{0,2})(?:/(\d{0,2})(?:/(.*))?)?", value):
        year, month, day, other = found.groups("")
        if not month.strip("0"):
            return f"{other} {year}" if parse_date(f"{other} {year}") else year
        return "-".join(filter(None, [year, month, day.lstrip("0")]))
    return value
