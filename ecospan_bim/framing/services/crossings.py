"""Where ducts and pipes meet joists."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np
import shapely

from ...calc.case import LENGTH_SLACK
from ...calc.joists.loads import DEPTH_TOLERANCE
from ...calc.services.openings import ALONG, Footprint, Meeting
from ...model.index import boxes_of, overlapping
from ...model.members import Joist, Service
from ...model.shapes.joist_envelope import ASSUMED_CHORD, Chord, Envelope, assumed_envelope, modelled_envelope
from ...model.shapes.service_form import straight
from ...model.shapes.service_section import ServiceSection
from ...model.shapes.solid import Floats, Point
from ...settings import Sourced
from ..inputs import InputResolver, MemberInputs
from ..joists.span import Span
from .runs import Runs
from .web_penetration import WEB, Bounds, Passage, StraightPassage, outline, passages

_DEEPEST, _SPAN_PER_DEPTH = 24.0, 20
"""A joist drawn as a line, with no depth given, is taken as this many inches deep, or as its span over 20 if more."""
_BESIDE_A_LINE = 2
"""Inches. Half the width of the chords of a joist that is drawn as a line."""
_DIAGONAL = 1.5
"""Just over the square root of 2: how much further a thickness reaches along an axis, at a slope of 45 degrees."""
_MARGIN = 0.25
"""Inches. Added around each service in the search for joists, so that round-off loses none."""
_TOUCH = 0.5
"""Inches. Pieces of one run that lie this near each other at a joist make one crossing."""
_UPRIGHT = 0.01
"""Of a unit run. One with less than this in plan is vertical, and has no skew."""
_SIZE_STEPS = 4
"""Per inch. Pieces whose sizes agree to 1/4 in are equally large."""


class JoistWeb(NamedTuple):
    """A joist or a joist girder, and the inputs that hold for it."""

    joist: Joist
    inputs: MemberInputs


@dataclass(frozen=True, eq=False)
class _JoistInTheWay:
    """A joist, as the ducts and pipes see it. `chords` holds where the top and the bottom chord's heights come from."""

    joist: Joist
    envelope: Envelope
    depth: Sourced
    chords: tuple[str, str]
    ecospan: bool


@dataclass(frozen=True)
class Crossing:
    """One run at one joist. Its `section` includes the insulation, and is None where it cannot be told.

    `x` runs along the joist, in its own frame. Joined pieces share a `run`. `space` is what it takes in the web,
    measured wherever the section and the angles may not give that.
    """

    joist: Joist
    depth: Sourced
    chords: tuple[str, str]
    ecospan: bool
    service: Service
    x: float
    run: str
    point: Point
    meets: Meeting
    section: ServiceSection | None
    insulation: Sourced
    skew: float
    slope: float
    space: Footprint | None
    bent: bool
    above: float | None
    below: float | None
    drop: float
    aside: float | None


def web_of(joist: Joist, span: Span | None, resolver: InputResolver) -> JoistWeb:
    return JoistWeb(joist, span.inputs if span else resolver.of(joist))


def _depth(joist: Joist, named: Sourced) -> Sourced:
    """The designation's depth where the model agrees with it, else the measured depth, else a generous guess."""
    drawn = joist.form.depth
    if named.value and abs(named.value.depth - (drawn or named.value.depth)) <= DEPTH_TOLERANCE:
        measured = drawn and abs(named.value.depth - drawn) <= LENGTH_SLACK
        return Sourced(named.value.depth, "measured" if measured else named.source)
    if drawn:
        return Sourced(round(drawn, 2), "measured")
    return Sourced(max(_DEEPEST, round(joist.form.length / _SPAN_PER_DEPTH)), "not known")


def _chord_height(given: Sourced) -> Sourced:
    """For a joist whose chords are not drawn."""
    if given.value:
        return Sourced(given.value.leg, f"measured to the chord of {given.source}")
    return Sourced(ASSUMED_CHORD, "an assumed 1 1/2 in chord")


def _in_the_way(joist: Joist, inputs: MemberInputs) -> _JoistInTheWay:
    named = joist.designation or inputs.find("joists.designation")
    e_series = named.value is None or named.value.series == "E" or inputs["joists.convert_other_series"]
    depth, ecospan = _depth(joist, named), bool(e_series) and joist.kind == "joist"
    if joist.form.detail == "open":
        return _JoistInTheWay(joist, modelled_envelope(joist.body.shape), depth, ("measured", "measured"), ecospan)
    top, bottom = _chord_height(inputs.find("joists.top_chord")), _chord_height(inputs.find("joists.bottom_chord"))
    envelope = assumed_envelope(joist.form, joist.form.depth or depth.value, top.value, bottom.value)
    return _JoistInTheWay(joist, envelope, depth, (top.source, bottom.source), ecospan)


