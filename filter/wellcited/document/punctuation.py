"""Set a note's mark, or a raised number, against the word before it and after the punctuation."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from wellcited.document.nodes import SPACE, Node, content, is_space

# An apostrophe before a letter belongs to the next word, and a dash stays after the mark.
_MOVABLE = r"(?:[.,;:!?…)\]»”。，、；：！？]|’(?!\w))+"


class Marks(NamedTuple):
    """`bare` has the id() of each Cite that holds a mark, and whether the mark is all that it holds."""

    bare: Mapping[int, bool]
    after_punctuation: bool
    punctuation_in_quote: bool

    def place(self, inlines: list[Node]) -> None:
        placed: list[Node] = []
        run: list[Node] = []
        spaced = False
        for node in inlines:
            if id(node) in self.bare:
                if run and not self.bare[id(node)]:
                    placed += run
                    run = []
                if not run:
                    spaced = bool(placed) and is_space(placed[-1])
                while self.bare[id(node)] and (before := run or placed) and is_space(before[-1]):
                    before.pop()
                run.append(node)
            elif run and is_space(node):
                run.append(node)
            elif run:
                placed += self._before(node, run, placed, spaced)
                run = []
            else:
                placed.append(node)
        inlines[:] = placed + run

    def _before(self, node: Node, run: list[Node], placed: list[Node], spaced: bool) -> list[Node]:
        """What to add for a run of marks that `node` follows."""
        movable = self.after_punctuation and node["t"] == "Str" and not is_space(run[-1])
        match = re.match(_MOVABLE, node["c"]) if movable else None
        if match is None:
            return [*run, node]
        if self.bare[id(run[0])]:
            if not placed:
                return [*run, node]
            self._punctuate(placed, match[0], into_quote=spaced and self.punctuation_in_quote)
        elif spaced:
            named = content(run[0])
            mark = named.pop()
            self._punctuate(named, match[0], into_quote=False)
            named.append(mark)
        else:
            return [*run, node]
        rest = node["c"][match.end() :]
        if rest.startswith(" "):
            return [*run, SPACE, {"t": "Str", "c": rest.removeprefix(" ")}]
        return [*run, {"t": "Str", "c": rest}] if rest else run

    @staticmethod
    def _punctuate(before: list[Node], marks: str, into_quote: bool) -> None:
        last = _last_character(before)
        if marks in (".", ",") and (last == marks or (marks == "." and last in ("?", "!", "…"))):
            return
        if into_quote and marks[0] in ".," and not marks.startswith("..") and before[-1]["t"] == "Quoted":
            content(before[-1]).append({"t": "Str", "c": marks[0]})
            marks = marks[1:]
        if marks:
            before.append({"t": "Str", "c": marks})


def _last_character(inlines: list[Node]) -> str:
    node = inlines[-1] if inlines else {"t": ""}
    if node["t"] == "Str":
        return str(node["c"][-1:])
    return _last_character(content(node)) if node["t"] in ("Quoted", "Emph", "Strong", "Span") else ""
