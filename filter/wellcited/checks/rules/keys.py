"""Rules about citation keys: unknown-key and unused-entry."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from wellcited.bib.library import Library
from wellcited.checks.declaring import library_rule
from wellcited.checks.nearest_key import KeyFinder
from wellcited.checks.subject import Review, Role
from wellcited.checks.wording import brief, label
from wellcited.core.diagnostics import Diagnostic, Mention
from wellcited.core.messages import Message
from wellcited.core.near_miss import did_you_mean
from wellcited.core.places import Place

_NOT_MARKDOWN = (".tex", ".ltx", ".latex", ".rnw", ".org", ".typ", ".rst", ".docx", ".odt")


@library_rule("unknown-key", "error", Message("A cited key is in no bibliography"))
def unknown_key(review: Review) -> Iterator[Diagnostic]:
    return unknown_keys(review.mentions, review.library)


def unknown_keys(mentions: Sequence[Mention], library: Library) -> Iterator[Diagnostic]:
    unknown = [mention for mention in mentions if library.get(mention.key) is None]
    if not unknown:
        return
    finder = KeyFinder(library.keys())
    for key, place in dict.fromkeys(unknown):
        fetching = _how_to_fetch(key, place)
        # DOIs that differ by one digit are different works, so a near key would mislead.
        nearest = None if fetching else finder.nearest(key)
        if fetching:
            cure = fetching
        elif nearest:
            cure = did_you_mean(nearest)
        else:
            cure = _how_to_add(library, place)
        message = Message('no entry has the key "{key}"', key=brief(key))
        yield Diagnostic(unknown_key, message, place, key=key, help=cure, suggestion=nearest)


def _how_to_add(library: Library, place: Place | None) -> Message:
    if place and place.source.name.lower().endswith(_NOT_MARKDOWN):
        if library.sources:
            return Message("add the work to the bibliography")
        return Message("the document names no bibliography: give one after it on the command line")
    if library.sources:
        return Message("add the work to the bibliography; if this is no citation, write \\@ for @")
    return Message('the document has no bibliography: add "bibliography: FILE" to its metadata')


def _how_to_fetch(key: str, place: Place | None) -> Message | None:
    """The cure for a key that is a DOI or an arXiv id."""
    # These take long to load, and few documents have an unknown key.
    import shlex

    from wellcited.bib.identifiers import identifier_in_key

    if identifier_in_key(key) is None:
        example = Message('write it as @doi:10.1000/xyz or @arxiv:2001.00001, then run "wellcited fill"')
        return example if key.lower().startswith(("doi:", "arxiv:")) else None
    if place is None:
        return Message('run "wellcited fill --write" on the document, to add this work to its bibliography')
    command = f"wellcited fill {shlex.quote(place.source.name)} --write"
    return Message('run "{command}" to add this work to the bibliography', command=command)


@library_rule("unused-entry", "info", Message("An entry is not cited"), inventory=True)
def unused_entry(review: Review) -> Iterator[Diagnostic]:
    for subject in review.subjects:
        entry = subject.entry
        if subject.role is Role.UNCITED and subject.is_work and entry.key:
            message = Message("{entry} is not cited", entry=label(entry))
            cure = Message("to list it all the same, name it in the document's nocite")
            yield Diagnostic(unused_entry, message, entry.place, key=entry.key, help=cure)
