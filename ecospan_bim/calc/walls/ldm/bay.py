"""The loads in one stud bay of an LDM, as symbols of a calculation."""

from typing import NamedTuple

from ...case import LENGTH_SLACK
from ...workings import Work
from .cases import GUIDE, LdmLoadCase


class BayLoad(NamedTuple):
    """The load `P{tag}` stands `a{tag}` from the left stud. The case's own load has no tag."""

    tag: str
    distance: float
    seat: bool = False


def add_loads(work: Work, case: LdmLoadCase) -> list[BayLoad]:
    """The case's own load, then the others in its bay that do not bear straight down on a stud."""
    work.take(P="load", a="left", lb="flange")
    if case.right is not None:
        work.take(ar="right")
        work.step("L", "a + ar", "in", "Spacing of the studs below", f"{GUIDE} 2.3.7")
    if case.service:
        work.disagreement("ldm-service-loads")
    loads = [BayLoad("", case.left)]
    for field, name, given in (("others", "stud", case.others), ("joists", "joist", case.joists)):
        off_stud = [pair for pair in given if case.nearer(pair[0]) > case.flange + LENGTH_SLACK]
        for count, (distance, load) in enumerate(off_stud, 1):
            tag = f"{name[0]}{count}"
            work.given(f"P{tag}", load, "kip", f"Load from a further {name} in the bay", field=field)
            work.given(f"a{tag}", distance, "in", "Its distance from the left stud", field=field)
            loads.append(BayLoad(tag, distance, name == "joist"))
    if case.source == "joist" or loads[-1].seat:
        work.disagreement("ldm-construction-load")
    return loads


def total(formula: str, loads: list[BayLoad]) -> str:
    """A formula summed over loads, with `#` standing for the tag of each."""
    return " + ".join(formula.replace("#", load.tag) for load in loads)
