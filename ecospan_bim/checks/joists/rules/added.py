"""Loads on a joist that its designation does not tell the manufacturer about (Design Manual 2.4 and 2.5)."""

from dataclasses import dataclass

from ....calc.case import Case, quantity
from ....calc.findings import Finding
from ....calc.joists.loads import LIVE, JoistCase
from ....calc.workings import Work
from ....units import amount, length
from ...registry import finding, rule
from ...reported_load import CarriedCase, with_load
from .strength import composite_flexure, construction_flexure, deflection


@dataclass(frozen=True, kw_only=True)
class AddedLoadCase(CarriedCase):
    """What stands on a joist, or else the floor on a top chord that runs on for an `extension` past its support."""

    joist: JoistCase
    extension: float | None = quantity("Top chord past its support", "in", None, above=0)


@dataclass(frozen=True, kw_only=True)
class PublicRoomCase(Case):
    live: float = quantity("Live load that the joist is designed for", "psf", least=0)


@rule(
    "joist.added-load",
    title="Joist carries more than its floor",
    clause="Design Manual 2.4, 2.5",
    trade="Joist supplier",
    advice="Show the load on the drawings so that the manufacturer designs for it, or put a beam or wall under it.",
)
def added_load(case: AddedLoadCase) -> Finding:
    """A designation gives uniform loads only. A wall, a column, a header or another joist that rests on a joist warns,
    as does floor on an extended top chord, since the manufacturer must design the chords and webs for it. The joist's
    own rules are run with a uniform load that gives no less moment or end shear, and where they fail this fails too."""
    if case.extension:
        text = f"Its top chord runs {length(case.extension)} past a support, and carries {{load}} there."
        return with_load(case, "warning", f"{text} The manufacturer must design the extension for it.")
    text = "It also carries {other}, and {load} in all beyond its floor."
    own = (check(case.joist) for check in (construction_flexure, composite_flexure, deflection))
    if any(found and found.status == "fail" for found in own):
        return with_load(case, "fail", f"{text} The joist is too weak for that.")
    return with_load(case, "warning", f"{text} The manufacturer must design it for that.")


@rule(
    "joist.occupancy",
    title="Public room on a residential floor",
    clause="Design Manual 2.3",
    trade="Structural",
    advice="Set the live load of this space, in settings or in its Ecospan_Input.",
)
def occupancy(case: PublicRoomCase) -> Finding:
    """Warns where a space is named as a room for assembly, such as a lobby, a restaurant or a gym, and the joists under
    it are checked at the residential default because no live load is set there. So does a terrace or a garden
    on a slab that is checked as a roof."""
    work = Work(case)
    work.take(L="live")
    usual = work.given("Lp", LIVE["commercial"], "psf", "Usual live load of a public room", "Design Manual 2.3")
    text = (
        f"It lies under {{other}} and is checked for {amount(case.live, 'psf')} of live load, but such a room usually"
    )
    return finding("warning", f"{text} takes {amount(usual, 'psf')}.", work, usual, case.live, "psf")
