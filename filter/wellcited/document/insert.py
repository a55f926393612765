"""Put formatted citations and bibliographies into the document."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from wellcited.core.richtext import Item, Rich
from wellcited.csl.job import Citation, FormattedCitation
from wellcited.csl.style.locales import punctuation_in_quote
from wellcited.csl.style.parsing import Style
from wellcited.document import notes, writers
from wellcited.document.anchors import Anchors
from wellcited.document.backlinks import Backlinks
from wellcited.document.bibliography import Bibliographies
from wellcited.document.collect import Scope, Site
from wellcited.document.elements import pf
from wellcited.document.nodes import SPACE, Node, build, classes, content
from wellcited.document.punctuation import Marks
from wellcited.document.settings import Settings
from wellcited.document.to_inlines import InlineWriter


class FormattedScope(NamedTuple):
    """`lists` has the entries for each of the scope's slots, then those that no slot takes."""

    scope: Scope
    citations: Sequence[tuple[Citation, FormattedCitation]]
    lists: Sequence[list[tuple[str, Rich]]]
    items: Sequence[Item]


def insert(
    document: Node, formatted: Sequence[FormattedScope], style: Style, settings: Settings, writer: str
) -> None:
    inserter = _Inserter(style, settings, writer, formatted)
    for result in formatted:
        inserter.add_citations(result)
    inserter.place_marks()
    # The list for the whole document comes last, after that of its last section.
    for result in [*formatted[1:], formatted[0]]:
        inserter.add_lists(result)
    writers.adapt(
        document, writer, inserter.cites, inserter.blocks, [item for part in formatted for item in part.items]
    )


class _Inserter:
    def __init__(
        self, style: Style, settings: Settings, writer: str, formatted: Sequence[FormattedScope]
    ) -> None:
        self._style = style
        self._settings = settings
        self._writer = writer
        self._inline = writers.inline_writer(writer)
        self._bibliographies = Bibliographies(style, settings, (result.scope for result in formatted))
        self._marks: dict[int, bool] = {}
        self._marked_lists: dict[int, list[Node]] = {}
        self.cites: list[Node] = []
        self.blocks: list[Node] = []

        anchors = Anchors()
        self._entry_ids = {
            result.scope: [[anchors.claim(f"ref-{key}") for key, _ in entries] for entries in result.lists]
            for result in formatted
        }
        cited = (
            (result.scope, site, cite.id)
            for result in formatted
            for site, (citation, _) in zip(result.scope.sites, result.citations, strict=True)
            for cite in citation.cites
        )
        self._backlinks = Backlinks(
            writer, settings.lang or style.default_locale, cited if settings.backrefs else ()
        )

    def add_citations(self, result: FormattedScope) -> None:
        first_ids: dict[str, str] = {}
        for entries, names in zip(result.lists, self._entry_ids[result.scope], strict=True):
            for (key, _), name in zip(entries, names, strict=True):
                first_ids.setdefault(key, name)
        # An unknown key links to where its entry would be, as in pandoc; but a dead link stops Typst.
        is_strict = self._writer == "typst"
        inline = self._inline._replace(
            entry_id=lambda key: first_ids.get(key, None if is_strict else f"ref-{key}")
        )
        following = notes.what_follows(result.scope.sites) if self._style.is_note else {}
        for site, (citation, text) in zip(result.scope.sites, result.citations, strict=True):
            write = inline._replace(in_link=True) if site.context.in_link else inline
            content(site.node)[:] = self._citation(site, citation, text, write, following.get(id(site.node)))
            self.cites.append(site.node)
            if site.context.outer:
                # The outer citation's text holds this one now; a second copy would double at each level.
                for outer in site.context.outer["c"][0]:
                    outer["citationPrefix"] = outer["citationSuffix"] = []

    def _citation(
        self,
        site: Site,
        citation: Citation,
        text: FormattedCitation,
        inline: InlineWriter,
        following: Node | None,
    ) -> list[Node]:
        if self._style.is_note and notes.makes_note(site):
            author = inline.write(text.author or ())
            body = self._backlinks.anchored(site, inline._replace(in_link=False).write(text.body))
            self._note_mark(site, bare=not author)
            return [*author, build(pf.Note(), [build(pf.Para(), body)])]
        if self._style.is_note and citation.part is None:
            author_text = (text.author or Rich()) if citation.narrative else None
            inlines = inline.write(notes.inside_note(site, author_text, text.body, following))
            return self._backlinks.anchored(site, inlines)
        author, body = inline.write(text.author or ()), inline.write(text.body)
        raised = citation.part is None and bool(body) and _is_raised(body[-1])
        if raised:
            self._note_mark(site, bare=not author)
        gap = [SPACE] if author and body and not raised and body[0] is not SPACE else []
        if raised and author:
            return [*author, build(pf.Span(), self._backlinks.anchored(site, body))]
        return self._backlinks.anchored(site, author + gap + body)

    def _note_mark(self, site: Site, bare: bool) -> None:
        self._marks[id(site.node)] = bare
        self._marked_lists[id(site.siblings)] = site.siblings

    def place_marks(self) -> None:
        if not self._marks:
            return
        chosen = self._settings.notes_after_punctuation
        marks = Marks(
            self._marks,
            after_punctuation=self._style.is_note if chosen is None else chosen,
            punctuation_in_quote=punctuation_in_quote(self._style, self._settings.lang),
        )
        for inlines in self._marked_lists.values():
            marks.place(inlines)

    def add_lists(self, result: FormattedScope) -> None:
        lists = [
            [
                self._entry(result.scope, key, text, name)
                for (key, text), name in zip(entries, names, strict=True)
            ]
            for entries, names in zip(result.lists, self._entry_ids[result.scope], strict=True)
        ]
        self.blocks += self._bibliographies.place(result.scope, lists)

    def _entry(self, scope: Scope, key: str, text: Rich, name: str) -> Node:
        inlines = self._inline.write(text)
        if inlines and (links := self._backlinks.links(scope, key)):
            in_column = inlines[-1]["t"] == "Span" and "csl-right-inline" in classes(inlines[-1])
            (content(inlines[-1]) if in_column else inlines).extend(links)
        return build(pf.Div(identifier=name, classes=["csl-entry"]), [build(pf.Para(), inlines)])


def _is_raised(node: Node) -> bool:
    if node["t"] == "Link" and len(content(node)) == 1:
        return _is_raised(content(node)[0])
    return bool(node["t"] == "Superscript")
