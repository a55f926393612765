"""The filter's settings in the first release. Never edit an expectation here to let a change pass."""

import json

import pytest

from article import BIB, DEPENDENT

INCOMPLETE = "@book{doe, author = {Doe, Ann}, title = {Tides}, year = 2020}"
OTHER = "@book{poe, author = {Poe, Cy}, title = {Sails}, publisher = {Quay}, year = 1980}"


def test_the_defaults(article):
    done = article.run("@doe says so [see @roe, p. 3; -@doe-old].", to="html")
    assert done.stderr == ""
    assert "Doe (2020)" in done.stdout
    assert "(see Roe and Poe 1999, 3; 2001)" in done.stdout
    assert 'id="refs"' in done.stdout
    assert 'class="references csl-bib-body hanging-indent"' in done.stdout
    assert 'id="ref-doe" class="csl-entry"' in done.stdout
    assert "href" not in done.stdout


@pytest.mark.parametrize(
    ("style", "expected"), [("apa", "Roe & Poe (1999) say"), ("ieee", "[1] say"), ("bibtex-plain", "[1] say")]
)
def test_a_key_in_the_sentence_prints_as_it_did(article, style, expected):
    assert article.paragraphs("@roe say", f"csl: {style}")[0] == expected


def test_bibliographies_references_and_nocite(article, server):
    server.routes["/other.bib"] = OTHER.encode()
    meta = f"""bibliography: [refs.bib, '{server.url}/other.bib']
references: [{{id: doe, type: book, title: Inline}}]
citation-style: text.csl
nocite: '@poe, @doe-old'
reference-section-title: Works"""
    assert article.paragraphs("[@doe]", meta) == [
        "(Inline)",
        "Works",
        "Entry Ants",
        "Entry Inline",
        "Entry Sails",
    ]


def test_all_works_go_into_the_refs_block(article):
    lines = article.paragraphs("::: {#refs}\n:::\n\nEnd", "csl: text\nnocite: '@*'")
    assert lines == ["Entry Ants", "Entry Knots", "Entry Tides", "End"]


def test_lang_and_suppress_bibliography(article):
    lines = article.paragraphs("[@roe]", "csl: text.csl\nlang: es-MX\nsuppress-bibliography: 'yes'")
    assert lines == ["(Roe y Poe Knots)"]


def test_links(article):
    article.write("refs.bib", INCOMPLETE.replace("year", "doi = {10.1000/1}, year"))
    assert 'href="https://doi.org/10.1000/1"' in article.build("[@doe]", to="html")
    html = article.build("[@doe]", "link-citations: true\nlink-bibliography: off", to="html")
    assert html.count("href=") == html.count('href="#ref-doe"') == 1


def test_notes_and_their_marks(article):
    text = "a [@doe]. b [@doe].\n\n# Two {.reset-citation-positions}\n\nc [@doe]."
    lines = article.paragraphs(text, "csl: humanities-notes\nsuppress-bibliography: true")
    assert lines[0] == "a.[1] b.[2]"
    assert lines[-3:] == ["[1] Ann Doe, Tides, Quay, 2020.", "[2] Ibid.", "[3] Ann Doe, Tides, Quay, 2020."]
    assert article.paragraphs("a [@doe].", "csl: note.csl\nnotes-after-punctuation: false")[0] == "a[1]."


def test_abbreviations(article):
    article.write("short.json", '{"default": {"container-title": {"Rigging": "Rigg."}}}')
    assert "Rigg." in article.build("[@roe]", "csl: nature\ncitation-abbreviations: short.json")


def test_the_resource_path_and_a_dependent_style(article):
    article.write("shelf/other.bib", OTHER)
    article.write("shelf/child.csl", DEPENDENT.format("http://www.zotero.org/styles/apa"))
    meta = "bibliography: other.bib\ncsl: child\nwellcited-resource-path: [absent, shelf]"
    assert article.paragraphs("[@poe]", meta)[0] == "(Poe, 1980)"


def test_the_default_style_in_pandocs_data_folder(article):
    article.write("data/pandoc/default.csl", (article.folder / "text.csl").read_text("utf-8"))
    output = article.build("[@doe]", env={"XDG_DATA_HOME": str(article.folder / "data")})
    assert output.startswith("(Doe Tides)")


@pytest.mark.parametrize(
    ("text", "meta", "builds", "warns"),
    [
        ("[@doe; @absent]", "", True, True),
        ("[@doe; @absent]", "wellcited-fail-on: never", True, True),
        ("[@doe]", "wellcited-fail-on: error", True, True),
        ("[@doe; @absent]", "wellcited-fail-on: error", False, True),
        ("[@doe]", "wellcited-fail-on: warning", False, True),
        ("[@doe]", "wellcited-fail-on: warning\nwellcited-ignore: [missing-field]", True, False),
        ("[@doe]", "wellcited-fail-on: warning\nwellcited-ignore: 'missing-field:doe'", True, False),
        ("[@doe]", "wellcited-fail-on: warning\nwellcited-profile: biblatex", True, False),
        ("[@doe]", "wellcited-fail-on: warning\nwellcited-profile: journal.toml", True, False),
        ("[@doe]", "wellcited-fail-on: sometimes", False, False),
    ],
)
def test_what_stops_a_build(article, text, meta, builds, warns):
    article.write("refs.bib", INCOMPLETE)
    article.write("journal.toml", 'version = 1\n[types.book]\noptional = ["publisher"]')
    done = article.run(text, f"csl: text.csl\n{meta}")
    assert (done.returncode == 0, "warning[missing-field]" in done.stderr) == (builds, warns)


