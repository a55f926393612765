"""The works that `extract` and `convert` take from their arguments."""

from __future__ import annotations

from wellcited.checks.rules.keys import unknown_keys
from wellcited.checks.runner import in_reading_order
from wellcited.cli.console import Console
from wellcited.core.messages import Message, WellcitedError
from wellcited.project.discovery import find_inputs
from wellcited.project.units import Request, Unit, library_of, open_units
from wellcited.system.files import configured_sandbox, read_file


def select(request: Request, console: Console) -> Unit:
    """One document, or else all the bibliographies as one. Whatever could not be read is told on stderr."""
    documents, bibliographies = find_inputs(request.paths, configured_sandbox())
    units = [unit for unit in open_units(request) if unit.manuscript] if documents else []
    if len(units) > 1:
        names = ", ".join(unit.title for unit in units)
        raise WellcitedError(Message("give one document at a time, not {names}", names=names))
    if not units and not bibliographies:
        raise WellcitedError(Message("found no bibliography in {names}", names=", ".join(request.paths)))
    if units:
        unit = units[0]
    else:
        names_read = [each.path for each in bibliographies]
        unit = Unit(names_read[0], library_of(map(read_file, names_read)), names_read)
    console.spare(unit.file_names())
    _report_losses(unit, console)
    return unit


def _report_losses(unit: Unit, console: Console) -> None:
    library, manuscript = unit.library, unit.manuscript
    faults = [*library.faults, *(fault for entry in unit.cited() for fault in entry.faults)]
    if manuscript:
        faults += unknown_keys(manuscript.mentions, library)
    if not manuscript or manuscript.cites_all:
        faults += library.stray_faults()
    console.diagnostics(in_reading_order(faults))
