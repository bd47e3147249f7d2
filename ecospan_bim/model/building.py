"""Everything that was read from the model files."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

import numpy as np

from ..settings import Question
from .element import Element
from .files import ModelFile
from .index import boxes_of, overlapping
from .members import GridLine, Member, MemberId, Overlay, Storey, Unreadable
from .shapes.solid import Floats
from .unreadable import UnreadableRegion

M = TypeVar("M", bound=Member)


@dataclass(frozen=True, eq=False)
class Building:
    """One or more files, in the first file's coordinates."""

    files: tuple[ModelFile, ...]
    members: tuple[Member, ...] = ()
    storeys: tuple[Storey, ...] = ()
    spaces: tuple[Member, ...] = ()
    """Those that settings or `Ecospan_Input` say something about, and those that are named as public rooms."""
    grid: tuple[GridLine, ...] = ()
    unreadable: tuple[Unreadable, ...] = ()
    unreadable_regions: tuple[UnreadableRegion, ...] = ()
    """Where the unreadable elements may lie."""
    set_aside: Mapping[str, int] = field(default_factory=dict)
    """What looked like a member but was not."""
    found_instead: Mapping[str, int] = field(default_factory=dict)
    """The elements by class, where there is no joist."""
    damage: Mapping[str, int] = field(default_factory=dict)
    """How many entities of each file the parser could not use."""
    notes: tuple[str, ...] = ()
    overlays: tuple[Overlay, ...] = ()
    unmatched: tuple[Question, ...] = field(default=(), kw_only=True)
    """About the names in the settings that match nothing in the files, and the inputs that the reader cannot use."""
    stating: tuple[Element, ...] = field(default=(), kw_only=True)
    """The elements and groups that have inputs, whether or not they are members."""
    known_boxes: Floats | None = field(default=None, repr=False)
    """`boxes`, where an edit has worked them out from those of the building before it."""

    @cached_property
    def boxes(self) -> Floats:
        """A row of world-aligned bounds for each member, for searching."""
        return boxes_of(self.members) if self.known_boxes is None else self.known_boxes

    @cached_property
    def rows(self) -> Mapping[MemberId, int]:
        """Where each member stands in `members`."""
        return {member.id: row for row, member in enumerate(self.members)}

    @cached_property
    def places(self) -> tuple[Element, ...]:
        """The storeys and buildings, which may hold inputs for what stands in them."""
        storeys = [storey.element for storey in self.storeys if storey.element]
        homes = (one.building for one in (*storeys, *(member.element for member in self.members)))
        return (*storeys, *filter(None, dict.fromkeys(homes)))

    def storeys_of(self, building: Element | None) -> list[Storey]:
        """The storeys that may be those of one building. A file of several keeps the others' to themselves."""
        if building is None:
            return list(self.storeys)
        owners = [(storey, storey.element and storey.element.building) for storey in self.storeys]
        same = {one for _, one in owners if one and _same_building(one, building)}
        files = {one.file_index for one in same}
        return [storey for storey, owner in owners if owner in same or storey.file_index not in files]

    def __getitem__(self, member: MemberId) -> Member:
        return self.members[self.rows[member]]

    def meeting(self, boxes: Floats) -> list[Member]:
        """The members whose bounds meet any of some boxes, in the building's order."""
        _, rows = overlapping(boxes, self.boxes)
        return [self.members[row] for row in np.unique(rows).tolist()]

    def of(self, kind: type[M]) -> Iterator[M]:
        return (member for member in self.members if isinstance(member, kind))

    def named(self, *kinds: str) -> list[Member]:
        return [member for member in self.members if member.kind in kinds]


def _same_building(a: Element, b: Element) -> bool:
    return a.step_id == b.step_id if a.file_index == b.file_index else a.guid == b.guid or a.name == b.name
