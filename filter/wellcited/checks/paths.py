"""Checking documents, bibliographies and folders."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from functools import cache, partial
from typing import NamedTuple

from wellcited.checks.profiles.profile import DEFAULT_PROFILE, Profile, built_in, load_profile
from wellcited.checks.runner import check_library, fingerprint, in_reading_order, without_ignored
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.messages import WellcitedError
from wellcited.core.progress import Progress
from wellcited.csl.style.parsing import Style
from wellcited.project.discovery import identity
from wellcited.project.stylefinder import load_style
from wellcited.project.units import OnError, Request, Unit, open_units, stop
from wellcited.system.files import Files

Checked = tuple[Unit, list[Diagnostic]]


class Options(NamedTuple):
    """A `profile` or `style` overrides the documents' own, and `ignore` adds to theirs."""

    profile: Profile | None = None
    style: Style | None = None
    ignore: Sequence[str] = ()
    info: bool = False
    suggest: bool = False
    progress: Progress | None = None

    def style_of(self, unit: Unit) -> Style:
        return self.style or (unit.manuscript.style() if unit.manuscript else load_style(None, Files()))


def profile_of(unit: Unit) -> Profile:
    if unit.manuscript:
        return load_profile(unit.manuscript.settings.profile, unit.manuscript.files)
    return built_in(DEFAULT_PROFILE)


def check_paths(
    paths: Iterable[str | os.PathLike[str]],
    *,
    profile: str | None = None,
    ignore: Sequence[str] = (),
    info: bool = False,
) -> list[Diagnostic]:
    options = Options(
        load_profile(profile, Files()) if profile else None, ignore=ignore, info=info, suggest=info
    )
    checked = check_units(Request([os.fspath(path) for path in paths]), options)
    return [each for _, found in checked for each in found]


def check_units(request: Request, options: Options, on_error: OnError = stop) -> list[Checked]:
    checked = []
    for unit in open_units(request, on_error, options.progress):
        try:
            checked.append((unit, check_unit(unit, options)))
        except WellcitedError as error:
            on_error(error)
    return _each_fault_once(checked)


def check_unit(unit: Unit, options: Options) -> list[Diagnostic]:
    ignore = [*options.ignore, *unit.ignore]
    run = partial(
        check_library,
        unit.library,
        options.profile or profile_of(unit),
        ignore=ignore,
        info=options.info,
        suggest=options.suggest,
        style=options.style_of(unit) if options.info or options.suggest else None,
        lang=unit.lang,
        prose=unit.manuscript.prose if unit.manuscript else str,
        progress=options.progress,
    )
    found = []
    if manuscript := unit.manuscript:
        found += without_ignored(manuscript.faults, ignore)
        found += run(mentions=manuscript.mentions, cites_all=manuscript.cites_all)
    if unit.whole:
        found += [each for each in run() if each.place and each.place.source.name in unit.whole]
    return in_reading_order(found)


def _each_fault_once(checked: Sequence[Checked]) -> list[Checked]:
    """Documents may share a bibliography: a fault goes to the first that it matters to."""
    file_of = cache(identity)
    cited = {
        (file_of(entry.place.source.name), entry.key)
        for unit, _ in checked
        if unit.manuscript
        for entry in unit.cited()
    }
    owners: dict[tuple[object, ...], Diagnostic] = {}
    for unit, found in checked:
        for each in found:
            file = file_of(each.place.source.name if each.place and each.place.source.text else unit.title)
            mark = (file, *fingerprint(each))
            is_new = mark not in owners or (owners[mark].unused and not each.unused)
            if is_new and not (each.code == "unused-entry" and (file, each.key) in cited):
                owners[mark] = each
    kept = set(map(id, owners.values()))
    return [(unit, [each for each in found if id(each) in kept]) for unit, found in checked]
