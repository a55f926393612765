"""English titles are typed in Title Case in a .bib file, and CSL styles expect them in sentence case."""

from __future__ import annotations

import re

from wellcited.core.richtext import ATOMS, Rich, Span, plain
from wellcited.core.values.parts_of_text import Parts, join_text

_WORD = re.compile(r"[^\W_]+")
# A tie after a full stop marks an abbreviation, as in TeX.
_TOKEN = re.compile(r"([^\W_]+|-|(?<= )[^\w\s.?!:](?= ))|([.?!:])(?= |$)")


def sentence_case(title: Rich) -> Rich:
    """A Capitalized word is lowered unless it starts a sentence. `DNA`, `McCoy` and braced text stay."""
    return release_capitals(_Lowering().apply(title))


def release_capitals(parts: Parts) -> Rich:
    """Only words in lower case go on needing protection: a style in capitals may have all the others."""
    if len(parts) == 1 and isinstance(parts[0], str):
        return Rich(parts)
    released: Parts = []
    for part in parts:
        if isinstance(part, str) or part.kind in ATOMS:
            released.append(part)
        elif part.kind != "nocase":
            released.append(Span(part.kind, release_capitals(part.children), part.value))
        elif any(isinstance(child, str) and _has_lower_word(child) for child in part.children):
            released.append(Span("nocase", release_capitals(part.children)))
        else:
            released += release_capitals(part.children)
    return Rich(join_text(released))


def _has_lower_word(text: str) -> bool:
    return any(word[0].islower() for word in _WORD.findall(text))


class _Lowering:
    def __init__(self) -> None:
        self.starts_sentence = True

    def apply(self, parts: Parts) -> Parts:
        return [self.text(part) if isinstance(part, str) else self.span(part) for part in parts]

    def span(self, span: Span) -> Span:
        if span.kind in ATOMS or span.kind in ("nocase", "small-caps", "superscript", "subscript"):
            text = plain(span.children)
            # The last stop of "U.S." ends no sentence.
            self.starts_sentence = text.endswith((".", "?", "!", ":")) and text[-3:-2] != "."
            return span
        return Span(span.kind, self.apply(span.children), span.value)

    def text(self, text: str) -> str:
        return _TOKEN.sub(self.token, text)

    def token(self, found: re.Match[str]) -> str:
        word = found[1]
        starts_sentence, self.starts_sentence = self.starts_sentence, not word
        if not word:
            return found[0]
        if starts_sentence:
            return word.capitalize() if word.islower() and word.isalpha() else word
        return word.lower() if word.istitle() and word.isalpha() else word
