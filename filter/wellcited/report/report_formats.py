"""Choosing a report's format, and writing files."""

from __future__ import annotations

from collections.abc import Sequence

from wellcited.core.diagnostics import Diagnostic
from wellcited.core.richtext import Rich
from wellcited.report.github import as_github
from wellcited.report.json_report import as_json
from wellcited.report.section import Section
from wellcited.report.terminal import as_text
from wellcited.system.safe_writing import refuse_unwritten_format, write_file

FORMATS = ("text", "json", "sarif", "github", "html")
_SUFFIXES = {".sarif": "sarif", ".sarif.json": "sarif", ".json": "json", ".html": "html", ".htm": "html"}


def format_of(path: str) -> str:
    return next((name for suffix, name in _SUFFIXES.items() if path.lower().endswith(suffix)), "text")


def render_report(format_name: str, sections: Sequence[Section], lang: str, colour: bool = False) -> str:
    diagnostics = [each for section in sections for each in section.diagnostics]
    if format_name == "html":
        from wellcited.report.html_report import as_html

        return as_html(sections, lang)
    if format_name == "sarif":
        from wellcited.report.sarif import as_sarif

        return as_sarif(diagnostics, lang)
    if format_name == "json":
        return as_json(diagnostics, lang)
    if format_name == "github":
        return as_github(diagnostics, lang)
    return as_text(diagnostics, lang, colour=colour)


def write_report(
    path: str, diagnostics: Sequence[Diagnostic], lang: str, references: Sequence[tuple[str, Rich]] = ()
) -> None:
    refuse_unwritten_format(path)
    report = render_report(format_of(path), [Section("", diagnostics, references)], lang)
    write_file(path, report.encode("utf-8", "backslashreplace"))
