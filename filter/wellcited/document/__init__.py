"""Pandoc's tree: collect its citations, and put the formatted ones and the bibliographies back."""
