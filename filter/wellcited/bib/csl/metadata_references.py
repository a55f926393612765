"""The references in a document's own metadata."""

from __future__ import annotations

import re

from wellcited.bib.csl.csl_entries import key_of, make_entry
from wellcited.bib.csl.members import Member
from wellcited.bib.entry import Entry
from wellcited.core.places import Place, Source
from wellcited.core.richtext import Item

_LIST_ITEM = re.compile(r"(?m)^([ \t]{0,40})-(?=\s)")
_KEY = re.compile(r"""([\w-]{1,40})["']?:[ \t]{0,40}([^\r\n]{0,200})""")


def inline_entries(references: list[Item], source: Source) -> list[Entry]:
    """Pandoc keeps no positions, so each reference is looked for by its id in the document's text."""
    found = _listed_references(source)
    entries = []
    for reference in references:
        candidates = found.get(key_of(reference))
        place, places = candidates.pop() if candidates else (Place(source, 0, 0), {})
        members = [
            Member(name, value, *places.get(name, (place, place)), editable=False)
            for name, value in reference.items()
        ]
        entries.append(make_entry(members, place, []))
    return entries


def _listed_references(source: Source) -> dict[str, list[tuple[Place, dict[str, tuple[Place, Place]]]]]:
    """By id, the items of the first YAML list after `references:`, the last first."""
    text = source.text
    items = list(_LIST_ITEM.finditer(text, max(0, text.find("references:"))))
    starts = [item.end() - 1 for item in items if item[1] == items[0][1]]
    found: dict[str, list[tuple[Place, dict[str, tuple[Place, Place]]]]] = {}
    for start, end in reversed(list(zip(starts, [*starts[1:], len(text)], strict=False))):
        # The last item runs into the text of the document, of which little need be read.
        keys = list(_KEY.finditer(text, start, min(end, start + 20_000)))
        places = {
            key[1]: (Place(source, *key.span(1)), Place(source, *key.span(2))) for key in reversed(keys)
        }
        if "id" in places:
            key = places["id"][1].text.partition(", ")[0].strip("\"'} \t")
            found.setdefault(key, []).append((Place(source, start, places["id"][1].end), places))
    return found
