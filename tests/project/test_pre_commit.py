"""The hook for pre-commit."""

import re

import yaml

from manual import blocks, page
from support import ROOT, wellcited


def test_the_pre_commit_hook_finds_the_mistakes():
    [hook] = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
    assert yaml.safe_load(blocks(page("commands"), "yaml")[0])["repos"][0]["hooks"][0]["id"] == hook["id"]
    assert re.search(hook["files"], "article.bib")
    done = wellcited(*hook["entry"].split()[1:], *hook["args"], cwd=ROOT / "samples/mistakes")
    assert (done.returncode, "unknown-key" in done.stdout) == (1, True)
