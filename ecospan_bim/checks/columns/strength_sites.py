"""The cases of each column's own strength: one for each length of it below a level that loads it."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...calc.columns.column import NO_MOMENT, ColumnCase, EndMoment
from ...calc.combinations import IN_SERVICE
from ...calc.sections.rolled.shapes import RolledShape
from ...framing.ids import CarrierId, WallId
from ...loads.column_levels import ColumnLevel, braced_levels, levels_of, stack_of
from ...loads.load import Load, total
from ...loads.solver import Loads
from ...model.doubt import Doubt
from ...model.members import Member, MemberId
from ...model.rolled import cut_of
from ..reported_load import LOAD_PATH, SLIGHT_LOAD
from ..rolled_member import Steel, stale_note, steel_of, with_stale_name
from ..site import Cases, Site

_SHORTEST = 12.0
"""Inches. A shorter piece of column lies within the depth of its floor."""
_PLUMB = 0.05
"""A column that leans by more than this share of its height pushes its floors sideways."""
_SLIGHT_MOMENT = 0.5
"""Kip-in. Less is left out."""

_LEANS = "It leans, and the thrust that this puts on the floors is not checked."
_CANTILEVER = "The cantilever {doubted} is built into it, and moment connections are not checked."
_IN_A_WALL = "It stands in a stud wall, which is not taken to brace it. The load is taken on its centre."
_ON_FACES = "Each beam on its side loads the face that it meets, or the web where it frames between the flanges."


class _Length(NamedTuple):
    """A length of column with the load at its foot. `heights` are between braces, and `moments` about x and y."""

    top: float
    bottom: float
    load: Load
    heights: tuple[float, float]
    moments: tuple[EndMoment, EndMoment] = (NO_MOMENT, NO_MOMENT)
    note: str = ""


def strength_sites(loads: Loads, key: CarrierId, cases: Cases) -> Iterator[Site]:
    """A mullion or a stub that carries next to nothing has none."""
    if isinstance(key, WallId):
        yield from _post_sites(loads, key, cases)
    elif (node := loads.graph.nodes[key]).kind == "column":
        carried = loads.carried[key]
        if sum(one.load.service for one in carried.loads) >= SLIGHT_LOAD or not carried.total.known:
            steel = _steel(loads, node.member)
            yield from _sites(steel, list(_lengths(loads, key, steel)), list(_limits(loads, node.member)), key, cases)


def _steel(loads: Loads, column: Member) -> Steel:
    return steel_of(column, loads.framing.resolver.of(column))


def _post_sites(loads: Loads, key: WallId, cases: Cases) -> Iterator[Site]:
    """A steel post in a pack of studs takes the whole pack's load."""
    wall = loads.framing.stud_walls[key]
    for post, load in zip(wall.line.posts, loads.of_wall(key).feet, strict=True):
        columns = [one for one in post.studs if one.kind == "column"]
        for column in columns if wall.role.carries and load.service >= SLIGHT_LOAD else ():
            top = min(column.body.top, wall.line.top_at(post.x))
            height = top - max(column.body.bottom, post.foot)
            length = _Length(top, top - height, load.times(1 / len(columns)), (height, height), note=_IN_A_WALL)
            yield from _sites(_steel(loads, column), [length], [], (column.id, key), cases)


def _limits(loads: Loads, column: Member) -> Iterator[Doubt]:
    if (cut := cut_of(column)) and math.hypot(*cut.drift) > _PLUMB:
        yield Doubt(_LEANS, column.element)
    for end in loads.graph.bearings_on.get(column.id, ()):
        beam = loads.framing.beams.get(end.source) if isinstance(end.source, MemberId) else None
        if beam and beam.fixed_to and not beam.leans and loads.carried[end.source].total.service >= SLIGHT_LOAD:
            yield Doubt(_CANTILEVER, end.member.element)


def _between(braces: Sequence[float], z: float) -> float:
    """The length between the braces under and over a level."""
    over = min(max(bisect_left(braces, z), 1), len(braces) - 1)
    return braces[over] - braces[over - 1]


def _face_moment(level: ColumnLevel, shape: RolledShape, axis: int) -> tuple[float, float]:
    """Dead and live, in kip-in, with live load on the one side where it bends the column most."""
    to_face = shape.depth / 2 if axis == 0 else shape.web / 2 if shape.form == "I" else shape.width / 2
    arms = [(one.load, one.side[axis] * to_face) for one in level.loads]
    dead = sum(load.dead * arm for load, arm in arms)
    either_way = [(way * dead, sum(max(way * load.live * arm, 0) for load, arm in arms)) for way in (1, -1)]
    dead, live = max(either_way, key=lambda moment: IN_SERVICE.factored(*moment))
    return max(dead, 0.0), live


