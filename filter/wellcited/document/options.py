"""The diagnostic for a setting, an attribute or a class that we do not know."""

from __future__ import annotations

from collections.abc import Collection

from wellcited.diagnostic import Diagnostic
from wellcited.message import Message


def unknown_option(message: Message, name: str, known: Collection[str]) -> Diagnostic:
    from difflib import get_close_matches

    nearest = next(iter(get_close_matches(name[:100], known, n=1, cutoff=0.7)), None)
    if nearest:
        cure = Message('did you mean "{nearest}"?', nearest=nearest)
    else:
        cure = Message("the choices are {choices}", choices=", ".join(sorted(known)))
    return Diagnostic("bad-option", message, fields=(name,), help=cure, suggestion=nearest)
