"""The sheets of report.xlsx that an order is made from."""

from collections.abc import Iterator, Sequence
from typing import Any

from ...results import Results
from ...results.takeoff import Mark, SeatDetail, bottom_up
from ...units import System, number, show, show_length
from .columns import STATUS, measure, prose, shown
from .columns import number as count
from .xlsx import Column, Sheet, Style, Styled

_BILLED_IN = {"": "", "in": "ft", "in2": "ft2", "in3": "yd3", "kip": "lb"}
_SUPPORTS = {"cold_formed": "cold-formed steel", "icf": "ICF"}


def schedule_sheet(results: Results) -> Sheet:
    system = results.units
    columns = [
        *(Column("Mark", 12), count("Count", width=9), STATUS._replace(title="Worst status")),
        *(Column("Required designation", 17), Column("Modelled designation", 17)),
        *(measure("Depth", "in", system, places=None), measure("Span", "in", system, places=3)),
        *([Column("Span (ft, in)", 15)] if system == "US" else []),
        *(measure("Tributary", "in", system), Column("Slope (%)", 9, Style(1), 100)),
        *(prose("Seat 1", 38), prose("Seat 2", 38), prose("Slab", 26)),
        *(Column("Top chord", 13), Column("Bottom chord", 13), Column("Chords are", 11)),
        *(measure("Camber", "in", system, places=3), count("Screws, each"), Column("Screw pattern", 10)),
        *(count("Bridging rows"), Column("Bridging angle", 12), measure("Weight, each", "kip", system, "lb", 0)),
        *(prose("Storeys", 44), prose("Notes", 75)),
    ]
    return Sheet("Schedule", columns, (_mark(mark, system) for mark in results.schedule))


def _seat(seat: SeatDetail, system: System) -> str:
    size = f" {show_length(seat.depth, system)}" if seat.depth else "" if seat.modelled else " (assumed)"
    support = f" on {_SUPPORTS.get(seat.support, seat.support)}" if seat.support else ""
    standard_a = f", A = {show_length(seat.standard_a, system)}" if seat.standard_a else ""
    return f"{seat.seat.capitalize()}{size}{support}{standard_a}"


def _mark(mark: Mark, system: System) -> Sequence[Any]:
    slab = None
    if mark.slab_depth and mark.fc:
        slab = f"{show_length(mark.slab_depth, system)} on {mark.deck}, {show(mark.fc, 'ksi', system)}"
    return (
        *(mark.name, mark.count, mark.status, mark.required, mark.modelled, mark.depth, mark.span),
        *([mark.span and show_length(mark.span)] if system == "US" else []),
        *(mark.tributary, mark.slope, *([_seat(seat, system) for seat in mark.seats] or (None, None)), slab),
        *(mark.top_chord, mark.bottom_chord, {True: "estimated", False: "given", None: None}[mark.chords_estimated]),
        *(mark.camber, mark.screws, mark.screw_pattern, mark.bridging_rows, mark.bridging_angle, mark.weight),
        *(", ".join(filter(None, mark.storeys)), " ".join(mark.notes)),
    )


def checklist_sheet(results: Results) -> Sheet:
    """Filtered by a mark, it reads as the manual's form."""
    system = results.units

    def rows() -> Iterator[Sequence[Any]]:
        for form in results.checklist:
            for section, item, value, unit, source, remark, plf, form_unit in form.entries:
                scale, name = shown(unit, form_unit or unit, system)
                if isinstance(value, int | float):
                    value = float(number(value * scale, 5))
                yield form.mark, section, item, value, name, plf, source, remark

    columns = [
        *(Column("Mark", 12), Column("Design Manual 2.4", 34), Column("Item", 41)),
        *(Column("Value", 17, Style(align="right")), Column("Unit", 8)),
        measure("Along the joist", "plf", system, places=1 if system == "US" else 2),
        *(prose("Source", 26), prose("Remark", 80)),
    ]
    return Sheet("Checklist", columns, rows())


def quantities_sheet(results: Results) -> Sheet:
    storeys = bottom_up((name for item in results.quantities for name in item.by_storey), results.storeys)

    def rows() -> Iterator[Sequence[Any]]:
        for item in results.quantities:
            scale, unit = shown(item.unit, _BILLED_IN[item.unit], results.units)
            places = 1 if item.unit == "in3" else 0
            total = Styled(item.total and item.total * scale, Style(places, bold=True))
            each = (Styled(value and value * scale, Style(places)) for value in map(item.by_storey.get, storeys))
            yield item.item, item.description, unit or ("each" if item.by_storey else ""), total, *each, item.note

    columns = [
        *(Column("Item", 25), Column("Description", 25), Column("Unit", 8), count("Total", width=12)),
        *(count(name or "No storey", width=12) for name in storeys),
        prose("Basis, and what is left out", 95),
    ]
    return Sheet("Quantities", columns, rows(), frozen_columns=2)
