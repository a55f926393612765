"""Compile an editable install, as pip compiles any other.

Where PYTHONDONTWRITEBYTECODE is set, as in most containers, each run would otherwise compile the whole
package again, which takes longer than formatting an article.
"""

import compileall
import os
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CompileEditable(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            compileall.compile_dir(os.path.join(self.root, "filter", "wellcited"), quiet=1)
