"""What the rules share that say where a load goes, and how great it is."""

from dataclasses import dataclass

from ..calc.case import Case, quantity
from ..calc.findings import Finding, Status
from ..calc.workings import Work
from ..units import amount
from .registry import finding

LOAD_PATH = "the load path"
SLIGHT_LOAD = 1.0
"""Kips at service. A girder or a post that brings less, and has no support, is more likely trim than structure."""
LOAD_ORIGINS = dict.fromkeys(("dead", "live"), LOAD_PATH)


@dataclass(frozen=True, kw_only=True)
class CarriedCase(Case):
    """A service load. It is None where some of it is not known."""

    dead: float | None = quantity("Dead load", "kip", least=0)
    live: float | None = quantity("Live load", "kip", least=0)


def with_load(case: CarriedCase, status: Status, text: str) -> Finding:
    """A finding whose text has the load in place of `{load}`."""
    work = Work(case)
    if case.dead is None or case.live is None:
        return finding(status, text.replace("{load}", "a load that is not known"), work)
    work.take(D="dead", L="live")
    load = f"{amount(case.dead, 'kip')} dead and {amount(case.live, 'kip')} live load"
    return finding(status, text.replace("{load}", load), work, dead_kip=case.dead, live_kip=case.live)
