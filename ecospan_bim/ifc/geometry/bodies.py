"""From an element's representation to a placed Body, in inches."""

import math
from collections.abc import Callable, Hashable, Sequence
from functools import partial, wraps
from typing import ParamSpec, TypeVar

import numpy as np

from ...errors import InputError
from ...model.shapes.section_loss import BOLT_HOLE
from ...model.shapes.solid import Body, Floats, Point, Shapes
from ..open_file import Entity, OpenModel
from ..units import INCH, MAX_COORDINATE
from .extents import around, is_costly
from .kernel import Cutter, Kernel
from .meshing import Mesher
from .placement import IDENTITY, Placements
from .polygons import Mesh, NeedsKernelError, curve_points, merged
from .representations import distinct, solid_representations

MAX_EXTENT = 120_000.0
"""Inches. No one element is 10,000 ft long."""
_MIN_EXTENT = 0.01
"""Inches. An element that is smaller every way has no size."""
_MAX_REASON = 100
"""Characters of an error's message that are kept."""
_LAYOUT_SCALE = (1, 1, 1, 1e3, 1e3)
"""Assemblies share a mesh if their parts' places agree to 0.001 in, and their directions a thousand times closer."""
_ATTITUDE_SCALE = 1e12
"""Solids share a mesh if their axes, once turned in plan, agree to one part in this."""
_CUT_PLACES = 7
"""Members share a cut mesh if their openings' places agree to this many decimal places of the file's unit."""
_NO_ITEMS = IDENTITY, ()

P = ParamSpec("P")
T = TypeVar("T")


class GeometryError(Exception):
    """An element's geometry cannot be used. The rest of the model can."""


def _guarded(read: Callable[P, T]) -> Callable[P, T]:
    """Whatever is wrong with an element's geometry becomes a GeometryError."""

    @wraps(read)
    def guarded(*args: P.args, **named: P.kwargs) -> T:
        try:
            with np.errstate(divide="raise", invalid="raise", over="raise"):
                return read(*args, **named)
        except (InputError, GeometryError, MemoryError):
            raise
        except (ValueError, RuntimeError) as error:
            raise GeometryError(" ".join(str(error).split())[:_MAX_REASON] or "it is malformed") from None
        except Exception:  # A wrong or missing attribute anywhere in a solid shows up as any of several errors.
            raise GeometryError("an attribute of its geometry is missing or malformed") from None

    return guarded


