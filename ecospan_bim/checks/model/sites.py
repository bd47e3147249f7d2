"""The cases of the model itself: faulty properties, files that do not line up, and load that stops."""

from collections.abc import Iterator

from ...framing.ids import CarrierId
from ...loads.load import total
from ...loads.solver import Loads
from ...model.members import Member, MemberId
from ..girders.sites import missing_column_sites
from ..reported_load import LOAD_ORIGINS
from ..site import Cases, Site, carried
from .rules import AlignmentCase, InputCase, StrandedCase


def _input_site(member: Member) -> Site:
    return Site(InputCase(faults=member.element.bad_inputs), (member,), member.body.centre, {})


def input_sites(loads: Loads, key: MemberId, cases: Cases) -> list[Site]:
    member = loads.framing.building[key]
    return [_input_site(member)] if member.element.bad_inputs else []


def model_sites(loads: Loads) -> Iterator[Site]:
    building = loads.framing.building
    for member, other, shift, rise, missed in loads.framing.misalignments:
        first, second = (building.files[one.element.file_index].name for one in (member, other))
        case = AlignmentCase(files=(first, second), shift=shift, rise=rise, ends=missed)
        yield Site(case, (member, other), member.body.centre, {})
    places = {one.element: one for one in (*building.spaces, *building.overlays)}  # A stair is two overlays.
    yield from (_input_site(place) for element, place in places.items() if element.bad_inputs)
    for joist in building.named("joist", "joist_girder")[:1]:  # A storey has no solid, so a joist shows the place.
        for place in (place for place in building.places if place.bad_inputs):
            faults = tuple(f"{fault} ({place.name})" for fault in place.bad_inputs)
            yield Site(InputCase(faults=faults), (joist,), joist.body.centre, {}, label=place.guid)
    yield from missing_column_sites(loads)


def stranded_sites(loads: Loads, key: CarrierId, cases: Cases) -> Iterator[Site]:
    """For load that stops where no rule for seats, girders, columns or walls says so."""
    node = loads.graph.nodes[key]
    stopped = [bearing for bearing in node.bearings if loads.is_stranded(bearing)]
    untold = [one for one in stopped if node.kind == "slab" or (one.support and (one.target or node.kind != "girder"))]
    if untold:
        first = untold[0]
        why = "ring" if first.target else "no carrier" if first.support else "slab"
        case = cases.make(StrandedCase, why=why, **carried(total(map(loads.on, untold))))
        yield Site(case, (node.member, *filter(None, [first.support])), first.point, LOAD_ORIGINS, label=key)
