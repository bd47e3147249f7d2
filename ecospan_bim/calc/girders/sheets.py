"""What the sheets of a girder's rules share: its span, its loads, and the forces at one place."""

from ...units import amount, length
from ..workings import Work
from .girder import GirderCase, GirderLoad, Stage
from .loadings import Loading

_MOST_LISTED = 16
"""A sheet lists so many loads one by one. Of more, it gives the sum."""
_UNIFORM = {"M": "{w} * x * (L - x) / 2", "V": "{w} * abs(L / 2 - x)"}
_FORCES = {"M": ("moment", "kip-in"), "V": ("shear", "kip")}


def is_uniform(loading: Loading) -> bool:
    """Whether it is one simple span, with each load spread over the whole of it."""
    start, left, right, stop, loads = loading.bay
    return start == left == 0 and right == stop and all(load.length == right for load in loads)


def _load_words(load: GirderLoad, stage: Stage) -> str:
    dead, live = (amount(kips, "kip") for kips in load.dead_and_live(stage))
    start, stop = length(load.x - load.length / 2), length(load.x + load.length / 2)
    return f"{dead} + {live} " + (f"from {start} to {stop}" if load.length else f"at {start}")


def new_sheet(case: GirderCase, loading: Loading) -> Work:
    """With the span L, and the loads of this stage: as wD and wL where they are uniform, and else in a note."""
    work, bay = Work(case), loading.bay
    built_in = bay.right == bay.left
    work.given("L", case.span if built_in else bay.right - bay.left, "in", "Span", field="supports")
    dead, live = (sum(load.dead_and_live(loading.stage)[i] for load in bay.loads) for i in (0, 1))
    if is_uniform(loading):
        work.given("wD", 12_000 * dead / bay.right, "plf", "Dead load, with the girder's own weight", field="dead")
        work.given("wL", 12_000 * live / bay.right, "plf", "Live load", field="live")
    elif len(bay.loads) <= _MOST_LISTED:
        listed = "; ".join(_load_words(load, loading.stage) for load in bay.loads)
        work.note(f"Dead + live loads, measured from the first support: {listed}.")
    else:
        work.note(f"Its {len(bay.loads)} loads come to {amount(dead, 'kip')} dead and {amount(live, 'kip')} live.")
    for note in case.notes:
        work.note(note)
    return work


def at_place(work: Work, loading: Loading, x: float, force: str, values: tuple[float, float]) -> None:
    """Adds the dead and the live moment (`M`) or shear (`V`) at the place that governs."""
    work.given("x", round(x, 3) + 0.0, "in", "Place that governs, from the first support", "statics")
    name, unit = _FORCES[force]
    for letter, load, value in zip("DL", ("Dead", "Live"), values, strict=True):
        if is_uniform(loading):
            work.step(force + letter, _UNIFORM[force].format(w=f"w{letter}"), unit, f"{load} load {name}")
        else:
            work.given(force + letter, value, unit, f"{load} load {name}", "statics")
