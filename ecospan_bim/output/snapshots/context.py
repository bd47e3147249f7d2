"""Chooses a picture's camera, and which members around its subject to draw or to take out of the way."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from ...model.shapes.solid import Body, Floats, Ints
from ...results import MemberResult
from .boxes import BodyBoxes, Mask
from .camera import Camera, blocked, sight_lines

SERVICES = ("duct", "pipe")

_CONTEXT_TRIANGLES = 9_000
"""Members are added around the subject, nearest first, up to this many triangles."""
_SPOT_WEIGHT = 3
"""In choosing a camera, a hidden spot counts as this many more hidden points."""
_RANK_WEIGHT = 0.35
"""And each place down the list of cameras counts as this many."""
_LEAST_CLOSE_UP_REACH = 60
"""Inches. A close-up takes in members at least this far from its spot."""
_FAR_BELOW = 48
"""Inches. A member whose top is further under the subject is left out, unless the issue names it."""
_SIGHT_LINE_SHORTFALL = 12
"""Inches. In a picture of a whole member, what lies this near it is not in the way."""
_MIDDLE_OF_PICTURE = [(x, y) for x in (-0.3, -0.15, 0, 0.15, 0.3) for y in (-0.2, 0, 0.2)]
"""Points that a close-up keeps clear, to the right of its spot and under it, as shares of the camera's distance."""


class PictureSubject(NamedTuple):
    """What a picture is of. `points` must stay in sight, and the first is the spot that the camera looks at.

    `leads` are the members of the issue's worst check, `body` is the first solid, and `named` are all its members.
    """

    points: Floats
    body: Body | None
    leads: Sequence[MemberResult]
    named: Collection[MemberResult]
    close_up: bool


def clearest(cameras: list[Camera], points: Floats, obstacles: list[Floats]) -> Camera:
    """The camera from which the obstacles, which are triangles that must be drawn, hide the fewest points."""
    if not obstacles:
        return cameras[0]
    lines = sight_lines(cameras, points, np.array([camera.distance / 6 for camera in cameras]))
    hits = blocked(lines, np.concatenate(obstacles)).reshape(len(cameras), -1)
    scores = hits.sum(axis=1) + _SPOT_WEIGHT * hits[:, 0] + _RANK_WEIGHT * np.arange(len(cameras))
    return cameras[int(scores.argmin())]


def _near(boxes: BodyBoxes, camera: Camera, close_up: bool) -> Ints:
    """The boxes that are in the picture and near its spot, the nearest first."""
    reach = max(2 * camera.distance, _LEAST_CLOSE_UP_REACH) if close_up else 1.25 * camera.distance
    distances = boxes.distances(camera.target)
    near = np.flatnonzero(distances < reach)
    near = near[boxes.in_sight(camera, near)]
    return near[distances[near].argsort(kind="stable")]


def _levels(camera: Camera, body: Body | None) -> tuple[float, float]:
    """The bottom and the top of the subject with its spot."""
    level = camera.target[2]
    return (min(body.bottom, level), max(body.top, level)) if body else (level, level)


def _in_the_way(boxes: BodyBoxes, near: Ints, camera: Camera, subject: PictureSubject) -> Mask:
    """A close-up keeps its middle clear. A wider one also loses all above or below, on the camera's side."""
    if subject.close_up:
        right, down, _ = camera.axes * camera.distance
        middle = np.array([camera.target + right * x + down * y for x, y in _MIDDLE_OF_PICTURE])
        to_subject = sight_lines([camera], subject.points, camera.distance / 6)
        return boxes.crossed(np.concatenate([to_subject, sight_lines([camera], middle, camera.distance / 2)]), near)
    crossed = boxes.crossed(sight_lines([camera], subject.points, _SIGHT_LINE_SHORTFALL), near)
    bottom, top = _levels(camera, subject.body)
    if camera.position[2] > camera.target[2]:
        return crossed | (boxes.bottoms[near] > top - 0.5)
    return crossed | (boxes.tops[near] < bottom - 1)


def _is_hidden(member: MemberResult, in_the_way: bool, subject: PictureSubject) -> bool:
    if member.kind == "slab":
        return True
    if subject.close_up:
        return in_the_way
    return member not in subject.named and (in_the_way or member.kind in SERVICES)


def surroundings(
    members: Sequence[MemberResult], boxes: BodyBoxes, camera: Camera, subject: PictureSubject
) -> tuple[list[MemberResult], list[MemberResult]]:
    """The members to take out of the way, and those to draw around the leading ones. Each member has a box."""
    near = _near(boxes, camera, subject.close_up)
    in_the_way = _in_the_way(boxes, near, camera, subject)
    far_below = boxes.tops[near] < _levels(camera, subject.body)[0] - _FAR_BELOW
    hidden, context, budget = [], [], _CONTEXT_TRIANGLES
    for index, obstructs, remote in zip(near.tolist(), in_the_way.tolist(), far_below.tolist(), strict=True):
        member = members[index]
        if member in subject.leads or not member.body:
            continue
        if _is_hidden(member, obstructs, subject):
            hidden.append(member)
        elif member in subject.named or (budget > 0 and not remote):
            context.append(member)
            budget -= len(member.body.shape.faces)
    return hidden, context
