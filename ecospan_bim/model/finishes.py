"""What toppings, finishes and plant weigh, and which rooms are public, as far as their names tell."""

import re

from . import words
from .members import Material
from .words import Layers

LIGHT_FINISH = 10.0
"""Psf. The default composite dead load allows for floor finishes up to this, beside the ceiling and the services."""

_HEAVIEST = 165.0
"""Pcf, of stone. A thin layer of anything else weighs less."""
_UNIT_WEIGHTS = (
    (r"carpet|insul|foam|eps|xps|mineral|rock ?wool|acoustic|sound mat|cork|air(?![a-z])|void|ceiling|plenum", 4.0),
    (r"gyp|underlay|level+ing", 115.0),
    (r"stone|marble|granite|slate|terrazzo|paver|paving", _HEAVIEST),
    (r"light[ _-]?weight|lwc?(?![a-z])", 110.0),
    (r"conc|b[eé]ton|topping|pad(?![a-z])|plinth|kerb|curb", 150.0),
    (r"vinyl|lvt|vct|lino|rubber|membrane|laminate|epoxy", 90.0),
    (r"screed|mortar|cement|grout|tile|ceramic|porcelain|brick|estrich", 135.0),
    (r"soil|earth|gravel|ballast|sand(?![a-z])|growing", 120.0),
    (r"timber|wood|parquet|oak(?![a-z])|ply|osb|bamboo|cedar", 45.0),
)
"""Pcf, by the first word that fits. These are the usual handbook figures, rounded up."""
_MATERIALS = [(re.compile(rf"(?<![a-z])(?:{pattern})", re.IGNORECASE), pcf) for pattern, pcf in _UNIT_WEIGHTS]

HEAVY_CLADDING = re.compile(
    r"(?<![a-z])(brick|(lime|sand)?stone(?! ?wool)|granite|marble|terra ?cotta|stucco|render|masonry|concrete|precast)",
    re.IGNORECASE,
)
_USUAL_CLADDING = 135.0
"""Pcf, of brickwork. Stucco and terracotta weigh no more."""
_LIGHT_CLADDING = 5.0
"""Psf. The weight that is set for a wall allows for this much, such as boards of fibre cement."""

PLANT = re.compile(
    r"(?<![a-z])(boiler|chiller|cooling ?tower|air ?handl|ahu(?![a-z])|rtu(?![a-z])|rooftop unit|generator|transformer"
    r"|switchgear|tank(?![a-z])|hot ?tub|spa(?![a-z])|swimming|planter|vault(?![a-z]))",
    re.IGNORECASE,
)
"""Things that are too heavy for a floor's live load to allow for."""
PUBLIC_ROOM = re.compile(
    r"(?<![a-z])(assembly|auditorium|ballroom|banquet|theat(er|re)|cinema|chapel|worship|lobby|restaurant|cafeteria"
    r"|dining hall|food court|dance|gym|fitness|club ?(room|house)|(community|meeting|function|party) (room|hall)"
    r"|conference|retail|warehouse|stacks|(mechanical|plant|boiler|storage|exercise) room"
    r"|library|archive|multi[ _-]?purpose|(event|reception|lecture|exhibition|concert|public) (room|hall|space)"
    r"|sanctuary|canteen|caf[eé](?![a-z])|night ?club)",
    re.IGNORECASE,
)
"""Rooms for which building codes ask about twice a dwelling's live load, or more."""
OCCUPIED_ROOF = re.compile(r"terrace|garden|amenity|patio|plaza|parking|green roof", re.IGNORECASE)


def unit_weight(name: str) -> float | None:
    return next((pcf for pattern, pcf in _MATERIALS if pattern.search(name)), None)


def layer_weight(name: str, thickness: float) -> float | None:
    """In psf. A layer of no known material has a weight only if it is so thin that it must be light."""
    if (pcf := unit_weight(name)) is not None:
        return pcf * thickness / 12
    return psf if (psf := _HEAVIEST * thickness / 12) <= LIGHT_FINISH else None


def overlay_weight(labels: tuple[str, ...], layers: Layers, thickness: float) -> float | None:
    """In psf, of something that lies on a slab. Its layers count for more than its names."""
    sized = [layer_weight(name, size) for name, size in layers if size]
    if sized and None not in sized:
        return sum(filter(None, sized))
    named = words.first(unit_weight, [*(name for name, size in layers if not size), *labels])
    return named[0] * thickness / 12 if named else layer_weight("", thickness)


def cladding_weight(names: tuple[str, ...], layers: Layers, core: Material) -> float | None:
    """In psf, of a wall's heavy layers outside its core. A stud wall that is only named as clad cannot be weighed."""
    solid, inside = core in ("masonry", "concrete"), words.core_layer(layers, core)
    if core == "icf" or (solid and inside is None):
        return 0.0
    heavy = [(name, size) for i, (name, size) in enumerate(layers) if i != inside and HEAVY_CLADDING.search(name)]
    only_named = not heavy and words.says(HEAVY_CLADDING, names)
    if not solid and (only_named or any(not size for _, size in heavy)):
        return None
    psf = sum((unit_weight(name) or _USUAL_CLADDING) * size / 12 for name, size in heavy)
    return psf if psf > _LIGHT_CLADDING else 0.0
