"""The commands and reports of the first release. Never edit an expectation here to let a change pass."""

import json
import re

import pytest
import yaml

from support import wellcited

BIB = """@string{quay = "Quay"}
@book{doe, author = {Doe, Ann}, title = {Tides}, publisher = quay, year = 2020}
@book{roe, author = {Roe, Bo}, title = {Marées}, year = 1999, adress = {Hull}}
"""
MENDED = BIB.replace("adress", "address")
HEAD = "---\nbibliography: refs.bib\n---\n\n"


@pytest.fixture
def command(tmp_path, write):
    """Runs a command line beside a bibliography and two documents, asserts its status, and returns stdout."""
    write(refs_bib=BIB, sound_md=f"{HEAD}[@doe]\n", faulty_md=f"{HEAD}Été [@dox; @roe]\n")

    def run_command(line, status=0, **env):
        done = wellcited(*line.split(), cwd=tmp_path, env=env)
        assert done.returncode == status, done.stderr
        assert status != 2 or done.stderr
        return done.stdout

    return run_command


def codes(report):
    return {found["code"] for found in json.loads(report)["diagnostics"]}


def test_help_and_version(command):
    assert set(command("--help").split()) >= {"check", "fix", "extract", "convert", "types", "styles"}
    assert re.search(r"\d+\.\d+", command("--version"))
    assert "--fail-on" in command("check -h")


@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("check sound.md", 0),
        ("check refs.bib", 1),
        ("check refs.bib --fail-on error", 0),
        ("check faulty.md --fail-on error", 1),
        ("check faulty.md --fail-on never", 0),
        ("check sound.md --info --fail-on warning", 0),
        ("check refs.bib --ignore missing-field,misspelled-field", 0),
        ("check refs.bib --ignore missing-field:roe --ignore misspelled-field", 0),
        ("check refs.bib --profile biblatex --ignore misspelled-field", 0),
        ("check absent.bib", 2),
        ("check refs.bib --format docx", 2),
        ("check refs.bib --profile absent", 2),
        ("fix absent.bib", 2),
        ("extract faulty.md", 0),
        ("convert faulty.md", 0),
        ("types no-such-type", 2),
        ("styles no-such-style", 1),
        ("no-such-command", 2),
    ],
)
def test_exit_status(command, line, status):
    command(line, status)


def test_the_json_report(command):
    report = json.loads(command("check faulty.md --format json", 1))
    assert list(report) == ["version", "diagnostics"]
    assert report["version"] == 1
    names = ["code", "severity", "file", "line", "column", "key", "fields", "message", "suggestion"]
    assert [list(found) for found in report["diagnostics"]] == [names] * 3
    assert all(found.pop("message") for found in report["diagnostics"])
    assert sorted(tuple(found.values()) for found in report["diagnostics"]) == [
        ("missing-field", "warning", "refs.bib", 3, 1, "roe", ["publisher"], None),
        ("misspelled-field", "warning", "refs.bib", 3, 63, "roe", ["adress"], "address"),
        ("unknown-key", "error", "faulty.md", 5, 6, "dox", [], "doe"),
    ]


def test_a_json_report_of_no_fault(command):
    assert json.loads(command("check sound.md --format json")) == {"version": 1, "diagnostics": []}


def test_only_the_message_is_translated(command):
    reports = [command("check refs.bib --format json", 1, WELLCITED_LANG=lang) for lang in ("en", "fr", "es")]
    firsts = [json.loads(report)["diagnostics"][0] for report in reports]
    assert len({found.pop("message") for found in firsts}) == 3
    assert firsts[0] == firsts[1] == firsts[2]


def test_the_sarif_report(command):
    report = json.loads(command("check faulty.md --format sarif --info", 1))
    [run] = report["runs"]
    assert (report["version"], run["tool"]["driver"]["name"]) == ("2.1.0", "wellcited")
    results = {result["ruleId"]: result for result in run["results"]}
    assert set(results) <= {rule["id"] for rule in run["tool"]["driver"]["rules"]}
    levels = [results[code]["level"] for code in ("unknown-key", "missing-field", "unused-entry")]
    assert levels == ["error", "warning", "note"]
    assert "dox" in results["unknown-key"]["message"]["text"]
    place = results["unknown-key"]["locations"][0]["physicalLocation"]
    assert place["artifactLocation"]["uri"] == "faulty.md"
    assert place["region"].items() >= {"startLine": 5, "startColumn": 6, "endLine": 5}.items()


