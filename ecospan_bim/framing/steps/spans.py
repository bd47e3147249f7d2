"""Measuring the floor that each joist carries."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...model.members import Joist, Member, Slab, Wall
from ...model.slab_words import holds_deck, named_deck
from ..bearings import FIT
from ..ids import CarrierId, WallId
from ..joists.bridging import BRIDGED_FLOOR, bridging_rows
from ..joists.slab_contact import FURTHEST_SLAB, beside_interior_edge, slab_gaps
from ..joists.span import Span
from ..joists.tributary import REACH, Tributary, as_header, tributaries
from ..lines import CLOSURE_RISE, STATIONS, SupportLine, joist_line, member_line, stations, stud_wall_line
from ..patch import Patch, Reach
from ..record import Framing
from ..slabs.floors import Cover, Floor, SlabOutline, covers, thickest
from ..slabs.sheets import Sheets
from ..unreadable import find_regions
from .seats import joists_in

_DEFLECTION_GAP = 2.25
"""Inches. A wall that stops no further under the deck is kept clear of it. One at the level of the shallowest seats,
2 1/2 in down, or lower, takes the deck on a closure."""
_OVER_A_WALL = Reach(1.0, 1.0, _DEFLECTION_GAP + 4)
"""A slab that a wall is kept clear of lies within this of it, even if it is drawn without its deck."""
_UNDER_A_SLAB = Reach(1.0, 8.0, 1.0)
"""The joists and the deck that carry a slab lie within this of it."""
_BESIDE = Reach(max(REACH, BRIDGED_FLOOR) + 6, CLOSURE_RISE + 6, FURTHEST_SLAB)
"""All that bounds a joist's floor lies within this of it."""


def find_lines(framing: Framing, patch: Patch) -> Framing:
    members = patch.core(_OVER_A_WALL)
    found: dict[CarrierId, SupportLine | None] = {member.id: _line_of(framing, member) for member in members}
    walls = framing.wall_lines if patch.whole else [key for key in patch.renewed if isinstance(key, WallId)]
    walls = [*walls, *(() if patch.whole else (wall.id for wall in framing.walls_among(members)))]
    found |= {key: stud_wall_line(framing.wall_lines[key]) for key in walls if key in framing.wall_lines}
    lines = {key: line for key, line in found.items() if line}
    for line in _clear_of_the_deck(framing, patch, [line for line in lines.values() if _may_not_bear(framing, line)]):
        del lines[line.key]
    table = patch.renew_keys(framing.lines, [*found, *patch.renewed], lines, lambda _, line: line.box)
    return replace(framing, lines=table)


def _may_not_bear(framing: Framing, line: SupportLine) -> bool:
    """A wall with no joist on it, that is marked as not bearing, or is light and not marked as bearing."""
    if line.wall:
        pieces = framing.wall_lines[line.wall].members
        return line.may_be_partition and not any(piece.id in framing.seats_on for piece in pieces)
    wall = line.member
    doubtful = isinstance(wall, Wall) and (line.may_be_partition or wall.load_bearing is False)
    return doubtful and wall.id not in framing.seats_on


def _clear_of_the_deck(framing: Framing, patch: Patch, walls: Sequence[SupportLine]) -> list[SupportLine]:
    """Those that have a deflection gap over them, wherever they have a slab over them."""
    if not walls:
        return []
    floors = framing.floors_among(patch.within(_OVER_A_WALL.around(np.array([wall.box for wall in walls]))))
    points = stations(walls).reshape(-1, 3)
    over = zip(covers(points, floors, 1.0, _OVER_A_WALL.above), points[:, 2].tolist(), strict=True)
    gaps = np.array([cover.underside - cover.floor.lift - z if cover else np.nan for cover, z in over])
    gaps = gaps.reshape(len(walls), -1)
    clear = (gaps > FIT) & (gaps <= _DEFLECTION_GAP)
    kept_clear = clear.any(axis=1) & (clear | np.isnan(gaps)).all(axis=1)
    return [wall for wall, is_clear in zip(walls, kept_clear.tolist(), strict=True) if is_clear]


def _line_of(framing: Framing, member: Member) -> SupportLine | None:
    if isinstance(member, Joist) and member.kind == "joist":
        return None if member.id in framing.duplicate_of else joist_line(member, 0, member.form.length)
    alone = member.kind in ("girder", "joist_girder", "wall") and member.id not in framing.walls_of
    return member_line(member) if alone else None


def _spanning(framing: Framing, joists: Sequence[Joist]) -> list[SupportLine]:
    """Each joist's line from one support's centreline to the other's."""
    return [joist_line(joist, *(seat.x for seat in framing.seats[joist.id])) for joist in joists]


