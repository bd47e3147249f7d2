"""The cases of the deck's bearing on its supports."""

from collections.abc import Hashable, Iterator

import numpy as np

from ....calc.slabs.deck_spans import LEAST_BEARING, DeckBearingCase
from ....framing.slabs.accessories import LEAST_DROP
from ....framing.slabs.deck import DeckLayout
from ....framing.slabs.sheets import SheetEnd
from ....model.members import Member
from ....units import length
from ...site import NO_ASSUMPTION, Assumption, Cases, Site
from .inputs import worst_of_each

_LEG = 1.5
"""Inches. The least leg of a Z-closure."""
_LEG_ASSUMED = Assumption(f"The closure is not modelled, so its leg is taken as the least, {length(_LEG)}.")
_MOSTLY_DECKED = 0.1
"""Where a greater share of a slab's bays has no modelled deck, its bearing is unchecked too."""
_ORIGINS = {"bearing": "measured", "closure_leg": "default"}


def bearing_sites(layout: DeckLayout, cases: Cases) -> Iterator[Site]:
    """Each end of a sheet that is short, for each floor the least of the others, and each floor with no sheets."""
    ends = _designed_ends(layout)
    yield from worst_of_each(_end_site(end, cases) for end in ends)
    for member in _undecked(layout, {end.floor for end in ends}):
        yield Site(cases.make(DeckBearingCase), (member,), member.body.centre, _ORIGINS)


def _designed_ends(layout: DeckLayout) -> list[SheetEnd]:
    floors, spans = layout.floors, layout.spans
    no_slab = any(region.floor < 0 for region in spans.regions)
    spanning = {floors.sheets.members[i] for i in np.unique(spans.bays.sheet).tolist() if i >= 0}
    ends = floors.sheets.ends(floors.plan)
    return [
        end for end in ends if (floors.designed[end.floor] if end.floor >= 0 else no_slab and end.sheet in spanning)
    ]


def _end_site(end: SheetEnd, cases: Cases) -> tuple[Hashable, tuple[float], Site]:
    leg = _LEG if end.drop > LEAST_DROP else 0.0
    case = cases.make(DeckBearingCase, bearing=end.bearing, closure_leg=leg)
    members, assumption = (end.sheet, end.support.member), _LEG_ASSUMED if leg else NO_ASSUMPTION
    kind = (end.sheet, end.support) if end.bearing + leg < LEAST_BEARING else (end.floor, end.sheet.element.storey)
    return kind, (-end.bearing - leg,), Site(case, members, end.point, _ORIGINS, assumption=assumption)


def _undecked(layout: DeckLayout, measured: set[int]) -> list[Member]:
    floors, sheets = layout.floors, layout.spans.bays.sheet
    about = {
        region.key: region.about
        for region in layout.spans.regions
        if region.floor not in measured or (sheets[region.rows] < 0).mean() > _MOSTLY_DECKED
    }
    about |= {i: floors.framing.floors[i].slab for i in np.flatnonzero(floors.designed).tolist() if i not in measured}
    return list(about.values())
