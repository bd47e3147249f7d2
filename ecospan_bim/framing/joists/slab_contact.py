"""How a joist meets its slab: the gap between them, and whether the slab ends beside it inside the building."""

from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

import numpy as np
import shapely

from ...model.members import Joist, Slab
from ..lines import STATIONS, SupportLine, stations
from ..slabs.floors import Cover, Floor, covers
from .tributary import Side, Tributary

FURTHEST_SLAB = 18.0
"""Inches. A slab that lies further over or under a joist's top belongs to another level."""
_IN_THE_WEB = 8.0
"""Inches. A slab whose top is no further under a joist's top runs through the web of even the shallowest."""
_PAST_THE_EDGE = 48.0
"""Inches. Supports that run on this far past a slab's edge belong to a room that goes on beyond it."""
_ON_THE_LINE = 8.0
"""Inches. A point this near to a support's centreline is on it."""


class SlabGap(NamedTuple):
    """The deck's underside lies a `height` over the joist's top, and the slab's top is `cover` over it."""

    slab: Slab
    height: float
    cover: float


def slab_gaps(
    lines: Sequence[SupportLine], over: Sequence[Sequence[Cover | None]], floors: Sequence[Floor]
) -> list[SlabGap | None]:
    """For each joist, as at most of its stations. One with no slab on it looks further for one."""
    points, found = stations(lines), [list(some) for some in over]
    bare = [i for i, some in enumerate(found) if not any(some)]
    further = covers(points[bare].reshape(-1, 3), floors, FURTHEST_SLAB, FURTHEST_SLAB, _IN_THE_WEB)
    count = len(STATIONS)
    for k, i in enumerate(bare):
        found[i] = further[k * count : (k + 1) * count]
    return [_gap(line, some, levels) for line, some, levels in zip(lines, found, points[:, :, 2].tolist(), strict=True)]


def _gap(line: SupportLine, over: Sequence[Cover | None], levels: Sequence[float]) -> SlabGap | None:
    """A line may be drawn at any level of its joist."""
    met = [(cover, z) for cover, z in zip(over, levels, strict=True) if cover]
    if not met or (isinstance(line.member, Joist) and line.member.form.detail == "line"):
        return None
    height = median(cover.underside - cover.floor.lift - z for cover, z in met)
    top = median(cover.underside + cover.thickness - z for cover, z in met)
    return SlabGap(met[len(met) // 2][0].floor.slab, round(height, 2) + 0.0, round(top, 2))


def beside_interior_edge(
    line: SupportLine, tributary: Tributary, cover: Cover | None, others: Sequence[SupportLine]
) -> bool:
    """Whether it is the last joist before the open side of a mezzanine or an atrium.

    At the outside of a building the cladding steadies the edge, and the supports end with the slab.
    """
    for way, sides in zip((1, -1), zip(*tributary.sides, strict=True), strict=True):
        if cover and (edge := _free_edge(sides)) is not None:
            c, s = line.member.body.direction
            shift = way * (edge + _PAST_THE_EDGE) * np.array([-s, c])
            ends = np.array([line.start[:2], line.stop[:2]]) + shift
            in_a_void = shapely.contains_xy(cover.floor.outline.gross, *ends.mean(axis=0))
            if in_a_void or all(_on_a_support(end, line.start[2], others) for end in ends):
                return True
    return False


def _free_edge(sides: Sequence[Side]) -> float | None:
    """The distance to the slab's edge, where that lies beside most of the span."""
    edges = [side.distance for side in sides if side.line is None and side.distance is not None]
    return median(edges) if len(edges) > len(sides) / 2 else None


def _on_a_support(point: np.ndarray, level: float, lines: Sequence[SupportLine]) -> bool:
    supports = (
        line for line in lines if line.member.kind != "joist" and line.box[2] <= level <= line.box[5] + line.above
    )
    ends = [(line.start[:2], line.stop[:2]) for line in supports]
    return bool(ends and shapely.dwithin(shapely.linestrings(ends), shapely.Point(point), _ON_THE_LINE).any())
