"""The codes and profiles of the first release. Never edit an expectation here to let a change pass."""

import os
from pathlib import Path

import pytest

import wellcited
from support import PANDOC

SOUND = "@booklet{a, author = {Doe, Ann}, title = {Tides}, year = 2020}\n"
MULTIPLYING = '@string{s0 = "Sixty-four characters, which each of the next strings multiplies."}\n' + "".join(
    f"@string{{s{level + 1} = {' # '.join([f's{level}'] * 32)}}}\n" for level in range(3)
)


def with_fields(fields):
    return SOUND.replace("2020}", f"2020, {fields}}}")


# For each code: its severity, a bibliography that draws it, and what the diagnostic then holds.
IN_BIBLIOGRAPHIES = {
    "syntax": ("error", SOUND.replace("Ann},", "Ann}"), {"key": "a"}),
    "duplicate-key": ("error", SOUND + SOUND.replace("Tides", "Knots"), {"key": "a"}),
    "over-limit": ("error", MULTIPLYING + SOUND.replace("{Tides}", "s3"), {}),
    "missing-field": (
        "warning",
        "@book{a, title = {Tides}, publisher = {Quay}, year = 2020}",
        {"key": "a", "fields": ["author", "editor"], "suggestion": None},
    ),
    "misspelled-field": ("warning", with_fields("adress = {Hull}"), {"key": "a", "suggestion": "address"}),
    "unknown-type": ("warning", SOUND.replace("booklet", "bookelt"), {"key": "a", "suggestion": "booklet"}),
    "duplicate-field": ("warning", with_fields("title = {Knots}"), {"key": "a", "fields": ["title"]}),
    "conflicting-fields": ("warning", with_fields("date = {1920-03}"), {"key": "a"}),
    "undefined-string": ("warning", with_fields("address = Hull"), {"key": "a", "fields": ["address"]}),
    "bad-crossref": ("warning", with_fields("crossref = {absent}"), {"key": "a", "fields": ["crossref"]}),
    "bad-value": ("warning", with_fields("pages = {120--110}"), {"key": "a", "fields": ["pages"]}),
    "duplicate-work": ("warning", SOUND + SOUND.replace("{a,", "{b,"), {"key": "b", "suggestion": "a"}),
    "encoding": ("warning", SOUND.replace("Tides", "Marées d’été").encode("cp1252"), {}),
    "ignored-field": ("info", with_fields("copyright = {CC BY}"), {"key": "a", "fields": ["copyright"]}),
    "missing-sort-key": ("info", "@booklet{a, title = {The Tide Tables}}", {"key": "a"}),
}
# For each code: its severity, the document's metadata and text, and what the diagnostic then holds.
IN_DOCUMENTS = {
    "unknown-key": ("error", "", "See [@doe-odl].", {"key": "doe-odl", "suggestion": "doe-old", "line": 6}),
    "bad-option": ("warning", "wellcited-profil: bibtex", "[@doe]", {"suggestion": "wellcited-profile"}),
    "unused-entry": ("info", "", "[@doe; @doe-old]", {"key": "roe"}),
    "style-gap": ("info", "", "[@roe]", {"key": "roe"}),
}
# For each profile and type, the first name of each requirement.
REQUIRED = {
    "stylo": """article: author title journal year | book: author title publisher year | booklet: title
        | electronic: | inbook: author title publisher year | incollection: author title booktitle year
        | inproceedings: author title booktitle year | conference: author title booktitle year | manual: title
        | mastersthesis: author title school year | masterthesis: author title school year | misc:
        | patent: nationality number year | periodical: title year | phdthesis: author title school year
        | proceedings: title year | standard: title organization | techreport: author title institution year
        | unpublished: author title note""",
    "bibtex": """article: author title journal year | book: author title publisher year | booklet: title
        | inbook: author title chapter publisher year | incollection: author title booktitle publisher year
        | inproceedings: author title booktitle year | manual: title | mastersthesis: author title school year
        | misc: | phdthesis: author title school year | proceedings: title year
        | techreport: author title institution year | unpublished: author title note""",
    "biblatex": """article: author title journaltitle date | book: author title date | misc: title date
        | incollection: author editor title booktitle date | collection: editor title date
        | online: title date url | report: author title type institution date
        | thesis: author title type institution date | patent: author title number date""",
}
JOURNAL = """
version = 1
extends = "stylo"
custom-fields = ["shelf-mark"]

[all-types]
required = ["language"]
optional = ["series"]
conflicts = ["doi/eprint"]

[types.article]
required = ["doi/url", "shelf-mark"]

[types.book]
optional = ["publisher", "language"]
conflicts = ["volume/number"]

[types.podcast]
like = "booklet"
required = ["author"]
"""


