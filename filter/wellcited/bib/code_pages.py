"""Files that are not the Unicode they should be: legacy code pages, mixtures and damage."""

from __future__ import annotations

import codecs
import re

from wellcited.bib.faults import ENCODING
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.messages import Message
from wellcited.core.places import Place, Source

# JabRef, BibDesk, Emacs and TeX editors each say so in a comment.
_DECLARATION = re.compile(rb"(?im)^[%#].{0,60}?coding[:= ]+([\w -]+?\(([\w -]+)\)|[\w-]+)")
_EDITORS_NAMES = {
    "mac os roman": "mac-roman",
    "windows latin 1": "cp1252",
    "iso latin 1": "cp1252",
    "isolatin": "cp1252",
}
# The letters of the languages written in each code page. The likeliest page comes first and wins a tie.
_WESTERN = "àáâãäåæçèéêëìíîïñòóôõöøùúûüœß"
_LATIN_PAGES = {
    "cp1252": _WESTERN + "šž",
    "iso8859-15": _WESTERN,
    "mac-roman": _WESTERN,
    "cp850": _WESTERN,
    "cp1250": "áäąćčďéęěíłńňóöőřśšťúüůűýźżž",
    "iso8859-2": "áäąćčďéęěíłńňóöőřśšťúüůűýźżž",
}
_PUNCTUATION = "‘’“”«»–—…¿¡°§©®€ºª\xa0"
_SAMPLE = 2_000


def decode_by_guess(
    name: str, content: bytes, encoding: str, mark: bytes, bad: int
) -> tuple[Source, list[Diagnostic]]:
    """`bad` is the first byte that is not valid in `encoding`."""
    position = len(content[:bad].decode(encoding, "replace"))
    if encoding != "utf-8":
        source = Source(name, content.decode(encoding, "replace"), encoding, mark)
        message = Message("the file has bytes that are not valid {encoding}", encoding=encoding.upper())
    elif mark or _is_mostly_utf8(content):
        source = Source(name, _decode_mixture(content), encoding, mark)
        message = Message("the file is UTF-8 in part only; the other bytes were read as Windows-1252")
    elif declared := _declared(content):
        return Source(name, content.decode(declared), declared), []
    else:
        guess = _guess(content)
        source = Source(name, content.decode(guess), guess)
        message = Message(
            "the file is not UTF-8; it was read as {encoding}, which is a guess", encoding=guess
        )
    position = min(position, len(source.text) - 1)
    cure = Message("check the accented letters, and save the file as UTF-8")
    return source, [Diagnostic(ENCODING, message, Place(source, position, position + 1), help=cure)]


def _is_mostly_utf8(content: bytes) -> bool:
    """A code page of Latin letters hardly ever forms a valid sequence; one of two-byte letters often does."""
    text = content.decode("utf-8", "surrogateescape")
    invalid = len(text) - len(content.decode("utf-8", "ignore"))
    valid = len(text) - len(text.encode("ascii", "ignore")) - invalid
    return valid > invalid or bool(re.search("[A-Za-z][\xc0-\u017f][a-z]|[a-z][\xe0-\xff’]", text))


def _decode_mixture(content: bytes) -> str:
    stray_bytes = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
    return content.decode("utf-8", "surrogateescape").translate(stray_bytes)


def _declared(content: bytes) -> str | None:
    if not (found := _DECLARATION.search(content[:1000])):
        return None
    name = (found[2] or found[1]).decode("ascii").lower()
    try:
        name = codecs.lookup(_EDITORS_NAMES.get(name, name)).name
    except LookupError:
        return None
    # Files that claim Latin-1 hold Windows' quotation marks and dashes.
    names = ("cp1252", name) if name == "iso8859-1" else (name,)
    return next((name for name in names if _gives_back(content, name)), None)


def _gives_back(content: bytes, encoding: str) -> bool:
    try:
        text = content.decode(encoding)
        return text.encode(encoding) == content and "@{".encode(encoding) == b"@{"
    except (ValueError, LookupError):
        return False


def _guess(content: bytes) -> str:
    words = re.findall(rb"(?<![A-Za-z])[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*", content)[:_SAMPLE]
    sample = b" ".join(words)[: 20 * _SAMPLE]
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}", sample)))
    if in_runs * 2 > len(re.findall(rb"[\x80-\xff]", sample)) and (other := _other_script(content, sample)):
        return other
    pages = [page for page in _LATIN_PAGES if _gives_back(content, page)]
    return max(pages, key=lambda page: _plausibility(sample.decode(page), _LATIN_PAGES[page]))


def _plausibility(text: str, letters: str) -> int:
    score = 0
    for found in re.finditer(r"[^\0-\x7f]", text):
        character, before, after = (
            found[0],
            text[found.start() - 1 : found.start()],
            text[found.end() : found.end() + 1],
        )
        if character.lower() in letters:
            score += -1 if character.isupper() and before.islower() else 2
        elif character in _PUNCTUATION:
            inside_word = before.isalpha() and after.isalpha()
            score += 2 if not inside_word or character in "’–—\xa0" else -1
        else:
            score -= 2
    return score


def _other_script(content: bytes, sample: bytes) -> str | None:
    """Cyrillic, Greek and East Asian code pages, which ICU tells apart by their statistics."""
    import icu

    try:
        matches = icu.CharsetDetector(sample).detectAll()
    except icu.ICUError:
        return None
    for match in matches:
        if _gives_back(content, name := match.getName()):
            return codecs.lookup(name).name
    return None
