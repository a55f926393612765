"""Entries for `wellcited fill` to complete, and reading what it wrote."""

from wellcited.project.manuscript import library_of
from wellcited.system.files import File

BARE = "@article{k,\n  doi = {10.5555/tides},\n}\n"
ALMOST = {
    "author": "Doe, Ann and Roe, Bo",
    "title": "Tide tables and the ports of Brittany",
    "journal": "J. Marit. Hist.",
    "year": "2020",
    "number": "3",
    "doi": "10.5555/tides",
}


def entry(kind="article", **changes):
    fields = [f"  {name} = {{{value}}},\n" for name, value in (ALMOST | changes).items() if value is not None]
    return f"@{kind}{{k,\n{''.join(fields)}}}\n"


def read(text, name="refs.bib", key="k"):
    library = library_of([File(name, text if isinstance(text, bytes) else text.encode())])
    return library.item(library.get(key), None)
