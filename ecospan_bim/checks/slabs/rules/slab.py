"""The slab's section, ratings, openings and balconies (Design Manual 2.3, 2.9, 4.6, 5 and 6)."""

from typing import NamedTuple

from ....calc.case import LENGTH_SLACK
from ....calc.concrete import STRENGTH_SLACK
from ....calc.findings import Finding, Status
from ....calc.slabs import ratings
from ....calc.slabs import section as slab
from ....calc.slabs.decks import SlabBuild
from ....calc.slabs.section import SECTION, BalconyCase, OpeningCase, SlabCase
from ....calc.workings import Work
from ....units import amount, length
from ...registry import finding, rule, unchecked
from .level import level as level

_LIGHTEST_AS_TESTED, _HEAVIEST_AS_TESTED = 0.97, 1.05
"""A slab whose weight is between these shares of the standard one's counts as the slab of the sound tests."""
_FLOORINGS_SUGGESTED = 4
"""A message names at most this many floorings."""


class _Comparison(NamedTuple):
    """One requirement beside what is provided, with the sentence that says so."""

    text: str
    demand: float
    capacity: float
    unit: str


def _section_faults(work: Work, case: SlabCase) -> list[_Comparison]:
    build, faults = case.slab, []
    topping, least = slab.topping(work, build), slab.least_topping(work, case)
    if topping < least - LENGTH_SLACK:
        needs = "a fire rated floor needs" if case.fire_rating else "it needs"
        text = f"Slab has {length(topping)} of concrete above the deck; {needs} {length(least)}."
        faults.append(_Comparison(text, least, topping, "in"))
    work.given("fc", build.fc, "ksi", "Concrete strength", field="slab.fc")
    strength = work.given("fcmin", slab.LEAST_STRENGTH, "ksi", "Least concrete strength", SECTION)
    if build.fc < strength - STRENGTH_SLACK:
        text = f"Concrete is {amount(build.fc, 'ksi')}; it must be at least {amount(strength, 'ksi')}."
        faults.append(_Comparison(text, strength, build.fc, "ksi"))
    if not case.on_joists:
        return faults
    deepest = work.given("hrmax", slab.DEEPEST_DECK, "in", "Deepest deck on joists", SECTION)
    if build.deck.depth > deepest:
        text = f"{build.deck.name} deck is {length(build.deck.depth)} deep; joists take up to {length(deepest)}."
        faults.append(_Comparison(text, build.deck.depth, deepest, "in"))
    if slab.screw_cover(work, case) < slab.SCREW_COVER - LENGTH_SLACK:
        needed = work["hs"] + slab.SCREW_COVER
        text = (
            f"Screws {length(work['hs'])} high need a slab {length(needed)} deep for {length(slab.SCREW_COVER)} of "
            f"cover; it is {length(build.depth)}."
        )
        faults.append(_Comparison(text, needed, build.depth, "in"))
    return faults


@rule(
    "slab.section",
    title="Slab section outside the system's limits",
    clause="Design Manual 2.3, 3.6.3",
    trade="Structural",
    advice="Thicken the slab and keep it even along each joist, or change the deck, the concrete or the screws.",
)
def section(case: SlabCase) -> Finding:
    """Fails with under 2 in of concrete above the deck (2 1/2 in where fire rated), or concrete under 3 ksi. On joists
    it also fails with deck over 1 1/2 in deep or under 1/2 in of cover on the Shearflex screws, and warns where the
    thickness changes along a joist."""
    work = Work(case)
    faults = _section_faults(work, case)
    uneven = ""
    if case.on_joists and case.thickness_change > LENGTH_SLACK:
        work.take(dt="thickness_change")
        uneven = f" Its thickness changes by {length(case.thickness_change)} along a joist, and should be constant."
    if faults:
        _, demand, capacity, unit = max(faults, key=lambda fault: fault.demand / fault.capacity)
        return finding("fail", " ".join(fault.text for fault in faults) + uneven, work, demand, capacity, unit)
    text = f"Slab has {length(work['tc'])} of {amount(case.slab.fc, 'ksi')} concrete above {case.slab.deck.name} deck"
    if case.on_joists:
        text += f", and {length(work['c'])} of cover on screws {length(work['hs'])} high"
    return finding("warning" if uneven else "pass", f"{text}.{uneven}", work, work["tcmin"], work["tc"], "in")


