"""Reading the user's `Ecospan_Input` properties as settings, in the settings' own units."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...errors import InvalidValueError
from ...settings import Key, Sourced
from ...settings.keys import PROPERTIES, plain, suggestion
from ...units import KN, MPA, UNITS
from ..open_file import Entity
from ..units import INCH, si_size

INPUT_SET = "Ecospan_Input"
# Measures that carry a unit: the type of that unit, one SI unit in base units, and the setting units that it suits.
_MEASURES = {
    "IfcLengthMeasure": ("LENGTHUNIT", 1 / INCH, ("in",)),
    "IfcPositiveLengthMeasure": ("LENGTHUNIT", 1 / INCH, ("in",)),
    "IfcNonNegativeLengthMeasure": ("LENGTHUNIT", 1 / INCH, ("in",)),
    "IfcPressureMeasure": ("PRESSUREUNIT", 1e-6 / MPA, ("ksi", "psf")),
    "IfcPlanarForceMeasure": ("PLANARFORCEUNIT", 1e-6 / MPA, ("ksi", "psf")),
    "IfcLinearForceMeasure": ("LINEARFORCEUNIT", INCH * 1e-3 / KN, ("plf",)),
    "IfcMassDensityMeasure": ("MASSDENSITYUNIT", UNITS["pcf"].base / UNITS["pcf"].si, ("pcf",)),
}


def read_inputs(properties: Sequence[Entity], units: Mapping[str, float]) -> tuple[dict[str, Sourced], list[str]]:
    """The usable values by setting name, and why each of the others was refused."""
    inputs, faults = {}, []
    for given in properties:
        name = str(given[0])
        if (key := PROPERTIES.get(plain(name))) is None:
            hint = suggestion(name, [key.property for key in PROPERTIES.values()])
            faults.append(f"{INPUT_SET}.{name} is not a known property{hint}")
            continue
        try:
            if (value := _value(given, key, units)) not in (None, ""):
                label = f"{INPUT_SET}.{key.property}"
                inputs[key.name] = Sourced(key.read(label, value), f"property {label}")
        except InvalidValueError as error:
            faults.append(str(error))
    return inputs, faults


def _only_value(given: Entity, key: Key) -> Entity | None:
    if given.is_a() == "IfcPropertySingleValue":
        return given[2]
    values = given[2] or (None,)
    if given.is_a() != "IfcPropertyEnumeratedValue" or len(values) != 1:
        raise InvalidValueError(f"{INPUT_SET}.{key.property} must hold a single value")
    return values[0]


def _value(given: Entity, key: Key, units: Mapping[str, float]) -> Any:
    """A measure is converted from its own unit, or else from the project's. Any other value is taken as it is."""
    value = _only_value(given, key)
    if value is None:
        return None
    measure = value.is_a()
    if measure not in _MEASURES:
        return value[0]
    unit_type, base, suits = _MEASURES[measure]
    own_unit = given[3] if given.is_a() == "IfcPropertySingleValue" else None
    size = si_size(own_unit) if own_unit else units.get(unit_type)
    if key.unit not in suits or size is None:
        problem = "has no unit in this file" if key.unit in suits else "is the wrong kind of quantity"
        raise InvalidValueError(f"{INPUT_SET}.{key.property} is an {measure}, which {problem}")
    return round(value[0] * size * base / UNITS[key.unit].base, 6)