def _end_moment(
    levels: Sequence[ColumnLevel], braces: Sequence[float], shape: RolledShape, axis: int, z: float
) -> EndMoment:
    """For the length around a level `z`. Lengths that meet at a floor share its moment by their stiffness."""
    height, ends = _between(braces, z), []
    over = min((level for level in levels if level.z > z), key=lambda level: level.z, default=None)
    under = max((level for level in levels if level.z < z), key=lambda level: level.z, default=None)
    for level, way in ((over, 1), (under, -1)):
        if level is None:
            continue
        beyond = level.z + way * _SHORTEST
        other = _between(braces, beyond) if level.holds[axis] and braces[0] < beyond < braces[-1] else math.inf
        share = 1 / (1 + height / other) if other > 2 * _SHORTEST else 1.0
        ends.append([share * moment for moment in _face_moment(level, shape, axis)])
    ends.sort(key=lambda moment: -IN_SERVICE.factored(*moment))
    sizes = [IN_SERVICE.factored(*moment) for moment in ends] + [0.0, 0.0]
    if sizes[0] < _SLIGHT_MOMENT:
        return NO_MOMENT
    return EndMoment(round(ends[0][0], 1), round(ends[0][1], 1), round(sizes[1] / sizes[0], 2))


def _lengths(loads: Loads, key: MemberId, steel: Steel) -> Iterator[_Length]:
    column, shape = steel.member, steel.rolled.shape
    own, braces = levels_of(loads, column), list(braced_levels(loads, key))
    in_stack = [level for one in stack_of(loads, key) for level in levels_of(loads, one) if any(level.holds)]
    foot, tall = column.body.bottom, column.body.shape.size[2]
    for count, level in enumerate(own, 1):
        bottom = own[count].z if count < len(own) else foot
        if level.z - bottom < _SHORTEST and count > 1:
            continue
        weight = loads.carried[key].added.times((column.body.top - bottom) / tall if tall else 1.0)
        load, middle = total([*(one.load for one in own[:count]), weight]), (level.z + bottom) / 2
        length = _Length(level.z, bottom, load, (_between(braces[0], middle), _between(braces[1], middle)))
        if shape:
            x, y = (_end_moment(in_stack, braces[axis], shape, axis, middle) for axis in (0, 1))
            length = length._replace(moments=(x, y), note=_ON_FACES if any((*x, *y)) else "")
        yield length


def _sites(steel: Steel, lengths: list[_Length], limits: list[Doubt], label: object, cases: Cases) -> Iterator[Site]:
    column, shape = steel.member, steel.rolled.shape
    if shape is None:
        case = cases.make(ColumnCase, unknown=steel.why_unknown)
        yield Site(case, (column,), column.body.centre, {}, label=(label, 0))
        return
    fy, both, weak = steel.fy(shape), *(steel.inputs.find(f"columns.{n}unbraced_length") for n in ("", "weak_"))
    stated = both, weak if weak.given else both
    origins = {"shape": steel.rolled.source, "fy": fy.source}
    origins |= dict.fromkeys(("dead", "live", "moment", "weak_moment"), LOAD_PATH)
    for field, given in zip(("height", "weak_height", "twist_height"), (*stated, stated[1]), strict=True):
        origins[field] = given.source if given.given else "measured"
    for number, length in enumerate(lengths):
        x, y = (round(max(given.value or height, 1.0), 1) for given, height in zip(stated, length.heights, strict=True))
        case = cases.make(
            ColumnCase,
            shape=shape,
            fy=fy.value,
            height=x,
            weak_height=y,
            twist_height=y if weak.given else max(x, y),
            dead=round(max(length.load.dead, 0), 2),
            live=round(max(length.load.live, 0), 2),
            moment=length.moments[0],
            weak_moment=length.moments[1],
            notes=(*filter(None, [length.note]), *stale_note(steel)),
        )
        doubts = length.load.doubts.union(limits, steel.doubts, steel.inputs.doubts)
        place = (*column.body.centre[:2], (length.top + length.bottom) / 2)
        site = Site(case, (column,), place, cases.origins(origins), doubts, label=(label, number))
        yield from with_stale_name(site, steel)
