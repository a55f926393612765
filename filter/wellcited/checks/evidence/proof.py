"""An entry as a copy editor has it: its text without markup, and the reference as the style prints it."""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property, lru_cache
from typing import NamedTuple

from wellcited.bib.entry import Field
from wellcited.bib.latex.latex_reader import to_verbatim
from wellcited.checks.cures.choose_editor import editor_of
from wellcited.checks.cures.editor import Editor
from wellcited.checks.cures.typed_text import HTML, LATEX
from wellcited.checks.evidence.name_readings import misreading
from wellcited.checks.evidence.typed_names import Name, name_fields, names_of
from wellcited.checks.printing import printed_references
from wellcited.checks.subject import Review, Subject
from wellcited.core.messages import WellcitedError
from wellcited.core.richtext import Item, Rich, plain

# Each kind of text that a reference prints, and the fields of BibTeX and BibLaTeX that hold it.
_KINDS = {
    "title": "title subtitle",
    "booktitle": "booktitle booksubtitle maintitle",
    "journal": "journal journaltitle",
    "series": "series",
    "publisher": "publisher school institution organization",
    "address": "address location",
    "howpublished": "howpublished",
    "volume": "volume",
    "number": "number issue",
    "pages": "pages",
    "edition": "edition",
    "year": "year date",
    "url": "url",
    "doi": "doi",
}
_KIND_OF_FIELD = {name: kind for kind, names in _KINDS.items() for name in names.split()}
# No real title is longer, and the rules need not be quick on what is.
_LONGEST = 2000


class Value(NamedTuple):
    kind: str
    field: Field
    text: str


class Proof:
    """What an entry inherits is left out, since its parent has a proof of its own."""

    def __init__(self, subject: Subject) -> None:
        self.subject = subject
        self.entry = entry = subject.entry
        self.review = subject.review
        self.values = [
            Value(kind, field, text)
            for kind, field in _fields(subject)
            if not field.inherited
            and len(field.value) <= _LONGEST
            and (text := _text(field.value, kind, entry.format))
        ]
        self.first = {value.kind: value for value in reversed(self.values)}
        of_names = name_fields(entry)
        self.names: list[tuple[Field, list[Name]]] = [
            (field, names_of(entry, field))
            for name, field in entry.fields.items()
            if name in of_names and not field.inherited
        ]
        # The fields in which some name is misread, with a reading or None for each name.
        self.misread_names = [
            (field, names, readings)
            for field, names in self.names
            if any(readings := [*map(misreading, names)])
        ]

    def of_kind(self, *kinds: str) -> list[Value]:
        return [value for value in self.values if value.kind in kinds]

    def text(self, kind: str) -> str:
        return self.first[kind].text if kind in self.first else ""

    @cached_property
    def editor(self) -> Editor:
        return editor_of(self.entry, self.review.library)

    @cached_property
    def printed(self) -> str:
        """This takes as long as all the rules together, so they ask only once they suspect something."""
        return self.printed_with({})

    def printed_with(self, changes: Item) -> str:
        return printed_text({**self.subject.item, **changes}, self.review)

    def shows(self, text: str) -> bool:
        """Whether the reference prints these words, in any letter case and with any punctuation."""
        return bare(text) in bare(self.printed)


def printed_text(item: Item, review: Review) -> str:
    """Without a style that can print it, an item is its values side by side."""
    if review.style:
        # The build says what is wrong with a style.
        with suppress(WellcitedError):
            return "".join(plain(text) for _, text in printed_references(review.style, [item], review.lang))
    return " ".join(map(_as_text, item.values()))


def proof_of(subject: Subject) -> Proof:
    proofs = subject.review.shared(_proofs)
    if subject not in proofs:
        proofs[subject] = Proof(subject)
    return proofs[subject]


def _proofs(review: Review) -> dict[Subject, Proof]:
    return {}


def bare(text: str) -> str:
    return "".join(filter(str.isalnum, text.lower()))


def _fields(subject: Subject) -> list[tuple[str, Field]]:
    fields = subject.entry.fields
    if subject.entry.format == "bibtex":
        return [(_KIND_OF_FIELD[name], field) for name, field in fields.items() if name in _KIND_OF_FIELD]
    # The other formats have one field for the journal, the book and the web site.
    absent = "booktitle" if subject.type == "article" else "journal"
    found = {
        field.name: kind for kind in reversed(_KINDS) if kind != absent and (field := subject.find(kind))
    }
    return [(found[name], field) for name, field in fields.items() if name in found]


@lru_cache(4096)
def _text(value: str, kind: str, format_name: str) -> str:
    if kind in ("url", "doi"):
        return to_verbatim(value) if format_name == "bibtex" else value.strip()
    return (LATEX if format_name == "bibtex" else HTML).text_of(value).strip()


def _as_text(value: object) -> str:
    if isinstance(value, Rich):
        return plain(value)
    if isinstance(value, (list, dict)):
        return " ".join(map(_as_text, value.values() if isinstance(value, dict) else value))
    return str(value)
