"""Items as standard CSL JSON, for other programs."""

from __future__ import annotations

from typing import Any

from wellcited.core.richtext import Item, Rich
from wellcited.core.values.markup import write_markup


def standard_item(item: Item) -> Item:
    """Valid CSL has a type for every item, and no variable for BibTeX's sorting key."""
    rest = {name: value for name, value in item.items() if name not in ("type", "sort-key")}
    return {"id": item["id"], "type": item.get("type") or "document", **_written(rest)}


def _written(value: Any) -> Any:
    if isinstance(value, Rich):
        return write_markup(value)
    if isinstance(value, dict):
        return {name: _written(each) for name, each in value.items()}
    return [_written(each) for each in value] if isinstance(value, list) else value
