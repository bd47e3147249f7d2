"""The levels at which a column is loaded and held, and the lengths of it that lie between them."""

from collections.abc import Iterator
from typing import NamedTuple

from ..framing.ids import CarrierId
from ..model.members import Member, MemberId
from ..model.rolled import cut_of
from .carriers.carried import PlacedLoad
from .load import Load, total
from .solver import Loads

_ONE_LEVEL = 30.0
"""Inches. Beams whose tops lie within this of the highest are of one floor."""
_ON_THE_CAP = 2.0
"""Inches. A member whose underside is this near a column's top rests on it, and not on its side."""
_ALONG_AN_AXIS = 0.5
"""The cosine of 60 degrees. A beam that is turned further from an axis of the column does not hold it that way."""
_CARRIES_FLOOR = 0.1
"""Kips of live load. A beam that brings as much is part of a floor, which holds the column both ways."""

Pair = tuple[float, float]
"""Along the column's depth, which bends it about x, and across that."""


class FaceLoad(NamedTuple):
    """A reaction, and the side that it comes from, as the parts of a unit vector. One on the cap has (0, 0)."""

    load: Load
    side: Pair


class ColumnLevel(NamedTuple):
    """`holds` says whether it braces the column against buckling about x, and about y."""

    z: float
    loads: tuple[FaceLoad, ...]
    holds: tuple[bool, bool]

    @property
    def load(self) -> Load:
        return total(one.load for one in self.loads)


def _depth_direction(column: Member) -> Pair:
    (c, s), cut = column.body.direction, cut_of(column)
    return (c, s) if cut is None or cut.turned else (-s, c)


def _is_anchored(loads: Loads, member: Member) -> bool:
    """A bracket, or a beam with a loose end, moves with the column that carries it."""
    beam = loads.framing.beams.get(member.id)
    return beam is None or len(beam.holders) > 1


def _framed_in(loads: Loads, column: Member, placed: PlacedLoad) -> tuple[float, FaceLoad, tuple[bool, bool]]:
    """The level of one load, its side, and the ways in which its member holds the column."""
    top, bearing = column.body.top, placed.bearing
    if bearing is None or bearing.member.kind not in ("girder", "joist_girder", "joist"):
        held = bearing is None or bearing.member.kind == "slab"
        return top, FaceLoad(placed.load, (0.0, 0.0)), (held, held)
    member, (u, v) = bearing.member, _depth_direction(column)
    (c, s), (x, y, _), (cx, cy, _) = member.body.direction, member.body.centre, column.body.centre
    if c * (x - cx) + s * (y - cy) < 0:
        c, s = -c, -s
    along, across = c * u + s * v, s * u - c * v
    floor = placed.load.live >= _CARRIES_FLOOR
    holds = floor or abs(along) >= _ALONG_AN_AXIS, floor or abs(across) >= _ALONG_AN_AXIS
    holds = holds if _is_anchored(loads, member) else (False, False)
    place = member.body.to_local(cx, cy, 0)[0]
    passes_over = _ONE_LEVEL < place < member.body.shape.size[0] - _ONE_LEVEL
    if bearing.point[2] > top - _ON_THE_CAP:
        return top, FaceLoad(placed.load, (0.0, 0.0)), holds
    z = min(bearing.point[2] if bearing.seat else member.body.top, top)
    return z, FaceLoad(placed.load, (0.0, 0.0) if passes_over else (along, across)), holds


def levels_of(loads: Loads, column: Member) -> list[ColumnLevel]:
    """From the top down."""
    framed_in = (_framed_in(loads, column, one) for one in loads.carried[column.id].loads)
    arrivals = sorted(framed_in, key=lambda one: -one[0])
    levels: list[ColumnLevel] = []
    for z, load, (x, y) in arrivals:
        if levels and levels[-1].z - z <= _ONE_LEVEL:
            z, before, (held_x, held_y) = levels.pop()
            levels.append(ColumnLevel(z, (*before, load), (x or held_x, y or held_y)))
        else:
            levels.append(ColumnLevel(z, (load,), (x, y)))
    return levels


def _is_column(loads: Loads, key: CarrierId) -> bool:
    return key in loads.graph.nodes and loads.graph.nodes[key].kind == "column"


def column_under(loads: Loads, key: CarrierId) -> Member | None:
    below = (foot.target for foot in loads.graph.nodes[key].bearings if not loads.is_stranded(foot))
    return next((loads.graph.nodes[one].member for one in below if one and _is_column(loads, one)), None)


def column_over(loads: Loads, key: CarrierId) -> Member | None:
    feet = (foot for foot in loads.graph.bearings_on.get(key, ()) if not loads.is_stranded(foot))
    return next((foot.member for foot in feet if _is_column(loads, foot.source)), None)


def stack_of(loads: Loads, key: CarrierId) -> list[Member]:
    """The columns that stand one on another with this one, from the top down."""
    if not _is_column(loads, key):
        return []
    stack = [loads.graph.nodes[key].member]
    while (upper := column_over(loads, stack[0].id)) and upper not in stack:
        stack.insert(0, upper)
    while (lower := column_under(loads, stack[-1].id)) and lower not in stack:
        stack.append(lower)
    return stack


def braced_levels(loads: Loads, key: MemberId) -> Iterator[list[float]]:
    """Where a column's stack is held about x, and then about y. Its foot and its head are, but a splice is not."""
    stack = stack_of(loads, key)
    levels = [level for column in stack for level in levels_of(loads, column)]
    for axis in (0, 1):
        yield sorted({stack[0].body.top, stack[-1].body.bottom, *(level.z for level in levels if level.holds[axis])})
