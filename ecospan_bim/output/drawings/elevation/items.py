"""What a wall elevation shows, split into the figures that are drawn and the members that they stand for."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from ....results import Check, Finding, MemberResult
from ....results.walls import WallLoad, WallPart, WallPost, WallResult
from ...floor_names import floor_of
from ...palette import Swatch, grade
from ..svg import percent
from .symbols import SCALE

STEEPEST = 0.05
"""Rise over run. A steeper top is drawn at this slope, to keep a row low."""
WALL, LDM, FIRST_POST = 0, 1, 2
"""The items of a wall are numbered in this order, and then come its loads, its parts and its splices."""

_SECTION = re.compile(r"(?<!\d)\d{3,4}[ST]\d{3}-\d{2,3}(?!\d)")
_RULES_OF_PARTS = ("ldm.penetration", "ldm.scope")
"""These colour a penetration or a header, and not the whole LDM."""
_WIDEST_SPLICE = 6
"""Inches. Tracks whose ends are closer are drawn as spliced."""


class ItemGrade(NamedTuple):
    swatch: Swatch
    rating: str


class DrawnPost(NamedTuple):
    x: float
    flange: float
    dead: float | None
    live: float | None
    cripple: bool
    assumed: bool


class DrawnLoad(NamedTuple):
    x: float
    kind: str
    width: float
    dead: float | None
    live: float | None
    side: int
    offset: float | None
    mechanism: str
    reaches: tuple[float, ...]
    source: str
    """The kind of member that it comes from."""


class DrawnPart(NamedTuple):
    """`top` and `bottom` are in pixels under the top of the track."""

    kind: str
    start: float
    stop: float
    top: int
    bottom: int
    label: str


class WallFigures(NamedTuple):
    """All that the rows are drawn from, so walls with equal figures share them. Posts and loads are in order of x."""

    length: float
    ldm_height: float
    tilt: float
    spread: bool
    posts: tuple[DrawnPost, ...]
    loads: tuple[DrawnLoad, ...]
    parts: tuple[DrawnPart, ...]
    splices: tuple[float, ...]
    grades: tuple[ItemGrade, ...]


class WallItems(NamedTuple):
    """For each item its name, the member that it leads to, and its checks."""

    names: list[str]
    members: list[MemberResult | None]
    checks: list[Sequence[Check]]


_X, _FINDING = attrgetter("x"), attrgetter("finding")
_LOAD_FIELDS = attrgetter(*DrawnLoad._fields[:-1], "member.kind")


class ItemGrades(dict[tuple[Finding, ...], ItemGrade]):
    """Items with the same findings are graded once."""

    def of(self, checks: Sequence[Check]) -> ItemGrade:
        key = tuple(map(_FINDING, checks))
        found = self.get(key)
        if found is None:
            swatch, utilisation = grade(checks)
            rating = swatch.mark if utilisation is None else f"{swatch.mark} {percent(utilisation)}".lstrip()
            found = self[key] = ItemGrade(swatch, rating)
        return found


def slope(wall: WallResult) -> float:
    return (wall.stop[2] - wall.start[2]) / max(wall.length, 1)


def _levels(wall: WallResult, part: WallPart) -> tuple[int, int]:
    """A part's top and bottom. A low header is drawn higher up, to show on the shortened studs."""
    if part.kind == "track":
        return 0, 6
    top, ldm = wall.start[2] + slope(wall) * (part.start + part.stop) / 2, round(wall.ldm_height * SCALE)
    upper, depth = round((top - part.top) * SCALE), max(6, round((part.top - part.bottom) * SCALE))
    if part.kind == "penetration":
        upper = min(max(upper, -ldm), -6)
        return upper, min(upper + depth, 0)
    upper = max(-ldm - 12, min(upper, 24))
    return upper, min(upper + depth, 36)


def _penetration_checks(wall: WallResult, part: WallPart) -> list[Check]:
    """Those at this penetration, as one slab or pipe may make several."""
    (start_x, start_y, _), (stop_x, stop_y, _) = wall.start, wall.stop
    share = (part.start + part.stop) / 2 / max(wall.length, 1)
    middle = start_x + (stop_x - start_x) * share, start_y + (stop_y - start_y) * share
    reach = (part.stop - part.start) / 2 + 1
    found = [check for check in wall.checks if part.member in check.members] or part.member.checks
    found = [check for check in found if check.rule == "ldm.penetration"]
    return [check for check in found if not check.location or math.dist(check.location[:2], middle) <= reach]


