"""The cases of a bearing wall's headers, and of its openings that have none."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ....framing.walls.header_sections import header_bays
from ....framing.walls.line import Header
from ....loads.load import NO_LOAD, Load, total
from ....model.members import Girder
from ...site import Site, carried, round_measure
from ..rules.framing import BareOpeningCase, HeaderEndsCase
from .context import WallContext
from .seats import seat_width
from .strength.headers import OnHeader, bay_sites, spans_simply


def header_sites(context: WallContext) -> Iterator[Site]:
    for header in context.line.built_headers:
        if loads := header_loads(context, header):
            yield from _strength(context, header, loads, "header")
            if header.jambs:
                yield _ends(context, header, total(one.load for one in loads))
    for header in context.line.short_headers:
        if loads := header_loads(context, header):
            yield from _strength(context, header, loads, "short header")
    yield from _openings(context)


def _strength(context: WallContext, header: Header, loads: Sequence[OnHeader], carrier: str) -> Iterator[Site]:
    """The load on a header that the rules do not cover is reported."""
    if _is_checked_as_a_girder(context, header):
        return
    if not spans_simply(bays := header_bays(context.wall, header), loads):
        whole = total(one.load for one in loads)
        yield context.outside(carrier, whole, header.members, header.middle, header.pieces[0])
    elif carrier == "short header" and context.wall.has_ldm:
        yield from bay_sites(context, header, bays, [one._replace(load=_while_wet(one.load)) for one in loads])
    else:
        yield from bay_sites(context, header, bays, loads)


def _is_checked_as_a_girder(context: WallContext, header: Header) -> bool:
    """Whether it is of rolled beams that span between jambs. An angle, or a steel LDM on the track, is not."""
    pieces = [one for one in header.members if isinstance(one, Girder)]
    rolled = all(one.material != "cold_formed" and one.profile != "angle" for one in pieces)
    beams = (context.loads.framing.beams.get(one.id) for one in pieces)
    return bool(header.jambs and pieces) and rolled and all(beam and beam.is_held for beam in beams)


def _while_wet(load: Load) -> Load:
    """What a short header carries: the LDM takes what comes after the concrete has cured."""
    return NO_LOAD._replace(noncomposite_dead=load.noncomposite_dead, live=load.construction_live, doubts=load.doubts)


def header_loads(context: WallContext, header: Header) -> list[OnHeader]:
    """What lands on a header at the wall's top, or else what its cripples bring."""
    line = context.line
    if header in line.short_headers:
        return [OnHeader(context.loads.on(one), one.x, seat_width(one)) for one in context.seats if header.holds(one.x)]
    if line.at_top(header.pieces[0]):
        return list(_on_top(context, header))
    posts = zip(line.posts, context.carried.demand_at_feet, strict=True)
    cripples = ((post, load) for post, load in posts if context.wall.is_cripple(post))
    return [OnHeader(load, post.x, post.flange) for post, load in cripples if line.header_under(post) is header]


def _on_top(context: WallContext, header: Header) -> Iterator[OnHeader]:
    """The loads that land on it, and its share of those that are spread along the wall."""
    for one in (arrival for arrival in context.wall.arrivals if header.holds(arrival.x)):
        width = one.post.flange if one.post else seat_width(one) if one.seat else context.wall.flange
        yield OnHeader(context.loads.demand(one), one.x, width)
    for load, x, length, _ in (placed for placed in context.carried.loads if placed.bearing is None):
        start, stop = max(header.start, x - length / 2), min(header.stop, x + length / 2)
        if stop > start:
            yield OnHeader(load.times((stop - start) / length), (start + stop) / 2, stop - start, spread=True)
        elif not length and header.holds(x):
            yield OnHeader(load, x, context.wall.flange)


def _ends(context: WallContext, header: Header, load: Load) -> Site:
    assert header.jambs
    first, last = header.jambs
    free = next((jamb for jamb in header.jambs if jamb.held_by == "nothing"), None)
    sizes = {"span": round_measure(header.span), "gap": round_measure(free.gap) if free else None}
    case = context.cases.make(HeaderEndsCase, ends=(first.held_by, last.held_by), **sizes, **carried(load))
    members = (*header.members, *first.members, *last.members)
    site = context.site(case, members, header.middle, header.pieces[0], header.members[0].id)
    return site._replace(location=context.line.point(free.x if free else header.middle, header.top))


def _openings(context: WallContext) -> Iterator[Site]:
    """Each run of cripples that has no header."""
    line = context.line

    def is_bare(number: int) -> bool:
        return context.wall.is_cripple(line.posts[number]) and not line.header_under(line.posts[number])

    for bare, run in groupby(range(len(line.posts)), is_bare):
        if bare:
            yield _opening(context, list(run))


def _opening(context: WallContext, numbers: Sequence[int]) -> Site:
    line, first, last = context.line, context.line.posts[numbers[0]], context.line.posts[numbers[-1]]
    load, middle = total(context.carried.demand_at_feet[number] for number in numbers), (first.x + last.x) / 2
    members = line.track_at(middle) or line.member, *first.studs
    if line.spacing:
        return context.outside("opening", load, members, middle)
    span, moment = None, 0.0
    if numbers[0] > 0 and numbers[-1] < len(line.posts) - 1:
        start = line.posts[numbers[0] - 1].x
        span = line.posts[numbers[-1] + 1].x - start
        moment = _simple_moment(span, [(line.posts[i].x - start, _on_the_tracks(context, i)) for i in numbers])
    sizes = {"span": round_measure(span), "moment": round_measure(moment)}
    case = context.cases.make(BareOpeningCase, track=context.track(middle).value, **sizes, **carried(load))
    return context.site(case, members, middle, tag=first.studs[0].id)


def _on_the_tracks(context: WallContext, number: int) -> float:
    """What a cripple brings that no cured concrete can help with."""
    load = context.carried.heads[number]
    return max(load.noncomposite_dead + load.construction_live if context.wall.has_ldm else load.service, 0)


def _simple_moment(span: float, loads: Sequence[tuple[float, float]]) -> float:
    """The greatest moment of a simple span under point loads, each given by its place and its size."""
    return max(sum(load * min(a, x) * (span - max(a, x)) / span for a, load in loads) for x, _ in loads)
