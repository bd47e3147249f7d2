"""The cases of each seat on a stud wall: on the track before the concrete cures, and in the LDM after."""

from collections.abc import Iterator

from ....calc.walls.ldm.cases import LdmSeatCase, joist_position
from ....calc.walls.track import TrackCase
from ....loads.stud_walls import Arrival
from ...site import NO_ASSUMPTION, Assumption, Site, near
from .context import LEAST_TRACK, WORST, WallSite

_NOT_ECOSPAN = "The guide's tests were made with Ecospan seats and screws, and this joist is of another series."
_NO_TRACK = Assumption(f"{WORST.text} The track is taken as a {LEAST_TRACK.value.name}.", ("track.minimum",))


def seat_width(arrival: Arrival) -> float:
    return round((arrival.seat and arrival.seat.width) or 3.5, 2)


def seat_subjects(site: WallSite) -> Iterator[Site]:
    caveat = WORST if site.line.spacing else NO_ASSUMPTION
    for arrival in site.seats:
        seat = arrival.seat
        assert seat and seat.support
        design, where = site.path.designs[seat.joist], ((seat.joist, seat.support), arrival.x, arrival)
        assumed = site.line.spacing and site.track(arrival.x) is LEAST_TRACK
        subject = site.subject(track_case(site, arrival), *where, _NO_TRACK if assumed else caveat)
        subject.doubt = design.doubt
        yield subject
        if site.wall.has_ldm:
            subject = site.subject(ldm_case(site, arrival), *where, caveat)
            subject.doubt = design.doubt or ("" if design.case.ecospan else _NOT_ECOSPAN)
            yield subject


def _wet_load(arrival: Arrival) -> float | None:
    load = arrival.load()
    return near(max(load.noncomposite_dead + load.construction_live, 0), 3) if load.known else None


def track_case(site: WallSite, arrival: Arrival) -> TrackCase:
    line = site.line
    head, far = line.either_side(arrival.x)
    assert head
    if line.spacing:
        start, way, bay = arrival.x - line.spacing / 2, 1.0, line.spacing
    else:
        start, way = head.x, 1.0 if (far.x if far else arrival.x) > head.x else -1.0
        bay = round(abs(far.x - head.x), 2) if far else 0
    beside = site.seats_near(start, bay + 1)
    sharing = [other for other in beside if other is not arrival and 0 < way * (other.x - start) < bay]
    others = [(round(way * (other.x - start), 2), seat_width(other), _wet_load(other)) for other in sharing]
    return site.cases.make(
        TrackCase,
        track=site.track(arrival.x).value,
        stud_spacing=bay or None,
        offset=round(abs(arrival.x - start), 2),
        seat_width=seat_width(arrival),
        reaction=None if any(load is None for *_, load in others) else _wet_load(arrival),
        stud_flange=head.flange,
        others=tuple(sorted(other for other in others if other[2])),
        spliced=None if line.spacing or not line.tracks else bool(far and line.spliced(head, far)),
    )


def ldm_case(site: WallSite, arrival: Arrival) -> LdmSeatCase:
    assert arrival.seat
    line, load = site.line, arrival.load()
    head, _ = line.either_side(arrival.x, breaks=True)
    return site.cases.make(
        LdmSeatCase,
        ldm=site.wall.ldm(None),
        offset=line.spacing / 2 if line.spacing else head and round(abs(head.x - arrival.x), 2),
        stud_flange=head.flange if head else site.wall.flange,
        composite_dead=near(max(load.composite_dead, 0), 3) if load.known else None,
        live=near(max(load.live, 0), 3) if load.known else None,
        seat_bar=site.path.frame.spans[arrival.seat.joist].conditions["ldm.seat_bar"],
        service=site.service,
        layout=_layout(site, arrival),
    )


def _layout(site: WallSite, arrival: Arrival) -> str:
    """LDM Guide 3.3: joists over studs from both sides, staggered (A) or opposite (B), or from one side only (C)."""
    assert arrival.seat
    across = site.seat_distance(arrival.x, -site.line.side(arrival.seat.inward))
    if across >= 96:
        return "C"
    offset = site.wall.offset(arrival)
    if offset is None or joist_position(offset, site.wall.flange) != "over the support":
        return ""
    return "A" if across > 8 else "B"
