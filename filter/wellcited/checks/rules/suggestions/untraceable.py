"""The untraceable rule: a reference that has all that its type requires, and yet leads nowhere."""

from __future__ import annotations

from collections.abc import Iterator

from wellcited.checks.declaring import entry_rule
from wellcited.checks.subject import Role, Subject
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.messages import Message
from wellcited.core.variables import word_set

_CLUES = word_set(
    "URL DOI ISBN PMID publisher publisher-place container-title collection-title note number genre medium "
    "archive archive_location event-title authority status"
)


@entry_rule("untraceable", "info", Message("A reference does not say where the work can be found"))
def untraceable(subject: Subject) -> Iterator[Diagnostic]:
    entry = subject.entry
    if subject.type != "misc" or subject.role is not Role.CITED or subject.find("url", "doi", "howpublished"):
        return
    item = subject.item
    # Interviews, speeches and classics are cited without a source.
    is_vague = item.get("type") in ("", "document", "article")
    if is_vague and item.get("title") and not any(map(item.get, _CLUES)):
        yield Diagnostic(
            untraceable,
            Message("nothing tells the reader where to find this work"),
            entry.place,
            key=entry.key,
            fields=subject.names_to_ask(["url"]),
            help=Message("add its web address, its DOI or its publisher"),
        )
