"""Links from each entry back to its citations."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import pairwise

from wellcited.document.collect import Scope
from wellcited.document.elements import pf
from wellcited.document.nodes import Node, build, words


class Backlinks:
    """`page_words` is set for LaTeX, whose links are page numbers: "cited p." in the right language."""

    def __init__(self, page_words: str | None) -> None:
        self._page_words = page_words
        self._counts: Counter[str] = Counter()
        self._anchors: dict[tuple[Scope, str], list[str]] = defaultdict(list)

    def anchors(self, scope: Scope, keys: Iterable[str]) -> list[str]:
        """The ids of the next citation in reading order: one for each of its works."""
        names = []
        for key in dict.fromkeys(keys):
            self._counts[key] += 1
            names.append(f"cite-{key}-{self._counts[key]}")
            self._anchors[scope, key].append(names[-1])
        return names

    def mark(self, inlines: list[Node], names: list[str], in_heading: bool) -> list[Node]:
        for name in names:
            label = _label(name)
            extra = [_latex(rf"\protect\label{{{label}}}")] if self._page_words and label != name else []
            if in_heading:
                # A table of contents leaves out a span that has an id, with all that it holds.
                inlines = [build(pf.Span(identifier=name), extra), *inlines]
            else:
                inlines = [build(pf.Span(identifier=name), extra + inlines)]
        return inlines

    def links(self, scope: Scope, key: str) -> list[Node]:
        """What to add at the end of an entry."""
        names = self._anchors.get((scope, key))
        if not names:
            return []
        if self._page_words:
            inlines = [
                *words(f"({self._page_words}\u00a0"),
                _latex(_page_list([_label(name) for name in names])),
            ]
        else:
            inlines = words("(↑\u00a0")
            for number, name in enumerate(names, 1):
                link = pf.Link(pf.Str(str(number)), url=f"#{name}", attributes={"role": "doc-backlink"})
                inlines += [*words(", " if number > 1 else ""), link.to_json()]
        return [*words(" "), build(pf.Span(classes=["csl-backrefs"]), inlines + words(")"))]


def _label(name: str) -> str:
    """Pandoc respells other characters in a label, so such an id gets a second label, of our spelling."""
    return re.sub(r"[^A-Za-z0-9_:.+=;-]", lambda match: f"+{ord(match[0]):x}+", name)


def _page_list(labels: list[str]) -> str:
    """Each page once. \\getpagerefnumber comes with hyperref, which pandoc's links need anyway."""
    pages = [rf"\pageref{{{labels[0]}}}"]
    for previous, label in pairwise(labels):
        numbers = rf"\edef\wcA{{\getpagerefnumber{{{previous}}}}}\edef\wcB{{\getpagerefnumber{{{label}}}}}"
        pages.append(rf"{{{numbers}\ifx\wcA\wcB\else, \pageref{{{label}}}\fi}}")
    return "%\n".join(pages)


def _latex(code: str) -> Node:
    node: Node = pf.RawInline(code, format="latex").to_json()
    return node
