"""The style-gap rule: what the chosen style would print for an entry, if the entry had it."""

from __future__ import annotations

from collections.abc import Iterator

from wellcited.checks.subject import Subject
from wellcited.checks.wording import label
from wellcited.csl.gaps import empty_variables
from wellcited.csl.style import Style
from wellcited.diagnostic import Diagnostic
from wellcited.message import Message
from wellcited.richtext import Item

# A style tries dozens of variables that most works simply do not have (translator, series, edition...).
# These are the ones that a work of each type does have, so that an editor would ask for them.
_IMPRINT = {"publisher": "publisher", "publisher-place": "address"}
_IN_A_BOOK = {"container-title": "booktitle", "editor": "editor", "page": "pages", **_IMPRINT}
_IN_THE_PRESS = {"container-title": "journal"}
_ONLINE = {"URL": "url", "accessed": "urldate"}
_WANTED: dict[str, dict[str, str]] = {
    "article-journal": {
        **_IN_THE_PRESS,
        "volume": "volume",
        "issue": "number",
        "page": "pages",
        "DOI": "doi",
    },
    "article-magazine": _IN_THE_PRESS,
    "article-newspaper": _IN_THE_PRESS,
    "book": _IMPRINT,
    "chapter": _IN_A_BOOK,
    "paper-conference": {"container-title": "booktitle", "page": "pages", "publisher": "publisher"},
    "report": {"publisher": "institution", "publisher-place": "address"},
    "thesis": {"publisher": "school", "genre": "type"},
    "patent": {"number": "number"},
    "dataset": {"publisher": "publisher", "URL": "url"},
    "software": {"URL": "url"},
    "webpage": _ONLINE,
    "post": _ONLINE,
    "post-weblog": _ONLINE,
}
_ALWAYS_WANTED = {"author": "author", "title": "title", "issued": "year"}


def style_gaps(subject: Subject, item: Item, style: Style, lang: str | None) -> Iterator[Diagnostic]:
    wanted = {**_ALWAYS_WANTED, **_WANTED.get(item.get("type", ""), {})}
    gaps = [wanted[variable] for variable in empty_variables(style, item, lang) if variable in wanted]
    required = subject.rules.spellings([field for choice in subject.rules.required for field in choice])
    fields = [field for field in gaps if field not in required and not _is_excused(field, subject)]
    if names := subject.names_to_ask(list(dict.fromkeys(fields))):
        entry = subject.entry
        message = Message(
            "{entry} lacks what the style would print: {fields}", entry=label(entry), fields=", ".join(names)
        )
        cure = Message('add what the work has, and "{style}" will print it', style=style.title)
        yield Diagnostic("style-gap", message, entry.place, entry.key, names, cure)


def _is_excused(field: str, subject: Subject) -> bool:
    """The field is there under another guise, or something that does as well is."""
    stand_ins = {
        "author": ("editor", "organization"),
        "editor": ("bookauthor",),
        "pages": ("eid", "chapter"),
        "url": ("doi", "eprint"),
        "urldate": ("doi",),
        "volume": ("number",),
        "number": ("issue",),
    }
    # An @inbook is part of a book by one author, which has no editor.
    return bool(subject.find(field, *stand_ins.get(field, ()))) or (field, subject.type) == (
        "editor",
        "inbook",
    )
