"""What a wall that is modelled as one solid weighs, whatever it is made of."""

import re

from ..framing.ids import WallId
from ..framing.inputs import MemberInputs
from ..framing.lines import SOLID_MATERIALS
from ..framing.record import Framing
from ..framing.walls.stud_wall import StudWall
from ..model import words
from ..model.doubt import DOUBTED, Doubt
from ..model.members import Wall
from ..model.shapes.areas import wall_volume
from ..model.shapes.outline import own_footprint
from .load import NO_LOAD, PCF, PSF, STUD_WALLS, Load, Source, from_source, total
from .weights import SOLID_WALLS, solid_wall_weight

_TIMBER = 35.0
"""Pcf. Solid softwood, such as cross-laminated timber, weighs no more."""
_FRAMED = re.compile(r"stud(?!io|y)|fram(e|ing)|(?<![\d.])2 ?x ?\d", re.IGNORECASE)
_MASS_TIMBER = re.compile(
    r"(?<![a-z])(clt|nlt|dlt|logs?)(?![a-z])|laminated|mass timber|solid (timber|wood)", re.IGNORECASE
)
_CLAD = f"The weight of the wall {DOUBTED} is not known in full, as it has a heavy cladding."
_CLAD_ABOVE = f"The cladding of the wall {DOUBTED} may stand on that of the wall below, so its load is not known."


def wall_weight(wall: Wall, inputs: MemberInputs) -> Load:
    """A timber frame weighs what a stud wall does. The wall's names and its layers' materials tell which it is."""
    labels = wall.element.labels
    solid, framed = words.says(_MASS_TIMBER, labels), words.says(words.TIMBER, labels) and words.says(_FRAMED, labels)
    if wall.material in SOLID_MATERIALS:
        return total([solid_wall_weight(wall, inputs), _cladding(wall, _face(wall), SOLID_WALLS)])
    if not (solid or framed):
        return solid_wall_weight(wall, inputs)
    volume = wall_volume(wall.body, wall.openings)
    mean_thickness = own_footprint(wall.body.shape).area / max(wall.body.shape.size[0], 1.0)
    weight = volume * _TIMBER * PCF if solid else volume / max(mean_thickness, 1.0) * inputs["loads.wall"] * PSF
    load = from_source(SOLID_WALLS, (0.0, 0.0, weight, 0.0), inputs.doubts)
    return total([load, _cladding(wall, _face(wall), SOLID_WALLS)])


def _face(wall: Wall) -> float:
    """In square inches, less its openings."""
    return wall_volume(wall.body, wall.openings) / max(wall.body.shape.size[1], 1.0)


def _cladding(wall: Wall, area: float, source: Source) -> Load:
    if wall.cladding is None:
        return NO_LOAD.doubted([Doubt(_CLAD, wall.element)])
    return from_source(source, (0.0, 0.0, wall.cladding * PSF * area, 0.0)) if wall.cladding else NO_LOAD


def cladding_at_feet(framing: Framing, wall: StudWall) -> dict[int, Load]:
    """By post. A veneer stands on what its wall stands on, and over another wall it goes on down by itself."""
    line = wall.line
    if not (clad := line.clad):
        return {}
    length, _, height = clad.body.shape.size
    per_inch, edges = _face(clad) / max(length * height, 1.0) * min(height, _storey_height(wall)), line.edges
    uppers = (framing.wall_lines[one.source] for one in wall.arrivals if isinstance(one.source, WallId))
    above = [Doubt(_CLAD_ABOVE, upper.clad.element) for upper in uppers if upper.clad]
    return {
        foot.number: _cladding(clad, per_inch * (edges[foot.number + 1] - edges[foot.number]), STUD_WALLS).doubted(
            above
        )
        for foot in wall.feet
        if foot.on not in ("wall", "ground") and not (foot.support and foot.support.kind == "wall")
    }


def _storey_height(wall: StudWall) -> float:
    return wall.line.top - wall.line.foot + (wall.height.value if wall.role.carries else 0.0)
