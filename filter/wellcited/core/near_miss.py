"""Which of some known words a mistyped one stands for."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from wellcited.core.messages import Message


def near_miss(word: str, known: Collection[str]) -> str | None:
    """The first of the closest words, if it is one slip away, or two in a long word."""
    from rapidfuzz.distance import OSA

    distances = {other: OSA.distance(word, other, score_cutoff=2) for other in known}
    near = [other for other, distance in distances.items() if distance <= (2 if len(other) > 6 else 1)]
    return min(near, key=distances.__getitem__, default=None)


def did_you_mean(name: str) -> Message:
    return Message('did you mean "{name}"?', name=name)


def meant_or_choices(meant: str | None, choices: Iterable[str]) -> Message:
    return did_you_mean(meant) if meant else Message("the choices are {choices}", choices=", ".join(choices))
