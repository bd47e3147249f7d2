"""Everything that was read from the model files."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TypeVar

from .files import ModelFile
from .members import GridLine, Member, Storey, Unreadable
from .unreadable import UnreadableRegion

M = TypeVar("M", bound=Member)


@dataclass(frozen=True, eq=False)
class Building:
    """One or more files, in the first file's coordinates."""

    files: tuple[ModelFile, ...]
    members: tuple[Member, ...] = ()
    storeys: tuple[Storey, ...] = ()
    spaces: tuple[Member, ...] = ()
    """Those that settings or `Ecospan_Input` say something about."""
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

    def of(self, kind: type[M]) -> Iterator[M]:
        return (member for member in self.members if isinstance(member, kind))

    def named(self, *kinds: str) -> list[Member]:
        return [member for member in self.members if member.kind in kinds]
