"""Storeys, spaces and grids: the names by which people find a place."""

from ..model.members import Storey
from .bodies import GeometryError
from .candidates import Source
from .measures import INCH


def storeys(source: Source, index: int) -> list[Storey]:
    """Levels come from placements, or from the Elevation attribute where all placements are alike."""
    scale = source.units["LENGTHUNIT"] / INCH
    placed, stated = [], []
    for entity in source.model.ifc.by_type("IfcBuildingStorey"):
        try:
            level = float(source.bodies.placement(entity)[2, 3])
        except GeometryError:
            continue
        placed.append(Storey(str(entity[2] or ""), level * scale, index))
        if isinstance(entity.Elevation, float):
            stated.append(Storey(str(entity[2] or ""), (level + entity.Elevation) * scale, index))
    return placed if len(placed) == 1 or len({storey.elevation for storey in placed}) > 1 else stated
