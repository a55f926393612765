"""Reading the values of CSL-JSON, whatever their type turns out to be."""

from __future__ import annotations

from wellcited.core.richtext import Rich, plain
from wellcited.core.values.markup import parse_markup
from wellcited.csl.pieces import Text


def as_string(value: object) -> str:
    """Numbers are spelled out and lists of them joined. Any other value of the wrong type is empty."""
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, Rich):
        return plain(value).strip()
    if isinstance(value, (list, tuple)):
        parts = (as_string(part) for part in value if isinstance(part, (str, int, float, Rich)))
        return ", ".join(filter(None, parts))
    if isinstance(value, bool) or not isinstance(value, (int, float)) or not abs(value) < 1e30:
        return ""
    return str(int(value) if value == int(value) else value)


def as_text(value: object) -> Text:
    return value if isinstance(value, Rich) else parse_markup(as_string(value))


def as_integer(value: object) -> int | None:
    if type(value) is int:
        return value if abs(value) < 10**9 else None
    string = as_string(value)
    return int(string) if string.removeprefix("-").isdecimal() and len(string) < 10 else None


def as_flag(value: object) -> bool:
    return value is True or as_string(value).lower() not in ("", "0", "false", "no")
