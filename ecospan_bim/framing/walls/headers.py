"""Telling a wall's headers and its steel LDM from the other beams in its plane."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...model import words
from ...model.index import Index, boxes_around
from ...model.members import Girder, Member
from ...model.shapes.section import lying_section
from .header_roles import with_roles
from .line import WallLine, WallSegment
from .solids import SeatsOn

CAP_RISE = 14.0
"""Inches. A run of track this near over a wall's top is the lid of a built-up LDM."""
_DEEPEST_LDM = 9.0
"""Inches. A deeper beam on a wall is a girder."""
_LOWEST_HEADER = 36.0
"""Inches over the wall's foot. A lower beam is a sill or a kerb."""
_SAME_FLOOR = 24.0
"""Inches. A seat further from a line's top belongs to another storey of its solid."""
_NARROWEST_BEAM = 0.9
"""Inches. What is narrower is a strap."""
_MOST_TILT = 2.0
"""Inches. A piece that rises by more than this beyond the wall's own rake is a brace."""
_PROUD, _SUNK = 0.5, 4.0
"""Inches. A piece that stands this far over the top track, and reaches no further than that under it, lies on it."""
_BEDDED, _ON_TOP = 0.25, 1.0
"""Inches. A beam rests on the track if it is within the first of it, and is clear of the wall within the second."""
_PAST_THE_WALL = 12.0
"""Inches. A beam that runs on further past a wall's end has supports of its own."""
_AT_END = 4.0
"""Inches. A column or a girder this near to a beam's end holds it."""
_CROSSWISE = 0.5
"""The sine of 30 degrees. Beams that meet at less run on in line."""
_MOST_OF_BEAM, _ALL_OF_WALL = 0.5, 0.9
"""A beam is in a wall if this share of it is, or if it runs along that share of the wall."""


def with_caps(lines: Sequence[WallLine], bare: Sequence[WallLine]) -> tuple[list[WallLine], list[WallLine]]:
    """Adds to each line's headers the `bare` runs of track that lie just over it. Returns the other runs too."""
    run_of = {piece.member: i for i, run in enumerate(bare) for piece in run.tracks}
    boxes = np.array([line.box(0, line.top, line.top + CAP_RISE) for line in lines])
    capped, used = [], set()
    for line, near in zip(lines, Index(list(run_of)).near(boxes), strict=True):
        caps = [segment for track in near if (segment := _along(line, track))]
        used |= {run_of[cap.member] for cap in caps}
        copies = (piece for cap in caps for piece in bare[run_of[cap.member]].nonbearing_pieces)
        pieces = (*line.nonbearing_pieces, *copies)
        capped.append(replace(line, headers=(*line.headers, *caps), nonbearing_pieces=pieces) if caps else line)
    return capped, [run for i, run in enumerate(bare) if i not in used]


def with_headers(lines: Sequence[WallLine], members: Sequence[Member], seats_on: SeatsOn) -> list[WallLine]:
    """Headers lie within a wall's height, and a steel LDM on its top."""
    girders = [member for member in members if isinstance(member, Girder)]
    boxes = np.array([line.box(0, line.foot + _LOWEST_HEADER, line.top + _ON_TOP) for line in lines])
    framed = _framed(girders, members, lines) if lines else set()
    found = []
    for line, near in zip(lines, Index(girders).near(boxes), strict=True):
        pieces = _headers(line, near, framed, seats_on) if near else []
        found.append(with_roles(line, pieces, seats_on) if pieces else line)
    return found


def _headers(line: WallLine, girders: Sequence[Girder], framed: set[Girder], seats_on: SeatsOn) -> list[WallSegment]:
    own = [*line.solids, *(piece.member for piece in line.tracks)]
    seats = [seat.point for member in own for seat in seats_on.get(member.id, ())]
    seated = [line.locate(point)[0] for point in seats if abs(point[2] - line.top) < _SAME_FLOOR]
    found = []
    for girder in girders:
        segment = _along(line, girder)
        if not segment or not _is_beam(line, girder):
            continue
        on_top = girder.body.top > line.top + _PROUD and girder.body.bottom > line.top - _SUNK
        trim = on_top and girder.id not in seats_on and _is_trim(line, girder, segment, seated)
        if not trim and (seated or not _spans_over(line, girder, segment, girder in framed)):
            found.append(segment)
    return found


