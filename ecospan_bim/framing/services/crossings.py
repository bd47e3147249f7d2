"""Where ducts and pipes meet joists."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np
import shapely

from ...calc.case import LENGTH_SLACK
from ...calc.services.openings import ALONG, Footprint, Meeting
from ...model.index import boxes_of, overlapping
from ...model.members import Joist, Service
from ...model.shapes.joist_envelope import ASSUMED_CHORD, Chord, Envelope, assumed_envelope, modelled_envelope
from ...model.shapes.service_form import straight
from ...model.shapes.service_section import ServiceSection
from ...model.shapes.solid import Point
from ...settings import Sourced
from ..inputs import InputResolver, MemberInputs
from ..joists.span import Span
from .runs import Runs
from .web_penetration import WEB, Passage, StraightPassage, outline, passages

_DEEPEST = 24.0
"""How far below a line of unknown depth a service may still be in the joist, unless the span calls for more."""
_MARGIN = 0.25
_TOUCH = 0.5


class JoistWeb(NamedTuple):
    """A joist or a joist girder, and the inputs that hold for it."""

    joist: Joist
    inputs: MemberInputs


@dataclass(frozen=True, eq=False)
class _Target:
    """A joist as services meet it. `chords` holds where the top and the bottom chord's heights come from."""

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


def _target(joist: Joist, inputs: MemberInputs) -> _Target:
    form = joist.form
    named = joist.designation or inputs.find("joists.designation")
    series = named.value is None or named.value.series == "E" or inputs["joists.convert_other_series"]
    if named.value and abs(named.value.depth - (form.depth or named.value.depth)) <= 0.5:
        measured = form.depth and abs(named.value.depth - form.depth) <= LENGTH_SLACK
        depth = Sourced(named.value.depth, "measured" if measured else named.source)
    elif form.depth:
        depth = Sourced(round(form.depth, 2), "measured")
    else:
        depth = Sourced(max(_DEEPEST, round(form.length / 20)), "not known")
    ecospan = bool(series) and joist.kind == "joist"
    if form.detail == "open":
        return _Target(joist, modelled_envelope(joist.body.shape), depth, ("measured", "measured"), ecospan)
    heights, sources = [], []
    for given in (inputs.find("joists.top_chord"), inputs.find("joists.bottom_chord")):
        heights.append(given.value.leg if given.value else ASSUMED_CHORD)
        sources.append(f"measured to the chord of {given.source}" if given.value else "an assumed 1 1/2 in chord")
    envelope = assumed_envelope(form, form.depth or depth.value, *heights)
    return _Target(joist, envelope, depth, (sources[0], sources[1]), ecospan)


def stated_insulation(resolver: InputResolver, service: Service) -> Sourced:
    """What is stated for a duct or pipe. It is never added to a wrap, so the thicker of the two counts."""
    if service.kind == "insulation":
        return Sourced(0.0, "measured")
    found = resolver.of(service).find("mep.insulation", service.insulation)
    return Sourced(float(found.value or 0), found.source)


def crossings(
    webs: Sequence[JoistWeb], services: Sequence[Service], runs: Runs, resolver: InputResolver
) -> Iterator[Crossing]:
    joists = [web.joist for web in webs]
    if not services or not joists:
        return
    stated = [stated_insulation(resolver, service) for service in services]
    boxes, around = boxes_of(services), boxes_of(joists)
    for i, joist in enumerate(joists):
        if joist.form.detail == "line":
            around[i] += (-2, -2, -1.5 * _target(*webs[i]).envelope.depth, 2, 2, 0)
    grown = boxes + np.outer([1.5 * one.value + _MARGIN for one in stated], np.repeat((-1, 1), 3))
    a, b = overlapping(around, grown)
    if not len(a):
        return
    insulation = dict(zip(services, stated, strict=True))
    for i, pairs in groupby(zip(a.tolist(), b.tolist(), strict=True), lambda pair: pair[0]):
        target = _target(*webs[i])
        found = [one for _, j in pairs for one in passages(services[j], stated[j].value, joists[i], target.envelope)]
        for group in _groups(found, target.envelope.half_width, runs):
            if crossing := _crossing(target, group, runs, insulation):
                yield crossing


