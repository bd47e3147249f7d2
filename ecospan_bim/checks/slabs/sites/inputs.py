"""What the sites of deck and slabs share."""

from collections.abc import Hashable, Iterable

from ....framing.inputs import MemberInputs
from ....model.members import Member
from ...site import NO_ASSUMPTION, Assumption, Site

MEASURED = dict.fromkeys(("clearance", "projection", "overhang", "thickness_change"), "measured")
UNSURE = Assumption(unsure=("slab.section", "slab.fire", "slab.sound", "slab.pour-stop", "slab.z-closure"))


def assumption_of(inputs: MemberInputs, member: Member) -> Assumption:
    """The rules that compare no load must not pass on a slab that stands in for one which cannot be used."""
    return UNSURE if inputs.slab_fault or inputs.doubts or member.element.bad_inputs else NO_ASSUMPTION


def worst_of_each(sites: Iterable[tuple[Hashable, tuple[float, ...], Site]]) -> list[Site]:
    """Each site comes with its kind and its size. Of each kind, the first of the largest stands for all."""
    worst: dict[Hashable, tuple[tuple[float, ...], Site]] = {}
    for kind, size, site in sites:
        if kind not in worst or size > worst[kind][0]:
            worst[kind] = size, site
    return [site for _, site in worst.values()]
