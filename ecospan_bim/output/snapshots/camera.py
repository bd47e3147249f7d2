"""Where to stand to see a spot on a member."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ...model.shapes.solid import Body, Floats, Point, area_vectors

FIELD_OF_VIEW = 60.0
"""Degrees, from the top of the picture to the bottom."""
WIDTH, HEIGHT = 800, 600
"""Pixels."""
_SPREAD = math.tan(math.radians(FIELD_OF_VIEW / 2))
FOCAL = HEIGHT / 2 / _SPREAD
"""The focal length, in pixels."""
_FILL = 0.92
"""The share of the picture that a whole member may fill."""
_LEAST_DISTANCE = 36.0
"""Inches, from which a whole member is seen, however small it is."""
_DISTANCE_WITHOUT_SOLID = 240.0
"""Inches, from which a spot is seen where there is no member to fit."""


@dataclass(frozen=True, slots=True)
class Camera:
    """An upright perspective camera, in the building's inches."""

    position: Point
    target: Point

    @property
    def distance(self) -> float:
        return math.dist(self.position, self.target)

    @property
    def axes(self) -> Floats:
        """Unit vectors to the picture's right, down it, and ahead."""
        x, y, z = ((b - a) / self.distance for a, b in zip(self.position, self.target, strict=True))
        level = math.hypot(x, y)
        c, s = (x / level, y / level) if level else (0.0, 1.0)
        return np.array([[s, -c, 0], [c * z, s * z, -level], [x, y, z]])

    def seen(self, points: Floats) -> Floats:
        """Points of the building, in the camera's frame."""
        return ((points.reshape(-1, 3) - self.position) @ self.axes.T).reshape(points.shape)


@dataclass(frozen=True, slots=True)
class Shot:
    """A kind of picture. Angles are in degrees, the best first; `turns` are from the member's axis in plan."""

    distance: float | None
    """Inches from the spot. None takes in the whole member."""
    turns: tuple[float, ...]
    tilts: tuple[float, ...]


_WHOLE = Shot(None, (76,), (27, -25))
_SOFFIT = Shot(None, (62,), (-32,))
_WALL = Shot(44, (30, 55, 140), (16, 38, -12))
_SHOTS = {
    "seat": Shot(17, (66, 35, 115), (22, 38, -12)),
    "flush": Shot(15, (70, 35, 115), (14, 38, -12)),
    "track": _WALL,
    "ldm": _WALL,
    "mep": Shot(48, (48, 30, 70), (16, -16, 42)),
    "slab.opening": Shot(70, (55, 30), (-35,)),
    "slab.pour-stop": Shot(70, (55, 30), (-20,)),
    "slab.z-closure": Shot(70, (55, 30), (-20,)),
}


def shot_for(rule: str, kind: str, located: bool) -> Shot:
    """A close-up where the rule is about one known place. A slab is seen from below, with what carries it."""
    close = _SHOTS.get(rule) or _SHOTS.get(rule.partition(".")[0])
    if close is _WALL and kind == "track":  # It runs along the wall, and a joist across it.
        close = replace(_WALL, turns=tuple(90 - turn for turn in _WALL.turns))
    if close and located:
        return close
    return _SOFFIT if kind == "slab" else _WHOLE


def corners(body: Body) -> Floats:
    """The corners of the box around a body, in its own frame, placed in the building."""
    return body.placed(np.indices((2, 2, 2)).reshape(3, -1).T * np.array(body.shape.size))


def distance_to(body: Body, spot: Point) -> float:
    """From a spot to the box around a body."""
    local = body.to_local(*spot)
    return math.dist(local, [min(max(v, 0), size) for v, size in zip(local, body.shape.size, strict=True)])


def _distance_to_fit(spot: Point, back: Floats, points: Floats) -> float:
    """The least distance from the spot, along `back`, from which all points are in the picture."""
    across, down, ahead = Camera(_point(back), (0, 0, 0)).axes @ (points - spot).T
    needed = np.maximum(np.abs(across) * HEIGHT / WIDTH, np.abs(down)) / (_FILL * _SPREAD) - ahead
    return max(float(needed.max()), _LEAST_DISTANCE)


def _point(values: Floats) -> Point:
    x, y, z = values.tolist()
    return x, y, z


def candidates(shot: Shot, spot: Point, body: Body | None, clearance: float = 0.0) -> list[Camera]:
    """Cameras that look at the spot from either side of the member, the best first.

    A close-up stands at least `clearance` away.
    """
    heading = 0.0
    if body:
        inward = body.to_local(*spot)[0] <= body.shape.size[0] / 2 + 1e-3
        heading = math.atan2(body.direction[1], body.direction[0]) + (0 if inward else math.pi)
    cameras = []
    for tilt in map(math.radians, shot.tilts):
        for turn in (heading + side * math.radians(turn) for turn in shot.turns for side in (-1, 1)):
            back = np.array([math.cos(turn) * math.cos(tilt), math.sin(turn) * math.cos(tilt), math.sin(tilt)])
            if shot.distance:
                distance = max(shot.distance, clearance)
            else:
                distance = _distance_to_fit(spot, back, corners(body)) if body else _DISTANCE_WITHOUT_SOLID
            cameras.append(Camera(_point(back * distance + spot), spot))
    return cameras


def sight_lines(cameras: list[Camera], points: Floats, short: Floats | float) -> Floats:
    """Segments from each camera in turn that stop `short` of each point, shaped (n, 2, 3)."""
    eyes = np.array([camera.position for camera in cameras])[:, None]
    rays = points - eyes
    lengths = np.maximum(np.linalg.norm(rays, axis=2, keepdims=True), 1e-9)
    ends = eyes + rays * np.maximum(1 - np.reshape(short, (-1, 1, 1)) / lengths, 0)
    return np.stack([np.broadcast_to(eyes, ends.shape), ends], axis=2).reshape(-1, 2, 3)


def blocked(segments: Floats, triangles: Floats) -> Floats:
    """1 for each segment that passes through a triangle, else 0."""
    origin = segments[0, 1]
    segments, triangles = segments - origin, triangles - origin
    low, high = segments.min(axis=(0, 1)), segments.max(axis=(0, 1))
    a, b, c = triangles.transpose(1, 0, 2)
    near = (np.maximum(np.maximum(a, b), c) >= low) & (np.minimum(np.minimum(a, b), c) <= high)
    triangles = triangles[near.all(axis=1)]
    start, end = segments[:, 0], segments[:, 1]
    normals = area_vectors(triangles)
    levels = (normals * triangles[:, 0]).sum(axis=1)
    line, face = np.nonzero((start @ normals.T > levels) != (end @ normals.T > levels))
    # A line passes inside a triangle if it passes each side the same way round (Plücker's coordinates).
    following = triangles[:, [1, 2, 0]]
    outlines = np.concatenate([np.cross(triangles, following), following - triangles], axis=2)
    lines = np.concatenate([end - start, np.cross(start, end)], axis=1)
    sides = np.einsum("nij,nj->in", outlines.take(face, axis=0), lines.take(line, axis=0), order="C")
    hit = np.zeros(len(segments))
    hit[line[(sides >= 0).all(axis=0) | (sides <= 0).all(axis=0)]] = 1
    return hit
