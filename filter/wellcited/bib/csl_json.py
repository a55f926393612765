"""CSL JSON. Python's own reader knows no positions and stops at the first fault, so this one is ours."""

from __future__ import annotations

import json
import re
from typing import Any

from wellcited.bib.csl_entries import Member, make_entry
from wellcited.bib.limits import MAX_NESTING, OverLimitError, check_nesting
from wellcited.bib.model import Entry
from wellcited.diagnostic import Diagnostic, Repair
from wellcited.message import Message
from wellcited.source import Place, Source

_GAP = re.compile(r"(?:[\s\ufeff\u200b]+|//[^\r\n]*|/\*[^*]{0,2000}\*/)*")
_KEY = re.compile(r"""(?:"([^"\r\n]{0,200})"|['“]?([A-Za-z][\w-]{0,40})['”"]?)\s{0,80}:""")
# A quotation mark ends a string only where JSON can go on after it.
_STRING = re.compile(r'"((?:[^"\\\r\n]+|\\.?|"(?![ \t]*(?:[,:\]}\r\n]|//|"[\w-]+"\s*:|$)))*)("?)')
_PLAIN_STRING = re.compile(r'"([^"\\\r\n]*)"(?=\s{0,80}[,\]}])')
_BARE = re.compile(r"""'[^'\r\n]{0,2000}'|“[^”\r\n]{0,2000}”|[^,\[\]{}"\r\n]+""")
_NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?")
_CONSTANTS = {"true": True, "false": False, "null": None}
_WRAPPER = re.compile(r'(?s)\{.{0,2000}?"(?:references|items)"\s{0,80}:\s{0,80}(?=\[)')
_MAX_FAULTS = 20


