"""Writes a building as IFC. The same building and encoding always give the same bytes."""

from collections import defaultdict
from pathlib import Path

from .building import Building
from .elements import Element, PropertySets
from .encoding import Encoding
from .geometry import Frame
from .naming import names
from .project import Project
from .representations import Representations
from .step import Step, listed, string

_MEMBERS = {"IfcBeam", "IfcColumn", "IfcMember", "IfcPlate"}
_GENERAL_IN_2X3 = {  # It tells these apart only by their types.
    "IfcDuctSegment": "IfcFlowSegment",
    "IfcPipeSegment": "IfcFlowSegment",
    "IfcUnitaryEquipment": "IfcEnergyConversionDevice",
}
_PROXY = "IfcBuildingElementProxy"
_RELATING_FIRST = ("IfcRelAggregates", "IfcRelCoversBldgElements")


def to_step(building: Building, encoding: Encoding | None = None) -> str:
    return _Writer(building, encoding or Encoding()).text()


def write(building: Building, path: str | Path, encoding: Encoding | None = None) -> Path:
    path = Path(path)
    path.write_bytes(to_step(building, encoding).encode("ascii"))
    return path


class _Writer:
    def __init__(self, building: Building, encoding: Encoding) -> None:
        self.building = building
        self.encoding = encoding
        self.step = Step(encoding)
        self.shapes = Representations(self.step)
        self.project = Project(self.step, building.name, self.shapes.context)
        # What is related, by the relationship's class and the relating entity.
        self.related: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        # Types and property sets are shared by all the elements that they fit.
        self.types: dict[str, str] = {}
        self.psets: dict[str, str] = {}
        self.products: dict[str, str] = {}

    def text(self) -> str:
        levels = self._levels()
        for element in self.building.elements.values():
            container, placement, elevation = levels[element.storey]
            relation = "IfcRelAggregates" if element.ifc_class == "IfcSpace" else "IfcRelContainedInSpatialStructure"
            self.related[relation, container].append(self._element(element, placement, elevation))
        for element in self.building.elements.values():
            if element.covers and (host := self.products.get(element.covers)):
                self.related["IfcRelCoversBldgElements", host].append(self.products[element.key])
        for (relation, one), many in self.related.items():
            pair = (one, listed(many)) if relation in _RELATING_FIRST else (listed(many), one)
            self.project.relate(relation, *pair)
        return self.step.text(self.building.name)

    def _levels(self) -> dict[str | None, tuple[str, str, float]]:
        """The container, its placement and its elevation, by storey name."""
        step = self.step

        def place(entity: str, name: str, parent: str, within: str, frame: Frame, rest: str) -> tuple[str, str]:
            placement = step.add("IfcLocalPlacement", within, step.axes(frame))
            found = self.project.rooted(entity, None, string(name), "$,$", placement, "$,$,.ELEMENT.", rest)
            self.related["IfcRelAggregates", parent].append(found)
            return found, placement

        site = place("IfcSite", "Site", self.project.reference, "$", self.encoding.site, "$,$,$,$,$")
        whole = place("IfcBuilding", self.building.name, *site, Frame(), "$,$,$")
        levels: dict[str | None, tuple[str, str, float]] = {None: (*whole, 0.0)}
        for name, z in self.building.storeys.items():
            if self.encoding.storeys:
                levels[name] = (*place("IfcBuildingStorey", name, *whole, Frame((0, 0, z)), step.length(z)), z)
            else:
                levels[name] = levels[None]
        return levels

    def _placement(self, frame: Frame, within: str, elevation: float) -> str:
        (a, b, c), x, z = frame
        if self.encoding.mirrored:  # The mapped item reverses x again, which leaves this frame right-handed.
            a, x, z = -a, (x[0], -x[1], -x[2]), (-z[0], z[1], z[2])
        return self.step.add("IfcLocalPlacement", within, self.step.axes(Frame((a, b, c - elevation), x, z)))

    def _element(self, element: Element, within: str, elevation: float) -> str:
        placement = self._placement(element.frame, within, elevation)
        if element.axes:
            drawn = *self.shapes.grid(element.axes), "$", *self.step.since_ifc4(".RECTANGULAR.")
            return self.project.rooted("IfcGrid", element.key, string(element.name), "$,$", placement, *drawn)
        pieces = _pieces(element) if self.encoding.assemblies else []
        product = self.products[element.key] = self._product(element, placement, assembled=bool(pieces))
        parts = [self._element(piece, placement, 0.0) for piece in pieces]
        parts += [self._element(part, within, elevation) for part in element.parts]
        if parts:
            self.related["IfcRelAggregates", product] = parts
        for opening in element.openings:
            self.project.relate("IfcRelVoidsElement", product, self._element(opening, within, elevation))
        return product

    def _product(self, element: Element, placement: str, assembled: bool) -> str:
        step = self.step
        entity, predefined = element.ifc_class, element.predefined_type
        if assembled:
            entity, predefined = "IfcElementAssembly", None
        elif self.encoding.proxies and entity in _MEMBERS:
            entity, predefined = _PROXY, None
        if self.encoding.naming == "none" and entity in _MEMBERS:
            predefined = None
        kind = f".{predefined or 'NOTDEFINED'}."
        name, description, object_type, type_name, reference = names(element, self.encoding.naming)
        if entity == _PROXY:
            name = name or ""  # The schema requires one.

        written = entity
        if entity == "IfcSpace":
            rest: tuple[str, ...] = (string(name), ".ELEMENT.,.INTERNAL.,$")
        elif entity == "IfcElementAssembly":
            rest = ("$,.NOTDEFINED.", kind)
        elif entity == "IfcStairFlight":  # Its risers and treads are not counted.
            rest = ("$,$,$,$,$", *step.since_ifc4(kind))
        elif step.modern or entity in ("IfcSlab", "IfcCovering"):
            rest = ("$", kind)
        else:
            rest = ("$,$",) if entity == _PROXY else ("$",)
            if entity in _GENERAL_IN_2X3:
                written, type_name = _GENERAL_IN_2X3[entity], type_name or name or entity[3:]
        shape = self.shapes.product(None if assembled else element.shape)
        labels = map(string, (name, description, object_type))
        product = self.project.rooted(written, element.key, *labels, placement, shape, *rest)

        psets = dict(element.psets)
        if reference and entity != "IfcElementAssembly":
            common = f"Pset_{entity[3:]}Common"
            psets[common] = {"Reference": reference, **psets.get(common, {})}
        if entity == "IfcElementAssembly" and not step.modern:  # It has no type to hold them.
            psets = {n: {**element.type_psets.get(n, {}), **psets.get(n, {})} for n in {**element.type_psets, **psets}}
        elif type_name or element.type_psets:
            self._assign_type(product, entity, type_name or "Type", kind, element.type_psets)
        self._assign_properties(product, psets)
        if not assembled:
            self._assign_material(product, element)
        return product

    def _assign_type(self, product: str, entity: str, name: str, kind: str, psets: PropertySets) -> None:
        key = repr((entity, name, kind, psets))
        if key not in self.types:
            sets = listed(self.project.property_sets(psets)) if psets else "$"
            self.types[key] = self.project.rooted(f"{entity}Type", None, string(name), "$,$", sets, "$,$,$", kind)
        self.related["IfcRelDefinesByType", self.types[key]].append(product)

    def _assign_properties(self, product: str, psets: PropertySets) -> None:
        for name, values in psets.items():
            key = repr((name, values))
            if key not in self.psets:
                (self.psets[key],) = self.project.property_sets({name: values})
            self.related["IfcRelDefinesByProperties", self.psets[key]].append(product)

    def _assign_material(self, product: str, element: Element) -> None:
        step = self.step

        def material(name: str) -> str:
            return step.shared("IfcMaterial", string(name), *step.since_ifc4("$,$"))

        if element.layers:
            layers = listed(
                step.add("IfcMaterialLayer", material(name), step.length(thickness), "$", *step.since_ifc4("$,$,$,$"))
                for name, thickness in element.layers
            )
            layer_set = step.add("IfcMaterialLayerSet", layers, "$", *step.since_ifc4("$"))
            self.related["IfcRelAssociatesMaterial", layer_set].append(product)
        elif element.material:
            self.related["IfcRelAssociatesMaterial", material(element.material)].append(product)


def _pieces(element: Element) -> list[Element]:
    """A joist's angles, rods and plates as elements in its own frame."""
    return [
        Element(
            f"{element.key}/{i}",
            "IfcPlate" if name.endswith("plate") else "IfcMember",
            shape=shape,
            name=name,
            family="Part",
            material=element.material,
        )
        for i, (name, shape) in enumerate(element.shape.parts if element.shape else ())
    ]
