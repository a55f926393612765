"""The `wellcited` command: exits 0 when all is well, 1 when `check` finds a fault, 2 when it cannot run."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module

from wellcited.cli.arguments import parse_arguments
from wellcited.cli.console import Console
from wellcited.message import WellcitedError
from wellcited.report.language import reader_language

_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    lang = reader_language()
    arguments = parse_arguments(argv, lang)
    console = Console(arguments.output, lang)
    try:
        # Each command is the module of its name, and only the one that runs is loaded.
        status: int = import_module(f"wellcited.cli.{arguments.command}").run(arguments, console)
    except WellcitedError as error:
        console.error(error)
        return 2
    except KeyboardInterrupt:
        return _INTERRUPTED
    return 2 if console.has_failed else status
