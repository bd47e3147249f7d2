"""The width of floor that each joist, or each bearing line beside the joists, carries."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ...model.index import overlapping
from ...model.members import Member
from ...model.shapes.solid import Floats, Ints, Point
from ..slabs.floors import EDGE, Cover, Floor
from ..walls.line import WallLine

STATIONS = np.array([0.1, 0.3, 0.5, 0.7, 0.9])
REACH = 240.0
"""Deck spans nothing like this far. A side with nothing within it is open."""
_SAME_LINE = 3.0
_USUAL_REACH = 75.0


@dataclass(frozen=True, eq=False)
class SupportLine:
    """The top of a member that can carry deck. The deck may lie from `below` under it to `above` over it."""

    member: Member
    start: Point
    stop: Point
    width: float
    below: float = 6.0
    above: float = 6.0
    doubtful: bool = False
    """A wall that may be a partition. It bears only where no joist is near enough to do so."""
    wall: WallLine | None = None


@dataclass(frozen=True, slots=True)
class Side:
    """What lies beside a line at one station: another line, a free slab edge, or, with no distance, nothing."""

    distance: float | None
    line: SupportLine | None = None

    @property
    def share(self) -> float | None:
        return self.distance if self.line is None or self.distance is None else self.distance / 2


@dataclass(frozen=True, eq=False)
class Tributary:
    """`sides` holds the left and the right side at each station. `widths` is None where nothing bounds either."""

    sides: tuple[tuple[Side, Side], ...]
    widths: tuple[float, ...] | None
    mirrored: bool
    """Whether an open side was taken to be as wide as the other."""

    @property
    def width(self) -> float | None:
        """The uniform width that gives no less load and no less mid-span moment than the real one."""
        if self.widths is None:
            return None
        a, b, c, d, e = self.widths
        return round(max((a + b + c + d + e) / 5, (a + 3 * b + 5 * c + 3 * d + e) / 13), 2)

    @property
    def spacing(self) -> float | None:
        """The wider distance to a neighbouring joist, at mid-span."""
        joists = [s.distance for s in self.sides[2] if s.distance and s.line and s.line.member.kind == "joist"]
        return round(max(joists), 2) if joists else None


def stations(lines: Sequence[SupportLine]) -> Floats:
    """Points along each line, shaped (lines, stations, 3)."""
    ends = np.array([(line.start, line.stop) for line in lines], dtype=float).reshape(-1, 2, 3)
    return ends[:, :1] + STATIONS[:, None] * (ends[:, 1:] - ends[:, :1])


def strips(
    lines: Sequence[SupportLine], others: Sequence[SupportLine], over: Sequence[Cover | None], floors: Sequence[Floor]
) -> list[Tributary]:
    """Looks square to each line, both ways, from each station. `over` is the slab at each station."""
    if not lines:
        return []
    points = stations(lines)
    along = points[:, -1, :2] - points[:, 0, :2]
    along /= np.maximum(np.linalg.norm(along, axis=1, keepdims=True), 1e-9)
    left = np.repeat(along[:, ::-1] * (-1, 1), len(STATIONS), axis=0)
    origins = np.repeat(points.reshape(-1, 3), 2, axis=0)
    rays = np.stack([left, -left], axis=1).reshape(-1, 2)

    distance, which = _nearest(origins, rays, others, _USUAL_REACH, np.array([not o.doubtful for o in others]))
    far = np.flatnonzero(which < 0)
    distance[far], which[far] = _nearest(origins[far], rays[far], others, REACH, np.ones(len(others), dtype=bool))
    edge = _edges(origins, rays, distance, [cover for cover in over for _ in (0, 1)], floors)
    known: dict[tuple[float, int], Side] = {}
    sides = []
    at_edge = edge < np.minimum(distance - 8.001, REACH)
    reaches = np.where(at_edge, edge, distance).round(3).tolist()
    for key in zip(reaches, np.where(at_edge, -1, which).tolist(), strict=True):
        if key not in known:
            known[key] = Side(key[0] if key[0] < np.inf else None, others[key[1]] if key[1] >= 0 else None)
        sides.append(known[key])
    pairs = list(zip(sides[::2], sides[1::2], strict=True))
    rows = [tuple(pairs[i : i + len(STATIONS)]) for i in range(0, len(pairs), len(STATIONS))]
    skewed = _past_supports(lines, others, rays, np.reshape(reaches, (len(lines), -1, 2)))
    return [_strip(row, skewed.get(i, ())) for i, row in enumerate(rows)]


def _past_supports(
    lines: Sequence[SupportLine], others: Sequence[SupportLine], rays: Floats, reach: Floats
) -> dict[int, list[tuple[int, int]]]:
    """For each joist, the stations and sides that look across its own skewed support, and so see no neighbour."""
    uneven = np.flatnonzero((reach != reach[:, 2:3]).any(axis=(1, 2)))
    joists = np.array([i for i in uneven.tolist() if lines[i].member.kind == "joist"], dtype=int)
    bearing = [line for line in others if line.member.kind != "joist"] if len(joists) else []
    if not bearing:
        return {}
    tips = np.array([(lines[i].start, lines[i].stop) for i in joists.tolist()]).reshape(-1, 3)
    ends = np.array([(line.start, line.stop) for line in bearing])
    boxes = np.concatenate([ends.min(axis=1) - 6, ends.max(axis=1) + (6, 6, 12)], axis=1)
    boxes[:, 2] -= [line.below for line in bearing]
    a, b = overlapping(np.concatenate([tips, tips], axis=1), boxes)
    normal = (ends[b, 1] - ends[b, 0])[:, 1::-1] * (-1, 1)
    normal /= np.maximum(np.linalg.norm(normal, axis=1, keepdims=True), 1e-9)
    own = np.abs(((tips[a] - ends[b, 0])[:, :2] * normal).sum(axis=1)) < 6.1
    i, normal, base = joists[a[own] // 2], normal[own], ends[b[own], :1, :2]
    points = stations([lines[k] for k in i.tolist()])[:, :, :2]
    towards = (rays.reshape(*reach.shape, 2)[i] * normal[:, None, None]).sum(axis=3)
    across = (np.abs(towards) > 0.05) & (np.abs(towards) < 0.96)
    hit = ((base - points) * normal[:, None]).sum(axis=2)[:, :, None] / np.where(across, towards, 1)
    past = across & (hit > 0) & (hit < reach[i] + 1) & (hit < reach[i, 2:3] - 1) & (hit[:, 2:3] > reach[i, 2:3] + 1)
    past |= across & (hit > 0) & (hit < reach[i] + 1) & np.isinf(reach[i, 2:3])
    found: dict[int, list[tuple[int, int]]] = {}
    for pair, station, side in np.argwhere(past).tolist():
        found.setdefault(int(i[pair]), []).append((station, side))
    return found


def _strip(sides: tuple[tuple[Side, Side], ...], skewed: Sequence[tuple[int, int]] = ()) -> Tributary:
    """The `skewed` stations and sides take their share from mid-span."""
    halves, both = [], ([left.share for left, _ in sides], [right.share for _, right in sides])
    for station, side in skewed:
        both[side][station] = both[side][2]
    for shares in both:
        known = [share for share in shares if share is not None]
        if known:
            halves.append([max(known) if share is None else share for share in shares])
    if not halves:
        return Tributary(sides, None, False)
    widths = tuple(max(a + b, 1.0) for a, b in zip(halves[0], halves[-1], strict=True))
    return Tributary(sides, widths, len(halves) == 1)


def _nearest(
    origins: Floats, rays: Floats, lines: Sequence[SupportLine], reach: float, allowed: np.ndarray
) -> tuple[Floats, Ints]:
    """The distance along each ray to the nearest line at its level and within 45 degrees of square, and which."""
    distance, which = np.full(len(origins), np.inf), np.full(len(origins), -1, dtype=np.int64)
    if not len(lines) or not len(origins):
        return distance, which
    ends = np.array([(line.start, line.stop) for line in lines], dtype=float)
    below, above = np.array([(line.below, line.above) for line in lines]).T
    boxes = np.concatenate([ends.min(axis=1) - 6, ends.max(axis=1) + 6], axis=1)
    boxes[:, 2] -= below
    boxes[:, 5] += above
    tips = origins + np.pad(rays, ((0, 0), (0, 1))) * reach
    a, b = overlapping(np.concatenate([np.minimum(origins, tips), np.maximum(origins, tips)], axis=1), boxes)
    run, offset, ray = ends[b, 1] - ends[b, 0], ends[b, 0] - origins[a], rays[a]
    length = np.maximum(np.hypot(run[:, 0], run[:, 1]), 1e-9)
    cross = ray[:, 0] * run[:, 1] - ray[:, 1] * run[:, 0]
    square = np.abs(cross) > 0.7 * length
    cross = np.where(square, cross, 1)
    hit = (offset[:, 0] * run[:, 1] - offset[:, 1] * run[:, 0]) / cross
    share = (offset[:, 0] * ray[:, 1] - offset[:, 1] * ray[:, 0]) / cross
    rise = -(offset[:, 2] + share * run[:, 2])
    good = square & allowed[b] & (hit > _SAME_LINE) & (hit <= reach) & (np.abs(share - 0.5) <= 0.5 + 6 / length)
    good &= (rise <= above[b]) & (rise >= -below[b])
    order = np.lexsort((hit[good].round(3), a[good]))
    found, first = np.unique(a[good][order], return_index=True)
    distance[found], which[found] = hit[good][order][first], b[good][order][first]
    return distance, which


def _edges(
    origins: Floats, rays: Floats, next_line: Floats, over: Sequence[Cover | None], floors: Sequence[Floor]
) -> Floats:
    """The distance along each ray to a free slab edge. Small openings between two joists relieve neither."""
    edge = np.full(len(origins), np.inf)
    by_floor: dict[Floor, list[int]] = {}
    for i, cover in enumerate(over):
        if cover:
            by_floor.setdefault(cover.floor, []).append(i)
    for floor, indices in by_floor.items():
        body = floor.slab.body
        level = [f for f in floors if f.slab.body.bottom < body.top + 2 and f.slab.body.top > body.bottom - 2]
        for near, part in ((True, "gross"), (False, "gross" if floor.formed.is_empty else "formed")):
            mine = np.array(indices)[(next_line[indices] <= _USUAL_REACH) == near]
            if not len(mine):
                continue
            joined = _joined([getattr(f, part) for f in level], floor.gross).buffer(EDGE, join_style="mitre")
            tips = origins[mine, :2] + rays[mine] * np.minimum(next_line[mine], REACH)[:, None]
            paths = shapely.linestrings(np.stack([origins[mine, :2], tips], axis=1))
            shapely.prepare(joined)
            leaving = ~shapely.covers(joined, paths)
            outside = shapely.difference(paths[leaving], joined)
            edge[mine[leaving]] = shapely.distance(shapely.points(origins[mine[leaving], :2]), outside) - EDGE
    return np.nan_to_num(np.maximum(edge, 0), nan=np.inf, posinf=np.inf)


def _joined(areas: list[shapely.Geometry], around: shapely.Geometry) -> shapely.Geometry:
    """Slabs that meet, as one. A joint between two pours is no free edge."""
    near = [area for area in areas if shapely.dwithin(area, around, REACH)]
    if len(near) == 1:
        return near[0]
    return shapely.union_all(shapely.buffer(near, 0.5, join_style="mitre")).buffer(-0.5, join_style="mitre")
