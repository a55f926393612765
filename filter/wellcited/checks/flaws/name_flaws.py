"""Tests of lists of names: several people typed as one, and a typed "et al."."""

from __future__ import annotations

import re

from wellcited.bib.bibtex.bibtex_names import split_names
from wellcited.checks.wording import Flaw
from wellcited.core.messages import Message

_ET_AL = r"(?i)\b(?:et[.~ ]+(?:al|alii|coll|autres)|y otr[oa]s|y cols)\b\.?[}\s]*(?:$|[,;]|and\b)"
_SUFFIX = r"(?i)(?:[js]n?r|[ivx]+|\d\w*|junior|senior|filho|neto|ph\.? ?d|m\.? ?d|s\.? ?j)\.?"


def separate_names(value: str) -> Flaw | None:
    """For the formats that hold each name apart."""
    if re.search(_ET_AL, value):
        return Flaw(
            Message('"et al." is taken for a name'),
            Message("list every name: the style shortens the list itself"),
        )
    return None


def bibtex_names(value: str) -> Flaw | None:
    if re.search(_ET_AL, value):
        return Flaw(
            Message('"et al." is taken for a name'),
            Message('list every name, or end the list with "and others"'),
        )
    names = [_outside_braces(name) for name in split_names(value)]
    # BibLaTeX's extended form (family=Doe, given=Ann) has commas of its own.
    separator = next(filter(None, (_separator(name) for name in names if "=" not in name)), None)
    if separator or _is_a_sentence(names):
        return Flaw(
            Message('names separated by "{separator}" are read as one', separator=separator or ","),
            Message('put "and" between all names (Doe, Ann and Roe, Bo), and braces round an organization'),
        )
    return None


def _outside_braces(name: str) -> str:
    """The name with each braced group as one letter, since nothing inside one separates names."""
    if "{" not in name and "\\" not in name:
        return name
    kept, depth = [], 0
    for token in re.findall(r"\\.|[{}]|[^\\{}]+", name):
        if token == "{":
            kept.append("" if depth else "Xx")
            depth += 1
        elif token == "}":
            depth = max(depth - 1, 0)
        elif not depth:
            kept.append("&" if token == "\\&" else "" if token[0] == "\\" else token)
    return "".join(kept)


def _separator(name: str) -> str | None:
    for mark in ("&", ";", "|", " et "):
        if mark in name.rstrip("; "):
            return mark.strip()
    parts = [part.strip() for part in name.split(",") if part.strip()]
    if len(parts) > 2:
        # "Dumas, père, Alexandre" and "Doe, Ann, Jr." are one name each.
        later = [part for part in parts[1:] if not part[0].islower() and not re.fullmatch(_SUFFIX, part)]
        return "," if len(later) > 1 else None
    if len(parts) == 2:
        return "," if " " in parts[0] and all(map(_has_initials_and_name, parts)) else None
    # "José Ortega y Gasset" is one person, and "Ana Ruiz y Eva Sol" two.
    sides = name.split(" y ")
    return "y" if len(sides) == 2 and all(map(_is_full_name, sides)) else None


def _has_initials_and_name(part: str) -> bool:
    """Like "A. Doe" or "Doe AB". On both sides of a comma, that makes two people."""
    words = part.replace(".", ". ").split()
    initials = [word for word in words if word.isupper() and len(word.rstrip(".")) <= 2]
    return 0 < len(initials) < len(words)


def _is_full_name(part: str) -> bool:
    words = part.split()
    return len(words) > 1 and all(word[0].isupper() for word in words)


def _is_a_sentence(names: list[str]) -> bool:
    """Like "Ann Doe, Bo Roe and Cy Poe". Without the third, it is as "García Márquez, Gabriel José"."""
    if len(names) != 2 or "," not in names[0] or "," in names[1]:
        return False
    return all(map(_is_full_name, [*names[0].split(","), names[1]]))
