"""The shape of a citation in a note style: a footnote, or words inside the author's own footnote."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise

from wellcited.core.richtext import ATOMS, Rich, Span, plain
from wellcited.document.collect import Site
from wellcited.document.nodes import Node, content, is_space


def makes_note(site: Site) -> bool:
    context = site.context
    return context.note is None and context.outer is None and context.part is None


def opens_own_note(site: Site) -> bool:
    """Whether the citation is the first thing in a footnote that the author wrote."""
    note = site.context.note
    if note is None or site.context.part:
        return False
    first = content(note)[0]
    return (
        first["t"] in ("Para", "Plain") and content(first) is site.siblings and site.siblings[0] is site.node
    )


def inside_note(site: Site, author: Rich | None, body: Rich, following: Node | None) -> list[str | Span]:
    """A note cannot hold a note, so the citation joins the sentence, which goes on with `following`."""
    if author is None and not opens_own_note(site):
        return ["(", *without_final_period(body), ")"]
    ends_sentence = following is None or (following["t"] == "Str" and following["c"][:1].isupper())
    if not ends_sentence:
        body = without_final_period(body)
    if not (author and plain(body)):
        return [*(author or ()), *body]
    return [*author, " " if plain(body).startswith("(") else ", ", *body]


def what_follows(sites: Iterable[Site]) -> dict[int, Node]:
    """For the id() of each inline near a citation inside a note, the next inline that is no space."""
    following = {}
    for inlines in {id(site.siblings): site.siblings for site in sites if not makes_note(site)}.values():
        for node, after in pairwise(node for node in inlines if not is_space(node)):
            following[id(node)] = after
    return following


def without_final_period(text: list[str | Span]) -> Rich:
    """Closing quotation marks may follow the period: “Title.” becomes “Title”."""
    whole = plain(text)
    kept = whole.rstrip("”’»\u00a0\u202f ")
    if not kept.endswith(".") or _ends_in_abbreviation(kept):
        return Rich(text)
    return _delete(text, len(kept) - 1)


def _ends_in_abbreviation(text: str) -> bool:
    """The style's period merged with that of "n.d." or "ibid.", which must keep it."""
    word = text[:-1].rsplit(None, 1)[-1].lower() if text[:-1].strip() else ""
    return word in ("ibid", "ibíd", "cit", "al", "ebd") or (
        word[-2:-1] == "." and word[-1:].isalpha() and len(word) < 6
    )


def _delete(text: list[str | Span], offset: int) -> Rich:
    rest = Rich()
    for part in text:
        length = len(plain([part]))
        if 0 <= offset < length:
            if isinstance(part, str):
                part = part[:offset] + part[offset + 1 :]
            elif part.kind not in ATOMS:
                part = Span(part.kind, _delete(part.children, offset), part.value)
        rest.append(part)
        offset -= length
    return rest
