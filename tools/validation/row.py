"""One published figure beside ours."""

import csv
from pathlib import Path
from typing import NamedTuple

PUBLISHED = Path(__file__).resolve().parents[2] / "tests" / "published"


class Row(NamedTuple):
    """A `note` marks a deliberate difference. Ours must then match `expected`, a hand calculation, instead."""

    group: str
    item: str
    published: float
    ours: float
    unit: str
    tolerance: float
    note: str = ""
    expected: float | None = None

    @property
    def agrees(self) -> bool:
        target = self.published if self.expected is None else self.expected
        return abs(self.ours - target) <= self.tolerance + 1e-9


def published(name: str) -> list[dict[str, str]]:
    with (PUBLISHED / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
