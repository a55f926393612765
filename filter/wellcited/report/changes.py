"""Which words of a printed reference a cure changes."""

from __future__ import annotations

import re
from itertools import accumulate

Stretch = tuple[int, int]

_CONTEXT = 24


def changed_stretches(now: str, cured: str) -> tuple[list[Stretch], list[Stretch]]:
    """Where each of the two texts differs from the other, in whole words."""
    # The filter's messages show no cures, and need not wait for RapidFuzz to load.
    from rapidfuzz.distance import Indel

    old, new = (re.findall(r"\w+|\W", text) for text in (now, cured))
    old_starts, new_starts = (list(accumulate(map(len, words), initial=0)) for words in (old, new))
    changes = [opcode[1:] for opcode in Indel.opcodes(old, new).as_list() if opcode[0] != "equal"]
    return (
        _joined([(old_starts[start], old_starts[end]) for start, end, _, _ in changes], now),
        _joined([(new_starts[start], new_starts[end]) for _, _, start, end in changes], cured),
    )


def _joined(stretches: list[Stretch], text: str) -> list[Stretch]:
    """Changes with no word between them read as one."""
    joined: list[Stretch] = []
    for start, end in stretches:
        if joined and not re.search(r"\w", text[joined[-1][1] : start]):
            start = joined.pop()[0]
        joined.append((start, end))
    return joined


def around_the_change(now: str, cured: str) -> tuple[str, str]:
    """Both texts, without the far words that they share."""
    old, new = changed_stretches(now, cured)
    return (_window(now, old), _window(cured, new)) if old else (now, cured)


def _window(text: str, stretches: list[Stretch]) -> str:
    start = text.rfind(" ", 0, max(0, stretches[0][0] - _CONTEXT)) + 1
    end = text.find(" ", stretches[-1][1] + _CONTEXT)
    return ("…" if start else "") + (text[start:] if end < 0 else text[start:end] + "…")
