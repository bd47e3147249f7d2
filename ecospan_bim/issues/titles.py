"""An issue's title: the fault, the members, and the place."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence

from ..checks.catalogue import RULES
from ..results import Check, Issue, MemberResult
from ..settings.acceptances import SHORT_ID
from ..units import System, show_length
from .services import sized

_SERVICES = ("duct", "pipe")
_MAX_NAME_LENGTH = 40
"""Characters. A longer name is cut short, so that the title fits a row in a list of issues."""
_MAX_PLACE_LENGTH = 80
"""Characters, for the floors and grid lines. With the names, it keeps a title under 255."""
_NOT_FOR_TITLES = re.compile("[<>&\x00-\x1f\x7f-\x9f\ufffe\uffff]")
"""Marks that some BCF readers leave undecoded, and control characters."""


def title(
    checks: Sequence[Check], culprit: MemberResult | None, walls: int, place: str, units: System, headline: str = ""
) -> str:
    """`culprit` is the member that causes the issue. `walls` counts the stud walls that the checks were made on.

    A `headline` says the fault and its members, in place of the worst rule's title.
    """
    text = headline or _said_once(RULES[checks[0].rule].title, _members(checks, culprit, walls, units))
    return _plain(f"{text} ({_cut(place, _MAX_PLACE_LENGTH)})" if place else text)


def _said_once(fault: str, members: str) -> str:
    """`Girder deflects too much: W10X49`, with the kind of member not said again."""
    return f"{fault}: {members.removeprefix(fault.split()[0].lower() + ' ')}"


def place_words(floors: Sequence[str], grid: str) -> str:
    """`Level 2, grid B/3`, `Level 2 and Level 5` or `Level 2 to Level 6`. The floors are given from the bottom up."""
    named = [floor for floor in floors if floor]
    levels = f"{named[0]} to {named[-1]}" if len(named) > 2 else " and ".join(named)
    return ", ".join(filter(None, (levels, grid and f"grid {grid}")))


def tell_apart(issues: Sequence[Issue], units: System) -> None:
    """Titles that are alike gain their places in plan. Any that are still alike gain their short ids."""

    def in_plan(issue: Issue) -> str:
        x, y = (show_length(round(value), units) for value in issue.location[:2]) if issue.location else ("", "")
        return x and f"x {x}, y {y}"

    _add_to_like_titles(issues, in_plan)
    _add_to_like_titles(issues, lambda issue: f"id {issue.id[:SHORT_ID]}")


def _add_to_like_titles(issues: Sequence[Issue], words: Callable[[Issue], str]) -> None:
    by_title: dict[str, list[Issue]] = defaultdict(list)
    for issue in issues:
        by_title[issue.title].append(issue)
    for alike in (alike for alike in by_title.values() if len(set(map(words, alike))) > 1):
        for issue in filter(words, alike):
            has_place = bool(issue.storey or issue.grid)
            issue.title = f"{issue.title[:-1]}, {words(issue)})" if has_place else f"{issue.title} ({words(issue)})"


def _members(checks: Sequence[Check], culprit: MemberResult | None, walls: int, units: System) -> str:
    checked = list(dict.fromkeys(check.members[0] for check in checks))
    if walls:
        return _at_stud_walls(checked, culprit, walls, units)
    on_top = any(check.rule == "joist.added-load" and culprit in check.members[1:] for check in checks)
    return _with_culprit(checked, culprit, "under" if on_top else "on", units)


def settings_title(fault: str, setting: str) -> str:
    return _plain(f"{fault}: {setting if len(setting) <= 2 * _MAX_NAME_LENGTH else _short_name(setting)}")


def _plain(text: str) -> str:
    return " ".join(_NOT_FOR_TITLES.sub(" ", text).split())


def _at_stud_walls(checked: Sequence[MemberResult], culprit: MemberResult | None, count: int, units: System) -> str:
    """Such as `3 joists on a stud wall`. A duct or a pipe that causes the issue is named alone."""
    if culprit and culprit.kind in _SERVICES:
        return _describe([culprit], units)
    walls = "a stud wall" if count == 1 else f"{count} stud walls"
    others = [member for member in checked if member.kind not in ("track", "wall")]
    way = "in" if all(member.kind in ("stud", "header") for member in others) else "on"
    return f"{_describe(others, units)} {way} {walls}" if others else walls


def _with_culprit(checked: Sequence[MemberResult], culprit: MemberResult | None, way: str, units: System) -> str:
    """Such as `3 joists on girder W18X50`."""
    if not culprit or culprit in checked:
        return _describe(checked, units)
    preposition = "at" if culprit.kind in (*_SERVICES, "slab") else way
    return f"{_describe(checked, units)} {preposition} {_describe([culprit], units)}"


def _describe(members: Sequence[MemberResult], units: System) -> str:
    """Several members are counted. One duct or pipe is given by its size, and any other member by its name."""
    kinds = {member.kind.replace("_", " ") for member in members}
    kind = kinds.pop() if len(kinds) == 1 else "member"
    if len(members) > 1:
        return f"{len(members)} {kind}s"
    member = members[0]
    if kind in _SERVICES and "width_in" in member.measures:
        shape, width, height = (member.measures[key] for key in ("shape", "width_in", "height_in"))
        return sized(kind, shape, width, height, units)
    name = _short_name(member.name)
    return name if kind in name.lower() else f"{kind} {name}"


def _short_name(name: str) -> str:
    """Of a name in Revit's form `Family:Type:id`, only the type is kept."""
    parts = name.split(":")
    if len(parts) > 2 and parts[-1].strip().isdigit():
        name = parts[-2]
    return _cut(name, _MAX_NAME_LENGTH)


def _cut(text: str, length: int) -> str:
    return text if len(text) <= length else f"{text[: length - 1]}…"
