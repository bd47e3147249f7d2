"""Points that show where an element lies, from whatever can still be read of its broken geometry."""

from collections.abc import Callable, Sequence
from contextlib import suppress

import numpy as np

from ...model.shapes.solid import Floats
from ..open_file import Entity, OpenModel
from ..units import MAX_COORDINATE
from .bodies import Bodies, GeometryError
from .placement import axis_matrix, operator_matrix
from .polygons import NeedsKernelError
from .profiles import profile_rings

MALFORMED = (GeometryError, NeedsKernelError, AttributeError, LookupError, TypeError, ValueError, ArithmeticError)
AREA_KINDS = ("slab", "deck", "space", "opening", "wall")
"""Their size in plan cannot be guessed."""
ASSUMED_LENGTH = 720.0
"""Inches. The length of a member whose own is lost."""
ASSUMED_HALF_SECTION, _ASSUMED_HALF_STUD = 18.0, 4.0
"""Inches from the axis to the face of a member, and of a stud, whose section is lost."""
_ASSUMED_SLAB_DEPTH = 12.0
"""Inches. The depth of a slab or deck whose own is lost."""
_MIN_SIZE, _MAX_SIZE = 0.01, 6000.0
"""Inches. A size outside this range is damage, as is a point further than the second from its element's middle."""
_UPRIGHT_COSINE = 0.9
"""An extrusion within about 25 degrees of vertical is upright."""
_MAX_ITEMS, _MAX_DEPTH = 2000, 20
"""How many items of one element are read, and how deeply nested, as damaged ones may loop."""
_MESHES = ("IfcFacetedBrep", "IfcTessellatedFaceSet", "IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel")


def without_strays(points: Floats, inches_per_unit: float = 1.0) -> Floats:
    median = np.sort(points, axis=0)[len(points) // 2]
    return points[(np.abs(points - median) * inches_per_unit < _MAX_SIZE).all(axis=1)]


class Salvage:
    """Reads one unreadable element and its parts. `ceiling` gives the level of the storey above any level."""

    def __init__(self, model: OpenModel, bodies: Bodies, kind: str, ceiling: Callable[[float], float]) -> None:
        self._model, self._bodies, self._kind, self._ceiling = model, bodies, kind, ceiling
        self._scale, self._visits = model.file.inches_per_unit, 0

    def world(self, element: Entity) -> Floats:
        """From the element's coordinates to inches in the building. Raises one of MALFORMED if that is lost."""
        if self._undamaged(element[5]) is None:
            raise ValueError
        scale = np.diag([self._scale] * 3 + [1])
        matrix = self._model.file.to_building @ scale @ self._bodies.placement(element)
        if not (np.abs(matrix) < MAX_COORDINATE).all():
            raise ValueError
        return matrix

    def points(self, element: Entity) -> Floats:
        """Of its solids, or else of its axis or box."""
        found: list[Floats] = []
        with suppress(*MALFORMED), np.errstate(all="ignore"):
            world = self.world(element)
            with suppress(*MALFORMED):
                found = self._items(self._bodies.written(element), world)
            if not found and (outline := self._bodies.outline(element)):
                found = [outline.vertices]
        points = np.concatenate([np.empty((0, 3)), *found])
        return points[(np.abs(points) < MAX_COORDINATE).all(axis=1)]

    def _undamaged(self, entity: Entity) -> Entity:
        damaged = self._model.damaged
        if damaged and entity and any(part.id() in damaged for part in self._model.ifc.traverse(entity)):
            raise ValueError
        return entity

    def _items(self, items: Sequence[Entity], matrix: Floats, depth: int = 0) -> list[Floats]:
        """Of many solids, those that can be read stand for the rest. Lost sizes are guessed only if none can."""
        if depth >= _MAX_DEPTH:
            return []
        readable = self._each(items, matrix, depth, guess=False) if len(items) > 1 else []
        return readable or self._each(items, matrix, depth, guess=True)

    def _each(self, items: Sequence[Entity], matrix: Floats, depth: int, guess: bool) -> list[Floats]:
        found: list[Floats] = []
        for item in items:
            self._visits += 1
            if self._visits >= _MAX_ITEMS:
                break
            with suppress(*MALFORMED):
                found += self._item(item, matrix, depth + 1, guess)
        return found

    def _item(self, item: Entity, matrix: Floats, depth: int, guess: bool) -> list[Floats]:
        if item.is_a("IfcMappedItem"):
            source, target = item[0], item[1]
            mapping = operator_matrix(self._undamaged(target)) @ axis_matrix(self._undamaged(source[0]))
            return self._items(source[1][3], matrix @ mapping, depth)
        if item.is_a("IfcBooleanResult"):
            return self._items([item[1]], matrix, depth)
        if item.is_a("IfcExtrudedAreaSolid"):
            if item[1] is None and item.id() in self._model.damaged:
                raise ValueError
            matrix = matrix @ axis_matrix(self._undamaged(item[1]))
            points = self._extrusion(item, matrix, guess)
        elif any(map(item.is_a, _MESHES)):
            points = self._mesh_points(item)
        else:
            return []
        return [points @ matrix[:3, :3].T + matrix[:3, 3]]

    def _mesh_points(self, item: Entity) -> Floats:
        parts = self._model.ifc.traverse(item)
        rows = [part[0] for part in parts if part.is_a("IfcCartesianPoint")]
        rows += [row for part in parts if part.is_a("IfcCartesianPointList3D") for row in part[0]]
        return np.array([row for row in rows if row and len(row) == 3], dtype=float).reshape(-1, 3)

    def _extrusion(self, item: Entity, matrix: Floats, guess: bool) -> Floats:
        """The corners of a box around it, in its own coordinates."""
        direction, length = np.array(item[2][0], dtype=float), item[3]
        direction /= np.linalg.norm(direction)
        if not np.isfinite(direction).all():
            raise ValueError
        if not (isinstance(length, float | int) and _MIN_SIZE < abs(length) * self._scale < _MAX_SIZE):
            if not guess:
                raise ValueError
            length = self._guessed_length(direction, matrix) / self._scale
        ring = self._profile(item[0], guess)
        (x0, y0), (x1, y1) = ring.min(axis=0), ring.max(axis=0)
        base = np.array([(x, y, 0) for x in (x0, x1) for y in (y0, y1)])
        return np.concatenate([base, base + direction * length])

    def _guessed_length(self, direction: Floats, matrix: Floats) -> float:
        """In inches. What stands upright reaches the storey above."""
        upright = abs((matrix[:3, :3] @ direction)[2]) > _UPRIGHT_COSINE * self._scale
        if not upright:
            return ASSUMED_LENGTH
        foot = matrix[2, 3]
        return _ASSUMED_SLAB_DEPTH if self._kind in ("slab", "deck") else self._ceiling(foot) - foot

    def _profile(self, profile: Entity, guess: bool) -> Floats:
        with suppress(*MALFORMED):
            ring = without_strays(np.array(profile_rings(profile)[0], dtype=float).reshape(-1, 2), self._scale)
            if len(ring) >= 3 and np.ptp(ring, axis=0).min() * self._scale >= _MIN_SIZE:
                return ring
        if not guess or self._kind in AREA_KINDS:
            raise ValueError
        half = _ASSUMED_HALF_STUD if self._kind == "stud" else ASSUMED_HALF_SECTION
        return np.array([(-half, -half), (half, half)]) / self._scale
