"""Sorting the paths given to a command into documents and bibliographies, and searching folders for both."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from glob import glob
from typing import NamedTuple, NoReturn

from wellcited.bib.decoding import decode
from wellcited.bib.library import BIBLIOGRAPHY_SUFFIXES
from wellcited.core.messages import Message, WellcitedError
from wellcited.core.variables import CSL_TYPES
from wellcited.project.document_files import DOCUMENT_SUFFIXES
from wellcited.system.files import File, Files

# Files of these kinds are more often something else than a bibliography.
_GENERIC_SUFFIXES = (".json", ".yaml", ".yml")
_SNIFFED_BYTES = 2**16


class Input(NamedTuple):
    """A file that was not `named`, but found in a folder, may well have nothing to do with citations."""

    path: str
    named: bool


class Inputs(NamedTuple):
    documents: list[Input]
    bibliographies: list[Input]


def identity(path: str) -> str:
    return os.path.normcase(os.path.realpath(path))


def find_inputs(paths: Iterable[str], sandbox: str | None) -> Inputs:
    found: dict[str, Input] = {}
    for path in (path for typed in paths for path in _expanded(typed)):
        if os.path.isdir(path):
            for name in filter(Files(sandbox=sandbox).allows, _walk(path)):
                found.setdefault(identity(name), Input(name, named=False))
        else:
            found[identity(path)] = Input(path, named=True)
    inputs = Inputs([], [])
    for each in found.values():
        if each.path.lower().endswith(DOCUMENT_SUFFIXES):
            inputs.documents.append(each)
        elif _is_bibliography(each):
            inputs.bibliographies.append(each)
    return inputs


def _expanded(typed: str) -> list[str]:
    """The shells of Windows leave `*.bib` for the program to expand."""
    paths = [typed] if os.path.exists(typed) else sorted(glob(typed))
    if not paths:
        raise WellcitedError(Message("there is no file or folder {name}", name=typed))
    return paths


def _walk(folder: str) -> Iterator[str]:
    for parent, folders, names in os.walk(folder, onerror=_refuse):
        folders[:] = sorted(name for name in folders if _is_searched(os.path.join(parent, name)))
        for name in sorted(names):
            path = os.path.normpath(os.path.join(parent, name))
            # Hidden files, and the lock files of word processors.
            if not name.startswith((".", "~$")) and os.path.isfile(path):
                yield path


def _refuse(error: OSError) -> NoReturn:
    raise WellcitedError(Message("cannot read {name}: {cause}", name=error.filename, cause=error.strerror))


def _is_searched(folder: str) -> bool:
    name = os.path.basename(folder)
    is_environment = os.path.exists(os.path.join(folder, "pyvenv.cfg"))
    return not (name.startswith(".") or name in ("node_modules", "__MACOSX") or is_environment)


def _is_bibliography(file: Input) -> bool:
    stem, suffix = os.path.splitext(file.path)
    if suffix.lower() in _GENERIC_SUFFIXES:
        # Stylo exports a document's metadata beside it, where `check article.*` picks it up.
        is_metadata = suffix.lower() != ".json" and os.path.exists(f"{stem}.md")
        return (file.named and not is_metadata) or _looks_like_csl(file.path, in_metadata=is_metadata)
    if file.named and suffix.lower() not in BIBLIOGRAPHY_SUFFIXES and not _has_entries(file.path):
        raise WellcitedError(
            Message(
                "{name} is neither a document ({documents}) nor a bibliography ({bibliographies})",
                name=file.path,
                documents=" ".join(DOCUMENT_SUFFIXES),
                bibliographies=" ".join(BIBLIOGRAPHY_SUFFIXES),
            )
        )
    return file.named or suffix.lower() in BIBLIOGRAPHY_SUFFIXES


def _start(path: str) -> str:
    try:
        with open(path, "rb") as file:
            return decode(File(path, file.read(_SNIFFED_BYTES)))[0].text
    except OSError as error:
        _refuse(error)


def _has_entries(path: str) -> bool:
    """A pipe cannot be read twice, so it gets the benefit of the doubt."""
    return not os.path.isfile(path) or bool(
        re.search(r"(?m)^(?:[ \t]{0,9}@\w+ ?[{(]|TY {1,2}-)", _start(path))
    )


def _looks_like_csl(path: str, in_metadata: bool) -> bool:
    """Judged by its text and not by parsing it, so that a damaged bibliography is still reported."""
    text = _start(path)
    has_references = re.search(r'(?m)^references:|\A\s*\{\s*"(?:references|items)"', text)
    body = re.sub(r"(?m)^(?:#|---).*", "", text).lstrip()
    is_list = not in_metadata and re.match(r"\[|-\s", body)
    types = re.findall(r"""\btype["']?: ?["']?([\w-]+)""", text)
    is_csl = any(name in CSL_TYPES for name in types)
    return bool((has_references or is_list) and is_csl and re.search(r"\b(?:title|issued)[\"']?:", text))
