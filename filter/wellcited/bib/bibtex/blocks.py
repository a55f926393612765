"""A stretch of a .bib file that holds one entry or definition."""

from __future__ import annotations

from typing import NamedTuple

from wellcited.core.places import Source


class Block(NamedTuple):
    """From an `@` up to the next block. `body` is where the fields start, after the key if there is one."""

    key: str
    type: str
    source: Source
    start: int
    body: int
    end: int
    opener: str

    @property
    def closer(self) -> str:
        return ")" if self.opener == "(" else "}"
