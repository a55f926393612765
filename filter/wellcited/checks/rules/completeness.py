"""Rules about an entry's type, and about which fields it has."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from wellcited.checks.declaring import entry_rule
from wellcited.checks.equivalents import csl_types
from wellcited.checks.field_names import BIBLATEX_NAMES
from wellcited.checks.profiles.profile import built_in
from wellcited.checks.rules.spelling import misspelled_field
from wellcited.checks.subject import Subject
from wellcited.checks.wording import brief, either, in_case_of, label
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.fixes import Fix, replacing
from wellcited.core.messages import Message
from wellcited.core.near_miss import did_you_mean, near_miss
from wellcited.core.places import Place


@entry_rule("missing-field", "warning", Message("A required field is missing or empty"), own=True)
def missing_field(subject: Subject) -> Iterator[Diagnostic]:
    if not subject.is_work and not subject.has_known_type:
        return
    entry = subject.entry
    # A field that was refused for its size is there, and has been reported.
    refused = {name for fault in entry.faults if fault.code == "over-limit" for name in fault.fields}
    for choice in subject.rules.required:
        if (
            not subject.meets(choice)
            and (names := subject.names_to_ask(choice))
            and refused.isdisjoint(names)
        ):
            message = Message("{entry} has no {field}", entry=label(entry), field=either(names))
            cure = _cure(subject, names)
            yield Diagnostic(missing_field, message, entry.place, key=entry.key, fields=names, help=cure)


def _cure(subject: Subject, names: Sequence[str]) -> Message:
    entry = subject.entry
    for slip in misspelled_field.find(subject):
        if slip.place and slip.suggestion in subject.rules.spellings(names):
            return Message(
                'line {line} has "{typed}"; did you mean "{name}"?',
                line=slip.place.line,
                typed=slip.fields[0],
                name=slip.suggestion,
            )
    for name in names:
        if empty := entry.fields.get(name):
            return Message("fill in the empty {field} on line {line}", field=name, line=empty.place.line)
        if name in BIBLATEX_NAMES and subject.find(BIBLATEX_NAMES[name]):
            return Message(
                "the profile {profile} does not count {other} as {field}",
                profile=subject.profile.name,
                other=BIBLATEX_NAMES[name],
                field=name,
            )
    if (
        entry.format == "bibtex"
        and names[0] == "author"
        and subject.type == "book"
        and subject.find("editor")
    ):
        return Message("in BibLaTeX, a book that has only editors is a @collection")
    template = {"bibtex": "{} = {{…}}", "ris": "{}  - …", "csl": '"{}": …'}[entry.format]
    return Message("add {line}", line=either([template.format(name) for name in names]))


@entry_rule("unknown-type", "warning", Message("An entry's type is unknown"), own=True)
def unknown_type(subject: Subject) -> Iterator[Diagnostic]:
    if subject.has_known_type or not subject.is_work:
        return
    entry = subject.entry
    key = brief(entry.key)
    if entry.type:
        message = Message('"{key}" has the unknown type "{type}"', key=key, type=brief(entry.type))
    else:
        message = Message('"{key}" has no type', key=key)
    meant, cure = _type_meant(subject)
    repair = _retyped(subject, meant) if meant and entry.format == "bibtex" else None
    yield Diagnostic(
        unknown_type,
        message,
        entry.place,
        key=entry.key,
        help=did_you_mean(meant) if meant else cure,
        suggestion=meant,
        fixes=(repair,) if repair else (),
    )


def _type_meant(subject: Subject) -> tuple[str | None, Message]:
    """The likely type, and what to advise if there is none."""
    typed = subject.entry.type
    if subject.entry.format == "ris":
        return None, Message("choose a type such as {types}", types=either(("JOUR", "BOOK", "CHAP")))
    if subject.entry.format == "csl":
        from_bibtex = (name for name, bibtex in csl_types().items() if bibtex == typed)
        cure = Message("choose a type such as {types}", types=either(("article-journal", "book", "chapter")))
        return next(from_bibtex, None) or near_miss(typed, csl_types()), cure
    if built_in("biblatex").rules(typed):
        return None, Message("this is a BibLaTeX type, which the profiles stylo and biblatex accept")
    cure = Message('choose a type from the list that "wellcited types" prints')
    return near_miss(typed, subject.profile.types()), cure


def _retyped(subject: Subject, meant: str) -> Fix | None:
    """Sure only when no other type comes close, and the word is too long to be another one by chance."""
    place = subject.entry.place
    rivals = [name for name in subject.profile.types() if name != meant]
    head = re.match(r"@\s*([A-Za-z]+)\s*[{(]", place.text)
    if not head or len(meant) < 6 or near_miss(subject.entry.type, rivals):
        return None
    word = Place(place.source, place.start + head.start(1), place.start + head.end(1))
    return replacing(word, in_case_of(head[1], meant), sure=True)


@entry_rule("conflicting-fields", "warning", Message("Two fields do not go together"), own=True)
def conflicting_fields(subject: Subject) -> Iterator[Diagnostic]:
    if subject.is_work:
        yield from _forbidden_pairs(subject)
        yield from _disagreeing_dates(subject)


def _forbidden_pairs(subject: Subject) -> Iterator[Diagnostic]:
    entry = subject.entry
    for pair in subject.rules.conflicts:
        # BibTeX excuses what an entry inherits: a chapter's author goes well with its book's editor.
        given = [field for name in pair if (field := subject.find(name)) and not field.inherited]
        if len(given) > 1:
            names = tuple(field.name for field in given)
            yield Diagnostic(
                conflicting_fields,
                Message(
                    "{entry} has both {first} and {second}",
                    entry=label(entry),
                    first=names[0],
                    second=names[1],
                ),
                max((field.place for field in given), key=lambda place: place.start),
                key=entry.key,
                fields=names,
                help=Message("keep one of them: BibTeX's standard styles print only {field}", field=names[0])
                if subject.profile.name == "bibtex"
                else Message("keep one of them"),
            )


def _disagreeing_dates(subject: Subject) -> Iterator[Diagnostic]:
    entry = subject.entry
    year, date = entry.fields.get("year"), entry.fields.get("date")
    if not year or not date or year.inherited or date.inherited:
        return
    years = re.findall(r"\d{4}", date.value)
    if years and re.fullmatch(r"\d{4}", year.value) and year.value not in years:
        message = Message(
            "{entry} has the year {year} but the date {date}",
            entry=label(entry),
            year=year.value,
            date=brief(date.value),
        )
        cure = Message("keep the one that is right; the year of a first edition goes in origdate")
        yield Diagnostic(
            conflicting_fields, message, year.place, key=entry.key, fields=("year", "date"), help=cure
        )


@entry_rule("missing-sort-key", "info", Message("An entry has no name to be sorted by"), inventory=True)
def missing_sort_key(subject: Subject) -> Iterator[Diagnostic]:
    entry = subject.entry
    sorting_fields = ("author", "editor", "organization", "key", "sortkey", "sortname")
    if entry.format != "bibtex" or not subject.is_work or subject.find(*sorting_fields):
        return
    # Where a name is required, missing-field has said it already.
    if not any({"author", "editor"}.intersection(choice) for choice in subject.rules.required):
        message = Message("{entry} has no author, editor or organization to be sorted by", entry=label(entry))
        cure = Message("add key = {{…}} with the word to sort it under")
        yield Diagnostic(missing_sort_key, message, entry.place, key=entry.key, fields=("key",), help=cure)
