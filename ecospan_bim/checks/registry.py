"""Registers and runs rules. A rule is a function from a case to a Finding, or to None where it does not apply."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

from ..calc.case import Case
from ..calc.findings import Finding, Status
from ..calc.workings import Work

C = TypeVar("C", bound=Case)
Trade = Literal["Structural", "Joist supplier", "Cold-formed framing", "Concrete", "MEP", "Modelling"]


@dataclass(frozen=True)
class Rule:
    """`title` names the fault, `description` says what is required and why, and `advice` how to fix it."""

    name: str
    title: str
    clause: str
    trade: Trade
    advice: str
    description: str
    loading: bool
    function: Callable[[Any], Finding | None]
    strength_of: tuple[str, ...] = ()
    joins: str = ""


RULES: dict[str, Rule] = {}
"""Every rule, by name."""
BY_CASE: dict[type, list[Rule]] = {}
"""The rules for each class of case, in the order in which their checks are listed."""


def rule(
    name: str,
    *,
    title: str,
    clause: str,
    trade: Trade,
    advice: str,
    loading: bool = False,
    strength_of: tuple[str, ...] = (),
    joins: str = "",
) -> Callable[[Callable[[C], Finding | None]], Callable[[C], Finding | None]]:
    """Registers a rule for the case class that its argument is annotated with. Its docstring describes it.

    `loading` marks a rule whose ratio compares a load effect with its limit, and so counts as utilisation.
    `strength_of` names the kinds of member whose own strength it holds, though its checks list another member first.
    `joins` names the rule whose issue its checks are part of, where one change mends both.
    """

    def register(function: Callable[[C], Finding | None]) -> Callable[[C], Finding | None]:
        description = " ".join((inspect.getdoc(function) or "").split())
        RULES[name] = Rule(name, title, clause, trade, advice, description, loading, function, strength_of, joins)
        kind = next(iter(inspect.get_annotations(function, eval_str=True).values()))
        BY_CASE.setdefault(kind, []).append(RULES[name])
        return function

    return register


def lead_rule(name: str) -> str:
    """The rule whose issue a rule's checks join, or else itself. An earlier run may name an unknown rule."""
    return RULES[name].joins or name if name in RULES else name


def evaluate(case: Case) -> dict[str, Finding]:
    """Runs every rule that applies to a case."""
    findings = ((each.name, each.function(case)) for each in BY_CASE[type(case)])
    return {name: found for name, found in findings if found is not None}


def finding(
    status: Status,
    text: str,
    work: Work | None = None,
    demand: float | None = None,
    capacity: float | None = None,
    unit: str = "",
    **reported: float | str,
) -> Finding:
    """A rule's conclusion, with the workings so far and any further results by name."""
    return Finding(status, text, (work or Work()).done(), demand, capacity, unit, reported)


def unchecked(reason: str, work: Work | None = None, **reported: float | str) -> Finding:
    """Says what is missing, or which range the case lies outside."""
    return Finding("unchecked", reason, (work or Work()).done(), reported=reported)


def requirement(text: str, work: Work, **reported: float | str) -> Finding:
    """Says what to provide, where the model has nothing to compare that with."""
    return Finding("pass", text, work.done(), reported=reported, compared=False)
