"""A file's units, and its place on the map."""

import math
from typing import Any

import numpy as np

from ..errors import InputError
from ..model.shapes.solid import Floats
from .open_file import MAX_NESTING, Entity

INCH = 0.0254
"""In metres."""
MAX_COORDINATE = 1e10
"""Inches, about 250,000 km. No coordinate on any map is greater, so a greater one is damage."""
_SMALLEST_UNIT, _LARGEST_UNIT = 1e-7, 1e4
"""Metres. A length unit outside this range is a fault in the file."""
_MAP_UNITS = (1, 0.3048, 1e-3)
"""Metres, feet and millimetres, in metres."""
_PREFIXES = {"GIGA": 1e9, "MEGA": 1e6, "KILO": 1e3, "HECTO": 1e2, "DECA": 10, "DECI": 0.1, "CENTI": 1e-2}
_PREFIXES |= {"MILLI": 1e-3, "MICRO": 1e-6}


def si_size(unit: Entity, depth: int = 0) -> float:
    """How many SI base units (metres, newtons, pascals, kilograms) one of an IFC unit is."""
    if depth > MAX_NESTING:
        raise ValueError("a unit is defined by itself")
    if unit.is_a("IfcSIUnit"):
        power = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}.get(unit.Name, 1)
        return _PREFIXES.get(unit.Prefix, 1) ** power * (1e-3 if unit.Name == "GRAM" else 1)
    if unit.is_a("IfcDerivedUnit"):
        return math.prod(si_size(part.Unit, depth + 1) ** part.Exponent for part in unit.Elements)
    factor = unit.ConversionFactor
    return float(factor.ValueComponent[0]) * si_size(factor.UnitComponent, depth + 1)


def project_units(ifc: Any, name: str) -> dict[str, float]:
    """The project's own units by type. Units that are merely defined in the file do not count."""
    units = {}
    if not (projects := ifc.by_type("IfcProject")):
        raise InputError(f"{name} has no IfcProject, and so no units; export the whole model again")
    assignment = projects[0].UnitsInContext
    for unit in (assignment and assignment.Units) or ():
        try:
            units[unit.UnitType] = si_size(unit)
        except (AttributeError, TypeError, ValueError, ArithmeticError):
            continue  # Money and context-dependent units have no size.
    if not _SMALLEST_UNIT < units.get("LENGTHUNIT", 0) < _LARGEST_UNIT:
        raise InputError(f"{name} states no usable length unit for its project, so nothing in it can be measured")
    return units


def map_conversion(ifc: Any, metres: float) -> Floats | None:
    """From world to map coordinates, both in inches. The map's scale is left out: members keep their true size.

    A conversion that holds something other than numbers is ignored.
    """
    try:
        matrix = _conversion(ifc, metres)
    except (AttributeError, TypeError, ValueError, ArithmeticError):
        return None
    return matrix if matrix is not None and (np.abs(matrix) < MAX_COORDINATE).all() else None


def map_conversions(ifc: Any) -> list[Entity]:
    """The entities that place a file on the map. IFC2X3 has no class for that, and uses a property set."""
    if ifc.schema != "IFC2X3":
        return list(ifc.by_type("IfcMapConversion"))
    return [pset for pset in ifc.by_type("IfcPropertySet") if (pset.Name or "").lower() == "epset_mapconversion"]


def _conversion_values(ifc: Any) -> dict[str, Any]:
    conversions = map_conversions(ifc)
    if not conversions:
        return {}
    if ifc.schema != "IFC2X3":
        return conversions[0].get_info()
    properties = conversions[-1].HasProperties
    return {p.Name: p.NominalValue[0] for p in properties if p.is_a("IfcPropertySingleValue") and p.NominalValue}


def _map_unit(values: dict[str, Any], metres: float) -> float:
    """In metres. Where none is stated the scale tells it, being the project's unit over the map's, nearly."""
    if unit := getattr(values.get("TargetCRS"), "MapUnit", None):
        return si_size(unit)
    if scale := values.get("Scale"):
        return min((*_MAP_UNITS, metres), key=lambda size: abs(math.log(abs(scale) * size / metres)))
    return metres


def _conversion(ifc: Any, metres: float) -> Floats | None:
    values = _conversion_values(ifc)
    if not values:
        return None
    map_metres = _map_unit(values, metres)
    angle = math.atan2(values.get("XAxisOrdinate") or 0, values.get("XAxisAbscissa") or 0)
    matrix = np.eye(4)
    matrix[:2, :2] = [[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]]
    matrix[:3, 3] = [(values.get(k) or 0) * map_metres / INCH for k in ("Eastings", "Northings", "OrthogonalHeight")]
    return matrix
