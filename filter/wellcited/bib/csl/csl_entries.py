"""A CSL reference becomes an entry: its item, and a view of it as text for the checks."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from wellcited.bib.entry import Entry, Field, repeated_field
from wellcited.bib.faults import BAD_VALUE, SYNTAX
from wellcited.bib.limits import OverLimitError, check_length
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.messages import Message
from wellcited.core.places import Place, Source
from wellcited.core.richtext import Item, Rich, plain
from wellcited.core.values.regular_items import normalise, variable_named
from wellcited.core.variables import CSL_DATES, CSL_NAMES, CSL_VARIABLES

_LIST_ITEM = re.compile(r"(?m)^([ \t]{0,40})-(?=\s)")
_KEY = re.compile(r"""([\w-]{1,40})["']?:[ \t]{0,40}([^\r\n]{0,200})""")


class Member(NamedTuple):
    """One name and value of a reference, as its file has them."""

    name: str
    value: Any
    place: Place
    value_place: Place


def make_entry(members: list[Member], place: Place, faults: list[Diagnostic]) -> Entry:
    """`faults` are those of the reference's syntax; they are given its key here."""
    kept: dict[str, Member] = {}
    for member in members:
        name = variable_named(member.name)
        try:
            check_length(member.value_place.end - member.value_place.start)
        except OverLimitError as error:
            faults.append(error.fault(name, member.place, None))
            continue
        # `shortTitle` beside `title-short` is no slip: exporters write both.
        if name in kept and kept[name].name.lower() == member.name.lower():
            faults.append(repeated_field(name, member.place, member.place, None))
        kept[name] = member
    item = normalise({name: member.value for name, member in kept.items()})
    key = item.get("id") or _as_text(item.get("citation-key", ""))
    if not key:
        message = Message("the reference has no id, so it cannot be cited")
        faults.append(Diagnostic(SYNTAX, message, place, help=Message('give it an "id"')))
    fields = {}
    for name in kept | item:
        # A variable that the note holds has its place.
        member = kept.get(name) or kept["note"]
        if name not in item and name in CSL_VARIABLES and name != "note" and _holds_text(member.value):
            message = Message('"{field}" has a form that CSL does not know, and is left out', field=name)
            faults.append(Diagnostic(BAD_VALUE, message, member.place, fields=(name,), help=_form_of(name)))
        if name not in ("id", "type"):
            fields[name] = Field.at(name, _as_text(item.get(name, "")), member.place, member.value_place)
    keyed = tuple(fault._replace(key=key) for fault in faults)
    return Entry(key, item.get("type", ""), "csl", place, fields, keyed, data=item)


def key_of(reference: dict[str, Any]) -> str:
    return str(
        normalise({name: value for name, value in reference.items() if name.lower() == "id"}).get("id", "")
    )


def _holds_text(value: Any) -> bool:
    if isinstance(value, (dict, list)):
        return any(map(_holds_text, value.values() if isinstance(value, dict) else value))
    return isinstance(value, str) and bool(value.strip())


def _form_of(variable: str) -> Message:
    if variable in CSL_NAMES:
        return Message('give each name a "family" and a "given", or else a "literal"')
    if variable in CSL_DATES:
        return Message("write it as 2020, 2020-03 or 2020-03-31, and a range as 2020/2021")
    return Message("write it as text")


def _as_text(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, Rich):
        return plain(value)
    if isinstance(value, list):
        return " and ".join(map(_name_as_text, value))
    if "literal" in value:
        return _as_text(value["literal"])
    return "/".join(_iso(*parts) for parts in value["date-parts"])


def _iso(year: int, *rest: int) -> str:
    rest = tuple(
        number + 8 if not index and 13 <= number <= 16 else number for index, number in enumerate(rest)
    )
    return "-".join([f"{year:04}", *(f"{number:02}" for number in rest)]) if year else ""


def _name_as_text(name: dict[str, Any]) -> str:
    """As BibTeX would have it."""
    if "literal" in name:
        return f"{{{_as_text(name['literal'])}}}"
    family = " ".join(_as_text(name[part]) for part in ("non-dropping-particle", "family") if part in name)
    return ", ".join(filter(None, [family, _as_text(name.get("given", ""))]))


def inline_entries(references: list[Item], source: Source) -> list[Entry]:
    """Pandoc keeps no positions, so each reference is looked for by its id in the document's text."""
    found = _listed_references(source)
    entries = []
    for reference in references:
        candidates = found.get(key_of(reference))
        place, places = candidates.pop() if candidates else (Place(source, 0, 0), {})
        members = [
            Member(name, value, *places.get(name, (place, place))) for name, value in reference.items()
        ]
        entries.append(make_entry(members, place, []))
    return entries


def _listed_references(source: Source) -> dict[str, list[tuple[Place, dict[str, tuple[Place, Place]]]]]:
    """By id, the items of the first YAML list after `references:`, the last first."""
    text = source.text
    items = list(_LIST_ITEM.finditer(text, max(0, text.find("references:"))))
    starts = [item.end() - 1 for item in items if item[1] == items[0][1]]
    found: dict[str, list[tuple[Place, dict[str, tuple[Place, Place]]]]] = {}
    for start, end in reversed(list(zip(starts, [*starts[1:], len(text)], strict=False))):
        # The last item runs into the text of the document, of which little need be read.
        keys = list(_KEY.finditer(text, start, min(end, start + 20_000)))
        places = {
            key[1]: (Place(source, *key.span(1)), Place(source, *key.span(2))) for key in reversed(keys)
        }
        if "id" in places:
            key = places["id"][1].text.partition(", ")[0].strip("\"'} \t")
            found.setdefault(key, []).append((Place(source, start, places["id"][1].end), places))
    return found
