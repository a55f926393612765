import pytest

from support import SHARED, needs_shared
from wellcited.checks.nearest_key import KeyFinder
from wellcited.checks.runner import fails

LIBRARY = """@book{shirky_here_2008, author = {Shirky, Clay}, title = {Here}, publisher = {P}, year = 2008}
@article{poor, title = {Poor}, author = {Doe, Ann}, year = 2020}
@article{broken, title = {Open {Brace}
"""


def verdicts(found):
    return [(each.severity, each.code, each.key) for each in found]


def test_faults_of_uncited_entries_are_information_on_request(check):
    assert check(LIBRARY, cites=["shirky_here_2008"]) == []
    found = check(LIBRARY, cites=["shirky_here_2008"], info=True)
    assert {each.severity for each in found} == {"info"}
    assert {("unused-entry", "poor"), ("missing-field", "poor"), ("syntax", "broken")} <= {
        (each.code, each.key) for each in found
    }
    assert not fails(found, "warning")


def test_citing_everything_checks_everything(check):
    assert check(LIBRARY, cites=[], cites_all=True, only="syntax")[0].severity == "error"


def test_a_work_cited_twice_is_reported_once(check):
    assert verdicts(check(LIBRARY, cites=["poor", "poor"])) == [("warning", "missing-field", "poor")]


@pytest.mark.parametrize(
    ("ignore", "left"), [(["missing-field"], 0), (["missing-field:poor"], 0), (["missing-field:other"], 1)]
)
def test_ignore(check, ignore, left):
    assert len(check(LIBRARY, cites=["poor"], ignore=ignore)) == left


@pytest.mark.parametrize(
    ("cites", "level", "failed"),
    [("poor", "never", False), ("poor", "error", False), ("poor", "warning", True), ("gone", "error", True)],
)
def test_fails(check, cites, level, failed):
    assert fails(check(LIBRARY, cites=[cites]), level) is failed


def test_an_unknown_key_names_the_nearest_real_one(check):
    [found] = check(LIBRARY, cites=["shirky_hear_2008"])
    assert (found.code, found.key, found.suggestion) == (
        "unknown-key",
        "shirky_hear_2008",
        "shirky_here_2008",
    )


@pytest.mark.parametrize(
    ("typed", "nearest"),
    [("DOE2020", "doe2020"), ("deo2020", "doe2020"), ("roe2019", "roe_tides_2019"), ("unrelated", None)],
)
def test_nearest_key(typed, nearest):
    assert KeyFinder(["doe2020b", "doe2020", "poe2021", "roe_tides_2019"]).nearest(typed) == nearest


def test_the_search_for_nearest_keys_is_bounded(monkeypatch):
    monkeypatch.setattr("wellcited.checks.nearest_key.MAX_KEY_COMPARISONS", 2)
    finder = KeyFinder(["doe2020", "roe2019"])
    assert [finder.nearest(key) for key in ("doe2021", "roe2018", "doe2021")] == ["doe2020", None, "doe2020"]


@needs_shared
def test_a_large_real_library_draws_only_its_few_true_faults(check):
    found = check((SHARED / "data/large/library.bib").read_text("utf-8"))
    assert {(each.code, *each.fields) for each in found} == {
        ("bad-value", "pages"),
        ("bad-value", "editor"),
        ("bad-value", "isbn"),
        ("bad-value", "url"),
        ("duplicate-work",),
    }
    assert len(found) < 50


def test_a_cited_key_whose_entry_lost_its_at_sign_shows_the_cause(check):
    text = "book{lost, title = {Tides}}\n@misc{a, title = {A}}\nbook{other, title = {Knots}}"
    assert verdicts(check(text, cites=["lost"])) == [
        ("error", "unknown-key", "lost"),
        ("error", "syntax", "lost"),
    ]
