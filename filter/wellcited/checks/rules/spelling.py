"""Rules about field names that the profile does not list: misspelled-field and ignored-field."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache

from wellcited.bib.entry import Field
from wellcited.checks.declaring import entry_rule
from wellcited.checks.field_names import (
    BIBLATEX_NAMES,
    BOOKKEEPING,
    PRINTED_ANYWHERE,
    UNSURE_NAMES,
    known_fields,
    other_names,
)
from wellcited.checks.subject import Subject
from wellcited.checks.wording import brief, in_case_of, label
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.fixes import Fix, replacing
from wellcited.core.messages import Message
from wellcited.core.near_miss import did_you_mean, near_miss
from wellcited.core.variables import CSL_VARIABLES


@entry_rule("misspelled-field", "warning", Message("A field's name is misspelled"))
def misspelled_field(subject: Subject) -> list[Diagnostic]:
    entry = subject.entry
    unknown = _unknown_fields(subject)
    if not unknown:
        return []
    lacking = _lacking(subject)
    slips = [(field, meant) for field in unknown if (meant := _meant(field.name, lacking, subject))]
    claims = Counter(meant for _, meant in slips)
    return [
        Diagnostic(
            misspelled_field,
            Message('{entry} has the unknown field "{name}"', entry=label(entry), name=brief(field.name)),
            field.place,
            key=entry.key,
            fields=(field.name,),
            help=did_you_mean(meant),
            suggestion=meant,
            fixes=_renamed(field, meant, lacking, subject) if claims[meant] == 1 else (),
        )
        for field, meant in slips
    ]


def _unknown_fields(subject: Subject) -> list[Field]:
    entry = subject.entry
    if entry.format == "ris":
        # Any two-letter tag is one slip away from several others.
        return []
    known = CSL_VARIABLES if entry.format == "csl" else known_fields()
    unknown = [field for name, field in entry.fields.items() if name not in known and not field.inherited]
    listed = subject.names_to_ask(subject.rules.fields) if unknown else ()
    return [field for field in unknown if field.name not in listed]


def _lacking(subject: Subject) -> tuple[str, ...]:
    """The fields that the entry could use, the required ones first, as its format names them."""
    # An entry that has a field under one of its two names does not lack the other.
    twins = {name: pair for pair in BIBLATEX_NAMES.items() for name in pair}
    required = [field for choice in subject.rules.required if not subject.meets(choice) for field in choice]
    optional = [*subject.rules.fields, *PRINTED_ANYWHERE]
    absent = [field for field in optional if not subject.find(*twins.get(field, [field]))]
    return subject.names_to_ask([*required, *absent])


@lru_cache(1024)
def _bare(name: str) -> str:
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", name[:100]).lower())


def _meant(name: str, lacking: Sequence[str], subject: Subject) -> str | None:
    bare = _bare(name)
    spellings = {_bare(own): own for own in reversed(lacking)}
    if _is_switched_off(name, lacking):
        return None
    if bare in spellings:
        return spellings[bare]
    # A BibTeX name in a CSL file, an abbreviation, or a French or Spanish word.
    if (field := other_names().get(bare, bare)) != bare or field in known_fields():
        candidates = subject.names_to_ask([field, BIBLATEX_NAMES.get(field, field)])
        return next((own for own in candidates if own in lacking), None)
    near = near_miss(bare, [_bare(own) for own in lacking])
    return spellings[near] if near else None


def _is_switched_off(name: str, lacking: Sequence[str]) -> bool:
    """People hide a field with a prefix (`_url`, `xnote`, `OPTpublisher`), and number spare ones (`url2`)."""
    core = re.sub(r"^(?:opt|alt|x+|[_%#*-]+)", "", name, count=1).rstrip("0123456789")
    return core != name and core in lacking


def _renamed(field: Field, meant: str, lacking: Sequence[str], subject: Subject) -> tuple[Fix, ...]:
    """Sure when the name can stand for no other field, and the new one would not repeat an empty field."""
    bare = _bare(field.name)
    typed = re.search(re.escape(field.name), field.place.text, re.IGNORECASE)
    if not typed or bare in UNSURE_NAMES or meant in subject.entry.fields:
        return ()
    if bare != _bare(meant) and bare not in other_names():
        rivals = [_bare(name) for name in lacking if name != meant]
        if near_miss(bare, rivals) or not _is_slip_of_the_finger(bare, _bare(meant)):
            return ()
    name = in_case_of(typed[0], meant) if subject.entry.format == "bibtex" else meant
    return (replacing(field.place, field.place.text.replace(typed[0], name, 1), sure=True),)


def _is_slip_of_the_finger(typed: str, meant: str) -> bool:
    """Two changes can make another word ("addressee"), as one can of a short name ("data", "node")."""
    from rapidfuzz.distance import OSA

    return sorted(typed) == sorted(meant) or (len(meant) > 4 and OSA.distance(typed, meant) == 1)


@entry_rule("ignored-field", "info", Message("A field is not used"), inventory=True)
def ignored_field(subject: Subject) -> Iterator[Diagnostic]:
    entry = subject.entry
    if entry.format != "bibtex" or not subject.is_work:
        return
    used = {*subject.rules.spellings(subject.rules.fields), "crossref"}
    used.update(slip.fields[0] for slip in misspelled_field.find(subject))
    # The verdict of BibTeX's standard styles has no room for BibLaTeX's fields.
    printable = known_fields() - BOOKKEEPING if subject.profile.accepts_biblatex else frozenset()
    for name, field in entry.fields.items():
        if name not in used and name not in printable and not field.inherited:
            message = Message('"{name}" is not a field of {entry}', name=brief(name), entry=label(entry))
            cure = Message("it does no harm; text that must be printed can go in note")
            yield Diagnostic(ignored_field, message, field.place, key=entry.key, fields=(name,), help=cure)
