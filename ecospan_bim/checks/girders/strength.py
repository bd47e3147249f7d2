"""The rules for a rolled girder's own strength and stiffness."""

from ...calc.findings import Finding
from ...calc.girders.girder import GirderCase
from ...calc.sections.rolled.flexure import outside_chapter_f
from ..registry import finding, rule, unchecked
from .verdicts import in_bending, in_deflection, in_shear

STRENGTH_RULES = ("girder.flexure", "girder.shear", "girder.deflection")


def _is_calculated(case: GirderCase) -> bool:
    """What leaves a girder unchecked is told once, by the rule for its bending."""
    return case.shape is not None and not case.bedded


@rule(
    "girder.flexure",
    title="Girder overstressed in bending",
    clause="AISC 360-22 F2, F3, F7, F8",
    trade="Structural",
    advice="Choose a larger section, shorten the span, or brace the flange that is in compression.",
    loading=True,
)
def flexure(case: GirderCase) -> Finding:
    """Each unbraced segment of a rolled girder must take its factored moment, during the pour and in service, with the
    live load on each choice of its span and cantilevers. Joists and beams that are attached to it brace its top
    flange, and in service so does a slab that lies on it. Only supports brace its bottom flange. The steel is taken
    alone. Where a slab lies on it, a shortfall in service warns, or is unchecked if the girder is composite, unless
    full composite action would fail too. A shortfall during the pour warns if fastened deck would make up for it."""
    if case.bedded:
        return finding("pass", "The beam is held all along {other}, and does not span.")
    if case.shape is None:
        return unchecked(case.unknown)
    if reason := outside_chapter_f(case.shape, case.fy):
        return unchecked(reason)
    return in_bending(case)


@rule(
    "girder.shear",
    title="Girder overstressed in shear",
    clause="AISC 360-22 G2.1, G4, G5",
    trade="Structural",
    advice="Choose a section with a thicker or deeper web.",
    loading=True,
    joins="girder.flexure",
)
def shear(case: GirderCase) -> Finding | None:
    """The web of a rolled girder must take the greatest factored shear, during the pour and in service. No stiffeners
    are counted on. Copes, connections and the web's strength under a concentrated force are left to the engineer."""
    if not _is_calculated(case):
        return None
    return in_shear(case)


@rule(
    "girder.deflection",
    title="Girder deflects too much",
    clause="IBC Table 1604.3",
    trade="Structural",
    advice="Choose a deeper section. Camber makes up for dead load only.",
    loading=True,
    joins="girder.flexure",
)
def deflection(case: GirderCase) -> Finding | None:
    """Live load may deflect a rolled girder by 1/360 of its span, or of twice its cantilever. Over 1/240 under dead and
    live load together only warns, since its camber is not known. The steel is taken alone. Where a slab lies on it, a
    shortfall warns, or is unchecked if the girder is composite, unless full composite action would fail too."""
    if not _is_calculated(case):
        return None
    return in_deflection(case)
