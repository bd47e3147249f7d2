"""A stud wall, whose track, headers and LDM share what lands on it among its studs."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ...calc.case import LENGTH_SLACK
from ...calc.seats.standard import REACTION_PER_DEPTH
from ...calc.walls.ldm.stiffness import ldm_stiffness, stud_stiffness
from ...calc.walls.springs import by_lever, on_springs, to_nearest
from ...framing.bearings import Bearing
from ...framing.ids import WallId
from ...framing.walls.line import Header, Post, WallLine
from ...framing.walls.stud_wall import StudWall
from ...model.doubt import DOUBTED, Doubt, Doubts
from ...model.shapes.solid import Floats
from ..graph import LoadGraph, Node
from ..load import NO_LOAD, PLF, PSF, STUD_WALLS, Load, Source, from_parts, from_source, total
from ..wall_weights import cladding_at_feet
from .carried import Carried, PlacedLoad, carries_deck, doubts_of

ASSUMED_ROOF = "assumed roof"

_BEFORE_CURING = (1.0, 1.0, 0.0, 0.0)
"""Which of the four stages load the wall while the concrete over it is wet."""
_SHORTEST_STUD = 12.0
"""Inches. A shorter stud is taken as no stiffer than this one, as its tracks give too."""
_ROUNDING = 1e-4
"""A modelled roof that falls short of the assumed one by a smaller share is the whole of it."""
_FLOOR_MISSING = f"A storey stands on the wall {DOUBTED}, but the floor between is not modelled."

_Reactions = tuple[Header, Floats]
"""A header, and a row of load for each of its supports."""


@dataclass(frozen=True)
class WallLoads(Carried):
    """`heads` and `feet` hold the load at each end of each post. A cripple's is in its jambs' as well."""

    heads: tuple[Load, ...]
    feet: tuple[Load, ...]
    spread: Mapping[str, Load]
    """The loads that arrive all along the wall, by what brings them."""
    factor: float | None
    """The fixed distribution factor, if one is set."""
    on_jambs: Mapping[int, Sequence[tuple[Header, Load]]]
    """By the number of a post, the part of its load that each header brings."""
    moments: Sequence[tuple[float, float]]
    """For each post, the dead and the live moment in kip-in of the joists that bear off the wall's centreline."""

    def distributed(self, load: Load) -> Load:
        """A post's load after the factor, which spares the walls' own weight. It is never what the post passes on."""
        if self.factor is None:
            return load
        parts = dict(load.times(self.factor).parts)
        if STUD_WALLS in parts:
            parts[STUD_WALLS] = load.parts[STUD_WALLS]
        return from_parts(parts, load.doubts)

    @cached_property
    def demand_at_heads(self) -> list[Load]:
        return [self.distributed(load) for load in self.heads]

    @cached_property
    def demand_at_feet(self) -> list[Load]:
        return [self.distributed(load) for load in self.feet]


def weight_per_inch(wall: StudWall) -> float:
    """As in LDM Guide 4.1, every bearing storey counts from floor to floor, with one LDM."""
    psf = wall.inputs["loads.wall"] * PSF
    weight = psf * (wall.line.top - wall.line.foot)
    return weight + psf * wall.height.value + wall.inputs["loads.ldm"] * PLF if wall.role.carries else weight


def carry(graph: LoadGraph, node: Node, loads: list[PlacedLoad]) -> WallLoads:
    """A doubt about any load on a wall is one about all its studs, since the LDM shares loads along it."""
    assert isinstance(node.id, WallId)
    wall, framing = graph.framing.stud_walls[node.id], graph.framing
    line, assumed = wall.line, _assumed_loads(wall, node, framing.floor_names.at(wall.line.top))
    deck = [placed for placed in loads if placed.bearing is None]
    spread = {"deck": total(placed.load for placed in deck)} if deck else {}
    if assumed:
        name = "floor that is not modelled" if wall.role.floor_missing else ASSUMED_ROOF
        spread[name] = total(placed.load for placed in assumed)
        loads = [*loads, *assumed]
    doubts = wall.inputs.doubts.union(*(placed.load.doubts for placed in loads))
    if framing.unreadable:
        doubts = doubts.union(doubts_of(framing.unreadable.loading_wall(line, carries_deck(deck))))

    sources = sorted({STUD_WALLS, *(source for placed in loads for source in placed.load.parts)})
    shared, reactions = _on_heads(wall, loads, sources)
    heads, weights = shared[:, :-4], _post_weights(wall)
    moments = [(wet + added, live) for wet, _, added, live in shared[:, -4:].tolist()]
    feet = heads.copy()
    feet[:, 4 * sources.index(STUD_WALLS) + 2] += weights
    reactions += _cripples_to_jambs(wall, feet)
    at_feet = _as_loads(feet, sources, doubts)
    own = from_source(STUD_WALLS, (0.0, 0.0, float(weights.sum()), 0.0))
    passed = {foot.number: at_feet[foot.number].cured() for foot in node.bearings}
    cladding = {number: load for number, load in cladding_at_feet(framing, wall).items() if number in passed}
    passed |= {number: total([passed[number], load]) for number, load in cladding.items()}
    added = total([own, *cladding.values(), *(placed.load for placed in assumed)])
    factor = wall.inputs["ldm.distribution_factor"] if wall.has_ldm else None
    at_heads, on_jambs = _as_loads(heads, sources, doubts), _by_jamb(reactions, sources, doubts)
    return WallLoads(tuple(loads), passed, added, at_heads, at_feet, spread, factor, on_jambs, moments)


