"""The SARIF 2.1.0 report, which code-scanning services and editors read."""

from __future__ import annotations

import os
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any
from urllib.parse import quote

from wellcited.checks.registry import all_rules
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.places import Place
from wellcited.report.language import translate
from wellcited.report.presentation import full_message, json_text
from wellcited.system.files import is_url

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
_LEVELS = {"error": "error", "warning": "warning", "info": "note"}


def as_sarif(diagnostics: Sequence[Diagnostic], lang: str) -> str:
    rules = [
        {
            "id": code,
            "shortDescription": {"text": translate(rule.title, lang)},
            "defaultConfiguration": {"level": _LEVELS[rule.severity]},
        }
        for code, rule in all_rules().items()
    ]
    run = {
        "tool": {"driver": {"name": "wellcited", "version": version("wellcited"), "rules": rules}},
        "language": lang,
        "columnKind": "unicodeCodePoints",
        "results": [_result(each, lang) for each in diagnostics],
    }
    return json_text({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]})


def _result(diagnostic: Diagnostic, lang: str) -> dict[str, Any]:
    # In a SARIF message, [text](target) is a link and {0} a placeholder.
    text = full_message(diagnostic, lang).replace("](", "\\](").replace("{", "{{").replace("}", "}}")
    return {
        "ruleId": diagnostic.code,
        "level": _LEVELS[diagnostic.severity],
        "message": {"text": text},
        "locations": [{"physicalLocation": _location(diagnostic.place)}] if diagnostic.place else [],
    }


def _location(place: Place) -> dict[str, Any]:
    end = place._replace(start=place.end)
    return {
        "artifactLocation": {"uri": _uri(place.source.name)},
        "region": {
            "startLine": place.line,
            "startColumn": place.column,
            "endLine": end.line,
            "endColumn": end.column,
        },
    }


def _uri(name: str) -> str:
    if is_url(name):
        return quote(name, safe="%/:?=&#@+,;")
    if os.path.isabs(name):
        return Path(os.path.abspath(name)).as_uri()
    return quote(os.fsencode(name.replace(os.sep, "/")))
