"""CSL JSON, CSL YAML and RIS are checked under the equivalent type, in their own field names."""

import json

import pytest

DOE = [{"family": "Doe", "given": "Ann"}]
WORK = {"id": "a", "author": DOE, "title": "Tides", "issued": {"date-parts": [[2020]]}}


def as_json(check, *items, **options):
    return check(json.dumps(items, indent=1), name="refs.json", **options)


def as_ris(check, kind, *lines, **options):
    return check("\n".join([f"TY  - {kind}", "ID  - a", *lines, "ER  - "]), name="refs.ris", **options)


def verdicts(found):
    return [(each.code, *each.fields) for each in found]


@pytest.mark.parametrize(
    ("kind", "lacking"),
    [
        ("article-journal", ["container-title"]),
        ("book", ["publisher"]),
        ("chapter", ["container-title"]),
        ("paper-conference", ["container-title"]),
        ("thesis", ["publisher"]),
        ("report", ["publisher"]),
        ("webpage", ["URL/DOI"]),
        ("patent", ["jurisdiction", "number"]),
        ("motion_picture", []),
        ("document", []),
    ],
)
def test_csl_types(check, kind, lacking):
    found = as_json(check, {**WORK, "type": kind})
    assert verdicts(found) == [("missing-field", *names.split("/")) for names in lacking]
    completed = {**WORK, "type": kind, **{names.split("/")[0]: "https://example.org" for names in lacking}}
    assert as_json(check, completed) == []


def test_yaml_is_reported_at_its_own_lines(check):
    text = "references:\n- id: a\n  type: book\n  title: Tides\n  pubisher: P\n  ISBN: 978-0-306-40615-8\n"
    assert [(each.code, each.fields, each.place.line) for each in check(text, name="refs.yaml")] == [
        ("missing-field", ("author", "editor"), 2),
        ("missing-field", ("publisher",), 2),
        ("missing-field", ("issued",), 2),
        ("misspelled-field", ("pubisher",), 5),
        ("bad-value", ("ISBN",), 6),
    ]


@pytest.mark.parametrize(
    ("typed", "meant"), [("journal", "container-title"), ("pages", "page"), ("isue", "issue")]
)
def test_a_bibtex_name_or_a_slip_in_csl(check, typed, meant):
    [found] = as_json(check, {**WORK, "type": "article-journal", typed: "1"}, only="misspelled-field")
    assert found.suggestion == meant


@pytest.mark.parametrize(
    ("typed", "meant"), [("chaptre", "chapter"), ("incollection", "chapter"), ("", None)]
)
def test_unknown_csl_types(check, typed, meant):
    [found] = as_json(check, {**WORK, "type": typed})
    assert (found.code, found.suggestion) == ("unknown-type", meant)


@pytest.mark.parametrize("profile", ["stylo", "bibtex", "biblatex"])
def test_an_edited_book_is_complete_in_every_profile(check, profile):
    book = {"id": "a", "type": "book", "editor": DOE, "title": "Tides", "publisher": "P", "issued": "2020"}
    assert as_json(check, book, profile=profile) == []


@pytest.mark.parametrize(
    ("issued", "count"),
    [({"date-parts": [[20020]]}, 1), ({"date-parts": [[2020, 2, 31]]}, 1), ({"literal": "late Ming"}, 0),
     ({"date-parts": [[-44]]}, 0), ({"date-parts": [[2019], [2020]]}, 0)],
)  # fmt: skip
def test_csl_dates(check, issued, count):
    assert len(as_json(check, {**WORK, "type": "document", "issued": issued})) == count


def test_ris_tags(check):
    assert verdicts(as_ris(check, "JOUR", "TI  - Tides", "SN  - 0317-8472", "SP  - 12")) == [
        ("missing-field", "AU"),
        ("missing-field", "T2"),
        ("missing-field", "PY"),
        ("bad-value", "SN"),
    ]
    assert as_ris(check, "JOUR", "A1  - Doe, Ann", "T1  - Tides", "JO  - Sea", "Y1  - 2020/03//") == []
    assert as_ris(check, "BOOK", "A3  - Doe, Ann", "BT  - Tides", "PB  - P", "PY  - 2020") == []
    assert as_ris(check, "GEN") == []
    assert verdicts(as_ris(check, "JOURNAL")) == [("unknown-type",)]


def test_one_work_in_csl_twice(check):
    found = as_json(check, {**WORK, "type": "document"}, {**WORK, "id": "b", "type": "document"})
    assert verdicts(found) == [("duplicate-work",)]
