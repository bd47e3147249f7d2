"""Pipes, ducts and openings that pass through the concrete over a wall."""

from collections.abc import Iterator

import numpy as np
import shapely

from ...loads.stud_walls import BearingWall
from ...model.building import Building
from ...model.index import Index
from ...model.members import Member, Service, Wall
from ...model.shapes.solid import Body, slice_mesh
from ..slabs.floors import Floor
from .line import LdmPenetration, WallLine

_GRAZE = 0.5
_SMALL = 24.0
"""A larger opening beside a wall is a shaft or a stair, whose edge may be drawn as far in as the wall's centre."""


def find_breaks(building: Building, walls: list[BearingWall], floors: list[Floor]) -> None:
    boxes = np.array([wall.line.box(0, wall.line.top, wall.line.top + wall.height.value) for wall in walls])
    services, by_slab = Index(list(building.of(Service))), {floor.slab: floor for floor in floors}
    for wall, near, slabs in zip(walls, services.near(boxes), Index(list(by_slab)).near(boxes), strict=True):
        line, height = wall.line, wall.height.value
        found = [cut for service in near if (cut := _through(line, height, service, service.body))]
        found += [cut for slab in slabs for cut in _holes(line, by_slab[slab])]
        holes = [(solid, hole) for solid in line.solids if isinstance(solid, Wall) for hole in solid.openings]
        found += [cut for hole in holes if (cut := _through(line, height, *hole)) and not _is_pocket(wall, cut)]
        for cut in sorted(found, key=lambda cut: (cut.member.kind not in ("pipe", "duct"), -cut.size)):
            same = next((i for i, old in enumerate(line.breaks) if _same(old, cut)), None)
            if same is None:
                line.breaks.append(cut)
            else:
                old = line.breaks[same]
                ends = min(old.start, cut.start), max(old.stop, cut.stop)
                line.breaks[same] = LdmPenetration(
                    *ends, max(old.size, cut.size), old.member, min(old.clear, cut.clear)
                )
        line.breaks.sort(key=lambda cut: cut.start)


def _same(a: LdmPenetration, b: LdmPenetration) -> bool:
    """A pipe, its insulation and the hole made for it are one penetration. A conduit that passes by is another."""
    return a.start < b.stop and b.start < a.stop and all(cut.stop - cut.start < cut.size + 1 for cut in (a, b))


def _is_pocket(wall: BearingWall, cut: LdmPenetration) -> bool:
    """A solid wall is cut to let in a seat or the end of a girder."""
    return cut.stop - cut.start <= 14 and any(cut.start < a.x < cut.stop for a in wall.arrivals if not a.post)


def _through(line: WallLine, height: float, member: Member, body: Body) -> LdmPenetration | None:
    (c, s), half = line.direction, line.depth / 2 - _GRAZE
    points = (body.vertices - (*line.origin, line.top)) @ np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]])
    triangles = points[body.shape.faces]
    own = min(max(line.locate(body.centre)[1], -half), half)  # A thin pipe may lie between the other cuts.
    cuts = [(1, 2, y, (_GRAZE, height - _GRAZE)) for y in (-half, 0.003, own + 0.003, half)]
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
    length, width, depth = body.shape.size
    if isinstance(member, Service) and line.parallel(body.direction) and length > 2 * max(width, depth):
        size = max(width, depth)  # It runs along the wall.
    return LdmPenetration(start, stop, round(size, 2), member, max(body.bottom - line.top, 0)) if stop > start else None


def _holes(line: WallLine, floor: Floor) -> Iterator[LdmPenetration]:
    if not len(floor.holes):
        return
    centreline = shapely.LineString([line.point(0)[:2], line.point(line.length)[:2]])
    strip = centreline.buffer(line.depth / 2 - _GRAZE, cap_style="flat")
    for hole in floor.holes[shapely.intersects(floor.holes, strip)]:
        across = [line.locate((x, y, 0))[1] for x, y in shapely.get_coordinates(hole).tolist()]
        slot = (
            max(map(abs, across)) < line.depth / 2 + line.stud_position_slack + 2
        )  # The slab is drawn around the wall.
        if hole.length <= 4 * _SMALL or (not slot and hole.buffer(-_GRAZE).intersects(centreline)):
            places = [line.locate((x, y, 0))[0] for x, y in shapely.get_coordinates(hole & strip).tolist()]
            yield LdmPenetration(min(places), max(places), round(max(places) - min(places), 2), floor.slab)
