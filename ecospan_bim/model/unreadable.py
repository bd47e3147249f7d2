"""The places where something that could not be read may lie."""

from dataclasses import dataclass
from typing import Any

from .doubt import ANY_RESULT, DOUBTED, Doubt
from .element import Element

EVERYWHERE = 1e11
"""Inches. A region that reaches this far takes in any building."""


@dataclass(frozen=True)
class UnreadableRegion:
    """`plan` is a shapely geometry. A region is `vague` where only the element's origin or its storey is known.

    The kind `element` stands for those that a storey lists but the file lacks.
    """

    kind: str
    plan: Any
    low: float
    high: float
    vague: bool = False
    element: Element | None = None

    @property
    def noun(self) -> str:
        return "insulation" if self.kind == "insulation" else f"a{'n' * (self.kind == 'opening')} {self.kind}"

    @property
    def doubt(self) -> Doubt:
        """What depends on it could be better as well as worse, so it neither passes nor fails."""
        if self.kind == "element":
            reason = "An element on this storey is missing from the file, and may be the one that this depends on."
        else:
            reason = f"It depends on {self.noun.replace('_', ' ')} whose geometry cannot be read: {DOUBTED}."
        return Doubt(reason, self.element, voids=ANY_RESULT)
