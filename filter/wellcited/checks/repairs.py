"""Applying the sure repairs to a bibliography, and leaving every other byte as it is."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from wellcited.checks.profiles.profile import Profile
from wellcited.checks.runner import check_library
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.fixes import Edit, Fix
from wellcited.core.messages import Message, WellcitedError
from wellcited.core.places import Source
from wellcited.project.units import library_of
from wellcited.system.files import File

# One repair can uncover another: a field is renamed only once the comma before it is back.
_MAX_ROUNDS = 20


class Repaired(NamedTuple):
    """`left` are the faults that need a person."""

    before: Source
    after: Source
    content: bytes
    made: int
    left: list[Diagnostic]


def repair(file: File, profile: Profile, ignore: Sequence[str] = (), others: Sequence[File] = ()) -> Repaired:
    """`others` are the files that it is read with, for their @strings and parent entries."""

    def examine(content: bytes) -> tuple[Source, list[Diagnostic]]:
        library = library_of([*others, File(file.name, content)])
        source = library.sources[-1]
        found = check_library(library, profile, ignore=ignore)
        return source, [each for each in found if each.place and each.place.source is source]

    content, made = file.content, 0
    before, faults = examine(content)
    source = before
    for _ in range(_MAX_ROUNDS):
        fixes = _apart([fix for each in faults if (fix := each.sure_fix) and _lies_in(fix, source)])
        if not fixes:
            break
        content = _apply([edit for fix in fixes for edit in fix.edits], source, content)
        made += len(fixes)
        source, faults = examine(content)
    return Repaired(before, source, content, made, faults)


def _lies_in(fix: Fix, source: Source) -> bool:
    return all(edit.place.source is source for edit in fix.edits)


def _extent(edit: Edit) -> tuple[int, int]:
    return edit.place.start, edit.place.end


def _apart(fixes: list[Fix]) -> list[Fix]:
    """In order, without those that touch an earlier one. They are found again in the next round."""
    kept: list[Fix] = []
    reached = -1
    for fix in sorted(fixes, key=lambda fix: min(map(_extent, fix.edits))):
        changes_text = any(edit.replacement != edit.place.text for edit in fix.edits)
        if changes_text and min(edit.place.start for edit in fix.edits) > reached:
            kept.append(fix)
            reached = max(edit.place.end for edit in fix.edits)
    return kept


def _apply(edits: list[Edit], source: Source, content: bytes) -> bytes:
    if _encoded(source.text, source) != content:
        raise WellcitedError(
            Message(
                "{name} is left as it is, since it mixes encodings or is damaged; save it as UTF-8 first",
                name=source.name,
            )
        )
    pieces, done = [], 0
    for place, replacement in sorted(edits, key=_extent):
        pieces += [source.text[done : place.start], replacement]
        done = place.end
    return _encoded("".join([*pieces, source.text[done:]]), source) or content


def _encoded(text: str, source: Source) -> bytes | None:
    try:
        return source.bom + text.encode(source.encoding)
    except UnicodeEncodeError:
        return None
