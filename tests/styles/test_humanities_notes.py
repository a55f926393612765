import re

import pytest

from wellcited.checks.profiles.profile import load_profile
from wellcited.system.files import Files

STYLE = "csl: humanities-notes"
BIB = """
@incollection{a, author = {Doe, Ann and Roe, Bo}, title = {Knots}, booktitle = {Rigging}, editor = {Poe, Cy},
  edition = 2, series = {Tides}, publisher = {Quay}, address = {Hull}, year = 2020, pages = {10--19}}
@article{b, author = {Moe, Di}, title = {Sails}, journal = {Sea}, volume = 3, number = 7, year = 1999,
  month = may}
"""
NOTES = {
    "en-US": [
        "Ann Doe and Bo Roe, “Knots,” in Cy Poe (ed.), Rigging, 2nd~ed., Hull, Quay, Tides, 2020, pp.~10–19.",
        "Ibid., p.~12.",
        "Di Moe, “Sails,” Sea, vol.~3, no.~7, May 1999; Doe and Roe, “Knots,” p.~13.",
    ],
    "fr-FR": [
        "Ann Doe et Bo Roe, «~Knots~», dans Cy Poe (dir.), Rigging, 2ᵉ~éd.,"
        " Hull, Quay, coll.~Tides, 2020, p.~10-19.",
        "Ibid., p.~12.",
        "Di Moe, «~Sails~», Sea, vol.~3, nº~7, mai 1999~; Doe et Roe, «~Knots~», p.~13.",
    ],
    "es-ES": [
        "Ann Doe y Bo Roe, «Knots», en Cy Poe (ed.), Rigging, 2.ª~ed.,"
        " Hull, Quay, col.~Tides, 2020, pp.~10-19.",
        "Ibid., p.~12.",
        "Di Moe, «Sails», Sea, vol.~3, n.º~7, mayo de 1999; Doe y Roe, «Knots», p.~13.",
    ],
}
VALUES = {
    "year": "1901",
    "yearfiled": "1902",
    "month": "March",
    "monthfiled": "April",
    "day": "23",
    "dayfiled": "24",
    "pages": "55",
    "url": "https://example.org/x",
}


@pytest.mark.parametrize("lang", NOTES)
def test_typography(article, lang):
    article.write("refs.bib", BIB)
    output = article.run("[@a] [@a, 12] [@b; @a, 13]", f"{STYLE}\nlang: {lang}").stdout.replace("\u00a0", "~")
    assert re.findall(r"(?m)^\[\d\] (.*)", output)[-3:] == NOTES[lang]


def test_every_field_of_every_type_is_printed(article):
    profile = load_profile("stylo", Files())
    # A work's language governs its letter case, and is not printed.
    fields = {kind: set(profile.rules(kind).fields) - {"language"} for kind in profile.own_types()}
    assert len(fields) >= 17
    entries = [
        f"@{kind}{{{kind}, {', '.join(f'{name} = {{{value(name)}}}' for name in names)}}}"
        for kind, names in fields.items()
    ]
    article.write("refs.bib", "\n".join(entries))
    lines = article.paragraphs("\n\n".join(f"[@{kind}]" for kind in fields), STYLE)
    notes = dict(zip(fields, lines[-len(fields) :], strict=True))
    unprinted = [
        (kind, name)
        for kind, names in fields.items()
        for name in names
        if value(name).lower() not in notes[kind].lower()
    ]
    assert unprinted == []


def value(name):
    return VALUES.get(name, f"Z{name}z")
