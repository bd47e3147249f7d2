"""How one seat meets one support, found by cutting the support along the joist."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ...model.members import Joist, Member
from ...model.shapes.joist_form import EndForm
from ...model.shapes.solid import Floats, Shape, per_shape, slice_mesh

Segment = tuple[float, float, float, float]
"""u and height at the outer end, then at the inner end. Heights are above the seat's underside."""
Interval = tuple[float, float]

LANES = (-1 / 3, 0.0, 1 / 3)
"""Where across its width a seat is sampled. Their mean is the area of contact over the width."""
_STEEPEST_TOP = 0.4
_WIDEST_GAP = 2.1
"""Between the chord angles of a joist girder, or the layers of a wall."""
PARALLEL = 15.0
"""A support that lies within this many degrees of a joist runs along it."""
OVERHANG = 120.0
"""How far a joist that is drawn without seats may run on past its support."""
_END = 14.0
_SHORT, _WIDE = 24.0, 30.0
"""A support that is shorter is a plate or a bracket, and one that is wider is bent or curved in plan."""


@dataclass(frozen=True)
class Contact:
    """Positions are in u, inward from the joist's end.

    `fit` is the seat's height over the support's top: positive floats, negative is sunk. Where a wall or
    column `passes` the joist with no pocket or bracket modelled, there is no fit.
    """

    lanes: tuple[tuple[Interval, ...], ...]
    fit: float
    passes: bool
    outer: float
    face: float
    gap: float | None
    clash: float
    slope: float
    cross_slope: float
    skew: float
    """The angle in plan between the joist and the support's length, from 0 to 90 degrees."""

    @cached_property
    def centre(self) -> float:
        return (self.outer + self.face) / 2

    @cached_property
    def bearing(self) -> float:
        return covered([self])


def covered(contacts: list[Contact]) -> float:
    """The length of a seat that rests on any of its supports."""
    total = 0.0
    for lane in zip(*(contact.lanes for contact in contacts), strict=True):
        reached = -math.inf
        for low, high in sorted(interval for intervals in lane for interval in intervals):
            total += max(0.0, high - max(low, reached))
            reached = max(reached, high)
    return total / len(LANES)


@per_shape
def _as_block(shape: Shape) -> Shape:
    """A stud bears through a cap, and a line stands for a narrow beam under it."""
    x, y, z = shape.size
    corners = np.array([(i * x, j * y, k * z) for i in (0, 1) for j in (0, 1) for k in (0, 1)], dtype=float)
    if not len(shape.faces):
        ends = shape.vertices[shape.vertices[:, 0].argsort()][[0, -1]]
        corners = np.array([end + (0, j, k) for end in ends for j in (-1, 1) for k in (-1, 0)])
    quads = np.array([(0, 1, 3, 2), (4, 5, 7, 6), (0, 1, 5, 4), (2, 3, 7, 6), (0, 2, 6, 4), (1, 3, 7, 5)])
    return Shape(corners, np.concatenate([quads[:, :3], quads[:, [0, 2, 3]]]))


@per_shape
def _capped(shape: Shape) -> Shape:
    """A column bears on the outline of its head, whatever its base plate covers, and on any corbel."""
    x, y, z = shape.size
    head = shapely.multipoints(shape.vertices[shape.vertices[:, 2] > z - 6, :2]).convex_hull
    if not 0 < head.area < 0.999 * x * y:
        return _as_block(shape)
    ring = shapely.get_coordinates(head)[:-1]
    i, n = np.arange(len(ring)), len(ring)
    j = (i + 1) % n
    faces = np.hstack([(0 * i, i, j), (0 * i + n, i + n, j + n), (i, j, j + n), (i, j + n, i + n)]).T
    prism = [np.column_stack([ring, np.full(n, level)]) for level in (0, z)]
    return Shape(np.concatenate([*prism, shape.vertices]), np.concatenate([faces, shape.faces + 2 * n]))


