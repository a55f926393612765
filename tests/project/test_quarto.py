import json

import pytest

BOOK = "project: {type: book}\nbook: {title: Tides, chapters: [index.qmd, two.qmd]}\nbibliography: refs.bib\n"


def test_a_book_is_one_unit_with_its_title(folder):
    folder.write(
        {
            "_quarto.yml": BOOK,
            "refs.bib": folder.bib("a", "b"),
            "index.qmd": "Tides [@a].",
            "two.qmd": "# Two\n\n@b",
        }
    )
    assert folder.check("two.qmd", "index.qmd", ".") == []
    [unit] = folder.units
    assert (unit.heading, unit.documents, folder.cited()) == ("Tides", ["index.qmd", "two.qmd"], ["a", "b"])
    assert unit.manuscript.prose() == "Tides ."


def test_every_way_to_list_a_chapter(folder):
    chapters = (
        '[index.qmd, "---", {part: p.qmd, chapters: [{href: h.qmd, text: H}, {file: f.md}]}, {part: Vol. 2}]'
    )
    names = ["index.qmd", "p.qmd", "h.qmd", "f.md", "z.Rmd"]
    folder.write(
        {"_quarto.yaml": f"book:\n  chapters: {chapters}\n  appendices: [z.Rmd]\nbibliography: r.bib"}
    )
    folder.write({"r.bib": folder.bib("a")} | dict.fromkeys(names, "[@x]"))
    assert folder.check("_quarto.yaml") == sorted(f"x {name}:1" for name in names)


def test_from_inside_a_chapters_folder(folder, monkeypatch):
    folder.write({"_quarto.yml": BOOK.replace("two", "p/two"), "refs.bib": folder.bib("a"), "index.qmd": ""})
    folder.write({"p/two.qmd": "[@a; @x]"})
    monkeypatch.chdir("p")
    assert folder.check("two.qmd") == folder.check(".") == ["x ../p/two.qmd:1"]


def test_the_layers_of_a_website_add_up_and_each_page_has_its_own(folder):
    folder.write(
        {
            "_quarto.yml": "project: {type: website}\nbibliography: a.bib\nmetadata-files: [_more.yml]",
            "_more.yml": "format: {html: {bibliography: b.bib}}",
            "posts/_metadata.yml": "bibliography: [c.bib, ../a.bib]",
            "posts/one/index.qmd": "---\nbibliography: [d.bib, /e.bib]\nmetadata-files: [m.yml]\n---\n"
            "@a @b @c @d @e @f",
            "posts/one/m.yml": "bibliography: f.bib",
            "about.md": "[@a; @b]\n[@c]",
        }
    )
    for name in ("a", "b", "posts/c", "posts/one/d", "e", "posts/one/f"):
        folder.write({f"{name}.bib": folder.bib(name[-1])})
    assert folder.check(".") == ["c about.md:2"]
    assert folder.check("posts/one/index.qmd") == []
    assert folder.cited() == list("abcdef")


@pytest.mark.parametrize(
    ("settings", "pages"),
    [
        ("project: {output-dir: docs}", "a.qmd b.md old/c.qmd"),
        ('project: {render: ["*.qmd", "!old/"], output-dir: docs}', "a.qmd"),
        ("project: {render: [b.md, old]}", "b.md old/c.qmd"),
        ("project: {type: manuscript, render: [b.md]}\nmanuscript: {article: a.qmd}", "a.qmd b.md"),
    ],
)
def test_what_a_project_renders(folder, settings, pages):
    names = ["a.qmd", "b.md", "old/c.qmd", "README.md", "_part.qmd", "_parts/d.qmd", "docs/a.md", "a.html.md"]
    folder.write({"_quarto.yml": f"{settings}\nbibliography: r.bib", "r.bib": folder.bib("a")})
    folder.write(dict.fromkeys(names, "[@x]"))
    assert folder.check(".") == [f"x {name}:1" for name in pages.split()]


