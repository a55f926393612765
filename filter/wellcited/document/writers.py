"""What some writers need in order to print our work. With --citeproc, pandoc tells them itself."""

from __future__ import annotations

from collections.abc import Sequence

from wellcited.core.richtext import Item
from wellcited.document.elements import pf
from wellcited.document.metadata import to_meta
from wellcited.document.nodes import Node, build, content, identifier, raw
from wellcited.document.to_inlines import InlineWriter

LATEX = frozenset({"latex", "beamer"})
HTML = frozenset({"html", "html4", "html5", "chunkedhtml", "epub", "epub2", "epub3"})
_WORD_PROCESSORS = frozenset({"docx", "odt", "opendocument", "icml", "rtf", "pptx"})


def inline_writer(writer: str) -> InlineWriter:
    return InlineWriter(
        nests_emphasis=writer not in _WORD_PROCESSORS,
        has_classes=writer in HTML,
        raises_letters=writer in LATEX,
    )


def adapt(
    document: Node, writer: str, cites: Sequence[Node], lists: Sequence[Node], items: Sequence[Item]
) -> None:
    meta = document["meta"]
    prints_keys = writer.startswith("markdown") or writer in ("org", "typst", "ipynb", "opml")
    if prints_keys:
        for cite in cites:
            cite.update(build(pf.Span(), content(cite)))
    if writer == "typst":
        # Its template would add a bibliography of Typst's own.
        for name in ("bibliography", "csl", "nocite"):
            meta.pop(name, None)
    elif writer == "org":
        _keep_in_org(lists)
    elif writer.startswith("jats"):
        _describe_for_jats(meta, lists, items)
    elif prints_keys and lists:
        # The Markdown writer drops a #refs that is the last block.
        document["blocks"].append(build(pf.Plain(), []))
    if lists and ("nocite" in meta or not prints_keys):
        # A --citeproc after us would print the bibliography again.
        meta["suppress-bibliography"] = to_meta(True)


def _keep_in_org(lists: Sequence[Node]) -> None:
    """The Org writer drops #refs, so that anchor is written by hand."""
    for block in lists:
        if identifier(block) == "refs":
            block["c"][0][0] = ""
            content(block).insert(0, build(pf.Para(), [raw("org", "<<refs>>")]))


def _describe_for_jats(meta: Node, lists: Sequence[Node], items: Sequence[Item]) -> None:
    # For element citations the writer would read the bibliography again, and stop where pandoc stops.
    if lists:
        meta.pop("bibliography", None)
        meta["references"] = to_meta(list({item["id"]: item for item in items}.values()))
        meta["nocite"] = {"t": "MetaInlines", "c": [pf.Cite(citations=[pf.Citation("*")]).to_json()]}
    # It makes a <ref-list> of #refs alone, and <ref> is valid nowhere else.
    for block in lists:
        if identifier(block) != "refs":
            entries = content(block)
            entries[:] = [
                raw("jats", "<ref-list>", block=True),
                *entries,
                raw("jats", "</ref-list>", block=True),
            ]
