"""CSL JSON. Python's own reader knows no positions and stops at the first fault, so we read the fields."""

from __future__ import annotations

import json
import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property, partial
from typing import Any

from wellcited.bib.csl.csl_entries import Member, key_of, make_entry
from wellcited.bib.entry import Deferred, Entry, with_sure_repairs
from wellcited.bib.faults import SYNTAX
from wellcited.bib.limits import MAX_FAULTS, OverLimitError, check_nesting
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.fixes import Fix, replacing
from wellcited.core.messages import Message
from wellcited.core.places import Place, Source
from wellcited.core.variables import CSL_VARIABLES

_DECODER = json.JSONDecoder(strict=False, parse_int=str, parse_float=lambda number: number.removesuffix(".0"))
_GAP = re.compile(r"(?:[\s\ufeff\u200b]+|//[^\r\n]*|/\*[^*]{0,2000}\*/)*")
_KEY = re.compile(r"""(?:"([^"\r\n]{0,200})"|['“"]?([A-Za-z][\w-]{0,40})['”"]?)\s{0,80}:""")
# Names and dates have keys of their own, so a variable's name shows where a damaged reference goes on.
_LANDMARK = re.compile(r'(?:([,\[}\r\n]\s{0,80})\{\s{0,80})?"([\w-]{2,30})"\s{0,80}:')
# A quotation mark ends a string only where JSON can go on after it.
_STRING = re.compile(r'"((?:[^"\\\r\n]+|\\.?|"(?![ \t]{0,80}(?:[,:\]}\r\n]|//|"[\w-]{1,40}" ?:|$)))*)("?)')
_PLAIN_STRING = re.compile(r'"([^"\\\r\n]*)"(?=\s{0,80}[,\]}])')
_BARE = re.compile(r"""'[^'\r\n]{0,2000}'|“[^”\r\n]{0,2000}”|[^,\[\]{}"\r\n]+""")
_NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?")
_CONSTANTS = {"true": True, "false": False, "null": None}
_WRAPPER = re.compile(r'(?s)\{.{0,2000}?"(?:references|items)"\s{0,80}:\s{0,80}(?=\[)')
_MORE_MEMBERS = re.compile(r'[\s,]{0,80}"([\w-]{1,40})"\s{0,80}:')


def read_json(source: Source) -> tuple[list[Deferred | Entry], list[Diagnostic]]:
    """The references, and the faults that lie outside them."""
    return _Reader(source).references()


class _DamagedError(Exception):
    """A reference has a fault, so its brackets cannot be trusted to show where it ends."""


