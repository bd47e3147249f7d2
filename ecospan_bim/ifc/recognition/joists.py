"""Recognising open-web joists, by name, by shape, or both."""

import numpy as np

from ...calc.joists.designation import find_designation
from ...model import words
from ...model.members import Girder, Joist, Member
from ...model.shapes.joist_form import joist_form
from ...model.shapes.section import lying_section
from ...model.shapes.solid import Body
from ...settings import Sourced
from ..draft import Draft
from ..geometry.bodies import GeometryError
from .candidates import Candidate
from .girders import framing_material
from .trusses import is_roof_truss
from .wholes import further_parts, is_steelwork

_GROUPS = ("beam", "member", "proxy", "assembly")
_JOIST_ROLES = ("joist", "joist_girder")
_MIN_LENGTH_BY_SHAPE, _MIN_LENGTH_BY_NAME = 48.0, 24.0
"""Inches. The shortest joist that is recognised by its shape alone, and the shortest that its name may claim."""
_MAX_WIDTH = 30.0
"""Inches. Anything wider in plan is not one joist."""
_MIN_DEPTH, _MAX_DEPTH = 5.5, 72.5
"""Inches. Joists from 6 to 72 in deep are recognised by shape, with 1/2 in to spare."""
_MIN_SPAN_TO_DEPTH = 3
"""A stockier frame is not taken for a joist by its shape."""
_MAX_SHALLOW_WIDTH = 14.0
"""Inches. A joist is narrower than it is deep, or else narrower than this."""
_MIN_TRIANGLES = 30
"""A mesh with fewer cannot show two chords and a web."""
_MIN_PARTS, _MAX_PARTS = 3, 1000
"""An unnamed assembly may be one joist if it has this many parts: at the least, two chords and a web."""
_MIN_LONGEST_PART, _MAX_PART_HEIGHT, _MAX_PART_OFFSET = 36.0, 73.0, 20.0
"""Inches, for the parts of one joist: the length of the longest, the height of a web, and the offset from its plane."""
_WEB_ZONE, _MIN_LEAN = 0.3, 0.15
"""A diagonal has a face within this share of the depth from mid-depth, at this sine from both level and plumb."""
_MAX_CLIPPINGS = 20
"""How many cuts are looked through to find a plain extrusion."""


def _joist_sized(body: Body) -> bool:
    length, width, height = body.shape.size
    return length >= _MIN_LENGTH_BY_SHAPE and width <= _MAX_WIDTH and _MIN_DEPTH < height < length


def shaped_like_a_joist(body: Body | None) -> bool:
    """Long, narrow and upright, with two chords and an open web between them."""
    if body is None or not _joist_sized(body) or len(body.shape.faces) < _MIN_TRIANGLES or body.shape.prismatic:
        return False
    length, width, _ = body.shape.size
    form = joist_form(body.shape)
    depth = form.depth or 0
    slender = _MIN_DEPTH < depth <= min(_MAX_DEPTH, length / _MIN_SPAN_TO_DEPTH)
    return form.detail == "open" and slender and width < max(depth, _MAX_SHALLOW_WIDTH)


def designation(candidate: Candidate) -> Sourced | None:
    element, settings = candidate.element, candidate.source.settings
    if given := element.inputs.get("joists.designation"):
        return given
    for layer in settings.layers("elements", (element.guid, *element.labels)):
        if given := layer.get("joists.designation"):
            return given
    found = None if candidate.rolled else words.first(find_designation, candidate.labels)
    return found and Sourced(found[0], "name")


def _designation_of_its_assembly(candidate: Candidate) -> Sourced | None:
    """One that the user gave to a beam system. Its name may be that of only some of its joists."""
    known = candidate.source.candidates
    wholes = (known[one.id()] for one in candidate.source.metadata.wholes(candidate.entity) if one.id() in known)
    return next((named for named in map(designation, wholes) if named and named.given), None)


