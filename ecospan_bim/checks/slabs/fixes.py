"""Fixes for the deck, the slab, its edges and its openings."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from ...calc.slabs.deck_spans import LEAST_BEARING, DeckBearingCase, DeckCase
from ...calc.slabs.decks import SlabBuild, decks
from ...calc.slabs.mesh import meshes
from ...calc.slabs.ratings import FLOORINGS
from ...calc.slabs.section import LEAST_STRENGTH, LONGEST_BALCONY, OPENING_CLEARANCE, BalconyCase
from ...fixes.request import FixRequest, Proposals
from ...fixes.steps import Proposal, Step, given, numbers, remodel
from ...fixes.words import between, the
from ...framing.slabs.plan import chord_width
from ...model.members import Member
from ...model.shapes.solid import Floats, Point
from ...units import amount, length
from ..catalogue import RULES

_THICKER = 3.0
"""The most that is added to a slab."""


def _setting(job: FixRequest, text: str, **properties: str | float) -> Proposal:
    slabs = job.slabs(subject.members[0] for subject in job.subjects)
    return Proposal(text, [given(slab, name, value) for name, value in properties.items() for slab in slabs])


def _slab(job: FixRequest) -> SlabBuild:
    case: Any = job.subjects[0].case
    return case.slab


def _built(case: Any, **changes: Any) -> Any:
    return replace(case, slab=replace(case.slab, **changes))


def heavier_deck(job: FixRequest) -> Proposals:
    now = _slab(job).deck
    heavier = [deck for deck in decks() if deck.profile == now.profile and deck.gauge < now.gauge]
    deck = job.first(heavier, lambda case, deck: _built(case, deck=deck))
    yield _setting(job, f"Use {deck.name} deck in place of {now.name}.", Deck=deck.name) if deck else None


def shoring(job: FixRequest) -> Proposals:
    findings = [RULES[job.rule].function(replace(case, shored=True)) for case in job.cases(DeckCase)]
    rows = max(int(found.reported.get("shore_rows", 0)) for found in findings if found)
    text = f"Shore the deck for the pour, with {'one row' if rows == 1 else f'{rows} rows'} in the widest span."
    yield _setting(job, text, Shored=True) if rows else None


def mesh(job: FixRequest) -> Proposals:
    options = [replace(one, draped=draped) for one in meshes() for draped in (False, True)]
    if found := job.first(options, lambda case, one: replace(case, mesh=one)):
        name = found.name + " draped" * found.draped
        yield _setting(job, f"Specify {name} mesh, so that the slab carries the load.", Mesh=name)
    else:
        yield None


def thicker_slab(job: FixRequest) -> Proposals:
    """With the least strength that the manual allows, where the concrete is weaker."""
    now = _slab(job)
    weak = job.rule == "slab.section" and now.fc < LEAST_STRENGTH - 0.005
    step, strength = 2 * job.step, LEAST_STRENGTH if weak else now.fc
    first = math.floor(now.depth / step + 0.1) + 1
    depths = [now.depth] * weak + [round(step * (first + i), 4) for i in range(int(_THICKER / step))]

    def changed(case: Any, depth: float) -> Any:
        return _built(case, depth=max(depth, case.slab.depth), fc=max(strength, case.slab.fc))

    if (depth := job.first(depths, changed)) is None:
        yield None
        return
    parts = {"SlabDepth": (depth, f"{length(depth)} deep in place of {length(now.depth)}")} if depth > now.depth else {}
    parts |= {"ConcreteStrength": (strength, f"of {amount(strength, 'ksi')} concrete")} if weak else {}
    text = f"Make the slab {', and '.join(words for _, words in parts.values())}."
    yield _setting(job, text, **{name: value for name, (value, _) in parts.items()})


def flooring(job: FixRequest) -> Proposals:
    """The least that reaches the rating, of the full-scale tests if any does."""
    names = sorted(FLOORINGS, key=lambda name: (not FLOORINGS[name].full_scale, FLOORINGS[name].iic))
    if name := job.first(names, lambda case, name: replace(case, flooring=name)):
        finish = FLOORINGS[name]
        yield _setting(job, f"Use {finish.description}, which tested at IIC {finish.iic:g}.", Flooring=name)
    else:
        yield None


def gauge(job: FixRequest) -> Proposals:
    findings = (RULES[job.rule].function(subject.case) for subject in job.subjects)
    needed = min(int(found.reported["gauge"]) for found in findings if found)
    what, name = ("pour stops", "PourStopGauge") if job.rule == "slab.pour-stop" else ("Z-closures", "ClosureGauge")
    yield _setting(job, f"Use {needed} gauge {what}, the lightest that work.", **{name: needed})


def _square_to(member: Member, away_from: Point, to: Point) -> list[float]:
    c, s = member.body.direction
    way = math.copysign(1, c * (to[1] - away_from[1]) - s * (to[0] - away_from[0]))
    return numbers((-s * way, c * way, 0))


def extend_deck(job: FixRequest) -> Proposals:
    steps, amounts = [], []
    for subject, case in zip(job.subjects, job.cases(DeckBearingCase), strict=True):
        (sheet, support), at = subject.members, subject.location
        assert at
        amounts.append(by := job.up(LEAST_BEARING - (case.bearing or 0) - case.closure_leg))
        steps.append(remodel(sheet, "edge", at=numbers(at), outward=_square_to(support, sheet.body.centre, at), by=by))
    ends = "its support" if len(steps) == 1 else f"{len(steps)} supports"
    yield Proposal(f"Extend the deck {between(amounts)} at {ends}, to bear {length(LEAST_BEARING)}.", steps)


def shorten_balcony(job: FixRequest) -> Proposals:
    steps, amounts = [], []
    for subject, case in zip(job.subjects, job.cases(BalconyCase), strict=True):
        if len(subject.members) < 2 or not (at := subject.location):
            return
        slab, support = subject.members
        amounts.append(by := job.up(case.projection - LONGEST_BALCONY))
        steps.append(
            remodel(slab, "edge", at=numbers(at), outward=_square_to(support, support.body.centre, at), by=-by)
        )
    text = f"Cut the balcony's slab back by {between(amounts)}, to project {length(LONGEST_BALCONY)}."
    yield Proposal(f"{text} Its framing can be shortened to match.", steps)


def hole_at(job: FixRequest, slab: Member, point: Point | None, reach: float) -> Floats | None:
    """The corners of the slab's opening that is nearest to a point."""
    holes = next(floor for floor in job.survey.frame.floors if floor.slab is slab).holes
    away = shapely.distance(holes, shapely.Point(point[:2])) if point and len(holes) else np.array([np.inf])
    return shapely.get_coordinates(holes[away.argmin()].exterior)[:-1] if away.min() <= reach else None


