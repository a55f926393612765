"""The `biblatex` profile against `biber --tool --validate-datamodel`, version 2.18."""

import shutil

import pytest

from conformance.verdicts import BIBER_TYPES, ask_biber, our_verdicts, recorded, survey


def test_every_subset_of_mandatory_fields_gets_bibers_verdict():
    verdicts = recorded("biber")
    assert {line.split()[0] for line in verdicts} == set(BIBER_TYPES.split())
    assert our_verdicts("biblatex", verdicts) == verdicts


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("biber"), reason="biber is not installed")
def test_the_record_is_what_biber_says():
    assert survey(ask_biber, BIBER_TYPES) == recorded("biber")
