"""Placements and transformation operators as 4 x 4 matrices, in the file's unit."""

import math
from functools import lru_cache

import numpy as np

from ...errors import InputError
from ...model.shapes.solid import Floats
from ..open_file import MAX_NESTING, Entity
from .grids import crossing, grid_of

IDENTITY = np.eye(4)
Vector = tuple[float, float, float]
_ALONG_X = 1 - 1e-9
"""A unit z axis with this much of x lies along x, so the x axis that IFC assumes by default cannot serve."""


def _xyz(entity: Entity | None) -> Vector | None:
    if entity is None:
        return None
    values = entity[0]
    return values if len(values) == 3 else (values[0], values[1], 0.0)


def _unit(x: float, y: float, z: float) -> Vector:
    size = math.sqrt(x * x + y * y + z * z)
    return x / size, y / size, z / size


@lru_cache(maxsize=1024)
def _rotation(z_axis: Vector | None, x_axis: Vector | None) -> Floats:
    zx, zy, zz = _unit(*z_axis or (0, 0, 1))
    ax, ay, az = x_axis or ((1, 0, 0) if abs(zx) < _ALONG_X else (0, 1, 0))
    along = ax * zx + ay * zy + az * zz
    xx, xy, xz = _unit(ax - along * zx, ay - along * zy, az - along * zz)
    y = zy * xz - zz * xy, zz * xx - zx * xz, zx * xy - zy * xx
    return np.array([xx, xy, xz, 0, *y, 0, zx, zy, zz, 0, 0, 0, 0, 1], dtype=float).reshape(4, 4).T


def _matrix(z_axis: Entity | None, x_axis: Entity | None, origin: Entity | None) -> Floats:
    matrix = _rotation(_xyz(z_axis), _xyz(x_axis)).copy("K")
    matrix[0, 3], matrix[1, 3], matrix[2, 3] = _xyz(origin) or (0, 0, 0)
    return matrix


def axis_matrix(placement: Entity | None) -> Floats:
    """The matrix of an IfcAxis2Placement2D or 3D."""
    if placement is None:
        return IDENTITY
    if placement.is_a() == "IfcAxis2Placement2D":
        return _matrix(None, placement[1], placement[0])
    return _matrix(placement[1], placement[2], placement[0])


def operator_matrix(operator: Entity) -> Floats:
    """The matrix of an IfcCartesianTransformationOperator. Its second axis may mirror."""
    kind = operator.is_a()
    matrix = _matrix(operator[4] if "3D" in kind else None, operator[0], operator[2])
    scale = operator[3] or 1.0
    scales = [scale, scale, scale, 1.0]
    if kind.endswith("3DnonUniform"):
        scales[1:3] = operator[5] or scale, operator[6] or scale
    y_axis = _xyz(operator[1])
    if y_axis and matrix[:3, 1] @ y_axis < 0:
        scales[1] = -scales[1]
    return matrix * scales


def _on_grid(placement: Entity) -> Floats:
    """Its x axis follows a direction, points to a second crossing, or else follows its first grid axis."""
    origin, along = crossing(placement.PlacementLocation)
    if (towards := placement.PlacementRefDirection) is not None:
        along = np.array(towards[0]) if towards.is_a("IfcDirection") else crossing(towards)[0] - origin
    matrix = _rotation(None, (float(along[0]), float(along[1]), 0.0)).copy()
    matrix[:3, 3] = origin
    return matrix


class Placements:
    """Resolves chains of object placements, each link once."""

    def __init__(self, file_name: str) -> None:
        self._name = file_name
        self._known: dict[int, Floats] = {}
        self._axes: dict[int, Floats] = {}

    def world(self, placement: Entity | None, depth: int = 0) -> Floats:
        if placement is None:
            return IDENTITY
        key = placement.id()
        if (matrix := self._known.get(key)) is None:
            if depth > MAX_NESTING:
                raise InputError(f"{self._name}: placement #{key} loops, or nests more than {MAX_NESTING} deep")
            if placement.is_a() == "IfcGridPlacement":
                grid = grid_of(placement.PlacementLocation)
                matrix = self._known[key] = self.world(grid[5], depth + 1).dot(_on_grid(placement))
                return matrix
            if placement.is_a() != "IfcLocalPlacement":
                raise ValueError(f"{placement.is_a()} is not supported")
            if (relative := placement[1]) is None:
                raise ValueError("its placement is missing")
            if (local := self._axes.get(relative.id())) is None:
                local = self._axes[relative.id()] = axis_matrix(relative)
            matrix = self._known[key] = self.world(placement[0], depth + 1).dot(local)
        return matrix
