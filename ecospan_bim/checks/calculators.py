"""The design methods with no model: numbers in, and the same Checks out that a model gets."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from ..calc.case import Case
from ..errors import InputError
from ..results import Check
from ..settings import Question, Settings
from ..settings.keys import suggestion
from ..units import System, render
from .catalogue import RULES, evaluate
from .columns import calculator as columns
from .girders import calculator as girders
from .joists import calculator as joists
from .model.rules import ImplausibleCase
from .options import Inputs, Option
from .seats import calculator as seats
from .slabs import calculator as slabs
from .walls import calculator as walls


class Calculator(NamedTuple):
    """`cases` builds the cases from the options. `other` stands for `{other}` in a message, as "the girder" does."""

    title: str
    options: tuple[Option, ...]
    cases: Callable[[Inputs], Iterator[Case]]
    other: str


CALCULATORS = {
    "joist": Calculator("Composite joist", joists.JOIST, joists.joist, "the duct"),
    "flush-seat": Calculator("Flush seat on a girder", seats.FLUSH_SEAT, seats.flush_seat, "the girder"),
    "track": Calculator("Top track under a joist", walls.TRACK, walls.track, "the track"),
    "ldm": Calculator("Concrete LDM under a stud", walls.LDM, walls.ldm, "the wall"),
    "deck": Calculator("Deck and slab", slabs.DECK, slabs.deck, "its support"),
    "girder": Calculator("Rolled girder", girders.GIRDER, girders.girder, "its support"),
    "column": Calculator("Rolled column", columns.COLUMN, columns.column, "its support"),
    "stud": Calculator("Cold-formed bearing stud", walls.STUD, walls.stud, "the wall"),
    "header": Calculator("Cold-formed header", walls.HEADER, walls.header, "the wall"),
}


def _message(text: str, other: str, units: System) -> str:
    """A finding's text with the other member named, and each sentence capitalised."""
    message = render(text, units).replace(". {other}", f". {other.capitalize()}").replace("{other}", other)
    return message[0].upper() + message[1:]


def _warnings(questions: Iterator[Question]) -> Iterator[Check]:
    for subject, text in questions:
        for name, finding in evaluate(ImplausibleCase(subject=subject, text=text)).items():
            yield Check(name, finding, text, RULES[name].clause)


def calculate(
    method: str, /, settings: Settings | None = None, units: System | None = None, **given: Any
) -> list[Check]:
    """Runs one calculator: `calculate("joist", depth=16, span="30ft", spacing=48)`.

    Inputs are named as the flags of `ecospan-bim calc` are. Raises InputError for one that cannot be used.
    Each implausible one gives a `model.implausible` warning, after the other checks.
    """
    if method not in CALCULATORS:
        raise InputError(f"unknown calculator {method!r}{suggestion(method, CALCULATORS)}")
    calculator, settings = CALCULATORS[method], settings or Settings()
    inputs = Inputs(calculator.options, given, settings)
    checks = []
    for case in calculator.cases(inputs):
        origins = dict(inputs.origins)
        for name, finding in evaluate(case).items():
            message = _message(finding.text, calculator.other, units or settings["units"])
            rule = RULES[name]
            checks.append(Check(name, finding, message, rule.clause, rule.loading, origins=origins))
    return [*checks, *_warnings(inputs.questions(method, units or settings["units"]))]
