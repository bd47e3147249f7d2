"""results.json: always in inches and kips, with one member, check or issue to a line."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import islice
from json.encoder import encode_basestring_ascii as _quoted
from operator import add
from typing import TYPE_CHECKING, Any

from ...version import FORMAT, VERSION
from ..tables import Groups, Rating, Tables, dump

if TYPE_CHECKING:
    from ...results import Check, Finding, Issue, Results
    from ...results.walls import WallLoad, WallPost, WallResult

_ROWS = 500
"""In one piece of the file."""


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


def _members(results: "Results", tables: Tables) -> Iterator[str]:
    @cache
    def rated(rating: Rating) -> str:
        return _fields(status=rating.status, utilisation=rounded(rating.utilisation))

    for member, rating, measures in zip(results.members, tables.ratings, tables.measures_json, strict=True):
        identity = f'"guid":{_quoted(member.guid)},"kind":{_quoted(member.kind)},"name":{_quoted(member.name)}'
        place = _fields(storey=member.storey, file=member.file)
        if member.copies:
            copies = [{"file": results.files[index].name, "guid": guid} for index, _, guid in member.copies]
            place += f',"also_in":{dump(copies)}'
        yield f"{{{identity},{place},{rated(rating)}{',' if member.measures else ''}{measures[1:]}"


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


@lru_cache(maxsize=1 << 13, typed=True)
def _along(x: float) -> str:
    return dump(rounded(x))


@lru_cache(maxsize=1 << 13, typed=True)
def _fields(**values: float | str | None) -> str:
    """Part of an object. Spelling numbers is slow, and most repeat."""
    return dump(values)[1:-1]


def _guids(guids: Iterable[str]) -> str:
    return f'"elements":[{",".join(map(_quoted, guids))}]'


def _stud(post: "WallPost") -> str:
    load, cripple = _fields(dead_kip=post.dead, live_kip=post.live), ',"cripple":true' if post.cripple else ""
    return f'{{"x_in":{_along(post.x)},{_guids([member.guid for member in post.members])},{load}{cripple}}}'


def _load(load: "WallLoad") -> str:
    rest = _fields(offset_in=load.offset, dead_kip=load.dead, live_kip=load.live, mechanism=load.mechanism)
    return f'{{"kind":{_quoted(load.kind)},"element":{_quoted(load.member.guid)},"x_in":{_along(load.x)},{rest}}}'


def _wall(wall: "WallResult") -> str:
    dead, live = wall.foot_load or (None, None)
    whole = {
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
    }
    loads, studs = ",".join(map(_load, wall.loads)), ",".join(map(_stud, wall.posts))
    return f'{dump(whole)[:-1]},"loads":[{loads}],"studs":[{studs}]}}'


def _cases(tables: Tables) -> list[str]:
    """Each case's line, up to its elements."""
    cases, findings = tables.cases.examples, tables.findings
    found = [dump({"rule": check.rule, **finding_json(check.finding)})[:-1] for check in findings.examples]
    inputs = Groups(cases, zip(findings.numbers, [id(check.origins) for check in cases], strict=True))
    sources = [dump({"clause": check.clause, "sources": check.sources})[1:-1] for check in inputs.examples]
    parts = zip(findings.spread(found), cases, inputs.spread(sources), strict=True)
    return [f'{before},"message":{_quoted(check.message)},{after},' for before, check, after in parts]


def _place(check: "Check", repeated: set[str]) -> str:
    """The end of a check's line. Where a GlobalId is `repeated` in several files, it names each element's file."""
    elements, files = check.elements, ""
    if repeated and not repeated.isdisjoint(elements):
        owners = {member.guid: member.file for member in reversed(check.members)}
        files = f',"files":{dump([owners[guid] for guid in elements])}'
    return f"{_guids(elements)}{files}}}"


def _checks(results: "Results", tables: Tables) -> Iterator[str]:
    owners = Counter(guid for guid, _ in {(member.guid, member.file_index) for member in results.members})
    repeated = {guid for guid, count in owners.items() if count > 1}
    places = [_place(check, repeated) for check in tables.places.examples]
    return map(add, tables.cases.spread(_cases(tables)), tables.places.spread(places))


def _listed(name: str, rows: Iterable[str]) -> Iterator[str]:
    yield f',\n"{name}":[\n'
    rows, separator = iter(rows), ""
    while piece := ",\n".join(islice(rows, _ROWS)):
        yield from (separator, piece)
        separator = ",\n"
    yield "\n]"


def results_pieces(results: "Results", tables: Tables) -> Iterator[str]:
    """The text in pieces, as that of a large building runs to hundreds of megabytes."""
    head = {
        "format": FORMAT,
        "version": VERSION,
        "created": results.created.strftime("%Y-%m-%dT%H:%M:%SZ"),
        "files": [file.name for file in results.files],
        "previous": results.previous,
        "verdict": results.verdict,
        "counts": results.counts,
        "unchecked": [{"rule": rule, "count": count, "reason": reason} for rule, count, reason in results.gaps],
        "assumptions": results.assumptions,
        "left_to_engineer": results.left_to_engineer,
        "set_aside": results.set_aside,
    }
    lists = {
        "members": _members(results, tables),
        "walls": map(_wall, results.walls),
        "schedule": (dump(mark.to_json()) for mark in results.schedule),
        "checklist": (dump(form.to_json()) for form in results.checklist),
        "quantities": (dump(item.to_json()) for item in results.quantities),
        "checks": _checks(results, tables),
        "issues": (dump(_issue(issue)) for issue in results.issues),
    }
    yield "{\n" + ",\n".join(f'"{name}":{dump(value)}' for name, value in head.items())
    for name, rows in lists.items():
        yield from _listed(name, rows)
    yield "\n}\n"


def results_text(results: "Results") -> str:
    return "".join(results_pieces(results, Tables(results)))