def _corridor_fire(work: Work, case: SlabCase, hours: float) -> Finding:
    needed = ratings.corridor_topping(hours)
    if not case.slab.deck.composite or needed is None:
        return unchecked(f"No listed fire design covers {case.slab.deck.name} deck without joists.", work)
    work.given("tcu", needed, "in", "Topping taken to rate unprotected deck", "Design Manual 3.6.8")
    work.note("The manual's three corridor ratings are paired with its three toppings. The UL design governs.")
    designs = ", ".join(design.name for design in ratings.fire_designs(on_joists=False))
    text = (
        f"Slab has {length(work['tc'])} of concrete above the deck; {amount(hours, 'h')} with no rated ceiling is "
        f"taken to need {length(needed)}."
    )
    if work["tc"] < needed - LENGTH_SLACK:
        text += f" Lightweight concrete or protection may do with less: see UL {designs}."
        return unchecked(text, work, ul_designs=designs)
    return finding(
        "pass", f"{text} Build it to one of UL {designs}.", work, needed, work["tc"], "in", ul_designs=designs
    )


@rule(
    "slab.fire",
    title="Slab too thin for its fire rating",
    clause="Design Manual 2.3, 3.6.8, 5",
    trade="Structural",
    advice="Thicken the slab, and specify one of the listed UL designs.",
)
def fire(case: SlabCase) -> Finding | None:
    """Where a rating is required, fails with under 2 1/2 in of concrete above the deck, and reports the UL designs to
    choose from. Only the slab is checked: on joists, the rating also rests on a ceiling or sprayed protection.
    Unprotected composite deck passes with 3 1/2, 4 or 4 1/2 in for 1, 1 1/2 or 2 hours, and is unchecked with less.
    A rating over 2 hours is unchecked."""
    if not case.fire_rating:
        return None
    work = Work(case)
    work.take(R="fire_rating")
    topping, least = slab.topping(work, case.slab), slab.least_topping(work, case)
    longest = work.given("Rmax", ratings.LONGEST_RATING, "h", "Longest rating that is covered", SECTION)
    text = (
        f"Slab has {length(topping)} of concrete above the deck; a rating of up to {amount(longest, 'h')} needs "
        f"{length(least)}."
    )
    if topping < least - LENGTH_SLACK:
        return finding("fail", text, work, least, topping, "in")
    if case.fire_rating > longest:
        text = f"A rating of {amount(case.fire_rating, 'h')} is required; the manual stops at {amount(longest, 'h')}."
        return unchecked(f"{text} Take the slab from the UL design.", work)
    if not case.on_joists:
        return _corridor_fire(work, case, case.fire_rating)
    designs = ratings.fire_designs(on_joists=True)
    usual = ", ".join(f"{design.name} ({design.protection})" for design in designs if design.common)
    text += f" The joists also need the protection of a UL design, which is not checked: usually {usual}."
    return finding("pass", text, work, least, topping, "in", ul_designs=", ".join(design.name for design in designs))


def _tested_ratings(work: Work, case: SlabCase) -> list[_Comparison]:
    """Each required rating that has a test to set against it."""
    flooring, found = ratings.FLOORINGS.get(case.flooring or ""), []
    if case.stc:
        work.take(STCreq="stc")
        tested = flooring.stc if flooring else None
        if tested is None:
            work.note("Airborne sound was tested bare and under carpet. Other finishes take the system's STC.")
        stc = work.given("STC", tested or ratings.SYSTEM_STC, "", "Tested STC", "Design Manual 1.2 and Table 6-1")
        found.append(_Comparison(f"The floor tested at STC {stc:g}; {case.stc:g} is required.", case.stc, stc, ""))
    if case.iic:
        work.take(IICreq="iic")
    if case.iic and flooring:
        iic = work.given("IIC", flooring.iic, "", "Tested IIC", f"Design Manual Table {flooring.table}")
        test = "the floor" if flooring.full_scale else "a small sample"
        text = f"With {flooring.description}, {test} tested at IIC {iic:g}; {case.iic:g} is required."
        found.append(_Comparison(text, case.iic, iic, ""))
    return found


def _flooring_advice(iic: float) -> str:
    names = ratings.floorings_reaching(iic)[:_FLOORINGS_SUGGESTED]
    return (
        f"Floorings that reach IIC {iic:g} include: {', '.join(names)}." if names else "No tested flooring reaches it."
    )


def _impact_remarks(work: Work, case: SlabCase) -> list[str]:
    """What to say where a required IIC is not shown to be met. Follows `_tested_ratings`."""
    if not case.iic:
        return []
    if "IIC" not in work:
        return ["The flooring is not known, and impact sound depends on it.", _flooring_advice(case.iic)]
    return [_flooring_advice(case.iic)] if work["IIC"] < case.iic else []


