import subprocess

from support import PANDOC, SHARED, needs_pandoc_3, needs_shared, pandoc

pytestmark = needs_pandoc_3

WORD_FILE = SHARED / "data" / "documents" / "mendeley_citations.docx"
OPTIONS = ["--from=docx+citations", "--to=plain", "--wrap=none"]


@needs_shared
def test_each_citation_prints_its_own_works(tmp_path):
    done = pandoc(str(WORD_FILE), *OPTIONS, cwd=tmp_path)
    for cited in (
        "Hadwen-Bennett et al. 2018, 123",
        "Seo 2019, 10–20",
        "Lee et al. 2011; Koh and Abbas 2015",
    ):
        assert cited in done.stdout
    assert "Seo, JooYoung. 2019." in done.stdout
    assert "wrong reference" not in done.stderr


@needs_shared
def test_a_file_that_cannot_be_read_again_draws_a_warning(tmp_path):
    tree = subprocess.check_output([PANDOC, str(WORD_FILE), OPTIONS[0], "--to=json"])
    (tmp_path / "tree.json").write_bytes(tree)
    assert "may print the wrong reference: 3" in pandoc("tree.json", "--to=plain", cwd=tmp_path).stderr
