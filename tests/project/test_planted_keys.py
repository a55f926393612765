"""Books of each kind, with absent keys planted at random. All must be found at their lines, and no other."""

import json
import os
import random
import re

import pytest

KNOWN = [f"{name}{year}" for name in ("doe", "roe_b", "van-dam", "lévy") for year in range(2001, 2006)]
# CITE becomes a known key or a planted one. TRAP becomes a key that is planted elsewhere, but cites nothing.
MARKDOWN = [
    "Tides rise [@CITE, p. 3; see also @CITE].",
    "As @CITE shows, at a cost of $5\nand more [-@CITE], or $6.",
    "- an item [@CITE]\n\n    and its second paragraph [@{CITE}]",
    "> Quoted [@CITE].",
    "A note.[^UNIQUE]\n\n[^UNIQUE]: See @CITE.\n\n    And [@CITE].",
    "An inline note.^[See @CITE.]",
    "| a | b |\n|---|---|\n| x | [@CITE] |\n\n: From @CITE",
    "![After @CITE](map.png)",
    "Write to ann@TRAP.org or \\@TRAP, `@TRAP`, $a @TRAP$.",
    "<!-- Cut: [@TRAP]\n\nand more -->",
    "```python\n@TRAP\n\ndef f(): pass\n```",
    "(@UNIQUE) An example [@CITE].",
    "As (@opening) showed [@CITE].",
]
KNITTED = [
    *MARKDOWN,
    "```{r}\nx <- fit()@TRAP\n\n# see [@TRAP]\ny <- `odd name`\n```",
    "Just before [@CITE].\n```{r UNIQUE, echo=FALSE}\n\n#' @TRAP x\nd$a\n```\nJust after [@CITE].",
    "```{python}\n@TRAP\ndef f():\n\n    return '```'\n```",
    "1. A step [@CITE]\n\n    ```{r}\n    f()@TRAP\n\n    ```\n\n    and on [@CITE]",
    "It is $p = `r fit$p`$ [@CITE], and `r f()@TRAP` or $n = `r nrow(d)`$.",
    '```{r UNIQUE, fig.cap="After @CITE, as in \\\\@ref(fig:x).", out.width="50%"}\nplot(f()@TRAP)\n```',
    "````markdown\n```{r}\n[@TRAP]\n```\n\n[@TRAP]\n````",
]
QUARTO = [
    *KNITTED,
    '```{r}\n#| label: fig-UNIQUE\n#| fig-cap: "After @CITE"\n#| fig-alt: "@TRAP"\n```\n\n@fig-UNIQUE.',
    "```{python}\n#| tbl-cap: |\n#|   Levels\n#|   from [@CITE]\n#| echo: false\nx = a @TRAP\n```",
    "```{mermaid}\n%%| fig-cap: After @CITE\ngraph LR\n  A --> B\n\n  B --> @TRAP\n```",
    '::: {.callout-note title="On @CITE"}\nSee @sec-one and [@tbl-x; @CITE].\n:::',
    "{{< video https://example.org/@TRAP >}}",
]
BOOKDOWN = [
    *KNITTED,
    "See Figure \\@ref(fig:UNIQUE) and Chapter \\@ref(intro) [@CITE].",
    "(ref:UNIQUE) A caption after @CITE.",
    '```{theorem, name="Tides"}\nThey rise [@CITE].\n\nAnd fall [@CITE].\n```',
]
LATEX = [
    "Tides rise \\cite{CITE}, by 5\\% \\citep[see][p.~3]{CITE, CITE}.",
    "\\textcite{CITE} and \\autocites[3]{CITE}[see][4]{CITE}",
    "\\cite{CITE,% not TRAP\n  CITE}",
    "A note.\\footnote{See \\fullcite{CITE}.} \\sidenote{\\citetitle{CITE}}",
    "\\begin{figure}\n\\caption{After \\citet*{CITE}}\n\\end{figure}",
    "\\see{3}{CITE} \\blockcquote[3]{CITE}{Words}",
    "% \\cite{TRAP}\nText \\verb|\\cite{TRAP}| \\label{TRAP} \\url{http://x.org/a%20b} \\cite{CITE}",
    "\\begin{verbatim}\n\\cite{TRAP}\n\\end{verbatim}",
    "\\iffalse\n\\ifx a b \\cite{TRAP} \\fi \\cite{TRAP}\n\\fi",
    "\\nocite{CITE}",
]
ORG = [
    "Tides rise [cite:@CITE p. 3;see @CITE].",
    "As [cite/t:@CITE] shows\nand cite:CITE too.",
    "- an item [cite:@CITE]",
    "A note.[fn::See [cite:@CITE].]",
    "# [cite:@TRAP]\nText =[cite:@TRAP]= and @TRAP.",
    "#+begin_src python\n[cite:@TRAP]\n#+end_src",
    "** COMMENT Cut\n[cite:@TRAP]\n** Kept\n[cite:@CITE]",
]
TYPST = [
    "Tides rise @CITE[p. 3], and fall @CITE.",
    'As #cite(<CITE>, form: "prose") and #cite(label("CITE")) "show @CITE".',
    '#figure(image("a@TRAP.png"), caption: [After "@CITE"]) <fig:UNIQUE>\nSee @fig:UNIQUE and @opening.',
    "A note.#footnote[See @CITE (and more).]",
    '// @TRAP\nText `@TRAP` \\@TRAP /* @TRAP */ #link("mailto:ann@TRAP")[@CITE] https://x.org/@TRAP',
    '#let who = "ann@TRAP"\n```py\n@TRAP\n```',
]


