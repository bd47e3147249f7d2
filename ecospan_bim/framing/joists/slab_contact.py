"""How a joist meets its slab: the gap between them, and whether the slab ends beside it inside the building."""

from collections.abc import Iterator, Sequence
from statistics import median
from typing import NamedTuple

import numpy as np
import shapely

from ...model import words
from ...model.index import boxes_of, overlapping
from ...model.members import Joist, Slab
from ..lines import STATIONS, SupportLine, stations
from ..slabs.floors import Cover, Floor, covers
from .tributary import Side, Tributary

FURTHEST_SLAB = 18.0
"""Inches. A slab that lies further over or under a joist's top belongs to another level."""
_IN_THE_WEB = 8.0
"""Inches. A slab whose top is no further under a joist's top runs through the web of even the shallowest."""
_CLOSE_STATIONS = np.linspace(0.07, 0.93, 21)
"""The shares of a span at which a pour as small as a shower's is looked for. They stop clear of the supports."""
_LEAST_STEP = 0.25
"""Inches. Slabs whose undersides differ by less are level with each other."""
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
    """For each joist, as at most of its stations. One with no slab on it looks further for one.

    Where several slabs lie along a joist, the one that is furthest off its level counts.
    """
    points, found = stations(lines), [list(some) for some in over]
    bare = [i for i, some in enumerate(found) if not any(some)]
    further = covers(points[bare].reshape(-1, 3), floors, FURTHEST_SLAB, FURTHEST_SLAB, _IN_THE_WEB)
    count = len(STATIONS)
    for k, i in enumerate(bare):
        found[i] = further[k * count : (k + 1) * count]
    gaps = [_gap(line, some, levels) for line, some, levels in zip(lines, found, points[:, :, 2].tolist(), strict=True)]
    for i, others in _gaps_by_slab(lines, floors):
        if main := gaps[i]:
            gaps[i] = max([main, *(one for one in others if _is_stepped(one, main, floors))], key=_off_level)
    return gaps


def _off_level(gap: SlabGap) -> float:
    return abs(gap.height)


def _is_stepped(gap: SlabGap, main: SlabGap, floors: Sequence[Floor]) -> bool:
    """A small pour that is drawn without its deck, as the main one is, lies level with that."""
    lifts = {floor.slab: floor.lift for floor in floors}
    return abs(gap.height + lifts[gap.slab] - main.height - lifts[main.slab]) > _LEAST_STEP


def _gaps_by_slab(lines: Sequence[SupportLine], floors: Sequence[Floor]) -> Iterator[tuple[int, list[SlabGap]]]:
    """For each joist that has several slabs near it: its index, and the gap to each that lies over it."""
    ends = np.array([(line.start, line.stop) for line in lines], dtype=float).reshape(-1, 2, 3)
    inner = ends[:, :1] + _CLOSE_STATIONS[:, None] * (ends[:, 1:] - ends[:, :1])
    boxes = np.concatenate([inner.min(axis=1) - (0, 0, _IN_THE_WEB), inner.max(axis=1) + (0, 0, _IN_THE_WEB)], axis=1)
    near, _ = overlapping(boxes, boxes_of([floor.slab for floor in floors]))
    rows, count = np.flatnonzero(np.bincount(near) > 1).tolist(), len(_CLOSE_STATIONS)
    over = covers(inner[rows].reshape(-1, 3), floors, FURTHEST_SLAB, _IN_THE_WEB, _IN_THE_WEB)
    for k, i in enumerate(rows):
        some, levels = over[k * count : (k + 1) * count], inner[i, :, 2].tolist()
        slabs = dict.fromkeys(cover.floor.slab for cover in some if cover)
        own = ([cover if cover and cover.floor.slab is slab else None for cover in some] for slab in slabs)
        yield i, [gap for mine in own if (gap := _gap(lines[i], mine, levels))]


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
    Any free edge of a slab that is called a mezzanine is inside.
    """
    for way, sides in zip((1, -1), zip(*tributary.sides, strict=True), strict=True):
        if cover and (edge := _free_edge(sides)) is not None:
            c, s = line.member.body.direction
            shift = way * (edge + _PAST_THE_EDGE) * np.array([-s, c])
            ends = np.array([line.start[:2], line.stop[:2]]) + shift
            in_a_void = shapely.contains_xy(cover.floor.outline.gross, *ends.mean(axis=0))
            named = words.says(words.MEZZANINE, cover.floor.slab.element.labels)
            if named or in_a_void or all(_on_a_support(end, line.start[2], others) for end in ends):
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
