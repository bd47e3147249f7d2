"""Drawing a member differently. docs/fixes.md says what each name and value means."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from ..calc.sections.steel import find_wide_flange
from .members import Girder, Joist, Member, Slab
from .shapes.joist_form import joist_form
from .shapes.service_form import straight
from .shapes.solid import Body, Floats, Point, Shape

_ON = 0.1
"""A corner this near a line or a level lies on it."""


def _drawn(body: Body, vertices: Floats, like: object = None) -> Body:
    """The body with other vertices, given in its own frame. Changes that are `like` each other share one shape."""
    low = vertices.min(axis=0)
    shape = Shape(vertices - low, body.shape.faces)
    shape = body.shape.derived.setdefault(like, shape) if like else shape
    return Body(shape, body.to_world(*low.tolist()), body.direction)


def _redrawn(member: Member, vertices: Floats, *like: object) -> Member:
    body = _drawn(member.body, vertices, like)
    if isinstance(member, Joist):
        return replace(member, body=body, form=joist_form(body.shape))
    return replace(member, body=body)


def _local(body: Body, points: Floats) -> Floats:
    c, s = body.direction
    return (points - body.origin) @ np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]])


def _end(member: Member, point: Point) -> tuple[int, Floats]:
    """Which end is nearer to a point, and how far in from it each vertex lies."""
    length, x = member.body.shape.size[0], member.body.shape.vertices[:, 0]
    end = int(member.body.to_local(*point)[0] > length / 2)
    return end, length - x if end else x


def _length(member: Member, value: dict[str, Any]) -> Member:
    end, u = _end(member, value["end"])
    shape = member.body.shape
    vertices, slope = shape.vertices.copy(), 0.0 if shape.prismatic and len(shape.faces) else joist_form(shape).slope
    vertices[u < u.max() / 2] += np.array([1, 0, slope]) * value["by"] * (1 if end else -1)
    return _redrawn(member, vertices, "length", end, value["by"])


def _seat(member: Member, point: Point) -> tuple[int, Floats, Floats]:
    """As `_end`, with each vertex's height over the seat's underside."""
    assert isinstance(member, Joist)
    end, u = _end(member, point)
    form = member.form.ends[end]
    _, y, z = member.body.shape.vertices.T
    return end, u, z - form.z - form.slope * (u - form.u0) - form.roll * (y - (form.y0 + form.y1) / 2)


def _seat_length(member: Member, value: dict[str, Any]) -> Member:
    assert isinstance(member, Joist)
    end, u, height = _seat(member, value["end"])
    form, vertices = member.form.ends[end], member.body.shape.vertices.copy()
    inward = np.array([-1 if end else 1, 0, form.slope])
    vertices[(u < form.u0 + 0.4) & (height > -_ON)] -= inward * value["outward"]
    vertices[(np.abs(u - form.u1) < 0.4) & (height > -_ON)] += inward * value["inward"]
    return _redrawn(member, vertices, "seat_length", end, value["outward"], value["inward"])


def _seat_depth(member: Member, value: dict[str, Any]) -> Member:
    assert isinstance(member, Joist)
    end, u, height = _seat(member, value["end"])
    form, vertices = member.form.ends[end], member.body.shape.vertices.copy()
    seat = (u > form.u0 - 0.4) & (u < form.u1 + 0.4) & (height > -_ON)
    foot = seat & (height < 0.5)
    vertices[foot, 2] -= value["by"]
    vertices[seat & ~foot, 2] += np.maximum(0.5 - value["by"] - height[seat & ~foot], 0)
    return _redrawn(member, vertices, "seat_depth", end, value["by"])


def _depth(member: Member, value: float) -> Member:
    assert isinstance(member, Joist)
    if depth := member.form.depth:
        vertices = member.body.shape.vertices.copy()
        below = member.form.top + member.form.slope * vertices[:, 0] - vertices[:, 2]
        vertices[below > 0.7 * depth, 2] -= (value - depth) * math.hypot(1, member.form.slope)
        return _redrawn(member, vertices, "depth", value)
    return member


def _top(member: Member, value: float) -> Member:
    vertices = member.body.shape.vertices.copy()
    vertices[vertices[:, 2] > member.body.shape.size[2] - 6, 2] += value
    return _redrawn(member, vertices, "top", value)


def _levels(member: Member, value: dict[str, Any]) -> Member:
    (start, stop), (first, last) = (member.body.to_local(*point)[0] for point in value["at"]), value["by"]
    vertices = member.body.shape.vertices.copy()
    vertices[:, 2] += first + (last - first) * (vertices[:, 0] - start) / (stop - start)
    return _redrawn(member, vertices)


def _section(member: Member, value: str) -> Member:
    """Its top and its centreline stay."""
    new = find_wide_flange(value)
    assert isinstance(member, Girder) and new
    length, width, height = member.body.shape.size
    a, b, t, d = new.flange_width / 2, new.web_thickness / 2, new.flange_thickness, new.depth
    half = [(a, 0), (a, -t), (b, -t), (b, t - d), (a, t - d), (a, -d)]
    ring = [*half, *((-y, z) for y, z in reversed(half))]
    vertices, n = np.array([(x, width / 2 + y, height + z) for x in (0, length) for y, z in ring]), len(ring)
    quads = [(i, (i + 1) % n, (i + 1) % n + n, i + n) for i in range(n)]
    quads += [(k + i, k + i + 1, k + n - 2 - i, k + n - 1 - i) for k in (0, n) for i in (0, 2, 4)]
    faces = np.array([face for p, q, r, s in quads for face in ((p, q, r), (p, r, s))])
    body = _drawn(Body(Shape(vertices, faces), member.body.origin, member.body.direction), vertices)
    return replace(member, body=body, section=new)


def _size(member: Member, value: dict[str, float]) -> Member:
    form, vertices = straight(member.body.shape), member.body.shape.vertices
    assert form
    across, old = (vertices - form.ends[0]) @ form.axes[:2].T, np.array(form.section[1:])
    new = np.array([value["width"], value["height"]])
    if form.section.shape == "oval":  # Each rounded end keeps its shape.
        centres = np.clip(across, -(flat := (old - old.min()) / 2), flat)
        wanted = np.sign(centres) * (new - new.min()) / 2 + (across - centres) * new.min() / old.min()
    else:
        wanted = across * new / old
    return _redrawn(member, vertices + (wanted - across) @ form.axes[:2])


def _edge(member: Member, value: dict[str, Any]) -> Member:
    points, outward = member.body.vertices, np.array(value["outward"])
    beyond = (points - value["at"]) @ outward
    shift = np.where(beyond > -0.5, value["by"], 0) if value["by"] > 0 else np.minimum(value["by"] - beyond, 0)
    return _redrawn(member, _local(member.body, points + np.outer(shift, outward)))


def _opening(member: Member, value: dict[str, Any]) -> Member:
    def redrawn(body: Body) -> Body:
        old = body.vertices
        points = old.copy()
        for corner, to in zip(value["from"], value["to"], strict=True):
            points[np.abs(old[:, :2] - corner).max(axis=1) < _ON, :2] += np.subtract(to, corner)
        return body if (points == old).all() else _drawn(body, _local(body, points))

    assert isinstance(member, Slab)
    return replace(member, body=redrawn(member.body), openings=tuple(map(redrawn, member.openings)))


def _bridging_rows(member: Member, value: int) -> Member:
    assert isinstance(member, Joist)
    return replace(member, bridging_rows=value)


REMODELS: dict[str, Callable[[Member, Any], Member]] = {
    "bridging_rows": _bridging_rows,
    "length": _length,
    "seat_length": _seat_length,
    "seat_depth": _seat_depth,
    "depth": _depth,
    "top": _top,
    "levels": _levels,
    "section": _section,
    "size": _size,
    "edge": _edge,
    "opening": _opening,
}
