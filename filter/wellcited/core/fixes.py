"""Cures that `wellcited fix` can make in a file."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from wellcited.core.messages import Message
from wellcited.core.places import Place


class Edit(NamedTuple):
    """The text at `place` becomes `replacement`."""

    place: Place
    replacement: str


class Fix(NamedTuple):
    """The edits of one file that make one cure. They are applied together or not at all.

    A fix is `sure` only if no deliberate spelling could explain the text. Any other is merely likely, and
    is applied only on request.
    """

    title: Message
    edits: tuple[Edit, ...]
    sure: bool


def replacing(place: Place, replacement: str, *, sure: bool) -> Fix:
    """A fix of one edit, with a title that says what it does."""
    old, new = " ".join(place.text.split()), " ".join(replacement.split())
    if not old:
        title = Message('insert "{new}"', new=new)
    elif not new:
        title = Message('remove "{old}"', old=old)
    else:
        title = Message('replace "{old}" with "{new}"', old=old, new=new)
    return Fix(title, (Edit(place, replacement),), sure)


def overlap(edits: Iterable[Edit]) -> bool:
    return any(later.place.start < edit.place.end for edit, later in pairwise(_in_order(edits)))


def with_edits(text: str, edits: Iterable[Edit]) -> str:
    pieces, done = [], 0
    for place, replacement in _in_order(edits):
        pieces += [text[done : place.start], replacement]
        done = max(done, place.end)
    return "".join([*pieces, text[done:]])


def _in_order(edits: Iterable[Edit]) -> list[Edit]:
    return sorted(edits, key=lambda edit: (edit.place.start, edit.place.end))
