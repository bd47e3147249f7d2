"""The sheets of report.xlsx that an order is made from."""

from collections.abc import Iterator, Sequence
from typing import Any

from ... import units
from ...results import Results
from ...results.takeoff import BillItem, Mark, SeatDetail, bottom_up
from ...units import System, show, show_length
from .columns import STATUS, conversion, measure, number, prose, text
from .layout import SheetColumn, Style, Styled, WorkbookSheet

_BILLED_IN = {"": "", "in": "ft", "in2": "ft2", "in3": "yd3", "kip": "lb"}
"""The US unit that a quantity is ordered in, by the unit that it is measured in."""
_SUPPORTS = {"cold_formed": "cold-formed steel", "icf": "ICF"}
_CHORD_ORIGINS = {True: "estimated", False: "given", None: None}
_CHECKLIST_DIGITS = 5


def schedule_sheet(results: Results) -> WorkbookSheet:
    system = results.units
    columns = [
        text("Mark", 12),
        number("Count", width=9),
        STATUS._replace(title="Worst status"),
        text("Required designation", 17),
        text("Modelled designation", 17),
        measure("Depth", "in", system, places=None),
        measure("Span", "in", system, places=3),
        *([text("Span (ft, in)", 15)] if system == "US" else []),
        measure("Tributary", "in", system),
        SheetColumn("Slope (%)", 9, Style(1), scale=100),
        prose("Seat 1", 38),
        prose("Seat 2", 38),
        prose("Slab", 26),
        text("Top chord", 13),
        text("Bottom chord", 13),
        text("Chords are", 11),
        measure("Camber", "in", system, places=3),
        number("Screws, each"),
        text("Screw pattern", 10),
        number("Bridging rows"),
        text("Bridging angle", 12),
        measure("Weight, each", "kip", system, "lb", places=0),
        prose("Floors", 44),
        prose("Notes", 75),
    ]
    return WorkbookSheet("Schedule", columns, (_mark_row(mark, system) for mark in results.schedule))


def _seat(seat: SeatDetail, system: System) -> str:
    words = seat.seat.capitalize()
    if seat.depth:
        words += f" {show_length(seat.depth, system)}"
    elif not seat.modelled:
        words += " (assumed)"
    if seat.support:
        words += f" on {_SUPPORTS.get(seat.support, seat.support)}"
    if seat.standard_a:
        words += f", A = {show_length(seat.standard_a, system)}"
    return words


def _slab(mark: Mark, system: System) -> str | None:
    if not mark.slab_depth or not mark.fc:
        return None
    return f"{show_length(mark.slab_depth, system)} on {mark.deck}, {show(mark.fc, 'ksi', system)}"


def _mark_row(mark: Mark, system: System) -> Sequence[Any]:
    span_in_feet = [mark.span and show_length(mark.span)] if system == "US" else []
    seats = [_seat(seat, system) for seat in mark.seats] if mark.seats else ["", ""]
    return (
        mark.name,
        mark.count,
        mark.status,
        mark.required,
        mark.modelled,
        mark.depth,
        mark.span,
        *span_in_feet,
        mark.tributary,
        mark.slope,
        *seats,
        _slab(mark, system),
        mark.top_chord,
        mark.bottom_chord,
        _CHORD_ORIGINS[mark.chords_estimated],
        mark.camber,
        mark.screws,
        mark.screw_pattern,
        mark.bridging_rows,
        mark.bridging_angle,
        mark.weight,
        ", ".join(filter(None, mark.storeys)),
        " ".join(mark.notes),
    )


def _checklist_rows(results: Results) -> Iterator[Sequence[Any]]:
    for form in results.checklist:
        for section, item, value, unit, source, remark, plf, form_unit in form.entries:
            scale, unit_name = conversion(unit, form_unit or unit, results.units)
            if isinstance(value, int | float):
                value = float(units.number(value * scale, _CHECKLIST_DIGITS))
            yield form.mark, section, item, value, unit_name, plf, source, remark


def checklist_sheet(results: Results) -> WorkbookSheet:
    """Filtered by a mark, it reads as the manual's form."""
    system = results.units
    columns = [
        text("Mark", 12),
        text("Design Manual 2.4", 34),
        text("Item", 41),
        SheetColumn("Value", 17, Style(align="right")),
        text("Unit", 8),
        measure("Along the joist", "plf", system, places=1 if system == "US" else 2),
        prose("Source", 26),
        prose("Remark", 80),
    ]
    return WorkbookSheet("Checklist", columns, _checklist_rows(results))


def _quantity_row(item: BillItem, floors: Sequence[str], system: System) -> Sequence[Any]:
    scale, unit = conversion(item.unit, _BILLED_IN[item.unit], system)
    if not unit and item.by_storey:
        unit = "each"
    places = 1 if item.unit == "in3" else 0
    total = Styled(item.total and item.total * scale, Style(places, bold=True))
    by_floor = [Styled(value and value * scale, Style(places)) for value in map(item.by_storey.get, floors)]
    return item.item, item.description, unit, total, *by_floor, item.note


def _floors_with_quantities(results: Results) -> list[str]:
    """From the bottom up."""
    names = bottom_up((name for item in results.quantities for name in item.by_storey), results.floors)
    rank = {floor.name: index for index, floor in enumerate(results.floors)}
    return sorted(names, key=lambda name: rank.get(name, len(rank)))


def quantities_sheet(results: Results) -> WorkbookSheet:
    floors = _floors_with_quantities(results)
    columns = [
        text("Item", 25),
        text("Description", 25),
        text("Unit", 8),
        number("Total", width=12),
        *(number(name or "No floor", width=12) for name in floors),
        prose("Basis, and what is left out", 95),
    ]
    rows = (_quantity_row(item, floors, results.units) for item in results.quantities)
    return WorkbookSheet("Quantities", columns, rows, frozen_columns=2)
