"""The command line of `wellcited`, and its help."""

from __future__ import annotations

import argparse
import sys
from typing import Any

from wellcited.core.diagnostics import FAIL_LEVELS
from wellcited.core.messages import Message
from wellcited.report.language import translate
from wellcited.report.report_formats import FORMATS
from wellcited.report.terminal import print_text

# argparse's own phrases, which it looks up through its `_` and Python ships in English only.
_ARGPARSE_PHRASES = (
    Message("usage: "),
    Message("options"),
    Message("positional arguments"),
    Message("show this help message and exit"),
    Message("%(prog)s: error: %(message)s\n"),
    Message("the following arguments are required: %s"),
    Message("unrecognized arguments: %s"),
    Message("invalid choice: %(value)r (choose from %(choices)s)"),
    Message("expected one argument"),
)


class _Parser(argparse.ArgumentParser):
    def _print_message(self, message: str, file: Any = None) -> None:
        print_text(message, file or sys.stderr)


class _Version(argparse.Action):
    """Looks the version up only when asked, since that takes longer than most commands."""

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"wellcited {version('wellcited')}")
        parser.exit()


class _Command:
    """A parser whose help is made of Messages."""

    def __init__(self, parser: argparse.ArgumentParser, lang: str) -> None:
        self.parser = parser
        self.lang = lang
        self.add("--version", Message("show the version and exit"), action=_Version, nargs=0)

    def add(self, names: str, text: Message, **settings: Any) -> None:
        self.parser.add_argument(*names.split(), help=translate(text, self.lang), **settings)

    def add_paths(self, text: Message) -> None:
        self.add("paths", text, nargs="+", metavar="PATH")

    def add_profile(self) -> None:
        text = Message("stylo, bibtex, biblatex or a journal's TOML file (default: the document's, or stylo)")
        self.add("--profile", text, metavar="P")

    def add_ignore(self) -> None:
        text = Message("leave out a code, or CODE:KEY for one entry; may be repeated")
        self.add("--ignore", text, action="append", default=[], metavar="CODE")


def _check(command: _Command) -> None:
    command.add_paths(Message("a document (the entries it cites), a bibliography (every entry) or a folder"))
    command.add_profile()
    command.add(
        "--format", Message("the report's format (default: by the extension of -o, or text)"), choices=FORMATS
    )
    command.add(
        "--fail-on",
        Message("the least grave diagnostic that makes the exit status 1 (default: warning)"),
        choices=tuple(FAIL_LEVELS),
        default="warning",
    )
    command.add_ignore()
    command.add(
        "--info", Message("also report unused entries, ignored fields and style gaps"), action="store_true"
    )
    command.add(
        "--style", Message("the CSL style for style gaps and the HTML page (default: the document's)")
    )


def _fix(command: _Command) -> None:
    command.add_paths(Message("a bibliography, a folder, or a document for its bibliographies"))
    command.add(
        "--write", Message("change the files; without this, only show the changes"), action="store_true"
    )
    command.add_profile()
    command.add_ignore()


def _extract(command: _Command) -> None:
    command.add_paths(Message("a document, then its bibliographies if it does not name them"))


def _convert(command: _Command) -> None:
    command.add_paths(Message("a bibliography (every entry) or a document (the entries it cites)"))
    command.add("--format", Message("default: by the extension of -o, or json"), choices=("json", "yaml"))


def _types(command: _Command) -> None:
    command.add(
        "type", Message("a type such as article; without it, list them all"), nargs="?", metavar="TYPE"
    )
    command.add_profile()


def _styles(command: _Command) -> None:
    command.add("words", Message("words of the style's name or title"), nargs="+", metavar="WORD")
    command.add("--preview", Message("show sample references in the best match"), action="store_true")


_COMMANDS = {
    "check": (_check, Message("say what is wrong with the references, where, and how to cure it")),
    "fix": (_fix, Message("repair the faults that have only one cure")),
    "extract": (_extract, Message("write a .bib file of just what a document cites")),
    "convert": (_convert, Message("write references as CSL JSON or YAML")),
    "types": (_types, Message("show the required and optional fields of each type of entry")),
    "styles": (_styles, Message("search the citation styles, and preview one")),
}


def parse_arguments(lang: str) -> argparse.Namespace:
    phrases = {phrase.template: translate(phrase, lang) for phrase in _ARGPARSE_PHRASES}
    english = vars(argparse)["_"]
    vars(argparse)["_"] = lambda phrase: phrases.get(phrase, phrase)
    try:
        return _parser(lang).parse_args()
    finally:
        vars(argparse)["_"] = english


def _parser(lang: str) -> argparse.ArgumentParser:
    # Without abbreviations, a later flag can never change the meaning of a command line that works today.
    parser = _Parser(
        prog="wellcited",
        description=translate(Message("Check, repair and convert the references of Pandoc documents."), lang),
        epilog=translate(
            Message("To format citations, run: pandoc article.md --filter pandoc-wellcited"), lang
        ),
        allow_abbrev=False,
    )
    _Command(parser, lang)
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, (add_arguments, purpose) in _COMMANDS.items():
        text = translate(purpose, lang)
        command = _Command(commands.add_parser(name, help=text, description=text, allow_abbrev=False), lang)
        add_arguments(command)
        command.add("-o --output", Message("write the result to FILE instead of stdout"), metavar="FILE")
    return parser
