"""The rectangles of deck that each joist, girder and wall would carry, wherever there is slab over them."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ....model import words
from ....model.shapes.outline import Area
from ...joists.span import Span
from ...joists.tributary import REACH, Side, Tributary, tributaries
from ...lines import CLOSURE_RISE, STATIONS, SupportLine, stations
from ..deck_framing import DeckFraming
from ..floors import Cover, covers, thickest

ACCESSORY = re.compile(r"pour ?stop|edge form", re.IGNORECASE)
"""Edge trim hangs on the slab, and carries none of it."""
DECK_SINK = 14.0
"""Inches. A slab whose underside lies this far under the top of a girder or a wall is cast around it."""
_EAVES = 24.0
"""Inches. A slab that ends this near to a wall's face has that wall under its edge."""
_SQUARE = 3.0
"""Inches. A bay whose two spans differ by less has no shorter way for its slab to span."""
_CROSSWISE = 0.5
"""The cosine of 60 degrees. Lines that meet at a greater angle are the two ways of a bay."""


class Claim(NamedTuple):
    """A rectangle in a line's own frame: from `start` to `stop` along it, and `left` and `right` of it.

    Where two overlap, the one with the lower `rank` carries the deck.
    """

    line: SupportLine
    start: float
    stop: float
    left: float
    right: float
    rank: float = 0.0

    @property
    def area(self) -> float:
        return (self.stop - self.start) * (self.left + self.right)


def length_of(line: SupportLine) -> float:
    return max(math.dist(line.start[:2], line.stop[:2]), 1e-9)


def joist_claims(span: Span, line: SupportLine) -> list[Claim]:
    """A joist's tributary floor between its supports' centrelines, and on its extended chords."""
    if not (halves := span.tributary.halves):
        return []
    start, stop = span.seats[0].x, span.seats[1].x
    widths = list(zip(*halves, strict=True))
    widths = widths[:1] if len(set(widths)) == 1 else widths
    step = (stop - start) / len(widths)
    claims = [
        Claim(line, start + i * step, start + (i + 1) * step, *width) for i, width in enumerate(widths) if step > 0
    ]
    before, after = span.extensions
    claims += [Claim(line, start - before, start, *widths[0])] if before else []
    return claims + ([Claim(line, stop, stop + after, *widths[-1])] if after else [])


def line_claims(framing: DeckFraming) -> tuple[list[SupportLine], list[Claim]]:
    """The girders and walls that carry this deck or its joists, and the deck that bears straight on them.

    A wall that may be a partition counts where it bounds a joist's floor, or faces a bearing line across a corridor.
    It counts too along the edge of a slab that has no joists.
    """
    lines = [line for line in framing.lines if _may_carry(framing, line)]
    beside = {side.line.key for s in framing.spans for pair in s.tributary.sides for side in pair if side.line}
    sure = [line for line in lines if line.key in beside or _surely_bears(framing, line)]
    found = list(_claims(framing, sure))
    facing = {key for _, _, across in found for key in across} - {line.key for line in sure}
    found += _claims(framing, [line for line in lines if line.key in facing])
    return [line for line, _, _ in found], [claim for _, claims, _ in found for claim in claims]


def _surely_bears(framing: DeckFraming, line: SupportLine) -> bool:
    if not line.may_be_partition or framing.seats_along(line):
        return True
    middle = shapely.Point(np.add(line.start[:2], line.stop[:2]) / 2)
    rims = (floor.outline.gross.boundary for floor in framing.floors if not floor.on_joists)
    return any(shapely.dwithin(rim, middle, line.width / 2 + _EAVES) for rim in rims)


def _may_carry(framing: DeckFraming, line: SupportLine) -> bool:
    """A beam that nothing holds, and that has no joist on it, is an edge angle or other trim."""
    if line.member.kind == "joist" or words.says(ACCESSORY, line.member.element.labels):
        return False
    beam = framing.beams.get(line.member.id)
    return not beam or framing.columns_missing or bool(beam.holders or framing.seats_along(line))


