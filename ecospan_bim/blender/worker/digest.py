"""Results as the panel shows them: worded, and without meshes or workings, so that Blender loads them quickly."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from ...model.properties import Property
from ...model.shapes.solid import Point
from ...output.palette import Swatch, by_status, by_utilisation
from ...output.phrases import headline, recognised
from ...output.psets import result_properties
from ...output.sheet import reported
from ...output.snapshots.camera import Camera, candidates, shot_for
from ...results import SEVERITY, Check, Issue, MemberResult, Results, State, Status
from ...units import UNITS, System, render, show, show_length

_LABELS = {
    "tributary_in": "Tributary width",
    "fit_in": "Seat above support",
    "gap_in": "Clear gap",
    "reaction_kip": "Service reaction",
    "dead_kip": "Dead load at foot",
    "live_kip": "Live load at foot",
}


class CheckRow(NamedTuple):
    rule: str
    status: Status
    ratio: float | None
    message: str


class ElementRow(NamedTuple):
    """An element of the open project, with the checks of all the members that it holds, the worst first."""

    guid: str
    kind: str
    name: str
    status: Status | None
    utilisation: float | None
    measures: list[tuple[str, str]]
    """Labels and values. A label without a value is a heading."""
    checks: list[CheckRow]
    file_index: int
    """The index of its file, which the report needs to find it."""

    def swatch(self, mode: str) -> Swatch:
        return by_status(self.status) if mode == "STATUS" else by_utilisation(self.status, self.utilisation)


class FixEdit(NamedTuple):
    """One step of a fix, on elements given by STEP id.

    It sets the `Ecospan_Input` property `name` to `value`. Without a name, it moves them by that vector, in inches.
    """

    elements: list[int]
    name: str
    value: Any


class IssueRow(NamedTuple):
    id: str
    numbers: list[int]
    """Its own, and then those of the issues that it took in."""
    rule: str
    status: Status
    state: State
    title: str
    facts: str
    message: str
    fix: str
    remarks: list[str]
    floor: str
    grid: str
    elements: list[int]
    """The STEP ids of those in the open project."""
    elsewhere: str
    """How many of its elements are in each other file."""
    cameras: list[Camera]
    edits: list[FixEdit]
    by_hand: str
    """Why a proven fix cannot be applied here."""


@dataclass
class Digest:
    """Without joists there is no `verdict`, and `headline` says what was found instead."""

    verdict: Status | None
    headline: str
    sections: dict[str, list[str]]
    issues: list[IssueRow]
    elements: dict[int, ElementRow]
    properties: dict[int, list[Property]]
    timestamp: int
    notes: list[str]


def _step_ids_in_project(member: MemberResult) -> list[int]:
    """Its STEP id in the open project, whether as itself or as a copy."""
    places = (member.file_index, member.step_id, ""), *member.copies
    return [step_id for index, step_id, _ in places if index == 0]


def _measure(key: str, value: Any, system: System, names: Mapping[str, str]) -> tuple[str, str]:
    """A label and a value, in words. `names` gives each member's name by its GlobalId."""
    if isinstance(value, bool):
        value = "yes" if value else "no"
    label, text = reported(key, value, system)
    if key.endswith("_in2"):
        label, text = label.removesuffix(" in2"), show(value / UNITS["ft2"].base, "ft2", system).replace("ft2", "ft²")
    elif key.endswith("_in"):
        text = show_length(value, system)
    elif key == "slope":
        text = show(100 * value, "%") if value else "level"
    elif key == "support":
        text = names.get(value, value)
    return _LABELS.get(key, label), text.replace("cold_formed", "cold-formed")


