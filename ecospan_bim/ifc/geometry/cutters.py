"""Which opening elements are cut out of a piece of framing."""

from collections.abc import Iterator, Mapping, Sequence

from ...model.shapes.solid import Body
from ..open_file import MAX_NESTING, Entity
from .bodies import Bodies, GeometryError

CUT_GROUPS = ("beam", "member", "column", "proxy", "plate", "assembly")
"""Their openings are cut out of their solids. A wall or a slab lists its openings beside its solid."""
_WHOLES = ("IfcElementAssembly", "IfcBeam", "IfcMember", "IfcColumn", "IfcBuildingElementProxy", "IfcWall")
"""An opening in one of these cuts its parts. One in a wall cuts only the studs that it passes through."""
_MIN_PANEL_LENGTH, _MIN_WALL_HEIGHT = 36.0, 48.0
"""Inches. A proxy or a plate that is this wide is a floor. One solid that is this long and this high is a wall."""
_WIDEST_STUD = 14.5
"""Inches. A wider part of a wall is a board or a layer."""
_GRAZED = 3.0
"""Inches of a stud's height. A wall's opening that takes no more from it only grazes it."""


def cutters_of(element: Entity, openings: Mapping[int, Sequence[Entity]], bodies: Bodies) -> list[Entity]:
    if not openings:
        return []
    own = openings.get(element.id(), ())
    inherited = [(whole, opening) for whole in _wholes(element) for opening in openings.get(whole.id(), ())]
    if not own and not inherited:
        return []
    try:
        uncut = bodies.rough(element) or bodies.body(element)
    except GeometryError:  # Reading its body will say why.
        return []
    if uncut is None or _is_panel(element, uncut, bodies):
        return []
    outer = (one for whole, one in inherited if not whole.is_a("IfcWall") or passes_through_stud(one, uncut, bodies))
    return [opening for opening in (*own, *outer) if _may_meet(opening, uncut, bodies)]


def passes_through_stud(opening: Entity, piece: Body, bodies: Bodies) -> bool:
    """Whether a wall's opening reaches the axis of a standing piece. One that only grazes a jamb or a cripple's end
    is drawn a little large."""
    try:
        solid = bodies.body(opening)
    except GeometryError:  # It is reported with the wall.
        return False
    length, _, height = piece.shape.size
    if solid is None or length > min(height, _WIDEST_STUD):
        return False
    x, y, _ = solid.to_local(*piece.centre)
    in_plan = 0 < x < solid.shape.size[0] and 0 < y < solid.shape.size[1]
    return in_plan and min(solid.top, piece.top) - max(solid.bottom, piece.bottom) > _GRAZED


def _wholes(element: Entity) -> Iterator[Entity]:
    for _ in range(MAX_NESTING):
        relation = next(iter(element.Decomposes or getattr(element, "Nests", ())), None)
        if relation is None or (element := relation.RelatingObject) is None or not any(map(element.is_a, _WHOLES)):
            return
        yield element


def _is_panel(element: Entity, uncut: Body, bodies: Bodies) -> bool:
    if element.is_a("IfcBeam") or element.is_a("IfcColumn"):
        return False
    length, width, height = uncut.shape.size
    wall_sized = length >= _MIN_PANEL_LENGTH and height > _MIN_WALL_HEIGHT
    return width >= _MIN_PANEL_LENGTH or (wall_sized and len(bodies.items(element)) == 1)


def _may_meet(opening: Entity, uncut: Body, bodies: Bodies) -> bool:
    try:
        solid = bodies.body(opening)
    except GeometryError:  # Cutting will say why.
        return True
    return solid is not None and all(
        solid.box[i] < uncut.box[i + 3] and uncut.box[i] < solid.box[i + 3] for i in range(3)
    )
