"""Storeys, spaces and grids: the names by which people find a place."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ..model import words
from ..model.finishes import OCCUPIED_ROOF, PUBLIC_ROOM
from ..model.members import GridLine, Member, Storey, Unreadable
from .draft import Draft
from .geometry.bodies import GeometryError
from .recognition.candidates import SourceFile
from .units import INCH, MAX_COORDINATE

_MAX_TAG = 20
"""Characters of a grid line's tag that are kept."""


def storeys(source: SourceFile, index: int) -> list[Storey]:
    """Levels come from placements, or from the Elevation attribute where all placements are alike."""
    scale = source.units["LENGTHUNIT"] / INCH
    rise = float(source.model.file.to_building[2, 3])
    placed, stated = [], []
    for entity in source.model.ifc.by_type("IfcBuildingStorey"):
        try:
            level = float(source.bodies.placement(entity)[2, 3])
        except GeometryError:
            continue
        if not abs(level * scale) < MAX_COORDINATE:
            continue
        name, element = str(entity[2] or ""), source.metadata.place(entity)
        placed.append(Storey(name, level * scale + rise, index, element))
        if isinstance(entity.Elevation, float) and abs(entity.Elevation * scale) < MAX_COORDINATE:
            stated.append(Storey(name, (level + entity.Elevation) * scale + rise, index, element))
    return placed if len(placed) == 1 or len({storey.elevation for storey in placed}) > 1 else stated


def add_spaces(source: SourceFile, building: Draft) -> None:
    """Only the spaces that change a setting, or that are named as public rooms, are meshed."""
    for entity in source.model.ifc.by_type("IfcSpace"):
        if source.metadata.absent(entity):
            continue
        names = [name for name in (entity.LongName, *source.metadata.names(entity)) if name and isinstance(name, str)]
        element = source.metadata.element(entity, names)
        is_set = element.inputs or element.bad_inputs or source.settings.layers("spaces", (element.guid, *names))
        if is_set or words.says(PUBLIC_ROOM, names) or words.says(OCCUPIED_ROOF, names):
            named = (
                replace(element, name=f"{element.name} {names[0]}")
                if names and names[0] not in element.name
                else element
            )
            try:
                if (body := source.body(entity)) is None:
                    raise GeometryError("it has no solid, so its loads cannot be placed")
                building.spaces.append(Member(named, body, "space"))
            except GeometryError as error:
                building.unreadable += [Unreadable(element, "space", str(error))] if is_set else []


def grid_lines(source: SourceFile) -> Iterator[GridLine]:
    """The straight, tagged axes. A grid serves only to name places, so one that cannot be read is passed over."""
    for grid in source.model.ifc.by_type("IfcGrid"):
        families = (axes for axes in (grid.UAxes, grid.VAxes, grid.WAxes) if isinstance(axes, tuple))
        for axis in (axis for axes in families for axis in axes):
            with suppress(GeometryError, TypeError, IndexError, RuntimeError):
                if axis[0] and (line := source.bodies.axis(grid, axis[1])):
                    (ax, ay, z), (bx, by, _) = line.vertices.tolist()
                    yield GridLine(str(axis[0])[:_MAX_TAG], (ax, ay, z), (bx, by, z))
