"""What an entry takes from its `xdata` and `crossref` parents, by BibLaTeX's default rules."""

from __future__ import annotations

from collections.abc import Iterator

from wellcited.bib.model import Entry, Field
from wellcited.bib.text import words

_NEVER_INHERITED = words(
    "ids crossref xref xdata entryset entrysubtype execute label options presort related relatedoptions "
    "relatedstring relatedtype shorthand shorthandintro sortkey"
)
_TITLES = ("title", "subtitle", "titleaddon")
_OWN_TITLES = ("shorttitle", "sorttitle", "indextitle", "indexsorttitle")
_MULTI_VOLUME = frozenset({"mvbook", "mvcollection", "mvreference", "mvproceedings"})
_WHOLES = frozenset({"book", "collection", "reference", "proceedings"})
_PARTS = words("inbook bookinbook suppbook incollection inreference suppcollection inproceedings conference")
# A child that has one of these has its own date, place or journal, whichever name the parent uses for it.
_SYNONYMS = {
    "date": ("year",),
    "year": ("date",),
    "month": ("date",),
    "day": ("date",),
    "location": ("address",),
    "address": ("location",),
    "journal": ("journaltitle",),
    "journaltitle": ("journal",),
}


def links(entry: Entry) -> Iterator[tuple[Field, str]]:
    """Each parent's key with the field that names it, the most binding first."""
    if xdata := entry.fields.get("xdata"):
        yield from ((xdata, key) for key in split_keys(xdata.value))
    if (crossref := entry.fields.get("crossref")) and crossref.value:
        yield crossref, crossref.value


def split_keys(value: str) -> list[str]:
    return list(dict.fromkeys(key for part in value.split(",") if (key := part.strip())))


def inherited_fields(child: Entry, parent: Entry, *, renames: bool) -> dict[str, Field]:
    """The parent's fields that the child lacks, under the names that they have for the child."""
    offered = {name: field for name, field in parent.fields.items() if name not in _NEVER_INHERITED}
    if renames:
        _rename(offered, child, parent)
    return {
        name: field._replace(name=name, inherited=True)
        for name, field in offered.items()
        if field.value and not any(_has(child, own) for own in (name, *_SYNONYMS.get(name, ())))
    }


def _rename(offered: dict[str, Field], child: Entry, parent: Entry) -> None:
    prefix = _title_prefix(child.type, parent.type)
    if child.type == "inbook" and not _has(child, "title"):
        # In BibTeX an @inbook has no title of its own: it is some pages of the book.
        if "title" in offered:
            offered.pop("booktitle", None)
        return
    if not prefix:
        return
    if (
        parent.type in ("book", "mvbook")
        and child.type in ("inbook", "bookinbook", "suppbook")
        and "author" in offered
    ):
        offered.setdefault("bookauthor", offered["author"])
    for name in _OWN_TITLES:
        offered.pop(name, None)
    for name in _TITLES:
        if (field := offered.pop(name, None)) and not _has(parent, prefix + name):
            offered[prefix + name] = field


def _title_prefix(child: str, parent: str) -> str:
    if parent in _MULTI_VOLUME and (child in _WHOLES or child in _PARTS):
        return "main"
    if parent in _WHOLES and child in _PARTS:
        return "book"
    return "journal" if parent == "periodical" and child in ("article", "suppperiodical", "review") else ""


def _has(entry: Entry, name: str) -> bool:
    return name in entry.fields and bool(entry.fields[name].value)
