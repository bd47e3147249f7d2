"""What holds a girder's top flange from moving sideways, and what else about its solid bears on its strength."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ...model.members import Girder, Member, MemberId
from ...model.rolled import cut_of
from ..bearings import Bearing
from ..lines import end_heights
from ..record import Framing
from ..services.obstructions import web_holes
from ..slabs.floors import Cover, Floor, covers
from .meetings import AT_END
from .supports import Beam

_LEAST_ANGLE = 0.5
"""The sine of 30 degrees. A member that runs more nearly along a girder does not brace it."""
_SLAB_PITCH = 24.0
"""Inches. The slab over a girder is looked for this often along it."""
_ON_THE_FLANGE = 0.5
"""Inches. Deck that is no further over a flange lies on it."""
_DECK_DEPTH = 3.0
"""Inches. A slab may be drawn as the topping alone, over a deck that is no deeper."""
_SUNK_IN_SLAB = 8.0
"""Inches. A girder's top may lie this far up in its slab."""
_BOLT_HOLE = 2.0
"""Inches. A smaller hole is for a bolt."""


class Decking(NamedTuple):
    """The stretches of a girder on which slab lies, and that slab where it is nearest to the girder's middle."""

    stretches: tuple[tuple[float, float], ...] = ()
    cover: Cover | None = None


def _braces(framing: Framing, girder: Member, bearing: Bearing) -> bool:
    """A joist whose seat is on it does, and so does a beam that meets its upper half and is held at its other end."""
    other = bearing.member
    (c, s), (u, v) = girder.body.direction, other.body.direction
    if bearing.support is None or bearing.short or abs(c * v - s * u) < _LEAST_ANGLE:
        return False
    if bearing.seat:
        return framing.duplicate_of.get(bearing.support.id, bearing.support).id == girder.id
    beam = framing.beams.get(bearing.source) if isinstance(bearing.source, MemberId) else None
    on_it = bearing.support.id == girder.id or bearing.target == girder.id
    return on_it and beam is not None and len(beam.holders) > 1 and other.body.top > girder.body.centre[2]


def top_braces(framing: Framing, beam: Beam, arrivals: Iterable[tuple[float, Bearing]]) -> list[float]:
    """The places of those members on a girder that hold its top flange."""
    return [x for x, bearing in arrivals if _braces(framing, beam.girder, bearing)]


def _floors_over(framing: Framing, girder: Member) -> list[Floor]:
    """Those that bear on it, directly or through its joists."""
    slabs = [share.slab.id for share in framing.shares_on.get(girder.id, ()) if share.slab]
    spans = (framing.spans.get(seat.joist.id) for seat in framing.seats_on.get(girder.id, ()))
    slabs += [span.cover.floor.slab.id for span in spans if span and span.cover]
    return [framing.floors[key] for key in sorted(set(slabs)) if key in framing.floors]


def decking(framing: Framing, beam: Beam) -> Decking:
    """Standard seats hold the deck clear of a girder."""
    girder, floors = beam.girder, _floors_over(framing, beam.girder)
    if not floors:
        return Decking()
    body, edges = girder.body, np.linspace(0, beam.length, int(beam.length // _SLAB_PITCH) + 2)
    places = (edges[1:] + edges[:-1]) / 2
    tops = np.interp(places, (0, beam.length), end_heights(body))
    points = body.placed(np.column_stack([places, np.full(len(places), body.shape.size[1] / 2), tops]))
    found = covers(points, floors, _SUNK_IN_SLAB, _DECK_DEPTH + _ON_THE_FLANGE)
    touching = [
        cover is not None and cover.underside - cover.floor.lift <= top + _ON_THE_FLANGE
        for cover, top in zip(found, points[:, 2].tolist(), strict=True)
    ]
    runs = [list(run) for touches, run in groupby(range(len(places)), touching.__getitem__) if touches]
    middle = min((i for run in runs for i in run), key=lambda i: abs(places[i] - beam.length / 2), default=None)
    stretches = tuple((float(edges[run[0]]), float(edges[run[-1] + 1])) for run in runs)
    return Decking(stretches, None if middle is None else found[middle])


def has_web_opening(girder: Member) -> bool:
    """Whether a hole is drawn in its solid or cut by an opening element. Copes and bolt holes do not count."""
    body = girder.body
    holes = [body.localised(one.vertices) for one in (girder.openings if isinstance(girder, Girder) else ())]
    if cut_of(girder) and (sheets := web_holes(body.shape)):
        holes.append(sheets.vertices)
    for corners in holes:
        (start, _, bottom), (stop, _, top) = corners.min(axis=0), corners.max(axis=0)
        if min(stop - start, top - bottom) > _BOLT_HOLE and stop > AT_END and start < body.shape.size[0] - AT_END:
            return True
    return False
