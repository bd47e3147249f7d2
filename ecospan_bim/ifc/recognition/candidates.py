"""The elements of one file that might be members, with their words and, on demand, their solids."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any

from ...calc.sections.steel import Hss, WideFlange, find_rolled
from ...model import words
from ...model.element import Element
from ...model.shapes.solid import Body, Shapes
from ...settings import Settings
from ..geometry.bodies import Bodies, GeometryError
from ..geometry.cutters import CUT_GROUPS, cutters_of
from ..open_file import Entity, OpenModel
from ..units import project_units
from .input_set import agreed
from .metadata import Metadata

_GROUPS = {
    "IfcBeam": "beam",
    "IfcMember": "member",
    "IfcColumn": "column",
    "IfcBuildingElementProxy": "proxy",
    "IfcBuildingElementPart": "proxy",
    "IfcElementAssembly": "assembly",
    "IfcPlate": "plate",
    "IfcDiscreteAccessory": "plate",
    "IfcFooting": "footing",
    "IfcWall": "wall",
    "IfcSlab": "slab",
    "IfcRoof": "roof",
    "IfcFlowSegment": "service",
    "IfcFlowFitting": "service",
    "IfcCovering": "covering",
    "IfcFeatureElement": "feature",
}
_TOUCHING = 0.05
"""Inches. Openings that are no further apart in height are one."""


class SourceFile:
    """One open file, and the readers that its elements share."""

    def __init__(self, model: OpenModel, index: int, shapes: Shapes, settings: Settings) -> None:
        self.model, self.settings, self.shapes = model, settings, shapes
        self.units = project_units(model.ifc, model.file.name)
        self.metadata = Metadata(model, index, self.units)
        self.bodies = Bodies(model, self.units["LENGTHUNIT"], shapes)
        self.damaged = self._damaged_elements()
        self.lost_openings: list[tuple[Entity, str, Body]] = []
        """Each with why it cannot be read, and the solid that it should cut."""
        self.set_aside: Counter[str] = Counter()
        """The elements that are no part of the finished building, by why."""
        self.candidates = {candidate.entity.id(): candidate for candidate in self._candidates()}

    def body(self, entity: Entity) -> Body | None:
        if entity.id() in self.damaged:
            raise GeometryError("it refers to entities that are missing from the file, or that hold no number")
        return self.bodies.body(entity)

    def _candidates(self) -> Iterator["Candidate"]:
        groups: dict[str, str] = {}
        for entity in sorted(self.model.ifc.by_type("IfcElement"), key=lambda e: (str(e[0]), e.id())):
            if (name := entity.is_a()) not in groups:
                groups[name] = next((group for kind, group in _GROUPS.items() if entity.is_a(kind)), "other")
            if groups[name] == "feature":
                continue
            if not (why := self.metadata.absent(entity)):
                yield Candidate(self, entity, groups[name])
            elif not self.metadata.goes_with_its_whole(entity):
                self.set_aside[why] += 1

    def _damaged_elements(self) -> set[int]:
        """The elements whose geometry lost a part, which the parser drops without a trace."""
        ifc, seen, waiting, found = self.model.ifc, set(), list(self.model.damaged), set()
        while waiting:
            if (key := waiting.pop()) in seen:
                continue
            seen.add(key)
            try:
                entity = ifc.by_id(key)
            except RuntimeError:
                continue
            if entity.is_a("IfcProduct"):
                reached_from_geometry = key not in self.model.damaged
                if reached_from_geometry or entity[5] is None or entity[6] is None:
                    found.add(key)
            elif not any(map(entity.is_a, ("IfcRoot", "IfcRepresentationContext", "IfcOwnerHistory"))):
                waiting += [user.id() for user in ifc.get_inverse(entity)]
        return found


class Candidate:
    """An element, read no further than recognising it needs. `taken` marks one that is part of a member."""

    def __init__(self, source: SourceFile, entity: Entity, group: str) -> None:
        self.source, self.entity, self.group = source, entity, group
        self.taken = False
        self.absorbed: list[Candidate] = []
        try:
            items = source.bodies.items(entity) if group in ("beam", "member", "column", "proxy") else ()
        except GeometryError:
            items = ()
        names = source.metadata.names(entity, items)
        others = [name for name in dict.fromkeys(source.metadata.other_names(entity)) if name not in names]
        self.names = words.without_numbers(names)
        self.labels = self.names + words.without_numbers(others)
        """Every name, the more trustworthy first."""
        self.rolled: tuple[WideFlange | Hss, str] | None = words.first(find_rolled, self.names)
        """The rolled section in its own names."""
        self.element: Element = source.metadata.element(entity, names if self.rolled else names + others)
        if source.settings.scopes:
            self._take_weight_from_settings()
        self.role = self._role()
        """What the user says that it is."""

    def _take_weight_from_settings(self) -> None:
        element, key = self.element, "loads.weight"
        tables = self.source.settings.layers("elements", (element.guid, *element.labels))
        if given := next((table[key] for table in tables if key in table), None):
            self.element = replace(element, inputs={key: given, **element.inputs})

    def _role(self) -> str | None:
        element = self.element
        if "role" in element.inputs:
            return element.inputs["role"].value
        settings = self.source.settings
        return settings.role((element.guid, *element.labels)) if settings.roles else None

    @property
    def layers(self) -> tuple[tuple[str, float], ...]:
        return self.source.metadata.layers(self.entity)

    @cached_property
    def parts(self) -> list["Candidate"]:
        known = self.source.candidates
        return [known[leaf.id()] for leaf in self.source.metadata.leaves(self.entity) if leaf.id() in known]

    @cached_property
    def body(self) -> Body | None:
        """Its own solid. That of framing has its openings cut out, while a wall or a slab lists them."""
        body = self.source.body(self.entity)
        return self.cut() if body and self.cutters else body

    @cached_property
    def cutters(self) -> list[Entity]:
        """The opening elements that are cut out of it: its own, and those of the framing that it is part of."""
        return (
            cutters_of(self.entity, self.source.metadata.openings, self.source.bodies)
            if self.group in CUT_GROUPS
            else []
        )

    def cut(self) -> Body | None:
        if any(opening.id() in self.source.damaged for opening in self.cutters):
            raise GeometryError("an opening that cuts it refers to entities that are missing, or that hold no number")
        return self.source.bodies.cut(self.entity, self.cutters)

    @property
    def is_layer(self) -> bool:
        """Whether it is of the class that exporters give to one material of a wall, slab or duct."""
        return bool(self.entity.is_a() == "IfcBuildingElementPart")

    def absorb(self, parts: Sequence["Candidate"]) -> None:
        """Makes these parts no members of their own. What they state holds for the whole, if they all agree."""
        self.absorbed += parts
        stated = [(self.element.inputs, self.element.bad_inputs)]
        for part in parts:
            part.taken = True
            given = {name: one for name, one in part.element.inputs.items() if name not in ("role", "loads.weight")}
            stated.append((given, part.element.bad_inputs))
        if any(inputs or faults for inputs, faults in stated[1:]):
            inputs, faults = agreed(stated)
            self.element = replace(self.element, inputs=inputs | dict(self.element.inputs), bad_inputs=tuple(faults))

    def hint(self, name: str) -> Any:
        """A property of its own, or else of the first of its absorbed parts that has it."""
        values = (self.source.metadata.properties(one.entity).get(name) for one in (self, *self.absorbed))
        return next((value for value in values if value is not None), None)

    @property
    def is_made_of_parts(self) -> bool:
        """Whether it has parts, and no solid of its own."""
        return bool(self.parts) and self.body is None

    @property
    def readable_body(self) -> Body | None:
        try:
            return self.body
        except GeometryError:
            return None

    @cached_property
    def rough(self) -> Body | None:
        """The uncut solid of framing whose only costly cuts are bolt holes. None for any other."""
        bodies = self.source.bodies
        if self.group in CUT_GROUPS and self.entity.id() not in self.source.damaged:
            with suppress(GeometryError):
                uncut = bodies.rough(self.entity)
                if (uncut or self.cutters) and bodies.is_only_drilled(self.entity, self.cutters):
                    return uncut or bodies.body(self.entity)
        return None

    def whole(self, *groups: str) -> Body | None:
        """Its own solid, or else its parts joined: those of the given groups, or all."""
        if self.body is not None:
            return self.body
        parts = [part.body for part in self.parts if (not groups or part.group in groups) and part.body]
        parts.sort(key=lambda body: -body.shape.size[0])
        return self.source.bodies.joined(parts) if parts else None

    def _through(self, stack: list[Body]) -> Iterator[Body]:
        """Openings of one outline, with those that touch or overlap in height joined."""
        runs: list[list[Body]] = []
        for body in sorted(stack, key=lambda body: (round(body.bottom, 1), -body.top)):
            if not runs or body.bottom > runs[-1][-1].top + _TOUCHING:
                runs.append([body])
            elif body.top > runs[-1][-1].top + _TOUCHING:
                runs[-1].append(body)
        return (self.source.bodies.joined(run) if len(run) > 1 else run[0] for run in runs)

    @property
    def _voids(self) -> list[Entity]:
        return self.source.metadata.openings.get(self.entity.id(), [])

    def cut_whole(self) -> Body | None:
        """Its own solid, or else its layers joined, with the openings cut out."""
        bodies = self.source.bodies
        if self.body is not None:
            return bodies.cut(self.entity, self._voids)
        layers = [
            body
            for part in self.absorbed
            if part.body and (body := bodies.cut(part.entity, [*self._voids, *part._voids]))
        ]
        return bodies.joined(layers) if layers else None

    def openings(self, host: Body) -> tuple[Body, ...]:
        """Its own and its layers'. Those of several layers that lie one over another are one opening."""
        stacks: dict[tuple[float, ...], list[Body]] = {}
        for body in (body for layer in self.absorbed for body in layer.openings(host)):
            stacks.setdefault(tuple(round(body.box[i], 1) for i in (0, 1, 3, 4)), []).append(body)
        found = [body for stack in stacks.values() for body in self._through(stack)]
        for entity in self.source.metadata.openings.get(self.entity.id(), ()):
            try:
                if (void := self.source.body(entity)) is None:
                    raise GeometryError("it has no solid")
                found.append(void)
            except GeometryError as error:
                self.source.lost_openings.append((entity, str(error), host))
        return tuple(found)
