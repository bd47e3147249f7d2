"""Parting every slab among the members that carry it, so that each square inch is carried once.

Joists take their tributary floor, then girders and walls the deck that spans onto them. Whatever is left over, such as
the corner of an overhang, goes to the nearest carrier. Slab with no carrier near it is stranded.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ....model.members import Member, Slab
from ....model.shapes.outline import Area
from ....model.shapes.solid import Floats, Point
from ...ground import STOREY_HEIGHT
from ...ids import CarrierId
from ...inputs import MemberInputs
from ...lines import CLOSURE_RISE, SupportLine
from ..deck_framing import DeckFraming
from ..floors import Cover, Floor
from .claims import DECK_SINK, Claim, corners, joist_claims, length_of, line_claims, square_bays

FURTHEST_CARRIER = 300.0
"""Inches. The middle of a flat slab's 35 ft bay lies this far from its columns. No slab reaches further."""
_HAIR = 0.002
"""Inches. Widths are rounded to half of this, so claims that overlap or part by less meet exactly."""
_CELL, _MOST_CELLS = 24.07, 2000
"""Inches, and a count. Left-over slab is cut into cells of this size, or larger ones where there would be more."""
_EQUALLY_NEAR = 0.05
"""Inches. Carriers whose distances differ by less share a cell."""
_SUPPORT_FIRST = 1.0
"""Inches. Slab past a support's centreline loads the support, so a joist must be nearer than it by this much."""
_SLIVER = 0.01
"""Square inches. A smaller piece is an error of rounding."""
_TOUCHING = 1.0
"""Inches. Slabs with less between them in level lie in or on each other."""
_LEAST_COLUMN, _COLUMN_HEIGHT = 3.0, 24.0
"""Inches. A column under a slab is at least this thick, and reaches this far below it."""
_STEEPEST_SLAB = 0.1
"""A slab may rise or fall by this share of the way to its carrier, as a roof does to its drains."""
_JOIST_ABOVE, _JOIST_BELOW = 4.0, 8.0
"""Inches. A slab's underside lies at most this far over or under the top of a joist that carries it."""


class SlabZone(NamedTuple):
    """The part of a slab that has one set of loads. `area` is in square inches."""

    slab: Slab
    inputs: MemberInputs
    area: float


class DeckShare(NamedTuple):
    """An `area` of floor, and where it bears on its carrier: at `x` along that, spread over a `length`.

    With no slab, the floor is assumed. With no carrier, it is stranded unless it lies on the ground.
    """

    slab: Slab | None
    inputs: MemberInputs
    area: float
    point: Point
    carrier: CarrierId | None = None
    support: Member | None = None
    x: float = 0.0
    length: float = 0.0
    on_ground: bool = False


def share_out(
    framing: DeckFraming, floors: Sequence[tuple[Floor, float]]
) -> tuple[tuple[SlabZone, ...], tuple[DeckShare, ...]]:
    """Takes each floor with the level of the ground under it."""
    own = {line.key: line for line in framing.lines}
    joists = [own[span.joist.id] for span in framing.spans]
    lines, claims = line_claims(framing)
    assumed = list(_assumed_floor(framing, claims))
    claims += [claim for span, line in zip(framing.spans, joists, strict=True) for claim in joist_claims(span, line)]
    claims.sort(key=lambda claim: (claim.rank, claim.line.member.element.guid))
    tree = shapely.STRtree(shapely.polygons(corners(claims)) if claims else [])
    zones, shares = list[SlabZone](), list[DeckShare]()
    for floor, ground in floors:
        area = _own_area(floor, [other for other, _ in floors])
        near = [claims[i] for i in np.sort(tree.query(area)).tolist()]
        carriers = [*joists, *lines, *([] if floor.on_joists else _columns_under(framing, floor))]
        parting = _Parting(floor, _at_its_level(floor, near), carriers, floor.slab.body.bottom < ground + STOREY_HEIGHT)
        for inputs, part in _zones(framing, floor, area):
            zones.append(SlabZone(floor.slab, inputs, part.area))
            shares += _gathered(framing, parting.shares(inputs, part))
    return tuple(zones), (*shares, *assumed)


