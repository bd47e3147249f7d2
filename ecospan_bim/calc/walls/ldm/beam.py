"""The LDM as a beam: shear friction, flexure and composite action (LDM Guide 3.8.1, 3.8.2 and Appendix D)."""

import math
from functools import lru_cache

from ...sections.cold_formed import ColdFormed
from ...workings import Work
from .bay import BayLoad, total
from .cases import GUIDE, LdmBuild
from .struts import BAR_YIELD, add_bars, add_track

ES = 29_000.0
"""Young's modulus of the bars and the track in Appendix D, in ksi."""
_CRUSHING_STRAIN = 0.003
"""The strain in the concrete's outer fibre at its nominal strength (ACI 318)."""
_BISECTIONS = 50
"""These narrow the neutral axis to the precision of a float."""
_APPENDIX = f"{GUIDE} Appendix D"


def shear(work: Work, loads: list[BayLoad]) -> float:
    """Vu: the greater reaction of a simple span."""
    work.step("VL", total("P# * (L - a#) / L", loads), "kip", "Shear at the left stud", f"{GUIDE} 3.8.2")
    work.step("VR", total("P# * a# / L", loads), "kip", "Shear at the right stud", f"{GUIDE} 3.8.2")
    return work.step("Vu", "max(VL, VR)", "kip", "Greatest shear", f"{GUIDE} 3.8.2")


def moment(work: Work, loads: list[BayLoad]) -> float:
    """Mu: the greatest moment of a simple span, which is under one of the loads."""
    if len(loads) == 1:
        return work.step("Mu", "P * a * (L - a) / L", "kip-in", "Moment under the load", f"{GUIDE} 3.8.2")
    for at in loads:
        terms = (
            f"P{load.tag} * a{load.tag} * (L - a{at.tag}) / L"
            if load.distance <= at.distance
            else f"P{load.tag} * a{at.tag} * (L - a{load.tag}) / L"
            for load in loads
        )
        work.step(f"M{at.tag}", " + ".join(terms), "kip-in", f"Moment under P{at.tag}", f"{GUIDE} 3.8.2")
    return work.step("Mu", f"max({', '.join(f'M{at.tag}' for at in loads)})", "kip-in", "Greatest moment")


def shear_friction(work: Work, ldm: LdmBuild) -> float:
    """phiVn of both bars across a crack at 45 degrees, within the limits of the concrete."""
    ldm.put(work, h="height", b="width", dc="cover", fc="fc")
    add_bars(work, ldm)
    formula = "0.75 * 2 * Ab * fy * (1.4 * sin(pi / 4) + cos(pi / 4))"
    work.step("phiVf", formula, "kip", "Shear friction of the two bars", f"{GUIDE} 3.8.2")
    limit = "ACI 318-11 11.6.5"
    work.step("vmax", "min(0.2 * fc, 0.48 + 0.08 * fc, 1.6)", "ksi", "Greatest shear stress", limit, empirical=True)
    return work.step("phiVn", "min(phiVf, 0.75 * vmax * b * (h - dc))", "kip", "Shear strength", limit)


def concrete_shear(work: Work) -> float:
    """phiVc of a slender beam without stirrups. It follows `shear_friction`."""
    formula = "0.75 * 2 * sqrt(1000 * fc) * b * (h - dc) / 1000"
    return work.step("phiVc", formula, "kip", "Shear strength of the concrete", "ACI 318-11 11.2.1.1", empirical=True)


def bar_depths(ldm: LdmBuild) -> tuple[float, float]:
    """From the top of the LDM to each bar. A stacked lower bar lies on the seats."""
    on_seat = ldm.height - ldm.seat_depth - math.sqrt(ldm.bar_area / math.pi)
    return ldm.cover, max(on_seat, ldm.cover) if ldm.stacked else ldm.cover


def _add_section(work: Work, ldm: LdmBuild) -> None:
    if "Es" in work:
        return
    ldm.put(work, h="height", b="width", dc="cover", fc="fc", beta="beta1")
    add_bars(work, ldm)
    work.given("Es", ES, "ksi", "Modulus of steel", _APPENDIX)
    work.step("db", "sqrt(4 * Ab / pi)", "in", "Diameter of a bar")
    formula = "min(beta, max(0.85 - 0.05 * (fc - 4), 0.65))"
    work.step("beta1", formula, "", "Depth factor of the stress block", "ACI 318-11 10.2.7.3", empirical=True)
    if ldm.stacked:
        ldm.put(work, ds="seat_depth")
    formula = "max(h - ds - db / 2, dc)" if ldm.stacked else "dc"
    work.step("dl", formula, "in", "Depth to the second bar", f"{GUIDE} Figure 1-7")
    work.disagreement("ldm-flexure")


