"""What a web page, a catalogue or a PDF file leaves in a field."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from functools import lru_cache
from unicodedata import normalize

from wellcited.checks.cures.typed_text import Change
from wellcited.checks.evidence.proof import Proof, Value, bare
from wellcited.checks.evidence.proper_nouns import is_name
from wellcited.checks.evidence.title_language import foreign_language
from wellcited.checks.rules.suggestions.suggesting import Finding, listed, suggestion, write
from wellcited.checks.wording import brief
from wellcited.core.fixes import Edit
from wellcited.core.messages import Message
from wellcited.core.places import Place
from wellcited.core.values.calendar_words import fold
from wellcited.core.values.languages import primary_language

_SITES = (
    r"Wikip[eé]dia(?:, [\w' ’]+)?|YouTube|Google (?:Books|Livres|Libros|Scholar|Search|Docs)|ProQuest|JSTOR"
    r"|ScienceDirect|SpringerLink|PubMed(?: - NCBI)?|PMC|IEEE (?:Xplore|Conference|Journals)[\w &]*"
    r"|ResearchGate|Semantic Scholar|Wiley Online Library|Academia\.edu|Stack Overflow|GitHub"
    r"|Persée|Cairn\.info|Dialnet"
)
# Each is removed from a title.
_SCRAPED = re.compile(
    r"^[(\[](?:PDF|HTML|BOOK|CITATION|DOC|PPT)[)\]] *|^(?:GitHub|Microsoft (?:Word|PowerPoint)) - "
    r"|^Amazon\.[a-z.]+ ?: |^(?:File|Fichier|Archivo|Datei):(?=\S)|^Full article: |^Frontiers \| "
    r"|^\[\d{4}\.\d{4,5}(?:v\d)?\] "
    rf"|\.(?:pdf|docx?|pptx?)$| (?:[-–—·]|::) (?:{_SITES})$| on JSTOR$"
    r"| ?\[(?i:texte imprimé|ressource électronique|electronic resource|recurso electrónico|texto impreso"
    r"|elektronische ressource|microforme?)\]"
    r"| / (?:by|edited by|par|por|von|hrsg\.|sous la direction) .*$"
    r"|(?<=[^\W\d_]{3}) ?[†‡☆★⋆]+$|(?<=[a-z]{4})[*∗]$"
)
_MAY_BE_SCRAPED = re.compile(r"[][|/†‡☆★⋆*∗·–—]|\(P|\([BCDH]|::| - |\.[dp]|^(?:Amazon|F|Archivo|Datei)|JSTOR")
_SEPARATOR = re.compile(r" (?:[-–—·»|]|::) ")
_EDITION = re.compile(
    r"(?i)(?:,| [-–—:]|\.)? \(?(?P<edition>\d\d?(?:st|nd|rd|th|e|ª)|second|third|fourth|fifth|sixth)"
    r" (?:[ée]dition|edición|[ée]d\.)\)?$"
)
_LEADING_IN = re.compile(r"[Ii]n:? (?=Proc|\d|Advances|Actes|Actas|International|IEEE|ACM)|(?:In|Dans|En): ")
# Each slip of punctuation, and what takes its place.
_SLIPS = re.compile(
    r"(?P<nothing>^[,;:] *| *[,;:/]$| +(?=,)| +(?=\.(?: |$))(?<!\. )|[,;](?=[,;:])"
    r"|(?<=\() +| +(?=\)))"
    r"|(?P<spaced>(?<=[^\W\d_]{3})[;,](?=[^\W\d_]{3}))"
    r"|(?P<apostrophe>(?<=\w)´(?=[st]\b)|(?<=\b[ODLdl])´(?=\w))"
    r"|(?P<ligature>[ﬀ-ﬄ])"
)
_MAY_HAVE_SLIP = re.compile(r"[´ﬀ-ﬄ]|[,;:/]$|^[,;:]| [,.)]|[,;:][^ \d]|\( ")
# What is left of a web page's markup, and a letter that some program could not write.
_REMAINS = re.compile(r"(?i)</?(?:[a-z]+:[a-z]+|math|mi|scp|inf|p|br|tex|font)\b[^<>]*>|&#?\w{2,8};")
_LOST_LETTER = re.compile(r"(?<![\w/.=])[^\W\d_]+\?{1,2}[a-z]+")
# Text copied from a PDF file has its accents beside their letters, on either side.
_LOOSE_ACCENT = re.compile(r"\b(?![ODLdl]´)[^\W\d_]+ ?[´¨ˆ˜¸](?![st]\b) ?[^\W\d_]+")
_HAS_DAMAGE = re.compile("[?´¨ˆ˜¸]")
_TEXTS = ("title", "booktitle", "journal", "series", "publisher", "address")


@suggestion("stray-text", Message("A field holds text that does not belong in it"))
def stray_text(proof: Proof) -> Iterator[Finding]:
    for value in proof.values:
        if value.kind in _TEXTS and "://" not in value.text:
            finding = (
                _scraped(proof, value) or _edition_in_title(proof, value) or _place_in_publisher(proof, value)
            )
            if (
                finding := finding
                or _cut_by_comment(proof, value)
                or _remains(proof, value)
                or _punctuation(proof, value)
            ):
                yield finding
    for field, _ in proof.names:
        if _HAS_DAMAGE.search(field.value) and (
            finding := _remains(proof, Value("author", field, field.value))
        ):
            yield finding


def _scraped(proof: Proof, value: Value) -> Finding | None:
    text, spans = value.text, []
    if value.kind == "booktitle" and (found := _LEADING_IN.match(text)):
        spans = [found.span()]
    elif value.kind == "title" and _MAY_BE_SCRAPED.search(text):
        spans = [found.span() for found in _SCRAPED.finditer(text)]
        if (site := _site_name(proof, text)) and not any(
            start < site[1] and site[0] < end for start, end in spans
        ):
            spans.append(site)
    words = [text[start:end].strip() for start, end in spans]
    if not spans or not proof.shows(text):
        return None
    return Finding(
        value.field,
        Message('"{text}" is probably no part of the title', text=listed(words)),
        Message('remove "{old}"', old=listed(words)),
        words,
        [proof.editor.change(value.field, text, [Change(*span, "") for span in spans])],
    )


def _site_name(proof: Proof, title: str) -> tuple[int, int] | None:
    """A page's title ends, or more rarely starts, with the name of its site, which the address gives away."""
    marks = list(_SEPARATOR.finditer(title))
    host = bare(
        proof.text("url").partition("//")[2].partition("/")[0].removeprefix("www.").rpartition(".")[0]
    )
    containers = [bare(fold(value.text)) for value in proof.of_kind("journal", "booktitle", "publisher")]

    def is_site(text: str) -> bool:
        name, words = bare(fold(text)), re.findall(r"\w+", fold(text))
        in_host = [word for word in words if len(word) > 3 and word in host]
        is_host = len(name) > 2 and host and (name in host or len("".join(in_host)) * 2 > len(name))
        return len(words) < 7 and bool(is_host or name in containers)

    if not marks:
        return None
    bars = [mark for mark in marks if mark[0] in (" | ", " :: ")]
    first, last = title[: marks[0].start()], title[marks[-1].end() :]
    if domain := re.fullmatch(r"([\w-]+)\.(?:com|org|net|de|fr|es)", first):
        return (0, marks[0].end()) if is_site(domain[1]) else None
    if is_site(last):
        return (bars or marks[-1:])[0].start(), len(title)
    if is_site(first):
        # Before a dash, the site's name is more often the title, and the rest a slogan.
        return (0, marks[0].end()) if bars else None
    return (bars[0].start(), len(title)) if bars and proof.subject.type in ("misc", "online") else None


