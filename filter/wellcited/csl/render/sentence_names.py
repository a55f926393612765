"""A work's authors as a sentence names them, whatever kind of style the citation is in."""

from __future__ import annotations

from wellcited.csl.pieces import Text
from wellcited.csl.render.compiler import Compiler
from wellcited.csl.render.context import Context, Scope
from wellcited.csl.style.xmltree import parse_xml
from wellcited.csl.work import Work

_AUTHOR = parse_xml(
    """<macro>
  <names variable="author">
    <name form="short" and="text" et-al-min="3" et-al-use-first="1"/>
    <substitute>
      <names variable="editor"/><names variable="translator"/><text variable="title" form="short"/>
      <text term="anonymous" text-case="capitalize-first"/>
    </substitute>
  </names>
</macro>""",
    "",
)[0]
_SCOPES = {in_sentence: Scope({}, in_sentence=in_sentence) for in_sentence in (False, True)}


def plain_author(compiler: Compiler, work: Work, in_sentence: bool) -> Text:
    """The family names, for a style whose citations have none."""
    return compiler.render(_AUTHOR, Context(work, _SCOPES[in_sentence]))
