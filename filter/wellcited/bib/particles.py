"""The particles of a name, which people leave inside its family or given part."""

from __future__ import annotations

import re
from typing import Any

_GLUED = re.compile(r"([^\W\d_]{1,4}[’'-])(\w.*)")


def split_particles(name: dict[str, Any]) -> dict[str, Any]:
    """The particle of "van Gogh" stays with the family name, and that of "Alexander von" drops."""
    family, given = name.get("family"), name.get("given")
    if isinstance(family, str) and "non-dropping-particle" not in name and not family[:1].isupper():
        particle, rest = _leading_particle(family)
        if particle:
            name = {**name, "non-dropping-particle": particle, "family": rest}
    if isinstance(given, str) and "dropping-particle" not in name and " " in given:
        words = given.split(" ")
        kept = len(words)
        while kept > 1 and _is_particle(words[kept - 1]):
            kept -= 1
        if kept < len(words) and not _is_particle(words[0]):
            name = {**name, "given": " ".join(words[:kept]), "dropping-particle": " ".join(words[kept:])}
    return name


def _leading_particle(family: str) -> tuple[str, str]:
    words = family.split(" ")
    count = 0
    while count < len(words) - 1 and _is_particle(words[count]):
        count += 1
    particles, rest = words[:count], " ".join(words[count:])
    glued = _GLUED.fullmatch(rest)
    if glued and glued[1].islower() and glued[2][0].isupper():
        return " ".join([*particles, glued[1]]), glued[2]
    return " ".join(particles), rest


def _is_particle(word: str) -> bool:
    return word.islower() and re.sub("[’'.-]", "", word).isalpha()