def read_json(source: Source) -> tuple[list[Entry], list[Diagnostic]]:
    """The references, and the faults that lie outside them."""
    return _Reader(source).references()


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.text = source.text
        self.position = 0
        self.faults: list[Diagnostic] = []

    def references(self) -> tuple[list[Entry], list[Diagnostic]]:
        self.peek()
        if wrapper := _WRAPPER.match(self.text, self.position):
            self.position = wrapper.end()
        is_list = self.peek() == "["
        self.position += is_list
        entries = []
        last_end = None
        while mark := self.peek():
            if mark == "{" or _KEY.match(self.text, self.position):
                if is_list and last_end is not None:
                    self.missing_comma(last_end)
                entries.append(self.reference())
                last_end = self.position
            elif mark == ",":
                self.comma("]")
                last_end = None
            elif mark == "]" and is_list:
                self.position += 1
                is_list = False
                if wrapper:
                    break
            else:
                self.skip_stray_text()
        if is_list:
            self.fault(Message('a "{brace}" is missing here', brace="]"), len(self.text.rstrip()) - 1)
        return entries, self.faults

    def reference(self) -> Entry:
        start = self.position
        outer, self.faults = self.faults, []
        if self.peek() == "{":
            self.position += 1
        else:
            self.fault(Message('a "{brace}" is missing here', brace="{"), start)
        members = self.members(0)
        faults, self.faults = self.faults, outer
        return make_entry(members, Place(self.source, start, self.position), faults)

    def members(self, depth: int) -> list[Member]:
        members = []
        last_end = None
        while (mark := self.peek()) != "}":
            if mark == ",":
                self.comma("}")
                last_end = None
            elif key := _KEY.match(self.text, self.position):
                if last_end is not None:
                    self.missing_comma(last_end)
                self.position = key.end()
                members += self.member(key, depth)
                last_end = self.position
            elif mark in ("{", "") or (mark == "]" and (depth or not self.continues_after())):
                self.fault(
                    Message('a "{brace}" is missing here', brace="}"), min(self.position, len(self.text) - 1)
                )
                return members
            else:
                self.skip_stray_text()
                last_end = None
        self.position += 1
        return members

    def continues_after(self) -> bool:
        """Whether more of a reference follows a `]` that closes nothing in it."""
        return bool(re.compile(r'\]\s{0,80}(?:,\s{0,80}"|\}\s{0,80}[,\]])').match(self.text, self.position))

    def member(self, key: re.Match[str], depth: int) -> list[Member]:
        name = key[2] if key[1] is None else key[1]
        place = Place(self.source, *key.span(key.lastindex or 0))
        if key[2]:
            self.needs_quotes(key.start(), key.start() + len(key[0][:-1].rstrip()), name)
        self.peek()
        start = self.position
        try:
            value = self.value(depth + 1)
        except OverLimitError as error:
            if depth:
                raise
            self.faults.append(error.fault(name, place, None))
            self.skip_nested(start)
            return []
        return [Member(name, value, place, Place(self.source, start, self.position))]

    def value(self, depth: int) -> Any:
        if simple := _PLAIN_STRING.match(self.text, self.position):
            self.position = simple.end()
            return simple[1]
        mark = self.text[self.position : self.position + 1]
        if mark in ("{", "["):
            check_nesting(depth)
            self.position += 1
            return (
                self.elements(depth) if mark == "[" else {one.name: one.value for one in self.members(depth)}
            )
        if string := _STRING.match(self.text, self.position):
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
            elif mark in ("}", "") or _KEY.match(self.text, self.position):
                self.fault(
                    Message('a "{brace}" is missing here', brace="]"), min(self.position, len(self.text) - 1)
                )
                return elements
            else:
                if last_end is not None:
                    self.missing_comma(last_end)
                elements.append(self.value(depth + 1))
                last_end = self.position
        self.position += 1
        return elements

    def unescaped(self, string: re.Match[str]) -> str:
        try:
            return str(json.loads(string[0], strict=False))
        except ValueError:
            message = Message(
                "this text is not closed, or holds a quotation mark or a backslash that is not escaped"
            )
            self.fault(message, string.start(), help=Message('inside text, write \\" and \\\\'))
        text = string[1] if string[2] else string[1].rstrip(", \t")
        return re.sub(r'\\(["\\/])', r"\1", text)

    def bare(self) -> Any:
        """Numbers stay text, since a page or a volume is text."""
        start = self.position
        found = _BARE.match(self.text, start)
        word = found[0].rstrip() if found else ""
        self.position = found.end() if found else start
        if word in _CONSTANTS or _NUMBER.fullmatch(word):
            return _CONSTANTS.get(word, word)
        if not word:
            self.fault(Message("a value is missing here"), min(start, len(self.text) - 1))
            return None
        text = word.strip("'“”")
        self.needs_quotes(start, start + len(word), text, is_sure=len(text) == len(word) - 2)
        return text

    def peek(self) -> str:
        mark = self.text[self.position : self.position + 1]
        if mark not in '",{[]}' and (gap := _GAP.match(self.text, self.position)):
            self.position = gap.end()
            return self.text[self.position : self.position + 1]
        return mark

    def comma(self, closer: str) -> None:
        start = self.position
        self.position += 1
        if self.peek() in (closer, ","):
            self.fault(
                Message("JSON allows no comma here"), start, Repair(Place(self.source, start, start + 1), "")
            )

    def missing_comma(self, position: int) -> None:
        repair = Repair(Place(self.source, position, position), ",")
        self.fault(Message("a comma is missing here"), position - 1, repair)

    def needs_quotes(self, start: int, end: int, text: str, *, is_sure: bool = True) -> None:
        repair = Repair(Place(self.source, start, end), json.dumps(text, ensure_ascii=False))
        self.fault(
            Message("JSON needs straight double quotation marks around this"),
            start,
            repair if is_sure else None,
        )

    def skip_stray_text(self) -> None:
        start = self.position
        stray = _STRING.match(self.text, start) or _BARE.match(self.text, start)
        self.position = stray.end() if stray else start + 1
        text = self.text[start : min(self.position, start + 60)]
        self.fault(Message('"{text}" is no part of a reference and is left out', text=text), start)

    def skip_nested(self, start: int) -> None:
        """To the end of a value that is too deep, or else to a line that starts a reference."""
        depth = 0
        self.position = len(self.text)
        marks = re.compile(r'"(?:[^"\\\r\n]+|\\.)*"?|\n[ \t]{0,4}(?=\{\s{0,80}"id")|[\[\]{}]')
        for mark in marks.finditer(self.text, start):
            depth += (mark[0] in "[{") - (mark[0] in "]}")
            if depth == 0 or (mark[0][0] == "\n" and depth > MAX_NESTING):
                self.position = mark.end()
                return

    def fault(
        self, message: Message, start: int, repair: Repair | None = None, help: Message | None = None
    ) -> None:
        if len(self.faults) < _MAX_FAULTS:
            place = Place(self.source, start, start + 1)
            self.faults.append(Diagnostic("syntax", message, place, help=help, repair=repair))
