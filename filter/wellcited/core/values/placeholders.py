"""What exporters write for an identifier or a number that they do not have."""

from __future__ import annotations

from wellcited.core.variables import word_set

_PLACEHOLDERS = word_set("null none nil nan undefined unknown n/a n.a na false empty (null) [null] <null>")

# Fewer words than for an identifier, since a volume may be 0 and a year "unknown".
NO_NUMBER = word_set("null n/a n.a. n/a-n/a n/a--n/a n/a–n/a undefined nan - -- ---")


def is_placeholder(value: str) -> bool:
    """Whether a program wrote this for an identifier that it did not have: "null", "N/A", "0", "-"."""
    last = value.lower().removeprefix("https://doi.org/").removeprefix("pmc").strip(" .")
    return last in _PLACEHOLDERS or not last.strip("0-–—?_ ")
