"""The arguments that name documents, bibliographies and folders."""

from __future__ import annotations

from argparse import Namespace

from wellcited.cli.arguments import Parser
from wellcited.core.messages import Message
from wellcited.project.discovery import Request


def add_inputs(parser: Parser, text: Message) -> None:
    parser.add("paths", text, nargs="*", metavar="PATH")
    parser.add(
        "-d --defaults",
        Message("read what this defaults file of pandoc's builds; PATH may then be left out"),
        action="append",
        default=[],
        metavar="FILE",
    )
    parser.set_defaults(parser=parser)


def chosen_inputs(arguments: Namespace) -> Request:
    if not arguments.paths and not arguments.defaults:
        arguments.parser.error("the following arguments are required: PATH")
    return Request(arguments.paths, arguments.defaults)
