"""RIS: a tag and a value on each line, from `TY` to `ER`."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator

from wellcited.bib.entry import Entry, Field
from wellcited.bib.faults import SYNTAX
from wellcited.bib.limits import OverLimitError, check_length
from wellcited.bib.ris.ris_item import REPEATABLE_TAGS
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.messages import Message
from wellcited.core.places import Place, Source

# The standard has two spaces before the hyphen and one after. Web pages and editors lose some.
_TAG = re.compile(
    r"(?:^|(?<=[\r\n]))[^\S\r\n]{0,8}\ufeff?([A-Z][A-Z0-9]|[A-Za-z][A-Za-z0-9](?=  -))"
    r"[^\S\r\n]{1,4}[-–](?=\s|$|(?<=  -))"
)


def read_ris(source: Source) -> list[Entry]:
    uses: Counter[str] = Counter()
    return [_entry(lines, uses) for lines in _records(source)]


def _records(source: Source) -> Iterator[list[Field]]:
    text = source.text
    tags = list(_TAG.finditer(text))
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


def _entry(lines: list[Field], uses: Counter[str]) -> Entry:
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
            firsts.setdefault(line.name, line)
    key = data["ID"][0] if "ID" in data else _invented_key(data, uses)
    place = Place(lines[0].place.source, lines[0].place.start, lines[-1].value_place.end)
    for tag, line in (("TY", lines[0]), ("ER", lines[-1])):
        if line.name != tag:
            message = Message('the record has no "{tag}" line', tag=tag)
            cure = Message('a record starts with a line such as "TY  - BOOK" and ends with "ER  -"')
            faults.append(Diagnostic(SYNTAX, message, place, help=cure))
    fields = {
        name: line._replace(value=_joined(name, data[name]))
        for name, line in firsts.items()
        if name not in ("TY", "ID")
    }
    keyed = tuple(fault._replace(key=key) for fault in faults)
    return Entry(key, data.get("TY", ["GEN"])[0].upper(), "ris", place, fields, keyed, data=data)


def _joined(tag: str, values: list[str]) -> str:
    return REPEATABLE_TAGS[tag].join(values) if tag in REPEATABLE_TAGS else values[0]


def _invented_key(data: dict[str, list[str]], uses: Counter[str]) -> str:
    """As pandoc makes it, since documents cite it: the authors and the year, and a letter if need be."""
    names = [re.split(r"[\s,]", name)[0] for name in data.get("AU", []) + data.get("A1", [])]
    dates = data.get("PY") or data.get("Y1") or data.get("DA")
    key = "_".join(names) + (f"_{dates[0].partition('/')[0]}" if dates else "") or "no-key"
    uses[key] += 1
    count = uses[key] - 1
    return key + ("" if not count else chr(ord("a") + count - 1) if count <= 26 else f"-{count}")
