"""Writing a file without ever leaving half of it."""

from __future__ import annotations

import errno
import os
import stat

from wellcited.core.messages import Message, WellcitedError


def write_file(path: str, content: bytes) -> None:
    """Write all or nothing: a failure half-way leaves the file as it was."""
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            # A pipe or a device cannot be replaced.
            with open(path, "wb") as stream:
                stream.write(content)
        else:
            _replace(os.path.realpath(path), content)
    except OSError as error:
        raise WellcitedError(
            Message("cannot write {name}: {cause}", name=path, cause=error.strerror)
        ) from error


def _replace(path: str, content: bytes) -> None:
    exists = os.path.exists(path)
    if exists and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    draft = os.path.join(os.path.dirname(path), f".wellcited-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            if exists:
                os.chmod(draft, stat.S_IMODE(os.stat(path).st_mode))
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, path)
    finally:
        if os.path.exists(draft):
            os.remove(draft)
