"""Each code of the registry has its paragraph in the manual."""

import re

import pytest

from support import ROOT
from wellcited.checks.registry import all_rules

MANUAL = "".join(page.read_text("utf-8") for page in sorted((ROOT / "docs").glob("*.md")))


@pytest.mark.parametrize("code", all_rules())
def test_each_code_has_one_paragraph(code):
    assert len(re.findall(rf"(?m)^### {code}$", MANUAL)) == 1
