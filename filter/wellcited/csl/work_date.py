"""A regular date, in the form that rendering wants."""

from __future__ import annotations

from typing import NamedTuple

from wellcited.core.values import item_types
from wellcited.core.values.calendar_words import FIRST_SEASON
from wellcited.core.values.dates import Marks, year_marks
from wellcited.csl.pieces import Text, as_text

_NO_MARKS = Marks(), Marks()


class Day(NamedTuple):
    """0 for a part that is not known. Months 21 to 24 are the seasons."""

    year: int = 0
    month: int = 0
    day: int = 0


class Date(NamedTuple):
    """An open range has an `end` with no year. `season` is free text that stands in for the month.

    `marks` go round the first and the last year: the brackets of "[1796]", or the "?" of "1936?".
    """

    start: Day
    end: Day | None = None
    circa: bool = False
    season: str = ""
    literal: Text | None = None
    marks: tuple[Marks, Marks] = _NO_MARKS


def work_date(date: item_types.Date, style_marks_circa: bool) -> Date:
    """A typed "ca." gives way to the style's own mark for an approximate date, if the style has one."""
    circa = date.get("circa", False)
    if "literal" in date:
        return Date(Day(), circa=circa, literal=as_text(date["literal"]))
    start, *rest = map(_day, date["date-parts"])
    season = "" if start.month else date.get("season", "")
    if isinstance(season, int):
        start, season = Day(start.year, FIRST_SEASON + season - 1), ""
    marks = year_marks(date["raw"]) if "raw" in date else _NO_MARKS
    if circa and marks != _NO_MARKS:
        first, last = marks
        if style_marks_circa and not (first.after or last.after):
            marks = _NO_MARKS
        else:
            circa = False
    return Date(start, rest[0] if rest and rest[0] != start else None, circa, season, marks=marks)


def _day(parts: list[int]) -> Day:
    day = Day(*parts)
    # CSL JSON has the four seasons as the months 13 to 16, 17 to 20 and 21 to 24.
    return Day(day.year, FIRST_SEASON + (day.month - 13) % 4) if day.month > 12 else day
