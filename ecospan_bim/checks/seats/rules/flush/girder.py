"""What a flush seat does to its girder: flange bending, web bending and the seat's drop (2.6 to 2.8)."""

from collections.abc import Callable

from .....calc.case import LENGTH_SLACK, ROUND_OFF
from .....calc.findings import Finding, Status
from .....calc.seats import flush as seat
from .....calc.seats.flush import GUIDE, FlushCase
from .....calc.seats.patterns import Pattern, Surroundings, patterns
from .....calc.sections.angles import Angle
from .....calc.sections.steel import WideFlange
from .....calc.workings import Work
from .....units import amount, length
from ....registry import finding, rule, unchecked
from .inputs import NO_GAP, NO_LOAD, TESTED_GAP, WALLS, not_checked, other_series

PERMITTED_DROP = 0.25
"""Inches, at service load. The guide takes a greater drop of the seat to be visible (2.8)."""


def _wide_flange(case: FlushCase) -> WideFlange | Finding | None:
    """The wide flange that the guide's equations need, or why they cannot be run, or None where they do not apply."""
    if case.support in WALLS or case.support == "joist_girder":
        return None
    if not case.ecospan:
        return other_series(case)
    if case.support == "hss":
        return not_checked(case, "{other} is a tube, and the guide's equations cover wide flanges only.")
    if case.support == "steel":
        return not_checked(case, "{other} is not known to be a wide flange, the only shape that the guide covers.")
    if case.girder is None:
        return not_checked(case, "The size of {other} is not known.")
    return case.girder if case.loaded else not_checked(case, NO_LOAD)


def _loaded_flange(case: FlushCase) -> WideFlange | Angle | Finding | None:
    """As `_wide_flange`, but the angle of a joist girder's chord counts too."""
    if case.support != "joist_girder":
        return _wide_flange(case)
    if not case.ecospan:
        return other_series(case)
    if case.chord is None:
        return not_checked(case, "The chord of {other} is not known. Tell its manufacturer about the flush seats.")
    return case.chord if case.loaded else not_checked(case, NO_LOAD)


def _weakest(case: FlushCase, strength: Callable[[Work, Pattern], float], *, net: bool = False) -> Pattern:
    """The yield pattern that is most heavily loaded for its nominal `strength`."""

    def ratio(pattern: Pattern) -> float:
        work = Work(case)
        return seat.required_together(work, case, pattern, net=net) / max(strength(work, pattern), ROUND_OFF)

    found = list(patterns(case.plate_width, case.around))
    return max(found, key=ratio) if len(found) > 1 else found[0]


def _near_the_end(pattern: Pattern) -> str:
    return f" {length(min(pattern.room))} from its free end" if pattern.room else ""


@rule(
    "flush.flange-bending",
    title="Girder flange too weak under a flush seat",
    clause=f"{GUIDE} 2.6, Eqns 1 and 2",
    trade="Structural",
    advice="Choose a girder with a thicker flange, or widen the seat plate.",
    loading=True,
    strength_of=("girder", "joist_girder"),
)
def flange_bending(case: FlushCase) -> Finding | None:
    """A flush seat loads the tip of the flange, which folds along yield lines, and sooner where the girder's own
    bending already stresses it. Fails where the reaction exceeds that strength. With the girder's stress unknown, it
    passes only if it would at 0.6 Fy. On a joist girder's chord it warns, because the manufacturer designs that.
    Seats that are closer than one yield pattern, g + 5.66 e, share it. A seat near the flange's free end has only the
    part of the pattern that fits."""
    section = _loaded_flange(case)
    if section is None or isinstance(section, Finding):
        return section
    work = Work(case)
    pattern = _weakest(case, lambda trial, one: seat.yield_line(trial, section, one))
    demand = seat.required_together(work, case, pattern)
    seat.yield_line(work, section, pattern)
    if case.girder_stress is None:
        work.step("fb", "0.6 * Fy", "ksi", "Bending stress assumed in the girder", f"{GUIDE} Appendix A")
    else:
        work.take(fb="girder_stress")
    seat.stressed_yield_line(work)
    capacity = seat.available_strength(work, case, "Rnyl")
    part = "chord" if isinstance(section, Angle) else "flange"
    who = "Seat puts" if pattern.seats == 1 else f"{pattern.seats} seats close together put"
    where = f"the {part} of {{other}}{_near_the_end(pattern)}"
    loads = f"{who} {amount(demand, 'kip')} ({case.method}) on {where}, which resists"
    when = f"at a bending stress of {amount(work['fb'], 'ksi')}"
    if demand <= capacity:
        return finding("pass", f"{loads} {amount(capacity, 'kip')} {when}.", work, demand, capacity, "kip")
    if case.girder_stress is None:
        work.note("The girder's bending stress is not known, so the strength with none is worked out too.")
        unstressed = seat.available_strength(work, case, "Pyl", "Rc0")
        if demand <= unstressed:
            text = f"{loads} {amount(unstressed, 'kip')} unstressed but {amount(capacity, 'kip')} {when}."
            return unchecked(f"{text} Its stress is not known.", work)
        capacity, when = unstressed, "even with no other stress"
    status: Status = "warning" if isinstance(section, Angle) else "fail"
    return finding(status, f"{loads} {amount(capacity, 'kip')} {when}.", work, demand, capacity, "kip")


