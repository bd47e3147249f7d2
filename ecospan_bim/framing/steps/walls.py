"""Measuring stud walls: their lines, the floor over each, and what passes through its concrete."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...model.index import Index, boxes_of
from ...model.members import Member, MemberId, Service, Stud, Track
from ...model.shapes.solid import Floats
from ...settings import Sourced
from ..ids import WallId
from ..joists.span import Span
from ..lines import STATIONS
from ..patch import Box, Patch, Reach
from ..record import Framing
from ..seats.seat import Seat
from ..slabs.floors import Cover, covers, thickest
from ..slabs.sheets import Sheets
from ..walls.bridging import BRIDGING_KINDS, ON_THE_FACE, largest_gap
from ..walls.find import WALL_KINDS, WIDEST_DOOR, wall_lines
from ..walls.headers import CAP_RISE
from ..walls.line import WallLine
from ..walls.penetrations import penetrations
from ..walls.solids import TALLEST_STOREY, USUAL_LDM, USUAL_SEAT
from ..walls.stud_wall import StudWall, WallTop
from .seats import joists_in

_PIECES = Reach(6.0, 1.0, CAP_RISE)
"""What can be a piece of a wall, or tell what its pieces are, lies within this of it."""
_OVER = Reach(48.0, 2.0, 72.0)
"""Around a wall's top. A joist in here shows that the floor over the wall is modelled."""
_SLAB_BELOW, _SLAB_ABOVE = 4.0, 20.0
"""Inches. The slab over a wall has its underside this far under or over the wall's top."""
_SHALLOWEST_SEAT, _DEEPEST_SEAT = 2.0, 8.0
"""Inches. A joist without seats that is drawn outside these heights over a track is taken to have a standard seat."""


def _search_box(line: WallLine) -> Box:
    """Studs with no track may be joined by others far along, and a lone track looks for the wall under it."""
    lone_track = line.tracks and line.spacing
    low = line.top - TALLEST_STOREY if lone_track else line.bounds[2] - _PIECES.below
    return line.box(_PIECES.beside if line.tracks or line.spacing else WIDEST_DOOR, low, line.top + _PIECES.above)


def _whole_walls(framing: Framing, members: Iterable[MemberId]) -> set[WallId]:
    """The lines of these members, and those that share a piece with them."""
    found: set[WallId] = set()
    waiting = [key for member in members for key in framing.walls_of.get(member, ())]
    while waiting:
        if (key := waiting.pop()) not in found:
            found.add(key)
            waiting += {other for piece in framing.wall_lines[key].members for other in framing.walls_of[piece.id]}
    return found


def _pieces(framing: Framing, walls: Iterable[WallId]) -> set[MemberId]:
    return {piece.id for key in walls for piece in framing.wall_lines[key].members}


def find_walls(framing: Framing, patch: Patch) -> Framing:
    """A wall is measured whole, among the walls that touch it."""
    old = framing.wall_lines
    core = [member for member in patch.core(_PIECES) if member.kind in WALL_KINDS]
    near = patch.changed_in({key: _search_box(line) for key, line in old.items()})
    stale = _whole_walls(framing, [*(member.id for member in core), *_pieces(framing, near)])
    pieces = _pieces(framing, stale) | {member.id for member in core}
    loose = [member for member in core if isinstance(member, Stud) and member.id not in framing.walls_of]
    boxes = [np.array([_search_box(old[key]) for key in stale]).reshape(-1, 6), _PIECES.around(boxes_of(core))]
    space = np.concatenate([*boxes, Reach(WIDEST_DOOR).around(boxes_of(loose))])
    found = _lines_in(framing, patch.within(space), pieces)
    if not patch.whole and (lone := [_search_box(line) for line in found.values() if line.tracks and line.spacing]):
        found = _lines_in(framing, patch.within(np.concatenate([space, lone])), pieces)
    table = patch.renew_keys(old, stale, found, lambda _, line: line.bounds)
    return replace(framing, wall_lines=table, walls_of=_walls_of(framing, table, patch.changed_keys(old, table)))


def _lines_in(framing: Framing, members: Sequence[Member], wanted: set[MemberId]) -> dict[WallId, WallLine]:
    """The lines that have a wanted piece, found among some members and the rest of their walls."""
    building, keys = framing.building, {member.id for member in members}
    keys |= _pieces(framing, _whole_walls(framing, keys))
    rows = sorted(building.rows[key] for key in keys if key in building.rows)
    lines = wall_lines([building.members[row] for row in rows], framing.seats_on, framing.resolver)
    return {line.id: line for line in lines if any(piece.id in wanted for piece in line.members)}


def _walls_of(
    framing: Framing, lines: Mapping[WallId, WallLine], changed: Sequence[WallId]
) -> Mapping[MemberId, tuple[WallId, ...]]:
    index = dict(framing.walls_of) if changed else framing.walls_of
    assert isinstance(index, dict)
    for piece in _pieces(framing, (key for key in changed if key in framing.wall_lines)):
        if others := tuple(key for key in index.pop(piece) if key not in changed):
            index[piece] = others
    for key in (key for key in changed if key in lines):
        for member in lines[key].members:
            index[member.id] = tuple(sorted({*index[member.id], key})) if member.id in index else (key,)
    return index


def _stale_tops(framing: Framing, patch: Patch) -> list[WallId]:
    """The walls with a change at their top, with other loads on them, or that are changed or gone themselves."""
    lines = framing.wall_lines.items()
    boxes = {key: line.box(_OVER.beside, min(line.tops) - _SLAB_BELOW, line.top + _OVER.above) for key, line in lines}
    return list(dict.fromkeys([*patch.changed_in(boxes), *(key for key in patch.renewed if isinstance(key, WallId))]))


