"""Declaring a rule: its code, severity, title and function, all in one place."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from wellcited.checks.subject import Review, Subject
from wellcited.core.diagnostics import Diagnostic, Rule, Severity
from wellcited.core.messages import Message

EntryTest = Callable[[Subject], Iterable[Diagnostic]]
LibraryTest = Callable[[Review], Iterable[Diagnostic]]


class EntryRule(Rule):
    find: EntryTest


class LibraryRule(Rule):
    find: LibraryTest


def entry_rule(
    code: str, severity: Severity, title: Message, *, inventory: bool = False, own: bool = False
) -> Callable[[EntryTest], EntryRule]:
    """Make a function that looks at one entry into a rule. Its diagnostics name it as their rule."""

    def declare(find: EntryTest) -> EntryRule:
        rule = EntryRule(code, severity, title, inventory=inventory, own=own)
        rule.find = find
        return rule

    return declare


def library_rule(
    code: str, severity: Severity, title: Message, *, inventory: bool = False, own: bool = False
) -> Callable[[LibraryTest], LibraryRule]:
    """The same, for a function that compares entries with each other or with the document's citations."""

    def declare(find: LibraryTest) -> LibraryRule:
        rule = LibraryRule(code, severity, title, inventory=inventory, own=own)
        rule.find = find
        return rule

    return declare
