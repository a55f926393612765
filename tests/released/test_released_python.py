"""The Python interface of the first release. Never edit an expectation here to let a change pass."""

import inspect
import io
import sys
from pathlib import Path

import panflute
import pytest

import wellcited
from support import PANDOC, run

TIDES = {
    "id": "tides",
    "type": "book",
    "title": "Tides",
    "author": [{"family": "Doe", "given": "Ann"}],
    "publisher": "Quay",
    "issued": {"date-parts": [[2020]]},
}
POSITIONS = """<style xmlns="http://purl.org/net/xbiblio/csl" class="note" version="1.0">
<info><title>Positions</title><id>positions</id></info>
<citation near-note-distance="2"><layout delimiter="; "><choose>
  <if position="ibid"><text value="ibid"/></if>
  <else-if position="near-note"><text value="near"/></else-if>
  <else-if position="subsequent"><text value="far"/></else-if>
  <else><text variable="title"/></else>
</choose></layout></citation></style>"""
NO_PUBLISHER = "@book{tides, author = {Doe, Ann}, title = {Tides}, year = 2020}"
ONE_BOOK = {
    "a.bib": "@book{tides, author = {Doe, Ann}, title = {Tides}, publisher = {Quay}, year = 2020}",
    "a.bibtex": "@book{tides, author = {Ann Doe}, title = {Tides}, publisher = {Quay}, year = 2020}",
    "a.biblatex": "@book{tides, author = {Doe, Ann}, title = {Tides}, publisher = {Quay}, date = {2020}}",
    "a.json": """[{"id": "tides", "type": "book", "title": "Tides", "publisher": "Quay",
        "author": [{"family": "Doe", "given": "Ann"}], "issued": {"date-parts": [[2020]]}}]""",
    "a.yaml": """references:\n- {id: tides, type: book, title: Tides, publisher: Quay, issued: 2020,
        author: [{family: Doe, given: Ann}]}""",
    "a.yml": """- {id: tides, type: book, title: Tides, publisher: Quay, issued: {year: 2020},
        author: [{family: Doe, given: Ann}]}""",
    "a.ris": "TY  - BOOK\nID  - tides\nAU  - Doe, Ann\nTI  - Tides\nPB  - Quay\nPY  - 2020\nER  - \n",
}


def citation(note=0, **cite):
    return {"citationItems": [{"id": "tides", **cite}], "properties": {"noteIndex": note}}


def test_the_public_names():
    assert set(wellcited.__all__) >= {"Rendered", "WellcitedError", "check", "load", "main", "render"}
    assert wellcited.Rendered._fields == ("citations", "bibliography")
    assert issubclass(wellcited.WellcitedError, Exception)
    assert (Path(wellcited.__file__).parent / "py.typed").is_file()


@pytest.mark.parametrize(
    ("function", "in_order", "defaults"),
    [
        ("render", ["style", "references", "citations"], {"citations": (), "lang": None, "output": "html"}),
        ("check", ["paths"], {"profile": None, "ignore": (), "info": False}),
        ("load", ["path"], {}),
        ("main", ["doc"], {"doc": None}),
    ],
)
def test_arguments_keep_their_names_order_and_defaults(function, in_order, defaults):
    parameters = inspect.signature(getattr(wellcited, function)).parameters
    assert list(parameters)[: len(in_order)] == in_order
    assert {name: parameters[name].default for name in defaults} == defaults
    required = {name for name, parameter in parameters.items() if parameter.default is parameter.empty}
    assert required == set(in_order) - set(defaults)


def test_render_returns_citations_and_pairs():
    result = wellcited.render("apa", iter([TIDES]), iter([citation(locator="23", label="page")]))
    assert isinstance(result, wellcited.Rendered)
    assert result == (["(Doe, 2020, p. 23)"], [("tides", "Doe, A. (2020). <i>Tides</i>. Quay.")])


def test_render_as_text_in_a_language():
    undated = {name: value for name, value in TIDES.items() if name != "issued"}
    result = wellcited.render(style="apa", references=[undated], lang="de", output="text")
    assert result.citations == []
    assert result.bibliography[0][1].replace("\u00a0", " ") == "Doe, A. (o. J.). Tides. Quay."


def test_render_takes_a_style_as_text_or_by_path(article):
    path = article.write("positions.csl", POSITIONS)
    for style in (POSITIONS, path, str(path)):
        assert wellcited.render(style, [TIDES], [citation()]).citations == ["Tides"]


@pytest.mark.parametrize(
    ("cite", "expected"),
    [
        ({"prefix": "see "}, "(see Doe, 2020)"),
        ({"suffix": ", passim"}, "(Doe, 2020, passim)"),
        ({"suppress-author": True}, "(2020)"),
        ({"author-only": True}, "Doe"),
    ],
)
def test_the_parts_of_a_cite(cite, expected):
    assert wellcited.render("apa", [TIDES], [citation(**cite)]).citations == [expected]


