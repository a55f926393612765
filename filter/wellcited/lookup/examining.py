"""The diagnostics that come of looking an entry up."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from enum import Enum, auto
from typing import NamedTuple

from wellcited.bib.identifiers import parse_arxiv_id
from wellcited.checks.rules.online import record_rules as rules
from wellcited.checks.wording import label
from wellcited.core.diagnostics import Diagnostic, Rule
from wellcited.core.messages import Message
from wellcited.core.places import Place
from wellcited.core.richtext import Item
from wellcited.lookup.comparing.authorship import name_text
from wellcited.lookup.comparing.comparison import Comparison, compare, creators, names_a_publication
from wellcited.lookup.comparing.plain_words import Match, text_of
from wellcited.lookup.comparing.title_likeness import RETRACTED, Likeness
from wellcited.lookup.comparing.weighing import Identity
from wellcited.lookup.records.record import ARXIV_PREFIX, Record, Update
from wellcited.lookup.references import CitedWork, Reference
from wellcited.lookup.services.agencies import Absence, Agencies, Found, Missing

_RETRACTIONS = ("retraction", "retracted", "withdrawal", "removal", "partial_retraction")
_CORRECTIONS = ("correction", "corrigendum", "erratum", "addendum", "clarification")
# What comes along when a DOI is copied from a sentence or from a publisher's address.
_STRAY_ENDING = re.compile(
    r"(?:[.,;:)\]}>/]|/(?:abstract|full|e?pdf|meta|html)|\.(?:pdf|full|abstract)|(?<=\d)v\d+)+$"
)
_LONGEST_QUOTE = 200
_NAMES_QUOTED = 6


class Outcome(Enum):
    CONFIRMED = auto()
    DIFFERS = auto()
    NOT_CHECKED = auto()


class Finding(NamedTuple):
    outcome: Outcome
    diagnostics: list[Diagnostic]
    comparison: Comparison | None = None


class _Spot(NamedTuple):
    """Where an identifier stands, and what to call its owner."""

    name: str
    key: str
    place: Place | None
    fields: tuple[str, ...] = ()

    def says(
        self, rule: Rule, message: Message, cure: Message | None = None, suggestion: str | None = None
    ) -> Diagnostic:
        return Diagnostic(
            rule, message, self.place, key=self.key, fields=self.fields, help=cure, suggestion=suggestion
        )


def fetch(dois: list[str], agencies: Agencies) -> dict[str, Found]:
    """A DOI that does not exist is also tried without a stray ending, to have a cure to offer."""
    found = agencies.records(dois)
    unknown = [doi for doi, answer in found.items() if answer == Missing(Absence.NO_SUCH_DOI)]
    trimmed = [
        short for doi in unknown if (short := _STRAY_ENDING.sub("", doi)) not in found and "/" in short
    ]
    return found | agencies.records(trimmed)


def examine(reference: Reference, found: Mapping[str, Found]) -> Finding:
    """`found` must have the reference's DOI, if it has one."""
    entry = reference.entry
    if not reference.doi:
        return Finding(Outcome.NOT_CHECKED, [_without_identifier(reference)])
    spot = _Spot(label(entry), entry.key, *reference.where(reference.identifier_field))
    record = found[reference.doi]
    if isinstance(record, Missing):
        return _without_record(spot, reference.doi, record, found)
    item = reference.subject.item
    comparison = compare(item, record)
    if reference.damage:
        return Finding(Outcome.NOT_CHECKED, list(_news(spot, record, item)))
    if comparison.identity is Identity.OTHER:
        return Finding(Outcome.DIFFERS, list(_other_work(spot, record, comparison)), comparison)
    differences = [
        _difference(reference, record, name, comparison) for name in comparison.having(Match.DIFFERS)
    ]
    diagnostics = [*differences, *_news(spot, record, item)]
    if comparison.identity is Identity.CONTAINER:
        message = Message(
            "the DOI of {entry} is that of the whole of {work}", entry=spot.name, work=describe(record)
        )
        cure = Message("if the chapter or article has a DOI of its own, give that one")
        diagnostics.append(spot.says(rules.CONTAINER_DOI, message, cure))
    if differences or comparison.is_confirmed:
        return Finding(Outcome.DIFFERS if differences else Outcome.CONFIRMED, diagnostics, comparison)
    message = Message(
        "{identifier} exists, but too little can be compared to tell whether {entry} is {work}",
        identifier=_named(record.doi),
        entry=spot.name,
        work=describe(record),
    )
    return Finding(Outcome.NOT_CHECKED, [*diagnostics, spot.says(rules.NOT_CHECKED, message)], comparison)