def _own_area(floor: Floor, floors: Sequence[Floor]) -> Area:
    """Where two slabs lie in or on each other, as an architect's and an engineer's do, the thicker is the floor."""
    area, (x0, y0, _, x1, y1, _) = floor.outline.formed, floor.slab.body.box
    for other in floors:
        u0, v0, _, u1, v1, _ = other.slab.body.box
        if other.rank < floor.rank and min(x1, u1) - max(x0, u0) > _TOUCHING < min(y1, v1) - max(y0, v0):
            common = area & other.outline.formed
            if common.area > _SLIVER and _touch(floor, other, shapely.get_coordinates(common.point_on_surface())):
                area = area - other.outline.formed
    return area


def _touch(floor: Floor, other: Floor, point: Floats) -> bool:
    (low, high), (other_low, other_high) = floor.outline.levels(point), other.outline.levels(point)
    return bool(low[0] < other_high[0] + _TOUCHING and other_low[0] < high[0] + _TOUCHING)


def _zones(framing: DeckFraming, floor: Floor, area: Area) -> Iterator[tuple[MemberInputs, Area]]:
    """The slab's part in each space, and the rest. It is weighed as it is over most of its joists."""
    if area.is_empty:
        return
    over = [cover for span in framing.spans for cover in span.over if cover and cover.floor.slab is floor.slab]
    if not over:
        low, high = floor.outline.levels(shapely.get_coordinates(area.point_on_surface()))
        over = [Cover(floor, float(low[0]), float(high[0] - low[0]))]
    cover, resolver, body = (
        sorted(over, key=lambda one: one.thickness)[len(over) // 2],
        framing.resolver,
        floor.slab.body,
    )
    inputs = resolver.of(floor.slab, cover, cover.underside - floor.lift)
    rooms, rest = resolver.spaces.parts_of(area, body.bottom, body.top - cover.thickness)
    for space, part in (*rooms, (None, rest)):
        if part.area > _SLIVER:
            yield resolver.in_space(inputs, space), part


def _level_at(line: SupportLine, x: float) -> float:
    return line.start[2] + (line.stop[2] - line.start[2]) * x / length_of(line)


def _point_on(line: SupportLine, x: float) -> Point:
    (ax, ay, _), (bx, by, _), share = line.start, line.stop, x / length_of(line)
    return ax + share * (bx - ax), ay + share * (by - ay), _level_at(line, x)


def _level_range(line: SupportLine) -> tuple[float, float]:
    """How far under and over a line's top the underside of a slab that it carries may lie."""
    return (_JOIST_BELOW, _JOIST_ABOVE) if line.member.kind == "joist" else (max(line.below, DECK_SINK), CLOSURE_RISE)


def _at_its_level(floor: Floor, claims: Sequence[Claim]) -> list[Claim]:
    if not claims:
        return []
    points = np.array([_point_on(claim.line, (claim.start + claim.stop) / 2) for claim in claims])
    rise = floor.outline.levels(points)[0] - points[:, 2]
    below, above = np.array([_level_range(claim.line) for claim in claims]).T
    return [claims[i] for i in np.flatnonzero((rise >= -below) & (rise <= above)).tolist()]


def _columns_under(framing: DeckFraming, floor: Floor) -> Iterator[SupportLine]:
    """Each as a line of no length."""
    slab = floor.slab.body
    for column in framing.columns:
        body = column.body
        if body.shape.size[1] >= _LEAST_COLUMN and body.bottom < slab.bottom - _COLUMN_HEIGHT:
            head = (*body.centre[:2], body.top)
            yield SupportLine(column, head, head, body.shape.size[1], body.shape.size[2] - _COLUMN_HEIGHT)


def _assumed_floor(framing: DeckFraming, claims: Sequence[Claim]) -> Iterator[DeckShare]:
    """Where joists have no slab, the girder or wall beside them still carries its half of the deck between."""
    sides = (side for span in framing.spans if not span.cover for pair in span.tributary.sides for side in pair)
    beside = {side.line.key for side in sides if side.line}
    for claim in (claim for claim in claims if claim.line.key in beside):
        line, x, middle = claim.line, (claim.start + claim.stop) / 2, corners([claim]).mean(axis=1)
        point = _point_on(line, x)
        if not any(shapely.intersects_xy(floor.outline.gross, *middle[0]) for floor in framing.floors):
            inputs = framing.resolver.of(line.member, None, point[2])
            inputs = framing.resolver.heaviest(inputs, framing.resolver.spaces.at(np.array([(*middle[0], point[2])])))
            yield DeckShare(None, inputs, claim.area, point, line.key, line.member, x, claim.stop - claim.start)


class _Parting:
    """Parts the zones of one slab. `low` says that what no member carries lies on the ground."""

    def __init__(self, floor: Floor, claims: Sequence[Claim], carriers: Sequence[SupportLine], low: bool) -> None:
        self._floor, self._claims, self._carriers, self._low = floor, claims, carriers, low
        self._pieces = _without_overlaps(claims) if claims else np.empty(0, dtype=object)
        self._claimed = shapely.union_all(shapely.polygons(corners(claims, _HAIR)) if claims else [])
        if not (two_way := square_bays(claims)).is_empty:
            self._pieces, self._claimed = shapely.difference(self._pieces, two_way), self._claimed - two_way

    def shares(self, inputs: MemberInputs, zone: Area) -> Iterator[DeckShare]:
        shapely.prepare(zone)
        pieces = self._pieces.copy()
        cut = ~shapely.covers(zone, pieces)
        pieces[cut] = shapely.intersection(pieces[cut], zone)
        for i, area, centre in _measured(pieces):
            claim = self._claims[i]
            if claim.line.member.kind == "joist":
                yield self._share(inputs, area, claim.line, _along(claim.line, centre))
            else:
                yield self._share(inputs, area, claim.line, (claim.start + claim.stop) / 2, claim.stop - claim.start)
        yield from self._left_over(inputs, zone - self._claimed)

    def _share(self, inputs: MemberInputs, area: float, line: SupportLine, x: float, length: float = 0.0) -> DeckShare:
        return DeckShare(self._floor.slab, inputs, area, _point_on(line, x), line.key, line.member, x, length)

    def _left_over(self, inputs: MemberInputs, rest: Area) -> Iterator[DeckShare]:
        parts = [part for part in shapely.get_parts(rest) if part.area > _SLIVER]
        if not parts:
            return
        direction = _main_direction(self._carriers)
        cells = list(_measured(np.concatenate([_cells(part, direction) for part in parts])))
        centres = np.array([centre for _, _, centre in cells]).reshape(-1, 2)
        points = np.column_stack([centres, self._floor.outline.levels(centres)[0]])
        for (_, area, _), point, nearest in zip(cells, points.tolist(), _nearest(points, self._carriers), strict=True):
            if not nearest:
                yield DeckShare(self._floor.slab, inputs, area, tuple(point), on_ground=self._low)
            yield from (self._share(inputs, area / len(nearest), line, x) for line, x in nearest)


def _without_overlaps(claims: Sequence[Claim]) -> np.ndarray:
    """Each claim's rectangle, less those that come before it."""
    whole, inner = shapely.polygons(corners(claims)), shapely.polygons(corners(claims, -_HAIR))
    a, b = shapely.STRtree(inner).query(inner, predicate="intersects")
    pieces = whole.copy()
    for i in np.unique(a[b < a]).tolist():
        pieces[i] = whole[i] - shapely.union_all(whole[b[(a == i) & (b < i)]])
    return pieces


def _measured(pieces: np.ndarray) -> Iterator[tuple[int, float, list[float]]]:
    """The index, the area and the centroid of each piece that is more than a sliver."""
    areas = shapely.area(pieces)
    rows = np.flatnonzero(areas > _SLIVER)
    centres = shapely.get_coordinates(shapely.centroid(pieces[rows])).tolist()
    return zip(rows.tolist(), areas[rows].tolist(), centres, strict=True)


def _along(line: SupportLine, point: Sequence[float]) -> float:
    (ax, ay, _), (bx, by, _) = line.start, line.stop
    return ((point[0] - ax) * (bx - ax) + (point[1] - ay) * (by - ay)) / length_of(line)


def _main_direction(lines: Sequence[SupportLine]) -> Floats:
    """Cells run with the longest carrier, so that they are the same however the model is turned."""
    longest = max(lines, key=lambda line: (round(length_of(line)), line.member.element.guid), default=None)
    if longest is None or longest.start == longest.stop:
        return np.array([1.0, 0.0])
    return np.subtract(longest.stop[:2], longest.start[:2]) / length_of(longest)


def _cells(part: Area, direction: Floats) -> np.ndarray:
    axes = np.array([direction, direction[::-1] * (-1, 1)])
    local = shapely.get_coordinates(part) @ axes.T
    low, size = local.min(axis=0), np.ptp(local, axis=0)
    counts = np.ceil(size / max(_CELL, (part.area / _MOST_CELLS) ** 0.5)).clip(1, _MOST_CELLS // 10).astype(int)
    if counts.prod() == 1:
        return np.array([part], dtype=object)
    numbers = np.indices(counts).reshape(2, -1).T[:, None] + np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    cells = shapely.polygons((low + numbers * size / counts) @ axes)
    shapely.prepare(part)
    cells = cells[shapely.intersects(part, cells)]
    cut = ~shapely.covers(part, cells)
    cells[cut] = shapely.intersection(cells[cut], part)
    return cells


def _nearest(points: Floats, lines: Sequence[SupportLine]) -> Iterator[list[tuple[SupportLine, float]]]:
    """For each point of a slab's underside, the nearest lines at its level, each with the place along it."""
    if not lines:
        yield from ([] for _ in points)
        return
    ends = np.array([(line.start, line.stop) for line in lines])
    start, run = ends[:, 0], ends[:, 1] - ends[:, 0]
    lengths = np.maximum(np.hypot(run[:, 0], run[:, 1]), 1e-9)
    below, above = np.array([_level_range(line) for line in lines]).T
    handicap = np.array([_SUPPORT_FIRST * (line.member.kind == "joist") for line in lines])
    for point in points:
        share = (((point - start) * run)[:, :2].sum(axis=1) / lengths**2).clip(0, 1)
        dx, dy, rise = (point - start - share[:, None] * run).T
        away = np.hypot(dx, dy)
        slack = away * _STEEPEST_SLAB
        away = np.where((rise >= -below - slack) & (rise <= above + slack), away + handicap, np.inf)
        near = np.flatnonzero(away <= min(away.min() + _EQUALLY_NEAR, FURTHEST_CARRIER)).tolist()
        yield [(lines[i], float(share[i] * lengths[i])) for i in near]


def _gathered(framing: DeckFraming, shares: Iterator[DeckShare]) -> Iterator[DeckShare]:
    """Adds up the shares that bear at one place. Those on one span, or all that are stranded, act at their centroid."""
    groups: dict[tuple[object, ...], list[DeckShare]] = defaultdict(list)
    for share in shares:
        as_one = share.support is None or share.support.kind == "joist"
        span = framing.span_of.get(share.support.id) if share.support else None
        part = span.extension_at(share.x) if span else None
        groups[share.carrier, part if as_one else (round(share.x, 2), share.length)].append(share)
    for group in groups.values():
        area = sum(share.area for share in group)
        x = sum(share.area * share.x for share in group) / area
        middle = min(group, key=lambda share: abs(share.x - x)) if group[0].carrier else group[len(group) // 2]
        yield middle._replace(area=round(area, 4), x=round(x, 4))