def test_positions_follow_the_notes_unless_they_are_given():
    items = [TIDES, {"id": "knots", "type": "book", "title": "Knots"}]
    knots = {"id": "knots"}
    cited = [citation(1), citation(2), citation(3, **knots), citation(4), citation(9, **knots)]
    cited += [citation(10, position=0), citation(20, position=1, **{"near-note": True})]
    printed = wellcited.render(POSITIONS, items, cited).citations
    assert [text.lower() for text in printed] == ["tides", "ibid", "knots", "near", "far", "tides", "near"]


@pytest.mark.parametrize(
    "wrong", [{"style": "no-such-style"}, {"style": "<style"}, {"output": "pdf"}, {"references": ["tides"]}]
)
def test_render_refuses(wrong):
    with pytest.raises(wellcited.WellcitedError):
        wellcited.render(**{"style": "apa", "references": [TIDES], **wrong})


@pytest.mark.parametrize("name", ONE_BOOK)
def test_load_reads_every_format(article, name):
    assert wellcited.load(article.write(name, ONE_BOOK[name])) == [TIDES]


def test_load_recovers_a_damaged_entry(article):
    path = article.write("a.bib", ONE_BOOK["a.bib"].replace("{Tides},", "{Tides}"))
    assert wellcited.load(path=str(path)) == [TIDES]


@pytest.mark.parametrize("function", [wellcited.load, wellcited.check])
def test_an_absent_file_is_refused_by_name(tmp_path, function):
    with pytest.raises(wellcited.WellcitedError, match=r"absent\.bib"):
        function(tmp_path / "absent.bib")


def test_the_sandbox_holds_for_load_and_render(article, monkeypatch):
    inside = article.write("inside/a.bib", ONE_BOOK["a.bib"])
    monkeypatch.setenv("WELLCITED_SANDBOX", str(inside.parent))
    assert wellcited.load(inside) == [TIDES]
    with pytest.raises(wellcited.WellcitedError):
        wellcited.load(article.folder / "refs.bib")
    with pytest.raises(wellcited.WellcitedError):
        wellcited.render(article.folder / "text.csl", [TIDES])


def test_check_returns_the_diagnostics_of_the_json_report(article):
    path = article.write("one/a.bib", f"\n{NO_PUBLISHER}")
    [found] = wellcited.check(path)
    assert "publisher" in found["message"]
    assert found == {
        "code": "missing-field",
        "severity": "warning",
        "file": str(path),
        "line": 2,
        "column": 1,
        "key": "tides",
        "fields": ["publisher"],
        "message": found["message"],
        "suggestion": None,
    }
    assert wellcited.check(str(path)) == wellcited.check(paths=[path]) == [found]
    assert wellcited.check(path.parent) == [found]


def test_the_options_of_check(article):
    path = article.write("a.bib", NO_PUBLISHER.replace("year", "copyright = {CC BY}, year"))

    def codes(**options):
        return {found["code"] for found in wellcited.check(path, **options)}

    assert codes() == codes(ignore=["missing-field:other"]) == {"missing-field"}
    assert codes(ignore=["missing-field"]) == codes(ignore=["missing-field:tides"]) == set()
    assert codes(profile="biblatex") == set()
    assert codes(profile=article.write("journal.toml", 'extends = "biblatex"')) == set()
    assert codes(info=True) >= {"missing-field", "ignored-field"}


def panflute_document(article, monkeypatch, meta, text):
    article.write("doc.md", f"---\nbibliography: refs.bib\n{meta}\n---\n\n{text}")
    monkeypatch.chdir(article.folder)
    monkeypatch.setattr(sys, "argv", ["filter", "html"])
    return panflute.load(io.StringIO(run([PANDOC, "doc.md", "-t", "json"], article.folder).stdout))


def test_main_changes_the_document_and_reports_on_stderr(article, monkeypatch, capsys):
    doc = panflute_document(article, monkeypatch, "", "As in [@doe] and [@absent].")
    assert wellcited.main(doc) is doc
    assert panflute.stringify(doc.content[0]).strip() == "As in (Doe 2020) and (absent?)."
    assert doc.content[-1].identifier == "refs"
    cite = next(element for element in doc.content[0].content if isinstance(element, panflute.Cite))
    assert [element.tag for element in cite.content] == ["Str", "Space", "Str"]
    assert "unknown-key" in capsys.readouterr().err


def test_main_raises_when_the_build_must_stop(article, monkeypatch):
    doc = panflute_document(article, monkeypatch, "wellcited-fail-on: error", "[@absent]")
    with pytest.raises(wellcited.WellcitedError):
        wellcited.main(doc)


def test_main_without_a_document_is_a_filter(article):
    article.write("doc.md", "---\nbibliography: refs.bib\n---\n\n[@doe]")
    tree = run([PANDOC, "doc.md", "-t", "json"], article.folder).stdout
    done = run([sys.executable, "-c", "import wellcited; wellcited.main()"], article.folder, text=tree)
    assert done.returncode == 0
    assert '"ref-doe"' in done.stdout


def test_panflute_runs_us_by_name(article):
    article.write("doc.md", "---\nbibliography: refs.bib\npanflute-filters: [wellcited]\n---\n\n[@doe]")
    assert run([PANDOC, "doc.md", "--filter=panflute", "-t", "plain"], article.folder).stdout.startswith(
        "(Doe 2020)"
    )
