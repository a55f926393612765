"""Put formatted citations and bibliographies into the document."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wellcited.core.richtext import Item, Rich
from wellcited.csl.job import Citation, FormattedCitation
from wellcited.csl.style.locales import punctuation_in_quote
from wellcited.csl.style.parsing import Style
from wellcited.document import notes
from wellcited.document.anchors import Anchors
from wellcited.document.backlinks import Backlinks
from wellcited.document.bibliography import Bibliographies
from wellcited.document.collect import Scope, Site
from wellcited.document.elements import pf
from wellcited.document.nodes import (
    SPACE,
    Node,
    build,
    citation_nodes,
    classes,
    content,
    holds_text,
    str_text,
    text_of,
)
from wellcited.document.punctuation import Mark, MarkSetter, punctuate
from wellcited.document.sentence import CLOSING_QUOTES, Sentences
from wellcited.document.settings import Settings
from wellcited.document.to_inlines import InlineWriter
from wellcited.document.writers import tex_spacing, writer_needs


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
    inserted = writer_needs.Inserted(
        cites=inserter.cites,
        lists=inserter.blocks,
        items=[item for result in formatted for item in result.items],
        listed={name: item for result in formatted for name, item in inserter.listed_works(result)},
        lang=settings.lang or style.default_locale,
    )
    writer_needs.adapt(document, writer, inserted)


class _Inserter:
    def __init__(
        self, style: Style, settings: Settings, writer: str, formatted: Sequence[FormattedScope]
    ) -> None:
        self._style = style
        self._settings = settings
        self._writer = writer
        self._inline = writer_needs.inline_writer(writer)
        self._bibliographies = Bibliographies(style, settings, (result.scope for result in formatted))
        self._sentences = Sentences()
        self._marks: dict[int, Mark] = {}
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
        for site, (citation, text) in zip(result.scope.sites, result.citations, strict=True):
            write = inline._replace(in_link=True) if site.context.in_link else inline
            inlines = self._citation(site, citation, text, write)
            if site.is_capitalized:
                _capitalize(inlines)
            mark = self._marks.get(id(site.node))
            gap = [SPACE] if site.lead and inlines and not (mark and len(inlines) == 1) else []
            content(site.node)[:] = [*site.lead, *gap, *inlines]
            self._join_sentence(site)
            self.cites.append(site.node)
            if site.context.outer:
                # The outer citation's text holds this one now; a second copy would double at each level.
                for outer in citation_nodes(site.context.outer):
                    outer["citationPrefix"] = []
                    outer["citationSuffix"] = []

    def _citation(
        self, site: Site, citation: Citation, text: FormattedCitation, inline: InlineWriter
    ) -> list[Node]:
        if self._style.is_note and notes.makes_note(site):
            author = inline.write(text.author or ())
            body = self._note_body(inline._replace(in_link=False).write(text.body))
            self._note_mark(site, alone=not author)
            return [*author, build(pf.Note(), [build(pf.Para(), self._backlinks.anchored(site, body))])]
        if self._style.is_note and citation.part is None:
            author_text = (text.author or Rich()) if citation.narrative else None
            joined = notes.inside_note(site, author_text, text.body, self._sentences.around(site))
            return self._backlinks.anchored(site, inline.write(joined))
        author = inline.write(text.author or ())
        body = inline.write(notes.without_brackets(text.body) if site.is_bare else text.body)
        raised = citation.part is None and bool(body) and _is_raised(body[-1])
        if raised:
            self._note_mark(site, alone=not author)
        gap = [SPACE] if author and body and not raised and body[0] is not SPACE else []
        if raised and author:
            return [*author, build(pf.Span(), self._backlinks.anchored(site, body))]
        return self._backlinks.anchored(site, author + gap + body)

    def _note_body(self, inlines: list[Node]) -> list[Node]:
        """The style's final period goes after a quotation in the suffix as it does after a title."""
        if len(inlines) > 1 and inlines[-2]["t"] == "Quoted" and str_text(inlines[-1]) == ".":
            inlines.pop()
            punctuate(inlines, ".", into_quote=punctuation_in_quote(self._style, self._settings.lang))
        return inlines

    def _join_sentence(self, site: Site) -> None:
        """The sentence needs no period of its own after "et al." or after a title that asks a question."""
        inlines = content(site.node)
        if self._writer in writer_needs.LATEX:
            tex_spacing.tie_abbreviations(inlines)
        if id(site.node) in self._marks or not _ends_in_stop(inlines):
            return
        neighbours = self._sentences.around(site)
        if neighbours.next_mark() == ".":
            neighbours.drop_next_mark()
        elif self._writer in writer_needs.LATEX:
            tex_spacing.keep_sentence_open(inlines, neighbours.after)

    def _note_mark(self, site: Site, alone: bool) -> None:
        self._marks[id(site.node)] = Mark(alone=alone and not site.lead, unties=site.is_tied)
        self._marked_lists[id(site.siblings)] = site.siblings

    def place_marks(self) -> None:
        if not self._marks:
            return
        chosen = self._settings.notes_after_punctuation
        setter = MarkSetter(
            self._marks,
            are_notes=self._style.is_note,
            after_punctuation=self._style.is_note if chosen is None else chosen,
            into_quotes=punctuation_in_quote(self._style, self._settings.lang),
        )
        for inlines in self._marked_lists.values():
            setter.place(inlines)

    def add_lists(self, result: FormattedScope) -> None:
        lists = [
            [
                self._entry(result.scope, key, text, name)
                for (key, text), name in zip(entries, names, strict=True)
            ]
            for entries, names in zip(result.lists, self._entry_ids[result.scope], strict=True)
        ]
        self.blocks += self._bibliographies.place(result.scope, lists)

    def listed_works(self, result: FormattedScope) -> Iterator[tuple[str, Item]]:
        """The id of each entry, with its work."""
        items = {str(item["id"]): item for item in result.items}
        for entries, names in zip(result.lists, self._entry_ids[result.scope], strict=True):
            for (key, _), name in zip(entries, names, strict=True):
                if key in items:
                    yield name, items[key]

    def _entry(self, scope: Scope, key: str, text: Rich, name: str) -> Node:
        inlines = self._inline.write(text)
        if self._writer in writer_needs.LATEX:
            tex_spacing.tie_abbreviations(inlines)
        if inlines and (links := self._backlinks.links(scope, key)):
            in_column = inlines[-1]["t"] == "Span" and "csl-right-inline" in classes(inlines[-1])
            (content(inlines[-1]) if in_column else inlines).extend(links)
        return build(pf.Div(identifier=name, classes=["csl-entry"]), [build(pf.Para(), inlines)])


def _ends_in_stop(inlines: list[Node]) -> bool:
    # The question mark of an unknown key, which is bold, ends no sentence.
    if not inlines or inlines[-1]["t"] == "Strong":
        return False
    return text_of(inlines[-2:]).rstrip(CLOSING_QUOTES).endswith((".", "?", "!"))


def _capitalize(inlines: list[Node]) -> None:
    if inlines and holds_text(inlines[0]):
        _capitalize(content(inlines[0]))
    elif inlines and (text := str_text(inlines[0])):
        inlines[0]["c"] = text[0].upper() + text[1:]


def _is_raised(node: Node) -> bool:
    if node["t"] == "Link" and len(content(node)) == 1:
        return _is_raised(content(node)[0])
    return bool(node["t"] == "Superscript")
