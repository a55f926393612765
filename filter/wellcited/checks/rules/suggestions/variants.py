"""One person, or one journal, spelled in two ways among the cited works."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import permutations
from typing import NamedTuple

from rapidfuzz.distance import OSA

from wellcited.bib.entry import Field
from wellcited.checks.evidence.name_readings import misreading
from wellcited.checks.evidence.proof import Proof, Value, bare, printed_text
from wellcited.checks.evidence.typed_names import Name
from wellcited.checks.rules.suggestions.suggesting import Finding, comparison
from wellcited.checks.subject import Review
from wellcited.checks.wording import brief
from wellcited.core.diagnostics import Related
from wellcited.core.messages import Message
from wellcited.core.values.calendar_words import fold
from wellcited.core.variables import word_set

_LONG_LIST = 300
_PRINTED_NAMES = 10
_MINOR = word_set("the of and for on in de des du la le les l d et y del und der fur")


class _Use(NamedTuple):
    proof: Proof
    field: Field
    rank: int
    names: list[Name]


@comparison("spelled-two-ways", Message("A person or a journal is spelled in two ways"))
def spelled_two_ways(proofs: Sequence[Proof]) -> Iterator[tuple[Proof, Finding]]:
    yield from _people(proofs)
    yield from _journals(proofs)


def _finding(field: Field, typed: str, better: str, other: Proof, other_field: Field) -> Finding:
    message = Message(
        '"{text}" is spelled "{other}" in another reference', text=brief(typed), other=brief(better)
    )
    elsewhere = Related(other_field.value_place, Message('the spelling in "{key}"', key=other.entry.key))
    cure = Message('if they are the same, write "{text}" in both', text=brief(better))
    return Finding(field, message, cure, [typed], meant=better, related=(elsewhere,))


def _people(proofs: Sequence[Proof]) -> Iterator[tuple[Proof, Finding]]:
    """In a long list only first authors count: it is sorted by them, and citations name them."""
    is_long = len(proofs) > _LONG_LIST
    uses: dict[Name, list[_Use]] = defaultdict(list)
    for proof in proofs:
        for field, names in proof.names[: 1 if is_long else None]:
            for index, name in enumerate(names[: 1 if is_long else _PRINTED_NAMES]):
                if name.given and not misreading(name):
                    uses[name._replace(typed="")].append(_Use(proof, field, index, names))
    reported = set()
    for name, best in [*_fuller_names(uses, is_long), *([] if is_long else _mistyped_names(uses))]:
        model = uses[best][0]
        for proof, field, index, _ in uses[name]:
            if proof is not model.proof and (proof, field.name) not in reported:
                reported.add((proof, field.name))
                finding = _finding(field, name.inverted, best.inverted, model.proof, model.field)
                edit = proof.editor.change_names(field, [(index, index + 1, [best.parts])])
                yield proof, finding._replace(words=[name.family], edits=[edit])


def _fuller_names(uses: dict[Name, list[_Use]], is_long: bool) -> Iterator[tuple[Name, Name]]:
    families: dict[tuple[str, str], list[Name]] = defaultdict(list)
    for name in uses:
        families[bare(fold(name.surname)), fold(name.given)[:1]].append(name)
    for spellings in (each for each in families.values() if len(each) > 1):
        best = max(spellings, key=lambda name: (_fullness(name), len(uses[name])))
        # With "Doe, Ann" and "Doe, Amy", nobody can tell who "Doe, A." is.
        if not all(_could_be(name, best) for name in spellings):
            continue
        in_full = uses[best][0].proof.review.shared(_prints_given_names)
        for name in spellings:
            # Many share a short family name and an initial.
            is_in_doubt = len(name.surname) <= (5 if is_long else 2) and not _share_partner(
                uses[name], uses[best]
            )
            # People sign with and without a middle name. That matters only where the list is sorted by it.
            is_signature = name.surname == best.surname and _given_names(name) == _given_names(best)[:1]
            both_lead = all(any(use.rank == 0 for use in uses[each]) for each in (name, best))
            if _differs(name, best, in_full) and not is_in_doubt and (both_lead or not is_signature):
                yield name, best


def _mistyped_names(uses: dict[Name, list[_Use]]) -> Iterator[tuple[Name, Name]]:
    """One letter apart, with the same given names and the same co-author."""
    alike: dict[tuple[str, str], list[Name]] = defaultdict(list)
    for name in uses:
        alike[name.given, name.family[:2]].append(name)
    for names in alike.values():
        for name, best in permutations(names[:10], 2):
            is_slip = len(best.family) > 4 and OSA.distance(fold(name.family), fold(best.family)) == 1
            if is_slip and len(uses[name]) == 1 < len(uses[best]) and _share_partner(uses[name], uses[best]):
                yield name, best


def _prints_given_names(review: Review) -> bool:
    book = {"id": "sample", "type": "book", "title": "Tides", "author": [{"family": "Qqq", "given": "Www"}]}
    return not review.style or "www" in printed_text(book, review).lower()


def _given_names(name: Name) -> list[str]:
    """Each given name or initial, in lower case and without accents. "JA" is two initials."""
    words = re.findall(r"[^\W\d_]+", name.given)
    return [fold(part) for word in words for part in (word if word.isupper() and len(word) < 4 else [word])]


def _fullness(name: Name) -> tuple[int, int]:
    return len("".join(_given_names(name))), sum(not letter.isascii() for letter in name.inverted)


def _could_be(name: Name, best: Name) -> bool:
    own, full = _given_names(name), _given_names(best)
    pairs = zip(own, full, strict=False)
    is_same_generation = name.suffix.rstrip(".") == best.suffix.rstrip(".")
    return (
        is_same_generation
        and len(own) <= len(full)
        and all(one == other or one == other[0] for one, other in pairs)
    )


def _differs(name: Name, best: Name, in_full: bool) -> bool:
    """In print. Spaces and full stops between initials are the style's business."""

    def printed(each: Name) -> list[str]:
        given = re.findall(r"[^\W\d_]+", each.given.lower())
        initials = [word[0] for word in _given_names(each)]
        return [each.surname.replace("’", "'"), "".join(given if in_full else initials)]

    return printed(name) != printed(best)


