"""The addresses that identifiers stand for, and those that a link may lead to."""

from __future__ import annotations

from wellcited.core.link_policy import is_safe_url
from wellcited.csl.work import Work

# In the order of preference for a linked title.
RESOLVERS = {
    "DOI": "https://doi.org/",
    "PMCID": "https://www.ncbi.nlm.nih.gov/pmc/articles/",
    "PMID": "https://www.ncbi.nlm.nih.gov/pubmed/",
    "URL": "",
}


def address(variable: str, value: str) -> str | None:
    """None for a URL that a link must not lead to, such as a script."""
    if is_safe_url(value):
        return value
    if variable == "URL":
        return f"https://{value}" if value.startswith("www.") else None
    return RESOLVERS[variable] + value.removeprefix("doi:").removeprefix("doi.org/").strip()


def address_of_work(work: Work) -> str | None:
    return next((address(name, value) for name in RESOLVERS if (value := work.string(name))), None)
