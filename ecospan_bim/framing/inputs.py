"""The inputs that apply to a member where it stands: its settings, its slab and its floor loads."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ..calc.joists.loads import LIVE
from ..calc.sections.cold_formed import find_cold_formed
from ..calc.slabs.decks import SlabBuild, noncomposite_dead, standard_deck
from ..errors import InvalidValueError
from ..model import words
from ..model.building import Building
from ..model.element import Element
from ..model.members import Member
from ..model.shapes.solid import Floats
from ..model.slab_words import slab_build
from ..settings import Settings, Sourced
from ..settings.values import Layer
from .joists.spaces import Patch, Zones, equivalent
from .slabs.floors import Cover

LOADS = ("noncomposite_dead", "construction_live", "composite_dead", "live")


@dataclass(eq=False)
class MemberInputs:
    """Members that stand in like places share one. `modelled` holds what the slab's names and solid say."""

    settings: Settings
    layers: tuple[Layer, ...]
    modelled: Mapping[str, Sourced]
    roof: bool = False
    own: int = 0
    """How many of the layers belong to elements, and so come before a space's."""
    blend: dict[str, Sourced] | None = None
    """The loads of a joist that lies under several spaces."""

    def find(self, key: str, model: Sourced | None = None) -> Sourced:
        return self.settings.find(key, self.layers, model or self.modelled.get(key))

    def __getitem__(self, key: str) -> Any:
        if key not in self._values:
            self._values[key] = self.find(key).value
        return self._values[key]

    @cached_property
    def _values(self) -> dict[str, Any]:
        return {}

    @cached_property
    def _slab(self) -> tuple[SlabBuild, str]:
        deck = self["slab.deck"] or standard_deck()
        depth = self["slab.depth"] or deck.depth + 2.5
        try:
            return SlabBuild(deck=deck, depth=depth, fc=self["slab.fc"], unit_weight=self["slab.unit_weight"]), ""
        except InvalidValueError as error:
            return SlabBuild(), f"The slab cannot be used: {error}."

    @property
    def slab(self) -> SlabBuild:
        return self._slab[0]

    @property
    def doubt(self) -> str:
        """Why nothing that rests on the slab may pass."""
        return self._slab[1]

    @cached_property
    def loads(self) -> dict[str, Sourced]:
        """In psf."""
        if self.blend:
            return self.blend
        if self.roof:  # The project's floor loads do not hold for it, but loads given for the place itself do.
            dead, live = self.find("loads.roof_dead"), self.find("loads.roof_live")
            roof = dict(zip(LOADS, (dead, live, Sourced(0.0, "default"), live), strict=True))
            given = {
                name: [layer[key] for layer in self.layers if key in layer]
                for name in LOADS
                for key in [f"loads.{name}"]
            }
            return {name: (*given[name], roof[name])[0] for name in LOADS}
        occupancy, factor = self.find("loads.occupancy"), self.find("loads.live_factor")
        slab = self.find("slab.depth").source
        usual = {
            "noncomposite_dead": Sourced(noncomposite_dead(self.slab), "default" if slab == "default" else "the slab"),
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
        slab = {f"slab.{name}": self.find(f"slab.{name}").source for name in ("deck", "depth", "fc", "unit_weight")}
        return slab | {name: load.source for name, load in self.loads.items()}


class InputResolver:
    """Finds the MemberInputs of members."""

    def __init__(self, building: Building, settings: Settings) -> None:
        self._settings = settings
        self._storeys = building.storeys
        self._known: dict[tuple[object, ...], MemberInputs] = {}
        self._own: dict[Element, list[Layer]] = {}
        self._slabs: dict[tuple[object, ...], dict[str, Sourced]] = {}
        self.matched: set[int] = set()
        """The ids of the settings tables that applied to something."""
        self.zones = Zones(building.spaces)

    def _in_space(self, conditions: MemberInputs, space: Member | None) -> MemberInputs:
        if space is None:
            return conditions
        element, own = space.element, conditions.own
        if element not in self._own:
            self._own[element] = self._settings.layers("spaces", (element.guid, *element.labels))
            self.matched.update(map(id, self._own[element]))
        layers = [element.inputs, *self._own[element]]
        if (key := (conditions, *(tuple(layer.items()) for layer in layers))) not in self._known:
            self._known[key] = replace(conditions, layers=(*conditions.layers[:own], *layers, *conditions.layers[own:]))
        return self._known[key]

    def floor_loads(self, conditions: MemberInputs, points: Floats) -> dict[str, Sourced]:
        """The heaviest of each load over some points of a deck."""
        places = [self._in_space(conditions, space) for space in dict.fromkeys(self.zones.at(points))] or [conditions]
        return {name: max((place.loads[name] for place in places), key=lambda load: load.value) for name in LOADS}

    def under(
        self, conditions: MemberInputs, patches: list[Patch]
    ) -> tuple[MemberInputs, tuple[list[float], ...] | None]:
        """A joist's conditions under some spaces, and for each end what its four uniform loads are multiplied by.

        What is not a load comes from the space with the greatest live load.
        """
        zones = [self._in_space(conditions, patch.space) for patch in patches]
        if set(zones) <= {conditions} or (len(set(zones)) == 1 and sum(patch.share for patch in patches) > 0.995):
            return (zones or [conditions])[0], None
        blend, ends = {}, []
        for name in LOADS:
            loads = [zone.loads[name] for zone in zones]
            base = conditions.loads[name]
            uniform, *each = equivalent(base.value, [(p, load.value) for p, load in zip(patches, loads, strict=True)])
            sources = sorted(dict.fromkeys((*loads, base)), key=lambda load: not load.given)
            blend[name] = Sourced(round(uniform, 1), " and ".join(dict.fromkeys(load.source for load in sources)))
            ends.append([load / blend[name].value if blend[name].value else 1 for load in each])
        heaviest = max(zones, key=lambda zone: zone.loads["live"].value)
        if (key := (heaviest, *blend.values())) not in self._known:
            self._known[key] = replace(heaviest, blend=blend)
        return self._known[key], tuple(map(list, zip(*ends, strict=True)))

    def floor_names(self, member: Member, level: float, cover: Cover | None = None) -> list[str]:
        """The storeys at a floor's level. Exporters often put joists in the storey below the floor that they carry."""
        near = [storey for storey in self._storeys if abs(storey.elevation - level) < 30]
        nearest = min((abs(storey.elevation - level) for storey in near), default=0)
        names = [storey.name for storey in near if abs(storey.elevation - level) < nearest + 1]
        return names or [(cover and cover.floor.slab.element.storey) or member.element.storey]

    def of(self, member: Member, cover: Cover | None = None, level: float | None = None) -> MemberInputs:
        """`level` is that of the deck's underside, for a member that carries a floor."""
        return self._of([member], cover, level, self._modelled(cover))

    def of_wall(
        self, members: Sequence[Member], cover: Cover | None = None, level: float | None = None
    ) -> MemberInputs:
        """For a stud wall, whose solids' names may give its studs, its track and their spacing."""
        solids = [member for member in members if member.kind == "wall"]
        labels = tuple(label for solid in solids for label in solid.element.labels)
        slab = self._modelled(cover)
        if (key := (id(slab), labels)) not in self._slabs:
            named = {
                f"walls.{section.kind}": Sourced(section, "name") for section in words.every(find_cold_formed, labels)
            }
            spacing = words.first(words.stud_spacing, labels)
            named["walls.stud_spacing"] = Sourced(spacing[0], "name") if spacing else Sourced(24.0, "default")
            self._slabs[key] = slab | named
        return self._of(solids or members[:1], cover, level, self._slabs[key])

    def _of(
        self, members: Sequence[Member], cover: Cover | None, level: float | None, modelled: dict[str, Sourced]
    ) -> MemberInputs:
        member = members[0]
        elements = [*(one.element for one in members), *([cover.floor.slab.element] if cover else [])]
        layers = [element.inputs for element in elements if element.inputs]
        own = len(layers)
        if self._settings.scopes:
            for element in elements:
                if element not in self._own:
                    self._own[element] = self._settings.layers("elements", (element.guid, *element.labels))
                layers += self._own[element]
            own = len(layers)
            storeys = [member.element.storey] if level is None else self.floor_names(member, level + 3.5, cover)
            layers += self._settings.layers("storeys", storeys)
            self.matched.update(map(id, layers))
        key = id(modelled), *(tuple(layer.items()) for layer in layers)
        if key not in self._known:
            self._known[key] = MemberInputs(
                self._settings, tuple(layers), modelled, bool(cover and cover.floor.roof), own
            )
        return self._known[key]

    def _modelled(self, cover: Cover | None) -> dict[str, Sourced]:
        key = (floor := cover.floor, round(cover.thickness, 2)) if cover else ()
        if key not in self._slabs:
            self._slabs[key] = slab_build(floor.slab, floor.sheet, cover.thickness, floor.lift) if cover else {}
        return self._slabs[key]
