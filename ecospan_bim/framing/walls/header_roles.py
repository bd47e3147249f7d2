"""What each level piece in a stud wall is for: a header, a short header for the wet concrete, or only backing."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from ...calc.case import LENGTH_SLACK
from ...calc.walls.ldm.cases import WIDEST_BAY
from ...model import words
from ...model.members import Girder
from ...model.shapes.section import lying_section
from .line import Header, Post, WallLine, WallSegment
from .solids import SeatsOn

TOUCHES = 0.5
"""Inches. Pieces with less between them bear on one another, as a track's web or its bend may lie between."""
_SAME_ENDS = 3.0
"""Inches. The two sides of a built-up header start and stop within this of each other."""
WIDEST_SINGLE = 3.0
"""Inches. A solid that is wider stands for a built-up header, and not for one C."""
_BACKING = re.compile(r"backing|blocking|nogg", re.IGNORECASE)


def with_roles(line: WallLine, pieces: Sequence[WallSegment], seats_on: SeatsOn) -> WallLine:
    """The line with these level pieces sorted into its headers, its short headers and its idle pieces."""
    headers, short, idle = list(line.headers), [], list(line.nonbearing_pieces)
    for piece in pieces:
        if _is_steel_ldm(line, piece) or _spans_an_opening(line, piece, pieces, seats_on):
            headers.append(piece)
        elif _takes_wet_load(line, piece, pieces, seats_on):
            short.append(piece)
        else:
            idle.append(piece.member)
    return replace(line, headers=tuple(headers), short_headers=built_up(short), nonbearing_pieces=tuple(idle))


def built_up(pieces: Sequence[WallSegment]) -> tuple[Header, ...]:
    """The pieces that lie side by side, or one on another, are one header. Its highest piece comes first."""
    groups: list[list[WallSegment]] = []
    for piece in sorted(pieces, key=lambda one: (-round(one.member.body.top, 1), one.member.element.guid, one.start)):
        if group := next((group for group in groups if any(_joined(piece, other) for other in group)), None):
            group.append(piece)
        else:
            groups.append([piece])
    headers = (Header(min(p.start for p in group), max(p.stop for p in group), tuple(group)) for group in groups)
    return tuple(sorted(headers, key=lambda header: header.start))


def _joined(one: WallSegment, other: WallSegment) -> bool:
    a, b = one.member.body, other.member.body
    touching = a.bottom < b.top + TOUCHES and b.bottom < a.top + TOUCHES
    return touching and (one.holds(other.middle) or other.holds(one.middle))


def _is_tight(line: WallLine, piece: WallSegment) -> bool:
    """Whether it reaches up to the top track's web, or past it."""
    return piece.member.body.top > line.top_at(piece.middle) - TOUCHES


def _is_steel_ldm(line: WallLine, piece: WallSegment) -> bool:
    """A beam that lies on the wall, or rolled steel at its top. Where studs are assumed, any level beam may be one."""
    member = piece.member
    if line.spacing:
        return not words.says(_BACKING, member.element.labels[:1])
    if member.body.bottom > line.top_at(piece.middle) - TOUCHES:
        return True
    if member.material == "cold_formed" or _may_be_backing(line, piece):
        return False
    return _is_tight(line, piece) or not _posts_passing(line, piece)


def _may_be_backing(line: WallLine, piece: WallSegment) -> bool:
    """Whatever it is made of: a piece that is called so, lies on one face, or fits between two studs."""
    body = piece.member.body
    on_one_face = abs(line.locate(body.centre)[1]) > body.shape.size[1] / 2 and body.top < line.top_at(piece.middle)
    in_one_bay = piece.stop - piece.start < WIDEST_BAY and not _has_cripples(line, piece)
    return on_one_face or in_one_bay or words.says(_BACKING, piece.member.element.labels[:1])


def _standing(line: WallLine, piece: WallSegment) -> list[Post]:
    """The posts that start below a piece, and so do not stand on it."""
    return [post for post in line.posts if post.foot < piece.member.body.bottom]


def _posts_passing(line: WallLine, piece: WallSegment) -> bool:
    return any(piece.holds(post.x, -post.flange) for post in _standing(line, piece))


def _has_cripples(line: WallLine, piece: WallSegment) -> bool:
    """Whether any stud starts over it. One that is drawn down into it counts."""
    return any(piece.holds(post.x) and post.foot >= piece.member.body.bottom for post in line.posts)


def _spans_an_opening(line: WallLine, piece: WallSegment, pieces: Sequence[WallSegment], seats_on: SeatsOn) -> bool:
    """A single C that carries nothing, or that studs run past, is backing even where it crosses an opening."""
    balanced, passed = _is_balanced(line, piece, pieces), _posts_passing(line, piece)
    if _has_cripples(line, piece):
        return balanced or not passed
    places = [min(piece.start, 0), *(post.x for post in _standing(line, piece)), max(piece.stop, line.length)]
    open_bay = any(b - a > WIDEST_BAY + LENGTH_SLACK and piece.holds((a + b) / 2) for a, b in pairwise(places))
    return open_bay and (balanced or piece.member.id in seats_on or (_is_tight(line, piece) and not passed))


def _takes_wet_load(line: WallLine, piece: WallSegment, pieces: Sequence[WallSegment], seats_on: SeatsOn) -> bool:
    """LDM Guide 2.2.5: studs back to back under the track, or an L-header over it."""
    member = piece.member
    if not _is_tight(line, piece) or words.says(_BACKING, member.element.labels[:1]):
        return False
    l_header = isinstance(member, Girder) and member.profile == "angle" and member.body.top > line.top_at(piece.middle)
    return l_header or member.id in seats_on or _is_balanced(line, piece, pieces)


def _is_balanced(line: WallLine, piece: WallSegment, pieces: Sequence[WallSegment]) -> bool:
    """Whether it is a closed or double section, or has a like piece on the other side of the wall's centreline."""
    body = piece.member.body
    if not len(body.shape.faces):
        return True
    section = lying_section(body.shape)
    if section.profile not in ("channel", "angle") and section.width > WIDEST_SINGLE:
        return True
    side = line.locate(body.centre)[1]
    return any(
        _joined(piece, other)
        and max(abs(other.start - piece.start), abs(other.stop - piece.stop)) < _SAME_ENDS
        and side * line.locate(other.member.body.centre)[1] < 0
        for other in pieces
        if other is not piece
    )
