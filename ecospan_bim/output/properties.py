"""The `Ecospan_Results` property set of each checked element."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import lru_cache
from numbers import Integral, Real
from typing import Any

import numpy as np

from ..model.properties import Property
from ..results import SEVERITY, Check, MemberResult, Results, Status
from ..units import System, convert, render

FORMAT = 1
_UNITS = ("in", "kip", "plf", "psf", "ksi", "deg")
_HEADINGS: dict[Status, str] = {"fail": "Fails", "warning": "Warning", "unchecked": "Not checked"}
_COUNTS: dict[Status, str] = {"pass": "Passed", "fail": "Failed", "warning": "Warnings", "unchecked": "Unchecked"}
_MOST_MESSAGES = 6
"""For each status. Beyond them the summary names only the rules."""


@lru_cache(maxsize=1 << 14, typed=True)
def _measure(prefix: str, key: str, value: str | float, system: System) -> Property | None:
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


def _measures(measures: Mapping[str, Any], system: System, prefix: str = "") -> Iterator[Property]:
    for key, value in measures.items():
        if isinstance(value, (float, str, int, np.number, np.bool_)):
            if found := _measure(prefix, key, value, system):
                yield found
        elif key == "ends" and value:
            for number, end in enumerate(value, 1):
                yield from _measures(end or {}, system, f"End{number}")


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
    return " ".join([*parts, f"Passed {passed} of {total} check{'' if total == 1 else 's'}."])


def _element(members: list[MemberResult], issues: list[str], system: System) -> list[Property]:
    whole = members[0]
    if len(members) > 1:
        whole = MemberResult("", "", "", checks=[check for member in members for check in member.checks])
    governing, utilisation = whole.governing, whole.utilisation
    assert governing is not None
    by_status: dict[Status, list[Check]] = {status: [] for status in SEVERITY}
    for check in whole.checks:
        by_status[check.finding.status].append(check)
    lead = whole if len(members) == 1 else next(member for member in members if governing in member.checks)

    properties = [Property("Status", governing.status), Property("GoverningRule", governing.rule)]
    if utilisation is not None and math.isfinite(utilisation):
        properties.append(Property("Utilisation", round(utilisation, 3), "ratio"))
    properties.append(Property("Summary", _summary(by_status, system), "text"))
    properties += [Property(name, len(by_status[status]), "integer") for status, name in _COUNTS.items()]
    if issues:
        properties.append(Property("Issues", ", ".join(dict.fromkeys(issues)), "text"))
    properties += [Property("Kind", lead.kind), Property("Format", FORMAT, "integer")]
    if len(members) > 1:
        properties.append(Property("Members", len(members), "integer"))

    # A set may hold each name only once.
    named = {found.name: found for found in properties}
    for found in _measures(lead.measures, system):
        named.setdefault(found.name, found)
    return list(named.values())


def _lines(member: MemberResult, file_index: int) -> list[int]:
    """Its line in one file, whether as itself or as a copy."""
    places = (member.file_index, member.step_id, ""), *member.copies
    return [step_id for index, step_id, _ in places if index == file_index]


def result_properties(results: Results, file_index: int) -> dict[int, list[Property]]:
    """The properties of each checked element of one file, by its STEP id.

    An element that holds several members gets all their checks, and the measurements of the one that governs.
    """
    elements: dict[int, list[MemberResult]] = defaultdict(list)
    for member in results.members:
        for step_id in _lines(member, file_index) if member.checks else ():
            elements[step_id].append(member)
    issues: dict[int, list[str]] = defaultdict(list)
    for issue in results.issues:
        if issue.state not in ("resolved", "missing"):
            for member in {*issue.members, *(check.members[0] for check in issue.checks if check.members)}:
                for step_id in _lines(member, file_index):
                    issues[step_id].append(issue.id)
    return {step_id: _element(members, issues[step_id], results.units) for step_id, members in elements.items()}
