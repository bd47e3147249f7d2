"""Building the public results from an analysis, once."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

from ..analysis import Analysis
from ..checks.judge import Judgement
from ..checks.model.rules import ImplausibleCase, UnmatchedCase, UnreadableCase
from ..checks.registry import Rule
from ..checks.site import Site
from ..checks.walls.sites.context import WallContext
from ..loads.balance import ledger
from ..model.doubt import DOUBTED
from ..model.members import Member
from ..results import Check, FloorLevel, Results
from ..takeoff.order import take_off
from ..units import System, render
from .assumptions import LEFT_TO_ENGINEER, assumptions
from .load_path import add_load_path, balance
from .measures import add_measures
from .members import MemberResults
from .rolled_members import add_rolled_sizes
from .unused_inputs import unused_inputs
from .wall_members import add_checked_sizes, add_headers
from .walls import wall_results

_NAMES = re.compile("|".join(map(re.escape, ("{other}", "{last}", DOUBTED))))


class Summary(NamedTuple):
    """The results, with the way back from each check to its site, and from each member to its result."""

    results: Results
    sites: Mapping[Check, Site]
    members: MemberResults


def summarise(analysis: Analysis) -> Summary:
    framing, building, settings = analysis.framing, analysis.building, analysis.framing.settings
    members = MemberResults(framing)
    found = list(_checks(analysis, members, settings["units"]))
    sites = {check: site for check, site in found if check.finding.compared}
    results = Results(
        list(building.files),
        checks=[*sites, *_unreadable_checks(analysis, members, any_others=bool(sites)), *_settings_checks(analysis)],
        requirements=[check for check, _ in found if not check.finding.compared],
        walls=wall_results(analysis.loads, members, sites),
        storeys=list(building.storeys),
        floors=[FloorLevel(floor.name, floor.level, floor.high) for floor in framing.floor_names.floors],
        grid=list(building.grid),
        balance=balance(ledger(analysis.loads)),
        left_to_engineer=list(LEFT_TO_ENGINEER),
        set_aside=dict(building.set_aside),
        found_instead=dict(building.found_instead),
        units=settings["units"],
        author=settings["bcf.author"],
        map_coordinates=settings["bcf.map_coordinates"],
    )
    add_measures(analysis.loads, members)
    add_rolled_sizes(sites)
    add_load_path(analysis.loads, members)
    for wall in framing.bearing_walls:
        add_headers(WallContext(analysis.loads, wall, analysis.cases), members)
    add_checked_sizes((site for site, _ in analysis), members)
    results.members = members.all()
    results.schedule, results.checklist, results.quantities = take_off(analysis.loads, members, results)
    results.assumptions = assumptions(analysis.loads, results)
    return Summary(results, sites, members)


def _checks(analysis: Analysis, members: MemberResults, units: System) -> Iterator[tuple[Check, Site]]:
    rendered = cache(lambda text: render(text, units))
    for site, judgements in analysis:
        involved = tuple(map(members, site.members))
        names = {"{other}": involved[len(involved) > 1].name, "{last}": involved[-1].name}
        for judgement in judgements:
            rule, finding, _ = judgement
            message = _with_names(rendered(finding.text), names, judgement)
            check = Check(rule.name, finding, message, rule.clause, rule.loading, involved, site.location, site.origins)
            if rule.strength_of or site.pieces > 1:
                check.also_of = tuple(map(members, _also_checked(site, rule)))
            for member in (involved[0], *check.also_of):
                if finding.compared:
                    member.checks.append(check)
                else:
                    member.requirements += (check,)
            yield check, site


def _also_checked(site: Site, rule: Rule) -> list[Member]:
    """The other pieces of what is checked, and the support whose strength the rule holds."""
    carrier = [member for member in site.members if member.kind in rule.strength_of][:1]
    return [member for member in dict.fromkeys((*site.members[: site.pieces], *carrier)) if member != site.members[0]]


def _with_names(text: str, names: Mapping[str, str], judgement: Judgement) -> str:
    """In one pass, so that a member's name stays as it is, whatever it holds."""
    if "{" not in text:
        return text
    doubted = judgement.doubt.name if judgement.doubt else ""
    return _NAMES.sub(lambda match: names.get(match[0], doubted), text)


def _settings_checks(analysis: Analysis) -> Iterator[Check]:
    """The warnings about the settings themselves, which belong to no member."""
    cases = (
        *(ImplausibleCase(subject=subject, text=text) for subject, text in analysis.framing.settings.questions()),
        *(UnmatchedCase(subject=subject, text=text) for subject, text in analysis.building.unmatched),
        *(UnmatchedCase(subject=subject, text=text) for subject, text in unused_inputs(analysis.framing)),
    )
    for case in cases:
        ((rule, finding, _),) = analysis.judge.case(case)
        yield Check(rule.name, finding, finding.text, rule.clause)


def _unreadable_checks(analysis: Analysis, members: MemberResults, *, any_others: bool) -> Iterator[Check]:
    """One for each element with no usable geometry. A damaged file with nothing to check gets none of its own."""
    building = analysis.building

    def check(reason: str) -> Check:
        ((rule, finding, _),) = analysis.judge.case(UnreadableCase(reason=reason))
        return Check(rule.name, finding, render(finding.text, analysis.framing.settings["units"]), rule.clause)

    for lost in building.unreadable:
        found, member = check(f"Its geometry cannot be used: {lost.reason}."), members.unreadable(lost)
        found.members, found.location = (member,), lost.near
        member.checks.append(found)
        yield found
    for name, count in building.damage.items() if any_others else ():
        yield check(f"{name} has {count} unknown entities or broken references, which were skipped.")
