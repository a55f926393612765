"""What people and their programs write for BibTeX's types."""

from __future__ import annotations

from functools import cache

# The names of Zotero, CSL, repositories and LaTeX packages, and the French and Spanish words.
_OTHER_NAMES = {
    "article": "articulo journalarticle magazinearticle newsarticle newspaperarticle",
    "book": "libro livre monograph ouvrage",
    "dataset": "data database",
    "incollection": "bookchapter booksection capitulo chapitre chapter",
    "inproceedings": "conferencepaper",
    "inreference": "dictionaryentry encyclopediaarticle",
    "mastersthesis": "mathesis memoire mscthesis",
    "movie": "film",
    "online": "blog blogpost internet preprint url web webpage website",
    "report": "informe rapport whitepaper workingpaper",
    "software": "code computerprogram softwareversion",
    "thesis": "bachelorsthesis bachelorthesis dissertation tesis these",
    "unpublished": "lecture manuscript poster presentation talk",
}


@cache
def other_type_names() -> dict[str, str]:
    return {name: known for known, names in _OTHER_NAMES.items() for name in names.split()}
