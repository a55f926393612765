import pytest


@pytest.mark.parametrize(
    ("meta", "expected"),
    [
        ("csl: apa", "So Roe and Poe (1999, p. 3), too (Roe & Poe, 1999)."),
        ("csl: apa\nlang: fr", "So Roe et Poe (1999, p. 3), too (Roe & Poe, 1999)."),
        ("csl: apa\nlang: es", "So Roe y Poe (1999, p. 3), too (Roe & Poe, 1999)."),
        ("csl: ieee", "So Roe and Poe [1, p. 3], too [1]."),
        ("csl: nature", "So Roe and Poe¹, too¹."),
        ("csl: nature\nnotes-after-punctuation: true", "So Roe and Poe,¹ too.¹"),
        ("csl: humanities-notes", "So Roe and Poe,[1] too.[2]"),
    ],
)
def test_the_authors_are_named_in_the_sentences_own_words(article, meta, expected):
    assert (
        article.paragraphs("So @roe [p. 3], too [@roe].", f"{meta}\nwellcited-narrative: true")[0] == expected
    )


def test_inside_the_authors_own_note_they_are_named_once(article):
    lines = article.paragraphs("a^[See @doe.]", "csl: humanities-notes\nwellcited-narrative: true")
    assert lines[1].count("Doe") == 1
    assert lines[1].endswith("Tides, Quay, 2020.")


def test_a_wrong_value_stops_the_build(article):
    assert "wellcited-narrative" in article.refusal("@roe", "wellcited-narrative: perhaps")
