"""The bad-value rule: which test applies to which field."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from wellcited.bib.bibtex.fields import VERBATIM_FIELDS
from wellcited.bib.entry import Field
from wellcited.bib.faults import BAD_VALUE
from wellcited.bib.latex.latex_reader import to_plain
from wellcited.checks.declaring import entry_rule
from wellcited.checks.flaws import identifier_flaws, name_flaws, number_flaws
from wellcited.checks.mending import removed, renamed, revalued
from wellcited.checks.subject import Subject, is_blank
from wellcited.checks.wording import Flaw, brief, label
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.fixes import Fix
from wellcited.core.messages import Message
from wellcited.core.variables import CSL_NAMES, word_set

Test = Callable[[str], Flaw | None]

_NAME_FIELDS = ("author", "editor", "translator", "bookauthor", "editora", "editorb", "editorc")
# These formats hold each name apart.
_LISTED_NAMES = {"bibtex": frozenset(), "csl": CSL_NAMES, "ris": word_set("AU A1 A2 A3 A4 ED")}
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
        **dict.fromkeys(("issued", "accessed", "original-date", "event-date"), number_flaws.csl_date),
        "page": number_flaws.pages,
        "DOI": identifier_flaws.doi,
        "URL": identifier_flaws.url,
        "ISBN": identifier_flaws.isbn,
        "ISSN": identifier_flaws.issn,
    },
    "ris": {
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
_TESTED = frozenset().union(*_TESTS.values(), *_TESTS_BY_TYPE.values(), *_LISTED_NAMES.values())


@entry_rule(BAD_VALUE.code, BAD_VALUE.severity, BAD_VALUE.title)
def bad_value(subject: Subject) -> Iterator[Diagnostic]:
    entry = subject.entry
    for name, field in entry.fields.items():
        if name in _TESTED and not field.inherited and (flaw := flaw_of(subject, field)):
            message = Message(
                '{entry} has {field} "{value}": {flaw}',
                entry=label(entry),
                field=name,
                value=brief(field.value),
                flaw=flaw.cause,
            )
            words = flaw.words or field.value
            yield Diagnostic(
                bad_value,
                message,
                field.value_place,
                key=entry.key,
                fields=(name,),
                help=flaw.cure,
                fixes=tuple(_fixes(subject, field, flaw)),
                words=(
                    to_plain(words) if entry.format == "bibtex" and name not in VERBATIM_FIELDS else words,
                ),
            )


def flaw_of(subject: Subject, field: Field) -> Flaw | None:
    entry = subject.entry
    if is_blank(field):
        return None
    if field.name in _LISTED_NAMES[entry.format]:
        test_name = name_flaws.ris_name if entry.format == "ris" else name_flaws.csl_name
        return next(filter(None, map(test_name, entry.data.get(field.name, ()))), None)
    test = _TESTS_BY_TYPE.get(subject.type, {}).get(field.name) or _TESTS[entry.format].get(field.name)
    return test(field.value.strip()) if test else None


def _fixes(subject: Subject, field: Field, flaw: Flaw) -> Iterator[Fix]:
    entry = subject.entry
    for value in flaw.values:
        yield from revalued(entry, field, value) if value else removed(entry, field)
    for name in subject.names_to_ask([flaw.home] if flaw.home else []):
        yield from renamed(entry, field, name)
