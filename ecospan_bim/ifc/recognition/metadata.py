"""What a file says of each element in words: names, type, storey, materials and properties."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ...errors import InputError
from ...model.element import Element
from ...settings import Sourced
from ..open_file import MAX_NESTING, Entity, OpenModel
from ..units import INCH
from .input_set import OF_ONE_ELEMENT, agreed
from .property_sets import NAMING, SetReader, why_absent

_MAX_NAME = 500
"""Characters of a name that are kept and searched."""
_MAX_LAYER = 1000.0
"""Inches. A thicker layer is taken to have no stated thickness."""


def _names(*values: Any) -> list[str]:
    return [value[:_MAX_NAME] for value in values if value and isinstance(value, str)]


def _texts(*values: Any) -> list[str]:
    return [value for value in values if value and isinstance(value, str)]


def property_sets(relation: Entity) -> Sequence[Entity]:
    """The sets that an IfcRelDefinesByProperties assigns. IFC4 lets one relation give several."""
    given = relation[5]
    if given is None:
        return ()
    if isinstance(given, tuple):
        return given
    return (given,) if given.id() else given[0]


def _assigned(ifc: Any, relationship: str) -> dict[int, Entity]:
    """What a class of relationship assigns to each entity, such as its type, by the entity's id."""
    table = {}
    for relation in ifc.by_type(relationship):
        if (target := relation[5]) is not None:
            table.update({entity.id(): target for entity in relation[4] or ()})
    return table


def _openings(ifc: Any) -> dict[int, list[Entity]]:
    table = defaultdict(list)
    for relation in ifc.by_type("IfcRelVoidsElement"):
        host, opening = relation[4], relation[5]
        if host is not None and opening is not None:
            table[host.id()].append(opening)
    return table


def _sets_by_element(ifc: Any) -> dict[int, list[Entity]]:
    table: dict[int, list[Entity]] = defaultdict(list)
    for relation in ifc.by_type("IfcRelDefinesByProperties"):
        if sets := property_sets(relation):
            for entity in relation[4] or ():
                table[entity.id()] += sets
    return table


def _groups(ifc: Any) -> dict[int, list[Entity]]:
    """The zones, systems and groups that each entity is in."""
    table = defaultdict(list)
    for relation in ifc.by_type("IfcRelAssignsToGroup"):
        for entity in (relation[4] or ()) if relation[6] is not None else ():
            table[entity.id()].append(relation[6])
    return table


class _Shared(NamedTuple):
    """What follows from a type, a material and some property sets, which many elements have in common."""

    type_names: list[str]
    properties: dict[str, Any]
    property_names: list[str]
    layers: tuple[tuple[str, float], ...]
    material_names: list[str]
    inputs: dict[str, Sourced]
    faults: tuple[str, ...]
    absent: str