def redrawn(slab: Member, corners: Floats, to: Floats) -> Step:
    return remodel(slab, "opening", **{"from": list(map(numbers, corners)), "to": list(map(numbers, to))})


_Beside = tuple[Floats, Floats, list[tuple[float, float]]]
"""An opening's corners, the direction square to its joists, and each joist's place that way with the room it needs."""


def _openings(job: FixRequest) -> list[_Beside]:
    found: dict[bytes, _Beside] = {}
    for subject in job.subjects:
        joist = subject.place.span.joist
        if (corners := hole_at(job, subject.members[1], subject.location, 12)) is None:
            return []
        c, s = joist.body.direction
        _, square, joists = found.setdefault(corners.tobytes(), (corners, np.array([-s, c]), []))
        joists.append((float(square @ joist.point(0)[:2]), OPENING_CLEARANCE + chord_width(joist) / 2))
    return list(found.values())


def _way(job: FixRequest, vectors: Sequence[Floats]) -> str:
    if len(vectors) > 1:
        return "away from the joists"
    return job.towards(job.subjects[0].location, vectors[0].tolist())


def move_openings(job: FixRequest) -> Proposals:
    """The shorter way first."""
    options = []
    for corners, square, joists in (found := _openings(job)):
        across = corners @ square
        ahead = job.up(max(at + room - across.min() for at, room in joists))
        back = job.up(max(across.max() - at + room for at, room in joists))
        options.append([square * by for by in sorted((ahead, -back), key=abs)])
    for vectors in zip(*options, strict=True):
        sizes = [float(np.hypot(*vector)) for vector in vectors]
        if max(sizes) > 24:
            yield None
            continue
        slab = job.subjects[0].members[1]
        steps = [redrawn(slab, corners, corners + by) for (corners, _, _), by in zip(found, vectors, strict=True)]
        text = f"Move {the(len(steps), 'opening')} {between(sizes)} {_way(job, vectors)}, "
        yield Proposal(f"{text}to stand {length(OPENING_CLEARANCE)} clear of the top chord.", steps)


def narrow_openings(job: FixRequest) -> Proposals:
    """Each keeps at least half its width."""
    steps, cuts, widths = [], [], []
    for corners, square, joists in _openings(job):
        across = corners @ square
        low, high = float(across.min()), float(across.max())
        middle = (low + high) / 2
        start = low + max([0, *(job.up(at + room - low) for at, room in joists if at < middle)])
        stop = high - max([0, *(job.up(high - at + room) for at, room in joists if at >= middle)])
        if stop - start < (high - low) / 2:
            yield None
            return
        to = corners + np.outer(np.clip(across, start, stop) - across, square)
        steps.append(redrawn(job.subjects[0].members[1], corners, to))
        cuts += [cut for cut in (start - low, high - stop) if cut > 0]
        widths.append(stop - start)
    if steps:
        text = (
            f"Move {the(len(cuts), 'edge')} of {the(len(steps), 'opening')} {between(cuts)} away from the top chord, "
        )
        yield Proposal(f"{text}which leaves a width of {between(widths)}.", steps)
