"""Citations that were typed in LaTeX or Org, or inserted in Word."""

import json
import zipfile
from xml.sax.saxutils import escape

import pytest

from article import BIB
from support import PANDOC, needs_pandoc_3, pandoc, run

MORE = """@book{many, author = {Doe, Ann and Roe, Bo and Poe, Cy and Soe, Di}, title = {Nets}, year = 1980}
@book{van, author = {{de Vries}}, title = {Dikes}, year = 1970}"""


@pytest.fixture
def convert(article):
    article.write("refs.bib", BIB + MORE)

    def lines(reader, paragraphs, *options):
        arguments = ["-f", reader, "-t", "plain", "--wrap=none", "--bibliography=refs.bib", *options]
        done = pandoc(*arguments, cwd=article.folder, text="\n\n".join(paragraphs))
        assert done.returncode == 0, done.stderr
        return [line for line in done.stdout.replace("\u00a0", " ").splitlines() if line]

    return lines


def assert_prints(convert, reader, cases, *options):
    assert convert(reader, cases, "-Msuppress-bibliography", *options) == list(cases.values())


def test_the_notes_of_latex_commands(convert):
    cases = {
        r"\citep[my italics]{doe}": "(Doe, 2020, my italics)",
        r"\parencite[see][ \emph{passim}]{doe}": "(see Doe, 2020, passim)",
        r"\citep[``sic'']{doe}": "(Doe, 2020, “sic”)",
        r"\citep[\citeauthor{roe}][\citeyear{roe}]{doe}": "(Roe & Poe Doe, 2020, 1999)",
        r"\citet[see][3]{doe}": "Doe (see 2020, p. 3)",
        r"\autocite[3\psq]{doe}": "(Doe, 2020, p. 3 sq.)",
        r"\autocite[\pno~xii]{doe}": "(Doe, 2020, p. xii)",
        r"\autocite[\nopp 3]{doe}": "(Doe, 2020, 3)",
        r"\cites(see)(etc.)[3]{doe}[4\psq]{roe}": "(see Doe, 2020, p. 3; Roe & Poe, 1999, p. 4 sq., etc.)",
        r"\citetext{see \citealp{roe}, but also \citealp{doe}}": "(see Roe & Poe, 1999, but also Doe, 2020)",
    }
    assert_prints(convert, "latex", cases, "-Mcsl=apa")


def test_latex_commands_print_what_they_name(convert):
    cases = {
        r"\citeauthor{doe} (\citeyear{doe})": "Doe (2020)",
        r"\citeauthor{doe}'s \citeyearpar{doe}": "Doe’s (2020)",
        r"So say \citeauthor{many}.": "So say Doe et al.",
        r"(see \citealp[3]{doe})": "(see Doe 2020, 3)",
        r"\citealt{doe}": "Doe 2020",
        r"\citet{roe,doe}": "Roe and Poe (1999), Doe (2020)",
        r"\Textcite{van}": "De Vries (1970)",
    }
    assert_prints(convert, "latex", cases)


def test_numbers_keep_their_brackets_and_stay_one_citation(convert):
    assert_prints(convert, "latex", {r"\citealp{doe} \citet{doe,roe}": "[1] [1, 2]"}, "-Mcsl=bibtex-plain")


def test_latex_in_a_note_style(convert):
    text = (
        r"a~\cite{doe}. b\footcite[3]{roe} c\footnote{See \cite{doe}, or \parencite{roe}.} \citeauthor{doe}"
    )
    assert convert("latex", [text], "-Mcsl=note.csl", "-Msuppress-bibliography") == [
        "a.[1] b[2] c[3] Doe",
        "[1] Doe Tides.",
        "[2] Roe and Poe Knots [page=3].",
        "[3] See Doe Tides, or (Roe and Poe Knots).",
    ]


def test_commands_that_pandoc_passes_on_as_raw_latex(convert):
    paragraphs = [r"\cite{doe} \citetitle{doe} \Citet{van} a\footfullcite{doe}", r"\fullcite{doe}"]
    assert convert("latex+raw_tex", paragraphs, "-Msuppress-bibliography") == [
        "(Doe 2020) Tides De Vries (1970) a[1]",
        "Doe, Ann. 2020. Tides. Quay.",
        "[1] Doe, Ann. 2020. Tides. Quay.",
    ]


def test_raw_latex_in_markdown_is_left_to_latex(article):
    assert r"\citetitle{absent}" in article.build(r"[@doe] `\citetitle{absent}`{=latex}", to="latex")


@needs_pandoc_3
def test_the_styles_of_org(convert):
    cases = {
        "[cite/t:See, for one, @doe p. 3]": "See, for one, Doe (2020, 3)",
        "[cite/t:@doe my italics]": "Doe (2020, my italics)",
        "[cite/a:@roe]": "Roe and Poe",
        "[cite/a/c:@van]": "De Vries",
        "[cite/na/b:@doe]": "2020",
        "[cite/b:@doe]": "Doe, Ann. 2020. Tides. Quay.",
        "[cite:But;see @doe;@roe p. 3;among others]": "(But see Doe 2020; Roe and Poe 1999, 3 among others)",
        "citeyear:doe": "2020",
    }
    assert_prints(convert, "org", cases)


@pytest.mark.parametrize(("key", "entries"), [("doe", 1), ("*", 5)])
def test_orgs_nocite_prints_only_entries(convert, key, entries):
    text, *listed = convert("org", [f"Text [cite/n:@{key}]."], "-Mcsl=text.csl")
    assert (text, len(listed)) == ("Text.", entries)


def word_citation(**cite):
    book = {"id": 1, "type": "book", "author": [{"family": "Doe"}], "issued": {"date-parts": [[2020]]}}
    field = json.dumps({"citationID": "a", "citationItems": [{"id": 1, "itemData": book, **cite}]})
    runs = [
        '<w:fldChar w:fldCharType="begin"/>',
        f"<w:instrText>ADDIN ZOTERO_ITEM CSL_CITATION {escape(field)}</w:instrText>",
        '<w:fldChar w:fldCharType="separate"/>',
        "<w:t>(Doe)</w:t>",
        '<w:fldChar w:fldCharType="end"/>',
    ]
    return f"<w:p>{''.join(f'<w:r>{part}</w:r>' for part in runs)}</w:p>"


def test_zoteros_citations_in_word(tmp_path):
    if "citations" not in run([PANDOC, "--list-extensions=docx"], tmp_path).stdout:
        pytest.skip("this pandoc reads no citations from Word")
    cases = {
        word_citation(suffix="sic"): "(Doe, 2020, sic)",
        word_citation(label="page", locator="3"): "(Doe, 2020, p. 3)",
        word_citation(locator="xii"): "(Doe, 2020, p. xii)",
        word_citation(label="page", locator="3", suffix=", sic"): "(Doe, 2020, p. 3, sic)",
        word_citation(prefix="<i>cf.</i>"): "(*cf.* Doe, 2020)",
    }
    run([PANDOC, "-o", "empty.docx"], tmp_path, text="")
    with zipfile.ZipFile(tmp_path / "empty.docx") as empty, zipfile.ZipFile(tmp_path / "a.docx", "w") as docx:
        for name in empty.namelist():
            docx.writestr(name, empty.read(name).replace(b"<w:body>", f"<w:body>{''.join(cases)}".encode()))
    options = ["-Mcsl=apa", "-Mlang=es", "-Msuppress-bibliography"]
    done = pandoc("a.docx", "-f", "docx+citations", "-t", "markdown", *options, cwd=tmp_path)
    assert done.stdout.replace("\u00a0", " ").strip().split("\n\n") == list(cases.values())
