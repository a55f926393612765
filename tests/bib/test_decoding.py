import codecs

import pytest

from wellcited.bib.decoding import decode
from wellcited.system.files import File

WESTERN = "@book{a,\r\n author = {Lefèvre, Zoé and Muñoz, Inés}, title = {Über la leçon}}"


def decoded(content):
    source, faults = decode(File("refs.bib", content))
    return source, [(fault.code, fault.place.line) for fault in faults]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
def test_unicode_is_read_in_silence_and_can_be_written_back(encoding, mark):
    content = (mark + WESTERN).encode(encoding)
    source, faults = decoded(content)
    assert (source.text, faults) == (WESTERN, [])
    assert source.bom + source.text.encode(source.encoding) == content


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1252", WESTERN),
        ("cp1252", "%\nCœur d’été – “¿Qué?”"),
        ("cp1252", "%\nÉ. Zola"),
        ("mac-roman", WESTERN),
        ("cp850", WESTERN),
        ("cp1250", "%\nDvořák, Antonín: Příliš žluťoučký kůň; Wałęsa"),
        ("cp1251", "%\nТолстой, Лев Николаевич: Война и мир, роман в четырех томах"),
        ("shift_jis", "%\n夏目漱石、吾輩は猫である。名前はまだ無い。どこで生れたか"),
    ],
)
def test_a_code_page_is_guessed_and_the_guess_is_reported(encoding, text):
    source, faults = decoded(text.encode(encoding))
    assert (source.text, faults) == (text, [("encoding", 2)])
    assert source.text.encode(source.encoding) == text.encode(encoding)


@pytest.mark.parametrize(
    ("comment", "encoding"),
    [
        ("% Encoding: Cp1252", "cp1252"),
        ("% Encoding: ISO8859_1", "latin-1"),
        ("%% Saved with string encoding Western (Mac OS Roman)", "mac-roman"),
        ("% -*- coding: latin-1 -*-", "latin-1"),
    ],
)
def test_a_declared_code_page_is_no_guess(comment, encoding):
    text = f"{comment}\n{WESTERN}"
    source, faults = decoded(text.encode(encoding))
    assert (source.text, faults) == (text, [])


@pytest.mark.parametrize("name", ["UTF-8", "rot13", "idna", "nonsense"])
def test_a_false_declaration_is_passed_over(name):
    text = f"% Encoding: {name}\n{WESTERN}"
    source, faults = decoded(text.encode("cp1252"))
    assert (source.text, faults) == (text, [("encoding", 3)])


def test_lines_pasted_in_a_code_page_do_not_spoil_the_utf8_ones():
    source, faults = decoded("Zoé\n".encode() + "Muñoz, Inés".encode("cp1252"))
    assert (source.text, faults) == ("Zoé\nMuñoz, Inés", [("encoding", 2)])


def test_utf16_that_is_cut_short_is_read():
    source, faults = decoded(codecs.BOM_UTF16_LE + "Zoé!".encode("utf-16-le")[:-1])
    assert (source.text, faults) == ("Zoé\ufffd", [("encoding", 1)])


def test_bytes_that_resemble_no_script_are_read():
    assert decoded(b"PY \xa9\xa9\xa9")[1] == [("encoding", 1)]
