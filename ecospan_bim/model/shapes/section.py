"""Telling a member's cross-section from its mesh."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from .solid import Floats, Shape, per_shape, slice_mesh

Profile = Literal["I", "tube", "channel", "trough_up", "trough_down", "angle", "solid", "round", "other"]

_NEAR_MIDDLE = 0.503
"""Share of a section's size at which a line is drawn through it, just off the middle so as to miss any vertex there."""
_TOUCHING = 1e-4
"""Inches. Faces this near to each other touch."""
_THIN_SHARE = 0.35
"""Of the section's size. Thinner steel is a web or a flange, and thicker is a solid."""
_SIDE_SHARE = 0.1
"""Of the width. A web within this of one side is a channel's or an angle's."""
_FLANGE_STATION = 0.2
"""Share of the width at which an I section's flanges are measured, clear of its web."""
_ROUND_CORNER = 0.74
"""The greatest |x| + |y| from the middle, as shares of the size, is 0.71 for a circle and 1 for a rectangle."""
_STATIONS = (0.213, 0.353, 0.487, 0.643, 0.787)
"""Shares of the length at which a member is cut. They are uneven, so as to miss the joints between faces."""
_MIDDLE_STATION = _STATIONS[2]


@dataclass(frozen=True)
class CrossSection:
    """A channel stands on its web's edge. A trough lies on its web, with its legs up or down.

    `web` is the thickness of the upright steel, and `flange` that of the lying steel.
    """

    profile: Profile
    width: float
    height: float
    web: float = 0.0
    flange: float = 0.0


def crossings(segments: Floats, axis: int, at: float) -> list[float]:
    """Where a line of constant coordinate `axis` crosses 2D segments. Faces that touch cancel out."""
    a, b = segments[:, 0], segments[:, 1]
    hit = (a[:, axis] > at) != (b[:, axis] > at)
    a, b = a[hit], b[hit]
    share = (at - a[:, axis]) / (b[:, axis] - a[:, axis])
    found: list[float] = []
    for value in np.sort(a[:, 1 - axis] + share * (b[:, 1 - axis] - a[:, 1 - axis])).tolist():
        if found and value - found[-1] < _TOUCHING:
            found.pop()
        else:
            found.append(value)
    return found


def classify(segments: Floats) -> CrossSection:
    """Names the outline that 2D segments draw, by where a line across its middle and a line down it meet steel."""
    if not len(segments):
        return CrossSection("other", 0, 0)
    segments = segments - segments.min(axis=(0, 1))
    width, height = segments.max(axis=(0, 1)).tolist()
    across = crossings(segments, 1, _NEAR_MIDDLE * height)
    down = crossings(segments, 0, _NEAR_MIDDLE * width)
    if len(across) not in (2, 4) or len(down) not in (2, 4):
        return CrossSection("other", width, height)
    web, flange = across[1] - across[0], down[-1] - down[-2]
    profile = _profile(across, down, width, height)
    if profile == "I":
        flanges = crossings(segments, 0, _FLANGE_STATION * width)
        if len(flanges) != 4:
            return CrossSection("other", width, height, web, flange)
        flange = flanges[3] - flanges[2]
    if profile in ("solid", "tube"):
        corner = np.abs(segments.reshape(-1, 2) / (width, height) - 0.5).sum(axis=1).max()
        profile = "round" if corner < _ROUND_CORNER else profile
    return CrossSection(profile, width, height, web, flange)


def _profile(across: list[float], down: list[float], width: float, height: float) -> Profile:
    """Each line enters and leaves steel once or twice. An "I" still needs its flanges confirmed."""
    thin_web = across[1] - across[0] < _THIN_SHARE * width
    thin_flange = down[-1] - down[-2] < _THIN_SHARE * height
    two_webs, two_flanges = len(across) == 4, len(down) == 4
    if not thin_web and not thin_flange:
        return "solid"
    if two_webs:
        if two_flanges:
            return "tube"
        return "trough_down" if down[0] > height / 2 else "trough_up"
    if across[0] < _SIDE_SHARE * width or across[-1] > (1 - _SIDE_SHARE) * width:
        return "channel" if two_flanges else "angle"
    return "I" if thin_web and not two_flanges else "other"


@per_shape
def lying_section(shape: Shape) -> CrossSection:
    """The section of a beam. A curved beam is cut where the cut is squarest, and so narrowest."""
    triangles = shape.triangles
    stations = (_MIDDLE_STATION,) if shape.prismatic else _STATIONS
    cuts = [slice_mesh(triangles, triangles[:, :, 0] - share * shape.size[0])[:, :, 1:] for share in stations]
    sections = [classify(cut) for cut in cuts]
    return min(sections, key=lambda section: (section.profile == "other", round(section.width, 2)))


@per_shape
def web_position(shape: Shape) -> float:
    """Across a beam that has one web, from its first side to the middle of that web."""
    triangles = shape.triangles
    cut = slice_mesh(triangles, triangles[:, :, 0] - _MIDDLE_STATION * shape.size[0])[:, :, 1:]
    faces = crossings(cut, 1, _NEAR_MIDDLE * shape.size[2])
    return sum(faces) / len(faces) if faces else shape.size[1] / 2


@per_shape
def standing_section(shape: Shape) -> CrossSection:
    """The section of a column or stud, in plan. It is cut in several places, as some may meet a service hole."""
    triangles = shape.triangles
    for share in (_MIDDLE_STATION, *_STATIONS):
        section = classify(slice_mesh(triangles, triangles[:, :, 2] - share * shape.size[2])[:, :, :2])
        if section.profile != "other":
            break
    return section
