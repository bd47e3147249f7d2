"""Measuring what each stud, column and solid wall stands on."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import groupby
from operator import attrgetter

import numpy as np

from ...model import words
from ...model.index import Index, boxes_around
from ...model.members import Girder, Joist, Member, Wall, is_partition
from ...model.shapes.solid import Floats
from ..bearings import FIT, Bearing
from ..columns.feet import column_foot, girder_beside, member_under
from ..columns.fit import floor_levels, is_plate, overhang_on_member, overhang_on_studs, packing
from ..girders.fit import is_sliver
from ..girders.ledgers import FOOT_PITCH
from ..ground import STOREY_HEIGHT
from ..ids import CarrierId, WallId
from ..joists.tributary import USUAL_SPAN
from ..lines import MIN_BEARING_WALL_THICKNESS, SOLID_MATERIALS
from ..patch import Patch, Reach
from ..record import Framing
from ..slabs.floors import Cover, Floor, covers
from ..walls.feet import DEEPEST_FILL, DEEPEST_FLOOR, solid_feet, stud_feet, walls_under
from ..walls.line import RAISED, WallLine
from ..walls.spanning import spanning_feet
from .ends import by_target, resting
from .seats import joists_in

_SLAB_BELOW = STOREY_HEIGHT
"""Inches. A foot that is no further over a slab was meant to stand on it, and is not on the ground."""
_UNDER = Reach(USUAL_SPAN, _SLAB_BELOW + 2, 6.0)
"""What a foot can stand on lies within this of it."""
_JOIST_BELOW = 14.0
"""Inches. A joist whose top lies further under a foot carries another floor."""
_INTO_SLAB = 2.0
"""Inches. A foot stands on a slab that is found this far under it, as a thin finish or a track may lie between."""
_ALONG_THE_JOISTS = 0.035
"""The sine of 2 degrees. A wall that is turned less runs along the joists."""
_BESIDE_THE_JOIST = 0.5
"""The sine of 30 degrees. A joist that is turned further from another is a header, and not the next in the row."""
_WIDEST_BAY = 120.0
"""Inches. Joists that are further apart have some other support between them."""
_PODIUM = re.compile(r"podium|transfer|suspended|elevated", re.IGNORECASE)
_ON_THE_WALL = 1.0
"""Inches. A foot that is further past the end of the wall below stands on that wall's cantilever."""
_SLAB_BESIDE = 12.0
"""Inches. A slab that stops this near to a foot is taken to run on under it, as models seldom show an LDM."""
_DEEPEST_SLAB = 8.0
"""Inches. Over joists that have no slab in the model, a foot may stand this high."""
_GROUT = 3.0
"""Inches. A base plate and its grout, which models seldom show, take up this much under a column."""


def stand_feet(framing: Framing, patch: Patch) -> Framing:
    uprights = [member for member in patch.core(_UNDER) if member.kind in ("stud", "column", "wall", "track")]
    lines, alone = framing.walls_among(uprights), [one for one in uprights if _stands_alone(framing, one)]
    feet = [foot for line in lines for foot in stud_feet(line)]
    feet += [foot for one in alone for foot in (solid_feet(one) if isinstance(one, Wall) else [column_foot(one)])]
    points = np.array([foot.point for foot in feet]).reshape(-1, 3)
    found: dict[CarrierId, list[Bearing]] = defaultdict(list)
    members = patch.within(boxes_around(points, *_UNDER))
    footings = _Footings(framing, members)
    for foot in _Fits(framing, members).measured(list(footings.with_second_choices(footings.stood(feet)))):
        found[foot.source].append(foot)
    measured = [*(line.id for line in lines), *(member.id for member in uprights), *_gone(framing, patch)]
    table = patch.renew_keys(framing.feet, measured, {key: tuple(some) for key, some in found.items()})
    return replace(framing, feet=table, feet_on=by_target(framing.feet_on, framing.feet, table, patch))


def _gone(framing: Framing, patch: Patch) -> list[CarrierId]:
    return [key for key in patch.renewed if key not in framing.wall_lines and key not in framing.building.rows]


def _stands_alone(framing: Framing, member: Member) -> bool:
    """A light partition with nothing on it is left out, as the floor's live load allows for it."""
    light = is_partition(member) and member.material not in SOLID_MATERIALS and member.id not in framing.ends_on
    return member.kind != "track" and member.id not in framing.walls_of and not light


