"""The sheet steel at the slab's edges (Design Manual 3.7)."""

from ....calc.findings import Finding
from ....calc.quantities import ACCESSORY_SPACING
from ....calc.slabs import edges
from ....calc.slabs.edges import ClosureCase, PourStopCase
from ....calc.workings import Work
from ....units import amount, length
from ...registry import finding, requirement, rule, unchecked

_LEAST_LEG = 1.5
"""Inches. The narrowest leg of a Z-closure, as a sheet's note gives it."""
_LEAST_LEG_ON_MASONRY = 2.5
"""Inches. The same on concrete or masonry."""


def _gauge(work: Work, given: int | None, needed: int, subject: str) -> Finding:
    """Compares a given gauge with the one needed. A higher gauge is a lighter sheet."""
    text = f"{subject} needs {needed} gauge or heavier"
    if given is None:
        return requirement(f"{text}.", work, gauge=needed)
    work.take(ga="gauge")
    if given > needed:
        return finding("fail", f"{text}; {given:g} gauge is too light.", work, gauge=needed)
    return finding("pass", f"{text}, and has {given:g}.", work, gauge=needed)


@rule(
    "slab.pour-stop",
    title="Pour stop too light",
    clause="Design Manual 3.7.1, Table 3-21",
    trade="Joist supplier",
    advice="Use a heavier gauge, shorten the overhang, or form the edge with a bent plate.",
)
def pour_stop(case: PourStopCase) -> Finding:
    """A pour stop holds the wet concrete from the support's top to the slab's. Reports the lightest gauge for that
    depth and the overhang, each rounded up to the table, and fails if a given gauge is lighter. Beyond 9 in of depth
    or 4 in of overhang it is unchecked."""
    work = Work(case)
    work.take(h="depth", a="overhang")
    overhang = f"an overhang of {length(case.overhang)}" if case.overhang > 0 else "no overhang"
    subject = f"A pour stop {length(case.depth)} deep with {overhang}"
    needed = edges.pour_stop_gauge(work, case.depth, case.overhang)
    if needed is None:
        depth, row = max(edges.pour_stops().items())
        limits = f"{length(depth)} deep and {length(max(row))} of overhang"
        return unchecked(f"{subject} is beyond the table, which ends at {limits}. Design this edge.", work)
    return _gauge(work, case.gauge, needed, subject)


@rule(
    "slab.z-closure",
    title="Z-closure too light",
    clause="Design Manual 3.7.3, 3.7.4, Table 3-22",
    trade="Joist supplier",
    advice="Use a heavier gauge, raise the support, or add a joist nearer to it.",
)
def z_closure(case: ClosureCase) -> Finding:
    """Where a support beside the joists stops below the deck, a Z-closure carries a worker and half a deck span of wet
    concrete. Reports the lightest gauge for its depth and that load, each rounded up to the table, and fails if a given
    gauge is lighter. Beyond 12 in or 500 plf it is unchecked."""
    work = Work(case)
    work.take(h="depth")
    if case.deck_span is None:
        return unchecked("The span of the deck onto the Z-closure is not known.", work)
    load = edges.closure_load(work, case)
    subject = f"A Z-closure {length(case.depth)} deep under {amount(load, 'plf')}"
    needed = edges.closure_gauge(work, case.depth, load)
    if needed is None:
        depth, row = max(edges.closures().items())
        limits = f"{length(depth)} and {amount(max(row), 'plf')}"
        return unchecked(f"{subject} is beyond the table, which ends at {limits}. Design this support.", work)
    work.note(
        f"Fasten the closure to the support and the deck every {length(ACCESSORY_SPACING['z-closure'])} or closer. "
        f"Its legs are at least {length(_LEAST_LEG)} wide, or {length(_LEAST_LEG_ON_MASONRY)} on concrete or masonry."
    )
    return _gauge(work, case.gauge, needed, subject)
