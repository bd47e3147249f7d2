"""A solid wall that has nothing under it between two supports, and so loads those as a beam would."""

from collections.abc import Iterator, Sequence

from ...model.members import Member
from ..bearings import Bearing
from ..columns.feet import member_under
from .feet import DEEPEST_FILL

_CROSSWISE = 0.1
"""The sine of about 6 degrees. A support that is turned more crosses the wall."""
_ONE_PLACE = 6.0
"""Inches. Supports that are nearer to each other along a wall are one."""


def spanning_feet(feet: Sequence[Bearing], members: Sequence[Member]) -> list[Bearing]:
    """The feet of one wall, with those that stand on nothing moved to the supports at the ends of their span.

    A foot that is new has its `support`, but no target yet.
    """
    wall = feet[0].member
    crossing = dict(_crossing_supports(feet[0], members))
    held = [foot for foot in feet if foot.on != "nothing" and all(foot.support is not one for one in crossing.values())]
    places = {_place(foot): foot for foot in held}
    for x, member in sorted(crossing.items(), key=lambda one: one[0]):
        if all(abs(x - other) > _ONE_PLACE for other in places):
            point = wall.body.to_world(x, wall.body.shape.size[1] / 2, 0)
            places[x] = Bearing(wall.id, 0, wall, point, support=member)
    if not places or not any(foot.on == "nothing" and min(places) < _place(foot) < max(places) for foot in feet):
        return list(feet)
    loose = [foot for foot in feet if foot not in held and not _hand_over(foot, places)]
    every = sorted((*places.values(), *loose), key=_place)
    return [foot._replace(number=number) for number, foot in enumerate(every)]


def _place(foot: Bearing) -> float:
    return foot.member.body.to_local(*foot.point)[0]


def _hand_over(foot: Bearing, places: dict[float, Bearing]) -> bool:
    """Shares a foot's length of wall between the supports on either side, if it has those or one beside it."""
    x = _place(foot)
    before, after = (
        max((at for at in places if at <= x), default=None),
        min((at for at in places if at > x), default=None),
    )
    if before is not None and after is not None:
        span = after - before
        shares = {before: (after - x) / span, after: (x - before) / span}
    else:
        nearest = min(places, key=lambda at: abs(at - x))
        if abs(nearest - x) > foot.length:
            return False
        span, shares = 0.0, {nearest: 1.0}
    for at, share in shares.items():
        taking = places[at]
        places[at] = taking._replace(length=taking.length + share * foot.length, span=max(taking.span, round(span, 1)))
    return True


def _crossing_supports(foot: Bearing, members: Sequence[Member]) -> Iterator[tuple[float, Member]]:
    """The columns, and the girders and walls that cross under a wall, each with its place along that."""
    body = foot.member.body
    (length, width, _), (c, s) = body.shape.size, body.direction
    for member in members:
        (x, y, _), (u, v) = body.to_local(*member.body.centre), member.body.direction
        across = c * v - s * u
        if member.kind != "column":
            if abs(across) < _CROSSWISE:
                continue
            x -= (y - width / 2) / across * (c * u + s * v)
        x = min(max(x, 0.0), length)
        if member_under(foot._replace(point=body.to_world(x, width / 2, 0)), [member], [DEEPEST_FILL]):
            yield x, member
