"""The arguments that name documents, bibliographies and folders."""

from __future__ import annotations

from argparse import Namespace

from wellcited.cli.arguments import Parser
from wellcited.core.messages import Message
from wellcited.project.units import Request


def add_inputs(parser: Parser, text: Message) -> None:
    parser.add("paths", text, nargs="+", metavar="PATH")


def chosen_inputs(arguments: Namespace) -> Request:
    return Request(arguments.paths)
