"""What holds each end of a header."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...calc.case import LENGTH_SLACK
from ...calc.walls.ldm.cases import WIDEST_BAY
from ...model.index import Index, boxes_around
from ...model.members import Member, Stud
from ..lines import SOLID_MATERIALS
from .header_roles import TOUCHES, built_up
from .line import Header, Jamb, Post, WallLine
from .posts import jack_post
from .stud_faults import is_sound_jack

WIDEST_GAP = 1.0
"""Inches. A header that stops this near to a jamb is clipped to it."""
_LONGEST_TAIL = 12.0
"""Inches. A header that runs no further past its jamb is only built into the wall."""
_IN_SIGHT = 4.0
"""Inches. What holds an end that lies further past the wall's own end is not looked for."""


def with_jambs(line: WallLine, members: Index[Member]) -> WallLine:
    """The line with its headers built up, each with the posts under it and the jamb at each end."""
    line = _with_spanning_short_headers(line) if line.short_headers else line
    if not line.headers:
        return line
    headers = built_up(line.headers)
    line = _with_lone_jacks(line, headers, members)
    return replace(line, built_headers=tuple(_held(line, header, members) for header in headers))


def _with_spanning_short_headers(line: WallLine) -> WallLine:
    """A short header takes the track's place only between the first and the last stud that it reaches."""
    spanning, idle = [], list(line.nonbearing_pieces)
    for header in line.short_headers:
        reached = [post.x for post in line.posts if _reaches(header, post)]
        if len(reached) > 1:
            spanning.append(header._replace(start=reached[0], stop=reached[-1]))
        else:
            idle += header.members
    return replace(line, short_headers=tuple(spanning), nonbearing_pieces=tuple(idle))


def _reaches(header: Header, post: Post) -> bool:
    return post.foot < header.bottom and header.holds(post.x, post.flange / 2 + WIDEST_GAP)


def is_under(line: WallLine, header: Header, stud: Member) -> bool:
    """Whether a header rests on a stud. The track that closes its underside may lie between."""
    return header.holds(line.locate(stud.body.centre)[0]) and abs(stud.body.top - header.bottom) <= TOUCHES


def _with_lone_jacks(line: WallLine, headers: Sequence[Header], members: Index[Member]) -> WallLine:
    """A jack stud with no full stud beside it is a post too, though it takes load only from its header."""
    faulty = {fault.stud for fault in line.stud_faults}
    posts = list(line.posts)
    for stud in line.nonbearing_pieces:
        if isinstance(stud, Stud) and stud not in faulty and any(is_under(line, one, stud) for one in headers):
            jack = jack_post(line, stud)
            beside = (post for post in posts if abs(post.x - jack.x) <= (post.flange + jack.flange) / 2 + TOUCHES)
            if not any(post.foot < stud.body.centre[2] for post in beside) and is_sound_jack(line, stud, members):
                posts.append(jack)
    jacks = {post.studs[0] for post in posts if post.jack}
    idle = tuple(piece for piece in line.nonbearing_pieces if piece not in jacks)
    return replace(line, posts=tuple(sorted(posts, key=lambda post: post.x)), nonbearing_pieces=idle)


def _held(line: WallLine, header: Header, members: Index[Member]) -> Header:
    supports = tuple(number for number, post in enumerate(line.posts) if _reaches(header, post))
    header = header._replace(supports=supports)
    on_the_track = header.bottom > line.top_at(header.middle) - TOUCHES
    if on_the_track or line.spacing:
        return header
    posts = [post for post in line.posts if post.foot < header.bottom]
    first, last = (_jamb(line, header, way, posts, members) for way in (-1, 1))
    return header._replace(jambs=(first, last))


def _jamb(line: WallLine, header: Header, way: int, standing: Sequence[Post], members: Index[Member]) -> Jamb:
    """At the header's start, where `way` is -1, or at its stop."""
    end = header.start if way < 0 else header.stop
    beyond = [way * (post.x - end) - post.flange / 2 for post in standing if way * (post.x - end) > 0]
    gap = min(beyond, default=None)
    if header.supports:
        number = header.supports[0 if way < 0 else -1]
        post = line.posts[number]
        tail = way * (end - post.x) - post.flange / 2
        in_one_bay = gap is not None and tail + gap + post.flange <= WIDEST_BAY + LENGTH_SLACK
        if way * (post.x - header.middle) > 0 and (tail <= _LONGEST_TAIL or in_one_bay):
            jacks = tuple(stud for stud in post.studs if is_under(line, header, stud))
            return Jamb(post.x, "post", number, jacks or post.studs)
    if line.beyond(end) > _IN_SIGHT:
        return Jamb(end, "unseen")
    if other := _other_member(line, header, end, members):
        return Jamb(end, "other", members=(other,))
    return Jamb(end, "nothing", gap=gap)


def _other_member(line: WallLine, header: Header, end: float, members: Index[Member]) -> Member | None:
    """A column, a girder, a solid wall or a crossing wall's stud that the end rests on or stops against."""
    point = line.point(end, header.bottom)
    (near,) = members.near(boxes_around(np.array([point]), WIDEST_GAP, TOUCHES, header.top - header.bottom))
    found = []
    for member in near:
        x, y, _ = member.body.to_local(*point)
        length, width, _ = member.body.shape.size
        if max(-x, x - length, -y, y - width) <= WIDEST_GAP and _can_hold(line, header, member):
            found.append(member)
    return min(found, key=lambda member: member.element.guid, default=None)


def _can_hold(line: WallLine, header: Header, member: Member) -> bool:
    if member in line.members:
        return False
    if member.kind == "girder":
        return not line.parallel(member.body.direction)
    upright = member.kind in ("stud", "column") or (member.kind == "wall" and member.material in SOLID_MATERIALS)
    return upright and member.body.bottom < header.bottom
