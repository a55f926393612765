"""A document with its keys resolved: what both the filter and `wellcited check` work on."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from functools import cache
from typing import TYPE_CHECKING

from wellcited.bib.library import Library
from wellcited.diagnostic import Mention
from wellcited.document.collect import Collection
from wellcited.document.crossrefs import leave_labels
from wellcited.document.nodes import Node
from wellcited.document.selection import selector_faults
from wellcited.document.settings import Settings
from wellcited.files import Files
from wellcited.source import Source

if TYPE_CHECKING:
    from wellcited.csl.style import Style

DOCUMENT_SUFFIXES = (".md", ".markdown", ".mkd", ".qmd", ".rmd")


class Manuscript:
    """`folders` are searched for what the document names. `find_sources` gives its Markdown, if that can be
    had, and is called only when something in it needs a place."""

    def __init__(
        self,
        settings: Settings,
        collection: Collection,
        *,
        sandbox: str | None = None,
        folders: Sequence[str] = ("",),
        find_sources: Callable[[], Sequence[Source]] = tuple,
    ) -> None:
        self.settings = settings
        self.collection = collection
        extra = [os.path.join(folder, path) for folder in folders for path in settings.resource_path]
        self.files = Files([*folders, *extra], sandbox)
        sources = cache(find_sources)

        self.library = Library()
        for name in dict.fromkeys(settings.bibliographies):
            self.library.add_file(self.files.read(name))
        if settings.references:
            holder = next((source for source in sources() if "references" in source.text), None)
            self.library.add_references(settings.references, holder)

        leave_labels(collection, lambda key: self.library.get(key) is not None)
        keys = [cited.id for site in collection.sites for cited in site.citations]
        keys += [key for key in collection.nocite if key != "*"]
        self.cites_all = "*" in collection.nocite
        self.mentions = [Mention(key) for key in keys]
        self.faults = [*settings.faults, *collection.faults, *selector_faults(collection.scopes)]
        if self.faults or any(self.library.get(key) is None for key in dict.fromkeys(keys)):
            from wellcited.document.positions import locate_keys, locate_option

            self.mentions = locate_keys(keys, sources())
            self.faults = [locate_option(fault, sources()) for fault in self.faults]

    def style(self) -> Style:
        from wellcited.stylefinder import load_style

        return load_style(self.settings.style, self.files)


def open_manuscript(path: str, sandbox: str | None = None) -> Manuscript:
    """Read a document from disk. What it names is looked for beside it, then in the working folder."""
    from wellcited.pandoc import read_document

    document: Node
    document, sources = read_document(path, Files([os.path.dirname(path), ""], sandbox))
    settings = Settings(document["meta"])
    return Manuscript(
        settings,
        Collection(document, settings.section_level),
        sandbox=sandbox,
        folders=list(dict.fromkeys([os.path.dirname(path), ""])),
        find_sources=lambda: sources,
    )
