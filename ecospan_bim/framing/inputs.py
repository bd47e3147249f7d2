"""The inputs that apply to a member where it stands: its settings, its slab and its floor loads."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any

from ..calc.joists.loads import LIVE
from ..calc.sections.cold_formed import find_cold_formed
from ..calc.slabs.decks import SlabBuild, noncomposite_dead, standard_deck
from ..errors import InvalidValueError
from ..model import words
from ..model.building import Building
from ..model.doubt import DOUBTED, NO_DOUBTS, Doubt, Doubts, faulty_inputs
from ..model.element import Element
from ..model.finishes import LIGHT_FINISH, OCCUPIED_ROOF, PUBLIC_ROOM
from ..model.members import Member
from ..model.slab_words import is_concrete, slab_build
from ..settings import Settings, Sourced
from ..settings.values import Layer
from .joists.spaces import Place, SpaceOver, Spaces, equivalent
from .slabs.floors import Cover

LOADS = ("noncomposite_dead", "construction_live", "composite_dead", "live")
USUAL_TOPPING = 2.5
"""Inches of concrete over the deck where nothing gives the slab's depth, as in the Design Manual's standard slab."""
_CEILING_AND_SERVICES = 5.0
"""Psf. The part of the composite dead load that hangs under the slab."""
_SMALLEST_PUBLIC_ROOM = 150 * 144
"""Square inches. No crowd gathers in a smaller room, such as a dwelling's own lobby."""
_USUAL_SLAB = 3.5
"""Inches from the deck's underside to the floor's level, by which a floor's storey is looked for."""
_NEAR_STOREY = 30.0
"""Inches. The settings of a storey this near to a floor's level hold for that floor."""
_SAME_STOREY = 1.0
"""Inches. Storeys this near to each other, as in several files, are one."""
_USUAL_STUD_SPACING = Sourced(24.0, "default")
"""Inches. The widest that the LDM Guide allows."""
_ALL_OF_IT = 0.995
"""A space that covers this share of a joist's floor covers all of it."""

EndShares = tuple[tuple[float, ...], ...]
"""For each end of a joist, what the reaction of each of its uniform `LOADS` is multiplied by."""


