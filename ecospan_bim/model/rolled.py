"""The rolled shape of a girder or a column, from its names and its solid."""

import math
import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..calc.sections.rolled.finding import channel, find_shape, i_shape, rectangular_tube, round_tube
from ..calc.sections.rolled.shapes import RolledShape
from ..errors import InvalidValueError
from ..units import MPA
from . import words
from .members import Member
from .shapes.areas import lying_area, standing_area
from .shapes.section import CrossSection, classify
from .shapes.solid import Floats, Shape, per_shape, slice_mesh

_STATIONS = (0.487, 0.213, 0.787, 0.353, 0.643)
"""Shares of the length at which a member is cut, until a cut shows a rolled shape. One may meet a stiffener."""
_FORMS = ("I", "channel", "tube", "round")
_SIZE_SLACK, _SIZE_SHARE = 0.15, 0.02
"""A solid's depth or width may differ from its named shape's by this many inches, plus this share of it."""
_THINNER, _THINNER_TAPERED = 0.95, 0.8
"""A solid's steel may be this share of its named shape's. A flange that tapers is measured less surely."""
_LEAST_AREA = 0.98
"""A solid has at least this share of the area of the three plates that it is measured as."""
_THINNEST = 0.1
"""Inches. Thinner steel is cold-formed, unless it is named as a rolled shape."""
_GRADES = (
    (re.compile(r"(?<![a-z\d])A[ -]?36(?!\d)", re.IGNORECASE), 36.0),
    (re.compile(r"(?<![a-z\d])A[ -]?53(?!\d)", re.IGNORECASE), 35.0),
    (re.compile(r"(?<![a-z\d])A[ -]?572\W{1,3}(?:Grade|Gr)\W{0,2}42(?!\d)", re.IGNORECASE), 42.0),
    (re.compile(r"(?<![a-z\d])S[ -]?235(?!\d)", re.IGNORECASE), round(235 / MPA, 1)),
    (re.compile(r"(?<![a-z\d])S[ -]?275(?!\d)", re.IGNORECASE), round(275 / MPA, 1)),
    (re.compile(r"(?<![a-z\d])300W(?![a-z])", re.IGNORECASE), round(300 / MPA, 1)),
)
"""The common grades that are weaker than some shape's usual one, with their yield stresses in ksi."""
_STATED_YIELDS = (
    (re.compile(r"(?<![\d.])(\d\d(?:\.\d)?) ?ksi", re.IGNORECASE), 1.0),
    (re.compile(r"(?<![a-z])(?:Grade|Gr|Fy|ST|SS)\W{0,3}(33|36|37|40|42|45|46)(?![\d.])", re.IGNORECASE), 1.0),
    (re.compile(r"(?<![\d.])([23]\d\d) ?(?:MPa|N/mm)", re.IGNORECASE), 1 / MPA),
    (re.compile(r"(?<!\d)43-(275)(?!\d)"), 1 / MPA),
)
"""Ways to write the yield stress itself, as in `A653 Grade 33` or `Steel 250 MPa`, with the ksi in each unit."""
_OTHER_METAL = re.compile(r"stainless|alumini?um", re.IGNORECASE)
_WEAKEST, _STRONGEST_USUAL = 25.0, 49.0
"""Ksi. A figure outside these is no yield stress, or is no lower than any usual grade."""


class Cut(NamedTuple):
    """A member's section, with its depth as `height`. It is `turned` if that lies along the first axis of the cut.

    `drift` is how far the section's centre moves along each axis of the cut, for each inch of length.
    """

    section: CrossSection
    turned: bool
    drift: tuple[float, float]


class Rolled(NamedTuple):
    """`stale` is a shape in its names that the solid contradicts. `unconfirmed` says that the solid shows neither."""

    shape: RolledShape | None
    source: str = "measured"
    stale: RolledShape | None = None
    unconfirmed: bool = False


def weak_grade(materials: Iterable[str]) -> float | None:
    """The yield stress of a low grade of steel, if the names of a member's materials give one."""
    text = "\n".join(materials)
    named = (fy for pattern, fy in _GRADES if pattern.search(text))
    stated = (round(float(one) * ksi, 1) for pattern, ksi in _STATED_YIELDS for one in pattern.findall(text))
    return min((fy for fy in (*named, *stated) if _WEAKEST <= fy <= _STRONGEST_USUAL), default=None)


def is_other_metal(materials: Iterable[str]) -> bool:
    return any(_OTHER_METAL.search(name) for name in materials)


