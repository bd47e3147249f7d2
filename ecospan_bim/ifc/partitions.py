"""Telling when a model's LoadBearing marks can be believed."""

from dataclasses import replace

from ..model.index import boxes_of, overlapping
from ..model.members import Wall
from ..model.shapes.solid import Floats
from .draft import Draft


def believe_marks(building: Draft, joist_ends: Floats) -> None:
    """Many exporters mark every wall as not bearing. Where none of the walls under joists is so marked, or more are
    marked as bearing, the marks are believed: a light wall so marked that has no joist on it is a partition."""
    walls = list(building.of(Wall))
    _, rows = overlapping(joist_ends, boxes_of(walls))
    under_joists = {walls[row] for row in rows.tolist()}
    marks = [wall.load_bearing for wall in under_joists]
    if False in marks and marks.count(True) <= marks.count(False):
        return
    light = (wall for wall in walls if wall.load_bearing is False and wall.material in ("cold_formed", "unknown"))
    partitions = {wall: replace(wall, partition=True) for wall in light if wall not in under_joists}
    building.members = [partitions.get(one, one) if isinstance(one, Wall) else one for one in building.members]
