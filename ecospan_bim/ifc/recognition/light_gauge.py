"""Recognising cold-formed studs and tracks, by their designators or by their sections."""

from dataclasses import replace

from ...calc.sections.cold_formed import ColdFormed, find_cold_formed, measured_cold_formed, named_or_drawn
from ...model import words
from ...model.members import Girder, Member, Stud, Track
from ...model.shapes.pieces import pieces
from ...model.shapes.section import CrossSection, lying_section, standing_section
from ...model.shapes.solid import Body
from ..geometry.cutters import passes_through_stud
from .candidates import Candidate
from .girders import grade

_THICKEST = 0.14
"""Inches. Steel any thicker than this is not light gauge."""
_MIN_STUD_DEPTH, _MAX_WEB = 1.5, 16.5
"""Inches. The longer side of a stud in plan lies between these, and no lying piece is wider than the second."""
_MIN_FLANGE, _MAX_STUD_WIDTH = 0.9, 8.5
"""Inches. The shorter side of a stud in plan lies between these, and no lying piece is narrower than the first."""
_MIN_STUD_HEIGHT = 3.6
"""Inches. A stud that is shorter than it is deep must still be taller than this."""
_WIDEST_FLANGE = 3.55
"""Inches. A solid that is wider is no stud, but a batt or the pier of a solid wall."""
_MIN_TRACK_WIDTH, _MAX_TRACK_LEG = 2.4, 4.1
"""Inches. A lying piece that is narrower or taller is no track."""
_MIN_HEADER_DEPTH, _MAX_HEADER_DEPTH = 3.4, 24.0
"""Inches. A shallower piece is blocking, and a deeper one is a board or a layer of a solid wall."""
_MIN_WALL_PIECES, _MIN_WALL_STUDS = 3, 2
"""The fewest solids, and the fewest studs among them, that make a framed wall."""
_IN_LINE_COSINE = 0.9
"""A stud's flanges follow its wall within about 25 degrees."""
_MAX_STRAY_WIDTH = 3.0
"""Inches. A wider solid that is not recognised may be several pieces in one mesh."""
_TURNED_MARGIN = 0.1
"""Inches by which a stud's shorter side must be nearer to its named depth, for that side to be its web."""
_TROUGHS = ("trough_up", "trough_down")
_OPEN = (*_TROUGHS, "channel")


def light_gauge(candidate: Candidate, body: Body) -> Member | None:
    """A stud, a track, or another cold-formed piece such as a header."""
    if candidate.role not in (None, "stud", "track") or (candidate.rolled and not candidate.role):
        return None
    found = words.first(find_cold_formed, candidate.labels)
    named = found[0] if found else None
    said_cold_formed = bool(named or candidate.role) or words.material_of("\n".join(candidate.labels)) == "cold_formed"
    if not said_cold_formed and words.says(words.TIMBER, candidate.labels):
        return None
    return _piece(candidate, body, named, said_cold_formed)


def framed_wall(candidate: Candidate, body: Body) -> list[Member]:
    """The framing of a wall that is one element of many solids, or nothing for any other wall."""
    bodies = candidate.source.bodies
    items = bodies.parts(candidate.entity) if len(bodies.items(candidate.entity)) >= _MIN_WALL_PIECES else [body]
    parts = [part for item in items for part in pieces(item, candidate.source.shapes)]
    if len(parts) < _MIN_WALL_PIECES or words.says(words.TIMBER, candidate.names):
        return []
    said_cold_formed = (
        candidate.role == "stud_wall" or words.wall_build(candidate.names, candidate.layers)[0] == "cold_formed"
    )
    found = [piece for part in parts if (piece := _piece(candidate, part, None, said_cold_formed))]
    if _tracks_are_fused(parts, found) or _studs_in_line(found, body) < _MIN_WALL_STUDS:
        return []
    studs = [piece.body for piece in found if isinstance(piece, Stud)]
    voids = candidate.source.metadata.openings.get(candidate.entity.id(), ())
    if through := [one for one in voids if any(passes_through_stud(one, stud, bodies) for stud in studs)]:
        cut = (
            part
            for item in bodies.cut_parts(candidate.entity, through)
            for part in pieces(item, candidate.source.shapes)
        )
        found = [piece for part in cut if (piece := _piece(candidate, part, None, said_cold_formed))]
    named = words.every(find_cold_formed, candidate.labels)
    return [_with_named_section(piece, named) for piece in found]


def _tracks_are_fused(parts: list[Body], found: list[Member]) -> bool:
    """Whether a wall's tracks and end studs seem to be one mesh, so that it must be read as a solid."""
    recognised = {piece.body for piece in found}
    stray = any(part not in recognised and part.shape.size[1] > _MAX_STRAY_WIDTH for part in parts)
    return stray and not any(isinstance(piece, Track) for piece in found)


