"""A BibTeX or BibLaTeX entry becomes a CSL item."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

from wellcited.bib.bibtex import fields as known
from wellcited.bib.bibtex.bibtex_names import parse_names, split_names
from wellcited.bib.bibtex.months import months_of_field
from wellcited.bib.bibtex.terms import numbered_series, term
from wellcited.bib.bibtex.titles import Titles, join_sentences
from wellcited.bib.entry import Entry
from wellcited.bib.latex.latex_reader import to_plain, to_rich, to_verbatim
from wellcited.core.richtext import Item, plain
from wellcited.core.values.calendar_words import Date, is_valid
from wellcited.core.values.dates import parse_date
from wellcited.core.values.languages import language_tag, primary_language
from wellcited.core.values.parts_of_text import Parts, as_value, join_text, without_resolver
from wellcited.core.variables import CSL_NAMES

Values = dict[str, str]


def bibtex_item(entry: Entry, lang: str | None) -> Item:
    """`lang` is the document's language: that of terms, and of works that do not state their own."""
    reader = primary_language(lang)
    values = _values(entry, reader)
    own_language = _language(values)
    is_english = primary_language(own_language or lang) == "en"
    titles = Titles(values, is_english=is_english, in_english_text=reader == "en")
    texts: dict[str, Parts] = {
        **{
            variable: to_rich(values[name])
            for variable, names in known.TEXT_VARIABLES.items()
            for name in reversed(names)
            if name in values
        },
        **titles.variables(entry.type),
        **_numbers(entry.type, values),
        **_publication(entry.type, values, reader),
        "collection-title": _series(values, titles, reader),
        "note": _note(values),
        "language": [own_language] if own_language else [],
    }
    item: Item = {"id": entry.key, "type": _type(entry.type, values)}
    item.update((variable, as_value(text)) for variable, text in texts.items() if text)
    return item | _identifiers(values) | _names(values) | _dates(values, reader)


def _values(entry: Entry, reader: str) -> Values:
    r"""The fields that have a value and that the entry's options do not hide, with `\bibstring` in words."""

    def in_words(value: str) -> str:
        return re.sub(r"\\bibstring\{(\w+)\}", lambda found: term(found[1], reader) or found[1], value)

    values = {
        name: in_words(field.value) if "\\bibstring" in field.value else field.value
        for name, field in entry.fields.items()
        if field.value
    }
    if "options" in values:
        for name in re.findall(r"\b(url|doi|isbn|eprint)\s*=\s*false", values["options"]):
            if (name, entry.type) != ("url", "online"):
                values.pop(name, None)
    return values


def _joined(texts: Iterable[Parts], separator: str) -> Parts:
    return join_text([part for text in texts if text for part in (separator, *text)][1:])


def _rich(values: Values, *names: str) -> list[Parts]:
    return [to_rich(values[name]) for name in names if name in values]


def _type(kind: str, values: Values) -> str:
    csl = known.CSL_TYPES.get(kind, "")
    if csl == "article-journal":
        return known.ARTICLE_SUBTYPES.get(values.get("entrysubtype", "").lower(), csl)
    if csl == "manuscript" and any(name in values for name in ("eventtitle", "eventdate", "venue")):
        return "speech"
    return csl


def _language(values: Values) -> str:
    typed = values.get("langid") or values.get("hyphenation") or values.get("language")
    return language_tag(to_plain(typed), values.get("langidopts", "")) if typed else ""


def _numbers(kind: str, values: Values) -> dict[str, Parts]:
    numbers = {"volume": _joined(_rich(values, "volume", "part"), ".")}
    if kind in known.NUMBERED_BY_ISSUE:
        numbers["issue"] = _joined(_rich(values, "number", "issue"), ", ")
    else:
        numbers["collection-number" if kind in known.NUMBERED_IN_SERIES else "number"] = _joined(
            _rich(values, "number"), ""
        )
        numbers["issue"] = [] if "number" in values else _joined(_rich(values, "issue"), "")
    if "pages" in values:
        numbers["page"] = [
            _page_ranges(part) if isinstance(part, str) else part for part in to_rich(values["pages"])
        ]
    # An article's own number stands in for its pages.
    if number := values.get("paper") or ("pages" not in values and values.get("eid")):
        numbers["number"] = numbers.get("number") or to_rich(number)
    return numbers


def _page_ranges(pages: str) -> str:
    """Styles add their own "pp." and choose their own dash."""
    if pages.replace("–", "").isdigit():
        return pages.replace("–", "-")
    pages = re.sub(r"(?i)^(?:pp?|p[áa]gs?|pages?|p[áa]ginas?)(?:\.\s?|\s)(?=\d)", "", pages)
    return re.sub(r"\s?[-‐‑‒–—−]+\s?|(?<=\d) (?:to|à|a|au|al) (?=\d)", "-", pages)


