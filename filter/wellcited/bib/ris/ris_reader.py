"""RIS: a tag and a value on each line, from `TY` to `ER`."""

from __future__ import annotations

import re
from collections.abc import Iterator

from wellcited.bib.entry import Entry, Field, repeated_field
from wellcited.bib.faults import SYNTAX
from wellcited.bib.limits import OverLimitError, check_length
from wellcited.bib.ris.ris_keys import KeyMaker
from wellcited.bib.ris.ris_tags import KNOWN_TAGS, REPEATABLE_TAGS
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.messages import Message
from wellcited.core.places import Place, Source

# The standard has two spaces before the hyphen and one after. Web pages and editors lose some,
# and leave invisible marks in front.
_TAG = re.compile(
    r"(?:^|(?<=[\r\n]))[^\S\r\n]{0,8}(?:[\ufeff\u200b]|\x1b\[[\d;]{0,20}m)?"
    r"([A-Z][A-Z0-9]|[A-Za-z][A-Za-z0-9](?=  -))"
    r"[^\S\r\n]{1,4}[-–](?=\s|$|(?<=  -))"
)


def read_ris(source: Source) -> list[Entry]:
    keys = KeyMaker()
    return [_entry(lines, keys) for lines in _records(source)]


def _records(source: Source) -> Iterator[list[Field]]:
    text = source.text
    tags = list(_TAG.finditer(text))
    if all("  -" in tag[0] for tag in tags if tag[1] == "TY"):
        # In a file that keeps to the standard, "UK - a survey" is the rest of the line before.
        tags = [tag for tag in tags if "  -" in tag[0] or tag[1] in KNOWN_TAGS]
    lines: list[Field] = []
    for tag, end in zip(tags, [*(tag.start() for tag in tags[1:]), len(text)], strict=False):
        name = tag[1].upper()
        if name == "TY" and lines:
            yield lines
            lines = []
        typed = "" if name == "ER" else text[tag.end() : end]
        start = tag.end() + len(typed) - len(typed.lstrip()) if typed.strip() else tag.end()
        value = typed.strip()
        lines.append(
            Field.at(name, value, Place(source, *tag.span(1)), Place(source, start, start + len(value)))
        )
        if name == "ER":
            if len(lines) > 1:
                yield lines
            lines = []
    if lines:
        yield lines


def _entry(lines: list[Field], keys: KeyMaker) -> Entry:
    """`data` has each tag's values, and a field's value has names joined by "and"."""
    data: dict[str, list[str]] = {}
    firsts: dict[str, Field] = {}
    faults = []
    for line in lines:
        try:
            check_length(len(line.value))
        except OverLimitError as error:
            faults.append(error.fault(line.name, line.place, None))
            continue
        if line.name in ("TY", "ID") and len(typed := line.value.splitlines()) > 1:
            message = Message('"{text}" is out of place and is left out', text=typed[-1].strip()[:60])
            faults.append(Diagnostic(SYNTAX, message, line.value_place))
            line = line._replace(value=typed[0])
        if line.value:
            # EndNote writes further keywords, names and addresses on lines of their own.
            values = line.value.splitlines() if line.name in REPEATABLE_TAGS else [line.value]
            data.setdefault(line.name, []).extend(" ".join(one.split()) for one in values if one.strip())
            first = firsts.setdefault(line.name, line)
            if line.name in ("TI", "T1") and line.value != first.value:
                faults.append(repeated_field(line.name, line.place, first.place, None, first.place))
    key, aliases = (data["ID"][0], ()) if "ID" in data else (keys.key(data), (keys.pandocs_key(lines),))
    place = Place(lines[0].place.source, lines[0].place.start, lines[-1].value_place.end)
    for tag, line in (("TY", lines[0]), ("ER", lines[-1])):
        if line.name != tag:
            message = Message('the record has no "{tag}" line', tag=tag)
            cure = Message('a record starts with a line such as "TY  - BOOK" and ends with "ER  -"')
            faults.append(Diagnostic(SYNTAX, message, place, help=cure))
    fields = {
        name: line._replace(value=_joined(name, data[name]), editable=len(data[name]) == 1)
        for name, line in firsts.items()
        if name not in ("TY", "ID")
    }
    keyed = tuple(fault._replace(key=key) for fault in faults)
    kind = data.get("TY", ["GEN"])[0].upper()
    return Entry(key, kind, "ris", place, fields, keyed, data=data, aliases=aliases)


def _joined(tag: str, values: list[str]) -> str:
    return REPEATABLE_TAGS[tag].join(values) if tag in REPEATABLE_TAGS else values[0]
