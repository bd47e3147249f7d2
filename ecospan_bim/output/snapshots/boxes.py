"""Finds, among all the members at once, those that are near a spot, in the picture or in the way."""

import numpy as np
from numpy.typing import NDArray

from ...model.shapes.solid import Body, Floats, Ints, Point
from .camera import FOCAL, HEIGHT, WIDTH, Camera

Mask = NDArray[np.bool_]


class BodyBoxes:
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
