"""The ids of entries and of citations, unique in the document."""

from __future__ import annotations

from collections.abc import Iterable


class Anchors:
    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = set(taken)
        self._last_copy: dict[str, int] = {}

    def claim(self, name: str) -> str:
        """`name` itself the first time, then "name--2", "name--3"..."""
        unique = name
        while unique in self._taken:
            self._last_copy[name] = self._last_copy.get(name, 1) + 1
            unique = f"{name}--{self._last_copy[name]}"
        self._taken.add(unique)
        return unique