def _measures(measures: Mapping[str, Any], system: System, names: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    for key, value in measures.items():
        if value is not None and value != "" and not isinstance(value, list | tuple | dict):
            yield _measure(key, value, system, names)
    for number, end in enumerate(measures.get("ends") or (), 1):
        yield f"End {number}", ""
        yield from _measures(end or {}, system, names)


def _element(members: list[MemberResult], system: System, names: Mapping[str, str]) -> ElementRow:
    whole = MemberResult("", "", "", checks=list(dict.fromkeys(c for member in members for c in member.checks)))
    governing = whole.governing
    lead = next((member for member in members if governing in member.checks), members[0])
    checks = sorted(whole.checks, key=lambda check: (-SEVERITY[check.status], -(check.ratio or 0)))
    rows = [CheckRow(check.rule, check.status, check.ratio, render(check.message, system)) for check in checks]
    measures = list(_measures(lead.measures, system, names))
    return ElementRow(lead.guid, lead.kind, lead.name, whole.status, whole.utilisation, measures, rows, lead.file_index)


def _cameras(issue: Issue, worst: Check | None) -> list[Camera]:
    leads = [*(worst.members if worst else ()), *issue.members]
    body = next((member.body for member in leads if member.body), None)
    location = (worst.location if worst else None) or issue.location
    spot: Point | None = location or (body.centre if body else None)
    shot = shot_for(issue.rule, leads[0].kind if leads else "", location is not None)
    return candidates(shot, spot, body) if spot else []


def _by_hand(issue: Issue, members_of: Mapping[int, list[MemberResult]]) -> str:
    """Why the fix cannot be applied here, or nothing. A fix is proven only as a whole, so none is applied in part."""
    for change in issue.changes:
        if change.action == "remodel":
            return "This fix changes a shape, so it must be modelled by hand."
        for member in change.members:
            if member.file_index or member.copies:
                return f"This fix changes {member.name}, which is in another file."
            if change.action == "move" and not {*members_of[member.step_id]} <= {*change.members}:
                return f"This fix moves only a part of {member.name}, so it must be modelled by hand."
    return ""


def _floor(issue: Issue) -> str:
    """The floor of the member that its worst check is about. An issue that is gone has only the name it had."""
    members = issue.checks[0].members if issue.checks else ()
    return members[0].floor if members and members[0].floor else issue.storey


def _remarks(issue: Issue) -> Iterator[str]:
    if issue.change:
        yield issue.change
    if issue.reason:
        yield f"Accepted: {issue.reason}"
    if issue.assignee:
        yield f"Assigned to {issue.assignee}"
    yield from (f"{comment.author}: {comment.text}" for comment in issue.comments)


def _edits(issue: Issue) -> list[FixEdit]:
    return [
        FixEdit(list(dict.fromkeys(member.step_id for member in change.members)), change.name, change.value)
        for change in issue.changes
    ]


def _issue(issue: Issue, system: System, members_of: Mapping[int, list[MemberResult]]) -> IssueRow:
    members = list(dict.fromkeys([*(member for check in issue.checks for member in check.members), *issue.members]))
    other_files = Counter(member.file for member in members if not _step_ids_in_project(member))
    by_hand = _by_hand(issue, members_of)
    return IssueRow(
        id=issue.id,
        numbers=[issue.number, *(one.number for one in issue.merged)],
        rule=issue.rule,
        status=issue.status,
        state=issue.state,
        title=render(issue.title, system),
        facts=" · ".join(filter(None, (issue.priority, issue.outcome, issue.trade, issue.rule))),
        message=render(issue.description, system),
        fix=render(issue.fix, system),
        remarks=[render(remark, system) for remark in _remarks(issue)],
        floor=_floor(issue),
        grid=issue.grid,
        elements=list(dict.fromkeys(step_id for member in members for step_id in _step_ids_in_project(member))),
        elsewhere=", ".join(f"{count} in {name}" for name, count in other_files.items()),
        cameras=_cameras(issue, issue.checks[0] if issue.checks else None),
        edits=[] if by_hand else _edits(issue),
        by_hand=by_hand,
    )


def _nothing_to_check(results: Results) -> str:
    found = ", ".join(f"{count} {name}" for name, count in results.found_instead.items()) or recognised(results)
    return (
        f"Nothing to check: no open-web joists were found. Found instead: {found or 'no building elements'}. "
        "If joists are there under other names, set their Role to joist under Input."
    )


def _sections(results: Results) -> dict[str, list[str]]:
    """What was read, left unchecked and assumed, by heading."""
    sections = {
        "Read": [", ".join(file.name for file in results.files), recognised(results)],
        "Set aside": [f"{what} ({count})" for what, count in results.set_aside.items()],
        "Unchecked": [f"{rule} ({count}): {render(reason, results.units)}" for rule, count, reason in results.gaps],
        "Assumed": [line for line in results.assumptions if line not in results.notices],
        "Left to the engineer": results.left_to_engineer,
    }
    return {heading: lines for heading, lines in sections.items() if lines}


def digest(results: Results, notes: list[str]) -> Digest:
    """The open project is the first file."""
    system, timestamp = results.units, int(results.created.timestamp())
    if not results.recognised["joist"]:
        return Digest(None, _nothing_to_check(results), {}, [], {}, {}, timestamp, notes)
    members_of: dict[int, list[MemberResult]] = {}
    for member in results.members:
        for step_id in _step_ids_in_project(member):
            members_of.setdefault(step_id, []).append(member)
    names = {member.guid: member.name for member in results.members}
    return Digest(
        results.verdict,
        headline(results),
        _sections(results),
        [_issue(issue, system, members_of) for issue in results.issues],
        {step_id: _element(members, system, names) for step_id, members in members_of.items()},
        result_properties(results, 0),
        timestamp,
        [*notes, *results.notices],
    )
