"""The cases of each seat on a stud wall: on the track before the concrete cures, and in the LDM after."""

from collections.abc import Iterator

from ....calc.walls.ldm.cases import LdmSeatCase, joist_position
from ....calc.walls.track import TrackCase
from ....framing.bearings import Bearing
from ....model.doubt import Doubt
from ...site import NO_ASSUMPTION, Assumption, Site, round_measure
from .context import LEAST_TRACK, WORST, WallContext

_NOT_ECOSPAN = "The guide's tests were made with Ecospan seats and screws, and this joist is of another series."
_NO_TRACK = Assumption(f"{WORST.text} The track is taken as a {LEAST_TRACK.value.name}.", ("track.minimum",))
_USUAL_SEAT_WIDTH = 3.5
"""Inches, of a seat that is not modelled (LDM Guide 3.4)."""
_ONE_SIDED, _OPPOSITE = 96.0, 8.0
"""Inches to the nearest seat on the wall's other side. Beyond the first there is none, and within the second it is
opposite."""


def seat_width(arrival: Bearing) -> float:
    return round((arrival.seat and arrival.seat.width) or _USUAL_SEAT_WIDTH, 2)


def seat_sites(context: WallContext) -> Iterator[Site]:
    assumption, loads = WORST if context.line.spacing else NO_ASSUMPTION, context.loads
    for arrival in context.seats:
        assert arrival.seat and arrival.seat.support
        joist = arrival.seat.joist
        design, members = loads.graph.designs[joist.id], (joist, arrival.seat.support)
        site = context.site(track_case(context, arrival), members, arrival.x, arrival)
        doubts = site.doubts | design.doubts | loads.on(arrival).doubts
        in_its_bay = doubts.union(*(loads.on(other).doubts for other, _ in _in_track_bay(context, arrival)))
        no_track = context.line.spacing and context.track(arrival.x) is LEAST_TRACK
        yield site._replace(doubts=in_its_bay, assumption=_NO_TRACK if no_track else assumption)
        if context.wall.has_ldm:
            doubts = doubts if design.case.ecospan else doubts | {Doubt(_NOT_ECOSPAN, joist.element)}
            yield site._replace(case=ldm_case(context, arrival), doubts=doubts, assumption=assumption)


def _wet_load(context: WallContext, arrival: Bearing) -> float | None:
    load = context.loads.on(arrival)
    return round_measure(max(load.noncomposite_dead + load.construction_live, 0), 3) if load.parts else None


def _track_bay(context: WallContext, x: float) -> tuple[float, float, float]:
    """Where the span of track under a seat starts, which way it runs, and its length. That is 0 on an overhang."""
    if spacing := context.line.spacing:
        return x - spacing / 2, 1.0, spacing
    near, far = context.line.either_side(x)
    assert near
    return near.x, 1.0 if (far.x if far else x) > near.x else -1.0, round(abs(far.x - near.x), 2) if far else 0


def _in_track_bay(context: WallContext, arrival: Bearing) -> list[tuple[Bearing, float]]:
    """The other seats on the same span or overhang of track, each with its place along that."""
    start, way, bay = _track_bay(context, arrival.x)
    bay = bay or context.line.length
    places = ((other, way * (other.x - start)) for other in context.seats_near(start, bay + 1) if other is not arrival)
    return [(other, round(x, 2)) for other, x in places if 0 < x < bay]


def track_case(context: WallContext, arrival: Bearing) -> TrackCase:
    line, (start, _, bay) = context.line, _track_bay(context, arrival.x)
    near, far = line.either_side(arrival.x)
    assert near
    others = [(x, seat_width(other), _wet_load(context, other)) for other, x in _in_track_bay(context, arrival)]
    return context.cases.make(
        TrackCase,
        track=context.track(arrival.x).value,
        stud_spacing=bay or None,
        offset=round(abs(arrival.x - start), 2),
        seat_width=seat_width(arrival),
        reaction=_wet_load(context, arrival),
        stud_flange=near.flange,
        others=tuple(sorted(other for other in others if other[2])),
        spliced=None if line.spacing or not line.tracks else bool(far and line.spliced(near, far)),
        on_header=line.on_short_header(arrival.x),
    )


def ldm_case(context: WallContext, arrival: Bearing) -> LdmSeatCase:
    assert arrival.seat
    line, load = context.line, context.loads.on(arrival)
    head, _ = context.wall.studs_under(arrival.x)
    return context.cases.make(
        LdmSeatCase,
        ldm=context.wall.ldm(None),
        offset=line.spacing / 2 if line.spacing else head and round(abs(head.x - arrival.x), 2),
        stud_flange=head.flange if head else context.wall.flange,
        composite_dead=round_measure(max(load.composite_dead, 0), 3) if load.parts else None,
        live=round_measure(max(load.live, 0), 3) if load.parts else None,
        seat_bar=context.loads.framing.spans[arrival.seat.joist.id].inputs["ldm.seat_bar"],
        service=context.service,
        layout=_layout(context, arrival),
    )


def _layout(context: WallContext, arrival: Bearing) -> str:
    """LDM Guide 3.3: joists over studs from both sides, staggered (A) or opposite (B), or from one side only (C)."""
    assert arrival.seat
    across = context.seat_distance(arrival.x, -context.line.side(arrival.seat.inward))
    if across >= _ONE_SIDED:
        return "C"
    offset = context.wall.offset(arrival)
    if offset is None or joist_position(offset, context.wall.flange) != "over the support":
        return ""
    return "A" if across > _OPPOSITE else "B"
