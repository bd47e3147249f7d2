"""The calculator for a flush seat on a girder."""

from collections.abc import Iterator
from typing import Any

from ...calc.case import Case
from ...calc.seats.flush import FlushCase
from ...calc.sections.steel import Hss, find_rolled
from ...errors import InvalidValueError
from ...settings.keys import named
from ..options import Inputs, Option, setting

STANDARD_COMPOSITE_SHARE = 1 - 42 / 57
"""The share of the dead load that comes after curing. Of the standard floor's 57 psf, 42 come before (Design Manual
2.3)."""

_rolled = named(find_rolled, lambda: "a wide flange or a tube, such as W12x26 or HSS8x8x3/8")
FLUSH_SEAT = (
    Option("girder", "A wide flange or a tube, such as W12x26 or HSS8x8x3/8.", required=True, read=_rolled),
    Option("dead", "Service dead reaction.", "kip", required=True),
    Option("live", "Service live reaction.", "kip", required=True),
    Option("gap", "Clear gap from the flange's tip to the vertical plate.", "in", required=True),
    Option("composite_dead", "The part of --dead that comes after curing. Default: 15/57 of it.", "kip"),
    Option("opposite_dead", "Service dead reaction of an opposing seat.", "kip"),
    Option("opposite_live", "Service live reaction of an opposing seat.", "kip"),
    Option("girder_stress", "The girder's service bending stress at the seat. Default: up to 0.6 Fy.", "ksi"),
    setting("plate_width", "flush.plate_width", "Width of the seat plate. Default: 4."),
    setting("fy", "flush.fy"),
    setting("design_method", "flush.method"),
)


def _split_dead_reactions(inputs: Inputs, given: dict[str, Any]) -> dict[str, float]:
    """Divides --dead and --opposite-dead alike into their non-composite and composite parts."""
    dead = given["noncomposite_dead"]
    composite = given.get("composite_dead", dead * STANDARD_COMPOSITE_SHARE)
    if composite > dead:
        raise InvalidValueError("--composite-dead is a part of --dead, and cannot exceed it")
    share = composite / dead if dead else STANDARD_COMPOSITE_SHARE
    parts = {}
    for side, flag in (("", "--dead"), ("opposite_", "--opposite-dead")):
        whole = given.get(f"{side}noncomposite_dead")
        if whole is None:
            continue
        for field, fraction in ((f"{side}noncomposite_dead", 1 - share), (f"{side}composite_dead", share)):
            parts[field] = whole * fraction
            inputs.origins[field] = f"{fraction:.0%} of {flag}"
    return parts


def flush_seat(inputs: Inputs) -> Iterator[Case]:
    """One seat on a wide flange or a tube. It is opposed if an opposite reaction is given."""
    tube = isinstance(inputs["girder"], Hss)
    inputs.prefer("fy", "girders.fy")
    given = inputs.fields(FlushCase, hss="girder") if tube else inputs.fields(FlushCase, "girder")
    given |= inputs.fields(FlushCase, noncomposite_dead="dead", opposite_noncomposite_dead="opposite_dead")
    given |= inputs.fields(FlushCase, "composite_dead", "live", "opposite_live")
    given |= inputs.fields(FlushCase, "gap", "girder_stress", "plate_width", "fy", method="design_method")
    if given["gap"] < 0:
        raise InvalidValueError("--gap must be at least 0")
    given |= _split_dead_reactions(inputs, given)
    opposed = inputs.given("opposite_dead", "opposite_live")
    yield FlushCase(**given, support="hss" if tube else "wide_flange", opposed=opposed)