def _edition_in_title(proof: Proof, value: Value) -> Finding | None:
    is_book = value.kind == "title" and proof.subject.type == "book"
    if not is_book or not (found := _EDITION.search(value.text)):
        return None
    words = ("second", "third", "fourth", "fifth", "sixth")
    typed = found["edition"].lower()
    number = str(words.index(typed) + 2) if typed in words else re.sub(r"\D", "", typed)
    edits = [proof.editor.change(value.field, value.text, [Change(*found.span(), "")])]
    if "edition" not in proof.first:
        edits.append(proof.editor.add("edition", number, after=value.field))
    text = found[0].strip(" ,.:-–—")
    message = Message('"{text}" is probably no part of the title', text=text)
    return Finding(
        value.field, message, Message("give it as the edition: {number}", number=number), [text], edits
    )


def _place_in_publisher(proof: Proof, value: Value) -> Finding | None:
    if value.kind != "publisher" or ":" not in value.text or "address" in proof.first:
        return None
    found = re.match(r"((?:New |San |Los )?(\w+)(?:, [A-Z]{2})?) ?: (?=\w)", value.text)
    if not found or not is_name(found[2]) or not proof.shows(value.text):
        return None
    cut = proof.editor.change(value.field, value.text, [Change(*found.span(), "")])
    return Finding(
        value.field,
        Message('"{text}" is printed as part of the publisher\'s name', text=found[1]),
        Message("give it as the place of publication"),
        [found[1]],
        [cut, proof.editor.add("address", found[1], after=value.field)],
    )


