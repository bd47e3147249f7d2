"""The one value that a property holds, and that value in a unit of ours."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from ...errors import InvalidValueError
from ...units import KN, MPA, UNITS
from ..open_file import Entity
from ..units import INCH, si_size

_GRAVITY = 9.80665
"""Newtons that a kilogram weighs."""
_UNIT_TYPES = {
    "IfcLengthMeasure": "LENGTHUNIT",
    "IfcPositiveLengthMeasure": "LENGTHUNIT",
    "IfcNonNegativeLengthMeasure": "LENGTHUNIT",
    "IfcAreaMeasure": "AREAUNIT",
    "IfcPressureMeasure": "PRESSUREUNIT",
    "IfcPlanarForceMeasure": "PLANARFORCEUNIT",
    "IfcLinearForceMeasure": "LINEARFORCEUNIT",
    "IfcMassDensityMeasure": "MASSDENSITYUNIT",
    "IfcForceMeasure": "FORCEUNIT",
    "IfcMassMeasure": "MASSUNIT",
    "IfcAreaDensityMeasure": "AREADENSITYUNIT",
    "IfcMassPerLengthMeasure": "MASSPERLENGTHUNIT",
    "IfcModulusOfElasticityMeasure": "MODULUSOFELASTICITYUNIT",
}
"""The type of unit that each measure is in."""
_CONVERSIONS = {
    "LENGTHUNIT": (1 / INCH, ("in", "ft")),
    "AREAUNIT": (1 / INCH**2, ("in2",)),
    "PRESSUREUNIT": (1e-6 / MPA, ("ksi", "psf")),
    "PLANARFORCEUNIT": (1e-6 / MPA, ("ksi", "psf")),
    "LINEARFORCEUNIT": (INCH * 1e-3 / KN, ("plf",)),
    "MASSDENSITYUNIT": (UNITS["pcf"].base / UNITS["pcf"].si, ("pcf",)),
    "FORCEUNIT": (1e-3 / KN, ("kip",)),
    "MASSUNIT": (_GRAVITY * 1e-3 / KN, ("kip",)),
    "AREADENSITYUNIT": (_GRAVITY * 1e-6 / MPA, ("psf",)),
    "MASSPERLENGTHUNIT": (_GRAVITY * INCH * 1e-3 / KN, ("plf",)),
    "MODULUSOFELASTICITYUNIT": (1e-6 / MPA, ("ksi",)),
}
"""For each type of unit: one SI unit in kips and inches, and the units of ours that it suits."""


def only_value(given: Entity, label: str) -> Entity | None:
    """A single value, or the one value of a list or an enumeration. None if the property is blank."""
    if given.is_a() == "IfcPropertySingleValue":
        return given[2]
    if given.is_a() in ("IfcPropertyEnumeratedValue", "IfcPropertyListValue"):
        values = given[2] or (None,)
        if len(set(map(str, values))) == 1:
            return values[0]
    raise InvalidValueError(f"{label} must hold a single value")


def own_unit(given: Entity) -> Entity | None:
    """The unit that a property states for itself. An enumerated one has it on its enumeration."""
    if given.is_a() == "IfcPropertyEnumeratedValue":
        return given[3][2] if given[3] else None
    return given[3]


def value_in(unit: str, given: Entity, label: str, project: Mapping[str, float]) -> Any:
    """A number is converted from its own unit, and a measure with none from the project's. The rest is left as is."""
    if (value := only_value(given, label)) is None:
        return None
    stated, number, unit_type = own_unit(given), value[0], _UNIT_TYPES.get(value.is_a())
    if stated and unit and isinstance(number, str):
        with suppress(ValueError):
            number = float(number)
    if type(number) not in (int, float) or not (stated or unit_type):
        return number
    what = f"is an {value.is_a()}, which" if unit_type else "has a unit that"
    if stated and (own_type := getattr(stated, "UnitType", None)) != "USERDEFINED":
        unit_type = own_type
    base, suits = _CONVERSIONS.get(unit_type or "", (1.0, ()))
    if unit not in suits:
        problem = "is the wrong kind of quantity" if unit_type else "does not say what it measures"
        raise InvalidValueError(f"{label} {what} {problem}")
    if (size := _size(stated) if stated else project.get(unit_type or "")) is None:
        raise InvalidValueError(f"{label} {what} {'cannot be converted' if stated else 'has no unit in this file'}")
    return round(number * size * base / UNITS[unit].base, 6)


def _size(unit: Entity) -> float | None:
    try:
        return si_size(unit)
    except (AttributeError, TypeError, ValueError, ArithmeticError):
        return None
