"""One bearing stud, or one ply of a pack, under axial load and bending (AISI S100-16, chapter E and H1.2)."""

from dataclasses import dataclass

from ...case import Case, quantity
from ...combinations import IN_SERVICE, STRENGTH, Combination
from ...sections.cold_formed import ColdFormed
from ...workings import Work, Workings
from .section import AISI, Channel
from .strength import PHI_BENDING, PHI_COMPRESSION, bending, compression

_STATICS = "Statics"


@dataclass(frozen=True, kw_only=True)
class StudCase(Case):
    """It takes a `dead` and a `live` load, or else one factored `load`. `fy` overrides the grade of the `section`.

    The two moments come from joists that bear off the wall's centreline. They are positive towards the same face.
    """

    section: ColdFormed | None
    height: float = quantity("Height from track to track", "in", least=0.5, most=1200)
    dead: float = quantity("Dead load", "kip", 0.0, least=0)
    live: float = quantity("Live load", "kip", 0.0, least=0)
    load: float | None = quantity("Factored axial load", "kip", None, least=0, most=1e4)
    bracing: float = quantity("Distance between braces against sway and twist", "in", 48.0, least=0.5)
    width: float = quantity("Width of wall whose pressure it takes", "in", 24.0, least=0, most=1e4)
    lateral: float = quantity("Pressure on the wall, as live load", "psf", 5.0, least=0)
    dead_moment: float = quantity("Moment of the joists' dead load about its centre", "kip-in", 0.0)
    live_moment: float = quantity("Moment of the joists' live load about its centre", "kip-in", 0.0)
    fy: float | None = quantity("Yield stress", "ksi", None, least=1, most=80)
    punched: bool = True

    @property
    def channel(self) -> Channel:
        assert self.section is not None
        return Channel(self.section, self.fy or self.section.fy, self.punched)

    @property
    def unbraced(self) -> float:
        """The tracks brace its ends."""
        return min(self.bracing, self.height)

    @property
    def in_compression(self) -> Workings:
        return compression(self.channel, self.height, self.unbraced)

    @property
    def is_eccentric(self) -> bool:
        return bool(self.dead_moment or self.live_moment)


def _factored_load(work: Work, case: StudCase, combination: Combination) -> float:
    if case.load is not None:
        work.take(Pu="load")
        return case.load
    work.take(PD="dead", PL="live")
    return work.step("Pu", combination.formula("PD", live="PL"), "kip", "Factored axial load", str(combination))


def axial(case: StudCase) -> Work:
    """The factored load `Pu` and the design strength `Pa`."""
    work = Work(case)
    work.include(case.in_compression)
    work.step("Pa", f"{PHI_COMPRESSION} * Pn", "kip", "Design axial strength", f"{AISI} E2")
    _factored_load(work, case, max(STRENGTH, key=lambda one: one.factored(case.dead, case.live)))
    work.note("Sheathing adds nothing, since it is absent during the pour. The bracing's own strength is not checked.")
    return work


def _factored_moment(work: Work, case: StudCase, combination: Combination) -> None:
    """The moment at the top is added whole to that at mid-height."""
    work.take(p="lateral", s="width")
    work.step("Mp", "p * s * L ** 2 / 8", "kip-in", "Moment of the pressure", _STATICS)
    moment = f"{combination.live_factor:g} * Mp"
    if case.is_eccentric:
        work.take(MD="dead_moment", ML="live_moment")
        moment += f" + abs({combination.formula('MD', live='ML')})"
    work.step("Mu", moment, "kip-in", "Factored moment", str(combination))


def _interaction(case: StudCase, combination: Combination) -> Work:
    work, column = Work(case), case.in_compression
    work.include(bending(case.channel, case.unbraced if case.is_eccentric else None))
    work.step("Ma", f"{PHI_BENDING} * min(Mnl, Mnd)", "kip-in", "Design moment", f"{AISI} F1")
    work.given("Pa", PHI_COMPRESSION * column["Pn"], "kip", "Design axial strength", "stud.axial")
    work.given("L", case.height, "in", "Height from track to track", field="height")
    work.step("Pex", "pi ** 2 * E * Ix / L ** 2", "kip", "Buckling load about the strong axis", f"{AISI} C1.2.1")
    _factored_load(work, case, combination)
    _factored_moment(work, case, combination)
    work.step("B1", "1 / (1 - min(Pu, Pa) / Pex)", "", "Growth of the moment as the stud bows", f"{AISI} C1.2.1")
    work.step("U", "Pu / Pa + B1 * Mu / Ma", "", "Interaction", f"{AISI} H1.2")
    if not case.is_eccentric:
        work.note("The pressure acts through sheathing, so the flange that it compresses cannot buckle sideways.")
    work.note("Wind and seismic loads are not checked, so an exterior stud passes for gravity only.")
    return work


def combined(case: StudCase) -> Work:
    """The interaction `U`, in the worse combination. The load alone decides it once that is over the strength."""
    live_governs = IN_SERVICE.factored(case.dead, case.live) >= max(c.factored(case.dead, case.live) for c in STRENGTH)
    if case.load is not None or (live_governs and not case.is_eccentric):
        return _interaction(case, IN_SERVICE)
    return max((_interaction(case, combination) for combination in STRENGTH), key=lambda work: work["U"])