def _share_partner(uses: Sequence[_Use], others: Sequence[_Use]) -> bool:
    partners = [
        {name.family for use in group for name in use.names if name != use.names[use.rank]}
        for group in (uses, others)
    ]
    return bool(partners[0] & partners[1])


def _journals(proofs: Sequence[Proof]) -> Iterator[tuple[Proof, Finding]]:
    uses: dict[str, list[tuple[Proof, Value]]] = defaultdict(list)
    for proof in proofs:
        if (value := proof.first.get("journal")) and proof.subject.type == "article":
            uses[value.text].append((proof, value))
    by_initials: dict[str, list[str]] = defaultdict(list)
    for text in uses:
        if not text.isupper() and not re.search(r"\d{4}", text):
            by_initials["".join(word[0] for word in _main_words(text))].append(text)
    for spellings in by_initials.values():
        for text in spellings if len(spellings) < 200 else ():
            fuller = [other for other in spellings if _abbreviates(text, other)]
            best = max(
                fuller,
                key=lambda other: (
                    len("".join(_main_words(other))),
                    len(uses[other]),
                    len(other.removeprefix("The ")),
                    -len(other),
                ),
            )
            if best != text and all(_abbreviates(other, best) for other in fuller):
                yield from _renamed(text, best, uses[text], uses[best][0])


def _renamed(
    text: str, best: str, uses: Sequence[tuple[Proof, Value]], model: tuple[Proof, Value]
) -> Iterator[tuple[Proof, Finding]]:
    # A style may even out the difference, as it does capitals, or print a short name that the entry also has.
    first = uses[0][0]
    if first.printed_with({"container-title": best}).replace("’", "'") == first.printed.replace("’", "'"):
        return
    for proof, value in uses:
        # Only the journal's cover can tell whether its name starts with "The".
        is_clear = text.startswith("The ") == best.startswith("The ") or "." in text
        edit = proof.editor.set(value.field, best) if is_clear else None
        yield proof, _finding(value.field, text, best, model[0], model[1].field)._replace(edits=[edit])


@lru_cache(1 << 14)
def _main_words(journal: str) -> tuple[str, ...]:
    words = re.findall(r"\w+", fold(journal))
    return tuple(word for word in words[:-1] if word not in _MINOR) + tuple(words[-1:])


def _abbreviates(short: str, full: str) -> bool:
    """True of equal words too. "Cell" is not short for "Cells", nor "Science" for "Sciences"."""
    pairs = list(zip(_main_words(short), _main_words(full), strict=True))
    if all(one == other for one, other in pairs):
        return len(pairs) > 1 or bare(short) == bare(full)
    cut = [(one, other) for one, other in pairs if one != other]
    # The last letter of "Phys. Rev. A" names a section.
    if re.search(r" [A-Z]$", short) and pairs[-1] in cut:
        return False
    return len(pairs) > 1 and all(other.startswith(one) and len(other) - len(one) > 1 for one, other in cut)
