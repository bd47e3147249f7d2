"""The building's load balance as the report and the workbook both word it. Loads are at service level, in kips."""

from typing import NamedTuple

from ..results import Status
from ..results.loads import Balance, LoadTotals
from ..units import System, show

_LEAST_LOAD = 0.001
"""Kips. A smaller stranded load is round-off, and is not mentioned."""


class BalanceRow(NamedTuple):
    label: str
    dead: float
    live: float


def total_rows(balance: Balance) -> list[BalanceRow]:
    dead, live = balance.dead, balance.live
    return [
        BalanceRow("Applied", dead.applied, live.applied),
        BalanceRow("Reaches the ground", dead.grounded, live.grounded),
        BalanceRow("Stranded", dead.stranded, live.stranded),
    ]


def source_rows(balance: Balance) -> list[BalanceRow]:
    """The applied load of each kind, summed over the floors, the heaviest first."""
    by_kind: dict[str, tuple[float, float]] = {}
    for source in balance.sources:
        dead, live = by_kind.get(source.kind, (0.0, 0.0))
        by_kind[source.kind] = dead + source.dead, live + source.live
    rows = [BalanceRow(kind[:1].upper() + kind[1:], dead, live) for kind, (dead, live) in by_kind.items()]
    return sorted(rows, key=lambda row: row.dead + row.live, reverse=True)


def has_loads(balance: Balance) -> bool:
    return any(balance.dead) or any(balance.live)


def _discrepancy(case: str, totals: LoadTotals, system: System) -> str:
    missing = totals.applied - totals.grounded - totals.stranded
    amount = show(abs(missing), "kip", system)
    if missing > 0:
        return f"{amount} of {case} load is not accounted for"
    return f"{amount} more {case} load arrives than was applied"


def conclusion(balance: Balance, system: System) -> tuple[Status, str]:
    """Whether the loads add up, in words, and the status whose colour suits them."""
    if not has_loads(balance):
        return "unchecked", "No load was followed to the ground."
    cases = {"dead": balance.dead, "live": balance.live}
    faults = [_discrepancy(case, totals, system) for case, totals in cases.items() if not totals.balances]
    if faults:
        return "fail", f"The loads do not add up: {', and '.join(faults)}."
    stranded = balance.dead.stranded + balance.live.stranded
    if abs(stranded) >= _LEAST_LOAD:
        amount = show(abs(stranded), "kip", system)
        return "warning", f"The loads add up, but {amount} is stranded: it stops before it reaches the ground."
    if balance.doubts:
        return "unchecked", "The known loads add up and reach the ground, but some loads are not known."
    return "pass", "The loads add up, and all of them reach the ground."
