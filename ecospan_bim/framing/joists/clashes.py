"""What a joist runs through between its supports."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
import shapely

from ...calc.services.openings import WEB_THICKNESS
from ...model.index import boxes_of, overlapping
from ...model.members import Joist, Member, MemberId, Wall
from ...model.shapes.interference import Interference, close_pairs, loose_body, prism
from ...model.shapes.joist_envelope import ASSUMED_CHORD, assumed_envelope, modelled_envelope
from ...model.shapes.joist_form import joist_form
from ...model.shapes.solid import Body, Floats, Point, Shape, per_shape_and_arguments
from ..lines import SOLID_MATERIALS, is_bent
from ..obstacles import is_main_beam, is_main_column
from ..seats.seat import Seat
from ..walls.line import WallLine
from .span import Span

Obstacle = Literal["girder", "joist", "column", "bearing wall", "wall"]
"""A plain "wall" is of block or concrete, and the model says that it does not bear."""

DEEPEST_LINE = 72.0
"""Inches. A joist that is drawn as a line is taken to be no deeper."""
_PAST_CENTRE, _PAST_FACE = 9.0, 3.0
"""Inches from a support's centreline, and from its face, within which the seat's own rules hold instead."""
_AT_THE_END = 3.0
"""Inches. A column this near to where a joist's reaction lands is part of that connection."""
_FRAMES_IN = 1.0
"""Inches. A beam that stops no further than this past a joist's chords frames into the joist."""
_CROSSWISE = 0.26
"""The sine of 15 degrees. A member that is turned less runs along the joist."""
_IN_OPENING = 0.05
"""Inches. An opening is often drawn exactly as thick as its wall."""


@dataclass(frozen=True)
class JoistClash:
    """`x` runs along the joist. For a stud wall, `other` is one piece."""

    joist: Joist
    other: Member
    obstacle: Obstacle
    x: float
    point: Point


class WallsOf(NamedTuple):
    """How to tell the stud walls that a member is a piece of, and whether such a wall carries load."""

    lines: Callable[[Member], list[WallLine]]
    carries: Callable[[WallLine], bool]


def joist_clashes(
    spans: Sequence[Span], members: Sequence[Member], walls: WallsOf, tolerance: float
) -> dict[MemberId, tuple[JoistClash, ...]]:
    """One clash for each member or stud wall that reaches further than the tolerance into a joist."""
    placed = [(span, room) for span in spans if (room := _room_in_span(span, tolerance))]
    rooms, interference = [room for _, room in placed], Interference()
    a, b = overlapping(np.array([room.box for room in rooms]), boxes_of(members))
    found: dict[MemberId, dict[object, JoistClash]] = defaultdict(dict)
    for i, j in close_pairs(rooms, [member.body for member in members], a, b):
        (span, room), other = placed[i], members[j]
        obstacle = None if other is span.joist else _obstacle(other, walls)
        if obstacle is None or _is_connected(span, other, walls):
            continue
        if len(points := _outside_openings(interference.points(room, _structure_of(other)), other)):
            clash, lines = _clash(span.joist, other, obstacle, points), walls.lines(other)
            found[span.joist.id].setdefault(lines[0].id if lines else other.id, clash)
    return {key: tuple(sorted(some.values(), key=lambda one: (one.x, one.other.id))) for key, some in found.items()}


def _clash(joist: Joist, other: Member, obstacle: Obstacle, points: Floats) -> JoistClash:
    x, y, z = ((points.min(axis=0) + points.max(axis=0)) / 2).tolist()
    along = joist.body.to_local(x, y, z)[0]
    return JoistClash(joist, other, obstacle, round(along, 2), (x, y, z))


def _obstacle(member: Member, walls: WallsOf) -> Obstacle | None:
    """Partitions are built around the joists, and light steel is fixed to them."""
    if not len(member.body.shape.faces):
        return None
    if isinstance(member, Joist):
        return "joist" if member.kind == "joist" else "girder"
    if isinstance(member, Wall) and member.material in SOLID_MATERIALS and not member.partition:
        return "wall" if member.load_bearing is False else "bearing wall"
    if (isinstance(member, Wall) and member.load_bearing) or any(map(walls.carries, walls.lines(member))):
        return "bearing wall"
    if is_main_column(member):
        return "column"
    return "girder" if is_main_beam(member) and not walls.lines(member) else None


