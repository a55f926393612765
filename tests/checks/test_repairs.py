from hypothesis import given
from hypothesis import strategies as st

from wellcited.checks.profiles.profile import built_in
from wellcited.checks.repairs import repair
from wellcited.system.files import File

SLIPS = {
    "author": "athor",
    "title": "tilte",
    "journal": "jounral",
    "volume": "vol",
    "pages": "pp.",
    "year": "yaer",
}
WORDS = st.text("abé ü,=", min_size=1, max_size=12).map(lambda text: f"é{text}z")


@st.composite
def entries(draw, end):
    """An entry as it should be, and with sure faults put in: a slip, a lost comma or a repeated field."""
    gap, equals = (
        draw(st.sampled_from([" ", end + "  ", end + "\t"])),
        draw(st.sampled_from(["=", " = ", "  =\t"])),
    )
    sound = damaged = ""
    for name in draw(st.permutations(sorted(SLIPS))):
        value = equals + draw(st.sampled_from(["{%s}", '"%s"', "{{%s} jounral}"])) % draw(WORDS)
        field = f"{gap}{name}{value}"
        sound += f",{field}"
        comma = "," if not damaged or draw(st.booleans()) else ""
        damaged += comma + draw(st.sampled_from([field, f"{gap}{SLIPS[name]}{value}", f"{field},{field}"]))
    tail = (
        draw(st.sampled_from(["}", ",}", end + "}"]))
        + end
        + draw(st.sampled_from(["", "% tilte", "Aside."]))
        + end
    )
    return sound + tail, damaged + tail


@st.composite
def files(draw):
    pairs = draw(st.lists(entries(draw(st.sampled_from(["\n", "\r\n", "\r"]))), min_size=1, max_size=3))
    encoding = draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
    return [
        "".join(f"@article{{k{number}{body}" for number, body in enumerate(bodies)).encode(encoding)
        for bodies in zip(*pairs, strict=True)
    ]


def fixed(content):
    return repair(File("refs.bib", content), built_in("stylo"))


@given(files())
def test_fix_undoes_the_faults_and_touches_no_other_byte(pair):
    sound, damaged = pair
    assert fixed(damaged).content == sound
    assert fixed(sound).made == 0


@given(
    st.lists(
        st.sampled_from([*'{}",=#% \n“”', "@book{k,", "title", "tilte", "year", "2020", "Été"]), max_size=30
    )
)
def test_fix_is_idempotent_on_any_text_and_invents_no_word(pieces):
    text = "@book{a," + "".join(pieces)
    once = fixed(text.encode()).content
    assert fixed(once).content == once
    assert set(filter(str.isalnum, once.decode())) <= set(text)
