"""One fix for a stack of walls: its studs in line through the storeys, and one size of stud for each storey.

Moving, adding or stiffening a stud changes what all the others take. So the plan is tried, and amended for what fails.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from ....calc.sections.cold_formed import ColdFormed
from ....calc.walls.aisi.stud import StudCase
from ....calc.walls.ldm.cases import LdmLoadCase, LdmSeatCase, StudBearingCase
from ....calc.walls.track import TrackCase
from ....framing.bearings import Bearing
from ....framing.ids import WallId
from ....framing.walls.stud_wall import StudWall
from ....model.edit import EditStep
from ....model.shapes.solid import Point
from ...proposals.request import FixRequest, JudgedSites, Proposals, excess
from ...proposals.steps import Proposal
from ...proposals.words import between, listed, some
from ...site import Site
from .plan import WallPlan
from .sections import stronger_sections
from .studs import FEW_STUDS

_MOST_TRIALS = 6
"""A plan that still fails after so many amendments is offered as it stands, for other changes to finish."""
_MARGIN = 1.03
"""Studs are sized for this much more than they take in a trial, since stiffer ones draw a little more."""
_WORST_STUDS = 4
"""A size is screened on so many of a wall's worst studs. The next trial checks them all."""
_MOST_PATTERNS = 2
"""So many storeys are tried in turn as the one that the others line up with."""
_ORDER = ("Stud", "flange", "", "copy")
"""The names of the steps. A stud gets its size and its place before it is copied."""
_BETWEEN_STUDS = LdmLoadCase, LdmSeatCase, TrackCase

_Stack = dict[WallId, WallPlan]
"""From the top down."""


class _Overload(NamedTuple):
    site: Site
    ratio: float


def _is_off_a_stud(site: Site) -> bool:
    return isinstance(site.case, LdmLoadCase) and site.case.source == "stud"


def _is_modelled(site: Site) -> bool:
    return site.wall is not None and not site.wall.line.spacing and not site.assumption.text


def _concerns_the_stack(site: Site) -> bool:
    return _is_modelled(site) and (_is_off_a_stud(site) or isinstance(site.case, StudCase | StudBearingCase))


def _walls(sites: Iterable[Site]) -> set[WallId]:
    return {site.wall.line.id for site in sites if site.wall}


def _is_widespread(request: FixRequest) -> bool:
    """Whether studs are too weak on several storeys, or more than a few stand off those below."""
    sites = list(filter(_concerns_the_stack, request.sites))
    weak = _walls(site for site in sites if isinstance(site.case, StudCase))
    return len(weak) > 1 or len({site.key for site in sites if _is_off_a_stud(site)}) > FEW_STUDS


def whole_stack(request: FixRequest) -> Proposals:
    """Lines the studs up if the joists allow it, and otherwise adds studs under those that are out of line."""
    for stack in _lined_up(request):
        yield _reframed(request, stack)
    if _is_widespread(request):
        yield _reframed(request, _stack(request))


def stack_for_a_few_studs(request: FixRequest) -> Proposals:
    """For a few studs, smaller changes are tried first."""
    if any(map(_concerns_the_stack, request.sites)) and not _is_widespread(request):
        yield _reframed(request, _stack(request))


def _under(wall: StudWall) -> set[WallId]:
    return {foot.target for foot in wall.feet if isinstance(foot.target, WallId)}


def _touching(wall: StudWall) -> set[WallId]:
    return _under(wall) | {key for key in wall.bearing_above if isinstance(key, WallId)}


def _stack(request: FixRequest) -> _Stack:
    """The walls with modelled studs that stand in one plane with those of the issue, above and below."""
    walls, found = request.framing.stud_walls, _walls(filter(_is_modelled, request.sites))
    reached = list(found)
    while reached:
        wall = walls[reached.pop()]
        for key in _touching(wall) - found:
            if not walls[key].line.spacing and walls[key].line.parallel(wall.line.direction):
                found.add(key)
                reached.append(key)
    return {key: WallPlan(walls[key]) for key in sorted(found, key=lambda key: (-walls[key].line.top, key))}


