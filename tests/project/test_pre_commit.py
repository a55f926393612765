"""The hook for pre-commit, and the manual's recipes."""

import re

import yaml

from manual import blocks, page
from support import PANDOC, ROOT, run, wellcited

[HOOK] = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
ARTICLE = "---\nbibliography: r.bib\n---\n[@a]"


def hook(folder):
    return wellcited(*HOOK["entry"].split()[1:], *HOOK["args"], cwd=folder)


def test_the_hook_finds_the_mistakes():
    assert yaml.safe_load(blocks(page("projects"), "yaml")[-1])["repos"][0]["hooks"][0]["id"] == HOOK["id"]
    done = hook(ROOT / "samples/mistakes")
    assert (done.returncode, "unknown-key" in done.stdout) == (1, True)


def test_the_hook_passes_over_ignored_files_and_misses_a_deleted_bibliography(folder):
    folder.write({"a.md": ARTICLE, "r.bib": folder.bib("a"), ".gitignore": "old/", "old/r.bib": "@book{"})
    assert hook(folder.path).returncode == 0
    (folder.path / "r.bib").unlink()
    assert HOOK["always_run"]
    assert "r.bib" in hook(folder.path).stderr


def test_the_lua_file_for_quarto_runs_the_filter_with_the_documents_own_lines(folder):
    [script] = re.findall(r"(?ms)^```lua [^\n]*\n(.*?)^```$", page("projects"))
    text = f"{ARTICLE}\n\n```{{r}}\n1\n```\n[@x]"
    folder.write(
        {"wellcited.lua": script, "r.bib": folder.bib("a"), "a.qmd": text, "copy.md": f"{ARTICLE} [@x]"}
    )
    env = {"QUARTO_DOCUMENT_PATH": str(folder.path), "QUARTO_DOCUMENT_FILE": "a.qmd"}
    done = run([PANDOC, "copy.md", "--lua-filter=wellcited.lua"], folder.path, env=env)
    assert "csl-entry" in done.stdout
    assert ("a.qmd:9:2" in done.stderr, "copy.md" in done.stderr) == (True, False)