@dataclass(frozen=True, eq=False)
class MemberInputs:
    """Members that stand in like places share one. `modelled` holds what the slab's names and solid say."""

    settings: Settings
    layers: tuple[Layer, ...]
    modelled: Mapping[str, Sourced]
    roof: bool = False
    element_layers: int = 0
    """How many of the layers belong to elements, and so come before a space's."""
    blend: Mapping[str, Sourced] | None = None
    """The loads of a joist that lies under several spaces."""
    doubts: Doubts = NO_DOUBTS
    """One for each element whose properties would count here, but cannot be used."""
    concrete_roof: bool = False
    """A `roof` is a light one. This has a slab, with roofing on it."""
    overlays: tuple[tuple[str, float, float], ...] = ()
    """The kind of each thing that lies on the slab here, its weight in psf, and its `Overlay.live`."""
    _values: dict[str, Any] = field(default_factory=dict, init=False, repr=False)

    def find(self, key: str, model: Sourced | None = None) -> Sourced:
        return self.settings.find(key, self.layers, model or self.modelled.get(key))

    def is_general(self, key: str) -> bool:
        """Whether its value is set for the project or a storey, and not for this member in particular."""
        return self.find(key).given and not any(key in layer for layer in self.layers[: self.element_layers])

    def __getitem__(self, key: str) -> Any:
        if key not in self._values:
            self._values[key] = self.find(key).value
        return self._values[key]

    @cached_property
    def _slab(self) -> tuple[SlabBuild, str]:
        deck = self["slab.deck"] or standard_deck()
        depth = self["slab.depth"] or deck.depth + USUAL_TOPPING
        try:
            return SlabBuild(deck=deck, depth=depth, fc=self["slab.fc"], unit_weight=self["slab.unit_weight"]), ""
        except InvalidValueError as error:
            return SlabBuild(), f"The slab cannot be used: {error}."

    @property
    def slab(self) -> SlabBuild:
        return self._slab[0]

    @property
    def slab_fault(self) -> str:
        """Why the standard slab stands in for the one that was given, if it does."""
        return self._slab[1]

    def slab_doubts(self, slab: Member) -> Doubts:
        """Why nothing that rests on a slab, or on a joist with none modelled, may pass."""
        return self.doubts | {Doubt(self.slab_fault, slab.element)} if self.slab_fault else self.doubts

    @cached_property
    def loads(self) -> Mapping[str, Sourced]:
        """In psf, in the order of `LOADS`."""
        if self.blend:
            return self.blend
        loads = self._roof_loads() if self.roof or self.concrete_roof else self._floor_loads()
        if stairs := sum(live for _, _, live in self.overlays):
            live = loads["live"]
            loads["live"] = Sourced(round(live.value * (1 + stairs), 1), f"{live.source}, raised for a stair")
        return loads | {"composite_dead": self._with_finishes(loads["composite_dead"])}

    def _with_finishes(self, allowed: Sourced) -> Sourced:
        """The composite dead load covers finishes as far as it goes, beside the ceiling. It covers nothing else."""
        layers = 0.0 if self.roof else self.modelled.get("slab.finishes", Sourced(0.0, "")).value
        finishes = layers + sum(psf for kind, psf, _ in self.overlays if kind == "topping")
        others = sum(psf for kind, psf, _ in self.overlays if kind != "topping")
        if self.roof:
            finishes = max(finishes - LIGHT_FINISH, 0)
        needed = max(allowed.value, finishes + min(_CEILING_AND_SERVICES, allowed.value)) + others
        if needed == allowed.value:
            return allowed
        return Sourced(round(needed, 1), f"{allowed.source}, raised for what lies on the slab")

    def _roof_loads(self) -> dict[str, Sourced]:
        """The project's floor loads do not hold for a roof, but loads given for the place itself do."""
        dead, live = self.find("loads.roof_dead"), self.find("loads.roof_live")
        if self.roof:
            loads = dict(zip(LOADS, (dead, live, Sourced(0.0, "default"), live), strict=True))
        else:
            loads = self._floor_loads() | {"composite_dead": dead, "live": live}
        roofing = {"noncomposite_dead" if self.roof else "composite_dead": "loads.roof_dead", "live": "loads.roof_live"}
        for layer in reversed(self.layers):
            if occupancy := layer.get("loads.occupancy"):
                loads["live"] = Sourced(LIVE[occupancy.value], occupancy.source)
            loads |= {name: layer[key] for name, key in roofing.items() if key in layer}
            loads |= {name: layer[f"loads.{name}"] for name in LOADS if f"loads.{name}" in layer}
        return loads

    def _floor_loads(self) -> dict[str, Sourced]:
        occupancy, factor = self.find("loads.occupancy"), self.find("loads.live_factor")
        weighed = "default" if self.find("slab.depth").source == "default" else "the slab"
        usual = {
            "noncomposite_dead": Sourced(noncomposite_dead(self.slab), weighed),
            "live": Sourced(LIVE[occupancy.value], occupancy.source),
        }
        loads = {name: self.find(f"loads.{name}", usual.get(name)) for name in LOADS}
        if factor.value != 1:
            live = loads["live"]
            loads["live"] = Sourced(live.value * factor.value, f"{factor.source} on {live.source}")
        return loads

    @property
    def loads_set(self) -> bool:
        """Setting the construction load alone says nothing about the loads in service."""
        return any(load.given for name, load in self.loads.items() if name != "construction_live")

    @cached_property
    def origins(self) -> dict[str, str]:
        """The source of each load, and of each part of the slab."""
        slab = {f"slab.{name}": self.find(f"slab.{name}").source for name in ("deck", "depth", "fc", "unit_weight")}
        return slab | {name: load.source for name, load in self.loads.items()}


