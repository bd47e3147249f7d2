"""The cases of each slab's section: its depth, its strength and its ratings."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from ....calc.slabs.decks import SlabBuild
from ....calc.slabs.section import SlabCase
from ....framing.inputs import MemberInputs
from ....framing.joists.span import Span
from ....framing.lines import STATIONS
from ....framing.slabs.deck import DeckLayout
from ....framing.slabs.designed import EVEN, DesignedFloors
from ....framing.slabs.floors import Floor
from ....framing.slabs.plan import point_of
from ....framing.slabs.recesses import Recess, recesses
from ....framing.slabs.regions import DeckRegion
from ....model.members import Member
from ....model.shapes.solid import Point
from ...site import Cases, Site
from .inputs import MEASURED, UNSURE, assumption_of, worst_of_each

_RATINGS = ("screw_height", "fire_rating", "stc", "iic", "flooring")
_LAST_SKIN = 0.01
"""Inches. A recess that reaches the deck is taken to leave this much, so that its rule can run and fail it."""


class _SlabCut(NamedTuple):
    """The slab at one place. `change` is by how much its thickness varies along the joist there."""

    inputs: MemberInputs
    slab: SlabBuild
    on_joists: bool
    change: float
    point: Point

    @property
    def kind(self) -> Hashable:
        """Equal for cuts that differ only in their depth."""
        slab, ratings = self.slab, (self.inputs[f"slab.{name}"] for name in _RATINGS)
        faults = self.inputs.slab_fault, bool(self.inputs.doubts)
        return slab.deck, slab.fc, slab.unit_weight, self.on_joists, *faults, bool(self.change), *ratings


def section_sites(layout: DeckLayout, cases: Cases) -> Iterator[Site]:
    """For each slab, one for each build, where it is thinnest. Joists with no slab get one for each storey."""
    floors, regions = layout.floors, layout.spans.regions
    for index in np.flatnonzero(floors.designed).tolist():
        cuts = _cuts(floors, index, [region for region in regions if region.floor == index])
        slab = floors.framing.floors[index].slab
        yield from worst_of_each((cut.kind, (-cut.slab.depth, cut.change), _site(slab, cut, cases)) for cut in cuts)
    for region in {(region.key, region.slab): region for region in regions if region.floor < 0}.values():
        site = _site(region.about, _SlabCut(region.inputs, region.slab, True, 0.0, region.about.body.centre), cases)
        yield site if region.inputs.find("slab.depth").given else site._replace(assumption=UNSURE)


def _cuts(floors: DesignedFloors, index: int, regions: Sequence[DeckRegion]) -> list[_SlabCut]:
    """Over its joists, and in each region that is built otherwise."""
    floor, inside = floors.framing.floors[index], floors.inside(index)
    over_joists: dict[MemberInputs, _SlabCut] = {}
    for i in floors.under[index].tolist() if index in floors.under else ():
        span = floors.framing.spans[i]
        inputs, change = (span.inputs, 0.0) if floors.even[i] else _thinnest(floors, span, floor)
        if inputs not in over_joists or change > over_joists[inputs].change:
            over_joists[inputs] = _SlabCut(inputs, inputs.slab, True, change, span.middle)
    builds = {inputs.slab for inputs in over_joists}
    others = (region for region in regions if region.slab not in builds)
    cuts = [*over_joists.values(), *(_SlabCut(r.inputs, r.slab, not r.corridor, 0.0, point_of(inside)) for r in others)]
    plain = floors.inputs_at(index, inside)
    cuts = cuts or [_SlabCut(plain, plain.slab, False, 0.0, point_of(inside))]
    return cuts + [_in_recess(floors, recess, cuts[0]) for recess in recesses(floor)]


def _in_recess(floors: DesignedFloors, recess: Recess, whole: _SlabCut) -> _SlabCut:
    """Where the recess takes in a top chord, the slab's thickness changes along that joist."""
    chords = [[span.joist.point(seat.x)[:2] for seat in span.seats] for span in floors.framing.spans if span.cover]
    over_joist = bool(chords) and bool(shapely.intersects(shapely.linestrings(chords), recess.area).any())
    depth = max(whole.slab.depth - recess.depth, whole.slab.deck.depth + _LAST_SKIN)
    slab = replace(whole.slab, depth=round(depth, 2))
    return _SlabCut(whole.inputs, slab, over_joist, recess.depth if over_joist else 0.0, recess.point)


def _thinnest(floors: DesignedFloors, span: Span, floor: Floor) -> tuple[MemberInputs, float]:
    """The inputs where a floor is thinnest over a joist, and by how much the slab's thickness changes along that."""
    covers = [(x, cover) for x, cover in zip(STATIONS.tolist(), span.over, strict=True) if cover]
    sizes = [cover.thickness + cover.floor.lift for _, cover in covers]
    start, stop = (span.joist.point(seat.x)[2] for seat in span.seats)
    levels = [start + x * (stop - start) for x, _ in covers]
    # Ribs or a thickening under the deck's level leave the slab over the joist as it was.
    tops = [cover.underside + cover.thickness - z for z, (_, cover) in zip(levels, covers, strict=True)]
    change = min(max(sizes) - min(sizes), max(tops) - min(tops))
    mine = [k for k, (_, cover) in enumerate(covers) if cover.floor.slab is floor.slab]
    k = min(mine, key=lambda k: (round(tops[k], 1), -sizes[k]))
    return floors.framing.resolver.of(span.joist, covers[k][1], levels[k]), round(change, 2) if change >= EVEN else 0.0


def _site(about: Member, cut: _SlabCut, cases: Cases) -> Site:
    given = {name: cut.inputs.find(f"slab.{name}") for name in _RATINGS}
    values = {name: found.value for name, found in given.items()}
    case = cases.make(SlabCase, slab=cut.slab, on_joists=cut.on_joists, thickness_change=cut.change, **values)
    origins = cases.origins(cut.inputs.origins | MEASURED | {name: found.source for name, found in given.items()})
    return Site(case, (about,), cut.point, origins, assumption=assumption_of(cut.inputs, about))
