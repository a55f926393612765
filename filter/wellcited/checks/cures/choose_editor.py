"""The editor for an entry's file."""

from __future__ import annotations

from wellcited.bib.entry import Entry
from wellcited.bib.formats import format_of
from wellcited.bib.library import Library
from wellcited.checks.cures.bibtex_editor import BibtexEditor
from wellcited.checks.cures.editor import Editor
from wellcited.checks.cures.ris_editor import RisEditor


def editor_of(entry: Entry, library: Library) -> Editor:
    # The places of a broken entry's fields are guesses, and so are those of a document's own references.
    if entry.place.source not in library.sources or any(
        fault.code in ("syntax", "duplicate-field", "undefined-string") for fault in entry.faults
    ):
        return Editor(entry)
    if entry.format != "csl":
        return BibtexEditor(entry) if entry.format == "bibtex" else RisEditor(entry)
    # PyYAML takes a while to load, and most bibliographies have no use for it.
    from wellcited.checks.cures.csl_editors import JsonEditor, YamlEditor

    return JsonEditor(entry) if format_of(entry.place.source) == "json" else YamlEditor(entry)
