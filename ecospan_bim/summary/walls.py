"""Each bearing wall as the results show it."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from ..calc.case import LENGTH_SLACK
from ..calc.walls.ldm.cases import LdmLoadCase, joist_position
from ..checks.site import Site
from ..checks.walls.sites.seats import seat_width
from ..framing.bearings import Bearing
from ..framing.ids import WallId
from ..framing.walls.line import Post
from ..framing.walls.stud_wall import StudWall
from ..loads.carriers.stud_walls import weight_per_inch
from ..loads.load import PLF, Load
from ..loads.solver import Loads
from ..model.grid import grid_references
from ..results import Check
from ..results.walls import WallLoad, WallPart, WallPost, WallResult
from .load_path import dead_and_live, sources_of
from .members import MemberResults

_STANDS_ON = {
    "wall": "a stud wall",
    "member": "a girder or solid wall",
    "joist": "joists",
    "deck": "bare slab",
    "slab": "a slab",
    "ground": "the bottom of the model",
    "nothing": "nothing",
}
_WIDEST_DRAWN = 12.0
"""Inches. A wider member that lands on a wall is drawn this wide."""


def wall_results(loads: Loads, members: MemberResults, sites: Mapping[Check, Site]) -> list[WallResult]:
    """From the bottom of the building up, numbered on each floor."""
    checks: dict[WallId, list[tuple[Check, Site]]] = defaultdict(list)
    for check, site in sites.items():
        if site.wall:
            checks[site.wall.line.id].append((check, site))
    walls = loads.framing.bearing_walls[::-1]
    ends = [wall.line.point(x) for wall in walls for x in (0, wall.line.length)]
    on_grid, counts, results = grid_references(ends, loads.framing.building.grid), Counter[str](), []
    for wall, start, stop in zip(walls, on_grid[::2], on_grid[1::2], strict=True):
        result = _wall_result(loads, wall, members)
        _add_loads_and_checks(result, loads, wall, members, checks[wall.line.id])
        counts[result.floor] += 1
        place = ", ".join(filter(None, (result.floor, " to ".join(filter(None, dict.fromkeys((start, stop)))))))
        result.name = f"Wall {counts[result.floor]}" + (f" ({place})" if place else "")
        results.append(result)
    return results


def _plf(load: Load, length: float) -> tuple[float, float]:
    return round(load.dead / max(length, 1) / PLF, 1), round(load.live / max(length, 1) / PLF, 1)


def _wall_result(loads: Loads, wall: StudWall, members: MemberResults) -> WallResult:
    line, carried = wall.line, loads.of_wall(wall.line.id)
    foot = carried.distributed(carried.total)
    spread = {name: _plf(load, line.length) for name, load in carried.spread.items() if load.known}
    return WallResult(
        name="",
        storey=next((one.member for one in wall.feet if one.post and one.post.studs), line.member).element.storey,
        start=line.point(0),
        stop=line.point(line.length),
        length=round(line.length, 2),
        depth=round(line.depth, 2),
        foot=line.foot,
        ldm_height=wall.height.value if wall.has_ldm else 0.0,
        assumed_spacing=line.spacing,
        members=tuple(map(members, line.members)),
        parts=_parts(wall, members),
        spread=spread | {"wall and LDM": (round(weight_per_inch(wall) / PLF, 1), 0.0)},
        foot_load=_plf(foot, line.length) if foot.known else None,
        stands_on=" and ".join(_STANDS_ON[on] for on, _ in Counter(one.on for one in wall.feet).most_common()),
        floor=loads.framing.floor_names.at(line.top),
        sources=sources_of(foot),
        stud_bracing=wall.bracing().value,
    )


def _parts(wall: StudWall, members: MemberResults) -> list[WallPart]:
    line = wall.line
    parts = [WallPart("track", a, b, one.body.bottom, one.body.top, members(one)) for a, b, one in line.tracks]
    for a, b, one in line.header_pieces:
        parts.append(WallPart("header", a, b, one.body.bottom, one.body.top, members(one)))
    levels = line.top, line.top + wall.height.value
    return parts + [
        WallPart("penetration", cut.start, cut.stop, *levels, members(cut.member)) for cut in wall.penetrations
    ]


def _add_loads_and_checks(
    result: WallResult, loads: Loads, wall: StudWall, members: MemberResults, checks: Sequence[tuple[Check, Site]]
) -> None:
    """Each check is listed with the post or the load that it is about, or else with the wall."""
    posts = {
        post: WallPost(
            post.x, post.flange, post.foot, *dead_and_live(load), wall.is_cripple(post), tuple(map(members, post.studs))
        )
        for post, load in zip(wall.line.posts, loads.of_wall(wall.line.id).demand_at_feet, strict=True)
    }
    landed = {one.key: _load(loads, wall, one, members) for one in sorted(wall.arrivals, key=lambda one: one.x)}
    result.posts, result.loads = list(posts.values()), list(landed.values())
    for check, site in checks:
        if isinstance(site.place, Bearing):
            load = landed[site.place.key]
            load.checks.append(check)
            if isinstance(site.case, LdmLoadCase) and (load.offset is not None or site.case.right is None):
                load.mechanism = site.case.mechanism
                load.reaches = tuple(head.x for head in wall.studs_under(load.x) if head)
        else:
            (posts[site.place] if isinstance(site.place, Post) else result).checks.append(check)


def _load(loads: Loads, wall: StudWall, arrival: Bearing, members: MemberResults) -> WallLoad:
    line, seat, post, source = wall.line, arrival.seat, arrival.post, arrival.member
    width = post.flange if post else seat_width(arrival) if seat else min(source.body.shape.size[1], _WIDEST_DRAWN)
    kind, side = "stud" if post else source.kind, line.side(seat.inward) if seat else 0
    load = WallLoad(kind, arrival.x, width, *dead_and_live(loads.demand(arrival)), members(source), side)
    load.offset, (head, _) = wall.offset(arrival), line.either_side(arrival.x)
    if line.header_at(arrival.x):
        load.mechanism = "header"
    elif head and load.offset is not None:
        cast_in = seat and wall.has_ldm and joist_position(load.offset, head.flange) == "over the support"
        if cast_in or load.offset <= head.flange + LENGTH_SLACK:
            load.mechanism, load.reaches = "bearing", (head.x,)
    return load
