"""Given names as initials."""

from __future__ import annotations

import re

from wellcited.core.richtext import plain
from wellcited.csl.pieces import Text, respell

_WORD = re.compile(r"[^\s.\-‐‑]+\.?")
_HYPHENS = "-‐‑"


def initials(given: Text, mark: str, shorten: bool, hyphen: bool) -> Text:
    """Put `mark` after each initial. Without `shorten`, names that are written in full stay so."""
    string = plain(given)
    characters = [""] * len(string)
    bare_mark = mark.rstrip()
    previous: bool | None = None  # whether the word before was an initial
    for word in _WORD.finditer(string):
        start = word.start()
        hyphenated = start > 0 and string[start - 1] in _HYPHENS
        initial = _initial(word[0], shorten, hyphenated)
        if hyphenated and shorten and previous and not initial:
            continue  # the second syllable of a name such as Guo-ping
        if previous is not None:
            both = previous and bool(initial)
            gap = mark[len(bare_mark) :] if both else " "
            characters[start - 1] += string[start - 1] if hyphenated and (hyphen or not both) else gap
        characters[start] = initial + bare_mark if initial else word[0]
        previous = bool(initial)
    return respell(given, characters)


def _initial(word: str, shorten: bool, hyphenated: bool) -> str:
    """Empty for a word that stays whole, such as a particle."""
    if word[-1] == "." and (word[0].isupper() or hyphenated):
        return word[:-1]
    word = word.lstrip("ʿʾ‘’`") or word
    if not word[0].isupper():
        return ""
    end = 1
    while "\u0300" <= word[end : end + 1] <= "\u036f":
        end += 1
    if not shorten:
        return word if end == len(word) else ""
    # Two capitals before small letters mark a digraph: TSerendorjiin is Ts.
    return word[:2].title() if word[1:2].isupper() and word[2:].islower() else word[:end]
