"""What toppings, finishes and plant weigh, and which rooms are public, as far as their names tell."""

import re

from . import words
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