def _line_of(framing: Framing, key: CarrierId | None) -> WallLine | None:
    return framing.wall_lines[key] if isinstance(key, WallId) else None


def _is_packing(framing: Framing, member: Member) -> bool:
    """A plate that no joist rests on only hands a foot's load to what lies under it."""
    return is_plate(member) and member.id not in framing.seats_on and member.id not in framing.walls_of


class _Footings:
    """What lies under feet, among some members."""

    def __init__(self, framing: Framing, members: Sequence[Member]) -> None:
        self._framing, self._members = framing, members

    def stood(self, feet: Sequence[Bearing]) -> Iterator[Bearing]:
        """A raised stud with no wall or girder under it is left out: it is a cripple."""
        framing = self._framing
        uppers = [_line_of(framing, foot.source) for foot in feet]
        lowers = walls_under(feet, uppers, framing.walls_among(self._members), framing.ends_on)
        unsure = [i for i, lower in enumerate(lowers) if not self._surely_on(feet[i], lower)]
        points = np.array([feet[i].point for i in unsure]).reshape(-1, 3)
        supports = self._supports if unsure else Index[Member]([])
        joists = Index(joists_in(self._members) if unsure else [])
        around = zip(
            supports.near(boxes_around(points, 1, DEEPEST_FLOOR, 0)),
            joists.near(boxes_around(points, USUAL_SPAN, _JOIST_BELOW, -1)),
            _slabs_under(points, framing.floors_among(self._members)),
            strict=True,
        )
        others = dict(zip(unsure, around, strict=True))
        for i, (foot, upper, lower) in enumerate(zip(feet, uppers, lowers, strict=True)):
            members, near, cover = others.get(i, ([], [], None))
            if members and (member := self._member_under(foot, lower, members)):
                yield resting(framing, foot, member)
            elif lower:
                x, light = lower.locate(foot.point)[0], self._is_too_light(lower, upper)
                yield foot._replace(on="wall", support=lower.member, target=lower.id, x=x, on_partition=light)
            elif not upper or foot.point[2] <= upper.foot + RAISED:
                yield self._on_the_floor(foot, upper, near, cover)

    def with_second_choices(self, feet: Iterable[Bearing]) -> Iterator[Bearing]:
        """A wall with nothing under it loads a girder just beside it, or else the supports that it spans between."""
        for _, same_source in groupby(feet, attrgetter("source")):
            some = list(same_source)
            if some[0].member.kind == "column" or all(foot.on != "nothing" for foot in some):
                yield from some
                continue
            points = np.array([foot.point for foot in some])
            nearby = self._supports.near(boxes_around(points, FOOT_PITCH, DEEPEST_FILL, 0))
            some = [self._beside_a_girder(foot, near) for foot, near in zip(some, nearby, strict=True)]
            if not some[0].post and any(foot.on == "nothing" for foot in some):
                some = spanning_feet(some, list(dict.fromkeys(member for near in nearby for member in near)))
            yield from (resting(self._framing, foot, foot.support) if foot.on == "nothing" else foot for foot in some)

    def _beside_a_girder(self, foot: Bearing, members: Sequence[Member]) -> Bearing:
        if foot.on == "nothing" and (beside := girder_beside(foot, members)):
            return resting(self._framing, foot, beside[1])._replace(short=beside[0])
        return foot

    @cached_property
    def _supports(self) -> Index[Member]:
        return Index([member for member in self._members if self._could_carry(member)])

    def _is_too_light(self, lower: WallLine, upper: WallLine | None) -> bool:
        """A partition under a floor, or under another partition, has its fault told where that floor bears."""
        return lower.partition and lower.id not in self._framing.ends_on and not (upper and upper.partition)

    def _surely_on(self, foot: Bearing, lower: WallLine | None) -> bool:
        """A wall that carries joists has no girder between it and the wall above."""
        if lower is None or not any(end.seat for end in self._framing.ends_on.get(lower.id, ())):
            return False
        return lower.beyond(lower.locate(foot.point)[0]) <= _ON_THE_WALL

    def _could_carry(self, member: Member) -> bool:
        if member.kind not in ("girder", "joist_girder", "wall", "column") or member.id in self._framing.walls_of:
            return False
        if isinstance(member, Wall) and not member.load_bearing:
            thin = member.body.shape.size[1] < MIN_BEARING_WALL_THICKNESS and member.material == "unknown"
            if member.partition or (thin and member.id not in self._framing.seats_on):
                return False
        return member.material != "cold_formed" and not _is_packing(self._framing, member)

    def _member_under(self, foot: Bearing, lower: WallLine | None, members: Sequence[Member]) -> Member | None:
        """One that lies between a foot and the stud wall under it takes the load."""
        if lower and lower.beyond(lower.locate(foot.point)[0]) <= _ON_THE_WALL:
            members = [member for member in members if member.body.top > lower.top + 1]
        if foot.member.kind == "column":
            members = [member for member in members if not is_sliver(member, foot.point)]
        drops = [DEEPEST_FLOOR if member.id in self._framing.seats_on else DEEPEST_FILL + 1 for member in members]
        return member_under(foot, members, drops)

    def _on_the_floor(self, foot: Bearing, upper: WallLine | None, joists: list[Joist], cover: Cover | None) -> Bearing:
        framing = self._framing
        if on_joist := _nearest_joist(foot, upper, joists):
            joist, between = on_joist
            foot = resting(framing, foot, joist)._replace(on="deck" if between else "joist")
            return _between_joists(framing, foot, joist, joists) if foot.member.kind != "column" or upper else foot
        if cover and cover.floor.slab.id in framing.deck_of:
            return resting(framing, foot, cover.floor.slab)
        grounded = cover is not None or (framing.ground.holds(foot.point) and not self._is_off_a_podium(foot))
        return foot._replace(on="ground" if grounded else "nothing", support=cover.floor.slab if cover else None)

    def _is_off_a_podium(self, foot: Bearing) -> bool:
        """With no columns modelled, the lowest floor may still be a storey up, with no ground beside it."""
        if foot.member.kind == "column" and not foot.post:
            return False
        (near,) = self._podiums.near(boxes_around(np.array([foot.point]), USUAL_SPAN, DEEPEST_FILL, 0))
        return any(member.body.top < foot.point[2] + _INTO_SLAB for member in near)

    @cached_property
    def _podiums(self) -> Index[Member]:
        return Index([member for member in self._members if _is_aloft(self._framing, member)])


