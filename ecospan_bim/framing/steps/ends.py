"""Measuring what holds each girder, and where the ends of joists and girders put their load."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from operator import attrgetter
from typing import Any

from ...model.members import Member, Stud
from ..bearings import Bearing, Footing
from ..columns.props import FOOT_SEARCH, is_prop
from ..girders.meetings import GIRDER_REACH, GirderSupport, Meetings, meetings
from ..girders.supports import Beam, beams
from ..ground import STOREY_HEIGHT
from ..ids import CarrierId, WallId
from ..patch import Patch, Reach, regrouped
from ..record import Framing
from ..seats.finder import SEAT_REACH
from ..seats.seat import Seat
from ..walls.line import DRYWALL_FLANGE

_HOLDING = Reach(GIRDER_REACH.beside, GIRDER_REACH.below + STOREY_HEIGHT + FOOT_SEARCH)
"""What a short post stands on tells whether it holds the girder over it."""


def support_girders(framing: Framing, patch: Patch) -> Framing:
    measured = patch.core(_HOLDING)
    girders = [member for member in measured if member.kind in ("girder", "joist_girder")]
    props = partial(is_prop, building=framing.building, ground=framing.ground)
    found = meetings(girders, patch.around(girders, _HOLDING), framing.walls_of, framing.seats_on, props)
    found |= {one.id: held for one in girders if (held := _on_jambs(framing, one))}
    met = patch.renew(framing.meetings, measured, found)
    if met is framing.meetings and not patch.touches("track", "stud"):
        return framing
    table = patch.renew_keys(framing.beams, framing.beams, beams(met), lambda _, beam: beam.girder.body.box)
    framing = replace(framing, meetings=met)
    free = [beam for key, beam in table.items() if key not in framing.walls_of and not _hangs_on_joists(beam)]
    stood = any(holder.kind not in ("girder", "joist_girder") for beam in free for holder in beam.holders)
    return replace(
        framing, beams=table, columns_missing=patch.shared(framing.columns_missing, bool(free) and not stood)
    )


def _on_jambs(framing: Framing, girder: Member) -> Meetings | None:
    """A header over an opening is held where its wall holds it, and not by the track that closes its underside."""
    for line in framing.lines_of(girder):
        for header in (one for one in line.built_headers if one.jambs and girder in one.members):
            posts = ((line.posts[number].x, line.posts[number].studs) for number in header.supports)
            places = dict([*posts, *((jamb.x, jamb.members) for jamb in header.jambs or ())])
            held = ((girder.body.to_local(*line.point(x))[0], members) for x, members in places.items() if members)
            return Meetings(girder, tuple(GirderSupport(x, members[0]) for x, members in held))
    return None


def _hangs_on_joists(beam: Beam) -> bool:
    return any(holder.kind == "joist" for holder in beam.holders)


def bear_ends(framing: Framing, patch: Patch) -> Framing:
    """A joist or a girder that is exported twice loads its supports once. A header's load is its wall's."""
    measured, found = patch.core(SEAT_REACH), {}
    for key in (member.id for member in measured):
        if key in framing.seats and key not in framing.duplicate_of:
            found[key] = tuple(_of_seat(framing, seat) for seat in framing.seats[key])
        elif key in framing.beams and key not in framing.walls_of and not framing.beams[key].duplicate_of:
            found[key] = tuple(_of_girder(framing, framing.beams[key]))
    ends = patch.renew(framing.ends, measured, found)
    return replace(framing, ends=ends, ends_on=by_target(framing.ends_on, framing.ends, ends, patch))


def by_target(
    index: Mapping[CarrierId, tuple[Bearing, ...]],
    baseline: Mapping[Any, tuple[Bearing, ...]],
    table: Mapping[Any, tuple[Bearing, ...]],
    patch: Patch,
) -> Mapping[CarrierId, tuple[Bearing, ...]]:
    """Brings the index of a table of bearings up to date. A carrier with other bearings on it has changed too."""
    changed = patch.changed_keys(baseline, table)
    before, after = ([one for key in changed for one in bearings.get(key, ())] for bearings in (baseline, table))
    if not patch.whole:
        patch.renewed.update(bearing.target for bearing in (*before, *after) if bearing.target)
    return regrouped(index, before, after, attrgetter("target"), attrgetter("key"))


def counted_as(framing: Framing, member: Member) -> Member:
    """The girder that takes the load of a copy. Any other member takes its own."""
    beam = framing.beams.get(member.id)
    return beam.duplicate_of if beam and beam.duplicate_of else member


def resting(framing: Framing, bearing: Bearing, support: Member | None) -> Bearing:
    """A bearing with the member under it, and the carrier that this is part of."""
    if support is None:
        return bearing
    target, x = framing.carrier_at(counted_as(framing, support), bearing.point)
    kinds: dict[str, Footing] = {"joist": "joist", "slab": "slab"}
    on = "wall" if isinstance(target, WallId) else kinds.get(support.kind, "member")
    return bearing._replace(on=on, support=support, target=target, x=x)


def _of_seat(framing: Framing, seat: Seat) -> Bearing:
    return resting(framing, Bearing(seat.joist.id, seat.end, seat.joist, seat.point, seat=seat), seat.support)


def _is_on_a_partition(framing: Framing, bearing: Bearing) -> bool:
    """A drywall stud that stands alone counts as one."""
    if isinstance(bearing.target, WallId):
        return framing.wall_lines[bearing.target].partition
    return isinstance(bearing.support, Stud) and bearing.support.flange < DRYWALL_FLANGE


def _of_girder(framing: Framing, beam: Beam) -> Iterator[Bearing]:
    girder, misfits = beam.girder, dict(framing.meetings[beam.girder.id].misfits)
    held: Iterable[tuple[float, Member | None]] = beam.supports
    if beam.fixed_to:
        held = [next(support for support in beam.supports if support.member)] * len(beam.supports)
    for number, (x, support) in enumerate(held):
        point = girder.body.to_world(x, girder.body.shape.size[1] / 2, 0)
        bearing = resting(framing, Bearing(girder.id, number, girder, point), support)
        if support in misfits:
            gap, short, overhang = misfits[support]
            bearing = bearing._replace(gap=gap, short=short, overhang=overhang)
        if _is_on_a_partition(framing, bearing):
            bearing = bearing._replace(on_partition=True)
        in_the_earth = support is None and girder.material == "concrete" and framing.ground.holds(point)
        yield bearing._replace(on="ground") if in_the_earth else bearing
