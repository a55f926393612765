"""`wellcited fix`: show the sure repairs as a diff, and apply them on request."""

from __future__ import annotations

import os
from argparse import Namespace
from collections.abc import Iterator

from wellcited.checks.paths import profile_of
from wellcited.checks.repairs import Repaired, repair
from wellcited.cli.arguments import Parser
from wellcited.cli.choices import add_ignore, add_profile, chosen_profile, ignored_codes
from wellcited.cli.console import Console
from wellcited.cli.inputs import add_inputs, chosen_inputs
from wellcited.core.messages import Message, WellcitedError
from wellcited.project.discovery import identity
from wellcited.project.units import open_units
from wellcited.report.diff import unified_diff
from wellcited.report.terminal import paint
from wellcited.system.files import read_file
from wellcited.system.safe_writing import write_file

_ROLES = {"-": "removed", "+": "added", "@": "frame"}


def add_arguments(parser: Parser) -> None:
    add_inputs(parser, Message("a bibliography, a folder, or a document for its bibliographies"))
    parser.add(
        "--write", Message("change the files; without this, only show the changes"), action="store_true"
    )
    add_profile(parser)
    add_ignore(parser)


def run(arguments: Namespace, console: Console) -> int:
    results = list(_repair_all(arguments, console))
    changed = [result for result in results if result.made]
    lines = (line for result in changed for line in unified_diff(result.before, result.after))
    if console.colour:
        lines = (
            paint(line.rstrip("\r\n"), _ROLES[line[0]]) + "\n" if line[0] in _ROLES else line
            for line in lines
        )
    console.result("".join(lines), is_data=True)
    for result in changed:
        name = result.before.name
        if arguments.write:
            write_file(name, result.content)
            console.remark(Message("Repairs made in {name}: {count}.", name=name, count=result.made))
        else:
            console.remark(
                Message(
                    "Repairs proposed for {name}: {count}. Add --write to make them.",
                    name=name,
                    count=result.made,
                )
            )
    if changed:
        console.remark(
            Message(
                "If a file comes from Zotero, correct it in Zotero too, or the next export will undo the fix."
            )
        )
    elif not console.has_failed:
        console.remark(Message("There is nothing that can be repaired for sure."))
    if left := sum(len(result.left) for result in results):
        console.remark(
            Message('Faults that need your judgement: {count}. "wellcited check" shows them.', count=left)
        )
    return 0


def _repair_all(arguments: Namespace, console: Console) -> Iterator[Repaired]:
    profile, ignore = chosen_profile(arguments.profile), ignored_codes(arguments.ignore)
    done = set()
    for unit in open_units(chosen_inputs(arguments), console.error):
        console.spare(unit.file_names())
        names = [source.name for source in unit.library.sources if os.path.isfile(source.name)]
        files = [read_file(name) for name in names]
        for file in files:
            if identity(file.name) in done or not (unit.manuscript or file.name in unit.whole):
                continue
            done.add(identity(file.name))
            others = [other for other in files if other is not file]
            try:
                yield repair(file, profile or profile_of(unit), [*ignore, *unit.ignore], others)
            except WellcitedError as error:
                console.error(error)
