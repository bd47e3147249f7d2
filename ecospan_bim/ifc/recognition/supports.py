"""Recognising what joists rest on and carry: girders, columns, walls, studs, tracks and slabs."""

import re

from ...calc.sections.cold_formed import find_cold_formed
from ...model import words
from ...model.finishes import PLANT, cladding_weight
from ...model.members import Material, Member, Slab, Wall
from ...model.shapes.solid import Body
from ...model.slab_words import is_deck, is_deck_sized
from ..geometry.bodies import GeometryError
from .candidates import Candidate
from .girders import framing_material, girder, grade, other_metal
from .light_gauge import framed_wall, light_gauge
from .services import service, service_kind

_WALL_ROLES: dict[str, Material] = {
    "masonry_wall": "masonry",
    "concrete_wall": "concrete",
    "icf_wall": "icf",
    "stud_wall": "cold_formed",
}
_BASE = re.compile(r"pad|plinth|base|slab|floor|wall|beam|frame|support", re.IGNORECASE)
"""What is named after plant, and as one of these, is structure."""
_FRAMING = ("beam", "member", "column", "proxy", "plate", "footing")
_TALLEST_SHEAR_STUD, _WIDEST_SHEAR_STUD = 8.5, 1.4
"""Inches. What is called a stud is a shear stud if it is lower, and none of its faces is wider in plan."""
_MAX_PROXY_SLAB_DEPTH, _MIN_PROXY_SLAB_WIDTH = 16.0, 36.0
"""Inches. A proxy that is this flat and this wide is a slab."""
_MAX_PROXY_WALL_THICKNESS, _MIN_PROXY_WALL_LENGTH, _MIN_PROXY_WALL_HEIGHT = 24.0, 36.0, 48.0
"""Inches. A proxy that is this thin, long and high is a wall."""
_MAX_PROXY_BEAM_WIDTH, _MIN_PROXY_BEAM_LENGTH = 24.0, 24.0
"""Inches. A proxy of unknown material that is wider or shorter is no beam."""
_MIN_COLUMN_HEIGHT, _MIN_COLUMN_SLENDERNESS = 24.0, 1.5
"""Any framing is a column if it is over this many inches high, and over this many times its length in plan."""
_LAYER_SLACK = 0.1
"""Inches that a layer may stand out of the solid that it is a layer of."""
_THINNEST_SLAB = 0.9
"""Inches. A thinner slab is a finish."""


def expected_kind(candidate: Candidate) -> str | None:
    """What an element is likely to be, before its solid is seen. None if it cannot matter."""
    role = candidate.role
    if role == "ignore":
        return None
    if role:
        return "wall" if role.endswith(("wall", "partition")) else role
    if candidate.group in ("wall", "slab", "column"):
        return candidate.group
    if candidate.group == "roof":
        return "slab"
    return service_kind(candidate) or _framing_kind(candidate)


def _framing_kind(candidate: Candidate) -> str | None:
    if candidate.group not in _FRAMING:
        return None
    if candidate.group == "beam" or candidate.rolled:
        return "girder"
    if words.says(words.SHEAR_STUD, candidate.names):
        return None
    if candidate.group == "proxy" and words.says(PLANT, candidate.names) and not words.says(_BASE, candidate.names):
        return None
    if candidate.group == "proxy" and words.says(words.WALL, candidate.names):
        return "wall"
    if candidate.group == "proxy" and words.says(words.FLOOR, candidate.names):
        return "slab"
    return "girder"


def lost_kind(candidate: Candidate) -> str | None:
    """What an element whose solid cannot be read is likely to be."""
    kind = expected_kind(candidate)
    if kind not in ("girder", "column") or candidate.role:
        return kind
    if words.says(words.BRIDGING, candidate.names):
        return "bridging"
    if not candidate.rolled and (named := words.first(find_cold_formed, candidate.labels)):
        if named[0].kind == "track":
            return "track"
        return "girder" if candidate.group == "beam" else "stud"
    return "stud" if kind == "column" and framing_material(candidate) == "cold_formed" else kind


def recognise(candidate: Candidate) -> list[Member]:
    """The members that an element is: usually one, but none if it cannot matter, and many for a framed wall."""
    kind = expected_kind(candidate)
    if kind is None:
        return []
    if kind in ("duct", "pipe", "insulation"):
        return service(candidate, kind)
    if kind == "wall" and _is_framed_in_parts(candidate):
        return []  # Its parts are read in their turn.
    body = _body_or_layers(candidate) if kind in ("wall", "slab") else candidate.body
    if body is None:
        return [] if candidate.parts else _without_a_solid(candidate)
    return _with_a_solid(candidate, body, kind)


def _is_framed_in_parts(wall: Candidate) -> bool:
    return wall.body is None and any(light_gauge(part, solid) for part in wall.parts if (solid := part.readable_body))


def _body_or_layers(candidate: Candidate) -> Body | None:
    """A wall's or slab's own solid, or else its layers joined. Layers are no members of their own."""
    body = candidate.whole("proxy")
    if body is not None and candidate.body is None:
        candidate.absorb([part for part in candidate.parts if part.group == "proxy"])
    elif body is not None:
        candidate.absorb([part for part in candidate.parts if _is_layer_within(part, body)])
    return body


def _is_layer_within(part: Candidate, whole: Body) -> bool:
    """Whether it only repeats some of its whole's solid, and is no stud or track."""
    if part.taken or part.role or not part.is_layer or (body := part.readable_body) is None:
        return False
    points = whole.localised(body.vertices)
    within = (points > -_LAYER_SLACK).all() and (points - whole.shape.size < _LAYER_SLACK).all()
    return bool(within) and not light_gauge(part, body)


