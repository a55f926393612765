"""All the bibliographies of one run. Files are indexed when added, and entries parsed when asked for."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator, Sequence
from typing import TYPE_CHECKING
from unicodedata import normalize

from wellcited.bib.bibtex.bibtex_item import bibtex_item
from wellcited.bib.bibtex.bibtex_reader import BibtexReader
from wellcited.bib.bibtex.block_index import DEFINITIONS, find_blocks
from wellcited.bib.bibtex.blocks import Block
from wellcited.bib.bibtex.inheritance import Ancestry, split_keys
from wellcited.bib.decoding import decode
from wellcited.bib.entry import Deferred, Entry
from wellcited.bib.faults import DUPLICATE_KEY
from wellcited.bib.formats import SUFFIXES, foreign_format_fault, format_of
from wellcited.bib.latex.latex_reader import to_plain
from wellcited.bib.limits import Allowance
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.messages import Message
from wellcited.core.places import Place, Source
from wellcited.core.richtext import Item
from wellcited.system.files import File

if TYPE_CHECKING:
    from wellcited.bib.identifier_index import IdentifierIndex

BIBLIOGRAPHY_SUFFIXES = tuple(SUFFIXES)
# These hold fields, group works or configure IEEEtran's styles.
NOT_WORKS = ("xdata", "set", "ieeetranbstctl")
# Only a key that starts so can name a DOI or an arXiv id.
_IDENTIFIER_STARTS = ("doi", "arxiv", "10.", "http")


class Library:
    """A record's rank is its place among all the blocks and references, in the order of adding.

    `lang` is the document's language, which helps to guess a file's encoding.
    """

    def __init__(self, lang: str | None = None) -> None:
        self._lang = lang
        self.sources: list[Source] = []
        self.faults: list[Diagnostic] = []
        self._allowance = Allowance()
        self._bibtex = BibtexReader(self._allowance)
        self._records: list[Block | Deferred | Entry] = []
        self._ranks: dict[str, int] = {}
        self._inline: dict[str, int] = {}
        # For each record that repeats a key, the rank of the one that it hides.
        self._shadowed: dict[int, int] = {}
        self._invented_keys: dict[int, str] = {}
        self._aliases: dict[str, int] | None = None
        self._folded: dict[str, int] | None = None
        self._identifiers: IdentifierIndex | None = None
        self._own: dict[int, Entry] = {}
        self._complete: dict[int, Entry] = {}

    def add_file(self, file: File) -> None:
        source, faults = decode(file)
        self.sources.append(source)
        self.faults += faults
        self._allowance.grant(len(source.text))
        kind = format_of(source)
        if kind == "bibtex":
            blocks = find_blocks(source)
            self._add(blocks, self._ranks)
            if not blocks and (fault := foreign_format_fault(source)):
                self.faults.append(fault)
            return
        entries: Sequence[Deferred | Entry]
        if kind == "json":
            from wellcited.bib.csl.csl_json import read_json

            entries, faults = read_json(source)
        elif kind == "yaml":
            from wellcited.bib.csl.csl_yaml import read_yaml

            entries, faults = read_yaml(source, self._allowance)
        else:
            from wellcited.bib.ris.ris_reader import read_ris

            entries, faults = read_ris(source)
        self.faults += faults
        self._add(entries, self._ranks)

    def add_references(self, items: list[Item], source: Source | None) -> None:
        """A document's own references, which win over those of files."""
        from wellcited.bib.csl.csl_entries import inline_entries

        self._add(inline_entries(items, source or Source("references", "")), self._inline)

    def keys(self) -> list[str]:
        ranks = {**self._ranks, **self._inline}
        return [key for key, rank in ranks.items() if not _is_block_of(self._records[rank], NOT_WORKS)]

    def get(self, key: str) -> Entry | None:
        """By its key or an alias, else by the identifier in `doi:10.1000/xyz` or `arxiv:2001.00001`."""
        rank = self._rank(key)
        if rank is None and key.lower().startswith(_IDENTIFIER_STARTS):
            rank = self._identifier_index().rank_of(key)
        return None if rank is None else self._entry(rank)

    def entries(self) -> Iterator[Entry]:
        for rank, record in enumerate(self._records):
            if not _is_block_of(record, DEFINITIONS):
                yield self._entry(rank)

    def item(self, entry: Entry, lang: str | None) -> Item:
        if entry.format == "csl":
            return {"type": "", **entry.data, "id": entry.key}
        if entry.format == "ris":
            from wellcited.bib.ris.ris_item import ris_item

            return {**ris_item(entry.type, entry.data), "id": entry.key}
        members = self.members(entry)
        return {**bibtex_item(members[0] if members else entry, lang), "id": entry.key}

    def members(self, entry: Entry) -> list[Entry]:
        """The works of a BibLaTeX @set."""
        if entry.type != "set" or "entryset" not in entry.fields:
            return []
        return [member for key in split_keys(entry.fields["entryset"].value) if (member := self.get(key))]

    def dependencies(self, entry: Entry) -> list[Place]:
        """The blocks without which the entry would read differently, and itself last."""
        if entry.format != "bibtex":
            return [entry.place]
        relatives = [entry, *self.members(entry)]
        keys = [key for relative in relatives for key in (*relative.parents, relative.key)]
        definitions, blocks = [], []
        for rank in (rank for key in keys if (rank := self._rank(key)) is not None):
            if isinstance(block := self._records[rank], Block):
                definitions += self._bibtex.definitions(block, rank)
                blocks.append(self._own_entry(rank).place)
        return [*dict.fromkeys(place for place in definitions + blocks if place != entry.place), entry.place]

    def stray_faults(self) -> list[Diagnostic]:
        """The faults of .bib files that lie outside their entries."""
        from wellcited.bib.bibtex.stray import stray_faults

        blocks = [record for record in self._records if isinstance(record, Block)]
        sources = [source for source in self.sources if format_of(source) == "bibtex"]
        return [*self._bibtex.strings.faults(), *stray_faults(sources, blocks)]

    def _add(self, records: Sequence[Block | Deferred | Entry], ranks: dict[str, int]) -> None:
        self._aliases = self._folded = self._identifiers = None
        self._own.clear()
        self._complete.clear()
        for rank, record in enumerate(records, len(self._records)):
            key = record.key
            if not key:
                if isinstance(record, Block) and record.type in DEFINITIONS:
                    self._bibtex.define(record, rank)
                    continue
                # Nobody can cite it, but `nocite: '@*'` must still print it.
                key = self._invented_keys[rank] = f"no-key-{len(self._invented_keys) + 1}"
            if key in ranks:
                self._shadowed[rank] = ranks.pop(key)
            ranks[key] = rank
        self._records += records

    def _rank(self, key: str) -> int | None:
        rank = self._inline.get(key, self._ranks.get(key))
        if rank is not None:
            return rank
        if self._aliases is None:
            self._aliases = dict(self._find_aliases())
        return self._aliases.get(normalize("NFC", key))

    def _find_aliases(self) -> Iterator[tuple[str, int]]:
        """Keys listed in `ids`, and keys with accents, which may be composed in one file and not another."""
        has_ids = re.compile(r"(?i)ids\s{0,80}=").search
        searched = {source for source in self.sources if has_ids(source.text)}
        for key, rank in {**self._ranks, **self._inline}.items():
            record = self._records[rank]
            if not key.isascii():
                yield normalize("NFC", key), rank
            if (
                isinstance(record, Block)
                and record.source in searched
                and has_ids(record.source.text, record.body, record.end)
                and (ids := self._own_entry(rank).fields.get("ids"))
            ):
                yield from ((normalize("NFC", alias), rank) for alias in split_keys(ids.value))

    def _identifier_index(self) -> IdentifierIndex:
        if self._identifiers is None:
            from wellcited.bib.identifier_index import IdentifierIndex

            ranks = [*self._inline.values(), *(self._ranks[k] for k in self._ranks if k not in self._inline)]
            records = {rank: self._records[rank] for rank in ranks}
            texts = {rank: _text_of(one) for rank, one in records.items() if not _is_block_of(one, NOT_WORKS)}
            self._identifiers = IdentifierIndex(texts, self._own_entry)
        return self._identifiers

    def _parent(self, key: str) -> Entry | None:
        """BibTeX finds a parent whatever the letter case of its key."""
        if (rank := self._rank(key)) is None:
            if self._folded is None:
                self._folded = {known.lower(): rank for known, rank in self._ranks.items()}
            rank = self._folded.get(key.lower())
        return self._own_entry(rank) if rank is not None and isinstance(self._records[rank], Block) else None

    def _own_entry(self, rank: int) -> Entry:
        if rank not in self._own:
            record = self._records[rank]
            key = record.key or self._invented_keys[rank]
            if isinstance(record, Block):
                record = self._bibtex.read(record, rank, key)
            elif isinstance(record, Deferred):
                record = record.read()._replace(key=key)
            elif not record.key:
                record = record._replace(key=key, faults=tuple(f._replace(key=key) for f in record.faults))
            self._own[rank] = record
        return self._own[rank]

    def _entry(self, rank: int) -> Entry:
        if rank not in self._complete:
            entry = self._own_entry(rank)
            if entry.format == "bibtex" and ("crossref" in entry.fields or "xdata" in entry.fields):
                entry = Ancestry(self._parent, self._allowance).complete(entry)
            if rank in self._shadowed:
                entry = entry._replace(faults=(*entry.faults, self._duplicate_fault(entry, rank)))
            self._complete[rank] = entry
        return self._complete[rank]

    def _duplicate_fault(self, entry: Entry, rank: int) -> Diagnostic:
        """As in pandoc, the last entry of a key is the one used."""
        other = self._records[self._shadowed[rank]]
        place = Place(other.source, other.start, other.body) if isinstance(other, Block) else other.place
        message = Message(
            'the key "{key}" is already used at {file}:{line}; only this later entry is printed',
            key=entry.key,
            file=place.source.name,
            line=place.line,
        )
        cure = Message("delete one of the two entries, or give it another key")
        return Diagnostic(DUPLICATE_KEY, message, entry.place, key=entry.key, help=cure)


def _is_block_of(record: Block | Deferred | Entry, types: Container[str]) -> bool:
    return isinstance(record, Block) and record.type in types


def _text_of(record: Block | Deferred | Entry) -> str:
    if isinstance(record, Entry):
        return " ".join([record.key, *(field.value for field in record.fields.values())])
    return record.source.text[record.start : record.end] if isinstance(record, Block) else record.place.text


def keywords(entry: Entry) -> list[str]:
    field = next((entry.fields[name] for name in ("keywords", "keyword", "KW") if name in entry.fields), None)
    if field is None:
        return []
    text = to_plain(field.value) if entry.format == "bibtex" else field.value
    return [word for part in re.split(r"[,;\n]", text) if (word := part.strip())]
