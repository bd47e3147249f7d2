"""A check as a calculation sheet, drawn from the workings of the calculation itself."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

from ..calc.disagreements import DISAGREEMENTS, Disagreement
from ..calc.workings import FUNCTIONS, Term
from ..checks.catalogue import RULES
from ..results import Check, Status
from ..units import System, number, render, show
from .pairs import labelled_pair

DIGITS = 4
"""Significant digits on a sheet, so that a hand calculation from its figures agrees to three."""
EMPIRICAL = "empirical, so it takes US units"
_SIGNS = ((" ** ", "^"), ("**", "^"), ("*", "×"), ("sqrt", "√"), (" - ", " − "))
_NAME = re.compile(r"(?<![\w.])[A-Za-z_]\w*")


class SheetInput(NamedTuple):
    symbol: str
    label: str
    value: str
    source: str


class SheetStep(NamedTuple):
    symbol: str
    label: str
    symbols: str
    numbers: str
    result: str
    source: str


@dataclass(frozen=True)
class Sheet:
    rule: str
    title: str
    clause: str
    status: Status | Literal["provide"]
    message: str
    comparison: str
    inputs: tuple[SheetInput, ...]
    steps: tuple[SheetStep, ...]
    reported: tuple[tuple[str, str], ...]
    notes: tuple[str, ...]
    disagreements: tuple[Disagreement, ...]


def rule_title(rule: str) -> str:
    """Empty for a rule that is not in the catalogue."""
    return RULES[rule].title if rule in RULES else ""


@cache
def pattern(formula: str) -> str:
    """A formula as it is printed, with each symbol in braces. A `!` marks where a unit needs brackets."""

    def mark(match: re.Match[str]) -> str:
        if match[0] in FUNCTIONS:
            return "π" if match[0] == "pi" else match[0]
        is_raised = formula[match.end() :].lstrip().startswith("**")
        is_divisor = formula[: match.start()].rstrip().endswith("/")
        name = f"{match[0]}!" if is_raised or is_divisor else match[0]
        return "{" + name + "}"

    text = _NAME.sub(mark, formula)
    for typed, printed in _SIGNS:
        text = text.replace(typed, printed)
    return text


def _filled(term: Term, known: dict[str, Term], system: System) -> tuple[str, str]:
    """A term's formula in symbols, and in numbers."""

    def value(match: re.Match[str]) -> str:
        used = known[match[1]]
        text = number(used.value, DIGITS) if term.empirical else show(used.value, used.unit, system, DIGITS)
        return f"({text})" if text[0] == "-" or (match[2] and " " in text) else text

    slot = re.compile(r"\{(\w+)(!?)\}")
    return slot.sub(r"\1", pattern(term.formula)), slot.sub(value, pattern(term.formula))


def shown_status(check: Check) -> Status | Literal["provide"]:
    return check.status if check.compared else "provide"


def comparison(check: Check, system: System) -> str:
    if not (pair := labelled_pair(check)):
        return ""
    words = ", ".join(f"{label} {show(value, check.unit, system, DIGITS)}" for label, value in pair)
    return words if check.ratio is None else f"{words}, ratio {check.ratio:.3f}"


def reported(name: str, value: float | str, system: System) -> tuple[str, str]:
    """A further result, as a label and a value. Its name ends in its unit."""
    stem, _, suffix = name.rpartition("_")
    unit = {"in": "in", "kip": "kip", "hz": "Hz", "psf": "psf", "plf": "plf", "deg": "deg"}.get(suffix)
    text = value if isinstance(value, str) else show(value, unit or "", system)
    return (stem if unit else name).replace("_", " ").capitalize(), text


def sheet(check: Check, system: System = "US") -> Sheet:
    known: dict[str, Term] = {}
    inputs, steps = [], []
    for term in check.workings.terms:
        result, label = show(term.value, term.unit, system, DIGITS), render(term.label, system)
        if term.formula:
            source = "; ".join(filter(None, (term.source, EMPIRICAL if term.empirical else "")))
            steps.append(SheetStep(term.symbol, label, *_filled(term, known, system), result, source))
        else:
            source = check.origins.get(term.field, "default") if term.field else term.source
            inputs.append(SheetInput(term.symbol, label, result, source))
        known[term.symbol] = term
    return Sheet(
        check.rule,
        RULES[check.rule].title,
        check.clause,
        shown_status(check),
        check.message,
        comparison(check, system),
        tuple(inputs),
        tuple(steps),
        tuple(reported(name, value, system) for name, value in check.finding.reported.items()),
        tuple(render(note, system) for note in check.workings.notes),
        tuple(DISAGREEMENTS[key] for key in check.workings.disagreements),
    )
