"""Pandoc's JSON to a tree and back, with each run of plain words folded into one Str meanwhile.

Nine nodes in ten are words and spaces that we only pass on. Folding them, by a replacement in the JSON
text, halves the time and the memory that a book takes.
"""

from __future__ import annotations

import json
import os
import re
from typing import Any, BinaryIO

# Stands for a Space between two words. It is random, so that no text holds it.
GAP = f" {os.urandom(6).hex()} "

_BLOCKS_AT_A_TIME = 100
_BETWEEN_WORDS = b'"},{"t":"Space"},{"t":"Str","c":"'
# These end in `"}` as a word does. White space in their JSON keeps them out of the folding.
_NOT_WORDS = re.compile(rb'\{"t":"(Space|SoftBreak|LineBreak)"\}(?=,\{"t":"Space"\})')


def loads(content: bytes) -> Any:
    if b'Break"},{"t":"Space"}' in content or b'Space"},{"t":"Space"}' in content:
        content = _NOT_WORDS.sub(rb'{"t":"\1" }', content)
    return json.loads(content.replace(_BETWEEN_WORDS, GAP.encode()))


def dump(document: dict[str, Any], stream: BinaryIO) -> None:
    """A few blocks at a time, which spares a book several copies of its whole text."""
    blocks = document["blocks"]
    stream.write(dumps({name: part for name, part in document.items() if name != "blocks"})[:-1])
    stream.write(b',"blocks":[')
    for start in range(0, len(blocks), _BLOCKS_AT_A_TIME):
        stream.write(b"," * bool(start) + dumps(blocks[start : start + _BLOCKS_AT_A_TIME])[1:-1])
    stream.write(b"]}")


def dumps(value: Any) -> bytes:
    text = json.dumps(value, ensure_ascii=False, check_circular=False, separators=(",", ":"))
    return text.encode("utf-8", "replace").replace(GAP.encode(), _BETWEEN_WORDS)
