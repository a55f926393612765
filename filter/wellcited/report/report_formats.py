"""Choosing a report's format, and writing files."""

from __future__ import annotations

import errno
import os
import stat
from collections.abc import Sequence

from wellcited.core.diagnostics import Diagnostic
from wellcited.core.messages import Message, WellcitedError
from wellcited.core.richtext import Rich
from wellcited.report.github import as_github
from wellcited.report.json_report import as_json
from wellcited.report.section import Section
from wellcited.report.terminal import as_text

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
    report = render_report(format_of(path), [Section("", diagnostics, references)], lang)
    write_file(path, report.encode("utf-8", "backslashreplace"))


def write_file(path: str, content: bytes) -> None:
    """Write all or nothing: a failure half-way leaves the file as it was."""
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            # A pipe or a device cannot be replaced.
            with open(path, "wb") as stream:
                stream.write(content)
        else:
            _replace(os.path.realpath(path), content)
    except OSError as error:
        raise WellcitedError(
            Message("cannot write {name}: {cause}", name=path, cause=error.strerror)
        ) from error


def _replace(path: str, content: bytes) -> None:
    exists = os.path.exists(path)
    if exists and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    draft = os.path.join(os.path.dirname(path), f".wellcited-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            if exists:
                os.chmod(draft, stat.S_IMODE(os.stat(path).st_mode))
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, path)
    finally:
        if os.path.exists(draft):
            os.remove(draft)
