"""Studs that are drawn in a wall but cannot carry it: too light, turned flat, out of its plane, or not seated."""

from collections.abc import Iterator, Sequence
from statistics import median_low

from ...calc.case import LENGTH_SLACK
from ...calc.sections.cold_formed import ColdFormed
from ...calc.walls.ldm.cases import WIDEST_BAY
from ...calc.walls.studs import MOST_OUT_OF_PLANE, WIDEST_SEATING_GAP
from ...model.index import Index, boxes_of
from ...model.members import Member, Stud, Track
from ..seats.fitness import is_timber
from .header_roles import TOUCHES
from .line import DRYWALL_FLANGE, RAISED, StudFault, WallLine

_LEAST_STRUCTURAL_MILS = 33
"""Thinner studs are nonstructural (AISI S220), and so are those of this thickness with drywall flanges."""
_TURNED = 0.5
"""The sine of 30 degrees. A stud that is turned further from its wall lies flat in it."""
_AT_A_CORNER = 8.0
"""Inches. A turned stud this near to the last sound one backs a corner."""
_TALLEST_TRACK = 4.1
"""Inches. A track that seems taller is sloping."""
_LOWEST_HEAD = 60.0
"""Inches over a wall's foot. No door or window is lower, so a stud that starts lower over nothing is no cripple."""
_CAP_PLATE, _BASE_PLATE = 1.0, 3.0
"""Inches. A steel post's cap plate, and its base plate with the grout, which models seldom show."""
_MOST_HANGING = 2
"""More studs in a row that start higher than the rest stand on a step or a kerb that is not modelled."""
_IN_SIGHT = 1.0
"""Inches. What lies further under a wall's lowest stud is not looked at."""


def is_drywall(section: ColdFormed | None, flange: float) -> bool:
    mils = section.mils if section else _LEAST_STRUCTURAL_MILS
    return mils < _LEAST_STRUCTURAL_MILS or (mils == _LEAST_STRUCTURAL_MILS and flange < DRYWALL_FLANGE)


def stud_faults(line: WallLine, members: Index[Member]) -> tuple[set[Member], tuple[StudFault, ...]]:
    """The studs to leave out of a wall's posts, and the faults to report.

    A fault that most of the studs share is the whole wall's. They then keep their load, which has no other way down.
    """
    studs = [(head.x, head.stud) for head in line.heads if isinstance(head.stud, Stud)]
    kinds = _too_light(studs), _turned(line, studs), _out_of_plane(line, studs), _short(line, studs)
    found: dict[Member, StudFault] = {}
    for faults in map(list, (*kinds, _hanging(line, studs, members))):
        extent = "all" if len(faults) == len(studs) else "most" if len(faults) > len(studs) / 2 else "one"
        for fault in faults:
            if fault.stud not in found or (extent == "one" and found[fault.stud].extent != "one"):
                found[fault.stud] = fault._replace(extent=extent)
    found |= {fault.stud: fault for fault in _loose_posts(line, members)}
    found = {fault.stud: fault for fault in _odd_posts(line)} | found
    idle = {stud for stud, fault in found.items() if fault.extent == "one"}
    sound = [head.x for head in line.heads if head.stud not in idle]
    if not sound:
        return set(), tuple(fault._replace(extent="most") for fault in found.values())
    return idle, tuple(fault for fault in found.values() if not _is_backing(fault, sound))


def is_sound_jack(line: WallLine, stud: Stud, members: Index[Member]) -> bool:
    """Whether a jack stud can hold a header by itself. A fault that is the whole wall's is told there instead."""
    x = line.locate(stud.body.centre)[0]
    kinds = {fault.kind for fault in (*_too_light([(x, stud)]), *_out_of_plane(line, [(x, stud)]))}
    kinds |= {"turned"} if _lies_flat(line, stud) else set()
    shared = {fault.kind for fault in line.stud_faults if fault.extent != "one"}
    return kinds <= shared and _is_seated(line, stud, x, members)


