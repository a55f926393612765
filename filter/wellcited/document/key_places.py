"""Where a Markdown source has its citations. Pandoc's tree says which keys are cited, but not where."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from wellcited.core.diagnostics import Diagnostic, Mention
from wellcited.core.places import Place, Source

_BRACED_KEY = r"\{(?P<braced>[^\s{}]*(?:\{[^\s{}]*\}[^\s{}]*)*)\}"
_BARE_KEY = r"(?P<bare>[\w*](?:\w|[:.\#$%&+?<>~/-](?=\w)|[:/](?=/))*)"
# The stretches in which an @ means nothing, each of which ends at the latest with the text.
_TOKENS = rf"""(?msx)
    ^[ \t>]*(?P<fence>`{{3,}}(?=[^`\n]*$)|~{{3,}}) .*? (?:^[ \t>]*(?P=fence)|\Z)
  | (?<!`)(?P<ticks>`+)(?!`) (?:(?!\n[ \t\r]*\n).)*? (?<!`)(?P=ticks)(?!`)
  | <!-- .*? (?:-->|\Z)
  | \$\$[^$]*\$\$ | \$(?=[^\s$])[^$\n]*(?<=\S)\$(?!\d)
  | \b(?:https?|ftp)://[^\s\]>;\[]*
  | \\.
  | (?<![^\W_])@(?:{_BRACED_KEY}|{_BARE_KEY})
"""


def keys_in(text: str) -> list[str]:
    return [key for key, _ in _citations(text)]


def locate_keys(keys: Sequence[str], sources: Sequence[Source]) -> list[Mention]:
    """One mention for each of `keys`, with a place where the sources show one."""
    places: dict[str, list[Place]] = defaultdict(list)
    for source in sources:
        for key, match in _citations(source.text):
            places[key].append(Place(source, *match.span()))
    mentions = []
    for key, count in Counter(keys).items():
        found = places[key] or _anywhere(key, sources)
        if len(found) > count:
            # Only pandoc knows an indented code block from the body of a note or a list item.
            found = sorted(found, key=_is_indented)[:count]
        mentions += [Mention(key, place) for place in found] or [Mention(key)]
    return mentions


def locate_option(fault: Diagnostic, sources: Sequence[Source]) -> Diagnostic:
    """Place a fault at the setting, attribute or class that it names."""
    name = re.escape(fault.fields[0])
    for source in sources:
        if match := re.search(
            rf"(?m)^{name}(?=\s*:)|(?<=[\s{{]){name}(?==)|(?<=\.){name}(?=[\s}}])", source.text
        ):
            return fault._replace(place=Place(source, *match.span()))
    return fault


def _citations(text: str) -> Iterator[tuple[str, re.Match[str]]]:
    for match in re.finditer(_TOKENS, text):
        if key := match["bare"] or match["braced"]:
            yield key, match


def _anywhere(key: str, sources: Sequence[Source]) -> list[Place]:
    for source in sources:
        if (start := source.text.find(f"@{key}")) >= 0:
            return [Place(source, start, start + len(key) + 1)]
    return []


def _is_indented(place: Place) -> bool:
    return place.source.text.startswith(("    ", "\t"), place.start - place.column + 1)
