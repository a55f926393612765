"""An entry's titles, joined with their subtitles and given their places in a CSL item."""

from __future__ import annotations

from wellcited.bib.bibtex.fields import PARTS_OF_BOOKS
from wellcited.bib.bibtex.sentence_case import release_capitals, sentence_case
from wellcited.bib.latex.latex_reader import to_rich
from wellcited.core.richtext import ATOMS, Span, plain
from wellcited.core.values.parts_of_text import Parts, join_text


class Titles:
    def __init__(self, values: dict[str, str], *, is_english: bool, in_english_text: bool) -> None:
        self._values = values
        self._is_english = is_english
        self._in_english_text = in_english_text

    def variables(self, kind: str) -> dict[str, Parts]:
        first = self.cased("title")
        own = self._full(first, "")
        book, main, issue = (
            self._full(self.cased(f"{prefix}title"), prefix) for prefix in ("book", "main", "issue")
        )
        journal = self._journal()
        found = {
            "title": own,
            "title-short": self.cased("shorttitle")
            or _before_colon(first)
            or (first if own != first and not main else []),
            "container-title": journal,
            "container-title-short": self._as_typed("shortjournal"),
            "event-title": self.cased("eventtitle"),
            "original-title": self.cased("origtitle"),
        }
        if kind in PARTS_OF_BOOKS:
            found["container-title"] = main or book or journal
            found["volume-title"] = book if main else []
        elif main:
            found |= {"title": main, "volume-title": own, "title-short": _before_colon(first)}
        elif kind == "periodical" and issue:
            found |= {"title": issue, "container-title": self._as_typed("title"), "title-short": []}
        return found

    def cased(self, name: str) -> Parts:
        return self.in_case(self._values[name]) if name in self._values else []

    def in_case(self, value: str) -> Parts:
        """As in pandoc, only a document in English has its English titles put in sentence case."""
        title = to_rich(value, protect=self._is_english)
        return sentence_case(title) if self._is_english and self._in_english_text else release_capitals(title)

    def _as_typed(self, name: str) -> Parts:
        return release_capitals(to_rich(self._values[name], protect=True)) if name in self._values else []

    def _full(self, title: Parts, prefix: str) -> Parts:
        if not (title or f"{prefix}subtitle" in self._values):
            return []
        subtitled = join_sentences([title, self.cased(f"{prefix}subtitle")], ":")
        return join_sentences([subtitled, self.cased(f"{prefix}titleaddon")], ".")

    def _journal(self) -> Parts:
        name = self._as_typed("journaltitle") or self._as_typed("journal")
        subtitled = join_sentences([name, self._as_typed("journalsubtitle")], ":")
        return join_sentences([subtitled, self._as_typed("journaltitleaddon")], ".")


def join_sentences(texts: list[Parts], mark: str) -> Parts:
    """The mark is left out after a text that ends in punctuation of its own."""
    joined: Parts = []
    for text in filter(None, texts):
        if joined:
            separator = " " if plain(joined).endswith(tuple(".?!:,;")) else f"{mark} "
            text = join_text([*joined, separator, *text])
        joined = text
    return joined


def _before_colon(title: Parts) -> Parts:
    for index, part in enumerate(title):
        if isinstance(part, str):
            if ":" in part:
                return join_text([*title[:index], part.partition(":")[0].rstrip()])
        elif part.kind not in ATOMS and part.kind != "link" and (inner := _before_colon(part.children)):
            return [*title[:index], Span(part.kind, inner, part.value)]
    return []
