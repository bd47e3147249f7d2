"""Finding what carries each end of each joist."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from ...model.building import Building
from ...model.index import Index, boxes_around, boxes_of, overlapping
from ...model.members import Joist, Member, Wall
from ...model.shapes.joist_form import EndForm
from ...model.shapes.solid import Body, Point
from .contact import OVERHANG, PARALLEL, Contact, Prober, covered

BEARING_KINDS = ("track", "girder", "joist_girder", "wall", "column", "joist", "stud", "slab")
"""In the order preferred where several lie at one level under a seat."""
_TOUCH = 1 / 16


@dataclass(eq=False)
class Seat:
    """One end of a joist. `others` also lie under it, as at a splice or where a girder is modelled twice."""

    joist: Joist
    end: int
    support: Member | None = None
    contact: Contact | None = None
    bearing: float | None = None
    others: tuple[Member, ...] = ()
    unknown: str = ""
    """Why it cannot be told whether an end with no support has one."""
    overlap: tuple["Seat", float] | None = None
    """Another seat that it runs into, and by how much."""
    beneath: bool = False
    """Whether its clash is with the wall under its support."""
    _landed: tuple[Body, Contact | None, Point] | None = field(default=None, init=False, repr=False)
    """Its point, which holds until the joist is moved or finds another support."""

    @property
    def form(self) -> EndForm:
        return self.joist.form.ends[self.end]

    @property
    def x(self) -> float:
        """Where the span ends, along the joist: on the support's centreline, or else mid-seat."""
        form, contact = self.form, self.contact
        inward = (form.u0 + form.u1) / 2
        if contact and (contact.skew >= PARALLEL or (self.support and self.support.kind == "column")):
            limit = OVERHANG if form.seat == "unmodelled" else 24
            inward = contact.centre if abs(contact.centre - inward) < limit else inward
        return self.joist.form.x_of(self.end, inward)

    @property
    def point(self) -> Point:
        """Where the reaction lands."""
        body = self.joist.body
        if self._landed is None or self._landed[0] is not body or self._landed[1] is not self.contact:
            x, form = self.x, self.form
            point = body.to_world(x, (form.y0 + form.y1) / 2, form.z_at(self.joist.form.x_of(self.end, x)))
            self._landed = body, self.contact, point
        return self._landed[2]

    @property
    def inward(self) -> tuple[float, float]:
        """The direction in plan from this end towards the other."""
        c, s = self.joist.body.direction
        return (-c, -s) if self.end else (c, s)

    @property
    def width(self) -> float | None:
        form = self.form
        return None if form.seat == "unmodelled" else form.y1 - form.y0


