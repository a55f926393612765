"""`wellcited convert`: references of any format as CSL JSON or CSL YAML."""

from __future__ import annotations

import json
import re
from argparse import Namespace
from collections.abc import Sequence

from wellcited.bib.csl.interchange import standard_item
from wellcited.bib.csl.yaml_writer import as_yaml
from wellcited.cli.chosen_works import select
from wellcited.cli.console import Console
from wellcited.core.richtext import Item


def run(arguments: Namespace, console: Console) -> int:
    unit = select(arguments.paths, console)
    items = [unit.library.item(entry, unit.lang) for entry in unit.cited()]
    named_yaml = (console.output or "").lower().endswith((".yaml", ".yml"))
    is_yaml = arguments.format == "yaml" if arguments.format else named_yaml
    console.result(as_yaml(items) if is_yaml else _as_json(items), is_data=True)
    return 0


def _as_json(items: Sequence[Item]) -> str:
    text = json.dumps([standard_item(item) for item in items], ensure_ascii=False, indent=2)
    # JSON leaves these control characters bare, and a terminal obeys some of them.
    return re.sub("[\x7f-\x9f]", lambda match: f"\\u{ord(match[0]):04x}", text) + "\n"
