"""What the reader has found so far. Only the finished Building leaves this package."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ..model.building import Building, M
from ..model.element import Element
from ..model.files import ModelFile
from ..model.members import GridLine, Member, Overlay, Storey, Unreadable
from ..model.unreadable import UnreadableRegion
from ..settings import Question


@dataclass(eq=False)
class Draft:
    """The fields mean what those of `Building` do."""

    files: list[ModelFile]
    members: list[Member] = field(default_factory=list)
    storeys: list[Storey] = field(default_factory=list)
    spaces: list[Member] = field(default_factory=list)
    grid: list[GridLine] = field(default_factory=list)
    unreadable: list[Unreadable] = field(default_factory=list)
    unreadable_regions: list[UnreadableRegion] = field(default_factory=list)
    set_aside: Counter[str] = field(default_factory=Counter)
    found_instead: dict[str, int] = field(default_factory=dict)
    damage: dict[str, int] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    overlays: list[Overlay] = field(default_factory=list)
    unmatched: list[Question] = field(default_factory=list)
    stating: list[Element] = field(default_factory=list)

    def of(self, kind: type[M]) -> Iterator[M]:
        return (member for member in self.members if isinstance(member, kind))

    def finished(self) -> Building:
        return Building(
            tuple(self.files),
            tuple(_numbered(self.members)),
            tuple(self.storeys),
            tuple(self.spaces),
            tuple(self.grid),
            tuple(self.unreadable),
            tuple(self.unreadable_regions),
            dict(self.set_aside),
            self.found_instead,
            self.damage,
            tuple(self.notes),
            tuple(self.overlays),
            unmatched=tuple(self.unmatched),
            stating=tuple(self.stating),
        )


def _numbered(members: list[Member]) -> Iterator[Member]:
    """Numbers the pieces of each element, so that no two members have one id."""
    seen: Counter[tuple[int, int]] = Counter()
    for member in members:
        element = member.element.file_index, member.element.step_id
        yield replace(member, piece=seen[element]) if seen[element] else member
        seen[element] += 1
