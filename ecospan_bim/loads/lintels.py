"""The loads on a steel lintel inside a solid wall. The load path takes them down through the wall itself."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..framing.columns.feet import runs_along
from ..framing.girders.meetings import GirderSupport
from ..framing.girders.supports import Beam
from ..model.members import Member, Wall
from ..model.shapes.areas import wall_volume
from .carriers.carried import PlacedLoad
from .load import total
from .solver import Loads
from .wall_weights import wall_weight

_OVER_THE_HEAD = 12.0
"""Inches. A lintel's top lies no further under its opening's head, nor its underside further over it."""
_LEAST_BEARING = -1.0
"""Inches. A lintel that stops further short of a jamb does not span its opening."""


class Lintel(NamedTuple):
    """The beam, on the middles of its bearings, and what its wall puts on it."""

    beam: Beam
    loads: list[PlacedLoad]


def _jambs(girder: Member, wall: Wall) -> tuple[float, float] | None:
    """Along a beam, the sides of the widest opening that it spans."""
    (length, _, depth), found = girder.body.shape.size, []
    for opening in wall.openings:
        corners = girder.body.localised(opening.vertices)
        (start, _, _), (stop, _, head) = corners.min(axis=0).tolist(), corners.max(axis=0).tolist()
        if min(start, length - stop) >= _LEAST_BEARING and -_OVER_THE_HEAD <= head <= depth + _OVER_THE_HEAD:
            found.append((start, stop))
    return max(found, key=lambda sides: sides[1] - sides[0], default=None)


def _from_wall(loads: Loads, girder: Member, wall: Wall) -> list[PlacedLoad]:
    """All the wall that stands over it, and all that bears on that. Nothing is taken to arch."""
    (length, _, _), (wall_length, thickness, _) = girder.body.shape.size, wall.body.shape.size
    carried, weight = loads.carried[wall.id], wall_weight(wall, loads.framing.resolver.of(wall))
    share = length * (wall.body.top - girder.body.top) * thickness / max(wall_volume(wall.body, wall.openings), 1.0)
    roof = total([carried.added, weight.times(-1)]).times(length / wall_length)
    found = [PlacedLoad(total([weight.times(share), roof]), length / 2, length)]
    for placed in carried.loads:
        x = girder.body.to_local(*wall.body.to_world(placed.x, thickness / 2, 0))[0]
        found += filter(None, [placed._replace(x=x, bearing=None).within(length)])
    return found


def as_lintel(loads: Loads, beam: Beam) -> Lintel | None:
    """None for any beam that does not span an opening of a wall that it lies in."""
    girder = beam.girder
    if girder.id in loads.framing.walls_of or girder.id in loads.framing.feet_on:
        return None
    for wall in loads.framing.building.meeting(np.array([girder.body.box])):
        if not isinstance(wall, Wall) or not wall.openings or wall.id not in loads.carried:
            continue
        aside = wall.body.to_local(*girder.body.centre)[1]
        inside = runs_along(wall, girder) and 0 <= aside <= wall.body.shape.size[1] and wall.body.top >= girder.body.top
        if inside and (sides := _jambs(girder, wall)):
            supports = GirderSupport(sides[0] / 2, wall), GirderSupport((sides[1] + beam.length) / 2, wall)
            return Lintel(replace(beam, supports=supports, bed=None), _from_wall(loads, girder, wall))
    return None
