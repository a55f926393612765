import sys

from support import run

PROGRAM = """
import sys, wellcited
print(len(wellcited.load("refs.bib")), "logging" in sys.modules)
import logging
print(logging.WARNING)
"""


def test_reading_neither_loads_logging_nor_spoils_it_for_the_host(tmp_path):
    (tmp_path / "refs.bib").write_text('@book{a, title = "Tides}\n@book{b, title = {Knots}}')
    done = run([sys.executable, "-c", PROGRAM], tmp_path)
    assert (done.stdout.split(), done.stderr) == (["2", "False", "30"], "")
