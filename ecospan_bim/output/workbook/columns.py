"""The kinds of column in report.xlsx, in US or SI units."""

from ...units import UNITS, System, convert
from .layout import SheetColumn, Style

STATUS = SheetColumn("Status", 12, status=True)
_KG_PER_LB = 0.45359237


def conversion(unit: str, us_unit: str, system: System) -> tuple[float, str]:
    """What a value in `unit` is multiplied by, and the unit that it is then in: `us_unit`, or its SI counterpart."""
    scale = UNITS[unit].base / UNITS[us_unit].base
    if us_unit == "lb" and system == "SI":  # Steel is ordered by mass.
        return scale * _KG_PER_LB, "kg"
    scale, name = convert(scale, us_unit, system)
    return scale, name.replace("2", "²").replace("3", "³")


def text(title: str, width: float) -> SheetColumn:
    return SheetColumn(title, width)


def prose(title: str, width: float) -> SheetColumn:
    """Text that wraps."""
    return SheetColumn(title, width, Style(wrap=True))


def number(title: str, places: int | None = 0, width: float = 11) -> SheetColumn:
    return SheetColumn(title, width, Style(places))


def measure(title: str, unit: str, system: System, us_unit: str = "", places: int | None = 2) -> SheetColumn:
    """A column of values that are given in `unit`. Millimetres are shown whole."""
    scale, name = conversion(unit, us_unit or unit, system)
    width = max(12, 4 + max(map(len, title.split())))
    return SheetColumn(f"{title} ({name})", width, Style(0 if name == "mm" else places), scale)
