"""A rolled header or steel LDM as a beam on the jambs and studs of its wall."""

from dataclasses import replace

from ..record import Framing
from ..walls.line import Header
from ..walls.stud_wall import StudWall
from .meetings import AT_END, GirderSupport
from .supports import Beam

_ONE_PLACE = 4.0
"""Inches. Studs that stand nearer together are one support."""


def _places(wall: StudWall, header: Header) -> list[float]:
    """Along the wall: its jambs and the studs between them, or else the studs under it."""
    line = wall.line
    under = [line.posts[number] for number in header.supports] or [one for one in line.posts if header.holds(one.x)]
    posts = [post.x for post in under if not wall.is_cripple(post) or (post.studs and header.supports)]
    if header.jambs is None:
        return posts
    first, last = (jamb.x for jamb in header.jambs)
    return [first, *(x for x in posts if first + _ONE_PLACE < x < last - _ONE_PLACE), last]


def in_its_wall(framing: Framing, beam: Beam) -> Beam:
    """A track under it holds nothing up. Where its wall shows no two supports, it is left with loose ends."""
    girder, places = beam.girder, list[float]()
    for line in (line for line in framing.lines_of(girder) if line.id in framing.stud_walls):
        for header in (one for one in line.built_headers if girder in one.members):
            places += [girder.body.to_local(*line.point(x))[0] for x in _places(framing.stud_walls[line.id], header)]
    supports: list[GirderSupport] = []
    for x in sorted(x for x in places if -AT_END < x < beam.length + AT_END):
        if not supports or x - supports[-1].x > _ONE_PLACE:
            supports.append(GirderSupport(x, framing.lines_of(girder)[0].member))
    if len(supports) > 1:
        return replace(beam, supports=tuple(supports), bed=None)
    if beam.bed and beam.bed.material == "cold_formed":
        return replace(beam, supports=(GirderSupport(0.0, None), GirderSupport(beam.length, None)), bed=None)
    return beam
