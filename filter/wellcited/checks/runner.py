"""Running every rule over a library."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from wellcited.bib.entry import Entry
from wellcited.bib.library import NOT_WORKS, Library
from wellcited.checks.profiles.profile import Profile
from wellcited.checks.rules import completeness, spelling
from wellcited.checks.rules.bad_values import bad_values
from wellcited.checks.rules.duplicates import Duplicates
from wellcited.checks.rules.keys import unknown_keys, unused_entry
from wellcited.checks.subject import Subject
from wellcited.core.diagnostics import FAIL_LEVELS, Diagnostic, Mention

if TYPE_CHECKING:
    from wellcited.csl.style.parsing import Style

# Wraps a long loop of about so many steps.
Progress = Callable[[Iterable[Any], int], Iterable[Any]]

# Faults of a crossref parent as a work in its own right. They do not reach the entries that inherit from it.
_OWN_FAULTS = ("missing-field", "unknown-type", "conflicting-fields", "duplicate-work")


def check_library(
    library: Library,
    profile: Profile,
    *,
    mentions: Sequence[Mention] | None = None,
    cites_all: bool = False,
    ignore: Sequence[str] = (),
    info: bool = False,
    style: Style | None = None,
    lang: str | None = None,
    progress: Progress | None = None,
) -> list[Diagnostic]:
    """Check the entries that `mentions` cite, or every entry when there is no document."""
    checker = _Checker(library, profile, info, style, lang)
    entries = progress(library.entries(), len(library.keys())) if progress else library.entries()
    unknown = list(unknown_keys(mentions or (), library))
    found = [*unknown, *library.faults]
    if mentions is None or cites_all:
        for entry in entries:
            found += checker.check_work(entry)
        found += library.stray_faults()
    else:
        found += checker.check_cited(mentions, entries)
        if lost := {each.key for each in unknown}:
            # A key may be unknown because its entry is too broken to be one.
            found += [each for each in library.stray_faults() if each.key in lost]
    wanted = [each for each in without_ignored(found, ignore) if info or each.severity != "info"]
    return in_reading_order(wanted)


class _Checker:
    def __init__(
        self, library: Library, profile: Profile, info: bool, style: Style | None, lang: str | None
    ) -> None:
        self.library = library
        self.profile = profile
        self.info = info
        self.lang = lang
        self.duplicates = Duplicates()
        self.gaps = None
        if info and style:
            from wellcited.checks.rules.gaps import Gaps

            self.gaps = Gaps(style, lang)

    def check_cited(self, mentions: Sequence[Mention], everything: Iterable[Entry]) -> Iterator[Diagnostic]:
        cited = self._entries(mention.key for mention in mentions)
        cited |= {work.key: work for entry in cited.values() for work in self.library.members(entry)}
        parents = self._entries(key for entry in cited.values() for key in entry.parents)
        for entry in sorted(cited.values(), key=lambda entry: (entry.place.source.name, entry.place.start)):
            yield from self.check_work(entry)
        for key, entry in parents.items():
            if key not in cited:
                faults = self.check_work(entry, in_style=False)
                yield from (each._replace(unused=each.code in _OWN_FAULTS) for each in faults)
        if self.info:
            yield from self._check_uncited({**cited, **parents}, everything)

    def _entries(self, keys: Iterable[str]) -> dict[str, Entry]:
        return {entry.key: entry for key in dict.fromkeys(keys) if (entry := self.library.get(key))}

    def _check_uncited(self, used: dict[str, Entry], everything: Iterable[Entry]) -> Iterator[Diagnostic]:
        for entry in everything:
            if entry.key not in used:
                if entry.key and entry.type not in NOT_WORKS:
                    yield unused_entry(entry)
                faults = self.check_work(entry, in_style=False)
                yield from (each._replace(unused=True) for each in faults if each.severity != "info")
        yield from (each._replace(unused=True) for each in self.library.stray_faults())

    def check_work(self, entry: Entry, in_style: bool = True) -> Iterator[Diagnostic]:
        yield from entry.faults
        subject = Subject(entry, self.profile)
        misspellings = spelling.misspelled_fields(subject)
        yield from misspellings
        yield from bad_values(subject)
        is_work = entry.type not in NOT_WORKS
        if is_work or subject.has_known_type:
            yield from completeness.missing_fields(subject, misspellings)
        if not is_work:
            return
        yield from completeness.unknown_type(subject)
        yield from completeness.conflicting_fields(subject)
        yield from completeness.disagreeing_dates(subject)
        yield from self.duplicates.check(subject)
        if self.info:
            yield from completeness.missing_sort_key(subject)
            yield from spelling.ignored_fields(subject, misspellings)
        if self.gaps and in_style:
            yield from self.gaps.check(subject, self.library.item(entry, self.lang))


def without_ignored(diagnostics: Iterable[Diagnostic], ignore: Sequence[str]) -> list[Diagnostic]:
    """`ignore` holds codes, and `code:key` for one entry."""
    ignored = set(ignore)
    return [each for each in diagnostics if ignored.isdisjoint((each.code, f"{each.code}:{each.key}"))]


def in_reading_order(diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
    """By file and place, each only once, and at its gravest."""
    files: dict[str, int] = {}
    kept: dict[tuple[object, ...], tuple[int, int, Diagnostic]] = {}
    for each in diagnostics:
        name, start = (each.place.source.name, each.place.start) if each.place else ("", 0)
        identity = (name, *fingerprint(each))
        if identity not in kept or kept[identity][2].unused:
            kept[identity] = (files.setdefault(name, len(files)), start, each)
    return [row[2] for row in sorted(kept.values(), key=lambda row: row[:2])]


def fingerprint(diagnostic: Diagnostic) -> tuple[object, ...]:
    """Equal for two findings of one fault in a file. A parent's fault is found again in each child."""
    place = diagnostic.place
    where = place.start if place and place.end > place.start else (diagnostic.key, place and place.start)
    # Which of its twins a duplicate is said to repeat depends on which of them are cited.
    words = "" if diagnostic.code == "duplicate-work" else str(diagnostic.message)
    return (where, diagnostic.code, diagnostic.fields, words)


def fails(diagnostics: Iterable[Diagnostic], fail_on: str) -> bool:
    return any(each.severity in FAIL_LEVELS[fail_on] for each in diagnostics)
