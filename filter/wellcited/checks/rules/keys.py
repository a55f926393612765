"""Rules about citation keys: unknown-key and unused-entry."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from wellcited.bib.entry import Entry
from wellcited.bib.library import Library
from wellcited.checks.nearest_key import KeyFinder
from wellcited.checks.wording import brief, label
from wellcited.core.diagnostics import Diagnostic, Mention
from wellcited.core.messages import Message
from wellcited.core.near_miss import did_you_mean


def unknown_keys(mentions: Sequence[Mention], library: Library) -> Iterator[Diagnostic]:
    unknown = [mention for mention in mentions if library.get(mention.key) is None]
    if not unknown:
        return
    finder = KeyFinder(library.keys())
    for key, place in dict.fromkeys(unknown):
        nearest = finder.nearest(key)
        if nearest:
            cure = did_you_mean(nearest)
        elif library.sources:
            cure = Message("add the work to the bibliography; if this is no citation, write \\@ for @")
        else:
            cure = Message('the document has no bibliography: add "bibliography: FILE" to its metadata')
        message = Message('no entry has the key "{key}"', key=brief(key))
        yield Diagnostic("unknown-key", message, place, key, help=cure, suggestion=nearest)


def unused_entry(entry: Entry) -> Diagnostic:
    message = Message("{entry} is not cited", entry=label(entry))
    cure = Message("to list it all the same, name it in the document's nocite")
    return Diagnostic("unused-entry", message, entry.place, entry.key, help=cure)
