"""The `text-case` and `strip-periods` attributes."""

from __future__ import annotations

import re
from collections.abc import Callable

from wellcited.csl.text import Text, respell
from wellcited.richtext import ATOMS, plain

_PROTECTED = ATOMS | {"nocase", "nodecor"}
# Small capitals, superscripts and subscripts are taken for symbols, whose case has a meaning.
_PROTECTED_IN_TITLES = _PROTECTED | {"small-caps", "superscript", "subscript"}
_WORD = re.compile(r"[^\W_][^\s\-‐‑–—/]*")
_STOP_WORDS = frozenset(
    ["a", "about", "an", "and", "as", "at", "but", "by", "de", "down", "for", "from", "in", "into", "nor", "of", "on", "onto", "or", "over", "so", "the", "till", "to", "up", "van", "via", "von", "with", "yet"]
)
_LONG_PREPOSITIONS = frozenset(
    ["above", "across", "after", "against", "along", "alongside", "amid", "amidst", "among", "amongst", "around", "atop", "before", "behind", "below", "beneath", "beside", "besides", "between", "beyond", "circa", "despite", "during", "except", "inside", "like", "near", "notwithstanding", "off", "out", "per", "since", "than", "through", "throughout", "toward", "towards", "under", "underneath", "until", "unto", "upon", "versus", "vs", "within", "without"]
)
_CLOSERS = ".,;:!?)]}’”\"'»"


def change_case(text: Text, case: str, language: str) -> Text:
    """`language` is the item's, in two lower-case letters."""
    if case not in _CASES or (case == "title" and language != "en"):
        return text
    string = plain(text)
    characters = list(string)
    _CASES[case](string, characters)
    if language in ("tr", "az"):
        dotted = {("i", "I"): "İ", ("I", "i"): "ı", ("İ", "i\u0307"): "i"}
        characters = [dotted.get(pair, pair[1]) for pair in zip(string, characters, strict=True)]
    if len(text) == 1 and type(text[0]) is str:
        return ["".join(characters)]
    return respell(text, characters, _PROTECTED_IN_TITLES if case == "title" else _PROTECTED)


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
        elif (word[0][1:].islower() or word[0] == "A") and not _starts_sentence(string, start, ""):
            characters[start] = string[start].lower()


def _starts_sentence(string: str, start: int, previous: str) -> bool:
    """A period counts only after a `previous` word that does not look like an abbreviation."""
    mark = string[max(0, start - 6) : start].rstrip(" \xa0\u202f“”‘’\"'()[]")[-1:]
    if mark == ".":
        return previous.count(".") == 1 and (len(previous) > 3 or previous[0].isdigit())
    return mark in (":", "?", "!")


def _title(string: str, characters: list[str]) -> None:
    words = list(_WORD.finditer(string))
    previous = ""
    for word in words:
        spelling = word[0]
        if spelling.islower():
            bare = spelling.rstrip(_CLOSERS)
            if not previous or not _stays_lower(bare, word, word is words[-1]) or (_starts_sentence(string, word.start(), previous) and bare.isascii()):
                _capitalize(word, characters)
        previous = spelling


def _stays_lower(bare: str, word: re.Match[str], is_last: bool) -> bool:
    # Single letters are symbols; an elided particle, or letters with periods, are no ordinary words.
    if len(bare) == 1 or (bare[1] in ".’'" and (bare[0] in "dl" or bare[1] == ".")):
        return True
    start, end = word.span()
    opens_compound = word.string[end : end + 1] == "-" and word.string[start - 1] != "-"
    return (bare in _STOP_WORDS or bare in _LONG_PREPOSITIONS) and not (is_last or opens_compound)


_CASES: dict[str, Callable[[str, list[str]], None]] = {
    "uppercase": _upper,
    "lowercase": _lower,
    "capitalize-first": _capitalize_first,
    "capitalize-all": _capitalize_all,
    "sentence": _sentence,
    "title": _title,
}