def lay_floors(framing: Framing, patch: Patch) -> Framing:
    """Finds the deck and the joists under each slab."""
    slabs = [member for member in patch.core(_UNDER_A_SLAB) if isinstance(member, Slab)]
    members = patch.around(slabs, _UNDER_A_SLAB)
    joists, sheets = joists_in(members), Sheets([member for member in members if member.kind == "deck"])
    floors = [sheets.laid(_bare_floor(framing, member)) for member in members if isinstance(member, Slab)]
    points = stations(_spanning(framing, joists)).reshape(-1, 3)
    under: dict[Slab, list[tuple[Joist, Cover, float]]] = {slab: [] for slab in slabs}
    for i, (cover, z) in enumerate(zip(covers(points, floors), points[:, 2].tolist(), strict=True)):
        if cover and cover.floor.slab in under:
            under[cover.floor.slab].append((joists[i // len(STATIONS)], cover, z))
    found = {floor.slab.id: _on_joists(framing, floor, under[floor.slab]) for floor in floors if floor.slab in under}
    return replace(framing, floors=patch.renew(framing.floors, slabs, found))


def _bare_floor(framing: Framing, slab: Slab) -> Floor:
    """An outline is slow to draw, so the baseline's serves while the slab's solid and openings are the same."""
    known = framing.floors.get(slab.id)
    same = known is not None and (known.outline.body, known.outline.openings) == (slab.body, slab.openings)
    return Floor(slab, known.outline if known and same else SlabOutline(slab.body, slab.openings))


def _on_joists(framing: Framing, floor: Floor, under: Sequence[tuple[Joist, Cover, float]]) -> Floor:
    """A slab that lies a deck's depth over most of its joists is the topping alone."""
    if not under:
        return floor
    series = {joist.named.series if joist.named else "E" for joist, _, _ in under}
    ecospan = "E" in series or framing.settings["joists.convert_other_series"]
    gap, thickness = sorted((cover.underside - z, cover.thickness) for _, cover, z in under)[len(under) // 2]
    deck = named_deck(floor.slab.element.labels, floor.slab.layers)
    topping = not floor.sheet and holds_deck(round(gap, 1), thickness, deck and deck.value)
    return floor._replace(on_joists=True, ecospan=ecospan, lift=round(gap, 1) if topping else floor.lift)


def measure_spans(framing: Framing, patch: Patch) -> Framing:
    measured = patch.core(_BESIDE)
    joists = joists_in(measured)
    members, lines = patch.around(joists, _BESIDE), _spanning(framing, joists)
    floors = framing.floors_among(members)
    over, count = covers(stations(lines).reshape(-1, 3), floors), len(STATIONS)
    slabs, others = [tuple(over[i * count : (i + 1) * count]) for i in range(len(joists))], framing.lines_among(members)
    rows = bridging_rows(joists, [member for member in members if member.kind == "bridging"])
    measures = zip(joists, lines, slabs, tributaries(lines, others, over, floors), strict=True)
    spans = (_span(framing, *one, others) for one in measures)
    extras = zip(spans, rows, slab_gaps(lines, slabs, floors), strict=True)
    found = {span.joist.id: replace(span, bridging_rows=count, slab_gap=gap) for span, count, gap in extras}
    if framing.building.unreadable_regions:
        every = [found.get(joist.id) or framing.spans[joist.id] for joist in joists_in(framing.building.members)]
        regions = find_regions(framing.building.unreadable_regions, every, framing.settings["tolerance"])
        framing = replace(framing, unreadable=patch.shared(framing.unreadable, regions))
        found = {key: regions.doubted(span) for key, span in found.items()}
    return replace(framing, spans=patch.renew(framing.spans, measured, found))


def _span(
    framing: Framing,
    joist: Joist,
    line: SupportLine,
    slabs: tuple[Cover | None, ...],
    width: Tributary,
    others: Sequence[SupportLine],
) -> Span:
    resolver, seats, cover = framing.resolver, framing.seats[joist.id], thickest(slabs)
    is_header = _is_header(framing, joist)
    width = as_header(width) if is_header else width
    places = resolver.spaces.over(line, width)
    outside = resolver.of(joist, cover, joist.point(joist.form.length / 2)[2])
    inputs, shares = resolver.under(outside, places)
    return Span(
        joist,
        seats,
        width,
        slabs,
        inputs,
        duplicate_of=framing.duplicate_of.get(joist.id),
        end_shares=shares,
        interior_edge=not is_header and beside_interior_edge(line, width, cover, others),
        public_room=next((one.place.space for one in places if resolver.is_public(outside, one.place)), None),
    )


def _is_header(framing: Framing, joist: Joist) -> bool:
    """Whether a joist that rests on another is a header, and not a short joist that ends on one.

    The deck spans the same way as a header does, between the joists that hold it.
    """
    holders = (seat.support for seat in framing.seats[joist.id] if isinstance(seat.support, Joist))
    return any(holder.kind == "joist" and not _rests_on_joists(framing, holder) for holder in holders)


def _rests_on_joists(framing: Framing, joist: Joist) -> bool:
    return any(seat.support and seat.support.kind == "joist" for seat in framing.met[joist.id])
