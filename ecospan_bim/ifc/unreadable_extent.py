"""Where each unreadable element may lie, from what is left of its geometry, else its origin, else its storey."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from ..model.members import Unreadable
from ..model.shapes.solid import Body, Floats
from ..model.unreadable import EVERYWHERE, UnreadableRegion
from .draft import Draft
from .geometry.placement import axis_matrix
from .geometry.salvage import AREA_KINDS, ASSUMED_HALF_SECTION, ASSUMED_LENGTH, MALFORMED, Salvage, without_strays
from .open_file import Entity
from .recognition.candidates import SourceFile

_STANDING = ("stud", "column", "wall", "space")
_MIN_STOREY_HEIGHT, _TOP_STOREY_HEIGHT = 48.0, 360.0
"""Inches. A nearer level is not the storey above, and the top storey is taken to be this high."""
_FRAMING_DEPTH = 48.0
"""Inches below its storey's level that a floor's framing may reach."""
_AREA_MARGIN = 12.0
"""Inches that are allowed above and below a space, or an outline that has no height."""
_MIN_EXTENT, _MIN_HEIGHT = 3.0, 0.5
"""Inches. Points that spread less show nothing, and points that spread less in height are an axis or an outline."""
_POST_REACH, _BEAM_HEIGHT = 12.0, 36.0
"""Inches from its origin: how far a stud or column may reach in plan, and a lying member up or down."""


def add_unreadable_regions(building: Draft, sources: Sequence[SourceFile]) -> None:
    for source in sources:
        for opening, reason, host in source.lost_openings:
            lost = Unreadable(source.metadata.element(opening, ()), "opening", reason, host.centre)
            building.unreadable.append(lost)
            region = _within_host(_region(building, source, lost), host)
            building.unreadable_regions.append(replace(region, element=lost.element))
        for storey in sorted(_storeys_that_lost_elements(source)):
            building.unreadable_regions.append(_whole_storey(building, storey, "element"))
    for lost in building.unreadable:
        if lost.kind != "opening":
            region = _region(building, sources[lost.element.file_index], lost)
            building.unreadable_regions.append(replace(region, element=lost.element))


def _storeys_that_lost_elements(source: SourceFile) -> Iterator[str]:
    """Those that list an element which is missing from the file."""
    for key in source.model.damaged:
        with suppress(RuntimeError):
            relation = source.model.ifc.by_id(key)
            if relation.is_a("IfcRelContainedInSpatialStructure") and relation[5]:
                yield source.metadata.storey(relation[5])


def _region(building: Draft, source: SourceFile, lost: Unreadable) -> UnreadableRegion:
    entity = source.model.ifc.by_id(lost.element.step_id)
    salvage = Salvage(source.model, source.bodies, lost.kind, partial(_ceiling, building))
    points = np.concatenate([salvage.points(part) for part in (entity, *source.metadata.leaves(entity))])
    if len(points):
        points = without_strays(points)
    if len(points) and np.ptp(points, axis=0).max() >= _MIN_EXTENT:
        return _around_points(building, points, lost.kind)
    around_origin = _around_origin(building, salvage, entity, lost.kind)
    return around_origin or _whole_storey(building, lost.element.storey, lost.kind)


def _around_points(building: Draft, points: Floats, kind: str) -> UnreadableRegion:
    low, high = float(points[:, 2].min()), float(points[:, 2].max())
    if high - low < _MIN_HEIGHT:
        if kind in _STANDING:
            high = _ceiling(building, low)
        elif kind in AREA_KINDS:
            low, high = low - _AREA_MARGIN, high + _AREA_MARGIN
        else:  # A beam's axis may be at its top or its middle.
            low, high = low - 2 * ASSUMED_HALF_SECTION, high + ASSUMED_HALF_SECTION
    return UnreadableRegion(kind, shapely.multipoints(points[:, :2]).convex_hull, low, high)


def _around_origin(building: Draft, salvage: Salvage, entity: Entity, kind: str) -> UnreadableRegion | None:
    """None if its origin says nothing: an area, or an element placed at its container's origin, may lie anywhere."""
    with suppress(*MALFORMED):
        x, y, z = salvage.world(entity)[:3, 3].tolist()
        own_offset = axis_matrix(entity[5][1])[:2, 3]
        if own_offset.any() and kind not in ("slab", "deck", "space", "opening"):
            is_post = kind in ("stud", "column")
            plan = shapely.Point(x, y).buffer(_POST_REACH if is_post else ASSUMED_LENGTH)
            low, high = (z, _ceiling(building, z)) if kind in _STANDING else (z - _BEAM_HEIGHT, z + _BEAM_HEIGHT)
            return UnreadableRegion(kind, plan, low, high, vague=not is_post)
    return None


def _whole_storey(building: Draft, storey: str, kind: str) -> UnreadableRegion:
    plan = shapely.box(-EVERYWHERE, -EVERYWHERE, EVERYWHERE, EVERYWHERE)
    return UnreadableRegion(kind, plan, *_storey_levels(building, storey, kind), vague=True)


def _storey_levels(building: Draft, storey: str, kind: str) -> tuple[float, float]:
    """Exporters put a floor's framing on the storey that it carries, or on the one below."""
    levels = [known.elevation for known in building.storeys if known.name == storey]
    if not storey or not levels:
        return -EVERYWHERE, EVERYWHERE
    floor, ceiling = min(levels), _ceiling(building, max(levels))
    if kind == "space":
        return floor - _AREA_MARGIN, ceiling + _AREA_MARGIN
    return floor if kind in _STANDING else floor - _FRAMING_DEPTH, ceiling


def _ceiling(building: Draft, level: float) -> float:
    above = (storey.elevation for storey in building.storeys if storey.elevation > level + _MIN_STOREY_HEIGHT)
    return min(above, default=level + _TOP_STOREY_HEIGHT)


def _within_host(region: UnreadableRegion, host: Body) -> UnreadableRegion:
    """An opening lies within the wall or slab that it cuts."""
    if region.vague:
        plan = shapely.multipoints(host.vertices[:, :2]).convex_hull
        return UnreadableRegion("opening", plan, host.bottom, host.top, vague=True)
    return UnreadableRegion("opening", region.plan, max(region.low, host.bottom), min(region.high, host.top))
