"""The strength and stiffness of a boxed or back-to-back header (AISI S100-16)."""

from dataclasses import replace

from ....calc.findings import Finding, Status
from ....calc.walls.aisi import header as calc
from ....calc.walls.aisi.header_forces import HeaderCase
from ....calc.walls.aisi.section import AISI, out_of_scope
from ....calc.walls.aisi.webs import hole_too_deep
from ....calc.workings import Work
from ....units import amount, length
from ...registry import finding, requirement, rule, unchecked

_NO_SECTION = (
    "The header's section is not known. Name its C sections by their designator, such as 800S200-68, or give that as "
    "Header in their Ecospan_Input or as walls.header in settings."
)
_ALONE = "But one C section alone twists under its load, which is not checked. Box it with a second."
_ADVICE = "Use thicker or deeper C sections, or shorten the span."


def _reason_unchecked(case: HeaderCase) -> str:
    if case.section is None:
        return _NO_SECTION
    reason = out_of_scope(case.section, bending=True)
    return reason and f"{reason} Have the engineer check it, or use thicker steel."


def _described(case: HeaderCase) -> str:
    section, fy, punched = case.channel
    holes = "punched" if punched else "unpunched"
    return f"{case.plies} {holes} {section.name.partition(' ')[0]} at {amount(fy, 'ksi')}"


def _result(
    case: HeaderCase, status: Status, text: str, work: Work, demand: float, capacity: float, unit: str
) -> Finding:
    """A single C can fail, but cannot pass."""
    if status == "pass" and case.plies == 1:
        return unchecked(f"{text} {_ALONE}", work)
    return finding(status, text, work, demand, capacity, unit)


@rule(
    "header.flexure",
    title="Header too weak in bending",
    clause=f"{AISI} F3.1, F4",
    trade="Cold-formed framing",
    advice=_ADVICE,
    loading=True,
)
def flexure(case: HeaderCase) -> Finding:
    """A boxed or back-to-back header is a simple span between the centres of its bearings, with cripples and seats as
    point loads. Its C sections add, and its tracks are ignored. Fails where the factored moment is over 0.90 Se Fy,
    with no cold work or inelastic reserve. Warns where distortional buckling alone is exceeded, which catalogues'
    header tables omit. A web with h/t over 200 is unchecked, and so is a single C that does not fail."""
    if reason := _reason_unchecked(case):
        return unchecked(reason)
    work = calc.flexure(case)
    moment, local, distortional = work["Mu"], work["Ma"], work["Mad"]
    text = (
        f"The factored moment on a span of {length(case.span)} is {amount(moment, 'kip-in')}; {_described(case)} may "
        f"carry {amount(local, 'kip-in')}."
    )
    status: Status = "fail" if moment > local else "warning" if moment > distortional else "pass"
    if status == "warning":
        text += (
            f" But they buckle by distortion at {amount(distortional, 'kip-in')}, unless the flanges are restrained."
        )
    return _result(case, status, text, work, moment, local, "kip-in")


def _shear_ratio(work: Work) -> float:
    alone = work["Vu"] / work["Va"]
    return max(alone, work["U"]) if "U" in work else alone


@rule(
    "header.shear",
    title="Header too weak in shear",
    clause=f"{AISI} G2.1, G3, H2",
    trade="Cold-formed framing",
    advice="Use unpunched or thicker C sections.",
    loading=True,
    joins="header.flexure",
)
def shear(case: HeaderCase) -> Finding:
    """Fails where the factored shear is over 0.95 Vn of the webs, or where (M / Ma)^2 + (V / Va)^2 is over 1 beside a
    point load. The webs are taken as punched, since models omit holes. Where nothing states that they are, and whole
    webs would do, it warns that they must be ordered unpunched."""
    if reason := _reason_unchecked(case):
        return unchecked(reason)
    if hole_too_deep(case.channel):
        return unchecked(f"Punchouts leave less web than {AISI} G3 covers. State that the header is unpunched.")
    work = calc.shear(case)
    result = work["Vu"], work["Va"], "kip"
    text = (
        f"The factored shear is {amount(work['Vu'], 'kip')}; {_described(case)} may carry {amount(work['Va'], 'kip')}."
    )
    if _shear_ratio(work) <= 1:
        return _result(case, "pass", text, work, *result)
    if work["Vu"] <= work["Va"]:
        text += f" With the moment beside a load, it uses {work['U']:.0%} of their strength."
        result = work["U"], 1.0, ""
    if case.punched is None and _shear_ratio(calc.shear(replace(case, punched=False))) <= 1:
        return finding("warning", f"{text} They suffice only unpunched: order them so, and state it.", work, *result)
    return finding("fail", text, work, *result)


@rule(
    "header.web-crippling",
    title="Header needs web stiffeners",
    clause=f"{AISI} G5, H3",
    trade="Cold-formed framing",
    advice="Add web stiffeners at the bearings and under each load, and state them as WebStiffeners.",
    loading=True,
)
def web_crippling(case: HeaderCase) -> Finding | None:
    """Checks the webs over each jack stud, and with bending under each cripple and seat. Boxed webs count as single
    webs. Most headers need stiffeners, which models omit, so a shortfall warns that they are needed. It fails where
    the header is stated to have none. Where it is stated to have them, it gives the force that the engineer must design
    them for. An end that is only fastened to the side of a stud does not cripple, and its connection is not checked."""
    if reason := _reason_unchecked(case):
        return unchecked(reason)
    if (worst := calc.web_crippling(case)) is None:
        return None
    work, place = worst.work, "over a bearing" if worst.at_end else "under a load"
    force = f"The webs take {amount(work['Pu'], 'kip')} factored {place}"
    text = f"{force}; {_described(case)} may carry {amount(work['Pa'], 'kip')} with no stiffeners."
    result = work["Pu"], work["Pa"], "kip"
    if not worst.at_end and work["U"] > work["Pu"] / work["Pa"]:
        text += f" With the moment there, it uses {work['U']:.0%} of their strength."
        result = work["U"], 1.0, ""
    if worst.ratio <= 1:
        return _result(case, "pass", text, work, *result)
    if case.stiffened:
        return requirement(f"{force}. The stiffeners that are stated must be designed for that.", work)
    if case.stiffened is None:
        return finding("warning", f"{text} Add stiffeners at the bearings and under each load.", work, *result)
    return finding("fail", f"{text} It is stated to have none.", work, *result)


@rule(
    "header.deflection",
    title="Header deflects too much",
    clause=f"{AISI} L1",
    trade="Cold-formed framing",
    advice=_ADVICE,
    loading=True,
    joins="header.flexure",
)
def deflection(case: HeaderCase) -> Finding:
    """Fails where the header deflects more than L/360 under live load, or L/240 under the whole service load. Its
    stiffness is that of the effective section at 0.6 Fy."""
    if reason := _reason_unchecked(case):
        return unchecked(reason)
    work = calc.deflection(case)
    limits = (
        ("live", work["dL"], work["limL"], calc.LIVE_LIMIT),
        ("its whole", work["dT"], work["limT"], calc.TOTAL_LIMIT),
    )
    load, sag, limit, ratio = max(limits, key=lambda one: one[1] / one[2])
    text = f"The header deflects {amount(sag, 'in')} under {load} load; L/{ratio} is {amount(limit, 'in')}."
    return _result(case, "pass" if sag <= limit else "fail", text, work, sag, limit, "in")
