"""The cases of a bearing wall's studs: their ends against the LDM, and what they stand on."""

from collections.abc import Iterator
from typing import NamedTuple

from ....calc.walls.ldm.cases import StudBearingCase
from ....framing.bearings import Bearing, by_footing, misfit
from ....framing.ids import WallId
from ....framing.walls.line import Post, WallLine
from ....framing.walls.stud_wall import StudWall
from ....loads.load import total
from ...site import NO_ASSUMPTION, Site, carried, round_measure
from ..rules.support import FootCase
from .context import ASSUMED, WallContext
from .ldm_loads import on_ldm


class _StudEnd(NamedTuple):
    """A post's end against the LDM of a `wall`, over `flange` by `depth`."""

    load: float
    wall: StudWall
    flange: float
    depth: float
    level: float


def _severity(end: _StudEnd) -> tuple[bool, float]:
    ldm = end.wall.ldm(None)
    return ldm.lightweight, end.load / (ldm.fc * end.flange * end.depth)


def bearing_sites(context: WallContext) -> Iterator[Site]:
    """Whichever end of each post presses harder on an LDM."""
    line, doubts = context.line, context.carried.feet[0].doubts
    assumption = ASSUMED if line.spacing or context.wall.under_assumed_studs else NO_ASSUMPTION
    for number, post in enumerate(line.posts):
        if not (ends := list(_ends(context, number, post))):
            continue
        end = max(ends, key=_severity)
        sizes = {"flange": round_measure(end.flange, 3), "depth": round_measure(end.depth)}
        case = context.cases.make(
            StudBearingCase, ldm=end.wall.ldm(None), load=end.load, service=context.service, **sizes
        )
        site = context.site(
            case, (*post.studs[:1], line.member), post.x, post, post.studs[0].id if post.studs else None
        )
        concrete = {name: end.wall.inputs.find(f"slab.{name}").source for name in ("fc", "unit_weight")}
        yield site._replace(
            location=line.point(post.x, end.level),
            origins=context.cases.origins({**site.origins, **concrete})
            if end.wall is not context.wall
            else site.origins,
            doubts=doubts.union(*(one.wall.inputs.doubts for one in ends)),
            assumption=assumption,
        )


def _ends(context: WallContext, number: int, post: Post) -> Iterator[_StudEnd]:
    wall, line, foot = context.wall, context.line, context.wall.foot_of.get(post)
    at_top, at_foot = (area / post.depth for area in post.bearing)
    if wall.has_ldm and not line.header_at(post.x):
        load = on_ldm(context.carried.demand_at_heads[number], context.service)
        yield _StudEnd(load, wall, at_top, post.depth, line.top_at(post.x))
    if foot and isinstance(foot.target, WallId):
        lower = context.loads.framing.stud_walls[foot.target]
        if lower.concrete and not lower.line.header_at(foot.x):
            load = on_ldm(context.loads.demand(foot), context.service)
            yield _StudEnd(load, lower, at_foot, _depth_on(line, lower.line, foot, post), post.foot)


def _depth_on(upper: WallLine, lower: WallLine, foot: Bearing, post: Post) -> float:
    """How much of a post's depth stands on the LDM of the wall below."""
    if not lower.parallel(upper.direction):
        return post.depth
    astray = max(abs(lower.locate(foot.point)[1]) - upper.stud_position_slack - lower.stud_position_slack, 0)
    return min(post.depth, lower.depth, (post.depth + lower.depth) / 2 - astray)


def foot_sites(context: WallContext) -> Iterator[Site]:
    """One for each kind of thing that the wall stands on. Under a lone track, the level of its foot is a guess."""
    line = context.line
    assumption = ASSUMED if line.spacing and not line.solids else NO_ASSUMPTION
    for (on, fits), feet in by_footing(context.wall.feet).items():
        load = total(context.loads.demand(part) for foot in feet for part in foot.parts)
        case = context.cases.make(
            FootCase, on=on, short=max(foot.short for foot in feet), **carried(load), **misfit(feet)
        )
        middle = feet[len(feet) // 2]
        under = dict.fromkeys(foot.support for foot in (middle, *feet) if foot.support and (on != "wall" or not fits))
        site = context.site(case, (line.member, *under), line.posts[middle.number].x, tag=(on, fits))
        yield site._replace(location=middle.point, assumption=assumption)
