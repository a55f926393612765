"""What a style would print of an item, if the item had it."""

from __future__ import annotations

from wellcited.csl.compiler import compiler_for
from wellcited.csl.facts import FIRST
from wellcited.csl.style import Style
from wellcited.csl.textcase import Casing
from wellcited.csl.work import COMPUTED_VARIABLES, Work
from wellcited.richtext import Item


def empty_variables(style: Style, item: Item, lang: str | None) -> list[str]:
    """The variables that the entry, or else the first note, tries to print but finds empty, in order.

    Names that a substitute made up for do not count, nor variables that a condition steered around.
    """
    compiler = compiler_for(style, lang)
    work = Work(item, compiler.table, Casing())
    if style.has_bibliography:
        plan = compiler.plan(compiler.bibliography_layout, work.facts)
    else:
        plan = compiler.plan(compiler.citation_layout, work.facts | FIRST)
    return [variable for variable in plan.missed if variable not in COMPUTED_VARIABLES]
