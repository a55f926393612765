"""The bad-value rule: which test applies to which field."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from wellcited.bib.faults import BAD_VALUE
from wellcited.checks.declaring import entry_rule
from wellcited.checks.flaws import identifier_flaws, name_flaws, number_flaws
from wellcited.checks.subject import Subject, is_blank
from wellcited.checks.wording import Flaw, brief, label
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.messages import Message

Test = Callable[[str], Flaw | None]

_NAME_FIELDS = ("author", "editor", "translator", "bookauthor", "editora", "editorb", "editorc")
_TESTS: dict[str, dict[str, Test]] = {
    "bibtex": {
        **dict.fromkeys(_NAME_FIELDS, name_flaws.bibtex_names),
        **dict.fromkeys(("year", "yearfiled"), number_flaws.year),
        **dict.fromkeys(("date", "origdate", "eventdate", "urldate"), number_flaws.date),
        **dict.fromkeys(("month", "monthfiled"), number_flaws.month),
        "pages": number_flaws.pages,
        "doi": identifier_flaws.doi,
        "url": identifier_flaws.url,
        "isbn": identifier_flaws.isbn,
        "issn": identifier_flaws.issn,
    },
    "csl": {
        **dict.fromkeys(("author", "editor", "translator", "container-author"), name_flaws.separate_names),
        **dict.fromkeys(("issued", "accessed", "original-date", "event-date"), number_flaws.csl_date),
        "page": number_flaws.pages,
        "DOI": identifier_flaws.doi,
        "URL": identifier_flaws.url,
        "ISBN": identifier_flaws.isbn,
        "ISSN": identifier_flaws.issn,
    },
    "ris": {
        **dict.fromkeys(("AU", "A1", "A2", "ED"), name_flaws.separate_names),
        **dict.fromkeys(("PY", "Y1"), number_flaws.year),
        "SP": number_flaws.pages,
        "DO": identifier_flaws.doi,
    },
}
# RIS has one tag, SN, for ISBNs, ISSNs and report numbers, so the type tells which it is.
_TESTS_BY_TYPE: dict[str, dict[str, Test]] = {
    "article": {
        **dict.fromkeys(("isbn", "ISBN"), identifier_flaws.isbn_of_article),
        "SN": identifier_flaws.issn,
    },
    "book": {"SN": identifier_flaws.isbn},
    "incollection": {"SN": identifier_flaws.isbn},
}


@entry_rule(BAD_VALUE.code, BAD_VALUE.severity, BAD_VALUE.title)
def bad_value(subject: Subject) -> Iterator[Diagnostic]:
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
            yield Diagnostic(
                bad_value, message, field.value_place, key=entry.key, fields=(name,), help=flaw.cure
            )