@rule(
    "slab.sound",
    title="Floor below its sound rating",
    clause="Design Manual 6, Tables 6-1 and 6-2",
    trade="Structural",
    advice="Choose a tested flooring that reaches the rating, or have this assembly tested.",
)
def sound(case: SlabCase) -> Finding | None:
    """Where an STC or IIC is required, fails if the manufacturer's test with that flooring fell short of it. The tests
    are taken to be of the standard slab, on joists and over a ceiling. A heavier slab that falls short only warns. A
    lighter slab never passes, and a slab without joists is unchecked, as is IIC with no flooring given."""
    if not case.stc and not case.iic:
        return None
    work = Work(case)
    tested = _tested_ratings(work, case)
    if not case.on_joists:
        return unchecked("The sound tests were of a floor on joists, and this slab has none.", work)
    work.given("ws", case.slab.weight, "psf", "Weight of the slab", field="slab.depth")
    work.given("wt", SlabBuild().weight, "psf", "Weight of the standard slab", "Design Manual 1.1")
    share = work.step("m", "ws / wt", "", "Weight against the standard slab's")
    work.note("The tests are taken to be of the standard slab, with the ceiling of Design Manual Figure 6-1.")
    sentences = [comparison.text for comparison in tested] + _impact_remarks(work, case)
    status: Status
    if any(comparison.demand > comparison.capacity for comparison in tested):
        status = "fail"
        if share > _HEAVIEST_AS_TESTED:
            status = "warning"
            sentences.append("This slab is heavier than the standard one, but no test shows what that gains.")
    elif share < _LIGHTEST_AS_TESTED:
        sentences.append("This slab is lighter than the standard one, so the tests do not cover it.")
        return unchecked(" ".join(sentences), work)
    elif case.iic and "IIC" not in work:
        return unchecked(" ".join(sentences), work)
    else:
        status = "pass"
        sentences.append("That rests on a ceiling like the tested one, which is not checked.")
    worst = max(tested, key=lambda comparison: comparison.demand / comparison.capacity)
    return finding(status, " ".join(sentences), work, worst.demand, worst.capacity)


@rule(
    "slab.opening",
    title="Slab opening at a joist",
    clause="Design Manual 2.9, 4.6",
    trade="Structural",
    advice="Move the opening or the joist, or frame the opening with a header and show it on the shop drawings.",
)
def opening(case: OpeningCase) -> Finding:
    """The concrete over and beside a joist is its compression flange. Fails where an opening cuts the joist, and warns
    where its edge is within 6 in of the top chord, which the joist's supplier must then allow for."""
    work = Work(case)
    work.take(c="clearance")
    least = work.given("cmin", slab.OPENING_CLEARANCE, "in", "Least clearance to a top chord", "Design Manual 2.9")
    move = f"Move it {length(least - case.clearance)} to stand {length(least)} clear"
    if case.clearance < -LENGTH_SLACK:
        text = f"The opening ({{other}}) cuts {length(-case.clearance)} across the joist. {move}, or add a header."
        return finding("fail", text, work)
    clear = max(case.clearance, 0)
    text = f"The opening ({{other}}) is {length(clear)} from the top chord"
    if clear < least - LENGTH_SLACK:
        return finding("warning", f"{text}. {move}, or show it on the shop drawings.", work, least, clear, "in")
    return finding("pass", f"{text}; it needs {length(least)}.", work, least, clear, "in")


@rule(
    "slab.cantilever",
    title="Balcony projects too far",
    clause="Design Manual 4.6",
    trade="Structural",
    advice="Shorten the balcony, or support its outer edge.",
)
def cantilever(case: BalconyCase) -> Finding:
    """The manufacturer's balcony, on cantilevered joist substitutes, projects up to 6 ft; a longer one fails. A slab
    that projects with no framing under it is unchecked, because the manual has no method for it."""
    work = Work(case)
    work.take(a="projection")
    if not case.framed:
        text = f"Slab projects {length(case.projection)} with no framing under it. Design it as a concrete cantilever."
        return unchecked(text, work)
    limit = work.given("amax", slab.LONGEST_BALCONY, "in", "Longest cantilever that is detailed", "Design Manual 4.6")
    work.note("Only the length is checked. The cantilevered framing and its back span need their own design.")
    text = f"Balcony projects {length(case.projection)}; the standard detail goes to {length(limit)}."
    return finding(
        "fail" if case.projection > limit + LENGTH_SLACK else "pass", text, work, case.projection, limit, "in"
    )
