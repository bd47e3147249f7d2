"""The result of each member."""

from ..framing.record import Framing
from ..model.element import Element
from ..model.members import Member, MemberId, Slab, Unreadable, is_footing
from ..results import MemberResult

_ALWAYS_LISTED = ("joist", "joist_girder", "girder", "stud", "track", "wall", "slab", "duct", "pipe", "column", "deck")
"""In this order. Any other member is listed once a check names it."""


class MemberResults:
    """Gives each member one result, which is made when it is first asked for."""

    def __init__(self, framing: Framing) -> None:
        self._framing = framing
        self._known: dict[MemberId, MemberResult] = {}
        self._unreadable: list[MemberResult] = []
        for member in sorted(framing.building.named(*_ALWAYS_LISTED), key=lambda one: _ALWAYS_LISTED.index(one.kind)):
            self(member)

    def __call__(self, member: Member) -> MemberResult:
        if (result := self._known.get(member.id)) is None:
            result = self._known[member.id] = self._new(
                member.element, "footing" if is_footing(member) else member.kind
            )
            result.body, result.floor = member.body, self._framing.floor_of(member)
            result.copies = tuple((copy.file_index, copy.step_id, copy.guid) for copy in member.copies)
            result.openings = member.openings if isinstance(member, Slab) else ()
        return result

    def unreadable(self, lost: Unreadable) -> MemberResult:
        self._unreadable.append(result := self._new(lost.element, lost.kind))
        return result

    def all(self) -> list[MemberResult]:
        return [*self._known.values(), *self._unreadable]

    def _new(self, element: Element, kind: str) -> MemberResult:
        file = self._framing.building.files[element.file_index].name
        return MemberResult(element.guid, kind, element.name, element.storey, file, element.file_index, element.step_id)
