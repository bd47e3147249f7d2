"""The loads on a bearing wall that neither its track nor a concrete LDM carries."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from ....calc.case import LENGTH_SLACK
from ....framing.bearings import Bearing
from ....framing.walls.line import WallLine, WallSegment
from ....loads.load import Load, total
from ....model.members import Member
from ...site import Site
from .context import WallContext


def scope_sites(context: WallContext) -> Iterator[Site]:
    yield from _headers(context)
    yield from _openings(context)
    wall, line, loads = context.wall, context.line, context.loads
    members: dict[Member, list[Bearing]] = defaultdict(list)
    between = []
    for arrival in (one for one in wall.arrivals if not one.seat and not line.header_at(one.x)):
        astray = (offset := wall.offset(arrival)) is None or offset > wall.flange + LENGTH_SLACK
        if not arrival.post and (astray or arrival.member.kind in ("column", "wall")):
            members[arrival.member].append(arrival)
        elif astray and wall.is_bearing_stud(arrival):
            between.append(arrival)
    for member, arrivals in members.items():
        middle = arrivals[len(arrivals) // 2]
        yield context.outside("girder", total(map(loads.on, arrivals)), (line.member, member), middle.x, middle)
    if between and not wall.has_ldm:
        heaviest = max(between, key=lambda arrival: round(loads.on(arrival).service, 3))
        yield context.outside("slab", loads.demand(heaviest), (line.member, heaviest.member), heaviest.x, heaviest)


def _built_up(line: WallLine) -> list[list[WallSegment]]:
    """The pieces that lie side by side, or one on another, are one header."""
    groups: list[list[WallSegment]] = []
    for header in sorted(line.headers, key=lambda header: (line.at_top(header), header.start)):
        first = groups[-1][0] if groups else None
        if first and line.at_top(first) == line.at_top(header) and first.holds(header.middle):
            groups[-1].append(header)
        else:
            groups.append([header])
    return groups


def _headers(context: WallContext) -> Iterator[Site]:
    for group in _built_up(context.line):
        group.sort(key=lambda piece: (-round(piece.member.body.top, 1), piece.member.element.guid))
        whole = WallSegment(min(piece.start for piece in group), max(piece.stop for piece in group), group[0].member)
        if loads := _on_top(context, whole) if context.line.at_top(group[0]) else _on_cripples(context, whole):
            members = tuple(piece.member for piece in group)
            yield context.outside("header", total(loads), members, whole.middle, group[0])


def _on_top(context: WallContext, header: WallSegment) -> list[Load]:
    """The loads that land on a header at the wall's top, and its share of those that are spread along the wall."""
    loads = [context.loads.demand(arrival) for arrival in context.wall.arrivals if header.holds(arrival.x)]
    for load, x, length, _ in (placed for placed in context.carried.loads if placed.bearing is None):
        common = min(header.stop, x + length / 2) - max(header.start, x - length / 2)
        if common > 0 or (not length and header.holds(x)):
            loads.append(load.times(common / length) if length else load)
    return loads


def _on_cripples(context: WallContext, header: WallSegment) -> list[Load]:
    posts = zip(context.line.posts, context.carried.demand_at_feet, strict=True)
    return [load for post, load in posts if context.wall.is_cripple(post) and header.holds(post.x)]


def _openings(context: WallContext) -> Iterator[Site]:
    """Each run of cripples that has no header."""
    line = context.line

    def is_bare(number: int) -> bool:
        post = line.posts[number]
        return context.wall.is_cripple(post) and not any(header.holds(post.x) for header in line.headers)

    for bare, run in groupby(range(len(line.posts)), is_bare):
        if bare:
            numbers = list(run)
            first, last = line.posts[numbers[0]], line.posts[numbers[-1]]
            load = total(context.carried.demand_at_feet[number] for number in numbers)
            yield context.outside("opening", load, (line.member, *first.studs), (first.x + last.x) / 2)
