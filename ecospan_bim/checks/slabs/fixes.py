"""Fixes for the deck, the slab, its edges and its openings."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import shapely

from ...calc.slabs.deck_spans import LEAST_BEARING, DeckBearingCase, DeckCase
from ...calc.slabs.decks import SlabBuild, decks
from ...calc.slabs.mesh import meshes
from ...calc.slabs.ratings import FLOORINGS
from ...calc.slabs.section import LEAST_STRENGTH, LONGEST_BALCONY, OPENING_CLEARANCE, BalconyCase
from ...framing.slabs.plan import chord_width
from ...model.edit import EditStep
from ...model.members import Member
from ...model.shapes.solid import Floats, Point
from ...units import amount, length
from ..catalogue import RULES
from ..proposals.request import FixRequest, Proposals
from ..proposals.steps import Proposal, numbers, remodel, set_property
from ..proposals.words import between, the

_MOST_THICKER = 3.0
"""Inches. Adding more than this to a slab is a new design."""
_STRENGTH_SLACK = 0.005
"""Ksi. A strength that is under the least by less is the same one, converted from other units."""
_ON_A_STEP = 0.1
"""Of a step in depth. A slab that is under a whole step by less is taken to be at it."""
_HOLE_REACH = 12
"""Inches. The opening that is too near a joist is looked for within this of the joist."""
_LONGEST_MOVE = 24
"""Inches. Moving an opening further than this is a new layout, and not a simple change."""


def _slab_properties(request: FixRequest, text: str, **properties: str | float) -> Proposal:
    slabs = request.slabs(site.members[0] for site in request.sites)
    return Proposal(text, [set_property(slab, name, value) for name, value in properties.items() for slab in slabs])


def _slab(request: FixRequest) -> SlabBuild:
    case: Any = request.sites[0].case
    return case.slab


def _with_slab(case: Any, **changes: Any) -> Any:
    return replace(case, slab=replace(case.slab, **changes))


def heavier_deck(request: FixRequest) -> Proposals:
    now = _slab(request).deck
    heavier = [deck for deck in decks() if deck.profile == now.profile and deck.gauge < now.gauge]
    deck = request.first_clearing(heavier, lambda case, deck: _with_slab(case, deck=deck))
    yield _slab_properties(request, f"Use {deck.name} deck in place of {now.name}.", Deck=deck.name) if deck else None


def shoring(request: FixRequest) -> Proposals:
    findings = [RULES[request.rule].function(replace(case, shored=True)) for case in request.cases(DeckCase)]
    rows = max(int(found.reported.get("shore_rows", 0)) for found in findings if found)
    text = f"Shore the deck for the pour, with {'one row' if rows == 1 else f'{rows} rows'} in the widest span."
    yield _slab_properties(request, text, Shored=True) if rows else None


def mesh(request: FixRequest) -> Proposals:
    options = [replace(one, draped=draped) for one in meshes() for draped in (False, True)]
    if found := request.first_clearing(options, lambda case, one: replace(case, mesh=one)):
        name = f"{found.name} draped" if found.draped else found.name
        yield _slab_properties(request, f"Specify {name} mesh, so that the slab carries the load.", Mesh=name)
    else:
        yield None


def thicker_slab(request: FixRequest) -> Proposals:
    """The least depth that works. Concrete that is weaker than the manual allows is made strong enough too."""
    now = _slab(request)
    weak = request.rule == "slab.section" and now.fc < LEAST_STRENGTH - _STRENGTH_SLACK
    step, strength = 2 * request.step, LEAST_STRENGTH if weak else now.fc
    first = math.floor(now.depth / step + _ON_A_STEP) + 1
    depths = [round(step * (first + i), 4) for i in range(int(_MOST_THICKER / step))]
    if weak:
        depths.insert(0, now.depth)

    def changed(case: Any, depth: float) -> Any:
        return _with_slab(case, depth=max(depth, case.slab.depth), fc=max(strength, case.slab.fc))

    if (depth := request.first_clearing(depths, changed)) is None:
        yield None
        return
    properties, words = {}, []
    if depth > now.depth:
        properties["SlabDepth"] = depth
        words.append(f"{length(depth)} deep in place of {length(now.depth)}")
    if weak:
        properties["ConcreteStrength"] = strength
        words.append(f"of {amount(strength, 'ksi')} concrete")
    yield _slab_properties(request, f"Make the slab {', and '.join(words)}.", **properties)


def flooring(request: FixRequest) -> Proposals:
    """The flooring with the lowest IIC that reaches the rating. Those of the full-scale tests come first."""
    names = sorted(FLOORINGS, key=lambda name: (not FLOORINGS[name].full_scale, FLOORINGS[name].iic))
    if name := request.first_clearing(names, lambda case, name: replace(case, flooring=name)):
        finish = FLOORINGS[name]
        yield _slab_properties(request, f"Use {finish.description}, which tested at IIC {finish.iic:g}.", Flooring=name)
    else:
        yield None


def gauge(request: FixRequest) -> Proposals:
    findings = (RULES[request.rule].function(site.case) for site in request.sites)
    needed = min(int(found.reported["gauge"]) for found in findings if found)
    what, name = ("pour stops", "PourStopGauge") if request.rule == "slab.pour-stop" else ("Z-closures", "ClosureGauge")
    yield _slab_properties(request, f"Use {needed} gauge {what}, the lightest that work.", **{name: needed})


def _square_to(member: Member, away_from: Point, to: Point) -> list[float]:
    """The direction in plan that is square to a member, and leads from one point to the other."""
    c, s = member.body.direction
    way = math.copysign(1, c * (to[1] - away_from[1]) - s * (to[0] - away_from[0]))
    return numbers((-s * way, c * way, 0))


def extend_deck(request: FixRequest) -> Proposals:
    steps, amounts = [], []
    for site, case in zip(request.sites, request.cases(DeckBearingCase), strict=True):
        (sheet, support), at = site.members, site.location
        assert at
        amounts.append(by := request.round_up(LEAST_BEARING - (case.bearing or 0) - case.closure_leg))
        steps.append(remodel(sheet, "edge", at=numbers(at), outward=_square_to(support, sheet.body.centre, at), by=by))
    ends = "its support" if len(steps) == 1 else f"{len(steps)} supports"
    yield Proposal(f"Extend the deck {between(amounts)} at {ends}, to bear {length(LEAST_BEARING)}.", steps)


def shorten_balcony(request: FixRequest) -> Proposals:
    steps, amounts = [], []
    for site, case in zip(request.sites, request.cases(BalconyCase), strict=True):
        if len(site.members) < 2 or not (at := site.location):
            return
        slab, support = site.members
        amounts.append(by := request.round_up(case.projection - LONGEST_BALCONY))
        steps.append(
            remodel(slab, "edge", at=numbers(at), outward=_square_to(support, support.body.centre, at), by=-by)
        )
    text = f"Cut the balcony's slab back by {between(amounts)}, to project {length(LONGEST_BALCONY)}."
    yield Proposal(f"{text} Its framing can be shortened to match.", steps)


def hole_at(request: FixRequest, slab: Member, point: Point | None, reach: float) -> Floats | None:
    """The corners of the slab's opening that is nearest to a point."""
    holes = request.framing.floors[slab.id].outline.holes
    away = shapely.distance(holes, shapely.Point(point[:2])) if point and len(holes) else np.array([np.inf])
    return shapely.get_coordinates(holes[away.argmin()].exterior)[:-1] if away.min() <= reach else None


