"""The stray-text rule: what a web page, a catalogue or a PDF file leaves in a field."""

from __future__ import annotations

from collections.abc import Iterator

from wellcited.checks.evidence.proof import Proof, Value
from wellcited.checks.rules.suggestions.added_words import added_words
from wellcited.checks.rules.suggestions.stray_signs import cut_by_comment, punctuation, remains, unclosed
from wellcited.checks.rules.suggestions.suggesting import Finding, suggestion
from wellcited.core.messages import Message

_TEXTS = ("title", "booktitle", "journal", "series", "publisher", "address")


@suggestion("stray-text", Message("A field holds text that does not belong in it"))
def stray_text(proof: Proof) -> Iterator[Finding]:
    for value in proof.of_kind(*_TEXTS):
        if "://" not in value.text and (finding := _first_finding(proof, value)):
            yield finding
    for field, _ in proof.names:
        if finding := remains(proof, Value("author", field, field.value)):
            yield finding


def _first_finding(proof: Proof, value: Value) -> Finding | None:
    """One is enough for a field, since two cures of it would overlap."""
    for find in (added_words, cut_by_comment, remains, punctuation, unclosed):
        if finding := find(proof, value):
            return finding
    return None
