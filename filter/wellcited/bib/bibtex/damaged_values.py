"""A value that is not between one pair of braces or quotation marks: what it says, and how to mend it."""

from __future__ import annotations

import re
from typing import NamedTuple

from wellcited.bib.bibtex.fields import NAME_VARIABLES, ROLE_FIELDS
from wellcited.bib.latex.braces import match_braces
from wellcited.core.fixes import Edit, Fix
from wellcited.core.messages import Message
from wellcited.core.places import Place

_CURLY_OPENERS, _CURLY_CLOSERS = '“”„«‘’"', '”“»’"'


class Damage(NamedTuple):
    """Where a brace or a quotation mark has no partner, BibTeX loses the whole entry, and we have no fix."""

    value: str
    message: Message
    fix: Fix | None = None
    breaks_entry: bool = False


def diagnose(name: str, place: Place) -> Damage:
    typed = place.text
    surplus = typed.count("{") - typed.count("}")
    marks = typed[:1] + typed[1:][-1:]
    if len(marks) == 2 and marks != '""' and marks[0] in _CURLY_OPENERS and marks[1] in _CURLY_CLOSERS:
        return _in_curly_quotes(name, place)
    if typed[:1] == '"':
        message = Message(
            'the quotation marks of "{field}" on line {line} do not match', field=name, line=place.line
        )
        value = typed[1:].removesuffix('"')
    elif surplus > 0:
        message = Message('a "{{" in "{field}" on line {line} is never closed', field=name, line=place.line)
        value = typed.removeprefix("{")
        value = value.removesuffix('"') if value.count('"') % 2 else value
    elif surplus < 0:
        message = Message('a "}}" in "{field}" on line {line} closes nothing', field=name, line=place.line)
        value = typed[1:].replace("}", "", 1) if typed[0] == "{" else typed
    else:
        return _without_delimiters(name, place)
    return Damage(_without_lone_braces(value), message, breaks_entry=True)


def _in_curly_quotes(name: str, place: Place) -> Damage:
    """A word processor curls the marks round a value. Other marks may be the title's own."""
    typed = place.text
    message = Message('"{field}" is between curly quotation marks, not braces', field=name)
    inner = typed[1:-1].strip()
    first_inside = re.search("[“”«»]", inner)
    # In `“Ants” and “Bees”`, the first mark and the last are no pair.
    value = typed if first_inside and first_inside[0] in "”»" else inner
    if value != _without_lone_braces(value):
        return Damage(_without_lone_braces(value), message)
    is_sure = not first_inside and typed[0] in '“”„"' and not re.search(r'["=\r\n]', inner)
    return Damage(value, message, _bracing(name, place, value, sure=is_sure))


def _without_delimiters(name: str, place: Place) -> Damage:
    typed = place.text
    message = Message('the value of "{field}" must stand in one pair of braces', field=name)
    if re.search(r'[{}"#=%]', typed):
        return Damage(_without_lone_braces(typed), message)
    return Damage(typed, message, _bracing(name, place, typed, sure=_is_plain_text(name, place)))


def _is_plain_text(name: str, place: Place) -> bool:
    """Not if a part may be a remark, another field or an @string, as in `2001 // check` or `acm press`."""
    typed = place.text
    is_list_of_names = name.lower() in NAME_VARIABLES or name.lower() in ROLE_FIELDS
    if re.search(r"[\r\n;]|\s//|\s--\s|/\*|^\d+\s", typed) or ("," in typed and not is_list_of_names):
        return False
    words = typed.split()
    # An @string is seldom spelled as a name or a title is.
    return len(words) < 2 or (words[0].istitle() and "_" not in typed and name.lower() != "month")


def _bracing(name: str, place: Place, value: str, *, sure: bool) -> Fix:
    return Fix(
        Message('put the value of "{field}" in braces', field=name), (Edit(place, f"{{{value}}}"),), sure
    )


def _without_lone_braces(value: str) -> str:
    closers = match_braces(value)
    paired = {*closers, *closers.values()}
    return re.sub(r"(?<!\\)[{}]", lambda brace: brace[0] if brace.start() in paired else "", value)
