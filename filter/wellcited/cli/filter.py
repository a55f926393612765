"""`pandoc-wellcited`: pandoc's JSON in, pandoc's JSON out, diagnostics on stderr."""

from __future__ import annotations

import gc
import os
import sys
from typing import TYPE_CHECKING, Any, NoReturn

from wellcited.core.messages import Message, WellcitedError
from wellcited.document import codec
from wellcited.system.files import configured_sandbox

if TYPE_CHECKING:
    from wellcited.core.places import Source

_USAGE = Message(
    "this is a pandoc filter; run it as: pandoc article.md --filter pandoc-wellcited -o article.html"
)


def run() -> NoReturn:
    """The script. It skips Python's freeing of every object, for which pandoc would have to wait."""
    status = main()
    sys.stderr.flush()
    os._exit(status)


def main() -> int:
    # The run is short and makes few cycles, so the collector would only scan the document again and again.
    gc.disable()
    try:
        writer = sys.argv[1] if len(sys.argv) > 1 else "html"
        if writer.startswith("-") or sys.stdin.isatty():
            raise WellcitedError(_USAGE)
        document = _parse(sys.stdin.buffer.read())
        apply_filter(document, writer)
        codec.dump(document, sys.stdout.buffer)
        sys.stdout.buffer.flush()
    except (BrokenPipeError, KeyboardInterrupt):
        return 1
    except Exception as error:
        return _stop(error)
    return 0


def apply_filter(document: dict[str, Any], writer: str) -> None:
    """Process and report as the environment asks. Raises WellcitedError if the build must stop."""
    from wellcited.pipeline import process

    outcome = process(document, writer, configured_sandbox(), _calling_sources)
    report = os.environ.get("WELLCITED_REPORT")
    if outcome.diagnostics or report:
        from wellcited.report.language import reader_language
        from wellcited.report.terminal import print_diagnostics

        print_diagnostics(outcome.diagnostics, sys.stderr, reader_language())
        if report:
            from wellcited.report.report_formats import write_report

            write_report(report, outcome.diagnostics, reader_language(), outcome.references)
    if outcome.failed_on:
        raise WellcitedError(
            Message('the build stops because wellcited-fail-on is "{level}"', level=outcome.failed_on)
        )


def _parse(content: bytes) -> dict[str, Any]:
    try:
        document = codec.loads(content)
    except ValueError as error:
        raise WellcitedError(_USAGE) from error
    if not (isinstance(document, dict) and document.keys() >= {"pandoc-api-version", "meta", "blocks"}):
        raise WellcitedError(_USAGE)
    return document


def _calling_sources() -> list[Source]:
    from wellcited.project.document_files import calling_sources

    return calling_sources()


def _stop(error: Exception) -> int:
    from wellcited.cli.failures import explained
    from wellcited.report.language import reader_language
    from wellcited.report.terminal import print_error

    print_error(explained(error), sys.stderr, reader_language())
    return 1
