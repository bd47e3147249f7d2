"""A girder as its rules see it: its shape, its supports, its braces and its loads."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

from ..case import Case, quantity
from ..sections.rolled.shapes import RolledShape

Stage = Literal["construction", "service"]

_LONGEST = 12_000
"""Inches. A greater length is refused as senseless."""


class GirderLoad(NamedTuple):
    """Service loads in kips, centred at `x` and spread over a `length`. The first two act before the slab has cured."""

    x: float
    length: float
    noncomposite_dead: float
    construction_live: float
    composite_dead: float
    live: float

    def dead_and_live(self, stage: Stage) -> tuple[float, float]:
        if stage == "construction":
            return self.noncomposite_dead, self.construction_live
        return self.noncomposite_dead + self.composite_dead, self.live


class SlabOnFlange(NamedTuple):
    """The concrete that a girder could act with: its whole depth, that over the deck's ribs, and f'c in ksi."""

    depth: float
    topping: float
    fc: float


@dataclass(frozen=True, kw_only=True)
class GirderCase(Case):
    """Places are in inches from its first support. A girder with one support is built in there.

    With no `shape`, `unknown` says why. `braces` hold its top flange in both stages. `decked` are the stretches in
    which the slab lies on that flange. `composite` is None where the model does not say.
    """

    shape: RolledShape | None = None
    unknown: str = ""
    fy: float = quantity("Yield stress", "ksi", 50.0, above=0)
    supports: tuple[float, ...] = ()
    ends: tuple[float, float] = (0.0, 0.0)
    loads: tuple[GirderLoad, ...] = ()
    bedded: bool = False
    poured: bool = True
    """Whether it has a construction stage."""
    braces: tuple[float, ...] = ()
    decked: tuple[tuple[float, float], ...] = ()
    unbraced: float | None = quantity("Unbraced length of the top flange", "in", None, least=0, most=_LONGEST)
    bottom_unbraced: float | None = quantity("Unbraced length of the bottom flange", "in", None, least=0, most=_LONGEST)
    cb: float | None = quantity("Moment gradient factor", "", None, least=1, most=5)
    composite: bool | None = None
    slab: SlabOnFlange | None = None
    deflection_limit: float = quantity("Live load deflection may reach the span over this", "", 360.0, above=0)
    notes: tuple[str, ...] = ()

    @property
    def span(self) -> float:
        """The longest bay, or the length of a cantilever that is built in."""
        bays = (b - a for a, b in pairwise(self.supports))
        return max(bays, default=max(-self.ends[0], self.ends[1]))