def examine_citation(cited: CitedWork, found: Mapping[str, Found]) -> Finding:
    """There is no entry to compare, but the identifier may be false or its work retracted."""
    key = cited.mention.key
    spot = _Spot(f"@{key}", key, cited.mention.place)
    record = found[cited.doi] if cited.doi else None
    if cited.doi and isinstance(record, Missing):
        return _without_record(spot, cited.doi, record, found)
    cure = Message('"wellcited fill --write" adds it') if record else None
    note = spot.says(rules.NOT_CHECKED, Message("{key} has no entry to compare", key=spot.name), cure)
    return Finding(
        Outcome.NOT_CHECKED, [*(_news(spot, record, {}) if isinstance(record, Record) else ()), note]
    )


def news_of_match(reference: Reference, record: Record) -> list[Diagnostic]:
    """For an entry whose record a search has found."""
    entry = reference.entry
    return list(_news(_Spot(label(entry), entry.key, entry.place), record, reference.subject.item))


def describe(record: Record) -> str:
    """Enough for a person to know the work."""
    names = [name_text(name).partition(", ")[0] for name in creators(record.item)]
    who = f"{names[0]} et al." if len(names) > 2 else " & ".join(names)
    title, source = (_quoted(record.item, name) for name in ("title", "container-title"))
    rest = ", ".join(filter(None, [_cut(who), source, _quoted(record.item, "issued")]))
    return f"“{title}” ({rest})" if title and rest else f"“{title}”" if title else rest or record.doi


def _named(doi: str) -> Message:
    """With a version, arXiv's DOI is false though the id may be right."""
    if (arxiv := parse_arxiv_id(doi)) and doi == ARXIV_PREFIX + arxiv.value:
        return Message("the arXiv id {id}", id=arxiv.value)
    return Message("the DOI {doi}", doi=_cut(doi))


def _without_identifier(reference: Reference) -> Diagnostic:
    entry = reference.entry
    field = reference.subject.find("doi")
    if field and not field.inherited:
        message = Message("{entry} was not checked: what it gives as a DOI is not one", entry=label(entry))
        return Diagnostic(rules.NOT_CHECKED, message, field.value_place, key=entry.key, fields=(field.name,))
    message = Message("{entry} was not checked: it has no DOI or arXiv id", entry=label(entry))
    cure = Message('"wellcited fill" searches for its DOI')
    return Diagnostic(rules.NOT_LOOKED_UP, message, entry.place, key=entry.key, help=cure)


def _without_record(spot: _Spot, doi: str, missing: Missing, found: Mapping[str, Found]) -> Finding:
    if missing.absence is Absence.NO_SUCH_DOI:
        message = Message(
            "doi.org does not know {identifier} of {entry}", identifier=_named(doi), entry=spot.name
        )
        if isinstance(meant := found.get(_STRAY_ENDING.sub("", doi)), Record):
            cure = Message(
                "without its ending, {doi} is the DOI of {work}", doi=meant.doi, work=describe(meant)
            )
            return Finding(Outcome.DIFFERS, [spot.says(rules.UNKNOWN_DOI, message, cure, meant.doi)])
        cure = Message(
            "copy it again from the work itself; one that is only days old may not be registered yet"
        )
        return Finding(Outcome.DIFFERS, [spot.says(rules.UNKNOWN_DOI, message, cure)])
    if missing.absence is Absence.UNANSWERED:
        message = Message("{entry} was not checked: a service did not answer", entry=spot.name)
        return Finding(Outcome.NOT_CHECKED, [spot.says(rules.NOT_LOOKED_UP, message)])
    if missing.agency:
        message = Message(
            "{entry} was not checked: its DOI exists, but at {agency}, whose records wellcited does not read",
            entry=spot.name,
            agency=missing.agency,
        )
    else:
        message = Message(
            "{entry} was not checked: its DOI exists, but Crossref and DataCite have no record of it",
            entry=spot.name,
        )
    return Finding(Outcome.NOT_CHECKED, [spot.says(rules.NOT_CHECKED, message)])


def _other_work(spot: _Spot, record: Record, comparison: Comparison) -> Iterator[Diagnostic]:
    message = Message(
        "{identifier} of {entry} belongs to another work: {work}",
        identifier=_named(record.doi),
        entry=spot.name,
        work=describe(record),
    )
    notices = [update for update in record.notice_of if update.doi not in ("", record.doi)]
    if len(notices) != 1 or (comparison.title or Likeness.OTHER) < Likeness.CLOSE:
        cure = Message(
            "make sure that the work you cite exists, and copy its identifier from the work itself"
        )
        yield spot.says(rules.WRONG_DOI, message, cure)
        return
    notice = notices[0]
    cure = Message("that is a notice about your work, whose own DOI is {doi}", doi=notice.doi)
    yield spot.says(rules.WRONG_DOI, message, cure, notice.doi)
    if notice.kind in _RETRACTIONS:
        yield _retraction(spot, notice._replace(doi=record.doi))


