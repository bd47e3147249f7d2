"""The C sections of a cold-formed header, and the bays in which it spans."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ...calc.sections.cold_formed import find_cold_formed, measured_cold_formed, named_or_drawn
from ...calc.walls.aisi.webs import Arrangement
from ...model import words
from ...model.members import Girder, Member
from ...model.shapes.section import lying_section, web_position
from ...settings import Sourced
from .header_roles import TOUCHES, WIDEST_SINGLE
from .jambs import WIDEST_GAP, is_under
from .line import Header, Post, WallLine, WallSegment
from .stud_wall import StudWall

_WEBS_TOUCH = 0.3
"""Inches. Webs whose middles lie nearer than this are back to back."""
_SHALLOWER = 0.5
"""Inches. A solid that is this much shallower than the section in its name is not that section."""


class HeaderBearing(NamedTuple):
    """Its centre, and the `length` of header that rests on it. The header ends within `slack` of that centre."""

    x: float
    length: float
    slack: float


class HeaderBay(NamedTuple):
    """One simple span of a header, and the pieces that run its whole length side by side."""

    left: HeaderBearing
    right: HeaderBearing
    pieces: tuple[Member, ...]


def is_c_section(member: Member) -> bool:
    """Whether a piece of a header is one or two cold-formed Cs on edge, and no track, angle or rolled shape."""
    return isinstance(member, Girder) and member.material == "cold_formed" and member.profile != "angle"


def modelled_section(member: Member) -> Sourced | None:
    """From its names, or else its solid. A name may give the header's tracks too."""
    every = words.every(find_cold_formed, member.element.labels)
    named = next((one for one in every if one.kind == "stud"), every[0] if every else None)
    drawn, shape = None, member.body.shape
    if len(shape.faces):
        seen = lying_section(shape)
        if seen.profile == "channel":
            drawn = measured_cold_formed("stud", seen.height, seen.width, seen.web)
        elif named and seen.height < named.depth - _SHALLOWER:
            return None
    section, source = named_or_drawn(named, drawn)
    return Sourced(section, source) if section else None


def plies_in(member: Member) -> int:
    """One solid may stand for a whole boxed or back-to-back header."""
    if not len(member.body.shape.faces):
        return 1
    seen = lying_section(member.body.shape)
    return 2 if seen.profile == "I" or (seen.profile != "channel" and seen.width > WIDEST_SINGLE) else 1


def arrangement(line: WallLine, pieces: Sequence[Member]) -> Arrangement:
    """Webs are taken as boxed, which is the weaker, unless they are seen to touch."""
    profiles = {piece.profile for piece in pieces if isinstance(piece, Girder)}
    if profiles != {"channel"} or len(pieces) != 2:
        return "back-to-back" if profiles == {"I"} else "boxed"
    first, second = (line.locate(one.body.to_world(0, web_position(one.body.shape), 0))[1] for one in pieces)
    return "back-to-back" if abs(first - second) < _WEBS_TOUCH else "boxed"


def _on_post(line: WallLine, header: Header, post: Post) -> HeaderBearing:
    """On its jack studs, or through the top track on all of it. Else it is fastened to the post's side."""
    slack = post.flange + WIDEST_GAP
    if jacks := [stud for stud in post.studs if is_under(line, header, stud)]:
        half = post.flange / len(post.studs) / 2
        places = [line.locate(stud.body.centre)[0] for stud in jacks]
        start, stop = max(min(places) - half, header.start), min(max(places) + half, header.stop)
        return HeaderBearing((start + stop) / 2, stop - start, slack)
    resting = not post.studs and header.holds(post.x)
    return HeaderBearing(post.x, post.flange if resting else 0.0, slack)


def _bearings(wall: StudWall, header: Header) -> list[HeaderBearing]:
    """Where studs are assumed, only an opening under the header shows where it spans."""
    line = wall.line
    if line.spacing and not any(wall.is_cripple(post) and header.holds(post.x) for post in line.posts):
        return []
    if header in line.short_headers:
        posts = [post for post in line.posts if post.foot < header.bottom and header.holds(post.x)]
    else:
        posts = [
            post for post in map(line.posts.__getitem__, header.supports) if post.studs or not wall.is_cripple(post)
        ]
    others = (HeaderBearing(jamb.x, 0.0, WIDEST_GAP) for jamb in header.jambs or () if jamb.held_by != "post")
    return sorted([*(_on_post(line, header, post) for post in posts), *others])


def _spanning(line: WallLine, pieces: Sequence[WallSegment], left: HeaderBearing, right: HeaderBearing) -> list[Member]:
    """Of pieces that lie one on another, the highest. One that is exported twice counts once."""
    whole = [one.member for one in pieces if one.holds(left.x, left.slack) and one.holds(right.x, right.slack)]
    level = (member for member in whole if member.body.top > whole[0].body.top - TOUCHES)
    return list({round(line.locate(member.body.centre)[1], 1): member for member in level}.values())


def header_bays(wall: StudWall, header: Header) -> list[HeaderBay]:
    """Empty for a header that is not of C sections, or that has a bay which none of them spans."""
    if any(isinstance(member, Girder) and not is_c_section(member) for member in header.members):
        return []
    pieces = [piece for piece in header.pieces if is_c_section(piece.member)]
    ends = (pair for pair in pairwise(_bearings(wall, header)) if pair[1].x - pair[0].x > WIDEST_GAP)
    bays = [HeaderBay(left, right, tuple(_spanning(wall.line, pieces, left, right))) for left, right in ends]
    return bays if all(bay.pieces for bay in bays) else []