def _is_seated(line: WallLine, stud: Stud, x: float, members: Index[Member]) -> bool:
    """Whether a stud starts as low as the nearest full stud, or else stands on something."""
    full = (post for post in line.posts if post.foot <= line.foot + RAISED)
    nearest = min(full, key=lambda post: abs(post.x - x), default=None)
    (near,) = members.near(boxes_of([stud], 0, TOUCHES))
    seats = (level for member in near if (level := _seat_on(member, stud, line)) is not None)
    return stud.body.bottom - max([nearest.foot if nearest else line.foot, *seats]) <= WIDEST_SEATING_GAP + LENGTH_SLACK


def _is_backing(fault: StudFault, sound: Sequence[float]) -> bool:
    """A light or flat stud that the wall has no need of is there to fix a finish to."""
    if fault.kind not in ("drywall", "turned") or fault.extent != "one":
        return False
    before, after = [x for x in sound if x <= fault.x], [x for x in sound if x > fault.x]
    if before and after:
        return after[0] - before[-1] <= WIDEST_BAY + LENGTH_SLACK
    return min(abs(x - fault.x) for x in sound) <= _AT_A_CORNER


Placed = Sequence[tuple[float, Stud]]


def _loose_posts(line: WallLine, members: Index[Member]) -> Iterator[StudFault]:
    """The columns in a wall that miss one of its tracks by more than a plate could fill."""
    posts = [(head.x, head.stud) for head in line.heads if head.stud and not isinstance(head.stud, Stud)]
    for x, post in posts:
        (near,) = members.near(boxes_of([post], 0, TOUCHES))
        if not any(one.kind in ("girder", "column") and one.body.bottom > post.body.top - TOUCHES for one in near):
            yield from (fault for fault in _short(line, [(x, post)]) if fault.size > _CAP_PLATE + LENGTH_SLACK)
        yield from (fault for fault in _hanging(line, [(x, post)], members) if fault.size > _BASE_PLATE + LENGTH_SLACK)


def _odd_posts(line: WallLine) -> Iterator[StudFault]:
    """Timber, and columns that stand out of the wall's plane. Both keep their load."""
    for x, post in ((head.x, head.stud) for head in line.heads if head.stud and not isinstance(head.stud, Stud)):
        long, short, _ = post.body.shape.size
        depth = short if line.parallel(post.body.direction) else long
        off = abs(line.locate(post.body.centre)[1])
        if is_timber(post):
            yield StudFault(post, x, "timber", extent="some")
        elif off - abs(line.depth - depth) / 2 > MOST_OUT_OF_PLANE + LENGTH_SLACK:
            yield StudFault(post, x, "eccentric", off, "some")


def _too_light(studs: Placed) -> Iterator[StudFault]:
    return (StudFault(stud, x, "drywall") for x, stud in studs if is_drywall(stud.section, stud.flange))


def _lies_flat(line: WallLine, stud: Stud) -> bool:
    (c, s), (u, v) = line.direction, stud.along
    return abs(c * v - s * u) > _TURNED


def _turned(line: WallLine, studs: Placed) -> Iterator[StudFault]:
    """One that is built up with a stud that stands square, as at a corner, acts with it."""
    flat = {stud for _, stud in studs if _lies_flat(line, stud)}
    alone = {stud for post in line.posts if flat.issuperset(post.studs) for stud in post.studs} if flat else ()
    return (StudFault(stud, x, "turned", stud.flange) for x, stud in studs if stud in alone)


def _out_of_plane(line: WallLine, studs: Placed) -> Iterator[StudFault]:
    for x, stud in studs:
        if track := line.track_at(x):
            width = track.body.shape.size[1]
            off = abs(track.body.to_local(*stud.body.centre)[1] - width / 2)
            room = (width - (stud.flange if _lies_flat(line, stud) else stud.depth)) / 2
            if off - max(room, 0) > MOST_OUT_OF_PLANE + LENGTH_SLACK:
                yield StudFault(stud, x, "out of plane", off)


