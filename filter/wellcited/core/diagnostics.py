"""What is wrong, where, and how to cure it."""

from __future__ import annotations

from typing import Literal, NamedTuple

from wellcited.core.messages import Message
from wellcited.core.places import Place

Severity = Literal["error", "warning", "info"]
# The severities that fail a build or a check, for each value of "fail on".
FAIL_LEVELS = {"never": (), "error": ("error",), "warning": ("error", "warning")}

SEVERITIES: dict[str, Severity] = {
    "unknown-key": "error",
    "syntax": "error",
    "duplicate-key": "error",
    "over-limit": "error",
    "missing-field": "warning",
    "misspelled-field": "warning",
    "unknown-type": "warning",
    "duplicate-field": "warning",
    "conflicting-fields": "warning",
    "undefined-string": "warning",
    "bad-crossref": "warning",
    "bad-value": "warning",
    "duplicate-work": "warning",
    "encoding": "warning",
    "bad-option": "warning",
    "not-printed": "warning",
    "ignored-field": "info",
    "missing-sort-key": "info",
    "unused-entry": "info",
    "style-gap": "info",
}


class Repair(NamedTuple):
    """A sure cure that `wellcited fix` may apply: the text at `place` becomes `replacement`."""

    place: Place
    replacement: str


class Diagnostic(NamedTuple):
    code: str
    message: Message
    place: Place | None = None
    key: str | None = None
    fields: tuple[str, ...] = ()
    help: Message | None = None
    suggestion: str | None = None
    repair: Repair | None = None
    # A fault in an entry that the document does not use is only information.
    unused: bool = False

    @property
    def severity(self) -> Severity:
        return "info" if self.unused else SEVERITIES[self.code]


class Mention(NamedTuple):
    """A key that a document cites, and where, if its source text is at hand."""

    key: str
    place: Place | None = None
