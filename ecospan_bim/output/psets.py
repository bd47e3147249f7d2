"""The `Ecospan_Results` property set of each checked element."""

import math
from collections import defaultdict
from collections.abc import Mapping
from functools import lru_cache
from numbers import Integral, Real
from typing import Any

import numpy as np

from ..model.properties import Property
from ..results import SEVERITY, Check, MemberResult, Results, Status
from ..units import System, convert, render
from .phrases import plural
from .tables import Tables

FORMAT = 1
_UNITS = ("in", "kip", "plf", "psf", "ksi", "deg")
_TYPED_TWINS = {"area_in2": ("Area", "in2"), "slope": ("SlopeRatio", "ratio")}
"""Format 1 gives these measures as bare numbers, `AreaIn2` and `Slope`. Each is given again, with its type and unit."""
_HEADINGS: dict[Status, str] = {"fail": "Fails", "warning": "Warning", "unchecked": "Not checked"}
_COUNTS: dict[Status, str] = {"pass": "Passed", "fail": "Failed", "warning": "Warnings", "unchecked": "Unchecked"}
_PLAIN = (float, str, int, np.number, np.bool_)
_MOST_MESSAGES = 6
"""How many messages of each status the summary quotes. Of the rest, it names only the rules."""


@lru_cache(maxsize=1 << 14, typed=True)
def _measure(prefix: str, key: str, value: str | float, system: System) -> Property | None:
    """A measure as a property: `span_in` becomes `Span`, with its unit. None where it has no value."""
    stem, _, unit = key.rpartition("_")
    has_unit = bool(stem) and unit in _UNITS
    name = prefix + "".join(word[:1].upper() + word[1:] for word in (stem if has_unit else key).split("_"))
    if isinstance(value, str):
        return Property(name, value) if value else None
    if not isinstance(value, Real):
        return Property(name, bool(value), "boolean")
    if not math.isfinite(value):
        return None
    if has_unit:
        amount, unit = (float(value), unit) if unit == "in" else convert(float(value), unit, system)
        return Property(name, round(amount, 4), unit)
    if isinstance(value, bool):
        return Property(name, value, "boolean")
    return Property(name, int(value), "integer") if isinstance(value, Integral) else Property(name, value, "real")


def _measures(measures: Mapping[str, Any], system: System, prefix: str = "") -> list[Property]:
    properties = []
    for key, value in measures.items():
        if isinstance(value, _PLAIN):
            found = _measure(prefix, key, value, system)
            if found:
                properties.append(found)
            if found and key in _TYPED_TWINS:
                name, kind = _TYPED_TWINS[key]
                properties.append(Property(prefix + name, float(value), kind))
        elif key == "ends" and value:
            for number, end in enumerate(value, 1):
                properties += _measures(end or {}, system, f"End{number}")
    return properties


def _summary(by_status: Mapping[Status, list[Check]], system: System) -> str:
    passed, total = len(by_status["pass"]), sum(map(len, by_status.values()))
    parts = []
    for status, heading in _HEADINGS.items():
        if not by_status[status]:
            continue
        checks = sorted(by_status[status], key=lambda check: -(check.ratio or 0))
        messages = list(dict.fromkeys((check.rule, check.message) for check in checks))
        for rule, message in messages[:_MOST_MESSAGES]:
            parts.append(f"{heading} ({rule}): {render(message, system).rstrip('. ')}.")
        if rest := messages[_MOST_MESSAGES:]:
            parts.append(f"And {len(rest)} more: {', '.join(dict.fromkeys(rule for rule, _ in rest))}.")
    return " ".join([*parts, f"Passed {passed} of {total} {plural(total, 'check')}."])


def _outcome(member: MemberResult, system: System) -> list[Property]:
    governing, utilisation = member.governing, member.utilisation
    assert governing is not None
    by_status: dict[Status, list[Check]] = {status: [] for status in SEVERITY}
    for check in member.checks:
        by_status[check.finding.status].append(check)
    properties = [Property("Status", governing.status), Property("GoverningRule", governing.rule)]
    if utilisation is not None and math.isfinite(utilisation):
        properties.append(Property("Utilisation", round(utilisation, 3), "ratio"))
    properties.append(Property("Summary", _summary(by_status, system), "text"))
    return properties + [Property(name, len(by_status[status]), "integer") for status, name in _COUNTS.items()]


def _property_set(
    outcome: list[Property], issues: list[str], lead: MemberResult, count: int, system: System
) -> list[Property]:
    properties = [*outcome, Property("Issues", ", ".join(dict.fromkeys(issues)), "text")] if issues else outcome.copy()
    properties += [Property("Kind", lead.kind), Property("Format", FORMAT, "integer")]
    if count > 1:
        properties.append(Property("Members", count, "integer"))

    # A set may hold each name only once.
    named: dict[str, Property] = {}
    for found in (*properties, *_measures(lead.measures, system)):
        named.setdefault(found.name, found)
    return list(named.values())


def _set_of_several(members: list[MemberResult], issues: list[str], system: System) -> list[Property]:
    whole = MemberResult("", "", "", checks=list(dict.fromkeys(c for member in members for c in member.checks)))
    governing = whole.governing
    lead = next(member for member in members if governing in member.checks)
    return _property_set(_outcome(whole, system), issues, lead, len(members), system)


def _step_ids(member: MemberResult, file_index: int) -> list[int]:
    """Its STEP ids in one file, whether as itself or as a copy."""
    if not member.copies:
        return [member.step_id] if member.file_index == file_index else []
    places = (member.file_index, member.step_id, ""), *member.copies
    return [step_id for index, step_id, _ in places if index == file_index]


def _open_issues(results: Results, file_index: int) -> dict[int, list[str]]:
    issues: dict[int, list[str]] = defaultdict(list)
    for issue in results.issues:
        if issue.state not in ("resolved", "missing") and not issue.is_task:
            for member in {*issue.members, *(check.members[0] for check in issue.checks if check.members)}:
                for step_id in _step_ids(member, file_index):
                    issues[step_id].append(issue.id)
    return issues


def result_properties(results: Results, file_index: int, tables: Tables | None = None) -> dict[int, list[Property]]:
    """The properties of each checked element of one file, by its STEP id. Like elements share one list.

    An element that holds several members gets all their checks, and the measurements of the one that governs.
    """
    tables, system, issues = tables or Tables(results), results.units, _open_issues(results, file_index)
    elements: dict[int, list[int]] = defaultdict(list)
    for index, member in enumerate(results.members):
        for step_id in _step_ids(member, file_index) if member.checks else ():
            elements[step_id].append(index)
    outcomes: dict[object, list[Property]] = {}
    alike: dict[object, list[Property]] = {}

    def element(indices: list[int], issues: list[str]) -> list[Property]:
        if len(indices) > 1:
            return _set_of_several([results.members[index] for index in indices], issues, system)
        member, rating = results.members[indices[0]], tables.ratings[indices[0]]
        verdict = rating, *[check.message for check in member.checks if check.finding.status != "pass"]
        key = verdict, member.kind, tables.measures.numbers[indices[0]], *issues
        if key not in alike:
            if verdict not in outcomes:
                outcomes[verdict] = _outcome(member, system)
            alike[key] = _property_set(outcomes[verdict], issues, member, 1, system)
        return alike[key]

    return {step_id: element(indices, issues.get(step_id, [])) for step_id, indices in elements.items()}
