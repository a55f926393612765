"""Rules about field names that the profile does not list."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from wellcited.bib.entry import Entry, Field
from wellcited.checks.declaring import entry_rule
from wellcited.checks.field_names import (
    BIBLATEX_NAMES,
    BOOKKEEPING,
    OTHER_WORDS,
    PRINTED_ANYWHERE,
    known_fields,
    other_names,
    unsure_names,
)
from wellcited.checks.mending import renamed
from wellcited.checks.rules.bad_values import flaw_of
from wellcited.checks.slips import bare, is_disguise, is_doubled_end, is_marked, is_slip_of_the_finger
from wellcited.checks.subject import Subject, is_blank
from wellcited.checks.wording import brief, label
from wellcited.core.diagnostics import Diagnostic, Rule
from wellcited.core.messages import Message
from wellcited.core.near_miss import did_you_mean, near_miss
from wellcited.core.variables import CSL_VARIABLES

_PARTS_IN_CSL = {"subtitle": "title", "month": "issued"}
_NEVER_NUMBERS = ("author", "editor", "translator", "publisher", "school", "address", "language")


class Certainty(Enum):
    # Nothing else explains the name.
    SURE = auto()
    # The name is wrong, but its author should confirm the right one.
    LIKELY = auto()
    # The name may be meant as it is.
    DOUBTFUL = auto()


class Slip(NamedTuple):
    """`meant` are the names that the field may stand for, the likeliest first."""

    field: Field
    meant: tuple[str, ...]
    certainty: Certainty


@entry_rule("misspelled-field", "warning", Message("A field's name is misspelled"))
def misspelled_field(subject: Subject) -> Iterator[Diagnostic]:
    for slip in slips_of(subject):
        if slip.certainty is not Certainty.DOUBTFUL:
            yield _reported(misspelled_field, slip, subject)
    entry = subject.entry
    for name, whole in _PARTS_IN_CSL.items() if entry.format == "csl" else ():
        if name in entry.fields and not is_blank(field := entry.fields[name]):
            cure = Message("CSL has no such field: write it as a part of {field}", field=whole)
            yield _unknown(misspelled_field, field, entry)._replace(help=cure)


@entry_rule("doubtful-field", "info", Message("A field's name may stand for another"))
def doubtful_field(subject: Subject) -> Iterator[Diagnostic]:
    for slip in slips_of(subject):
        if slip.certainty is Certainty.DOUBTFUL:
            yield _reported(doubtful_field, slip, subject)


def _reported(rule: Rule, slip: Slip, subject: Subject) -> Diagnostic:
    entry, field = subject.entry, slip.field
    is_sure = slip.certainty is Certainty.SURE
    return _unknown(rule, field, entry)._replace(
        help=did_you_mean(slip.meant[0]),
        suggestion=slip.meant[0],
        fixes=tuple(fix for name in slip.meant for fix in renamed(entry, field, name, sure=is_sure)),
    )


def _unknown(rule: Rule, field: Field, entry: Entry) -> Diagnostic:
    message = Message('{entry} has the unknown field "{name}"', entry=label(entry), name=brief(field.name))
    return Diagnostic(rule, message, field.place, key=entry.key, fields=(field.name,))


def slips_of(subject: Subject) -> list[Slip]:
    unknown = _unknown_fields(subject)
    if not unknown:
        return []
    lacking = _Lacking(subject)
    slips = [slip for field in unknown if (slip := lacking.slip(field))]
    claims = Counter(slip.meant[0] for slip in slips)
    return [_with_rivals(slip) if claims[slip.meant[0]] > 1 or slip.meant[1:] else slip for slip in slips]


def _with_rivals(slip: Slip) -> Slip:
    return slip._replace(certainty=Certainty.LIKELY) if slip.certainty is Certainty.SURE else slip


def _unknown_fields(subject: Subject) -> list[Field]:
    """An empty field loses nothing, whatever its name."""
    entry = subject.entry
    if entry.format == "ris":
        # Any two-letter tag is one slip away from several others.
        return []
    known = CSL_VARIABLES if entry.format == "csl" else known_fields()
    unknown = [field for name, field in entry.fields.items() if name not in known and not field.inherited]
    listed = subject.names_to_ask(subject.rules.fields) if unknown else ()
    is_bibtex = entry.format == "bibtex"
    return [field for field in unknown if field.name not in listed and not (is_bibtex and is_blank(field))]


class _Lacking:
    """The fields that an entry could use, the required ones first, as its format names them."""

    def __init__(self, subject: Subject) -> None:
        self.subject = subject
        rules = subject.rules
        # An entry that has a field under one of its two names does not lack the other.
        twins = {name: pair for pair in BIBLATEX_NAMES.items() for name in pair}
        required = rules.spellings(field for choice in subject.unmet() for field in choice)
        optional = [*rules.fields, *PRINTED_ANYWHERE]
        absent = [field for field in optional if not subject.find(*twins.get(field, [field]))]
        self.required = subject.names_to_ask(required)
        usable = subject.names_to_ask(absent)
        if subject.entry.format == "csl":
            usable = tuple(name for name in usable if name in CSL_VARIABLES)
        self.by_bare_name = {bare(name): name for name in (*self.required, *usable)}

    def slip(self, field: Field) -> Slip | None:
        typed = bare(field.name)
        # A full stop ends an abbreviation, and switches off any other name.
        if is_marked(field.name.removesuffix(".") if typed in other_names() else field.name):
            return None
        if name := self.by_bare_name.get(typed):
            # A sign inside one word may be there to hide it; "book_title" is two.
            is_two_words = field.name.lower().endswith(("title", "date", "place"))
            return Slip(field, (name,), Certainty.SURE) if is_two_words else self._guess(field, name)
        if typed in other_names() or typed in unsure_names() or typed in known_fields():
            return self._other_word(field, typed)
        if typed in OTHER_WORDS or (near := near_miss(typed, self.by_bare_name)) is None:
            return None
        name = self.by_bare_name[near]
        if is_disguise(typed, near):
            return self._lengthened(field, typed, name)
        # Spoiling the first letter is one more way to switch a field off.
        if typed[0] != near[0] and sorted(typed) != sorted(near) and name not in self.required:
            return None
        if not is_slip_of_the_finger(typed, near):
            return self._guess(field, name)
        others = {other: own for other, own in self.by_bare_name.items() if other != near}
        rivals = [own for other, own in others.items() if is_slip_of_the_finger(typed, other)]
        return Slip(field, (name, *rivals), Certainty.SURE)

    def _other_word(self, field: Field, typed: str) -> Slip | None:
        """An abbreviation, a French or Spanish word, or a BibTeX name in a CSL file."""
        meant = other_names().get(typed) or unsure_names().get(typed, typed)
        candidates = self.subject.names_to_ask([meant, BIBLATEX_NAMES.get(meant, meant)])
        name = next((name for name in candidates if bare(name) in self.by_bare_name), None)
        if name is None:
            return None
        return self._guess(field, name) if typed in unsure_names() else Slip(field, (name,), Certainty.SURE)

    def _lengthened(self, field: Field, typed: str, name: str) -> Slip | None:
        """Only a plural or a doubled letter is taken for a slip. "notes" and "urls" are people's own."""
        is_plural, is_doubled = typed == f"{bare(name)}s", is_doubled_end(typed, bare(name))
        if name in self.required and (is_plural or is_doubled):
            return Slip(field, (name,), Certainty.SURE if is_plural else Certainty.LIKELY)
        if is_plural and name in ("author", "editor", "translator"):
            return Slip(field, (name,), Certainty.LIKELY)
        return self._guess(field, name) if is_doubled else None

    def _guess(self, field: Field, name: str) -> Slip | None:
        """It is borne out if the entry needs that field, and refuted if the value would not do for it."""
        is_number = field.value.isdecimal() and name in _NEVER_NUMBERS
        if is_number or flaw_of(self.subject, field._replace(name=name)):
            return None
        return Slip(field, (name,), Certainty.LIKELY if name in self.required else Certainty.DOUBTFUL)


@entry_rule("ignored-field", "info", Message("A field is not used"), inventory=True)
def ignored_field(subject: Subject) -> Iterator[Diagnostic]:
    entry = subject.entry
    if entry.format != "bibtex" or not subject.is_work:
        return
    used = {*subject.rules.spellings(subject.rules.fields), "crossref"}
    used.update(slip.field.name for slip in slips_of(subject))
    # The verdict of BibTeX's standard styles has no room for BibLaTeX's fields.
    known = known_fields() if subject.profile.accepts_biblatex else frozenset()
    for name, field in entry.fields.items():
        is_printable = name in known and name not in BOOKKEEPING
        if name not in used and not is_printable and not field.inherited:
            message = Message('"{name}" is not a field of {entry}', name=brief(name), entry=label(entry))
            cure = Message("it does no harm; text that must be printed can go in note")
            yield Diagnostic(ignored_field, message, field.place, key=entry.key, fields=(name,), help=cure)
