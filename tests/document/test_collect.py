import json

from support import PANDOC, run, skip_unless_written

STYLE = "csl: text.csl"


def test_every_form_of_citation(article):
    text = "[@doe] / @doe / [-@doe] / [see @doe, p. 3, and *more*; also @roe] / @doe [among others]"
    assert article.paragraphs(text, STYLE)[0].split(" / ") == [
        "(Doe Tides)",
        "Doe (Tides)",
        "(Tides)",
        "(see Doe Tides [page=3], and more; also Roe and Poe Knots)",
        "Doe (Tides, among others)",
    ]


def test_citations_are_found_wherever_they_stand(article):
    text = """# Heading [@doe]

| head [@doe] |
|---|
| cell [@doe] |

: caption [@doe]

![figure [@doe]](x.png)

term [@doe]
:   definition^[note [@doe]]

> - *[link [@doe]](https://example.org)*

| line [@doe]
"""
    output = article.build(
        text, f"{STYLE}\ntitle: title [@doe]\nabstract: abstract [@doe]", "-s", to="markdown"
    )
    places = "Heading head cell caption figure term note link line title abstract"
    assert [place for place in places.split() if f"{place} (Doe Tides)" not in output] == []


def test_a_citation_inside_a_suffix_is_not_lost(article):
    lines = article.paragraphs("[@doe, against @roe]", STYLE)
    assert lines == ["(Doe Tides, against Roe and Poe (Knots))", "Entry Knots", "Entry Tides"]


def test_nocite(article):
    assert article.paragraphs("Text", f"{STYLE}\nnocite: '@roe'") == ["Text", "Entry Knots"]
    everything = ["Text", "Entry Ants", "Entry Knots", "Entry Tides"]
    assert article.paragraphs("Text", f"{STYLE}\nnocite: '@*'") == everything
    assert article.paragraphs("Text", STYLE, "-M", "nocite=@*") == everything


def test_an_unknown_key_is_bold_and_reported_at_its_place(article):
    done = article.run("`[@deo]`\n\nSee [@deo].", STYLE, to="html")
    assert "<strong>deo?</strong>" in done.stdout
    assert "doc.md:8:6" in done.stderr
    assert '"doe"' in done.stderr


def test_an_alias_is_the_same_work(article):
    article.write("refs.bib", "@misc{new, ids = {old}, title = {Tides}}")
    assert article.paragraphs("[@old] [@new]", STYLE) == ["(Tides) (Tides)", "Entry Tides"]


def test_labels_of_other_filters_are_left_to_them(article):
    done = article.run("See @fig:map and [@tbl-x; @doe].", STYLE, to="markdown")
    assert done.stdout.startswith("See @fig:map and [@tbl-x] (Doe Tides).")
    assert done.stderr == ""


def test_a_real_key_that_looks_like_a_label_is_cited(article):
    article.write("refs.bib", "@misc{sec:2020, title = {Filing}}")
    assert article.paragraphs("[@sec:2020]", STYLE)[0] == "(Filing)"


def test_the_rest_of_the_document_is_unchanged(article):
    text = (
        "# T {#x .y t=c}\n\n`#a`{=typst} $x$ 1. [a]{t=1}\n\n```{=asciidoc}\nb\n```\n\n3) c\n\n|a|\n|-:|\n|b|"
    )
    ours = article.build(text, "other: {t: x, c: [1, true]}", to="json")
    assert json.loads(ours) == json.loads(run([PANDOC, "doc.md", "-t", "json"], article.folder).stdout)


def test_affixes_keep_what_panflute_does_not_know(article):
    skip_unless_written("typst")
    output = article.build('[@doe, `#x`{=typst} "q" [l](other.html) $y$]', STYLE, to="typst")
    assert '#x "q" #link("other.html")[l] $y$' in output


def test_a_set_stands_for_its_members(article):
    article.write("refs.bib", "@set{s, entryset = {a, b}}\n@misc{a, title = {A}}\n@book{b, title = {B}}")
    done = article.run("[see @s, p. 3]", STYLE)
    assert done.stdout.split("\n\n") == ["(see A; B [page=3])", "Entry A", "Entry B\n"]
    assert 'warning[missing-field]: @book "b"' in done.stderr