def _reframed(request: FixRequest, stack: _Stack) -> Proposal | None:
    """A stack that is framed and loaded like an earlier one starts from that one's plan. It has its own trial."""
    faulty = _walls(request.sites)
    likeness = tuple(
        (key in faulty, plan.framing, round(request.loads.of_wall(key).total.service)) for key, plan in stack.items()
    )
    for plan, earlier in zip(stack.values(), request.remembered.get(likeness, ()), strict=False):
        plan.added, plan.doubled, plan.section = list(earlier.added), dict(earlier.doubled), earlier.section
    _amend(request, stack, faulty)
    request.remembered.setdefault(likeness, list(stack.values()))
    steps = _steps(stack)
    return Proposal(_words(request, stack), steps, "Cold-formed framing") if steps else None


def _misses_its_joists(wall: StudWall, sites: Iterable[Site]) -> bool:
    """One joist that is off its stud is itself astray. Where most are, the wall is."""
    off = {site.place.key for site in sites if site.wall is wall and isinstance(site.place, Bearing)}
    seats = [arrival.key in off for arrival in wall.arrivals if arrival.seat]
    return 2 * sum(seats) > len(seats)


def _out_of_line(request: FixRequest, stack: _Stack) -> set[WallId]:
    """Both walls of each pair that the issue shows to be out of line with each other."""
    sites = [site for site in request.sites if _is_modelled(site) and isinstance(site.case, _BETWEEN_STUDS)]
    overloaded, found = _walls(filter(_is_off_a_stud, sites)), set()
    for key in _walls(sites):
        wall = stack[key].wall
        others = _touching(wall) - _under(wall) if key in overloaded else set()
        others |= _touching(wall) if _misses_its_joists(wall, sites) else set()
        if apart := {other for other in others & stack.keys() if not stack[key].is_in_line(stack[other])}:
            found |= {key, *apart}
    return found


def _lined_up(request: FixRequest) -> Iterator[_Stack]:
    """The pattern is the storey that most others are in line with already, and of equals the lowest."""
    walls = _stack(request)
    apart = _out_of_line(request, walls)
    rising = [key for key in reversed(walls) if key in apart]
    patterns: list[WallId] = []
    for key in sorted(rising, key=lambda key: -sum(map(walls[key].is_in_line, walls.values()))):
        if not any(walls[other].is_in_line(walls[key]) for other in patterns):
            patterns.append(key)
    for pattern in patterns[:_MOST_PATTERNS]:
        stack = _stack(request)
        moving = _with_those_in_line(stack, {key for key in apart if not stack[pattern].is_in_line(stack[key])})
        if moving and all(stack[key].line_up(stack[pattern]) for key in moving):
            yield stack


def _with_those_in_line(stack: _Stack, moving: set[WallId]) -> set[WallId]:
    """A wall that is in line with one that moves must move with it."""
    found, reached = set(moving), list(moving)
    while reached:
        plan = stack[reached.pop()]
        more = {key for key in (_touching(plan.wall) & stack.keys()) - found if plan.is_in_line(stack[key])}
        found |= more
        reached += more
    return found


def _steps(stack: _Stack) -> list[EditStep]:
    steps = (step for plan in stack.values() for step in plan.steps())
    return sorted(steps, key=lambda step: _ORDER.index(step.name))


def _overloads(judged: JudgedSites, key: WallId) -> list[_Overload]:
    """The worst first."""
    found = (
        _Overload(site, max(ratios))
        for site, judgements in judged.get(("walls", key), ())
        if (ratios := [excess(one.finding) for one in judgements if one.flagged]) and _concerns_the_stack(site)
    )
    return sorted(found, key=lambda one: -one.ratio)


def _amend(request: FixRequest, stack: _Stack, faulty: set[WallId]) -> None:
    """A wall that is not in the issue is left alone, unless the plan adds to its overloads."""
    before = {key: sum(one.ratio for one in _overloads(request.trial(()), key)) for key in stack}
    for _ in range(_MOST_TRIALS):
        judged = request.trial(_steps(stack))
        found = {key: _overloads(judged, key) for key in stack}
        found = {key: its for key, its in found.items() if key in faulty or sum(o.ratio for o in its) > before[key]}
        if _add_studs(stack, found):
            continue
        strengthened = [key for key, overloads in found.items() if _strengthen(request, stack[key], overloads)]
        if not strengthened:
            return


