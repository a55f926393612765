"""Imports point one way, as docs/architecture.md says."""

import ast
import re

from support import ROOT

PACKAGE = ROOT / "filter/wellcited"


def layers():
    rows = re.findall(
        r"(?m)^\| (`[^|]*) \|", (ROOT / "docs/architecture.md").read_text("utf-8").split("\n## ")[0]
    )
    return {name: rank for rank, row in enumerate(rows) for name in re.findall(r"`(\w+)/?`", row)}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("wellcited"):
            yield from node.module.split(".")[1:2] or [alias.name for alias in node.names]


def test_no_module_imports_from_a_layer_above():
    ranks = layers()
    edges = {
        (path.relative_to(PACKAGE).parts[0].removesuffix(".py"), target)
        for path in PACKAGE.rglob("*.py")
        for target in imports(path)
    }
    assert [(source, target) for source, target in edges if ranks[target] < ranks[source]] == []
    assert [
        (source, target) for source, target in edges if source < target and (target, source) in edges
    ] == []
    assert ("csl", "bib") not in edges
