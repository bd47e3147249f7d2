"""The rows of bridging in a stud wall, which brace its studs against sway and twist."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...calc.walls.ldm.cases import WIDEST_BAY
from ...model import words
from ...model.members import Member
from .line import RAISED, WallLine, WallSegment

USUAL_BRACING = 48.0
"""Inches. The customary distance between rows, for a stud that no modelled row reaches."""
BRIDGING_KINDS = ("bridging", "blocking", "girder")
ON_THE_FACE = 0.5
"""Inches. A strap whose middle lies no further outside a wall is screwed to its studs."""
_DEEPEST_ROW = 6.0
"""Inches. A piece that rises by more is a diagonal strap, which is part of the lateral system."""
_CLEAR_OF_TRACKS = 6.0
"""Inches. A piece that lies nearer to either track is part of the floor, or adds nothing to that track."""
_SHORT_OF_A_STUD = 3.0
"""Inches. A row that stops this near to a stud's centre is clipped to it."""
_NAMES = re.compile(r"brac(e|ing)|strap|\bCRC\b|cold[ _-]rolled|u[ _-]?channel|\d ?U ?\d{2,3} ?- ?\d\d", re.IGNORECASE)


def _rows(line: WallLine, members: Sequence[Member]) -> Iterator[WallSegment]:
    """Blocking in one bay braces nothing by itself, but bridging may be drawn bay by bay."""
    for member in members:
        body = member.body
        (x, y), (long, _, high) = line.locate(body.centre), body.shape.size
        named = member.kind == "bridging" or (long > WIDEST_BAY and words.says(_NAMES, member.element.labels))
        in_wall = line.parallel(body.direction) and abs(y) <= line.depth / 2 + ON_THE_FACE
        between_tracks = line.foot + _CLEAR_OF_TRACKS < body.centre[2] < line.top_at(x) - _CLEAR_OF_TRACKS
        if named and in_wall and between_tracks and high <= _DEEPEST_ROW:
            yield WallSegment(x - long / 2, x + long / 2, member)


def largest_gap(line: WallLine, members: Sequence[Member]) -> float | None:
    """The greatest height between two rows, or a row and a track, at any stud that bridging reaches.

    Close rows in one part of a wall say nothing for the studs that they miss, so that wall keeps the usual bracing.
    """
    rows, gaps, missed = list(_rows(line, members)), [], False
    for post in (post for post in line.posts if rows and post.foot <= line.foot + RAISED):
        if levels := [row.member.body.centre[2] for row in rows if row.holds(post.x, _SHORT_OF_A_STUD)]:
            gaps += [high - low for low, high in pairwise(sorted([post.foot, *levels, line.top_at(post.x)]))]
        else:
            missed = True
    return round(max(gaps), 1) if gaps and not (missed and max(gaps) < USUAL_BRACING) else None