class Prober:
    """Measures contacts, each distinct arrangement once."""

    def __init__(self) -> None:
        self._known: dict[tuple[object, ...], Contact | None] = {}

    def contact(self, joist: Joist, end: int, support: Member, *, overhang: bool = False) -> Contact | None:
        """With `overhang`, the support is sought well in from the end."""
        form, body = joist.form.ends[end], support.body
        upright = support.kind in ("column", "stud")
        if support.kind == "stud" or not len(body.shape.faces):
            shape = _as_block(body.shape)
        else:
            shape = _capped(body.shape) if upright else body.shape
        x, y, z = body.to_local(*joist.body.to_world(joist.form.x_of(end, 0), (form.y0 + form.y1) / 2, form.z_at(0)))
        (jc, js), (c, s), sign = joist.body.direction, body.direction, -1 if end else 1
        dx, dy = sign * (c * jc + s * js), sign * (c * js - s * jc)
        # Along a prism, one place is like another as long as the cuts stay clear of its ends.
        margin = (abs(y) + shape.size[1]) * abs(dx) / max(abs(dy), 1e-6) + form.y1 - form.y0
        along = None if shape.prismatic and margin < x < shape.size[0] - margin else round(x, 3)
        may_pass = upright or support.kind == "wall"
        key = form, shape, may_pass, overhang, along, round(y, 3), round(z, 3), round(dx, 5), round(dy, 5)
        if key not in self._known:
            rise = joist.form.top_at(joist.form.x_of(end, 0)) - form.z_at(0)
            window = _window(form, joist.form.depth)
            if overhang:
                window = _END, min(OVERHANG, 0.4 * joist.form.length), -8.0, 0.5
            self._known[key] = _contact(form, sign, shape, (x, y, z), (dx, dy), window, rise if may_pass else None)
        return self._known[key]


def _window(form: EndForm, depth: float | None) -> tuple[float, float, float, float]:
    """Where a support's top is looked for: from u to u, and from a height to a height."""
    if form.seat == "unmodelled":
        # A line may be drawn at the joist's top, middle or bottom.
        return -8.0, _END, -max((depth or 0) + 1.5, 10), 6.0 if depth else 20.0
    drop = form.depth or 0
    return form.u0, form.u1, -min(12, max(6, (depth or 0) - drop - 1)), drop + 12