class Metadata:
    """Reads each relationship of a file once, rather than following inverses from every element."""

    def __init__(self, model: OpenModel, index: int, units: dict[str, float]) -> None:
        ifc = model.ifc
        self._name, self._index, self._units = model.file.name, index, units
        self._reader = SetReader(model, units)
        self._project = ifc.by_type("IfcProject")[0]
        self._wholes: dict[int, Entity] = {}
        self._buildings: dict[int, Element] = {}
        self._types = _assigned(ifc, "IfcRelDefinesByType")
        self._materials = _assigned(ifc, "IfcRelAssociatesMaterial")
        self._parents = _assigned(ifc, "IfcRelContainedInSpatialStructure")
        self._sets = _sets_by_element(ifc)
        self.described = self._sets.keys()
        """The ids of what has property sets."""
        self._groups = _groups(ifc)
        self.children: dict[int, list[Entity]] = defaultdict(list)
        self.openings = _openings(ifc)
        self._read_layers: dict[int, tuple[tuple[str, float], ...]] = {}
        self._read_profiles: dict[int, list[str]] = {}
        self._by_element: dict[int, _Shared] = {}
        self._by_sources: dict[tuple[int | None, ...], _Shared] = {}
        self._covered = {
            covering.id(): relation[4]
            for relation in ifc.by_type("IfcRelCoversBldgElements")
            for covering in relation[5] or ()
        }
        self._storeys: dict[int, str] = {}
        self._read_aggregates(ifc.by_type("IfcRelAggregates"))
        self._read_nests(ifc.by_type("IfcRelNests"))

    def _read_aggregates(self, relations: Sequence[Entity]) -> None:
        wholes = []
        for relation in relations:
            if (whole := relation[4]) is not None:
                parts = relation[5] or ()
                self.children[whole.id()] += parts
                self._parents.update({part.id(): whole for part in parts})
                self._wholes.update({part.id(): whole for part in parts if whole.is_a("IfcElement")})
                wholes.append(whole)
        for whole in wholes:
            self.storey(whole)  # Refuses a file whose aggregation loops, before anything follows the loop.

    def _read_nests(self, relations: Sequence[Entity]) -> None:
        """Nested elements are parts too, unless they are already parts of something. Ports are not."""
        for relation in relations:
            if (whole := relation[4]) is None or not whole.is_a("IfcElement"):
                continue
            for part in relation[5] or ():
                if part.is_a("IfcElement") and part.id() not in self._wholes and part != whole:
                    self.children[whole.id()].append(part)
                    self._wholes[part.id()] = whole
                    if part.id() not in self._parents:
                        self._parents[part.id()] = whole
                        self._storeys.pop(part.id(), None)

    def _above(self, entity: Entity, links: Mapping[int, Entity]) -> list[Entity]:
        """The entity, what holds it, what holds that, and so on."""
        chain = [entity]
        while (above := links.get(chain[-1].id())) is not None:
            if len(chain) > MAX_NESTING:
                raise InputError(f"{self._name}: the aggregation of #{entity.id()} loops")
            chain.append(above)
        return chain

    def wholes(self, entity: Entity) -> list[Entity]:
        """The assemblies that it is part of, the nearest first."""
        return self._above(entity, self._wholes)[1:]

    def absent(self, entity: Entity) -> str:
        """Why it is no part of the finished building, if it is not. It goes with its whole, its duct or its parts."""
        covered = self.covered(entity)
        for one in self._above(entity, self._wholes) + ([covered] if covered else []):
            if why := self._shared(one).absent:
                return why
        if entity.id() not in self.children or not entity.is_a("IfcElement") or entity[6] is not None:
            return ""
        return min(
            (self._shared(part).absent for part in self.children[entity.id()] if part.is_a("IfcElement")), default=""
        )

    def goes_with_its_whole(self, entity: Entity) -> bool:
        return entity.id() in self._wholes and bool(self.absent(self._wholes[entity.id()]))

    def storey(self, entity: Entity, depth: int = 0) -> str:
        key = entity.id()
        if depth > MAX_NESTING:
            raise InputError(f"{self._name}: the aggregation of #{key} loops, or nests more than {MAX_NESTING} deep")
        if key not in self._storeys:
            above = self.storey(self._parents[key], depth + 1) if key in self._parents else ""
            self._storeys[key] = str(entity[2] or "") if entity.is_a() == "IfcBuildingStorey" else above
        return self._storeys[key]

    def parent(self, entity: Entity) -> Entity | None:
        return self._parents.get(entity.id())

    def covered(self, covering: Entity) -> Entity | None:
        return self._covered.get(covering.id())

    def classes(self, entity: Entity) -> str:
        """Its IFC class and its type's. In IFC2X3 only the type tells a duct from a pipe."""
        kind = self._types.get(entity.id())
        return f"{entity.is_a()} {kind.is_a() if kind else ''}"

    def leaves(self, entity: Entity, depth: int = 0) -> Iterator[Entity]:
        """The parts of an assembly, at any depth."""
        if depth > MAX_NESTING:
            raise InputError(f"{self._name}: the aggregation of #{entity.id()} loops")
        for child in self.children.get(entity.id(), ()):
            yield child
            yield from self.leaves(child, depth + 1)

    def names(self, entity: Entity, items: Sequence[Entity] = ()) -> list[str]:
        """Its own names, its type's and its profile's."""
        name, description, object_type = entity[2], entity[3], entity[4]
        names = _names(name, object_type, description) + self._shared(entity).type_names
        if len(items) == 1:
            names += self._profile_names(items[0])
        return list(dict.fromkeys(names))

    def _profile_names(self, item: Entity) -> list[str]:
        if (key := item.id()) not in self._read_profiles:
            try:
                self._read_profiles[key] = _names(item[0][1]) if item.is_a() == "IfcExtrudedAreaSolid" else []
            except (TypeError, IndexError, RuntimeError):  # Meshing will say what is wrong with it.
                return []
        return self._read_profiles[key]

    def other_names(self, entity: Entity) -> list[str]:
        """Names in properties, the tag and the material. These are often mere piece marks."""
        shared = self._shared(entity)
        return shared.property_names + _names(entity[7]) + shared.material_names

    def properties(self, entity: Entity) -> Mapping[str, Any]:
        """The few properties that name a member or hint at its role, by their plain names."""
        return self._shared(entity).properties

    def layers(self, entity: Entity) -> tuple[tuple[str, float], ...]:
        """Its materials, each with its thickness in inches, or 0 where it is not a layer."""
        return self._shared(entity).layers

    def _shared(self, entity: Entity) -> _Shared:
        if (shared := self._by_element.get(key := entity.id())) is None:
            kind, material, sets = self._types.get(key), self._materials.get(key), self._sets.get(key, [])
            sources = tuple([None if source is None else source.id() for source in (kind, material, *sets)])
            if sources not in self._by_sources:
                self._by_sources[sources] = self._read(kind, material, sets)
            shared = self._by_element[key] = self._by_sources[sources]
        return shared

    def _read(self, kind: Entity | None, material: Entity | None, sets: Sequence[Entity]) -> _Shared:
        """An element's own sets and material override its type's."""
        type_names: list[str] = []
        of_type: Sequence[Entity] = ()
        if kind:
            type_names, of_type = _names(kind[2], kind[3]), kind[5] or ()
            material = material or self._materials.get(kind.id())
        properties, inputs, faults = self._reader.read(of_type, sets)
        named = _names(*(value for name, value in properties.items() if name in NAMING))
        layers = self._material(material) if material else ()
        materials = _names(*(name for name, _ in layers))
        return _Shared(type_names, properties, named, layers, materials, inputs, tuple(faults), why_absent(properties))

    def _material(self, material: Entity) -> tuple[tuple[str, float], ...]:
        if material.id() not in self._read_layers:
            try:
                self._read_layers[material.id()] = tuple(self._layers(material))
            except (AttributeError, TypeError, IndexError, RecursionError):
                self._read_layers[material.id()] = ()
        return self._read_layers[material.id()]

    def _layers(self, material: Entity) -> Iterator[tuple[str, float]]:
        match material and material.is_a():
            case "IfcMaterial":
                yield " ".join(_texts(material[0], getattr(material, "Category", None))), 0.0
            case "IfcMaterialLayer" | "IfcMaterialLayerWithOffsets":
                yield self._layer(material)
            case "IfcMaterialLayerSetUsage" | "IfcMaterialProfileSetUsage":
                yield from self._layers(material[0])
            case "IfcMaterialLayerSet" | "IfcMaterialList":
                for part in material[0]:
                    yield from self._layers(part)
            case "IfcMaterialConstituentSet" | "IfcMaterialProfileSet":
                for part in material[2] or ():
                    yield from self._layers(part[2])
                    if part.is_a("IfcMaterialProfile"):
                        yield from ((name, 0.0) for name in _texts(part[3][1]))

    def _layer(self, layer: Entity) -> tuple[str, float]:
        names = _texts(getattr(layer, "Name", None), *(name for name, _ in self._layers(layer[0])))
        inches = layer[1] * self._units["LENGTHUNIT"] / INCH
        return " ".join(dict.fromkeys(names)), inches if 0 < inches < _MAX_LAYER else 0.0

    def element(self, entity: Entity, labels: Sequence[str]) -> Element:
        inputs, faults = self._inputs(entity)
        name = str(entity[2] or (labels[0] if labels else entity.is_a()))
        guid = str(entity[0] or f"#{entity.id()}")
        storey = self.storey(parent, 1) if (parent := self.parent(entity)) else ""
        building = self._building(parent or self._project)
        return Element(guid, name, storey, self._index, entity.id(), tuple(labels), inputs, faults, building)

    def _inputs(self, entity: Entity) -> tuple[Mapping[str, Sourced], tuple[str, ...]]:
        """Its own, and then those of the assemblies that it is part of, and then those of its zones and groups."""
        own, chain = self._shared(entity), self._above(entity, self._wholes)
        inputs, faults = own.inputs, own.faults
        outer = [(whole.inputs, list(whole.faults)) for whole in map(self._shared, chain[1:])]
        if groups := [self._shared(group) for one in chain for group in self._groups.get(one.id(), ())]:
            outer.append(agreed((group.inputs, group.faults) for group in groups))
        for given, refused in outer:
            inputs = {name: one for name, one in given.items() if name not in OF_ONE_ELEMENT} | inputs
            faults = tuple(dict.fromkeys((*faults, *refused)))
        return inputs, faults

    def place(self, entity: Entity) -> Element:
        """A storey, as the holder of inputs for what is on it."""
        return self._holder([entity], self._building(entity))

    def _building(self, container: Entity) -> Element:
        """The building that holds something, with its site's and its project's inputs after its own."""
        if container.id() not in self._buildings:
            chain = self._above(container, self._parents)
            chain = [one for one in chain if one.is_a() in ("IfcBuilding", "IfcSite")] + [self._project]
            if chain[0].id() not in self._buildings:
                self._buildings[chain[0].id()] = self._holder(chain, None)
            self._buildings[container.id()] = self._buildings[chain[0].id()]
        return self._buildings[container.id()]

    def _holder(self, chain: Sequence[Entity], building: Element | None) -> Element:
        inputs: dict[str, Sourced] = {}
        faults: list[str] = []
        for entity in reversed(chain):
            shared, kind = self._shared(entity), entity.is_a().removeprefix("IfcBuilding").removeprefix("Ifc")
            where = f"the {kind.lower() or 'building'}"
            faults += [f"on {where}, {fault}" for fault in shared.faults]
            for name, one in shared.inputs.items():
                if name in OF_ONE_ELEMENT:
                    faults.append(f"{one.source.removeprefix('property ')} belongs on an element, not on {where}")
                else:
                    inputs[name] = Sourced(one.value, f"{one.source} of {where}")
        first = chain[0]
        guid, name = str(first[0] or f"#{first.id()}"), str(first[2] or first.is_a())
        return Element(guid, name, "", self._index, first.id(), (), inputs, tuple(faults), building)
