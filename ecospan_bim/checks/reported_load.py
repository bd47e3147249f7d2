"""What the rules share that say where a load goes, and how great it is."""

from dataclasses import dataclass

from ..calc.case import Case, quantity
from ..calc.findings import Finding, Status
from ..calc.workings import Work
from ..units import amount, length
from .registry import finding

LOAD_PATH = "the load path"
SLIGHT_LOAD = 1.0
"""Kips at service. A girder or a post that brings less, and has no support, is more likely trim than structure."""
WIDEST_SHIM = 2.0
"""Inches. Shims, grout or a floor finish can fill no more under a wall."""
LOAD_ORIGINS = dict.fromkeys(("dead", "live"), LOAD_PATH) | dict.fromkeys(("gap", "overhang", "short"), "measured")


@dataclass(frozen=True, kw_only=True)
class CarriedCase(Case):
    """A service load. It is None where some of it is not known."""

    dead: float | None = quantity("Dead load", "kip", least=0)
    live: float | None = quantity("Live load", "kip", least=0)


@dataclass(frozen=True, kw_only=True)
class FitCase(CarriedCase):
    """A load that a member brings to its support. Each length is 0 where it is within 1/4 in."""

    gap: float = quantity("Air between it and its support", "in", 0.0, least=0)
    overhang: float = quantity("Distance off its support in plan", "in", 0.0, least=0)
    on_partition: bool = False


def misfit_words(case: FitCase, member: str) -> tuple[Status, str] | None:
    """The status and the text for a wall or a column that does not meet its support, if it does not."""
    if case.on_partition:
        return "fail", f"The {member} stands on the partition {{other}}, which is not made to take its {{load}}."
    if case.gap > WIDEST_SHIM:
        return "fail", f"The {member} stops {length(case.gap)} above {{other}}, so nothing takes its {{load}}."
    if case.gap:
        return "warning", f"The {member} stands {length(case.gap)} above {{other}}, and brings {{load}}."
    if case.overhang:
        text = f"The {member} overhangs {{other}} by {length(case.overhang)}, and brings {{load}}."
        return "warning", text
    return None


def worse_words(footing: tuple[Status, str], misfit: tuple[Status, str] | None) -> tuple[Status, str]:
    """What a foot stands on is told, unless the way that it stands there is worse."""
    if misfit and footing[0] != "fail" and (footing[0] != "warning" or misfit[0] == "fail"):
        return misfit
    return footing


def with_load(case: CarriedCase, status: Status, text: str) -> Finding:
    """A finding whose text has the load in place of `{load}`."""
    work = Work(case)
    if case.dead is None or case.live is None:
        return finding(status, text.replace("{load}", "a load that is not known"), work)
    work.take(D="dead", L="live")
    load = f"{amount(case.dead, 'kip')} dead and {amount(case.live, 'kip')} live load"
    return finding(status, text.replace("{load}", load), work, dead_kip=case.dead, live_kip=case.live)
