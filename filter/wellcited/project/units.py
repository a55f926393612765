"""Opening what a command was given. A document is read with its bibliographies, as the filter reads it."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from wellcited.bib.entry import Entry
from wellcited.bib.library import Library
from wellcited.core.messages import WellcitedError
from wellcited.core.progress import Progress
from wellcited.project.discovery import Input, find_inputs, identity
from wellcited.project.document_files import open_manuscript
from wellcited.project.manuscript import Manuscript
from wellcited.system.files import File, configured_sandbox, read_file

OnError = Callable[[WellcitedError], None]


class Request(NamedTuple):
    """What a command was asked to read."""

    paths: Sequence[str]


class Unit(NamedTuple):
    """A document, or a bibliography that no document uses. Every entry counts in the `whole` sources."""

    title: str
    library: Library
    whole: list[str]
    manuscript: Manuscript | None = None
    # The names of the documents that it covers: one for an article, and each chapter for a book.
    documents: Sequence[str] = ()

    @property
    def heading(self) -> str:
        """The article's or the book's own title as plain text, or nothing."""
        return self.manuscript.heading if self.manuscript else ""

    @property
    def lang(self) -> str | None:
        return self.manuscript.settings.lang if self.manuscript else None

    @property
    def ignore(self) -> list[str]:
        return self.manuscript.settings.ignore if self.manuscript else []

    def file_names(self) -> list[str]:
        return [self.title, *self.documents, *(source.name for source in self.library.sources)]

    def cited(self) -> list[Entry]:
        """The works that the document cites, in that order, or all those of the bibliography."""
        keys = [mention.key for mention in self.manuscript.mentions] if self.manuscript else []
        if not self.manuscript or self.manuscript.cites_all:
            keys += self.library.keys()
        return list({entry.key: entry for key in keys if (entry := self.library.get(key))}.values())


def stop(error: WellcitedError) -> None:
    raise error


def open_units(
    request: Request, on_error: OnError = stop, progress: Progress | None = None
) -> Iterator[Unit]:
    """Documents come first: they know a bibliography's profile, and which other files it depends on."""
    documents, bibliographies = find_inputs(request.paths, configured_sandbox())
    unclaimed = {identity(each.path): each for each in bibliographies}
    for document in progress(documents, len(documents)) if progress else documents:
        try:
            manuscript = _open_document(document, bibliographies)
        except WellcitedError as error:
            on_error(error)
            continue
        if manuscript:
            names = [source.name for source in manuscript.library.sources]
            whole = [name for name in names if unclaimed.pop(identity(name), None)]
            yield Unit(document.path, manuscript.library, whole, manuscript, [document.path])
    yield from _open_bibliographies([each.path for each in unclaimed.values()], on_error)


def _open_document(document: Input, bibliographies: Sequence[Input]) -> Manuscript | None:
    """None for a file in a folder that is no manuscript: a README may well thank an @someone."""
    if not document.named and not _may_cite(document.path):
        return None
    manuscript = open_manuscript(document.path, configured_sandbox())
    if not document.named and not manuscript.mentions and not manuscript.cites_all:
        return None
    library = manuscript.library
    if library.sources or library.keys():
        return manuscript
    # Its bibliography must be given on pandoc's command line, so those at hand are the best guess.
    folder = os.path.dirname(document.path)
    for each in bibliographies:
        if each.named or os.path.dirname(each.path) == folder:
            library.add_file(read_file(each.path))
    is_manuscript = document.named or any(library.get(mention.key) for mention in manuscript.mentions)
    return manuscript if is_manuscript else None


def _may_cite(path: str) -> bool:
    """Spares a run of pandoc for each plain page of a folder."""
    stem, suffix = os.path.splitext(path)
    return suffix.lower() != ".md" or os.path.exists(f"{stem}.yaml") or b"@" in read_file(path).content


def _open_bibliographies(paths: Sequence[str], on_error: OnError) -> Iterator[Unit]:
    """Each stands alone, as two projects may share a key; but a file of @strings serves those beside it."""
    files = []
    for path in paths:
        try:
            files.append(read_file(path))
        except WellcitedError as error:
            on_error(error)
    abbreviations = [file for file in files if len(files) > 1 and _has_only_strings(file)]
    for file in files:
        folder = os.path.dirname(file.name)
        beside = [each for each in abbreviations if each is not file and os.path.dirname(each.name) == folder]
        yield Unit(file.name, library_of([*beside, file]), [file.name])


def _has_only_strings(file: File) -> bool:
    return b"@string" in file.content.lower() and not library_of([file]).keys()


def library_of(files: Iterable[File]) -> Library:
    library = Library()
    for file in files:
        library.add_file(file)
    return library
