"""Which words of an English title are names, and so keep their capital in every style."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache, lru_cache

from wellcited.checks.evidence.cased_words import (
    is_common,
    is_listed,
    is_only_common,
    is_only_proper,
    is_proper,
)
from wellcited.checks.evidence.usage import Usage
from wellcited.checks.evidence.word_lists import frequency
from wellcited.core.values.calendar_words import fold
from wellcited.core.variables import word_set

# Common words that become part of the name that they stand before, or after.
_BEFORE = word_set(
    "Cape Central East Eastern Fort Great Greater King Lake Latin Lord Mount New North Northern Pope Port "
    "President Prince Queen Saint Sir South Southeast Southern St West Western"
)
_AFTER = word_set(
    "Basin Bay Canal City Coast County Desert Dynasty Empire Gulf Island Islands Kingdom Mountains Ocean "
    "Peninsula Plateau Republic Revolution River Sea Strait Union University Valley War Wars"
)
_PHRASES = frozenset(
    tuple(phrase.split())
    for phrase in [
        "United States",
        "United Kingdom",
        "United Nations",
        "Middle Ages",
        "Middle East",
        "Near East",
        "Far East",
        "Cold War",
        "World War",
        "First World War",
        "Second World War",
        "Great War",
        "Great Depression",
        "Great Britain",
        "Bronze Age",
        "Iron Age",
        "Old Testament",
        "New Testament",
        "New Deal",
        "North Sea",
        "Black Sea",
        "Red Sea",
        "Dead Sea",
        "Milky Way",
        "Third Reich",
        "Third World",
        "Global South",
        "Supreme Court",
        "World Bank",
        "Catholic Church",
        "Wall Street",
        "World Wide Web",
        "Monte Carlo",
        "Great Lakes",
        "Big Bang",
    ]
)
_PHRASE_STARTS = frozenset(phrase[0] for phrase in _PHRASES)
# The dictionary has these in lower case too, in senses that scholars seldom need.
_NEARLY_ALWAYS = word_set(
    "Android Antarctic Arctic Atlantic Bible Bolivia Brazil Catholic Chile China Dutch French German Google "
    "Guinea Japan Java John Jordan Kant Mars Mediterranean Morocco Newton Pacific Panama Polish Protestant "
    "Python Renaissance Roman Soviet Turkey Twitter Wales Welsh"
)
# The dictionary has these with a capital only, or not at all, though they are no names.
_EITHER = word_set(
    "al boolean de del der des di du el en et internet la las le les los states van von web net co ed ft "
    "th re bi multi non pre meta nano tri un vs sci inc "
    "priori posteriori fortiori quo situ vivo vitro silico facto initio novo operandi operando deja vu"
)
# The list counts a word of everyday speech more often than this.
_RARE = 1000
# What is called after its discoverer.
_EPONYMS = re.compile(
    r"(?i) (?:algebra|algorithm|approximation|barrier|bound|coefficient|conjecture|constant|criterion|diagram"
    r"|disease|distribution|effect|equation|filter|formula|function|inequality|law|lemma|matrix|method|model"
    r"|number|operator|paradox|polynomial|principle|problem|process|space|syndrome|test|theorem|transform)s?\b"
)
# Names end in these too, so they only cast doubt.
_USUAL_ENDING = re.compile(
    r"(?:al|ar|ary|ates?|cy|ed|en[et]s?|ers?|[ai]nes?|ly|ons?|ors?|ae|ums?|ols?|ins?)$"
)
_LEARNED_ENDING = re.compile(
    r"(?:[ai]b(?:le|ility)|[ae]nce|ants?|ases?|ful|gram|graphs?|ics?|ies|ides?|ings?|[st]ions?|isms?|ists?|ites?"
    r"|ity|iu?ms?|ives?|i[sz]es?|less|ments?|ness|oids?|om[ae]s?|ory|[eoy]s[ie]s|ous|phy|try|[gmpx]y|yl|ures?"
    r"|wise|hedra|plex)$"
)
_LEARNED_START = re.compile(
    r"(?:aero|anti|atto|auto|bio|counter|cyber|eco|eigen|electro|endo|epi|exo|femto|ferro|geo|hetero|homo|hydro"
    r"|hyper|infra|inter|intra|iso|macro|magneto|meta|micro|milli|mono|multi|nano|neuro|non|oligo|opto|ortho"
    r"|over|photo|pico|piezo|poly|post|pre|pseudo|quasi|semi|socio|spatio|sub|super|syn|tele|thermo|trans|ultra)"
    r"(?:\w{3,})?"
)


@lru_cache(1 << 16)
def is_name(word: str) -> bool:
    """By the dictionary alone."""
    return word.capitalize() in _NEARLY_ALWAYS or (is_only_proper(word) and word.lower() not in _EITHER)


def is_name_in(word: str, language: str) -> bool:
    """English shares most names of people and towns with other languages, but not those of countries."""
    if language == "en":
        return is_name(word)
    return word.lower() in _countries(language) or (is_name(word) and is_listed(word.capitalize()))


@cache
def _countries(language: str) -> frozenset[str]:
    # ICU is loaded only for the rare foreign title in the wrong case.
    import icu

    # The numbers stand for continents.
    codes = [*icu.Locale.getISOCountries(), "002", "019", "142", "150"]
    return frozenset(icu.Locale("", code).getDisplayCountry(icu.Locale(language)).lower() for code in codes)


@lru_cache(1 << 16)
def _is_coined(word: str) -> bool:
    """Whether it is built as technical terms are: of other words, or with a learned start or ending."""
    word = word.lower()
    if _LEARNED_START.fullmatch(word) or _LEARNED_ENDING.search(word):
        return True
    if word[:2] in ("un", "re", "de", "co", "bi", "di") and len(word) > 5 and is_common(word[2:]):
        return True
    return any(is_common(word[:cut]) and is_common(word[cut:]) for cut in range(3, len(word) - 2))


@lru_cache(1 << 16)
def is_unknown(word: str) -> bool:
    """In no dictionary, and not built of what is in one. Such a word is a name more often than not."""
    word = word.lower()
    if is_common(word) or is_proper(word) or frequency(word, "en") or frequency(word.removesuffix("s"), "en"):
        return False
    is_borrowed = frequency(word, "fr") > 50 or frequency(word, "es") > 50
    is_misspelled = len(word) > 6 and is_common(word[:-1])
    return not (is_borrowed or is_misspelled or _is_coined(word))


@lru_cache(1 << 16)
def may_be_name(word: str) -> bool:
    """A quick test, which a name passes even if it was typed in lower case."""
    if len(word) < 2 or not word.isalpha() or not word[1:].islower():
        return False
    return not is_common(word) or (word.istitle() and (is_proper(word) or word in _PHRASE_STARTS))


def names_among(words: Sequence[re.Match[str]], usage: Usage, people: frozenset[str]) -> set[int]:
    """The indexes of the capitalized words that are names. `people` has the bibliography's family names."""
    texts = [word[0] for word in words]
    found = {
        index for index, word in enumerate(words) if word[0].istitle() and _stands_alone(word, usage, people)
    }
    for start in range(len(words)):
        if texts[start] not in _PHRASE_STARTS and not usage.phrases:
            continue
        for stop in range(start + 2, min(start + 4, len(words)) + 1):
            phrase = tuple(texts[start:stop])
            # A run that is most of the title may be the title itself, quoted in the text.
            if phrase in _PHRASES or (phrase in usage.phrases and len(phrase) * 2 <= len(words)):
                found.update(range(start, stop))
    for index in sorted(found):
        if index and _joins(words[index - 1], words[index], texts[index - 1], _BEFORE):
            found.add(index - 1)
        if index and _is_partner(words[index - 1], words[index], texts[index - 1]):
            found.add(index - 1)
        if index + 1 < len(words) and _is_partner(words[index], words[index + 1], texts[index + 1]):
            found.add(index + 1)
        if index + 1 < len(words) and _joins(words[index], words[index + 1], texts[index + 1], _AFTER):
            found.add(index + 1)
    names = {texts[index] for index in found if not is_only_common(texts[index])}
    return found | {index for index, text in enumerate(texts) if text in names}


