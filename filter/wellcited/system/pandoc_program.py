"""The pandoc program: what it can be asked, and how it was called."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
from functools import cache
from importlib.util import find_spec

from wellcited.core.messages import Message, WellcitedError


def parse(name: str, text: str, reader: str, seconds: float | None = None) -> bytes:
    """The JSON of `text`, for which pandoc reads no file. It is given up after some `seconds`."""
    # A reader may also be a program in Lua, which a project must not make us run.
    if not re.fullmatch(r"\w+(?:[+-]\w+)*", reader):
        raise WellcitedError(
            Message(
                "{name} is not read: {reader} is not one of pandoc's own formats", name=name, reader=reader
            )
        )
    done = _run(["--sandbox", "--quiet", f"--from={reader}", "--to=json"], text, seconds)
    if done.returncode:
        cause = " ".join(done.stderr.decode("utf-8", "replace").split())
        raise WellcitedError(Message("pandoc cannot read {name}: {cause}", name=name, cause=cause))
    return done.stdout


def pandoc_data_folder() -> str:
    home = os.path.expanduser("~")
    platform_default = os.environ.get("APPDATA") if os.name == "nt" else None
    base = os.environ.get("XDG_DATA_HOME") or platform_default or os.path.join(home, ".local", "share")
    folder = os.path.join(base, "pandoc")
    return folder if os.path.isdir(folder) else os.path.join(home, ".pandoc")


@cache
def built_in_style() -> bytes:
    """The style that --citeproc uses by default, or nothing if there is no pandoc to ask."""
    try:
        return _run(["--print-default-data-file=default.csl"]).stdout
    except WellcitedError:
        return b""


def caller_arguments() -> list[str]:
    """The command line of the pandoc that runs this filter, if it can be seen."""
    # Only a build with something to report pays for this.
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
    return arguments[1:]


def _run(
    arguments: list[str], text: str = "", seconds: float | None = None
) -> subprocess.CompletedProcess[bytes]:
    command = [_program(), *arguments]
    try:
        return subprocess.run(
            command, input=text.encode("utf-8", "replace"), capture_output=True, check=False, timeout=seconds
        )
    except subprocess.TimeoutExpired as error:
        raise WellcitedError(Message("cannot run pandoc: {cause}", cause=error)) from error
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
        Message(
            "checking a document needs pandoc: get it from pandoc.org, or run: {command}",
            command=_installing_command(),
        )
    )


def _installing_command() -> str:
    """The package must come into the very environment that we run in, which pipx and uv keep without pip."""
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    if os.path.exists(os.path.join(sys.prefix, "pipx_metadata.json")):
        return "pipx inject wellcited pypandoc-binary"
    if find_spec("pip") is None:
        return f"uv pip install --python {python} pypandoc-binary"
    return f"{python} -m pip install pypandoc-binary"