def redrawn(slab: Member, corners: Floats, to: Floats) -> EditStep:
    return remodel(slab, "opening", **{"from": list(map(numbers, corners)), "to": list(map(numbers, to))})


class _OpeningAtJoists(NamedTuple):
    """An opening's `corners`, and the direction `square` to its joists.

    `joists` holds each joist's place in that direction, and the room that it needs beside its centreline.
    """

    corners: Floats
    square: Floats
    joists: list[tuple[float, float]]


def _openings(request: FixRequest) -> list[_OpeningAtJoists]:
    found: dict[bytes, _OpeningAtJoists] = {}
    for site in request.sites:
        joist = site.place.span.joist
        if (corners := hole_at(request, site.members[1], site.location, _HOLE_REACH)) is None:
            return []
        c, s = joist.body.direction
        _, square, joists = found.setdefault(corners.tobytes(), _OpeningAtJoists(corners, np.array([-s, c]), []))
        joists.append((float(square @ joist.point(0)[:2]), OPENING_CLEARANCE + chord_width(joist) / 2))
    return list(found.values())


def _way(request: FixRequest, vectors: Sequence[Floats]) -> str:
    if len(vectors) > 1:
        return "away from the joists"
    return request.towards(request.sites[0].location, vectors[0].tolist())


def move_openings(request: FixRequest) -> Proposals:
    """The shorter way first."""
    options = []
    for corners, square, joists in (found := _openings(request)):
        across = corners @ square
        ahead = request.round_up(max(at + room - across.min() for at, room in joists))
        back = request.round_up(max(across.max() - at + room for at, room in joists))
        options.append([square * by for by in sorted((ahead, -back), key=abs)])
    for vectors in zip(*options, strict=True):
        sizes = [float(np.hypot(*vector)) for vector in vectors]
        if max(sizes) > _LONGEST_MOVE:
            yield None
            continue
        slab = request.sites[0].members[1]
        steps = [redrawn(slab, corners, corners + by) for (corners, _, _), by in zip(found, vectors, strict=True)]
        text = f"Move {the(len(steps), 'opening')} {between(sizes)} {_way(request, vectors)}, "
        yield Proposal(f"{text}to stand {length(OPENING_CLEARANCE)} clear of the top chord.", steps)


def narrow_openings(request: FixRequest) -> Proposals:
    """Moves each opening's edges away from the joists, so long as it keeps half its width."""
    steps, cuts, widths = [], [], []
    for corners, square, joists in _openings(request):
        across = corners @ square
        low, high = float(across.min()), float(across.max())
        middle = (low + high) / 2
        start = low + max([0, *(request.round_up(at + room - low) for at, room in joists if at < middle)])
        stop = high - max([0, *(request.round_up(high - at + room) for at, room in joists if at >= middle)])
        if stop - start < (high - low) / 2:
            yield None
            return
        to = corners + np.outer(np.clip(across, start, stop) - across, square)
        steps.append(redrawn(request.sites[0].members[1], corners, to))
        cuts += [cut for cut in (start - low, high - stop) if cut > 0]
        widths.append(stop - start)
    if steps:
        text = (
            f"Move {the(len(cuts), 'edge')} of {the(len(steps), 'opening')} {between(cuts)} away from the top chord, "
        )
        yield Proposal(f"{text}which leaves a width of {between(widths)}.", steps)
