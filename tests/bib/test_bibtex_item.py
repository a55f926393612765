import pytest

from bib.reading import item, load
from wellcited.bib.bibtex.fields import KNOWN_FIELDS
from wellcited.core.richtext import Rich

# The required and optional fields of the 17 types, but for names, dates and `language`.
TEXT_FIELDS = {
    "article": "title journal volume number pages",
    "book": "title publisher edition series address volume number",
    "booklet": "title howpublished organization address",
    "electronic": "title howpublished organization address",
    "inbook": "title publisher edition series address volume number chapter type pages",
    "incollection": "title booktitle edition series address publisher volume number chapter type pages",
    "inproceedings": "title booktitle intype series volume number organization address "
    "publisher paper type pages",
    "proceedings": "title series volume number organization address publisher",
    "manual": "title edition howpublished organization address",
    "mastersthesis": "title school type address",
    "patent": "nationality number title assignee address type",
    "periodical": "title series volume number organization",
    "phdthesis": "title school type address",
    "standard": "title organization institution howpublished type number revision address",
    "techreport": "title institution howpublished address number type",
    "unpublished": "title",
    "misc": "title howpublished organization address pages",
}


@pytest.mark.parametrize("kind", TEXT_FIELDS)
def test_every_field_of_every_type_reaches_csl(kind):
    names = [*TEXT_FIELDS[kind].split(), "note", "url", "key", "author", "editor"]
    found = str(item(", ".join(f"{name} = {{X{name.upper()}X}}" for name in names), kind))
    assert [name for name in names if f"X{name.upper()}X" not in found] == []
    assert KNOWN_FIELDS.issuperset(names)


@pytest.mark.parametrize(
    ("kind", "fields", "expected"),
    [
        (
            "standard",
            "organization = {ISO}, revision = 2",
            {"type": "standard", "authority": "ISO", "version": "2"},
        ),
        ("periodical", "title = {Sea}, number = 2", {"type": "periodical", "title": "Sea", "issue": "2"}),
        ("masterthesis", "school = {S}", {"type": "thesis", "genre": "Master’s thesis", "publisher": "S"}),
        ("conference", "booktitle = {B}", {"type": "paper-conference", "container-title": "B"}),
        ("article", "entrysubtype = {magazine}", {"type": "article-magazine"}),
        ("article", "number = 2, issue = {Spring}, eid = {e1}", {"issue": "2, Spring", "number": "e1"}),
        (
            "article",
            "journal = {The Big Sea}, series = 3",
            {"container-title": "The Big Sea", "collection-title": "3rd series"},
        ),
        ("unpublished", "eventtitle = {Fair}", {"type": "speech", "event-title": "Fair"}),
        ("book", "number = 2, volume = 3, part = 1", {"collection-number": "2", "volume": "3.1"}),
        ("report", "number = 2, type = {resreport}", {"number": "2", "genre": "research report"}),
        ("book", "publisher = {A and {B and C}}, organization = {O}", {"publisher": "O; A; B and C"}),
        ("book", "location = {Rome and Oslo}", {"publisher-place": "Rome; Oslo"}),
        ("book", "title = {Sea}, maintitle = {Works}", {"title": "Works", "volume-title": "Sea"}),
        (
            "inbook",
            "booktitle = {Sea}, maintitle = {Works}",
            {"container-title": "Works", "volume-title": "Sea"},
        ),
        (
            "book",
            "title = {Why?}, subtitle = {so}, titleaddon = {A}",
            {"title": "Why? So. A", "title-short": "Why?"},
        ),
        ("book", "note = {N}, addendum = {A}, key = {K}", {"note": "N. A", "sort-key": "K"}),
        ("misc", "eprint = {1.2}, archivePrefix = {arXiv}", {"URL": "https://arxiv.org/abs/1.2"}),
        ("misc", r"doi = {https://doi.org/10.1/a\_b}", {"DOI": "10.1/a_b"}),
        ("book", "doi = {10.1/a}, url = {u}, options = {doi=false}", {"DOI": None, "URL": "u"}),
        ("book", "editor = {A}, editortype = {compiler}", {"compiler": [{"family": "A"}], "editor": None}),
        ("book", "editor = {A}, editortype = {founder}", {"editor": [{"family": "A"}]}),
        ("video", "editora = {A}, editoratype = {scriptwriter}", {"script-writer": [{"family": "A"}]}),
        ("book", "editorb = {A}, editorbtype = {redactor}", {"contributor": [{"family": "A"}]}),
        ("patent", "location = {countryfr}, holder = {H}", {"jurisdiction": "France", "publisher": "H"}),
    ],
)
def test_fields_keep_their_meaning(kind, fields, expected):
    found = item(fields, kind)
    assert {name: found.get(name) for name in expected} == expected


