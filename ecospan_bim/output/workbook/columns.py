"""The kinds of column in report.xlsx, in US or SI units."""

from ...units import UNITS, System, convert
from .xlsx import Column, Style

STATUS = Column("Status", 12, status=True)
WRAPPED = Style(wrap=True)
_KG = 0.45359237


def shown(unit: str, us_unit: str, system: System) -> tuple[float, str]:
    """What a value in `unit` is multiplied by, and the unit that it is then in: `us_unit`, or its SI counterpart."""
    scale = UNITS[unit].base / UNITS[us_unit].base
    scale, name = (scale * _KG, "kg") if (us_unit, system) == ("lb", "SI") else convert(scale, us_unit, system)
    return scale, name.replace("2", "²").replace("3", "³")


def prose(title: str, width: float) -> Column:
    return Column(title, width, WRAPPED)


def number(title: str, places: int | None = 0, width: float = 11) -> Column:
    return Column(title, width, Style(places))


def measure(title: str, unit: str, system: System, us_unit: str = "", places: int | None = 2) -> Column:
    """A column of values that are given in `unit`. Millimetres are shown whole."""
    scale, name = shown(unit, us_unit or unit, system)
    width = max(12, 4 + max(map(len, title.split())))
    return Column(f"{title} ({name})", width, Style(0 if name == "mm" else places), scale)
