"""Dates as ISO 8601 has them, and as people spell them in English, French and Spanish."""

from __future__ import annotations

import re
from typing import Any
from unicodedata import normalize

Date = dict[str, Any]

# Any beginning of three letters or more will do, if it fits one month only. Seasons follow as 21 to 24.
_MONTHS = (
    "january janvier enero januar gennaio janeiro",
    "february fevrier febrero februar febbraio fevereiro",
    "march mars marzo marz maerz marco mrz mzo",
    "april avril abril aprile",
    "may mai mayo maggio maio",
    "june juin junio juni giugno junho",
    "july juillet julio juli luglio julho",
    "august aout agosto",
    "september septembre septiembre setiembre settembre setembro",
    "october octobre octubre oktober ottobre outubro",
    "november novembre noviembre novembro",
    "december decembre diciembre dezember dicembre dezembro",
)
_SEASONS = (
    "spring printemps primavera fruhling",
    "summer ete verano sommer",
    "autumn fall automne otono herbst",
    "winter hiver invierno",
)
_FIRST_SEASON = 21
_DAYS_IN_MONTH = (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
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
        return [[int(value)]] if len(value) < 3 and _is_month(int(value)) else []
    from wellcited.bib.spelled_dates import spelled_months

    return spelled_months(value) if len(value) <= _MAX_LENGTH else []


def month_named(word: str) -> int | None:
    """`word` is folded."""
    if len(word) < 3:
        return None
    found = [number for number, names in enumerate(_MONTHS, 1) if f" {word}" in f" {names}"]
    found = found or [n for n, names in enumerate(_SEASONS, _FIRST_SEASON) if f" {word}" in f" {names}"]
    return found[0] if len(found) == 1 else None


def fold(text: str) -> str:
    """In lower case, without accents."""
    return text.lower() if text.isascii() else re.sub("[\u0300-\u036f]", "", normalize("NFKD", text.lower()))


def parse_date(value: str) -> Date | None:
    """A CSL date, or None if the value cannot be understood, or could be understood in two ways."""
    text = value.strip()
    if not text or len(text) > _MAX_LENGTH:
        return None
    if date := _iso_date(text):
        return date
    from wellcited.bib.spelled_dates import spelled_date

    return spelled_date(text)


def is_valid(parts: list[int]) -> bool:
    _, month, day = [*parts, 1, 1][:3]
    if not _is_month(month):
        return False
    return len(parts) < 3 or (month <= 12 and 1 <= day <= _DAYS_IN_MONTH[month - 1])


def _is_month(number: int) -> bool:
    return 1 <= number <= 12 or _FIRST_SEASON <= number < _FIRST_SEASON + 4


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
        one[0] -= one[0] <= 0
    date: Date = {"date-parts": [*parts, [0]] if is_range and not last else parts}
    return {**date, "circa": True} if any(found[4].strip("?") for found in ends) else date
