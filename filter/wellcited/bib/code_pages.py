"""Files that are not the Unicode they should be: legacy code pages, mixtures and damage."""

from __future__ import annotations

import codecs
import re

from wellcited.bib.faults import ENCODING
from wellcited.bib.page_guess import guess_page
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
# Files that claim one of these standards often hold the further signs of Windows' version of it.
_WINDOWS_VERSIONS = {
    "iso8859-1": "cp1252",
    "iso8859-9": "cp1254",
    "gb2312": "gbk",
    "euc_kr": "cp949",
    "shift_jis": "cp932",
}


def decode_by_guess(
    name: str, content: bytes, encoding: str, mark: bytes, bad: int, lang: str | None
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
        guess = guess_page(content, lang)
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
    runs = re.findall("[\udc80-\udcff]{3,}", text)
    # One or two runs of bad bytes are damage. Another script has one for nearly every word.
    if valid > invalid or (len(runs) <= 2 and _has_sound_word(text)):
        return True
    is_other_script = sum(map(len, runs)) * 3 > invalid
    return not is_other_script and bool(re.search("[A-Za-z][\xc0-\u017f][a-z]|[a-z][\xe0-\xff’]", text))


def _has_sound_word(text: str) -> bool:
    """Whether a whole word is of Latin letters, both with and without accents."""
    words = (word for word in re.findall("[A-Za-z\x80-\U0010ffff]+", text) if not word.isascii())
    return any(re.fullmatch("[A-Za-z\xc0-\u017f]{3,}", word) and re.search("[a-z]", word) for word in words)


def _decode_mixture(content: bytes) -> str:
    stray_bytes = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
    return content.decode("utf-8", "surrogateescape").translate(stray_bytes)


def _declared(content: bytes) -> str | None:
    found = _DECLARATION.search(content[:1000])
    return page_named((found[2] or found[1]).decode("ascii"), content) if found else None


def page_named(name: str, content: bytes) -> str | None:
    """The code page that a declaration means, unless there is none such or `content` is not in it."""
    try:
        page = codecs.lookup(_EDITORS_NAMES.get(name.lower(), name)).name
    except (LookupError, ValueError):
        return None
    return next(
        (each for each in (_WINDOWS_VERSIONS.get(page, page), page) if _gives_back(content, each)), None
    )


def _gives_back(content: bytes, encoding: str) -> bool:
    try:
        text = content.decode(encoding)
        return text.encode(encoding) == content and "@{".encode(encoding) == b"@{"
    except (ValueError, LookupError):
        return False
