"""A bearing wall as the results show it."""

from collections import Counter
from collections.abc import Callable
from typing import Literal

from ..calc.walls.ldm.cases import Mechanism, joist_position
from ..framing.walls.line import WallSegment
from ..loads.load import PLF, Load, total
from ..loads.stud_walls import Arrival, BearingWall
from ..loads.takedown import Takedown
from ..model.members import Member
from ..results import Check, MemberResult
from ..results.walls import WallLoad, WallPart, WallPost, WallResult

_STANDS_ON = {
    "wall": "a stud wall",
    "member": "a girder or solid wall",
    "joist": "joists",
    "deck": "bare slab",
    "slab": "a slab",
    "base": "the bottom of the model",
    "nothing": "nothing",
}


def _pair(load: Load) -> tuple[float | None, float | None]:
    return (round(load.dead, 3), round(load.live, 3)) if load.known else (None, None)


def _plf(load: Load) -> tuple[float, float]:
    return round(load.dead / PLF, 1), round(load.live / PLF, 1)


class WallDrawing:
    """Makes a WallResult, and leads from each piece of the wall's framing to its place in it."""

    def __init__(self, wall: BearingWall, takedown: Takedown, report: Callable[[Member], MemberResult]) -> None:
        line = wall.line
        self._shown: dict[object, WallPost | WallLoad] = {}
        standing = [post for post in line.posts if not post.cripple]
        foot = total(wall.design(wall.at_feet[post]) for post in standing).times(1 / max(line.length, 1))
        under = Counter(takedown.landings[post].on for post in standing)
        self.result = result = WallResult(
            (line.solids or line.members)[0].element.name,
            (next((post.studs[0] for post in standing if post.studs), None) or line.member).element.storey,
            line.point(0),
            line.point(line.length),
            round(line.length, 2),
            round(line.depth, 2),
            line.foot,
            wall.height.value if wall.has_ldm else 0.0,
            line.spacing,
            tuple(map(report, line.members)),
            foot_load=_plf(foot) if foot.known else None,
            stands_on=" and ".join(_STANDS_ON[on] for on, _ in under.most_common()),
        )
        for post in line.posts:
            load, studs = wall.design(wall.at_feet[post]), tuple(map(report, post.studs))
            dead, live = _pair(load)
            shown = self._shown[post] = WallPost(post.x, post.flange, post.foot, dead, live, post.cripple, studs)
            result.posts.append(shown)
            if len(studs) > 1:
                dead, live = _pair(load.times(1 / len(studs)))
            for stud in studs:
                stud.measures |= {"dead_kip": dead, "live_kip": live}
        for arrival in sorted(wall.arrivals, key=lambda arrival: arrival.x):
            landed = self._shown[arrival] = _load(wall, arrival, report(arrival.source))
            result.loads.append(landed)
        parts: dict[Literal["track", "header"], list[WallSegment]] = {"track": line.tracks, "header": line.headers}
        for kind, stretches in parts.items():
            result.parts += [WallPart(kind, a, b, m.body.bottom, m.body.top, report(m)) for a, b, m in stretches]
        levels = line.top, line.top + wall.height.value
        result.parts += [
            WallPart("penetration", cut.start, cut.stop, *levels, report(cut.member)) for cut in line.breaks
        ]
        spread = {name: total(loads).times(1 / len(loads)) for name, loads in wall.spread.items()}
        result.spread = {
            name: _plf(load) for name, load in (spread | {"wall and LDM": wall.self_weight}).items() if load.known
        }

    def checks_of(self, place: object) -> list[Check]:
        return (self._shown.get(place) or self.result).checks

    def carried_by(self, arrival: Arrival, mechanism: Mechanism, studs: list[float]) -> None:
        shown = self._shown[arrival]
        assert isinstance(shown, WallLoad)
        shown.mechanism, shown.reaches = mechanism, tuple(studs)


def _load(wall: BearingWall, arrival: Arrival, member: MemberResult) -> WallLoad:
    line, seat, post = wall.line, arrival.seat, arrival.post
    width = post.flange if post else (seat.width or 3.5) if seat else min(arrival.source.body.shape.size[1], 12)
    kind = "stud" if post else arrival.source.kind
    load = WallLoad(kind, arrival.x, width, *_pair(arrival.design), member, line.side(seat.inward) if seat else 0)
    load.offset, (head, _) = wall.offset(arrival), line.either_side(arrival.x)
    if line.header_at(arrival.x):
        load.mechanism = "header"
    elif head and load.offset is not None:
        cast_in = seat and wall.has_ldm and joist_position(load.offset, head.flange) == "over the support"
        if cast_in or load.offset <= head.flange + 1 / 32:
            load.mechanism, load.reaches = "bearing", (head.x,)
    return load
