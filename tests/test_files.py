import time

import pytest

from article import BIB, DEPENDENT, Article
from wellcited import WellcitedError
from wellcited.system import download
from wellcited.system.files import Files


def test_a_missing_bibliography_says_where_we_looked(article):
    line = article.refusal("[@doe]", "bibliography: gone.bib\nwellcited-resource-path: shelf")
    assert "gone.bib" in line
    assert str(article.folder / "shelf") in line


def test_a_folder_is_no_bibliography(article):
    (article.folder / "shelf").mkdir()
    assert "not a file" in article.refusal("[@doe]", "bibliography: shelf")


def test_a_bibliography_at_a_url(article, server):
    server.routes["/refs.bib?v=1"] = BIB.encode()
    assert "(Doe 2020)" in article.build("[@doe]", f"bibliography: {server.url}/refs.bib?v=1")
    assert "404" in article.refusal("[@doe]", f"bibliography: {server.url}/gone.bib")


def test_size_limits(tmp_path, server):
    server.routes["/big"] = b"x" * (2**20 + 1)
    (tmp_path / "big").write_bytes(server.routes["/big"])
    for name in (f"{server.url}/big", str(tmp_path / "big")):
        with pytest.raises(WellcitedError, match="over the limit of 1 MiB"):
            Files().read(name, 2**20)


def test_a_dripping_server_is_given_up(server, monkeypatch):
    def drip(request):
        request.send_response(200)
        request.end_headers()
        for _ in range(40):
            request.wfile.write(b"x")
            time.sleep(0.05)

    server.routes["/slow"] = drip
    monkeypatch.setattr(download, "TIMEOUT_SECONDS", 0.2)
    with pytest.raises(WellcitedError, match="no full answer"):
        Files().read(f"{server.url}/slow")


def test_a_download_cut_short_is_an_error(server):
    def cut(request):
        request.send_response(200)
        request.send_header("Content-Length", "100")
        request.end_headers()
        request.wfile.write(b"@book{")

    server.routes["/cut"] = cut
    with pytest.raises(WellcitedError, match="cannot fetch"):
        Files().read(f"{server.url}/cut")


def test_a_redirection_cannot_reach_a_file(tmp_path, server):
    def redirect(request):
        request.send_response(302)
        request.send_header("Location", (tmp_path / "secret").as_uri())
        request.end_headers()

    (tmp_path / "secret").write_text("secret")
    server.routes["/moved"] = redirect
    with pytest.raises(WellcitedError, match="cannot fetch"):
        Files().read(f"{server.url}/moved")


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
