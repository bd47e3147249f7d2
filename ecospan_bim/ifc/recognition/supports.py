"""Recognising what joists rest on and carry: girders, columns, walls, studs, tracks and slabs."""

from ...calc.sections.cold_formed import find_cold_formed
from ...calc.sections.steel import Hss, WideFlange, find_rolled, measured_wide_flange
from ...model import words
from ...model.members import Girder, Material, Member, Slab, Wall
from ...model.shapes.section import CrossSection, lying_section
from ...model.shapes.solid import Body
from ...model.slab_words import is_deck
from ..geometry.bodies import GeometryError
from .candidates import Candidate
from .light_gauge import framed_wall, light_gauge
from .services import service, service_kind

_WALL_ROLES: dict[str, Material] = {
    "masonry_wall": "masonry",
    "concrete_wall": "concrete",
    "icf_wall": "icf",
    "stud_wall": "cold_formed",
}
_FRAMING = ("beam", "member", "column", "proxy", "plate", "footing")


def expected_kind(candidate: Candidate) -> str | None:
    """What an element is likely to be, before its solid is seen. None if it cannot matter."""
    if role := candidate.role:
        return None if role == "ignore" else "wall" if role.endswith(("wall", "partition")) else role
    if candidate.group in ("wall", "slab", "column"):
        return candidate.group
    if candidate.group == "roof":
        return "slab"
    if kind := service_kind(candidate):
        return kind
    if candidate.group != "beam" and not candidate.rolled and words.says(words.SHEAR_STUD, candidate.names):
        return None
    if candidate.group == "proxy":
        if words.says(words.WALL, candidate.names) and not candidate.rolled:
            return "wall"
        if words.says(words.FLOOR, candidate.names) and not candidate.rolled:
            return "slab"
    return "girder" if candidate.group in _FRAMING else None


def lost_kind(candidate: Candidate) -> str | None:
    """What an element whose solid cannot be read is likely to be."""
    kind = expected_kind(candidate)
    if kind not in ("girder", "column") or candidate.role:
        return kind
    if words.says(words.BRIDGING, candidate.names):
        return "bridging"
    if not candidate.rolled and (named := words.first(find_cold_formed, candidate.labels)):
        return "track" if named[0].kind == "track" else "girder" if candidate.group == "beam" else "stud"
    return "stud" if kind == "column" and _material(candidate) == "cold_formed" else kind


def recognise(candidate: Candidate) -> list[Member]:
    kind = expected_kind(candidate)
    if kind is None:
        return []
    if kind in ("duct", "pipe", "insulation"):
        return service(candidate, kind)
    parts = (light_gauge(part, solid) for part in candidate.parts if (solid := part.readable_body))
    if kind == "wall" and candidate.body is None and any(parts):
        return []  # Its parts are its framing, and are read in their turn.
    body = candidate.whole("proxy") if kind in ("wall", "slab") else candidate.body
    if body is not None and candidate.body is None:
        for part in candidate.parts:
            part.taken |= part.group == "proxy"
    if body is None:
        return [] if candidate.parts else _without_a_solid(candidate)
    length, width, height = body.shape.size
    if height < 8.5 and _is_shear_stud(candidate, body):
        return []
    if kind == "deck" or (height < 4 and _is_floor_deck(candidate, body)):
        return [Member(candidate.element, body, "deck", "steel")]
    if candidate.group == "proxy" and not candidate.role:
        flat, upright = height <= 16 and width >= 36, width <= 24 and min(length, height) >= 36 and height > 48
        kind = "slab" if flat else "wall" if upright else "girder"
    if kind == "wall":
        return framed_wall(candidate, body) or [_wall(candidate, body)]
    if kind == "slab":
        return _slab(candidate, body)
    if kind == "bridging" or (not candidate.role and words.says(words.BRIDGING, candidate.names)):
        return [Member(candidate.element, body, "bridging", "steel")]
    if piece := light_gauge(candidate, body):
        return [piece]
    if kind == "column" or (not candidate.role and height > max(24, 1.5 * length)):
        return [Member(candidate.element, body, "column", _material(candidate))]
    girder = _girder(candidate, body)
    unlikely = candidate.group == "proxy" and girder.material == "unknown" and (width > 24 or length < 24)
    return [] if unlikely and not candidate.role else [girder]


def _without_a_solid(candidate: Candidate) -> list[Member]:
    """A beam may be a line. What is surely structure, and is not drawn at all, must not pass for absent."""
    line = candidate.source.bodies.outline(candidate.entity)
    if line and candidate.group == "beam":
        return [_girder(candidate, line)]
    named = bool(words.first(find_cold_formed, candidate.names)) or candidate.role or candidate.rolled
    if candidate.group in ("wall", "slab") or (not line and (named or candidate.group in ("beam", "column"))):
        raise GeometryError("it has no solid")
    return []


