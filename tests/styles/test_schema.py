from importlib.util import find_spec
from pathlib import Path

import pytest
from lxml import etree

from support import ROOT


@pytest.mark.parametrize("style", sorted((ROOT / "styles").glob("*.csl")), ids=lambda path: path.stem)
def test_a_style_is_valid_csl(style):
    [path] = Path(find_spec("citeproc").origin).parent.rglob("csl.rng")
    schema = etree.RelaxNG(etree.parse(path))
    assert schema.validate(etree.parse(style)), schema.error_log
