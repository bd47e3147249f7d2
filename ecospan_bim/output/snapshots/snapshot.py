"""A picture of each issue: what to look at, from where, and what to take out of the way."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...model.shapes.solid import Body, Floats, Ints, Point
from ...results import Check, Issue, MemberResult, Results
from ..drawings.slab_holes import pierced
from ..palette import STATUSES
from .camera import FOCAL, HEIGHT, WIDTH, Camera, blocked, candidates, corners, distance_to, shot_for, sight_lines
from .facing import facing
from .picture import INVOLVED_COLOUR, Role, draw, png

Mask = NDArray[np.bool_]

_CONTEXT_TRIANGLES = 9_000
"""Context is added, nearest first, up to this many triangles."""
_AROUND = np.array([[0, 0, 0], [1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]], float)
_LINE_WIDTH = 1.0
_SERVICES = ("duct", "pipe")


@dataclass(frozen=True, slots=True, eq=False)
class View:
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
    elsewhere = first.kind == "track" and first.body and spot and distance_to(first.body, spot) > 24
    return check.members[-1] if elsewhere else first


def _roles(issue: Issue) -> dict[MemberResult, Role]:
    """The issue's members, those of its worst check first."""
    members = [*(member for check in issue.checks for member in check.members), *issue.members]
    subjects = {_subject(check) for check in issue.checks if check.members} or set(members[:1])
    return {member: Role.SUBJECT if member in subjects else Role.INVOLVED for member in members}


class _Boxes:
    """The box around each body, in that body's own frame."""

    def __init__(self, bodies: list[Body]) -> None:
        table = np.array([(*body.origin, *body.shape.size, *body.direction) for body in bodies]).reshape(-1, 8)
        self.origins, self.sizes, self._cos, self._sin = table[:, :3], table[:, 3:6], table[:, 6], table[:, 7]
        self.bottoms, self.tops = table[:, 2], table[:, 2] + table[:, 5]

    def _local(self, points: Floats, which: Ints | slice) -> Floats:
        """Shaped (points, boxes, 3)."""
        x, y, z = (points[:, None] - self.origins[which]).transpose(2, 0, 1)
        c, s = self._cos[which], self._sin[which]
        return np.stack([c * x + s * y, c * y - s * x, z], axis=2)

    def distances(self, point: Point) -> Floats:
        local = self._local(np.array([point]), slice(None))[0]
        return np.linalg.norm(local - local.clip(0, self.sizes), axis=1)

    def crossed(self, segments: Floats, which: Ints) -> Mask:
        """Which of the chosen boxes any segment meets."""
        start = self._local(segments[:, 0], which)
        run = self._local(segments[:, 1], which) - start
        run[np.abs(run) < 1e-9] = 1e-9
        one, other = -start / run, (self.sizes[which] - start) / run
        enter, leave = np.minimum(one, other).max(axis=2), np.maximum(one, other).min(axis=2)
        return np.asarray((np.maximum(enter, 0) <= np.minimum(leave, 1)).any(axis=0))

    def in_sight(self, camera: Camera, which: Ints) -> Mask:
        """False for the chosen boxes that lie wholly outside the picture."""
        normals = np.array(
            [[FOCAL, 0, WIDTH / 2], [-FOCAL, 0, WIDTH / 2], [0, FOCAL, HEIGHT / 2], [0, -FOCAL, HEIGHT / 2]]
        )
        eye = self._local(np.array([camera.position]), which)
        inward = self._local(normals @ camera.axes + camera.position, which) - eye
        return np.asarray(((((inward > 0) * self.sizes[which] - eye) * inward).sum(axis=2) > 0).all(axis=0))