def test_a_strict_build_of_sound_entries_passes(article):
    preprint = """@article{pre, author = {Poe, C.}, title = {Sails of Brittany and Wales}, year = 2021,
        journal = {arXiv preprint arXiv:2101.00002}}"""
    article.write("refs.bib", BIB + preprint)
    done = article.run("[@doe; @doe-old; @roe; @pre]", "csl: apa\nwellcited-fail-on: warning")
    assert (done.returncode, done.stderr) == (0, "")


def test_check_only_leaves_the_document(article):
    done = article.run("[@doe; @absent]", "wellcited-check-only: true", to="markdown")
    assert done.stdout.strip() == "[@doe; @absent]"
    assert "error[unknown-key]" in done.stderr


@pytest.mark.parametrize("engine", ["native", "citeproc-py"])
def test_engines(article, engine):
    lines = article.paragraphs("[@doe]", f"csl: text.csl\nwellcited-engine: {engine}")
    assert lines == ["(Doe Tides)", "Entry Tides"]


def test_a_bibliography_for_each_section(article):
    text = "# One\n\n[@doe]\n\n# Two\n\n[@roe]"
    lines = article.paragraphs(text, "csl: text.csl\nwellcited-section-level: 1")
    assert lines == ["One", "(Doe Tides)", "Entry Tides", "Two", "(Roe and Poe Knots)", "Entry Knots"]


def test_back_links(article):
    html = article.build("[@doe] and [@doe]", "csl: text.csl\nwellcited-backrefs: true", to="html")
    for part in ('id="cite-doe-1"', 'id="cite-doe-2"', 'href="#cite-doe-2"', 'class="csl-backrefs"'):
        assert part in html


def test_the_attributes_of_a_refs_block(article):
    article.write("shelf/other.bib", OTHER)
    chosen = {
        'keyword="primary, absent"': "Tides",
        'not-keyword="sea"': "Ants Knots Sails",
        'type="article"': "Knots",
        'type="article-journal"': "Knots",
        'not-type="book"': "Knots",
        'file="other.bib"': "Sails",
        'type="book" not-keyword="sea" file="refs.bib"': "Ants",
    }
    text = "\n\n".join(f"::: {{.refs {attributes}}}\n:::\n\nEnd" for attributes in chosen)
    output = article.build(text, "bibliography: [refs.bib, shelf/other.bib]\ncsl: text.csl\nnocite: '@*'")
    lists = output.replace("Entry", "").split("End")[:-1]
    assert [" ".join(titles.split()) for titles in lists] == list(chosen.values())


def test_a_work_in_two_lists_has_two_ids(article):
    html = article.build(
        '[@doe]\n\n::: {.refs type="book"}\n:::\n\n::: {.refs keyword="sea"}\n:::', to="html"
    )
    assert html.index('id="ref-doe"') < html.index('id="ref-doe--2"')


def test_the_classes_for_parts_of_a_citation(article):
    text = " | ".join(f"[@doe]{{.cite-{part}}}" for part in ("author", "year", "title", "full"))
    assert article.paragraphs(text)[0] == "Doe | 2020 | Tides | Doe, Ann. 2020. Tides. Quay."


def test_labels_of_other_filters_are_no_keys(article):
    done = article.run("@fig:map and @tbl-tides")
    assert (done.stdout.strip(), done.stderr) == ("@fig:map and @tbl-tides", "")


def test_the_report_is_written_even_when_the_build_stops(article):
    env = {"WELLCITED_REPORT": "report.json"}
    assert article.run("[@absent]", "wellcited-fail-on: error", env=env).returncode != 0
    report = json.loads((article.folder / "report.json").read_text("utf-8"))
    [found] = report["diagnostics"]
    assert (report["version"], found["code"], found["key"]) == (1, "unknown-key", "absent")


def test_the_sandbox(article, server):
    article.write("inside/other.bib", OTHER)
    env = {"WELLCITED_SANDBOX": "inside"}
    assert "Poe 1980" in article.build("[@poe]", "bibliography: inside/other.bib", env=env)
    for name in ("refs.bib", f"{server.url}/refs.bib"):
        done = article.run("[@doe]", f"bibliography: {name}", env=env)
        assert done.returncode != 0
        assert "refs.bib" in done.stderr
    assert server.requests == []


def test_the_language_of_messages(article):
    messages = {article.run("[@absent]", env={"WELLCITED_LANG": lang}).stderr for lang in ("en", "fr", "es")}
    assert len(messages) == 3