def test_github_annotations(command):
    report = command("check faulty.md --format github --info", 1)
    assert set(re.findall(r"(?m)^::(\w+) file=(\S+),line=(\d+),col=(\d+),title=([\w-]+)::.", report)) >= {
        ("error", "faulty.md", "5", "6", "unknown-key"),
        ("warning", "refs.bib", "3", "1", "missing-field"),
        ("notice", "refs.bib", "2", "1", "unused-entry"),
    }


def test_the_text_report_has_severity_code_and_place(command):
    report = command("check faulty.md --format text", 1, NO_COLOR="1")
    assert re.search(r"error\[unknown-key\].*\n.*faulty\.md:5:6", report)
    assert "\x1b" not in report


def test_the_html_report_prints_references_in_the_chosen_style(command):
    assert "Roe, B. (1999)." in command("check faulty.md --format html --style apa", 1)


@pytest.mark.parametrize(
    ("option", "holds"),
    [
        ("-o r.json", '"diagnostics"'),
        ("-o r.sarif", '"runs"'),
        ("--output r.html", "<html"),
        ("-o r.txt", "warning[missing-field]"),
        ("--format github -o r.log", "::warning "),
    ],
)
def test_a_reports_format_follows_its_extension(command, tmp_path, option, holds):
    assert command(f"check refs.bib {option}", 1) == ""
    assert holds in (tmp_path / option.split()[-1]).read_text("utf-8")


def test_a_folder_is_checked_with_each_fault_once(command):
    found = [each["code"] for each in json.loads(command("check . --format json", 1))["diagnostics"]]
    assert sorted(found) == ["missing-field", "misspelled-field", "unknown-key"]


def test_a_document_is_read_with_its_namesakes(command, write):
    write(stylo_md="[@roe]", stylo_yaml="wellcited-ignore: misspelled-field", stylo_bib=BIB)
    assert codes(command("check stylo.md --format json", 1)) == {"missing-field"}


def test_a_document_takes_the_bibliographies_given_with_it(command, write):
    write(bare_md="[@doe; @roe]")
    assert "unknown-key" not in codes(command("check bare.md refs.bib --format json", 1))


def test_fix_shows_a_diff_and_changes_nothing(command, tmp_path):
    assert f"+{MENDED.splitlines()[-1]}" in command("fix refs.bib").splitlines()
    command("fix faulty.md --profile bibtex -o changes.diff")
    assert "address" in (tmp_path / "changes.diff").read_text("utf-8")
    command("fix refs.bib --write --ignore misspelled-field")
    assert (tmp_path / "refs.bib").read_text("utf-8") == BIB


def test_fix_writes_its_repairs_and_keeps_every_other_byte(command, tmp_path, write):
    write(refs_bib=BIB.replace("\n", "\r\n"))
    command("fix refs.bib --write")
    assert (tmp_path / "refs.bib").read_bytes() == MENDED.replace("\n", "\r\n").encode()


def test_extract_copies_what_is_cited_as_it_was_typed(command, tmp_path, write):
    write(bare_md="[@doe]")
    extracted = command("extract sound.md")
    assert [line for line in extracted.splitlines() if line.startswith("@")] == BIB.splitlines()[:2]
    command("extract bare.md refs.bib -o cited.bib")
    assert BIB.splitlines()[1] in (tmp_path / "cited.bib").read_text("utf-8")


def test_convert(command, tmp_path):
    items = json.loads(command("convert refs.bib"))
    assert [(item["id"], item["title"]) for item in items] == [("doe", "Tides"), ("roe", "Marées")]
    assert json.loads(command("convert sound.md --format json")) == items[:1]
    as_yaml = command("convert refs.bib --format yaml")
    assert [item["id"] for item in yaml.safe_load(as_yaml)["references"]] == ["doe", "roe"]
    command("convert refs.bib -o out.yaml")
    assert (tmp_path / "out.yaml").read_text("utf-8") == as_yaml


def test_types(command, tmp_path):
    assert set(re.findall(r"\w+", command("types"))) >= {"article", "mastersthesis", "patent", "standard"}
    command("types thesis --profile biblatex -o thesis.txt")
    assert re.search(r"(?s)@thesis\{.*institution\s*=", (tmp_path / "thesis.txt").read_text("utf-8"))


def test_styles(command, tmp_path):
    assert "chicago-notes-bibliography" in command("styles chicago notes").split()
    command("styles apa --preview -o preview.txt")
    assert re.search(r", [A-Z]\. \(\d{4}\)\.", (tmp_path / "preview.txt").read_text("utf-8"))
