"""Measuring what each joist's ends rest on."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from ...model.doubt import Doubt
from ...model.index import boxes_of, overlapping
from ...model.members import Joist, Member, MemberId, is_partition
from ..file_alignment import is_in_file, misalignments
from ..joists.duplicates import duplicates
from ..patch import Patch, Reach, regrouped
from ..record import Framing
from ..seats.finder import SEAT_REACH, SeatFinder
from ..seats.lintels import LINTEL_REACH, is_on_solid_wall, with_lintels, with_service_holes
from ..seats.overlaps import overlaps
from ..seats.seat import Seat, Seats

_TOUCHING = Reach(2.0, 4.0, 4.0)
"""Joists that are further apart can neither be one joist nor collide."""
_SAME_LEVEL = Reach(240.0, 6.0, -1.0)
"""With no wall or girder this near to a joist, the model of its supports is evidently not loaded."""
_SHORTEST_SUPPORT = 24.0
"""Inches. A shorter member is a plate or a bracket, and no sign that the supports are modelled."""
_FEWEST_ON_A_GIRDER = 2
"""A truss that carries this many joists, and that nothing calls a joist, is a joist girder."""


def joists_in(members: Iterable[Member]) -> list[Joist]:
    return [member for member in members if isinstance(member, Joist) and member.kind == "joist"]


def each_seat(table: Mapping[MemberId, Seats], keys: Iterable[MemberId] | None = None) -> Iterator[Seat]:
    return (seat for key in (table if keys is None else keys) for seat in table.get(key, ()))


def meet_supports(framing: Framing, patch: Patch) -> Framing:
    """Finds what each end meets, and which joists are exported twice."""
    measured = patch.core(SEAT_REACH)
    joists = joists_in(measured)
    finder = SeatFinder(patch.around(joists, SEAT_REACH), framing.prober, framing.settings["tolerance"])
    met = patch.renew(framing.met, measured, finder.seats(joists))
    found = duplicates(joists_in(patch.around(joists, _TOUCHING)))
    mine = {joist.id: found[joist.id] for joist in joists if joist.id in found}
    return replace(framing, met=met, duplicate_of=patch.renew(framing.duplicate_of, measured, mine))


def joist_girders(framing: Framing) -> list[Joist]:
    """The trusses that were read as joists, and that turn out to be girders."""
    carried: dict[Joist, int] = {}
    for seat in each_seat(framing.met):
        if isinstance(seat.support, Joist) and seat.support.kind == "joist":
            carried[seat.support] = carried.get(seat.support, 0) + 1
    unnamed = (joist for joist in carried if joist.designation is None and "role" not in joist.element.inputs)
    return [joist for joist in unnamed if carried[joist] >= _FEWEST_ON_A_GIRDER]


def align_files(framing: Framing, patch: Patch) -> Framing:
    if len(framing.building.files) < 2:
        return framing
    seats = list(each_seat(framing.met, sorted(framing.met, key=framing.building.rows.__getitem__)))
    seats = _with_missing_supports_doubted(framing, seats, framing.building.members)
    found = misalignments(framing.building, seats, framing.settings["tolerance"])
    return replace(framing, misalignments=patch.shared(framing.misalignments, found))


def settle_seats(framing: Framing, patch: Patch) -> Framing:
    """Adds what only other members can tell of a seat: a support that is not in the files, a collision, a lintel."""
    loose = [joist for joist in joists_in(patch.core(_SAME_LEVEL)) if not framing.met[joist.id][0].support]
    over_openings = _over_openings(framing, patch.core(LINTEL_REACH))
    measured = list(dict.fromkeys([*patch.core(_TOUCHING), *loose, *over_openings]))
    joists = joists_in(measured)
    around = (joist.id for joist in joists_in(patch.around(joists, _TOUCHING)))
    collisions = overlaps(list(each_seat(framing.met, around)), framing.duplicate_of)
    seats = list(each_seat(framing.met, (joist.id for joist in joists)))
    loose = [joist for joist in joists if not framing.met[joist.id][0].support]
    seats = _with_missing_supports_doubted(framing, seats, patch.around(loose, _SAME_LEVEL))
    below = patch.around(_over_openings(framing, joists), LINTEL_REACH)
    seats = with_lintels(with_service_holes(seats, below), below)
    seats = [replace(seat, overlap=collisions[seat.key]) if seat.key in collisions else seat for seat in seats]
    for fault in (fault for fault in framing.misalignments if fault.ends):
        seats = [_off_other_files(seat, fault.member) for seat in seats]
    found = {first.joist.id: (first, last) for first, last in zip(seats[::2], seats[1::2], strict=True)}
    table = patch.renew(framing.seats, measured, found)
    changed = patch.changed_keys(framing.seats, table)
    before, after = each_seat(framing.seats, changed), each_seat(table, changed)
    seats_on = regrouped(
        framing.seats_on, before, after, lambda s: s.support.id if s.support else None, lambda s: s.key
    )
    return replace(framing, seats=table, seats_on=seats_on)


def _over_openings(framing: Framing, members: Iterable[Member]) -> list[Joist]:
    """A duct may make one in any solid wall."""
    ends = ((joist, framing.met[joist.id]) for joist in joists_in(members))
    return [joist for joist, seats in ends if any(seat.opening or is_on_solid_wall(seat) for seat in seats)]


def _with_missing_supports_doubted(framing: Framing, seats: Sequence[Seat], members: Sequence[Member]) -> list[Seat]:
    """A joist with no support at either end, and no wall or girder at its level, is not known to be at fault."""
    loose = [seat for seat in seats if not any(end.support for end in framing.met[seat.joist.id])]
    if not loose:
        return list(seats)
    supports = [member for member in members if member.kind in ("track", "girder", "joist_girder", "wall")]
    supports = [one for one in supports if not is_partition(one) and one.body.shape.size[0] > _SHORTEST_SUPPORT]
    surrounded, _ = overlapping(_SAME_LEVEL.around(boxes_of([seat.joist for seat in loose])), boxes_of(supports))
    alone = {seat.key for seat in loose} - {loose[i].key for i in surrounded.tolist()}
    reason = "the model holds no wall or girder at this level; add the file that has them"
    return [replace(seat, doubt=Doubt(reason, seat.joist.element)) if seat.key in alone else seat for seat in seats]


def _off_other_files(seat: Seat, astray: Member) -> Seat:
    """A seat in a file that does not line up is taken off its support, so that it raises nothing more."""
    file = astray.element.file_index
    if seat.joist.element.file_index != file or is_in_file(seat.support, file):
        return seat
    return Seat(seat.joist, seat.end, doubt=Doubt("the files do not line up", astray.element), overlap=seat.overlap)
