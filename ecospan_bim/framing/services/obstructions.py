"""Where ducts and pipes meet girders, steel columns, bearing studs and bridging."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import shapely

from ...model.index import boxes_of, overlapping
from ...model.members import Member, MemberId, Service
from ...model.shapes.interference import Interference, close_pairs, loose_body, prism
from ...model.shapes.service_form import straight
from ...model.shapes.solid import Body, Floats, Point, Shape, per_shape, per_shape_and_arguments
from ..inputs import InputResolver
from ..obstacles import is_bridging, is_main_beam, is_main_column
from .crossings import stated_insulation
from .runs import Runs

Contact = Literal["cuts", "insulation", "opening"]
"""The service itself is in the member, or only its insulation is, or it passes clear through a hole in the web."""
_WORST_FIRST = ("cuts", "insulation", "opening")

_TOUCH = 1 / 16
"""Inches. A service that overlaps steel by no more than this only touches it."""
_WIDEST_PUNCHOUT = 2.5
"""Inches. A service that is no thicker may pass through a punchout in a stud's web, which models seldom show."""
_RING_STEP = 3
"""Every third point of a round outline is used, which keeps within 1% of its diameter."""
_LEAST_HOLE = 0.5
"""Square inches. A smaller gap in a side view is a flaw in the mesh."""
_SIDE_NORMAL_Y = 0.01
"""Of a unit normal. A face with less of y is seen on edge from the side."""


@dataclass(frozen=True)
class Obstruction:
    """One piece of duct or pipe at one member. `drop` is the height of its top over the member's underside."""

    member: Member
    service: Service
    contact: Contact
    run: str
    point: Point
    drop: float


def may_obstruct(member: Member) -> bool:
    """Only a steel column counts, since an architect's column is often a casing with pipes in it."""
    return is_main_beam(member) or is_bridging(member) or (is_main_column(member) and member.material == "steel")


def _is_in_the_way(member: Member, service: Service) -> bool:
    if member.kind == "stud":
        return service.kind != "insulation" and min(service.body.shape.size) > _WIDEST_PUNCHOUT
    return may_obstruct(member)


def obstructions(
    members: Sequence[Member], services: Sequence[Service], runs: Runs, resolver: InputResolver
) -> dict[MemberId, tuple[Obstruction, ...]]:
    """By member. Boxes come first, so that only a service that lies at a member is compared with its solid."""
    stated = [stated_insulation(resolver, service).value for service in services]
    a, b = overlapping(boxes_of(members), boxes_of(services) + np.outer(stated, (-1.5, -1.5, -1.5, 1.5, 1.5, 1.5)))
    rooms = [service.body for service in services]
    for j in np.unique(b).tolist():
        rooms[j] = _room(services[j], stated[j]) if stated[j] else rooms[j]
    interference = Interference()
    found: dict[MemberId, list[Obstruction]] = defaultdict(list)
    for i, j in close_pairs([member.body for member in members], rooms, a, b):
        member, service = members[i], services[j]
        insulation = 0.0 if member.kind == "stud" else stated[j]  # It is cut to fit around a stud.
        if _is_in_the_way(member, service) and (met := _contact(member, service, insulation, interference)):
            (contact, points), host = met, runs.host(service)
            x, y, z = ((points.min(axis=0) + points.max(axis=0)) / 2).tolist()
            drop = round(rooms[j].top - member.body.bottom, 2)
            found[member.id].append(Obstruction(member, host, contact, runs.key(host), (x, y, z), drop))
    return {key: _one_for_each_piece(some) for key, some in found.items()}


def _one_for_each_piece(found: list[Obstruction]) -> tuple[Obstruction, ...]:
    """A wrap that is drawn goes with the piece that it is on."""
    worst: dict[MemberId, Obstruction] = {}
    for one in sorted(found, key=lambda one: _WORST_FIRST.index(one.contact)):
        drop = max(other.drop for other in found if other.service is one.service)
        worst.setdefault(one.service.id, replace(one, drop=drop))
    return tuple(worst[key] for key in sorted(worst))


def _contact(
    member: Member, service: Service, insulation: float, interference: Interference
) -> tuple[Contact, Floats] | None:
    body, bare = member.body, _room(service, 0.0)
    if len(points := interference.points(body, bare)):
        return ("insulation" if service.kind == "insulation" else "cuts"), points
    if insulation and len(points := interference.points(body, _room(service, insulation))):
        return "insulation", points
    holes = web_holes(body.shape) if member.kind == "girder" else None
    if holes and len(points := interference.points(holes.within(body.origin, body.direction), bare)):
        return "opening", points
    return None


def _room(service: Service, insulation: float) -> Body:
    return _room_of_shape(service.body.shape, insulation).within(service.body.origin, service.body.direction)


@per_shape_and_arguments
def _room_of_shape(shape: Shape, insulation: float) -> Body:
    """The solid that a piece takes with its bore and its insulation, less what may touch."""
    form = straight(shape)
    if form and min(form.section.width, form.section.height, form.length) > 2 * _TOUCH:
        edges = form.edges(insulation - _TOUCH)
        along = edges[: len(edges) // 3 : _RING_STEP if form.section.shape == "round" else 1]
        return loose_body(prism(along[:, 0] + _TOUCH * form.axes[2], along[:, 1] - _TOUCH * form.axes[2]))
    size = np.maximum(shape.size, 4 * _TOUCH)
    shrunk = (shape.triangles - shape.middle) * (1 - 2 * _TOUCH / size) + shape.middle
    # A bend has no section to enlarge, so it is moved each way by the thickness of its insulation.
    shifts = insulation * np.vstack([np.eye(3), -np.eye(3)]) if insulation else np.zeros((1, 3))
    return loose_body(np.concatenate([shrunk + shift for shift in shifts]))


@per_shape
@per_shape
def web_holes(shape: Shape) -> Body | None:
    """A sheet across each hole that shows in a beam's side view, on the beam's centreline."""
    if shape.prismatic:
        return None
    seen = shape.triangles[np.abs(shape.normals[:, 1]) > _SIDE_NORMAL_Y]
    side = shapely.union_all(shapely.polygons(seen[:, :, ::2]), grid_size=_TOUCH / 8)
    rings = (ring for part in shapely.get_parts(side) for ring in getattr(part, "interiors", ()))
    holes = [shapely.get_coordinates(hull)[:-1] for ring in rings if (hull := ring.convex_hull).area > _LEAST_HOLE]
    faces = shape.middle[1] - _TOUCH, shape.middle[1] + _TOUCH
    sheets = [prism(*(np.insert(hole, 1, y, axis=1) for y in faces)) for hole in holes]
    return loose_body(np.concatenate(sheets)) if sheets else None
