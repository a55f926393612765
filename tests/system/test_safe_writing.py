import os
import shutil
import stat
import sys

import pytest

from support import SCRIPTS, run, wellcited
from wellcited import WellcitedError
from wellcited.system.safe_writing import write_file

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="this needs Linux's attributes and streams")


@pytest.fixture
def file(tmp_path):
    (tmp_path / "refs.bib").write_bytes(b"the old text")
    return tmp_path / "refs.bib"


def test_a_write_that_fails_leaves_the_file_as_it_was(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "refs.bib").write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(WellcitedError, match="No space left"):
        write_file(str(tmp_path / "refs.bib"), b"new")
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [("refs.bib", b"old")]


@pytest.mark.parametrize("failure", [OSError(28, "No space left on device"), KeyboardInterrupt()])
def test_a_linked_file_is_restored_when_its_writing_is_cut_short(file, monkeypatch, failure):
    def fail_the_second_time(_):
        calls.append(None)
        if len(calls) == 2:
            raise failure

    calls = []
    os.link(file, file.with_name("twin.bib"))
    monkeypatch.setattr(os, "fsync", fail_the_second_time)
    with pytest.raises((WellcitedError, KeyboardInterrupt)):
        write_file(str(file), b"a new and longer text")
    assert [path.read_bytes() for path in file.parent.iterdir()] == [b"the old text"] * 2


@pytest.mark.parametrize("content", [b"", b"short", b"a new and longer text"])
@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_links_stay_links(file, link, content):
    link(file, file.with_name("twin.bib"))
    write_file(str(file.with_name("twin.bib")), content)
    assert [path.read_bytes() for path in file.parent.iterdir()] == [content] * 2


@on_linux
@pytest.mark.parametrize("may_change_owner", [True, False])
def test_owner_mode_and_attributes_stay(file, monkeypatch, may_change_owner):
    def refuse(*_):
        raise PermissionError(1, "Operation not permitted")

    try:
        os.setxattr(file, "user.shelf", b"history")
    except OSError:
        pytest.skip("this file system has no extended attributes")
    owner = (1234, 5678) if os.geteuid() == 0 else (os.geteuid(), os.getegid())
    os.chown(file, *owner)
    file.chmod(0o640)
    if not may_change_owner:
        monkeypatch.setattr(os, "chown", refuse)
    write_file(str(file), b"new")
    status = file.stat()
    assert (status.st_uid, status.st_gid, stat.S_IMODE(status.st_mode)) == (*owner, 0o640)
    assert (file.read_bytes(), os.getxattr(file, "user.shelf")) == (b"new", b"history")


@on_linux
@pytest.mark.parametrize(
    ("name", "stream"), [("/dev/stdout", 1), ("/dev/stderr", 2), ("/dev/fd/7", 7), ("link", 1)]
)
def test_a_stream_is_written_to_and_not_erased(tmp_path, name, stream):
    (tmp_path / "log").write_text("earlier\n")
    (tmp_path / "link").symlink_to("/dev/stdout")
    program = shutil.which("wellcited", path=SCRIPTS)
    run(["bash", "-c", f'"$0" types book -o {name} {stream}>> log', program], tmp_path)
    assert (tmp_path / "log").read_text().startswith("earlier\n% Required")


@pytest.mark.parametrize("name", ["report.pdf", "Report.DOCX"])
def test_a_format_that_we_do_not_write_is_refused(file, name):
    done = wellcited("check", "refs.bib", "-o", name, cwd=file.parent)
    assert (done.returncode, ".html" in done.stderr) == (2, True)
    assert not file.with_name(name).exists()
