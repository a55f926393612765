"""The bibliographies that TeX finds outside a project: in BIBINPUTS, a personal texmf, or its own tree."""

from __future__ import annotations

import os
import re

from wellcited.system.pandoc_program import find_program


def found_by_tex(name: str) -> str | None:
    program = find_program("kpsewhich")
    # It would expand a $VARIABLE, and take -name for an option.
    if program is None or not re.fullmatch(r"\w[\w./ -]*", name):
        return None
    # Only a run that misses a file pays for this.
    import subprocess

    try:
        done = subprocess.run([program, "-format=bib", name], capture_output=True, check=False, timeout=30)
    except (OSError, subprocess.TimeoutExpired):
        return None
    return os.fsdecode(done.stdout).strip() or None