def test_a_patent_without_a_year_is_dated_by_its_filing():
    found = item(
        "nationality = {Peru}, assignee = {A}, yearfiled = 1999, monthfiled = may, dayfiled = 2", "patent"
    )
    assert found["issued"] == found["submitted"] == {"date-parts": [[1999, 5, 2]]}
    assert (found["authority"], found["jurisdiction"], found["publisher"]) == ("Peru", "Peru", "A")


@pytest.mark.parametrize(
    ("fields", "date"),
    [
        ("year = 2001, month = mar, day = {5th}", [[2001, 3, 5]]),
        ('year = 2001, month = "10~" # jan', [[2001, 1, 10]]),
        ('year = 2001, month = dec # "/" # jan', [[2001, 12], [2002, 1]]),
        ("year = 2001, month = may, day = {3--5}", [[2001, 5, 3], [2001, 5, 5]]),
        ("year = 2001, month = {soon}", [[2001]]),
        ("year = 1999, date = {2001-02}", [[2001, 2]]),
        ("year = {{2001}}, endyear = 2003", [[2001], [2003]]),
        ("date = {20}", [[2000], [2099]]),
        ("year = {-44}", [[-44]]),
    ],
)
def test_dates(fields, date):
    assert item(fields)["issued"] == {"date-parts": date}


@pytest.mark.parametrize("placeholder", ["year = 0", "date = {0000-00-00}", "year = {--}"])
def test_a_placeholder_is_no_date(placeholder):
    assert "issued" not in item(placeholder)


def test_a_year_that_is_no_date_is_printed_as_typed():
    assert item("year = {1875 [2004]}")["issued"] == {"literal": "1875 [2004]"}


@pytest.mark.parametrize(
    "typed", ["1--9", "1 - 9", "1–9", "1---9", "1−9", "pp. 1-9", "p.~1 à 9", "págs. 1 a 9"]
)
def test_spellings_of_a_page_range(typed):
    assert item(f"pages = {{{typed}}}")["page"] == "1-9"


@pytest.mark.parametrize(
    ("typed", "title"),
    [
        (
            "The Big Sea: A Well-Known Story of DNA and McCoy",
            "The big sea: A well-known story of DNA and McCoy",
        ),
        ("the {Red Sea} and {{Asia}}. an {E}nd", "The Red Sea and Asia. An End"),
        ("On {iPhones} and {von Neumann}", "On <nocase>iPhones</> and <nocase>von Neumann</>"),
        (r"On \emph{Big Cats} and \mkbibemph{Big Dogs}", "On <italic>Big Cats</> and <italic>Big Dogs</>"),
        (r"The Caf{\'e} of {\'E}mile", "The café of Émile"),
        ("Health of {U.S.} Adults Today", "Health of U.S. adults today"),
        ("{BERT:} Deep Models", "BERT: Deep models"),
        ("Chapter: Introduction", "Chapter: Introduction"),
    ],
)
def test_english_titles_are_put_in_sentence_case(typed, title):
    assert item(f"title = {{{typed}}}")["title"] == title


@pytest.mark.parametrize(
    ("field", "tag"),
    [
        *(
            (f"language = {{{name}}}", "de-DE")
            for name in ("ger", "deu", "German", "allemand", "alemán", "de_DE")
        ),
        ("language = {de}", "de"),
        (r"language = {Fran\c{c}ais}", "fr-FR"),
        ("language = {spanish and english}", "es-ES"),
        ("langid = {ngerman}, language = {english}", "de-DE"),
        ("language = {Klingon}", "Klingon"),
    ],
)
def test_another_language_keeps_its_capitals(field, tag):
    found = item(f"title = {{Die Geschichte der Stadt}}, {field}")
    assert (found["title"], found["language"]) == ("Die Geschichte der Stadt", tag)


def test_a_document_in_another_language_has_titles_as_typed_and_its_own_terms():
    found = item("title = {The Big Sea}, langid = {english}, pubstate = {inpress}", "phdthesis", "fr-CA")
    assert (found["title"], found["genre"], found["status"]) == (
        "The Big Sea",
        "thèse de doctorat",
        "sous presse",
    )


def test_text_that_looks_like_markup_is_marked_as_literal():
    library = load("@book{a, title = {<b>x}, author = {<i>Doe, A}}")
    found = library.item(library.get("a"), None)
    assert isinstance(found["title"], Rich)
    assert isinstance(found["author"][0]["family"], Rich)
