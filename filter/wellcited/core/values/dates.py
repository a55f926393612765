"""Dates as ISO 8601 has them, and as people spell them in English, French and Spanish."""

from __future__ import annotations

import re

from wellcited.core.values.calendar_words import Date, is_month, is_valid

_ISO = re.compile(
    r"(?a)(-?\d{1,4})(?:-(\d\d?)(?:-(\d\d?)"
    r"(?:[T ]\d\d?:\d\d[\d:.]* ?(?:Z|UTC|[+-]\d\d:?(?:\d\d)?)?)?)?)?([?~%]{0,2})"
)
_OPEN_ENDS = ("", "..", "*", "open", "unknown")
_MAX_LENGTH = 100


def parse_month(value: str) -> int | None:
    """1 to 12, or 21 to 24 for a season. Of a range or a month with its day, the first month."""
    months = parse_months(value)
    return months[0][0] if months else None


def parse_months(value: str) -> list[list[int]]:
    """What a `month` field holds: a month and perhaps its day, or a range of two such."""
    if value.isascii() and value.isdigit():
        return [[int(value)]] if len(value) < 3 and is_month(int(value)) else []
    from wellcited.core.values.spelled_dates import spelled_months

    return spelled_months(value) if len(value) <= _MAX_LENGTH else []


def parse_date(value: str) -> Date | None:
    """A CSL date, or None if the value cannot be understood, or could be understood in two ways."""
    text = value.strip()
    if not text or len(text) > _MAX_LENGTH:
        return None
    if date := _iso_date(text):
        return date
    from wellcited.core.values.spelled_dates import spelled_date

    return spelled_date(text)


def _iso_date(text: str) -> Date | None:
    """An open end is the year 0, as in CSL JSON."""
    start, is_range, end = (part.strip() for part in text.partition("/"))
    if is_range and start in _OPEN_ENDS:
        start, is_range = end, ""
    first = _ISO.fullmatch(start)
    last = _ISO.fullmatch(end) if is_range else None
    if not first or (is_range and not last and end not in _OPEN_ENDS):
        return None
    ends = [found for found in (first, last) if found]
    # "2001/02" and "3/2001" are no ranges of years, nor is "01-02-03" a date in the year 1.
    if any(len(found[1].lstrip("-")) < 3 for found in ends) and (last or first[2]):
        return None
    parts = [[int(number) for number in found.groups()[:3] if number] for found in ends]
    if not all(map(is_valid, parts)):
        return None
    for one in parts:
        # ISO 8601 has a year 0, which is 1 BC.
        if one[0] <= 0:
            one[0] -= 1
    date: Date = {"date-parts": [*parts, [0]] if is_range and not last else parts}
    return {**date, "circa": True} if any(found[4].strip("?") for found in ends) else date
