import re

CHAPTERS = "csl: text.csl\nwellcited-section-level: 1"


def test_each_section_lists_its_own_works(article):
    text = "Preface [@roe]\n\n# One\n\n[@doe]\n\n## Sub\n\nEnd\n\n"
    text += "# Two\n\n::: refs\n:::\n\n[@doe-old]\n\n# Three"
    assert " | ".join(article.paragraphs(text, CHAPTERS)) == (
        "Preface (Roe and Poe Knots) | One | (Doe Tides) | Sub | End | Entry Tides"
        " | Two | Entry Ants | (Doe Ants) | Three | Entry Knots"
    )


def test_a_higher_heading_or_the_end_of_a_block_ends_a_section(article):
    text = "## A\n\n[@doe]\n\n# Part\n\n::: chapter\n## B\n\n[@roe]\n:::\n\nAfter"
    lines = article.paragraphs(text, "csl: text.csl\nwellcited-section-level: 2")
    assert lines == [
        "A",
        "(Doe Tides)",
        "Entry Tides",
        "Part",
        "B",
        "(Roe and Poe Knots)",
        "Entry Knots",
        "After",
    ]


def test_a_closing_refs_block_takes_the_works_of_no_section(article):
    text = "# One\n\n[@doe]\n\n# General\n\n::: {#refs}\n:::\n\n# Index"
    lines = article.paragraphs(text, f"{CHAPTERS}\nnocite: '@roe'")
    assert lines[-3:] == ["General", "Entry Knots", "Index"]


def test_year_suffixes_and_ibid_start_afresh(article):
    book = "@book{%s, author = {Doe, Ann}, title = {%s}, publisher = {P}, year = 2020}\n"
    article.write("refs.bib", book % ("a", "Ants") + book % ("b", "Bees"))
    text = "# One\n\n[@a; @b]\n\n[@b]\n\n# Two\n\n[@b]"
    lines = article.paragraphs(text, "wellcited-section-level: 1")
    assert [line for line in lines if line.startswith("(")] == [
        "(Doe 2020a, 2020b)",
        "(Doe 2020b)",
        "(Doe 2020)",
    ]
    notes = article.paragraphs(text, "wellcited-section-level: 1\ncsl: humanities-notes")
    assert notes[-1] == "[3] Ann Doe, Bees, P, 2020."


def test_links_go_to_the_sections_own_list(article):
    meta = "wellcited-section-level: 1\nlink-citations: true\nreference-section-title: Works"
    html = article.build("# One\n\n[@doe]\n\n# Two\n\n[@doe]", meta, to="html")
    for section in html.split("<h1")[1:]:
        assert re.findall(r'href="#([^"]*)"', section) == re.findall(r'id="(ref-[^"]*)"', section) != []
        assert "<h2" in section
    ids = re.findall(r' id="([^"]*)"', html)
    assert len(ids) == len(set(ids))


def test_sections_combine_with_split_lists(article):
    text = '# One\n\n[@doe; @roe]\n\n::: {.refs type="book"}\n:::\n\nRest\n\n# Two\n\n[@doe-old]'
    assert article.paragraphs(text, CHAPTERS)[2:6] == ["Entry Tides", "Rest", "Entry Knots", "Two"]


def test_a_chapter_may_take_the_id_refs(article):
    html = article.build("[@roe]\n\n# One\n\n[@doe]\n\n::: {#refs}\n:::", CHAPTERS, to="html")
    assert re.findall(r'id="(refs[^"]*)"', html) == ["refs", "refs--2"]
