import re
import shutil

import pytest

from support import PANDOC, SHARED, needs_shared, pandoc, run

FIELDS = {
    "author": "Ann Doe and Bo Roe and Cy Poe",
    "editor": "Di Moe",
    "title": "Tides of the {North} Sea",
    "booktitle": "Cold Waters",
    "journal": "Rigging",
    "series": "Harbour Studies",
    "volume": "3",
    "number": "7",
    "chapter": "2",
    "pages": "10--19",
    "edition": "Second",
    "publisher": "Quay",
    "school": "Port College",
    "institution": "Port Office",
    "organization": "Pilots",
    "howpublished": "Handed out",
    "address": "Hull",
    "note": "A note",
}
# Each line is what BibTeX's plain style prints, unless docs/styles.md says that CSL cannot.
EXPECTED = {
    "article: journal volume number pages": "Tides of the North sea. *Rigging*, 3(7):10--19, May 1999.",
    "book: series volume publisher address edition": (
        "*Tides of the North Sea*, volume 3 of *Harbour Studies*. Quay, Hull, second edition, May 1999."
    ),
    "booklet: howpublished address": "Tides of the North sea. Handed out, Hull, May 1999.",
    "inbook: chapter pages series number publisher": (
        "*Tides of the North Sea*, chapter 2, pages 10--19. Number 7 in Harbour Studies. Quay, May 1999."
    ),
    "incollection: editor booktitle chapter pages publisher address": (
        "Tides of the North sea. In Di Moe, editor, *Cold Waters*, chapter 2, pages 10--19."
        " Quay, Hull, May 1999."
    ),
    "inproceedings: booktitle pages address publisher": (
        "Tides of the North sea. In *Cold Waters*, pages 10--19, Hull, May 1999. Quay."
    ),
    "conference: booktitle": "Tides of the North sea. In *Cold Waters*, May 1999.",
    "manual: organization address": "*Tides of the North Sea*. Pilots, Hull, May 1999.",
    "mastersthesis: school": "*Tides of the North Sea*. Master's thesis, Port College, May 1999.",
    "phdthesis: school address": "*Tides of the North Sea*. PhD thesis, Port College, Hull, May 1999.",
    "misc: howpublished note": "Tides of the North sea. Handed out, May 1999. A note.",
    "proceedings: publisher": "*Tides of the North Sea*. Quay, May 1999.",
    "techreport: institution number": "Tides of the North sea. Technical Report 7, Port Office, May 1999.",
    "unpublished: note": "Tides of the North sea. A note, May 1999.",
}


def test_the_14_standard_types(article):
    entries = []
    for number, case in enumerate(EXPECTED):
        kind, names = case.split(": ")
        fields = ", ".join(f"{name} = {{{FIELDS[name]}}}" for name in ["author", "title", *names.split()])
        entries.append(f"@{kind}{{k{number}, {fields}, month = may, year = 1999}}")
    article.write("refs.bib", "\n".join(entries))
    text = "\n\n".join(f"[@k{number}]{{.cite-full}}" for number in range(len(entries)))
    lines = article.paragraphs(text, "csl: bibtex-plain", to="markdown-bracketed_spans-native_spans-raw_html")
    assert lines[: len(entries)] == [f"Ann Doe, Bo Roe, and Cy Poe. {rest}" for rest in EXPECTED.values()]


@needs_shared
@pytest.mark.skipif(not shutil.which("bibtex"), reason="needs BibTeX")
def test_against_bibtex_on_its_example_database(tmp_path):
    shutil.copy(SHARED / "data/classic/xampl.bib", tmp_path)
    (tmp_path / "x.aux").write_text("\\citation{*}\n\\bibstyle{plain}\n\\bibdata{xampl}\n")
    run(["bibtex", "x"], tmp_path)
    latex = re.sub(
        r"\\newblock|\\bibitem\{[^}]*\}|.*thebibliography.*", "", (tmp_path / "x.bbl").read_text("utf-8")
    )
    plain = ["-t", "plain", "--wrap=none"]
    theirs = run([PANDOC, "-f", "latex", *plain], tmp_path, text=latex).stdout
    ours = pandoc(
        "--bibliography=xampl.bib", "--csl=bibtex-plain", "-Mnocite=@*", *plain, cwd=tmp_path, text=""
    ).stdout

    def words(output):
        return [
            re.findall(r"\w+", line.lower()) for line in re.sub(r"\[\d+\]", "", output).splitlines() if line
        ]

    assert len(words(ours)) == len(words(theirs)) == 36
    assert sum(entry in words(theirs) for entry in words(ours)) >= 26
