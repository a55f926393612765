"""The bad-value rule: which test applies to which field."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from wellcited.bib.bibtex.fields import VERBATIM_FIELDS
from wellcited.bib.entry import Entry, Field
from wellcited.bib.faults import BAD_VALUE
from wellcited.bib.latex.latex_reader import to_plain
from wellcited.checks.declaring import entry_rule
from wellcited.checks.equivalents import ris_tags
from wellcited.checks.flaws import identifier_flaws, name_flaws, number_flaws
from wellcited.checks.mending import removed, renamed, revalued
from wellcited.checks.subject import Subject, is_blank
from wellcited.checks.wording import Flaw, brief, label
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.fixes import Fix
from wellcited.core.messages import Message
from wellcited.core.richtext import Rich, plain
from wellcited.core.variables import CSL_NAMES, word_set

Test = Callable[[str], Flaw | None]

_NAME_FIELDS = ("author", "editor", "translator", "bookauthor", "editora", "editorb", "editorc")
_BIBTEX_TESTS: dict[str, Test] = {
    **dict.fromkeys(_NAME_FIELDS, name_flaws.bibtex_names),
    **dict.fromkeys(("year", "yearfiled"), number_flaws.year),
    **dict.fromkeys(("date", "origdate", "eventdate", "urldate"), number_flaws.date),
    **dict.fromkeys(("month", "monthfiled"), number_flaws.month),
}
_CSL_DATES = ("issued", "accessed", "original-date", "event-date")
# These are tested alike in every format, by their names in CSL.
_TEXT_TESTS: dict[str, Test] = {
    "page": number_flaws.pages,
    "DOI": identifier_flaws.doi,
    "URL": identifier_flaws.url,
    "ISBN": identifier_flaws.isbn,
    "ISSN": identifier_flaws.issn,
}
_BIBTEX_TEXTS = {"pages": "page", "doi": "DOI", "url": "URL", "isbn": "ISBN", "issn": "ISSN"}
_TESTED = {
    "bibtex": {*_BIBTEX_TESTS, *_BIBTEX_TEXTS},
    "csl": {*CSL_NAMES, *_CSL_DATES, *_TEXT_TESTS},
    "ris": word_set("AU A1 A2 A3 A4 ED PY Y1 SP DO SN"),
}


@entry_rule(BAD_VALUE.code, BAD_VALUE.severity, BAD_VALUE.title)
def bad_value(subject: Subject) -> Iterator[Diagnostic]:
    entry = subject.entry
    tested = _TESTED[entry.format]
    for name, field in entry.fields.items():
        flaw = flaw_of(subject, field) if name in tested and not field.inherited else None
        if flaw and not _prints_right(subject, field, flaw):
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
    entry, name, value = subject.entry, field.name, field.value.strip()
    if is_blank(field):
        return None
    if entry.format == "ris":
        return _flaw_of_tag(subject, field)
    if variable := _text_variable(entry, name):
        return _flaw_of_text(subject, variable, value)
    if entry.format == "bibtex":
        return _BIBTEX_TESTS[name](value) if name in _BIBTEX_TESTS else None
    if name in CSL_NAMES:
        return _first(map(name_flaws.csl_name, entry.data.get(name, ())))
    return number_flaws.csl_date(value) if name in _CSL_DATES else None


def _flaw_of_tag(subject: Subject, field: Field) -> Flaw | None:
    """What a RIS tag holds depends on its record."""
    variables = [variable for variable, tags in ris_tags(subject.entry).items() if field.name in tags]
    if not CSL_NAMES.isdisjoint(variables):
        return _first(map(name_flaws.ris_name, subject.entry.data[field.name]))
    if "issued" in variables:
        return number_flaws.year(field.value)
    if field.name == "SN" and subject.type not in ("article", "book", "incollection"):
        return None
    # One line may hold both an ISSN and an ISBN, which the reader has told apart.
    texts = {name: _printed(subject, name) if field.name == "SN" else field.value for name in variables}
    return _first(
        _flaw_of_text(subject, name, text) for name, text in texts.items() if text and name in _TEXT_TESTS
    )


def _text_variable(entry: Entry, name: str) -> str | None:
    if entry.format == "bibtex":
        return _BIBTEX_TEXTS.get(name)
    return {"SP": "page", "DO": "DOI"}.get(name, name if name in _TEXT_TESTS else None)


def _flaw_of_text(subject: Subject, variable: str, text: str) -> Flaw | None:
    if variable == "ISBN" and subject.type == "article":
        return identifier_flaws.isbn_of_article(text)
    return _TEXT_TESTS[variable](text)


def _prints_right(subject: Subject, field: Field, flaw: Flaw) -> bool:
    """The readers leave out what exporters write for "none", and mend what has only one meaning."""
    variable = _text_variable(subject.entry, field.name)
    if variable is None:
        return False
    if printed := _printed(subject, variable):
        return _flaw_of_text(subject, variable, printed) is None
    return flaw.values == ("",)


def _printed(subject: Subject, variable: str) -> str:
    value = subject.item.get(variable, "")
    return plain(value) if isinstance(value, Rich) else str(value)


def _first(flaws: Iterable[Flaw | None]) -> Flaw | None:
    return next(filter(None, flaws), None)


def _fixes(subject: Subject, field: Field, flaw: Flaw) -> Iterator[Fix]:
    entry = subject.entry
    for value in flaw.values:
        yield from revalued(entry, field, value) if value else removed(entry, field)
    for name in subject.names_to_ask([flaw.home] if flaw.home else []):
        yield from renamed(entry, field, name)
