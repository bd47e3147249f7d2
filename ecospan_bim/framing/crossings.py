"""Where ducts and pipes meet joists."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np
import shapely

from ..calc.case import LENGTH_SLACK
from ..calc.services import ALONG, WEB_THICKNESS, Footprint, Meeting
from ..model.index import boxes_of, overlapping
from ..model.joist_envelope import ASSUMED_CHORD, Chord, Envelope, assumed_envelope, modelled_envelope
from ..model.members import Joist, Service
from ..model.service_form import Section, straight
from ..model.solid import Point
from ..settings import Sourced
from .frame import Frame, Span
from .passage import Passage, outline, passages
from .runs import Runs

_DEEPEST = 24.0
"""How far below a line of unknown depth a service may still be in the joist, unless the span calls for more."""
_MARGIN = 0.25
_TOUCH = 0.5


@dataclass(frozen=True, slots=True)
class Place:
    """`x` runs along the joist, in its own frame. Joined pieces share a `run`. A joist girder has no span."""

    span: Span | None
    service: Service
    x: float
    run: str


@dataclass(frozen=True, eq=False)
class Target:
    """A joist as services meet it. `chords` holds where the top and the bottom chord's heights come from."""

    joist: Joist
    envelope: Envelope
    depth: Sourced
    chords: tuple[str, str]
    ecospan: bool


@dataclass(frozen=True, eq=False)
class Crossing:
    """One run at one joist. Its `section` includes the insulation, and is None where it cannot be told.

    `space` is what it takes in the web, measured wherever the section and the angles may not give that.
    """

    target: Target
    place: Place
    point: Point
    meets: Meeting
    section: Section | None
    insulation: Sourced
    skew: float
    slope: float
    space: Footprint | None
    bent: bool
    above: float | None
    below: float | None
    drop: float
    aside: float | None


def _target(frame: Frame, joist: Joist) -> Target:
    span, form = frame.spans.get(joist), joist.form
    conditions = span.conditions if span else frame.places.of(joist)
    named = joist.designation or conditions.find("joists.designation")
    series = named.value is None or named.value.series == "E" or conditions["joists.convert_other_series"]
    if named.value and abs(named.value.depth - (form.depth or named.value.depth)) <= 0.5:
        measured = form.depth and abs(named.value.depth - form.depth) <= LENGTH_SLACK
        depth = Sourced(named.value.depth, "measured" if measured else named.source)
    elif form.depth:
        depth = Sourced(round(form.depth, 2), "measured")
    else:
        depth = Sourced(max(_DEEPEST, round(form.length / 20)), "not known")
    ecospan = bool(series) and joist.kind == "joist"
    if form.detail == "open":
        return Target(joist, modelled_envelope(joist.body.shape), depth, ("measured", "measured"), ecospan)
    heights, sources = [], []
    for given in (conditions.find("joists.top_chord"), conditions.find("joists.bottom_chord")):
        heights.append(given.value.leg if given.value else ASSUMED_CHORD)
        sources.append(f"measured to the chord of {given.source}" if given.value else "an assumed 1 1/2 in chord")
    envelope = assumed_envelope(form, form.depth or depth.value, *heights)
    return Target(joist, envelope, depth, (sources[0], sources[1]), ecospan)


def stated_insulation(frame: Frame, service: Service) -> Sourced:
    """What is stated for a duct or pipe. It is never added to a wrap, so the thicker of the two counts."""
    if service.kind == "insulation":
        return Sourced(0.0, "measured")
    found = frame.places.of(service).find("mep.insulation", service.insulation)
    return Sourced(float(found.value or 0), found.source)


def crossings(frame: Frame) -> Iterator[Crossing]:
    services, joists = list(frame.building.of(Service)), list(frame.building.of(Joist))
    if not services or not joists:
        return
    stated = [stated_insulation(frame, service) for service in services]
    boxes, around = boxes_of(services), boxes_of(joists)
    for i, joist in enumerate(joists):
        if joist.form.detail == "line":
            around[i] += (-2, -2, -1.5 * _target(frame, joist).envelope.depth, 2, 2, 0)
    grown = boxes + np.outer([1.5 * one.value + _MARGIN for one in stated], np.repeat((-1, 1), 3))
    a, b = overlapping(around, grown)
    if not len(a):
        return
    runs, insulation = Runs(services, boxes), dict(zip(services, stated, strict=True))
    for i, pairs in groupby(zip(a.tolist(), b.tolist(), strict=True), lambda pair: pair[0]):
        target = _target(frame, joists[i])
        found = [one for _, j in pairs for one in passages(services[j], stated[j].value, joists[i], target.envelope)]
        for group in _groups(found, target.envelope, runs):
            if crossing := _crossing(frame, target, group, runs, insulation):
                yield crossing


def _groups(found: list[Passage], envelope: Envelope, runs: Runs) -> list[list[Passage]]:
    """The pieces of one run that touch each other at the joist."""
    if len(found) < 2:
        return [found] if found else []
    width = max(envelope.top.width, envelope.bottom.width, WEB_THICKNESS)
    views = [(one, points) for one in found if len(points := one.within(width))]
    boxes = {one: (*points.min(axis=0).tolist(), *points.max(axis=0).tolist()) for one, points in views}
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
    x, y, z = (abs(value) for value in one.run.tolist())
    plan = math.hypot(x, y)
    return math.degrees(math.atan2(x, y)) if plan > 0.01 else 0.0, math.degrees(math.atan2(z, plan))


