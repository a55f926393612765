"""`wellcited convert`: references of any format as CSL JSON or CSL YAML."""

from __future__ import annotations

import json
import re
from argparse import Namespace
from typing import Any

from wellcited.cli.console import Console
from wellcited.cli.selection import select
from wellcited.csl.markup import write_markup
from wellcited.richtext import Item, Rich


def run(arguments: Namespace, console: Console) -> int:
    unit = select(arguments.paths, console)
    items = [unit.library.item(entry, unit.lang) for entry in unit.cited()]
    is_yaml = (console.output or "").lower().endswith((".yaml", ".yml"))
    write = _as_yaml if (arguments.format or ("yaml" if is_yaml else "json")) == "yaml" else _as_json
    console.result(write([_written(_standard(item)) for item in items]), is_data=True)
    return 0


def _standard(item: Item) -> Item:
    """Valid CSL has a type for every item, and no variable for BibTeX's sorting key."""
    rest = {name: value for name, value in item.items() if name not in ("type", "sort-key")}
    return {"id": item["id"], "type": item.get("type") or "document", **rest}


def _written(value: Any) -> Any:
    if isinstance(value, Rich):
        return write_markup(value)
    if isinstance(value, dict):
        return {name: _written(each) for name, each in value.items()}
    return [_written(each) for each in value] if isinstance(value, list) else value


def _as_json(items: list[Any]) -> str:
    text = json.dumps(items, ensure_ascii=False, indent=2)
    # JSON leaves these control characters bare, and a terminal obeys some of them.
    return re.sub("[\x7f-\x9f]", lambda match: f"\\u{ord(match[0]):04x}", text) + "\n"


def _as_yaml(items: list[Any]) -> str:
    import yaml

    return yaml.safe_dump(
        {"references": items}, allow_unicode=True, sort_keys=False, explicit_start=True, explicit_end=True
    )