@rule(
    "flush.web-bending",
    title="Girder web too weak under a flush seat",
    clause=f"{GUIDE} 2.7, Eqns 3 to 5",
    trade="Structural",
    advice="Choose a girder with a thicker web, stiffen the web, or line up the joists on its two sides.",
    loading=True,
    strength_of=("girder", "joist_girder"),
)
def web_bending(case: FlushCase) -> Finding | None:
    """A seat with no equal opposite it twists the top flange and bends the web. Fails where the difference between
    the reactions on the two sides exceeds their combined strength. Seats that share a yield pattern bend one length
    of web together. Near the flange's free end, only the part of that length and of the flange that fits resists."""
    girder = _wide_flange(case)
    if not isinstance(girder, WideFlange):
        return girder
    work = Work(case)
    pattern = _weakest(case, lambda trial, one: seat.web_bending(trial, girder, one), net=True)
    demand = seat.required_together(work, case, pattern, net=True)
    seat.web_bending(work, girder, pattern)
    capacity = seat.available_strength(work, case, "Rbt")
    alone = "Seat loads" if pattern.seats == 1 else f"{pattern.seats} seats close together load"
    loads = "Opposing seats differ by" if "Pnet" in work else f"{alone} one side with"
    text = (
        f"{loads} {amount(demand, 'kip')} ({case.method}); "
        f"the web of {{other}} resists {amount(capacity, 'kip')}{_near_the_end(pattern)}."
    )
    return finding("pass" if demand <= capacity else "fail", text, work, demand, capacity, "kip")


@rule(
    "flush.deflection",
    title="Flush seat drops too far",
    clause=f"{GUIDE} 2.8, Eqn 6",
    trade="Structural",
    advice="Choose a girder with a thicker or narrower flange, or widen the seat plate.",
    loading=True,
    strength_of=("girder", "joist_girder"),
)
def deflection(case: FlushCase) -> Finding | None:
    """The flange dishes under the seat, which can crack the slab above it. The guide permits 1/4 in at service load,
    half before the concrete cures and half after. Its equation and its table disagree, so a seat fails only if it is
    over 1/4 in on the table's more lenient basis, and warns if the printed equation exceeds any of the limits."""
    girder = _wide_flange(case)
    if not isinstance(girder, WideFlange):
        return girder
    if case.gap is None:
        return not_checked(case, NO_GAP)
    work = Work(case)
    design = seat.design_gap(work, case)
    drop = seat.seat_deflection(work, case, girder)
    if case.around != Surroundings():
        work.note("The equation is for a lone seat far from the flange's ends. This one may drop further.")
    limit = work.given("limit", PERMITTED_DROP, "in", "Permitted deflection, half in each stage", f"{GUIDE} 2.8")
    text = (
        f"Seat drops {amount(drop.tabulated, 'in')} on {{other}} by the guide's table and {amount(drop.total, 'in')} "
        f"by its equation; the limit is {length(limit)}."
    )
    stage, when = max((drop.noncomposite, "before"), (drop.composite, "after"))
    status: Status = "pass"
    if drop.tabulated > limit:
        status = "fail"
    elif drop.total > limit:
        status = "warning"
    elif stage > limit / 2:
        status = "warning"
        text += f" Of that, {amount(stage, 'in')} comes {when} the concrete cures, against {length(limit / 2)}."
    elif design > TESTED_GAP + LENGTH_SLACK:
        return unchecked(f"A design gap of {length(design)} is wider than any that the equation was fitted to.", work)
    return finding(status, text, work, drop.tabulated, limit, "in", printed_deflection_in=drop.total)