def claims_to_be_a_joist(candidate: Candidate) -> bool:
    """Whether its words alone make it a joist."""
    if candidate.role:
        return candidate.role in _JOIST_ROLES
    if candidate.group not in _GROUPS or candidate.rolled or words.says(words.TIMBER, candidate.labels):
        return False
    names = candidate.names
    named = designation(candidate) or words.says(words.OPEN_WEB, names) or words.says(words.JOIST_GIRDER, names)
    return bool(named) and not words.says(words.JOIST_PART, names)


def recognise_joist(candidate: Candidate, building: Draft) -> Member | None:
    """Raises GeometryError only for an element that claims to be a joist. A roof truss is read as a beam."""
    if candidate.role not in (None, *_JOIST_ROLES) or (not candidate.role and candidate.group not in _GROUPS):
        return None
    claims = claims_to_be_a_joist(candidate)
    try:
        body = _claimed_body(candidate) if claims else _body_by_shape(candidate)
    except GeometryError:
        if claims:
            raise
        body = None
    if body is None:
        _set_aside(candidate, claims, building)
        return None
    candidate.absorb([part for part in candidate.parts if candidate.body is None or is_steelwork(part)])
    named = designation(candidate) or next(filter(None, map(designation, candidate.parts)), None)
    named = named or _designation_of_its_assembly(candidate)
    if not claims and not named and is_roof_truss(candidate, body):
        return Girder(candidate.element, body, "girder", framing_material(candidate))
    return Joist(
        candidate.element, body, _kind(candidate, named), "steel", form=joist_form(body.shape), designation=named
    )


def lost_joist(candidate: Candidate) -> str:
    """The kind of a joist that cannot be read. Its angles and rods are no members of their own."""
    for part in candidate.parts:
        part.taken |= not shaped_like_a_joist(part.readable_body)
    return _kind(candidate, designation(candidate))


def _kind(candidate: Candidate, named: Sourced | None) -> str:
    girder = (named and named.value.series == "G") or words.says(words.JOIST_GIRDER, candidate.names)
    return candidate.role or ("joist_girder" if girder else "joist")


def _is_group_of_joists(candidate: Candidate) -> bool:
    """Tells a beam system from one joist in parts, which has at most one part that is a joist by itself."""
    whole = [part for part in candidate.parts if shaped_like_a_joist(part.readable_body)]
    return len(whole) > 1 or (len(whole) == 1 and len(candidate.parts) == 1 and claims_to_be_a_joist(whole[0]))


def _solid(candidate: Candidate) -> Body | None:
    """Its own solid with the parts that add to it, or its parts alone where its own is a mere envelope."""
    own = candidate.body
    if own is None or not (parts := further_parts(candidate, own)):
        return candidate.whole()
    join = candidate.source.bodies.joined
    if not shaped_like_a_joist(own) and shaped_like_a_joist(inside := join(parts)):
        return inside
    return together if shaped_like_a_joist(together := join([own, *parts])) else own


def _claimed_body(candidate: Candidate) -> Body | None:
    """The solid of an element that says it is a joist. None if it is a group of joists, or a rolled beam after all."""
    if candidate.parts and not shaped_like_a_joist(candidate.body) and _is_group_of_joists(candidate):
        return None
    body = _solid(candidate)
    if body is None and any(map(claims_to_be_a_joist, candidate.parts)):
        return None
    body = body or candidate.source.bodies.outline(candidate.entity)
    if body is None:
        raise GeometryError("it has no solid and no axis")
    length, width, height = body.shape.size
    if length < max(_MIN_LENGTH_BY_NAME, height) or width > _MAX_WIDTH:
        if candidate.parts:
            return None
        raise GeometryError("it is not shaped like one joist")
    return body if _claim_holds(candidate, body) else None


def _claim_holds(candidate: Candidate, body: Body) -> bool:
    """A piece mark may look like a designation, so a rolled profile needs the designation in a real name."""
    if candidate.role or shaped_like_a_joist(body) or not len(body.shape.faces):
        return True
    in_name = words.first(find_designation, candidate.names) or words.says(words.OPEN_WEB, candidate.names)
    return bool(in_name) or lying_section(body.shape).profile in ("solid", "other")


