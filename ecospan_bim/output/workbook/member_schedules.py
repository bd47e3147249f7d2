"""The schedules of the members that carry the floor: studs, headers, girders and columns."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any

from ...model.grid import grid_references
from ...results import Check, MemberResult, Results
from ...results.walls import WallPost, WallResult
from ...units import System
from ..floor_names import floor_of
from .columns import STATUS, measure, number, prose, text
from .layout import SheetColumn, WorkbookSheet

_OUTCOME = [number("Utilisation", 2, 13), STATUS, text("Governing rule", 22)]
_MOST_PLACES = 8
"""Of members that are alike, the grid references of so many are listed."""


def member_schedules(results: Results) -> list[WorkbookSheet]:
    return [_studs(results), _headers(results), _girders(results), _columns(results)]


def _outcome(checks: Iterable[Check]) -> tuple[Any, ...]:
    """The utilisation, the status and the governing rule of some checks together."""
    together = MemberResult("", "", "", checks=list(checks))
    return together.utilisation, together.status, together.governing and together.governing.rule


def _loads(system: System, of: str = "") -> list[SheetColumn]:
    return [measure(f"{case} load{of}", "kip", system) for case in ("Dead", "Live")]


def _studs(results: Results) -> WorkbookSheet:
    """A row for each size of stud and of pack in each wall, with the loads of the heaviest one."""
    system = results.units
    columns = [
        text("Wall", 42),
        text("Section", 16),
        number("Plies", width=8),
        number("Count", width=9),
        measure("Height", "in", system, "ft"),
        measure("Brace at most every", "in", system, places=0),
        *_loads(system, ", heaviest"),
        *_loads(system, ", each ply"),
        *_OUTCOME,
    ]
    return WorkbookSheet("Studs", columns, (row for wall in results.walls for row in _stud_rows(wall)))


def _stud_rows(wall: WallResult) -> Iterator[Sequence[Any]]:
    alike: dict[tuple[str, int], list[WallPost]] = defaultdict(list)
    for post in wall.posts:
        sections = dict.fromkeys(stud.measures.get("section") or "unknown" for stud in post.members)
        alike[" + ".join(sections) or "not modelled", max(len(post.members), 1)].append(post)
    for (section, plies), posts in sorted(alike.items()):
        studs = [stud for post in posts for stud in post.members]
        own = [check for stud in studs for check in stud.checks]
        checks = own if studs else [*wall.checks, *(check for post in posts for check in post.checks)]
        heaviest = max(posts, key=_service_load)
        yield (
            wall.name,
            section,
            plies,
            len(posts),
            max((stud.measures.get("height_in") or 0 for stud in studs), default=wall.start[2] - wall.foot),
            wall.stud_bracing,
            heaviest.dead,
            heaviest.live,
            *(_heaviest_ply(studs) if studs else (heaviest.dead, heaviest.live)),
            *_outcome(check for check in checks if check.rule.startswith("stud.")),
        )


def _service_load(post: WallPost) -> float:
    """A load that is not known may be the heaviest."""
    return float("inf") if post.dead is None or post.live is None else post.dead + post.live


def _heaviest_ply(studs: Sequence[MemberResult]) -> tuple[float | None, float | None]:
    loads = [(stud.measures.get("dead_kip"), stud.measures.get("live_kip")) for stud in studs]
    known = [(dead, live) for dead, live in loads if dead is not None and live is not None]
    return max(known, key=sum) if len(known) == len(loads) else (None, None)


def _headers(results: Results) -> WorkbookSheet:
    """The pieces of a header share its checks, and its first piece stands for it."""
    headers = [
        member
        for member in results.members
        if member.kind == "header"
        and any(one.rule.startswith("header.") and one.members[0] is member for one in member.checks)
    ]
    sizes = {"plies": number("Plies", width=8), "span_in": measure("Span", "in", results.units, "ft")}
    return _by_floor("Headers", results, headers, sizes)


def _girders(results: Results) -> WorkbookSheet:
    sizes = {
        "span_in": measure("Span", "in", results.units, "ft"),
        "unbraced_in": measure("Unbraced length", "in", results.units, "ft"),
    }
    return _by_floor("Girders", results, _loaded(results, "girder"), sizes)


def _columns(results: Results) -> WorkbookSheet:
    sizes = {"height_in": measure("Height", "in", results.units, "ft")}
    return _by_floor("Columns", results, _loaded(results, "column"), sizes)


def _loaded(results: Results, kind: str) -> list[MemberResult]:
    """Those whose strength was looked at. Trim that carries nothing is left out."""
    members = (member for member in results.members if member.kind == kind)
    return [one for one in members if any(check.loading for check in one.checks)]


def _by_floor(
    name: str, results: Results, members: Sequence[MemberResult], sizes: dict[str, SheetColumn]
) -> WorkbookSheet:
    """From the bottom up. Members of one floor with the same section, sizes and loads share a row."""
    columns = [
        text("Floor", 16),
        text("Section", 18),
        number("Count", width=9),
        *sizes.values(),
        *_loads(results.units),
        *_OUTCOME,
        prose("At grid", 40),
    ]
    places = grid_references([one.body.centre if one.body else (0, 0, 0) for one in members], results.grid)
    alike: dict[tuple[Any, ...], list[str]] = defaultdict(list)
    for member, place in zip(members, places if members else (), strict=True):
        measured = (_rounded(member.measures.get(key)) for key in (*sizes, "dead_kip", "live_kip"))
        utilisation, *verdict = _outcome(member.checks)
        section = member.measures.get("section") or "unknown"
        alike[floor_of(member), section, *measured, _rounded(utilisation), *verdict].append(place)
    rank = {floor.name: number for number, floor in enumerate(results.floors)}
    in_order = sorted(alike, key=lambda row: (rank.get(row[0], len(rank)), row[1], -(row[-3] or 0)))
    return WorkbookSheet(
        name, columns, ((*row[:2], len(alike[row]), *row[2:], _listed(alike[row])) for row in in_order)
    )


def _rounded(value: float | None) -> Hashable:
    return None if value is None else round(value, 2)


def _listed(places: Iterable[str]) -> str:
    named = sorted(set(filter(None, places)))
    more = f" and {len(named) - _MOST_PLACES} more" if len(named) > _MOST_PLACES else ""
    return ", ".join(named[:_MOST_PLACES]) + more
