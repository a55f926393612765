"""Keys for RIS records that have no ID: the authors and the year, and a letter if need be."""

from __future__ import annotations

import re
from collections import Counter

from wellcited.bib.entry import Field
from wellcited.bib.ris.ris_tags import Record


class KeyMaker:
    """Pandoc makes such keys too, and documents cite them. For a plain record the two are the same."""

    def __init__(self) -> None:
        self._ours: Counter[str] = Counter()
        self._pandocs: Counter[str] = Counter()

    def key(self, record: Record) -> str:
        names = map(_first_word, record.get("AU", []) + record.get("A1", []))
        dates = record.get("PY") or record.get("Y1") or record.get("DA")
        key = "_".join(names) + (f"_{dates[0].partition('/')[0]}" if dates else "") or "no-key"
        return _lettered(key, self._ours)

    def pandocs_key(self, lines: list[Field]) -> str:
        """It has the authors in the order of their lines, then each PY and Y1 whole, as in "Doe_2001///"."""
        names = [_first_word(line.value) for line in lines if line.name in ("AU", "A1")]
        years = [f"_{line.value}" for line in lines if line.name in ("PY", "Y1")]
        return _lettered("_".join(names) + "".join(years), self._pandocs)


def _first_word(name: str) -> str:
    return re.split(r"[\s,]", name)[0]


def _lettered(key: str, uses: Counter[str]) -> str:
    earlier = uses[key]
    uses[key] += 1
    if not earlier:
        return key
    return key + chr(ord("a") + earlier - 1) if earlier <= 26 else f"{key}-{earlier}"