def _contact(
    form: EndForm,
    sign: int,
    shape: Shape,
    origin: tuple[float, float, float],
    direction: tuple[float, float],
    window: tuple[float, float, float, float],
    passing_level: float | None,
) -> Contact | None:
    dx, dy = direction
    points = (shape.vertices - origin) @ np.array([[dx, -dy, 0], [dy, dx, 0], [0, 0, 1]])
    points[:, 2] -= form.slope * points[:, 0] + sign * form.roll * points[:, 1]
    triangles = points[shape.faces]
    start, stop, lowest, highest = window
    found, offsets, width = [], [], max(form.y1 - form.y0, 1)
    lanes: list[tuple[Interval, ...]] = []
    for share in LANES:
        cut = slice_mesh(triangles, triangles[:, :, 1] - (share * width + 1e-5))[:, :, ::2]
        cut = cut[(cut[:, :, 0].max(axis=1) > start - 60) & (cut[:, :, 0].min(axis=1) < stop + 60)]
        reach = form.extent(sign * share * width) if any(form.bevels) else (start, stop)
        top = _top(cut, *reach, passing_level, form.slope)
        if top is None or top.fit > -lowest or (top.fit < -highest and not top.passes):
            lanes.append(())
            continue
        # What starts above the joist is carried by it: the wall above, or its bottom track.
        if cut[:, :, 1].min() > (0.5 if form.seat != "standard" else (form.depth or 0) - 0.1):
            return None
        lanes.append(top.under)
        found.append((top, cut))
        offsets.append(share * width)
    if not found:
        return None
    tops = [top for top, _ in found]
    fit = sum(top.fit for top in tops) / len(tops)
    gap, clash = None, 0.0
    drops, steel = form.outline
    if len(drops):
        # A sunk seat is one fault, so the body is tried against the support as it would sit once raised.
        clash = _clash(found[len(found) // 2][1], drops - min(fit, 0), steel, tops[len(found) // 2])
    # The face is a line in plan through the cuts, and the gap runs square to it.
    turn = (tops[-1].side - tops[0].side) / (offsets[-1] - offsets[0]) if len(tops) > 1 else 0
    skew = math.degrees(math.atan2(abs(dy), abs(dx)))
    if shape.size[1] > _WIDE or (shape.size[0] <= _SHORT and skew < PARALLEL):
        # Its overall direction says nothing of how it lies under the joist.
        crosses = min(top.face - top.outer for top in tops) < 2 * _SHORT
        skew = math.degrees(math.atan2(1, abs(turn))) if crosses else 0.0
    if form.seat == "flush" and len(form.corners):
        face = tops[0].side + turn * (sign * form.corners[:, 1] - offsets[0])
        gap = float((form.corners[:, 0] - face).min()) / math.hypot(1, turn)
        clash = max(clash, -gap)
    return Contact(
        tuple(lanes),
        fit,
        all(top.passes for top in tops),
        sum(top.outer for top in tops) / len(tops),
        sum(top.face for top in tops) / len(tops),
        gap,
        clash,
        min((top.slope for top in tops), key=abs),
        (tops[-1].fit - tops[0].fit) / max((LANES[-1] - LANES[0]) * (form.y1 - form.y0), 1),
        skew,
    )


@dataclass(frozen=True, slots=True)
class _Top:
    """A support's top in one cut. Its flat runs from `outer` to `face`; `side` is past any round corner."""

    under: tuple[Interval, ...]
    outer: float
    face: float
    side: float
    fit: float
    slope: float
    passes: bool


def _height(segment: Segment, u: float) -> float:
    ua, za, ub, zb = segment
    return za + (zb - za) * (u - ua) / (ub - ua)


def _top(cut: Floats, start: float, stop: float, passing_level: float | None, rise: float) -> _Top | None:
    """`rise` is the slope of the plane that the cut's heights are measured from."""
    every: list[Segment] = [(a, b, c, d) if a < c else (c, d, a, b) for a, b, c, d in cut.reshape(-1, 4).tolist()]
    lying = [s for s in every if (run := s[2] - s[0]) > 1e-4 and abs((s[3] - s[1]) / run + rise) < _STEEPEST_TOP]
    levels = [(_height(s, (max(s[0], start) + min(s[2], stop)) / 2), s) for s in lying if _overlap(s, start, stop)]
    if not levels:
        return None
    level, passes = max(z for z, _ in levels), False
    if passing_level is not None and level > max(passing_level, 1.0) - 0.05:
        foot = min(z for z, _ in levels)
        pockets = [z for z, _ in levels if foot + 0.1 < z < passing_level - 0.05 and z > -4]
        level, passes = (min(pockets), False) if pockets else (level, True)
    # The longest face is the flat between round corners, unless it is the underside of a thin sheet.
    close = [s for z, s in levels if abs(z - level) < 0.15]
    line = max((s for s in close if not any(_above(other, s) for other in close)), key=_run, default=close[0])
    slope = (line[3] - line[1]) / (line[2] - line[0])
    flat = [s for s in lying if max(abs(s[1] - _height(line, s[0])), abs(s[3] - _height(line, s[2]))) < 0.03]
    flat = [s for s in flat if abs((s[3] - s[1]) / _run(s) - slope) < 0.03]
    outer, face = line[0], line[2]
    for segment in sorted(flat):
        face = max(face, segment[2]) if segment[0] <= face + _WIDEST_GAP else face
    for segment in sorted(flat, key=lambda s: -s[2]):
        outer = min(outer, segment[0]) if segment[2] >= outer - _WIDEST_GAP else outer
    under = tuple((max(s[0], start), min(s[2], stop)) for s in flat if s[0] < stop and s[2] > start)
    if not under:
        return None
    heights = _height(line, min(low for low, _ in under)), _height(line, max(high for _, high in under))
    fit = 0.0 if passes or heights[0] * heights[1] <= 0 else -min(heights, key=abs)
    beside = [u for s in every for u, z in (s[:2], s[2:]) if face < u < face + 2.5 and 0 < _height(line, u) - z < 2.5]
    return _Top(under, outer, face, max(beside, default=face), fit, slope, passes)


def _run(segment: Segment) -> float:
    return segment[2] - segment[0]


def _above(upper: Segment, lower: Segment) -> bool:
    start, stop = max(upper[0], lower[0]), min(upper[2], lower[2])
    return stop - start > 1e-3 and _height(upper, (start + stop) / 2) > _height(lower, (start + stop) / 2) + 0.01


def _overlap(segment: Segment, start: float, stop: float) -> bool:
    return min(segment[2], stop) - max(segment[0], start) > 0.02


def _clash(cut: Floats, drops: Floats, steel: Floats, top: _Top) -> float:
    """How far the joist's steel below its seat reaches into the support."""
    cut = cut[cut[:, :, 0].min(axis=1) < top.side + 12]
    corners = cut[:, :, 1].ravel()
    levels = np.concatenate([drops, corners + 0.011, corners - 0.011])
    levels = levels[(levels >= drops[0]) & (levels <= drops[-1])]
    (ua, za), (ub, zb) = cut[:, 0].T, cut[:, 1].T
    share = (levels[:, None] - za) / np.where(zb == za, 1e-12, zb - za)
    reach = np.where((share >= 0) & (share <= 1), ua + share * (ub - ua), -np.inf).max(axis=1, initial=-np.inf)
    return float((reach - np.interp(levels, drops, steel)).max(initial=0))
