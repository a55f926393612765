"""Telling from its shape alone whether a text names one person or several."""

from __future__ import annotations

import re

from wellcited.bib.latex.braces import split_outside_braces
from wellcited.core.variables import word_set

_SUFFIX = (
    r"(?i)(?:[js]n?r|ii+|iv|[vx]i+|\d\w*|j[uú]nior|s[eé]nior|filho|neto|sobrinho|hijo|p[eè]re|fils|esq"
    r"|ph\.? ?d|m\.? ?d|s\.? ?j|o\.? ?p|o\.? ?s\.? ?b|o\.? ?f\.? ?m)\.?"
)
_PARTICLES = word_set("al bin da das de del della den der di do dos du el la las le los ten ter van von y zu")
_LONGEST_NAME = 5


def visible_part(name: str) -> str:
    """The name with each braced group as one word, since nothing inside one separates names."""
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


def is_suffix(text: str) -> bool:
    return bool(re.fullmatch(_SUFFIX, text))


def is_full_name(text: str) -> bool:
    words = text.split()
    return len(words) > 1 and all(word[0].isupper() for word in words)


def are_two_people(first: str, second: str) -> bool:
    """Like "A. Doe, B. Roe" or "Doe A, Roe BC". "García M., Juan C." and "Roe II, Bo M" are one person."""
    if " " not in first and "." not in first and "~" not in first:
        return False
    shapes = _shape(first), _shape(second)
    if all(re.fullmatch("i+p*n[pn]*", shape) for shape in shapes):
        return True
    is_abbreviated = first.rstrip().endswith(".") or any(map(is_suffix, first.split()[-1:]))
    return not is_abbreviated and all(re.fullmatch("[pn]*ni+", shape) for shape in shapes)


def people_in(text: str, *, in_pairs: bool = True) -> list[str]:
    """Each person of a typed list, or nobody if some part has not the shape of a name.

    With `in_pairs`, "Doe, Ann, Roe, Bo" is two people; else only initials show which parts are given names.
    """
    marks = re.compile(r"[;|]|\\?&(?=\s)|(?<=\s)(?:and|et)(?=\s)")
    stretches = [stretch.strip(", \t\r\n") for stretch in split_outside_braces(text, marks)]
    groups = [_people_between_commas(stretch, in_pairs) for stretch in stretches if stretch]
    return [person for group in groups for person in group] if all(groups) else []


def _people_between_commas(text: str, in_pairs: bool) -> list[str]:
    parts = [" ".join(part.split()) for part in split_outside_braces(text, re.compile(r"(?<!\\),"))]
    shapes = [_shape(visible_part(part)) for part in parts]
    if len(parts) == 1 and len(sides := text.split(" y ")) == 2 and all(map(is_full_name, sides)):
        return sides
    if not all(re.fullmatch(f"[inp]{{1,{_LONGEST_NAME}}}", shape) for shape in shapes):
        return []
    are_whole = all("n" in shape and len(shape) > 1 for shape in shapes)
    if are_whole and (len(parts) != 2 or are_two_people(*map(visible_part, parts))):
        return parts
    are_given = in_pairs or len(parts) == 2 or all("i" in shape for shape in shapes[1::2])
    if len(parts) % 2 == 0 and are_given and all("n" in shape for shape in shapes[::2]):
        return [f"{family}, {given}" for family, given in zip(parts[::2], parts[1::2], strict=True)]
    return []


def with_family_first(person: str) -> str:
    """BibTeX would take the initials of "Doe AB" for the family name, so this gives "Doe, A. B."."""
    found = re.fullmatch(r"([^,]+?) ((?:[^\W\d_][-. ]{0,2}){1,3})", person)
    if not found or not found[2].isupper() or not re.fullmatch("[pn]*ni+", _shape(visible_part(person))):
        return person
    initials = re.sub(r"(\w)[. ]*", r"\1. ", found[2]).replace(" -", "-")
    return f"{found[1]}, {initials.strip()}"


def _shape(text: str) -> str:
    """A letter for each word: "i" for initials, "n" for a name, "p" for a particle, and "?" for any other."""
    words = re.sub(r"\.-?|~", " ", text).split()
    return "".join(map(_kind_of_word, words))


def _kind_of_word(word: str) -> str:
    if word.isupper() and word.replace("-", "").isalpha() and len(word.replace("-", "")) <= 2:
        return "i"
    if word in _PARTICLES:
        return "p"
    return "n" if re.sub(r"^(?:[dl]['’]|[ae]l-)", "", word)[:1].isupper() else "?"
