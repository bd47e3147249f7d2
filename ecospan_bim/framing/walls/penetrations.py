"""Pipes, ducts and openings that pass through the concrete over a wall, which is its LDM."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ...calc.case import LENGTH_SLACK
from ...model.members import Member, Service
from ...model.shapes.outline import Area
from ...model.shapes.solid import Body, slice_mesh
from ..bearings import Bearing
from ..slabs.floors import Floor
from .line import WallLine

_LARGEST_SLEEVE = 2.0
"""Inches. The LDM runs on past a smaller hole, and ends at a larger one (LDM Guide 1.3)."""
_GRAZE = 0.5
"""Inches. What reaches less far into the concrete only touches it."""
_SMALL_OPENING = 24.0
"""Inches square. A larger opening beside a wall is a shaft or a stair, whose edge may be drawn at the wall's centre."""
_WIDEST_POCKET = 14.0
"""Inches. A wider cut in a solid wall is more than a pocket for a seat or a girder."""
_AROUND_THE_WALL = 2.0
"""Inches. A hole that reaches no further past a wall's faces is the slab drawn around that wall."""
_OFF_THE_AXIS = 0.003
"""Inches. Cuts are made this far aside, since a mesh has corners on its very axis."""


class LdmPenetration(NamedTuple):
    """`member` is the service, or the slab or wall that has the opening. `clear` is its height over the track."""

    start: float
    stop: float
    size: float
    member: Member
    clear: float = 0.0

    @property
    def middle(self) -> float:
        return (self.start + self.stop) / 2

    @property
    def severs(self) -> bool:
        return self.size > _LARGEST_SLEEVE + LENGTH_SLACK


def penetrations(
    line: WallLine, height: float, arrivals: Sequence[Bearing], services: Sequence[Service], floors: Sequence[Floor]
) -> tuple[LdmPenetration, ...]:
    """Those of an LDM of some height, in order along it."""
    found = [cut for service in services if (cut := _through(line, height, service, service.body))]
    found += [cut for floor in floors for cut in _slab_holes(line, floor)]
    in_solids = (_through(line, height, solid, hole) for solid in line.solids for hole in solid.openings)
    found += [cut for cut in in_solids if cut and not _is_pocket(cut, arrivals)]
    return tuple(sorted(_merged(found), key=lambda cut: cut.start))


def _merged(found: Sequence[LdmPenetration]) -> list[LdmPenetration]:
    """A pipe, its insulation and the hole made for it are one penetration. A conduit that passes by is another."""
    kept: list[LdmPenetration] = []
    for cut in sorted(found, key=lambda cut: (cut.member.kind not in ("pipe", "duct"), -cut.size)):
        for i, old in enumerate(kept):
            crosswise = all(one.stop - one.start < one.size + 1 for one in (old, cut))
            if crosswise and old.start < cut.stop and cut.start < old.stop:
                ends = min(old.start, cut.start), max(old.stop, cut.stop)
                kept[i] = LdmPenetration(*ends, max(old.size, cut.size), old.member, min(old.clear, cut.clear))
                break
        else:
            kept.append(cut)
    return kept


def _is_pocket(cut: LdmPenetration, arrivals: Sequence[Bearing]) -> bool:
    """A solid wall is cut to let in a seat or the end of a girder."""
    holds_an_end = any(cut.start < arrival.x < cut.stop for arrival in arrivals if not arrival.post)
    return holds_an_end and cut.stop - cut.start <= _WIDEST_POCKET


def _sections(line: WallLine, height: float, body: Body) -> list[tuple[float, float, float]]:
    """Cuts a body upright along the LDM, and level through it. For each cut: its start, its stop and its other size."""
    (c, s), half = line.direction, line.depth / 2 - _GRAZE
    points = (body.vertices - (*line.origin, line.top)) @ np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]])
    triangles = points[body.shape.faces]
    own = min(max(line.locate(body.centre)[1], -half), half)  # A thin pipe may lie between the other cuts.
    planes = [(1, 2, y, (_GRAZE, height - _GRAZE)) for y in (-half, _OFF_THE_AXIS, own + _OFF_THE_AXIS, half)]
    planes += [(2, 1, z, (-half, half)) for z in (_GRAZE, height / 2, height - _GRAZE)]
    found = []
    for axis, across, level, (low, high) in planes:
        cut = slice_mesh(triangles, triangles[:, :, axis] - level).reshape(-1, 3)
        if len(cut) and cut[:, across].min() < high and cut[:, across].max() > low:
            found.append((float(cut[:, 0].min()), float(cut[:, 0].max()), float(np.ptp(cut[:, across]))))
    return found


def _through(line: WallLine, height: float, member: Member, body: Body) -> LdmPenetration | None:
    if not (sections := _sections(line, height, body)):
        return None
    starts, stops, sizes = zip(*sections, strict=True)
    start, stop = max(min(starts), 0.0), min(max(stops), line.length)
    length, width, depth = body.shape.size
    if isinstance(member, Service) and line.parallel(body.direction) and length > 2 * max(width, depth):
        size = max(width, depth)  # It runs along the wall.
    else:
        size = max(stop - start, min(sizes)) if stop - start > _LARGEST_SLEEVE else stop - start
    return LdmPenetration(start, stop, round(size, 2), member, max(body.bottom - line.top, 0)) if stop > start else None


def _located(line: WallLine, area: Area) -> list[tuple[float, float]]:
    return [line.locate((x, y, 0)) for x, y in shapely.get_coordinates(area).tolist()]


def _slab_holes(line: WallLine, floor: Floor) -> Iterator[LdmPenetration]:
    if not len(holes := floor.outline.holes):
        return
    centreline = shapely.LineString([line.point(0)[:2], line.point(line.length)[:2]])
    concrete = centreline.buffer(line.depth / 2 - _GRAZE, cap_style="flat")
    for hole in holes[shapely.intersects(holes, concrete)]:
        reach = max(abs(y) for _, y in _located(line, hole))
        around_the_wall = reach < line.depth / 2 + line.stud_position_slack + _AROUND_THE_WALL
        if hole.length <= 4 * _SMALL_OPENING or (not around_the_wall and hole.buffer(-_GRAZE).intersects(centreline)):
            places = [x for x, _ in _located(line, hole & concrete)]
            yield LdmPenetration(min(places), max(places), round(max(places) - min(places), 2), floor.slab)
