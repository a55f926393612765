"""The examples of docs/diagnostics.md, docs/entry-types.md and docs/commands.md."""

import json
import re
import shlex
import shutil

import pytest
import yaml

from support import ROOT, pandoc, wellcited
from wellcited.checks.paths import check_paths
from wellcited.checks.profiles.profile import BUILT_IN, built_in
from wellcited.core.diagnostics import SEVERITIES
from wellcited.report.terminal import as_text


def page(name):
    return (ROOT / "docs" / f"{name}.md").read_text("utf-8")


def blocks(text, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```$", text)


def codes(text, folder):
    is_bibliography = re.search(r"@\w+\{", text)
    path = folder / ("refs.bib" if is_bibliography else "article.md")
    path.write_bytes(text.encode("cp1252" if "Windows-1252" in text else "utf-8"))
    (folder / "article.bib").write_text(blocks(page("diagnostics"), "bibtex")[0])
    found = {each.code for each in check_paths([path], info=True)}
    if "@letter" in text:
        built = pandoc("--bibliography=refs.bib", "-Mnocite=@*", cwd=folder, text="")
        found |= set(re.findall(r"warning\[([\w-]+)\]", built.stderr))
    return found


@pytest.mark.parametrize("code", SEVERITIES)
def test_each_code_has_an_example_that_draws_it_and_a_cure_that_ends_it(tmp_path, code):
    lines = blocks(page("diagnostics").split(f"\n### {code}\n")[1], "diff")[0].splitlines()
    fault, cure = ("".join(f"{line[1:]}\n" for line in lines if line[0] != other) for other in "+-")
    assert code in codes(fault, tmp_path)
    assert codes(cure, tmp_path) <= {"style-gap", "missing-sort-key"} - {code}
    assert re.search(rf"\| {SEVERITIES[code]} \|.*\[{code}\]", page("diagnostics"))


def test_the_sample_diagnostic_is_real(tmp_path, monkeypatch):
    [sample] = blocks(page("diagnostics"), "text")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "refs.bib").write_text(re.search(r"1 \| (.*)", sample)[1])
    assert as_text(check_paths(["refs.bib"]), "en", summary=False) == sample + "\n"


def test_the_table_of_required_fields_is_true():
    table = page("entry-types").split("## Required fields")[1].split("\n## ")[0]
    rows = [line.strip("| ").split(" | ") for line in table.splitlines() if line.startswith("| ")][1:]
    assert len(rows) > 17
    for name, *cells in rows:
        for profile, cell in zip(BUILT_IN, cells, strict=True):
            rules = built_in(profile).rules(name)
            assert cell == (", ".join(map("/".join, rules.required)) or "nothing" if rules else "unknown")


def test_the_sample_profile(tmp_path):
    (tmp_path / "journal.toml").write_text(blocks(page("entry-types"), "toml")[0])
    (tmp_path / "refs.bib").write_text("@book{b, author = {Doe, Ann}, title = {Tides}, year = 2020}")
    found = check_paths([tmp_path / "refs.bib"], profile=str(tmp_path / "journal.toml"))
    assert [each.fields for each in found] == [("address",)]


@pytest.mark.parametrize("line", "".join(blocks(page("commands"), "sh")).splitlines())
def test_each_command_line_runs(tmp_path, line):
    shutil.copytree(ROOT / "samples/mistakes", tmp_path, dirs_exist_ok=True)
    arguments = shlex.split(line)[1:]
    done = wellcited(*arguments, cwd=tmp_path)
    assert done.returncode == (arguments[0] == "check"), done.stderr
    assert (tmp_path / arguments[-1]).read_bytes() if "-o" in arguments else done.stdout


def test_the_sample_json_is_real(tmp_path):
    (tmp_path / "refs.bib").write_text("@book{doe, title = {Tides}, publisher = {P}, year = 2020}")
    done = wellcited("check", "refs.bib", "--format", "json", cwd=tmp_path)
    assert json.loads(done.stdout) == json.loads(blocks(page("commands"), "json")[0])


def test_the_pre_commit_hook_finds_the_mistakes():
    [hook] = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
    assert yaml.safe_load(blocks(page("commands"), "yaml")[0])["repos"][0]["hooks"][0]["id"] == hook["id"]
    assert re.search(hook["files"], "article.bib")
    done = wellcited(*hook["entry"].split()[1:], *hook["args"], cwd=ROOT / "samples/mistakes")
    assert (done.returncode, "unknown-key" in done.stdout) == (1, True)