class Scene:
    """The building, ready to be drawn. One scene serves every output, so each picture is drawn once."""

    def __init__(self, results: Results) -> None:
        self._members = [member for member in results.members if member.body]
        self._bodies = [member.body for member in self._members if member.body]
        self._views: dict[Issue, View] = {}
        self._drawn: dict[tuple[object, ...], bytes] = {}

    @cached_property
    def _boxes(self) -> _Boxes:
        return _Boxes(self._bodies)

    def view(self, issue: Issue) -> View:
        if issue not in self._views:
            self._views[issue] = self._compose(issue)
        return self._views[issue]

    def _compose(self, issue: Issue) -> View:
        roles = _roles(issue)
        worst = issue.checks[0] if issue.checks else None
        leads = list(dict.fromkeys(worst.members if worst and worst.members else issue.members[:1]))
        body = next((member.body for member in (*leads, *roles) if member.body), None)
        location = (worst.location if worst else None) or issue.location
        spot = location or (body.centre if body else self._bodies[0].centre if self._bodies else (0.0, 0.0, 0.0))
        solids = {member: pierced(member, _triangles(member.body), spot) for member in leads if member.body}

        shot = shot_for(issue.rule, leads[0].kind if leads else "", location is not None)
        services = [m.body.shape.size for m in leads if m.body and m.kind in _SERVICES]
        clearance = max((2.6 * min(sorted(size)[1], 60) for size in services), default=0)
        cameras = candidates(shot, spot, body, clearance)
        if shot.distance or not body:
            points = spot + _AROUND * cameras[0].distance / 8
        else:
            points = np.concatenate([[spot], (corners(body) + 2 * np.array(body.centre)) / 3])
        camera = self._clearest(cameras, points, [t for m, t in solids.items() if shot.distance or m is not leads[0]])

        hidden, context = self._sort(camera, points, body, roles, leads, close=bool(shot.distance))
        shown = {member: roles.get(member, Role.CONTEXT) for member in (*solids, *context)}
        cut = {member: triangles for member, triangles in solids.items() if member.openings}
        drawn = self._draw(shown, cut, camera, ring=location is not None)
        colour = STATUSES["pass" if issue.state == "resolved" else issue.status].colour
        colours = {
            name: members
            for name, role in ((colour, Role.SUBJECT), (INVOLVED_COLOUR, Role.INVOLVED))
            if (members := tuple(member for member in roles if roles[member] == role))
        }
        return View(camera, tuple(hidden), tuple(shown), colours, png(drawn, colour))

    def _draw(
        self, shown: dict[MemberResult, Role], cut: dict[MemberResult, Floats], camera: Camera, ring: bool
    ) -> bytes:
        """Issues of several rules at one spot differ only in colour, and so share their pixels."""
        if (key := (camera, ring, *shown.items())) not in self._drawn:
            seen = {member: _triangles(member.body, camera.position) for member in shown if member.body} | cut
            self._drawn[key] = draw([(triangles, shown[member]) for member, triangles in seen.items()], camera, ring)
        return self._drawn[key]

    @staticmethod
    def _clearest(cameras: list[Camera], points: Floats, obstacles: list[Floats]) -> Camera:
        """The camera from which the members that must stay hide least. The spot, `points[0]`, counts most."""
        if not obstacles:
            return cameras[0]
        lines = sight_lines(cameras, points, np.array([camera.distance / 6 for camera in cameras]))
        hits = blocked(lines, np.concatenate(obstacles)).reshape(len(cameras), -1)
        return cameras[int((hits.sum(axis=1) + 3 * hits[:, 0] + 0.35 * np.arange(len(cameras))).argmin())]

    def _sort(
        self,
        camera: Camera,
        points: Floats,
        body: Body | None,
        roles: dict[MemberResult, Role],
        leads: list[MemberResult],
        close: bool,
    ) -> tuple[list[MemberResult], list[MemberResult]]:
        """The members that are in the way, and those to draw around the leading ones."""
        boxes, level = self._boxes, camera.target[2]
        distances = boxes.distances(camera.target)
        near = np.flatnonzero(distances < (max(2 * camera.distance, 60) if close else 1.25 * camera.distance))
        near = near[boxes.in_sight(camera, near)]
        near = near[distances[near].argsort(kind="stable")]
        low, high = (min(body.bottom, level), max(body.top, level)) if body else (level, level)
        above, below = boxes.bottoms[near] > high - 0.5, boxes.tops[near] < low - 48

        # Keep the middle of the picture clear, but not of what touches the spot.
        right, down, _ = camera.axes * camera.distance
        fan = [camera.target + right * x + down * y for x in (-0.3, -0.15, 0, 0.15, 0.3) for y in (-0.2, 0, 0.2)]
        lines = [sight_lines([camera], points, camera.distance / 6 if close else 12)]
        if close:
            lines.append(sight_lines([camera], np.array(fan), camera.distance / 2))
        in_way = boxes.crossed(np.concatenate(lines), near)
        if not close:
            in_way |= above if camera.position[2] > level else boxes.tops[near] < low - 1

        hidden, context, budget = [], [], _CONTEXT_TRIANGLES
        for index, obstructs, remote in zip(near.tolist(), in_way.tolist(), below.tolist(), strict=True):
            member = self._members[index]
            if member in leads:
                continue
            clutter = member.kind == "slab" or (member.kind in _SERVICES and not close and member not in roles)
            if clutter or (obstructs and (close or member not in roles)):
                hidden.append(member)
            elif member in roles or (budget > 0 and not remote):
                context.append(member)
                budget -= len(self._bodies[index].shape.faces)
        return hidden, context