class InputResolver:
    """Finds the inputs of members. It remembers its answers, so that like places share one."""

    def __init__(self, building: Building, settings: Settings) -> None:
        self._settings, self._storeys = settings, cache(building.storeys_of)
        self._any_storey_inputs = any(one.inputs or one.bad_inputs for one in building.places)
        self._known: dict[tuple[object, ...], MemberInputs] = {}
        self._of_floors: set[MemberInputs] = set()
        self._tables: dict[Element, list[Layer]] = {}
        self._slabs: dict[tuple[object, ...], dict[str, Sourced]] = {}
        self.spaces = Spaces(building.spaces, building.overlays)

    def of(self, member: Member, cover: Cover | None = None, level: float | None = None) -> MemberInputs:
        """`level` is that of the deck's underside, for a member that carries a floor."""
        inputs = self._resolved([member], cover, level, self._modelled(cover))
        if member.kind in ("joist", "joist_girder", "slab"):
            self._of_floors.add(inputs)
        return inputs

    def of_wall(
        self, members: Sequence[Member], cover: Cover | None = None, level: float | None = None
    ) -> MemberInputs:
        """For a stud wall, whose solids' names may give its studs, its track and their spacing."""
        solids = [member for member in members if member.kind == "wall"]
        labels = tuple(label for solid in solids for label in solid.element.labels)
        named = {f"walls.{one.kind}": Sourced(one, "name") for one in words.every(find_cold_formed, labels)}
        spacing = words.first(words.stud_spacing, labels)
        named["walls.stud_spacing"] = Sourced(spacing[0], "name") if spacing else _USUAL_STUD_SPACING
        return self._resolved(solids or members[:1], cover, level, self._modelled(cover) | named)

    def of_piece(self, member: Member, wall: MemberInputs) -> MemberInputs:
        """For a stud or a piece of a header, whose own values come before those of its wall."""
        element = member.element
        tables = self._tables_for("elements", element) if self._settings.scopes else ()
        if not (own := [layer for layer in (element.inputs, *tables) if layer]):
            return wall
        if (key := (wall, "piece", *(tuple(layer.items()) for layer in own))) not in self._known:
            self._known[key] = replace(wall, layers=(*own, *wall.layers), element_layers=wall.element_layers + len(own))
        return self._known[key]

    def in_space(self, inputs: MemberInputs, place: Place | None) -> MemberInputs:
        """A space's values come after those of elements, and before a storey's. Overlays add to the finishes."""
        if place is None:
            return inputs
        space, split = place.space, inputs.element_layers
        own = (
            [layer for layer in (space.element.inputs, *self._tables_for("spaces", space.element)) if layer]
            if space
            else []
        )
        doubts = inputs.doubts | _doubts_about(place)
        added = tuple((one.kind, round(one.weight, 1), round(one.live, 3)) for one in place.overlays if one.weight)
        if not own and not added and doubts == inputs.doubts:
            return inputs
        if (key := (inputs, doubts, added, *(tuple(layer.items()) for layer in own))) not in self._known:
            layers = (*inputs.layers[:split], *own, *inputs.layers[split:])
            self._known[key] = replace(inputs, layers=layers, doubts=doubts, overlays=added)
        self._of_floors.add(self._known[key])
        return self._known[key]

    def heaviest(self, inputs: MemberInputs, spaces: Sequence[Place | None]) -> MemberInputs:
        """The inputs with the heaviest of each load in some spaces. None stands for outside them all."""
        places = [self.in_space(inputs, space) for space in dict.fromkeys(spaces)]
        loads = {name: max((place.loads[name] for place in places), key=lambda load: load.value) for name in LOADS}
        return self._blended(inputs, loads, places)

    def under(self, inputs: MemberInputs, spaces: Sequence[SpaceOver]) -> tuple[MemberInputs, EndShares | None]:
        """A joist's inputs under some spaces. What is not a load comes from the space with the greatest live load."""
        rooms = [self.in_space(inputs, one.place) for one in spaces]
        if set(rooms) <= {inputs}:
            return inputs, None
        if len(set(rooms)) == 1 and sum(one.share for one in spaces) > _ALL_OF_IT:
            return rooms[0], None
        blend, shares = {}, []
        for name in LOADS:
            blend[name], at_ends = _uniform(inputs.loads[name], spaces, [room.loads[name] for room in rooms])
            shares.append(at_ends)
        heaviest = max(rooms, key=lambda room: room.loads["live"].value)
        return self._blended(heaviest, blend, rooms), tuple(zip(*shares, strict=True))

    def is_public(self, inputs: MemberInputs, place: Place) -> bool:
        """Whether a place is named as a public room or is a terrace on a roof, and has no live load of its own set."""
        if place.space is None:
            return False
        labels = place.space.element.labels
        if not words.says(PUBLIC_ROOM, labels) and not (inputs.concrete_roof and words.says(OCCUPIED_ROOF, labels)):
            return False
        layers = self.in_space(inputs, place).layers
        is_set = any(key in layer for layer in layers for key in ("loads.live", "loads.occupancy"))
        return not is_set and math.prod(place.space.body.shape.size[:2]) >= _SMALLEST_PUBLIC_ROOM

    def used(self, table: Layer) -> bool:
        """Whether a table of the settings has applied to anything."""
        return any(layer is table for inputs in self._known.values() for layer in inputs.layers)

    def on_floors(self) -> set[tuple[str, Sourced]]:
        """Every value that a property or a table has given to a joist, a slab or a space on one."""
        return {given for inputs in self._of_floors for layer in inputs.layers for given in layer.items()}

    def _blended(self, inputs: MemberInputs, loads: dict[str, Sourced], parts: Sequence[MemberInputs]) -> MemberInputs:
        doubts = inputs.doubts.union(*(part.doubts for part in parts))
        if (key := (inputs, doubts, "blend", *loads.values())) not in self._known:
            self._known[key] = replace(inputs, blend=loads, doubts=doubts)
        return self._known[key]

    def _tables_for(self, scope: str, element: Element) -> list[Layer]:
        if element not in self._tables:
            self._tables[element] = self._settings.layers(scope, (element.guid, *element.labels))
        return self._tables[element]

    def _storey_names(self, member: Member, level: float | None, cover: Cover | None) -> list[str]:
        """The storeys whose settings hold: those at the floor that it carries, or else the one it is filed under."""
        if level is None:
            return [member.element.storey]
        storeys = self._storeys(member.element.building)
        away = [(abs(storey.elevation - level - _USUAL_SLAB), storey.name) for storey in storeys]
        nearest = min(away, default=(0, ""))[0]
        names = [name for distance, name in away if distance < min(nearest + _SAME_STOREY, _NEAR_STOREY)]
        return names or [(cover and cover.floor.slab.element.storey) or member.element.storey]

    def _places(self, member: Member, level: float | None, cover: Cover | None) -> tuple[list[Element], list[Element]]:
        """The storeys, and the buildings, whose `Ecospan_Input` holds for a member."""
        if not self._any_storey_inputs:
            return [], []
        names, home = self._storey_names(member, level, cover), member.element.building
        storeys = [one.element for one in self._storeys(home) if one.element and one.name in names]
        homes = (home, cover.floor.slab.element.building if cover else None, *(one.building for one in storeys))
        return storeys, [one for one in dict.fromkeys(homes) if one]

    def _resolved(
        self, members: Sequence[Member], cover: Cover | None, level: float | None, modelled: dict[str, Sourced]
    ) -> MemberInputs:
        elements = [member.element for member in members] + ([cover.floor.slab.element] if cover else [])
        layers = [element.inputs for element in elements if element.inputs]
        storeys: list[Layer] = []
        if self._settings.scopes:
            layers += [table for element in elements for table in self._tables_for("elements", element)]
            storeys = self._settings.layers("storeys", self._storey_names(members[0], level, cover))
        levels, homes = self._places(members[0], level, cover)
        storeys = [
            *(one.inputs for one in levels if one.inputs),
            *storeys,
            *(one.inputs for one in homes if one.inputs),
        ]
        (roof, concrete), doubts = _kind_of_roof(cover), faulty_inputs(*elements, *levels, *homes)
        key = roof, concrete, doubts, len(layers), *(tuple(layer.items()) for layer in (modelled, *layers, *storeys))
        if key not in self._known:
            every = (*layers, *storeys)
            self._known[key] = MemberInputs(
                self._settings, every, modelled, roof, len(layers), doubts=doubts, concrete_roof=concrete
            )
        return self._known[key]

    def _modelled(self, cover: Cover | None) -> dict[str, Sourced]:
        if cover is None:
            return {}
        floor = cover.floor
        if (key := (floor, round(cover.thickness, 2))) not in self._slabs:
            self._slabs[key] = slab_build(floor.slab, floor.sheet, key[1], floor.lift)
        return self._slabs[key]


