"""An item, read once for a job: its variables, its facts, and what disambiguation decided for it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from wellcited.core.richtext import Item, plain
from wellcited.core.variables import CSL_DATES, CSL_NAMES, word_set
from wellcited.csl.json_values import as_string, as_text
from wellcited.csl.numbers import is_numeric
from wellcited.csl.pages import first_page
from wellcited.csl.person import Name, read_names
from wellcited.csl.pieces import Text, as_one_field
from wellcited.csl.style import facts
from wellcited.csl.textcase import Casing
from wellcited.csl.work_date import Date, read_date

NUMBER_VARIABLES = word_set(
    "chapter-number citation-number collection-number edition first-reference-note-number issue locator "
    "number number-of-pages number-of-volumes page page-first part-number printing-number section "
    "supplement-number version volume"
)
# These belong to a cite or to the job, whatever an item says.
_COMPUTED = ("locator", "year-suffix", "citation-number", "first-reference-note-number")
_SYNONYMS = (
    ("title-short", "shortTitle"),
    ("container-title-short", "journalAbbreviation"),
    ("event-title", "event"),
    ("event", "event-title"),
    ("citation-key", "id"),
)
_PRINTED = facts.PRESENT | facts.PRINTABLE


class Work:
    def __init__(
        self,
        item: Item,
        table: facts.FactTable,
        casing: Casing,
        abbreviations: Mapping[str, Mapping[str, str]] | None = None,
    ) -> None:
        self.id = as_string(item.get("id"))
        self.fields = _complete(item, table)
        self.casing = casing
        if language := self.string("language").lower().replace("_", "-").partition("-")[0]:
            self.casing = casing._replace(language="en" if language in ("eng", "english") else language)
        self.names: dict[str, list[Name]] = {}
        self.dates: dict[str, Date] = {}
        self._texts: dict[str, Text] = {}
        self._table = table
        for variable, short_forms in (abbreviations or {}).items():
            if short := short_forms.get(self.string(variable)):
                self.fields.setdefault(f"{variable}-short", short)
        self.facts = table.types.get(self.string("type"), 0)
        for variable, value in self.fields.items():
            if variable in table.variables:
                self.facts |= table.variables[variable] * self._read(variable, value)
        self._derive()
        self.year_suffix = ""
        self.suffix_index = 0
        self.number = 0
        # What disambiguation adds: how many names show, how fully each given name, which conditions hold.
        self.names_shown = 0
        self.expanded: dict[Name, int] = {}
        self.ambiguity = 0

    def _read(self, variable: str, value: object) -> int:
        if variable in CSL_NAMES:
            self.names[variable] = read_names(value)
            return _PRINTED if self.names[variable] else 0
        if variable not in CSL_DATES:
            return facts_of_text(as_string(value), variable in self._table.tested_numeric)
        date = read_date(value)
        if date is None:
            return 0
        self.dates[variable] = date
        has_month = bool(date.start.month or date.season)
        return (
            _PRINTED
            | facts.UNCERTAIN * date.circa
            | facts.HAS_MONTH * has_month
            | facts.HAS_DAY * bool(date.start.day)
        )

    def _derive(self) -> None:
        editors, translators = self.names.get("editor"), self.names.get("translator")
        if editors and translators and same_names(editors, translators):
            self.facts |= facts.EDITOR_TRANSLATES
            if "editor-translator" in self._table.variables and not self.names.get("editor-translator"):
                self.names["editor-translator"] = editors
                self.facts |= self._table.variables["editor-translator"] * _PRINTED
        if "citation-label" in self._table.variables and not self.string("citation-label"):
            self.set("citation-label", self._label())

    def _label(self) -> str:
        """The first letters of the names, or else of the title, and two digits of the year."""
        names = next((self.names[v] for v in ("author", "editor", "translator") if self.names.get(v)), [])
        words = [plain(name.family) for name in names[:4]] or [
            self.string("sort-key") or self.string("title")
        ]
        width = {1: 4, 2: 2, 3: 2}.get(len(words), 1)
        letters = "".join("".join(filter(str.isalnum, word))[:width] for word in words)
        year = self.dates["issued"].start.year if "issued" in self.dates else 0
        return letters + (f"{abs(year) % 100:02}" if year else "")

    def set(self, variable: str, value: str) -> None:
        self.fields[variable] = value
        self._texts.pop(variable, None)
        self.facts |= self._table.variables.get(variable, 0) * facts_of_text(value)

    def string(self, variable: str) -> str:
        return as_string(self.fields.get(variable, ""))

    def text(self, variable: str) -> Text:
        text = self._texts.get(variable)
        if text is None:
            text = self._texts[variable] = as_one_field(as_text(self.fields.get(variable, "")))
        return text


def facts_of_text(value: str, test_numeric: bool = True) -> int:
    if not value:
        return 0
    return _PRINTED | facts.NUMERIC if test_numeric and is_numeric(value) else _PRINTED


def same_names(first: list[Name], second: list[Name]) -> bool:
    return [(name.identity, name.suffix) for name in first] == [
        (name.identity, name.suffix) for name in second
    ]


def _complete(item: Item, table: facts.FactTable) -> dict[str, Any]:
    fields = dict(item)
    if ":" in as_string(fields.get("note", "")):
        _read_note(fields)
    for variable in _COMPUTED:
        fields.pop(variable, None)
    for variable, synonym in _SYNONYMS:
        if synonym in fields and not fields.get(variable):
            fields[variable] = fields[synonym]
    if "page-first" in table.variables and "page" in fields and not fields.get("page-first"):
        fields["page-first"] = first_page(as_string(fields["page"]))
    return fields


def _read_note(fields: dict[str, Any]) -> None:
    """Zotero keeps the variables that it has no field for in the note, as lines of "variable: value"."""
    kept = []
    found: dict[str, Any] = {}
    for line in as_string(fields["note"]).splitlines():
        variable, _, value = (part.strip() for part in line.partition(":"))
        if not value or not _is_variable(variable):
            kept.append(line)
        elif variable in CSL_NAMES:
            family, bars, given = value.partition("||")
            name = {"family": family, "given": given} if bars else {"literal": value}
            found.setdefault(variable, []).append(name)
        else:
            found[variable] = value
    if found:
        fields["note"] = "\n".join(kept)
        fields.update({variable: value for variable, value in found.items() if not fields.get(variable)})


def _is_variable(name: str) -> bool:
    others = (
        "abstract annote archive archive_collection archive_location archive-place authority call-number "
        "citation-key citation-label collection-title container-title dimensions division DOI event "
        "event-place event-title genre ISBN ISSN jurisdiction keyword language license medium "
        "original-publisher original-publisher-place original-title part-title PMCID PMID publisher "
        "publisher-place references reviewed-genre reviewed-title scale source status title URL volume-title"
    )
    name = name.removesuffix("-short")
    return name in CSL_NAMES or name in CSL_DATES or name in NUMBER_VARIABLES or name in others.split()
