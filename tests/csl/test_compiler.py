import pytest

from wellcited.csl.job import Citation, Cite

EMPTY, WORD = '<text variable="volume"/>', '<text value="w"/>'


@pytest.mark.parametrize(
    ("children", "expected"),
    [
        (WORD + EMPTY, ""),
        (f"{WORD}<group>{EMPTY}</group>", ""),
        (f"<group>{WORD}</group>{EMPTY}", "w"),
        (f'<text macro="word"/>{EMPTY}', "w"),
        (f'{WORD}<names variable="editor"/>', ""),
        (f'{WORD}<text variable="year-suffix"/>', "w"),
        (f'{WORD}<choose><if type="map">{EMPTY}</if></choose>', "w"),
        (f'<choose><if type="book">{WORD}{WORD}</if></choose><text macro="word"/>', "w-w-w"),
        ('<text macro="words"/>', "ww"),
    ],
)
def test_groups(csl, children, expected):
    before = f'<macro name="word">{WORD}</macro><macro name="words">{WORD}{WORD}</macro>'
    layout = f'<text value="="/><group delimiter="-">{children}</group>'
    assert csl.cite(layout, {"type": "book"}, before=before) == f"={expected}"


@pytest.mark.parametrize(
    ("test", "holds"),
    [
        ('type="book" variable="title"', True),
        ('type="book" variable="title volume"', False),
        ('type="map book"', True),
        ('type="map" variable="title" match="any"', True),
        ('type="map" variable="volume" match="none"', True),
        ('is-numeric="locator"', True),
        ('locator="sub-verbo"', True),
        ('locator="page"', False),
        ('position="first"', True),
        ('disambiguate="true"', False),
    ],
)
def test_conditions(csl, test, holds):
    layout = f'<choose><if {test}><text value="y"/></if><else><text value="n"/></else></choose>'
    citations = [Citation([Cite("0", "3", "sub verbo")])]
    assert csl.each(layout, [{"type": "book", "title": "T"}], citations) == ["y" if holds else "n"]


def test_compiled_macro_is_not_reused_for_items_that_differ(csl):
    before = (
        '<macro name="a"><choose><if type="book"><text macro="b"/></if><else><text value="other"/></else>'
        f'</choose></macro><macro name="b">{EMPTY}<text variable="title"/></macro>'
    )
    items = {"type": "map"}, {"type": "book", "title": "T"}, {"type": "book", "volume": 2}, {"volume": 2}
    assert csl.cite('<text macro="a"/>', *items, before=before) == "other; T; 2; other"
