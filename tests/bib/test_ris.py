import pytest

from bib.reading import codes, items, load, values

ARTICLE = """Provider: a catalogue

TY  - JOUR
AU  - Doe, A.B., Jr.
AU  - World Bank,
TI  - Tides of
  the Sea
JF  - Harbour Studies
JA  - Harb. Stud.
PY  - 2001
DA  - 2001/03/05/
SP  - 1
EP  - 9
KW  - sea
salt
SN  - 0028-0836
ER  -
"""


def record(kind, *lines):
    text = "\n".join(
        [f"TY  - {kind}", "ID  - a", *(line.replace(" ", "  - ", 1) for line in lines), "ER  - "]
    )
    return items(load(text, "refs.ris"))["a"]


@pytest.mark.parametrize(
    "text",
    [ARTICLE, ARTICLE.replace("\n", "\r"), ARTICLE.replace("  -", " -"), ARTICLE.replace("  -", "\xa0 -")],
)
def test_an_article(text):
    library = load(text, "refs.ris")
    assert items(library) == {
        "Doe_World_2001": {
            "id": "Doe_World_2001",
            "type": "article-journal",
            "author": [{"family": "Doe", "given": "A. B.", "suffix": "Jr."}, {"literal": "World Bank"}],
            "title": "Tides of the Sea",
            "container-title": "Harbour Studies",
            "container-title-short": "Harb. Stud.",
            "issued": {"date-parts": [[2001, 3, 5]]},
            "page": "1-9",
            "keyword": "sea, salt",
            "ISSN": "0028-0836",
        }
    }
    assert codes(library) == []
    assert library.get("Doe_World_2001").fields["PY"].place.line == 10


@pytest.mark.parametrize(
    ("kind", "lines", "expected"),
    [
        (
            "BOOK",
            ["T2 S", "SN 1", "SP 300"],
            {"collection-title": "S", "ISBN": "1", "number-of-pages": "300"},
        ),
        (
            "CHAP",
            ["T2 B", "A2 Roe", "CY Oslo"],
            {"container-title": "B", "editor": [{"family": "Roe"}], "publisher-place": "Oslo"},
        ),
        ("THES", ["M3 PhD"], {"type": "thesis", "genre": "PhD"}),
        ("RPRT", ["SN 12"], {"number": "12"}),
        (
            "ELEC",
            ["UR http://x.org", "Y2 2020/01/02"],
            {"type": "webpage", "accessed": {"date-parts": [[2020, 1, 2]]}},
        ),
        ("JOUR", ["PY 2001", "DA Mar 5"], {"issued": {"date-parts": [[2001, 3, 5]]}}),
        ("JOUR", ["Y1 2001///Spring"], {"issued": {"date-parts": [[2001, 21]]}}),
    ],
)
def test_tags_mean_what_the_type_makes_them(kind, lines, expected):
    assert record(kind, *lines).items() >= expected.items()


def test_made_up_keys_are_told_apart():
    assert load(ARTICLE * 3, "refs.ris").keys() == ["Doe_World_2001", "Doe_World_2001a", "Doe_World_2001b"]


@pytest.mark.parametrize("lost", ["TY  - BOOK\n", "ER  - \n"])
def test_a_record_without_its_first_or_last_line_is_kept(lost):
    library = load("TY  - BOOK\nID  - a\nTI  - Ants\nER  - \n".replace(lost, "") + ARTICLE[21:], "refs.ris")
    assert (values(library), codes(library), len(library.keys())) == ({"TI": "Ants"}, ["syntax"], 2)


def test_text_that_is_not_ris_is_reported():
    [fault] = load("Some prose.", "refs.ris").empty_file_faults()
    assert "TY  - BOOK" in str(fault.message)