def _is_aloft(framing: Framing, member: Member) -> bool:
    """A podium or a steel girder whose columns are not in the model."""
    if member.kind == "slab":
        unheld = framing.ground.under(member.id) > member.body.bottom
        return unheld and words.says(_PODIUM, member.element.labels)
    return framing.columns_missing and isinstance(member, Girder) and member.section is not None


def _between_joists(framing: Framing, foot: Bearing, near: Joist, joists: Sequence[Joist]) -> Bearing:
    """The slab shares a foot beside a joist with the next joist on the other side, by the lever rule."""
    if foot.on != "deck":
        return foot
    (c, s), others = near.body.direction, []
    aside = near.body.to_local(*foot.point)[1] - near.form.y
    for joist in joists:
        (x, y, _), (u, v) = joist.body.to_local(*foot.point), joist.body.direction
        away = (y - joist.form.y) * (c * u + s * v)
        if away * aside < 0 and abs(away - aside) <= _WIDEST_BAY and 0 <= x <= joist.form.length:
            others += [(round(abs(away), 2), joist)] if abs(c * v - s * u) < _BESIDE_THE_JOIST else []
    if not others:
        return foot
    away, far = min(others, key=lambda pair: (pair[0], pair[1].element.guid))
    share = round(away / (away + abs(aside)), 3)
    return foot._replace(share=share, opposite=(far, *framing.carrier_at(far, foot.point)))


def _slabs_under(points: Floats, floors: Sequence[Floor]) -> list[Cover | None]:
    """The slab that each foot stands on, or floats over."""
    lowered = points.copy()
    tops = floor_levels(points, floors, 0.0, _SLAB_BELOW)
    lowered[:, 2] = [z if top is None else min(z, top) for z, top in zip(points[:, 2].tolist(), tops, strict=True)]
    return covers(lowered - (0, 0, _INTO_SLAB), floors, DEEPEST_FLOOR, _INTO_SLAB)