def stated_insulation(resolver: InputResolver, service: Service) -> Sourced:
    """What is stated for a duct or pipe. It is never added to a wrap, so the thicker of the two counts."""
    if service.kind == "insulation":
        return Sourced(0.0, "measured")
    found = resolver.of(service).find("mep.insulation", service.insulation)
    return Sourced(float(found.value or 0), found.source)


def _search_boxes(webs: Sequence[JoistWeb]) -> Floats:
    """A box around each joist. One that is drawn as a line gets the width and the depth that it would have."""
    boxes = boxes_of([web.joist for web in webs])
    for i, web in enumerate(webs):
        if web.joist.form.detail == "line":
            below = _DIAGONAL * _in_the_way(*web).envelope.depth
            boxes[i] += (-_BESIDE_A_LINE, -_BESIDE_A_LINE, -below, _BESIDE_A_LINE, _BESIDE_A_LINE, 0)
    return boxes


def crossings(
    webs: Sequence[JoistWeb], services: Sequence[Service], runs: Runs, resolver: InputResolver
) -> Iterator[Crossing]:
    """Each place where a run of duct or pipe meets a joist."""
    if not services or not webs:
        return
    stated = [stated_insulation(resolver, service) for service in services]
    growth = np.outer([_DIAGONAL * one.value + _MARGIN for one in stated], np.repeat((-1, 1), 3))
    web_rows, service_rows = overlapping(_search_boxes(webs), boxes_of(services) + growth)
    insulation = dict(zip(services, stated, strict=True))
    for i, pairs in groupby(zip(web_rows.tolist(), service_rows.tolist(), strict=True), lambda pair: pair[0]):
        target = _in_the_way(*webs[i])
        found = [one for _, j in pairs for one in passages(services[j], stated[j].value, target.joist, target.envelope)]
        for group in _touching_groups(found, target.envelope.half_width, runs):
            if crossing := _crossing(target, group, runs, insulation):
                yield crossing


def _touching_groups(found: list[Passage], half: float, runs: Runs) -> list[list[Passage]]:
    """The pieces of one run that touch each other at the joist."""
    boxes = {one: bounds for one in found if (bounds := one.bounds(half))}
    groups: list[list[Passage]] = []
    done: list[list[Passage]] = []
    for one in sorted(boxes, key=boxes.__getitem__):
        x0, z0, _, z1 = boxes[one]
        merged = [one]
        rest: list[list[Passage]] = []
        for group in groups:
            reaching = [boxes[other] for other in group if boxes[other][2] > x0 - _TOUCH]
            touches = any(box[1] < z1 + _TOUCH and box[3] > z0 - _TOUCH for box in reaching)
            if touches and runs.key(group[0].service) == runs.key(one.service):
                merged += group
            else:
                (rest if reaching else done).append(group)
        groups = [*rest, merged]
    return done + groups


def _angles(one: Passage) -> tuple[float, float]:
    """Degrees. Its skew from square to the joist in plan, and its slope."""
    x, y, z = map(abs, one.run)
    plan = math.hypot(x, y)
    return math.degrees(math.atan2(x, y)) if plan > _UPRIGHT else 0.0, math.degrees(math.atan2(z, plan))


def _leading_piece(group: list[Passage], half: float) -> Passage:
    """The piece that describes a crossing: the largest in the web, and of equals a straight one before a fitting."""

    def rank(one: Passage) -> tuple[object, ...]:
        x0, z0, x1, z1 = one.bounds(WEB) or one.bounds(half) or (0, 0, 0, 0)
        size = round(_SIZE_STEPS * math.sqrt((x1 - x0) * (z1 - z0)))
        return bool(one.bounds(WEB)), size, isinstance(one, StraightPassage), one.service.element.guid

    if len(group) == 1:
        return group[0]
    # A sliver of a solid duct looks as if it ran along the joist. So a piece at the same place that
    # crosses the joist is taken in its stead.
    across = [one for one in group if max(_angles(one)) < ALONG]
    lead = max(group, key=rank)
    same = (one for one in across if math.dist(one.bounds(half) or (), lead.bounds(half) or ()) < _TOUCH)
    return lead if lead in across else next(same, lead)


def _in_web(group: list[Passage], envelope: Envelope) -> Meeting | None:
    """Whether any of it lies in the web, and if so whether it also reaches under an end of the joist."""
    top, bottom = envelope.top, envelope.bottom
    found: Meeting | None = None
    for one in group:
        bounds, levels = one.bounds(WEB), one.levels(WEB, top.start, top.stop)
        if not bounds or not levels or levels[0] > -LENGTH_SLACK or levels[1] < LENGTH_SLACK - envelope.depth:
            continue
        if envelope.side is None or (bounds[0] >= bottom.start and bounds[2] <= bottom.stop):
            found = "web"
        elif (taken := outline(one.view(WEB))).intersects(envelope.room[0]):
            if taken.buffer(-LENGTH_SLACK).intersects(envelope.room[1]):
                return "end"
            found = "web"
    return found


