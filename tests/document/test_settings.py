import json

import pytest

from support import PANDOC, run


def test_inline_references_win_over_files(article):
    meta = "csl: text.csl\nreferences:\n- {id: doe, type: book, title: 'New *and* <i>old</i> H<sub>2</sub>O'}"
    assert "(New *and* *old* H~2~O)" in article.build("[@doe]", meta, to="markdown")


def test_abbreviations(article):
    article.write("short.json", json.dumps({"default": {"container-title": {"Rigging": "Rig"}}}))
    assert "Rig " in article.build("[@roe]", "csl: nature\ncitation-abbreviations: short.json")


@pytest.mark.parametrize("content", ["{", "[]", '{"default": {"container-title": {"A": 1}}}'])
def test_bad_abbreviations(article, content):
    article.write("short.json", content)
    assert "short.json" in article.refusal("[@roe]", "citation-abbreviations: short.json")


def test_the_resource_path(article):
    article.write("shelf/other.bib", "@misc{a, title = {Found}}")
    assert "Found" in article.build("[@a]", "bibliography: other.bib\nwellcited-resource-path: [x, shelf]")


def test_check_only_leaves_the_document_alone(article):
    done = article.run("[@doe; @gone]", "wellcited-check-only: true", to="json")
    assert json.loads(done.stdout) == json.loads(run([PANDOC, "doc.md", "-t", "json"], article.folder).stdout)
    assert "unknown-key" in done.stderr


@pytest.mark.parametrize(
    ("meta", "stops"),
    [
        ("", False),
        ("wellcited-fail-on: error", False),
        ("wellcited-fail-on: warning", True),
        ("wellcited-fail-on: warning\nwellcited-ignore: missing-field", False),
        ("wellcited-fail-on: warning\nwellcited-ignore: [syntax, 'missing-field:a']", False),
        ("wellcited-fail-on: warning\nwellcited-ignore:\n- missing-field: a", False),
        ("wellcited-fail-on: warning\nwellcited-ignore: missing-field:b", True),
    ],
)
def test_failing(article, meta, stops):
    article.write("refs.bib", "@book{a, title = {A}}")
    assert bool(article.run("[@a]", meta).returncode) == stops


@pytest.mark.parametrize(
    "meta",
    [
        "wellcited-fail-on: warnings",
        "wellcited-engine: fast",
        "wellcited-section-level: 12",
        "wellcited-backrefs: maybe",
        "csl: {a: b}",
    ],
)
def test_a_wrong_value_stops_the_build(article, meta):
    assert meta.split(":")[0] in article.refusal("[@doe]", meta)


def test_a_misspelled_key_is_reported(article):
    stderr = article.run("[@doe]", "wellcited-backref: true").stderr
    assert "doc.md:3:1" in stderr
    assert '"wellcited-backrefs"' in stderr


@pytest.mark.parametrize("meta", ["lang: french", "link-citations: maybe"])
def test_a_meaningless_value_of_pandocs_options_is_reported(article, meta):
    done = article.run("[@doe]", meta)
    assert (done.returncode, "bad-option" in done.stderr, "doc.md:3:1" in done.stderr) == (0, True, True)


def test_the_other_engine(article):
    lines = article.paragraphs("See [@doe, p. 3].", "csl: apa\nwellcited-engine: citeproc-py")
    assert lines == ["See (Doe, 2020, p. 3).", "Doe, A. (2020). Tides. Quay."]


def test_norwegian_is_no_falsehood(article):
    assert article.paragraphs("[@roe]", "lang: no")[0] == "(Roe og Poe 1999)"
