"""What rises or falls as one when a duct or pipe is moved: the pieces that are joined at one level."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ...model.members import Member, Service
from ...model.shapes.service_form import straight
from .missing_fittings import missing_fittings
from .runs import Runs

_OFFSET_SINE = 0.1
"""A piece that rises by more than about 6 degrees leads to another level. A drain's fall is less."""
_UPRIGHT_COSINE = 0.999
"""A riser is within about 2 1/2 degrees of plumb."""
_AT_THE_END = 1.0
"""Inches. A branch that lies further than this from both ends of a riser is tapped into its side."""


class RoutePart(NamedTuple):
    """A piece, or else the top or the bottom end of a riser or an offset. Each end goes with what is joined to it.

    A tap in a riser's `side` can be made at any level, so it ties nothing together.
    """

    piece: Service
    end: str = ""


Route = tuple[RoutePart, ...]


def _rise(piece: Member) -> float:
    """Per unit of its length. It is zero for a bend."""
    form = straight(piece.body.shape)
    return abs(float(form.axes[2, 2])) if form else 0.0


def is_riser(piece: Member) -> bool:
    return _rise(piece) > _UPRIGHT_COSINE


def changes_level(piece: Member) -> bool:
    """Whether it is a riser, a drop or a sloping offset, which can be redrawn to take up a move."""
    return _rise(piece) > _OFFSET_SINE


def is_flexible(piece: Member) -> bool:
    return piece.kind == "duct" and "flex" in " ".join((piece.element.name, *piece.element.labels)).lower()


def must_go_around(piece: Member, member: Member) -> bool:
    """Whether only a move sideways can clear it: at a column, or where a riser goes on up past the member."""
    return member.kind == "column" or (is_riser(piece) and piece.body.top > member.body.top)


def _end_towards(piece: Service, other: Service) -> str:
    if not changes_level(piece):
        return ""
    from_the_ends = min(other.body.bottom - piece.body.bottom, piece.body.top - other.body.top)
    if is_riser(piece) and from_the_ends > _AT_THE_END:
        return "side"
    return "top" if other.body.centre[2] > piece.body.centre[2] else "bottom"


def _at_one_level(a: Service, b: Service) -> bool:
    """A branch that is tapped into the top or the bottom of a main is not."""
    apart = abs(a.body.centre[2] - b.body.centre[2])
    return changes_level(a) or changes_level(b) or 2 * apart < max(a.body.shape.size[2], b.body.shape.size[2])


class Routes:
    """Follows a route only when it is asked about. Routes are told apart by identity."""

    def __init__(self, services: Sequence[Service], runs: Runs) -> None:
        self._runs = runs
        self._across_gaps: dict[Service, list[Service]] = defaultdict(list)
        for one, other in missing_fittings([piece for piece in services if piece.kind != "insulation"]):
            self._across_gaps[one].append(other)
            self._across_gaps[other].append(one)
        self._touching: dict[Service, list[Service]] = {}
        self._routes: dict[tuple[RoutePart, bool], Route] = {}

    def touching(self, piece: Service) -> list[Service]:
        if piece not in self._touching:
            self._touching[piece] = self._runs.joined_to(piece)
        return self._touching[piece]

    def joints(self, piece: Service) -> list[tuple[RoutePart, RoutePart]]:
        """With the pieces that it touches, and those that a fitting which is not modelled would join it to."""
        others = dict.fromkeys([*self.touching(piece), *self._across_gaps[piece]])
        return [
            (RoutePart(piece, _end_towards(piece, other)), RoutePart(other, _end_towards(other, piece)))
            for other in others
            if not self._wraps(piece, other)
        ]

    def _wraps(self, a: Service, b: Service) -> bool:
        return self._runs.host(a) is b or self._runs.host(b) is a

    def ends(self, piece: Service) -> tuple[RoutePart, RoutePart]:
        """Its top and its bottom, which are one unless it changes level."""
        top, bottom = ("top", "bottom") if changes_level(piece) else ("", "")
        return RoutePart(piece, top), RoutePart(piece, bottom)

    def at_fault(self, piece: Service, member: Member) -> Service:
        """The piece that stands for all that must move to clear a member: a level one, with the least GlobalId."""
        if must_go_around(piece, member):
            pieces = self._runs.pieces(piece)
        else:
            pieces = [part.piece for part in self.route(self.ends(piece)[0]) if part.end != "bottom"]
        return min(pieces, key=lambda one: (changes_level(one), one.kind == "insulation", one.element.guid))

    def route(self, start: RoutePart, *, across_gaps: bool = True) -> Route:
        """Without `across_gaps`, it ends wherever a fitting is not modelled."""
        if (start, across_gaps) not in self._routes:
            parts, seen = [start], {start}
            for part in parts:
                found = [other for other in self._beside(part, across_gaps) if other not in seen]
                parts += found
                seen.update(found)
            route = tuple(sorted(parts, key=lambda part: (part.piece.id, part.end)))
            self._routes |= {(part, across_gaps): route for part in parts}
        return self._routes[start, across_gaps]

    def _beside(self, part: RoutePart, across_gaps: bool) -> list[RoutePart]:
        piece, touching = part.piece, self.touching(part.piece)
        found = [self.ends(other)[part.end == "bottom"] for other in touching if self._wraps(piece, other)]
        for ours, theirs in self.joints(piece):
            if ours != part or "side" in (ours.end, theirs.end):
                continue
            if theirs.piece in touching or (across_gaps and _at_one_level(piece, theirs.piece)):
                found.append(theirs)
        return list(dict.fromkeys(found))
