"""Drawing a member differently. docs/fixes.md says what each name and value means."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from ..calc.sections.rolled.finding import find_shape
from ..calc.sections.steel import find_rolled
from .members import Girder, Joist, Member, Slab, Stud
from .rolled import cut_of
from .shapes.joist_form import joist_form
from .shapes.rolled_outline import rolled_prism
from .shapes.service_form import straight
from .shapes.solid import Body, Floats, Point, Shape

_ON = 0.1
"""Inches. A corner this near a line or a level lies on it."""
_AT_SEAT_END = 0.4
"""Inches. A corner this near either end of a seat belongs to that end, whose plate has some thickness."""
_SEAT_FOOT = 0.5
"""Inches. A seat's bearing plate or leg lies within this of its underside."""
_BOTTOM_CHORD_FROM = 0.7
"""Of a joist's depth. What lies further below its top belongs to the bottom chord."""
_HEAD = 6
"""Inches. What lies this near the top of a wall or a stud moves with its top."""
_AT_THE_EDGE = 0.5
"""Inches. A corner this near an edge that is extended moves with it."""


def _drawn(body: Body, vertices: Floats, share_key: object = None) -> Body:
    """The body with other vertices, given in its own frame. Changes with one `share_key` share one shape."""
    low = vertices.min(axis=0)
    shape = Shape(vertices - low, body.shape.faces)
    shape = body.shape.derived.setdefault(share_key, shape) if share_key else shape
    return Body(shape, body.to_world(*low.tolist()), body.direction)


def _redrawn(member: Member, vertices: Floats, *share_key: object) -> Member:
    body = _drawn(member.body, vertices, share_key)
    if isinstance(member, Joist):
        return replace(member, body=body, form=joist_form(body.shape))
    return replace(member, body=body)


def _end(member: Member, point: Point) -> tuple[int, Floats]:
    """Which end is nearer to a point, and how far in from it each vertex lies."""
    length, x = member.body.shape.size[0], member.body.shape.vertices[:, 0]
    end = int(member.body.to_local(*point)[0] > length / 2)
    return end, length - x if end else x


def _length(member: Member, value: dict[str, Any]) -> Member:
    end, u = _end(member, value["end"])
    shape = member.body.shape
    vertices = shape.vertices.copy()
    slope = 0.0 if shape.prismatic and len(shape.faces) else joist_form(shape).slope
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
    vertices[(u < form.u0 + _AT_SEAT_END) & (height > -_ON)] -= inward * value["outward"]
    vertices[(np.abs(u - form.u1) < _AT_SEAT_END) & (height > -_ON)] += inward * value["inward"]
    return _redrawn(member, vertices, "seat_length", end, value["outward"], value["inward"])


def _seat_depth(member: Member, value: dict[str, Any]) -> Member:
    assert isinstance(member, Joist)
    end, u, height = _seat(member, value["end"])
    form, vertices = member.form.ends[end], member.body.shape.vertices.copy()
    seat = (u > form.u0 - _AT_SEAT_END) & (u < form.u1 + _AT_SEAT_END) & (height > -_ON)
    foot = seat & (height < _SEAT_FOOT)
    vertices[foot, 2] -= value["by"]
    vertices[seat & ~foot, 2] += np.maximum(_SEAT_FOOT - value["by"] - height[seat & ~foot], 0)
    return _redrawn(member, vertices, "seat_depth", end, value["by"])


def _depth(member: Member, value: float) -> Member:
    assert isinstance(member, Joist)
    if depth := member.form.depth:
        vertices = member.body.shape.vertices.copy()
        below = member.form.top + member.form.slope * vertices[:, 0] - vertices[:, 2]
        vertices[below > _BOTTOM_CHORD_FROM * depth, 2] -= (value - depth) * math.hypot(1, member.form.slope)
        return _redrawn(member, vertices, "depth", value)
    return member


def _top(member: Member, value: float) -> Member:
    vertices = member.body.shape.vertices.copy()
    vertices[vertices[:, 2] > member.body.shape.size[2] - _HEAD, 2] += value
    return _redrawn(member, vertices, "top", value)


