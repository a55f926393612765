"""Import one module of a package without running the package's `__init__`."""

from __future__ import annotations

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec, module_from_spec
from types import ModuleType, SimpleNamespace
from typing import cast


def import_alone(package: str, module: str) -> ModuleType:
    """The `__init__` of panflute or bibtexparser takes longer than we take over an article's references.

    The module is loaded under a package name of our own, so a host program's copy is not touched.
    """
    installed = find_spec(package)
    if installed is None:
        raise ModuleNotFoundError(f"No module named {package!r}")
    bare = ModuleSpec(f"_wellcited_{package}", None, is_package=True)
    bare.submodule_search_locations = installed.submodule_search_locations
    sys.modules.setdefault(bare.name, module_from_spec(bare))
    return import_module(f"{bare.name}.{module}")


class _Unheard:
    """A logger that drops whatever it is told."""

    def __getattr__(self, name: str) -> Callable[..., None]:
        return lambda *_, **__: None


def import_without_logging(package: str, module: str) -> ModuleType:
    """The same, for a module that logs. Loading `logging` would add a twentieth to the filter's time."""
    if "logging" in sys.modules:
        loaded = import_alone(package, module)
        loaded.logger.disabled = True
        return loaded
    sys.modules["logging"] = cast(ModuleType, SimpleNamespace(getLogger=lambda _: _Unheard()))
    try:
        return import_alone(package, module)
    finally:
        del sys.modules["logging"]
