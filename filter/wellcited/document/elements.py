"""Panflute's elements, without the command line and the YAML reader that `import panflute` brings."""

from typing import TYPE_CHECKING

from wellcited.system.submodule import import_alone

__all__ = ["pf"]

if TYPE_CHECKING:
    import panflute.elements as pf
else:
    pf = import_alone("panflute", "elements")
