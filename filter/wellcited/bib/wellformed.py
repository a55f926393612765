"""Well-formed entries, parsed by bibtexparser. What it sets aside or would misread is left to recovery."""

from __future__ import annotations

import re
import sys
from functools import cache
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec, module_from_spec
from typing import TYPE_CHECKING

from wellcited.bib.blocks import Block
from wellcited.bib.braces import match_braces
from wellcited.bib.values import RawField, read_pieces

if TYPE_CHECKING:
    from bibtexparser.splitter import Splitter

_NAME = re.compile(r"[\w.:+/-]+")


@cache
def _splitter() -> type[Splitter]:
    """bibtexparser's splitter, under a package name of our own.

    That skips its `__init__`, whose middlewares take longer to import than we take to read an article's
    references, and lets us mute its log without touching a host program's own bibtexparser.
    """
    installed = find_spec("bibtexparser")
    if installed is None:
        raise ModuleNotFoundError("No module named 'bibtexparser'")
    package = ModuleSpec("_wellcited_bibtexparser", None, is_package=True)
    package.submodule_search_locations = installed.submodule_search_locations
    sys.modules[package.name] = module_from_spec(package)
    module = import_module(f"{package.name}.splitter")
    module.logger.disabled = True
    splitter: type[Splitter] = module.Splitter
    return splitter


def parse_wellformed(block: Block) -> tuple[list[RawField], int] | None:
    """The entry's fields and its end, or None if there is any doubt about it."""
    text = block.source.text
    end = text.rfind(block.closer, block.body, block.end) + 1
    parsed = _splitter()(text[block.start : end]).split()
    entries = parsed.entries
    if len(parsed.blocks) != 1 or not entries or entries[0].key != block.key:
        return None
    fields = []
    position = block.body
    for field in entries[0].fields:
        name, value = field.key, field.value
        pieces = _pieces(value)
        if pieces is None or not (name.isalpha() or _NAME.fullmatch(name)):
            return None
        # bibtexparser keeps the text but not its offsets. Only separators lie between these parts.
        start = text.index(name, position)
        value_start = text.index(value, start + len(name))
        position = value_start + len(value)
        fields.append(RawField(name, start, value_start, position, pieces))
    return fields, end


def _pieces(value: str) -> list[str] | None:
    if value[:1] == "{" and value.find("}") == len(value) - 1:
        return [value[1:-1]]
    # After a missing comma, bibtexparser takes the next field for more of this value.
    found = read_pieces(value, 0, match_braces(value))
    return found[0] if found and found[1] == len(value) else None
