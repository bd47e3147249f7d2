"""Respelling a sample's IFC as an exporter might have, with ifcopenshell."""

import ifcopenshell
import ifcopenshell.guid
from building import FACE, Checked, bay, lay

import ecospan_bim
from ifc_samples import Standard, guid, to_step


def floor(**details):
    """Four sound joists that carry 48 in each, designated for a live load of 220 plf."""
    return lay(bay(4.5), Standard(FACE), name="16E448/220/60", **details)


class Export:
    def __init__(self, building, encoding=None):
        self.building, self.ifc = building, ifcopenshell.file.from_string(to_step(building, encoding))

    def __getitem__(self, key):
        return self.ifc.by_type(key)[0] if key.startswith("Ifc") else self.ifc.by_guid(guid(key))

    def add(self, kind, **attributes):
        return self.ifc.create_entity(kind, GlobalId=ifcopenshell.guid.new(), **attributes)

    def single(self, name, value, kind="IfcReal", unit=None):
        return self.ifc.createIfcPropertySingleValue(name, None, self.ifc.create_entity(kind, value), unit)

    def several(self, name, values, kind="IfcReal", holder="IfcPropertyListValue"):
        return self.ifc.create_entity(holder, name, None, [self.ifc.create_entity(kind, one) for one in values])

    def give(self, holders, *properties, title="Ecospan_Input"):
        pset = self.add("IfcPropertySet", Name=title, HasProperties=properties)
        self.add("IfcRelDefinesByProperties", RelatedObjects=holders, RelatingPropertyDefinition=pset)

    def parts(self, key):
        return list(self[key].IsDecomposedBy[0].RelatedObjects)

    def aggregate(self, whole, parts):
        self.add("IfcRelAggregates", RelatingObject=whole, RelatedObjects=parts)

    def hollow(self, key, *layers):
        """Moves an element's solid into a part, and gives it some other elements as further parts."""
        whole = self[key]
        part = self.add("IfcBuildingElementPart", Name="Layer", ObjectPlacement=whole.ObjectPlacement)
        part.Representation, whole.Representation = whole.Representation, None
        self.aggregate(whole, [part, *layers])
        for voids in whole.HasOpenings:
            voids.RelatingBuildingElement = part
        return part

    def check(self, folder, settings=None):
        self.ifc.write(str(path := folder / "model.ifc"))
        self.results = ecospan_bim.check(path, settings=settings, fixes=False)
        return Checked(self.results.to_json(), [self.building])
