"""The `text-case` and `strip-periods` attributes."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from wellcited.core.richtext import ATOMS, plain
from wellcited.core.variables import word_set
from wellcited.csl.pieces import Text, respell

_PROTECTED = ATOMS | {"nocase", "nodecor"}
# Small capitals, superscripts and subscripts are taken for symbols, whose case has a meaning.
_PROTECTED_IN_TITLES = _PROTECTED | {"small-caps", "superscript", "subscript"}
_WORD = re.compile(r"[^\W_][^\s\-‐‑–—/]*")
_STOP_WORDS = word_set(
    "a about an and as at but by de down for from in into nor of on onto or over so the till to up van "
    "via von with yet"
)
_ALL_STOP_WORDS = _STOP_WORDS | word_set(
    "above across after against along alongside amid amidst among amongst around atop before behind below "
    "beneath beside besides between beyond circa despite during except inside like near notwithstanding "
    "off out per since than through throughout toward towards under underneath until unto upon versus vs "
    "within without"
)
_CLOSERS = ".,;:!?)]}’”\"'»"


class Casing(NamedTuple):
    """`language` is that of the text, in two lower-case letters."""

    language: str = ""
    like_pandoc: bool = False


def change_case(text: Text, case: str, casing: Casing) -> Text:
    if case not in _CASES and (case != "title" or casing.language != "en"):
        return text
    characters = _recased(plain(text), case, casing)
    if len(text) == 1 and type(text[0]) is str:
        return ["".join(characters)]
    protected = _PROTECTED_IN_TITLES if case == "title" else _PROTECTED
    # A .bib title is lowered inside \textnormal too, so a document's style must be able to raise it again.
    return respell(text, characters, protected - {"nodecor"} if casing.like_pandoc else protected)


# Disambiguation renders the same few titles again and again.
@lru_cache(maxsize=1024)
def _recased(string: str, case: str, casing: Casing) -> list[str]:
    """What each character becomes."""
    characters = list(string)
    if case == "title":
        _title(string, characters, _STOP_WORDS if casing.like_pandoc else _ALL_STOP_WORDS)
    else:
        _CASES[case](string, characters)
    if casing.language in ("tr", "az"):
        dotted = {("i", "I"): "İ", ("I", "i"): "ı", ("İ", "i\u0307"): "i"}
        characters = [dotted.get(pair, pair[1]) for pair in zip(string, characters, strict=True)]
    return characters


def strip_periods(text: Text) -> Text:
    return respell(text, ["" if character == "." else character for character in plain(text)])


def _upper(string: str, characters: list[str]) -> None:
    characters[:] = map(str.upper, string)


def _lower(string: str, characters: list[str]) -> None:
    # The whole string knows where a sigma is final, but may not keep its length.
    lowered = string.lower()
    characters[:] = lowered if len(lowered) == len(string) else map(str.lower, string)


def _capitalize(word: re.Match[str], characters: list[str]) -> None:
    if word[0].islower():
        characters[word.start()] = word[0][0].title()


def _capitalize_first(string: str, characters: list[str]) -> None:
    if word := _WORD.search(string):
        _capitalize(word, characters)


def _capitalize_all(string: str, characters: list[str]) -> None:
    for word in _WORD.finditer(string):
        _capitalize(word, characters)


def _sentence(string: str, characters: list[str]) -> None:
    shouted = string.isupper()
    for index, word in enumerate(_WORD.finditer(string)):
        start, end = word.span()
        if shouted:
            characters[start + (not index) : end] = map(str.lower, string[start + (not index) : end])
        elif not index:
            _capitalize(word, characters)
        elif (word[0][1:].islower() or word[0] == "A") and not _starts_sentence(word, ""):
            characters[start] = string[start].lower()


def _starts_sentence(word: re.Match[str], previous: str) -> bool:
    """A period counts only after a `previous` word that does not look like an abbreviation."""
    mark = word.string[max(0, word.start() - 6) : word.start()].rstrip(" \xa0\u202f“”‘’\"'()[]")[-1:]
    if mark == ".":
        return previous.count(".") == 1 and (len(previous) > 3 or previous[0].isdigit())
    return mark in (":", "?", "!")


def _title(string: str, characters: list[str], stop_words: frozenset[str]) -> None:
    words = list(_WORD.finditer(string))
    previous = ""
    for word in words:
        spelling = word[0]
        if spelling.islower():
            bare = spelling.rstrip(_CLOSERS)
            is_minor = _is_symbol(bare) or (bare in stop_words and not _opens_compound(word))
            if not is_minor or (bare[0].isascii() and _is_at_an_end(word, previous, word is words[-1])):
                _capitalize(word, characters)
        previous = spelling


def _is_at_an_end(word: re.Match[str], previous: str, is_last: bool) -> bool:
    return not previous or (is_last and "." not in word[0][:-1]) or _starts_sentence(word, previous)


def _is_symbol(word: str) -> bool:
    """True for a single letter, for letters with periods, and after an elided particle such as d’."""
    return len(word) == 1 or word[1] == "." or (word[1] in "’'" and word[0] in "dl")


def _opens_compound(word: re.Match[str]) -> bool:
    start, end = word.span()
    return word.string[end : end + 1] == "-" and word.string[start - 1] != "-"


_CASES: dict[str, Callable[[str, list[str]], None]] = {
    "uppercase": _upper,
    "lowercase": _lower,
    "capitalize-first": _capitalize_first,
    "capitalize-all": _capitalize_all,
    "sentence": _sentence,
}
