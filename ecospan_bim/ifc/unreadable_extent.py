"""Where each unreadable element may lie, from what is left of its geometry, else its origin, else its storey."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np
import shapely

from ..model.members import Unreadable
from ..model.shapes.solid import Body, Floats
from ..model.unreadable import EVERYWHERE, UnreadableRegion
from .draft import Draft
from .geometry.bodies import GeometryError
from .geometry.placement import axis_matrix, operator_matrix
from .geometry.polygons import NeedsKernelError
from .geometry.profiles import profile_rings
from .open_file import Entity
from .recognition.candidates import SourceFile

_LONGEST, _STRAY, _SECTION = 720.0, 6000.0, 18.0
"""Inches: of a member whose length is lost, from its middle to a point that cannot be its own, and half its depth."""
_STANDING = ("stud", "column", "wall", "space")
_AREAS = ("slab", "deck", "space", "opening", "wall")
_MESHES = ("IfcFacetedBrep", "IfcTessellatedFaceSet", "IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel")
_MALFORMED = (GeometryError, NeedsKernelError, AttributeError, LookupError, TypeError, ValueError, ArithmeticError)
_MOST_ITEMS = 2000


def add_unreadable_regions(building: Draft, sources: Sequence[SourceFile]) -> None:
    for source in sources:
        for opening, reason, host in source.lost_openings:
            lost = Unreadable(source.metadata.element(opening, ()), "opening", reason, host.centre)
            building.unreadable.append(lost)
            region = _within(_Remains(building, source, lost).spot(), host)
            building.unreadable_regions.append(replace(region, element=lost.element))
        for storey in sorted(_short_of_elements(source)):
            building.unreadable_regions.append(
                UnreadableRegion("element", _plane(), *_band(building, storey, "element"), vague=True)
            )
    for lost in building.unreadable:
        if lost.kind != "opening":
            region = _Remains(building, sources[lost.element.file_index], lost).spot()
            building.unreadable_regions.append(replace(region, element=lost.element))


def _short_of_elements(source: SourceFile) -> Iterator[str]:
    for key in source.model.damaged:
        with suppress(RuntimeError):
            relation = source.model.ifc.by_id(key)
            if relation.is_a("IfcRelContainedInSpatialStructure") and relation[5]:
                yield source.metadata.storey(relation[5])


def _plane() -> shapely.Geometry:
    return shapely.box(-EVERYWHERE, -EVERYWHERE, EVERYWHERE, EVERYWHERE)


def _within(spot: UnreadableRegion, host: Body) -> UnreadableRegion:
    if spot.vague:
        return UnreadableRegion(
            "opening", shapely.multipoints(host.vertices[:, :2]).convex_hull, host.bottom, host.top, True
        )
    return UnreadableRegion("opening", spot.plan, max(spot.low, host.bottom), min(spot.high, host.top))


def _ceiling(building: Draft, level: float) -> float:
    return min((s.elevation for s in building.storeys if s.elevation > level + 48), default=level + 360)


def _band(building: Draft, storey: str, kind: str) -> tuple[float, float]:
    """Exporters put a floor's framing on the storey that it carries, or on the one below."""
    levels = [known.elevation for known in building.storeys if known.name == storey]
    if not storey or not levels:
        return -EVERYWHERE, EVERYWHERE
    if kind == "space":
        return min(levels) - 12, _ceiling(building, max(levels)) + 12
    return min(levels) - (0 if kind in _STANDING else 48), _ceiling(building, max(levels))


