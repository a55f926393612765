"""From a wheel and from a git URL, outside the checkout, everything that ships is there."""

import shutil
import sys

import pytest

from support import PANDOC, ROOT, run

pytestmark = pytest.mark.slow


def from_wheel(folder):
    assert (
        run([sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", folder, ROOT], folder).returncode == 0
    )
    [wheel] = folder.glob("wellcited-*.whl")
    return wheel.as_uri()


def from_git(folder):
    if not (ROOT / ".git").exists():
        pytest.skip("this is not a git checkout")
    # Older versions of pip refuse an address without a host.
    return f"git+{ROOT.as_uri()}".replace("file://", "file://localhost", 1)


@pytest.mark.parametrize("extra", ["", "[icu]"])
@pytest.mark.parametrize("origin", [from_wheel, from_git])
def test_the_main_job_runs_once_installed(tmp_path, origin, extra):
    run([sys.executable, "-m", "venv", "env"], tmp_path)
    scripts = tmp_path / "env" / ("Scripts" if sys.platform == "win32" else "bin")
    installed = run(
        [shutil.which("pip", path=scripts), "install", f"wellcited{extra} @ {origin(tmp_path)}"], tmp_path
    )
    assert installed.returncode == 0, installed.stderr
    assert list((tmp_path / "env").rglob("wellcited/py.typed"))

    assert bool(list((tmp_path / "env").rglob("icu/__init__.py"))) == bool(extra)

    shutil.copytree(ROOT / "samples/mistakes", tmp_path / "work")
    command = [PANDOC, "article.md", "--filter", shutil.which("pandoc-wellcited", path=scripts)]
    done = run(
        [*command, "--csl=humanities-notes", "-t", "plain"], tmp_path / "work", env={"WELLCITED_LANG": "fr"}
    )
    assert "[2] Anthony Grafton, The Footnote" in done.stdout
    assert "avertissement[missing-field]" in done.stderr

    shutil.copytree(ROOT / "samples/copy-editing", tmp_path / "proofs")
    command = [shutil.which("wellcited", path=scripts), "check", "article.md", "--format=html", "--lang=es"]
    assert "<ins>France</ins>" in run(command, tmp_path / "proofs").stdout
