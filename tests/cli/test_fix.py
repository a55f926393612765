import os
import sys

import pytest

from support import wellcited

TYPED = """% kept
@Artcle{a,
  Author = {Lefèvre, Zoé}
  TILTE  = {Été},
  jounral = {Mer},
  year = 2020,
  year = 2020,
  pages = {12--}
}"""
FIXED = """% kept
@Article{a,
  Author = {Lefèvre, Zoé},
  TITLE  = {Été},
  journal = {Mer},
  year = 2020,
  pages = {12--}
}"""


def test_fix_shows_a_diff_and_changes_nothing(tmp_path, write):
    write(refs_bib=TYPED)
    done = wellcited("fix", "refs.bib", cwd=tmp_path)
    assert done.returncode == 0
    header, body = done.stdout.splitlines()[:3], done.stdout.splitlines()[3:]
    assert header == ["--- refs.bib", "+++ refs.bib", "@@ -1,8 +1,7 @@"]
    assert "\n".join(line[1:] for line in body if line[0] in " -") + "\n}" == TYPED
    assert "\n".join(line[1:] for line in body if line[0] in " +") + "\n}" == FIXED
    for remark in ("--write", "Zotero", "need your judgement: 1"):
        assert remark in done.stderr
    assert (tmp_path / "refs.bib").read_text("utf-8") == TYPED


@pytest.mark.parametrize(("encoding", "end"), [("utf-8-sig", "\r\n"), ("cp1252", "\r"), ("utf-16", "\n")])
def test_write_keeps_encoding_and_line_ends_and_is_idempotent(tmp_path, write, encoding, end):
    write(refs_bib=TYPED.replace("\n", end).encode(encoding))
    assert "Repairs made in refs.bib: 5." in wellcited("fix", "--write", ".", cwd=tmp_path).stderr
    again = wellcited("fix", "--write", "refs.bib", cwd=tmp_path)
    assert (again.stdout, "nothing that can be repaired" in again.stderr) == ("", True)
    assert (tmp_path / "refs.bib").read_bytes() == FIXED.replace("\n", end).encode(encoding)
    assert os.listdir(tmp_path) == ["refs.bib"]


def test_a_file_of_mixed_encodings_is_left_alone(tmp_path, write):
    content = TYPED.encode() + "\n@misc{b, title = {Café}}".encode("cp1252")
    write(refs_bib=content)
    done = wellcited("fix", "--write", "refs.bib", cwd=tmp_path)
    assert (done.returncode, "save it as UTF-8" in done.stderr) == (2, True)
    assert (tmp_path / "refs.bib").read_bytes() == content


def test_a_document_stands_for_its_bibliographies_and_its_ignores_hold(tmp_path, write):
    meta = "bibliography: [refs.bib, more.json]\nwellcited-ignore: misspelled-field:a"
    write(
        refs_bib=TYPED,
        more_json='[{"id": "j", "type": "book", "tilte": "T"}]',
        a_md=f"---\n{meta}\n---\n[@a]",
    )
    wellcited("fix", "--write", "a.md", "-o", "changes.diff", cwd=tmp_path)
    assert (tmp_path / "refs.bib").read_text("utf-8") == FIXED.replace("TITLE", "TILTE").replace(
        "journal", "jounral"
    )
    assert (tmp_path / "more.json").read_text() == '[{"id": "j", "type": "book", "title": "T"}]'
    assert "+++ more.json" in (tmp_path / "changes.diff").read_text("utf-8")


@pytest.mark.skipif(sys.platform == "win32", reason="links and modes are those of POSIX")
def test_write_keeps_links_and_permissions(tmp_path, write):
    write(real_bib=TYPED)
    (tmp_path / "real.bib").chmod(0o640)
    (tmp_path / "link.bib").symlink_to("real.bib")
    wellcited("fix", "--write", "link.bib", cwd=tmp_path)
    assert (tmp_path / "link.bib").is_symlink()
    assert (tmp_path / "real.bib").read_text("utf-8") == FIXED
    assert (tmp_path / "real.bib").stat().st_mode & 0o777 == 0o640
