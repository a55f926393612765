"""The example databases of BibTeX, IEEEtran and BibLaTeX build whole, in three formats."""

import re
import zipfile

import pytest

from support import SHARED, needs_shared, pandoc

CLASSIC = SHARED / "data/classic"


@needs_shared
@pytest.mark.parametrize("suffix", ["html", "tex", "docx"])
@pytest.mark.parametrize("names", ["xampl.bib", "IEEEabrv.bib IEEEexample.bib", "biblatex-examples.bib"])
def test_no_work_is_missing(tmp_path, names, suffix):
    source = "".join((CLASSIC / name).read_text("utf-8") for name in names.split())
    keys = re.findall(r"(?im)^@(?!string|preamble|comment|set|IEEEtranBSTCTL)\w+\{([^,\s]+),", source)
    output = tmp_path / f"out.{suffix}"
    options = [f"--bibliography={name}" for name in names.split()]
    assert pandoc(*options, "-o", output, cwd=CLASSIC, text="---\nnocite: '@*'\n---\n").returncode == 0
    if suffix == "docx":
        with zipfile.ZipFile(output) as docx:
            assert docx.read("word/document.xml").count(b'w:val="Bibliography"') >= len(keys)
    else:
        text = output.read_text("utf-8").replace("ux2f", "/")
        assert [key for key in keys if not re.search(rf'ref-{re.escape(key)}["}}]', text)] == []
