import pytest


@pytest.mark.parametrize("style", ["chicago-author-date", "ieee", "nature", "humanities-notes"])
def test_parts_stay_in_the_text_and_list_their_work(article, style):
    text = "[@roe]{.cite-author} in [@roe]{.cite-year}: [@doe]{.cite-title}."
    first, *entries = article.paragraphs(text, f"csl: {style}")
    assert first.replace("&", "and") == "Roe and Poe in 1999: Tides."
    assert len(entries) == 2


def test_the_whole_reference_has_no_number(article):
    first, entry = article.paragraphs("[@doe]{.cite-full}", "csl: ieee")
    assert entry == f"[1] {first}"


def test_a_part_does_not_make_the_next_citation_an_ibid(article):
    lines = article.paragraphs("[@doe]{.cite-author} says so [@doe].", "csl: humanities-notes")
    assert (lines[0], lines[-1]) == ("Doe says so.[1]", "[1] Ann Doe, Tides, Quay, 2020.")


def test_a_misspelled_part_is_reported(article):
    assert '"cite-author"' in article.run("[@doe]{.cite-autor}").stderr


def test_a_whole_reference_loses_its_period_before_a_comma(article):
    found = article.paragraphs("[@doe, p. 3]{.cite-full}. [@doe]{.cite-full}, too.", "csl: apa")[0]
    assert found == "Doe, A. (2020). Tides. Quay, p. 3. Doe, A. (2020). Tides. Quay, too."
