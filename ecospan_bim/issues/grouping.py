"""One cause, one issue."""

import uuid
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from ..analysis import Analysis
from ..checks.catalogue import RULES
from ..checks.registry import lead_rule
from ..framing.record import Framing
from ..model.grid import grid_reference
from ..model.index import boxes_around, clusters, overlapping
from ..results import Check, Issue
from ..summary.build import Summary
from .causes import Symptom, by_cause, cause_of, floor_of, sorted_into
from .priority import excess, priority, urgency, worst_first
from .services import run_headline
from .titles import place_words, settings_title, tell_apart, title
from .tracing.steps import trace

_NAMESPACE = uuid.UUID("6f1d0c3e-52b1-4c0a-9a57-0ec05ba9b1a1")
_SAME_FLOOR = 12
"""Inches. Each check reaches this far up and down, so checks on different floors are never near each other."""
_BOX_MARGIN, _APART_SLACK = 1, 0.3
"""Inches. Keep checks that lie exactly the greatest distance apart together, in the search and in the measure."""


def group(analysis: Analysis, summary: Summary) -> list[Issue]:
    """The issues of a building, the most pressing first."""
    framing = analysis.framing
    symptoms = _symptoms(framing, summary)
    by_rule = {one.check: name for name, found in _named(by_cause(symptoms)) for one in found}
    issues = []
    for name, found in _named(by_cause(trace(symptoms, analysis.loads))):
        issues.append(issue := _issue(name, framing, summary, found))
        former = sorted_into(found, lambda one: by_rule[one.check])
        if name in former and len(former) > 1:  # Or else a table that names this part would accept the whole.
            issue.id = str(uuid.uuid5(_NAMESPACE, f"{name} and its effects"))
        issue.former_ids = {key: tuple(one.check for one in former[key]) for key in sorted(former) if key != issue.id}
    issues += (_settings_issue(one) for one in summary.results.checks if one.status == "warning" and not one.members)
    issues.sort(key=urgency)
    tell_apart(issues, summary.results.units)
    return issues


def _symptoms(framing: Framing, summary: Summary) -> list[Symptom]:
    """Each check that fails or warns, with the cause that its own rule points to."""
    found = []
    for check, site in summary.sites.items():
        if check.status in ("fail", "warning"):
            floor, rule = floor_of(site, framing), lead_rule(check.rule)
            cause = cause_of(check, site, floor, framing)
            found.append(
                Symptom(check, site, floor, cause._replace(key=(rule, cause.key), seed=f"{rule} {cause.seed}"))
            )
    return [
        one._replace(cause=one.cause._replace(key=(one.cause.key, count))) if count else one
        for alike in by_cause(found)
        for count, part in enumerate(_near_each_other(alike))
        for one in part
    ]


def _settings_issue(check: Check) -> Issue:
    """It has no member and no place. Another implausible value is another issue, which no acceptance covers."""
    rule, subject = RULES[check.rule], str(check.finding.reported["input"])
    seed = check.message if rule.name == "model.implausible" else subject
    identifier = str(uuid.uuid5(_NAMESPACE, f"{rule.name} {seed}"))
    heading = settings_title(rule.title, subject)
    return Issue(
        identifier,
        rule.name,
        check.status,
        heading,
        check.message,
        rule.advice,
        priority=priority([check], assumed=False),
        excess=excess([check]),
        trade=rule.trade,
        checks=(check,),
    )


def _named(groups: list[list[Symptom]]) -> Iterator[tuple[str, list[Symptom]]]:
    """Each group with its id. Of those with one seed, each after the first is told apart by its own first element."""
    by_seed: dict[str, list[list[Symptom]]] = defaultdict(list)
    for found in groups:
        by_seed[min(one.cause.seed for one in found)].append(sorted(found, key=lambda one: worst_first(one.check)))
    for seed, alike in by_seed.items():
        taken: set[str] = set()
        for count, found in enumerate(sorted(alike, key=_lasting_order)):
            name = f"{seed} {_first_guid(found)}" if count else seed
            if name in taken:
                name += f" {count}"
            taken.add(name)
            yield str(uuid.uuid5(_NAMESPACE, name)), found


def _first_guid(found: list[Symptom]) -> str:
    return min(one.check.members[0].guid for one in found)


def _lasting_order(found: list[Symptom]) -> tuple[str, str, str, Sequence[float]]:
    worst = found[0]
    return _first_guid(found), worst.floor, worst.check.members[0].file, worst.check.location or ()


def _near_each_other(found: list[Symptom]) -> Iterator[list[Symptom]]:
    apart = found[0].cause.apart
    if apart is None:
        yield found
        return
    points = np.array([one.check.location for one in found])
    boxes = boxes_around(points, apart / 2 + _BOX_MARGIN, _SAME_FLOOR, _SAME_FLOOR)
    a, b = overlapping(boxes, boxes)
    close = np.hypot(*(points[a] - points[b])[:, :2].T) < apart + _APART_SLACK
    for cluster in clusters(len(found), a[close], b[close]):
        yield [found[i] for i in cluster]


def _issue(name: str, framing: Framing, summary: Summary, found: list[Symptom]) -> Issue:
    """`found` has the worst first."""
    (worst, site, floor, cause), checks = found[0], tuple(one.check for one in found)
    rule, culprit = RULES[worst.rule], summary.members(cause.member) if cause.member else None
    members = tuple(dict.fromkeys([*filter(None, [culprit]), *(m for check in checks for m in check.members)]))
    floors = {one.floor for one in found}
    named = [one.name for one in summary.results.floors if one.name in floors]
    upwards = (*named, *sorted(floors.difference(named)))
    grid = grid_reference(worst.location, framing.building.grid) if worst.location else ""
    walls = {one.site.wall.line.id for one in found if one.site.wall}
    place = place_words(upwards, grid)
    headline = cause.headline or run_headline([one.site for one in found], summary.results.units)
    return Issue(
        name,
        rule.name,
        worst.status,
        title(checks, culprit, len(walls), place, summary.results.units, headline),
        _description(found),
        rule.advice,
        priority=priority(checks, assumed=bool(site.assumption.text)),
        excess=excess(checks),
        storey=floor,
        floors=upwards,
        grid=grid,
        trade=rule.trade,
        checks=checks,
        members=members,
        location=worst.location,
    )


def _description(found: list[Symptom]) -> str:
    """The worst check's words, and then every other rule that the cause breaks."""
    (_, own), *others = sorted_into(found, lambda one: one.check.rule).items()
    text = own[0].check.message
    if len(own) > 1:
        text += f" This is the worst of {len(own)}."
    if others:
        text += f" From the same cause: {'; '.join(_other_rule(rule, alike) for rule, alike in others)}."
    return text


def _other_rule(rule: str, found: list[Symptom]) -> str:
    verb = "fails" if found[0].check.status == "fail" else "warns"
    count = sum(one.check.status == found[0].check.status for one in found)
    return f"{RULES[rule].title} ({rule} {verb}{f' at {count} places' if count > 1 else ''})"
