"""What an entry takes from its `xdata` and `crossref` parents, by BibLaTeX's default rules."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from wellcited.bib.bibtex.fields import PARTS_OF_BOOKS
from wellcited.bib.entry import Entry, Field
from wellcited.bib.faults import BAD_CROSSREF
from wellcited.bib.limits import MAX_CHAIN, Allowance, OverLimitError
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.messages import Message
from wellcited.core.variables import word_set

_NEVER_INHERITED = word_set(
    "ids crossref xref xdata entryset entrysubtype execute label options presort related relatedoptions "
    "relatedstring relatedtype shorthand shorthandintro sortkey"
)
_TITLES = ("title", "subtitle", "titleaddon")
_OWN_TITLES = ("shorttitle", "sorttitle", "indextitle", "indexsorttitle")
_MULTI_VOLUME = frozenset({"mvbook", "mvcollection", "mvreference", "mvproceedings"})
_WHOLES = frozenset({"book", "collection", "reference", "proceedings"})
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


class Ancestry:
    """Follows the links of one entry. The limit on parents counts them all, however they branch."""

    def __init__(self, find: Callable[[str], Entry | None], allowance: Allowance) -> None:
        self._find = find
        self._allowance = allowance
        self._followed = 0

    def complete(self, entry: Entry, children: tuple[str, ...] = ()) -> Entry:
        line = (*children, entry.key)
        for field, key in _links(entry):
            try:
                entry = self._follow(entry, field, key, line)
            except OverLimitError as error:
                return _with_faults(entry, [error.fault(field.name, field.place, entry.key)])
        return entry

    def _follow(self, entry: Entry, field: Field, key: str, line: tuple[str, ...]) -> Entry:
        self._followed += 1
        if self._followed > MAX_CHAIN:
            raise OverLimitError(Message("the entry has more than {limit} parents", limit=MAX_CHAIN))
        parent = self._find(key)
        if parent is None or parent.key in line:
            return _with_faults(entry, [_bad_link(entry, field, key, is_missing=parent is None)])
        # Even an empty field, or a fault, takes time to hand down.
        self._allowance.spend(20 * (len(parent.fields) + len(parent.faults)))
        parent = self.complete(parent, line)
        gained = _inherited_fields(entry, parent, renames=field.name == "crossref")
        self._allowance.spend(sum(len(one.value) for one in gained.values()))
        parents = tuple(dict.fromkeys((*entry.parents, *parent.parents, parent.key)))
        entry = entry._replace(fields=entry.fields | gained, parents=parents)
        return _with_faults(entry, _handed_down(parent, gained))


def _links(entry: Entry) -> Iterator[tuple[Field, str]]:
    """Each parent's key with the field that names it, the most binding first."""
    if xdata := entry.fields.get("xdata"):
        yield from ((xdata, key) for key in split_keys(xdata.value))
    if (crossref := entry.fields.get("crossref")) and crossref.value:
        yield crossref, crossref.value


def _with_faults(entry: Entry, faults: Iterable[Diagnostic]) -> Entry:
    return entry._replace(faults=(*entry.faults, *(fault._replace(key=entry.key) for fault in faults)))


def _handed_down(parent: Entry, gained: dict[str, Field]) -> Iterator[Diagnostic]:
    """What went wrong in the parent's links and values has gone wrong in the child's."""
    values = {field.value_place for field in gained.values()} if parent.faults else set()
    for fault in parent.faults:
        if fault.code in ("bad-crossref", "over-limit") or (
            fault.code == "undefined-string" and fault.place in values
        ):
            yield fault


def _bad_link(entry: Entry, field: Field, key: str, *, is_missing: bool) -> Diagnostic:
    if is_missing:
        message = Message(
            '"{field}" names "{parent}", which is in no .bib file', field=field.name, parent=key
        )
        cure = Message("correct the key, or add the entry that it names")
    else:
        message = Message(
            '"{field}" leads through "{parent}" back to this entry', field=field.name, parent=key
        )
        cure = Message("remove the field from the entry that is the parent")
    return Diagnostic(BAD_CROSSREF, message, field.place, key=entry.key, fields=(field.name,), help=cure)


def split_keys(value: str) -> list[str]:
    return list(dict.fromkeys(key for part in value.split(",") if (key := part.strip())))


def _inherited_fields(child: Entry, parent: Entry, *, renames: bool) -> dict[str, Field]:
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
    if parent in _MULTI_VOLUME and (child in _WHOLES or child in PARTS_OF_BOOKS):
        return "main"
    if parent in _WHOLES and child in PARTS_OF_BOOKS:
        return "book"
    return "journal" if parent == "periodical" and child in ("article", "suppperiodical", "review") else ""


def _has(entry: Entry, name: str) -> bool:
    return name in entry.fields and bool(entry.fields[name].value)