def _with_a_solid(candidate: Candidate, body: Body, kind: str) -> list[Member]:
    if _is_shear_stud(candidate, body):
        return []
    if kind == "deck" or _is_floor_deck(candidate, body):
        return [Member(candidate.element, body, "deck", "steel")]
    if candidate.group == "proxy" and not candidate.role:
        kind = _kind_by_size(body)
    if kind == "wall":
        return framed_wall(candidate, body) or [_wall(candidate, body)]
    if kind == "slab":
        return _slab(candidate, body)
    member = _framing(candidate, body, kind)
    return [member] if member else []


def _kind_by_size(body: Body) -> str:
    length, width, height = body.shape.size
    if height <= _MAX_PROXY_SLAB_DEPTH and width >= _MIN_PROXY_SLAB_WIDTH:
        return "slab"
    if width <= _MAX_PROXY_WALL_THICKNESS and length >= _MIN_PROXY_WALL_LENGTH and height > _MIN_PROXY_WALL_HEIGHT:
        return "wall"
    return "girder"


def _framing(candidate: Candidate, body: Body, kind: str) -> Member | None:
    """Bridging, a cold-formed piece, a column or a beam."""
    length, _, height = body.shape.size
    if kind == "bridging" or (not candidate.role and words.says(words.BRIDGING, candidate.names)):
        return Member(candidate.element, body, "bridging", "steel")
    if piece := light_gauge(candidate, body):
        return piece
    if kind == "column" or (not candidate.role and height > max(_MIN_COLUMN_HEIGHT, _MIN_COLUMN_SLENDERNESS * length)):
        return Member(
            candidate.element,
            body,
            "column",
            framing_material(candidate),
            grade=grade(candidate),
            other_metal=other_metal(candidate),
        )
    beam = girder(candidate, body)
    return None if _is_unlikely_beam(candidate, beam) else beam


def _is_unlikely_beam(candidate: Candidate, beam: Member) -> bool:
    length, width, _ = beam.body.shape.size
    no_evidence = candidate.group == "proxy" and not candidate.role and beam.material == "unknown"
    return no_evidence and (width > _MAX_PROXY_BEAM_WIDTH or length < _MIN_PROXY_BEAM_LENGTH)


def _without_a_solid(candidate: Candidate) -> list[Member]:
    """A beam may be a line. Other structure with no solid is reported as unreadable, and never taken to be absent."""
    if _is_cut_away(candidate):
        return []
    line = candidate.source.bodies.outline(candidate.entity)
    if line and candidate.group == "beam":
        return [girder(candidate, line)]
    named = bool(words.first(find_cold_formed, candidate.names)) or candidate.role or candidate.rolled
    if candidate.group in ("wall", "slab") or (not line and (named or candidate.group in ("beam", "column"))):
        raise GeometryError("it has no solid")
    return []


def _is_cut_away(candidate: Candidate) -> bool:
    """Whether it is framing that had a solid, of which its cuts leave nothing."""
    is_framing = candidate.group in _FRAMING
    return is_framing and bool(candidate.cutters or candidate.source.bodies.rough(candidate.entity))


def _is_shear_stud(candidate: Candidate, body: Body) -> bool:
    """One, or a row of them. Steel detailers call them plain studs."""
    if candidate.role or body.shape.size[2] >= _TALLEST_SHEAR_STUD or not words.says(words.STUD, candidate.names):
        return False
    plan = body.shape.triangles[:, :, :2]
    return bool(abs(plan - plan[:, [1, 2, 0]]).max(initial=0) < _WIDEST_SHEAR_STUD)


def _is_floor_deck(candidate: Candidate, body: Body) -> bool:
    """Roof deck stands for its roof, and a layer that is exported as a part says nothing of where sheets end."""
    if candidate.role or not is_deck_sized(body.shape.size) or candidate.entity.is_a() == "IfcBuildingElementPart":
        return False
    return not _is_roof(candidate) and is_deck(candidate.labels, body.shape.size)


def _is_roof(candidate: Candidate) -> bool:
    typed = getattr(candidate.entity, "PredefinedType", None) == "ROOF"
    return candidate.group == "roof" or typed or words.says(words.ROOF, candidate.names)


def _wall(candidate: Candidate, body: Body) -> Wall:
    material, finishes = words.wall_build(candidate.names, candidate.layers)
    bearing = candidate.hint("loadbearing")
    marked = bearing if isinstance(bearing, bool) else None
    role = candidate.role
    return Wall(
        candidate.element,
        body,
        "wall",
        _WALL_ROLES.get(role or "", material),
        finishes=finishes,
        load_bearing=True if role in _WALL_ROLES else marked,
        partition=role == "partition" or (not role and not bearing and words.says(words.PARTITION, candidate.names)),
        openings=candidate.openings(body),
        cladding=cladding_weight(tuple(candidate.names), candidate.layers, material),
    )


def _slab(candidate: Candidate, body: Body) -> list[Member]:
    labels = candidate.labels
    finish = words.says(words.FINISH, labels) and not words.says(words.STRUCTURAL_FLOOR, labels)
    if not candidate.role and (finish or body.shape.size[2] < _THINNEST_SLAB):
        return []
    openings, roof = candidate.openings(body), _is_roof(candidate)
    return [Slab(candidate.element, body, "slab", "concrete", layers=candidate.layers, openings=openings, roof=roof)]