def _lead(group: list[Passage]) -> Passage:
    """The piece that describes a crossing: the largest of those in the web, a straight one before a fitting."""

    def rank(one: Passage) -> tuple[object, ...]:
        size = np.ptp(one.web, axis=0).prod() if len(one.web) else 0
        return round(math.sqrt(size) * 8), one.true, one.service.kind != "insulation", one.service.element.guid

    return max(group, key=rank) if len(group) > 1 else group[0]


def _in_web(group: list[Passage], envelope: Envelope) -> Meeting | None:
    """Whether any of it lies in the web, and if so whether it also reaches under an end of the joist."""
    top, bottom = envelope.top, envelope.bottom
    found: Meeting | None = None
    for one in group:
        levels = one.levels(WEB_THICKNESS, top.start, top.stop)
        if not levels or levels[0] > -LENGTH_SLACK or levels[1] < LENGTH_SLACK - envelope.depth:
            continue
        x = one.web[:, 0]
        if envelope.side is None or (x.min() >= bottom.start and x.max() <= bottom.stop):
            found = "web"
            continue
        underside, taken = envelope.underside, outline(one.web)
        room = shapely.Polygon([(underside[0, 0], 0), *underside.tolist(), (underside[-1, 0], 0)])
        if taken.intersects(room.buffer(-LENGTH_SLACK, join_style="mitre")):
            steel = shapely.linestrings(underside)
            if (taken.buffer(-LENGTH_SLACK) & steel).difference(_beneath(envelope)).length > 0:
                return "end"
            found = "web"
    return found


def _beneath(envelope: Envelope) -> shapely.Geometry:
    return shapely.box(envelope.bottom.start - 0.2, -envelope.depth - 1, envelope.bottom.stop + 0.2, 1)


def _clearance(group: list[Passage], chord: Chord, face: float, inward: int) -> float | None:
    """The room on the web's side of a chord whose outer face is at a level. It is negative only for a cut."""
    rooms = []
    for width, height in {(chord.width, chord.flange), (chord.stem, chord.height)}:
        for levels in filter(None, (one.levels(width, chord.start, chord.stop) for one in group)):
            near, far = sorted(inward * (level - face) for level in levels)
            cut = near < height - LENGTH_SLACK and far > LENGTH_SLACK
            rooms.append(near - height if cut else max(near - height, 0.0))
    return min(rooms, default=None)


def _space(group: list[Passage]) -> Footprint | None:
    if not (inside := [one for one in group if len(one.web)]):
        return None
    points, facets = np.concatenate([one.web for one in inside]), 2 * max(one.facets for one in inside)
    width, height = np.ptp(points, axis=0).tolist()
    diameter = 2 * float(shapely.minimum_bounding_radius(outline(points)))
    return Footprint(width + facets, height + facets, max(diameter, max(width, height) + facets))


def _crossing(
    frame: Frame, target: Target, group: list[Passage], runs: Runs, stated: dict[Service, Sourced]
) -> Crossing | None:
    envelope, joist = target.envelope, target.joist
    above, below = _clearance(group, envelope.top, 0, -1), _clearance(group, envelope.bottom, -envelope.depth, 1)
    cut = min(above or 0, below or 0) < 0
    meets = _in_web(group, envelope) or ("edge" if cut else None)
    if meets is None:
        return None
    lead, width = _lead(group), max(envelope.top.width, envelope.bottom.width, WEB_THICKNESS)
    points = np.concatenate([one.within(width) for one in group])
    (x0, z0), (x1, z1) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    if below is None and meets == "web":  # It lies beyond the bottom chord's end, and above the end web.
        below = max(z0 + envelope.depth - envelope.bottom.height, 0.0)
    service = runs.host(lead.service)
    insulation = stated[service] if service is lead.service else _wrap(lead, service, group)
    skew, slope = _angles(lead)
    aside = None
    if meets == "edge" or max(skew, slope) >= ALONG:
        aside = width / 2 + min(lead.sides[1], -lead.sides[0])
    x = (max(x0, envelope.top.start) + min(x1, envelope.top.stop)) / 2
    z = (max(z0, -envelope.depth) + min(z1, 0)) / 2
    local = (envelope.origin + x * envelope.axes[0] + z * envelope.axes[2]).tolist()
    plain = len(group) == 1 and lead.true and not lead.rolled
    return Crossing(
        target,
        Place(frame.spans.get(joist), service, round(local[0], 2), runs.key(service)),
        joist.body.to_world(*local),
        meets,
        lead.section and lead.section.grown(lead.insulation),
        insulation,
        skew,
        slope,
        Footprint(x1 - x0, z1 - z0, math.hypot(x1 - x0, z1 - z0))
        if meets == "edge"
        else None
        if plain
        else _space(group),
        not lead.true,
        above,
        below,
        z1 + lead.facets + envelope.depth,
        aside,
    )


def _wrap(wrap: Passage, host: Service, group: list[Passage]) -> Sourced:
    """The thickness of drawn insulation, or none where the section inside it is not known."""
    form = straight(host.body.shape)
    bare = next((one.section for one in group if one.service is host), form and form.section)
    thickness = (min(wrap.section[1:]) - min(bare[1:])) / 2 if wrap.section and bare else 0.0
    return Sourced(max(thickness, 0.0), "measured")
