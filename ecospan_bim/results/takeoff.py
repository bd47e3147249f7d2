"""What the order needs: the joist schedule, the design parameters checklist and the quantities.

A value that is not known is None, and never zero. Lengths are in inches and weights in kips.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from ..calc.findings import Status
    from .members import FloorLevel, MemberResult


class SeatDetail(NamedTuple):
    """One end of a joist. `standard_a` runs from the support's centre to the end of a flush seat's top chord."""

    seat: str
    modelled: bool
    depth: float | None
    support: str | None
    standard_a: float | None

    def to_json(self) -> dict[str, Any]:
        sizes = {"depth_in": self.depth, "standard_a_in": self.standard_a}
        return {"seat": self.seat, "modelled": self.modelled, "support": self.support, **sizes}


@dataclass(slots=True, eq=False)
class Mark:
    """Joists that are built alike. The low end of a sloping joist comes first.

    `members` holds duplicates too, which `count` does not. `required`, `tributary` and the estimates are those of the
    one joist that carries the most. `name` is empty for the joists whose geometry cannot be read.
    """

    name: str
    count: int
    status: Status
    storeys: tuple[str, ...]
    members: tuple[MemberResult, ...]
    required: str | None = None
    modelled: str | None = None
    depth: float | None = None
    span: float | None = None
    slope: float | None = None
    seats: tuple[SeatDetail, ...] = ()
    tributary: float | None = None
    deck: str | None = None
    slab_depth: float | None = None
    fc: float | None = None
    top_chord: str | None = None
    bottom_chord: str | None = None
    chords_estimated: bool | None = None
    camber: float | None = None
    screws: int | None = None
    screw_pattern: str | None = None
    bridging_rows: int | None = None
    bridging_angle: str | None = None
    weight: float | None = None
    notes: list[str] = field(default_factory=list)

    def to_json(self) -> dict[str, Any]:
        return {
            "mark": self.name,
            "count": self.count,
            "status": self.status,
            "required_designation": self.required,
            "modelled_designation": self.modelled,
            "depth_in": self.depth,
            "span_in": self.span,
            "slope": self.slope,
            "seats": [seat.to_json() for seat in self.seats],
            "tributary_in": self.tributary,
            "deck": self.deck,
            "slab_depth_in": self.slab_depth,
            "fc_ksi": self.fc,
            "top_chord": self.top_chord,
            "bottom_chord": self.bottom_chord,
            "chords_estimated": self.chords_estimated,
            "camber_in": self.camber,
            "screws": self.screws,
            "screw_pattern": self.screw_pattern,
            "bridging_rows": self.bridging_rows,
            "bridging_angle": self.bridging_angle,
            "weight_kip": self.weight,
            "storeys": self.storeys,
            "notes": self.notes,
            "elements": [member.guid for member in self.members],
        }


class Entry(NamedTuple):
    """One blank of the checklist. `plf` is a total's load along the joist.

    `form_unit` is the unit that the manual's form asks for, where that is not `unit`.
    """

    section: str
    item: str
    value: float | str | None
    unit: str = ""
    source: str = ""
    remark: str = ""
    plf: float | None = None
    form_unit: str = ""


class Checklist(NamedTuple):
    """The form of Design Manual 2.4, for one mark."""

    mark: str
    entries: tuple[Entry, ...]

    def to_json(self) -> dict[str, Any]:
        names = ("section", "item", "value", "unit", "plf", "source", "remark")
        return {"mark": self.mark, "entries": [{name: getattr(e, name) for name in names} for e in self.entries]}


class BillItem(NamedTuple):
    """One line of the quantities, in `in`, `in2`, `in3`, `kip` or, for a count, no unit.

    `by_storey` goes by floor, from the bottom up. It is empty where nothing could be counted.
    `note` says what is left out.
    """

    item: str
    description: str
    unit: str
    by_storey: dict[str, float]
    note: str

    @property
    def total(self) -> float | None:
        return round(sum(self.by_storey.values()), 4) if self.by_storey else None

    def to_json(self) -> dict[str, Any]:
        return {**self._asdict(), "total": self.total}


def bottom_up(names: Iterable[str], floors: Iterable[FloorLevel]) -> tuple[str, ...]:
    """Each name once: those of floors by their level, and then any others."""
    levels = {floor.name: floor.level for floor in floors}
    return tuple(sorted(set(names), key=lambda name: (name not in levels, levels.get(name, 0), name)))
