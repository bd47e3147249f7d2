"""How the studs of a pack share its load."""

from collections.abc import Sequence

from ..framing.walls.jambs import is_under
from ..framing.walls.line import Post, WallLine
from ..framing.walls.posts import REACHES_TRACK, steel_area
from ..model.members import Member
from .carriers.stud_walls import WallLoads
from .load import NO_LOAD, Load, total


def full_plies(line: WallLine, post: Post) -> list[Member]:
    """Those that reach the top track. A lone jack stud is its own."""
    return [stud for stud in post.studs if stud.body.top > line.top_at(post.x) - REACHES_TRACK] or list(post.studs)


def by_area(studs: Sequence[Member]) -> dict[Member, float]:
    """The share of each, as studs of one length shorten alike."""
    areas = [steel_area(stud) for stud in studs]
    return {stud: area / sum(areas) for stud, area in zip(studs, areas, strict=True)}


def ply_loads(line: WallLine, carried: WallLoads, number: int) -> dict[Member, Load]:
    """The load to design each stud or column of a post for, at its foot.

    A header's reaction goes to the plies under it, and the rest of the load to those that reach the track.
    """
    post, whole = line.posts[number], carried.demand_at_feet[number]
    if len(post.studs) < 2:
        return dict.fromkeys(post.studs, whole)
    parts, rest = [], [whole]
    for header, reaction in carried.on_jambs.get(number, ()):
        if jacks := [stud for stud in post.studs if is_under(line, header, stud)]:
            parts.append((jacks, carried.distributed(reaction)))
            rest.append(parts[-1][1].times(-1))
    shares: dict[Member, list[Load]] = {stud: [NO_LOAD.doubted(whole.doubts)] for stud in post.studs}
    for studs, load in (*parts, (full_plies(line, post), total(rest))):
        for stud, share in by_area(studs).items():
            shares[stud].append(load.times(share))
    return {stud: total(loads) for stud, loads in shares.items()}
