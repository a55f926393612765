"""What is known of BibTeX field names beyond the profiles: which exist, and what people write for them."""

from __future__ import annotations

from functools import cache

from wellcited.bib.bibtex.fields import KNOWN_FIELDS

# BibTeX's name for a field, and BibLaTeX's.
BIBLATEX_NAMES = {"year": "date", "journal": "journaltitle", "school": "institution", "address": "location"}

# Reference managers, databases and BibLaTeX's users write these on purpose. We do not print them.
_BOOKKEEPING = """
    abstract acmid address-email adsnote adsurl affiliation afterword annotation annotator annote arxiv
    arxivid authortype bibcode bibdate bibsource biburl bookpagination category coden comment commentator
    comments copyright date-added date-modified description ee eissn eprintclass eventtitleaddon execute file
    files fjournal foreword gender groups indexsorttitle indextitle introduction isan ismn isrn issn-l iswc
    keyword keywords label langidopts lccn lista listb listc listd liste listf mendeley-groups mendeley-tags
    mrclass mrnumber mrreviewer namea nameaddon nameatype nameb namebtype namec namectype numpages
    origlanguage owner pagination pdf pii pissn presort price primaryclass priority rating read refid related
    relatedoptions relatedstring relatedtype reprinttitle review rights shortauthor shorteditor shorthandintro
    shortseries sortname sortshorthand sorttitle sortyear source subject tags timestamp uri urn usera userb
    userc userd usere userf uuid verba verbb verbc xref
"""
BOOKKEEPING = frozenset(_BOOKKEEPING.split())

# Any style may print these, whatever the profile says of the type, so a slip in their names loses data.
_PRINTED_ANYWHERE = """
    author editor translator title subtitle booktitle shorttitle journal journaltitle year date month volume
    number pages edition series publisher address location doi isbn issn url urldate language note crossref
"""
PRINTED_ANYWHERE = _PRINTED_ANYWHERE.split()

# Abbreviations, and the French and Spanish words, without accents or punctuation.
_OTHER_NAMES = {
    "address": "adresse ciudad city direccion lieu lugar place ville",
    "author": "auteur auteure auteurs autor autora autores autrice",
    "chapter": "cap capitulo ch chap chapitre",
    "edition": "edicion edn",
    "editor": "editores eds",
    "journal": "revista revue",
    "language": "idioma lang langue lengua",
    "month": "mes mois",
    "number": "no num numero",
    "pages": "p pagina paginas pags pgs pp",
    "publisher": "editorial maisondedition publ",
    "school": "universidad universite university",
    "title": "titre titulo",
    "translator": "trad traducteur traductor traductora traductrice",
    "url": "enlace lien link",
    "urldate": "accessdate accessed lastaccessed",
    "volume": "tome tomo vol volumen",
    "year": "an annee anio ano yr",
}

# What these stand for is a good guess and no more: an "éditeur" may be a publisher or an editor, "notes"
# are often private, and "published" often holds a date.
UNSURE_NAMES = {
    "editeur": "publisher",
    "editeurs": "editor",
    "fecha": "year",
    "notes": "note",
    "published": "publisher",
}


@cache
def other_names() -> dict[str, str]:
    return {name: field for field, names in _OTHER_NAMES.items() for name in names.split()} | UNSURE_NAMES


@cache
def known_fields() -> frozenset[str]:
    return BOOKKEEPING.union(KNOWN_FIELDS)
