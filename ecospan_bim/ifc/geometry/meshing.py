"""Meshing representation items, in the file's unit. Common solids are read directly, the rest by the kernel."""

from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from itertools import chain
from typing import Any

import numpy as np

from ...model.shapes.solid import Floats
from ..open_file import MAX_NESTING, Entity
from ..validity import verify
from .kernel import Cutter, Kernel
from .placement import IDENTITY, axis_matrix, operator_matrix
from .polygons import Mesh, NeedsKernelError, Triangle, clipped, extruded, face_triangles, merged, transformed
from .profiles import profile_rings
from .remains import confirmed

MAX_TRIANGLES = 5_000_000
"""In one element. Mapped items that repeat each other could otherwise fill the memory."""
_HALF_SPACES = ("IfcHalfSpaceSolid", "IfcBoxedHalfSpace")
_NOT_SOLID = ("IfcCurve", "IfcPoint", "IfcGeometricSet", "IfcTextLiteral", "IfcAnnotationFillArea")


def _array(rows: Sequence[Sequence[Any]], dtype: type) -> Any:
    return np.fromiter(chain.from_iterable(rows), dtype).reshape(len(rows), 3)


def _boxes_meet(first: Floats, second: Floats) -> bool:
    return bool(((first.min(axis=0) < second.max(axis=0)) & (second.min(axis=0) < first.max(axis=0))).all())


