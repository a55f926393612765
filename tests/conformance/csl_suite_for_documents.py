"""The score on the CSL test suite with the filter's behaviours, and not those of `wellcited.render`.

usage: python csl_suite_for_documents.py RUNNER [RUNNER'S ARGUMENTS]
"""

import runpy
import sys
from unittest import mock

from wellcited.csl import engine
from wellcited.csl.behaviours import FOR_DOCUMENTS


def format_as_the_filter(style, job, format_job=engine.format_job):
    return format_job(style, job._replace(behaviours=FOR_DOCUMENTS))


if __name__ == "__main__":
    del sys.argv[0]
    with mock.patch.object(engine, "format_job", format_as_the_filter):
        runpy.run_path(sys.argv[0], run_name="__main__")
