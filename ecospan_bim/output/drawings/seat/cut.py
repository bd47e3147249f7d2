"""Members cut by the upright plane along a joist. `u` runs inward from the joist's end, and `z` up from its seat."""

import numpy as np
import shapely

from ....model.shapes.joist_form import joist_form
from ....model.shapes.solid import Body, Floats, slice_mesh

Window = tuple[float, float, float, float]
"""The least u and z, and the greatest."""

_BESIDE = 6.0
"""Inches. How far to each side of the plane the steel of a joist is seen."""
_GRID = 1e-3
"""Inches. Points are snapped to this, so that the segments of a cut meet."""


class SectionPlane:
    """It passes through the seat a third of its width off the centreline, where a pair of angles has a gap."""

    def __init__(self, joist: Body, end: int) -> None:
        form = joist_form(joist.shape)
        seat = form.ends[end]
        (c, s), sign = joist.direction, -1 if end else 1
        self._origin = joist.to_world(form.x_of(end, 0), (seat.y0 + seat.y1) / 2, seat.z)
        self._axes = np.array([[sign * c, -s, 0], [sign * s, c, 0], [0, 0, 1]])
        self._offset = (seat.y1 - seat.y0) / 3 + 1e-5

    def _triangles(self, body: Body, window: Window, beside: float) -> Floats:
        """Those of a body that may show, as u, the distance from the seat's centreline, and z."""
        triangles = ((body.vertices - self._origin) @ self._axes)[body.shape.faces]
        low, high = (window[0], -beside, window[1]), (window[2], beside, window[3])
        return triangles[((triangles.max(axis=1) >= low) & (triangles.min(axis=1) <= high)).all(axis=1)]

    def cut(self, body: Body, window: Window) -> shapely.Geometry:
        """A support that ends under the seat is cut on the side where it is."""
        solid = self._cut(body, window, self._offset)
        return self._cut(body, window, -self._offset) if solid.is_empty else solid

    def _cut(self, body: Body, window: Window, offset: float) -> shapely.Geometry:
        """What is solid in the plane: each cell from which a level ray crosses the surface an odd number of times."""
        triangles = self._triangles(body, (-np.inf, -np.inf, np.inf, np.inf), self._offset)
        segments = slice_mesh(triangles, triangles[:, :, 1] - offset)[:, :, ::2]
        lines = shapely.union_all(shapely.linestrings(segments), grid_size=_GRID) if len(segments) else shapely.Point()
        cells = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
        cells = cells[shapely.intersects(cells, shapely.box(*window))]
        if not len(cells):
            return shapely.Polygon()
        u, z = shapely.get_coordinates(shapely.point_on_surface(cells)).T[:, :, None] + 1e-6
        (ua, za), (ub, zb) = segments[:, 0].T, segments[:, 1].T
        crossed = ((za > z) != (zb > z)) & (ua + (z - za) * (ub - ua) / np.where(za == zb, 1, zb - za) > u)
        return shapely.union_all(cells[crossed.sum(axis=1) % 2 == 1]) & shapely.box(*window)

    def side(self, body: Body, window: Window, beside: float = _BESIDE) -> shapely.Geometry:
        """The outline of a body that stands near the plane, seen square to it."""
        faces = shapely.polygons(self._triangles(body, window, beside)[:, :, ::2].round(3))
        return shapely.union_all(faces[shapely.area(faces) > 1e-4], grid_size=_GRID) & shapely.box(*window)
