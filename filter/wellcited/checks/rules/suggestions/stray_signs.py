"""Signs and spaces that are out of place, and what is left of markup."""

from __future__ import annotations

import json
import re
from functools import lru_cache
from unicodedata import normalize

from wellcited.checks.cures.typed_text import Change
from wellcited.checks.evidence.cased_words import is_common
from wellcited.checks.evidence.proof import Proof, Value
from wellcited.checks.evidence.title_language import foreign_language
from wellcited.checks.rules.suggestions.suggesting import Finding, listed, write
from wellcited.checks.wording import brief
from wellcited.core.fixes import Edit
from wellcited.core.messages import Message
from wellcited.core.places import Place
from wellcited.core.values.languages import primary_language

# Each slip of punctuation, and what takes its place.
_SLIPS = re.compile(
    r"(?P<nothing>^[,;:] *| *[,;:]$| +/$| +(?=,)| +(?=\.(?: |$))(?<!\. )|[,;](?=[,;:])"
    r"|(?<=\() +|(?<=\b[LlDd]['’]) (?=[aeiouhéAEIOUHÉ]\w)| +(?=\))"
    r"|(?<=\b[Tt]he) the\b|(?<=\band) and\b|(?<=\bof) of\b)"
    r"|(?P<spaced>(?<=[^\W\d_]{3})[;,](?=[^\W\d_]{3})|(?<=[a-z]{4}):(?=[A-Za-z][a-z]* [a-z]))"
    r"|(?P<apostrophe>(?<=\w)´(?=[st]\b)|(?<=\b[ODLdl])´(?=\w))"
    r"|(?P<ligature>[ﬀ-ﬄ])"
)
_MAY_HAVE_SLIP = re.compile(r"[´ﬀ-ﬄ]|[,;:/]$|^[,;:]| [,.)]|[,;:][^ \d]|[('’] |he the|and and|of of")
# A word that was broken at the end of a line of a PDF file.
_BROKEN = re.compile(r"\b([A-Za-z][a-z]+)(- )(?!(?:and|or|to|in|on|as|at|an)\b)([a-z]{2,})\b")
# What is left of a web page's markup, and a letter that some program could not write.
_REMAINS = re.compile(
    r"(?i)</?(?:[a-z]+:[a-z]+|math|mi|scp|inf|p|br|tex|font)\b[^<>]*>|&#?\w{2,8};|\[su[bp] [^][]+\]"
)
_MAY_HAVE_REMAINS = re.compile(r"[<;\[]")
_LOST_LETTER = re.compile(r"(?<![\w/.=])[^\W\d_]+\?{1,2}[a-z]+|\bÃ[–…][a-z]+")
# The shorthand of LaTeX's German package, which nothing else reads.
_SHORTHAND = re.compile(r'[^\W\d_]+"[aous][a-z]{2,}')
# Text copied from a PDF file has its accents beside their letters, on either side.
_LOOSE_ACCENT = re.compile(r"\b(?![ODLdl]´)[^\W\d_]+ ?[´¨ˆ˜¸](?![st]\b) ?[^\W\d_]+")
_HAS_DAMAGE = re.compile('[?´¨ˆ˜¸Ã"]')


def cut_by_comment(proof: Proof, value: Value) -> Finding | None:
    """In YAML, `title: Tweets on #tides` ends at the "#". A comment that is meant has a space after it."""
    source, start, end = place = value.field.value_place
    if proof.entry.format != "csl" or not value.field.editable or place.text[-1:] in "\"']}":
        return None
    if not (lost := re.match(r" #\w[^\r\n]*\S", source.text[end : end + 500])):
        return None
    whole = json.dumps(" ".join(place.text.split()) + lost[0], ensure_ascii=False)
    return Finding(
        value.field,
        Message('"{text}" is taken for a comment, and is not printed', text=brief(lost[0].strip())),
        Message("put the whole value in quotation marks"),
        [value.text],
        [Edit(Place(source, start, end + lost.end()), whole)],
    )


def remains(proof: Proof, value: Value) -> Finding | None:
    text = value.text
    patterns = (_LOST_LETTER, _LOOSE_ACCENT, _SHORTHAND) if _HAS_DAMAGE.search(text) else ()
    words = [word for pattern in patterns for word in pattern.findall(text)]
    if words and proof.shows(words[0]):
        message = Message('some letters are garbled in "{text}"', text=listed(words))
        return Finding(value.field, message, Message("type the damaged letters again"), words)
    if value.kind != "author" and _MAY_HAVE_REMAINS.search(text) and _REMAINS.search(text):
        words = [word for word in _REMAINS.findall(proof.printed) if word.lower() in value.text.lower()]
        message = Message('"{text}" is code from a web page, and is printed as it stands', text=listed(words))
        return (
            Finding(value.field, message, Message("type the text that it stands for"), words)
            if words
            else None
        )
    return None


def punctuation(proof: Proof, value: Value) -> Finding | None:
    text = value.text
    changes = list(_slips(text))
    # French has a space before a colon. In other languages it comes from a library's catalogue.
    if " : " in text and primary_language(proof.review.lang) != "fr" and foreign_language(text) != "fr":
        changes += [Change(*found.span(), "") for found in re.finditer(r"(?<=\w) (?=: \S)", text)]
    if not changes:
        return None
    words = [_around(text, change) for change in changes]
    shown = [
        change for change, word in zip(changes, words, strict=True) if word.lower() in proof.printed.lower()
    ]
    if not shown:
        return None
    return Finding(
        value.field,
        Message('a sign, a space or a word is out of place in "{text}"', text=listed(words)),
        write(listed(_around(text, change, cured=True) for change in changes)),
        words,
        [proof.editor.change(value.field, text, changes)],
    )


def unclosed(proof: Proof, value: Value) -> Finding | None:
    """A bracket that opens and never closes shows that the text was cut short. "(0, 1]" is an interval."""
    if value.text.count("(") <= value.text.count(")") + value.text.count("]") or not proof.shows(value.text):
        return None
    rest = value.text[value.text.rindex("(") :]
    message = Message('a bracket is not closed in "{text}"', text=brief(value.text))
    return Finding(value.field, message, Message("complete the text, or close the bracket"), [rest])


@lru_cache(4096)
def _slips(text: str) -> tuple[Change, ...]:
    found = _SLIPS.finditer(text) if _MAY_HAVE_SLIP.search(text) else ()
    slips = [Change(*slip.span(), _mended(slip)) for slip in found]
    for word in _BROKEN.finditer(text) if "- " in text else ():
        # "High- level" has lost no more than its space, and "over- all" could be either.
        if is_common(word[1] + word[3]) and not (is_common(word[1]) and is_common(word[3])):
            slips.append(Change(*word.span(2), ""))
    return tuple(slips)


def _mended(slip: re.Match[str]) -> str:
    if slip["ligature"]:
        return normalize("NFKC", slip[0])
    return f"{slip[0]} " if slip["spaced"] else "’" if slip["apostrophe"] else ""


def _around(text: str, change: Change, *, cured: bool = False) -> str:
    """The word in which a change lies, before or after it."""
    before, after = text[: change.start].rpartition(" ")[2], text[change.end :].partition(" ")[0]
    return before + (change.new if cured else text[change.start : change.end]) + after
