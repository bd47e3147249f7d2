"""The sentences over a wall elevation."""

from collections.abc import Iterator

from ....model.shapes.solid import Point
from ....results import SEVERITY
from ....results.walls import WallResult
from ....units import System, convert
from ...palette import STATUSES
from ..svg import figure, length
from .items import STEEPEST, slope


def _line_load(dead: float, live: float, units: System) -> str:
    return f"{figure(dead, 'plf', units)} + {figure(live, 'plf', units)} {convert(0, 'plf', units)[1]}"


def _plan_position(point: Point, units: System) -> str:
    return ", ".join(f"{convert(inches / 12, 'ft', units)[0]:z.1f}" for inches in point[:2])


def _size_and_loads(wall: WallResult, units: System) -> Iterator[str]:
    start, stop = _plan_position(wall.start, units), _plan_position(wall.stop, units)
    yield (
        f"{length(wall.length, units)} long and {length(wall.depth, units)} thick, from ({start}) on the "
        f"left to ({stop}) {convert(0, 'ft', units)[1]}. Loads are dead + live, at service level."
    )
    at_foot = _line_load(*wall.foot_load, units) if wall.foot_load else "not known"
    stands_on = f" It stands on {wall.stands_on}." if wall.stands_on else ""
    yield f"Line load at its foot: {at_foot}.{stands_on}"
    if wall.spread:
        spread = (f"{source} {_line_load(dead, live, units)}" for source, (dead, live) in wall.spread.items())
        yield f"Spread along it: {'; '.join(spread)}."


def _slope_note(wall: WallResult, units: System) -> str:
    start, stop = (length(point[2] - wall.foot, units) for point in (wall.start, wall.stop))
    flatter = ", and is drawn flatter" if abs(slope(wall)) > STEEPEST else ""
    return f"Its top slopes from {start} to {stop} over its foot{flatter}."


def _how_to_read(wall: WallResult, units: System) -> Iterator[str]:
    if wall.assumed_spacing:
        spacing = length(wall.assumed_spacing, units)
        yield f"Its studs are not modelled. They are assumed {spacing} apart, and drawn dashed."
    if any(post.cripple for post in wall.posts):
        yield "A load in brackets is a cripple's, which its header takes to the jambs."
    if any(item.dead is None or item.live is None for items in (wall.posts, wall.loads) for item in items):
        yield "A dash is a load that is not known."


def _findings(wall: WallResult) -> list[str]:
    """The checks of the whole wall that did not pass, the worst first."""
    checks = sorted((check for check in wall.checks if check.status != "pass"), key=lambda c: -SEVERITY[c.status])
    sentences = (f"{STATUSES[c.status].mark} {STATUSES[c.status].label}: {c.message}" for c in checks)
    return list(dict.fromkeys(sentences))


def wall_notes(wall: WallResult, tilted: bool, units: System) -> list[str]:
    sloping = [_slope_note(wall, units)] if tilted else []
    return [*_size_and_loads(wall, units), *sloping, *_how_to_read(wall, units), *_findings(wall)]
