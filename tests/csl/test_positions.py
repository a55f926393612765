import pytest

from wellcited.csl.job import Citation, Cite

POSITIONS = ("ibid-with-locator", "ibid", "near-note", "subsequent")
LAYOUT = "<choose><if position='first'><text value='first'/></if>{}</choose>".format(
    "".join(f"<else-if position='{name}'><text value='{name}'/></else-if>" for name in POSITIONS)
)
A, B = Cite("0"), Cite("1")


@pytest.mark.parametrize(
    ("citations", "last"),
    [
        ([Citation([A], 1), Citation([A], 2)], "ibid"),
        ([Citation([A], 1), Citation([Cite("0", "2")], 2)], "ibid-with-locator"),
        ([Citation([Cite("0", "2")], 1), Citation([Cite("0", "2", "page")], 2)], "ibid"),
        ([Citation([Cite("0", "2")], 1), Citation([A], 2)], "near-note"),
        ([Citation([B, A], 1), Citation([A], 2)], "near-note"),
        ([Citation([B], 1), Citation([A], 1), Citation([A], 2)], "near-note"),
        ([Citation([B], 1), Citation([A], 1), Citation([A], 1)], "ibid"),
        ([Citation([A], 1), Citation([A], 6)], "near-note"),
        ([Citation([A], 1), Citation([A], 7)], "subsequent"),
        ([Citation([A]), Citation([A], 1)], "subsequent"),
        ([Citation([A], 1), Citation([A], 2, resets_positions=True)], "first"),
        ([Citation([A], part="year"), Citation([A])], "first"),
        ([Citation([A]), Citation([B], part="year"), Citation([A])], "ibid"),
        ([Citation([Cite("0", position=1, near_note=True)])], "near-note"),
    ],
)
def test_position_of_the_last_cite(csl, citations, last):
    assert csl.each(LAYOUT, [{}, {}], citations)[-1] == last


def test_first_note_is_empty_until_a_note_has_cited_the_work(csl):
    layout = '<text value="n"/><text variable="first-reference-note-number"/>'
    citations = [Citation([A], note) for note in (0, 3, 4)] + [Citation([Cite("0", first_note=9)], 5)]
    assert csl.each(layout, [{}], citations) == ["n", "n", "n3", "n9"]
