"""Everything that was read from the model files."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

import numpy as np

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
