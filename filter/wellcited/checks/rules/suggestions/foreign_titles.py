"""Titles in other languages that get the capitals of English."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from wellcited.checks.cures.typed_text import HTML, Change
from wellcited.checks.evidence.known_names import PLACES
from wellcited.checks.evidence.proof import Proof, Value
from wellcited.checks.evidence.proper_nouns import is_name_in
from wellcited.checks.evidence.style_case import as_printed, starts_sentence
from wellcited.checks.evidence.title_language import OTHER, foreign_language, is_grammatical
from wellcited.checks.evidence.usage import WORD
from wellcited.checks.evidence.word_lists import uses
from wellcited.checks.rules.suggestions.suggesting import Finding, suggestion
from wellcited.checks.wording import brief
from wellcited.core.messages import Message
from wellcited.core.values.languages import language_tag, primary_language


@suggestion("foreign-title-case", Message("A title in another language gets the capitals of English"))
def foreign_title_case(proof: Proof) -> Iterator[Finding]:
    own = foreign_language(proof.text("title"))
    for value in proof.of_kind("title", "booktitle", "journal"):
        if not (language := foreign_language(value.text)):
            continue
        words = list(WORD.finditer(value.text))
        in_title_case = _typed_in_title_case(proof, value, words, language) if value.kind == "title" else None
        is_taken_for_english = _language(proof) == "en"
        if in_title_case and is_taken_for_english:
            # Without its language, the title would get the capitals back from the style.
            needs_language = _needs_language(proof, value, language, list(in_title_case.words))
            yield in_title_case._replace(edits=[*in_title_case.edits, *needs_language.edits])
            return
        if in_title_case:
            yield in_title_case
        elif is_taken_for_english and (recased := _recased(proof, words)):
            # The language belongs to the whole work, so one finding cures all its titles.
            yield (
                _needs_language(proof, value, own, recased)
                if own
                else _needs_protection(proof, value, recased)
            )
            return


def _recased(proof: Proof, words: Sequence[re.Match[str]]) -> list[str]:
    """The words that the style prints in another case than they were typed in."""
    printed_words = as_printed(proof, words)
    if "".join(printed_words).isupper():
        return []
    pairs = zip(words, printed_words, strict=False)
    return [printed for word, printed in pairs if printed != word[0] and not starts_sentence(word)]


def _needs_language(proof: Proof, value: Value, language: str, recased: list[str]) -> Finding:
    message = Message(
        '"{text}" is not English, but gets the capitals of an English title', text=brief(value.text)
    )
    if language == OTHER:
        cure = Message("give the language of the work")
        in_zotero = Message('In Zotero, put the code of the language in the box "Language".')
        return Finding(value.field, message, cure, recased, in_zotero=in_zotero)
    field = proof.subject.find("langid", "hyphenation", "language")
    editor = proof.editor
    edit = editor.set(field, language) if field else editor.add("language", language, after=value.field)
    return Finding(
        value.field,
        message,
        Message('give "{code}" as the language of the work', code=language),
        recased,
        [edit],
        in_zotero=Message('In Zotero, put "{code}" in the box "Language".', code=language),
    )


def _needs_protection(proof: Proof, value: Value, recased: list[str]) -> Finding:
    """An English article in a French journal is rightly taken for English."""
    lowered = {word.lower() for word in recased}
    changes = [
        Change(*word.span(), word[0], protected=True)
        for word in WORD.finditer(value.text)
        if word[0].lower() in lowered and not starts_sentence(word)
    ]
    is_bibtex = proof.entry.format == "bibtex"
    return Finding(
        value.field,
        Message('"{text}" is not English, but gets the capitals of an English title', text=brief(value.text)),
        Message("protect the letter case of its words"),
        recased,
        [proof.editor.change(value.field, value.text, changes)]
        if is_bibtex or proof.entry.format == "csl"
        else [],
        in_zotero=Message(
            "In Zotero, put {opening} before this title and {closing} after it.",
            opening=HTML.protection[0],
            closing=HTML.protection[1],
        ),
    )


def _typed_in_title_case(
    proof: Proof, value: Value, words: Sequence[re.Match[str]], language: str
) -> Finding | None:
    """No name has so many capitals, and articles and prepositions among them."""
    if language == OTHER:
        return None
    inner = [word for word in words if not starts_sentence(word) and len(word[0]) > 1 and word[0].isalpha()]
    raised = [word for word in inner if word[0].istitle() and uses(word[0], language)]
    joints = [word for word in raised if is_grammatical(word[0], language)]
    if not joints or len(raised) < 3 or any(word[0].islower() and len(word[0]) > 3 for word in inner):
        return None
    changes = [
        Change(*word.span(), word[0].lower())
        for word in raised
        if word in joints or not is_name_in(word[0], language)
    ]
    # A word that the language's list lacks may be a name or not.
    unknown = [word[0] for word in inner if word[0].istitle() and word not in raised]
    is_clear = language in PLACES and all(is_name_in(word, language) for word in unknown)
    edit = proof.editor.change(value.field, value.text, changes, recase=True)
    return Finding(
        value.field,
        Message(
            '"{text}" is not English, but is typed with the capitals of an English title',
            text=brief(value.text),
        ),
        Message("keep only the capitals that its own language has"),
        [word[0] for word in raised],
        [edit if is_clear else None],
    )


def _language(proof: Proof) -> str:
    """The language that the style takes the work to be in."""
    field = proof.subject.find("langid", "hyphenation", "language")
    return primary_language(language_tag(field.value.strip("{}")) if field else proof.review.lang)
