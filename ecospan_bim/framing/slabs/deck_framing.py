"""All that one level's deck is measured from."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from ...model.members import Member, MemberId
from ..girders.supports import Beam
from ..ids import CarrierId
from ..inputs import InputResolver
from ..joists.span import Span
from ..lines import SupportLine
from ..seats.seat import Seat
from .floors import Floor


@dataclass(frozen=True)
class DeckFraming:
    """Two that are equal give the same deck. `grounds` holds the level of the ground under each floor."""

    resolver: InputResolver
    floors: tuple[Floor, ...]
    grounds: tuple[float, ...]
    spans: tuple[Span, ...]
    """Without duplicates."""
    lines: tuple[SupportLine, ...]
    beams: Mapping[MemberId, Beam]
    seats: Mapping[CarrierId, tuple[Seat, ...]]
    """Those on each girder and wall."""
    sheets: tuple[Member, ...]
    columns: tuple[Member, ...]
    columns_missing: bool

    @cached_property
    def span_of(self) -> Mapping[MemberId, Span]:
        return {span.joist.id: span for span in self.spans}

    def seats_along(self, line: SupportLine) -> tuple[Seat, ...]:
        return self.seats.get(line.key, ())
