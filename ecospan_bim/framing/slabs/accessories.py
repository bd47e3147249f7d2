"""The runs of pour stop and closure that hold a deck's concrete in."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...calc.case import LENGTH_SLACK
from ...model.members import Member, Slab
from ...model.shapes.solid import Floats, Ints, Point
from ..inputs import MemberInputs
from .designed import DesignedFloors
from .edges import EdgeKind, Edges
from .plan import TIE, groups, moved, point_of, turned
from .regions import DeckRegion, DeckSpans

LEAST_DROP = 0.5
"""Inches. A support whose top is further below the deck needs a closure."""
_DROP_STEP = 0.25
"""Inches. Pour stops whose depths differ by less are one size."""


class EdgeRun(NamedTuple):
    """Pieces of a slab's edge that are alike. `members` are the slab, then any support where it overhangs most."""

    kind: EdgeKind
    members: tuple[Member, ...]
    point: Point
    inputs: MemberInputs
    depth: float
    overhang: float
    length: float

    @property
    def carried(self) -> bool:
        """Whether there is framing for a pour stop to be fixed to."""
        return self.kind in (EdgeKind.STOP, EdgeKind.FRAMED)


class ClosureRun(NamedTuple):
    """One side of a support that stops a `depth` below the deck. `members` are the slab or a joist, and the support."""

    region: DeckRegion
    members: tuple[Member, Member]
    point: Point
    depth: float
    deck_span: float
    length: float


class EndClosureRun(NamedTuple):
    slab: Slab
    depth: float
    length: float


def furthest_piece(floors: DesignedFloors, edges: Edges, rows: Ints) -> tuple[int, tuple[Member, ...]]:
    """Of some pieces of edge, the one that overhangs most, with its slab and its support."""
    rows = rows[edges.overhang[rows] == edges.overhang[rows].max()]
    i = int(rows[len(rows) // 2])
    under = [floors.plan.lines[edges.support[i]].member] if edges.support[i] >= 0 else []
    return i, (floors.framing.floors[edges.floor[i]].slab, *under)


def edge_runs(floors: DesignedFloors, edges: Edges) -> Iterator[EdgeRun]:
    """A pour stop at a balcony's edge, or where the deck spans along the edge, is as deep as the slab alone."""
    rows, plain = np.flatnonzero(edges.kind != EdgeKind.WALLED), edges.is_balcony | (edges.support < 0)
    drop, overhang = np.where(plain, 0, edges.drop.clip(0)), np.where(plain, 0, edges.overhang.clip(0))
    sizes = np.ceil((drop - LENGTH_SLACK) / _DROP_STEP), np.ceil(overhang - LENGTH_SLACK)
    for part in groups(*(column[rows] for column in (edges.floor, edges.kind, edges.thickness, *sizes))):
        mine = rows[part]
        i, members = furthest_piece(floors, edges, mine)
        inputs = floors.inputs_at(int(edges.floor[i]), edges.point[i], float(edges.thickness[i]))
        depth, length = round(inputs.slab.depth + float(drop[mine].max()), 2), float(edges.length[mine].sum())
        yield EdgeRun(
            EdgeKind(edges.kind[i]), members, point_of(edges.point[i]), inputs, depth, float(overhang[i]), length
        )


def closure_runs(floors: DesignedFloors, spans: DeckSpans) -> Iterator[ClosureRun]:
    bays, plan = spans.bays, floors.plan
    for region in spans.regions:
        rows, ends = np.nonzero(~plan.is_joist[bays.ends[region.rows]])
        rows = region.rows[rows]
        lines = bays.ends[rows, ends]
        drop = (bays.middle[rows, 2] - plan.top(lines, bays.middle[rows])).round(2)
        rows, ends, lines, drop = (column[drop > LEAST_DROP] for column in (rows, ends, lines, drop))
        left = (turned(plan.along[lines]) * (bays.middle[rows] - plan.start[lines])[:, :2]).sum(axis=1) > 0
        for part in groups(lines, left):
            mine, line, widest = rows[part], lines[part], part[bays.span[rows[part]].argmax()]
            i, span = rows[widest], round(float(bays.span[mine].max()), 2)
            at = moved(bays.middle[i : i + 1], bays.ray[i : i + 1], (0.5 - ends[widest]) * span)[0]
            about = region.about if region.floor >= 0 else floors.framing.spans[bays.joist[i]].joist
            x, half = plan.place(line, bays.middle[mine]), bays.length[mine] / 2
            length = _covered(np.clip([x - half, x + half], 0, plan.length[line[0]]))
            members = about, plan.lines[line[0]].member
            yield ClosureRun(region, members, point_of(at), float(drop[part].max()), span, length)


def _covered(intervals: Floats) -> float:
    """The length that intervals cover, given as a row of starts and a row of stops."""
    starts, stops = intervals[:, intervals[0].argsort()]
    reached = np.concatenate([[-np.inf], np.maximum.accumulate(stops)[:-1]])
    return round(float(np.maximum(stops - np.maximum(starts, reached), 0).sum()), 1)


def end_closure_runs(floors: DesignedFloors) -> list[EndClosureRun]:
    """E-closures seal the concrete between standard seats (Design Manual 3.7.2)."""
    lengths: dict[tuple[int, Member, float], float] = defaultdict(float)
    for end in (0, -1):
        for span, floor in zip(floors.framing.spans, floors.over[:, end].tolist(), strict=True):
            seat = span.seats[end]
            if span.ecospan and floor in floors.under and seat.support and seat.form.seat == "standard":
                key = floor, seat.support, round((seat.form.depth or 0) + TIE, 2)
                lengths[key] += (span.tributary.widths or (0,))[end]
    return [EndClosureRun(floors.framing.floors[i].slab, depth, length) for (i, _, depth), length in lengths.items()]
