"""The official CSL test suite, through the shared tool that defines how a fixture is run."""

import runpy
from pathlib import Path

from support import SHARED, needs_shared

FAILURES = Path(__file__).with_name("csl_suite_failures.txt")


@needs_shared
def test_only_the_known_fixtures_fail():
    run = runpy.run_path(str(SHARED / "tools" / "csl-suite"))["run"]
    results = {path.stem: run(path) for path in (SHARED / "data" / "csl-suite").glob("*.txt")}
    failing = {name: (expected, got) for name, (expected, got) in results.items() if expected != got}
    known = {line.partition(":")[0] for line in FAILURES.read_text("utf-8").splitlines()}
    assert results
    assert {name: result for name, result in failing.items() if name not in known} == {}
    assert (known & results.keys()) - failing.keys() == set(), "these pass now: take them off the list"
