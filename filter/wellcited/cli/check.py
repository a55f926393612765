"""`wellcited check`: the filter's verdicts, without building anything."""

from __future__ import annotations

from argparse import Namespace

from wellcited.checks.paths import Options, check_units
from wellcited.checks.runner import fails
from wellcited.cli.choices import chosen_profile, ignored_codes
from wellcited.cli.console import Console
from wellcited.core.messages import Message
from wellcited.core.richtext import Rich
from wellcited.project.stylefinder import load_style
from wellcited.project.units import Unit
from wellcited.report.report_formats import format_of, render_report
from wellcited.report.section import Section
from wellcited.system.files import Files


def run(arguments: Namespace, console: Console) -> int:
    options = Options(
        chosen_profile(arguments.profile),
        load_style(arguments.style, Files()) if arguments.style else None,
        ignored_codes(arguments.ignore),
        arguments.info,
        console.progress,
    )
    checked = check_units(arguments.paths, options, console.error)
    if not checked and console.has_failed:
        return 2
    if not checked:
        console.remark(Message("Found no bibliography, and no document that cites one."))
    console.spare(name for unit, _ in checked for name in unit.file_names())
    format_name = arguments.format or format_of(console.output or "")
    sections = [
        Section(unit.title, found, _references(unit, options) if format_name == "html" else ())
        for unit, found in checked
    ]
    report = render_report(format_name, sections, console.lang, console.colour)
    console.result(report, is_data=format_name != "text")
    return int(any(fails(found, arguments.fail_on) for _, found in checked))


def _references(unit: Unit, options: Options) -> list[tuple[str, Rich]]:
    from wellcited.checks.printing import printed_references

    items = [unit.library.item(entry, unit.lang) for entry in unit.cited()]
    return printed_references(options.style_of(unit), items, unit.lang)
