"""Recognising cold-formed studs and tracks, by their designators or by their sections."""

from dataclasses import replace

from ...calc.sections.cold_formed import ColdFormed, find_cold_formed, measured_cold_formed
from ...model import words
from ...model.members import Girder, Member, Stud, Track
from ...model.shapes.pieces import pieces
from ...model.shapes.section import CrossSection, lying_section, standing_section
from ...model.shapes.solid import Body
from .candidates import Candidate

_THICKEST = 0.14
"""Steel any thicker than this is not light gauge."""
_WIDEST_FLANGE, _DEEPEST_HEADER = 3.55, 24.0
_TROUGHS = ("trough_up", "trough_down")
_OPEN = (*_TROUGHS, "channel")


def light_gauge(candidate: Candidate, body: Body) -> Member | None:
    """A stud, a track, or another cold-formed piece such as a header."""
    if candidate.role not in (None, "stud", "track") or (candidate.rolled and not candidate.role):
        return None
    found = words.first(find_cold_formed, candidate.labels)
    named = found[0] if found else None
    said = bool(named or candidate.role) or words.material_of("\n".join(candidate.labels)) == "cold_formed"
    if not said and words.says(words.TIMBER, candidate.labels):
        return None
    return _piece(candidate, body, named, said)


def framed_wall(candidate: Candidate, body: Body) -> list[Member]:
    """The framing of a wall that is one element of many solids, or nothing for any other wall."""
    bodies = candidate.source.bodies
    items = bodies.parts(candidate.entity) if len(bodies.items(candidate.entity)) >= 3 else [body]
    parts = [part for item in items for part in pieces(item, candidate.source.shapes)]
    if len(parts) < 3 or words.says(words.TIMBER, candidate.names):
        return []
    said = candidate.role == "stud_wall" or words.wall_build(candidate.names, candidate.layers)[0] == "cold_formed"
    found = [piece for part in parts if (piece := _piece(candidate, part, None, said))]
    kept = {piece.body for piece in found}
    fused = any(part not in kept and part.shape.size[1] > 3 for part in parts)
    if fused and not any(isinstance(piece, Track) for piece in found):
        return []  # Its tracks and end studs are one mesh, so it is read as a solid.
    named = words.every(find_cold_formed, candidate.labels)
    for i, piece in enumerate(found):
        if isinstance(piece, Stud | Track) and piece.section is None:
            section = next((one for one in named if one.kind == piece.kind), None)
            found[i] = replace(piece, section=section, section_source="name")
    (c, s), studs = body.direction, [piece for piece in found if isinstance(piece, Stud)]
    return found if sum(abs(c * stud.along[0] + s * stud.along[1]) > 0.9 for stud in studs) >= 2 else []


def _piece(candidate: Candidate, body: Body, named: ColdFormed | None, said: bool) -> Member | None:
    length, width, height = body.shape.size
    if not len(body.shape.faces):
        return None
    if 1.5 <= length <= 16.5 and 0.9 <= width <= 8.5 and height > min(length, 3.6):
        seen = standing_section(body.shape)
        slim = seen.profile != "solid" or width <= _WIDEST_FLANGE  # A batt or the pier of a solid wall is wider.
        if (seen.profile in _OPEN and _sheet(seen) < _THICKEST) or (said and slim and height > length):
            return _stud(candidate, body, seen, named)
    if not (0.9 <= width <= 16.5 and width <= length and height < length):
        return None
    seen = lying_section(body.shape)
    thin = seen.profile in _OPEN and _sheet(seen) < _THICKEST
    flat = seen.width >= 2.4 and seen.height <= min(4.1, seen.width)
    if flat and ((thin and seen.profile in _TROUGHS) or (said and seen.profile in ("solid", "other"))):
        section, source = _section(candidate, "walls.track", named, "track", seen.width, seen.height, seen)
        legs = {"trough_up": "up", "trough_down": "down"}.get(seen.profile, "")
        return Track(candidate.element, body, "track", "cold_formed", section=section, section_source=source, legs=legs)
    if seen.height > _DEEPEST_HEADER:  # A board, or a layer of a solid wall.
        return None
    if (thin or said) and seen.height >= 3.4:
        return Girder(candidate.element, body, "girder", "cold_formed", profile=seen.profile)
    return Member(candidate.element, body, "blocking", "cold_formed") if thin or said else None


def _sheet(seen: CrossSection) -> float:
    """The thickness of the web of a channel or trough."""
    return seen.web if seen.profile == "channel" else seen.flange


def _stud(candidate: Candidate, body: Body, seen: CrossSection, named: ColdFormed | None) -> Stud:
    long, short, _ = body.shape.size
    turned = seen.profile in ("channel", "I") or bool(
        named and abs(short - named.depth) < abs(long - named.depth) - 0.1
    )
    depth, flange = (short, long) if turned else (long, short)
    c, s = body.direction
    section, source = _section(candidate, "walls.stud", named, "stud", depth, flange, seen)
    return Stud(
        candidate.element,
        body,
        "stud",
        "cold_formed",
        section=section,
        section_source=source,
        depth=round(depth, 3),
        flange=round(flange, 3),
        along=(c, s) if turned else (-s, c),
    )


def _section(
    candidate: Candidate, key: str, named: ColdFormed | None, kind: str, depth: float, flange: float, seen: CrossSection
) -> tuple[ColdFormed | None, str]:
    """A name that the solid contradicts must not lend a piece strength that it lacks."""
    if given := candidate.element.inputs.get(key):
        return given
    drawn = measured_cold_formed(kind, depth, flange, _sheet(seen)) if seen.profile in _OPEN else None
    if named is None:
        return drawn, "measured"
    if drawn and (drawn.mils < named.mils or drawn.flange < named.flange - 0.2 or abs(drawn.depth - named.depth) > 0.5):
        return replace(drawn, fy=min(drawn.fy, named.fy)), f"measured, as it is not the {named.name} of its name"
    return named, "name"
