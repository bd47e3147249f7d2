"""Where steel meets the LDM's concrete: a stud's end (LDM Guide 4.2.5) and a joist's seat (3.8.4)."""

from ...combinations import IN_SERVICE
from ...workings import Work
from .cases import GUIDE, LdmBuild, LdmSeatCase, StudBearingCase
from .struts import BAR_YIELD

_SEAT = f"{GUIDE} 3.8.4"


def bearing_strength(work: Work, case: StudBearingCase) -> float:
    """phiPn on the stud's outline. The track is too thin to spread the load."""
    work.take(lb="flange", bw="depth")
    case.ldm.put(work, b="width", fc="fc")
    work.step("A1", "lb * min(bw, b)", "in2", "Bearing area", f"{GUIDE} 4.2.5")
    return work.step("phiPn", "0.65 * 0.85 * fc * A1", "kip", "Bearing strength", f"{GUIDE} 4.2.5")


def seat_load(work: Work, case: LdmSeatCase) -> float:
    """Ru: what the joist adds once the concrete has cured."""
    work.take(Pcd="composite_dead", Pll="live")
    work.disagreement("ldm-construction-load")
    if case.service:
        work.disagreement("ldm-service-loads")
    formula = "Pcd + Pll" if case.service else IN_SERVICE.formula("Pcd", live="Pll")
    return work.step("Ru", formula, "kip", "Reaction carried by the cured LDM", f"{GUIDE} 2.2.6")


def pullout_strength(work: Work, ldm: LdmBuild) -> float:
    """phiRn of the prism under the seat and the cone of one screw. A wider LDM holds no more of the seat."""
    ldm.put(work, h="height", b="width", ds="seat_depth", fc="fc")
    work.given("be", 6, "in", "Greatest width that the seat engages", _SEAT)
    work.step("Asl", "2 * min(b, be) * min(ds, h) / cos(pi / 6)", "in2", "Two planes at 30 degrees", _SEAT)
    work.step("phiVc", "0.75 * 2 * sqrt(1000 * fc) * Asl / 1000", "kip", "Strength of the prism", _SEAT, empirical=True)
    work.step("phiNcb", "2.75 * sqrt(fc / 3)", "kip", "Strength of one screw's cone", _SEAT, empirical=True)
    label = "Pull-out strength, with the prism rounded down to a quarter kip"
    return work.step("phiRn", "floor(4 * phiVc) / 4 + phiNcb", "kip", label, _SEAT, empirical=True)


def pullout_with_bar(work: Work) -> float:
    """phiRnb: `pullout_strength`, and the shear friction of a #4 bar through the seat."""
    work.given("Avf", 0.2, "in2", "Area of a #4 bar through the seat", _SEAT)
    work.given("fy", BAR_YIELD, "ksi", "Yield stress of the bar", _SEAT)
    work.step("phiVf", "0.75 * Avf * fy * (1.4 * sin(pi / 3) + cos(pi / 3))", "kip", "Shear friction of the bar", _SEAT)
    return work.step("phiRnb", "phiRn + phiVf", "kip", "Pull-out strength with the bar", _SEAT)
