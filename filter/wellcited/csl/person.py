"""A name as CSL-JSON gives it, with the particles and suffix that hide in its other parts."""

from __future__ import annotations

import re
from functools import cached_property
from typing import Any

from wellcited.core.richtext import Rich, Span, plain
from wellcited.csl.json_values import as_flag, as_text
from wellcited.csl.pieces import is_cjk

NAME_PARTS = ("family", "given", "dropping-particle", "non-dropping-particle", "suffix")
_PARTICLE = re.compile(r"\s*’?[^\s\-’]+[\s\-’]")


class Name:
    """A name that is all in one piece, such as an institution's, has only `family`."""

    def __init__(self, fields: dict[str, Any]) -> None:
        literal = as_text(fields["literal"]) if "literal" in fields else []
        self.family, self.given, self.dropping, self.non_dropping, self.suffix = (
            as_text(fields[part]) if part in fields and not literal else [] for part in NAME_PARTS
        )
        self.is_literal = bool(literal) or as_flag(fields.get("isInstitution", ""))
        self.comma_suffix = as_flag(fields.get("comma-suffix", ""))
        self.comma_particle = False
        if not self.family:
            self.family, self.given = literal or self.given, []
        elif isinstance(self.family[0], Span) and self.family[0].kind == "quoted" and len(self.family) == 1:
            # Quotation marks around a family name say that it has no particle.
            self.family = self.family[0].children
        elif not self.is_literal and as_flag(fields.get("parse-names", True)):
            self._split_family()
            if self.given:
                self._split_given()
        self.family_first = as_flag(fields.get("static-ordering", "")) or self.is_cjk()

    def is_cjk(self) -> bool:
        family, given = plain(self.family), plain(self.given)
        return is_cjk(family[:1]) and (not given or is_cjk(given[0]))

    @cached_property
    def identity(self) -> tuple[str, ...]:
        """Equal for names that differ only in a suffix, or in the periods and spaces of initials."""
        given = " ".join(plain(self.given).replace(".", " ").split())
        return plain(self.non_dropping), plain(self.family), given, plain(self.dropping)

    def _split_family(self) -> None:
        family = self.family[0]
        if self.non_dropping or not isinstance(family, str) or family[:1].isupper():
            return
        end = 0
        while word := _PARTICLE.match(family, end):
            if not word[0].islower() or word.end() == len(family):
                break
            end = word.end()
        if end and not family[end:].islower():
            # A space after an apostrophe, as in "de’ Medici", is kept: it says that the two do not join.
            spaced = family[end - 1] == "’" and family[end] == " "
            self.non_dropping = [family[: end + 1] if spaced else family[:end].rstrip()]
            self.family = [family[end:].lstrip(), *self.family[1:]]

    def _split_given(self) -> None:
        given = self.given[-1]
        if not isinstance(given, str) or " " not in given:
            return
        head, comma, tail = given.partition(",")
        tail = tail.strip()
        if comma and head and tail.lstrip("! "):
            if tail.islower() and not self.dropping and tail[0] != "!" and not tail.endswith("."):
                given, self.dropping, self.comma_particle = head, [tail], True
            elif not self.suffix:
                given, self.suffix = head, [tail.lstrip("! ")]
                self.comma_suffix |= tail[0] == "!"
        words = given.split(" ")
        kept = len(words)
        while kept > 1 and words[kept - 1].islower():
            kept -= 1
        if kept < len(words) and not self.dropping and not words[0].islower():
            given, self.dropping = " ".join(words[:kept]), [" ".join(words[kept:])]
        self.given = [*self.given[:-1], given]


def read_names(value: object) -> list[Name]:
    """A string stands for a literal name, and one name for a list of it."""
    values = value if isinstance(value, (list, tuple)) and not isinstance(value, Rich) else [value]
    names = (Name(one if isinstance(one, dict) else {"literal": one}) for one in values)
    return [name for name in names if name.family]
