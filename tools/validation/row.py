"""One published figure beside ours."""

import csv
from collections.abc import Iterable
from pathlib import Path
from typing import Literal, NamedTuple

PUBLISHED = Path(__file__).resolve().parents[2] / "tests" / "published"

Kind = Literal["calculated", "transcribed", "estimated"]
"""How our figure arises, and so what its agreement shows.

- calculated: an equation gives it, independently of the printed figure.
- transcribed: it is looked up in a shipped copy of the printed table. That tests the look-up alone.
- estimated: it rests on estimated chords, and the tolerance is the scatter that was observed.
"""

Section = tuple[str, str, str]
"""A section of a manual, the functions and rules that apply it, and why any of it is not covered."""

ROUND_OFF = 1e-9
"""A difference this small, in the figure's own unit, is floating-point error."""


class Row(NamedTuple):
    """`group` names the table or example. A `note` marks a deliberate difference: ours must then match `expected`,
    a hand calculation, in place of the published figure."""

    group: str
    item: str
    published: float
    ours: float
    unit: str
    tolerance: float
    note: str = ""
    expected: float | None = None
    kind: Kind = "calculated"

    @property
    def agrees(self) -> bool:
        target = self.published if self.expected is None else self.expected
        return abs(self.ours - target) <= self.tolerance + ROUND_OFF


def transcribed(rows: Iterable[Row]) -> list[Row]:
    """Marks rows whose figures come from a shipped copy of the table."""
    return [row._replace(kind="transcribed") for row in rows]


def published(name: str) -> list[dict[str, str]]:
    """The rows of a printed table, by column heading."""
    with (PUBLISHED / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