def _assumed_loads(wall: StudWall, node: Node, floor: str) -> list[PlacedLoad]:
    """The roof or the floor that a wall must carry, beyond any part of it that the model shows."""
    length = wall.line.length
    if not wall.role.assumed_width:
        return [
            PlacedLoad(_roof(wall, width * (stop - start), floor), (start + stop) / 2, stop - start)
            for start, stop, width in wall.role.roof_lengths
        ]
    if wall.role.floor_missing:
        return [PlacedLoad(NO_LOAD.doubted([Doubt(_FLOOR_MISSING, wall.line.member.element)]), length / 2, length)]
    whole = wall.role.assumed_width * length
    if (area := whole - sum(share.area for share in node.shares)) < _ROUNDING * whole:
        return []
    return [PlacedLoad(_roof(wall, area, floor), length / 2, length)]


def _roof(wall: StudWall, area: float, floor: str) -> Load:
    dead, live = (wall.inputs[f"loads.roof_{part}"] * PSF * area for part in ("dead", "live"))
    return from_source(Source(ASSUMED_ROOF, floor), (dead, live, 0.0, live))


def _post_weights(wall: StudWall) -> Floats:
    """The weight of the length of wall around each post. A partition's counts only where it reaches a bearing wall."""
    line = wall.line
    deeper = np.array([max(line.foot - post.foot, 0) for post in line.posts]) * wall.inputs["loads.wall"] * PSF
    weights = (weight_per_inch(wall) + deeper) * np.diff(line.edges)
    if wall.role.feet is not None:
        weights *= [number in wall.role.feet for number in range(len(line.posts))]
    return weights


def _cripples_to_jambs(wall: StudWall, feet: Floats) -> list[_Reactions]:
    """The highest first, as a jamb may itself stand on a header. With no header or no jamb, the nearest full studs."""
    line = wall.line
    places = np.array([post.x for post in line.posts])
    cripples = [number for number, post in enumerate(line.posts) if wall.is_cripple(post)]
    full = [number for number, post in enumerate(line.posts) if not wall.is_cripple(post)]
    found = []
    for number in sorted(cripples, key=lambda number: -line.posts[number].foot):
        header = line.header_under(line.posts[number])
        jambs = list(header.supports) if header and header.on_own_jambs else full
        feet[jambs] += (shares := by_lever(places[jambs], places[[number]], feet[[number]]))
        if header and header.on_own_jambs:
            found.append((header, shares))
    return found


def _by_jamb(
    reactions: Sequence[_Reactions], sources: Sequence[Source], doubts: Doubts
) -> dict[int, list[tuple[Header, Load]]]:
    found: dict[int, list[tuple[Header, Load]]] = {}
    for header in dict.fromkeys(header for header, _ in reactions):
        rows = np.sum([shares for other, shares in reactions if other is header], axis=0)
        for number, load in zip(header.supports, _as_loads(rows, sources, doubts), strict=True):
            found.setdefault(number, []).append((header, load))
    return found


def _as_rows(loads: Sequence[PlacedLoad], sources: Sequence[Source]) -> Floats:
    """A row for each load, with the four stages of each source in turn."""
    nothing = 0.0, 0.0, 0.0, 0.0
    rows = [[placed.load.parts.get(source, nothing) for source in sources] for placed in loads]
    return np.array(rows).reshape(len(loads), 4 * len(sources))


def _as_loads(rows: Floats, sources: Sequence[Source], doubts: Doubts) -> tuple[Load, ...]:
    stages = rows.reshape(len(rows), len(sources), 4)
    return tuple(
        Load(a, b, c, d, {one: (p, q, r, s) for one, (p, q, r, s) in zip(sources, parts, strict=True)}, doubts)
        for (a, b, c, d), parts in zip(stages.sum(axis=1).tolist(), stages.tolist(), strict=True)
    )


