"""A case is the frozen, hashable set of numbers that one family of rules works on."""

import dataclasses
import math
from functools import cache
from typing import Any, NamedTuple

from ..errors import InvalidValueError
from ..units import show

LENGTH_SLACK = 1 / 32
"""Inches. A measured length may miss its limit by this much."""
ROUND_OFF = 1e-9
"""Two numbers that differ by less than this differ only by floating-point error."""
LARGEST_VALUE = 1e7
"""In a field's own unit. A greater value is refused as senseless, unless the field sets a limit of its own."""


class Quantity(NamedTuple):
    """What a numeric field means, and the range in which it makes physical sense."""

    label: str
    unit: str
    above: float = -math.inf
    least: float = -math.inf
    most: float = LARGEST_VALUE

    def verify(self, name: str, value: float) -> None:
        """Raises InvalidValueError, naming the value, if it is outside the range."""
        if value > self.above and self.least <= value <= self.most:
            return
        if math.isnan(value):
            raise InvalidValueError(f"{name} is not a number")
        if value > self.most:
            limit = f"at most {show(self.most, self.unit)}"
        elif value < self.least:
            limit = f"at least {show(self.least, self.unit)}"
        else:
            limit = f"over {show(self.above, self.unit)}"
        raise InvalidValueError(f"{name} must be {limit}, not {show(value, self.unit)}")


def quantity(label: str, unit: str, default: Any = dataclasses.MISSING, **limits: float) -> Any:
    """Declares a numeric field of a case. The limits are `above`, `least` and `most`."""
    return dataclasses.field(default=default, metadata={"quantity": Quantity(label, unit, **limits)})


@cache
def quantities(kind: Any) -> dict[str, Quantity]:
    """The numeric fields of a case class."""
    return {f.name: f.metadata["quantity"] for f in dataclasses.fields(kind) if "quantity" in f.metadata}


@dataclasses.dataclass(frozen=True, kw_only=True)
class Case:
    """Base of every case. A field that is None is unknown, and leaves its rules unchecked."""

    @property
    def quantities(self) -> dict[str, Quantity]:
        kind: Any = type(self)
        return quantities(kind)

    def __post_init__(self) -> None:
        for name, meaning in self.quantities.items():
            if (value := getattr(self, name)) is not None:
                meaning.verify(name, value)
