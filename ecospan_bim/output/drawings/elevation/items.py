"""What a wall elevation shows, parted into the figures that are drawn and the members that they stand for."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from operator import attrgetter
from typing import Any, NamedTuple

from ....results import Check, Finding, MemberResult
from ....results.walls import WallPart, WallResult
from ...floor_names import floor_of
from ...palette import Swatch, grade
from ..svg import percent
from .lanes import SCALE

STEEPEST = 0.05
WALL, LDM, FIRST_POST = 0, 1, 2
"""The items of a wall are numbered in this order, and then come its loads, its parts and its splices."""

_SECTION = re.compile(r"(?<!\d)\d{3,4}[ST]\d{3}-\d{2,3}(?!\d)")
_OF_PARTS = ("ldm.penetration", "ldm.scope")


class Verdict(NamedTuple):
    swatch: Swatch
    rating: str


class Post(NamedTuple):
    x: float
    flange: float
    dead: float | None
    live: float | None
    cripple: bool
    assumed: bool


class Load(NamedTuple):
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


class Part(NamedTuple):
    """`top` and `bottom` are in pixels under the top of the track."""

    kind: str
    start: float
    stop: float
    top: int
    bottom: int
    label: str


class Figures(NamedTuple):
    """All that the rows are drawn from, so walls with equal figures share them. Posts and loads are in order of x."""

    length: float
    ldm_height: float
    tilt: float
    spread: bool
    posts: tuple[tuple[Any, ...], ...]
    loads: tuple[tuple[Any, ...], ...]
    parts: tuple[Part, ...]
    splices: tuple[float, ...]
    verdicts: tuple[Verdict, ...]


class Items(NamedTuple):
    """For each item its name, the member that it leads to, and its checks."""

    names: list[str]
    members: list[MemberResult | None]
    checks: list[Sequence[Check]]


_X, _FINDING = attrgetter("x"), attrgetter("finding")
_LOAD = attrgetter(*Load._fields[:-1], "member.kind")


class Verdicts(dict[tuple[Finding, ...], Verdict]):
    """Items with the same findings are graded once."""

    def of(self, checks: Sequence[Check]) -> Verdict:
        if (found := self.get(key := tuple(map(_FINDING, checks)))) is None:
            swatch, utilisation = grade(checks)
            rating = swatch.mark if utilisation is None else f"{swatch.mark} {percent(utilisation)}".lstrip()
            found = self[key] = Verdict(swatch, rating)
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


def _checks(wall: WallResult, part: WallPart) -> list[Check]:
    """A member answers for more than its part here: a track for the LDM over it, a slab for all its holes."""
    if part.kind == "track":
        return [check for check in part.member.checks if not check.rule.startswith("ldm.")]
    if part.kind == "header":
        return part.member.checks
    (ax, ay, _), (bx, by, _) = wall.start, wall.stop
    along = (part.start + part.stop) / 2 / max(wall.length, 1)
    middle, reach = (ax + (bx - ax) * along, ay + (by - ay) * along), (part.stop - part.start) / 2 + 1
    found = [check for check in wall.checks if part.member in check.members] or part.member.checks
    found = [check for check in found if check.rule == "ldm.penetration"]
    return [check for check in found if not check.location or math.dist(check.location[:2], middle) <= reach]


def _parts(wall: WallResult, items: Items) -> tuple[Part, ...]:
    """The two halves of a box header hide each other, so they are one item."""
    alike: dict[object, list[WallPart]] = {}
    for part in wall.parts:
        alike.setdefault((part.kind, round(part.start), round(part.stop), round(part.top)), []).append(part)
    parts = []
    for group in alike.values():
        part, name = group[0], " + ".join([each.member.name or each.kind for each in group])
        label = " + ".join(dict.fromkeys(_SECTION.findall(name))) or name
        label = label if label.lower().startswith(part.kind) else f"{part.kind.capitalize()} {label}"
        parts.append(Part(part.kind, part.start, part.stop, *_levels(wall, part), label))
        _add(items, name, part.member, [check for each in group for check in _checks(wall, each)])
    return tuple(parts)


def _splices(wall: WallResult, items: Items) -> tuple[float, ...]:
    tracks = sorted((part for part in wall.parts if part.kind == "track"), key=attrgetter("start"))
    pairs = [(one, two) for one, two in pairwise(tracks) if two.start - one.stop < 6]
    for one, two in pairs:
        _add(items, f"Splice of {one.member.name} and {two.member.name}", two.member, ())
    return tuple([(one.stop + two.start) / 2 for one, two in pairs])


def _add(items: Items, name: str, member: MemberResult, checks: Sequence[Check]) -> None:
    items.names.append(name)
    items.members.append(member)
    items.checks.append(checks)


def itemise(wall: WallResult, verdicts: Verdicts) -> tuple[Figures, Items]:
    posts, loads, whole = sorted(wall.posts, key=_X), sorted(wall.loads, key=_X), next(iter(wall.members), None)
    floor = floor_of(wall)
    name = ", ".join(filter(None, (wall.name, "" if floor in wall.name else floor))) or "Wall"
    studs = [" + ".join([member.name or "stud" for member in post.members]) or "Assumed stud" for post in posts]
    of_ldm = [check for check in wall.checks if check.rule.startswith("ldm.") and check.rule not in _OF_PARTS]
    items = Items(
        [name, "Concrete LDM", *studs, *[load.member.name or load.kind for load in loads]],
        [whole, whole, *[post.members[0] if post.members else whole for post in posts], *[o.member for o in loads]],
        [wall.checks, of_ldm, *[post.checks for post in posts], *[load.checks for load in loads]],
    )
    figures = Figures(
        wall.length,
        wall.ldm_height,
        round(max(-STEEPEST, min(slope(wall), STEEPEST)), 3),
        bool(wall.spread),
        tuple([(post.x, post.flange, post.dead, post.live, post.cripple, not post.members) for post in posts]),
        tuple(map(_LOAD, loads)),
        _parts(wall, items),
        _splices(wall, items),
        tuple(map(verdicts.of, items.checks)),
    )
    return figures, items
