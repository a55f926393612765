"""The seam between pandoc's JSON and panflute's elements.

The document stays JSON: panflute refuses raw formats that it does not list, and takes seconds on a book.
Only what we read is loaded into elements, and what we build is turned back into JSON at once.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeAlias

from wellcited.document.elements import pf

Node: TypeAlias = dict[str, Any]

SPACE: Node = {"t": "Space"}

# Where an element's content is in its "c". The others have their content as "c" itself.
_CONTENT_SLOT = {"Cite": 1, "Div": 1, "Link": 1, "Quoted": 1, "Span": 1, "Image": 1, "Header": 2}
_OPAQUE = frozenset({"Cite", "Note", "Image", "RawInline"})


class Opaque(pf.Inline):  # type: ignore[misc]
    """An inline that stays the very JSON node of the document, so later changes to it still show."""

    __slots__ = ("node",)

    def __init__(self, node: Node) -> None:
        self.node = node

    def to_json(self) -> Node:
        return self.node


def load_inlines(nodes: Iterable[Node]) -> list[pf.Inline]:
    return [_load(node) for node in nodes]


def load_citation(citation: Node) -> pf.Citation:
    return pf.Citation(
        citation["citationId"],
        mode=citation["citationMode"]["t"],
        prefix=load_inlines(citation["citationPrefix"]),
        suffix=load_inlines(citation["citationSuffix"]),
    )


def _load(value: Any) -> Any:
    if isinstance(value, list):
        return [_load(member) for member in value]
    if not isinstance(value, dict):
        return value
    if value["t"] == "Str":
        return pf.Str(value["c"])
    if value["t"] in _OPAQUE:
        return Opaque(value)
    return pf.from_json({"t": value["t"], "c": _load(value["c"])} if "c" in value else value)


def content(node: Node) -> list[Node]:
    slot = _CONTENT_SLOT.get(node["t"])
    children: list[Node] = node["c"] if slot is None else node["c"][slot]
    return children


def build(element: pf.Element, children: list[Node]) -> Node:
    """The JSON of `element`, with `children`, which are JSON already, as its content."""
    node: Node = element.to_json()
    content(node)[:] = children
    return node


def raw(writer: str, code: str, block: bool = False) -> Node:
    """Code for one output format. Panflute's own raw elements know too few formats."""
    return {"t": "RawBlock" if block else "RawInline", "c": [writer, code]}


def words(text: str) -> list[Node]:
    """Text as pandoc holds it. No element is made for each word: a book has too many."""
    nodes: list[Node] = []
    if not text.isprintable():
        text = text.replace("\n", " ").replace("\r", " ").replace("\t", " ")
    for word in text.split(" "):
        if word:
            nodes += ({"t": "Str", "c": word}, SPACE)
        elif not nodes:
            nodes.append(SPACE)
    if not text.endswith(" "):
        nodes.pop()
    return nodes


def is_space(node: Node) -> bool:
    return node["t"] in ("Space", "SoftBreak")


def identifier(node: Node) -> str:
    return str(_attr(node)[0])


def classes(node: Node) -> list[str]:
    names: list[str] = _attr(node)[1]
    return names


def attributes(node: Node) -> dict[str, str]:
    return dict(_attr(node)[2])


def _attr(node: Node) -> Any:
    return node["c"][1 if node["t"] == "Header" else 0]
