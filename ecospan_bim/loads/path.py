"""Following loads from each member to the one that carries it."""

import math
from collections import defaultdict
from dataclasses import replace
from functools import partial

import numpy as np

from ..calc.joists.loads import line_loads
from ..framing.joists.tributary import STATIONS, SupportLine, stations, strips
from ..framing.measure import Framing, thickest
from ..framing.seats.seat import Seat
from ..framing.slabs.floors import Cover, covers
from ..framing.unreadable import Blind
from ..model.members import Joist, Member
from .joist_design import Design, Designs
from .load import PLF, PSF, UNKNOWN, Feed, Load, total
from .takedown import Takedown


class LoadPath:
    def __init__(self, frame: Framing) -> None:
        self.frame = frame
        self.blind = Blind(frame) if frame.building.unreadable_regions else None
        self.designer = Designs(frame)
        self.designs: dict[Joist, Design] = {joist: self.designer.of(span) for joist, span in frame.spans.items()}
        self.feeds: dict[Member, list[Feed]] = defaultdict(list)
        self.deck = deck_loads(frame)
        if self.blind:
            self.deck |= {carrier: [UNKNOWN] * len(STATIONS) for carrier in self.blind.unknown(self.deck)}
        self._reactions: dict[Member, list[Load] | None] = {}
        self._loads: dict[Member, list[tuple[float, Load]]] = {}
        for support, seats in frame.seats_on.items():
            for seat in seats:
                if frame.spans[seat.joist].twin is None:  # A joist exported twice loads its supports once.
                    self.feeds[support].append(Feed(seat.point, seat.joist, partial(self.reaction, seat), seat))
        for girder, beam in frame.beams.items():
            for i, (x, carrier) in enumerate(() if beam.bed or girder in frame.walls_of else beam.supports):
                if carrier:
                    point = girder.body.to_world(x, girder.body.shape.size[1] / 2, 0)
                    self.feeds[carrier].append(Feed(point, girder, partial(self._reaction_at, girder, i)))
        self.takedown = Takedown(frame, self.feeds, self.deck)

    def reaction(self, seat: Seat) -> Load:
        return self._reaction_at(seat.joist, seat.end)

    def loads_on(self, member: Member) -> list[tuple[float, Load]]:
        """What rests on a girder or joist, each load with its place along the member."""
        if member not in self._loads:
            loads = [(member.body.to_local(*feed.point)[0], feed.load()) for feed in self.feeds.get(member, ())]
            length, pieces = member.body.shape.size[0], len(STATIONS)
            deck = zip(STATIONS.tolist(), self.deck.get(member, ()), strict=False)
            self._loads[member] = loads + [(share * length, load.times(length / pieces)) for share, load in deck]
        return self._loads[member]

    def _reaction_at(self, member: Member, index: int) -> Load:
        if member not in self._reactions:
            self._reactions[member] = None  # Members that carry each other have no answer.
            if isinstance(member, Joist) and member in self.frame.spans:
                self._reactions[member] = self._joist_reactions(member)
            else:
                self._reactions[member] = self.frame.beams[member].reactions(self.loads_on(member))
        reactions = self._reactions[member]
        return reactions[index] if reactions else UNKNOWN

    def _joist_reactions(self, joist: Joist) -> list[Load]:
        span, line = self.frame.spans[joist], line_loads(self.designs[joist].case)
        if line is None or span.blind:
            return [UNKNOWN, UNKNOWN]
        own = Load(line.noncomposite_dead, line.construction_live, line.composite_dead, line.live)
        own = own.times(PLF * span.length / 2)
        reactions = [own, own]
        if (widths := span.strip.widths) and max(widths) - min(widths) > 0.5 and not line.designated:
            far = 2 * float(STATIONS @ widths) / len(widths)
            sides = 2 * sum(widths) / len(widths) - far, far
            reactions = [own.times(max(1, side / (span.strip.width or 1))) for side in sides]
        for end, shares in enumerate(span.uneven or ()):
            reactions[end] = Load(*(load * share for load, share in zip(reactions[end], shares, strict=False)))
        for x, load in self.loads_on(joist) if joist in self.feeds else ():
            far = min(max((x - span.seats[0].x) / span.length, 0), 1)
            reactions = [total([reactions[0], load.times(1 - far)]), total([reactions[1], load.times(far)])]
        return reactions


def deck_loads(frame: Framing, opposite: frozenset[SupportLine] = frozenset()) -> dict[object, list[Load]]:
    """The floor that bears straight on a girder or wall, per inch at each station.

    A side from which joists frame in brings its load through them. A stud wall's load is kept by its wall line.
    A wall that may be a partition bears where it lies `opposite` a bearing line, as across a corridor.
    """
    lines = [line for line in frame.lines if line.member.kind != "joist"]
    beside = {side.line for span in frame.spans.values() for pair in span.strip.sides for side in pair} | opposite
    lines = [line for line in lines if not line.doubtful or line in beside or frame.seats_along(line)]
    over = covers(stations(lines).reshape(-1, 3), frame.floors, below=14, above=12.5)
    lifted = [_at_deck(line, over[i * len(STATIONS) : (i + 1) * len(STATIONS)]) for i, line in enumerate(lines)]
    loads: dict[object, list[Load]] = {}
    facing: set[SupportLine | None] = set()
    for i, (line, strip) in enumerate(zip(lines, strips(lifted, frame.lines, over, frame.floors), strict=True)):
        mine = over[i * len(STATIONS) : (i + 1) * len(STATIONS)]
        if not any(mine) and line not in beside:
            continue
        c, s = line.stop[0] - line.start[0], line.stop[1] - line.start[1]
        framed = {c * seat.inward[1] - s * seat.inward[0] < 0 for seat in frame.seats_along(line)}
        conditions = frame.places.of(line.member, thickest(mine), lifted[i].start[2])
        sides = [way for j, way in enumerate((1, -1)) if bool(j) not in framed]
        beside_it = np.array([(-s, c, 0)]) * (line.width / 2 + 12) / math.hypot(c, s)
        points = np.array([stations([lifted[i]])[0] + way * beside_it for way in sides]).reshape(-1, 3)
        floor = Load(*(load.value * PSF for load in frame.places.floor_loads(conditions, points).values()))
        widths = [sum(side.share or 0 for j, side in enumerate(pair) if bool(j) not in framed) for pair in strip.sides]
        if max(widths) > line.width:
            loads[line.wall or line.member] = [floor.times(width) for width in widths]
            facing |= {side.line for pair in strip.sides for j, side in enumerate(pair) if bool(j) not in framed}
    more = frozenset(line for line in facing.difference(lines) if line and line.doubtful)
    return deck_loads(frame, more) if more and not opposite else loads


def _at_deck(line: SupportLine, over: list[Cover | None]) -> SupportLine:
    cover = thickest(over)
    if cover is None:
        return line
    return replace(line, start=(*line.start[:2], cover.underside), stop=(*line.stop[:2], cover.underside))
