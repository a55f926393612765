import pytest

FIRST = r"""author = {Mu{\~n}oz, In{\'e}s}, title = {The {Tides}: a History}, year = 2020,
volume = 3, pages = {101--118}"""
SAME = "author = {I. Muñoz and Bo Roe}, title = {THE TIDES. A history}, date = {2020-05}"


def repeats(check, first, second, kind="article", **options):
    return check(f"@{kind}{{a, {first}}}\n@{kind}{{b, {second}}}", only="duplicate-work", **options)


@pytest.mark.parametrize("doi", ["10.1000/XYZ", "https://doi.org/10.1000/xyz"])
def test_the_same_doi(check, doi):
    [found] = repeats(check, "doi = {10.1000/xyz}", f"doi = {{{doi}}}")
    assert (found.key, found.suggestion, found.place.line) == ("b", "a", 2)
    assert "refs.bib:1" in str(found.help)


@pytest.mark.parametrize("extra", ["", "pages = {101-18}", "doi = {10.1000/xyz}"])
def test_the_same_title_author_and_year_however_spelled(check, extra):
    [found] = repeats(check, FIRST, f"{SAME}, {extra}")
    assert str(found.message) == '@article "b" has the same title, author and year as "a"'


@pytest.mark.parametrize(
    "second",
    [
        f"{SAME}, volume = 4",
        f"{SAME}, pages = {{201--218}}",
        SAME.replace("2020", "2021"),
        SAME.replace("Muñoz", "Ruiz"),
        SAME.replace("history", "history II"),
    ],
)
def test_different_works(check, second):
    assert repeats(check, FIRST, second) == []


def test_two_dois_make_two_works(check):
    assert repeats(check, f"{FIRST}, doi = {{10.1000/a}}", f"{SAME}, doi = {{10.1000/b}}") == []


def test_chapters_may_share_their_books_doi(check):
    assert (
        repeats(check, "title = {A}, doi = {10.1000/x}", "title = {B}, doi = {10.1000/x}", "incollection")
        == []
    )


def test_a_twin_that_is_not_cited_is_only_information(check):
    assert repeats(check, FIRST, SAME, cites=["b"]) == []
    [found] = repeats(check, FIRST, SAME, cites=["b"], info=True)
    assert (found.key, found.severity) == ("a", "info")


def test_one_key_twice_is_not_also_a_duplicate_work(check):
    assert [each.code for each in check(f"@misc{{a, {FIRST}}} @misc{{a, {FIRST}}}")] == ["duplicate-key"]


def test_each_later_copy_is_reported_once(check):
    found = check("".join(f"@misc{{k{n}, {FIRST}, doi = {{10.1000/x}}}}\n" for n in range(50)))
    assert [(each.key, each.suggestion) for each in found] == [(f"k{n}", "k0") for n in range(1, 50)]
