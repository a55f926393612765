import pytest


def slips(check, fields, kind="article", **options):
    return check(f"@{kind}{{a,\n{fields}}}", only="misspelled-field", **options)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("jounral", "journal"),
        ("athor", "author"),
        ("Authors", "author"),
        ("tilte", "title"),
        ("yaer", "year"),
        ("page", "pages"),
        ("pp.", "pages"),
        ("vol", "volume"),
        ("no.", "number"),
        ("dio", "doi"),
        ("journal_title", "journaltitle"),
        ("url-date", "urldate"),
        ("auteur", "author"),
        ("année", "year"),
        ("título", "title"),
        ("revista", "journal"),
    ],
)
def test_a_near_miss_of_a_lacking_field(check, typed, meant):
    [found] = slips(check, f"{typed} = {{1}}")
    assert (found.suggestion, found.fields, found.place.line) == (meant, (typed.lower(),), 2)
    assert found.sure_fix.edits[0].replacement.lower() == meant


@pytest.mark.parametrize(
    "fields",
    [
        "journal = {J}, jounral = {J}",
        "journaltitle = {J}, jounral = {J}",
        "abstract = {A}, file = {f}, copyright = {C}, keywords = {k}, owner = {o}, mendeley-tags = {t}",
        "volumes = 3, issue = 2, editora = {E}, annote = {A}, uri = {u},",
        "eissn = {e}, numpages = 3, fjournal = {F}",
        "_url = {u}, xnote = {n}, OPTpages = {1}, url2 = {u}",
    ],
)
def test_legal_fields_draw_no_alarm(check, fields):
    assert slips(check, fields) == []


def test_the_missing_field_points_at_the_slip(check):
    found = check("@article{a, author = {A}, title = {T}, year = 2020,\n\n jounral = {Sea}}")
    assert [each.code for each in found] == ["missing-field", "misspelled-field"]
    assert str(found[0].help) == 'line 3 has "jounral"; did you mean "journal"?'


@pytest.mark.parametrize(
    "fields",
    [
        "notes = {private}",
        "editeur = {Seuil}",
        "data = {x}",
        "published = {2020}",
        "addressee = {Bo Roe}",
        "titel = {A}, tilte = {B}",
        "title = {}, tilte = {B}",
    ],
)
def test_a_doubtful_slip_is_reported_but_not_repaired(check, fields):
    found = slips(check, fields, kind="book")
    assert found
    assert [each.sure_fix for each in found] == [None] * len(found)


def test_ignored_fields_are_information_on_request(check):
    text = "@misc{a, author = {A}, doi = {10.1000/x}, copyright = {CC}, colour = {red}, tilte = {T}}"
    assert check(text, only="ignored-field") == []
    assert [each.fields[0] for each in check(text, info=True, only="ignored-field")] == [
        "copyright",
        "colour",
    ]
    strict = check(text, profile="bibtex", info=True, only="ignored-field")
    assert [each.fields[0] for each in strict] == ["doi", "copyright", "colour"]
