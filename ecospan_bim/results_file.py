"""results.json: always in inches and kips, with one member, check or issue to a line."""

import json
import math
from collections import Counter
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from .version import VERSION

if TYPE_CHECKING:
    from .results import Check, Finding, Issue, MemberResult, Results
    from .results_walls import WallResult

FORMAT = 1

_dump = json.JSONEncoder(separators=(",", ":"), allow_nan=False).encode


def rounded(value: float | None) -> float | None:
    return round(value, 4) if value is not None and math.isfinite(value) else None


def finding_json(finding: "Finding") -> dict[str, Any]:
    return {
        "status": finding.status,
        "demand": rounded(finding.demand),
        "capacity": rounded(finding.capacity),
        "unit": finding.unit,
        "ratio": rounded(finding.ratio),
        **({"reported": dict(finding.reported)} if finding.reported else {}),
    }


def _member(member: "MemberResult", files: list[str]) -> dict[str, Any]:
    identity = {"guid": member.guid, "kind": member.kind, "name": member.name}
    place: dict[str, Any] = {"storey": member.storey, "file": member.file}
    if member.copies:
        place["also_in"] = [{"file": files[index], "guid": guid} for index, _, guid in member.copies]
    return {**identity, **place, "status": member.status, "utilisation": rounded(member.utilisation), **member.measures}


def _issue(issue: "Issue") -> dict[str, Any]:
    names: tuple[str, ...] = (
        "id",
        "rule",
        "status",
        "state",
        "elements",
        "title",
        "fix",
        "description",
        "priority",
        "storey",
    )
    names += ("grid", "trade", "assignee", "due", "reason", "accepted_by", "change")
    changes = [
        {
            "action": one.action,
            "elements": [member.guid for member in one.members],
            "name": one.name,
            "value": one.value,
        }
        for one in issue.changes
    ]
    return {name: getattr(issue, name) for name in names} | {
        "checks": len(issue.checks),
        "worst": finding_json(issue.checks[0].finding) if issue.checks else None,
        "location_in": issue.location and [round(value, 2) for value in issue.location],
        "changes": changes,
        "comments": [{"author": c.author, "date": c.date.isoformat(), "text": c.text} for c in issue.comments],
        "history": _history(issue),
    }


def _history(issue: "Issue") -> dict[str, Any] | None:
    """What a later run needs, where it is given this file alone."""
    if not (topic := issue.topic) or not issue.record:
        return None
    given = {"status": topic.status, "priority": topic.priority, "stage": topic.stage, "labels": topic.labels}
    return {"record": issue.record.line, "created": topic.created.isoformat(), "notes": topic.description, **given}


def _wall(wall: "WallResult") -> dict[str, Any]:
    dead, live = wall.foot_load or (None, None)
    studs = [
        {"x_in": rounded(p.x), "elements": [m.guid for m in p.members], "dead_kip": p.dead, "live_kip": p.live}
        | ({"cripple": True} if p.cripple else {})
        for p in wall.posts
    ]
    loads = [
        {"kind": load.kind, "element": load.member.guid, "x_in": rounded(load.x), "offset_in": load.offset}
        | {"dead_kip": load.dead, "live_kip": load.live, "mechanism": load.mechanism}
        for load in wall.loads
    ]
    return {
        "name": wall.name,
        "storey": wall.storey,
        "elements": list(dict.fromkeys(member.guid for member in wall.members)),
        "start_in": [round(value, 2) for value in wall.start],
        "stop_in": [round(value, 2) for value in wall.stop],
        "length_in": wall.length,
        "ldm_height_in": wall.ldm_height,
        "assumed_spacing_in": wall.assumed_spacing,
        "stands_on": wall.stands_on,
        "dead_plf": dead,
        "live_plf": live,
        "spread_plf": {name: {"dead": dead, "live": live} for name, (dead, live) in wall.spread.items()},
        "loads": loads,
        "studs": studs,
    }


def _checks(checks: Iterable["Check"], repeated: set[str]) -> Iterable[str]:
    """Checks of identical cases differ only in their elements, so the rest is encoded once.

    Where a GlobalId is `repeated` in several files, the check also names the file of each element.
    """
    shared: dict[tuple[object, ...], str] = {}
    elements: dict[object, str] = {}
    for check in checks:
        if (rest := shared.get(key := (check.rule, check.finding, check.message, id(check.origins)))) is None:
            told = {"message": check.message, "clause": check.clause, "sources": check.sources}
            rest = shared[key] = _dump({"rule": check.rule, **finding_json(check.finding), **told})[:-1]
        if (about := elements.get(check.members)) is None:
            about = _dump(check.elements)
            if repeated and not repeated.isdisjoint(check.elements):
                owners = {member.guid: member.file for member in reversed(check.members)}
                about += f',"files":{_dump([owners[guid] for guid in check.elements])}'
            elements[check.members] = about
        yield f'{rest},"elements":{about}}}'


def results_text(results: "Results") -> str:
    names = [file.name for file in results.files]
    head = {
        "format": FORMAT,
        "version": VERSION,
        "created": results.created.strftime("%Y-%m-%dT%H:%M:%SZ"),
        "files": names,
        "previous": results.previous,
        "verdict": results.verdict,
        "counts": results.counts,
        "unchecked": [{"rule": rule, "count": count, "reason": reason} for rule, count, reason in results.gaps],
        "assumptions": results.assumptions,
        "left_to_engineer": results.left_to_engineer,
        "set_aside": results.set_aside,
    }
    owners = Counter(guid for guid, _ in {(member.guid, member.file_index) for member in results.members})
    repeated = {guid for guid, count in owners.items() if count > 1}
    lists = {
        "members": (_dump(_member(member, names)) for member in results.members),
        "walls": (_dump(_wall(wall)) for wall in results.walls),
        "schedule": (_dump(mark.to_json()) for mark in results.schedule),
        "checklist": (_dump(form.to_json()) for form in results.checklist),
        "quantities": (_dump(item.to_json()) for item in results.quantities),
        "checks": _checks(results.checks, repeated),
        "issues": (_dump(_issue(issue)) for issue in results.issues),
    }
    parts = [f'"{name}":{_dump(value)}' for name, value in head.items()]
    parts += [f'"{name}":[\n' + ",\n".join(rows) + "\n]" for name, rows in lists.items()]
    return "{\n" + ",\n".join(parts) + "\n}\n"
