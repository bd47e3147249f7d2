"""What to call the two numbers of a check, so that nobody has to guess which one is the limit."""

from typing import NamedTuple

from ..results import Check

_MINIMUMS = frozenset(
    {
        *("deck.bearing", "flush.flange-width", "joist.bridging", "seat.bearing-length", "seat.support"),
        *("slab.fire", "slab.opening", "track.minimum"),
    }
)
"""The rules whose demand is the least that is required, and whose capacity is what the model has."""
_ONE_MAXIMUM = {"ldm.section": ("e",), "ldm.wall": ("s",), "slab.section": ("hr", "hrmax")}
"""These rules hold minimums too, but for one maximum. It is known by the symbols of its demand and its capacity."""
_FORCES = frozenset({"kip", "kip-in", "kip-ft", "plf", "psf"})
_OWN_WORDS = {
    ("joist.designation", "plf"): ("load", "designated"),
    ("joist.occupancy", "psf"): ("required", "given"),
    ("joist.shearflex", ""): ("screws", "flutes"),
    ("joist.composite-flexure", "in"): ("required", "measured"),
    ("joist.vibration", "%"): ("calculated", "allowed"),
    ("slab.sound", ""): ("required", "rated"),
}
"""For the demand and the capacity, by rule and unit."""


class LabelledNumber(NamedTuple):
    label: str
    value: float


def labelled_pair(check: Check) -> tuple[LabelledNumber, LabelledNumber] | None:
    """What was found, and then what it is held to: a load and a strength, or a measure and what is required."""
    if check.demand is None or check.capacity is None:
        return None
    of_demand, of_capacity = _labels(check)
    demand, capacity = LabelledNumber(of_demand, check.demand), LabelledNumber(of_capacity, check.capacity)
    return (capacity, demand) if of_demand == "required" else (demand, capacity)


def _labels(check: Check) -> tuple[str, str]:
    if words := _OWN_WORDS.get((check.rule, check.unit)):
        return words
    if _is_minimum(check):
        return "required", "measured"
    if check.unit in _FORCES:
        return "load", "strength"
    if check.rule.endswith(".deflection"):
        return "deflection", "allowed"
    return "interaction" if check.loading and not check.unit else "measured", "allowed"


def _is_minimum(check: Check) -> bool:
    if symbols := _ONE_MAXIMUM.get(check.rule):
        values = {term.symbol: term.value for term in check.workings.terms}
        return [values.get(symbol) for symbol in symbols] != [check.demand, check.capacity][: len(symbols)]
    return check.rule in _MINIMUMS
