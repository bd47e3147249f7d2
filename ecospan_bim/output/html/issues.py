"""What the templates show of each issue. Its card reads without JavaScript."""

import base64
import json
from collections.abc import Hashable, Iterator
from itertools import combinations
from typing import Any

from ...results import PRIORITIES, Check, Issue, MemberResult, Results
from ...units import System, render, show, show_length
from ..drawings.seat.section import seat_section_svg
from ..drawings.svg import percent
from ..pairs import labelled_pair
from ..phrases import counted, is_open
from ..snapshots.camera import HEIGHT, WIDTH
from ..snapshots.snapshot import Scene
from .links import issue_link, label, link

PICTURE_BYTES = 5_000_000
"""The most pressing issues get their pictures until these run out. The BCF file has them all."""
_MOST_ELEMENTS = 30
"""How many of its elements a card lists."""
_MOST_RELATED = 6
"""How many related issues a card links to."""
_NO_PATH = 1e9
"""The ratio by which a load with no path is sorted, so that it comes before any that is measured."""
_FILTERS = {
    "status": "Status",
    "state": "State",
    "priority": "Priority",
    "rule": "Rule",
    "storey": "Floor",
    "trade": "Trade",
}
"""The label of each field of `Issue` that cards can be filtered by. Links into the report use the field's name."""
_ALWAYS_OFFERED = {"status": ("fail", "warning"), "state": ("open",)}
_OPTION_WORDS = {"active": "Still open or reopened"}
_OPTION_ORDER = (
    "fail",
    "warning",
    "unchecked",
    "open",
    "new",
    "active",
    "accepted",
    "resolved",
    "missing",
    *PRIORITIES,
)


def _member_pairs(issue: Issue) -> set[Hashable]:
    """Each two members that one of its checks is on, or the member of a check that has only one."""
    pairs: set[Hashable] = set()
    for check in issue.checks:
        members = set(check.members)
        pairs.update(map(frozenset, combinations(members, 1 if len(members) == 1 else 2)))
    return pairs


def _fix_key(issue: Issue) -> Hashable:
    return tuple((c.action, frozenset(c.members), c.name, repr(c.value)) for c in issue.changes)


def related(issues: list[Issue]) -> list[list[int]]:
    """For each issue, the indices of those that its card links to.

    They share its proven fix, or are of another rule and have a check on the same two members, or the same one alone.
    """
    pairs, fixes = list(map(_member_pairs, issues)), list(map(_fix_key, issues))
    sharing: dict[Hashable, list[int]] = {}
    for index in range(len(issues)):
        for key in (*pairs[index], fixes[index]):
            sharing.setdefault(key, []).append(index)
    found = []
    for index, issue in enumerate(issues):
        others = {other for pair in pairs[index] for other in sharing[pair] if issues[other].rule != issue.rule}
        if issue.changes:
            others.update(sharing[fixes[index]])
        found.append(sorted(others - {index}))
    return found


def _numbers(check: Check, system: System) -> dict[str, str] | None:
    """A load effect is led by its percentage of the limit, and a dimension by how much it misses."""

    def worded(value: float) -> str:
        is_dimension = check.unit == "in" and not check.loading
        return show_length(value, system) if is_dimension else show(value, check.unit, system)

    if check.demand is None or check.capacity is None:
        return None
    pair = ", ".join(f"{name} {worded(value)}" for name, value in labelled_pair(check) or ())
    numbers = {"pair": pair, "percent": "", "miss": ""}
    if check.loading and check.ratio:
        numbers["percent"] = percent(check.ratio)
    elif check.demand > check.capacity:
        numbers["miss"] = worded(check.demand - check.capacity)
    return numbers


def _element(guid: str, member: MemberResult | None) -> dict[str, Any]:
    if not member:
        return {"guid": guid, "kind": "", "member": None}
    place = {"member": guid}
    if member.file_index:
        place["file"] = str(member.file_index)
    kind = member.kind.replace("_", " ").capitalize()
    return {"guid": guid, "kind": kind, "member": link(member.name or guid, **place)}


def _facts(issue: Issue, compared: bool) -> dict[str, Any]:
    """The line under its title. An open issue shows its state only if there was an earlier run."""
    facts = [f"{issue.priority} priority", issue.trade, issue.rule]
    if issue.assignee:
        facts.append(f"Assigned to {issue.assignee}")
    if issue.due:
        facts.append(f"Due {issue.due[:10]}")
    if issue.merged:
        facts.append("Took in " + ", ".join(f"#{one.number}" for one in issue.merged))
    return {
        "status": is_open(issue) and label(issue.status),
        "state": (compared or not is_open(issue)) and label(issue.state) | {"word": issue.outcome.capitalize()},
        "facts": list(filter(None, facts)),
    }


