"""The cases of a bearing wall's studs: their ends against the LDM, and what they stand on."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ....calc.walls.ldm.cases import LdmBuild, StudBearingCase
from ....framing.walls.line import Post
from ....loads.load import total
from ...site import NO_ASSUMPTION, Site, near
from ..rules.support import FootCase
from .context import ASSUMED, WallSite, carried
from .ldm_loads import on_ldm


class _End(NamedTuple):
    """A post's end against an LDM, over `flange` by `depth`."""

    load: float | None
    ldm: LdmBuild
    flange: float
    depth: float
    level: float


def _severity(end: _End) -> tuple[bool, bool, float]:
    return end.load is None, end.ldm.lightweight, (end.load or 0) / (end.ldm.fc * end.flange * end.depth)


def bearing_subjects(site: WallSite) -> Iterator[Site]:
    """Whichever end of each post presses harder on an LDM."""
    line = site.line
    caveat = ASSUMED if line.spacing or site.wall.under_assumed_studs else NO_ASSUMPTION
    for post in line.posts:
        if end := max(_ends(site, post), key=_severity, default=None):
            sizes = {"flange": near(end.flange, 3), "depth": near(end.depth)}
            case = site.cases.make(StudBearingCase, ldm=end.ldm, load=end.load, service=site.service, **sizes)
            subject = site.subject(case, (*post.studs[:1], line.member), post.x, post, caveat)
            subject.location = line.point(post.x, end.level)
            yield subject


def _ends(site: WallSite, post: Post) -> Iterator[_End]:
    wall, line, takedown = site.wall, site.line, site.path.takedown
    top, foot = (area / post.depth for area in post.bearing)
    if wall.has_ldm and not line.header_at(post.x):
        load = on_ldm(wall.design(wall.at_heads[post]), site.service)
        yield _End(load, wall.ldm(None), top, post.depth, line.top_at(post.x))
    landing = takedown.landings.get(post)
    if landing and landing.wall and (lower := takedown.walls[landing.wall]).concrete:
        x, y = lower.line.locate(landing.point)
        depth = post.depth
        if lower.line.parallel(line.direction):
            astray = max(abs(y) - line.stud_position_slack - lower.line.stud_position_slack, 0)
            depth = min(depth, lower.line.depth, (depth + lower.line.depth) / 2 - astray)
        if not lower.line.header_at(x):
            yield _End(on_ldm(wall.design(wall.passed_on(post)), site.service), lower.ldm(None), foot, depth, post.foot)


def foot_subjects(site: WallSite) -> Iterator[Site]:
    """One for each kind of thing that the wall stands on. Under a lone track, the level of its foot is a guess."""
    wall, line, landings = site.wall, site.line, site.path.takedown.landings
    caveat = ASSUMED if line.spacing and not line.solids else NO_ASSUMPTION
    groups: dict[str, list[Post]] = defaultdict(list)
    for post in line.posts:
        if not post.cripple:
            groups[landings[post].on].append(post)
    for on, posts in groups.items():
        case = site.cases.make(FootCase, on=on, **carried(total(wall.design(wall.at_feet[post]) for post in posts)))
        middle = posts[len(posts) // 2]
        under = dict.fromkeys(member for post in (middle, *posts) if (member := landings[post].member))
        subject = site.subject(case, (line.member, *under), middle.x, caveat=caveat)
        subject.location = landings[middle].point
        yield subject
