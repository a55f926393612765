"""Text on its way through the engine: a tree whose strings remember where they came from."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from wellcited.richtext import ATOMS, Span

Text: TypeAlias = "list[str | Span]"

# The `value` of the "link" span around an item's title, until it is known whether the title gets a link.
TITLE = object()


# The `value` of formatting that a style asks for. Only a field's own formatting flips inside the same.
BY_STYLE = object()


class Term(str):
    """A term of the locale, which takes a capital at the start of a note."""

    __slots__ = ()


class Inner(str):
    """Continues a field's own text, so its punctuation is not a duplicate to be dropped."""

    __slots__ = ()


class Typed(Inner):
    """Continues an author's prefix or suffix, so its punctuation also stays outside quotation marks."""

    __slots__ = ()


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


def leaves(text: Iterable[str | Span]) -> Iterator[str]:
    for piece in text:
        if isinstance(piece, str):
            yield piece
        else:
            yield from leaves(piece.children)


def as_one_field(text: Text, mark: type[Inner] = Inner) -> Text:
    """Mark all strings but the first."""
    if len(text) == 1 and isinstance(text[0], str):
        return text
    started = False

    def visit(piece: str | Span) -> str | Span:
        nonlocal started
        if not isinstance(piece, str) and piece.kind not in ATOMS:
            return Span(piece.kind, [visit(child) for child in piece.children], piece.value)
        continues, started = started, True
        return mark(piece) if continues and isinstance(piece, str) else piece

    return [visit(piece) for piece in text]


def respell(text: Text, characters: Sequence[str], kept: frozenset[str] = ATOMS) -> Text:
    """Replace each character of `text` with its string in `characters`, except in `kept` kinds of span."""
    position = 0

    def visit(piece: str | Span, keep: bool) -> str | Span:
        nonlocal position
        if not isinstance(piece, str):
            keep = keep or piece.kind in kept
            return Span(piece.kind, [visit(child, keep) for child in piece.children], piece.value)
        start, position = position, position + len(piece)
        return piece if keep else type(piece)("".join(characters[start:position]))

    return [visit(piece, False) for piece in text]


def joined(parts: Iterable[Text], delimiter: Text) -> Text:
    text: Text = []
    for part in parts:
        if part:
            if text:
                text += delimiter
            text += part
    return text


def is_cjk(character: str) -> bool:
    return "\u2e80" <= character <= "\ud7ff" or "\uf900" <= character <= "\ufaff" or character >= "\U00020000"


_SUPERSCRIPTS = (
    "([ª²³¹ºʰ-ʸˀˁˠ-ˤ\u06e5\u06e6\u1d2c-\u1d2e\u1d30-\u1d3a\u1d3c-\u1d4d\u1d4f-\u1d61⁰ⁱ⁴-ⁿ℠™\u3192-\u319f])"
)
_WITHOUT_DECOMPOSITION = {"ˀ": "ʔ", "ˁ": "ʕ", "\u06e5": "\u0648", "\u06e6": "\u064a"}


def style_text(value: str) -> Text:
    """The text of a style or locale, where superscript characters stand in for markup.

    Each becomes a span that has the character as its `value`.
    """
    if "'" in value:
        value = re.sub(r"(?<=\w)'(?=\w)", "’", value)
    if value.isascii():
        return [value] if value else []
    text: Text = []
    for index, part in enumerate(re.split(_SUPERSCRIPTS, value)):
        if index % 2:
            from unicodedata import normalize

            text.append(
                Span("superscript", [_WITHOUT_DECOMPOSITION.get(part) or normalize("NFKC", part)], part)
            )
        elif part:
            text.append(part)
    return text