class SeatFinder:
    """InputResolver joists on the building's supports."""

    def __init__(self, building: Building, tolerance: float) -> None:
        self.index = Index(building.named(*BEARING_KINDS))
        self._prober = Prober()
        self._tolerance = tolerance

    def among(self, members: Sequence[Member]) -> "SeatFinder":
        """A finder for some members as they stand now, which keeps the contacts already measured."""
        finder = copy(self)
        finder.index = Index([member for member in members if member.kind in BEARING_KINDS])
        return finder

    def seats(self, joists: Sequence[Joist]) -> dict[Joist, tuple[Seat, Seat]]:
        seats = [Seat(joist, end) for joist in joists for end in (0, 1)]
        reach = np.array([14 if s.form.seat == "unmodelled" else (s.form.u1 - s.form.u0) / 2 + 3 for s in seats])
        below = np.array([max(12, (s.joist.form.depth or 0) + 2) if s.form.seat == "unmodelled" else 12 for s in seats])
        boxes = boxes_around(np.array([seat.point for seat in seats]), reach, below, 4)
        for seat, near in zip(seats, self.index.near(boxes), strict=True):
            self._place(seat, near)
            if seat.support is None and seat.form.seat == "unmodelled":
                self._overhang(seat)
        return {seat.joist: (seat, other) for seat, other in zip(seats[::2], seats[1::2], strict=True)}

    def _place(self, seat: Seat, near: list[Member]) -> None:
        found: list[tuple[Member, Contact]] = []
        # Studs, slabs and joists seldom carry a seat, so they are tried only when nothing better fits.
        for kinds in (BEARING_KINDS[:5], BEARING_KINDS[5:]):
            if any(abs(contact.fit) <= self._tolerance and not contact.passes for _, contact in found):
                break
            for member in near:
                if member.kind in kinds and self._may_carry(member, seat):
                    contact = self._prober.contact(seat.joist, seat.end, member)
                    if contact and self._plausible(member, contact, seat):
                        found.append((member, contact))
        if any(member.kind == "track" for member, _ in found):  # The solid around the framing is the same wall.
            found = [(m, c) for m, c in found if m.kind != "wall" or m.material not in ("cold_formed", "unknown")]
        if not found:
            return
        if len(found) > 1:
            best = min(found, key=lambda pair: (self._rank(seat, *pair), pair[0].element.guid))
        else:
            best = found[0]
        seat.support, seat.contact = best
        level = [(m, c) for m, c in found if abs(c.fit - best[1].fit) < 0.13 and c.passes == best[1].passes]
        level = [(m, c) for m, c in level if m is best[0] or m.kind != "wall" or best[0].kind in ("wall", "column")]
        seat.others = tuple(member for member, _ in level if member is not best[0])
        if seat.form.seat != "unmodelled":
            seat.bearing = covered([contact for _, contact in level]) if seat.others else best[1].bearing
            self._clash_beneath(seat, best[1], near)

    def _clash_beneath(self, seat: Seat, contact: Contact, near: list[Member]) -> None:
        """A track, a plate or a steel LDM is shallow, and the joist may run into the wall that it lies on."""
        clear = seat.form.nearest_steel - contact.face
        if contact.passes or contact.clash > _TOUCH or clear > 6:
            return
        for member in near:
            solid = member.kind == "wall" and member.material in ("masonry", "concrete", "icf")
            if (solid or (member.kind == "stud" and clear < 0)) and member is not seat.support:
                under = self._prober.contact(seat.joist, seat.end, member)
                if under and not under.passes and under.fit > contact.fit - 0.13 and under.clash > _TOUCH:
                    contact = replace(contact, clash=max(contact.clash, under.clash))
                    seat.contact, seat.beneath = contact, True

    def _overhang(self, seat: Seat) -> None:
        """With no seat to mark it, the support of an extended top chord is the outermost that lies just under it."""
        joist, found = seat.joist, []
        middle = joist.point(joist.form.x_of(seat.end, OVERHANG / 2))
        for member in next(iter(self.index.near(boxes_around(np.array([middle]), OVERHANG / 2, 24, 12)))):
            if isinstance(member, Wall):
                bears = member.load_bearing or (member.material != "cold_formed" and member.body.shape.size[1] > 5.4)
            else:
                bears = member.kind in BEARING_KINDS[:3] and (member.kind != "track" or member.body.shape.size[1] > 5.4)
            contact = self._prober.contact(joist, seat.end, member, overhang=True) if bears else None
            if contact and not contact.passes and contact.skew >= PARALLEL and not getattr(member, "partition", False):
                found.append((round(contact.centre / 6), BEARING_KINDS.index(member.kind), member, contact))
        if found:
            seat.support, seat.contact = min(found, key=lambda one: (*one[:2], one[2].element.guid))[2:]

    @staticmethod
    def _may_carry(member: Member, seat: Seat) -> bool:
        if isinstance(member, Joist):
            (c, s), (u, v) = member.body.direction, seat.inward
            return abs(c * v - s * u) > 0.5 and 3 < member.body.to_local(*seat.point)[0] < member.form.length - 3
        return True

    def _plausible(self, member: Member, contact: Contact, seat: Seat) -> bool:
        """A member that is not meant for bearing, or that runs along the joist, counts only if the seat is on it."""
        along = contact.skew < PARALLEL and member.kind not in ("column", "stud") and member.body.shape.size[0] > 24
        if seat.form.seat == "unmodelled":
            return not along and member.kind != "slab"
        odd = along or member.kind in ("slab", "joist") or (isinstance(member, Wall) and member.partition)
        return not odd or (abs(contact.fit) <= self._tolerance and not contact.passes)

    def _rank(self, seat: Seat, member: Member, contact: Contact) -> tuple[float, ...]:
        order = BEARING_KINDS.index(member.kind)
        if seat.form.seat == "unmodelled":
            unlikely = (isinstance(member, Wall) and member.partition) or getattr(member, "legs", "") == "up"
            away = max(contact.outer, -contact.face, 0)
            return unlikely, order > 4, round(away / 2.02), contact.passes, round(abs(contact.fit - 2.5) / 4.04), order
        misfit = abs(contact.fit) if abs(contact.fit) > self._tolerance else 0
        # A wall that passes holds the seat for certain; a girder a little off is the likelier intent.
        tier = 0 if not contact.passes and misfit <= 3 else 1 if contact.passes else 2
        slight = contact.bearing < 0.5
        return tier, slight, round(misfit * 4), contact.skew < PARALLEL, order, -round(contact.bearing, 2)


