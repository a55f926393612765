"""The real key that an unknown one stands for. RapidFuzz is loaded only when there is such a key."""

from __future__ import annotations

from collections.abc import Sequence

# A document that cites thousands of unknown keys has the wrong bibliography, and hints would not help it.
MAX_KEY_COMPARISONS = 10_000_000
# Comparing two keys is quadratic in their length, and real ones differ well before this point.
_COMPARED_LENGTH = 64


class KeyFinder:
    def __init__(self, keys: Sequence[str]) -> None:
        self._keys = keys
        self._folded = [key[:_COMPARED_LENGTH].casefold() for key in keys]
        self._found: dict[str, str | None] = {}

    def nearest(self, key: str) -> str | None:
        if key not in self._found and len(self._found) * len(self._keys) < MAX_KEY_COMPARISONS:
            self._found[key] = self._search(key[:_COMPARED_LENGTH].casefold())
        return self._found.get(key)

    def _search(self, key: str) -> str | None:
        from rapidfuzz import fuzz, process
        from rapidfuzz.distance import OSA

        def remoteness(other: str) -> tuple[int, bool]:
            # A single slip is the likeliest; after it, another key of the same author.
            return OSA.distance(key, other, score_cutoff=1), other[:3] != key[:3]

        # Shared letters, unlike a count of slips, find "doe_tides_2020" for "doe2020".
        alike = process.extract(key, self._folded, scorer=fuzz.ratio, score_cutoff=60, limit=10)
        best = min(alike, key=lambda match: remoteness(match[0]), default=None)
        return self._keys[best[2]] if best else None