def _is_shear_stud(candidate: Candidate, body: Body) -> bool:
    """One, or a row of them. Steel detailers call them plain studs."""
    if candidate.role or not words.says(words.STUD, candidate.names):
        return False
    plan = body.shape.triangles[:, :, :2]
    return bool(abs(plan - plan[:, [1, 2, 0]]).max(initial=0) < 1.4)


def _is_floor_deck(candidate: Candidate, body: Body) -> bool:
    """Roof deck stands for its roof, and a layer that is exported as a part says nothing of where sheets end."""
    if candidate.role or body.shape.size[1] < 11 or candidate.entity.is_a() == "IfcBuildingElementPart":
        return False
    roof = candidate.group == "roof" or getattr(candidate.entity, "PredefinedType", None) == "ROOF"
    return not (roof or words.says(words.ROOF, candidate.names)) and is_deck(candidate.labels, body.shape.size)


def _material(candidate: Candidate) -> Material:
    if candidate.rolled:
        return "steel"
    declared = words.material_of("\n".join(name for name, _ in candidate.layers))
    named = words.material_of("\n".join(candidate.names))
    if candidate.group == "footing":
        return "concrete"
    return named if declared == "unknown" or (declared, named) == ("steel", "cold_formed") else declared


def _girder(candidate: Candidate, body: Body) -> Girder:
    named = candidate.rolled or words.first(find_rolled, candidate.labels)
    section: WideFlange | Hss | None = named[0] if named else None
    source, material = "name", "steel" if named else _material(candidate)
    if not len(body.shape.faces):
        return Girder(candidate.element, body, "girder", material, section=section, section_source=source)
    seen = lying_section(body.shape)
    if section is None or _contradicts(seen, section):
        section, source = _measured(seen), "measured"
    thin = seen.profile not in ("solid", "round", "other") and min(seen.web, seen.flange) < 1.5
    plate = candidate.group == "plate" and seen.height <= 2
    if material == "unknown" and (thin or plate) and not words.says(words.TIMBER, candidate.labels):
        material = "steel"
    if material not in ("steel", "cold_formed"):
        section = None
    return Girder(
        candidate.element, body, "girder", material, section=section, section_source=source, profile=seen.profile
    )


def _contradicts(seen: CrossSection, named: WideFlange | Hss) -> bool:
    """A name left over from another size must not lend a girder strength that it lacks."""
    if isinstance(named, Hss) or seen.profile != "I":
        return False
    return abs(seen.width - named.flange_width) > 0.4 or abs(seen.height - named.depth) > 0.05 * named.depth + 0.3


def _measured(seen: CrossSection) -> WideFlange | Hss | None:
    if seen.profile == "I" and min(seen.web, seen.flange) > 0.1:
        return measured_wide_flange(*(round(size, 3) for size in (seen.height, seen.width, seen.flange, seen.web)))
    if seen.profile == "tube" and seen.web > 0.105:
        height, width, wall = round(seen.height, 2), round(seen.width, 2), round(seen.web, 3)
        return Hss(f"HSS{height:g}x{width:g}x{wall:g}", height, width, wall)
    return None


def _wall(candidate: Candidate, body: Body) -> Wall:
    material, finishes = words.wall_build(candidate.names, candidate.layers)
    bearing = candidate.source.metadata.properties(candidate.entity).get("loadbearing")
    role = candidate.role
    return Wall(
        candidate.element,
        body,
        "wall",
        _WALL_ROLES.get(role or "", material),
        finishes=finishes,
        load_bearing=True if role in _WALL_ROLES else bearing if isinstance(bearing, bool) else None,
        partition=role == "partition" or (not role and not bearing and words.says(words.PARTITION, candidate.names)),
        openings=candidate.openings(body),
    )


def _slab(candidate: Candidate, body: Body) -> list[Member]:
    labels = candidate.labels
    finish = words.says(words.FINISH, labels) and not words.says(words.STRUCTURAL_FLOOR, labels)
    if not candidate.role and (finish or body.shape.size[2] < 0.9):
        return []
    typed = getattr(candidate.entity, "PredefinedType", None)
    roof = candidate.group == "roof" or typed == "ROOF" or words.says(words.ROOF, candidate.names)
    openings = candidate.openings(body)
    return [Slab(candidate.element, body, "slab", "concrete", layers=candidate.layers, openings=openings, roof=roof)]
