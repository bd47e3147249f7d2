"""Faults of stud walls: a stack that is overloaded, a joist that misses its studs, and a stud that is missing."""

from collections import Counter
from collections.abc import Hashable, Iterator
from itertools import pairwise

from ...calc.case import LENGTH_SLACK
from ...calc.walls.ldm.cases import WIDEST_BAY, joist_position
from ...checks.registry import lead_rule
from ...framing.bearings import Bearing
from ...framing.ids import WallId
from ...framing.record import Framing
from ...framing.walls.line import WallLine
from ...framing.walls.stud_wall import StudWall
from ...loads.solver import Loads
from ...model.members import Member
from ...units import show_length
from ..causes import Cause, Symptom, Traced, by_cause, sorted_into
from .linking import linked, places_in_plan

_BETWEEN_STUDS = (
    *("track.construction-load", "ldm.joist-offset", "ldm.strut", "ldm.shear", "ldm.flexure", "ldm.tie"),
    *("ldm.cantilever", "ldm.end-restraint"),
)
"""The rules for a load that does not land on a stud."""
OVERLOADS = ("stud.axial", "stud.combined", "ldm.bearing", *_BETWEEN_STUDS)
"""The rules that are answered by lining up a stack's studs, or by making it stronger."""
_OFF_A_STUD = (*_BETWEEN_STUDS, "ldm.seat-pullout", "track.splice")
"""The rules that no longer apply to a load once a stud is under it."""
_STACK = "stack "
"""Begins the seed of a stack's cause."""
_STUD_MISSING = 30.0
"""Inches. Nearly two bays at 16 in. A narrower bay has a stud out of place, and none missing."""
_ONE_LINE = 3.0
"""Inches. Joists of different floors whose middles are this near in plan are one line."""


def stacks(symptoms: list[Symptom], loads: Loads) -> Traced:
    """The overloads of walls that stand on each other in one line. Walls with no studs modelled are one cause."""
    overloads = [(one, one.site.wall) for one in symptoms if one.site.wall and one.check.rule in OVERLOADS]
    seeds = dict(_stack_seeds(loads.framing)) if overloads else {}
    traced: Traced = {}
    for one, wall in overloads:
        if wall.line.spacing and one.site.assumption.text:
            traced[one.check] = Cause("no studs", "no studs")
        else:
            first, seed = seeds[wall.line.id]
            traced[one.check] = Cause(("stack", first), seed, wall.line.member)
    return traced


def name_stacks(symptoms: list[Symptom], loads: Loads) -> Traced:
    """A stack that breaks several rules is named for what they have in common, once its checks are known."""
    traced: Traced = {}
    for found in by_cause(one for one in symptoms if one.cause.seed.startswith(_STACK)):
        if len({lead_rule(one.check.rule) for one in found}) > 1:
            headline = _stack_headline(found, loads.framing)
            traced |= {one.check: one.cause._replace(headline=headline) for one in found}
    return traced


def _stack_headline(found: list[Symptom], framing: Framing) -> str:
    walls = [(one.site.wall, one.site.place) for one in found if one.site.wall]
    offsets = [wall.offset(place) or 0 for wall, place in walls if isinstance(place, Bearing)]
    by = show_length(max(offsets), framing.settings["units"]) if any(offsets) else ""
    if by and all(one.check.rule in _BETWEEN_STUDS for one in found):
        return f"Studs stand up to {by} out of line with the loads on them"
    storeys = len({one.floor for one in found})
    text = "Stud wall overloaded" + (f" through {storeys} storeys" if storeys > 1 else "")
    return f"{text}, with loads up to {by} off its studs" if by else text


def _stack_seeds(framing: Framing) -> Iterator[tuple[WallId, tuple[WallId, str]]]:
    """For each wall, one wall that stands for its stack, and a seed that names the stack's lowest track."""

    def itself_and_under(wall: StudWall) -> set[WallId]:
        under = {foot.target for foot in wall.feet if isinstance(foot.target, WallId)}
        return {wall.line.id, *(key for key in under if framing.wall_lines[key].parallel(wall.line.direction))}

    for stack in linked(list(framing.stud_walls.values()), itself_and_under):
        lowest = [wall.line for wall in stack if len(itself_and_under(wall)) == 1] or [stack[0].line]
        pieces = (one for line in lowest for one in [t.member for t in line.tracks] or line.solids or line.members)
        seed = f"{_STACK}{min(piece.element.guid for piece in pieces)}"
        yield from ((wall.line.id, (stack[0].line.id, seed)) for wall in stack)


def _seat_of(one: Symptom) -> Bearing | None:
    """The seat that the check is about, if it is one for a load off a stud."""
    place = one.site.place
    return place if one.check.rule in _OFF_A_STUD and isinstance(place, Bearing) and place.seat else None


def _is_off(wall: StudWall, arrival: Bearing) -> bool:
    offset = wall.offset(arrival)
    return offset is not None and joist_position(offset, wall.flange) != "over the support"


