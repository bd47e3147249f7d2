"""The cases of the model itself: faulty properties, files that do not line up, and load that stops."""

from collections.abc import Iterator

from ...framing.ids import CarrierId
from ...loads.load import total
from ...loads.solver import Loads
from ...model.members import Member, MemberId
from ..girders.sites import missing_column_sites
from ..reported_load import LOAD_ORIGINS
from ..site import Cases, Site, carried
from .rules import AlignmentCase, ImplausibleCase, InputCase, StrandedCase


def _input_sites(loads: Loads, member: Member) -> Iterator[Site]:
    element = member.element
    if element.bad_inputs:
        yield Site(InputCase(faults=element.bad_inputs), (member,), member.body.centre, {})
    own = {key: given for key, given in element.inputs.items() if not given.source.startswith("setting")}
    for subject, text in loads.framing.settings.questions(own) if own else ():
        case = ImplausibleCase(subject=subject, text=text)
        yield Site(case, (member,), member.body.centre, {}, label=(member.id, subject))


def input_sites(loads: Loads, key: MemberId, cases: Cases) -> Iterator[Site]:
    return _input_sites(loads, loads.framing.building[key])


def model_sites(loads: Loads) -> Iterator[Site]:
    building = loads.framing.building
    for member, other, shift, rise, missed in loads.framing.misalignments:
        first, second = (building.files[one.element.file_index].name for one in (member, other))
        case = AlignmentCase(files=(first, second), shift=shift, rise=rise, ends=missed)
        yield Site(case, (member, other), member.body.centre, {})
    places = {one.element: one for one in (*building.spaces, *building.overlays)}  # A stair is two overlays.
    yield from (site for place in places.values() for site in _input_sites(loads, place))
    for joist in building.named("joist", "joist_girder")[:1]:  # A storey has no solid, so a joist shows the place.
        for place in (place for place in building.places if place.bad_inputs):
            faults = tuple(f"{fault} ({place.name})" for fault in place.bad_inputs)
            yield Site(InputCase(faults=faults), (joist,), joist.body.centre, {}, label=place.guid)
        for place in (place for place in building.places if place.inputs):
            for subject, text in loads.framing.settings.questions(place.inputs):
                asked = ImplausibleCase(subject=subject, text=f"On {place.name}, {text}")
                yield Site(asked, (joist,), joist.body.centre, {}, label=(place.guid, subject))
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
