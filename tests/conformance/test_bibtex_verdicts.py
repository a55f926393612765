"""The `bibtex` profile against BibTeX 0.99d with plain.bst."""

import shutil

import pytest

from conformance.verdicts import BIBTEX_TYPES, ask_bibtex, our_verdicts, recorded, survey


def test_every_subset_of_required_fields_gets_bibtexs_verdict():
    verdicts = recorded("bibtex")
    assert len({line.split()[0] for line in verdicts}) == 14
    assert our_verdicts("bibtex", verdicts) == verdicts


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("bibtex"), reason="BibTeX is not installed")
def test_the_record_is_what_bibtex_says():
    assert survey(ask_bibtex, BIBTEX_TYPES) == recorded("bibtex")
