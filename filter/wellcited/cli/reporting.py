"""What `check` and `verify` share: their options, their report and their exit status."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Sequence

from wellcited.checks.paths import Checked, Options
from wellcited.checks.runner import fails
from wellcited.cli.arguments import Parser
from wellcited.cli.choices import add_ignore, add_profile, chosen_profile, ignored_codes
from wellcited.cli.console import Console
from wellcited.core.diagnostics import FAIL_LEVELS
from wellcited.core.messages import Message
from wellcited.core.richtext import Rich
from wellcited.project.stylefinder import load_style
from wellcited.project.units import Unit
from wellcited.report.report_formats import FORMATS, format_of, render_report
from wellcited.report.section import Section
from wellcited.system.files import Files


def add_report_options(parser: Parser) -> None:
    add_profile(parser)
    parser.add(
        "--format", Message("the report's format (default: by the extension of -o, or text)"), choices=FORMATS
    )
    parser.add(
        "--fail-on",
        Message("the least grave diagnostic that makes the exit status 1 (default: warning)"),
        choices=tuple(FAIL_LEVELS),
        default="warning",
    )
    add_ignore(parser)
    parser.add(
        "--info", Message("also report unused entries, ignored fields and style gaps"), action="store_true"
    )
    parser.add("--style", Message("the CSL style for style gaps and the HTML page (default: the document's)"))


def chosen_options(arguments: Namespace, console: Console) -> Options:
    return Options(
        profile=chosen_profile(arguments.profile),
        style=load_style(arguments.style, Files()) if arguments.style else None,
        ignore=ignored_codes(arguments.ignore),
        info=arguments.info,
        suggest=arguments.info or _format(arguments, console) in ("text", "html"),
        progress=console.progress,
    )


def deliver(
    checked: Sequence[Checked],
    options: Options,
    arguments: Namespace,
    console: Console,
    verdict: Message | None = None,
) -> int:
    """Write the report, and return the exit status. A `verdict` closes it, in place of the usual one."""
    console.spare(name for unit, _ in checked for name in unit.file_names())
    format_name = _format(arguments, console)
    sections = [
        Section(unit.title, found, _references(unit, options) if format_name == "html" else ())
        for unit, found in checked
    ]
    report = render_report(format_name, sections, console.lang, console.colour)
    console.result(report, is_data=format_name != "text")
    if verdict:
        console.remark(verdict)
    return int(any(fails(found, arguments.fail_on) for _, found in checked))


def _format(arguments: Namespace, console: Console) -> str:
    return arguments.format or format_of(console.output or "")


def _references(unit: Unit, options: Options) -> list[tuple[str, Rich]]:
    from wellcited.checks.printing import printed_references

    items = [unit.library.item(entry, unit.lang) for entry in unit.cited()]
    return printed_references(options.style_of(unit), items, unit.lang)
