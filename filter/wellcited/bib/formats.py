"""Which format a file is in: by how it starts, else by its extension, else by what it holds."""

from __future__ import annotations

import re

from wellcited.bib.faults import SYNTAX
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.messages import Message
from wellcited.core.places import Place, Source

SUFFIXES = {
    ".bib": "bibtex",
    ".bibtex": "bibtex",
    ".biblatex": "bibtex",
    ".json": "json",
    ".yaml": "yaml",
    ".yml": "yaml",
    ".ris": "ris",
}
# A web page, XML, RTF, a Word file, a PDF, and the tagged formats of EndNote and PubMed.
_FOREIGN_STARTS = ("<", "{\\rtf", "PK\x03", "%PDF", "%0 ", "PMID-")


def format_of(source: Source) -> str:
    name = source.name.lower()
    by_name = SUFFIXES.get("." + (name.partition("?")[0] if "://" in name else name).rpartition(".")[2])
    start = source.text[:10_000].lstrip()
    if start.startswith("@"):
        return "bibtex"
    if start.startswith("TY  -"):
        return "ris"
    if by_name != "yaml" and "".join(start[:80].split()).startswith(('[{"', '{"')):
        return "json"
    if by_name:
        return by_name
    if re.search(r"(?m)^TY {1,2}-", start):
        return "ris"
    return "yaml" if re.search(r"(?m)^(references:|- +\w+:)", start) else "bibtex"


def foreign_format_fault(source: Source) -> Diagnostic | None:
    """For a file without entries, which is no fault unless it was meant to hold some."""
    if not source.text[:1000].lstrip().startswith(_FOREIGN_STARTS):
        return None
    message = Message("this file is not BibTeX, BibLaTeX, CSL JSON, CSL YAML or RIS")
    cure = Message("export it again in one of these formats, or save it as plain text")
    return Diagnostic(SYNTAX, message, Place(source, 0, 1), help=cure)
