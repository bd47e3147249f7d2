"""Fixes that put back a stud that is missing from a wall's spacing, or that cannot carry."""

from collections.abc import Iterator
from itertools import pairwise
from statistics import median_low

from ....calc.case import LENGTH_SLACK
from ....calc.walls.ldm.cases import WIDEST_BAY
from ....framing.ids import WallId
from ....framing.walls.stud_wall import StudWall
from ....units import length
from ...proposals.request import FixRequest, Proposals
from ...proposals.steps import Proposal, remodel
from ...proposals.words import between, the
from .studs import new_stud

_ON_THE_SPACING = 1.0
"""Inches. A bay that is this near a whole number of the usual ones has lost the studs between."""
_MOST_MISSING = 2
"""A bay that lacks more studs than this was left so on purpose, or is an opening with no header."""


def _gaps(wall: StudWall) -> Iterator[tuple[float, float]]:
    """Where a stud is missing from an even spacing, and that spacing."""
    bays = [(a.x, b.x - a.x) for a, b in pairwise(wall.line.posts)]
    usual = median_low(width for _, width in bays) if bays else 0.0
    for start, width in bays if 0 < usual <= WIDEST_BAY + LENGTH_SLACK else ():
        parts = round(width / usual)
        if parts <= _MOST_MISSING + 1 and abs(width - parts * usual) <= _ON_THE_SPACING:
            yield from ((start + width * i / parts, usual) for i in range(1, parts))


def put_back_studs(request: FixRequest) -> Proposals:
    """A missing stud overloads its own wall, and through its neighbours the wall below."""
    sites = [site for site in request.sites if site.wall and site.location]
    keys = (key for site in sites if site.wall for key in (site.wall.line.id, *site.wall.bearing_above))
    steps, spacings = [], []
    for key in sorted({key for key in keys if isinstance(key, WallId)}):
        wall = request.framing.stud_walls[key]
        if wall.line.spacing or wall.line.stud_faults:
            continue
        faults = [wall.line.locate(site.location)[0] for site in sites if site.location]
        for x, spacing in _gaps(wall):
            if any(abs(x - at) <= spacing + _ON_THE_SPACING for at in faults) and (step := new_stud(wall, x)):
                steps.append(step)
                spacings.append(spacing)
    if steps:
        yield Proposal(
            f"Put back {the(len(steps), 'missing stud')}, on the wall's spacing of {between(spacings)}.", steps
        )


def replace_studs(request: FixRequest) -> Proposals:
    """A stud that is short, turned, out of its track or too light gives way to one like its neighbours."""
    wall, unsound = request.sites[0].wall, {site.members[0] for site in request.sites}
    assert wall
    if not (faults := [one for one in wall.line.stud_faults if one.extent == "one" and one.stud in unsound]):
        return
    copies = [step for fault in faults if (step := new_stud(wall, fault.x))]
    if len(copies) < len(faults) or any(step.member.element is one.stud.element for one in faults for step in copies):
        yield None
        return
    height = length(copies[0].member.body.shape.size[2])
    text = (
        f"Replace {the(len(faults), 'stud')} with {'one' if len(faults) == 1 else 'ones'} like the next, {height} long"
    )
    steps = [*(remodel(fault.stud, "delete") for fault in faults), *copies]
    yield Proposal(f"{text}, square to the wall and tight in both tracks.", steps, "Cold-formed framing")
