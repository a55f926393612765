"""One self-contained page that an editor can send to an author: no script, and nothing fetched."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from html import escape

from wellcited.checks.registry import all_rules
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.messages import Message
from wellcited.csl.output import to_html
from wellcited.report.language import translate
from wellcited.report.presentation import (
    GRAVEST_FIRST,
    counts_by_code,
    cure_of,
    excerpt,
    position,
    severity_name,
    totals,
    visible,
)
from wellcited.report.section import Section

_POLICY = "default-src 'none'; style-src 'unsafe-inline'"


def as_html(sections: Sequence[Section], lang: str) -> str:
    return "".join(f"{line}\n" for line in _Page(lang).lines(sections))


def _text(text: str) -> str:
    return escape(visible(text))


class _Page:
    def __init__(self, lang: str) -> None:
        self.lang = lang
        self.anchors: set[str] = set()

    def say(self, message: Message) -> str:
        return _text(translate(message, self.lang))

    def lines(self, sections: Sequence[Section]) -> Iterator[str]:
        title = self.say(Message("Check of the references"))
        with open(os.path.join(os.path.dirname(__file__), "page.css"), encoding="utf-8") as file:
            css = file.read()
        yield f'<!DOCTYPE html>\n<html lang="{self.lang}">\n<head>\n<meta charset="utf-8">'
        yield '<meta name="viewport" content="width=device-width, initial-scale=1">'
        yield f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
        yield f"<title>{title}</title>\n<style>\n{css}</style>\n</head>\n<body>\n<main>\n<h1>{title}</h1>"
        diagnostics = [each for section in sections for each in section.diagnostics]
        yield from self.summary(diagnostics)
        if diagnostics and any(section.references for section in sections):
            yield '<input type="checkbox" id="only-flagged">'
            label = self.say(Message("Show only the references with a problem"))
            yield f'<label for="only-flagged">{label}</label>'
        for section in sections:
            yield from self.section(section)
        yield "</main>\n</body>\n</html>"

    def summary(self, diagnostics: Sequence[Diagnostic]) -> Iterator[str]:
        yield f'<p class="totals">{self.say(totals(diagnostics))}</p>'
        if not diagnostics:
            return
        yield '<table class="summary">'
        for severity, code, count in counts_by_code(diagnostics):
            yield (
                f'<tr class="{severity}"><td class="count">{count}</td>'
                f'<td><a href="#{severity}-{code}">{self.say(all_rules()[code].title)}</a> <span class="tag">'
                f'<b class="severity">{self.say(severity_name(severity))}</b> <code>{code}</code>'
                "</span></td></tr>"
            )
        yield "</table>"

    def section(self, section: Section) -> Iterator[str]:
        if not section.diagnostics and not section.references:
            return
        by_key: dict[str | None, list[Diagnostic]] = {key: [] for key, _ in section.references}
        others: list[Diagnostic] = []
        for each in section.diagnostics:
            by_key.get(each.key, others).append(each)
        yield "<section>"
        yield f"<h2>{_text(section.title) or self.say(Message('References'))}</h2>"
        # What cannot be printed at all comes first; notes on entries that nobody cites come last.
        yield from self.problems([each for each in others if each.severity != "info"])
        yield '<ul class="references">'
        for key, reference in section.references:
            yield from self.reference(key, visible(to_html(reference)), by_key.pop(key, []))
        yield "</ul>"
        yield from self.problems([each for each in others if each.severity == "info"])
        yield "</section>"

    def reference(self, key: str, printed: str, diagnostics: Sequence[Diagnostic]) -> Iterator[str]:
        state = counts_by_code(diagnostics)[0][0] if diagnostics else "sound"
        marks = "".join(f" {mark}" for each in diagnostics for mark in self.marks(each))
        yield f'<li class="reference {state}"><code class="key">{_text(key)}</code>'
        yield f'<div class="printed" dir="auto">{printed}{marks}</div>'
        yield from self.problems(diagnostics)
        yield "</li>"

    def marks(self, diagnostic: Diagnostic) -> Iterator[str]:
        if diagnostic.code == "missing-field":
            gaps: Sequence[str] = ["/".join(diagnostic.fields)]
        else:
            gaps = diagnostic.fields if diagnostic.code == "style-gap" else ()
        for gap in gaps:
            missing = self.say(Message("missing: {field}", field=gap))
            yield f'<mark class="{diagnostic.severity}">{missing}</mark>'

    def problems(self, diagnostics: Sequence[Diagnostic]) -> Iterator[str]:
        if diagnostics:
            yield '<ul class="problems">'
            for each in sorted(diagnostics, key=lambda each: GRAVEST_FIRST.index(each.severity)):
                yield from self.problem(each)
            yield "</ul>"

    def problem(self, diagnostic: Diagnostic) -> Iterator[str]:
        severity = diagnostic.severity
        anchor = f"{severity}-{diagnostic.code}"
        yield f'<li class="{severity}"' + (">" if anchor in self.anchors else f' id="{anchor}">')
        self.anchors.add(anchor)
        name = self.say(severity_name(severity))
        yield f'<p><b class="severity">{name}</b> {self.say(diagnostic.message)}</p>'
        if cure := cure_of(diagnostic):
            yield f'<p class="cure">{self.say(cure)}</p>'
        where = ""
        if place := diagnostic.place:
            where = f"{_text(position(place))} · "
            before, marked, after = map(escape, excerpt(place))
            if marked:
                yield f"<pre>{before.lstrip()}<u>{marked}</u>{after}</pre>"
        yield f'<p class="place">{where}{diagnostic.code}</p></li>'
