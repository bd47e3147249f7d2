"""Telling a member's cross-section from its mesh."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from .solid import Floats, Shape, per_shape, slice_mesh

Profile = Literal["I", "tube", "channel", "trough_up", "trough_down", "angle", "solid", "round", "other"]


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
        if found and value - found[-1] < 1e-4:
            found.pop()
        else:
            found.append(value)
    return found


def classify(segments: Floats) -> CrossSection:
    """Names the outline that 2D segments draw."""
    if not len(segments):
        return CrossSection("other", 0, 0)
    segments = segments - segments.min(axis=(0, 1))
    width, height = segments.max(axis=(0, 1)).tolist()
    across = crossings(segments, 1, 0.503 * height)
    down = crossings(segments, 0, 0.503 * width)
    if len(across) not in (2, 4) or len(down) not in (2, 4):
        return CrossSection("other", width, height)
    web, flange = across[1] - across[0], down[-1] - down[-2]
    thin_web, thin_flange = web < 0.35 * width, flange < 0.35 * height
    at_side = across[0] < 0.1 * width or across[-1] > 0.9 * width
    profile: Profile = "other"
    if (len(across), len(down)) == (2, 2) and thin_web and not at_side:
        flanges = crossings(segments, 0, 0.2 * width)
        if len(flanges) == 4:
            profile, flange = "I", flanges[3] - flanges[2]
    elif not thin_web and not thin_flange:
        profile = "solid"
    elif len(across) == 4:
        profile = "tube" if len(down) == 4 else "trough_down" if down[0] > height / 2 else "trough_up"
    elif at_side:
        profile = "channel" if len(down) == 4 else "angle"
    if profile in ("solid", "tube"):
        corner = np.abs(segments.reshape(-1, 2) / (width, height) - 0.5).sum(axis=1).max()
        profile = "round" if corner < 0.74 else profile
    return CrossSection(profile, width, height, web, flange)


@per_shape
def lying_section(shape: Shape) -> CrossSection:
    """The section of a beam. A curved beam is cut where the cut is squarest, and so narrowest."""
    triangles = shape.triangles
    stations = (0.487,) if shape.prismatic else (0.213, 0.353, 0.487, 0.643, 0.787)
    cuts = [slice_mesh(triangles, triangles[:, :, 0] - share * shape.size[0])[:, :, 1:] for share in stations]
    sections = [classify(cut) for cut in cuts]
    return min(sections, key=lambda section: (section.profile == "other", round(section.width, 2)))


@per_shape
def standing_section(shape: Shape) -> CrossSection:
    """The section of a column or stud, in plan. It is cut in two places, as one may meet a service hole."""
    triangles = shape.triangles
    for share in (0.487, 0.213):
        section = classify(slice_mesh(triangles, triangles[:, :, 2] - share * shape.size[2])[:, :, :2])
        if section.profile != "other":
            break
    return section
