"""The rules for girders."""

from dataclasses import dataclass

from ...calc.case import Case, quantity
from ...calc.findings import Finding, Status
from ...units import amount, length
from ..registry import finding, rule
from ..reported_load import FitCase, with_load

_LONGEST_TAB = 4.0
"""Inches. A beam that is cut back by no more from a girder's flange can hang on an extended shear plate."""


@dataclass(frozen=True, kw_only=True)
class LooseEndCase(FitCase):
    """A girder's end that nothing holds, or that misses its support.

    With `columns_missing`, it stands for every loose end in the model.
    """

    carries_framing: bool = True
    columns_missing: bool = False
    short: float = quantity("Distance that it stops short of its support", "in", 0.0, least=0)
    on_girder: bool = False
    slight_support: bool = False
    on_timber: bool = False
    bearing: float | None = quantity("Length that lies on the wall", "in", None, least=0)
    roll: float = quantity("Angle of its web from plumb", "deg", 0.0, least=0)
    arm: float = quantity("Distance from its only support to the furthest load", "in", 0.0, least=0)
    uplift: float = quantity("Service load that lifts the end", "kip", 0.0, least=0)


@dataclass(frozen=True, kw_only=True)
class DuplicateGirderCase(Case):
    """A beam that shares its place with another."""

    same_section: bool


@rule(
    "girder.support",
    title="Girder end has no support",
    clause="Statics",
    trade="Structural",
    advice="Model the column, wall or girder that holds this end, or extend the girder to it.",
)
def support(case: LooseEndCase) -> Finding:
    """Fails where an end of a girder is held by no column, wall or other girder, and is no cantilever. It reports the
    service load that is stranded there. A beam that carries no framing and little floor is unchecked instead, since it
    may hang on a connection that is not modelled. Where no girder has a column or a wall under it, one unchecked check
    says that they are missing from the model. An end is held where it rests on its support, is built into it, or stops
    within 1 in of it, and a ledger is held all along its wall. An end that stops further off fails, as does one on a
    partition. One that stops up to 4 in from another girder warns, since a shear plate can reach that far. So does over
    1/4 in of air under a girder, or a web that stands that far beside a column's top, or an end that a
    cantilever lifts off its support. A girder of up to 10 ft that is held at one place is taken for a cantilever, and
    warns if joists, walls or columns bear on it over 4 ft out, since it stands only with a moment connection.
    An end on a mullion, or on a wall that is thin or of board alone, warns too. So does one with under 2 1/2 in on
    a wall's top, and a girder that is rolled by over 3 degrees. An end on timber is unchecked."""
    if words := _seating_words(case):
        return with_load(case, *words)
    if case.uplift:
        text = f"A cantilever lifts this end off {{other}} with {amount(case.uplift, 'kip')}. It must be held down."
        return finding("warning", text, uplift_kip=case.uplift)
    if case.slight_support:
        text = "The girder rests on {other}, which looks too light to take its {load}. Check that it is structure."
        return with_load(case, "warning", text)
    if case.arm:
        text = f"Only {{other}} holds this girder, which is loaded {length(case.arm)} from it and brings {{load}}."
        return with_load(case, "warning", f"{text} It needs a second support, or a moment connection.")
    if case.columns_missing:
        text = "No girder has a column or a wall under it, so {load} stops at their ends. Add the file that has them."
        return with_load(case, "unchecked", text)
    if words := _misfit_words(case):
        return with_load(case, *words)
    if case.carries_framing:
        return with_load(case, "fail", "Nothing holds this end of the girder, which brings {load}.")
    return with_load(case, "unchecked", "Nothing was found to hold this end of the beam, which brings {load}.")


def _seating_words(case: LooseEndCase) -> tuple[Status, str] | None:
    if case.roll:
        text = f"The girder is rolled {case.roll:g} degrees, so it rests on an edge and its {{load}} bends it sideways."
        return "warning", text
    if case.bearing is not None:
        return "warning", f"The girder bears only {length(case.bearing)} on {{other}}, and brings {{load}}."
    if case.on_timber:
        return "unchecked", "The girder rests on timber, {other}. Have that designed for its {load}."
    return None


def _misfit_words(case: LooseEndCase) -> tuple[Status, str] | None:
    unheld: Status = "fail" if case.carries_framing else "unchecked"
    if case.on_partition:
        return unheld, "The girder rests on the partition {other}, which is not made to take its {load}."
    if 0 < case.short <= _LONGEST_TAB and case.on_girder:
        return "warning", f"The girder stops {length(case.short)} short of {{other}}. A plate must carry its {{load}}."
    if case.short:
        return unheld, f"The girder stops {length(case.short)} short of {{other}}, so nothing takes its {{load}}."
    if case.gap:
        return "warning", f"The girder lies {length(case.gap)} above {{other}}, and brings {{load}}."
    if case.overhang:
        return "warning", f"The girder's web stands {length(case.overhang)} beside {{other}}, and brings {{load}}."
    return None


@rule(
    "girder.duplicate",
    title="Two beams in one place",
    clause="Modelling",
    trade="Modelling",
    advice="Delete one of the two beams.",
)
def duplicate(case: DuplicateGirderCase) -> Finding:
    """Warns where two beams share more than half of their length, width and depth. They count as one: the longer takes
    all that rests on either, and is weighed once. Pieces that lie side by side, or one on another, are no copies."""
    text = "This beam lies in the same place as {other}, which is taken to carry the load of both."
    return finding("warning", text if case.same_section else f"{text} Their sections differ.")
