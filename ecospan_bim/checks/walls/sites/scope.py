"""The loads on a bearing wall that neither its track nor a concrete LDM carries."""

from collections.abc import Iterator
from itertools import groupby

from ....framing.walls.line import WallLine, WallSegment
from ....loads.load import Load, total
from ...site import Site
from .context import WallSite


def scope_subjects(site: WallSite) -> Iterator[Site]:
    yield from _headers(site)
    yield from _openings(site)
    wall, line = site.wall, site.line
    between = []
    for arrival in wall.arrivals:
        if arrival.seat or line.header_at(arrival.x):
            continue
        astray = (offset := wall.offset(arrival)) is None or offset > wall.flange + 1 / 32
        if not arrival.post and (astray or arrival.source.kind == "column"):
            yield site.outside("girder", arrival.load(), (line.member, arrival.source), arrival.x, arrival)
        elif astray and arrival.bearing_stud:
            between.append(arrival)
    if between and not wall.has_ldm:
        heaviest = max(between, key=lambda arrival: round(arrival.load().service, 3))
        yield site.outside("slab", heaviest.design, (line.member, heaviest.source), heaviest.x, heaviest)


def _built_up(line: WallLine) -> list[list[WallSegment]]:
    """The pieces that lie side by side, or one on another, are one header."""
    groups: list[list[WallSegment]] = []
    for header in sorted(line.headers, key=lambda header: (line.at_top(header), header.start)):
        first = groups[-1][0] if groups else None
        if first and line.at_top(first) == line.at_top(header) and first.holds((header.start + header.stop) / 2):
            groups[-1].append(header)
        else:
            groups.append([header])
    return groups


def _headers(site: WallSite) -> Iterator[Site]:
    wall, line = site.wall, site.line
    for group in _built_up(line):
        group.sort(key=lambda piece: (-round(piece.member.body.top, 1), piece.member.element.guid))
        whole = WallSegment(min(piece.start for piece in group), max(piece.stop for piece in group), group[0].member)
        loads: list[Load]
        if line.at_top(group[0]):
            loads = [arrival.design for arrival in wall.arrivals if whole.holds(arrival.x)]
            spread = [max(along, key=lambda load: load.service) for along in wall.spread.values()]
            loads += [load.times(min(whole.stop, line.length) - max(whole.start, 0)) for load in spread]
        else:
            loads = [wall.design(wall.at_feet[post]) for post in line.posts if post.cripple and whole.holds(post.x)]
        if loads:
            members = tuple(piece.member for piece in group)
            yield site.outside("header", total(loads), members, (whole.start + whole.stop) / 2, group[0])


def _openings(site: WallSite) -> Iterator[Site]:
    """Each run of cripples that has no header."""
    wall, line = site.wall, site.line
    for bare, run in groupby(line.posts, lambda post: post.cripple and not any(h.holds(post.x) for h in line.headers)):
        if bare:
            posts = list(run)
            load = total(wall.design(wall.at_feet[post]) for post in posts)
            yield site.outside("opening", load, (line.member, *posts[0].studs), (posts[0].x + posts[-1].x) / 2)
