"""The material and the section of a beam, from its names and its solid."""

from typing import Any

from ...calc.sections.steel import Hss, WideFlange, find_rolled, measured_wide_flange
from ...model import words
from ...model.members import Girder, Material
from ...model.rolled import is_other_metal, weak_grade
from ...model.shapes.section import CrossSection, lying_section
from ...model.shapes.solid import Body
from .candidates import Candidate

_THICKEST_STEEL_WALL, _THICKEST_PLATE = 1.5, 2.0
"""Inches. With no material named, a section with a thinner web or flange is taken as steel, as is a thinner plate."""
_FLANGE_TOLERANCE = 0.4
"""Inches by which a modelled flange's width may differ from that of the named section."""
_DEPTH_TOLERANCE, _DEPTH_TOLERANCE_SHARE = 0.3, 0.05
"""A modelled depth may differ from the named section's by this many inches, plus this share of it."""
_THINNEST_I, _THINNEST_TUBE = 0.1, 0.105
"""Inches. A section with thinner walls is not taken as a rolled one."""


def framing_material(candidate: Candidate) -> Material:
    """Its declared material counts for more than its names, unless they tell that the steel is cold-formed."""
    if candidate.rolled:
        return "steel"
    if candidate.group == "footing":
        return "concrete"
    declared = words.material_of("\n".join(name for name, _ in candidate.layers))
    named = words.material_of("\n".join(candidate.names))
    return named if declared == "unknown" or (declared, named) == ("steel", "cold_formed") else declared


def grade(candidate: Candidate) -> float | None:
    return weak_grade(name for name, _ in candidate.layers)


def other_metal(candidate: Candidate) -> bool:
    return is_other_metal(name for name, _ in candidate.layers)


def girder(candidate: Candidate, body: Body) -> Girder:
    if candidate.group == "footing" and not candidate.role and not candidate.rolled:
        return Girder(candidate.element, body, "girder", "concrete", profile=_profile(body), footing=True)
    named = candidate.rolled or words.first(find_rolled, candidate.labels)
    section: WideFlange | Hss | None = named[0] if named else None
    source, material = "name", "steel" if named else framing_material(candidate)
    steel: dict[str, Any] = {"grade": grade(candidate), "other_metal": other_metal(candidate)}
    if not len(body.shape.faces):
        return Girder(candidate.element, body, "girder", material, section=section, section_source=source, **steel)
    seen = lying_section(body.shape)
    if section is None or _contradicts(seen, section):
        section, source = _measured(seen), "measured"
    if material == "unknown" and _looks_like_steel(candidate, seen):
        material = "steel"
    if material not in ("steel", "cold_formed"):
        section = None
    return Girder(
        candidate.element,
        body,
        "girder",
        material,
        section=section,
        section_source=source,
        profile=seen.profile,
        openings=candidate.openings(body) if material == "steel" else (),
        **steel,
    )


def _profile(body: Body) -> str:
    return lying_section(body.shape).profile if len(body.shape.faces) else "other"


def _looks_like_steel(candidate: Candidate, seen: CrossSection) -> bool:
    thin = seen.profile not in ("solid", "round", "other") and min(seen.web, seen.flange) < _THICKEST_STEEL_WALL
    plate = candidate.group == "plate" and seen.height <= _THICKEST_PLATE
    return (thin or plate) and not words.says(words.TIMBER, candidate.labels)


def _contradicts(seen: CrossSection, named: WideFlange | Hss) -> bool:
    """A name left over from another size must not lend a girder strength that it lacks."""
    if isinstance(named, Hss) or seen.profile != "I":
        return False
    depth_tolerance = _DEPTH_TOLERANCE_SHARE * named.depth + _DEPTH_TOLERANCE
    return abs(seen.width - named.flange_width) > _FLANGE_TOLERANCE or abs(seen.height - named.depth) > depth_tolerance


def _measured(seen: CrossSection) -> WideFlange | Hss | None:
    if seen.profile == "I" and min(seen.web, seen.flange) > _THINNEST_I:
        return measured_wide_flange(*(round(size, 3) for size in (seen.height, seen.width, seen.flange, seen.web)))
    if seen.profile == "tube" and seen.web > _THINNEST_TUBE:
        height, width, wall = round(seen.height, 2), round(seen.width, 2), round(seen.web, 3)
        return Hss(f"HSS{height:g}x{width:g}x{wall:g}", height, width, wall)
    return None