@pytest.fixture(autouse=True)
def pandoc_on_path(monkeypatch):
    monkeypatch.setenv("PATH", f"{Path(PANDOC).parent}{os.pathsep}{os.environ['PATH']}")


def assert_reported(path, code, severity, holds):
    found = next(each for each in wellcited.check(path, info=True) if each["code"] == code)
    assert {name: found[name] for name in ("severity", *holds)} == {"severity": severity, **holds}
    return found


@pytest.mark.parametrize("code", IN_BIBLIOGRAPHIES)
def test_codes_of_bibliographies(tmp_path, write, code):
    severity, text, holds = IN_BIBLIOGRAPHIES[code]
    write(a_bib=text)
    path = tmp_path / "a.bib"
    assert assert_reported(path, code, severity, holds)["file"] == str(path)
    assert (code in [each["code"] for each in wellcited.check(path)]) == (severity != "info")
    assert code not in [each["code"] for each in wellcited.check(path, ignore=[code], info=True)]


@pytest.mark.parametrize("code", IN_DOCUMENTS)
def test_codes_of_documents(article, code):
    severity, meta, text, holds = IN_DOCUMENTS[code]
    path = article.write("doc.md", f"---\nbibliography: refs.bib\n{meta}\n---\n\n{text}\n")
    assert_reported(path, code, severity, holds)


def test_the_code_that_only_the_filter_gives(article):
    article.write("refs.bib", SOUND.replace("booklet", "letter"))
    assert "warning[not-printed]" in article.run("Text", "nocite: '@a'").stderr


def test_a_fault_of_an_entry_that_is_not_cited_is_information(article):
    article.write("refs.bib", SOUND + "@book{b, author = {Roe, Bo}, title = {Knots}, year = 1999}")
    path = article.write("doc.md", "---\nbibliography: refs.bib\n---\n\n[@a]\n")
    assert wellcited.check(path) == []
    assert_reported(path, "missing-field", "info", {"key": "b"})


@pytest.mark.parametrize("profile", REQUIRED)
def test_required_fields(article, profile):
    rows = (row.partition(":") for row in REQUIRED[profile].split("|"))
    required = {kind.strip(): sorted(fields.split()) for kind, _, fields in rows}
    path = article.write("a.bib", "\n".join(f"@{kind}{{{kind}, key = {{K}}}}" for kind in required))
    missing = {kind: [] for kind in required}
    for found in wellcited.check(path, profile=profile):
        if found["code"] == "missing-field":
            missing[found["key"]].append(found["fields"][0])
    assert {kind: sorted(fields) for kind, fields in missing.items()} == required


@pytest.mark.parametrize(
    ("name", "text", "field"),
    [
        ("a.json", '[{"id": "a", "type": "article-journal", "title": "Tides"}]', "container-title"),
        ("a.ris", "TY  - JOUR\nID  - a\nTI  - Tides\nER  - \n", "PY"),
    ],
)
def test_other_formats_keep_their_own_field_names(article, name, text, field):
    assert field in [found["fields"][0] for found in wellcited.check(article.write(name, text))]


@pytest.mark.parametrize(
    ("entry", "expected"),
    [
        (
            "@article{a, author = {Doe, Ann}, title = {Tides}, journal = {Sea}, year = 2020}",
            {"missing-field language", "missing-field doi url", "missing-field shelf-mark"},
        ),
        ("@book{a, author = {Doe, Ann}, title = {Tides}, year = 2020}", set()),
        (
            "@book{a, author = {Doe, Ann}, title = {Tides}, year = 2020, volume = 1, number = 2}",
            {"conflicting-fields volume number"},
        ),
        (
            "@misc{a, title = {Tides}, language = {en}, doi = {10.1000/1}, eprint = {2001.00001}}",
            {"conflicting-fields doi eprint"},
        ),
        ("@podcast{a, language = {en}}", {"missing-field title", "missing-field author"}),
    ],
)
def test_a_journals_profile_of_version_1(article, entry, expected):
    found = wellcited.check(article.write("a.bib", entry), profile=article.write("journal.toml", JOURNAL))
    assert {" ".join([each["code"], *each["fields"]]) for each in found} == expected


@pytest.mark.parametrize("text", ["", "version = 1", 'extends = "bibtex"'])
def test_a_profile_needs_neither_version_nor_base(article, text):
    assert wellcited.check(article.folder / "refs.bib", profile=article.write("journal.toml", text)) == []


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ('extend = "stylo"', "extend"),
        ('extends = "ris"', "ris"),
        ('[types.artcle]\nrequired = ["doi"]', "artcle"),
        ('[types.article]\nrequired = ["shelf-mark"]', "shelf-mark"),
    ],
)
def test_a_slip_in_a_profile_is_refused_by_name(article, text, named):
    with pytest.raises(wellcited.WellcitedError, match=named):
        wellcited.check(article.folder / "refs.bib", profile=article.write("journal.toml", text))
