import pytest

from wellcited.bib.bibtex.bibtex_names import parse_names, split_names

PARTS = ("given", "dropping-particle", "family", "suffix")


@pytest.mark.parametrize(
    ("typed", "parts"),
    [
        ("Doe, Ann", "Ann||Doe|"),
        ("Ann  Mary\n Doe", "Ann Mary||Doe|"),
        ("World Bank,", "||World Bank|"),
        ("Doe, Ann,", "Ann||Doe|"),
        ("Plato", "||Plato|"),
        ("Jean de La Fontaine", "Jean|de|La Fontaine|"),
        ("van der Waals, J.-D.", "J.-D.|van der|Waals|"),
        ("De Gaulle, Charles", "Charles||De Gaulle|"),
        ("García y López, Ana", "Ana||García y López|"),
        ("Saunders {Mac Lane}", "Saunders||Mac Lane|"),
        ("Doe, Jr., John", "John||Doe|Jr."),
        ("Doe, John, Jr.", "John||Doe|Jr."),
        ("John Doe, Jr.", "John||Doe|Jr."),
        ("John Doe III", "John||Doe|III"),
        ("J.R.R.Tolkien", "J. R. R.||Tolkien|"),
        ("J.~R. Doe", "J. R.||Doe|"),
        (r"{\'E}mile Zola", "Émile||Zola|"),
        (r"Bj\o rn Fran\c cois Mu\~noz", "Bjørn François||Muñoz|"),
        ("泽东 毛", "泽东||毛|"),
        ("given=Ludwig, prefix=van, family=Beethoven, given-i=L", "Ludwig|van|Beethoven|"),
    ],
)
def test_the_parts_of_a_name(typed, parts):
    assert parse_names(typed) == [
        {part: text for part, text in zip(PARTS, parts.split("|"), strict=True) if text}
    ]


def test_useprefix_makes_the_particle_stay():
    expected = [{"family": "Gogh", "given": "V", "non-dropping-particle": "van"}]
    assert parse_names("van Gogh, V", use_prefix=True) == expected
    assert parse_names("family=Gogh, given=V, prefix=van, useprefix=true") == expected


def test_a_braced_name_is_whole():
    assert parse_names(r"{Barnes and Noble, R\&D}") == [{"literal": "Barnes and Noble, R&D"}]


@pytest.mark.parametrize("ending", [" and others", " et al.", ", et al", " and et~al."])
def test_a_list_may_be_cut_short(ending):
    assert parse_names("Doe, Ann" + ending) == [{"family": "Doe", "given": "Ann"}, {"literal": "others"}]


def test_lists_are_split_at_and_outside_braces():
    assert split_names("A\nand {B and C} AND Sand andy and and D and") == ["A", "{B and C}", "Sand andy", "D"]
