import re

import pytest

STYLE = "csl: text.csl"


def test_ids_and_classes_are_pandocs(article):
    html = article.build("[@doe]\n\n# Works", "link-citations: 'true'", to="html")
    assert '<span class="citation" data-cites="doe">(<a href="#ref-doe"' in html
    assert '<h1 class="unnumbered" id="works">' in html
    assert '<div id="refs" class="references csl-bib-body hanging-indent"' in html
    assert '<div id="ref-doe" class="csl-entry"' in html


@pytest.mark.parametrize("block", ["#refs", "#part__refs", ".refs"])
def test_the_list_goes_into_its_block(article, block):
    lines = article.paragraphs(f"[@doe]\n\n::: {{{block}}}\nIntro\n:::\n\nAfter", STYLE)
    assert lines == ["(Doe Tides)", "Intro", "Entry Tides", "After"]


def test_the_list_may_go_into_the_metadata(article):
    article.write("page.plain", "$refs$ THEN $body$")
    meta = f"{STYLE}\nrefs: |\n  ::: {{#refs}}\n  :::"
    assert article.build("[@doe]", meta, "--template=page.plain").split() == [
        "Entry",
        "Tides",
        "THEN",
        "(Doe",
        "Tides)",
    ]


def test_section_title_and_suppression(article):
    meta = f"{STYLE}\nreference-section-title: My *works*"
    assert "# My *works* {#bibliography .unnumbered}" in article.build("[@doe]", meta, to="markdown")
    assert article.paragraphs("[@doe]", f"{meta}\nsuppress-bibliography: true") == ["(Doe Tides)"]


def test_links_in_entries_can_be_turned_off(article):
    article.write("refs.bib", "@misc{a, title = {A}, doi = {10.1000/x}}")
    assert 'href="https://doi.org/10.1000/x"' in article.build("[@a]", to="html")
    assert "href" not in article.build("[@a]", "link-bibliography: false", to="html")


def lists(article, blocks, meta=STYLE):
    text = "[@doe; @doe-old; @roe]\n\n" + "".join(
        f"::: {{.refs {block}}}\n:::\n\nNEXT\n\n" for block in blocks
    )
    return [re.findall(r"Entry (\w+)", part) for part in article.build(text, meta).split("NEXT")]


@pytest.mark.parametrize(
    ("blocks", "expected"),
    [
        (['keyword="primary"', 'not-keyword="primary"'], [["Tides"], ["Ants", "Knots"], []]),
        (['type="article"'], [["Knots"], ["Ants", "Tides"]]),
        (['type="article-journal, thesis"', ""], [["Knots"], ["Ants", "Tides"], []]),
        (['not-type="article" not-keyword="x, sea"'], [["Ants"], ["Knots", "Tides"]]),
        (['keyword="none"'], [[], ["Ants", "Knots", "Tides"]]),
    ],
)
def test_split_lists_lose_no_work(article, blocks, expected):
    assert lists(article, blocks) == expected


def test_split_by_file(article):
    article.write("more/extra.bib", "@misc{roe, title = {Ropes}}")
    article.write("refs.bib", "@misc{doe, title = {Tides}}\n@misc{doe-old, title = {Ants}}")
    meta = f"{STYLE}\nbibliography: [refs.bib, more/extra.bib]"
    assert lists(article, ['file="extra.bib"'], meta) == [["Ropes"], ["Ants", "Tides"]]


def test_numbers_run_across_split_lists(article):
    lines = article.paragraphs('[@roe] [@doe]\n\n::: {.refs type="book"}\n:::', "csl: ieee")
    assert [line[:10] for line in lines] == ["[1] [2]", "[2] A. Doe", "[1] B. Roe"]


def test_a_split_list_never_opens_with_a_dash_for_its_author(article):
    text = '[@doe; @doe-old]\n\n::: {.refs keyword="sea"}\n:::'
    lines = article.paragraphs(text, "csl: chicago-author-date-17th-edition")
    assert [line[:14] for line in lines[1:]] == ["Doe, Ann. 2020", "Doe, Ann. 2001"]


def test_a_work_in_two_lists_has_two_ids(article):
    html = article.build(
        '[@doe]\n\n::: {.refs type="book"}\n:::\n\n::: {.refs keyword="sea"}\n:::', to="html"
    )
    assert re.findall(r'id="(ref-[^"]*)"', html) == ["ref-doe", "ref-doe--2"]


def test_a_misspelled_attribute_is_reported(article):
    done = article.run('[@doe]\n\n::: {.refs keywrod="sea"}\n:::')
    assert "bad-option" in done.stderr
    assert "doc.md:8:12" in done.stderr
    assert '"keyword"' in done.stderr
    assert "Tides" in done.stdout


def test_a_work_that_the_style_leaves_out_is_not_lost_in_silence(article):
    article.write("refs.bib", "@misc{a, author = {Doe, Ann}, year = 2020}")
    assert "not-printed" in article.run("Text", f"{STYLE}\nnocite: '@a'").stderr
    cited = article.run("[@a]", f"{STYLE}\nlink-citations: true", to="html")
    assert 'id="ref-a"' in cited.stdout
    assert cited.stderr == ""


def test_text_in_normal_type_gets_its_capitals_back(article):
    article.write("refs.bib", r"@book{a, title = {Reading \textnormal{Hamlet} Today}}")
    assert "Reading Hamlet Today" in article.build("Text", "nocite: '@a'")


def test_too_many_lists_of_too_many_works(article):
    article.write(
        "refs.bib", "".join(f"@misc{{k{number}, title = {{T{number}}}}}\n" for number in range(600))
    )
    assert "over the limit" in article.refusal("::: refs\n:::\n\n" * 1000, "nocite: '@*'")
