"""Lowering ducts and pipes: how far each run must go to clear the structure, and the runs that it would push down."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ...calc.case import LENGTH_SLACK
from ...framing.services.plenum import TOUCH, PlenumNeighbour
from ...framing.services.routes import Route, RoutePart, changes_level, is_riser, must_go_around
from ...model.edit import EditStep
from ...model.members import Member, Service
from ...model.shapes.service_form import straight
from ..proposals.request import FixRequest
from ..proposals.steps import move, numbers, remodel

LONGEST_MOVE = 36.0
"""Inches. A longer move is a new route, and not a simple change."""
HEADROOM = 80.0
"""Inches. No level piece is brought nearer to the floor than the height of a door."""
_SHORTEST_RISER = 1.0
"""Inches. A riser that takes up a move keeps this much, and then pushes down what is under it."""
_OVERHEAD = ("joist", "joist_girder", "girder", "bridging")


class Lowered(NamedTuple):
    route: Route
    by: float


def _axis(piece: Service) -> np.ndarray:
    """The middles of a straight piece's ends in the building, the upper one first."""
    form = straight(piece.body.shape)
    assert form
    ends = piece.body.placed(form.ends)
    return ends[np.argsort(-ends[:, 2])]


def _is_under(near: PlenumNeighbour) -> bool:
    """Of two pieces that are in each other already, the upper is never brought further into the lower."""
    slides_past = is_riser(near.member) and near.theirs[1] > near.ours[1]
    return sum(near.theirs) <= sum(near.ours) + TOUCH and not slides_past


class Lowering:
    """The least drop of each route, such that none is left in the structure or brought into another.

    The `whole` routes stay in one piece across the fittings that are not modelled, and by default all do. Of the rest,
    pieces that do not touch may drop by different amounts.
    """

    def __init__(self, request: FixRequest, whole: Iterable[Route] | None = None) -> None:
        self._request, self._framing = request, request.framing
        self._whole = None if whole is None else {part for route in whole for part in route}
        self._routes = request.framing.routes
        self._drops: dict[int, Lowered] = {}
        self._waiting: dict[int, None] = {}

    @property
    def lowered(self) -> list[Lowered]:
        return list(self._drops.values())

    def route(self, part: RoutePart) -> Route:
        return self._routes.route(part, across_gaps=self._whole is None or part in self._whole)

    def drop(self, part: RoutePart) -> float:
        found = self._drops.get(id(self.route(part)))
        return found.by if found else 0.0

    def lower(self, piece: Service, by: float) -> None:
        """At least this far. Only its top need drop if it is a riser."""
        ends = self._routes.ends(piece)
        for part in ends[:1] if is_riser(piece) else ends:
            self._lower(part, by)

    def _lower(self, part: RoutePart, by: float) -> None:
        if (by := self._request.round_up(by)) > self.drop(part):
            route = self.route(part)
            self._drops[id(route)], self._waiting[id(route)] = Lowered(route, by), None

    def settle(self) -> bool:
        """Lowers all else that must follow. False where anything would have to go too far."""
        while self._waiting:
            del self._waiting[key := next(iter(self._waiting))]
            route, by = self._drops[key]
            if by > LONGEST_MOVE:
                return False
            for part in route:
                self._make_room(part, by)
        return all(clear >= HEADROOM for clear in self._headrooms())

    def _make_room(self, part: RoutePart, by: float) -> None:
        piece, riser = part.piece, is_riser(part.piece)
        if part.end == "top":
            upper, lower = _axis(piece)[:, 2]
            self._lower(RoutePart(piece, "bottom"), by - max(upper - lower - _SHORTEST_RISER * riser, 0))
        for near in self._framing.plenum.neighbours(piece):
            other = near.member
            if isinstance(other, Service):
                if not (riser and part.end == "top") and _is_under(near):
                    self.lower(other, by - max(near.ours[0] - near.theirs[1], 0))
            elif other.kind in _OVERHEAD and part.end != ("bottom" if riser else None) and self._cuts(piece, near, by):
                self.lower(piece, near.ours[1] - near.theirs[0])

    def _cuts(self, piece: Service, near: PlenumNeighbour, by: float) -> bool:
        """Whether the drop makes a new clash. One that is there already has its own issue and its own drop.

        A piece that stays over a joist's bottom chord may go on passing through its web.
        """
        if not near.meets(-by) or must_go_around(piece, near.member):
            return False
        key, run = near.member.id, self._request.runs.key(piece)
        if any(one.service is piece and one.contact == "cuts" for one in self._framing.obstructions.get(key, ())):
            return False
        rooms = [one.below or 0 for one in self._framing.crossings.get(key, ()) if one.run == run]
        return not rooms or -LENGTH_SLACK <= min(rooms) < by - TOUCH

    def _headrooms(self) -> Iterator[float]:
        """Under each rigid, level piece that is lowered over a floor."""
        for route, by in self.lowered:
            for piece in (part.piece for part in route if not part.end and straight(part.piece.body.shape)):
                for near in self._framing.plenum.neighbours(piece):
                    if near.member.kind == "slab" and near.theirs[1] <= near.ours[0]:
                        yield near.ours[0] - by - near.theirs[1]

    def least_headroom(self) -> float | None:
        return min(self._headrooms(), default=None)

    def pieces(self) -> list[Service]:
        return list(dict.fromkeys(part.piece for route, _ in self.lowered for part in route))

    def steps(self) -> list[EditStep]:
        """The moves, and then the risers and offsets that are redrawn."""
        moves, redrawn = [], []
        for piece in self.pieces():
            top, bottom = map(self.drop, self._routes.ends(piece))
            if top == bottom:
                moves.append(move(piece, (0, 0, -top)))
            else:
                redrawn.append(remodel(piece, "ends", at=[*map(numbers, _axis(piece))], by=numbers((-top, -bottom))))
        return moves + redrawn

    def taking_up(self) -> list[Service]:
        """The risers and offsets whose two ends drop differently."""
        bare = (piece for piece in self.pieces() if piece.kind != "insulation" and changes_level(piece))
        return [piece for piece in bare if len(set(map(self.drop, self._routes.ends(piece)))) > 1]

    def parted(self) -> int:
        """How many joints have one side drop further than the other."""
        joints = (joint for piece in self.pieces() for joint in self._routes.joints(piece))
        return len({frozenset(joint) for joint in joints if self.drop(joint[0]) != self.drop(joint[1])})


def bare_count(pieces: Iterable[Member]) -> int:
    return sum(piece.kind != "insulation" for piece in set(pieces))
