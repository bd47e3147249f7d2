"""The free edges of slabs, and what lies under each."""

from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...calc.case import LENGTH_SLACK
from ...model.shapes.solid import Floats, Ints
from ..joists.tributary import USUAL_SPAN
from .deck_framing import DeckFraming
from .grid import PITCH, Bands
from .plan import WIDEST_JOINT, DeckPlan, Flags, dot, moved, rim, turned

LONGEST_STOP = 12.0
"""Inches. The longest overhang on a pour stop. A greater one is a balcony."""
_TIP = 24.0
"""Inches. A member that ends this near an edge runs out to it. A cantilever runs back past its support by more."""
_LONGEST_STUB = 120.0
"""Inches. A member with a free tip and no back span is taken for a cantilever up to this length."""
_JUST_INSIDE = 0.1
"""Inches. A slab's level and thickness are measured this far in from its edge."""
_NEAR_SEARCH = 2 * LONGEST_STOP + 6
"""Inches. The support of an edge is first looked for within this, which is quick and finds nearly all."""
_AGAINST_WALL = 0.5
"""Inches. An edge is cast against a solid wall whose face, and whose top, reach within this of the slab's."""
_UNDER_THE_TIP = 18
"""Inches. A support that is this near a girder's end holds that end."""


class EdgeKind(IntEnum):
    STOP = 0
    """It takes a pour stop."""
    BARE = 1
    """A balcony with no framing under it."""
    FRAMED = 2
    """A balcony on cantilevers."""
    WALLED = 3
    """It is cast against a wall."""
    UNKNOWN = 4
    """Nothing was found under it."""


class Edges(NamedTuple):
    """Pieces of edge. `overhang` is from the face of the `support`, and `drop` from the deck to its top.

    Where the deck spans along the edge, as at the end of a corridor, there is no support and no overhang.
    """

    floor: Ints
    point: Floats
    inward: Floats
    length: Floats
    thickness: Floats
    kind: Ints
    support: Ints
    overhang: Floats
    drop: Floats

    @property
    def is_balcony(self) -> Flags:
        return (self.kind == EdgeKind.BARE) | (self.kind == EdgeKind.FRAMED)

    @property
    def overhangs(self) -> Bands:
        """The slab that lies beyond the last support, and is checked as an edge."""
        i = np.flatnonzero((self.support >= 0) & (self.overhang > 0) & (self.kind != EdgeKind.FRAMED))
        along = -turned(self.inward[i])
        start = moved(self.point[i], along, -self.length[i] / 2)
        return Bands(self.floor[i], start, along, self.length[i], self.overhang[i])


