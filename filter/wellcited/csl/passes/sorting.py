"""The <sort> element. A key is rendered only for the works that the keys before it leave tied."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import groupby
from typing import Any, TypeVar

from wellcited.core.richtext import plain
from wellcited.core.variables import CSL_DATES, CSL_NAMES
from wellcited.csl.render.compiler import Compiler
from wellcited.csl.render.context import Context, Scope
from wellcited.csl.render.name_element import FIELD_BREAK
from wellcited.csl.style.xmltree import ABSENT, Element
from wellcited.csl.work import Work

T = TypeVar("T")
_WORD = re.compile(rf"[^\s,’'ʿʾ{FIELD_BREAK}]+|{FIELD_BREAK}")
_ET_AL_OPTIONS = {"names-min": "min", "names-use-first": "use-first", "names-use-last": "use-last"}


class Collator:
    """Compares word by word, without regard to case. Punctuation in a word counts only after its letters."""

    def __init__(self, tag: str) -> None:
        self._tag = tag
        # None for a word that is all punctuation.
        self._words: dict[str, bytes | None] = {FIELD_BREAK: b""}

    @cached_property
    def _icu(self) -> Any:
        import icu

        try:
            collator = icu.Collator.createInstance(icu.Locale.forLanguageTag(self._tag))
        except (icu.ICUError, icu.InvalidArgsError, ValueError):
            collator = icu.Collator.createInstance(icu.Locale.getRoot())
        if "-ka-" not in self._tag:
            collator.setAttribute(icu.UCollAttribute.ALTERNATE_HANDLING, icu.UCollAttributeValue.SHIFTED)
        if "-ks-" not in self._tag:
            collator.setStrength(icu.Collator.QUATERNARY)
        return collator

    def _weights(self, word: str) -> bytes | None:
        if not any(map(str.isalnum, word)):
            return None
        word = word.strip('.:;!?()[]“”"«»').replace("[", "").replace("]", "")
        weights: bytes = self._icu.getSortKey(word if re.search("-k[fsc]-", self._tag) else word.lower())
        return weights

    def key(self, text: str) -> tuple[bytes, ...]:
        known = self._words
        key = []
        for word in _WORD.findall(text):
            if word not in known:
                known[word] = self._weights(word)
            if (weights := known[word]) is not None:
                key.append(weights)
        while key and not key[-1]:
            key.pop()
        return tuple(key)


class _Key:
    def __init__(self, element: Element, compiler: Compiler, scope: Scope) -> None:
        attributes = element.attributes
        self.descending = attributes.get("sort") == "descending"
        forced = {}
        for attribute, option in _ET_AL_OPTIONS.items():
            if attribute in attributes:
                forced[f"et-al-{option}"] = forced[f"et-al-subsequent-{option}"] = attributes[attribute]
        if "macro" in attributes:
            self.source = compiler.style.macros[attributes["macro"]]
            self.scope = Scope(scope.inherited, forced)
        else:
            self.source = _variable_as_macro(attributes.get("variable", ""))
            self.scope = Scope({k: v for k, v in scope.inherited.items() if k.startswith("demote")}, forced)


def _variable_as_macro(variable: str) -> Element:
    tag = "names" if variable in CSL_NAMES else "date" if variable in CSL_DATES else "text"
    macro, element = Element("macro", {}), Element(tag, {"variable": variable})
    macro.children.append(element)
    if tag == "date":
        element.children += [Element("date-part", {"name": name}) for name in ("year", "month", "day")]
    return macro


class Sorter:
    def __init__(self, section: Element, scope: Scope, compiler: Compiler, collator: Collator) -> None:
        self.compiler = compiler
        self.collator = collator
        self.keys = [_Key(key, compiler, scope) for key in (section.find("sort") or ABSENT).find_all("key")]
        self._values: dict[tuple[_Key, Work], tuple[bytes, ...]] = {}

    def starts_with_citation_number(self, work: Work) -> bool:
        return self.compiler.consults(self.keys[0].source, work.facts, "citation-number")

    def sorted(self, things: Sequence[T], work_of: Callable[[T], Work]) -> list[T]:
        """Stable. An empty key comes last, whichever the direction, and year suffixes settle what is left."""
        groups = [list(things)]
        for key in self.keys:
            if len(groups) >= len(things):
                break
            groups = [part for group in groups for part in self._split(group, key, work_of)]
        return [thing for group in groups for thing in sorted(group, key=lambda t: work_of(t).suffix_index)]

    def _split(self, group: list[T], key: _Key, work_of: Callable[[T], Work]) -> list[list[T]]:
        if len(group) == 1:
            return [group]
        pairs = [(self._value(key, work_of(thing)), thing) for thing in group]
        pairs.sort(key=lambda pair: (bool(pair[0]) == key.descending, pair[0]), reverse=key.descending)
        return [[thing for _, thing in tied] for _, tied in groupby(pairs, key=lambda pair: pair[0])]

    def _value(self, key: _Key, work: Work) -> tuple[bytes, ...]:
        value = self._values.get((key, work))
        if value is None:
            value = self._values[key, work] = self.collator.key(self._text(key, work))
        return value

    def _text(self, key: _Key, work: Work) -> str:
        # BibTeX's `key` field sorts a work that has no names, wherever names would.
        stand_in = "" if any(work.names.values()) else work.string("sort-key")
        if stand_in and self.compiler.consults(key.source, work.facts, "author"):
            return stand_in
        context = Context(work, key.scope)
        context.year_suffix = ""
        return plain(self.compiler.render(key.source, context))