def joists_off_studs(symptoms: list[Symptom], loads: Loads) -> Traced:
    """A joist that misses the studs of every wall under it is astray, if most joists on those walls do not."""
    framing = loads.framing
    on_walls = sorted_into(filter(_seat_of, symptoms), lambda one: one.site.place.member)
    flagged = {one.site.place.key for found in on_walls.values() for one in found if _is_under_the_seat(one)}
    astray = [joist for joist in on_walls if joist.id in framing.ends and _is_astray(framing, joist, flagged)]
    if not astray:
        return {}
    lines = places_in_plan([joist.body.centre for joist in astray], _ONE_LINE)
    traced: Traced = {}
    for line in linked(astray, lambda joist: [lines[joist.body.centre]]):
        ends = [(one.site.wall, one.site.place) for joist in line for one in on_walls[joist] if one.site.wall]
        by = show_length(max(wall.offset(end) or 0 for wall, end in ends), framing.settings["units"])
        headline = f"Joist is {by} off its studs" + (f" on {len(line)} floors" if len(line) > 1 else "")
        seed = f"astray {min(joist.element.guid for joist in line)}"
        for joist in line:
            cause = Cause(("astray", line[0]), seed, joist, headline=headline, off_studs=True)
            traced |= {one.check: cause for one in on_walls[joist]}
    return traced


def _is_under_the_seat(one: Symptom) -> bool:
    """The track fails under a seat that is beside a stud, though the LDM Guide counts that seat as over it."""
    wall = one.site.wall
    return one.check.rule == "track.construction-load" and wall is not None and bool(wall.offset(one.site.place))


def _is_astray(framing: Framing, joist: Member, flagged: set[Hashable]) -> bool:
    """Where it rests on one wall only, studs from above that miss in the same bay show that the wall is at fault."""
    ends = [(framing.stud_walls[end.target], end) for end in framing.ends[joist.id] if isinstance(end.target, WallId)]
    for wall, end in ends:
        off = Counter(_is_off(wall, one) for one in wall.arrivals if one.seat and one.key != end.key)
        if not (_is_off(wall, end) or end.key in flagged) or off[True] > off[False]:
            return False
        if len(ends) == 1 and any(one.post and _is_off(wall, one) for one in in_same_bay(wall, end.x)):
            return False
    return any(_is_off(wall, end) for wall, end in ends)


def in_same_bay(wall: StudWall, x: float) -> list[Bearing]:
    """The loads that land between the same two studs."""
    sides = wall.line.either_side(x)
    return [one for one in wall.arrivals if set(wall.line.either_side(one.x)) == set(sides)]


def _wide_bay(line: WallLine, x: float) -> tuple[float, float] | None:
    """Where the bay at a place starts and stops, if it is wider than an LDM may span."""
    near, far = line.either_side(x)
    if line.spacing or not near or not far or line.header_at(x) or abs(near.x - far.x) <= WIDEST_BAY + LENGTH_SLACK:
        return None
    return min(near.x, far.x), max(near.x, far.x)


def wide_bays(symptoms: list[Symptom], loads: Loads) -> Traced:
    """Studs that stand too far apart explain what fails between them. A stud that cannot carry leaves such a bay."""
    traced: Traced = {}
    on_walls = (one for one in symptoms if one.site.wall and one.site.location)
    for found in sorted_into(on_walls, lambda one: one.site.wall and one.site.wall.line.id).values():
        inside = [one for one in found if _is_in_wide_bay(one)]
        spacing = next((one for one in inside if one.check.rule == "ldm.wall"), None)
        faulty = next((one for one in inside if one.check.rule == "wall.stud"), None)
        if faulty:
            traced |= {one.check: faulty.cause._replace(off_studs=True) for one in inside}
        elif spacing:
            cause = spacing.cause._replace(headline=_too_far_apart(spacing, loads.framing), off_studs=True)
            traced |= {one.check: cause for one in inside}
    return traced


def _is_in_wide_bay(one: Symptom) -> bool:
    assert one.site.wall and one.site.location
    line = one.site.wall.line
    x = line.locate(one.site.location)[0]
    if one.check.rule == "wall.stud":
        return one.site.place is not None and _wide_bay(line, x) is not None
    if one.check.rule == "ldm.wall":
        return _wide_bay(line, x) is not None
    if one.check.rule not in _OFF_A_STUD or not (bay := _wide_bay(line, x)):
        return False
    return min(x - bay[0], bay[1] - x) > one.site.wall.flange


def _too_far_apart(spacing: Symptom, framing: Framing) -> str:
    assert spacing.site.wall
    line, width = spacing.site.wall.line, show_length(spacing.site.wall.bay, framing.settings["units"])
    middles = [(a.x + b.x) / 2 for a, b in pairwise(line.heads)]
    if sum(_wide_bay(line, x) is not None for x in middles) == 1 and spacing.site.wall.bay >= _STUD_MISSING:
        return f"Stud missing from a bearing wall, leaving a gap of {width}"
    return f"Studs of a bearing wall are up to {width} apart"