def _cut_by_comment(proof: Proof, value: Value) -> Finding | None:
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


def _remains(proof: Proof, value: Value) -> Finding | None:
    text = value.text
    words = _LOST_LETTER.findall(text) + _LOOSE_ACCENT.findall(text) if _HAS_DAMAGE.search(text) else []
    if words and proof.shows(words[0]):
        message = Message('some letters are garbled in "{text}"', text=listed(words))
        return Finding(value.field, message, Message("type the damaged letters again"), words)
    if ("<" in value.text or ";" in value.text) and _REMAINS.search(value.text):
        words = [word for word in _REMAINS.findall(proof.printed) if word.lower() in value.text.lower()]
        message = Message('"{text}" is code from a web page, and is printed as it stands', text=listed(words))
        return (
            Finding(value.field, message, Message("type the text that it stands for"), words)
            if words
            else None
        )
    return None


def _punctuation(proof: Proof, value: Value) -> Finding | None:
    text = value.text
    changes = list(_slips(text))
    # French has a space before a colon. In other languages it comes from a library's catalogue.
    if " : " in text and primary_language(proof.review.lang) != "fr" and foreign_language(text) != "fr":
        changes += [Change(*found.span(), "") for found in re.finditer(r"(?<=\w) (?=: \S)", text)]
    words = [_around(text, change) for change in changes]
    shown = [
        change for change, word in zip(changes, words, strict=True) if word.lower() in proof.printed.lower()
    ]
    if not shown:
        return None
    return Finding(
        value.field,
        Message('there is a stray sign or space in "{text}"', text=listed(words)),
        write(listed(_around(text, change, cured=True) for change in changes)),
        words,
        [proof.editor.change(value.field, text, changes)],
    )


@lru_cache(4096)
def _slips(text: str) -> tuple[Change, ...]:
    found = _SLIPS.finditer(text) if _MAY_HAVE_SLIP.search(text) else ()
    return tuple(Change(*slip.span(), _mended(slip)) for slip in found)


def _mended(slip: re.Match[str]) -> str:
    if slip["ligature"]:
        return normalize("NFKC", slip[0])
    return f"{slip[0]} " if slip["spaced"] else "’" if slip["apostrophe"] else ""


def _around(text: str, change: Change, *, cured: bool = False) -> str:
    """The word in which a change lies, before or after it."""
    before, after = text[: change.start].rpartition(" ")[2], text[change.end :].partition(" ")[0]
    return before + (change.new if cured else text[change.start : change.end]) + after
