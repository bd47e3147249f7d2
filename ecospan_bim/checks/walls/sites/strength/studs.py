"""The case of each bearing stud, and of each ply of a pack."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from .....calc.sections.cold_formed import ColdFormed
from .....calc.walls.aisi.stud import StudCase
from .....framing.inputs import MemberInputs
from .....loads.plies import by_area, full_plies, ply_loads
from .....model.members import Stud
from .....settings import Sourced
from ....reported_load import LOAD_PATH
from ....site import NO_ASSUMPTION, Assumption, Site
from ..context import ASSUMED, WallContext
from .steel import with_modelled, yield_stress

_SINGLE_JAMBS = Assumption("The studs are not modelled, so each jamb is taken as a single stud.")
_WHOLE_PLIES = 0.1
"""A solid whose width is within this many flanges of two or more stands for so many studs."""
_SHORTEST, _TALLEST = 1.0, 1200.0
"""Inches. A height outside these is taken as the nearer of them, which changes no result."""


class _Demand(NamedTuple):
    """What one stud takes, in kips and inches."""

    dead: float
    live: float
    dead_moment: float
    live_moment: float
    width: float

    def times(self, share: float) -> "_Demand":
        return _Demand(*(value * share for value in self))


def stud_sites(context: WallContext) -> Iterator[Site]:
    line, carried, widths = context.line, context.carried, _widths(context)
    if line.spacing:
        yield from _assumed_sites(context, widths)
        return
    maker = _CaseMaker(context)
    assumption = ASSUMED if context.wall.under_assumed_studs else NO_ASSUMPTION
    for number, post in enumerate(line.posts):
        bent = by_area(full_plies(line, post)) if len(post.studs) > 1 else dict.fromkeys(post.studs, 1.0)
        for stud, load in ply_loads(line, carried, number).items():
            if not isinstance(stud, Stud):
                continue
            bending = (value * bent.get(stud, 0.0) for value in (*carried.moments[number], widths[number]))
            inputs = context.loads.framing.resolver.of_piece(stud, context.wall.inputs)
            section = inputs.find("walls.stud", Sourced(stud.section, stud.section_source) if stud.section else None)
            demand = _Demand(load.dead, load.live, *bending).times(1 / _plies_in(stud, section.value))
            case, origins = maker.case(inputs, section, stud.body.shape.size[2], demand, stud)
            doubts, label = load.doubts | inputs.doubts, (line.id, stud.id)
            site = Site(
                case, (stud, line.member), stud.body.centre, origins, doubts, assumption, post, context.wall, label
            )
            yield from with_modelled(site, stud.section if section.given and inputs.is_general("walls.stud") else None)


def _plies_in(stud: Stud, section: ColdFormed | None) -> int:
    """A pack may be drawn as one solid."""
    flanges = stud.flange / section.flange if section else 1.0
    return max(round(flanges), 1) if abs(flanges - round(flanges)) < _WHOLE_PLIES else 1


def _widths(context: WallContext) -> list[float]:
    """The length of wall whose pressure each post takes. Full studs share all of it, so a jamb has half its opening."""
    line = context.line
    widths = [0.0 if post.jack else b - a for post, (a, b) in zip(line.posts, pairwise(line.edges), strict=True)]
    full = [i for i, post in enumerate(line.posts) if not post.jack and not context.wall.is_cripple(post)]
    between = ((line.posts[a].x + line.posts[b].x) / 2 for a, b in pairwise(full))
    for number, (a, b) in zip(full, pairwise([line.edges[0], *between, line.edges[-1]]), strict=False):
        widths[number] = b - a
    return widths


def _assumed_sites(context: WallContext, widths: Sequence[float]) -> Iterator[Site]:
    """One for the wall's studs, and one for its jambs, each with the greatest load, moment and width of any."""
    wall, line, carried = context.wall, context.line, context.carried
    section = wall.inputs.find("walls.stud")
    cripples = {number for number, post in enumerate(line.posts) if wall.is_cripple(post)}
    full = [number for number in range(len(line.posts)) if number not in cripples]
    jambs = [number for number in full if section.value and cripples & {number - 1, number + 1}]
    for numbers, assumption in (([one for one in full if one not in jambs], ASSUMED), (jambs, _SINGLE_JAMBS)):
        if not numbers:
            continue
        heaviest = max(numbers, key=lambda number: round(carried.demand_at_feet[number].service, 3))
        post, load = line.posts[heaviest], carried.demand_at_feet[heaviest]
        moments = max((carried.moments[number] for number in numbers), key=lambda pair: abs(sum(pair)))
        demand = _Demand(load.dead, load.live, *moments, max(widths[number] for number in numbers))
        case, origins = _CaseMaker(context).case(wall.inputs, section, line.top - post.foot, demand)
        site = context.site(case, (line.member,), post.x, tag=assumption.text)
        yield site._replace(origins=origins, doubts=load.doubts, assumption=assumption)


class _CaseMaker:
    """Looks up what a wall's studs share once, and rounds what they take, so that like studs have one case."""

    def __init__(self, context: WallContext) -> None:
        self._context = context
        self._given: dict[tuple[object, ...], tuple[dict[str, object], Mapping[str, str]]] = {}

    def case(
        self, inputs: MemberInputs, section: Sourced, height: float, demand: _Demand, stud: Stud | None = None
    ) -> tuple[StudCase, Mapping[str, str]]:
        if (key := (inputs, section, stud and stud.grade)) not in self._given:
            self._given[key] = self._look_up(inputs, section, stud)
        given, origins = self._given[key]
        way = -1 if demand.dead_moment < 0 else 1  # Mirrored studs are alike.
        case = self._context.cases.make(
            StudCase,
            **given,
            height=round(min(max(height, _SHORTEST), _TALLEST), 1),
            dead=round(max(demand.dead, 0.0), 2),
            live=round(max(demand.live, 0.0), 2),
            dead_moment=round(way * demand.dead_moment, 1) + 0.0,
            live_moment=round(way * demand.live_moment, 1) + 0.0,
            width=float(round(demand.width)),
        )
        return case, origins

    def _look_up(
        self, inputs: MemberInputs, section: Sourced, stud: Stud | None
    ) -> tuple[dict[str, object], Mapping[str, str]]:
        wall = self._context.wall
        found = {
            "section": section,
            "bracing": wall.bracing(inputs),
            "lateral": inputs.find("walls.lateral_load"),
            "fy": yield_stress(inputs.find("walls.stud_fy"), section, stud),
            "punched": inputs.find("walls.punched"),
        }
        origins = {name: one.source for name, one in found.items()}
        origins |= dict.fromkeys(("dead", "live", "dead_moment", "live_moment"), LOAD_PATH)
        origins["height"] = "measured"
        origins["width"] = inputs.find("walls.stud_spacing").source if wall.line.spacing else "measured"
        return {name: one.value for name, one in found.items()}, self._context.cases.origins(origins)
