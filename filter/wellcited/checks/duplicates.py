"""The duplicate-work rule: one work under two keys. Entries are grouped, never compared in all pairs."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator

from wellcited.bib.latex import to_plain
from wellcited.bib.names import split_names
from wellcited.checks.identifiers import bare_doi
from wellcited.checks.subject import Subject
from wellcited.checks.wording import brief, label, location
from wellcited.diagnostic import Diagnostic
from wellcited.message import Message

# A column that keeps its title through a year makes a large group, whose members all differ.
_MAX_COMPARED = 10
# Works with one title, author and year are still different when both have one of these, and it differs.
_DISTINCTIONS = ("subtitle", "volume", "part", "edition", "chapter", "number", "pages", "booktitle")


class Duplicates:
    """Remembers the entries that it is shown, and reports each that repeats an earlier one."""

    def __init__(self) -> None:
        self._by_doi: dict[str, list[Subject]] = {}
        self._by_title: dict[str, list[Subject]] = {}

    def check(self, subject: Subject) -> Iterator[Diagnostic]:
        doi, title = _doi(subject), _text(subject, "title")
        same_doi = self._by_doi.setdefault(doi, []) if doi else []
        same_title = self._by_title.setdefault(f"{title} {_year(subject)}", []) if title else []
        if first := _earlier(subject, same_doi, _share_a_doi_rightly):
            reason = Message("the same DOI")
        elif first := _earlier(subject, same_title, _differ):
            reason = Message("the same title, author and year")
        else:
            same_doi.append(subject)
            same_title.append(subject)
            return
        entry, other = subject.entry, brief(first.entry.key)
        yield Diagnostic(
            "duplicate-work",
            Message('{entry} has {reason} as "{other}"', entry=label(entry), reason=reason, other=other),
            entry.place,
            entry.key,
            help=Message(
                'if they are one work, keep one and cite it everywhere; "{other}" is at {place}',
                other=other,
                place=location(first.entry.place),
            ),
            suggestion=first.entry.key,
        )


def _earlier(
    subject: Subject, group: list[Subject], distinct: Callable[[Subject, Subject], bool]
) -> Subject | None:
    # Two entries under one key are a duplicate-key.
    others = (other for other in group[-_MAX_COMPARED:] if other.entry.key != subject.entry.key)
    return next((other for other in others if not distinct(subject, other)), None)


def _share_a_doi_rightly(one: Subject, other: Subject) -> bool:
    """Chapters often carry the DOI of their book."""
    is_part = any(subject.type.startswith(("in", "supp", "bookin", "conf")) for subject in (one, other))
    return is_part and _text(one, "title") != _text(other, "title")


def _differ(one: Subject, other: Subject) -> bool:
    if not _first_author(one) or _first_author(one) != _first_author(other):
        return True
    pairs = [(_doi(one), _doi(other)), *((_mark(one, name), _mark(other, name)) for name in _DISTINCTIONS)]
    return any(ours and theirs and ours != theirs for ours, theirs in pairs)


def _doi(subject: Subject) -> str | None:
    field = subject.find("doi")
    return bare_doi(field.value.strip()) if field and not field.inherited else None


def _year(subject: Subject) -> str:
    field = subject.find("date", "year")
    return field.value.strip("{[ ")[:4] if field else ""


def _mark(subject: Subject, name: str) -> str:
    """Of a page range only the start counts, since its end is abbreviated in many ways."""
    field = subject.find(name)
    start = re.search(r"\d+", field.value) if field and name == "pages" else None
    return start[0] if start else _text(subject, name)


def _first_author(subject: Subject) -> str:
    """The last word of the family name, which "Doe, A.", "Ann Doe" and "van Doe, Ann" all share."""
    field = subject.find("author", "editor")
    names = split_names(field.value) if field else []
    words = to_plain(names[0]).partition(",")[0].split() if names else []
    return _folded(words[-1]) if words else ""


def _text(subject: Subject, name: str) -> str:
    field = subject.find(name)
    if field is None:
        return ""
    return _folded(to_plain(field.value) if "\\" in field.value else field.value)


def _folded(text: str) -> str:
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKD", text).casefold())
