"""The source files of a document: read from disk for a check, or traced from inside the filter."""

from __future__ import annotations

import os

from wellcited.bib.decoding import decode
from wellcited.core.places import Source
from wellcited.document.metadata import to_meta
from wellcited.document.nodes import Node
from wellcited.document.settings import Settings
from wellcited.project.manuscript import Manuscript
from wellcited.system import pandoc_program as pandoc
from wellcited.system.files import Files, is_url, read_file

DOCUMENT_SUFFIXES = (".md", ".markdown", ".mkd", ".qmd", ".rmd")
_SOURCE_SUFFIXES = (*DOCUMENT_SUFFIXES, ".txt", ".org", ".yaml", ".yml")


def open_manuscript(path: str, sandbox: str | None = None) -> Manuscript:
    folders = list(dict.fromkeys([os.path.dirname(path), ""]))
    document, sources = read_document(path, Files(folders, sandbox))
    return Manuscript(document, sandbox=sandbox, folders=folders, find_sources=lambda: sources)


def read_document(path: str, files: Files) -> tuple[Node, list[Source]]:
    """The tree and the sources of a document. As in Stylo's exports, its .yaml and .bib may lie beside it."""
    sources = [_source(path)]
    document = pandoc.parse(path, sources[0].text)
    meta = document["meta"]
    stem = os.path.splitext(path)[0]
    named = {os.path.basename(name) for name in Settings(meta).bibliographies}
    for sidecar in (f"{stem}.yaml", f"{stem}.yml"):
        if os.path.isfile(sidecar) and files.allows(sidecar) and os.path.basename(sidecar) not in named:
            sources.append(_source(sidecar))
            block = sources[-1].text.strip().removeprefix("---").strip()
            meta = {**pandoc.parse(sidecar, f"---\n{block}\n...\n")["meta"], **meta}
    # Stylo's metadata keeps the name that the bibliography had on its server.
    wanted = Settings(meta).bibliographies
    is_stale = len(sources) > 1 and not named and not any(is_url(name) or files.find(name) for name in wanted)
    if (is_stale or not wanted) and os.path.isfile(f"{stem}.bib"):
        meta["bibliography"] = to_meta(os.path.basename(f"{stem}.bib"))
    return {**document, "meta": meta}, sources


def calling_sources() -> list[Source]:
    """The files that the pandoc which runs this filter was given."""
    paths = [path for path in pandoc.caller_inputs() if path.lower().endswith(_SOURCE_SUFFIXES)]
    return [_source(path) for path in paths if os.path.isfile(path)]


def _source(path: str) -> Source:
    return decode(read_file(path))[0]
