"""Following an overload up the load graph, to the highest fault that brings enough of its load to explain it."""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from ...framing.bearings import Bearing
from ...framing.ids import CarrierId, WallId
from ...framing.walls.line import Post
from ...loads.solver import Loads
from ..causes import Cause, Symptom, Traced, by_cause
from .joists import STRENGTH
from .supports import ON_THE_FLOOR, standing_on_joists
from .walls import OVERLOADS, in_same_bay

_OVERLOADS = (
    *OVERLOADS,
    *STRENGTH,
    *("girder.flexure", "girder.shear", "girder.deflection", "column.axial", "column.combined"),
)
_Shares = dict[Hashable, float]
"""By the key of a fault's cause, the part of a load that has passed through that fault."""


class _Misplaced(NamedTuple):
    """A load that lands where it should not, at a `level` in inches."""

    cause: Cause
    level: float


def overloads_from_above(symptoms: list[Symptom], loads: Loads) -> Traced:
    """An overload is explained if it would pass without the load that comes through a fault above it.

    Overloads that share a cause are traced all or none: a wall that is too weak elsewhere too needs its own action.
    """
    misplaced = dict(_misplaced(symptoms, loads))
    if not misplaced:
        return {}
    path, traced = _LoadPath(loads, misplaced), Traced()
    for found in by_cause(symptoms):
        if found[0].cause.key not in path.faults and all(one.check.rule in _OVERLOADS for one in found):
            traced |= _all_explained(found, path)
    return traced


def _all_explained(found: list[Symptom], path: "_LoadPath") -> Traced:
    traced: Traced = {}
    for one in found:
        if (cause := path.highest_fault(one)) is None:
            return {}
        traced[one.check] = cause
    return traced


def _misplaced(symptoms: list[Symptom], loads: Loads) -> Iterator[tuple[Hashable, _Misplaced]]:
    """By the key of its bearing: each load on joists, and each that an astray joist or a wide bay puts off a stud."""
    standing: list[tuple[CarrierId | None, Cause]] = [
        (_carrier(one), one.cause) for one in standing_on_joists(symptoms)
    ]
    for one in symptoms:
        if one.check.rule == "joist.added-load" and len(one.site.members) > 1 and one.site.location:
            standing.append((loads.framing.carrier_at(one.site.members[1], one.site.location)[0], one.cause))
    for key, cause in dict(reversed(standing)).items():
        feet = loads.graph.nodes[key].bearings if key and key in loads.graph.nodes else ()
        yield from ((foot.key, _Misplaced(cause, foot.point[2])) for foot in feet if foot.on in ON_THE_FLOOR)
    for one in symptoms:
        if one.cause.off_studs and isinstance(arrival := one.site.place, Bearing):
            yield arrival.key, _Misplaced(one.cause, arrival.point[2])


def _carrier(one: Symptom) -> CarrierId:
    return one.site.wall.line.id if one.site.wall else one.site.members[0].id


class _LoadPath:
    """How much of each load has come through each fault. Loads are at service level."""

    def __init__(self, loads: Loads, misplaced: dict[Hashable, _Misplaced]) -> None:
        self._loads, self._misplaced = loads, misplaced
        self.faults = {one.cause.key: one for one in sorted(misplaced.values(), key=lambda one: one.level)}
        self._known: dict[tuple[CarrierId, Post | None], _Shares] = {}

    def highest_fault(self, one: Symptom) -> Cause | None:
        if not one.check.ratio or one.check.ratio <= 1:
            return None
        over = 1 - 1 / one.check.ratio
        enough = (self.faults[key] for key, share in self._at(one).items() if share >= over)
        highest = max(enough, key=lambda fault: (round(fault.level), fault.cause.seed), default=None)
        return highest.cause if highest else None

    def _at(self, one: Symptom) -> _Shares:
        wall, place = one.site.wall, one.site.place
        if wall and isinstance(place, Bearing):
            bay = in_same_bay(wall, place.x)
            return self._mixed([(each, 1.0) for each in bay], sum(self._loads.on(each).service for each in bay))
        if wall and not isinstance(place, Post):
            return {}
        return self._in(_carrier(one), place if wall else None)

    def _in(self, key: CarrierId, post: Post | None) -> _Shares:
        """In a carrier, or in one post of a stud wall."""
        if (key, post) not in self._known:
            self._known[key, post] = {}  # A ring of members ends here.
            if isinstance(key, WallId) and post:
                self._known[key, post] = self._in_post(key, post)
            elif carried := self._loads.carried.get(key):
                above = [(one, 1.0) for one in self._loads.graph.bearings_on.get(key, ())]
                self._known[key, post] = self._mixed(above, carried.total.service)
        return self._known[key, post]

    def _in_post(self, key: WallId, post: Post) -> _Shares:
        """A load between two posts is shared by the lever rule."""
        posts = self._loads.framing.wall_lines[key].posts
        number = posts.index(post)
        above = []
        for one in self._loads.graph.bearings_on.get(key, ()):
            beside = number + (1 if one.x > post.x else -1)
            reach = abs(posts[beside].x - post.x) if 0 <= beside < len(posts) else None
            if reach is None or abs(one.x - post.x) < reach:
                above.append((one, 1 - abs(one.x - post.x) / reach if reach else 1.0))
        return self._mixed(above, self._loads.of_wall(key).feet[number].service)

    def _mixed(self, above: list[tuple[Bearing, float]], whole: float) -> _Shares:
        """`above` holds the part that arrives of each bearing's load, and `whole` is all the load there, in kips."""
        shares: _Shares = {}
        for bearing, part in above if whole > 0 else ():
            through = dict(self._in(bearing.source, bearing.post))
            if fault := self._misplaced.get(bearing.key):
                through[fault.cause.key] = 1.0
            for key, share in through.items():
                shares[key] = shares.get(key, 0.0) + share * part * self._loads.on(bearing).service / whole
        return shares
