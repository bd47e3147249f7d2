"""A floor's vibration under walking (Design Manual 8, step 12)."""

from ....calc.findings import Finding
from ....calc.joists import design
from ....calc.joists import vibration as modes
from ....calc.joists.chords import Chords
from ....calc.joists.loads import (
    JoistCase,
)
from ....calc.workings import Work
from ....units import amount, length
from ...registry import finding, rule, unchecked
from .inputs import joist_design

_NARROW_FLOOR = 1.5
"""A warning gives the floor's width as a cause where it is under this many times the joist's span."""


def _responses(work: Work, case: JoistCase, chords: Chords) -> tuple[modes.Response, modes.Response, str]:
    """The mode with the greatest acceleration, the one with the lowest frequency, and what moves in the former."""
    joists = modes.joist_mode(work, case, chords)
    if case.girder is None:
        return joists, joists, "joists"
    combined = modes.combined_mode(work, case.girder)
    if combined.acceleration > joists.acceleration:
        return combined, combined, "joists and their girder"
    return joists, combined, "joists"


@rule(
    "joist.vibration",
    title="Floor may feel lively underfoot",
    clause="Design Manual 3.4; 8, step 12",
    trade="Structural",
    advice="Stiffen the joists or their girder, thicken the slab, or set the damping that the partitions give.",
)
def vibration(case: JoistCase) -> Finding:
    """Warns where walking gives a peak acceleration over 0.5% of gravity, by AISC Design Guide 11. On a steel girder
    the combined mode of joists and girder is checked as well; where the girder's stiffness is not known, the joists
    alone can warn but cannot pass. Nor can a floor under 3 Hz, where the method ends. Beside the open side of a
    mezzanine or an atrium, the panel that vibrates is half as wide."""
    found = joist_design(case, needs_adequate_chords=True)
    if isinstance(found, Finding):
        return found
    work = found.work
    worst, lowest, shaken = _responses(work, case, found.chords)
    limit = work.given("ao", modes.ACCELERATION_LIMIT, "%", "Permitted acceleration, over g", f"{design.STEP} 12")
    text = (
        f"Walking shakes the {shaken} at {amount(worst.acceleration, '%')} of gravity and "
        f"{amount(worst.frequency, 'Hz')}, with {amount(100 * case.damping, '%')} damping; "
        f"the limit is {amount(limit, '%')}."
    )
    if worst.acceleration > limit:
        if case.interior_edge:
            text += " The joist is beside an open edge, where less of the floor moves with it."
        elif case.floor_width and case.floor_width < _NARROW_FLOOR * case.span:
            text += f" The floor is only {length(case.floor_width)} wide, which leaves little mass to move."
        return finding("warning", text, work, worst.acceleration, limit, "%", frequency_hz=lowest.frequency)
    if case.girder_unknown:
        text += " That leaves out the girder, whose stiffness is not known."
        return unchecked(text, work, frequency_hz=lowest.frequency)
    if lowest.frequency < modes.LEAST_FREQUENCY:
        text += f" The method is not meant for floors under {amount(modes.LEAST_FREQUENCY, 'Hz')}."
        return unchecked(text, work, frequency_hz=lowest.frequency)
    return finding("pass", text, work, worst.acceleration, limit, "%", frequency_hz=lowest.frequency)
