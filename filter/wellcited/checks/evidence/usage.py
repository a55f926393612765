"""Which words the author writes with a capital: in the manuscript's prose, and in other titles."""

from __future__ import annotations

import re
from collections.abc import Iterable

from wellcited.bib.entry import Entry
from wellcited.checks.cures.typed_text import HTML, LATEX
from wellcited.checks.subject import Review

WORD = re.compile(r"[^\W_]+")
_MID_SENTENCE = re.compile(
    r"(?<=[^\W\d_A-Z][ ,-])(?<![.:?!] )(?=[^\W\d_a-z])[^\W\d_]+(?: (?=[A-Z])[^\W\d_]+)*"
)
# To read all of a library that is hardly cited would keep the author of a short article waiting.
_SMALL_LIBRARY = 1000


class Usage:
    """`capitalized` has words, and `phrases` runs of them, that bear a capital where nothing calls for one."""

    def __init__(self, review: Review) -> None:
        self.lowered: set[str] = set()
        self.capitalized: set[str] = set()
        self.phrases: set[tuple[str, ...]] = set()
        self._read(review.prose().replace(", ", " "), is_sentence=True, with_phrases=True)
        is_small = len(review.library.keys()) <= _SMALL_LIBRARY
        entries = review.library.entries() if is_small else (subject.entry for subject in review.subjects)
        self._read_titles(entries)

    def has_capital(self, word: str) -> bool:
        return word.capitalize() in self.capitalized and word.lower() not in self.lowered

    def _read(self, text: str, *, is_sentence: bool, with_phrases: bool = False) -> None:
        self.lowered.update(filter(str.islower, WORD.findall(text)))
        for run in _MID_SENTENCE.findall(text) if is_sentence else ():
            words = run.split(" ")
            self.capitalized.update(words)
            if with_phrases and 1 < len(words) < 5:
                self.phrases.add(tuple(words))

    def _read_titles(self, entries: Iterable[Entry]) -> None:
        for entry in entries:
            if not (field := entry.fields.get("title") or entry.fields.get("TI") or entry.fields.get("T1")):
                continue
            text = (LATEX if entry.format == "bibtex" else HTML).text_of(field.value[:2000])
            long_words = [word for word in WORD.findall(text)[1:] if len(word) > 4]
            self._read(text, is_sentence=sum(map(str.islower, long_words)) * 3 >= len(long_words) * 2)
            # Zotero protects every capital, which says nothing. A choice among them does.
            if "{" in field.value and re.search(
                r"\w [A-Z][a-z]{3}", re.sub(r"\{.*?\}", "", field.value[:2000])
            ):
                for protected in re.findall(r"(?<=[^\W\d_] )\{+([A-Z]\}?[a-z]+)\b(?! )", field.value):
                    self.capitalized.add(protected.replace("}", ""))
