"""The diagnostic for a setting, an attribute or a class that we do not know."""

from __future__ import annotations

from collections.abc import Collection

from wellcited.diagnostic import Diagnostic
from wellcited.message import Message
from wellcited.suggest import did_you_mean, near_miss


def unknown_option(message: Message, name: str, known: Collection[str]) -> Diagnostic:
    nearest = near_miss(name.lower(), known)
    cure = (
        did_you_mean(nearest)
        if nearest
        else Message("the choices are {choices}", choices=", ".join(sorted(known)))
    )
    return Diagnostic("bad-option", message, fields=(name,), help=cure, suggestion=nearest)
