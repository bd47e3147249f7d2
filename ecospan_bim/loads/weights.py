"""What floors and members weigh, from their sizes and materials."""

from ..calc.sections.steel import Hss, WideFlange, find_rolled
from ..framing.inputs import MemberInputs
from ..framing.levels import FloorNames
from ..framing.lines import SOLID_MATERIALS
from ..framing.slabs.sharing.shares import DeckShare, SlabZone
from ..model import words
from ..model.doubt import DOUBTED, Doubt
from ..model.members import Girder, Member, Wall
from ..model.shapes.areas import lying_area, standing_area, wall_volume
from ..model.shapes.section import lying_section, standing_section
from .load import NO_LOAD, PCF, PLF, PSF, Load, Source, from_source

ASSUMED_FLOOR = "assumed floor"
GIRDERS, COLUMNS, SOLID_WALLS = Source("girders"), Source("columns"), Source("solid walls")

_STEEL, _CONCRETE = 490.0, 150.0
"""Pcf. No material of a building is heavier than concrete, but for metals."""
_UNKNOWN_SECTION = 50.0
"""Plf. Stands for a joist girder, and for steel that is drawn as a line or a solid bar. It is that of a W18X50."""


def floor_load(part: SlabZone | DeckShare, names: FloorNames) -> Load:
    """The loads on an area of floor. A share with no slab is the deck that must lie beside a bare joist."""
    if part.slab:
        source = Source("roof" if part.slab.roof else "floor", names.of(part.slab))
        doubts = part.inputs.slab_doubts(part.slab)
    else:
        assert isinstance(part, DeckShare) and part.support
        source, doubts = Source(ASSUMED_FLOOR, names.at(part.point[2])), part.inputs.slab_doubts(part.support)
    wet, working, added, live = (load.value * PSF * part.area for load in part.inputs.loads.values())
    return from_source(source, (wet, working, added, live), doubts)


def _section_weight(section: WideFlange | Hss) -> float:
    """In kips per inch."""
    if isinstance(section, WideFlange):
        return section.weight * PLF
    return 2 * section.wall * (section.depth + section.width - 2 * section.wall) * _STEEL * PCF


def _weight_per_inch(member: Member, section: WideFlange | Hss | None, *, upright: bool) -> float:
    """In kips, for a girder or a column."""
    shape = member.body.shape
    if section:
        return _section_weight(section)
    if member.kind == "joist_girder" or not len(shape.faces):
        return _UNKNOWN_SECTION * PLF
    area, cut = (
        (standing_area(shape), standing_section(shape)) if upright else (lying_area(shape), lying_section(shape))
    )
    solid = cut.profile in ("solid", "round")
    if member.material in SOLID_MATERIALS or (solid and member.material == "unknown"):
        return area * _CONCRETE * PCF
    return min(area * _STEEL * PCF, _UNKNOWN_SECTION * PLF) if solid else area * _STEEL * PCF


def girder_weight(girder: Member) -> Load:
    per_inch = _weight_per_inch(girder, girder.section if isinstance(girder, Girder) else None, upright=False)
    return from_source(GIRDERS, (per_inch * girder.body.shape.size[0], 0.0, 0.0, 0.0))


def column_weight(column: Member) -> Load:
    named = words.first(find_rolled, column.element.labels) if column.material == "steel" else None
    per_inch = _weight_per_inch(column, named[0] if named else None, upright=True)
    return from_source(COLUMNS, (0.0, 0.0, per_inch * column.body.shape.size[2], 0.0))


def solid_wall_weight(wall: Wall, inputs: MemberInputs) -> Load:
    """That of its core. A wall of no known material weighs something, but nobody can tell what."""
    unit_weights = {"masonry": inputs["loads.masonry"], "concrete": _CONCRETE, "icf": _CONCRETE}
    if wall.material not in unit_weights:
        reason = f"The weight of the wall {DOUBTED} is not known, as the model does not give its material."
        return NO_LOAD.doubted([Doubt(reason, wall.element)])
    thickness = max(wall.body.shape.size[1], 1.0)
    core = wall_volume(wall.body, wall.openings) * max(thickness - sum(wall.finishes), 0) / thickness
    return from_source(SOLID_WALLS, (0.0, 0.0, core * unit_weights[wall.material] * PCF, 0.0), inputs.doubts)
