"""The places of the parts of valid JSON. Python's own reader judges and decodes; we only step between values.

Each function raises one of `INVALID` at text that is not valid.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any, NoReturn

from wellcited.bib.csl.csl_entries import deferred_entry, make_entry
from wellcited.bib.csl.members import Member, as_mapping
from wellcited.bib.entry import Deferred, Entry
from wellcited.bib.limits import OverLimitError, check_nesting
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.places import Place, Source

INVALID = (ValueError, RecursionError)
_FEW_BRACKETS = 200


def _refuse(word: str) -> NoReturn:
    raise ValueError(word)


def _without_fraction(number: str) -> str:
    return number.removesuffix(".0")


# Numbers stay text, since a page or a volume is text.
_OPTIONS: dict[str, Any] = {"parse_int": str, "parse_float": _without_fraction, "parse_constant": _refuse}
_decode = json.JSONDecoder(**_OPTIONS).raw_decode
# This one is slower, but sees a name that is repeated.
_decode_closely = json.JSONDecoder(**_OPTIONS, object_pairs_hook=as_mapping).raw_decode
_NOT_BLANK = re.compile(r"[^ \t\r\n]|\Z")


def after_blanks(text: str, position: int) -> int:
    found = _NOT_BLANK.search(text, position)
    return found.start() if found else len(text)


def value_at(source: Source, start: int) -> tuple[Any, Place]:
    value, end = _decode(source.text, start)
    return value, Place(source, start, end)


class Elements:
    """The values of the list that opens at `start`, with their places. Then `end` is the list's."""

    def __init__(self, source: Source, start: int) -> None:
        self._source = source
        self.end = start

    def __iter__(self) -> Iterator[tuple[Any, Place]]:
        text = self._source.text
        position = after_blanks(text, self.end + 1)
        goes_on = not text.startswith("]", position)
        while goes_on:
            value, place = value_at(self._source, position)
            yield value, place
            position = after_blanks(text, place.end)
            if goes_on := text.startswith(",", position):
                position = after_blanks(text, position + 1)
        if not text.startswith("]", position):
            raise ValueError
        self.end = position + 1


def members_of(place: Place) -> Iterator[Member]:
    """`place` is that of an object which is known to be valid."""
    source, text = place.source, place.source.text
    position = after_blanks(text, place.start + 1)
    while text[position] == '"':
        name, name_end = _decode(text, position)
        start = after_blanks(text, after_blanks(text, name_end) + 1)
        value, end = _decode_closely(text, start)
        yield Member(name, value, Place(source, position + 1, name_end - 1), Place(source, start, end))
        position = after_blanks(text, end)
        if text[position] == ",":
            position = after_blanks(text, position + 1)


def valid_reference(value: dict[str, Any], place: Place) -> Deferred | Entry:
    # Read later, from further down the stack, a very deep value could overflow it where it did not just now.
    if sum(map(place.text.count, "[{")) > _FEW_BRACKETS:
        return _entry(place)
    return deferred_entry(value, place, lambda: _entry(place)) or _entry(place)


def _entry(place: Place) -> Entry:
    members: list[Member] = []
    faults: list[Diagnostic] = []
    for member in members_of(place):
        try:
            _check_depth(member.value, 0)
        except OverLimitError as error:
            faults.append(error.fault(member.name, member.place, None))
        else:
            members.append(member)
    return make_entry(members, place, faults)


def _check_depth(value: Any, depth: int) -> None:
    if isinstance(value, (list, dict)):
        check_nesting(depth + 1)
        for part in value.values() if isinstance(value, dict) else value:
            _check_depth(part, depth + 1)
