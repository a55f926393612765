"""Small operations on text that several formats need."""

from __future__ import annotations

import re

from wellcited.core.richtext import Rich, Span

Parts = list[str | Span]

# What the engine would take for markup in a plain string.
_MARKUP = frozenset("<\"'“”‘’")


def as_value(parts: Parts) -> str | Rich:
    """A string where that means the same, since the engine is quicker with it."""
    if len(parts) == 1 and isinstance(parts[0], str) and _MARKUP.isdisjoint(parts[0]):
        return parts[0]
    return Rich(parts)


def join_text(parts: Parts) -> Parts:
    """Neighbouring strings become one, and empty ones go."""
    joined: Parts = []
    run: list[str] = []
    for part in parts:
        if isinstance(part, str):
            run.append(part)
        else:
            if text := "".join(run):
                joined.append(text)
            joined.append(part)
            run = []
    if text := "".join(run):
        joined.append(text)
    return joined


def without_invisibles(text: str) -> str:
    """Zero-width spaces come with text from a web page, and colour codes with text from a terminal."""
    return re.sub(r"[\u200b\u2060\ufeff]|\x1b\[[\d;]{0,20}m", "", text)


def without_resolver(doi: str) -> str:
    """Styles put their own address or "doi:" in front."""
    if doi.startswith("10."):
        return doi
    return re.sub(r"(?i)^(?:(?:https?://)?(?:dx\.|www\.)?doi\.org/|doi: ?|doi (?=10\.))", "", doi)
