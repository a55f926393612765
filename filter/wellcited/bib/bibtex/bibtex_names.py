"""BibTeX's three forms of a name, and BibLaTeX's extended one, become CSL names."""

from __future__ import annotations

import re
from typing import Any

from wellcited.bib.latex.braces import is_one_group, split_outside_braces
from wellcited.bib.latex.latex_reader import to_plain

Name = dict[str, Any]

_AND = re.compile(r"(?<=\s)(?:and|AND|And)(?=\s|$)")
_COMMA = re.compile(r"(?<!\\),")
_SPACE = re.compile(r"(?<!\\)[\s~]+")
_EXTENDED = re.compile(r"\s*\"?(given|family|prefix|suffix|useprefix|[\w-]{1,20})\s{0,9}=(.*)", re.DOTALL)
_SUFFIX = re.compile(r"(?:[JS]n?r\.?|II|III|IV|\d(?:st|nd|rd|th))")
_ET_AL = re.compile(r"(?:^|[\s,])et\.?[\s~]al\.?$")
_PARTS = {"given": "given", "family": "family", "prefix": "dropping-particle", "suffix": "suffix"}


def split_names(value: str) -> list[str]:
    """The members of a list joined by `and`: names, but also publishers and places."""
    return [name for part in split_outside_braces(value, _AND) if (name := part.strip())]


def parse_names(value: str, *, use_prefix: bool = False) -> list[Name]:
    """With `use_prefix`, a particle is part of the family name in every form."""
    if typed := _ET_AL.search(value[-9:]):
        value = value[: -len(typed[0])].removesuffix(" and") + " and others"
    return [name for text in split_names(value) if (name := _parse_name(text, use_prefix))]


def parse_plain_name(text: str) -> Name:
    """A name as RIS has it: no LaTeX, and a final comma after the name of an organization."""
    if text.endswith(",") or ("," not in text and len(text.split()) > 3):
        return {"literal": text.rstrip(", ")}
    parts = _classic([section.strip() for section in text.split(",")])
    return {**parts, "given": _spaced_initials(parts["given"])}


def _parse_name(text: str, use_prefix: bool) -> Name:
    if text == "others" or is_one_group(text):
        return {"literal": literal} if (literal := to_plain(text)) else {}
    if "\\" in text:
        # The spaces in `Fran\c cois` and `Bj\o rn` end a command, not a word.
        text = re.sub(r"(\\[cuvHkdbr]) ([A-Za-z])", r"\1{\2}", text)
        text = re.sub(r"(\\[A-Za-z]{1,2}) (?=[a-z])", r"\1{}", text)
    sections = [section.strip() for section in split_outside_braces(text, _COMMA)]
    if "=" in text and (extended := _extended(sections)):
        use_prefix = extended.pop("useprefix", str(use_prefix)).lower() == "true"
        parts = {_PARTS[part]: value for part, value in extended.items() if part in _PARTS}
    else:
        parts = _classic(sections)
    name = {part: value for part, typed in parts.items() if typed and (value := to_plain(typed))}
    if "given" in name:
        name["given"] = _spaced_initials(name["given"])
    if use_prefix and "dropping-particle" in name:
        name["non-dropping-particle"] = name.pop("dropping-particle")
    return name


def _extended(sections: list[str]) -> dict[str, str]:
    found = [_EXTENDED.match(section) for section in sections]
    parts = {part[1].lower(): part[2].strip().removesuffix('"') for part in found if part}
    return parts if "family" in parts or "given" in parts else {}


def _classic(sections: list[str]) -> dict[str, str]:
    # A final comma after one section makes it all the family name, as EndNote writes organizations.
    while len(sections) > 2 and not sections[-1]:
        sections.pop()
    suffix = ""
    if len(sections) > 1 and _SUFFIX.fullmatch(sections[-1]) and (len(sections) > 2 or " " in sections[0]):
        suffix = sections.pop()
    elif len(sections) > 2:
        suffix = sections.pop(1)
    words = [word for word in split_outside_braces(sections[0], _SPACE) if word]
    if len(sections) > 1:
        given = ", ".join(sections[1:])
    else:
        if len(words) > 2 and not suffix and _SUFFIX.fullmatch(words[-1]):
            suffix = words.pop()
        given, words = _take_given(words)
    count = 0
    if len(words) > 1 and _is_lower(words[0]):
        count = max(index for index, word in enumerate(words[:-1]) if _is_lower(word)) + 1
    particle, family = " ".join(words[:count]), " ".join(words[count:])
    return {"family": family, "given": given, "dropping-particle": particle, "suffix": suffix}


def _take_given(words: list[str]) -> tuple[str, list[str]]:
    """In "First von Last", the given names end at the first word in lower case, or else at the last word."""
    if words and (glued := re.fullmatch(r"((?:[^\W\d_]\.-?){1,5})([^\W\d_]{2}.*)", words[-1])):
        words = [*words[:-1], *glued.groups()]
    count = next((index for index, word in enumerate(words[:-1]) if _is_lower(word)), len(words) - 1)
    return " ".join(words[:count]), words[count:]


def _is_lower(word: str) -> bool:
    """Braces hide a word's case, unless they hold a command."""
    if word[0].isalpha():
        return word[0].islower()
    if word[0] == "{" and word[1:2] != "\\":
        return False
    return next((letter.islower() for letter in to_plain(word) if letter.isalpha()), False)


def _spaced_initials(given: str) -> str:
    given = given.replace("\xa0", " ")
    return re.sub(r"\.(?=[^\W\d_])", ". ", given) if "." in given else given