def _claims(
    framing: DeckFraming, lines: Sequence[SupportLine]
) -> Iterator[tuple[SupportLine, list[Claim], set[object]]]:
    """Each line that carries anything, with its claims and the keys of the lines across its deck."""
    if not lines:
        return
    undersides = [floor.slab.body.bottom for floor in framing.floors] or [span.middle[2] for span in framing.spans]
    lines = [_no_higher_than(line, max(undersides)) for line in lines]
    over, count = covers(stations(lines).reshape(-1, 3), framing.floors, DECK_SINK, CLOSURE_RISE), len(STATIONS)
    covered = [thickest(over[i * count : (i + 1) * count]) for i in range(len(lines))]
    at_deck = [_at_level(line, one.underside) if one else line for line, one in zip(lines, covered, strict=True)]
    for line, cover, seen in zip(
        lines, covered, tributaries(at_deck, framing.lines, over, framing.floors), strict=True
    ):
        sides = _sides_without_joists(framing, line)
        beside = [pair[side] for pair in seen.sides for side in sides]
        decked = max(sum(pair[side].share or 0 for side in sides) for pair in seen.sides) > line.width
        if decked or _carries_otherwise(line, sides, beside, cover):
            across = {one.line.key for one in beside if decked and one.line}
            yield line, list(_by_station(line, seen, sides)), set(across)


def _carries_otherwise(line: SupportLine, sides: Sequence[int], beside: Sequence[Side], cover: Cover | None) -> bool:
    """With no deck spanning onto it: a girder, a line with joists on it, or one under a slab with no other near."""
    if len(sides) < 2 or line.member.kind in ("girder", "joist_girder"):
        return True
    return cover is not None and any(side.distance is None for side in beside)


def _no_higher_than(line: SupportLine, deck: float) -> SupportLine:
    """A solid wall that runs on up through a floor carries it at that floor's level."""
    passes = line.box[2] < deck < min(line.start[2], line.stop[2]) - DECK_SINK
    return _at_level(line, deck)._replace(below=deck - line.box[2]) if passes else line


def _at_level(line: SupportLine, z: float) -> SupportLine:
    return line._replace(start=(*line.start[:2], z), stop=(*line.stop[:2], z))


def _sides_without_joists(framing: DeckFraming, line: SupportLine) -> list[int]:
    """0 is left and 1 is right. A side from which joists frame in brings its load through them."""
    c, s = line.stop[0] - line.start[0], line.stop[1] - line.start[1]
    seats = (seat for seat in framing.seats_along(line) if seat.joist.id in framing.span_of)
    framed = {int(c * seat.inward[1] - s * seat.inward[0] < 0) for seat in seats}
    return [side for side in (0, 1) if side not in framed]


def _by_station(line: SupportLine, seen: Tributary, sides: Sequence[int]) -> Iterator[Claim]:
    """Deck spans the shorter way, so a claim ranks by the distance to the next line. Every joist's comes first."""
    step = length_of(line) / len(STATIONS)
    for i, pair in enumerate(seen.sides):
        for side in sides:
            if share := pair[side].share:
                rank = 1 + round(min(2 * share, 2 * REACH), 1)
                yield Claim(line, i * step, (i + 1) * step, share * (1 - side), share * side, rank)


def corners(claims: Sequence[Claim], grow: float = 0.0) -> np.ndarray:
    """The corners in plan of each claim, shaped (claims, 4, 2), with every side moved out by `grow`."""
    rows = np.array([(*c.line.start[:2], *c.line.stop[:2], c.start, c.stop, c.left, c.right) for c in claims])
    origin, run, sizes = rows[:, :2], rows[:, 2:4] - rows[:, :2], rows[:, 4:] + np.array([-1, 1, 1, 1]) * grow
    along = run / np.maximum(np.linalg.norm(run, axis=1, keepdims=True), 1e-9)
    x, y = sizes[:, [0, 1, 1, 0]], sizes[:, [3, 3, 2, 2]] * (-1, -1, 1, 1)
    return origin[:, None] + x[:, :, None] * along[:, None] + y[:, :, None] * (along[:, ::-1] * (-1, 1))[:, None]


def square_bays(claims: Sequence[Claim]) -> Area:
    """The deck that the lines of both ways have an equal claim to. It goes to the nearest, as a two-way slab's does."""
    beams = [claim for claim in claims if claim.rank]
    if not beams:
        return shapely.Polygon()
    outlines, ranks = shapely.polygons(corners(beams)), np.array([claim.rank for claim in beams])
    ways = np.array([np.subtract(one.line.stop[:2], one.line.start[:2]) / length_of(one.line) for one in beams])
    a, b = shapely.STRtree(outlines).query(outlines)
    tied = (a < b) & (np.abs(ranks[a] - ranks[b]) < _SQUARE) & (np.abs((ways[a] * ways[b]).sum(axis=1)) < _CROSSWISE)
    common = shapely.intersection(outlines[a[tied]], outlines[b[tied]], grid_size=1e-4)
    return shapely.union_all(common[shapely.area(common) > 1], grid_size=1e-4)
