"""A document with its keys resolved: what both the filter and `wellcited check` work on."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from functools import cache, cached_property
from typing import TYPE_CHECKING

from wellcited.bib.entry import Entry
from wellcited.bib.library import Library
from wellcited.core.diagnostics import Diagnostic, Mention
from wellcited.core.places import Source
from wellcited.document.collect import Collection
from wellcited.document.crossrefs import looks_like_label
from wellcited.document.key_places import locate_keys, locate_option
from wellcited.document.metadata import as_text, from_meta
from wellcited.document.nodes import Node
from wellcited.document.selectors import selector_faults
from wellcited.document.settings import Settings
from wellcited.project.prose import prose_of
from wellcited.system.files import Files

if TYPE_CHECKING:
    from wellcited.csl.style.parsing import Style


class Manuscript:
    """`folders` are searched for what the document names. `find_sources` gives its Markdown, if that can be
    had, and is called only when something in it needs a place."""

    def __init__(
        self,
        document: Node,
        *,
        sandbox: str | None = None,
        folders: Sequence[str] = ("",),
        find_sources: Callable[[], Sequence[Source]] = tuple,
    ) -> None:
        self.document = document
        self.settings = settings = Settings(document["meta"])
        self.collection = collection = Collection(document, settings.section_level)
        extra = [os.path.join(folder, path) for folder in folders for path in settings.resource_path]
        self.files = Files([*folders, *extra], sandbox)
        self.cites_all = "*" in collection.nocite
        self._sources = cache(find_sources)

    @cached_property
    def library(self) -> Library:
        library = Library()
        for name in dict.fromkeys(self.settings.bibliographies):
            library.add_file(self.files.read(name))
        if self.settings.references:
            holder = next((source for source in self._sources() if "references" in source.text), None)
            library.add_references(self.settings.references, holder)
        return library

    @cached_property
    def mentions(self) -> list[Mention]:
        keys = [cited.id for site in self.collection.sites for cited in site.citations]
        keys = [key for key in keys if not self.is_label(key)]
        keys += [key for key in self.collection.nocite if key != "*"]
        members = [
            Mention(work.key) for key in dict.fromkeys(keys) for work in self.works(key) if work.key != key
        ]
        if all(map(self.library.get, keys)):
            return [*map(Mention, keys), *members]
        return locate_keys(keys, self._sources()) + members

    def is_label(self, key: str) -> bool:
        """Whether `key` names a figure, a table or the like, and no work."""
        return looks_like_label(key) and self.library.get(key) is None

    @property
    def heading(self) -> str:
        title = self.document["meta"].get("title")
        return as_text(from_meta(title)) if title and title["t"] not in ("MetaMap", "MetaList") else ""

    def prose(self) -> str:
        return prose_of(self.document["blocks"])

    def works(self, key: str) -> list[Entry]:
        """What a key stands for: its entry, the members of a BibLaTeX @set, or nothing."""
        entry = self.library.get(key)
        return self.library.members(entry) or [entry] if entry else []

    @cached_property
    def faults(self) -> list[Diagnostic]:
        """The document's own, in its settings and attributes."""
        faults = [*self.settings.faults, *self.collection.faults, *selector_faults(self.collection.scopes)]
        return [locate_option(fault, self._sources()) for fault in faults]

    def style(self) -> Style:
        from wellcited.project.stylefinder import load_style

        return load_style(self.settings.style, self.files)


def open_manuscript(path: str, sandbox: str | None = None) -> Manuscript:
    """Read a document from disk. What it names is looked for beside it, then in the working folder."""
    from wellcited.project.document_files import read_document

    document, sources = read_document(path, Files([os.path.dirname(path), ""], sandbox))
    return Manuscript(
        document,
        sandbox=sandbox,
        folders=list(dict.fromkeys([os.path.dirname(path), ""])),
        find_sources=lambda: sources,
    )
