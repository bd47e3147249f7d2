"""Cross-sections. All but the angle are centred on their overall width and depth."""

import math
import re
from collections.abc import Iterable
from fractions import Fraction
from functools import cache

from .geometry import Point2, Ring, Section, anticlockwise

# Depth, flange width, web and flange thickness, from the AISC Steel Construction Manual.
WIDE_FLANGES = {
    "W8X10": (7.89, 3.94, 0.17, 0.205),
    "W8X21": (8.28, 5.27, 0.25, 0.4),
    "W8X31": (8.0, 8.0, 0.285, 0.435),
    "W10X33": (9.73, 7.96, 0.29, 0.435),
    "W12X14": (11.9, 3.97, 0.2, 0.225),
    "W12X26": (12.2, 6.49, 0.23, 0.38),
    "W12X65": (12.1, 12.0, 0.39, 0.605),
    "W14X22": (13.7, 5.0, 0.23, 0.335),
    "W16X26": (15.7, 5.5, 0.25, 0.345),
    "W16X36": (15.9, 6.99, 0.295, 0.43),
    "W18X35": (17.7, 6.0, 0.3, 0.425),
    "W18X40": (17.9, 6.02, 0.315, 0.525),
    "W18X50": (18.0, 7.5, 0.355, 0.57),
    "W21X44": (20.7, 6.5, 0.35, 0.45),
    "W21X62": (21.0, 8.24, 0.4, 0.615),
    "W24X55": (23.6, 7.01, 0.395, 0.505),
    "W24X68": (23.7, 8.97, 0.415, 0.585),
    "W24X76": (23.9, 8.99, 0.44, 0.68),
    "W24X104": (24.1, 12.8, 0.5, 0.75),
    "W30X132": (30.3, 10.5, 0.615, 1.0),
}

# Design thickness by mils, and a stud's lip by its flange.
_THICKNESS = {33: 0.0346, 43: 0.0451, 54: 0.0566, 68: 0.0713, 97: 0.1017, 118: 0.1242}
_LIP = {1.25: 0.188, 1.375: 0.375, 1.625: 0.5}


@cache
def named(name: str) -> Section:
    """The section of a designation such as `W18X35`, `HSS8X6X3/8`, `600S162-54` or `600T200-97`."""
    if name in WIDE_FLANGES:
        return wide_flange(*WIDE_FLANGES[name], name=name)
    if name.startswith("HSS"):
        depth, width, wall = (float(Fraction(size)) for size in name[3:].split("X"))
        return tube(depth, width, wall, name)
    if match := re.fullmatch(r"(\d+)([ST])(\d+)-(\d+)", name):
        depth, flange = (round(int(match[i]) * 0.08) / 8 for i in (1, 3))
        if match[2] == "T":
            return track(depth, flange, thickness(name), name)
        return stud(depth, flange, _LIP.get(flange, 0.625), thickness(name), name)
    raise ValueError(f"no section is known as {name}; pass a Section instead")


def thickness(name: str) -> float:
    """The design thickness of a stud or track."""
    return _THICKNESS[int(name.rpartition("-")[2])]


def polygon(outline: Iterable[Point2], holes: Iterable[Iterable[Point2]] = (), name: str | None = None) -> Section:
    return Section(anticlockwise(outline), tuple(map(anticlockwise, holes)), name)


def box(x0: float, y0: float, x1: float, y1: float) -> Ring:
    """The ring of a rectangle between two corners."""
    return anticlockwise([(x0, y0), (x1, y0), (x1, y1), (x0, y1)])


def rectangle(width: float, depth: float) -> Section:
    outline = box(-width / 2, -depth / 2, width / 2, depth / 2)
    return Section(outline, parametric=("IfcRectangleProfileDef", (width, depth)))


def arc(centre: Point2, radius: float, start: float, end: float, segments: int) -> Ring:
    """Points between two angles in degrees, both included."""
    angles = (math.radians(start + (end - start) * i / segments) for i in range(segments + 1))
    return tuple((centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles)


def circle(diameter: float, sides: int = 24) -> Section:
    return Section(arc((0, 0), diameter / 2, 0, 360, sides)[:-1])


def flat_oval(width: float, height: float) -> Section:
    """Two half circles joined by flats."""
    radius, x, y = min(width, height) / 2, max(width - height, 0) / 2, max(height - width, 0) / 2
    start = -90 if width > height else 0
    half = arc((x, y), radius, start, start + 180, 12)
    return Section(half + tuple((-u, -v) for u, v in half)) if x or y else circle(width)


def wrap(section: Section, thickness: float) -> Section:
    """An even layer around a convex section, mitred at its corners."""
    ring, outline = section.outline, []
    for before, here, after in zip(ring[-1:] + ring[:-1], ring, ring[1:] + ring[:1], strict=True):
        (a, b), (c, d) = (
            ((q[1] - p[1]) / math.dist(p, q), (p[0] - q[0]) / math.dist(p, q))
            for p, q in ((before, here), (here, after))
        )
        reach = thickness / (1 + a * c + b * d)
        outline.append((here[0] + (a + c) * reach, here[1] + (b + d) * reach))
    return Section(tuple(outline), (ring,))


def wide_flange(depth: float, width: float, web: float, flange: float, name: str | None = None) -> Section:
    x, y = width / 2, depth / 2
    right = [(x, -y), (x, flange - y), (web / 2, flange - y), (web / 2, y - flange), (x, y - flange), (x, y)]
    outline = tuple(right + [(-u, -v) for u, v in right])
    return Section(outline, (), name, ("IfcIShapeProfileDef", (width, depth, web, flange)))


def tube(depth: float, width: float, wall: float, name: str | None = None) -> Section:
    """A rectangular HSS whose corners have an outside radius of twice its wall."""
    x, y = width / 2 - 2 * wall, depth / 2 - 2 * wall
    centres = [(x, y), (-x, y), (-x, -y), (x, -y)]
    outside, inside = (
        tuple(point for i, centre in enumerate(centres) for point in arc(centre, radius, 90 * i, 90 * i + 90, 4))
        for radius in (2 * wall, wall)
    )
    return Section(outside, (inside,), name)


def angle(across: float, up: float, thickness: float, offset: float = 0.0) -> Section:
    """An angle with its heel at (offset, 0). The legs' signs say which way they point."""
    u, v = math.copysign(thickness, across), math.copysign(thickness, up)
    return polygon((x + offset, y) for x, y in [(0, 0), (across, 0), (across, v), (u, v), (u, up), (0, up)])


def stud(depth: float, flange: float, lip: float, thickness: float, name: str | None = None) -> Section:
    """A lipped C, its depth along y and open toward +x."""
    x, y, t = flange / 2, depth / 2, thickness
    half = [(-x, y), (x, y), (x, y - lip), (x - t, y - lip), (x - t, y - t), (t - x, y - t)]
    return polygon(half + [(u, -v) for u, v in reversed(half)], name=name)


def track(depth: float, flange: float, thickness: float, name: str | None = None) -> Section:
    """A channel that fits over studs of this depth, its web on top."""
    x, y, t = depth / 2, flange / 2, thickness
    half = [(x + t, y), (x + t, -y), (x, -y), (x, y - t)]
    return polygon(half + [(-u, v) for u, v in reversed(half)], name=name)
