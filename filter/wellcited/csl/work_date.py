"""A date as CSL-JSON gives it: in parts, as a raw string or as a literal."""

from __future__ import annotations

import re
from typing import NamedTuple

from wellcited.core.richtext import Rich
from wellcited.csl.json_values import as_flag, as_integer, as_string, as_text
from wellcited.csl.pieces import Text

FIRST_SEASON = 21
_SEASONS = ("spring", "summer", "autumn", "winter")
_MONTHS = "january february march april may june july august september october november december"
_ISO = r"(-?\d{1,4})(?:-(\d\d?)(?:-(\d\d?)(?:[T ]\d\d:[\d:.+Z-]*)?)?)?"
_LONGEST_RAW = 100


class Day(NamedTuple):
    """0 for a part that is not known. Months 21 to 24 are the seasons."""

    year: int = 0
    month: int = 0
    day: int = 0


class Date(NamedTuple):
    """An open range has an `end` with no year. `season` is free text that stands in for the month."""

    start: Day
    end: Day | None = None
    circa: bool = False
    season: str = ""
    literal: Text | None = None


def read_date(value: object) -> Date | None:
    if not isinstance(value, dict):
        is_list = isinstance(value, (list, tuple)) and not isinstance(value, Rich)
        value = {"date-parts" if is_list else "raw": value}
    circa = as_flag(value.get("circa", ""))
    if literal := as_string(value.get("literal", "")):
        if literal.count("_") == 1 and literal.replace("_", "").isdecimal():
            return _parse_raw(literal.replace("_", "/"))  # how pandoc once wrote a range of years
        return Date(Day(), circa=circa, literal=as_text(value["literal"]))
    parts = value.get("date-parts") or [[value.get(part) for part in Day._fields]]
    if not isinstance(parts, (list, tuple)):
        parts = [parts]
    if not isinstance(parts[0], (list, tuple)):
        parts = [parts]
    start, *rest = (_read_day(part) for part in parts[:2])
    if not start.year:
        raw = as_string(value.get("raw")) or as_string(parts[0]).strip("0, ")
        date = _parse_raw(raw) if raw else None
        return date and date._replace(circa=circa or date.circa)
    season = as_string(value.get("season", "")) if not start.month else ""
    if season in ("1", "2", "3", "4"):
        start, season = Day(start.year, FIRST_SEASON + int(season) - 1), ""
    return Date(start, rest[0] if rest and rest[0] != start and parts[1] else None, circa, season)


def _read_day(parts: object) -> Day:
    numbers = [as_integer(part) or 0 for part in parts[:3]] if isinstance(parts, (list, tuple)) else []
    year, month, day = [*numbers, 0, 0, 0][:3]
    if 13 <= month <= 24:
        return Day(year, FIRST_SEASON + (month - 13) % 4)
    return Day(year, month, day if 1 <= day <= 31 else 0) if 1 <= month <= 12 else Day(year)


def _parse_raw(raw: str) -> Date:
    """Understand ISO 8601 and English dates, and their ranges. Anything else is a literal."""
    literal = Date(Day(), literal=as_text(raw))
    if len(raw) > _LONGEST_RAW:
        return literal
    bare = re.sub(r"(?i)^(?:circa|ca?\.?)\s*(?=\d)|[?~%]", "", raw).strip()
    if (day := _parse_day(bare)) and day.year:
        return Date(day, circa=bare != raw)
    for dash in re.finditer(r"--|[/–—-]| to ", bare):
        first, second = bare[: dash.start()].strip(), bare[dash.end() :].strip()
        start, end = _parse_day(first), Day() if second in ("", "..") else _parse_day(second)
        if start is None or end is None:
            continue
        if first.isdecimal() and len(first) <= 2 and end.day:
            start = end._replace(day=int(first))
        start = start._replace(year=start.year or end.year)
        if start.year and (end == Day() or end > start):
            return Date(start, end, bare != raw)
    return literal


def _parse_day(text: str) -> Day | None:
    if iso := re.fullmatch(_ISO, text):
        day = _read_day(iso.groups())
        whole = (not iso[2] or day.month == int(iso[2])) and (not iso[3] or day.day)
        return day if whole else None
    words = text.lower().replace(",", " ").replace(".", " ").replace("fall", "autumn").split()
    months = [number for word in words if (number := _month_number(word))]
    numbers = [re.sub(r"(?<=\d)(st|nd|rd|th)$", "", word) for word in words if not _month_number(word)]
    years = [number for number in numbers if len(number) > 2]
    days = [number for number in numbers if len(number) <= 2]
    if len(months) != 1 or len(years) > 1 or len(days) > 1 or not all(map(str.isdecimal, numbers)):
        return None
    day = _read_day([*(years or ["0"]), *months, *days])
    return day if bool(day.day) == bool(days) else None


def _month_number(word: str) -> int:
    if word in _SEASONS:
        return FIRST_SEASON + _SEASONS.index(word)
    months = enumerate(_MONTHS.split(), 1)
    return next((number for number, month in months if len(word) > 2 and month.startswith(word)), 0)