class _Remains:
    def __init__(self, building: Draft, source: SourceFile, lost: Unreadable) -> None:
        self._building, self._source, self._kind, self._storey = building, source, lost.kind, lost.element.storey
        self._entity = source.model.ifc.by_id(lost.element.step_id)
        self._scale, self._visits = source.model.file.inches_per_unit, 0

    def spot(self) -> UnreadableRegion:
        parts = [self._entity, *self._source.metadata.leaves(self._entity)]
        found = [points for part in parts if len(points := self._points(part))]
        if not found:
            return self._by_origin()
        points = np.concatenate(found)
        points = points[np.abs(points - np.sort(points, axis=0)[len(points) // 2]).max(axis=1) < _STRAY]
        if not len(points) or np.ptp(points, axis=0).max() < 3:
            return self._by_origin()
        low, high = float(points[:, 2].min()), float(points[:, 2].max())
        if high - low < 0.5 and self._kind in _STANDING:
            high = _ceiling(self._building, low)
        elif high - low < 0.5:  # An axis, or an outline.
            low, high = (low - 12, high + 12) if self._kind in _AREAS else (low - 2 * _SECTION, high + _SECTION)
        plan = shapely.multipoints(points[:, :2]).convex_hull
        return UnreadableRegion(self._kind, plan, low, high)

    def _by_origin(self) -> UnreadableRegion:
        """An element at the origin of what holds it may be drawn anywhere."""
        with suppress(*_MALFORMED):
            placement = self._entity[5]
            (x, y, z), own = self._world(self._entity)[:3, 3].tolist(), axis_matrix(placement[1])[:2, 3]
            if own.any() and self._kind not in ("slab", "deck", "space", "opening"):
                reach = 12 if self._kind in ("stud", "column") else _LONGEST
                low, high = (z, _ceiling(self._building, z)) if self._kind in _STANDING else (z - 36, z + 36)
                return UnreadableRegion(
                    self._kind, shapely.Point(x, y).buffer(reach), low, high, vague=reach == _LONGEST
                )
        return UnreadableRegion(self._kind, _plane(), *_band(self._building, self._storey, self._kind), vague=True)

    def _whole(self, entity: Entity) -> Entity:
        damaged = self._source.model.damaged
        if damaged and entity and any(part.id() in damaged for part in self._source.model.ifc.traverse(entity)):
            raise ValueError
        return entity

    def _world(self, element: Entity) -> Floats:
        """From the element's coordinates to inches in the building."""
        if self._whole(element[5]) is None:
            raise ValueError
        scale = np.diag([self._scale] * 3 + [1])
        matrix = self._source.model.file.to_building @ scale @ self._source.bodies.placement(element)
        if not (np.abs(matrix) < 1e10).all():
            raise ValueError
        return matrix

    def _points(self, element: Entity) -> Floats:
        found = [np.empty((0, 3))]
        with suppress(*_MALFORMED), np.errstate(all="ignore"):
            world = self._world(element)
            with suppress(*_MALFORMED):
                found += self._items(self._source.bodies.written(element), world)
            if len(found) == 1 and (outline := self._source.bodies.outline(element)):
                found.append(outline.vertices)
        points = np.concatenate(found)
        return points[(np.abs(points) < 1e10).all(axis=1)]

    def _items(self, items: Sequence[Entity], matrix: Floats, depth: int = 0) -> list[Floats]:
        """Of many solids, those that can be read stand for the rest."""
        found: list[Floats] = []
        for guess in (False, True) if depth < 20 else ():
            for item in items if not found else ():
                if (visits := self._visits + 1) < _MOST_ITEMS:
                    self._visits = visits
                    with suppress(*_MALFORMED):
                        found += self._item(item, matrix, depth + 1, guess or len(items) == 1)
            if len(items) == 1:
                break
        return found

    def _item(self, item: Entity, matrix: Floats, depth: int, guess: bool) -> list[Floats]:
        if item.is_a("IfcMappedItem"):
            mapping = operator_matrix(self._whole(item[1])) @ axis_matrix(self._whole(item[0][0]))
            return self._items(item[0][1][3], matrix @ mapping, depth)
        if item.is_a("IfcBooleanResult"):
            return self._items([item[1]], matrix, depth)
        if item.is_a("IfcExtrudedAreaSolid"):
            if item[1] is None and item.id() in self._source.model.damaged:
                raise ValueError
            matrix = matrix @ axis_matrix(self._whole(item[1]))
            points = self._extrusion(item, matrix, guess)
        elif any(map(item.is_a, _MESHES)):
            parts = self._source.model.ifc.traverse(item)
            rows = [part[0] for part in parts if part.is_a("IfcCartesianPoint")]
            rows += [row for part in parts if part.is_a("IfcCartesianPointList3D") for row in part[0]]
            points = np.array([row for row in rows if row and len(row) == 3], dtype=float).reshape(-1, 3)
        else:
            return []
        return [points @ matrix[:3, :3].T + matrix[:3, 3]]

    def _extrusion(self, item: Entity, matrix: Floats, guess: bool) -> Floats:
        direction = np.array(item[2][0], dtype=float)
        direction /= np.linalg.norm(direction)
        if not np.isfinite(direction).all():
            raise ValueError
        if isinstance(item[3], float | int) and 0.01 < abs(item[3]) * self._scale < _STRAY:
            length = item[3]
        elif not guess:
            raise ValueError
        else:
            upright = abs((matrix[:3, :3] @ direction)[2]) > 0.9 * self._scale
            height = _ceiling(self._building, matrix[2, 3]) - matrix[2, 3]
            length = ((12 if self._kind in ("slab", "deck") else height) if upright else _LONGEST) / self._scale
        ring = np.empty((0, 2))
        with suppress(*_MALFORMED):
            ring = np.array(profile_rings(item[0])[0], dtype=float).reshape(-1, 2)
            ring = ring[(np.abs(ring - np.sort(ring, axis=0)[len(ring) // 2]) * self._scale < _STRAY).all(axis=1)]
        if len(ring) < 3 or np.ptp(ring, axis=0).min() * self._scale < 0.01:
            if not guess or self._kind in _AREAS:
                raise ValueError
            ring = np.array([(-1, -1), (1, 1)]) * (_SECTION if self._kind != "stud" else 4) / self._scale
        (x0, y0), (x1, y1) = ring.min(axis=0), ring.max(axis=0)
        base = np.array([(x, y, 0) for x in (x0, x1) for y in (y0, y1)])
        return np.concatenate([base, base + direction * length])
