"""The shapes of dates and names in a regular item. They are those of CSL JSON, with nothing empty in them."""

from __future__ import annotations

from typing import TypedDict

from wellcited.core.richtext import Rich

Date = TypedDict(
    "Date",
    {
        # One or two ends, each a year and perhaps a month and a day. An open end is [0].
        "date-parts": list[list[int]],
        "season": int | str,
        "circa": bool,
        # Beside `date-parts`, the date as it was typed, if that says more: "[1796]", "1936?", "c1985".
        "raw": str,
        # In the place of all the rest, words that are no date.
        "literal": str | Rich,
    },
    total=False,
)

Person = TypedDict(
    "Person",
    {
        "family": str | Rich,
        "given": str | Rich,
        "dropping-particle": str | Rich,
        "non-dropping-particle": str | Rich,
        "suffix": str | Rich,
        "literal": str | Rich,
        # This one is our own: the initials of the whole given name, if they are not its first letters.
        "given-initials": str | Rich,
        "comma-suffix": bool,
        "static-ordering": bool,
        "parse-names": bool,
    },
    total=False,
)