def _web(track: Track) -> float:
    """What lies between a track's back and the studs in it. If it is drawn as a bar, they may stop at its face."""
    if not track.legs:
        return min(track.body.shape.size[2], _TALLEST_TRACK)
    return track.section.thickness if track.section else 0.0


def _short(line: WallLine, studs: Sequence[tuple[float, Member]]) -> Iterator[StudFault]:
    """A stud that is cut square under a raked track touches it at one edge only."""
    slope = abs(line.tops[1] - line.tops[0]) / max(line.length, 1)
    for x, stud in studs:
        if not (track := line.track_at(x)):
            continue
        level = track.body.shape.size[2] <= _TALLEST_TRACK and track.body.shape.prismatic
        gap = (track.body.top if level else line.top_at(x)) - _web(track) - stud.body.top
        width = stud.flange if isinstance(stud, Stud) else stud.body.shape.size[0]
        if gap > WIDEST_SEATING_GAP + LENGTH_SLACK + (0 if level else slope * width):
            over = (piece.member.body for piece in line.headers if piece.holds(x))
            if not any(body.bottom - TOUCHES <= stud.body.top < body.top - TOUCHES for body in over):
                yield StudFault(stud, x, "short", gap)


def _hanging(line: WallLine, studs: Sequence[tuple[float, Member]], members: Index[Member]) -> Iterator[StudFault]:
    """Measured to the bottom track or whatever else is under a stud, or else to the feet of the studs on each side."""
    boxes = boxes_of([stud for _, stud in studs])
    boxes[:, 5], boxes[:, 2] = boxes[:, 2] + TOUCHES, (boxes[:, 2] - _LOWEST_HEAD).clip(min=line.bounds[2] - _IN_SIGHT)
    feet = [stud.body.bottom for _, stud in studs]
    for i, ((x, stud), near) in enumerate(zip(studs, members.near(boxes), strict=True)):
        levels = [level for member in near if (level := _seat_on(member, stud, line)) is not None]
        if not levels and 0 < i < len(feet) - 1 and abs(feet[i - 1] - feet[i + 1]) <= WIDEST_SEATING_GAP:
            levels = [feet[i - 1]]
        if not levels and (level := _level_beside(feet, i)) is not None:
            levels = [level]
        widest = _LOWEST_HEAD if feet[i] < line.foot + _LOWEST_HEAD else RAISED
        if levels and WIDEST_SEATING_GAP + LENGTH_SLACK < (gap := feet[i] - max(levels)) <= widest:
            yield StudFault(stud, x, "hanging", gap)


def _level_beside(feet: Sequence[float], i: int) -> float | None:
    """The level of most of a wall's feet, if no more than two neighbours, this among them, stand above it."""
    usual = median_low(feet)
    level = [j for j, foot in enumerate(feet) if abs(foot - usual) <= WIDEST_SEATING_GAP]
    before, after = max((j for j in level if j < i), default=-1), min((j for j in level if j > i), default=len(feet))
    at_an_end = before < 0 or after == len(feet)
    if len(level) <= len(feet) / 2 or after - before - 1 > _MOST_HANGING or (at_an_end and feet[i] > usual + RAISED):
        return None
    return usual


def _seat_on(member: Member, stud: Member, line: WallLine) -> float | None:
    """The level at which a member would take a stud's foot, if it lies under it."""
    body = member.body
    if member is stud or member in line.solids or body.bottom > stud.body.bottom + TOUCHES:
        return None
    (x, y, _), (length, width, height) = body.to_local(*stud.body.centre), body.shape.size
    depth = stud.depth if isinstance(stud, Stud) else line.depth
    if max(-x, x - length) > 0 or max(-y, y - width) > depth / 2 - TOUCHES:
        return None
    if isinstance(member, Track) and member.legs == "up" and height <= _TALLEST_TRACK:
        return body.bottom + _web(member)
    if body.top > stud.body.centre[2]:
        return None
    # A stud may be drawn from the level of a track that is itself left out.
    return body.top + (0 if isinstance(member, Track) else TOUCHES)
