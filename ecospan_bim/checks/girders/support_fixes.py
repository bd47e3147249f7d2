"""Fixes for girder ends that nothing holds: a longer girder, or a column under them."""

import math
from collections.abc import Sequence

import numpy as np

from ...framing.bearings import Bearing
from ...model.members import Member
from ...model.shapes.solid import Floats
from ..proposals.request import FixRequest, Proposals
from ..proposals.steps import Proposal, numbers, remodel
from ..proposals.words import between, some, the
from .rules import LooseEndCase

_ONE_COLUMN = 24.0
"""Inches. Girder ends that lie this near a place in plan can frame into one column there."""
_UNDER_THE_GIRDER = 3.0
"""Inches. A column that stops this far under a girder may hold it by a cap plate."""
_SHORTEST_COLUMN = 48.0
"""Inches. A column that reaches less far below a girder is a stub, or belongs to the storey above."""
_PARALLEL = 0.05
"""Girders whose directions differ by less, in radians, do not say where along them the column stood."""
_COLUMNS_TRIED = 3
"""So many of the storey's sizes of column are proven in turn, the nearest first."""


def _ends(request: FixRequest) -> list[Bearing]:
    return [one.place for one in request.sites if isinstance(one.case, LooseEndCase) and isinstance(one.place, Bearing)]


def lengthen(request: FixRequest) -> Proposals:
    if short := {end: request.round_up(end.short) for end in _ends(request) if end.short}:
        steps = [remodel(end.member, "length", end=numbers(end.point), by=by) for end, by in short.items()]
        yield Proposal(f"Lengthen {the(len(short), 'girder')} by {between(short.values())}, to the support.", steps)


def _meeting(ends: Sequence[Bearing]) -> list[list[Bearing]]:
    groups: list[list[Bearing]] = []
    for end in ends:
        near = (one for one in groups if math.dist(one[0].point, end.point) < 2 * _ONE_COLUMN)
        if group := next(near, None):
            group.append(end)
        else:
            groups.append([end])
    return groups


def _centre(ends: Sequence[Bearing], columns: Sequence[Member]) -> Floats:
    """In line with a column of another storey, or where the girders' centrelines meet, or else between the ends."""
    points = np.array([end.point[:2] for end in ends])
    middle: Floats = points.mean(axis=0)
    if in_line := [one for one in columns if math.dist(one.body.centre[:2], middle) < _ONE_COLUMN]:
        return np.array(min(in_line, key=lambda one: abs(one.body.centre[2] - ends[0].point[2])).body.centre[:2])
    across = np.array([(-end.member.body.direction[1], end.member.body.direction[0]) for end in ends])
    shift: Floats = np.linalg.lstsq(across, (across * (points - middle)).sum(axis=1), rcond=_PARALLEL)[0]
    return middle + shift


def _patterns(ends: Sequence[Bearing], columns: Sequence[Member], centre: Floats) -> list[Member]:
    """The nearest column of each size that stands on the girders' storey."""
    under = min(end.member.body.bottom for end in ends)
    tall = (one for one in columns if one.body.top > under - _UNDER_THE_GIRDER)
    sizes: dict[tuple[object, ...], Member] = {}
    for one in sorted(tall, key=lambda one: round(math.dist(one.body.centre[:2], centre))):
        if one.body.bottom < under - _SHORTEST_COLUMN:
            sizes.setdefault((one.element.name, *np.round(one.body.shape.size, 1)), one)
    return list(sizes.values())[:_COLUMNS_TRIED]


def add_column(request: FixRequest) -> Proposals:
    """A copy of one of the storey's columns, under each place where loose ends meet."""
    if not (groups := _meeting([end for end in _ends(request) if end.stranded])):
        return
    yield None
    columns = list(request.framing.building.named("column"))
    centres = [_centre(ends, columns) for ends in groups]
    choices = [_patterns(ends, columns, centre) for ends, centre in zip(groups, centres, strict=True)]
    for patterns in zip(*choices, strict=False):
        pairs = zip(patterns, centres, strict=True)
        steps = [remodel(one, "copy", numbers((*(centre - one.body.centre[:2]), 0))) for one, centre in pairs]
        like = f"like the nearest {patterns[0].element.name or 'one'}"
        text = f"Add {some(len(steps), 'column')} {like} under {the(sum(map(len, groups)), 'loose girder end')}."
        yield Proposal(f"{text} Its connections, and any footing, are to be designed.", steps)
