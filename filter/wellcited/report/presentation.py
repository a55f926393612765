"""What every report shares: users' text made harmless, excerpts of source lines, and cures."""

from __future__ import annotations

import json
import re
from typing import NamedTuple

from wellcited.core.diagnostics import Diagnostic
from wellcited.core.messages import Message
from wellcited.core.places import Place
from wellcited.report.language import translate

_EXCERPT_LENGTH = 100
_EXCERPT_LEAD = 30
# Control characters, those that reorder or break lines, lone surrogates, and the "##[" of a CI command.
_UNSAFE = "[\0-\x08\n-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]|(?<=##)\\["


def visible(text: str) -> str:
    """One line that can only show itself: each character that would act is spelled out as an escape."""
    if text.isprintable() and "##[" not in text:
        return text
    return re.sub(_UNSAFE, lambda match: _spelled(ord(match[0])), text)


def json_text(data: object) -> str:
    """In ASCII, so that no console can garble it, and with nothing that a terminal or a CI runner obeys."""
    return json.dumps(data, indent=2).replace("##[", "##\\u005b").replace("\x7f", "\\u007f") + "\n"


def _spelled(code: int) -> str:
    return f"\\x{code:02x}" if code < 0x100 else f"\\u{code:04x}"


class Excerpt(NamedTuple):
    """A place's first line, in three parts. Nothing is `marked` when the place is a whole entry or line."""

    before: str
    marked: str
    after: str


def excerpt(place: Place) -> Excerpt:
    """A long line is cut to a window round the place, so a file on one line costs no more than another."""
    text = place.source.text
    line_start = place.start - place.column + 1
    head = text[line_start : line_start + _EXCERPT_LENGTH + 1]
    fits = "\n" in head or "\r" in head or len(head) <= _EXCERPT_LENGTH
    start = line_start if fits else max(line_start, place.start - _EXCERPT_LEAD)
    line = text[start : start + _EXCERPT_LENGTH + 1].partition("\n")[0].partition("\r")[0]
    is_cut = len(line) > _EXCERPT_LENGTH
    line = line[:_EXCERPT_LENGTH]
    first, last = place.start - start, place.end - start
    if (place.start == line_start and last >= len(line)) or (
        last > len(line) and text.startswith("@", place.start)
    ):
        last = first
    parts = ("…" * (start > line_start) + line[:first], line[first:last], line[last:] + "…" * is_cut)
    return Excerpt(*(visible(part.replace("\t", "    ")) for part in parts))


def position(place: Place) -> str:
    return f"{place.source.name}:{place.line}:{place.column}" if place.has_line else place.source.name


def cure_of(diagnostic: Diagnostic) -> Message | None:
    return diagnostic.help or (Message('"wellcited fix" can repair this') if diagnostic.sure_fix else None)


def full_message(diagnostic: Diagnostic, lang: str) -> str:
    """The message with its cure, for the formats that have one text for both."""
    message = diagnostic.message
    if cure := cure_of(diagnostic):
        message = Message("{message}; {cure}", message=message, cure=cure)
    return translate(message, lang)
