"""Declaring a suggestion: its function reads a proof, and says what it finds and how to cure it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from wellcited.bib.entry import Field
from wellcited.checks.declaring import EntryRule, LibraryRule, entry_rule, library_rule
from wellcited.checks.evidence.proof import Proof, proof_of
from wellcited.checks.rules.bad_values import bad_value, flaw_of
from wellcited.checks.rules.damage import garbled_text
from wellcited.checks.subject import Review, Role, Subject
from wellcited.checks.wording import brief
from wellcited.core.diagnostics import Diagnostic, Related, Rule
from wellcited.core.fixes import Edit, Fix
from wellcited.core.messages import Message


class Finding(NamedTuple):
    """The `edits` make the `cure`. If the file's editor declined any of them, there is no fix."""

    field: Field
    message: Message
    cure: Message
    words: Sequence[str] = ()
    edits: Sequence[Edit | None] = ()
    meant: str | None = None
    in_zotero: Message | None = None
    related: tuple[Related, ...] = ()


def suggestion(code: str, title: Message) -> Callable[[Callable[[Proof], Iterable[Finding]]], EntryRule]:
    def declare(read: Callable[[Proof], Iterable[Finding]]) -> EntryRule:
        @entry_rule(code, "info", title)
        def rule(subject: Subject) -> list[Diagnostic]:
            findings = read(proof_of(subject)) if subject.is_work else ()
            return [
                _diagnostic(rule, subject, each) for each in findings if not _is_warned(subject, each.field)
            ]

        return rule

    return declare


def comparison(
    code: str, title: Message
) -> Callable[[Callable[[Sequence[Proof]], Iterable[tuple[Proof, Finding]]]], LibraryRule]:
    """The same, for a function that needs the proofs of all the cited works."""

    def declare(read: Callable[[Sequence[Proof]], Iterable[tuple[Proof, Finding]]]) -> LibraryRule:
        @library_rule(code, "info", title)
        def rule(review: Review) -> Iterator[Diagnostic]:
            used = [each for each in review.subjects if each.is_work and each.role is not Role.UNCITED]
            for proof, finding in read([proof_of(subject) for subject in used]):
                if not _is_warned(proof.subject, finding.field):
                    yield _diagnostic(rule, proof.subject, finding)

        return rule

    return declare


def write(text: str) -> Message:
    return Message('write "{text}"', text=brief(text))


def listed(texts: Iterable[str]) -> str:
    return brief("; ".join(dict.fromkeys(texts)))


def _is_warned(subject: Subject, field: Field) -> bool:
    warnings = [*subject.entry.faults, *garbled_text.find(subject)]
    if flaw_of(subject, field):
        warnings += bad_value.find(subject)
    return any(field.name in each.fields and each.severity != "info" for each in warnings)


def _diagnostic(rule: Rule, subject: Subject, finding: Finding) -> Diagnostic:
    edits = tuple(filter(None, finding.edits))
    can_fix = edits and len(edits) == len(finding.edits)
    return Diagnostic(
        rule,
        finding.message,
        finding.field.value_place,
        key=subject.entry.key,
        fields=(finding.field.name,),
        help=finding.cure,
        suggestion=finding.meant,
        fixes=(Fix(finding.cure, edits, sure=False),) if can_fix else (),
        related=finding.related,
        words=tuple(dict.fromkeys(finding.words)),
        in_zotero=finding.in_zotero,
    )
