"""The one door to files and URLs that a document names: search path, sandbox and size limit."""

from __future__ import annotations

import os
import stat
from collections.abc import Sequence
from typing import NamedTuple

from wellcited.core.messages import Message, WellcitedError

MAX_FILE_BYTES = 128 * 2**20


class File(NamedTuple):
    """`name` is the path or URL at which the content was found."""

    name: str
    content: bytes


def is_url(name: str) -> bool:
    return name.lower().startswith(("http://", "https://"))


def configured_sandbox() -> str | None:
    return os.environ.get("WELLCITED_SANDBOX") or None


class Files:
    """Finds files in `folders`. With a `sandbox`, nothing outside that folder is read, and no URL."""

    def __init__(self, folders: Sequence[str] = ("",), sandbox: str | None = None) -> None:
        self.folders = folders
        self.sandbox = os.path.realpath(sandbox) if sandbox else None

    def read(self, name: str, limit: int = MAX_FILE_BYTES) -> File:
        if file := self.find(name, limit):
            return file
        raise WellcitedError(
            Message("cannot find {name}; looked in {places}", name=name, places=self.places(name))
        )

    def find(self, name: str, limit: int = MAX_FILE_BYTES) -> File | None:
        if is_url(name):
            if self.sandbox:
                raise WellcitedError(
                    Message("{name} is not fetched: the sandbox allows no network", name=name)
                )
            from wellcited.system.download import download

            return File(name, _within(limit, name, download(name, limit + 1)))
        if name.startswith("file://"):
            from urllib.request import url2pathname

            name = url2pathname(name.removeprefix("file://").removeprefix("localhost"))
        if "\0" in name:
            return None
        paths = [os.path.join(folder, name) for folder in self.folders]
        # Refusal comes before the test for existence, which would tell a stranger what the server holds.
        allowed = [path for path in paths if self.allows(path)]
        if not allowed:
            raise WellcitedError(Message("{name} is not read: it is outside the sandbox", name=name))
        found = next((path for path in allowed if os.path.exists(path)), None)
        return read_file(found, limit) if found else None

    def allows(self, path: str) -> bool:
        if self.sandbox is None:
            return True
        # Resolving \\host\share would itself reach the network on Windows.
        if (
            os.path.splitdrive(os.path.abspath(path))[0].lower()
            != os.path.splitdrive(self.sandbox)[0].lower()
        ):
            return False
        inside = os.path.normcase(os.path.join(self.sandbox, ""))
        return os.path.normcase(os.path.join(os.path.realpath(path), "")).startswith(inside)

    def places(self, name: str) -> str:
        folders = [os.path.dirname(name)] if os.path.isabs(name) else self.folders
        return ", ".join(dict.fromkeys(os.path.abspath(folder) for folder in folders))


def read_file(path: str, limit: int = MAX_FILE_BYTES) -> File:
    try:
        mode = os.stat(path).st_mode
        # Pipes are allowed for `--bibliography=<(command)`; devices never end or never answer.
        if not (stat.S_ISREG(mode) or stat.S_ISFIFO(mode)):
            raise WellcitedError(Message("cannot read {name}: it is not a file", name=path))
        with open(path, "rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise WellcitedError(
            Message("cannot read {name}: {cause}", name=path, cause=error.strerror)
        ) from error
    return File(path, _within(limit, path, content))


def _within(limit: int, name: str, content: bytes) -> bytes:
    if len(content) > limit:
        raise WellcitedError(Message("{name} is over the limit of {limit} MiB", name=name, limit=limit >> 20))
    return content