def _groups(found: list[Passage], half: float, runs: Runs) -> list[list[Passage]]:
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
    x, y, z = map(abs, one.run)
    plan = math.hypot(x, y)
    return math.degrees(math.atan2(x, y)) if plan > 0.01 else 0.0, math.degrees(math.atan2(z, plan))


def _lead(group: list[Passage], half: float) -> Passage:
    """The piece that describes a crossing: the largest in the web, and of equals a straight one before a fitting."""

    def rank(one: Passage) -> tuple[object, ...]:
        x0, z0, x1, z1 = one.bounds(WEB) or one.bounds(half) or (0, 0, 0, 0)
        size = round(4 * math.sqrt((x1 - x0) * (z1 - z0)))
        return bool(one.bounds(WEB)), size, isinstance(one, StraightPassage), one.service.element.guid

    if len(group) == 1:
        return group[0]
    # A sliver of a solid duct looks as if it ran along the joist. The pieces that it lies between know better.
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
    points, facets = np.concatenate([one.view(half) for one in group]), 2 * max(one.facets for one in group)
    width, height = np.ptp(points, axis=0).tolist()
    diameter = 2 * float(shapely.minimum_bounding_radius(outline(points)))
    return Footprint(width + facets, height + facets, max(diameter, max(width, height) + facets))


def _wrap(wrap: Passage, host: Service, group: list[Passage]) -> Sourced:
    """The thickness of drawn insulation, or none where the section inside it is not known."""
    form = straight(host.body.shape)
    bare = next((one.section for one in group if one.service is host), form.section if form else None)
    thickness = (min(wrap.section[1:]) - min(bare[1:])) / 2 if wrap.section and bare else 0.0
    return Sourced(max(thickness, 0.0), "measured")


def _crossing(target: _Target, group: list[Passage], runs: Runs, stated: dict[Service, Sourced]) -> Crossing | None:
    envelope, half = target.envelope, target.envelope.half_width
    above, below = _clearance(group, envelope.top, 0, -1), _clearance(group, envelope.bottom, -envelope.depth, 1)
    meets = _in_web(group, envelope) or ("edge" if min(above or 0, below or 0) < 0 else None)
    if meets is None:
        return None
    lead = _lead(group, half)
    lefts, lows, rights, highs = zip(*filter(None, (one.bounds(half) for one in group)), strict=True)
    if below is None and meets == "web":  # It lies beyond the bottom chord's end, and above the end web.
        below = max(min(lows) + envelope.depth - envelope.bottom.height, 0.0)
    x = (max(min(lefts), envelope.top.start) + min(max(rights), envelope.top.stop)) / 2
    z = (max(min(lows), -envelope.depth) + min(max(highs), 0)) / 2
    local = (envelope.origin + (x, 0, z) @ envelope.axes).tolist()
    inside = [one for one in group if one.service.kind != "insulation"]
    service, (skew, slope) = _lead(inside, half).service if inside else runs.host(lead.service), _angles(lead)
    insulation = stated.get(service, Sourced(0.0, "measured"))
    plain = isinstance(lead, StraightPassage) and not lead.rolled and all(o is lead or lead.holds(o) for o in group)
    near, far = min(one.sides[0] for one in group), max(one.sides[1] for one in group)
    return Crossing(
        joist=target.joist,
        depth=target.depth,
        chords=target.chords,
        ecospan=target.ecospan,
        service=service,
        x=round(local[0], 2),
        run=runs.key(service),
        point=target.joist.body.to_world(*local),
        meets=meets,
        section=lead.section and lead.section.grown(lead.insulation),
        insulation=_wrap(lead, service, group) if lead.service.kind == "insulation" else insulation,
        skew=skew,
        slope=slope,
        space=None if plain else _space(group, half if meets == "edge" else WEB),
        bent=not isinstance(lead, StraightPassage),
        above=above,
        below=below,
        drop=max(highs) + lead.facets + envelope.depth,
        aside=half + min(far, -near) if meets == "edge" or max(skew, slope) >= ALONG else None,
    )