class _Reader:
    """Nothing is read past `end`, which keeps damage within its reference and its field."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.text = source.text
        self.position = 0
        self.end = len(self.text)
        self.is_strict = False
        self.failures = 0
        self.faults: list[Diagnostic] = []

    def references(self) -> tuple[list[Deferred | Entry], list[Diagnostic]]:
        self.peek()
        if wrapper := self.match(_WRAPPER):
            self.position = wrapper.end()
        is_list = self.peek() == "["
        self.position += is_list
        entries: list[Deferred | Entry] = []
        last_end = None
        while mark := self.peek():
            if mark == "{" or self.match(_KEY):
                if is_list:
                    self.expect_comma(last_end)
                entries.append(self.deferred() or self.reference(self.position))
                # A reference that was never closed has taken the comma after it.
                last_end = self.position if self.text[self.position - 1] == "}" else None
            elif mark == ",":
                self.comma("]")
                last_end = None
            elif mark == "]" and is_list:
                self.position += 1
                is_list = False
                if wrapper:
                    break
            else:
                self.end = next(self.next_stops(self.position + 1))
                self.skip_stray_text()
                self.end = len(self.text)
        if is_list:
            self.missing("]")
        return entries, with_sure_repairs(self.faults)

    def deferred(self) -> Deferred | None:
        """Python's own reader finds the id and the end of a sound reference, many times faster than ours."""
        start = self.position
        # Each failure costs it a count of the lines so far.
        if self.failures > MAX_FAULTS or self.text[start] != "{":
            return None
        try:
            reference, end = _DECODER.raw_decode(self.text, start)
        except (ValueError, RecursionError):
            self.failures += 1
            return None
        key = key_of(reference)
        if not key or _MORE_MEMBERS.match(self.text, end):
            return None
        self.position = end
        return Deferred(key, Place(self.source, start, end), partial(self.reference, start))

    def reference(self, start: int) -> Entry:
        self.position = start
        outer, self.faults = self.faults, []
        try:
            members = self.sound_members()
        except (_DamagedError, OverLimitError):
            self.position = start
            members = self.damaged_members()
        faults, self.faults = self.faults, outer
        return make_entry(members, Place(self.source, start, self.position), with_sure_repairs(faults))

    def sound_members(self) -> list[Member]:
        self.is_strict = True
        try:
            self.open_reference()
            members = self.members(0)
        finally:
            self.is_strict = False
        if (more := self.match(_MORE_MEMBERS)) and all(more[1] != member.name for member in members):
            raise _DamagedError
        return members

    def open_reference(self) -> None:
        if self.peek() == "{":
            self.position += 1
        else:
            self.missing("{")

    @cached_property
    def landmarks(self) -> list[tuple[int, bool]]:
        """Where each variable starts, or the reference if it is the first of one."""
        variables = (found for found in _LANDMARK.finditer(self.text) if found[2] in CSL_VARIABLES)
        places = [(found.end(1) if found[1] else found.start(), bool(found[1])) for found in variables]
        return [*places, (len(self.text), True)]

    def next_stops(self, start: int) -> Iterator[int]:
        """The landmarks from `start` on, up to the next reference."""
        for index in range(bisect_left(self.landmarks, (start, False)), len(self.landmarks)):
            stop, starts_reference = self.landmarks[index]
            yield stop
            if starts_reference:
                return

    def damaged_members(self) -> list[Member]:
        self.open_reference()
        stops = list(self.next_stops(self.position))
        members: list[Member] = []
        for stop in stops:
            self.end = stop
            members += self.members(0, is_last=stop == stops[-1], after=members[-1] if members else None)
        self.end = len(self.text)
        return members

    def members(self, depth: int, *, is_last: bool = True, after: Member | None = None) -> list[Member]:
        """Unless this stretch `is_last`, the object goes on after it, whatever closes in it."""
        members: list[Member] = []
        last_end = after.value_place.end if after else None
        if after and self.text[after.value_place.end : self.position].strip():
            last_end = None
        while mark := self.peek():
            if mark == "}" and is_last:
                self.position += 1
                return members
            if mark == ",":
                self.comma("}")
                last_end = None
            elif key := self.match(_KEY):
                self.expect_comma(last_end)
                members += self.member(key, depth)
                last_end = self.position
            elif is_last and (mark == "]" or (mark == "{" and depth)):
                break
            else:
                self.skip_stray_text()
                last_end = None
        if is_last:
            self.missing("}")
        return members

    def member(self, key: re.Match[str], depth: int) -> list[Member]:
        name = key[2] if key[1] is None else key[1]
        place = Place(self.source, *key.span(key.lastindex or 0))
        if key[2]:
            self.needs_quotes(key.start(), key.start() + len(key[0][:-1].rstrip()), name)
        self.position = key.end()
        self.peek()
        start = self.position
        try:
            value = self.value(depth + 1)
        except OverLimitError as error:
            if depth or self.is_strict:
                raise
            self.faults.append(error.fault(name, place, None))
            self.position = self.end
            return []
        return [Member(name, value, place, Place(self.source, start, self.position))]

    def value(self, depth: int) -> Any:
        if simple := _PLAIN_STRING.match(self.text, self.position, self.end):
            self.position = simple.end()
            return simple[1]
        if (mark := self.peek()) in ("{", "["):
            check_nesting(depth)
            self.position += 1
            return (
                self.elements(depth) if mark == "[" else {one.name: one.value for one in self.members(depth)}
            )
        if string := self.match(_STRING):
            self.position = string.end()
            return self.unescaped(string)
        return self.bare()

    def elements(self, depth: int) -> list[Any]:
        elements: list[Any] = []
        last_end = None
        while (mark := self.peek()) != "]":
            if mark == ",":
                self.comma("]")
                last_end = None
            elif mark in ("}", ""):
                self.missing("]")
                return elements
            elif mark != "{" and self.match(_KEY):
                self.missing("{")
                elements.append({one.name: one.value for one in self.members(depth)})
            else:
                self.expect_comma(last_end)
                elements.append(self.value(depth + 1))
                last_end = self.position
        self.position += 1
        return elements

    def unescaped(self, string: re.Match[str]) -> str:
        try:
            return str(json.loads(string[0], strict=False))
        except ValueError:
            message = Message(
                "this text is not closed, or a quotation mark or backslash in it is not escaped"
            )
            self.fault(message, string.start(), help=Message('inside text, write \\" and \\\\'))
        text = string[1] if string[2] else string[1].rstrip(",]} \t")
        return re.sub(r'\\(["\\/])', r"\1", text)

    def bare(self) -> Any:
        """Numbers stay text, since a page or a volume is text."""
        start = self.position
        found = self.match(_BARE)
        word = found[0].rstrip() if found else ""
        self.position += len(word)
        if word in _CONSTANTS or _NUMBER.fullmatch(word):
            return _CONSTANTS.get(word, word.removesuffix(".0"))
        if not word:
            self.fault(Message("a value is missing here"), start)
            return None
        text = word.strip("'“”")
        self.needs_quotes(start, self.position, text, is_sure=len(text) == len(word) - 2)
        return text

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.match(self.text, self.position, self.end)

    def peek(self) -> str:
        if gap := _GAP.match(self.text, self.position, self.end):
            self.position = gap.end()
        return self.text[self.position] if self.position < self.end else ""

    def comma(self, closer: str) -> None:
        start = self.position
        self.position += 1
        if self.peek() in (closer, ","):
            self.fault(
                Message("JSON allows no comma here"),
                start,
                replacing(Place(self.source, start, start + 1), "", sure=True),
            )

    def expect_comma(self, position: int | None) -> None:
        """`position` is the end of a value after which no comma has come."""
        if position is not None:
            repair = replacing(Place(self.source, position, position), ",", sure=True)
            self.fault(Message("a comma is missing here"), position - 1, repair)

    def missing(self, bracket: str) -> None:
        self.fault(Message('a "{brace}" is missing here', brace=bracket), self.position)

    def needs_quotes(self, start: int, end: int, text: str, *, is_sure: bool = True) -> None:
        repair = replacing(Place(self.source, start, end), json.dumps(text, ensure_ascii=False), sure=True)
        self.fault(
            Message("JSON needs straight double quotation marks around this"),
            start,
            repair if is_sure else None,
        )

    def skip_stray_text(self) -> None:
        start = self.position
        stray = self.match(_STRING) or self.match(_BARE)
        self.position = stray.end() if stray else start + 1
        text = self.text[start : min(self.position, start + 60)]
        self.fault(Message('"{text}" is out of place and is left out', text=text), start)

    def fault(
        self, message: Message, start: int, repair: Fix | None = None, help: Message | None = None
    ) -> None:
        if self.is_strict:
            raise _DamagedError
        # What follows a fault that has no sure cure is mostly its echo.
        if len(self.faults) < MAX_FAULTS and (not self.faults or self.faults[-1].sure_fix):
            start = min(start, len(self.text) - 1)
            self.faults.append(
                Diagnostic(
                    SYNTAX,
                    message,
                    Place(self.source, start, start + 1),
                    help=help,
                    fixes=(repair,) if repair else (),
                )
            )