def _publication(kind: str, values: Values, reader: str) -> dict[str, Parts]:
    def members(name: str) -> list[Parts]:
        typed = split_names(values[name]) if name in values else []
        return [_term_or_text(one, reader) for one in typed]

    publishers = [
        text
        for name in known.PUBLISHER_FIELDS
        if name in values
        for text in (members(name) if name == "publisher" else _rich(values, name))
    ]
    found = {
        **{variable: _joined(members(name), "; ") for name, variable in known.LIST_VARIABLES.items()},
        "publisher": _joined(publishers, "; "),
        "genre": _term_or_text(values.get("type") or known.THESIS_TYPES.get(kind, ""), reader),
        "status": _term_or_text(values.get("pubstate", ""), reader),
    }
    if kind == "patent" and "nationality" not in values:
        # For BibLaTeX, a patent's location is where it holds.
        found["jurisdiction"] = found.pop("publisher-place")
    if "address" in values:
        found["publisher-place"] = to_rich(values["address"])
    if kind in known.AUTHORITY_FIELDS:
        found["authority"] = _joined(_rich(values, *known.AUTHORITY_FIELDS[kind]), "; ")
    return found


def _term_or_text(value: str, reader: str) -> Parts:
    word = term(value, reader)
    return [word] if word else to_rich(value)


def _series(values: Values, titles: Titles, reader: str) -> Parts:
    series = values.get("series", "")
    if series.isdecimal() and len(series) < 4:
        return [numbered_series(int(series), reader)]
    return titles.in_case(term(series, reader) or series) if series else []


def _note(values: Values) -> Parts:
    notes = _rich(values, "note", "addendum")
    if "intype" in values:
        # IEEEtran's "presented at the" takes the place of "in" before the title of the proceedings.
        notes.insert(0, _joined(_rich(values, "intype", "booktitle"), " "))
    return join_sentences(notes, ".")


def _identifiers(values: Values) -> Item:
    found = {
        variable: to_verbatim(values[name])
        for variable, name in known.VERBATIM_VARIABLES.items()
        if name in values
    }
    if "DOI" in found:
        found["DOI"] = without_resolver(found["DOI"])
    archive = (values.get("eprinttype") or values.get("archiveprefix", "")).lower()
    if "URL" not in found and "eprint" in values and archive in known.EPRINT_URLS:
        found["URL"] = known.EPRINT_URLS[archive] + to_verbatim(values["eprint"])
    return {variable: as_value([text]) for variable, text in found.items() if text}


def _names(values: Values) -> Item:
    options = values.get("options", "")
    use_prefix = bool(options and re.search(r"\buseprefix\b(?!\s*=\s*false)", options))
    roles = [(name, variable) for name, variable in known.NAME_VARIABLES.items() if name in values]
    roles += [(name, _role(name, values)) for name in known.ROLE_FIELDS if name in values]
    found: dict[str, list[dict[str, Any]]] = {}
    for name, variable in roles:
        for person in parse_names(values[name], use_prefix=use_prefix):
            found.setdefault(variable, []).append({part: as_value([text]) for part, text in person.items()})
    return found


def _role(field: str, values: Values) -> str:
    """In a role that CSL lacks, the main editor stays an editor, and other people are contributors."""
    typed = values.get(f"{field}type", "").lower()
    role = known.ROLES.get(typed, typed)
    if role in CSL_NAMES:
        return role
    return "editor" if field == "editor" else "contributor"


def _dates(values: Values, reader: str) -> Item:
    dates = {
        variable: _date(_with_century(values[f"{prefix}date"]), reader)
        if f"{prefix}date" in values
        else _date_by_parts(
            [values.get(prefix + part, "") for part in ("year", "month", "day", "endyear")], reader
        )
        for variable, prefix in known.DATE_PREFIXES.items()
        if f"{prefix}date" in values or f"{prefix}year" in values
    }
    if "yearfiled" in values:
        filed = [values.get(name, "") for name in ("yearfiled", "monthfiled", "dayfiled")]
        dates["submitted"] = _date_by_parts([*filed, ""], reader)
        dates.setdefault("issued", dates["submitted"])
    return {variable: date for variable, date in dates.items() if date}


def _with_century(date: str) -> str:
    """In ISO 8601, and so in a date field, two digits are a century. Zotero's exports write 20XX so."""
    return f"{date}XX" if len(date) == 2 and date.isdecimal() else date


def _date(value: str, reader: str) -> Date:
    """What is not a date, like "in press", is printed as it stands."""
    # Exporters write this for a work without a date.
    if not value.strip("0-"):
        return {}
    # A "~" means "about" here, and is no TeX space.
    if date := parse_date(value):
        return date
    text = plain(_term_or_text(value, reader))
    return parse_date(text) or ({"literal": text} if text.strip("-–—") else {})


def _date_by_parts(typed: list[str], reader: str) -> Date:
    year, month, day, end_year = typed
    # Unlike a date in ISO 8601, a year counts back from 1 BC.
    date = _date(f"{year[1:]} BC" if year[:1] == "-" and year[1:].isdecimal() else year, reader)
    years = date.get("date-parts", ())
    if len(years) != 1 or len(years[0]) != 1:
        return date
    parts = [years[0] + rest for rest in months_of_field(month)] if month else []
    if (
        len(parts) == 1
        and len(parts[0]) == 2
        and (days := re.fullmatch(r"(\d\d?)\D{0,3}?(?:[-–]+(\d\d?))?", day))
    ):
        dated = [[*parts[0], int(number)] for number in days.groups() if number]
        parts = dated if all(map(is_valid, dated)) else parts
    if len(parts) == 2 and parts[1][1] < parts[0][1] <= 12:
        parts[1][0] += 1
    parts = parts or years
    if end_year.isdecimal() and len(end_year) <= 4:
        parts = [parts[0], [int(end_year)]]
    return {**date, "date-parts": parts}