def test_profiles(folder, monkeypatch):
    folder.write(
        {"_quarto.yml": "profile: {group: [[short, long]]}\nbibliography: r.bib", "r.bib": folder.bib("a")}
    )
    folder.write({f"_quarto-{name}.yml": f"book: {{chapters: [{name}.qmd]}}" for name in ("short", "long")})
    folder.write({"short.qmd": "@x", "long.qmd": "@y"})
    assert folder.check(".") == ["x short.qmd:1"]
    monkeypatch.setenv("QUARTO_PROFILE", "long")
    assert folder.check(".") == ["y long.qmd:1"]


def test_twin_bibliographies_of_two_formats_are_no_duplicates(folder):
    item = {
        "id": "a",
        "type": "book",
        "title": "T",
        "author": [{"family": "D"}],
        "issued": "2020",
        "publisher": "P",
    }
    header = "format:\n  html: {bibliography: r.json}\n  pdf: {bibliography: r.bib}"
    folder.write({"r.bib": folder.bib("a"), "r.json": json.dumps([item]), "p.qmd": f"---\n{header}\n---\n@a"})
    assert folder.check("p.qmd") == []


def test_handles_and_labels_of_the_projects_own_are_no_keys(folder):
    settings = "crossref: {custom: [{kind: float, key: vid}]}\nnocite: '@b, @gone'\n"
    header = '---\nauthor: [{name: Ann, twitter: "@ann"}]\nmastodon: "@ann"\nabstract: "After @x."\n---\n'
    folder.write({"_quarto.yml": BOOK + settings, "refs.bib": folder.bib("a", "b")})
    folder.write({"index.qmd": "", "two.qmd": f"{header}@vid-sea, @Fig-map, @a"})
    assert folder.check(".") == ["gone _quarto.yml:5", "x two.qmd:4"]
    assert folder.cited() == ["a", "b"]


def test_includes_start_from_the_page_or_the_project(folder):
    folder.write(
        {
            "_quarto.yml": "bibliography: r.bib",
            "r.bib": folder.bib("a"),
            "p/page.qmd": '{{< include "../s/_one.qmd" >}}\n\n{{< include _gone.qmd >}}\n\n'
            "{{{< include no >}}}",
            "s/_one.qmd": "{{< include _two.md >}}\n\n{{< include /s/_one.qmd >}}\n\n@a",
            "p/_two.md": "```{r}\n\n@code\n```\n@x",
        }
    )
    assert folder.check(".") == folder.check("s/_one.qmd") == ["unread-file p/page.qmd:3", "x p/_two.md:5"]


def test_code_that_does_not_run_prints_no_caption(folder):
    chunk = "```{{r}}\n#| fig-cap: '@{0}'\n#| {1}: false\n```\n"
    text = chunk.format("x", "eval") + chunk.format("y", "echo") + '```{#lst-a .py lst-cap="@z"}\n@no\n```'
    folder.write({"p.qmd": text, "p.bib": folder.bib("a")})
    assert folder.check("p.qmd") == ["y p.qmd:6", "z p.qmd:9"]


def test_one_bad_chapter_hides_no_other(folder):
    folder.write({"_quarto.yml": BOOK.replace("two.qmd", "two.qmd, gone.qmd"), "refs.bib": folder.bib("a")})
    folder.write({"index.qmd": "---\ntitle: [\n---\n", "two.qmd": "@x"})
    assert folder.check(".", fails=True) == ["x two.qmd:1"]
    assert ["gone.qmd" in folder.errors[0], "index.qmd" in folder.errors[1]] == [True, True]


@pytest.mark.parametrize("settings", ["book: [", "- a list", "a: &a [*a]"])
def test_settings_that_cannot_be_read_are_one_error(folder, settings):
    folder.write({"_quarto.yml": settings, "a.qmd": "[@a]", "b.qmd": "[@b]"})
    assert folder.check(".", fails=True) == []
    assert ["_quarto.yml" in error for error in folder.errors] == [True]


def test_a_project_never_borrows_a_bibliography_that_its_build_lacks(folder):
    folder.write(
        {"_quarto.yml": "project: {type: website}", "r.bib": folder.bib("a"), "p.qmd": "[@a]", "q.qmd": "@me"}
    )
    assert folder.check(".") == ["a p.qmd:1"]
