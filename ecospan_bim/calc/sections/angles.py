"""Equal-leg angles with sharp corners, which is how the Design Manual figures its chords and bridging."""

import math
import re
from dataclasses import dataclass

from ...errors import InvalidValueError
from ...spelling import section_name
from ...units import MM, number, parse

_SIZE = r'(\d{1,2}[- ]\d{1,2}/[1-9]\d?|\d{1,2}/[1-9]\d?|\d{1,3}(?:\.\d*)?|\.\d+)"?'
_NAME = re.compile(rf"(?:(?:\(?2\)? ?-? ?)?L ?-? ?)?{_SIZE} ?[x*] ?(?:{_SIZE} ?[x*] ?)?{_SIZE}", re.IGNORECASE)
_LONGEST_LEG = 12
"""Inches. No angle has a longer leg, so a greater number in a name is in millimetres."""
_THINNEST = 0.01
"""Inches. A thinner angle is refused."""


@dataclass(frozen=True, slots=True)
class Angle:
    """One angle, in inches. A chord is two of them, back to back."""

    leg: float
    thickness: float

    def __post_init__(self) -> None:
        if not _THINNEST <= self.thickness < self.leg / 2 <= _LONGEST_LEG / 2:
            raise InvalidValueError(
                f"no angle has a leg of {number(self.leg)} in and a thickness of {number(self.thickness)} in"
            )

    @property
    def name(self) -> str:
        """`L1.5x0.155`."""
        return f"L{number(self.leg)}x{number(self.thickness)}"

    @property
    def pair_name(self) -> str:
        """`2L1.5x0.155`."""
        return f"2{self.name}"

    @property
    def area(self) -> float:
        return self.thickness * (2 * self.leg - self.thickness)

    @property
    def centroid(self) -> float:
        """From the back of either leg."""
        b, t = self.leg, self.thickness
        return (b * b + b * t - t * t) / (2 * (2 * b - t))

    @property
    def inertia(self) -> float:
        """About the centroidal axis parallel to a leg."""
        b, t = self.leg, self.thickness
        return (t * b**3 + (b - t) * t**3) / 3 - self.area * self.centroid**2

    @property
    def least_radius(self) -> float:
        """The radius of gyration about the minor principal axis, rz."""
        b, t = self.leg, self.thickness
        product = (b * t * (b - t)) ** 2 / (4 * self.area)
        return math.sqrt((self.inertia - product) / self.area)


def parse_angle(text: str) -> Angle:
    """Reads `2L1.5x.155`, `L2x2x0.137`, `2L1-1/2x1-1/2x1/8` or, in millimetres, `L51x51x4.8`."""
    match = _NAME.fullmatch(section_name(text))
    if not match:
        raise InvalidValueError(f"cannot read {text!r} as an angle; write it like 2L1.5x0.155")
    leg, thickness = parse(match[1]), parse(match[3])
    if match[2] and parse(match[2]) != leg:
        raise InvalidValueError(f"{text!r} has unequal legs; only equal-leg angles can be checked")
    scale = MM if leg > _LONGEST_LEG else 1
    return Angle(leg / scale, thickness / scale)