def _body_by_shape(candidate: Candidate) -> Body | None:
    """The solid of an element that does not say it is a joist, if it is shaped like one."""
    if not _worth_meshing(candidate) or words.says(words.TIMBER, candidate.labels):
        return None
    if 2 * sum(words.says(words.TIMBER, part.labels) for part in candidate.parts) > len(candidate.parts):
        return None
    body = _solid(candidate)
    return body if body and shaped_like_a_joist(body) and _has_diagonals(body) else None


def _has_diagonals(body: Body) -> bool:
    """Tells a truss from a window frame, a ladder or a railing, whose pieces are all square to each other."""
    shape, form = body.shape, joist_form(body.shape)
    x, _, z = shape.triangles.mean(axis=1).T
    in_web = np.abs((form.top + form.slope * x - z) / (form.depth or 1) - 0.5) < _WEB_ZONE
    nx, _, nz = shape.normals.T
    leaning = np.minimum(np.abs(nx + form.slope * nz), np.abs(nz)) > _MIN_LEAN
    return bool((in_web & leaning).any())


def _worth_meshing(candidate: Candidate) -> bool:
    counted = _MIN_PARTS <= len(candidate.parts) <= _MAX_PARTS and (candidate.is_made_of_parts or not candidate.rolled)
    if counted and _one_narrow_frame(candidate):
        return not _is_group_of_joists(candidate)
    if candidate.is_made_of_parts or candidate.rolled or _is_plain_prism(candidate):
        return False
    return candidate.rough is None or _joist_sized(candidate.rough)


def _one_narrow_frame(candidate: Candidate) -> bool:
    """Rules out wall panels and beam systems quickly, before their parts are cut and joined."""
    bodies = [body for part in candidate.parts if (body := part.rough or part.body)]
    if not bodies or not _in_one_plane(bodies):
        return False
    has_cuts = any(part.rough for part in candidate.parts)
    return not has_cuts or shaped_like_a_joist(candidate.source.bodies.joined(bodies))


def _in_one_plane(parts: list[Body]) -> bool:
    """Whether the parts are of the sizes of a joist's, and lie along the longest of them."""
    longest = max(parts, key=lambda part: part.shape.size[0])
    for part in parts:
        length, width, height = part.shape.size
        offset = abs(longest.to_local(*part.centre)[1])
        if width > _MAX_WIDTH or height > max(_MAX_PART_HEIGHT, length) or offset >= _MAX_PART_OFFSET:
            return False
    return longest.shape.size[0] >= _MIN_LONGEST_PART


def _is_plain_prism(candidate: Candidate) -> bool:
    items = candidate.source.bodies.items(candidate.entity)
    if len(items) != 1:
        return not items
    solid = items[0]
    try:
        for _ in range(_MAX_CLIPPINGS):
            if solid.is_a() != "IfcBooleanClippingResult":
                break
            solid = solid[1]
        return solid.is_a() == "IfcExtrudedAreaSolid" and solid[0].is_a() != "IfcArbitraryProfileDefWithVoids"
    except (AttributeError, IndexError, RuntimeError):  # Meshing will say what is wrong with it.
        return False


def _set_aside(candidate: Candidate, claims: bool, building: Draft) -> None:
    """Counts what is called a joist but is not an open-web one, so that the report can say so."""
    if candidate.parts or words.says(words.BRIDGING, candidate.names):
        return
    typed = candidate.group == "beam" and getattr(candidate.entity, "PredefinedType", None) == "JOIST"
    labels = candidate.element.labels
    if claims or typed or words.says(words.JOIST, labels) or any("TJI" in label for label in labels):
        timber = words.says(words.TIMBER, candidate.labels)
        building.set_aside["timber joists" if timber else "members called joists that have no open web"] += 1