def _difference(reference: Reference, record: Record, variable: str, comparison: Comparison) -> Diagnostic:
    entry, item = reference.entry, reference.subject.item
    place, fields = reference.where(reference.field_of(variable))
    theirs = _quoted(record.item, variable)
    if variable in ("author", "editor"):
        theirs = _quoted({variable: creators(record.item)}, variable)
    message = Message(
        '{entry} has {field} "{ours}", but its record at {agency} has "{theirs}"',
        entry=label(entry),
        field=fields[0] if fields else variable,
        ours=_quoted(item, variable),
        agency=record.agency,
        theirs=theirs
        or next(iter(record.containers if variable == "container-title" else record.titles), ""),
    )
    if comparison.identity is Identity.DOUBTFUL:
        cure = Message(
            "either this field or the DOI is wrong; the DOI leads to {work}", work=describe(record)
        )
    else:
        cure = Message("compare it with the work itself, since records have mistakes too")
    # A list of names is quoted in short, and so is no value to copy.
    suggestion = None if variable in ("author", "editor") or theirs.endswith("…") else theirs or None
    return Diagnostic(
        rules.RECORD_DIFFERS, message, place, key=entry.key, fields=fields, help=cure, suggestion=suggestion
    )


def _quoted(item: Item, variable: str) -> str:
    value = item.get(variable)
    if value and variable == "issued":
        return "/".join(dict.fromkeys(str(parts[0]) for parts in value.get("date-parts", ())))
    if value and variable in ("author", "editor"):
        names = "; ".join(map(name_text, value[:_NAMES_QUOTED]))
        return _cut(f"{names}; …" if value[_NAMES_QUOTED:] else names)
    return _cut(text_of(value))


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…"


def _news(spot: _Spot, record: Record, item: Item) -> Iterator[Diagnostic]:
    """What has happened to the work since it appeared."""
    if retraction := _retraction_of(record):
        yield _retraction(spot, retraction)
        return
    for update in record.updates:
        if update.kind == "expression_of_concern":
            message = Message("the publisher has expressed concern about {entry}", entry=spot.name)
        elif update.kind in _CORRECTIONS:
            message = Message("a correction to {entry} has been published", entry=spot.name)
        elif update.kind in ("new_version", "new_edition") and update.doi != record.doi:
            message = Message("{entry} has a newer version", entry=spot.name)
        else:
            continue
        yield spot.says(rules.WORK_UPDATED, _dated(message, update), _see(update))
    for doi in () if names_a_publication(item) else record.published_as[:1]:
        message = Message(
            "{entry} is a preprint, and has since been published as {doi}", entry=spot.name, doi=doi
        )
        yield spot.says(
            rules.PUBLISHED_VERSION, message, Message("cite that version if it is the one you mean"), doi
        )


def _retraction_of(record: Record) -> Update | None:
    """Some publishers turn the work's own record into the notice, and some only change its title."""
    own = [update for update in record.notice_of if update.doi == record.doi]
    events = [update for update in [*record.updates, *own] if update.kind in (*_RETRACTIONS, "reinstatement")]
    if events:
        latest = max(events, key=lambda update: (update.date, update.kind == "reinstatement"))
        return None if latest.kind == "reinstatement" else latest
    is_notice = any(update.kind in _RETRACTIONS for update in record.notice_of)
    return Update("retraction", "") if not is_notice and any(map(RETRACTED.search, record.titles)) else None


def _retraction(spot: _Spot, update: Update) -> Diagnostic:
    if update.kind == "partial_retraction":
        message = Message("{entry} has been retracted in part", entry=spot.name)
    elif update.kind in ("withdrawal", "removal"):
        message = Message("{entry} has been withdrawn by its publisher", entry=spot.name)
    else:
        message = Message("{entry} has been retracted", entry=spot.name)
    cure = _see(update) or Message("its publisher says so in the title; see the work's own page")
    return spot.says(rules.RETRACTED, _dated(message, update), cure)


def _dated(message: Message, update: Update) -> Message:
    return Message("{event} ({date})", event=message, date=update.date) if update.date else message


def _see(update: Update) -> Message | None:
    return Message("read https://doi.org/{doi}", doi=update.doi) if update.doi else None
