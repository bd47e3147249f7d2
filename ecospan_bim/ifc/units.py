"""A file's units, and its place on the map."""

import math
from typing import Any

import numpy as np

from ..errors import InputError
from ..model.shapes.solid import Floats
from .open_file import MAX_NESTING, Entity

INCH = 0.0254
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
    for unit in projects[0].UnitsInContext.Units or () if projects[0].UnitsInContext else ():
        try:
            units[unit.UnitType] = si_size(unit)
        except (AttributeError, TypeError, ValueError, ArithmeticError):
            continue  # Money and context-dependent units have no size.
    if not 1e-7 < units.get("LENGTHUNIT", 0) < 1e4:
        raise InputError(f"{name} states no usable length unit for its project, so nothing in it can be measured")
    return units


def map_conversion(ifc: Any, metres: float) -> Floats | None:
    """From world to map coordinates, both in inches. The map's scale is left out: members keep their true size.

    One that holds something other than numbers is as good as none.
    """
    try:
        matrix = _conversion(ifc, metres)
    except (AttributeError, TypeError, ValueError, ArithmeticError):
        return None
    return matrix if matrix is not None and (np.abs(matrix) < 1e10).all() else None


def _conversion(ifc: Any, metres: float) -> Floats | None:
    values: dict[str, Any] = {}
    map_metres = metres
    if ifc.schema == "IFC2X3":
        for pset in ifc.by_type("IfcPropertySet"):
            if (pset[2] or "").lower() == "epset_mapconversion":
                singles = [p for p in pset.HasProperties if p.is_a("IfcPropertySingleValue") and p.NominalValue]
                values = {p.Name: p.NominalValue[0] for p in singles}
    elif conversions := ifc.by_type("IfcMapConversion"):
        values = conversions[0].get_info()
    if not values:
        return None
    if unit := getattr(values.get("TargetCRS"), "MapUnit", None):
        map_metres = si_size(unit)
    elif scale := values.get("Scale"):
        # Without a map unit, the scale tells it: it is the project's unit over the map's, times a grid factor.
        map_metres = min((1, 0.3048, 1e-3, metres), key=lambda size: abs(math.log(abs(scale) * size / metres)))
    angle = math.atan2(values.get("XAxisOrdinate") or 0, values.get("XAxisAbscissa") or 0)
    matrix = np.eye(4)
    matrix[:2, :2] = [[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]]
    matrix[:3, 3] = [(values.get(k) or 0) * map_metres / INCH for k in ("Eastings", "Northings", "OrthogonalHeight")]
    return matrix