def _studs_in_line(found: list[Member], wall: Body) -> int:
    c, s = wall.direction
    studs = [piece for piece in found if isinstance(piece, Stud)]
    return sum(abs(c * stud.along[0] + s * stud.along[1]) > _IN_LINE_COSINE for stud in studs)


def _with_named_section(piece: Member, named: list[ColdFormed]) -> Member:
    """A stud or track whose solid shows no section takes the one of its kind in the wall's names."""
    if not isinstance(piece, Stud | Track) or piece.section is not None:
        return piece
    return replace(piece, section=next((one for one in named if one.kind == piece.kind), None), section_source="name")


def _piece(candidate: Candidate, body: Body, named: ColdFormed | None, said_cold_formed: bool) -> Member | None:
    """A piece counts if its section is thin and open, or if words say that it is cold-formed."""
    length, width, height = body.shape.size
    if not len(body.shape.faces):
        return None
    if _is_stud(body, said_cold_formed):
        return _stud(candidate, body, standing_section(body.shape), named)
    if _MIN_FLANGE <= width <= min(_MAX_WEB, length) and height < length:
        return _lying_piece(candidate, body, named, said_cold_formed)
    return None


def _is_stud(body: Body, said_cold_formed: bool) -> bool:
    length, width, height = body.shape.size
    stud_sized = _MIN_STUD_DEPTH <= length <= _MAX_WEB and _MIN_FLANGE <= width <= _MAX_STUD_WIDTH
    if not stud_sized or height <= min(length, _MIN_STUD_HEIGHT):
        return False
    seen = standing_section(body.shape)
    slim = seen.profile != "solid" or width <= _WIDEST_FLANGE
    return _is_thin(seen) or (said_cold_formed and slim and height > length)


def _lying_piece(candidate: Candidate, body: Body, named: ColdFormed | None, said_cold_formed: bool) -> Member | None:
    """A track, a header or blocking."""
    seen = lying_section(body.shape)
    if _is_track(seen, said_cold_formed):
        section, source = _section(candidate, "walls.track", named, "track", seen.width, seen.height, seen)
        legs = {"trough_up": "up", "trough_down": "down"}.get(seen.profile, "")
        return Track(candidate.element, body, "track", "cold_formed", section=section, section_source=source, legs=legs)
    if seen.height > _MAX_HEADER_DEPTH or not (_is_thin(seen) or said_cold_formed):
        return None
    if seen.height >= _MIN_HEADER_DEPTH:
        return Girder(candidate.element, body, "girder", "cold_formed", grade=grade(candidate), profile=seen.profile)
    return Member(candidate.element, body, "blocking", "cold_formed")


def _is_track(seen: CrossSection, said_cold_formed: bool) -> bool:
    if seen.width < _MIN_TRACK_WIDTH or seen.height > min(_MAX_TRACK_LEG, seen.width):
        return False
    return _is_thin(seen) if seen.profile in _TROUGHS else said_cold_formed and seen.profile in ("solid", "other")


def _is_thin(seen: CrossSection) -> bool:
    return seen.profile in _OPEN and _web_thickness(seen) < _THICKEST


def _web_thickness(seen: CrossSection) -> float:
    """A channel's web is upright, and a trough's lies flat."""
    return seen.web if seen.profile == "channel" else seen.flange


def _stud(candidate: Candidate, body: Body, seen: CrossSection, named: ColdFormed | None) -> Stud:
    long, short, _ = body.shape.size
    named_short = named is not None and abs(short - named.depth) < abs(long - named.depth) - _TURNED_MARGIN
    web_is_short_side = seen.profile in ("channel", "I") or named_short
    depth, flange = (short, long) if web_is_short_side else (long, short)
    c, s = body.direction
    section, source = _section(candidate, "walls.stud", named, "stud", depth, flange, seen)
    return Stud(
        candidate.element,
        body,
        "stud",
        "cold_formed",
        grade=grade(candidate),
        section=section,
        section_source=source,
        depth=round(depth, 3),
        flange=round(flange, 3),
        along=(c, s) if web_is_short_side else (-s, c),
    )


def _section(
    candidate: Candidate, key: str, named: ColdFormed | None, kind: str, depth: float, flange: float, seen: CrossSection
) -> tuple[ColdFormed | None, str]:
    if given := candidate.element.inputs.get(key):
        return given
    drawn = measured_cold_formed(kind, depth, flange, _web_thickness(seen)) if seen.profile in _OPEN else None
    return named_or_drawn(named, drawn)
