"""Writes what every file starts with: its owner, units, project and place on the map."""

from .elements import PropertySets, Value, guid
from .geometry import heading
from .step import Step, listed, real, string


class Project:
    """The project, and the means to add rooted entities and property sets to it."""

    def __init__(self, step: Step, name: str, context: str) -> None:
        self.step = step
        self._name = name
        self._owner = "$" if step.modern else self._owner_history()
        self._count = 0
        self.reference = self.rooted("IfcProject", None, string(name), "$,$,$,$", f"({context})", self._units())
        self._georeference(context)

    def rooted(self, entity: str, key: str | None, *attributes: str) -> str:
        """Adds an entity that has a GlobalId. Without a key it is given the next one."""
        if key is None:
            self._count += 1
            key = f"{self._name}/{entity}/{self._count}"
        return self.step.add(entity, f"'{guid(key)}'", self._owner, *attributes)

    def relate(self, entity: str, first: str, second: str) -> None:
        self.rooted(entity, None, "$,$", first, second)

    def property_sets(self, psets: PropertySets) -> list[str]:
        return [
            self.rooted("IfcPropertySet", None, string(name), "$", listed(self._property(*p) for p in values.items()))
            for name, values in psets.items()
        ]

    def _property(self, name: str, value: Value) -> str:
        if isinstance(value, bool):
            typed = f"IFCBOOLEAN({'.T.' if value else '.F.'})"
        else:
            typed = f"IFCLABEL({string(value)})" if isinstance(value, str) else f"IFCREAL({real(value)})"
        return self.step.add("IfcPropertySingleValue", string(name), "$", typed, "$")

    def _owner_history(self) -> str:
        step = self.step
        organisation = step.add("IfcOrganization", "$,'ifc_samples',$,$,$")
        user = step.add("IfcPersonAndOrganization", step.add("IfcPerson", "$,'Unknown',$,$,$,$,$,$"), organisation, "$")
        application = step.add("IfcApplication", organisation, "'1','ifc_samples','ifc_samples'")
        return step.add("IfcOwnerHistory", user, application, "$,.NOCHANGE.,$,$,$,946684800")

    def _metre(self) -> str:
        return self.step.shared("IfcSIUnit", "*,.LENGTHUNIT.,$,.METRE.")

    def _units(self) -> str:
        step, unit = self.step, self.step.encoding.unit
        if unit in ("in", "ft"):
            name, metres = ("'INCH'", 0.0254) if unit == "in" else ("'FOOT'", 0.3048)
            factor = step.add("IfcMeasureWithUnit", f"IFCLENGTHMEASURE({metres})", self._metre())
            exponents = step.add("IfcDimensionalExponents", "1,0,0,0,0,0,0")
            length = step.add("IfcConversionBasedUnit", exponents, ".LENGTHUNIT.", name, factor)
        else:
            length = self._metre() if unit == "m" else step.add("IfcSIUnit", "*,.LENGTHUNIT.,.MILLI.,.METRE.")
        return step.add("IfcUnitAssignment", listed([length, step.add("IfcSIUnit", "*,.PLANEANGLEUNIT.,$,.RADIAN.")]))

    def _georeference(self, context: str) -> None:
        step, conversion = self.step, self.step.encoding.map_conversion
        if conversion is None:
            return
        east, north, _ = heading(conversion.rotation)
        values = {
            "Eastings": conversion.eastings,
            "Northings": conversion.northings,
            "OrthogonalHeight": conversion.height,
            "XAxisAbscissa": east,
            "XAxisOrdinate": north,
            "Scale": {"in": 0.0254, "ft": 0.3048, "mm": 0.001, "m": 1.0}[step.encoding.unit],
        }
        if step.modern:
            crs = step.add("IfcProjectedCRS", string(conversion.crs), "$,$,$,$,$", self._metre())
            step.add("IfcMapConversion", context, crs, *map(real, values.values()))
            return
        psets: PropertySets = {"ePSet_MapConversion": values, "ePSet_ProjectedCRS": {"Name": conversion.crs}}
        for pset in self.property_sets(psets):
            self.relate("IfcRelDefinesByProperties", f"({self.reference})", pset)
