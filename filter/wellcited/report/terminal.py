"""Diagnostics as a compiler prints them: the code, the place, the source line and the cure."""

from __future__ import annotations

import os
import sys
import unicodedata
from collections.abc import Iterator, Sequence
from typing import TextIO

from wellcited.core.diagnostics import Diagnostic, Severity
from wellcited.core.messages import Message, WellcitedError
from wellcited.core.places import Place
from wellcited.report.language import translate
from wellcited.report.presentation import (
    counts_by_code,
    cure_of,
    excerpt,
    position,
    severity_name,
    totals,
    visible,
)

# More diagnostics than this do not fit on a screen, so they end in a summary.
_LONG = 5
_COLOURS = {
    "error": "1;31",
    "warning": "1;33",
    "info": "1;36",
    "frame": "1;34",
    "bold": "1",
    "removed": "31",
    "added": "32",
}


def paint(text: str, role: str) -> str:
    return f"\x1b[{_COLOURS[role]}m{text}\x1b[0m"


class _Printer:
    def __init__(self, lang: str, colour: bool) -> None:
        self.lang = lang
        self.colour = colour

    def paint(self, text: str, role: str) -> str:
        return paint(text, role) if self.colour else text

    def say(self, message: Message) -> str:
        return visible(translate(message, self.lang))

    def tag(self, severity: Severity, code: str) -> str:
        return self.paint(f"{self.say(severity_name(severity))}[{code}]", severity)

    def diagnostic(self, diagnostic: Diagnostic) -> Iterator[str]:
        tag = self.tag(diagnostic.severity, diagnostic.code)
        yield f"{tag}: {self.paint(self.say(diagnostic.message), 'bold')}"
        place = diagnostic.place
        margin = " " * max(2, len(str(place.line)) if place else 0)
        if place:
            yield f"{margin}{self.paint('-->', 'frame')} {visible(position(place))}"
            yield from self.source(place, margin, diagnostic.severity)
        if cure := cure_of(diagnostic):
            yield f"{margin} {self.paint('=', 'frame')} {self.say(Message('help: {cure}', cure=cure))}"
        yield ""

    def source(self, place: Place, margin: str, severity: Severity) -> Iterator[str]:
        before, marked, after = excerpt(place)
        if not (before + marked + after).strip():
            return
        bar = self.paint(f"{margin} |", "frame")
        yield bar
        yield f"{self.paint(f'{place.line:>{len(margin)}} |', 'frame')} {before}{marked}{after}"
        if marked or before.strip():
            yield f"{bar} {' ' * _width(before)}{self.paint('^' * max(1, _width(marked)), severity)}"

    def summary(self, diagnostics: Sequence[Diagnostic]) -> Iterator[str]:
        if len(diagnostics) > _LONG:
            for severity, code, count in counts_by_code(diagnostics):
                yield f"{count:>6}  {self.tag(severity, code)}"
            yield ""
        yield self.say(totals(diagnostics))
        if count := sum(bool(each.sure_fix) for each in diagnostics):
            yield self.say(Message('"wellcited fix" can repair {count} of these.', count=count))


def _width(text: str) -> int:
    wide = sum(unicodedata.east_asian_width(character) in "WF" for character in text)
    return len(text) + wide - sum(map(bool, map(unicodedata.combining, text)))


def as_text(
    diagnostics: Sequence[Diagnostic], lang: str, *, colour: bool = False, summary: bool = True
) -> str:
    printer = _Printer(lang, colour)
    lines = [line for diagnostic in diagnostics for line in printer.diagnostic(diagnostic)]
    if summary:
        lines += printer.summary(diagnostics)
    return "".join(f"{line}\n" for line in lines)


def print_diagnostics(diagnostics: Sequence[Diagnostic], stream: TextIO, lang: str) -> None:
    """Print beside a build's other output: nothing when all is well, and a summary only when it is long."""
    if diagnostics:
        text = as_text(diagnostics, lang, colour=wants_colour(stream), summary=len(diagnostics) > _LONG)
        print_text(text, stream)


def print_error(error: WellcitedError, stream: TextIO, lang: str) -> None:
    printer = _Printer(lang, wants_colour(stream))
    tag = printer.paint(printer.say(severity_name("error")), "error")
    print_text(f"wellcited: {tag}: {printer.say(error.message)}\n", stream)


def print_text(text: str, stream: TextIO) -> None:
    """A character that the console's code page lacks is spelled as an escape, not lost or fatal."""
    encoding = stream.encoding or "utf-8"
    stream.write(text.encode(encoding, "backslashreplace").decode(encoding))
    stream.flush()


def wants_colour(stream: TextIO) -> bool:
    if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb" or not stream.isatty():
        return False
    if sys.platform == "win32":
        from colorama import just_fix_windows_console

        just_fix_windows_console()
    return True
