"""From an element's representation to a placed Body, in inches."""

import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from ..errors import InputError
from ..model.solid import Body, Floats, Point, Shapes
from .extents import around, is_costly
from .measures import INCH
from .meshing import Mesher
from .opening import Entity
from .placement import Placements
from .polygons import Mesh, NeedsKernelError, merged
from .profiles import curve_points

MAX_EXTENT = 120_000.0
"""Inches. No one element is 10,000 ft long."""
_NOT_BODIES = {"axis", "footprint", "box", "annotation", "clearance", "profile", "lighting", "cog", "surveypoints"}
_NOT_SOLIDS = {"curve", "curve2d", "curve3d", "geometriccurveset", "annotation2d", "boundingbox", "point"}


class GeometryError(Exception):
    """An element's geometry cannot be used. The rest of the model can."""


@contextmanager
def _guarded() -> Iterator[None]:
    try:
        with np.errstate(divide="raise", invalid="raise", over="raise"):
            yield
    except (InputError, GeometryError, MemoryError):
        raise
    except (ValueError, RuntimeError) as error:
        raise GeometryError(" ".join(str(error).split())[:100] or "it is malformed") from None
    except Exception:  # A wrong or missing attribute anywhere in a solid shows up as any of several errors.
        raise GeometryError("an attribute of its geometry is missing or malformed") from None


