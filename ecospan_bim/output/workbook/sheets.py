"""report.xlsx: the summary, the issues, the members and the walls, and then what the order needs."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

from ...checks.catalogue import RULES
from ...results import Issue, MemberResult, Results, Status, worst
from ...results.walls import WallResult
from ...units import System, convert
from ...version import VERSION
from ..phrases import headline, recognised
from ..tables import Rating, Tables
from .columns import STATUS, WRAPPED, measure, number, prose
from .order import checklist_sheet, quantities_sheet, schedule_sheet
from .xlsx import HEADER, Column, Sheet, Style, Styled, xlsx_bytes

_STATUSES: tuple[Status, ...] = ("fail", "warning", "unchecked", "pass")
_BOLD = Style(bold=True)
_NO_ENDS: tuple[dict[str, Any], ...] = ({}, {})


def workbook_bytes(results: Results, tables: Tables | None = None) -> bytes:
    members = _members(results, tables or Tables(results))
    order = (sheet(results) for sheet in (schedule_sheet, checklist_sheet, quantities_sheet))
    return xlsx_bytes([_summary(results), _issues(results), members, _walls(results), *order])


def _summary(results: Results) -> Sheet:
    columns = [Column("", 28), prose("", 95), *(number("") for _ in range(len(_STATUSES) + 1))]
    return Sheet("Summary", columns, _summary_rows(results), table=False)


def _summary_rows(results: Results) -> Iterator[Sequence[Any]]:
    def heading(left: str, middle: str = "", *counts: str) -> list[Styled]:
        right = (Styled(title, HEADER._replace(align="right")) for title in (*counts, *[""] * (5 - len(counts))))
        return [Styled(left, HEADER), Styled(middle, HEADER), *right]

    yield Styled("Verdict", _BOLD), Styled(headline(results), Style(wrap=True, bold=True, fill=results.verdict))
    facts = {
        "Models": ", ".join(file.name for file in results.files),
        "Checked": f"{results.created:%Y-%m-%d %H:%M} UTC, by ecospan-bim {VERSION}",
        "Recognised": recognised(results),
        "Set aside": ", ".join(f"{what} ({count})" for what, count in results.set_aside.items()),
        "How to read it": "An empty cell is not known, or does not apply. This is an aid to the engineer of record, "
        "and the manufacturer designs the joists.",
    }
    yield from ((Styled(label, _BOLD), text) for label, text in facts.items() if text)
    yield from ((), heading("Checks by rule", "What it finds", *(s.capitalize() for s in _STATUSES), "All"))
    for rule, counts in results.counts.items():
        cells = (Styled(counts[s], Style(0, fill=s if counts[s] and s != "pass" else "")) for s in _STATUSES)
        yield rule, RULES[rule].title if rule in RULES else "", *cells, counts.total()
    totals = results.totals
    yield [Styled(cell, Style(0, bold=True)) for cell in ("All", "", *(totals[s] for s in _STATUSES), totals.total())]
    if results.gaps:
        yield from ((), heading("Unchecked", "Why", "Checks"))
        yield from ((rule, reason, count) for rule, count, reason in results.gaps)
    for title, lines in (("Assumptions", results.assumptions), ("Left to the engineer", results.left_to_engineer)):
        if lines:
            yield from ((), heading(title), *((None, line) for line in lines))


def _issues(results: Results) -> Sheet:
    system = results.units
    columns = [
        *(Column("Id", 10), prose("Title", 52), STATUS, Column("State", 10), Column("Priority", 10)),
        *(Column("Rule", 24), prose("Storey", 13), prose("Grid", 12), Column("Trade", 20), Column("Assignee", 20)),
        *(Column("Due date", 12), number("Checks"), number("Worst demand", 2), number("Limit", 2), Column("Unit", 8)),
        *(number("Ratio", 2, 9), Column("Elements", 36), Column("GlobalIds", 26)),
        *(measure(axis, "in", system, "ft") for axis in "XYZ"),
        *(prose("Description", 70), prose("Fix", 60)),
    ]
    return Sheet("Issues", columns, (_issue(issue, system) for issue in results.issues), frozen_columns=2)


def _due(text: str) -> date | str:
    try:
        day = date.fromisoformat(text[:10])
    except ValueError:
        return text
    return day if day.year > 1900 and text[10:11] in ("", "T") else text


def _issue(issue: Issue, system: System) -> Sequence[Any]:
    numbers: Sequence[Any] = (None,) * 4
    if issue.checks and ((check := issue.checks[0]).demand is not None or check.capacity is not None):
        scale, unit = convert(1, check.unit, system)
        numbers = *(value and value * scale for value in (check.demand, check.capacity)), unit, check.ratio
    names = {member.guid: member.name for member in issue.members}
    return (
        *(issue.id, issue.title, issue.status, issue.state, issue.priority, issue.rule, issue.storey, issue.grid),
        *(issue.trade, issue.assignee, _due(issue.due), len(issue.checks), *numbers),
        *("; ".join(names.values()), " ".join(issue.elements), *(issue.location or (None,) * 3)),
        *(issue.description, issue.fix),
    )


def _members(results: Results, tables: Tables) -> Sheet:
    system = results.units
    columns = [
        *(Column("Name", 42), Column("Kind", 12), Column("Mark", 12), Column("Storey", 13), STATUS),
        *(number("Utilisation", 2, 13), Column("Governing rule", 25), Column("Designation or section", 17)),
        *(measure("Span", "in", system, "ft"), measure("Depth", "in", system), measure("Tributary", "in", system)),
        *(measure(f"Service reaction {end}", "kip", system) for end in (1, 2)),
        *(measure(f"Stud {load} load", "kip", system) for load in ("dead", "live")),
        *(Column("GlobalId", 27), Column("File", 22), Column("Governing check", 110)),
    ]
    return Sheet("Members", columns, map(_member, results.members, tables.ratings))


def _member(member: MemberResult, rating: Rating) -> Sequence[Any]:
    check, get = member.checks[rating.governing] if member.checks else None, member.measures.get
    first, second = get("ends") or _NO_ENDS
    return (
        member.name, member.kind.replace("_", " "), get("mark"), member.storey, rating.status, rating.utilisation,
        check and check.rule, get("designation") or get("section"), get("span_in"), get("depth_in"),
        get("tributary_in"), first.get("reaction_kip"), second.get("reaction_kip"), get("dead_kip"), get("live_kip"),
        member.guid, member.file, check and check.message,
    )  # fmt: skip


def _walls(results: Results) -> Sheet:
    system = results.units
    places = 0 if system == "US" else 2
    columns = [
        *(Column("Wall", 42), Column("Storey", 13), STATUS, measure("Length", "in", system, "ft")),
        *(measure(f"{load} at foot", "plf", system, places=places) for load in ("Dead", "Live", "Total")),
        *(measure("Heaviest stud, service", "kip", system), number("Studs")),
        *(measure("Assumed stud spacing", "in", system, places=1), measure("LDM height", "in", system)),
        Column("Stands on", 26, WRAPPED),
        *(measure(f"{end} {axis}", "in", system, "ft") for end in ("Start", "End") for axis in "XY"),
        Column("GlobalId", 27),
    ]
    return Sheet("Walls", columns, map(_wall, results.walls))


def _wall(wall: WallResult) -> Sequence[Any]:
    """Studs that touch share their load."""
    dead, live, total = (*wall.foot_load, sum(wall.foot_load)) if wall.foot_load else (None,) * 3
    studs = [
        (post.dead + post.live) / max(len(post.members), 1)
        for post in wall.posts
        if post.dead is not None and post.live is not None
    ]
    checks = (
        *wall.checks,
        *(c for post in wall.posts for c in post.checks),
        *(c for w in wall.loads for c in w.checks),
    )
    return (
        *(wall.name, wall.storey, worst({check.finding.status for check in checks}), wall.length, dead, live, total),
        max(studs) if studs and len(studs) == len(wall.posts) else None,
        sum(len(post.members) for post in wall.posts) or None,
        *(wall.assumed_spacing, wall.ldm_height or None, wall.stands_on, *wall.start[:2], *wall.stop[:2]),
        wall.members[0].guid if wall.members else None,
    )
