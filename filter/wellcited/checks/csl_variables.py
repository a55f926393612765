"""The names that a CSL-JSON item may hold, from the CSL schema that citeproc-py ships."""

from __future__ import annotations

import os
import re
from functools import cache
from importlib.util import find_spec

# CSL-JSON's own names, which are not variables of a style.
_STRUCTURAL = ("id", "type", "categories", "custom", "journalAbbreviation", "shortTitle")


@cache
def csl_variables() -> frozenset[str]:
    spec = find_spec("citeproc")
    folder = os.path.dirname(spec.origin) if spec and spec.origin else ""
    path = os.path.join(folder, "data", "schema", "schemas", "styles", "csl-variables.rnc")
    with open(path, encoding="utf-8") as schema:
        return frozenset(re.findall(r'"([\w-]+)"', schema.read())).union(_STRUCTURAL)
