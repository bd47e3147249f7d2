"""The case of each bay of a header that is made of C sections."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from .....calc.sections.cold_formed import ColdFormed
from .....calc.walls.aisi.header_forces import HeaderCase, HeaderLoad
from .....framing.walls.header_sections import HeaderBay, arrangement, modelled_section, plies_in
from .....framing.walls.line import Header
from .....loads.load import PLF, Load
from .....settings import Sourced
from ....reported_load import LOAD_PATH
from ....site import NO_ASSUMPTION, Site
from ..context import ASSUMED, WallContext
from .steel import with_modelled, yield_stress

_LONGEST_OVERHANG = 3.0
"""Inches. A load that lies further past a header's last bearing bends it as a cantilever, which is not checked."""
_LONGEST_SPAN, _MOST_PLIES = 1200.0, 8
"""A longer or a wider piece, in inches and in C sections, is no header."""
_KEYS = {"fy": "walls.header_fy", "punched": "walls.header_punched", "stiffened": "walls.header_stiffeners"}


class OnHeader(NamedTuple):
    """A load centred at `x` along the wall. It bears over `width`, or else is `spread` over that length."""

    load: Load
    x: float
    width: float
    spread: bool = False


def spans_simply(bays: Sequence[HeaderBay], loads: Sequence[OnHeader]) -> bool:
    """Whether the header's bays carry all its loads as simple spans."""
    if not bays or any(bay.right.x - bay.left.x > _LONGEST_SPAN for bay in bays):
        return False
    start, stop = bays[0].left.x - _LONGEST_OVERHANG, bays[-1].right.x + _LONGEST_OVERHANG
    return all(one.spread or start <= one.x <= stop for one in loads)


def bay_sites(
    context: WallContext, header: Header, bays: Sequence[HeaderBay], loads: Sequence[OnHeader]
) -> Iterator[Site]:
    line, doubts = context.line, context.wall.inputs.doubts.union(*(one.load.doubts for one in loads))
    assumption = ASSUMED if line.spacing or context.wall.under_assumed_studs else NO_ASSUMPTION
    own = [_loads_in(bays, number, loads) for number in range(len(bays))]
    for number, bay in enumerate(bays):
        points, uniform = _with_neighbours(bays, own, number), _uniform(bay, loads)
        if not own[number] and not any(uniform.values()) and len(bays) > 1:
            continue
        fields, origins = _section_fields(context, bay)
        case = context.cases.make(
            HeaderCase,
            **fields,
            **uniform,
            span=_span(bay),
            loads=points,
            bearings=(round(bay.left.length, 2), round(bay.right.length, 2)),
        )
        members, middle = tuple(dict.fromkeys((*bay.pieces, *header.members))), (bay.left.x + bay.right.x) / 2
        site = context.site(case, members, middle, header.pieces[0], (header.members[0].id, number))
        site = site._replace(
            location=line.point(middle, header.top),
            origins=origins,
            doubts=doubts,
            assumption=assumption,
            pieces=len(bay.pieces),
        )
        yield from with_modelled(site, _overridden(context, bay))


def _overridden(context: WallContext, bay: HeaderBay) -> ColdFormed | None:
    """The lightest modelled section whose place is taken by one that is set for all headers."""
    resolver, wall = context.loads.framing.resolver, context.wall.inputs
    pieces = (piece for piece in bay.pieces if resolver.of_piece(piece, wall).is_general("walls.header"))
    sections = (found.value for piece in pieces if (found := modelled_section(piece)))
    return min(sections, key=lambda section: section.area, default=None)


def _span(bay: HeaderBay) -> float:
    return round(bay.right.x - bay.left.x, 2)


def _loads_in(bays: Sequence[HeaderBay], number: int, loads: Sequence[OnHeader]) -> list[HeaderLoad]:
    """The point loads of one bay. One that stands over a bearing is put at its centre, and shears nothing."""
    bay, found = bays[number], []
    for load, x, width, _ in (one for one in loads if not one.spread):
        if (x < bay.left.x and number > 0) or (x >= bay.right.x and number < len(bays) - 1):
            continue
        over_left, over_right = x <= bay.left.x + bay.left.length / 2, x >= bay.right.x - bay.right.length / 2
        place = 0.0 if over_left else _span(bay) if over_right else round(x - bay.left.x, 1)
        found.append(HeaderLoad(*_rounded(load.dead, load.live), min(place, _span(bay)), round(width, 2)))
    return found


def _rounded(dead: float, live: float) -> tuple[float, float]:
    return round(max(dead, 0.0), 2), round(max(live, 0.0), 2)


def _with_neighbours(
    bays: Sequence[HeaderBay], own: Sequence[Sequence[HeaderLoad]], number: int
) -> tuple[HeaderLoad, ...]:
    """A bay's loads in order. What the next bay brings to a bearing that they share presses on the same webs."""
    bay, loads = bays[number], list(own[number])
    for other, x, bearing in ((number - 1, 0.0, bay.left), (number + 1, _span(bay), bay.right)):
        if 0 <= other < len(bays) and own[other]:
            far = [one.x / _span(bays[other]) for one in own[other]]
            shares = list(zip(far if other < number else [1 - share for share in far], own[other], strict=True))
            dead, live = sum(k * one.dead for k, one in shares), sum(k * one.live for k, one in shares)
            loads.append(HeaderLoad(*_rounded(dead, live), x, round(bearing.length, 2)))
    return tuple(sorted(loads, key=lambda one: (one.x, one)))


def _uniform(bay: HeaderBay, loads: Sequence[OnHeader]) -> dict[str, float]:
    """In plf. The greatest that is spread on any part of the bay is taken over all of it."""
    spread = [one for one in loads if one.spread]
    places = {min(max(one.x, bay.left.x), bay.right.x) for one in spread}
    over = [[one for one in spread if abs(one.x - x) <= one.width / 2] for x in places]
    return {
        name: float(
            round(max([0.0, *(sum(getattr(one.load, name) / one.width for one in some) for some in over)]) / PLF)
        )
        for name in ("dead", "live")
    }


def _section_fields(context: WallContext, bay: HeaderBay) -> tuple[dict[str, Any], dict[str, str]]:
    """Unlike C sections are all taken as the lightest of them, and one that is not known leaves all unknown."""
    resolver = context.loads.framing.resolver
    pieces = [(resolver.of_piece(piece, context.wall.inputs), piece) for piece in bay.pieces]
    sections = [(inputs.find("walls.header", modelled_section(piece)), inputs) for inputs, piece in pieces]
    section, inputs = min(sections, key=lambda pair: pair[0].value.area if pair[0].value else 0.0)
    found: dict[str, Sourced] = {"section": section} | {name: inputs.find(key) for name, key in _KEYS.items()}
    grades = (yield_stress(found["fy"], section, piece) for piece in bay.pieces)
    found["fy"] = min(grades, key=lambda grade: grade.value or math.inf)
    origins = {name: one.source for name, one in found.items()}
    origins |= dict.fromkeys(("span", "plies", "bearings"), "measured")
    origins |= dict.fromkeys(("dead", "live", "loads"), LOAD_PATH)
    built = {
        "plies": min(sum(map(plies_in, bay.pieces)), _MOST_PLIES),
        "arrangement": arrangement(context.line, bay.pieces),
    }
    return {name: one.value for name, one in found.items()} | built, context.cases.origins(origins)