def _is_trim(line: WallLine, girder: Girder, segment: WallSegment, seated: Sequence[float]) -> bool:
    """Whether a piece on a wall, with no seat on it, is a pour stop or a closure. `seated` are the seats on the track.

    It is if joists pass it to reach the track, if it is an open section between such joists, or if it lies to one side.
    """
    if any(cap.holds(segment.middle) for cap in line.headers) and not any(map(segment.holds, seated)):
        return False
    aside = abs(line.locate(girder.body.centre)[1]) > girder.body.shape.size[1] / 2 - _NARROWEST_BEAM / 2
    return aside or any(map(segment.holds, seated)) or (bool(seated) and girder.profile not in ("tube", "I", "solid"))


def _along(line: WallLine, member: Member) -> WallSegment | None:
    """The segment of a member that has most of its length in a wall, or runs past both its ends."""
    if not (ends := line.alongside(member.body)):
        return None
    start, stop = ends
    shared = min(stop, line.length) - max(start, 0)
    in_wall = shared > min(_MOST_OF_BEAM * (stop - start), _ALL_OF_WALL * line.length)
    return WallSegment(start, stop, member) if in_wall else None


def _is_beam(line: WallLine, girder: Girder) -> bool:
    """Straps, diagonal braces and edge trim are not."""
    shape = girder.body.shape
    if words.says(words.JOIST_PART, girder.element.labels[:1]):
        return False
    if not len(shape.faces):
        return True
    length, width, height = shape.size
    rake = abs(line.tops[1] - line.tops[0]) * length / max(line.length, 1)
    return width >= _NARROWEST_BEAM and height - lying_section(shape).height < rake + _MOST_TILT


def _spans_over(line: WallLine, girder: Girder, segment: WallSegment, framed: bool) -> bool:
    """Whether a girder stands by itself, so that the wall only fills in under it."""
    body = girder.body
    deep = body.shape.size[2] > _DEEPEST_LDM
    if girder.material == "cold_formed" or not (deep or girder.profile == "I" or line.partition):
        return False
    within = segment.start > -_PAST_THE_WALL and segment.stop < line.length + _PAST_THE_WALL
    bedded = within and body.bottom < line.top + _BEDDED
    return framed or (deep and body.bottom > line.top - _ON_TOP and not bedded)


def _framed(girders: Sequence[Girder], members: Sequence[Member], lines: Sequence[WallLine]) -> set[Girder]:
    """The steel girders that have a column or another girder at each end. A post in a wall does not count."""
    posts = {stud for line in lines for post in line.posts for stud in post.studs}
    heavy = [member for member in members if member.kind in ("column", "girder") and member.material != "cold_formed"]
    frame = Index([member for member in heavy if member not in posts])
    steel = [girder for girder in girders if girder.material != "cold_formed"]
    sizes = np.array([girder.body.shape.size for girder in steel]).reshape(-1, 3)
    found = set(steel)
    for end in (0, 1):
        ends = [girder.body.to_world(end * x, y / 2, 0) for girder, (x, y, _) in zip(steel, sizes, strict=True)]
        for girder, near in zip(steel, frame.near(boxes_around(np.array(ends), _AT_END, 1, sizes[:, 2])), strict=True):
            if not any(member.kind == "column" or _crosses(girder, member) for member in near):
                found.discard(girder)
    return found


def _crosses(one: Member, other: Member) -> bool:
    (c, s), (u, v) = one.body.direction, other.body.direction
    return abs(c * v - s * u) > _CROSSWISE
