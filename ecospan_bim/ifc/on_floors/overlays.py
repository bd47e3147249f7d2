"""Telling what lies on a slab from the slabs themselves: toppings, pads, finishes, plant and stairs."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np
import shapely

from ...model import words
from ...model.finishes import PLANT, overlay_weight
from ...model.index import Index, boxes_of
from ...model.members import Member, Overlay, Slab
from ...model.shapes.outline import Area, footprint, levels_at
from ...model.shapes.solid import Body
from ..draft import Draft
from ..geometry.bodies import GeometryError
from ..recognition.candidates import Candidate
from ..recognition.services import service_kind
from .heavy_pieces import is_heavy_layer, is_masonry_chimney, pads_and_kerbs
from .stairs import flight_loads, is_flight

_SUNK, _CLEAR = 0.5, 1.0
"""Inches. What lies on a slab may be drawn this far into its top, or this far over it."""
_PLINTH = 18.0
"""Inches. Plant may stand this far over a slab, on a pad or on feet."""
_THINNEST_BASE = 2.4
"""Inches. A thinner slab is deck or sheathing, and the slab on it is the floor."""
_ON_IT = 0.5
"""A slab with this share of its area on others lies on them."""
_SMALLEST_PLANT = 30.0
"""Inches in plan. The live load allows for anything smaller, such as a dwelling's water heater."""
_WEIGHTLESS = 1.0
"""Psf. Lighter finishes are not worth placing."""
_PLANT_CLASSES = ("IfcBoiler", "IfcChiller", "IfcCoolingTower", "IfcTank", "IfcElectricGenerator", "IfcTransformer")
_PLANT_TYPES = ("AIRHANDLER", "ROOFTOPUNIT")
_PSF = 144_000
"""Psf in a kip per square inch."""


def find_overlays(building: Draft, candidates: Sequence[Candidate]) -> None:
    """Takes each slab that lies on another out of the members, and adds the finishes, the plant and the stairs."""
    slabs = list(building.of(Slab))
    found = [_overlay(slab, slab.layers) for slab in slabs if "role" not in slab.element.inputs]
    found += [_overlay(member, ()) for member in pads_and_kerbs(building.members)]
    # An air handler is a piece of its duct run, and plant as well.
    loose = [one for one in candidates if not one.taken or (one.group != "service" and service_kind(one))]
    found += [overlay for candidate in loose for overlay in _unrecognised(candidate)]
    near = Index([*slabs, *(one for one in found if one.element not in {slab.element for slab in slabs})]).near(
        boxes_of(found, 0, _PLINTH)
    )
    lying = [one for one, bases in zip(found, near, strict=True) if _lies_on(one, bases)]
    taken = {one.element for one in lying} & {slab.element for slab in slabs}
    building.members = [member for member in building.members if member.element not in taken]
    building.overlays = [one for one in lying if _is_worth_placing(one)]
    floors = list(building.of(Slab))
    building.overlays += [end for one in loose if is_flight(one) for end in flight_loads(one, floors)]


def _is_worth_placing(one: Overlay) -> bool:
    given = one.element.inputs.get("loads.weight")
    return one.weight is None or one.weight >= _WEIGHTLESS or bool(given and given.value)


def _overlay(member: Member, layers: words.Layers, *, plant: bool = False) -> Overlay:
    element, body = member.element, member.body
    if given := element.inputs.get("loads.weight"):
        weight = given.value * _PSF / max(footprint(body).area, 1)
    else:
        weight = None if plant else overlay_weight(element.labels, layers, _thickness(body))
    return Overlay(element, body, "plant" if plant else "topping", weight=weight)


def _thickness(body: Body) -> float:
    if body.shape.prismatic:
        return body.shape.size[2]
    low, high = levels_at(body, shapely.get_coordinates(footprint(body).point_on_surface()))
    return float(np.nan_to_num(high - low, nan=body.shape.size[2]).max(initial=0))


def _predefined_type(candidate: Candidate) -> str | None:
    """Bolts and other components are never plant. ifcopenshell 0.8 fails on a line that stops before its type."""
    if candidate.entity.is_a("IfcElementComponent"):
        return None
    with suppress(RuntimeError, IndexError):
        return getattr(candidate.entity, "PredefinedType", None)
    return None


def _unrecognised(candidate: Candidate) -> Iterator[Overlay]:
    """A finish or plant that cannot be read is passed over, as it is no part of the structure."""
    entity = candidate.entity
    if candidate.role == "ignore" or is_flight(candidate):
        return
    typed = _predefined_type(candidate)
    flooring = typed == "FLOORING" or words.says(words.FLOOR, candidate.names)
    finish = candidate.group == "slab" or (candidate.group == "covering" and flooring) or is_heavy_layer(candidate)
    named = candidate.group in ("proxy", "other") and words.says(PLANT, candidate.names)
    named = named or is_masonry_chimney(candidate)
    weighed = "loads.weight" in candidate.element.inputs
    if finish or named or weighed or entity.is_a() in _PLANT_CLASSES or typed in _PLANT_TYPES:
        with suppress(GeometryError):
            body = candidate.whole()
            if body and (finish or weighed or body.shape.size[1] >= _SMALLEST_PLANT):
                yield _overlay(Member(candidate.element, body), candidate.layers, plant=not finish)


def _lies_on(overlay: Overlay, bases: Sequence[Member]) -> bool:
    """A topping may lie across the joints of several slabs, and mostly on none of them."""
    parts = [(part, base) for base in bases if (part := _part_on(overlay, base)) is not None]
    if not parts or overlay.kind == "plant":
        return bool(parts)
    carried = shapely.union_all([part for part, _ in parts]).area
    covers_one = any(part.area >= _ON_IT * footprint(base.body).area for part, base in parts)
    return covers_one or carried >= _ON_IT * footprint(overlay.body).area


def _part_on(overlay: Overlay, base: Member) -> Area | None:
    if base.element is overlay.element or (base.kind == "slab" and base.body.shape.size[2] < _THINNEST_BASE):
        return None
    if overlay.body.bottom < base.body.bottom + _SUNK / 2:
        return None
    common = footprint(overlay.body) & footprint(base.body)
    if common.is_empty:
        return None
    point = shapely.get_coordinates(common.point_on_surface())
    top = levels_at(base.body, point)[1][0]
    if overlay.kind == "plant":
        return common if -_SUNK <= overlay.body.bottom - top <= _PLINTH else None
    return common if -_SUNK <= levels_at(overlay.body, point)[0][0] - top <= _CLEAR else None