def _stands_alone(word: re.Match[str], usage: Usage, people: frozenset[str]) -> bool:
    text = word[0]
    if len(text) < 2 or not text.isalpha() or text.lower() in _EITHER:
        return False
    # The dictionary writes "naive" and "cafe".
    if not text.isascii() and (is_only_common(fold(text)) or fold(text) in _EITHER):
        return False
    if is_name(text):
        return True
    if is_common(text):
        return is_proper(text) and (usage.has_capital(text) or _is_somebody(word, people))
    if usage.in_prose(text) or _owns(word):
        return True
    if usage.is_lowered(text) or len(text) < 4:
        return False
    if text in people:
        return True
    # A term of the author's field comes in title after title.
    is_prefix = text[-1] in "aio" and word.string.startswith("-", word.end())
    is_in_doubt = usage.count(text) > 3 or is_prefix or bool(_USUAL_ENDING.search(text))
    if usage.has_capital(text) and not is_in_doubt:
        return not _is_coined(text)
    has_sign = not text.isascii() or bool(_EPONYMS.match(word.string, word.end()))
    return is_unknown(text) and (has_sign or not is_in_doubt)


def _is_somebody(word: re.Match[str], people: frozenset[str]) -> bool:
    """Like "Green" in "Green's function", and "Mach" in "Mach number"."""
    is_rare = frequency(word[0], "en") < _RARE
    if _owns(word):
        return word[0] in people or is_rare or bool(_EPONYMS.match(word.string, word.end() + 2))
    return is_rare and bool(_EPONYMS.match(word.string, word.end()))


def _owns(word: re.Match[str]) -> bool:
    return word.string[word.end() : word.end() + 2] in ("'s", "’s")


def _is_partner(first: re.Match[str], second: re.Match[str], neighbour: str) -> bool:
    """The other half of "Oscar Wilde" or of "Navier-Stokes", if it can be a name at all."""
    gap = first.string[first.end() : second.start()]
    if not neighbour.istitle() or len(first[0]) < 3 or len(second[0]) < 3 or neighbour.lower() in _EITHER:
        return False
    is_rare = not is_common(neighbour) and not _is_coined(neighbour)
    if (gap in ("-", "–") and is_unknown(neighbour)) or (gap in (", ", " & ") and is_rare):
        return True
    is_adjective = first[0].endswith(("an", "ic", "ish", "ese")) and neighbour == second[0]
    return (
        gap in (" ", "-", "–")
        and is_proper(neighbour)
        and not is_adjective
        and frequency(neighbour, "en") < 5 * _RARE
    )


def _joins(first: re.Match[str], second: re.Match[str], neighbour: str, known: frozenset[str]) -> bool:
    if first.string[first.end() : second.start()] != " " or not neighbour.istitle():
        return False
    # "New Bayesian Methods" are merely new.
    is_adjective = neighbour == "New" and second[0].endswith(("ian", "ean", "ic"))
    return neighbour in known and not is_adjective
