import pytest

NOTES = "csl: note.csl\nsuppress-bibliography: true"


def test_marks_go_after_punctuation(article):
    cases = {
        "a [@doe].": "a.[1]",
        "a [@doe]?! b": "a?![2] b",
        "(a [@doe])": "(a)[3]",
        "a [@doe]---b": "a[4]—b",
        '"a" [@doe].': "“a.”[5]",
        '"a?" [@doe].': "“a?”[6]",
        "etc. [@doe].": "etc.[7]",
        "a [@doe] [@roe].": "a.[8][9]",
        "see @doe, b": "see Doe,[10] b",
        "a [@doe]'s": "a[11]’s",
        "(@doe).": "(Doe[12]).",
    }
    assert article.paragraphs("\n\n".join(cases), NOTES)[: len(cases)] == list(cases.values())


def test_marks_may_stay_before_punctuation(article):
    assert article.paragraphs("a [@doe].", f"{NOTES}\nnotes-after-punctuation: 'false'")[0] == "a[1]."


def test_french_keeps_the_period_outside_the_quotation(article):
    assert article.paragraphs('"a" [@doe].', f"{NOTES}\nlang: fr")[0] == "“a”.[1]"


@pytest.mark.parametrize(("meta", "expected"), [("", "a¹, b"), ("notes-after-punctuation: true", "a,¹ b")])
def test_raised_numbers(article, meta, expected):
    assert article.paragraphs("a [@doe], b", f"csl: nature\n{meta}")[0] == expected


def test_citations_inside_the_authors_notes(article):
    cases = {
        "[@doe]": "Doe Tides.",
        "[@doe].": "Doe Tides.",
        "So [see @doe, p. 3] it is.": "So (see Doe Tides [page=3]) it is.",
        "See @doe, too.": "See Doe, Tides, too.",
        "See @doe": "See Doe, Tides.",
        "See @doe Then more.": "See Doe, Tides. Then more.",
    }
    lines = article.paragraphs(" ".join(f"x^[{note}]" for note in cases), NOTES)[1:]
    assert [line.split(" ", 1)[1] for line in lines] == list(cases.values())


def test_a_note_opens_with_a_capital(article):
    assert article.paragraphs("a [see @doe]", NOTES)[1] == "[1] See Doe Tides."


def test_ibid_keeps_its_period_and_its_case_inside_a_sentence(article):
    lines = article.paragraphs("a [@doe].^[As said [@doe], yes.] b [@doe].", "csl: humanities-notes")
    assert lines[-2:] == ["[2] As said (ibid.), yes.", "[3] Ibid."]


def test_a_heading_may_reset_positions(article):
    text = "a [@doe].\n\n# Two {.reset-citation-positions}\n\nb [@doe]."
    first, second = article.paragraphs(text, "csl: humanities-notes")[-2:]
    assert first[4:] == second[4:] == "Ann Doe, Tides, Quay, 2020."
