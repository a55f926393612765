"""The diagnostic for a setting, an attribute or a class that we do not know."""

from __future__ import annotations

from collections.abc import Collection

from wellcited.diagnostic import Diagnostic
from wellcited.message import Message
from wellcited.suggest import meant_or_choices, near_miss


def unknown_option(message: Message, name: str, known: Collection[str]) -> Diagnostic:
    nearest = near_miss(name.lower(), known)
    cure = meant_or_choices(nearest, sorted(known))
    return Diagnostic("bad-option", message, fields=(name,), help=cure, suggestion=nearest)
