"""The object that results.json holds for each finding, member, wall and issue, and for the balance."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from ..floor_names import floor_of

if TYPE_CHECKING:
    from ...results import Change, Finding, FixesTogether, Issue, MemberResult, Reaction
    from ...results.loads import Balance, LoadTotals, SourceLoad
    from ...results.walls import WallLoad, WallPost, WallResult
    from ..tables import Rating

_KINDS_WITHOUT_LOAD_PATH = ("joist", "stud", "track")
"""A building has thousands of these, so their sources and reactions are left out to keep the file small."""
_PLAIN_ISSUE_FIELDS = (
    *("id", "number", "rule", "status", "state", "elements", "title", "fix", "description", "priority", "storey"),
    *("grid", "trade", "assignee", "due", "reason", "accepted_by", "change", "outcome"),
)


def rounded(value: float | None) -> float | None:
    """To four decimals. JSON has no infinity, so that becomes null."""
    return round(value, 4) if value is not None and math.isfinite(value) else None


def _point(point: Iterable[float]) -> list[float]:
    return [round(value, 2) for value in point]


def finding_json(finding: Finding) -> dict[str, Any]:
    record: dict[str, Any] = {
        "status": finding.status,
        "demand": rounded(finding.demand),
        "capacity": rounded(finding.capacity),
        "unit": finding.unit,
        "ratio": rounded(finding.ratio),
    }
    if not finding.compared:
        record |= {"status": "unchecked", "requirement": True}
    if finding.reported:
        record["reported"] = dict(finding.reported)
    return record


def _totals(totals: LoadTotals) -> dict[str, Any]:
    return {
        "applied_kip": rounded(totals.applied),
        "grounded_kip": rounded(totals.grounded),
        "stranded_kip": rounded(totals.stranded),
    }


def _sources(sources: Iterable[SourceLoad]) -> list[dict[str, Any]]:
    return [
        {"kind": source.kind, "floor": source.floor, "dead_kip": rounded(source.dead), "live_kip": rounded(source.live)}
        for source in sources
    ]


def balance_json(balance: Balance) -> dict[str, Any]:
    return {
        "dead": _totals(balance.dead),
        "live": _totals(balance.live),
        "sources": _sources(balance.sources),
        "doubts": list(balance.doubts),
    }


def _reaction(reaction: Reaction) -> dict[str, Any]:
    return {
        "goes_to": reaction.goes_to,
        "support": reaction.support.guid if reaction.support else None,
        "dead_kip": rounded(reaction.dead),
        "live_kip": rounded(reaction.live),
        "location_in": _point(reaction.location),
    }


def member_json(member: MemberResult, rating: Rating, file_names: Sequence[str]) -> dict[str, Any]:
    record: dict[str, Any] = {
        "guid": member.guid,
        "kind": member.kind,
        "name": member.name,
        "storey": member.storey,
        "floor": floor_of(member),
        "file": member.file,
    }
    if member.copies:
        record["also_in"] = [{"file": file_names[index], "guid": guid} for index, _, guid in member.copies]
    record |= {"status": rating.status, "utilisation": rounded(rating.utilisation), **member.measures}
    if member.kind not in _KINDS_WITHOUT_LOAD_PATH:
        if member.sources:
            record["load_sources"] = _sources(member.sources)
        if member.reactions:
            record["reactions"] = [_reaction(reaction) for reaction in member.reactions]
    return record


def _stud(post: WallPost) -> dict[str, Any]:
    record: dict[str, Any] = {
        "x_in": rounded(post.x),
        "elements": [member.guid for member in post.members],
        "dead_kip": post.dead,
        "live_kip": post.live,
    }
    if post.cripple:
        record["cripple"] = True
    return record


def _wall_load(load: WallLoad) -> dict[str, Any]:
    return {
        "kind": load.kind,
        "element": load.member.guid,
        "x_in": rounded(load.x),
        "offset_in": load.offset,
        "dead_kip": load.dead,
        "live_kip": load.live,
        "mechanism": load.mechanism,
    }


def wall_json(wall: WallResult) -> dict[str, Any]:
    dead_at_foot, live_at_foot = wall.foot_load or (None, None)
    return {
        "name": wall.name,
        "storey": wall.storey,
        "floor": floor_of(wall),
        "elements": list(dict.fromkeys(member.guid for member in wall.members)),
        "start_in": _point(wall.start),
        "stop_in": _point(wall.stop),
        "length_in": wall.length,
        "ldm_height_in": wall.ldm_height,
        "assumed_spacing_in": wall.assumed_spacing,
        "stud_bracing_in": wall.stud_bracing,
        "stands_on": wall.stands_on,
        "dead_plf": dead_at_foot,
        "live_plf": live_at_foot,
        "spread_plf": {name: {"dead": dead, "live": live} for name, (dead, live) in wall.spread.items()},
        "load_sources": _sources(wall.sources),
        "loads": [_wall_load(load) for load in wall.loads],
        "studs": [_stud(post) for post in wall.posts],
    }


def _change(change: Change) -> dict[str, Any]:
    elements = [member.guid for member in change.members]
    return {"action": change.action, "elements": elements, "name": change.name, "value": change.value}


def together_json(together: FixesTogether) -> dict[str, Any]:
    return {
        "sentence": together.sentence,
        "fixes": together.fixes,
        "cleared": [issue.id for issue in together.cleared],
        "left": [issue.id for issue in together.left],
        "conflicts": [{"issue": issue.id, "with": other.id} for issue, other in together.conflicts],
        "new": [
            {"rule": one.rule, "status": one.status, "checks": one.checks, "elements": [m.guid for m in one.members]}
            for one in together.new
        ],
    }


def _history(issue: Issue) -> dict[str, Any] | None:
    """What a later run needs to follow the issue, if it is given results.json without the BCF file."""
    topic = issue.topic
    if not topic or not issue.record:
        return None
    return {
        "record": issue.record.line,
        "created": topic.created.isoformat(),
        "notes": topic.description,
        "status": topic.status,
        "priority": topic.priority,
        "stage": topic.stage,
        "labels": topic.labels,
    }


def issue_json(issue: Issue) -> dict[str, Any]:
    return {name: getattr(issue, name) for name in _PLAIN_ISSUE_FIELDS} | {
        "checks": len(issue.checks),
        "worst": finding_json(issue.checks[0].finding) if issue.checks else None,
        "location_in": _point(issue.location) if issue.location else None,
        "changes": [_change(change) for change in issue.changes],
        "proven_together": issue.proven_together,
        "comments": [{"author": c.author, "date": c.date.isoformat(), "text": c.text} for c in issue.comments],
        "history": _history(issue),
        "merged": [
            {"id": one.id, "number": one.number, "title": one.title, "outcome": one.outcome, "record": one.record.line}
            for one in issue.merged
        ],
    }