def _nearest_joist(foot: Bearing, upper: WallLine | None, joists: Sequence[Joist]) -> tuple[Joist, bool] | None:
    """The joist, and whether the foot stands on bare slab beside it. A wall across the joists stands on them."""
    places = [(joist, *joist.body.to_local(*foot.point)[:2]) for joist in joists]
    beside = [(round(abs(y - joist.form.y), 2), joist) for joist, x, y in places if 0 <= x <= joist.form.length]
    if not beside:
        return None
    distance, joist = min(beside, key=lambda pair: (pair[0], pair[1].element.guid))
    if upper:
        return joist, upper.parallel(joist.body.direction) and distance > upper.depth / 2
    (c, s), (u, v) = foot.member.body.direction, joist.body.direction
    crosses = foot.member.kind == "wall" and abs(c * v - s * u) > _ALONG_THE_JOISTS
    return joist, not crosses and distance > (foot.member.body.shape.size[1] + joist.form.chord_width) / 2


class _Fits:
    """The air under feet, and how far they overhang what they stand on."""

    def __init__(self, framing: Framing, members: Sequence[Member]) -> None:
        self._framing, self._members = framing, members

    def measured(self, feet: Sequence[Bearing]) -> list[Bearing]:
        """The floor's concrete fills the space between a support and a foot, up to the floor's top."""
        found = [foot._replace(overhang=self._overhang(foot)) for foot in feet]
        raised = [i for i, foot in enumerate(feet) if self._is_raised(foot)]
        if not raised:
            return found
        points = np.array([feet[i].point for i in raised])
        slabs = floor_levels(points, self._floors, _SLAB_BESIDE, _SLAB_BELOW)
        toppings = (one for one in self._framing.building.overlays if one.kind == "topping")
        plates = Index([*filter(is_plate, self._members), *toppings])
        nearby = plates.near(boxes_around(points, 1, DEEPEST_FLOOR, 0))
        for i, slab, near in zip(raised, slabs, nearby, strict=True):
            foot, top = feet[i], self._top_under(feet[i])
            surface = max(top, slab if slab is not None and slab > top else self._fill_without_slab(foot, top))
            gap = foot.point[2] - surface - packing(foot.point, surface, near)
            grouted = foot.member.kind == "column" and gap <= _GROUT
            found[i] = found[i]._replace(gap=0.0 if grouted else round(max(gap, 0.0), 2))
        return found

    def _overhang(self, foot: Bearing) -> float:
        upper = _line_of(self._framing, foot.source)
        if lower := _line_of(self._framing, foot.target):
            return round(overhang_on_studs(foot, upper, lower), 2)
        return round(overhang_on_member(foot, upper, foot.support), 2) if foot.on == "member" and foot.support else 0.0

    def _is_raised(self, foot: Bearing) -> bool:
        """The level of a foot is only a guess under a lone track, and on an upper storey of one solid."""
        upper = _line_of(self._framing, foot.source)
        if upper and upper.spacing and not any(abs(solid.body.bottom - foot.point[2]) < FIT for solid in upper.solids):
            return False
        return foot.support is not None and foot.point[2] > self._top_under(foot) + FIT

    def _top_under(self, foot: Bearing) -> float:
        assert foot.support
        if lower := _line_of(self._framing, foot.target):
            header = lower.header_at(foot.x)
            tops = [lower.top_at(foot.x), *(solid.body.top for solid in lower.solids if lower.spacing)]
            return max(*tops, header.body.top if header else tops[0])
        return foot.support.body.bottom if foot.support.kind == "slab" else foot.support.body.top

    def _fill_without_slab(self, foot: Bearing, top: float) -> float:
        """The level of the floor's top over a support that has no slab beside it, as at a stair or in a bare frame."""
        point = np.array([foot.point])
        (slab,) = floor_levels(point, self._floors, USUAL_SPAN, DEEPEST_FLOOR)
        if slab is not None and slab > top:
            return slab
        (joists,) = self._joists.near(boxes_around(point, USUAL_SPAN, DEEPEST_FLOOR, 0))
        if joists:
            return max(joist.body.top for joist in joists) + _DEEPEST_SLAB
        on_wall = foot.on == "wall" or (foot.support is not None and foot.support.kind == "wall")
        return top + DEEPEST_FILL if on_wall else top

    @cached_property
    def _floors(self) -> list[Floor]:
        return self._framing.floors_among(self._members)

    @cached_property
    def _joists(self) -> Index[Joist]:
        return Index(joists_in(self._members))
