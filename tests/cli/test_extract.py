import pytest

from support import SHARED, needs_shared, pandoc, wellcited

STRINGS = '@string{hp = "Harbour Press"}\n@string{ltd = hp # " Ltd"}\n@string{idle = "Idle"}\n'
REFS = """@incollection{ch, author = {Lefèvre, Zoé}, title = {Knots}, crossref = {bk}, ids = {old}}
@misc{other, title = {Not cited}, publisher = idle}
@book{bk, editor = {Roe, Bo}, title = {Rigging}, publisher = ltd, year = 2001}
"""


def built(cwd, *bibliographies):
    done = pandoc("a.md", *(f"--bibliography={name}" for name in bibliographies), cwd=cwd)
    assert done.returncode == 0
    return done.stdout


def test_the_document_builds_identically_from_the_extract(tmp_path, write):
    meta = "bibliography: [strings.bib, refs.bib]\nreferences: [{id: own, type: book, title: Own}]"
    write(strings_bib=STRINGS, refs_bib=REFS.encode("cp1252"), a_md=f"---\n{meta}\n---\n[@old; @own; @gone]")
    done = wellcited("extract", "a.md", "-o", "cited.bib", cwd=tmp_path)
    assert (done.returncode, done.stdout, 'no entry has the key "gone"' in done.stderr) == (0, "", True)
    wanted = [line for line in (STRINGS + REFS).splitlines() if "idle" not in line]
    assert (tmp_path / "cited.bib").read_text("utf-8") == "\n\n".join(wanted) + "\n"
    assert "Harbour Press Ltd" in " ".join(built(tmp_path).split())
    assert built(tmp_path, "cited.bib") == built(tmp_path)


@needs_shared
@pytest.mark.parametrize("names", ["xampl", "IEEEabrv IEEEexample", "biblatex-examples"])
def test_the_classic_databases_survive_extraction(tmp_path, write, names):
    paths = [SHARED / "data/classic" / f"{name}.bib" for name in names.split()]
    write(a_md="---\nnocite: '@*'\ncsl: ieee\n---\n")
    wellcited("extract", "a.md", *paths, "-o", "cited.bib", cwd=tmp_path)
    assert built(tmp_path, "cited.bib") == built(tmp_path, *paths)


@pytest.mark.parametrize(
    ("args", "says"),
    [
        (["refs.bib"], "needs a document"),
        (["a.md", "b.md"], "one document at a time"),
        (["a.md", "refs.json"], 'use "wellcited convert"'),
        (["a.md", "refs.bib", "-o", "refs.bib"], "one of the files being read"),
    ],
)
def test_refusals(tmp_path, write, args, says):
    write(refs_bib=REFS, refs_json='[{"id": "ch", "type": "book"}]', a_md="[@ch]", b_md="[@ch]")
    done = wellcited("extract", *args, cwd=tmp_path)
    assert (done.returncode, says in done.stderr) == (2, True)