def _levels(member: Member, value: dict[str, Any]) -> Member:
    (start, stop), (first, last) = (member.body.to_local(*point)[0] for point in value["at"]), value["by"]
    vertices = member.body.shape.vertices.copy()
    vertices[:, 2] += first + (last - first) * (vertices[:, 0] - start) / (stop - start)
    return _redrawn(member, vertices)


def _ends(member: Member, value: dict[str, Any]) -> Member:
    """Raises the two ends of a riser or an offset by different amounts."""
    (start, stop), (first, last) = member.body.localised(np.array(value["at"])), value["by"]
    vertices = member.body.shape.vertices.copy()
    share = (vertices - start) @ (stop - start) / math.dist(start, stop) ** 2
    vertices[:, 2] += first + (last - first) * share.clip(0, 1)
    return _redrawn(member, vertices)


def _section(member: Member, value: str) -> Member:
    """Another rolled shape in a member's place, under its name. A girder's top and a column's centre stay."""
    new, cut, (length, width, height) = find_shape(value), cut_of(member), member.body.shape.size
    assert new
    if member.kind == "column":
        vertices, faces = rolled_prism(new, height)
        vertices = vertices[:, [2, 1, 0] if cut and cut.turned else [1, 2, 0]] + (length / 2, width / 2, 0)
    else:
        vertices, faces = rolled_prism(new, length)
        vertices = vertices + (0, width / 2, height - new.depth / 2)
    body = _drawn(Body(Shape(vertices, faces), member.body.origin, member.body.direction), vertices)
    labels = (value, *(label for label in member.element.labels if not find_shape(label)))
    member = replace(member, body=body, element=replace(member.element, labels=labels))
    return replace(member, section=find_rolled(value)) if isinstance(member, Girder) else member


def _flange(member: Member, value: float) -> Member:
    """A stud grows along its wall, about its centre."""
    assert isinstance(member, Stud)
    points, along = member.body.vertices, np.array([*member.along, 0.0])
    growth = np.outer((points - member.body.centre) @ along, along) * (value / member.flange - 1)
    return replace(member, body=_drawn(member.body, member.body.localised(points + growth)), flange=value)


def _size(member: Member, value: dict[str, float]) -> Member:
    form, vertices = straight(member.body.shape), member.body.shape.vertices
    assert form
    across, old = (vertices - form.ends[0]) @ form.axes[:2].T, np.array(form.section[1:])
    new = np.array([value["width"], value["height"]])
    if form.section.shape == "oval":  # Each rounded end keeps its shape.
        flat = (old - old.min()) / 2
        centres = np.clip(across, -flat, flat)
        wanted = np.sign(centres) * (new - new.min()) / 2 + (across - centres) * new.min() / old.min()
    else:
        wanted = across * new / old
    return _redrawn(member, vertices + (wanted - across) @ form.axes[:2])


def _edge(member: Member, value: dict[str, Any]) -> Member:
    """Extends an edge of a slab or a deck sheet, or cuts it back."""
    points, outward = member.body.vertices, np.array(value["outward"])
    beyond = (points - value["at"]) @ outward
    by = value["by"]
    shift = np.where(beyond > -_AT_THE_EDGE, by, 0) if by > 0 else np.minimum(by - beyond, 0)
    return _redrawn(member, member.body.localised(points + np.outer(shift, outward)))


def _opening(member: Member, value: dict[str, Any]) -> Member:
    def redrawn(body: Body) -> Body:
        old = body.vertices
        points = old.copy()
        for corner, to in zip(value["from"], value["to"], strict=True):
            points[np.abs(old[:, :2] - corner).max(axis=1) < _ON, :2] += np.subtract(to, corner)
        return body if (points == old).all() else _drawn(body, body.localised(points))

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
    "ends": _ends,
    "section": _section,
    "flange": _flange,
    "size": _size,
    "edge": _edge,
    "opening": _opening,
}
