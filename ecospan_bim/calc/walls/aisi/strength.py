"""The nominal strength of one C section in compression and in bending. Like members share each calculation."""

from functools import lru_cache

from ...workings import Work, Workings
from . import distortional
from .effective import effective_area, effective_inertia
from .section import AISI, Channel, add_braced_buckling, add_section

PHI_COMPRESSION, PHI_BENDING = 0.85, 0.90
_ELASTIC_COLUMN = 2.25
"""Fy over the buckling stress, past which a column buckles elastically (E2)."""
_YIELDING_BEAM, _ELASTIC_BEAM = 2.78, 0.56
"""The buckling stress over Fy, above which a beam yields first, and below which it buckles elastically (F2.1)."""
_SERVICE_STRESS = 0.6
"""Of Fy. About the greatest stress in service of a member that is strong enough, at which its stiffness is taken."""


def _global_stress(work: Work) -> None:
    """Twist between braces couples with buckling about the strong axis, over the whole height."""
    source = f"{AISI} E2"
    work.step("Fex", "pi ** 2 * E * Ix / (A * L ** 2)", "ksi", "Buckling stress about the strong axis", source)
    work.step("beta", "1 - (xo / ro) ** 2", "", "Coupling of twist and sway", source)
    coupled = "(Fex + Ft - sqrt((Fex + Ft) ** 2 - 4 * beta * Fex * Ft)) / (2 * beta)"
    work.step("Fft", coupled, "ksi", "Flexural-torsional buckling stress", f"{AISI} E2.2")
    elastic = work.step("Fcre", "min(Fey, Fft)", "ksi", "Least global buckling stress", source)
    curve = "0.877 * Fcre" if work["Fy"] / elastic > _ELASTIC_COLUMN else "0.658 ** (Fy / Fcre) * Fy"
    work.step("Fn", curve, "ksi", "Nominal stress", source)


@lru_cache(maxsize=1024)
def compression(channel: Channel, height: float, unbraced: float) -> Workings:
    """`Pn`, with both ends pinned. Local buckling is taken at the global stress, so it covers global buckling too."""
    work = Work()
    add_section(work, channel)
    work.given("L", height, "in", "Height from track to track, with K = 1", field="height")
    add_braced_buckling(work, channel.section, unbraced)
    _global_stress(work)
    effective_area(work, channel, "Fn")
    work.step("Pnl", "Ae * Fn", "kip", "Nominal strength, local with global", f"{AISI} E3.1")
    distortional.column_strength(work, channel)
    work.step("Pn", "min(Pnl, Pnd)", "kip", "Nominal axial strength", f"{AISI} E1")
    return work.done()


def _lateral_stress(work: Work) -> None:
    """Lateral-torsional buckling between braces, with Cb = 1."""
    source = f"{AISI} F2.1"
    elastic = work.step("Fcre", "ro * A * ho / (2 * Ix) * sqrt(Fey * Ft)", "ksi", "Lateral buckling stress", source)
    if elastic >= _YIELDING_BEAM * work["Fy"]:
        curve = "Fy"
    elif elastic > _ELASTIC_BEAM * work["Fy"]:
        curve = "min(10 / 9 * Fy * (1 - 10 * Fy / (36 * Fcre)), Fy)"
    else:
        curve = "Fcre"
    work.step("Fn", curve, "ksi", "Nominal stress", source)


@lru_cache(maxsize=1024)
def bending(channel: Channel, unbraced: float | None = None) -> Workings:
    """`Mnl` and `Mnd` about the strong axis, with no cold work or inelastic reserve. None is braced throughout."""
    work = Work()
    add_section(work, channel)
    if unbraced is not None:
        add_braced_buckling(work, channel.section, unbraced)
        _lateral_stress(work)
    stress = "Fy" if unbraced is None else "Fn"
    effective_inertia(work, channel, stress)
    work.step("Se", "Ie / ye", "in3", "Effective section modulus", f"{AISI} F3.1")
    work.step("Mnl", f"Se * {stress}", "kip-in", "Nominal moment, local", f"{AISI} F3.1")
    distortional.beam_strength(work, channel)
    return work.done()


@lru_cache(maxsize=256)
def stiffness(channel: Channel) -> Workings:
    """`Ie`, for deflection. Punchouts are too short to add to it."""
    work, whole = Work(), channel._replace(punched=False)
    add_section(work, whole)
    work.step("fs", f"{_SERVICE_STRESS} * Fy", "ksi", "Stress in service, at most", f"{AISI} L1")
    effective_inertia(work, whole, "fs")
    return work.done()
