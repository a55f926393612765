"""Typed quotation marks become quoted spans, so that the style and the language choose the marks."""

from __future__ import annotations

import re

from wellcited.core.richtext import Span
from wellcited.core.values.parts_of_text import Parts, join_text

_MARK = re.compile("([“”‘’'\"])")
_CLOSERS = {"“": '”"', "‘": "’'", "'": "’'", '"': '”"'}
_MAX_OPEN = 4


def pair_quotes(parts: Parts, *, straight_doubles: bool = False) -> Parts:
    """A mark without its partner stays as it is, and a lone `'` is an apostrophe."""
    if not any(isinstance(part, str) and _MARK.search(part) for part in parts):
        return parts
    tokens: Parts = []
    for part in parts:
        tokens += filter(None, _MARK.split(part)) if isinstance(part, str) else (part,)
    done: Parts = []
    opened: list[tuple[int, str]] = []
    for index, token in enumerate(tokens):
        if isinstance(token, str) and token in "“”‘’'\"":
            before, after = _edge(tokens, index - 1, -1), _edge(tokens, index + 1, 0)
            closes = [n for n, (_, mark) in enumerate(opened) if token in _CLOSERS[mark]]
            if closes and (token == "”" or not (after.isalnum() or before.isspace())):
                start = opened[closes[-1]][0]
                del opened[closes[-1] :]
                done[start:] = [Span("quoted", join_text(done[start + 1 :]))]
                continue
            is_elision = token == "'" and after.isdigit()
            can_open = token in _CLOSERS and (straight_doubles or token != '"') and not is_elision
            starts_word = not after.isspace() and (token == "“" or not before.isalnum())
            if can_open and starts_word and len(opened) < _MAX_OPEN:
                opened.append((len(done), token))
        done.append("’" if token == "'" else token)
    return join_text(done)


def _edge(tokens: Parts, index: int, side: int) -> str:
    if not 0 <= index < len(tokens):
        return " "
    token = tokens[index]
    return token[side] if isinstance(token, str) else "x"
