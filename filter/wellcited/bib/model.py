"""An entry as its file has it, with the place of each part."""

from __future__ import annotations

from typing import Any, Literal, NamedTuple

from wellcited.diagnostic import Diagnostic
from wellcited.source import Place

# "bibtex" covers BibLaTeX too, and "csl" covers JSON, YAML and a document's inline references.
Format = Literal["bibtex", "csl", "ris"]


class Field(NamedTuple):
    """`name` is in lower case for BibTeX, and as its format spells it otherwise (`DOI`, `T2`).

    `value` has its @strings expanded and its LaTeX still undecoded. Other formats give plain text.
    `place` covers the name as typed, `value_place` the value with its delimiters.
    """

    name: str
    value: str
    place: Place
    value_place: Place
    inherited: bool = False


class Entry(NamedTuple):
    """`type` is as typed, in lower case for BibTeX. `fields` includes those inherited from `parents`.

    `faults` are what reading found: syntax, duplicate-key, duplicate-field, undefined-string, bad-crossref
    and over-limit. `data` is the format's own record, for formats that are not BibTeX.
    """

    key: str
    type: str
    format: Format
    place: Place
    fields: dict[str, Field]
    faults: tuple[Diagnostic, ...] = ()
    parents: tuple[str, ...] = ()
    data: Any = None