def _is_connected(span: Span, other: Member, walls: WallsOf) -> bool:
    """Whether the two are meant to meet: it holds the joist, frames into it, or is the same joist again."""
    supports = [member for seat in span.seats for member in (seat.support, *seat.others) if member]
    own_walls = {line.id for member in supports for line in walls.lines(member)}
    if other in supports or any(line.id in own_walls for line in walls.lines(other)):
        return True
    if other.kind == "column":
        return any(_is_beside(other.body, seat.point) for seat in span.seats)
    if other.kind not in ("girder", "joist", "joist_girder"):
        return False
    (c, s), (u, v) = span.joist.body.direction, other.body.direction
    if abs(c * v - s * u) < _CROSSWISE:
        return other.kind == "joist"  # That is for the rule on duplicates.
    return _stops_at(span.joist, other.body)


def _is_beside(body: Body, point: Point) -> bool:
    (x, y, _), (length, width, _) = body.to_local(*point), body.shape.size
    return max(-x, x - length, -y, y - width) < _AT_THE_END


def _stops_at(joist: Joist, beam: Body) -> bool:
    length, width, _ = beam.shape.size
    ends = [joist.body.to_local(*beam.to_world(x, width / 2, 0))[1] - joist.form.y for x in (0, length)]
    return not is_bent(beam) and min(map(abs, ends)) < joist.body.shape.size[1] / 2 + _FRAMES_IN


def _structure_of(member: Member) -> Body:
    """A straight wall without its finishes, which are cut around a joist. Any other member is whole."""
    body = member.body
    finish = max(member.finishes) if isinstance(member, Wall) and not is_bent(body) else 0.0
    if not 0 < 2 * finish < body.shape.size[1]:
        return body
    return Body(_thinner(body.shape, finish), body.to_world(0, finish, 0), body.direction)


@per_shape_and_arguments
def _thinner(shape: Shape, each_side: float) -> Shape:
    return Shape(shape.vertices * (1, 1 - 2 * each_side / shape.size[1], 1), shape.faces)


def _outside_openings(points: Floats, member: Member) -> Floats:
    """A wall's solid is whole, and its openings are kept apart."""
    for opening in member.openings if isinstance(member, Wall) and len(points) else ():
        local = np.array([opening.to_local(*point) for point in points.tolist()]).reshape(-1, 3)
        points = points[((local < -_IN_OPENING) | (local > np.add(opening.shape.size, _IN_OPENING))).any(axis=1)]
    return points


def _clear_of_support(seat: Seat) -> float:
    """Where the span is clear of the support, along the joist."""
    form = seat.joist.form
    centre = form.x_of(seat.end, seat.x)
    face = seat.contact.face if seat.contact else centre
    return round(form.x_of(seat.end, max(centre + _PAST_CENTRE, face + _PAST_FACE)), 1)


def _room_in_span(span: Span, tolerance: float) -> Body | None:
    joist = span.joist
    named = joist.named or span.inputs["joists.designation"]
    depth = joist.form.depth or (min(named.depth, DEEPEST_LINE) if named else 2 * ASSUMED_CHORD)
    room = _room(joist.body.shape, depth, *map(_clear_of_support, span.seats), tolerance)
    return room and room.within(joist.body.origin, joist.body.direction)


@per_shape_and_arguments
def _room(shape: Shape, depth: float, start: float, stop: float, tolerance: float) -> Body | None:
    """The two chords and the web between two places, less the tolerance. The web is solid, since its rods may move."""
    form = joist_form(shape)
    is_open = form.detail == "open"
    envelope = modelled_envelope(shape) if is_open else assumed_envelope(form, depth, ASSUMED_CHORD, ASSUMED_CHORD)
    top, bottom = envelope.top, envelope.bottom
    web = [(top.start, 0), (top.stop, 0), (bottom.stop, -depth), (bottom.start, -depth)]
    parts = (
        (shapely.box(top.start, -top.height, top.stop, 0), top.width),
        (shapely.box(bottom.start, -depth, bottom.stop, bottom.height - depth), bottom.width),
        (shapely.MultiPoint(web).convex_hull, WEB_THICKNESS),
    )
    stretch = float(np.hypot(1, form.slope))
    window = shapely.box(start * stretch, tolerance - depth, stop * stretch, -tolerance)
    solids = [solid for side, width in parts for solid in _across(side & window, width / 2 - tolerance)]
    if start >= stop or not solids:
        return None
    return loose_body(np.concatenate(solids) @ envelope.axes + envelope.origin)


def _across(side: shapely.Geometry, half: float) -> Iterator[Floats]:
    """The solid that has a convex side view, and reaches this far to each side of the web's plane."""
    if side.area > 0:
        ring = shapely.get_coordinates(side)[:-1]
        yield prism(*(np.insert(ring, 1, y, axis=1) for y in (-max(half, 0), max(half, 0))))
