"""The pandoc program: what it can be asked, and how it was called."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
from importlib.util import find_spec
from itertools import pairwise
from typing import Any

from wellcited.core.messages import Message, WellcitedError

_READERS = {".org": "org", ".rst": "rst", ".tex": "latex"}


def parse(name: str, text: str) -> dict[str, Any]:
    reader = _READERS.get(os.path.splitext(name)[1].lower(), "markdown")
    done = _run(["--sandbox", "--quiet", f"--from={reader}", "--to=json"], text)
    if done.returncode:
        cause = " ".join(done.stderr.decode("utf-8", "replace").split())
        raise WellcitedError(Message("pandoc cannot read {name}: {cause}", name=name, cause=cause))
    document: dict[str, Any] = json.loads(done.stdout)
    return document


def built_in_style() -> bytes:
    """The style that --citeproc uses by default, or nothing if there is no pandoc to ask."""
    try:
        return _run(["--print-default-data-file=default.csl"]).stdout
    except WellcitedError:
        return b""


def caller_inputs() -> list[str]:
    """The arguments of the calling pandoc that may be input files. Pandoc tells a filter none of them."""
    import psutil

    try:
        # A launcher may stand between us and pandoc, as on Windows.
        callers = (
            process for process in psutil.Process().parents()[:3] if "pandoc" in process.name().lower()
        )
        caller = next((process for process in callers if "wellcited" not in process.name().lower()), None)
        arguments = caller.cmdline() if caller else []
    except psutil.Error:
        return []
    return [
        argument.removeprefix("--metadata-file=")
        for option, argument in pairwise(arguments)
        if option not in ("-o", "--output", "--bibliography", "-d", "--defaults")
    ]


def _run(arguments: list[str], text: str = "") -> subprocess.CompletedProcess[bytes]:
    command = [_program(), *arguments]
    try:
        return subprocess.run(
            command, input=text.encode("utf-8", "replace"), capture_output=True, check=False
        )
    except OSError as error:
        raise WellcitedError(Message("cannot run pandoc: {cause}", cause=error.strerror)) from error


def _program() -> str:
    bundle = find_spec("pypandoc")
    bundled = [os.path.join(os.path.dirname(bundle.origin), "files")] if bundle and bundle.origin else []
    # Each folder is named, since Windows would try the working folder first, where a stranger's files may be.
    for folder in [*os.get_exec_path(), *bundled]:
        if program := shutil.which(
            os.path.join(os.path.abspath(folder), "pandoc.exe" if os.name == "nt" else "pandoc")
        ):
            return program
    raise WellcitedError(
        Message("checking a document needs pandoc: install it, or the extra wellcited[pandoc]")
    )