def explain_missing_supports(building: Building, seats: Sequence[Seat]) -> None:
    """Marks the unsupported ends whose supports are evidently not in the files."""
    loose = [seat for seat in seats if seat.support is None]
    if not loose:
        return
    bearing = building.named("track", "girder", "joist_girder", "wall")
    bearing = [m for m in bearing if not (isinstance(m, Wall) and m.partition) and m.body.shape.size[0] > 24]
    near, _ = overlapping(boxes_of([seat.joist for seat in loose], 240, 6, -1), boxes_of(bearing))
    surrounded = set(near.tolist())
    carried = {seat.joist for seat in seats if seat.support}
    for i, seat in enumerate(loose):
        if i not in surrounded and seat.joist not in carried:
            seat.unknown = "the model holds no wall or girder at this level; add the file that has them"


def find_overlaps(seats: Sequence[Seat], twins: dict[Joist, Joist]) -> None:
    """Marks the seats of different joists that take up the same space."""
    seats = [seat for seat in seats if seat.form.seat != "unmodelled"]
    if not seats:
        return
    corners = np.array(
        [
            seat.joist.body.to_world(seat.joist.form.x_of(seat.end, u), y, seat.form.z)
            for seat in seats
            for form in [seat.form]
            for (a, b), (c, d) in [(form.extent((form.y0 - form.y1) / 2), form.extent((form.y1 - form.y0) / 2))]
            for u, y in ((a, form.y0), (b, form.y0), (d, form.y1), (c, form.y1))
        ]
    ).reshape(-1, 4, 3)
    boxes = np.concatenate([corners.min(axis=1), corners.max(axis=1)], axis=1)
    boxes[:, 5] += [max((seat.form.depth or 0) - _TOUCH, 0.2) for seat in seats]
    a, b = overlapping(boxes, boxes)
    for i, j in zip(a[a < b].tolist(), b[a < b].tolist(), strict=True):
        first, second = seats[i], seats[j]
        if twins.get(first.joist, first.joist) is twins.get(second.joist, second.joist):
            continue
        shift = corners[i, 0, :2]
        common = shapely.Polygon(corners[i, :, :2] - shift) & shapely.Polygon(corners[j, :, :2] - shift)
        if common.area > 1e-3:
            (c, s), points = first.inward, shapely.get_coordinates(common)
            along, across = np.ptp(points @ np.array([[c, -s], [s, c]]), axis=0).tolist()
            if min(along, across) > _TOUCH:
                first.overlap, second.overlap = (second, along), (first, along)


def find_twins(joists: Sequence[Joist]) -> dict[Joist, Joist]:
    """Maps each joist that shares its place with an earlier one to that one."""
    middles = np.array([joist.point(joist.form.length / 2) for joist in joists])
    twins: dict[Joist, Joist] = {}
    a, b = overlapping(boxes_around(middles, 2, 4, 4), boxes_of(joists))
    for i, j in zip(a[a != b].tolist(), b[a != b].tolist(), strict=True):
        first, second = joists[min(i, j)], joists[max(i, j)]
        if second not in twins and _same_place(joists[j], joists[i]):
            twins[second] = twins.get(first, first)
    return twins


def _same_place(host: Joist, other: Joist) -> bool:
    """Whether the middle of `other` lies in the steel of `host`, and both run the same way."""
    clear = max((host.form.chord_width + other.form.chord_width) / 2 - 0.25, 1.0)
    points = [host.body.to_local(*other.point(share * other.form.length)) for share in (0.25, 0.5, 0.75)]
    inside = 0 < points[1][0] < host.form.length
    depth = min(host.form.depth or 4, other.form.depth or 4)
    return inside and all(abs(y - host.form.y) < clear and abs(z - host.form.top_at(x)) < depth for x, y, z in points)
