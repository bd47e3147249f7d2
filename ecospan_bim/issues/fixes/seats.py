"""Fixes for the end of a joist: its reach, its level, its bearing and its collisions."""

import math
from copy import copy
from dataclasses import replace
from statistics import linear_regression, median

from ...calc.case import LENGTH_SLACK
from ...calc.seat import SeatCase
from ...framing.seats import Seat
from ...model.members import Joist, Member, Stud
from ...units import length
from .job import Job, Proposals
from .steps import Proposal, Step, move, numbers, remodel
from .words import between, the

_REACHES = (4, 8, 12, 18, 24)
"""How far past a joist's end its support is looked for."""
_FLUSH_GAP = 0.5
_SHALLOWEST, _DEEPEST = 2.5, 10.0
_DEPTHS = (4.5, 5.0, 4.0, 5.5, 3.5, 6.0, 3.0, 6.5, 2.5, 7.0, 7.5, 8.0)
"""From the standard seat outward."""


def lengthen(seat: Seat, by: float) -> Step:
    return remodel(seat.joist, "length", end=numbers(seat.point), by=float(by))


def lengthen_seat(seat: Seat, outward: float, inward: float = 0.0) -> Step:
    return remodel(seat.joist, "seat_length", end=numbers(seat.point), outward=float(outward), inward=float(inward))


def _deepen(seat: Seat, by: float) -> Step:
    return remodel(seat.joist, "seat_depth", end=numbers(seat.point), by=float(by))


def seats_of(job: Job) -> list[Seat]:
    return [subject.place for subject in job.subjects]


def _bearing_needed(job: Job, case: SeatCase) -> float | None:
    """The least at which the rule neither fails nor warns."""
    rule = replace(job, rule="seat.bearing-length")
    return next((size for size in job.steps(12) if size >= 2 and rule.holds(replace(case, bearing=size))), None)


def extend_to_support(job: Job) -> Proposals:
    found = [(seat, _shortfall(job, seat)) for seat in seats_of(job)]
    if not all(short for _, short in found):
        yield None
        return
    amounts = [short for _, short in found if short]
    way = f" {job.towards(found[0][0].point, [-part for part in found[0][0].inward])}" if len(found) == 1 else ""
    text = f"Lengthen {the(len(job.joists), 'joist')} by {between(amounts)}{way}, to bear on the support just beyond."
    yield Proposal(text, [lengthen(seat, short) for seat, short in found if short])


def _shortfall(job: Job, seat: Seat) -> float | None:
    (c, s), form = seat.inward, seat.form
    near = job.nearby.supports.near([(*seat.point, *seat.point)], _REACHES[-1] + 14, 36, 4)
    finder = job.survey.frame.finder.among([member for member in near if member is not seat.joist])
    for reach in _REACHES if near else ():
        further = copy(seat.joist)
        further.body = further.body.moved(-c * reach, -s * reach, -form.slope * reach)
        there = finder.seats([further])[further][seat.end]
        if not (contact := there.contact) or not there.support:
            continue
        if form.seat == "unmodelled":
            return job.up(reach - contact.centre)
        if contact.gap is not None:
            return job.up(reach + contact.gap - _FLUSH_GAP)
        finish = max(getattr(there.support, "finishes", (0.0,)))
        case = SeatCase(support=there.support.material, seat_depth=form.depth, thin_finish=finish, thick_finish=finish)
        needed = _bearing_needed(job, case)
        return needed and job.up(reach + needed - (contact.face - form.u0))
    return None


def _up_or_down(by: float) -> str:
    return "Raise" if by > 0 else "Lower"