class Bodies:
    """Reads the bodies of one file's elements. Equal solids in equal attitudes are meshed once."""

    def __init__(self, file_name: str, metres_per_unit: float, shapes: Shapes) -> None:
        self._scale = metres_per_unit / INCH
        self._shapes = shapes
        self._mesher = Mesher(metres_per_unit)
        self._placements = Placements(file_name)
        self._known: dict[Hashable, Body] = {}
        self._around: dict[Hashable, Floats | None] = {}
        self._frame: tuple[Point, tuple[float, float]] | None = None

    def move(self, matrix: Floats) -> None:
        """Places every later body by a turn about z and a shift in inches."""
        (c, _, _, x), (s, _, _, y), (_, _, _, z) = matrix[:3].tolist()
        self._frame = (x, y, z), (c, s)

    def _moved(self, body: Body) -> Body:
        return body.within(*self._frame) if self._frame else body

    @staticmethod
    def _representations(element: Entity) -> Sequence[Entity]:
        return element[6][2] or () if element[6] else ()

    def _solid(self, element: Entity) -> Entity | None:
        solids = []
        for representation in self._representations(element):
            name = (representation[1] or "").lower()
            if name not in _NOT_BODIES and (representation[2] or "").lower() not in _NOT_SOLIDS:
                solids.append((name != "body", representation))
        return min(solids, key=lambda solid: solid[0])[1] if solids else None

    def items(self, element: Entity) -> Sequence[Entity]:
        """The items of its body, without meshing them."""
        with _guarded():
            solid = self._solid(element)
            return self._mesher.unwrap(solid[3])[1] if solid else ()

    def body(self, element: Entity) -> Body | None:
        """Its solid with no opening cut, or None if it has none."""
        with _guarded():
            solid = self._solid(element)
            return solid and self._placed(self._placements.world(element[5]), solid[3])

    def rough(self, element: Entity) -> Body | None:
        """Its solid before any costly cuts, or None if it has no such cuts."""
        with _guarded():
            solid = self._solid(element)
            mapping, items = self._mesher.unwrap(solid[3] if solid else ())
            uncut = [self._mesher.uncut(item) for item in items]
            if all(a is b for a, b in zip(items, uncut, strict=True)):
                return None
            return self._placed(self._placements.world(element[5]) @ mapping, uncut)

    def unmeshed(self, element: Entity) -> Body | None:
        """Points around a solid that is costly to mesh, or None for any other."""
        with _guarded():
            solid = self._solid(element)
            mapping, items = self._mesher.unwrap(solid[3] if solid else ())
            if (key := tuple(item.id() for item in items)) not in self._around:
                self._around[key] = around(items) if any(map(is_costly, items)) else None
            if (points := self._around[key]) is None:
                return None
            mesh = points, np.empty((0, 3), dtype=np.int64)
            return self._body(("around", key), self._placements.world(element[5]) @ mapping, lambda: mesh)

    def parts(self, element: Entity) -> list[Body]:
        """Each solid of its body apart."""
        with _guarded():
            solid = self._solid(element)
            mapping, items = self._mesher.unwrap(solid[3] if solid else ())
            world = self._placements.world(element[5]) @ mapping
            return [body for item in items if (body := self._placed(world, [item]))]

    def cut(self, element: Entity) -> Body | None:
        """Its solid with its openings cut out."""
        with _guarded():
            mesh = self._mesher.kernel(element, self._solid(element))
            return self._body(("cut", element.id()), self._placements.world(element[5]), lambda: mesh)

    def outline(self, element: Entity) -> Body | None:
        """The line, or else the box, that stands for an element with no solid."""
        with _guarded():
            world = self._placements.world(element[5])
            for representation in self._representations(element):
                if (representation[1] or "").lower() not in ("footprint", "annotation"):
                    mapping, items = self._mesher.unwrap(representation[3])
                    if line := self.line(items, world @ mapping):
                        return line
            boxes = [r for r in self._representations(element) if r[2] == "BoundingBox"]
            return self._placed(world, boxes[0][3]) if boxes else None

    def axis(self, grid: Entity, curve: Entity) -> Body | None:
        with _guarded():
            return self.line([curve], self._placements.world(grid[5]))

    def line(self, curves: Sequence[Entity], matrix: Floats) -> Body | None:
        """The chord of the first straight curve."""
        for curve in (inner for item in curves for inner in (item[0] if item.is_a("IfcGeometricSet") else [item])):
            try:
                points = curve_points(curve)
            except NeedsKernelError:
                continue
            ends = np.array([(*point, 0.0)[:3] for point in (points[0], points[-1])])
            mesh = ends, np.empty((0, 3), dtype=np.int64)
            return self._body(("line", curve.id()), matrix, lambda mesh=mesh: mesh)  # type: ignore[misc]
        return None

    def placement(self, element: Entity) -> Floats:
        with _guarded():
            return self._placements.world(element[5])

    def origin(self, element: Entity) -> Point | None:
        try:
            x, y, z = (self.placement(element)[:3, 3] * self._scale).tolist()
        except GeometryError:
            return None
        if not (x or y):
            return None
        (ox, oy, oz), (c, s) = self._frame or ((0, 0, 0), (1, 0))
        return ox + c * x - s * y, oy + s * x + c * y, oz + z

    def joined(self, bodies: Sequence[Body]) -> Body:
        """One body from the parts of an assembly."""
        first = bodies[0]
        c, s = first.direction
        layout = [
            (*first.to_local(*body.origin), c * u + s * v, c * v - s * u)
            for body in bodies
            for u, v in [body.direction]
        ]
        key = tuple(body.shape for body in bodies), (np.round(np.array(layout) * (1, 1, 1, 1e3, 1e3), 3) + 0).tobytes()
        if key not in self._known:
            local = [Body(b.shape, (x, y, z), (u, v)) for b, (x, y, z, u, v) in zip(bodies, layout, strict=True)]
            self._known[key] = self._shapes.body(*merged([(body.vertices, body.shape.faces) for body in local]))
        return self._known[key].within(first.origin, first.direction)

    def _placed(self, world: Floats, items: Sequence[Entity]) -> Body | None:
        mapping, items = self._mesher.unwrap(items)
        key, position = self._mesher.identify(items)
        return self._body(key, world @ mapping @ position, lambda: self._mesher.mesh_of(key, items))

    def _body(self, key: Hashable, matrix: Floats, mesh: Callable[[], Mesh]) -> Body | None:
        """Splits the matrix into a turn about z, which the Body keeps, and the rest, which goes into the Shape."""
        (ax, bx, cx, x), (ay, by, cy, y), heights = matrix[:3].tolist()
        dx, dy = (ax, ay) if math.hypot(ax, ay) > 0.5 * math.hypot(bx, by) else (bx, by)
        c, s = dx / math.hypot(dx, dy), dy / math.hypot(dx, dy)
        rest = [c * ax + s * ay, c * bx + s * by, c * cx + s * cy, c * ay - s * ax, c * by - s * bx, c * cy - s * cx]
        rest += heights[:3]
        attitude = key, tuple([round(value * 1e12) for value in rest])
        if (body := self._known.get(attitude)) is None:
            vertices, faces = mesh()
            if not len(vertices):
                return None
            vertices = vertices @ (np.array(rest).reshape(3, 3).T * self._scale)
            if not 0.01 < np.ptp(vertices, axis=0).max() < MAX_EXTENT:
                raise GeometryError("it has no size, or an impossible one")
            body = self._known[attitude] = self._shapes.body(vertices, faces)
        origin = x * self._scale, y * self._scale, heights[3] * self._scale
        if not all(abs(value) < 1e10 for value in origin):
            raise GeometryError("it lies impossibly far away")
        return self._moved(body.within(origin, (c, s)))
