import re

import pytest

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