def _eccentricity(line: WallLine, bearing: Bearing | None) -> float:
    """From the wall's centreline to a seat's reaction. Any other load is taken as concentric.

    A standard seat's reaction lies where Design Manual 3.2.1 puts it, as in `seat.eccentricity`. That of a seat which
    does not reach so far, or of a flush seat, is taken at the middle of its bearing.
    """
    if bearing is None or bearing.seat is None or not bearing.seat.modelled:
        return 0.0
    seat, half = bearing.seat, line.depth / 2
    arm, from_face = line.locate(seat.bearing_point)[1], REACTION_PER_DEPTH * (seat.form.depth or 0.0)
    if seat.form.seat == "standard" and 0 < from_face <= (seat.bearing or 0.0) + LENGTH_SLACK:
        (c, s), (u, v) = line.direction, seat.joist.body.direction
        towards_span = math.copysign(1.0, line.locate(seat.joist.body.centre)[1])
        arm = towards_span * (half - from_face) * abs(c * v - s * u)
    return min(max(arm, -half), half)


def _with_moments(line: WallLine, loads: Sequence[PlacedLoad], sources: Sequence[Source]) -> Floats:
    """As `_as_rows`, with four more columns for each stage's moment, which the posts share as they do its load."""
    stages = np.array([placed.load.stages for placed in loads]).reshape(-1, 4)
    arms = np.array([_eccentricity(line, placed.bearing) for placed in loads]).reshape(-1, 1)
    return np.hstack([_as_rows(loads, sources), stages * arms])


def _on_heads(
    wall: StudWall, loads: Sequence[PlacedLoad], sources: Sequence[Source]
) -> tuple[Floats, list[_Reactions]]:
    """A row of loads and moments for each post, and the part of the loads that comes by each header at the top."""
    along, at_points = [one for one in loads if one.bearing is None], [one for one in loads if one.bearing]
    line, places, reactions = wall.line, np.array([placed.x for placed in at_points]), []
    heads = _lengths_over_posts(line, along) @ _with_moments(line, along, sources)
    rows = _with_moments(line, at_points, sources)
    left = np.ones(len(places), dtype=bool)
    for header in (one for one in line.built_headers if one.on_own_jambs and line.at_top(one.pieces[0])):
        mine, jambs = left & (places >= header.start) & (places <= header.stop), list(header.supports)
        shares = by_lever(np.array([line.posts[number].x for number in jambs]), places[mine], rows[mine])
        heads[jambs] += shares
        reactions.append((header, shares[:, :-4]))
        left &= ~mine
    if left.any():
        reaching = [number for number, post in enumerate(line.posts) if not post.jack]
        heads[reaching] += _shared(wall, [line.posts[number] for number in reaching], places[left], rows[left])
    return heads, reactions


def _lengths_over_posts(line: WallLine, loads: Sequence[PlacedLoad]) -> Floats:
    """For each post, the share of each load that lies on its own length of wall."""
    middles, lengths = np.array([(placed.x, max(placed.length, 1.0)) for placed in loads]).reshape(-1, 2).T
    edges = np.array([-np.inf, *line.edges[1:-1], np.inf])
    return np.diff(((edges[:, None] - middles) / lengths + 0.5).clip(0, 1), axis=0)


def _shared(wall: StudWall, under: Sequence[Post], places: Floats, loads: Floats) -> Floats:
    """A header, and the track until the concrete cures, span one bay at a time. No load crosses a break."""
    line, fixed = wall.line, wall.inputs["ldm.distribution_factor"]
    supports = np.array([post.x for post in under])
    if not wall.has_ldm or (ldm := wall.ldm(wall.track(line.length / 2).value)).shallow:
        return (to_nearest if fixed and not wall.steel else by_lever)(supports, places, loads)
    on_simple_spans = loads * (0 if fixed else np.resize(_BEFORE_CURING, loads.shape[1]))
    on_steel = np.array([line.header_at(x) is not None for x in places.tolist()])
    on_simple_spans[on_steel] = loads[on_steel]
    shared, on_ldm = by_lever(supports, places, on_simple_spans), loads - on_simple_spans
    heights = (max(line.top - min(post.foot, line.foot), _SHORTEST_STUD) for post in under)
    springs = np.array([stud_stiffness(post.area, height) for post, height in zip(under, heights, strict=True)])
    for start, stop in pairwise([-np.inf, *wall.breaks, np.inf]):
        posts, mine = (supports > start) & (supports <= stop), (places > start) & (places <= stop)
        if not posts.any():
            shared += by_lever(supports, places[mine], on_ldm[mine])
        elif fixed:
            shared[posts] += to_nearest(supports[posts], places[mine], on_ldm[mine])
        else:
            stiffness = springs[posts].tolist(), ldm_stiffness(ldm)
            shared[posts] += on_springs(supports[posts], *stiffness, places[mine], on_ldm[mine])
    return shared
