"""A picture of each issue: what to look at, and from where."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...model.shapes.solid import Body, Floats, Point
from ...results import Check, Issue, MemberResult, Results
from ..drawings.slab_holes import pierced
from ..palette import STATUSES
from .boxes import BodyBoxes
from .camera import Camera, candidates, corners, distance_to, shot_for
from .context import SERVICES, PictureSubject, clearest, surroundings
from .facing import facing
from .picture import INVOLVED_COLOUR, Role, draw, png

_AROUND = np.array([[0, 0, 0], [1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]], float)
"""A spot, and a step from it each way."""
_LINE_WIDTH = 1.0
"""Inches. A member that is modelled as a line is drawn as a bar this thick."""
_FAR_FROM_SPOT = 24
"""Inches. A track that is further from a check's spot is not what its picture is of."""
_SERVICE_CLEARANCE, _LARGEST_SERVICE = 2.6, 60
"""A camera stands back from a duct or pipe by this many times its width, counted up to this many inches."""


@dataclass(frozen=True, slots=True, eq=False)
class Snapshot:
    """`hidden` was taken out of the way. Members in neither `shown` nor `hidden` are out of sight or far off."""

    camera: Camera
    hidden: tuple[MemberResult, ...]
    shown: tuple[MemberResult, ...]
    colours: dict[str, tuple[MemberResult, ...]]
    """The issue's members by colour, written as six hexadecimal digits."""
    png: bytes


def _triangles(body: Body, eye: Point | None = None) -> Floats:
    """The body's faces in the building, or those that can be seen from an `eye`. A line becomes a thin bar."""
    if len(body.shape.faces):
        return facing(body, eye) if eye else body.vertices[body.shape.faces]
    start, end = body.vertices[[0, -1]]
    _, _, (_, across, up) = np.linalg.svd([end - start])
    ring = np.array([across + up, across - up, -across - up, up - across]) * _LINE_WIDTH / 2
    sides = [face for a, b in ((0, 1), (1, 2), (2, 3), (3, 0)) for face in ((a, b, b + 4), (a, b + 4, a + 4))]
    return np.concatenate([start + ring, end + ring])[np.array([*sides, (0, 1, 2), (0, 2, 3), (4, 5, 6), (4, 6, 7)])]


def _subject(check: Check) -> MemberResult:
    """A check of a whole wall is filed under one of its tracks, which may lie far from the spot."""
    first, spot = check.members[0], check.location
    elsewhere = first.kind == "track" and first.body and spot and distance_to(first.body, spot) > _FAR_FROM_SPOT
    return check.members[-1] if elsewhere else first


def _roles(issue: Issue) -> dict[MemberResult, Role]:
    """The issue's members, those of its worst check first."""
    members = [*(member for check in issue.checks for member in check.members), *issue.members]
    subjects = {_subject(check) for check in issue.checks if check.members} or set(members[:1])
    return {member: Role.SUBJECT if member in subjects else Role.INVOLVED for member in members}


def _leads(issue: Issue) -> list[MemberResult]:
    """The members of the issue's worst check, which are always drawn."""
    of_worst_check = issue.checks[0].members if issue.checks else ()
    return list(dict.fromkeys(of_worst_check or issue.members[:1]))


def _location(issue: Issue) -> Point | None:
    of_worst_check = issue.checks[0].location if issue.checks else None
    return of_worst_check or issue.location


def _clearance(leads: Iterable[MemberResult]) -> float:
    """How far a camera must stand back to be outside any duct or pipe among the members."""
    widths = [sorted(member.body.shape.size)[1] for member in leads if member.body and member.kind in SERVICES]
    return _SERVICE_CLEARANCE * min(max(widths, default=0), _LARGEST_SERVICE)


def _points_to_see(spot: Point, whole: Body | None, distance: float) -> Floats:
    """The spot, and then points spread through the `whole` member or, without one, close around the spot."""
    if whole:
        return np.concatenate([[spot], (corners(whole) + 2 * np.array(whole.centre)) / 3])
    return spot + _AROUND * distance / 8


def _aim(
    issue: Issue, spot: Point, body: Body | None, solids: dict[MemberResult, Floats], roles: dict[MemberResult, Role]
) -> tuple[Camera, PictureSubject]:
    """The camera from which the leading members, whose triangles are the `solids`, hide the least of the subject."""
    leads = _leads(issue)
    shot = shot_for(issue.rule, leads[0].kind if leads else "", _location(issue) is not None)
    close_up = bool(shot.distance)
    cameras = candidates(shot, spot, body, _clearance(leads))
    points = _points_to_see(spot, None if close_up else body, cameras[0].distance)
    obstacles = [triangles for member, triangles in solids.items() if close_up or member is not leads[0]]
    return clearest(cameras, points, obstacles), PictureSubject(points, body, leads, roles, close_up)


def _colours(roles: dict[MemberResult, Role], subject_colour: str) -> dict[str, tuple[MemberResult, ...]]:
    colours = {}
    for colour, role in ((subject_colour, Role.SUBJECT), (INVOLVED_COLOUR, Role.INVOLVED)):
        if members := tuple(member for member in roles if roles[member] == role):
            colours[colour] = members
    return colours


class Scene:
    """The building, ready to be drawn. One scene serves every output, so each picture is drawn once."""

    def __init__(self, results: Results) -> None:
        self._members = [member for member in results.members if member.body]
        self._bodies = [member.body for member in self._members if member.body]
        self._snapshots: dict[Issue, Snapshot] = {}
        self._drawn: dict[tuple[object, ...], bytes] = {}

    @cached_property
    def _boxes(self) -> BodyBoxes:
        return BodyBoxes(self._bodies)

    def view(self, issue: Issue) -> Snapshot:
        if issue not in self._snapshots:
            self._snapshots[issue] = self._snapshot(issue)
        return self._snapshots[issue]

    def _centre(self, body: Body | None) -> Point:
        """Where to look at an issue that has no location."""
        if body:
            return body.centre
        return self._bodies[0].centre if self._bodies else (0.0, 0.0, 0.0)

    def _snapshot(self, issue: Issue) -> Snapshot:
        roles, leads, location = _roles(issue), _leads(issue), _location(issue)
        body = next((member.body for member in (*leads, *roles) if member.body), None)
        spot = location or self._centre(body)
        solids = {member: pierced(member, _triangles(member.body), spot) for member in leads if member.body}
        camera, subject = _aim(issue, spot, body, solids, roles)
        hidden, context = surroundings(self._members, self._boxes, camera, subject)
        shown = {member: roles.get(member, Role.CONTEXT) for member in (*solids, *context)}
        drawn = self._draw(shown, solids, camera, ring=location is not None)
        colour = STATUSES["pass" if issue.state == "resolved" else issue.status].colour
        return Snapshot(camera, tuple(hidden), tuple(shown), _colours(roles, colour), png(drawn, colour))

    def _draw(
        self, shown: dict[MemberResult, Role], solids: dict[MemberResult, Floats], camera: Camera, ring: bool
    ) -> bytes:
        """Issues of several rules at one spot differ only in colour, and so share their pixels."""
        key = camera, ring, *shown.items()
        if key not in self._drawn:
            seen = {member: _triangles(member.body, camera.position) for member in shown if member.body}
            seen |= {member: triangles for member, triangles in solids.items() if member.openings}
            self._drawn[key] = draw([(triangles, shown[member]) for member, triangles in seen.items()], camera, ring)
        return self._drawn[key]