@lru_cache(maxsize=1024)
def _neutral_axis(ldm: LdmBuild, beta1: float, depths: tuple[float, float], track: ColdFormed | None) -> float:
    """The depth c at which the forces of `_strength` balance, by bisection."""
    diameter = math.sqrt(4 * ldm.bar_area / math.pi)
    low, high = 0.0, ldm.height + (track.xbar if track else 0)
    for _ in range(_BISECTIONS):
        c = (low + high) / 2
        net_compression = 0.85 * ldm.fc * beta1 * c * ldm.width
        for depth in depths:
            displaced = min(max((beta1 * c - depth) / diameter + 0.5, 0), 1)
            stress = min(max(ES * _CRUSHING_STRAIN * (c - depth) / c, -BAR_YIELD), BAR_YIELD)
            net_compression += ldm.bar_area * (stress - 0.85 * ldm.fc * displaced)
        if track:
            net_compression -= track.area * min(ES * _CRUSHING_STRAIN * (ldm.height + track.xbar - c) / c, track.fy)
        low, high = (c, high) if net_compression < 0 else (low, c)
    return high


def _strength(work: Work, ldm: LdmBuild, sign: str, bars: tuple[str, str], track: ColdFormed | None) -> float:
    """phiMn by strain compatibility. `bars` are the symbols of the bars' depths from the compressed face.

    `sign` is p or n. It ends each symbol, and stands for `#` in each formula.
    """

    def step(symbol: str, formula: str, unit: str, label: str, source: str = _APPENDIX) -> float:
        return work.step(symbol + sign, formula.replace("#", sign), unit, label, source)

    axis = _neutral_axis(ldm, work["beta1"], (work[bars[0]], work[bars[1]]), track)
    word = "positive" if track else "negative"
    work.given(f"c{sign}", axis, "in", f"Neutral axis at which the forces balance in {word} bending", _APPENDIX)
    step("ab", "beta1 * c#", "in", "Depth of the stress block")
    step("Cc", "0.85 * fc * ab# * b", "kip", "Compression in the stress block")
    for count, depth in enumerate(bars, 1):
        stress = f"min(max(Es * 0.003 * (c# - {depth}) / c#, -fy), fy)"
        step(f"fs{count}", stress, "ksi", f"Stress in bar {count}, compression positive")
        force = f"Ab * (fs{count}# - 0.85 * fc * min(max((ab# - {depth}) / db + 0.5, 0), 1))"
        step(f"Cs{count}", force, "kip", "Its force, less that of the concrete it displaces")
    step("et", f"0.003 * ({'dt' if track else bars[0]} - c#) / c#", "", "Strain in the outermost steel")
    if track:
        step("T", "At * min(Es * et#, Fy)", "kip", "Tension in the track")
    compression = f"Cs1# * {bars[0]} - Cs2# * {bars[1]} - Cc# * ab# / 2"
    step("Mn", f"T# * dt - {compression}" if track else f"-{compression}", "kip-in", f"Nominal {word} strength")
    step("phi", "min(max(0.65 + 0.25 * (et# - 0.002) / 0.003, 0.65), 0.9)", "", "Resistance factor", "ACI 318-11 9.3.2")
    return step("phiMn", "phi# * Mn#", "kip-in", f"Strength in {word} bending")


def _add_track_depth(work: Work, track: ColdFormed) -> None:
    if "dt" not in work:
        work.given("xbar", track.xbar, "in", "From the track's web to its centroid", field="track")
        work.step("dt", "h + xbar", "in", "Depth to the track's centroid", _APPENDIX)


def positive_strength(work: Work, ldm: LdmBuild, track: ColdFormed) -> float:
    """phiMnp, with the track as the tension steel."""
    _add_section(work, ldm)
    add_track(work, track)
    _add_track_depth(work, track)
    return _strength(work, ldm, "p", ("dc", "dl"), track)


def negative_strength(work: Work, ldm: LdmBuild) -> float:
    """phiMnn, with the bars as the tension steel and no help from the track."""
    _add_section(work, ldm)
    work.step("d1", "h - dc", "in", "Height of the top bar")
    work.step("d2", "h - dl", "in", "Height of the second bar")
    return _strength(work, ldm, "n", ("d1", "d2"), None)


def composite_screws(work: Work, track: ColdFormed) -> int:
    """The screws in one bay that make the track act with the concrete under Mu."""
    _add_track_depth(work, track)
    work.step("Tu", "Mu / dt", "kip", "Tension that the moment puts in the track", _APPENDIX)
    work.given("Qn", 4.3, "kip", "Shear strength of a Shearflex screw", _APPENDIX)
    work.step("nc", "2 * Tu / (0.9 * Qn)", "", "Screws for both sides of the load", _APPENDIX)
    return round(work.step("Nc", "ceil(nc)", "", "Shearflex screws between two studs", _APPENDIX))
