import io
import sys

import panflute
import pytest

import wellcited
from support import PANDOC, run

BOOK = {
    "id": "a",
    "type": "book",
    "title": "Tides",
    "author": [{"family": "Doe"}],
    "issued": {"date-parts": [[2020]]},
}


def test_render():
    result = wellcited.render(
        "apa", [BOOK], [{"citationItems": [{"id": "a", "locator": "3", "label": "page"}]}]
    )
    assert result.citations == ["(Doe, 2020, p. 3)"]
    assert result.bibliography == [("a", "Doe. (2020). <i>Tides</i>.")]


def test_render_as_text_in_a_language_from_a_path(article):
    book = {**BOOK, "author": [{"family": "Doe"}, {"family": "Roe"}]}
    cited = [{"citationItems": [{"id": "a"}]}]
    result = wellcited.render(article.folder / "text.csl", [book], cited, lang="es", output="text")
    assert result == (["(Doe y Roe Tides)"], [("a", "Entry Tides")])


@pytest.mark.parametrize(
    "arguments", [{"style": "no-such-style"}, {"style": "<style"}, {"output": "pdf"}, {"references": [1]}]
)
def test_render_refuses(arguments):
    with pytest.raises(wellcited.WellcitedError):
        wellcited.render(**{"style": "apa", "references": [BOOK], **arguments})


def test_load(article):
    path = article.write("a.bib", r"@book{a, author = {Doe}, title = {On \emph{tides}}, year = 2020}")
    assert wellcited.load(path) == [{**BOOK, "title": "On <i>tides</i>"}]


def test_load_refuses_a_file_of_which_nothing_can_be_read(article):
    with pytest.raises(wellcited.WellcitedError, match=r"a\.json"):
        wellcited.load(article.write("a.json", "not JSON"))


def test_check(article):
    [found] = wellcited.check(article.write("a.bib", "@book{a, author = {Doe}, title = {T}, year = 2020}"))
    assert (found["code"], found["fields"], found["line"]) == ("missing-field", ["publisher"], 1)


def test_main_changes_a_panflute_document_in_place(article, monkeypatch):
    article.write("doc.md", "---\nbibliography: refs.bib\n---\n\nSee [@doe].")
    monkeypatch.chdir(article.folder)
    monkeypatch.setattr(sys, "argv", ["filter", "html"])
    doc = panflute.load(io.StringIO(run([PANDOC, "doc.md", "-t", "json"], article.folder).stdout))
    assert wellcited.main(doc) is doc
    assert panflute.stringify(doc.content[0]).strip() == "See (Doe 2020)."
    assert doc.content[-1].identifier == "refs"


def test_main_runs_under_panfl(article):
    article.write("doc.md", "---\nbibliography: refs.bib\npanflute-filters: [wellcited]\n---\n\n[@doe]")
    done = run([PANDOC, "doc.md", "--filter=panflute", "-t", "plain"], article.folder)
    assert done.stdout.startswith("(Doe 2020)"), done.stderr


def test_load_refuses_a_typed_list(tmp_path):
    (tmp_path / "r.ris").write_text("Doe, A. (2020). Tides.")
    with pytest.raises(wellcited.WellcitedError, match=r"r\.ris:1"):
        wellcited.load(tmp_path / "r.ris")
