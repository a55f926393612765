"""A reference as people write it in CSL JSON, CSL YAML or a document's metadata becomes a regular item."""

from __future__ import annotations

import re
from typing import Any
from unicodedata import normalize

from wellcited.core.richtext import Item, Rich, plain
from wellcited.core.values.calendar_words import Date, is_valid
from wellcited.core.values.dates import parse_date, parse_month
from wellcited.core.values.languages import language_tag
from wellcited.core.values.parts_of_text import as_value, without_invisibles, without_resolver
from wellcited.core.variables import CSL_DATES, CSL_IDENTIFIERS, CSL_NAMES, CSL_VARIABLES

_SPELLINGS = {name.lower(): name for name in CSL_VARIABLES} | {
    "shorttitle": "title-short",
    "journalabbreviation": "container-title-short",
    "archive-location": "archive_location",
    "archive-collection": "archive_collection",
}
_NAME_PARTS = ("family", "given", "dropping-particle", "non-dropping-particle", "suffix", "literal")
_NAME_FLAGS = ("comma-suffix", "static-ordering", "parse-names")
_NOTE_VARIABLE = re.compile(r"(?m)^([\w -]{2,30}):[ \t]*(\S.*)$\n?|\{:([\w-]{2,30}):([^{}]{1,2000})\}")
_CONTROLS = re.compile(r"[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def variable_named(name: str) -> str:
    """`doi` and `Title` are `DOI` and `title`. A name that CSL lacks stays as typed."""
    return _SPELLINGS.get(name.strip().lower(), name)


def normalise(reference: dict[str, Any]) -> Item:
    """Whatever is empty, or has a shape that means nothing for its variable, is left out."""
    item: Item = {}
    for name, value in reference.items():
        variable = variable_named(name)
        if normal := _normal(variable, value):
            item[variable] = normal
    if isinstance(item.get("note"), str) and ":" in item["note"]:
        _take_from_note(item)
    return item


def _normal(variable: str, value: Any) -> Any:
    if variable in CSL_NAMES:
        people = value if _is_list(value) else [value]
        return [name for person in people if (name := _name(person))]
    if variable in CSL_DATES:
        return _date(value)
    if variable == "language":
        # A tag is kept as it is; a name, as Zotero's users type it, would pass for no known language.
        typed = _plain(value)
        return typed if re.fullmatch(r"(?:[a-z]{2}(?:-[\w-]+)?)?", typed) else language_tag(typed)
    if variable == "type":
        return normalize("NFKC", _plain(value)).lower().rstrip(".")
    if variable in CSL_IDENTIFIERS:
        text = _plain(value)
        if isinstance(value, Rich):
            # Pandoc has read the identifier as Markdown, with smart punctuation.
            text = text.replace("—", "---").replace("–", "--").replace("…", "...").replace("’", "'")
        return text if variable == "id" else as_value([without_resolver(text) if variable == "DOI" else text])
    return _text(value)


def _is_list(value: Any) -> bool:
    return isinstance(value, (list, tuple)) and not isinstance(value, Rich)


def _text(value: Any) -> str | Rich:
    if isinstance(value, Rich):
        return as_value([_clean(part) if isinstance(part, str) else part for part in value]) if value else ""
    if _is_list(value):
        return ", ".join(text for member in value if not _is_list(member) and (text := _plain(member)))
    if value is None or isinstance(value, dict):
        return ""
    return str(value).lower() if isinstance(value, bool) else _clean(str(value)).strip()


def _clean(text: str) -> str:
    if not text.isprintable():
        text = _CONTROLS.sub(" ", without_invisibles(text).replace("\r\n", "\n"))
    return text if text.isascii() else normalize("NFC", text)


def _plain(value: Any) -> str:
    text = _text(value)
    return plain(text).strip() if isinstance(text, Rich) else text


def _is_true(value: Any) -> bool:
    return _plain(value).lower() in ("true", "1", "yes")


def _lower_keys(value: dict[Any, Any]) -> dict[str, Any]:
    return {str(key).lower(): member for key, member in value.items()}


def _name(person: Any) -> dict[str, Any]:
    if not isinstance(person, dict):
        last, bars, first = _plain(person).partition("||")
        person = {"family": last, "given": first} if bars else {"literal": person}
    person = _lower_keys(person)
    name = {part: text for part in _NAME_PARTS if (text := _text(person.get(part)))}
    if not name:
        return {"literal": whole} if (whole := _text(person.get("name"))) else {}
    # Particles and suffixes that are still inside other parts are the engine's to find.
    return {**name, **{flag: _is_true(person[flag]) for flag in _NAME_FLAGS if flag in person}}


def _date(value: Any) -> Date:
    if _is_list(value):
        return _date_of_ends(
            [_lower_keys(end) if isinstance(end, dict) else _end(end) for end in value[:2]], {}
        )
    if not isinstance(value, dict):
        text = _plain(value)
        return parse_date(text) or ({"literal": text} if text else {})
    date = _lower_keys(value)
    if literal := _text(date.get("literal")):
        return {"literal": literal}
    parts = date.get("date-parts")
    if parts and _is_list(parts):
        ends = [_end(end) for end in (parts[:2] if _is_list(parts[0]) else [parts])]
    else:
        ends = [date if not parts else _end(parts)]
    return _date_of_ends(ends, date) or _date(_plain(date.get("raw")))


def _end(parts: Any) -> dict[str, Any]:
    return dict(zip(("year", "month", "day"), parts if _is_list(parts) else [parts], strict=False))


def _date_of_ends(ends: list[dict[str, Any]], whole: dict[str, Any]) -> Date:
    typed = [[text for part in ("year", "month", "day") if (text := _plain(end.get(part)))] for end in ends]
    if not typed or not _plain(ends[0].get("year")):
        return {}
    parts = [_numbers(end) for end in typed if end]
    if not all(parts):
        # What is no date is printed as typed, and the check points at it.
        text = "/".join("-".join(end) for end in typed if end)
        return (parse_date(text) if len(typed[0]) == 1 else None) or {"literal": text}
    date: Date = {"date-parts": parts}
    for holder in (whole, *ends):
        if season := _plain(holder.get("season")):
            date["season"] = int(season) if season in ("1", "2", "3", "4") else season
        if _plain(holder.get("circa")).lower() not in ("", "false", "0"):
            date["circa"] = True
    return date


def _numbers(typed: list[str]) -> list[int]:
    if len(typed) > 1 and not typed[1].isdecimal():
        typed = [typed[0], str(parse_month(typed[1])), *typed[2:]]
    if not all(re.fullmatch(r"-?\d{1,9}", text) for text in typed):
        return []
    year, *rest = map(int, typed)
    numbers = [year, *rest[: rest.index(0) if 0 in rest else None]]
    # CSL JSON has seasons as the months 13 to 16 too.
    return numbers if is_valid(numbers) or (len(numbers) == 2 and 13 <= numbers[1] <= 20) else []


def _take_from_note(item: Item) -> None:
    """Zotero's Extra field holds, a line each, the variables that its forms have no place for."""
    taken: Item = {}

    def take(line: re.Match[str]) -> str:
        variable = variable_named((line[1] or line[3]).strip().replace(" ", "-"))
        if variable.lower() not in _SPELLINGS or variable in ("id", "note") or variable in item:
            return line[0]
        if value := _normal(variable, line[2] or line[4]):
            taken[variable] = taken.get(variable, []) + value if variable in CSL_NAMES else value
        return ""

    if note := _NOTE_VARIABLE.sub(take, item.pop("note")).strip():
        item["note"] = note
    item.update(taken)