class Book:
    def __init__(self, seed, blocks, size):
        self.random = random.Random(seed)
        self.blocks = blocks
        self.size = size
        self.absent = [f"absent{number}" for number in range(size * 4)]
        self.files = {}
        self.planted = []
        self._count = 0

    def body(self):
        blocks = self.random.choices(self.blocks, k=self.size)
        return "\n\n".join(self._unique(block) + "\n\nMore words." for block in blocks) + "\n"

    def _unique(self, block):
        self._count += 1
        return block.replace("UNIQUE", f"n{self._count}")

    def add(self, name, text):
        lines = [self._filled(line, name, number) for number, line in enumerate(text.split("\n"), 1)]
        self.files[name] = self.random.choice(["\n", "\n", "\r\n"]).join(lines)

    def _filled(self, line, name, number):
        def key(match):
            if match[0] == "CITE" and self.random.random() < 0.7:
                return self.random.choice(KNOWN)
            absent = self.random.choice(self.absent)
            if match[0] == "CITE":
                self.planted.append(f"{absent} {name}:{number}")
            return absent

        return re.sub("CITE|TRAP", key, line)


def notebook(cells):
    cells = [{"cell_type": kind, "metadata": {}, "source": text.splitlines(True)} for kind, text in cells]
    return json.dumps({"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 5}, indent=1)


def quarto_book(book, chapters):
    names = [f"parts/{number}.qmd" for number in range(chapters)]
    book.files["_quarto.yml"] = (
        "project:\n  type: book\nbook:\n  title: Tides\n  chapters:\n    - index.qmd\n    - part: The Sea\n"
        f"      chapters: {names}\n  appendices: [data.ipynb]\nbibliography: refs/all.bib\n"
    )
    book.add("index.qmd", f"# Preface\n\n(@opening) The first.\n\n{book.body()}")
    for number, name in enumerate(names):
        # Each chapter is read by itself, so each may have a note 1.
        start = "---\ntitle: After @CITE\n---\n\nA note.[^1]\n\n[^1]: See @CITE."
        book.add(name, f"{start}\n\n{book.body()}\n{{{{< include _{number}.qmd >}}}}\n")
        book.add(f"parts/_{number}.qmd", book.body())
    code = "#| fig-cap: After @CITE\n@TRAP\ndef f(): pass"
    book.add(
        "data.ipynb", notebook([("markdown", 'Été "😀" [@CITE]'), ("code", code), ("markdown", book.body())])
    )
    book.files["draft.qmd"] = book.files["_book/index.md"] = "[@never]"
    return names[-1]


def bookdown_book(book, chapters):
    header = '---\ndate: "`r Sys.Date()`"\nsite: bookdown::bookdown_site\nbibliography: [refs/all.bib]\n---'
    book.add("index.Rmd", f"{header}\n\n(@opening) The first.\n\n{book.body()}")
    for number in range(chapters):
        book.add(
            f"{number:02}.Rmd", f"# Chapter\n\n{book.body()}\n```{{r, child='more/{number}.Rmd'}}\n```\n"
        )
        book.add(f"more/{number}.Rmd", book.body())
    book.files["_main.Rmd"] = "[@never]"
    return "more/0.Rmd"


def defaults_book(book, chapters):
    names = [f"text/{number}.md" for number in range(chapters)]
    book.files["book.yaml"] = f"input-files: {['text/first.md', *names]}\nbibliography: refs/all.bib\n"
    book.add("text/first.md", "(@opening) The first [@CITE].")
    for name in names:
        book.add(name, f"# Chapter\n\n{book.body()}")
    return names[-1]


def latex_book(book, chapters):
    inputs = "".join(f"\\include{{text/{number}}}\n" for number in range(chapters))
    preamble = "\\documentclass{book}\n\\addbibresource{refs/all.bib}\n\\newcommand{\\see}[2]{\\cite[#1]{#2}}"
    book.add("main.tex", f"{preamble}\n\\begin{{document}}\n{inputs}\\end{{document}}\n\\cite{{TRAP}}")
    for number in range(chapters):
        book.add(
            f"text/{number}.tex", f"\\chapter{{Tides}}\n{book.body()}\\input{{text/{number}-more.tex}}\n"
        )
        book.add(f"text/{number}-more.tex", book.body())
    return "text/0-more.tex"


def org_book(book, chapters):
    inputs = "".join(f'#+include: "text/{number}.org"\n' for number in range(chapters))
    book.add("main.org", f"#+title: Tides\n#+bibliography: refs/all.bib\n\n{inputs}")
    for number in range(chapters):
        book.add(f"text/{number}.org", f"* Chapter\n{book.body()}")
    return "text/0.org"


def typst_book(book, chapters):
    inputs = "".join(f'#include "text/{number}.typ"\n' for number in range(chapters))
    book.add(
        "main.typ", f'#import "@preview/x:0.1.0": y\n= One <opening>\n{inputs}#bibliography("refs/all.bib")'
    )
    for number in range(chapters):
        book.add(f"text/{number}.typ", f"= Chapter\n{book.body()}")
    return "text/0.typ"


KINDS = {
    "quarto": (quarto_book, QUARTO),
    "bookdown": (bookdown_book, BOOKDOWN),
    "defaults": (defaults_book, MARKDOWN),
    "latex": (latex_book, LATEX),
    "org": (org_book, ORG),
    "typst": (typst_book, TYPST),
}


@pytest.mark.parametrize("seed", [1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 11))])
@pytest.mark.parametrize("kind", KINDS)
def test_every_absent_key_is_found_at_its_line(folder, kind, seed):
    write, blocks = KINDS[kind]
    book = Book(seed, blocks, size=30)
    chapter = write(book, chapters=3)
    folder.write(
        book.files | {"refs/all.bib": folder.bib(*KNOWN) + "@book{idle, title = {Nobody Cites This}}"}
    )
    assert len(book.planted) > 10
    assert folder.check(".") == sorted(book.planted)
    assert folder.check(os.path.normpath(chapter)) == sorted(book.planted)
