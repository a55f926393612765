import re
import shutil

import pytest

from support import run, skip_unless_written

BACKREFS = "wellcited-backrefs: true"


@pytest.mark.parametrize("style", ["apa", "ieee", "nature", "humanities-notes"])
def test_each_entry_links_to_each_of_its_citations(article, style):
    html = article.build("[@doe; @roe] and @doe.^[Also [@doe].]", f"{BACKREFS}\ncsl: {style}", to="html")
    expected = ["cite-doe-1", "cite-doe-2", "cite-doe-3", "cite-roe-1"]
    assert sorted(re.findall(r'id="(cite-[^"]*)"', html)) == expected
    assert sorted(re.findall(r'href="#(cite-[^"]*)"', html)) == expected


def test_numbers_run_through_the_sections_and_links_stay_in_theirs(article):
    html = article.build(
        "# A\n\n[@doe]\n\n# B\n\n[@doe]", f"{BACKREFS}\nwellcited-section-level: 1", to="html"
    )
    assert re.findall(r'(id="|href="#)cite-doe-(\d)', html) == [
        ('id="', "1"),
        ('href="#', "1"),
        ('id="', "2"),
        ('href="#', "2"),
    ]


def test_latex_links_by_page(article):
    article.write("refs.bib", "@misc{doe, title = {A}}\n@misc{é/x, title = {B}}")
    latex = article.build("[@doe] [@é/x]", f"{BACKREFS}\nlang: fr", to="latex")
    labels = re.findall(r"\\pageref\{([^}]*)\}", latex)
    assert len(labels) == 2
    assert all(rf"\label{{{label}}}" in latex for label in labels)
    assert "cité p." in latex


def test_an_uncited_work_has_no_links(article):
    assert "↑" not in article.build("Text", f"{BACKREFS}\nnocite: '@doe'")


@pytest.mark.parametrize(
    ("writer", "anchor"),
    [
        ("jats", 'id="{}"'),
        ("tei", 'xml:id="{}"'),
        ("icml", 'Self="HyperlinkTextDestination/#{}"'),
        ("opendocument", 'text:name="{}"'),
        ("org", "<<{}>>"),
        ("markdown", "{{#{}}}"),
        ("typst", "#metadata(none)<{}>"),
    ],
)
def test_other_formats_have_the_anchors(article, writer, anchor):
    skip_unless_written(writer)
    output = article.build("[@doe; @roe]", f"{BACKREFS}\ntitle: T", "-s", to=writer)
    for name in ("cite-doe-1", "cite-roe-1"):
        assert anchor.format(name) in output.replace('rid="', "")
        assert output.count(name) >= 2


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex and pdftotext")
def test_a_pdf_names_each_page_once(article):
    text = "# Title [@roe]\n\n[@doe] [@doe]\n\n\\newpage\n\n[@doe]"
    article.build(text, BACKREFS, "--toc", "-o", "out.pdf", to="latex")
    printed = run(["pdftotext", "out.pdf", "-"], article.folder).stdout
    assert re.findall(r"\(cited p. ([^)]*)\)", printed) == ["1, 2", "1"]