def measure_tops(framing: Framing, patch: Patch) -> Framing:
    stale = _stale_tops(framing, patch)
    lines = [framing.wall_lines[key] for key in stale if key in framing.wall_lines]
    boxes = np.array([line.box(_OVER.beside, line.top - _OVER.below, line.top + _OVER.above) for line in lines])
    members = patch.within(Reach(0, _SLAB_BELOW + _OVER.above).around(boxes))
    points = np.array([line.point(share * line.length) for line in lines for share in STATIONS.tolist()])
    over, count = covers(points.reshape(-1, 3), framing.floors_among(members), _SLAB_BELOW, _SLAB_ABOVE), len(STATIONS)
    found = {
        line.id: _top(framing, line, thickest(over[i * count : (i + 1) * count]), bool(joists))
        for i, (line, joists) in enumerate(zip(lines, Index(joists_in(members)).near(boxes), strict=True))
    }
    return replace(framing, tops=patch.renew_keys(framing.tops, stale, found))


def _top(framing: Framing, line: WallLine, cover: Cover | None, joists_near: bool) -> WallTop:
    seated = [(end.seat, framing.spans[end.member.id]) for end in framing.ends_on.get(line.id, ()) if end.seat]
    spans = [span for _, span in seated]
    cover = cover or thickest(span.cover for span in spans)
    inputs = framing.resolver.of_wall(line.members, cover, cover.underside if cover else line.top + USUAL_SEAT)
    # Bar joists with nothing over them are a roof.
    concrete = not cover.floor.roof if cover else not spans or any(span.ecospan for span in spans)
    halves: dict[int, float] = {}
    for seat, span in seated:
        side = line.side(seat.inward)
        halves[side] = max(halves.get(side, 0), span.length / 2)
    height = inputs.find("ldm.height", _floor_height(line, seated, cover))
    return WallTop(cover, inputs, height, concrete, sum(halves.values()), joists_near)


def _floor_height(line: WallLine, seated: Sequence[tuple[Seat, Span]], cover: Cover | None) -> Sourced:
    """From a wall's top to the top of the floor over it."""
    if seated:
        heights = (_joist_height(line, seat) + span.inputs.slab.depth for seat, span in seated)
        return Sourced(round(min(heights), 2), "the joists and their slab")
    if cover:
        return Sourced(round(cover.underside + cover.thickness - line.top, 2), "measured")
    return Sourced(USUAL_LDM, "default")


def _joist_height(line: WallLine, seat: Seat) -> float:
    height = seat.joist.point(seat.x)[2] - line.top_at(line.locate(seat.point)[0])
    schematic = not seat.modelled and isinstance(seat.support, Track)
    return USUAL_SEAT if schematic and not _SHALLOWEST_SEAT <= height <= _DEEPEST_SEAT else height


def assemble_walls(framing: Framing, patch: Patch) -> Framing:
    """Gathers what lands on each wall in the load path, what braces its studs, and what passes through its LDM."""
    faces = {key: line.box(ON_THE_FACE, line.foot, line.top) for key, line in framing.wall_lines.items()}
    stale = list(dict.fromkeys([*_stale_tops(framing, patch), *patch.changed_in(faces)]))
    walls = [_stud_wall(framing, key) for key in stale if key in framing.roles]
    walls = _bridged(walls, np.array([faces[wall.line.id] for wall in walls]).reshape(-1, 6), patch)
    boxes = np.array([wall.line.box(0, wall.line.top, wall.line.top + wall.height.value) for wall in walls])
    members = patch.within(Reach(_OVER.beside, _OVER.above).around(boxes))
    sheets = Sheets([member for member in members if member.kind == "deck"])
    in_the_way = Index([member for member in members if isinstance(member, Service) or member.kind == "slab"])
    found = {
        wall.line.id: _pierced(framing, wall, near, sheets) if wall.role.carries and wall.has_ldm else wall
        for wall, near in zip(walls, in_the_way.near(boxes), strict=True)
    }
    return replace(framing, stud_walls=patch.renew_keys(framing.stud_walls, stale, found))


def _bridged(walls: Sequence[StudWall], boxes: Floats, patch: Patch) -> list[StudWall]:
    pieces = Index([member for member in patch.within(boxes) if member.kind in BRIDGING_KINDS])
    gaps = (largest_gap(wall.line, near) for wall, near in zip(walls, pieces.near(boxes), strict=True))
    return [replace(wall, bridging_gap=gap) if gap else wall for wall, gap in zip(walls, gaps, strict=True)]


def _stud_wall(framing: Framing, key: WallId) -> StudWall:
    feet = tuple(filter(framing.counts, framing.feet_on.get(key, ())))
    bearing_above = frozenset(foot.source for foot in feet if framing.roles[foot.source].carries)
    arrivals = (*framing.ends_on.get(key, ()), *feet)
    line, top, role = framing.wall_lines[key], framing.tops[key], framing.roles[key]
    return StudWall(line, top, role, arrivals, framing.feet[key], bearing_above)


def _pierced(framing: Framing, wall: StudWall, near: Sequence[Member], sheets: Sheets) -> StudWall:
    services, height = [member for member in near if isinstance(member, Service)], wall.height.value
    cuts = penetrations(wall.line, height, wall.arrivals, services, framing.floors_among(near))
    return replace(wall, penetrations=cuts, deck_reach=sheets.reach(wall.line, height))