class EdgeFinder:
    def __init__(self, framing: DeckFraming, plan: DeckPlan) -> None:
        self._framing, self._plan = framing, plan
        self._tips: dict[tuple[int, bool], str] = {}

    @cached_property
    def _hung(self) -> Flags:
        """The girders that carry no joist and stand on no wall or column, as a balcony's fascia does."""
        hung = np.zeros(len(self._plan.lines), dtype=bool)
        for i, line in enumerate(self._plan.lines):
            if (beam := self._framing.beams.get(line.member.id)) and not self._framing.seats_along(line):
                hung[i] = all(carrier is None or carrier.kind == "girder" for _, carrier in beam.supports)
        return hung

    @cached_property
    def _hung_members(self) -> set[object]:
        return {self._plan.lines[i].member for i in np.flatnonzero(self._hung).tolist()}

    def find(self, floors: Flags) -> Edges:
        """The free edges of the flagged floors. Each is first judged by the nearest line inward of it."""
        plan = self._plan
        floor, point, inward, length, thickness = self._free_edges(floors)
        reach, support = plan.cast(point, inward, _NEAR_SEARCH, under=True)
        far = np.flatnonzero(support < 0)
        reach[far], support[far] = self._inward(point[far], inward[far], floor[far])
        overhang = (reach - plan.width[support] / 2).round(2)
        kind = np.where(overhang > LONGEST_STOP + LENGTH_SLACK, EdgeKind.BARE, EdgeKind.STOP)
        kind[support < 0] = EdgeKind.UNKNOWN
        drop = (point[:, 2] - plan.top(support, point)).round(2)
        edges = Edges(floor, point, inward, length, thickness, kind, support, overhang, drop)
        self._carried_from_the_sides(edges, np.flatnonzero(kind != EdgeKind.STOP))
        self._behind_fascias(edges, np.flatnonzero((kind == EdgeKind.STOP) & (support >= 0) & self._hung[support]))
        kind[self._against_walls(edges)] = EdgeKind.WALLED
        return edges

    def _free_edges(self, floors: Flags) -> tuple[Ints, Floats, Floats, Floats, Floats]:
        """Pieces of outline with no slab beyond them: the floor, middle, inward direction, length and thickness."""
        plan, wanted = self._plan, np.flatnonzero(floors)
        owner, places, inward, length = rim([plan.floors[i].outline.formed for i in wanted.tolist()], PITCH)
        point, thickness = plan.levels(moved(places, inward, _JUST_INSIDE), wanted[owner])
        point = moved(point, inward, -_JUST_INSIDE)
        free = plan.floor_at(moved(point, inward, -WIDEST_JOINT)) < 0
        return wanted[owner[free]], point[free], inward[free], length[free], thickness[free]

    def _against_walls(self, edges: Edges) -> Flags:
        """The edges that need no pour stop, as a solid wall rises past the slab there."""
        solid = np.array([line.member.kind == "wall" and not line.wall for line in self._plan.lines])
        on_solid = (edges.kind == EdgeKind.STOP) & (edges.support >= 0) & solid[edges.support]
        return on_solid & (edges.overhang < _AGAINST_WALL) & (edges.drop < _AGAINST_WALL - edges.thickness)

    def _inward(self, points: Floats, rays: Floats, floors: Ints, without: Flags | None = None) -> tuple[Floats, Ints]:
        reach, lines = self._plan.cast(points, rays, without=without)
        found = self._plan.reaches(points, rays, reach, lines, floors)
        return np.where(found, reach, np.inf), np.where(found, lines, -1)

    def _sides(self, edges: Edges, rows: Ints) -> tuple[Ints, Flags]:
        """For some pieces of edge: the two members beside each that run out to it, and whether deck spans between them.

        Where deck cannot span, both are the nearer member if that is close enough for a pour stop, and else -1.
        """
        plan, inward = self._plan, edges.inward[rows]
        spans = plan.across(moved(edges.point[rows], inward, LONGEST_STOP), turned(inward), edges.floor[rows])
        spanned = plan.could_span(spans, edges.support[rows, None])
        # Deck lies across the joists, so a wall that crosses them does not turn the strip past the last one.
        past_a_joist = (edges.support[rows] >= 0) & plan.is_joist[edges.support[rows]]
        spanned &= ~(past_a_joist & (spans.length > np.maximum(USUAL_SPAN, 2 * edges.overhang[rows])))
        nearer = spans.ends[np.arange(len(rows)), spans.reach.argmin(axis=1)]
        close = spans.reach.min(axis=1) <= LONGEST_STOP + plan.width[nearer] / 2
        return np.where(spanned[:, None], spans.ends, np.where(close, nearer, -1)[:, None]), spanned

    def _carried_from_the_sides(self, edges: Edges, rows: Ints) -> None:
        """Changes the edges that lie on cantilevers, or that the deck spans along, as at the end of a corridor."""
        sides, spanned = self._sides(edges, rows)
        some = sides[:, 0] >= 0
        for i, pair, spans in zip(rows[some].tolist(), sides[some].tolist(), spanned[some].tolist(), strict=True):
            ends = [self._end(line, edges, i) for line in pair]
            tips, back = {tip for tip, _ in ends}, min(back for _, back in ends) - edges.overhang[i]
            if tips == {"free"} and edges.support[i] >= 0 and (back > _TIP or edges.overhang[i] <= _LONGEST_STUB):
                edges.kind[i] = EdgeKind.FRAMED
            elif spans or edges.support[i] < 0:
                edges.kind[i] = EdgeKind.UNKNOWN if "unknown" in tips else EdgeKind.STOP
                edges.support[i], edges.overhang[i], edges.drop[i] = -1, 0, 0

    def _behind_fascias(self, edges: Edges, rows: Ints) -> None:
        """A girder at the edge is no support where it hangs on the tips of cantilevers."""
        plan = self._plan
        reach, behind = self._inward(edges.point[rows], edges.inward[rows], edges.floor[rows], self._hung)
        found = (behind >= 0) & (reach - plan.width[behind] / 2 > LONGEST_STOP + LENGTH_SLACK)
        rows, reach, behind = rows[found], reach[found], behind[found]
        sides, _ = self._sides(edges._replace(support=np.full(len(edges.support), -1)), rows)
        for i, pair, away, line in zip(rows.tolist(), sides.tolist(), reach.tolist(), behind.tolist(), strict=True):
            ends = [self._end(side, edges, i) for side in pair if side >= 0]
            if ends and all(tip == "free" and back > away + _TIP for tip, back in ends):
                edges.kind[i], edges.support[i] = EdgeKind.FRAMED, line
                edges.overhang[i] = round(away - plan.width[line] / 2, 2)

    def _end(self, line: int, edges: Edges, i: int) -> tuple[str, float]:
        """Whether a member's outer end is `free`, `held` or `unknown`, and how far in its other end lies."""
        plan = self._plan
        ends = plan.start[line] + np.outer((0, 1), plan.run[line]) - edges.point[i]
        first, last = dot(ends, edges.inward[i : i + 1]).tolist()
        if abs(min(first, last)) > _TIP:
            return "held", max(first, last)
        if (key := (line, last < first)) not in self._tips:
            self._tips[key] = self._tip(*key)
        return self._tips[key], max(first, last)

    def _tip(self, index: int, last: bool) -> str:
        """Whether the first or the `last` end of a line is `free`, `held` or `unknown`."""
        line, framing = self._plan.lines[index], self._framing
        member, length = line.member, self._plan.length[index]
        if member.id in framing.span_of:
            seat = framing.span_of[member.id].seats[last]
            if not seat.support:
                return "unknown"
            return "free" if abs(seat.x - last * length) > LONGEST_STOP else "held"
        beam = framing.beams.get(member.id)
        if beam is None or beam.bed or framing.seats_along(line):
            return "held"
        if not any(carrier for _, carrier in beam.supports):
            return "unknown"
        carriers = [carrier for x, carrier in beam.supports if carrier and abs(x - last * length) < _UNDER_THE_TIP]
        return "free" if self._hung_members.issuperset(carriers) else "held"
