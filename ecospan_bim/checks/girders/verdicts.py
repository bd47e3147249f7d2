"""What a rolled girder's bending, shear and deflection come to, and the words for it."""

from ...calc.findings import Finding, Status
from ...calc.girders.bending import Bending, bending_sheet, bendings, braced_strength, composite_strength
from ...calc.girders.deflection import TOTAL_LIMIT, composite_deflection, deflection_sheet
from ...calc.girders.girder import GirderCase
from ...calc.girders.shear import shear_sheet
from ...calc.workings import Work
from ...units import amount, length
from ..registry import finding, unchecked

_COMPOSITE = "It is composite, and must be checked with its shear studs."
_MAY_BE_COMPOSITE = (
    "Shear studs could make up for that. If it has them, set Composite; if not, choose a larger section."
)
_DECK_MAY_BRACE = "It is strong enough if the deck is fastened so as to brace it. If so, set UnbracedLength."
_NOT_EVEN_COMPOSITE = "Full composite action would not be enough."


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


def in_bending(case: GirderCase) -> Finding:
    """The worst of its segments, by status and then by ratio."""
    every = bendings(case)
    if not every:
        return unchecked("No load bends the girder.")
    found = [_bending_finding(case, one) for one in every if one.ratio > 1 or one is every[0]]
    return min(found, key=lambda one: ("fail", "warning", "unchecked", "pass").index(one.status))


def in_shear(case: GirderCase) -> Finding:
    assert case.shape
    work, loading = shear_sheet(case)
    demand, strength = work["Vu"], work["phiVn"]
    text = f"{case.shape.name} takes a shear of {amount(demand, 'kip')} {loading.words}. "
    text += f"It can take {amount(strength, 'kip')}."
    return finding("pass" if demand <= strength else "fail", text, work, demand, strength, "kip")


def in_deflection(case: GirderCase) -> Finding:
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
