import pytest

INDEX = "---\ntitle: Tides\nbibliography: r.bib\n---\n\n[@a]\n"


@pytest.mark.parametrize(
    ("settings", "chapters"),
    [
        (None, "01.Rmd 02.Rmd whole.Rmd"),
        ("book_filename: whole\nlanguage: {ui: {chapter_name: !expr f(1)}}", "01.Rmd 02.Rmd"),
        ("rmd_files: [02.Rmd, index.Rmd, s/03.Rmd]", "02.Rmd s/03.Rmd"),
        ("rmd_files: {html: [index.Rmd, 01.Rmd], latex: [index.Rmd, 02.Rmd]}", "01.Rmd 02.Rmd"),
        ("rmd_subdir: [s]\nbook_filename: whole.Rmd", "01.Rmd 02.Rmd s/03.Rmd"),
        ("rmd_subdir: true\nrmd_files: [index.Rmd]", "s/03.Rmd"),
        ("include_md: true\nbook_filename: whole", "01.Rmd 02.Rmd 04.md"),
    ],
)
def test_the_chapters(folder, settings, chapters):
    names = ["01.Rmd", "02.Rmd", "s/03.Rmd", "04.md", "_draft.Rmd", "whole.Rmd"]
    folder.write({"index.Rmd": INDEX, "r.bib": folder.bib("a")} | dict.fromkeys(names, "[@a; @x]"))
    folder.write({"_bookdown.yml": settings} if settings else {})
    assert folder.check(".") == [f"x {name}:1" for name in chapters.split()]
    assert [(unit.heading, unit.documents[0]) for unit in folder.units] == [("Tides", "index.Rmd")]


def test_a_note_may_be_defined_in_another_chapter(folder):
    folder.write({"index.Rmd": INDEX + "\nA note.[^n]", "r.bib": folder.bib("a"), "9.Rmd": "[^n]: See @x."})
    assert folder.check("9.Rmd") == ["x 9.Rmd:1"]


def test_a_chapters_own_header_does_not_replace_the_books(folder):
    folder.write(
        {"index.Rmd": INDEX, "r.bib": folder.bib("a"), "b.bib": folder.bib("b"), "_bookdown.yml": ""}
    )
    folder.write({"1.Rmd": "---\ntitle: One\nbibliography: b.bib\n---\n@a @b"})
    assert folder.check(".") == []
    assert folder.units[0].heading == "Tides"


@pytest.mark.parametrize(
    ("chunk", "found"),
    [
        ("```{r child=c('k/a.Rmd', \"k/b.Rmd\")}\n```", ["x k/a.Rmd:4", "y k/b.Rmd:1"]),
        ("```{r}\n#| child: k/b.Rmd\n```", ["y k/b.Rmd:1"]),
        ("```{r, child=file.path('k', 'b.Rmd'), echo=F}\n```", ["y k/b.Rmd:1"]),
        ("```{r, results='asis'}\ncat(knitr::knit_child('k/b.Rmd', quiet=TRUE))\n```", ["y k/b.Rmd:1"]),
        ("`r knitr::knit_child('k/b.Rmd')`", ["y k/b.Rmd:1"]),
        ("```{r child='k/b.Rmd', eval=FALSE}\n```", []),
        ("```{r child=parts}\n```", ["unread-file p.Rmd:7"]),
        ("```{r child=paste0(name, 'b.Rmd')}\n```", ["unread-file p.Rmd:7"]),
    ],
)
def test_child_documents(folder, chunk, found):
    folder.write({"p.Rmd": INDEX + chunk, "r.bib": folder.bib("a"), "k/b.Rmd": "@y"})
    folder.write({"k/a.Rmd": "---\nbibliography: ../gone.bib\n---\n@x"})
    assert folder.check("p.Rmd") == found


def test_the_bibliography_of_packages_that_the_build_writes(folder):
    chunk = "```{r}\nknitr::write_bib(c(.packages(), 'knitr'), 'packages.bib')\n```\n[@R-knitr; @x]"
    folder.write({"p.Rmd": INDEX.replace("r.bib", "[r.bib, packages.bib]") + chunk, "r.bib": folder.bib("a")})
    assert folder.check("p.Rmd") == ["x p.Rmd:10"]


@pytest.mark.parametrize(
    "header",
    [
        'bibliography: \'`r here::here("b", "r.bib")`\'',
        "output: {pdf_document: {pandoc_args: [--bibliography, b/r.bib]}}",
    ],
)
def test_other_ways_to_name_the_bibliography(folder, header):
    folder.write({"p.Rmd": f"---\n{header}\n---\n@a @x", "b/r.bib": folder.bib("a")})
    assert folder.check("p.Rmd") == ["x p.Rmd:4"]


def test_a_bibliography_that_code_chooses_must_be_given(folder):
    folder.write({"p.Rmd": "---\nbibliography: '`r params$bib`'\n---\n@a", "r.bib": folder.bib("a")})
    assert folder.check("p.Rmd", fails=True) == []
    assert "give that file after the document" in folder.errors[0]
    assert folder.check("p.Rmd", "r.bib") == []
