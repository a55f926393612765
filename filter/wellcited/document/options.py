"""The diagnostic for a setting, an attribute or a class that we do not know."""

from __future__ import annotations

from collections.abc import Collection

from wellcited.core.diagnostics import Diagnostic, Rule
from wellcited.core.messages import Message
from wellcited.core.near_miss import meant_or_choices, near_miss

BAD_OPTION = Rule("bad-option", "warning", Message("A document has an unknown setting"))


def unknown_option(message: Message, name: str, known: Collection[str]) -> Diagnostic:
    nearest = near_miss(name.lower(), known)
    cure = meant_or_choices(nearest, sorted(known))
    return Diagnostic(BAD_OPTION, message, fields=(name,), help=cure, suggestion=nearest)
