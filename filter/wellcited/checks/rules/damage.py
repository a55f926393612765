"""The garbled-text rule. The filter applies it too, so clean text must cost next to nothing."""

from __future__ import annotations

import re
from collections.abc import Iterator

from wellcited.bib.entry import Field
from wellcited.bib.faults import ENCODING
from wellcited.checks.declaring import entry_rule
from wellcited.checks.subject import Subject
from wellcited.checks.wording import brief
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.fixes import Fix
from wellcited.core.messages import Message

# Damage in an abstract or in a private note does no harm.
_PRINTED = (
    *(
        "author",
        "editor",
        "translator",
        "title",
        "subtitle",
        "booktitle",
        "journal",
        "journaltitle",
        "series",
    ),
    *("publisher", "school", "institution", "organization", "address", "location", "pages"),
)
_SIGNS = frozenset("ÃÄÅÂÐÑÎÏâï√\ufffd")
# An exporter that keeps to ASCII writes the "Ã" of garbled text as an accent of LaTeX.
_SIGNS_IN_LATEX = ("\\~A", "\\~{A", "\\^a", "\\^{a", "\\^A", "\\^{A")


@entry_rule("garbled-text", "warning", Message("Letters were damaged by a wrong encoding"))
def garbled_text(subject: Subject) -> Iterator[Diagnostic]:
    for field in subject.entry.fields.values():
        value = field.value
        has_sign = not value.isascii() and not _SIGNS.isdisjoint(value)
        if has_sign or (("\\~" in value or "\\^" in value) and any(map(value.__contains__, _SIGNS_IN_LATEX))):
            is_printed = any(subject.find(name) is field for name in _PRINTED)
            if is_printed and not field.inherited and _has_sign_beside_sign(value):
                yield from _damage(subject, field)


def _has_sign_beside_sign(value: str) -> bool:
    """The "â" of "château" stands between plain letters, and no garbled letter does."""
    return "\ufffd" in value or bool(re.search(r"[ÃÄÅÂÐÑÎÏâï√][^A-Za-z]|\\[~^]\{?[Aa]\}*[^A-Za-z}]", value))


def _damage(subject: Subject, field: Field) -> Iterator[Diagnostic]:
    from wellcited.checks.cures.choose_editor import editor_of
    from wellcited.checks.cures.typed_text import LATEX
    from wellcited.checks.evidence.mojibake import is_restored, repairs

    entry, library = subject.entry, subject.review.library
    text = LATEX.text_of(field.value) if entry.format == "bibtex" else field.value
    changes = list(repairs(text))
    words = [text[change.start : change.end].strip(",{}") for change in changes]
    # Where bytes could not be read, the file's own warning has said so.
    if not any(
        fault.rule is ENCODING and fault.place and fault.place.source is field.source
        for fault in library.faults
    ):
        words += [word.strip(",{}") for word in text.split(" ") if "\ufffd" in word]
    if not words:
        return
    cure, fixes, meant = Message("type the damaged letters again"), [], None
    if changes and "\ufffd" not in text and all(is_restored(change.new) for change in changes):
        meant = ", ".join(change.new.strip(",{}") for change in changes)
        cure = Message('write "{text}"', text=brief(meant))
        edit = editor_of(entry, library).change(field, text, changes)
        fixes = [Fix(cure, (edit,), sure=False)] if edit and field.editable else []
    yield Diagnostic(
        garbled_text,
        Message('some letters are garbled in "{text}"', text=brief(", ".join(words))),
        field.value_place,
        key=entry.key,
        fields=(field.name,),
        help=cure,
        suggestion=meant,
        fixes=tuple(fixes),
        words=tuple(words),
    )
