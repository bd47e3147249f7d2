"""An L-shaped apartment block: four storeys on cold-formed walls, over a steel podium. `plan` has a sketch.

It has a corridor that turns a corner, a lift and a stair in block shafts, balconies on posts, and a top storey that is
set back on two sides, behind a paved terrace.
"""

from collections.abc import Collection
from dataclasses import replace

from ..building import Building
from ..encoding import Encoding
from .core import add_core
from .fit_out import add_fit_out
from .frame import POCKET_SEAT, add_frame
from .podium import add_podium

__all__ = ["ENCODING", "FAULTS", "apartments"]

ENCODING = Encoding(unit="in", naming="revit")

_LOST_COLUMN = "L1 column S1"
_LOST_STUD = "L3 wall Dn/S13"
_SHORT_JOIST = "L4 joist west 528"
_LIGHT_JOIST = "L5 joist south 864"

FAULTS = {
    _LOST_COLUMN: "The podium's column was taken out for a driveway, and two girders still end where it stood.",
    _LOST_STUD: "The stud was taken out for a riser, from under a joist and a stud of the wall above.",
    _SHORT_JOIST: "The joist was detailed for a stud wall, and bears 3 in in its pocket in the lift's block wall.",
    _LIGHT_JOIST: "The joist kept the designation of the floor below, though it carries the paved terrace.",
}


def apartments(faults: bool | Collection[str] = True) -> Building:
    """The block with all its `FAULTS`, none, or those whose keys are given.

    - L1 column S1 is missing from under two girders.
    - L3 wall Dn has a stud missing under a joist.
    - L4 joist west 528 bears 3 in on block.
    - L5 joist south 864 is designated for a room, and lies under the terrace.
    """
    wrong = set(FAULTS if faults else ()) if isinstance(faults, bool) else set(faults)
    if unknown := wrong - FAULTS.keys():
        raise ValueError(f"the apartment block has no fault at {min(unknown)}")
    building = Building("Apartments")
    add_podium(building)
    add_core(building)
    add_frame(building, {_SHORT_JOIST: replace(POCKET_SEAT, bearing=3)} if _SHORT_JOIST in wrong else {})
    add_fit_out(building)
    for key in wrong & {_LOST_COLUMN, _LOST_STUD}:
        building.remove(key)
    if _LIGHT_JOIST in wrong:
        building[_LIGHT_JOIST].name = building[_LIGHT_JOIST.replace("L5", "L4")].name
    return building
