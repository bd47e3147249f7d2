"""Telling a wall's headers and its steel LDM from the other beams in its plane."""

from collections.abc import Mapping

import numpy as np

from ...model import words
from ...model.building import Building
from ...model.index import Index, boxes_around
from ...model.members import Girder, Member
from ...model.shapes.section import lying_section
from ..seats.seat import Seat
from .line import WallLine, WallSegment

_DEEPEST_LDM = 9.0


def caps(lines: list[WallLine], bare: list[WallLine]) -> set[WallLine]:
    """The runs of track that lie just over a wall, as the lid of a built-up LDM. They join its headers."""
    run_of = {piece.member: run for run in bare for piece in run.tracks}
    boxes = np.array([line.box(0, line.top, line.top + 14) for line in lines])
    found = set()
    for line, near in zip(lines, Index(list(run_of)).near(boxes), strict=True):
        for track in near:
            if stretch := _along(line, track):
                line.headers.append(stretch)
                line.nonbearing_pieces += run_of[track].nonbearing_pieces
                found.add(run_of[track])
    return found


def add_headers(lines: list[WallLine], building: Building, seats_on: Mapping[Member, list[Seat]]) -> None:
    """Headers lie within a wall's height, and a steel LDM on its top."""
    girders = list(building.of(Girder))
    boxes = np.array([line.box(0, line.foot + 36, line.top + 1) for line in lines])
    framed = _framed(girders, building, lines) if lines else set()
    for line, near in zip(lines, Index(girders).near(boxes), strict=True):
        own = [*line.solids, *(piece.member for piece in line.tracks)]
        seats = [seat.point for member in own for seat in seats_on.get(member, ())]
        seated = [line.locate(point)[0] for point in seats if abs(point[2] - line.top) < 24]
        for girder in near:
            if not (stretch := _along(line, girder)) or not _is_beam(line, girder):
                continue
            on_top = girder.body.top > line.top + 0.5 and girder.body.bottom > line.top - 4
            # Joists that pass it to reach the track show it to be a pour stop or a closure.
            trim = on_top and not seats_on.get(girder) and any(map(stretch.holds, seated))
            if not trim and (seated or not _spans_over(line, girder, stretch, girder in framed)):
                line.headers.append(stretch)


def _along(line: WallLine, member: Member) -> WallSegment | None:
    """The stretch of a member that has most of its length in a wall, or runs past both its ends."""
    ends = line.alongside(member.body)
    if ends and min(ends[1], line.length) - max(ends[0], 0) > min(0.5 * (ends[1] - ends[0]), 0.9 * line.length):
        return WallSegment(*ends, member)
    return None


def _is_beam(line: WallLine, girder: Girder) -> bool:
    """Straps, diagonal braces and edge trim are not."""
    shape = girder.body.shape
    if words.says(words.JOIST_PART, girder.element.labels[:1]):
        return False
    if not len(shape.faces):
        return True
    length, width, height = shape.size
    rake = abs(line.tops[1] - line.tops[0]) * length / max(line.length, 1)
    return width >= 0.9 and height - lying_section(shape).height < rake + 2


def _spans_over(line: WallLine, girder: Girder, stretch: WallSegment, framed: bool) -> bool:
    """Whether a girder stands by itself, so that the wall only fills in under it."""
    body = girder.body
    deep = body.shape.size[2] > _DEEPEST_LDM
    if girder.material == "cold_formed" or not (deep or girder.profile == "I" or line.partition):
        return False
    bedded = body.bottom < line.top + 0.25 and stretch.start > -12 and stretch.stop < line.length + 12
    return framed or (deep and body.bottom > line.top - 1 and not bedded)


def _framed(girders: list[Girder], building: Building, lines: list[WallLine]) -> set[Girder]:
    """The steel girders that have a column or another girder at each end. A post in a wall does not count."""
    posts = {stud for line in lines for post in line.posts for stud in post.studs}
    frame = Index([m for m in building.named("column", "girder") if m not in posts and m.material != "cold_formed"])
    steel = [girder for girder in girders if girder.material != "cold_formed"]
    found = set(steel)
    for end in (0, 1):
        sizes = [girder.body.shape.size for girder in steel]
        points = np.array([g.body.to_world(end * x, y / 2, 0) for g, (x, y, _) in zip(steel, sizes, strict=True)])
        boxes = boxes_around(points, 4, 1, np.array([height for *_, height in sizes]))
        for girder, near in zip(steel, frame.near(boxes), strict=True):
            c, s = girder.body.direction
            if not any(
                m.kind == "column" or abs(c * m.body.direction[1] - s * m.body.direction[0]) > 0.5 for m in near
            ):
                found.discard(girder)
    return found