def _checks(wall: WallResult, part: WallPart) -> list[Check]:
    """Those that colour a part. The LDM's checks are filed under a track, but colour the LDM."""
    if part.kind == "track":
        return [check for check in part.member.checks if not check.rule.startswith("ldm.")]
    if part.kind == "header":
        return part.member.checks
    return _penetration_checks(wall, part)


def _add_parts(wall: WallResult, items: WallItems) -> tuple[DrawnPart, ...]:
    """The two halves of a box header hide each other, so they are one item."""
    alike: dict[object, list[WallPart]] = {}
    for part in wall.parts:
        alike.setdefault((part.kind, round(part.start), round(part.stop), round(part.top)), []).append(part)
    parts = []
    for group in alike.values():
        part, name = group[0], " + ".join([each.member.name or each.kind for each in group])
        label = " + ".join(dict.fromkeys(_SECTION.findall(name))) or name
        label = label if label.lower().startswith(part.kind) else f"{part.kind.capitalize()} {label}"
        parts.append(DrawnPart(part.kind, part.start, part.stop, *_levels(wall, part), label))
        _add(items, name, part.member, [check for each in group for check in _checks(wall, each)])
    return tuple(parts)


def _add_splices(wall: WallResult, items: WallItems) -> tuple[float, ...]:
    tracks = sorted((part for part in wall.parts if part.kind == "track"), key=attrgetter("start"))
    pairs = [(one, two) for one, two in pairwise(tracks) if two.start - one.stop < _WIDEST_SPLICE]
    for one, two in pairs:
        _add(items, f"Splice of {one.member.name} and {two.member.name}", two.member, ())
    return tuple([(one.stop + two.start) / 2 for one, two in pairs])


def _add(items: WallItems, name: str, member: MemberResult | None, checks: Sequence[Check]) -> None:
    items.names.append(name)
    items.members.append(member)
    items.checks.append(checks)


def _title(wall: WallResult) -> str:
    """Its name, and its floor unless the name says that."""
    floor = floor_of(wall)
    return ", ".join(filter(None, (wall.name, "" if floor in wall.name else floor))) or "Wall"


def _post_name(post: WallPost) -> str:
    return " + ".join([member.name or "stud" for member in post.members]) or "Assumed stud"


def _first_items(wall: WallResult, posts: list[WallPost], loads: list[WallLoad]) -> WallItems:
    """The wall, its LDM, its posts and its loads. What has no member of its own leads to the wall's first."""
    whole = wall.members[0] if wall.members else None
    of_ldm = [check for check in wall.checks if check.rule.startswith("ldm.") and check.rule not in _RULES_OF_PARTS]
    items = WallItems([_title(wall), "Concrete LDM"], [whole, whole], [wall.checks, of_ldm])
    for post in posts:
        _add(items, _post_name(post), post.members[0] if post.members else whole, post.checks)
    for load in loads:
        _add(items, load.member.name or load.kind, load.member, load.checks)
    return items


def itemise(wall: WallResult, grades: ItemGrades) -> tuple[WallFigures, WallItems]:
    posts, loads = sorted(wall.posts, key=_X), sorted(wall.loads, key=_X)
    items = _first_items(wall, posts, loads)
    parts, splices = _add_parts(wall, items), _add_splices(wall, items)
    figures = WallFigures(
        length=wall.length,
        ldm_height=wall.ldm_height,
        tilt=round(max(-STEEPEST, min(slope(wall), STEEPEST)), 3),
        spread=bool(wall.spread),
        posts=tuple([DrawnPost(p.x, p.flange, p.dead, p.live, p.cripple, assumed=not p.members) for p in posts]),
        loads=tuple([DrawnLoad(*_LOAD_FIELDS(load)) for load in loads]),
        parts=parts,
        splices=splices,
        grades=tuple(map(grades.of, items.checks)),
    )
    return figures, items