def level_joists(job: Job) -> Proposals:
    """Where both ends miss alike. A joist that has its slab on top of it is at the right level already."""
    moves, tolerance = {}, job.survey.settings["tolerance"]
    for joist in job.joists:
        span = job.span(joist)
        fits = [seat.contact.fit for seat in span.seats if seat.contact and not seat.contact.passes]
        if len(fits) < 2 or abs(fits[0] - fits[1]) > 2 * tolerance:
            return
        by = moves[joist] = -job.nearest(sum(fits) / 2)
        if cover := span.over[len(span.over) // 2]:
            gap = cover.underside - cover.floor.lift - joist.point(joist.form.length / 2)[2]
            if abs(gap - by) > max(abs(gap), tolerance):
                return
    ways = {_up_or_down(by) for by in moves.values()}
    text = f"{ways.pop() if len(ways) == 1 else 'Raise or lower'} {the(len(moves), 'joist')} by "
    yield Proposal(
        f"{text}{between(moves.values())}, so that both ends sit on their supports.",
        [move(joist, (0, 0, by)) for joist, by in moves.items()],
    )


def _all_on(job: Job, support: Member) -> dict[Seat, float]:
    """The fit of every seat on a support, or on the whole of its wall."""
    frame = job.survey.frame
    members = [member for line in frame.walls_of.get(support, ()) for member in line.members] or [support]
    seats = (seat for member in dict.fromkeys(members) for seat in frame.seats_on.get(member, ()))
    return {s: s.contact.fit for s in seats if s.contact and not s.contact.passes and s.form.seat != "unmodelled"}


def _shift_top(job: Job, support: Member, by: float) -> tuple[str, list[Step]] | None:
    """A girder moves, and a wall changes its height. One that a wall stands on, or that has a header, does neither."""
    lines, verb = job.survey.frame.walls_of.get(support, []), _up_or_down(by)
    if support.kind in ("girder", "joist_girder") and not lines:
        if any(isinstance(feed.source, Stud) for feed in job.survey.path.feeds.get(support, ())):
            return None
        return f"{verb} the {support.kind.replace('_', ' ')} by {length(abs(by))}", [move(support, (0, 0, by))]
    text = f"{verb} the top of the wall by {length(abs(by))}"
    if support.kind == "wall" and len(lines) < 2 and not any(line.tracks for line in lines):
        return text, [remodel(support, "top", round(by, 4))]
    if support.kind != "track" or len(lines) != 1 or any(map((line := lines[0]).at_top, lines[0].headers)):
        return None
    steps = [move(piece.member, (0, 0, by)) for piece in line.tracks]
    return text, steps + [remodel(head.stud, "top", round(by, 4)) for head in line.heads if head.stud]


def level_support(job: Job) -> Proposals:
    support, tolerance = job.subjects[0].members[1], job.survey.settings["tolerance"]
    fits = _all_on(job, support)
    if 2 * len(job.subjects) <= len(fits):
        return
    low, high = min(fits.values()), max(fits.values())
    for by in map(job.nearest, (median(fits.values()), (low + high) / 2)):
        if max(high - by, by - low) <= tolerance and (found := _shift_top(job, support, by)):
            yield Proposal(f"{found[0]}, so that {the(len(fits), 'seat')} will sit on it.", found[1])
            return
    if support.kind == "girder" and len(fits) > 2 and support not in job.survey.frame.walls_of:
        yield _sloped(job, support, fits, tolerance)
    if low < 0 and (found := _shift_top(job, support, by := job.nearest(low))):
        rest = {seat: job.nearest(fit - by) for seat, fit in fits.items() if fit - by > tolerance}
        if rest and all(seat.form.seat == "standard" for seat in rest):
            text = f"{found[0]}, and deepen {len(rest)} of its {len(fits)} seats by {between(rest.values())}."
            yield Proposal(text, found[1] + [_deepen(seat, more) for seat, more in rest.items()])


def _sloped(job: Job, girder: Member, fits: dict[Seat, float], tolerance: float) -> Proposal | None:
    """Where the misfit grows steadily along a girder, it is the girder's slope that is wrong."""
    body, (size, width, height) = girder.body, girder.body.shape.size
    places = [body.to_local(*seat.point)[0] for seat in fits]
    if max(places) - min(places) < size / 3:
        return None
    slope, start = linear_regression(places, list(fits.values()))
    if any(abs(start + slope * x - fit) > tolerance for x, fit in zip(places, fits.values(), strict=True)):
        return None
    ends, by = (
        [body.to_world(x, width / 2, height) for x in (0, size)],
        [job.nearest(start + slope * x) for x in (0, size)],
    )
    most = int(abs(by[1]) > abs(by[0]))
    way = job.towards(body.centre, [a - b for a, b in zip(ends[most], body.centre, strict=True)])
    other = (
        f"{_up_or_down(rest).lower()} the other by {length(abs(rest))}" if (rest := by[1 - most]) else "leave the other"
    )
    text = f"{_up_or_down(by[most])} the girder's end that points {way} by {length(abs(by[most]))} and {other}, "
    step = remodel(girder, "levels", at=[numbers(end) for end in ends], by=numbers(by))
    return Proposal(f"{text}so that it follows {the(len(fits), 'seat')}.", [step])


def _may_be(job: Job, seat: Seat, depth: float) -> bool:
    """A shallower seat on a solid stud wall takes from its LDM by an amount that only a new model can show."""
    assert seat.support and seat.form.depth is not None
    solid = any(not line.tracks for line in job.survey.frame.walls_of.get(seat.support, ()))
    return (seat.form.depth if solid else min(_SHALLOWEST, seat.form.depth)) - 0.05 <= depth <= _DEEPEST


def seat_depth(job: Job) -> Proposals:
    seats = {seat: job.nearest(seat.contact.fit) for seat in seats_of(job) if seat.contact}
    if any(seat.form.seat != "standard" for seat in seats):
        return
    depths = {seat: (seat.form.depth or 0) + by for seat, by in seats.items()}
    if not all(_may_be(job, seat, depth) for seat, depth in depths.items()):
        yield None
        return
    was = between(seat.form.depth or 0 for seat in seats)
    text = f"Make {the(len(seats), 'seat')} {between(depths.values())} deep in place of {was}."
    yield Proposal(text, [_deepen(seat, by) for seat, by in seats.items()])


def deeper_seats_on_a_lower_wall(job: Job) -> Proposals:
    """Centres the reactions, or gives the LDM its height, and leaves the floor where it is."""
    first = job.subjects[0]
    support = first.wall.line.member if first.wall else first.members[1]
    seats = [seat for seat in _all_on(job, support) if seat.form.depth]
    depths = [seat.form.depth or 0 for seat in seats]
    if not seats or len(seats) < len(_all_on(job, support)) or max(depths) - min(depths) > LENGTH_SLACK:
        return
    if first.wall:
        new = next((d for d in _DEPTHS if d > depths[0] and first.wall.height.value + d - depths[0] > 7.99), None)
        if first.wall.height.value > 8 - LENGTH_SLACK:
            return
    else:
        new = job.first(_DEPTHS, lambda case, depth: replace(case, seat_depth=depth, bearing=None))
    if not new or not _may_be(job, seats[0], new) or not (found := _shift_top(job, support, depths[0] - new)):
        yield None
        return
    steps = [*found[1], *(_deepen(seat, new - depths[0]) for seat in seats)]
    text = f"{found[0]}, and make {the(len(seats), 'seat')} on it {length(new)} deep"
    short = {seat: job.up(0.8 * new - (seat.bearing or 0)) for seat in seats}
    if short := {seat: by for seat, by in short.items() if by > 0}:
        text += f", with {length(job.up(0.8 * new))} of bearing"
    yield Proposal(f"{text}.", steps + [lengthen_seat(seat, by) for seat, by in short.items()])


def _longer(job: Job) -> dict[Seat, tuple[float, float, float]] | None:
    """For each seat: how much longer outward and inward, and the bearing that it then has."""
    found = {}
    for subject in job.subjects:
        seat, contact = subject.place, subject.place.contact
        assert isinstance(subject.case, SeatCase)
        by = job.least(job.steps(12), subject, lambda case, more: replace(case, bearing=case.bearing + more))
        inward = min(by or 0, max(job.up(contact.face - seat.form.u1), 0))
        if by is None or by - inward > seat.form.u0 - contact.outer + LENGTH_SLACK:
            return None
        found[seat] = by - inward, inward, (subject.case.bearing or 0) + by
    return found


def longer_seat(job: Job) -> Proposals:
    if (found := _longer(job)) is None:
        yield None
        return
    steps = [lengthen_seat(seat, outward, inward) for seat, (outward, inward, _) in found.items()]
    way = " towards mid-span" if not any(outward for outward, _, _ in found.values()) else ""
    text = f"Lengthen {the(len(found), 'seat')} by {between(a + b for a, b, _ in found.values())}{way}, "
    text += f"to bear {length(min(job.nearest(bearing) for *_, bearing in found.values()))}"
    yield Proposal(f"{text}.", steps)
    cuts = {}
    for seat, (outward, _, _) in found.items():
        cuts |= {other: by for other, room in _facing(job, seat) if (by := job.up(outward - room)) > 0}
    if cuts := {other: by for other, by in cuts.items() if other not in found}:
        text += f", and shorten {the(len(cuts), 'seat')} opposite by {between(cuts.values())} to make room."
        yield Proposal(text, steps + [lengthen_seat(other, -by) for other, by in cuts.items()])


def _tip(seat: Seat) -> tuple[float, float]:
    form = seat.form
    return seat.joist.body.to_world(seat.joist.form.x_of(seat.end, form.u0), (form.y0 + form.y1) / 2, 0)[:2]


def _facing(job: Job, seat: Seat) -> list[tuple[Seat, float]]:
    """The seats in line with one from the other side of its support, and the room between their tips."""
    (c, s), (x, y), found = seat.inward, _tip(seat), []
    for other in job.survey.frame.seats_on.get(seat.support, ()) if seat.support else ():
        dx, dy = _tip(other)[0] - x, _tip(other)[1] - y
        beside = abs(c * dy - s * dx) >= ((seat.width or 0) + (other.width or 0)) / 2
        if other.width and other.inward[0] * c + other.inward[1] * s < 0 and not beside:
            found.append((other, -c * dx - s * dy))
    return found


def clear_the_end(job: Job) -> Proposals:
    """Two seats that overlap give up what bearing they can spare, the longer first."""
    cuts: dict[Seat, float] = {}
    backs: dict[Seat, float] = {}
    cases = {subject.place: subject.case for subject in job.subjects if isinstance(subject.case, SeatCase)}
    for seat, case in cases.items():
        if case.clash > 1 / 16:
            backs[seat] = job.up(case.clash + (_FLUSH_GAP if case.seat == "flush" else 0))
        if seat.overlap and seat not in cuts:
            other, overlap = seat.overlap[0], job.up(seat.overlap[1])
            spare = [(one.bearing or 0) - (_bearing_needed(job, cases.get(one, case)) or 99) for one in (seat, other)]
            if sum(max(one, 0) for one in spare) < overlap - LENGTH_SLACK:
                yield None
                return
            cuts[seat] = min(max(job.up((overlap + spare[0] - spare[1]) / 2), 0), overlap)
            cuts[other] = overlap - cuts[seat]
    cuts, steps, parts = {seat: by for seat, by in cuts.items() if by}, [], []
    if cuts:
        parts.append(f"Shorten {the(len(cuts), 'seat')} by {between(cuts.values())} at the tip.")
        steps += [lengthen_seat(seat, -by) for seat, by in cuts.items()]
    if backs:
        ends = "the joist" if len(backs) == 1 else f"{len(backs)} joist ends"
        parts.append(f"Set the steel below the seat of {ends} back by {between(backs.values())}, and keep the bearing.")
        steps += [step for seat, by in backs.items() for step in (lengthen(seat, -by), lengthen_seat(seat, by))]
    yield Proposal(" ".join(parts), steps)


def stagger(job: Job) -> Proposals:
    """Moves the joists of one side along the support, until their seats pass those opposite."""
    seats = seats_of(job)
    facing = {seat: others for seat in seats if (others := [other for other, _ in _facing(job, seat)])}
    (c, s), bearings = seats[0].inward, _longer(job) if job.rule == "seat.bearing-length" else {}
    if len(facing) < len(seats) or bearings is None or not seats[0].support:
        return
    longer = [lengthen_seat(seat, outward, inward) for seat, (outward, inward, _) in bearings.items()]
    more = f", and lengthen the seat by {between(a + b for a, b, _ in bearings.values())}" if bearings else ""
    u, v = seats[0].support.body.direction
    across = max(abs(c * v - s * u), 0.25)
    mine = [seat for seat in seats if seat.inward[0] * c + seat.inward[1] * s > 0]
    options: list[tuple[dict[Joist, float], int]] = []
    for way in (1, -1):
        moves = {}
        for seat in mine:
            for other in facing[seat]:
                ahead = way * math.fsum(a * (p - q) for a, p, q in zip((u, v), other.point, seat.point, strict=False))
                moves[seat.joist] = job.up(ahead + ((seat.width or 0) + (other.width or 0)) / 2 / across)
        options.append((moves, way))
    for moves, way in sorted(options, key=lambda option: max(option[0].values())):
        vector = way * u, way * v
        text = f"Move {the(len(moves), 'joist')} on one side {between(moves.values())} along the support, "
        text += f"{job.towards(seats[0].point, vector)}, to stagger the seats{more}."
        yield Proposal(text, longer + [move(joist, (by * vector[0], by * vector[1], 0)) for joist, by in moves.items()])
