"""What every joist rule starts from: the loads and chords, or the reason that they are not known."""

from typing import NamedTuple

from ....calc.findings import Finding
from ....calc.joists.chords import Chords, choose_chords
from ....calc.joists.loads import JoistCase, LineLoads, line_loads
from ....calc.workings import Work
from ....units import length
from ...registry import unchecked

NO_TRIBUTARY = "The tributary width is not known, so neither is the load that the floor brings."


class JoistDesign(NamedTuple):
    work: Work
    loads: LineLoads
    chords: Chords


def not_checked(case: JoistCase, reason: str) -> Finding:
    work = Work(case)
    work.take(D="depth", L="span")
    return unchecked(reason, work)


def other_series(case: JoistCase) -> Finding:
    name = f"{case.designation.text} is" if case.designation else "This is"
    return not_checked(
        case, f"{name} not an Ecospan joist. The setting joists.convert_other_series checks it as a conversion."
    )


def joist_design(case: JoistCase, *, needs_adequate_chords: bool = False) -> JoistDesign | Finding:
    """The loads and chords to check, or the unchecked finding that says why there are none.

    With `needs_adequate_chords`, estimated chords that fail in flexure or deflection count as none.
    """
    if not case.ecospan:
        return other_series(case)
    loads = line_loads(case)
    if loads is None or case.tributary is None:
        return not_checked(case, NO_TRIBUTARY)
    chords = choose_chords(case, loads)
    if chords is None:
        return not_checked(case, f"A depth of {length(case.depth)} leaves no room for the two chords.")
    if needs_adequate_chords and chords.estimated and not chords.adequate:
        return not_checked(case, "This depends on the chords, and no estimate meets both flexure and deflection.")
    return JoistDesign(Work(case), loads, chords)
