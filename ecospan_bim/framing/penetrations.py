"""Pipes, ducts and openings that pass through the concrete over a wall."""

from collections.abc import Iterator, Mapping

import numpy as np
import shapely

from ..model.index import Index
from ..model.members import Building, Member, Service, Wall
from ..model.solid import Body, slice_mesh
from .floors import Floor
from .wall_line import Break, WallLine

_GRAZE = 0.5
_SMALL = 24.0
"""A larger opening beside a wall is a shaft or a stair, whose edge may be drawn as far in as the wall's centre."""


def find_breaks(building: Building, heights: Mapping[WallLine, float], floors: list[Floor]) -> None:
    """`heights` holds each LDM's height."""
    lines = list(heights)
    boxes = np.array([line.box(0, line.top, line.top + heights[line]) for line in lines])
    services, by_slab = Index(list(building.of(Service))), {floor.slab: floor for floor in floors}
    for line, near, slabs in zip(lines, services.near(boxes), Index(list(by_slab)).near(boxes), strict=True):
        solids: list[tuple[Member, Body]] = [(service, service.body) for service in near]
        solids += [(wall, hole) for wall in line.solids if isinstance(wall, Wall) for hole in wall.openings]
        found = [cut for member, body in solids if (cut := _through(line, heights[line], member, body))]
        found += [cut for slab in slabs for cut in _holes(line, by_slab[slab])]
        for cut in sorted(found, key=lambda cut: (not isinstance(cut.member, Service), -cut.size)):
            same = [i for i, old in enumerate(line.breaks) if old.start < cut.stop and cut.start < old.stop]
            if not same:
                line.breaks.append(cut)
            else:  # A pipe and the hole made for it are one penetration.
                old = line.breaks[same[0]]
                ends = min(old.start, cut.start), max(old.stop, cut.stop)
                line.breaks[same[0]] = Break(*ends, max(old.size, cut.size), old.member)
        line.breaks.sort(key=lambda cut: cut.start)


def _through(line: WallLine, height: float, member: Member, body: Body) -> Break | None:
    (c, s), half = line.direction, line.depth / 2 - _GRAZE
    points = (body.vertices - (*line.origin, line.top)) @ np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]])
    triangles = points[body.shape.faces]
    cuts = [(1, 2, y, (_GRAZE, height - _GRAZE)) for y in (-half, 0.003, half)]
    cuts += [(2, 1, z, (-half, half)) for z in (_GRAZE, height / 2, height - _GRAZE)]
    found = []
    for axis, across, level, (low, high) in cuts:
        outline = slice_mesh(triangles, triangles[:, :, axis] - level).reshape(-1, 3)
        if len(outline) and outline[:, across].min() < high and outline[:, across].max() > low:
            found.append((outline[:, 0].min(), outline[:, 0].max(), np.ptp(outline[:, across])))
    if not found:
        return None
    start, stop = max(float(min(f[0] for f in found)), 0.0), min(float(max(f[1] for f in found)), line.length)
    size = max(stop - start, min(float(f[2]) for f in found)) if stop - start > 2 else stop - start
    return Break(start, stop, round(size, 2), member) if stop > start else None


def _holes(line: WallLine, floor: Floor) -> Iterator[Break]:
    if not len(floor.holes):
        return
    centreline = shapely.LineString([line.point(0)[:2], line.point(line.length)[:2]])
    strip = centreline.buffer(line.depth / 2 - _GRAZE, cap_style="flat")
    for hole in floor.holes[shapely.intersects(floor.holes, strip)]:
        if hole.length <= 4 * _SMALL or hole.buffer(-_GRAZE).intersects(centreline):
            places = [line.locate((x, y, 0))[0] for x, y in shapely.get_coordinates(hole & strip).tolist()]
            yield Break(min(places), max(places), round(max(places) - min(places), 2), floor.slab)
