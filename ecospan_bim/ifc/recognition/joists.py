"""Recognising open-web joists, by name, by shape, or both."""

from ...calc.joists.designation import find_designation
from ...model import words
from ...model.members import Joist
from ...model.shapes.joist_form import joist_form
from ...model.shapes.section import lying_section
from ...model.shapes.solid import Body
from ...settings import Sourced
from ..draft import Draft
from ..geometry.bodies import GeometryError
from .candidates import Candidate

_GROUPS = ("beam", "member", "proxy", "assembly")
_JOIST_ROLES = ("joist", "joist_girder")


def _joist_sized(body: Body) -> bool:
    length, width, height = body.shape.size
    return length >= 48 and width <= 30 and 5.5 < height < length


def shaped_like_a_joist(body: Body | None) -> bool:
    """Long, narrow and upright, with two chords and an open web between them."""
    if body is None or not _joist_sized(body) or len(body.shape.faces) < 30 or body.shape.prismatic:
        return False
    length, width, _ = body.shape.size
    form = joist_form(body.shape)
    depth = form.depth or 0
    return form.detail == "open" and 5.5 < depth <= min(72.5, length / 3) and width < max(depth, 14)


def designation(candidate: Candidate) -> Sourced | None:
    element, settings = candidate.element, candidate.source.settings
    if given := element.inputs.get("joists.designation"):
        return given
    for layer in settings.layers("elements", (element.guid, *element.labels)):
        if given := layer.get("joists.designation"):
            return given
    found = None if candidate.rolled else words.first(find_designation, candidate.labels)
    return found and Sourced(found[0], "name")


def claims_to_be_a_joist(candidate: Candidate) -> bool:
    """Whether its words alone make it a joist."""
    if candidate.role:
        return candidate.role in _JOIST_ROLES
    if candidate.group not in _GROUPS or candidate.rolled or words.says(words.TIMBER, candidate.labels):
        return False
    named = designation(candidate) or words.says(words.OPEN_WEB, candidate.names)
    return bool(named or words.says(words.JOIST_GIRDER, candidate.names)) and not words.says(
        words.JOIST_PART, candidate.names
    )


def recognise_joist(candidate: Candidate, building: Draft) -> Joist | None:
    """Raises GeometryError only for an element that claims to be a joist."""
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
    for part in candidate.parts:
        part.taken = True
    named = designation(candidate) or next(filter(None, map(designation, candidate.parts)), None)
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


def _claimed_body(candidate: Candidate) -> Body | None:
    if candidate.parts and candidate.body is None:
        if _is_group_of_joists(candidate):
            return None
        body = candidate.whole()
        if body is None and any(map(claims_to_be_a_joist, candidate.parts)):
            return None
    else:
        body = candidate.body
    body = body or candidate.source.bodies.outline(candidate.entity)
    if body is None:
        raise GeometryError("it has no solid and no axis")
    length, width, height = body.shape.size
    if length < 24 or length < height or width > 30:
        if candidate.parts:
            return None
        raise GeometryError("it is not shaped like one joist")
    if candidate.role or shaped_like_a_joist(body) or not len(body.shape.faces):
        return body
    # A piece mark may look like a designation, so a rolled profile needs the designation in a real name.
    in_name = words.first(find_designation, candidate.names) or words.says(words.OPEN_WEB, candidate.names)
    return body if in_name or lying_section(body.shape).profile in ("solid", "other") else None


def _body_by_shape(candidate: Candidate) -> Body | None:
    if candidate.parts and candidate.body is None:
        if not 3 <= len(candidate.parts) <= 1000 or not _one_narrow_frame(candidate) or _is_group_of_joists(candidate):
            return None
    elif candidate.rolled or _is_plain_prism(candidate) or (candidate.rough and not _joist_sized(candidate.rough)):
        return None
    if words.says(words.TIMBER, candidate.labels):
        return None
    body = candidate.whole()
    return body if shaped_like_a_joist(body) else None


def _one_narrow_frame(candidate: Candidate) -> bool:
    """A quick way out for wall panels and beam systems, before their parts are joined."""
    bodies = [body for part in candidate.parts if (body := part.rough or part.body)]
    if not bodies:
        return False
    longest = max(bodies, key=lambda body: body.shape.size[0])
    if max(body.shape.size[1] for body in bodies) > 30:
        return False
    if longest.shape.size[0] < 36 or any(b.shape.size[2] > max(73, b.shape.size[0]) for b in bodies):
        return False
    narrow = all(abs(longest.to_local(*body.centre)[1]) < 20 for body in bodies)
    cut = any(part.rough for part in candidate.parts)
    return narrow and (not cut or shaped_like_a_joist(candidate.source.bodies.joined(bodies)))


def _is_plain_prism(candidate: Candidate) -> bool:
    items = candidate.source.bodies.items(candidate.entity)
    if len(items) != 1:
        return not items
    solid = items[0]
    try:
        for _ in range(20):
            if solid.is_a() != "IfcBooleanClippingResult":
                break
            solid = solid[1]
        return solid.is_a() == "IfcExtrudedAreaSolid" and solid[0].is_a() != "IfcArbitraryProfileDefWithVoids"
    except (AttributeError, IndexError, RuntimeError):  # Meshing will say what is wrong with it.
        return False


def _set_aside(candidate: Candidate, claims: bool, building: Draft) -> None:
    if candidate.parts or words.says(words.BRIDGING, candidate.names):
        return
    typed = candidate.group == "beam" and getattr(candidate.entity, "PredefinedType", None) == "JOIST"
    labels = candidate.element.labels
    if claims or typed or words.says(words.JOIST, labels) or any("TJI" in label for label in labels):
        timber = words.says(words.TIMBER, candidate.labels)
        building.set_aside["timber joists" if timber else "members called joists that have no open web"] += 1
