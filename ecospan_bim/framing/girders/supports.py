"""Where girders are supported, and what their loads do to them."""

from bisect import bisect_right
from collections.abc import Container, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ...calc.sections.steel import WideFlange
from ...loads.load import Load, total
from ...model.building import Building
from ...model.index import Index, boxes_of
from ...model.members import Member, Wall

_END = 14.0
"""A support this near an end carries that end."""


@dataclass(frozen=True, eq=False)
class Beam:
    """`supports` are positions along the girder, each with the member that carries it there, if one was found.

    A girder that lies on a wall along its length has a `bed` and does not bend.
    """

    girder: Member
    supports: tuple[tuple[float, Member | None], ...]
    bed: Member | None = None

    @property
    def weight(self) -> float:
        """In kips per inch. A section that is not known is taken as 50 plf."""
        section = getattr(self.girder, "section", None)
        return (section.weight if isinstance(section, WideFlange) else 50) / 12_000

    def bay(self, x: float) -> int:
        return min(max(bisect_right([at for at, _ in self.supports], x) - 1, 0), len(self.supports) - 2)

    def span_at(self, x: float) -> float:
        bay = self.bay(x)
        return self.supports[bay + 1][0] - self.supports[bay][0]

    def with_weight(self, loads: Sequence[tuple[float, Load]]) -> list[tuple[float, Load]]:
        length, pieces = self.girder.body.shape.size[0], 12
        own = Load(noncomposite_dead=self.weight * length / pieces)
        return [*loads, *(((i + 0.5) * length / pieces, own) for i in range(pieces))]

    def reactions(self, loads: Sequence[tuple[float, Load]]) -> list[Load]:
        """Each bay is taken as a simple span, with any overhang."""
        shares: list[list[Load]] = [[] for _ in self.supports]
        for x, load in self.with_weight(loads):
            bay = self.bay(x)
            far = (x - self.supports[bay][0]) / self.span_at(x)
            shares[bay].append(load.times(1 - far))
            shares[bay + 1].append(load.times(far))
        return [total(share) for share in shares]

    def moment(self, loads: Sequence[tuple[float, Load]], x: float) -> float:
        """The service moment at x. Over several bays it is the greatest in any, which bounds that over a support."""
        if self.bed:
            return 0.0
        forces = [(at, load.service) for at, load in self.with_weight(loads)]
        if len(self.supports) == 2:
            return abs(self._simple(forces, 0, x))
        bays = [[force for force in forces if self.bay(force[0]) == bay] for bay in range(len(self.supports) - 1)]
        places = [(bay, at) for bay in range(len(bays)) for at in (self.supports[bay][0], self.supports[bay + 1][0])]
        places += [(bay, at) for bay in range(len(bays)) for at, _ in bays[bay]]
        return max(abs(self._simple(bays[bay], bay, at)) for bay, at in places if abs(bay - self.bay(x)) <= 1)

    def _simple(self, forces: Sequence[tuple[float, float]], bay: int, x: float) -> float:
        left, right = self.supports[bay][0], self.supports[bay + 1][0]
        far = sum(force * (at - left) for at, force in forces) / (right - left)
        near = sum(force for _, force in forces) - far
        held = near * max(x - left, 0) + far * max(x - right, 0)
        return held - sum(force * (x - at) for at, force in forces if at < x)


def beams(building: Building, in_walls: Container[Member]) -> dict[Member, Beam]:
    """`in_walls` holds the headers and steel LDMs. Any other girder rests on a stud wall only at its ends."""
    girders = building.named("girder", "joist_girder")
    index = Index(building.named("column", "girder", "joist_girder", "wall", "track", "stud"))
    nearby = index.near(boxes_of(girders, _END, 2, -0.25))
    return {girder: _beam(girder, near, girder in in_walls) for girder, near in zip(girders, nearby, strict=True)}


def _beam(girder: Member, near: list[Member], in_wall: bool) -> Beam:
    body = girder.body
    length, width, _ = body.shape.size
    found: list[tuple[float, Member | None]] = []
    for other in near:
        if other is girder or (isinstance(other, Wall) and other.partition) or other.body.bottom > body.top - 0.5:
            continue
        x, y, _ = body.to_local(*other.body.centre)
        long, wide, _ = other.body.shape.size
        (c, s), (u, v) = body.direction, other.body.direction
        along, across = c * u + s * v, c * v - s * u
        light = other.material == "cold_formed" and not in_wall
        if other.kind in ("column", "stud"):
            under = abs(y - width / 2) < (long + width) / 2 and other.body.bottom < body.bottom - 12
            if under and not (light and _END < x < length - _END):
                found.append((x, other))
        elif abs(across) < 0.1:
            covers = min(x + long / 2, length) - max(x - long / 2, 0)
            if (
                other.kind in ("wall", "track")
                and abs(y - width / 2) < wide / 2 + 1
                and other.body.bottom < body.bottom
            ):
                if covers > 0.9 * length and not light and not _over_opening(girder, other):
                    return Beam(girder, ((0.0, other), (max(length, 1), other)), other)
                ends = [at for at in (x - long / 2, x + long / 2) if 0 < at < length] if covers > 0 else []
                found += [(at, other) for at in ends if not (light and covers > 2 * _END)]
        else:
            offset = (width / 2 - y) / across
            at = x + offset * along
            at_end = min(abs(at), abs(at - length)) < _END
            if other.kind in ("wall", "track"):
                carries = abs(offset) < long / 2 + 3 and at_end
            else:  # A girder that ends against this one is carried by it, not the other way round.
                under = other.body.top < body.bottom + 1
                carries = abs(offset) < long / 2 - (0 if under else _END) and (at_end or under)
            if carries:
                found.append((at, other))
    found = sorted((pair for pair in found if -_END < pair[0] < length + _END), key=lambda pair: pair[0])
    firm = [at for at, other in found if other and other.material != "cold_formed"]
    if not in_wall:  # A partition's stud beside a column takes none of the girder's load.
        found = [(at, m) for at, m in found if at in firm or all(abs(at - other) > 2 * _END for other in firm)]
    cuts = [0, *(i for i, (a, b) in enumerate(pairwise(found), 1) if b[0] - a[0] > _END), len(found)]
    supports = [min(found[i:j], key=lambda pair: _rank(pair[0], pair[1], length)) for i, j in pairwise(cuts) if i < j]
    if len(supports) < 2 or supports[-1][0] - supports[0][0] < 0.6 * length:
        # What holds its ends is not in the model, so they are not taken for cantilevers.
        first = [] if supports and supports[0][0] < _END else [(0.0, None)]
        last = [] if supports and supports[-1][0] > max(length - _END, _END) else [(max(length, _END + 1), None)]
        supports = [*first, *supports, *last]
    return Beam(girder, tuple(supports))


def _rank(at: float, carrier: Member | None, length: float) -> tuple[bool, float, str]:
    """Of supports that stand together a column counts, or else the one that gives the longest span."""
    assert carrier
    return carrier.kind != "column", -round(abs(at - length / 2), 1), carrier.element.guid


def _over_opening(girder: Member, wall: Member) -> bool:
    """A header inside an architect's solid wall still spans its opening."""
    for opening in wall.openings if isinstance(wall, Wall) else ():
        x = girder.body.to_local(*opening.centre)[0]
        if 0 < x < girder.body.shape.size[0] and opening.shape.size[0] > 0.5 * girder.body.shape.size[0]:
            return True
    return False