class Bodies:
    """Reads the bodies of one file's elements. Equal solids in equal attitudes are meshed once."""

    def __init__(self, model: OpenModel, metres_per_unit: float, shapes: Shapes) -> None:
        self._scale = metres_per_unit / INCH
        self._shapes = shapes
        self._mesher = Mesher(Kernel(model.ifc, metres_per_unit))
        self._placements = Placements(model.file.name)
        self._cuts: dict[Hashable, Mesh] = {}
        self._known: dict[Hashable, Body] = {}
        self._items: dict[int, tuple[Floats, Sequence[Entity]] | None] = {}
        self._turned: dict[Hashable, tuple[Body, tuple[float, float]] | None] = {}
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
        definition = element[6]
        return (definition[2] or ()) if definition else ()

    def _solid(self, element: Entity) -> Sequence[Entity] | None:
        """The items of all the representations that make up its body."""
        found = [one[3] for one in solid_representations(self._representations(element))]
        if len(found) > 1:
            return [item for i in distinct(list(map(self._mesher.items, found)), self._scale) for item in found[i]]
        return found[0] if found else None

    @_guarded
    def _read(self, element: Entity) -> tuple[Floats, Sequence[Entity]] | None:
        solid = self._solid(element)
        return None if solid is None else self._mesher.unwrap(solid)

    def _unwrapped(self, element: Entity) -> tuple[Floats, Sequence[Entity]] | None:
        """The items of its solid, if it has one, after the mapping that leads to them."""
        if (key := element.id()) not in self._items:
            self._items[key] = self._read(element)
        return self._items[key]

    def written(self, element: Entity) -> Sequence[Entity]:
        """The items of its body as they stand in the file."""
        return [item for one in solid_representations(self._representations(element)) for item in one[3]]

    def items(self, element: Entity) -> Sequence[Entity]:
        """The items of its body, without meshing them."""
        unwrapped = self._unwrapped(element)
        return unwrapped[1] if unwrapped else ()

    @_guarded
    def body(self, element: Entity) -> Body | None:
        """Its solid with no opening cut, or None if it has none."""
        unwrapped = self._unwrapped(element)
        return self._placed(self._placements.world(element[5]), *unwrapped) if unwrapped else None

    def rough(self, element: Entity) -> Body | None:
        """Its solid before any costly cuts, or None if it has no such cuts."""
        items = self.items(element)
        return None if len(items) == 1 and items[0].is_a() == "IfcExtrudedAreaSolid" else self._uncut(element)

    @_guarded
    def _uncut(self, element: Entity) -> Body | None:
        mapping, items = self._unwrapped(element) or _NO_ITEMS
        uncut = [self._mesher.uncut(item) for item in items]
        if all(a is b for a, b in zip(items, uncut, strict=True)):
            return None
        return self._placed(self._placements.world(element[5]) @ mapping, *self._mesher.unwrap(uncut))

    @_guarded
    def unmeshed(self, element: Entity) -> Body | None:
        """Points around a solid that is costly to mesh, or None for any other."""
        mapping, items = self._unwrapped(element) or _NO_ITEMS
        if (key := tuple(item.id() for item in items)) not in self._around:
            self._around[key] = around(items) if any(map(is_costly, items)) else None
        if (points := self._around[key]) is None:
            return None
        mesh = points, np.empty((0, 3), dtype=np.int64)
        return self._body(("around", key), self._placements.world(element[5]) @ mapping, lambda: mesh)

    @_guarded
    def parts(self, element: Entity) -> list[Body]:
        """Each solid of its body apart."""
        mapping, items = self._unwrapped(element) or _NO_ITEMS
        world = self._placements.world(element[5]) @ mapping
        return [body for item in items if (body := self._placed(world, *self._mesher.unwrap([item])))]

    @_guarded
    def cut_parts(self, element: Entity, openings: Sequence[Entity]) -> list[Body]:
        """Each solid of its body apart, with the openings cut out."""
        mapping, items = self._unwrapped(element) or _NO_ITEMS
        world = self._placements.world(element[5]) @ mapping
        inward = np.linalg.inv(world)
        cutters = [(inward @ self._placements.world(one[5]), solid) for one in openings if (solid := self._solid(one))]
        cut = (
            self._body(("part", element.id(), item.id()), world, partial(self._mesher.cut, [item], cutters))
            for item in items
        )
        return [body for body in cut if body]

    @_guarded
    def cut(self, element: Entity, openings: Sequence[Entity]) -> Body | None:
        """Its solid with the openings cut out. Elements that are cut alike are meshed once."""
        world = self._placements.world(element[5])
        solid, inward = self._solid(element), np.linalg.inv(world)
        cutters: list[Cutter] = []
        keys = [self._identity(element, IDENTITY)]
        for opening in openings:
            if items := self._solid(opening):
                cutters.append((inward @ self._placements.world(opening[5]), items))
                keys.append(self._identity(opening, cutters[-1][0]))
        if not solid or not cutters:
            return self.body(element)
        if (key := ("cut", *keys)) not in self._cuts:
            self._cuts[key] = self._mesher.cut(solid, cutters)
        return self._body(key, world, lambda: self._cuts[key])

    def _identity(self, element: Entity, matrix: Floats) -> Hashable:
        mapping, items = self._unwrapped(element) or _NO_ITEMS
        key, position = self._mesher.identify(items)
        return key, ((matrix @ mapping @ position).round(_CUT_PLACES) + 0).tobytes()

    def is_only_drilled(self, element: Entity, openings: Sequence[Entity]) -> bool:
        """Whether every cut that needs the kernel is a bolt hole."""
        try:
            cutters = [self._written_cutter(opening) for opening in openings]
            for item in self.items(element):
                uncut = self._mesher.uncut(item)
                while item.id() != uncut.id():
                    cutters.append(item[2])
                    item = item[1]
            return all(self._is_bolt_hole(cutter) for cutter in cutters)
        except (GeometryError, AttributeError, LookupError, TypeError, ValueError):  # Cutting will name the fault.
            return False

    def _written_cutter(self, opening: Entity) -> Entity:
        (item,) = self.written(opening)
        return item

    def _is_bolt_hole(self, item: Entity) -> bool:
        round_bar = item.is_a() == "IfcExtrudedAreaSolid" and item[0].is_a() == "IfcCircleProfileDef"
        return round_bar and 2 * item[0][3] * self._scale <= BOLT_HOLE

    @_guarded
    def outline(self, element: Entity) -> Body | None:
        """The line, or else the box, that stands for an element with no solid."""
        world = self._placements.world(element[5])
        for representation in self._representations(element):
            if (representation[1] or "").lower() not in ("footprint", "annotation"):
                mapping, items = self._mesher.unwrap(representation[3])
                if line := self.line(items, world @ mapping):
                    return line
        boxes = [r for r in self._representations(element) if r[2] == "BoundingBox"]
        return self._placed(world, *self._mesher.unwrap(boxes[0][3])) if boxes else None

    @_guarded
    def axis(self, grid: Entity, curve: Entity) -> Body | None:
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

    @_guarded
    def placement(self, element: Entity) -> Floats:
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
        key = tuple(body.shape for body in bodies), (np.round(np.array(layout) * _LAYOUT_SCALE, 3) + 0).tobytes()
        if key not in self._known:
            local = [Body(b.shape, (x, y, z), (u, v)) for b, (x, y, z, u, v) in zip(bodies, layout, strict=True)]
            self._known[key] = self._shapes.body(*merged([(body.vertices, body.shape.faces) for body in local]))
        return self._known[key].within(first.origin, first.direction)

    def _placed(self, world: Floats, mapping: Floats, items: Sequence[Entity]) -> Body | None:
        key, position = self._mesher.identify(items)
        return self._body(key, world.dot(mapping).dot(position), lambda: self._mesher.mesh_of(key, items))

    def _body(self, key: Hashable, matrix: Floats, mesh: Callable[[], Mesh]) -> Body | None:
        (ax, bx, cx, x), (ay, by, cy, y), (az, bz, cz, z), _ = matrix.tolist()
        axes = ax, bx, cx, ay, by, cy, az, bz, cz
        turned = self._turned.get((key, axes))
        if turned is None:
            turned = self._turned[key, axes] = self._turn(key, axes, mesh)
        if turned is None:
            return None
        x, y, z = x * self._scale, y * self._scale, z * self._scale
        if not (abs(x) < MAX_COORDINATE and abs(y) < MAX_COORDINATE and abs(z) < MAX_COORDINATE):
            raise GeometryError("it lies impossibly far away")
        return self._moved(turned[0].within((x, y, z), turned[1]))

    def _turn(
        self, key: Hashable, axes: Sequence[float], mesh: Callable[[], Mesh]
    ) -> tuple[Body, tuple[float, float]] | None:
        """Splits the axes into a turn about z, which the Body keeps, and the rest, which goes into the Shape."""
        ax, bx, cx, ay, by, cy, *heights = axes
        x_lies_flat = math.hypot(ax, ay) > math.hypot(bx, by) / 2
        dx, dy = (ax, ay) if x_lies_flat else (bx, by)
        c, s = dx / math.hypot(dx, dy), dy / math.hypot(dx, dy)
        rest = [c * ax + s * ay, c * bx + s * by, c * cx + s * cy, c * ay - s * ax, c * by - s * bx, c * cy - s * cx]
        rest += heights
        attitude = key, tuple([round(value * _ATTITUDE_SCALE) for value in rest])
        if (body := self._known.get(attitude)) is None:
            vertices, faces = mesh()
            if not len(vertices):
                return None
            vertices = vertices @ (np.array(rest).reshape(3, 3).T * self._scale)
            if not _MIN_EXTENT < np.ptp(vertices, axis=0).max() < MAX_EXTENT:
                raise GeometryError("it has no size, or an impossible one")
            body = self._known[attitude] = self._shapes.body(vertices, faces)
        return body, (c, s)