class Mesher:
    """Meshes the items of one file, each distinct one once."""

    def __init__(self, kernel: Kernel) -> None:
        self._kernel = kernel
        self._contents: dict[Hashable, int] = {}
        self._content_ids: dict[int, int] = {}
        self._meshes: dict[Hashable, Mesh] = {}
        self._profiles: dict[int, Any] = {}
        self._maps: dict[int, tuple[Floats, tuple[Entity, ...]]] = {}
        self._mappings: dict[tuple[int, int], tuple[Floats, Sequence[Entity]]] = {}
        self._extrusions: dict[Hashable, int] = {}
        self._identities: dict[Hashable, tuple[Hashable, Floats]] = {}

    def unwrap(self, items: Sequence[Entity], depth: int = 0) -> tuple[Floats, Sequence[Entity]]:
        """Looks through a lone mapped item, to the items that many elements share."""
        if len(items) != 1 or items[0].is_a() != "IfcMappedItem":
            return IDENTITY, items
        source, target = items[0][0], items[0][1]
        key = source.id(), target.id()
        known = self._mappings.get(key)
        if known is None:
            if depth >= MAX_NESTING:
                raise ValueError("its mapped items loop")
            if source.id() not in self._maps:
                self._maps[source.id()] = axis_matrix(source[0]), source[1][3]
            origin, items = self._maps[source.id()]
            inner, items = self.unwrap(items, depth + 1)
            known = self._mappings[key] = operator_matrix(target) @ origin @ inner, items
        return known

    @staticmethod
    def uncut(item: Entity) -> Entity:
        """A solid without the cuts that need the kernel."""
        for _ in range(MAX_NESTING):
            if item.is_a() not in ("IfcBooleanResult", "IfcBooleanClippingResult") or item[0] != "DIFFERENCE":
                break
            if item[2].is_a() in _HALF_SPACES and not item[1].is_a("IfcBooleanResult"):
                break
            item = item[1]
        return item

    def identify(self, items: Sequence[Entity]) -> tuple[Hashable, Floats]:
        """A key that equal solids share, and their position. `mesh_of` makes the mesh of a key."""
        ids = tuple([item.id() for item in items])
        if ids not in self._identities:
            identity: tuple[Hashable, Floats] = ids, IDENTITY
            if len(items) == 1 and items[0].is_a() == "IfcExtrudedAreaSolid":
                with suppress(NeedsKernelError):
                    identity = self._extrusion(items[0]), axis_matrix(items[0][1])
            self._identities[ids] = identity
        return self._identities[ids]

    def mesh_of(self, key: Hashable, items: Sequence[Entity]) -> Mesh:
        return self._meshes[key] if key in self._meshes else self.items(items)

    def items(self, items: Sequence[Entity], depth: int = 0) -> Mesh:
        if depth > MAX_NESTING:
            raise ValueError("its solids loop or nest too deep")
        every = [self._item(item, depth + 1) for item in items]
        meshes = [(vertices, faces) for vertices, faces in every if len(faces)]
        if sum(len(faces) for _, faces in meshes) > MAX_TRIANGLES:
            raise ValueError(f"it has over {MAX_TRIANGLES:,} triangles")
        return merged(meshes) if meshes else (np.empty((0, 3)), np.empty((0, 3), dtype=np.int64))

    def _content(self, value: Any) -> Hashable:
        """Equal for items that are written alike, as the cut ends of many beams are."""
        if isinstance(value, tuple):
            return value if value and isinstance(value[0], int | float) else tuple(map(self._content, value))
        if not hasattr(value, "is_a"):
            return value
        if not value.id():
            return value.is_a(), self._content(value[0])
        if value.id() not in self._content_ids:
            content = value.is_a(), *(self._content(value[i]) for i in range(len(value)))
            self._content_ids[value.id()] = self._contents.setdefault(content, len(self._contents))
        return "entity", self._content_ids[value.id()]

    def _item(self, item: Entity, depth: int) -> Mesh:
        try:
            return self._direct(item, depth)
        except NeedsKernelError:
            if any(item.is_a(kind) for kind in _NOT_SOLID):
                return self.items(())
            key: Hashable = item.id()
            if item.is_a("IfcBooleanResult"):
                verify(item)
                key = self._content(item)
            if key not in self._meshes:
                self._meshes[key] = self._by_kernel(item, depth)
            return self._meshes[key]

    def _by_kernel(self, item: Entity, depth: int) -> Mesh:
        mesh, cutters = self._kernel.item(item), []
        while item.is_a("IfcBooleanResult") and item[0] == "DIFFERENCE":
            if not item[2].is_a("IfcHalfSpaceSolid"):
                cutters.append(self.items([item[2]], depth))
            item = item[1]
        return confirmed(mesh, cutters, self._kernel.metres_per_unit) if cutters else mesh

    def cut(self, items: Sequence[Entity], cutters: Sequence[Cutter]) -> Mesh:
        """The items with openings cut out. The kernel gets each solid alone, with the openings that reach it."""
        voids = [
            ((matrix, [item]), mesh)
            for matrix, solids in cutters
            for item in solids
            if len((mesh := transformed(self.items([item]), matrix))[1])
        ]
        meshes = [self.items(())]
        for mapping, item in self._solids(items, IDENTITY):
            mesh = transformed(self.items([item]), mapping)
            if len(mesh[1]) and (near := [void for void in voids if _boxes_meet(mesh[0], void[1][0])]):
                mesh = self._kernel.cut(mapping, item, [cutter for cutter, _ in near])
                mesh = confirmed(mesh, [void for _, void in near], self._kernel.metres_per_unit)
            meshes.append(mesh)
        return merged(meshes)

    def _solids(self, items: Sequence[Entity], mapping: Floats, depth: int = 0) -> Iterator[tuple[Floats, Entity]]:
        if depth > MAX_NESTING:
            raise ValueError("its mapped items loop")
        for item in items:
            if item.is_a("IfcMappedItem"):
                matrix, inner = self.unwrap([item])
                yield from self._solids(inner, mapping @ matrix, depth + 1)
            else:
                yield mapping, item

    def _direct(self, item: Entity, depth: int) -> Mesh:
        """Raises NeedsKernelError for an item that is not read here."""
        match item.is_a():
            case "IfcExtrudedAreaSolid":
                return transformed(self._meshes[self._extrusion(item)], axis_matrix(item[1]))
            case "IfcMappedItem":
                return self._mapped(item, depth)
            case "IfcTriangulatedFaceSet":
                faces = _array(item.CoordIndex, np.int64) - 1
                return self._indexed(item[0][0], faces, getattr(item, "PnIndex", None))
            case "IfcPolygonalFaceSet":
                return self._polygonal(item)
            case "IfcFacetedBrep" | "IfcFacetedBrepWithVoids":
                return self._faces(item[0][0])
            case "IfcShellBasedSurfaceModel" | "IfcFaceBasedSurfaceModel":
                return self._faces([face for shell in item[0] for face in shell[0]])
            case "IfcBooleanClippingResult" | "IfcBooleanResult":
                return self._boolean(item, depth)
            case "IfcCsgSolid":
                return self.items([item[0]], depth)
            case "IfcBoundingBox":
                x, y, z = item[1], item[2], item[3]
                vertices, faces = extruded([[(0, 0), (x, 0), (x, y), (0, y)]], (0, 0, z))
                return vertices + item[0][0], faces
        raise NeedsKernelError

    def _mapped(self, item: Entity, depth: int) -> Mesh:
        matrix, inner = self.unwrap([item])
        key = tuple(part.id() for part in inner)
        if key not in self._meshes:
            self._meshes[key] = self.items(inner, depth)
        return transformed(self._meshes[key], matrix)

    def _boolean(self, item: Entity, depth: int) -> Mesh:
        """A union, or a cut by a plane."""
        operator, first, second = item[0], item[1], item[2]
        by_plane = second.is_a() in _HALF_SPACES and second[0].is_a("IfcPlane")
        if operator != "UNION" and by_plane:
            keep_above = bool(second[1]) == (operator == "DIFFERENCE")
            return self._clipped(first, axis_matrix(second[0][0]), keep_above, depth)
        if operator == "UNION":
            return self.items([first, second], depth)
        raise NeedsKernelError

    def _clipped(self, item: Entity, plane: Floats, keep_above: bool, depth: int) -> Mesh:
        """The solids of a union are clipped one by one, since they may overlap."""
        if item.is_a("IfcBooleanResult") and item[0] == "UNION" and depth <= MAX_NESTING:
            return merged([self._clipped(item[i], plane, keep_above, depth + 1) for i in (1, 2)])
        mesh = self.items([item], depth)
        return clipped(mesh, plane, keep_above) if len(mesh[1]) else mesh

    def _extrusion(self, item: Entity) -> Hashable:
        """Meshes it without its position, and returns the key of that mesh."""
        profile = item[0]
        if (rings := self._profiles.get(profile.id())) is None:
            rings = self._profiles[profile.id()] = profile_rings(profile)
        direction, depth = item[2][0], item[3]
        if depth <= 0 or len(rings[0]) < 3:
            raise ValueError("an extrusion has no volume")
        key = "extrusion", self._extrusions.setdefault((rings, direction, depth), len(self._extrusions))
        if key not in self._meshes:
            self._meshes[key] = extruded(rings, np.array(direction) * depth / np.linalg.norm(direction))
        return key

    @staticmethod
    def _indexed(points: Sequence[Sequence[float]], faces: Any, lookup: Sequence[int] | None = None) -> Mesh:
        """Keeps only the points in use, since many face sets may share one list."""
        if faces.min(initial=0) < 0:
            raise ValueError("a face refers to a point that does not exist")
        used, faces = np.unique(np.array(lookup)[faces] - 1 if lookup else faces, return_inverse=True)
        return _array(points, float)[used], faces.reshape(-1, 3).astype(np.int64)

    def _polygonal(self, item: Entity) -> Mesh:
        points: tuple[Any, ...] = (None, *item[0][0])  # IFC counts from 1.
        if lookup := item.PnIndex:
            points = (None, *(points[i] for i in lookup))
        triangles: list[Triangle] = []
        for face in item.Faces:
            triangles += face_triangles(points, [face[0], *face[1]] if len(face) > 1 else [face[0]])
        return self._indexed(points[1:], _array(triangles, np.int64) - 1)

    @staticmethod
    def _faces(faces: Sequence[Entity]) -> Mesh:
        """Flat faces with straight edges, each with its outer bound put first."""
        points: list[tuple[float, ...]] = []
        seen: dict[int, int] = {}
        triangles: list[Triangle] = []
        for face in faces:
            bounds = face[0]
            if len(bounds) > 1:
                bounds = sorted(bounds, key=lambda bound: bound.is_a() != "IfcFaceOuterBound")
            loops = []
            for bound in bounds:
                loop, indices = bound[0], []
                if loop.is_a() != "IfcPolyLoop":
                    raise NeedsKernelError
                for point in loop[0]:
                    index = seen.setdefault(point.id(), len(points))
                    if index == len(points):
                        points.append(point[0])
                    indices.append(index)
                loops.append(indices)
            triangles += face_triangles(points, loops)
        return _array(points, float), _array(triangles, np.int64)
