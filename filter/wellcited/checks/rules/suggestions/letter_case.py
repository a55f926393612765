"""Capitals that the chosen style takes away, adds, or leaves where there should be none."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache

from wellcited.bib.latex.braces import hide_groups
from wellcited.checks.cures.typed_text import Change
from wellcited.checks.evidence.cased_words import is_acronym, is_common, is_proper
from wellcited.checks.evidence.name_readings import Slip
from wellcited.checks.evidence.proof import Proof, Value
from wellcited.checks.evidence.proper_nouns import is_name, is_name_in, may_be_name, names_among
from wellcited.checks.evidence.title_language import ENGLISH_JOINTS, OTHER, foreign_language, is_grammatical
from wellcited.checks.evidence.usage import WORD, Usage
from wellcited.checks.evidence.word_lists import uses
from wellcited.checks.rules.suggestions.findings import Finding, comparison, listed, suggestion, write
from wellcited.checks.rules.suggestions.name_rules import misreadings
from wellcited.checks.subject import Review
from wellcited.checks.wording import brief
from wellcited.core.messages import Message
from wellcited.core.values.languages import language_tag, primary_language

_VARIABLES = {
    "title": "title",
    "booktitle": "container-title",
    "journal": "container-title",
    "series": "collection-title",
    "publisher": "publisher",
}
_CAPITALS = re.compile(r"\b[A-ZÀ-Þ]{2,}\b(?:[\W\d]+[A-ZÀ-Þ]+\b)+")
_ROMAN = re.compile(r"(?:X{0,3}(?:IX|IV|V?I{0,3}))")


def _sample(proof: Proof, kind: str) -> str:
    """How the style prints "Qqq www" in this place, which is much the same for all entries of a type."""
    samples = proof.review.shared(_samples)
    key = (proof.entry.type, kind)
    if key not in samples:
        printed = proof.printed_with({_VARIABLES[kind]: "Qqq www", "language": "en"})
        samples[key] = found[0] if (found := re.search("(?i)qqq www", printed)) else ""
    return samples[key]


def _samples(review: Review) -> dict[tuple[str, str], str]:
    return {}


def _language(proof: Proof) -> str:
    """The language that the style takes the work to be in."""
    field = proof.subject.find("langid", "hyphenation", "language")
    return primary_language(language_tag(field.value.strip("{}")) if field else proof.review.lang)


def _starts_sentence(word: re.Match[str]) -> bool:
    before = word.string[max(0, word.start() - 6) : word.start()].rstrip(" \xa0\"'`‘“«([¿¡")
    return (not before and word.start() < 6) or before.endswith((".", ":", "?", "!"))


@comparison("lost-capital", Message("A name is printed without its capital"))
def lost_capital(proofs: Sequence[Proof]) -> Iterator[tuple[Proof, Finding]]:
    people = frozenset(name.family for proof in proofs for _, names in proof.names for name in names)
    for proof in proofs:
        for value in proof.of_kind("title", "booktitle"):
            changes = _restored_capitals(proof, value, people)
            if finding := _lost_capitals(proof, value, changes) if changes else _german_nouns(proof, value):
                yield proof, finding


def _restored_capitals(proof: Proof, value: Value, people: frozenset[str]) -> list[Change]:
    # What stands in braces keeps its case, and that is every name in most exports.
    typed = hide_groups(value.field.value) if proof.entry.format == "bibtex" else value.text
    usage = proof.review.shared(Usage)
    exposed = [word for word in WORD.findall(typed) if may_be_name(word)]
    # A style that capitalizes every word gives the names theirs back, but not the acronyms.
    lowers = bool(exposed or usage.phrases) and _sample(proof, value.kind) == "Qqq www"
    acronyms = {word for word in exposed if _is_acronym(word, usage)}
    if not lowers and not acronyms:
        return []
    words = list(WORD.finditer(value.text))
    names = names_among(words, usage, people) if lowers else set()
    changes = []
    for index, word in enumerate(words):
        text = word[0]
        if _starts_sentence(word) or re.search(r"[/@_]", value.text[word.start() - 1 : word.end() + 1]):
            continue
        if text in acronyms:
            changes.append(Change(*word.span(), text.upper(), protected=True))
        elif index in names or (lowers and text in exposed and _is_untyped_name(text)):
            changes.append(Change(*word.span(), text.capitalize(), protected=True))
    is_exposed = any(change.new.lower() in typed.lower() or not change.new.isascii() for change in changes)
    return changes if is_exposed and _is_english(value.text) else []


def _is_untyped_name(word: str) -> bool:
    return word.islower() and len(word) > 3 and is_name(word) and not is_common(word)


def _is_acronym(word: str, usage: Usage) -> bool:
    """Whether the word is one that was typed as if it were none: "dna", "Lstm"."""
    if not 2 < len(word) < 7 or is_common(word) or is_proper(word) or not word.isascii():
        return False
    has_no_vowel = len(word) > 3 and not re.search("(?i)[aeiouy]|s$|th$", word)
    return is_acronym(word) or usage.is_acronym(word) or has_no_vowel


def _is_english(title: str) -> bool:
    """In a language that has no list, every word would look like a name."""
    known = [is_common(word) or is_proper(word) for word in WORD.findall(title) if len(word) > 1]
    return not foreign_language(title) and (len(known) < 3 or sum(known) * 2 >= len(known))


def _lost_capitals(proof: Proof, value: Value, suspects: Sequence[Change]) -> Finding | None:
    printed, typed = Counter(WORD.findall(proof.printed)), Counter(WORD.findall(value.text))
    wrong = {word.lower(): word for word in printed if word[1:].islower()}
    changes = [
        change
        for change in suspects
        if change.new.lower() in wrong and printed[change.new] < max(1, typed[change.new])
    ]
    if not changes:
        return None
    meant = [change.new for change in changes]
    if proof.entry.format == "bibtex":
        braced = " ".join(f"{{{new}}}" for new in meant)
        cure = Message("keep each capital with braces: {text}", text=brief(braced))
    else:
        cure = write(listed(meant))
    return Finding(
        value.field,
        Message('"{text}" looks like a name, but is printed in lower case', text=listed(meant)),
        cure,
        [wrong[new.lower()] if new.isupper() else new.lower() for new in meant],
        [proof.editor.change(value.field, value.text, changes)],
        in_zotero=Message(
            "In Zotero, type the title as a sentence, with capitals for its first word and for names."
        ),
    )


def _german_nouns(proof: Proof, value: Value) -> Finding | None:
    """Some catalogues put every title in the case of an English sentence."""
    if not value.text[1:].islower() or value.text.count(" ") < 2 or foreign_language(value.text) != "de":
        return None
    if value.text[1:] not in proof.printed:
        return None
    message = Message('"{text}" is German, but its nouns have no capitals', text=brief(value.text))
    return Finding(value.field, message, Message("give each noun its capital"), [value.text])


@suggestion("foreign-title-case", Message("A title in another language gets the capitals of English"))
def foreign_title_case(proof: Proof) -> Iterator[Finding]:
    own = foreign_language(proof.text("title"))
    for value in proof.of_kind("title", "booktitle", "journal"):
        if not (language := foreign_language(value.text)):
            continue
        words = list(WORD.finditer(value.text))
        if _language(proof) == "en" and (recased := _recased(proof, words)):
            # The language belongs to the whole work, so one finding cures all its titles.
            yield (
                _needs_language(proof, value, own, recased)
                if own
                else _needs_protection(proof, value, recased)
            )
            return
        if value.kind == "title" and language in ("fr", "es", "it", "pt"):
            yield from _typed_in_title_case(proof, value, words, language)


def _recased(proof: Proof, words: Sequence[re.Match[str]]) -> list[str]:
    """The words that the style prints in another case than they were typed in."""
    found = re.search(r"[\W_]+".join(re.escape(word[0]) for word in words), proof.printed, re.IGNORECASE)
    if not found or found[0].isupper():
        return []
    pairs = zip(words, WORD.findall(found[0]), strict=False)
    return [printed for word, printed in pairs if printed != word[0] and not _starts_sentence(word)]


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
        if word[0].lower() in lowered and not _starts_sentence(word)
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
        in_zotero=Message('In Zotero, put <span class="nocase"> before this title and </span> after it.'),
    )


def _typed_in_title_case(
    proof: Proof, value: Value, words: Sequence[re.Match[str]], language: str
) -> Iterator[Finding]:
    """No name has so many capitals, and articles and prepositions among them."""
    inner = [word for word in words if not _starts_sentence(word) and len(word[0]) > 1 and word[0].isalpha()]
    raised = [word for word in inner if word[0].istitle() and uses(word[0], language)]
    joints = [word for word in raised if is_grammatical(word[0], language)]
    if not joints or len(raised) < 3 or any(word[0].islower() and len(word[0]) > 3 for word in inner):
        return
    changes = [
        Change(*word.span(), word[0].lower())
        for word in raised
        if word in joints or not is_name_in(word[0], language)
    ]
    yield Finding(
        value.field,
        Message(
            '"{text}" is not English, but is typed with the capitals of an English title',
            text=brief(value.text),
        ),
        Message("keep capitals only for the first word and for names"),
        [word[0] for word in raised],
        [proof.editor.change(value.field, value.text, changes, recase=True)],
    )


@suggestion("all-capitals", Message("A name or a title is typed in capitals"))
def all_capitals(proof: Proof) -> Iterator[Finding]:
    for each in misreadings(proof, Slip.CAPITALS):
        # Some styles print every family name in capitals.
        if "QQQ" not in proof.printed_with({"author": [{"family": "Qqq", "given": "Www"}]}):
            message = Message('"{text}" is printed in capitals', text=each.typed)
            yield each.finding(message, write(each.meant or ""))
    for value in proof.values:
        if value.kind not in _VARIABLES or not (runs := _shouted(value.text, value.kind == "title")):
            continue
        texts = [value.text[start:end] for start, end in runs]
        if _sample(proof, value.kind).isupper() or not proof.shows(texts[0]):
            continue
        # Braces that kept a name's capital must stay.
        recase = not any(word.istitle() and len(word) > 1 for word in WORD.findall(value.text))
        language = foreign_language(" ".join(texts).upper()) or "en"
        changes = [change for run in runs for change in _lowered(proof, value, run, language)]
        # No list here knows which German words are nouns.
        can_cure = language not in ("de", OTHER)
        yield Finding(
            value.field,
            Message('"{text}" is printed in capitals', text=listed(texts)),
            Message("type it as in a sentence, and leave the capitals to the style"),
            texts,
            [proof.editor.change(value.field, value.text, changes, recase=recase)] if can_cure else [],
        )


@lru_cache(4096)
def _shouted(text: str, is_title: bool) -> list[tuple[int, int]]:
    """Runs of ordinary words in capitals. Acronyms are no words, and a few in a row may spell one."""
    if not re.search(r"[A-Z]{4}", text) or re.fullmatch(r"\S+\.[A-Z]{2,4}", text):
        return []
    # A formula or a unit may keep its small letters in a title that is otherwise all capitals.
    is_whole = sum(map(str.isupper, text)) > 5 * sum(map(str.islower, text))
    runs = [(0, len(text))] if is_whole else [run.span() for run in _CAPITALS.finditer(text)]
    least = 3 if is_title and not is_whole else 2
    shouted = []
    for start, end in runs:
        words = [
            word
            for word in WORD.findall(text[start:end])
            if len(word) > 3 and word.isupper() and _is_word(word)
        ]
        if (len(words) >= least and " " in text[start:end]) or (
            is_whole and any(len(word) > 7 for word in words)
        ):
            shouted.append((start, end))
    return shouted


def _is_word(word: str) -> bool:
    if is_common(word) or is_proper(word):
        return True
    return len(word) > 4 and any(uses(word, language) for language in ("fr", "es", "de"))


def _lowered(proof: Proof, value: Value, run: tuple[int, int], language: str) -> Iterator[Change]:
    """A title gets the case of a sentence. The name of a journal or of a publisher keeps its capitals."""
    for word in WORD.finditer(value.text, *run):
        text = word[0]
        is_elided = len(text) < 3 and re.search("['’]", value.text[max(0, word.start() - 1) : word.end() + 1])
        is_known = is_common(text) if language == "en" else uses(text, language) > 0
        is_joint = text.lower() in ENGLISH_JOINTS or text in ("A", "AN", "IN", "OR") or bool(is_elided)
        is_joint = is_joint or (language != "en" and is_grammatical(text, language))
        is_a_name = len(text) > 3 and is_name_in(text, language) and not is_joint
        is_symbol = len(text) == 1 or _ROMAN.fullmatch(text) or (not is_known and len(text) < 6)
        if not text.isalpha() or not text.isupper() or (is_symbol and not is_joint and not is_a_name):
            continue
        is_raised = (
            is_a_name or (not is_known and language != "en") or (value.kind != "title" and not is_joint)
        )
        new = text.capitalize() if is_raised or _starts_sentence(word) else text.lower()
        yield Change(*word.span(), new, protected=is_a_name and proof.entry.format == "bibtex")
