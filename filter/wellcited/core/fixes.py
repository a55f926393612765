"""Cures that `wellcited fix` can make in a file."""

from __future__ import annotations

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