def _remarks(issue: Issue, system: System) -> dict[str, Any]:
    acceptance = {"by": issue.accepted_by, "reason": issue.reason or "No reason was given."}
    return {
        "description": render(issue.description, system),
        "change": issue.change,
        "accepted": issue.state == "accepted" and acceptance,
        "fix": render(issue.fix, system) if issue.checks else "",
        "proven": bool(issue.changes),
        "kind_of_advice": "To do" if issue.is_task else "Advice, not proven",
    }


def _details(issue: Issue) -> dict[str, Any]:
    """What is folded away: its elements, and what people have said."""
    guids, members = issue.elements, {member.guid: member for member in reversed(issue.members)}
    unlisted = len(guids) - _MOST_ELEMENTS
    counts = {"element": len(guids), "check": len(issue.checks), "comment": len(issue.comments)}
    return {
        "contents": ", ".join(counted(count, noun) for noun, count in counts.items() if count) or "Details",
        "has_comments": bool(issue.comments),
        "comments": [{"author": c.author, "date": f"{c.date:%Y-%m-%d}", "text": c.text} for c in issue.comments],
        "unplaced": [{"rule": one.rule, "message": one.message} for one in issue.checks if not one.members],
        "has_elements": bool(guids),
        "elements": [_element(guid, members.get(guid)) for guid in guids[:_MOST_ELEMENTS]],
        "more_elements": unlisted > 0 and link(f"And {unlisted:,} more", "members", issue=issue.id),
        "clause": issue.checks[0].clause if issue.checks else "",
    }


def _pictures(results: Results, scene: Scene) -> Iterator[dict[str, Any] | None]:
    """One for each issue. A resolved or missing issue has nothing left to show."""
    spent = 0
    for issue in results.issues:
        if not issue.checks:
            yield None
            continue
        png = scene.view(issue).png
        spent += len(png)
        encoded = base64.b64encode(png).decode() if spent <= PICTURE_BYTES else ""
        yield {"png": encoded, "width": WIDTH, "height": HEIGHT}


def _seat_section(issue: Issue, scene: Scene, system: System) -> str:
    if not issue.checks or not issue.rule.startswith(("seat.", "flush.")):
        return ""
    view = scene.view(issue)
    return seat_section_svg(issue.checks[0], system, (*view.shown, *view.hidden))


def _related_links(others: list[int], issues: list[Issue]) -> dict[str, Any] | None:
    if not others:
        return None
    unlisted = len(others) - _MOST_RELATED
    links = [issue_link(other + 1, issues[other]) for other in others[:_MOST_RELATED]]
    return {"links": links, "unlisted": unlisted > 0 and counted(unlisted, "other")}


def _found_under(issue: Issue, name: str) -> list[str]:
    """An issue is found under each of its rules and floors."""
    several = {"rule": issue.rules, "storey": issue.floors}
    return list(several.get(name) or [getattr(issue, name)])


def _sort_keys(issue: Issue) -> list[dict[str, str]]:
    """What the scripts filter and sort cards by."""
    keys = {name: getattr(issue, name) for name in _FILTERS} | {"ratio": f"{min(issue.excess, _NO_PATH):.4f}"}
    keys["found"] = json.dumps({name: _found_under(issue, name) for name in _FILTERS})
    return [{"name": name, "value": value} for name, value in keys.items()]


def issue_cards(results: Results, scene: Scene) -> list[dict[str, Any]]:
    issues, system = results.issues, results.units
    parts = zip(issues, _pictures(results, scene), related(issues), strict=True)
    return [
        {
            "id": issue.id,
            "sort_keys": _sort_keys(issue),
            "picture": picture,
            "numbers": _numbers(issue.checks[0], system) if issue.checks else None,
            "related": _related_links(others, issues),
            "section": _seat_section(issue, scene, system),
            **issue_link(number, issue),
            **_facts(issue, compared=bool(results.previous)),
            **_remarks(issue, system),
            **_details(issue),
        }
        for number, (issue, picture, others) in enumerate(parts, 1)
    ]


def _options(name: str, results: Results) -> list[dict[str, str]]:
    """Floors run from the bottom up. Values that have no order of their own go by the alphabet."""
    order = [floor.name for floor in results.floors] if name == "storey" else _OPTION_ORDER
    rank = {value: index for index, value in enumerate(order)}
    found = (value for issue in results.issues for value in _found_under(issue, name))
    values = {*_ALWAYS_OFFERED.get(name, ()), *found} - {""}
    return [
        {"value": value, "words": _OPTION_WORDS.get(value, value.capitalize()) if name in _ALWAYS_OFFERED else value}
        for value in sorted(values, key=lambda value: (rank.get(value, len(rank)), value))
    ]


def issue_filters(results: Results) -> list[dict[str, Any]]:
    return [{"name": name, "label": words, "options": _options(name, results)} for name, words in _FILTERS.items()]
