"""Fixes for a girder that is too weak or too flexible, or is modelled twice."""

from ...calc.girders.bending import bendings
from ...calc.girders.girder import GirderCase
from ...calc.sections.rolled.flexure import PHI
from ...calc.sections.rolled.shapes import RolledShape
from ...model.rolled import cut_of
from ..catalogue import evaluate
from ..proposals.request import FixRequest, Proposals
from ..proposals.steps import Proposal, remodel, set_property
from ..proposals.words import the
from ..rolled_member import ALSO_CHECKED
from .swaps import lightest, swap_words, swapped, with_shape

_LEVEL = 0.002
"""A girder that rises by less than this share of its length is level, and can be redrawn with another shape."""


def delete_duplicates(request: FixRequest) -> Proposals:
    copies = list(dict.fromkeys(site.members[0] for site in request.sites))
    text = f"Delete {the(len(copies), 'duplicate beam')}, and keep the one in the same place."
    yield Proposal(text, [remodel(copy, "delete") for copy in copies])


def larger_section(request: FixRequest) -> Proposals:
    """A shape that is stated is stated anew. One that is modelled is redrawn."""
    site = next((site for site in request.sites if site.origins["shape"] not in ALSO_CHECKED), None)
    if site is None:
        return
    case, girder, cut = site.case, site.members[0], cut_of(site.members[0])
    assert isinstance(case, GirderCase) and case.shape
    stated = cut is None or site.origins["shape"] not in ("name", "measured")
    if cut and not stated and abs(cut.drift[1]) > _LEVEL:
        return
    now, least_modulus = case.shape, max(one.moment for one in bendings(case)) / (PHI * case.fy)

    def works(shape: RolledShape) -> bool:
        strong = shape.zx >= least_modulus
        return strong and all(found.status == "pass" for found in evaluate(with_shape(case, shape)).values())

    yield None
    for shape in lightest(request, girder, now, works):
        if stated:
            yield Proposal(swap_words([(now, shape)]), [set_property(girder, "GirderSection", shape.name)])
        else:
            yield swapped(request, {girder: (now, shape)})
