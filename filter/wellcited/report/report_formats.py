"""Choosing a report's format, and writing it."""

from __future__ import annotations

from wellcited.report.github import as_github
from wellcited.report.json_report import as_json
from wellcited.report.section import Report
from wellcited.report.text_report import as_text_report
from wellcited.system.safe_writing import refuse_unwritten_format, write_file

FORMATS = ("text", "json", "sarif", "github", "html")
_SUFFIXES = {".sarif": "sarif", ".sarif.json": "sarif", ".json": "json", ".html": "html", ".htm": "html"}


def format_of(path: str) -> str:
    return next((name for suffix, name in _SUFFIXES.items() if path.lower().endswith(suffix)), "text")


def render_report(format_name: str, report: Report, lang: str, colour: bool = False) -> str:
    # These two take a while to load, and few runs need them.
    if format_name == "html":
        from wellcited.report.html_report import as_html

        return as_html(report, lang)
    if format_name == "sarif":
        from wellcited.report.sarif import as_sarif

        return as_sarif(report, lang)
    if format_name == "json":
        return as_json(report.diagnostics, lang)
    if format_name == "github":
        return as_github(report.diagnostics, lang)
    return as_text_report(report, lang, colour)


def write_report(path: str, report: Report, lang: str) -> None:
    refuse_unwritten_format(path)
    write_file(path, render_report(format_of(path), report, lang).encode("utf-8", "backslashreplace"))
