"""A `month` field, whose words may be spelled in LaTeX."""

from __future__ import annotations

import re

from wellcited.bib.latex.latex_reader import to_plain
from wellcited.core.values.dates import parse_months

_MAX_LENGTH = 100


def months_of_field(value: str) -> list[list[int]]:
    """A month and perhaps its day, or a range of two such."""
    if len(value) > _MAX_LENGTH:
        return []
    text = re.sub(r"[~{}]|\\[ ,]|\\slash", lambda found: "/" if "slash" in found[0] else " ", value)
    return parse_months(to_plain(value) if "\\" in text else text)
