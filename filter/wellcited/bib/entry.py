"""An entry as its file has it, with the place of each part."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Literal, NamedTuple

from wellcited.bib.faults import DUPLICATE_FIELD
from wellcited.core.diagnostics import Diagnostic, Related
from wellcited.core.messages import Message
from wellcited.core.places import Place, Source

# "bibtex" covers BibLaTeX too, and "csl" covers JSON, YAML and a document's inline references.
Format = Literal["bibtex", "csl", "ris"]


class Field(NamedTuple):
    """`name` is in lower case for BibTeX, and as its format spells it otherwise (`DOI`, `T2`).

    `value` has its @strings expanded and its LaTeX still undecoded. Other formats give plain text.
    `place` covers the name as typed, `value_place` the value with its delimiters.
    A field that is not `editable` has only the place of something else: the note that it was read from, the
    YAML anchor that it was merged from, or a guess at its line in a document.
    """

    name: str
    value: str
    # A large library has a million fields, so their places are made only when someone asks.
    source: Source
    start: int
    length: int
    value_start: int
    value_length: int
    inherited: bool = False
    editable: bool = True

    @classmethod
    def at(cls, name: str, value: str, place: Place, value_place: Place) -> Field:
        source, start, end = place
        return cls(
            name, value, source, start, end - start, value_place.start, value_place.end - value_place.start
        )

    @property
    def place(self) -> Place:
        return Place(self.source, self.start, self.start + self.length)

    @property
    def value_place(self) -> Place:
        return Place(self.source, self.value_start, self.value_start + self.value_length)


class Entry(NamedTuple):
    """`type` is as typed, in lower case for BibTeX. `fields` includes those inherited from `parents`.

    `faults` are what reading found: syntax, duplicate-key, duplicate-field, undefined-string, bad-crossref
    and over-limit. `data` is the item of a CSL entry, and the values of each tag of a RIS one.
    `aliases` are other keys by which a CSL or RIS entry may be cited.
    """

    key: str
    type: str
    format: Format
    place: Place
    fields: dict[str, Field]
    faults: tuple[Diagnostic, ...] = ()
    parents: tuple[str, ...] = ()
    data: Any = None
    aliases: tuple[str, ...] = ()


class Deferred(NamedTuple):
    """A reference of which only the id is known, until someone asks for the rest."""

    key: str
    place: Place
    read: Callable[[], Entry]
    aliases: tuple[str, ...] = ()


def with_sure_repairs(faults: list[Diagnostic]) -> list[Diagnostic]:
    """Beside a fault of syntax that has no sure cure, every other repair is merely likely."""
    if all(fault.sure_fix for fault in faults):
        return faults
    return [fault._replace(fixes=tuple(fix._replace(sure=False) for fix in fault.fixes)) for fault in faults]


def repeated_field(
    name: str, place: Place, used: Place, key: str | None, first: Place | None = None
) -> Diagnostic:
    """`place` is that of the second value, and `used` that of the one which is printed."""
    message = Message(
        '"{field}" is given twice; the value on line {line} is used', field=name, line=used.line
    )
    cure = Message("keep one of the two, or join their values")
    related = (Related(first, Message("its first value")),) if first else ()
    return Diagnostic(DUPLICATE_FIELD, message, place, key=key, fields=(name,), help=cure, related=related)
