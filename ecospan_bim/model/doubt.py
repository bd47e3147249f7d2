"""The one way to say that something which a result rests on is not known."""

from typing import NamedTuple

from ..calc.findings import Status
from .element import Element

DOUBTED = "{doubted}"
"""In a reason, this stands for the name of the member responsible."""
ANY_RESULT: tuple[Status, ...] = ("pass", "unchecked", "warning", "fail")


class Doubt(NamedTuple):
    """A reason, as a sentence, and the member responsible.

    A doubt turns a load check that passed into an unchecked one. A failure stands, since the known part of the load is
    enough to cause it. `rules` names the checks that it touches in place of the load checks, and `voids` the results
    that cannot stand.
    """

    reason: str
    member: Element | None
    rules: tuple[str, ...] = ()
    voids: tuple[Status, ...] = ("pass",)

    @property
    def name(self) -> str:
        return (self.member.name or self.member.guid) if self.member else ""

    @property
    def sentence(self) -> str:
        return self.reason.replace(DOUBTED, self.name)

    @property
    def rank(self) -> tuple[int, str, str]:
        """Of several doubts, the one that voids most is told. The rest makes the choice the same in every run."""
        return -len(self.voids), self.reason, self.member.guid if self.member else ""


Doubts = frozenset[Doubt]
NO_DOUBTS: Doubts = frozenset()


def faulty_inputs(*elements: Element) -> Doubts:
    """A doubt for each element that has an `Ecospan_Input` property which was refused."""
    reason = f"An Ecospan_Input property of {DOUBTED} cannot be used."
    touched = (), ("joist.designation",)  # The load checks, and the comparison of the loads with the designation.
    return frozenset(Doubt(reason, element, rules) for element in elements if element.bad_inputs for rules in touched)