def _oriented(segments: Floats) -> tuple[CrossSection, bool]:
    upright, on_its_side = classify(segments), classify(segments[:, :, ::-1])
    if upright.profile in ("I", "channel"):
        return upright, False
    turned = on_its_side.profile in ("I", "channel") or upright.width > upright.height + _SIZE_SLACK
    return (on_its_side, True) if turned else (upright, False)


def _cut(shape: Shape, along: int) -> Cut:
    triangles, across = shape.triangles, [axis for axis in range(3) if axis != along]

    def segments(share: float) -> Floats:
        return slice_mesh(triangles, triangles[:, :, along] - share * shape.size[along])[:, :, across]

    near, far = (segments(share).reshape(-1, 2) for share in _STATIONS[1:3])
    drift = np.zeros(2)
    if len(near) and len(far):
        apart = (_STATIONS[2] - _STATIONS[1]) * shape.size[along]
        drift = (far.max(axis=0) + far.min(axis=0) - near.max(axis=0) - near.min(axis=0)) / (2 * apart)
    square_on = 1 / np.hypot(1, drift)
    cuts = (_oriented(segments(share) * square_on) for share in _STATIONS)
    first = next(cuts)
    found = first if first[0].profile in _FORMS else next((cut for cut in cuts if cut[0].profile in _FORMS), first)
    return Cut(*found, (float(drift[0]), float(drift[1])))


@per_shape
def _lying_cut(shape: Shape) -> Cut:
    return _cut(shape, 0)


@per_shape
def _standing_cut(shape: Shape) -> Cut:
    return _cut(shape, 2)


def cut_of(member: Member) -> Cut | None:
    """Square to its length. A member that is drawn as a line has none."""
    shape = member.body.shape
    if not len(shape.faces):
        return None
    return _standing_cut(shape) if member.kind == "column" else _lying_cut(shape)


def _is_hollow(seen: CrossSection) -> bool:
    return seen.profile in _FORMS and seen.web < seen.width / 2


def _same_outside(seen: CrossSection, named: RolledShape) -> bool:
    sizes = sorted((seen.height, seen.width)), sorted((named.depth, named.width))
    return all(abs(ours - theirs) <= _SIZE_SLACK + _SIZE_SHARE * theirs for ours, theirs in zip(*sizes, strict=True))


def _agrees(seen: CrossSection, named: RolledShape) -> bool:
    """A name left over from a heavier size must not lend a member strength that it lacks."""
    if seen.profile != named.form or not _same_outside(seen, named):
        return False
    tapered = named.form == "channel" or named.family == "S"
    return (
        seen.web >= _THINNER * named.web and seen.flange >= (_THINNER_TAPERED if tapered else _THINNER) * named.flange
    )


def _measured(seen: CrossSection) -> RolledShape | None:
    depth, width, flange, web = (round(size, 3) for size in (seen.height, seen.width, seen.flange, seen.web))
    if not _is_hollow(seen) or min(flange, web) <= _THINNEST:
        return None
    if seen.profile == "channel":
        return channel(depth, width, web)
    if seen.profile == "tube":
        return rectangular_tube(max(depth, width), min(depth, width), min(flange, web))
    if seen.profile == "round":
        return round_tube(depth, min(flange, web)) if math.isclose(depth, width, rel_tol=_SIZE_SHARE) else None
    try:
        return i_shape(depth, width, flange, web)
    except InvalidValueError:
        return None


def _has_the_steel(member: Member, shape: RolledShape) -> bool:
    """An I shape that is tilted, or has unequal flanges, measures as a larger one than it is."""
    area = standing_area if member.kind == "column" else lying_area
    return not shape.is_welded or area(member.body.shape) >= _LEAST_AREA * shape.area


def rolled_of(member: Member) -> Rolled:
    """Its name counts where the solid bears it out, or is only a line or a block of that size."""
    if member.kind == "joist_girder" or member.material not in ("steel", "unknown"):
        return Rolled(None)
    found, cut = words.first(find_shape, member.element.labels), cut_of(member)
    named = found[0] if found else None
    if cut is None:
        return Rolled(named, "name")
    seen = cut.section
    if named and (
        _agrees(seen, named) or (not _is_hollow(seen) and seen.profile != "angle" and _same_outside(seen, named))
    ):
        return Rolled(named, "name")
    timber = member.material == "unknown" and words.says(words.TIMBER, member.element.labels)
    if not timber and (measured := _measured(seen)) and _has_the_steel(member, measured):
        return Rolled(measured, stale=named if named != measured else None)
    return Rolled(named, "name", unconfirmed=named is not None)
