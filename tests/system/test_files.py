import os

import pytest

from article import DEPENDENT, Article
from support import wellcited
from wellcited import WellcitedError
from wellcited.system.files import Files


def test_a_missing_bibliography_says_where_we_looked(article):
    line = article.refusal("[@doe]", "bibliography: gone.bib\nwellcited-resource-path: shelf")
    assert "gone.bib" in line
    assert str(article.folder / "shelf") in line


def test_a_folder_is_no_bibliography(article):
    (article.folder / "shelf").mkdir()
    assert "not a file" in article.refusal("[@doe]", "bibliography: shelf")


def test_a_missing_file_names_the_setting_only_where_a_document_could_use_it():
    for of_document in (True, False):
        with pytest.raises(WellcitedError) as refusal:
            Files(of_document=of_document).read("gone.bib")
        assert ("wellcited-resource-path" in str(refusal.value)) == of_document


@pytest.mark.parametrize(
    "form",
    [
        "mes%20r%C3%A9fs.bib",
        "file:{}/mes%20réfs.bib",
        "file://{}/mes réfs.bib",
        "FILE://localhost{}/mes réfs.bib",
        "file:mes réfs.bib",
    ],
)
def test_a_path_spelled_as_an_address(tmp_path, form):
    (tmp_path / "mes réfs.bib").write_bytes(b"found")
    assert Files([str(tmp_path)]).read(form.format(tmp_path.as_posix())).content == b"found"


def test_a_name_with_a_percent_sign_means_itself_first(tmp_path):
    (tmp_path / "a%20b").write_bytes(b"literal")
    (tmp_path / "a b").write_bytes(b"decoded")
    assert Files([str(tmp_path)]).read("a%20b").content == b"literal"


class TestSandbox:
    @pytest.fixture
    def inside(self, tmp_path):
        # The outer folder's name starts with the inner one's, which a test of prefixes would let through.
        self.outside = Article(tmp_path / "box-other").folder
        self.env = {"WELLCITED_SANDBOX": str(tmp_path / "box")}
        return Article(tmp_path / "box")

    def test_what_is_inside_or_installed_is_read(self, inside):
        assert "(Doe Tides)" in inside.build("[@doe]", "csl: text.csl", env=self.env)
        assert "(Doe, 2020)" in inside.build("[@doe]", "csl: apa", env=self.env)

    @pytest.mark.parametrize("field", ["bibliography", "csl", "citation-abbreviations", "wellcited-profile"])
    def test_paths_cannot_leave(self, inside, field):
        (inside.folder / "link").symlink_to(self.outside)
        target = self.outside / "text.csl"
        for name in ("../box-other/text.csl", "../box-other/gone", target, "link/text.csl", target.as_uri()):
            assert "outside the sandbox" in inside.refusal("[@doe]", f"{field}: '{name}'", self.env)

    def test_escapes_cannot_leave(self, inside):
        assert "cannot find" in inside.refusal(
            "[@doe]", "bibliography: '%2E%2E/box-other/refs.bib'", self.env
        )

    @pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="this system has no named pipes")
    def test_a_pipe_is_refused_and_not_waited_for(self, inside):
        os.mkfifo(inside.folder / "pipe.bib")
        assert "not a file" in inside.refusal("[@doe]", "bibliography: pipe.bib", self.env)
        assert "not a file" in wellcited("check", "pipe.bib", cwd=inside.folder, env=self.env).stderr

    def test_the_resource_path_cannot_leave(self, inside):
        (inside.folder / "refs.bib").unlink()
        assert "cannot find" in inside.refusal("[@doe]", "wellcited-resource-path: ../box-other", self.env)

    @pytest.mark.parametrize("field", ["bibliography", "csl", "citation-abbreviations", "wellcited-profile"])
    def test_no_url_is_fetched(self, inside, server, field):
        assert "no network" in inside.refusal("[@doe]", f"{field}: {server.url}/x", self.env)
        assert server.requests == []

    def test_a_dependent_styles_parent_cannot_leave(self, inside, server):
        (inside.folder / "note.csl").unlink()
        for href in (f"{server.url}/note", "../box-other/note.csl", self.outside / "note.csl"):
            inside.write("child.csl", DEPENDENT.format(href))
            assert "sandbox" in inside.refusal("[@doe]", "csl: child.csl", self.env)
        assert server.requests == []
