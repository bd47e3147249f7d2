"""The rules for a rolled girder's own strength and stiffness."""

from ...calc.findings import Finding, Status
from ...calc.girders.bending import Bending, bending_sheet, bendings, braced_strength, composite_strength
from ...calc.girders.deflection import TOTAL_LIMIT, composite_deflection, deflection_sheet
from ...calc.girders.girder import GirderCase
from ...calc.girders.shear import shear_sheet
from ...calc.sections.rolled.flexure import outside_chapter_f
from ...calc.workings import Work
from ...units import amount, length
from ..registry import finding, rule, unchecked

STRENGTH_RULES = ("girder.flexure", "girder.shear", "girder.deflection")

_COMPOSITE = "It is composite, and must be checked with its shear studs."
_MAY_BE_COMPOSITE = (
    "Shear studs could make up for that. If it has them, set Composite; if not, choose a larger section."
)
_DECK_MAY_BRACE = "It is strong enough if the deck is fastened so as to brace it. If so, set UnbracedLength."
_NOT_EVEN_COMPOSITE = "Full composite action would not be enough."


def _is_calculated(case: GirderCase) -> bool:
    """What leaves a girder unchecked is told once, by the rule for its bending."""
    return case.shape is not None and not case.bedded


def _composite_verdict(case: GirderCase, *, could_do: bool) -> tuple[Status, str]:
    """For a shortfall of the bare steel that a slab on its flange could share."""
    if not could_do:
        return "fail", _NOT_EVEN_COMPOSITE
    return ("unchecked", _COMPOSITE) if case.composite else ("warning", _MAY_BE_COMPOSITE)


def _may_be_composite(case: GirderCase) -> bool:
    return case.slab is not None and case.composite is not False


def _bending_verdict(case: GirderCase, bending: Bending, work: Work) -> tuple[Status, str]:
    if bending.ratio <= 1:
        return "pass", ""
    if bending.segment.hogging:
        return "fail", ""
    if bending.loading.stage == "construction":
        decked = any(a <= bending.x <= b for a, b in case.decked) and case.unbraced is None
        return ("warning", _DECK_MAY_BRACE) if decked and bending.moment <= braced_strength(case) else ("fail", "")
    if _may_be_composite(case):
        return _composite_verdict(case, could_do=bending.moment <= composite_strength(work, case))
    return "fail", ""


def _bending_finding(case: GirderCase, bending: Bending) -> Finding:
    assert case.shape
    work, segment = bending_sheet(case, bending), bending.segment
    status, more = _bending_verdict(case, bending, work)
    flange = "bottom" if segment.hogging else "top"
    braced = f"unbraced over {length(segment.unbraced)}" if segment.unbraced else "braced all along"
    moment, strength = (amount(work[symbol] / 12, "kip-ft") for symbol in ("Mu", "phiMn"))
    text = f"{case.shape.name} takes a moment of {moment} {bending.loading.words}. With its {flange} flange {braced}, "
    text = f"{text}it can take {strength}. {more}".strip()
    unbraced = round(segment.unbraced, 1)
    if status == "unchecked":
        return unchecked(text, work, unbraced_in=unbraced)
    return finding(status, text, work, work["Mu"], work["phiMn"], "kip-in", unbraced_in=unbraced)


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
    every = bendings(case)
    if not every:
        return unchecked("No load bends the girder.")
    found = [_bending_finding(case, one) for one in every if one.ratio > 1 or one is every[0]]
    return min(found, key=lambda one: ("fail", "warning", "unchecked", "pass").index(one.status))


@rule(
    "girder.shear",
    title="Girder overstressed in shear",
    clause="AISC 360-22 G2.1, G4, G5",
    trade="Structural",
    advice="Choose a section with a thicker or deeper web.",
    loading=True,
)
def shear(case: GirderCase) -> Finding | None:
    """The web of a rolled girder must take the greatest factored shear, during the pour and in service. No stiffeners
    are counted on. Copes, connections and the web's strength under a concentrated force are left to the engineer."""
    if not _is_calculated(case):
        return None
    assert case.shape
    work, loading = shear_sheet(case)
    demand, strength = work["Vu"], work["phiVn"]
    text = f"{case.shape.name} takes a shear of {amount(demand, 'kip')} {loading.words}. "
    text += f"It can take {amount(strength, 'kip')}."
    return finding("pass" if demand <= strength else "fail", text, work, demand, strength, "kip")


@rule(
    "girder.deflection",
    title="Girder deflects too much",
    clause="IBC Table 1604.3",
    trade="Structural",
    advice="Choose a deeper section. Camber makes up for dead load only.",
    loading=True,
)
def deflection(case: GirderCase) -> Finding | None:
    """Live load may deflect a rolled girder by 1/360 of its span, or of twice its cantilever. Over 1/240 under dead and
    live load together only warns, since its camber is not known. The steel is taken alone. Where a slab lies on it, a
    shortfall warns, or is unchecked if the girder is composite, unless full composite action would fail too."""
    if not _is_calculated(case):
        return None
    assert case.shape
    work, live, total = deflection_sheet(case)
    sag, limit = work["dL"], work["dLa"]
    part = f"the cantilever of {case.shape.name}" if live.cantilever else case.shape.name
    text = f"Live load deflects {part} by {amount(sag, 'in')}. It may deflect {amount(limit, 'in')}."
    status: Status = "pass"
    more = ""
    if sag > limit:
        status = "fail"
        if _may_be_composite(case) and not live.cantilever:
            status, more = _composite_verdict(case, could_do=composite_deflection(work, case) <= limit)
    elif work["dT"] > work["dTa"]:
        more = f"With dead load it is {amount(work['dT'], 'in')}, which is over 1/{TOTAL_LIMIT} of the span. "
        status = "unchecked" if case.composite and case.slab and not total.cantilever else "warning"
        more += _COMPOSITE if status == "unchecked" else f"It needs {amount(work['dT'] - work['dTa'], 'in')} of camber."
    text, in_all = f"{text} {more}".strip(), round(work["dT"], 3)
    if status == "unchecked":
        return unchecked(text, work, total_deflection_in=in_all)
    return finding(status, text, work, sag, limit, "in", total_deflection_in=in_all)