def _clearance(group: list[Passage], chord: Chord, face: float, inward: int) -> float | None:
    """The room on the web's side of a chord whose outer face is at a level. It is negative only for a cut."""
    rooms = []
    for width, height in ((chord.width, chord.flange), (chord.stem, chord.height)):
        for one in group:
            if levels := one.levels(width / 2 - LENGTH_SLACK, chord.start, chord.stop):
                near, far = (inward * (level - face) for level in levels[::inward])
                cut = near < height - LENGTH_SLACK and far > LENGTH_SLACK
                rooms.append(near - height if cut else max(near - height, 0.0))
    return min(rooms, default=None)


def _space(group: list[Passage], half: float) -> Footprint:
    """The width, the height and the circle that the pieces take up, seen from the side."""
    points, facets = np.concatenate([one.view(half) for one in group]), 2 * max(one.facets for one in group)
    width, height = np.ptp(points, axis=0).tolist()
    diameter = 2 * float(shapely.minimum_bounding_radius(outline(points)))
    return Footprint(width + facets, height + facets, max(diameter, max(width, height) + facets))


def _drawn_insulation(wrap: Passage, host: Service, group: list[Passage]) -> Sourced:
    """The thickness of drawn insulation, or none where the section inside it is not known."""
    form = straight(host.body.shape)
    bare = next((one.section for one in group if one.service is host), form.section if form else None)
    thickness = (min(wrap.section[1:]) - min(bare[1:])) / 2 if wrap.section and bare else 0.0
    return Sourced(max(thickness, 0.0), "measured")


def _extent(group: list[Passage], half: float) -> Bounds:
    """Of all the pieces together, seen from the side."""
    lefts, lows, rights, highs = zip(*filter(None, (one.bounds(half) for one in group)), strict=True)
    return min(lefts), min(lows), max(rights), max(highs)


def _middle(extent: Bounds, envelope: Envelope) -> list[float]:
    """The middle of the part that lies within the joist, in the joist's own frame."""
    left, low, right, high = extent
    x = (max(left, envelope.top.start) + min(right, envelope.top.stop)) / 2
    z = (max(low, -envelope.depth) + min(high, 0)) / 2
    return (envelope.origin + (x, 0, z) @ envelope.axes).tolist()


def _bare_service(group: list[Passage], lead: Passage, half: float, runs: Runs) -> Service:
    """The duct or pipe itself, where the leading piece may be its insulation."""
    bare = [one for one in group if one.service.kind != "insulation"]
    return _leading_piece(bare, half).service if bare else runs.host(lead.service)


def _is_plain(group: list[Passage], lead: Passage) -> bool:
    """Whether one straight, upright section holds all the pieces, so that its size and angles tell the room taken."""
    return (
        isinstance(lead, StraightPassage) and not lead.rolled and all(one is lead or lead.holds(one) for one in group)
    )


def _move_aside(group: list[Passage], half: float) -> float:
    """The shortest move sideways that takes the pieces off the joist."""
    near, far = min(one.sides[0] for one in group), max(one.sides[1] for one in group)
    return half + min(far, -near)


def _crossing(
    target: _JoistInTheWay, group: list[Passage], runs: Runs, stated: dict[Service, Sourced]
) -> Crossing | None:
    """None where the pieces neither lie in the web nor cut a chord."""
    envelope, half = target.envelope, target.envelope.half_width
    above, below = _clearance(group, envelope.top, 0, -1), _clearance(group, envelope.bottom, -envelope.depth, 1)
    cuts_a_chord = min(above or 0, below or 0) < 0
    meets = _in_web(group, envelope) or ("edge" if cuts_a_chord else None)
    if meets is None:
        return None
    lead, extent = _leading_piece(group, half), _extent(group, half)
    _, lowest, _, highest = extent
    if below is None and meets == "web":  # It lies beyond the bottom chord's end, and above the end web.
        below = max(lowest + envelope.depth - envelope.bottom.height, 0.0)
    middle, service = _middle(extent, envelope), _bare_service(group, lead, half, runs)
    skew, slope = _angles(lead)
    insulation = stated.get(service, Sourced(0.0, "measured"))
    return Crossing(
        joist=target.joist,
        depth=target.depth,
        chords=target.chords,
        ecospan=target.ecospan,
        service=service,
        x=round(middle[0], 2),
        run=runs.key(service),
        point=target.joist.body.to_world(*middle),
        meets=meets,
        section=lead.section and lead.section.grown(lead.insulation),
        insulation=_drawn_insulation(lead, service, group) if lead.service.kind == "insulation" else insulation,
        skew=skew,
        slope=slope,
        space=None if _is_plain(group, lead) else _space(group, half if meets == "edge" else WEB),
        bent=not isinstance(lead, StraightPassage),
        above=above,
        below=below,
        drop=highest + lead.facets + envelope.depth,
        aside=_move_aside(group, half) if meets == "edge" or max(skew, slope) >= ALONG else None,
    )
