"""Rules about an entry's type, and about which fields it has."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from wellcited.bib.bibtex.fields import CSL_TYPES
from wellcited.checks.declaring import entry_rule
from wellcited.checks.equivalents import csl_types
from wellcited.checks.field_names import BIBLATEX_NAMES
from wellcited.checks.mending import removed, renamed, retyped
from wellcited.checks.profiles.profile import built_in
from wellcited.checks.rules.spelling import slips_of
from wellcited.checks.slips import bare, is_slip_of_the_finger
from wellcited.checks.subject import Subject
from wellcited.checks.type_names import other_type_names
from wellcited.checks.wording import brief, either, is_from_word_processor, label
from wellcited.core.diagnostics import Diagnostic, Related
from wellcited.core.messages import Message
from wellcited.core.near_miss import did_you_mean, near_miss

# For a required field, the others that often hold what it should.
_MISPLACED = {
    "school": ("organization", "publisher"),
    "institution": ("organization", "publisher"),
    "publisher": ("institution", "organization"),
    "booktitle": ("journal", "journaltitle"),
}


@entry_rule("missing-field", "warning", Message("A required field is missing or empty"), own=True)
def missing_field(subject: Subject) -> Iterator[Diagnostic]:
    if not subject.is_work and not subject.has_known_type:
        return
    entry = subject.entry
    # A field that was refused for its size is there, and has been reported.
    refused = {name for fault in entry.faults if fault.code == "over-limit" for name in fault.fields}
    for choice in subject.unmet():
        if (names := subject.names_to_ask(choice)) and refused.isdisjoint(names):
            message = Message("{entry} has no {field}", entry=label(entry), field=either(names))
            found = Diagnostic(missing_field, message, entry.place, key=entry.key, fields=names)
            yield _explained(found, subject) or found._replace(help=_what_to_add(subject, choice))


def _explained(found: Diagnostic, subject: Subject) -> Diagnostic | None:
    """With its cause, if the entry has the field in some other way."""
    entry, names = subject.entry, found.fields
    for field, meant, _ in slips_of(subject):
        if meant[0] in subject.rules.spellings(names):
            cure = Message(
                'line {line} has "{typed}"; did you mean "{name}"?',
                line=field.place.line,
                typed=field.name,
                name=meant[0],
            )
            return found._replace(help=cure, related=(Related(field.place, Message("the misspelled field")),))
    for name in names:
        if empty := entry.fields.get(name):
            cure = Message("fill in the empty {field} on line {line}", field=name, line=empty.place.line)
            return found._replace(help=cure)
    for fault in entry.faults:
        if fault.code == "bad-crossref" and fault.place:
            cure = Message("it may come from the parent entry, once the cross-reference is mended")
            return found._replace(help=cure, related=(Related(fault.place, fault.message),))
    return _misplaced(found, subject) if entry.format == "bibtex" else None


def _misplaced(found: Diagnostic, subject: Subject) -> Diagnostic | None:
    entry, name = subject.entry, found.fields[0]
    if name in BIBLATEX_NAMES and subject.find(BIBLATEX_NAMES[name]):
        cure = Message(
            "the profile {profile} does not count {other} as {field}",
            profile=subject.profile.name,
            other=BIBLATEX_NAMES[name],
            field=name,
        )
        return found._replace(help=cure)
    if found.fields == ("author",) and subject.type == "book" and subject.find("editor"):
        cure = Message("in BibLaTeX, a book that has only editors is a @collection")
        return found._replace(help=cure, fixes=retyped(entry, "collection"))
    if other := subject.find(*_MISPLACED.get(name, ())):
        cure = Message(
            "add {field} = {{…}}, or rename {other} if it holds that", field=name, other=other.name
        )
        return found._replace(help=cure, fixes=renamed(entry, other, name))
    return None


def _what_to_add(subject: Subject, choice: Sequence[str]) -> Message:
    entry = subject.entry
    if is_from_word_processor(entry):
        return Message("fill it in with your reference manager, then refresh the document's citations")
    template = {"bibtex": "{} = {{…}}", "ris": "{}  - …", "csl": '"{}": …'}[entry.format]
    line = either([template.format(name) for name in subject.names_to_ask(choice)])
    if "author" in choice:
        return Message(
            "add {line}; to accept an anonymous work, put {setting} in the document's metadata",
            line=line,
            setting=f'wellcited-ignore: ["missing-field:{entry.key}"]',
        )
    if "year" in choice and entry.format == "bibtex":
        return Message("add {line}; a work without a date takes {{n.d.}} or {{forthcoming}}", line=line)
    return Message("add {line}", line=line)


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
    yield Diagnostic(
        unknown_type,
        message,
        entry.place,
        key=entry.key,
        # In BibTeX, the field "type" is another thing.
        fields={"bibtex": (), "csl": ("type",), "ris": ("TY",)}[entry.format],
        help=did_you_mean(meant) if meant else cure,
        suggestion=meant,
        fixes=retyped(entry, meant, sure=_is_mistyped(subject, meant)) if meant else (),
    )


def _type_meant(subject: Subject) -> tuple[str | None, Message]:
    """The likely type, and what to advise if there is none."""
    typed = subject.entry.type
    if subject.entry.format == "ris":
        return None, Message("choose a type such as {types}", types=either(("JOUR", "BOOK", "CHAP")))
    usual = other_type_names().get(bare(typed))
    if subject.entry.format == "csl":
        reordered = (
            name for name in csl_types() if sorted(re.split("[-_]", name)) == sorted(typed.split("-"))
        )
        cure = Message("choose a type such as {types}", types=either(("article-journal", "book", "chapter")))
        return next(reordered, None) or CSL_TYPES.get(usual or typed) or near_miss(typed, csl_types()), cure
    if built_in("biblatex").rules(typed):
        return None, Message("this is a BibLaTeX type, which the profiles stylo and biblatex accept")
    cure = Message('choose a type from the list that "wellcited types" prints')
    types = subject.profile.types()
    return usual if usual in types else near_miss(typed, types), cure


def _is_mistyped(subject: Subject, meant: str) -> bool:
    """Whether a slip alone explains the type. Packages add types such as @incommentary, and people @xbook."""
    typed = subject.entry.type
    if subject.entry.format != "bibtex" or typed in other_type_names():
        return False
    return [name for name in subject.profile.types() if is_slip_of_the_finger(typed, name)] == [meant]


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
        is_earlier = year.value < min(years)
        first_edition = renamed(entry, year, "origdate") if is_earlier else ()
        yield Diagnostic(
            conflicting_fields,
            message,
            year.place,
            key=entry.key,
            fields=("year", "date"),
            help=cure,
            fixes=(*first_edition, *removed(entry, year), *removed(entry, date)),
            related=(Related(date.place, Message("the date")),),
            words=(year.value, *years),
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
