"""One length of a column, between the levels that hold it: its load, and that load together with bending."""

from dataclasses import dataclass
from typing import NamedTuple

from ..case import Case, quantity
from ..combinations import STRENGTH, Combination
from ..sections.rolled.flexure import strong_axis, weak_axis
from ..sections.rolled.shapes import RolledShape
from ..workings import Work
from .compression import axial_strength

_MOSTLY_AXIAL = 0.2
"""Pu / phiPn from which equation H1-1a holds."""
_TALLEST = 12_000
"""Inches. A greater length is refused as senseless."""


class EndMoment(NamedTuple):
    """The greater of a column's two service end moments about one axis, in kip-in, and the lesser one's share of it."""

    dead: float = 0.0
    live: float = 0.0
    other_end: float = 0.0


NO_MOMENT = EndMoment()


@dataclass(frozen=True, kw_only=True)
class ColumnCase(Case):
    """With no `shape`, `unknown` says why. A `factored` load stands in place of the dead and the live one."""

    shape: RolledShape | None = None
    unknown: str = ""
    fy: float = quantity("Yield stress", "ksi", 50.0, above=0)
    height: float = quantity("Length between braces, for buckling about x", "in", 120.0, above=0, most=_TALLEST)
    weak_height: float = quantity("Length between braces, for buckling about y", "in", 120.0, above=0, most=_TALLEST)
    twist_height: float = quantity("Length between braces against twist", "in", 120.0, above=0, most=_TALLEST)
    dead: float = quantity("Dead load", "kip", 0.0, least=0)
    live: float = quantity("Live load", "kip", 0.0, least=0)
    factored: float | None = quantity("Factored load", "kip", None, least=0)
    eccentricity: float = quantity("Eccentricity that bends it about x", "in", 0.0, least=0)
    weak_eccentricity: float = quantity("Eccentricity that bends it about y", "in", 0.0, least=0)
    moment: EndMoment = NO_MOMENT
    weak_moment: EndMoment = NO_MOMENT
    notes: tuple[str, ...] = ()

    @property
    def is_bent(self) -> bool:
        return any((self.eccentricity, self.weak_eccentricity, *self.moment, *self.weak_moment))


def axial(case: ColumnCase, combination: Combination | None = None) -> Work:
    """A sheet with Pu and phiPn, under one combination or else the worse."""
    assert case.shape
    work = Work(case)
    work.take(Fy="fy", Lx="height", Ly="weak_height")
    if case.shape.is_open:
        work.take(Lz="twist_height")
    if case.factored is None:
        work.take(PD="dead", PL="live")
        combination = combination or max(STRENGTH, key=lambda one: one.factored(case.dead, case.live))
        work.step("Pu", combination.formula("PD", live="PL"), "kip", "Factored load")
    else:
        work.take(Pu="factored")
    axial_strength(work, case.shape)
    for note in case.notes:
        work.note(note)
    return work


def combined(case: ColumnCase) -> Work:
    """A sheet whose `H1` is the worse interaction. The load must be within the axial strength."""
    return max((_interaction(case, combination) for combination in STRENGTH), key=lambda work: work["H1"])


def _interaction(case: ColumnCase, combination: Combination) -> Work:
    assert case.shape
    work, bending = axial(case, combination), []
    if case.eccentricity or any(case.moment):
        _amplified_moment(work, case, combination, "x")
        work.step("Lb", "Ly", "in", "Unbraced length in bending")
        work.given("Cb", 1.0, "", "Moment gradient factor", "on the safe side")
        strong_axis(work, case.shape)
        bending.append("Mux / phiMn")
    if case.weak_eccentricity or any(case.weak_moment):
        _amplified_moment(work, case, combination, "y")
        weak_axis(work, case.shape)
        bending.append("Muy / phiMny")
    moments = " + ".join(bending)
    if work["Pu"] / work["phiPn"] >= _MOSTLY_AXIAL:
        work.step("H1", f"Pu / phiPn + 8 / 9 * ({moments})", "", "Load and bending together", "AISC 360 H1-1a")
    else:
        work.step("H1", f"Pu / (2 * phiPn) + {moments}", "", "Load and bending together", "AISC 360 H1-1b")
    return work


def _amplified_moment(work: Work, case: ColumnCase, combination: Combination, axis: str) -> None:
    """The two end moments are taken to bend the column one way, which is on the safe side."""
    assert case.shape
    moment, field = (case.moment, "moment") if axis == "x" else (case.weak_moment, "weak_moment")
    if case.factored is None:
        work.given(f"MD{axis}", moment.dead, "kip-in", f"Dead load moment about {axis}", field=field)
        work.given(f"ML{axis}", moment.live, "kip-in", f"Live load moment about {axis}", field=field)
        first_order = combination.formula(f"MD{axis}", live=f"ML{axis}")
    else:
        work.take(**{f"e{axis}": "eccentricity" if axis == "x" else "weak_eccentricity"})
        first_order = f"Pu * e{axis}"
    work.given(f"n{axis}", moment.other_end, "", "Moment at the other end, as a share of that", field=field)
    case.shape.give(work, f"I{axis}")
    work.step("Pe1", f"pi ** 2 * E * I{axis} / L{axis} ** 2", "kip", f"Euler load about {axis}", "AISC 360 A-8-5")
    formula = f"max((0.6 + 0.4 * n{axis}) / (1 - Pu / Pe1), 1)"
    work.step("B1", formula, "", "Amplification for the column's own bow", "AISC 360 A-8-3, A-8-4")
    work.step(f"Mu{axis}", f"B1 * ({first_order})", "kip-in", f"Factored moment about {axis}")