def _add_studs(stack: _Stack, found: Mapping[WallId, list[_Overload]]) -> bool:
    """Where a few loads overload an LDM, each gets a stud, and where more do, every stud from above does.

    A new stud is carried on down, as far as the first storey that has one there.
    """
    coming: dict[WallId, list[Point]] = defaultdict(list)
    any_added = False
    for key, plan in stack.items():
        loads = [site.location for site, _ in found.get(key, ()) if _is_off_a_stud(site) and site.location]
        if len(loads) > FEW_STUDS:
            loads = [foot for upper in stack.values() if key in _under(upper.wall) for foot in upper.feet]
        new = plan.stand_under([*loads, *coming[key]])
        any_added |= bool(new)
        for lower in _under(plan.wall):
            coming[lower] += new
    return any_added


def _strengthen(request: FixRequest, plan: WallPlan, overloads: list[_Overload]) -> bool:
    """The lightest size that is strong enough and spares the concrete. Where there is none, the studs are doubled."""
    weak = [site.case for site, _ in overloads if isinstance(site.case, StudCase) and site.case.section]
    packs = {stud.id for post in plan.wall.line.posts if post not in plan.singles for stud in post.studs}
    crushing = [
        one for one in overloads if isinstance(one.site.case, StudBearingCase) and one.site.members[0].id not in packs
    ]
    old = [plan.section] if plan.section else [one.section for one in plan.singles.values() if one.section]
    if not old or not (weak or crushing):
        return False
    strong = [one for one in stronger_sections(old, old[0].depth) if _carries(request, weak[:_WORST_STUDS], one)]
    flange = max((_MARGIN * ratio * site.place.studs[0].flange for site, ratio in crushing), default=0.0)
    new = next((one for one in strong if one.flange >= flange and (plan.can_widen or not crushing)), None)
    if new is None:
        posts = [site.place for site, _ in overloads if not _is_off_a_stud(site)]
        doubled = [post for post in posts if len(post.studs) == 1 and plan.double(post.x)]
        if doubled:
            plan.section = None
            return True
        new = strong[0] if strong and weak else plan.section
    changed, plan.section = new != plan.section, new
    return changed


def _carries(request: FixRequest, cases: Iterable[StudCase], section: ColdFormed) -> bool:
    sized = (replace(one, section=section, dead=_MARGIN * one.dead, live=_MARGIN * one.live) for one in cases)
    return all(found.status == "pass" for case in sized for _, found, _ in request.judge.case(case))


def _by_storey(request: FixRequest, stack: _Stack, what: Callable[[WallPlan], str]) -> str:
    """`600S250-97 under Level 2 and Level 3; 600S200-97 under Level 4`, from the ground up."""
    floors: dict[str, dict[str, None]] = defaultdict(dict)
    for plan in reversed(stack.values()):
        if words := what(plan):
            floors[words][request.framing.floor_names.at(plan.wall.line.top) or "the floor"] = None
    return "; ".join(f"{words} under {listed(list(names))}" for words, names in floors.items())


def _words(request: FixRequest, stack: _Stack) -> str:
    def moved(plan: WallPlan) -> str:
        return f"{some(len(plan.moves), 'stud')} by {between(plan.moves.values())}" if plan.moves else ""

    changes: dict[str, Callable[[WallPlan], str]] = {
        "Line the studs up from storey to storey: move {}.": moved,
        "Add studs in line with those above: {}.": lambda plan: str(len(plan.added) or ""),
        "Double the studs: {}.": lambda plan: str(len(plan.doubled) or ""),
        "Use one size of stud in each storey: {}.": lambda plan: plan.section.name if plan.section else "",
    }
    told = ((sentence, _by_storey(request, stack, what)) for sentence, what in changes.items())
    return " ".join(sentence.format(storeys) for sentence, storeys in told if storeys)
