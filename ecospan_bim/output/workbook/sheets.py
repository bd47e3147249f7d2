"""report.xlsx: the summary, the issues, the members and the walls, and then what the order needs."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from ...results import Issue, MemberResult, Results, Status, worst
from ...results.walls import WallResult
from ...units import System, convert
from ..floor_names import filed_under, floor_of
from ..pairs import labelled_pair
from ..tables import Rating, Tables
from .columns import STATUS, measure, number, prose, text
from .layout import WorkbookSheet
from .member_schedules import member_schedules
from .order import checklist_sheet, quantities_sheet, schedule_sheet
from .summary import summary_sheet
from .xlsx import xlsx_bytes

_NO_ENDS: tuple[dict[str, Any], ...] = ({}, {})
_FIRST_SPREADSHEET_YEAR = 1901
"""Spreadsheets count days wrongly in 1900, and cannot hold an earlier date."""


def workbook_bytes(results: Results, tables: Tables | None = None) -> bytes:
    sheets = [
        summary_sheet(results),
        _issues_sheet(results),
        _members_sheet(results, tables or Tables(results)),
        _walls_sheet(results),
        schedule_sheet(results),
        *member_schedules(results),
        checklist_sheet(results),
        quantities_sheet(results),
    ]
    return xlsx_bytes(sheets)


def _issues_sheet(results: Results) -> WorkbookSheet:
    system = results.units
    columns = [
        number("No.", 0, 8),
        prose("Title", 52),
        STATUS,
        text("State", 17),
        text("Priority", 10),
        text("Rule", 24),
        prose("Floor", 13),
        prose("Grid", 12),
        text("Trade", 20),
        text("Assignee", 20),
        text("Due date", 12),
        number("Checks"),
        number("Worst value", 2),
        text("Value is", 12),
        number("Limit", 2),
        text("Limit is", 12),
        text("Unit", 8),
        number("Ratio", 2, 9),
        text("Elements", 36),
        text("GlobalIds", 26),
        *(measure(axis, "in", system, "ft") for axis in "XYZ"),
        prose("Description", 70),
        prose("Fix", 60),
        text("Took in", 14),
        text("Id", 38),
    ]
    return WorkbookSheet("Issues", columns, (_issue_row(issue, system) for issue in results.issues), frozen_columns=2)


def _due_date(written: str) -> date | str:
    """A date where the text is an ISO date or time, and otherwise the text."""
    try:
        day = date.fromisoformat(written[:10])
    except ValueError:
        return written
    return day if day.year >= _FIRST_SPREADSHEET_YEAR and written[10:11] in ("", "T") else written


def _worst_figures(issue: Issue, system: System) -> Sequence[Any]:
    """What its worst check found and the limit, each with its label, and then their unit and ratio."""
    check = issue.checks[0] if issue.checks else None
    if not check or not (pair := labelled_pair(check)):
        return (None,) * 6
    scale, unit = convert(1, check.unit, system)
    return *(cell for label, value in pair for cell in (value * scale, label)), unit, check.ratio


def _issue_row(issue: Issue, system: System) -> Sequence[Any]:
    names = {member.guid: member.name for member in issue.members}
    return (
        issue.number or None,
        issue.title,
        issue.status,
        issue.outcome,
        issue.priority,
        issue.rule,
        issue.storey,
        issue.grid,
        issue.trade,
        issue.assignee,
        _due_date(issue.due),
        len(issue.checks),
        *_worst_figures(issue, system),
        "; ".join(names.values()),
        " ".join(issue.elements),
        *(issue.location or (None, None, None)),
        issue.description,
        issue.fix,
        ", ".join(f"#{one.number}" for one in issue.merged),
        issue.id,
    )


def _members_sheet(results: Results, tables: Tables) -> WorkbookSheet:
    system = results.units
    columns = [
        text("Name", 42),
        text("Kind", 12),
        text("Mark", 12),
        text("Floor", 13),
        STATUS,
        number("Utilisation", 2, 13),
        text("Governing rule", 25),
        text("Designation or section", 17),
        measure("Span", "in", system, "ft"),
        measure("Depth", "in", system),
        measure("Tributary", "in", system),
        measure("Service reaction 1", "kip", system),
        measure("Service reaction 2", "kip", system),
        measure("Dead load", "kip", system),
        measure("Live load", "kip", system),
        text("GlobalId", 27),
        text("File", 22),
        text("Filed under", 13),
        text("Governing check", 110),
    ]
    return WorkbookSheet("Members", columns, map(_member_row, results.members, tables.ratings))


def _member_row(member: MemberResult, rating: Rating) -> Sequence[Any]:
    governing = member.checks[rating.governing] if member.checks else None
    measured = member.measures.get
    first_end, second_end = measured("ends") or _NO_ENDS
    return (
        member.name,
        member.kind.replace("_", " "),
        measured("mark"),
        floor_of(member),
        rating.status,
        rating.utilisation,
        governing and governing.rule,
        measured("designation") or measured("section"),
        measured("span_in"),
        measured("depth_in"),
        measured("tributary_in"),
        first_end.get("reaction_kip"),
        second_end.get("reaction_kip"),
        measured("dead_kip"),
        measured("live_kip"),
        member.guid,
        member.file,
        filed_under(member),
        governing and governing.message,
    )


def _walls_sheet(results: Results) -> WorkbookSheet:
    system = results.units
    places = 0 if system == "US" else 2
    columns = [
        text("Wall", 42),
        text("Floor", 13),
        STATUS,
        measure("Length", "in", system, "ft"),
        *(measure(f"{load} at foot", "plf", system, places=places) for load in ("Dead", "Live", "Total")),
        measure("Heaviest stud, service", "kip", system),
        number("Studs"),
        measure("Assumed stud spacing", "in", system, places=1),
        measure("LDM height", "in", system),
        prose("Stands on", 26),
        *(measure(f"{end} {axis}", "in", system, "ft") for end in ("Start", "End") for axis in "XY"),
        text("GlobalId", 27),
        text("Filed under", 13),
    ]
    return WorkbookSheet("Walls", columns, map(_wall_row, results.walls))


def _heaviest_stud(wall: WallResult) -> float | None:
    """Its service load, or None unless every stud's is known. Studs that touch share their load."""
    loads = []
    for post in wall.posts:
        if post.dead is None or post.live is None:
            return None
        loads.append((post.dead + post.live) / max(len(post.members), 1))
    return max(loads, default=None)


def _wall_status(wall: WallResult) -> Status:
    """The worst of the checks on the wall, on its studs and on what lands on it."""
    checks = [
        *wall.checks,
        *(check for post in wall.posts for check in post.checks),
        *(check for load in wall.loads for check in load.checks),
    ]
    return worst({check.finding.status for check in checks})


def _wall_row(wall: WallResult) -> Sequence[Any]:
    foot_loads = (*wall.foot_load, sum(wall.foot_load)) if wall.foot_load else (None, None, None)
    return (
        wall.name,
        floor_of(wall),
        _wall_status(wall),
        wall.length,
        *foot_loads,
        _heaviest_stud(wall),
        sum(len(post.members) for post in wall.posts) or None,
        wall.assumed_spacing,
        wall.ldm_height or None,
        wall.stands_on,
        *wall.start[:2],
        *wall.stop[:2],
        wall.members[0].guid if wall.members else None,
        filed_under(wall),
    )
