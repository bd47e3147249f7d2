"""The places where something that could not be read may lie."""

from dataclasses import dataclass
from typing import Any

from .element import Element

EVERYWHERE = 1e11


@dataclass(frozen=True, eq=False)
class UnreadableRegion:
    """`plan` is a shapely geometry. A spot is `vague` where only the element's origin or its storey is known.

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
    def reason(self) -> str:
        if self.kind == "element":
            return "An element on this storey is missing from the file, and may be the one that this depends on."
        return f"It depends on {self.noun.replace('_', ' ')} whose geometry cannot be read."
