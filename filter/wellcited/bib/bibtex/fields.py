"""BibTeX's and BibLaTeX's types and fields, and their counterparts in CSL."""

from __future__ import annotations

from wellcited.core.variables import word_set

_TYPES_BY_CSL = {
    "article-journal": "article suppperiodical",
    "article-newspaper": "newsarticle",
    "book": "book collection commentary manual mvbook mvcollection mvproceedings mvreference "
    "proceedings reference",
    "chapter": "bookinbook inbook incollection suppbook suppcollection",
    "dataset": "data dataset",
    "entry-encyclopedia": "inreference",
    "graphic": "artwork image",
    "legal_case": "jurisdiction",
    "legislation": "legislation",
    "manuscript": "unpublished",
    "motion_picture": "movie video",
    "pamphlet": "booklet",
    "paper-conference": "conference inproceedings",
    "patent": "patent",
    "periodical": "periodical",
    "personal_communication": "letter letters",
    "report": "report techreport",
    "review": "review",
    "software": "software",
    "song": "audio music",
    "speech": "performance",
    "standard": "standard",
    "thesis": "mastersthesis masterthesis phdthesis thesis",
    "treaty": "legal",
    "webpage": "electronic online www",
}
CSL_TYPES = {name: csl for csl, names in _TYPES_BY_CSL.items() for name in names.split()}
ARTICLE_SUBTYPES = {"magazine": "article-magazine", "newspaper": "article-newspaper"}
THESIS_TYPES = {"mastersthesis": "mathesis", "masterthesis": "mathesis", "phdthesis": "phdthesis"}
# Their `booktitle` or `maintitle` is what contains them.
PARTS_OF_BOOKS = word_set(
    "bookinbook conference inbook incollection inproceedings inreference suppbook suppcollection"
)
# Their `number` is an issue; that of a book counts in its series.
NUMBERED_BY_ISSUE = frozenset({"article", "periodical", "review", "suppperiodical"})
NUMBERED_IN_SERIES = PARTS_OF_BOOKS | word_set(
    "book collection mvbook mvcollection mvproceedings mvreference proceedings reference"
)

# For each CSL variable, the first of its fields that is present counts.
TEXT_VARIABLES = {
    "abstract": ("abstract",),
    "annote": ("annotation", "annote"),
    "call-number": ("library",),
    "chapter-number": ("chapter",),
    "citation-label": ("shorthand",),
    "collection-title-short": ("shortseries",),
    "edition": ("edition",),
    "event-place": ("venue",),
    "jurisdiction": ("nationality",),
    "keyword": ("keywords", "keyword"),
    "number-of-pages": ("pagetotal",),
    "number-of-volumes": ("volumes",),
    "sort-key": ("sortkey", "key"),
    "version": ("version", "revision"),
}
VERBATIM_VARIABLES = {
    "DOI": "doi",
    "ISBN": "isbn",
    "ISSN": "issn",
    "PMCID": "pmcid",
    "PMID": "pmid",
    "URL": "url",
}
LIST_VARIABLES = {
    "location": "publisher-place",
    "origlocation": "original-publisher-place",
    "origpublisher": "original-publisher",
}
# Styles name whoever issued a patent or a standard through `authority`.
AUTHORITY_FIELDS = {"patent": ("nationality",), "standard": ("organization", "institution")}
PUBLISHER_FIELDS = (
    "school",
    "institution",
    "organization",
    "howpublished",
    "publisher",
    "assignee",
    "holder",
)
NAME_VARIABLES = {
    "author": "author",
    "bookauthor": "container-author",
    "director": "director",
    "origauthor": "original-author",
    "translator": "translator",
}
# Each has a companion, `editortype` and so on, that gives its role.
ROLE_FIELDS = ("editor", "editora", "editorb", "editorc")
# The roles that CSL calls by another name.
ROLES = {
    "execproducer": "executive-producer",
    "scriptwriter": "script-writer",
    "serieseditor": "collection-editor",
    "writer": "script-writer",
}
# The prefix of each date's fields: `origdate`, or `origyear`, `origmonth` and `origday`.
DATE_PREFIXES = {"issued": "", "original-date": "orig", "event-date": "event", "accessed": "url"}
EPRINT_URLS = {
    "arxiv": "https://arxiv.org/abs/",
    "googlebooks": "https://books.google.com?id=",
    "hdl": "https://hdl.handle.net/",
    "jstor": "https://www.jstor.org/stable/",
    "pubmed": "https://www.ncbi.nlm.nih.gov/pubmed/",
}

VERBATIM_FIELDS = frozenset({"doi", "eprint", "file", "url", "crossref", "xdata", "ids", "entryset"})
KNOWN_FIELDS = frozenset(
    [
        *(name for names in TEXT_VARIABLES.values() for name in names),
        *LIST_VARIABLES,
        *VERBATIM_VARIABLES.values(),
        *PUBLISHER_FIELDS,
        *NAME_VARIABLES,
        *(name + ending for name in ROLE_FIELDS for ending in ("", "type")),
        *(
            prefix + part
            for prefix in DATE_PREFIXES.values()
            for part in ("date", "year", "month", "day", "endyear")
        ),
        *(
            prefix + part
            for prefix in ("", "book", "main", "journal", "issue")
            for part in ("title", "subtitle", "titleaddon")
        ),
        *word_set(
            "addendum address archiveprefix crossref dayfiled eid entryset entrysubtype eprint eprinttype "
            "eventtitle holder hyphenation ids intype issue journal langid langidopts language location "
            "monthfiled note number options origtitle pages paper part pubstate series shortjournal "
            "shorttitle type volume xdata yearfiled"
        ),
    ]
)
