"""Phrases that several rules share."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from wellcited.bib.entry import Entry
from wellcited.core.messages import Message

_QUOTED_LENGTH = 60


class Flaw(NamedTuple):
    """What is wrong with a value, to follow a colon, and how to put it right.

    `values` are what it probably should be, the likeliest first; an empty one removes the field. `home` is
    the field that it belongs in, and `words` the faulty part, if not all of it is.
    """

    cause: Message
    cure: Message
    values: tuple[str, ...] = ()
    home: str | None = None
    words: str | None = None


def brief(text: str) -> str:
    """Text short enough to quote in a one-line message."""
    shown = " ".join(text[: _QUOTED_LENGTH + 1].split())
    return shown if len(text) <= _QUOTED_LENGTH else shown[:_QUOTED_LENGTH] + "…"


def label(entry: Entry) -> str:
    return f'{"@" if entry.format == "bibtex" else ""}{brief(entry.type)} "{brief(entry.key)}"'.lstrip()


def either(names: Sequence[str]) -> str | Message:
    if len(names) == 1:
        return names[0]
    return Message("{first} or {last}", first=", ".join(names[:-1]), last=names[-1])


def in_case_of(typed: str, word: str) -> str:
    return word.upper() if typed.isupper() else word.capitalize() if typed.istitle() else word
