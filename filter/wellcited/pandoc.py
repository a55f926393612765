"""The pandoc program: run it on a document, or find the files that it was run on."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
from importlib.util import find_spec
from itertools import pairwise

from wellcited.bib.decoding import decode
from wellcited.document.metadata import to_meta
from wellcited.document.nodes import Node
from wellcited.document.settings import Settings
from wellcited.files import File, Files, is_url, read_bytes
from wellcited.message import Message, WellcitedError
from wellcited.source import Source

_TEXT_SUFFIXES = (".md", ".markdown", ".mkd", ".qmd", ".rmd", ".txt", ".org", ".yaml", ".yml")


def read_document(path: str, files: Files) -> tuple[Node, list[Source]]:
    """The tree and the sources of a document. As in Stylo's exports, its .yaml and .bib may lie beside it."""
    sources = [_source(path)]
    document = _parse(path, sources[0].text)
    meta = document["meta"]
    stem = os.path.splitext(path)[0]
    named = {os.path.basename(name) for name in Settings(meta).bibliographies}
    for sidecar in (f"{stem}.yaml", f"{stem}.yml"):
        if os.path.isfile(sidecar) and files.allows(sidecar) and os.path.basename(sidecar) not in named:
            sources.append(_source(sidecar))
            block = sources[-1].text.strip().removeprefix("---").strip()
            meta = {**_parse(sidecar, f"---\n{block}\n...\n")["meta"], **meta}
    # Stylo's metadata keeps the name that the bibliography had on its server.
    wanted = Settings(meta).bibliographies
    is_stale = len(sources) > 1 and not named and not any(is_url(name) or files.find(name) for name in wanted)
    if (is_stale or not wanted) and os.path.isfile(f"{stem}.bib"):
        meta["bibliography"] = to_meta(os.path.basename(f"{stem}.bib"))
    return {**document, "meta": meta}, sources


def calling_sources() -> list[Source]:
    """The text files on the command line of the pandoc that runs this filter, since it tells filters none."""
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
    paths = [
        argument.removeprefix("--metadata-file=")
        for option, argument in pairwise(arguments)
        if option not in ("-o", "--output", "--bibliography", "-d", "--defaults")
    ]
    return [_source(path) for path in paths if path.lower().endswith(_TEXT_SUFFIXES) and os.path.isfile(path)]


def _source(path: str) -> Source:
    return decode(File(path, read_bytes(path)))[0]


def _parse(name: str, text: str) -> Node:
    reader = {".org": "org", ".rst": "rst", ".tex": "latex"}.get(
        os.path.splitext(name)[1].lower(), "markdown"
    )
    command = [_program(), "--sandbox", "--quiet", f"--from={reader}", "--to=json"]
    try:
        done = subprocess.run(
            command, input=text.encode("utf-8", "replace"), capture_output=True, check=False
        )
    except OSError as error:
        raise WellcitedError(Message("cannot run pandoc: {cause}", cause=error.strerror)) from error
    if done.returncode:
        cause = " ".join(done.stderr.decode("utf-8", "replace").split())
        raise WellcitedError(Message("pandoc cannot read {name}: {cause}", name=name, cause=cause))
    document: Node = json.loads(done.stdout)
    return document


def _program() -> str:
    program = shutil.which("pandoc")
    if program is None and (bundle := find_spec("pypandoc")) and bundle.origin:
        program = shutil.which("pandoc", path=os.path.join(os.path.dirname(bundle.origin), "files"))
    if program is None:
        raise WellcitedError(
            Message("checking a document needs pandoc: install it, or the extra wellcited[pandoc]")
        )
    return program