def _kind_of_roof(cover: Cover | None) -> tuple[bool, bool]:
    """Whether a slab is a light roof, and whether it is a concrete one. A terrace takes the loads of a floor."""
    if cover is None or not cover.floor.slab.roof:
        return False, False
    if not cover.floor.ecospan and not is_concrete(cover.floor.slab):
        return True, False
    return False, not words.says(OCCUPIED_ROOF, cover.floor.slab.element.labels)


def _doubts_about(place: Place) -> Doubts:
    reason = f"The weight of {DOUBTED} on the floor is not known. Give it as Weight in its Ecospan_Input."
    unweighed = (Doubt(reason, one.element) for one in place.overlays if one.weight is None)
    return faulty_inputs(*(one.element for one in (place.space, *place.overlays) if one)).union(unweighed)


def _uniform(base: Sourced, spaces: Sequence[SpaceOver], loads: Sequence[Sourced]) -> tuple[Sourced, list[float]]:
    """One uniform load that stands for those of several spaces, and what gives its reaction at each end."""
    uniform, *at_ends = equivalent(base.value, [(one, load.value) for one, load in zip(spaces, loads, strict=True)])
    uniform = round(uniform, 1)
    given_first = sorted((*loads, base), key=lambda load: not load.given)
    source = " and ".join(dict.fromkeys(load.source for load in given_first))
    return Sourced(uniform, source), [load / uniform if uniform else 1 for load in at_ends]
