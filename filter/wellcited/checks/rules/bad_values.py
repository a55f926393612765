"""The bad-value rule: which test applies to which field."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from wellcited.checks.flaws import identifier_flaws as identifiers
from wellcited.checks.flaws import name_flaws as names
from wellcited.checks.flaws import number_flaws as numbers
from wellcited.checks.subject import Subject, is_blank
from wellcited.checks.wording import Flaw, brief, label
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.messages import Message

Test = Callable[[str], Flaw | None]

_NAME_FIELDS = ("author", "editor", "translator", "bookauthor", "editora", "editorb", "editorc")
_TESTS: dict[str, dict[str, Test]] = {
    "bibtex": {
        **dict.fromkeys(_NAME_FIELDS, names.bibtex_names),
        **dict.fromkeys(("year", "yearfiled"), numbers.year),
        **dict.fromkeys(("date", "origdate", "eventdate", "urldate"), numbers.date),
        **dict.fromkeys(("month", "monthfiled"), numbers.month),
        "pages": numbers.pages,
        "doi": identifiers.doi,
        "url": identifiers.url,
        "isbn": identifiers.isbn,
        "issn": identifiers.issn,
    },
    "csl": {
        **dict.fromkeys(("author", "editor", "translator", "container-author"), names.separate_names),
        **dict.fromkeys(("issued", "accessed", "original-date", "event-date"), numbers.csl_date),
        "page": numbers.pages,
        "DOI": identifiers.doi,
        "URL": identifiers.url,
        "ISBN": identifiers.isbn,
        "ISSN": identifiers.issn,
    },
    "ris": {
        **dict.fromkeys(("AU", "A1", "A2", "ED"), names.separate_names),
        **dict.fromkeys(("PY", "Y1"), numbers.year),
        "SP": numbers.pages,
        "DO": identifiers.doi,
    },
}
# RIS has one tag, SN, for ISBNs, ISSNs and report numbers, so the type tells which it is.
_TESTS_BY_TYPE: dict[str, dict[str, Test]] = {
    "article": {**dict.fromkeys(("isbn", "ISBN"), identifiers.isbn_of_article), "SN": identifiers.issn},
    "book": {"SN": identifiers.isbn},
    "incollection": {"SN": identifiers.isbn},
}


def bad_values(subject: Subject) -> Iterator[Diagnostic]:
    entry = subject.entry
    tests = _TESTS[entry.format]
    special = _TESTS_BY_TYPE.get(subject.type, {})
    for name, field in entry.fields.items():
        test = special.get(name) or tests.get(name)
        if test and not field.inherited and not is_blank(field) and (flaw := test(field.value.strip())):
            message = Message(
                '{entry} has {field} "{value}": {flaw}',
                entry=label(entry),
                field=name,
                value=brief(field.value),
                flaw=flaw.cause,
            )
            yield Diagnostic("bad-value", message, field.value_place, entry.key, (name,), flaw.cure)
