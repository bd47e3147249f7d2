"""Calculations that keep their workings.

A step's formula is the very text that is evaluated, so a sheet cannot drift from its result.
Formulas are constants of this package, never user input. They are evaluated in base units
(inches, kips, radians), so they hold no conversion factors and read the same in US and SI units.
"""

import math
from dataclasses import dataclass
from functools import cache
from types import CodeType
from typing import Any, NamedTuple

from ..units import UNITS
from .case import ROUND_OFF, Case

FUNCTIONS: dict[str, Any] = {
    "min": min,
    "max": max,
    "abs": abs,
    "ceil": lambda value: math.ceil(value - ROUND_OFF),
    "floor": lambda value: math.floor(value + ROUND_OFF),
    **{name: getattr(math, name) for name in ("sqrt", "exp", "sin", "cos", "tan", "atan", "pi")},
}
"""What a formula may call. `ceil` and `floor` ignore floating-point error."""
_GLOBALS = {"__builtins__": {}, **FUNCTIONS}


class Term(NamedTuple):
    """One line of a sheet: an input, or a step if it has a formula. `value` is in `unit`.

    An input names either the `field` of the case that it came from, or the `source` that fixes it.
    An `empirical` formula takes each symbol in that symbol's own US unit.
    """

    symbol: str
    value: float
    unit: str
    label: str
    formula: str = ""
    source: str = ""
    field: str = ""
    empirical: bool = False


@dataclass(frozen=True, slots=True, eq=False)
class Workings:
    """The terms of one calculation in order, its notes, and the disagreements between sources that it touches."""

    terms: tuple[Term, ...] = ()
    notes: tuple[str, ...] = ()
    disagreements: tuple[str, ...] = ()

    def __getitem__(self, symbol: str) -> float:
        for term in reversed(self.terms):
            if term.symbol == symbol:
                return term.value
        raise KeyError(symbol)

    @property
    def inputs(self) -> tuple[Term, ...]:
        return tuple(term for term in self.terms if not term.formula)

    @property
    def steps(self) -> tuple[Term, ...]:
        return tuple(term for term in self.terms if term.formula)


@cache
def _compiled(formula: str) -> CodeType:
    return compile(formula, "<formula>", "eval")


class Work:
    """Records a calculation while it is made. Every method returns the value in the term's own unit."""

    def __init__(self, case: Case | None = None) -> None:
        self._case = case
        self._terms: list[Term] = []
        self._in_base_units: dict[str, float] = {}
        self._in_own_units: dict[str, float] = {}
        self._notes: list[str] = []
        self._disagreements: list[str] = []

    def __getitem__(self, symbol: str) -> float:
        return self._in_own_units[symbol]

    def __contains__(self, symbol: str) -> bool:
        return symbol in self._in_own_units

    def _add(self, term: Term) -> float:
        self._terms.append(term)
        self._in_base_units[term.symbol] = term.value * UNITS[term.unit].base
        self._in_own_units[term.symbol] = term.value
        return term.value

    def take(self, **symbols: str) -> None:
        """Takes fields of the case as inputs: `take(L="span")`. A symbol is taken once."""
        assert self._case is not None
        meanings = self._case.quantities
        for symbol, field in symbols.items():
            if symbol not in self._in_own_units:
                meaning = meanings[field]
                self._add(Term(symbol, getattr(self._case, field), meaning.unit, meaning.label, "", "", field))

    def given(self, symbol: str, value: float, unit: str, label: str, source: str = "", field: str = "") -> float:
        """Adds an input that a clause fixes (`source`), or that follows from a `field` such as a section's name."""
        return self._add(Term(symbol, value, unit, label, "", source, field))

    def step(
        self, symbol: str, formula: str, unit: str, label: str, source: str = "", *, empirical: bool = False
    ) -> float:
        """Evaluates a formula of earlier symbols."""
        if empirical:
            value = eval(_compiled(formula), _GLOBALS, self._in_own_units)
        else:
            value = eval(_compiled(formula), _GLOBALS, self._in_base_units) / UNITS[unit].base
        return self._add(Term(symbol, value, unit, label, formula, source, "", empirical))

    def include(self, part: Workings) -> None:
        """Adds a calculation that many cases share, and that was therefore made once."""
        for term in part.terms:
            self._add(term)
        for note in part.notes:
            self.note(note)

    def note(self, text: str) -> None:
        """Adds an assumption or a remark. It may hold marked quantities."""
        if text not in self._notes:
            self._notes.append(text)

    def disagreement(self, key: str) -> None:
        """Names an entry of `disagreements.DISAGREEMENTS` that bears on this calculation."""
        if key not in self._disagreements:
            self._disagreements.append(key)

    def done(self) -> Workings:
        """The workings so far, frozen."""
        return Workings(tuple(self._terms), tuple(self._notes), tuple(self._disagreements))
