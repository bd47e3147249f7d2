"""Measuring what each stud, column and solid wall stands on."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...model.index import Index, boxes_around
from ...model.members import Joist, Member, Wall, is_partition
from ..bearings import Bearing
from ..columns.feet import column_foot, member_under
from ..ids import CarrierId, WallId
from ..joists.tributary import USUAL_SPAN
from ..lines import MIN_BEARING_WALL_THICKNESS, SOLID_MATERIALS
from ..patch import Patch, Reach
from ..record import Framing
from ..slabs.floors import Cover, covers
from ..walls.feet import DEEPEST_FILL, DEEPEST_FLOOR, solid_feet, stud_feet, walls_under
from ..walls.line import RAISED, WallLine
from .ends import by_target, resting
from .seats import joists_in

_UNDER = Reach(USUAL_SPAN, DEEPEST_FLOOR + 2, 6.0)
"""What a foot can stand on lies within this of it."""
_JOIST_BELOW = 14.0
"""Inches. A joist whose top lies further under a foot carries another floor."""
_INTO_SLAB = 2.0
"""Inches. A foot stands on a slab that is found this far under it, as a thin finish or a track may lie between."""
_ALONG_THE_JOISTS = 0.035
"""The sine of 2 degrees. A wall that is turned less runs along the joists."""
_ON_THE_WALL = 1.0
"""Inches. A foot that is further past the end of the wall below stands on that wall's cantilever."""


def stand_feet(framing: Framing, patch: Patch) -> Framing:
    uprights = [member for member in patch.core(_UNDER) if member.kind in ("stud", "column", "wall", "track")]
    lines, alone = framing.walls_among(uprights), [one for one in uprights if _stands_alone(framing, one)]
    feet = [foot for line in lines for foot in stud_feet(line)]
    feet += [foot for one in alone for foot in (solid_feet(one) if isinstance(one, Wall) else [column_foot(one)])]
    points = np.array([foot.point for foot in feet]).reshape(-1, 3)
    found: dict[CarrierId, list[Bearing]] = defaultdict(list)
    for foot in _Footings(framing, patch.within(boxes_around(points, *_UNDER))).stood(feet):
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


class _Footings:
    """What lies under feet, among some members."""

    def __init__(self, framing: Framing, members: Sequence[Member]) -> None:
        self._framing, self._members = framing, members

    def stood(self, feet: Sequence[Bearing]) -> Iterator[Bearing]:
        """A raised stud with no wall or girder under it is left out: it is a cripple."""
        framing = self._framing
        uppers = [framing.wall_lines[foot.source] if isinstance(foot.source, WallId) else None for foot in feet]
        lowers = walls_under(feet, uppers, framing.walls_among(self._members), framing.ends_on)
        unsure = [i for i, lower in enumerate(lowers) if not self._surely_on(feet[i], lower)]
        points = np.array([feet[i].point for i in unsure]).reshape(-1, 3)
        supports = Index([member for member in self._members if self._could_carry(member)] if unsure else [])
        joists = Index(joists_in(self._members) if unsure else [])
        around = zip(
            supports.near(boxes_around(points, 1, DEEPEST_FLOOR, 0)),
            joists.near(boxes_around(points, USUAL_SPAN, _JOIST_BELOW, -1)),
            covers(points - (0, 0, _INTO_SLAB), framing.floors_among(self._members), DEEPEST_FLOOR, _INTO_SLAB),
            strict=True,
        )
        others = dict(zip(unsure, around, strict=True))
        for i, (foot, upper, lower) in enumerate(zip(feet, uppers, lowers, strict=True)):
            members, near, cover = others.get(i, ([], [], None))
            if members and (member := self._member_under(foot, lower, members)):
                yield resting(framing, foot, member)
            elif lower:
                x = lower.locate(foot.point)[0]
                yield foot._replace(on="wall", support=lower.member, target=lower.id, x=x)
            elif not upper or foot.point[2] <= upper.foot + RAISED:
                yield self._on_the_floor(foot, upper, near, cover)

    def _surely_on(self, foot: Bearing, lower: WallLine | None) -> bool:
        """A wall that carries a floor has no girder between it and the wall above."""
        if lower is None or lower.id not in self._framing.ends_on:
            return False
        return lower.beyond(lower.locate(foot.point)[0]) <= _ON_THE_WALL

    def _could_carry(self, member: Member) -> bool:
        if member.kind not in ("girder", "joist_girder", "wall", "column") or member.id in self._framing.walls_of:
            return False
        if isinstance(member, Wall) and not member.load_bearing:
            thin = member.body.shape.size[1] < MIN_BEARING_WALL_THICKNESS and member.material == "unknown"
            if member.partition or (thin and member.id not in self._framing.seats_on):
                return False
        return member.material != "cold_formed"

    def _member_under(self, foot: Bearing, lower: WallLine | None, members: Sequence[Member]) -> Member | None:
        """One that lies between a foot and the stud wall under it takes the load."""
        if lower and lower.beyond(lower.locate(foot.point)[0]) <= _ON_THE_WALL:
            members = [member for member in members if member.body.top > lower.top + 1]
        drops = [DEEPEST_FLOOR if member.id in self._framing.seats_on else DEEPEST_FILL + 1 for member in members]
        return member_under(foot, members, drops)

    def _on_the_floor(self, foot: Bearing, upper: WallLine | None, joists: list[Joist], cover: Cover | None) -> Bearing:
        framing = self._framing
        if on_joist := _nearest_joist(foot, upper, joists):
            joist, between = on_joist
            return resting(framing, foot, joist)._replace(on="deck" if between else "joist")
        if cover and cover.floor.slab.id in framing.deck_of:
            return resting(framing, foot, cover.floor.slab)
        grounded = cover is not None or framing.ground.holds(foot.point)
        return foot._replace(on="ground" if grounded else "nothing", support=cover.floor.slab if cover else None)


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
