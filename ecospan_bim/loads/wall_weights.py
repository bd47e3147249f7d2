"""What a wall that is modelled as one solid weighs, whatever it is made of."""

import re

from ..framing.inputs import MemberInputs
from ..framing.lines import SOLID_MATERIALS
from ..model import words
from ..model.doubt import DOUBTED, Doubt
from ..model.members import Wall
from ..model.shapes.areas import wall_volume
from ..model.shapes.outline import own_footprint
from .load import PCF, PSF, Load, from_source
from .weights import SOLID_WALLS, solid_wall_weight

_TIMBER = 35.0
"""Pcf. Solid softwood, such as cross-laminated timber, weighs no more."""
_FRAMED = re.compile(r"stud(?!io|y)|fram(e|ing)|(?<![\d.])2 ?x ?\d", re.IGNORECASE)
_MASS_TIMBER = re.compile(
    r"(?<![a-z])(clt|nlt|dlt|logs?)(?![a-z])|laminated|mass timber|solid (timber|wood)", re.IGNORECASE
)
_HEAVY_CLADDING = re.compile(r"brick|stone|stucco|masonry|concrete|render", re.IGNORECASE)
_CLAD = f"The weight of the wall {DOUBTED} is not known in full, as it has a heavy cladding."


def wall_weight(wall: Wall, inputs: MemberInputs) -> Load:
    """A timber frame weighs what a stud wall does. The wall's names and its layers' materials tell which it is."""
    labels = wall.element.labels
    solid, framed = words.says(_MASS_TIMBER, labels), words.says(words.TIMBER, labels) and words.says(_FRAMED, labels)
    if wall.material in SOLID_MATERIALS or not (solid or framed):
        return solid_wall_weight(wall, inputs)
    volume = wall_volume(wall.body, wall.openings)
    mean_thickness = own_footprint(wall.body.shape).area / max(wall.body.shape.size[0], 1.0)
    weight = volume * _TIMBER * PCF if solid else volume / max(mean_thickness, 1.0) * inputs["loads.wall"] * PSF
    load = from_source(SOLID_WALLS, (0.0, 0.0, weight, 0.0), inputs.doubts)
    return load.doubted([Doubt(_CLAD, wall.element)]) if words.says(_HEAVY_CLADDING, labels) else load
