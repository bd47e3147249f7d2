"""The cases of the deck: its spans, the closures that carry it, and its bearing."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from ....calc.slabs.deck_spans import LEAST_BEARING, DeckBearingCase, DeckCase
from ....calc.slabs.decks import SlabBuild, standard_deck
from ....calc.slabs.edges import ClosureCase, closure_gauge, closure_load
from ....calc.workings import Work
from ....framing.inputs import MemberInputs
from ....framing.slabs.bays import Bare, Bays
from ....framing.slabs.plan import TIE, USUAL_SPAN, groups, moved, turned
from ....framing.slabs.sheets import SheetEnd
from ....model.members import Member
from ....model.shapes.outline import footprint
from ....model.shapes.solid import Floats, Ints
from ....model.slab_words import GAUGE_ASSUMED, sheet_deck
from ....settings import Sourced
from ....units import amount, length
from ...site import NO_ASSUMPTION, Assumption, Cases, Site
from ..rules.deck import UnspannedCase
from .floors import Floors, caveat_of, doubt_of, point_of

LEAST_DROP = 0.5
"""A support whose top is further below the deck needs a closure."""
_LEG = 1.5
_DEFAULT_DECK = Assumption(
    "The model names no deck here, so the standard one is assumed. Name it, or state it in settings."
)
_GAUGE = Assumption("The model gives no gauge, so this one is assumed. Name it, or state it in settings.")
_MAY_BE_OPEN = Assumption("No slab is modelled, so this may be an opening.")
_LEG_ASSUMED = Assumption(f"The closure is not modelled, so its leg is taken as the least, {length(_LEG)}.")


class DeckRegion(NamedTuple):
    """Bays that share their inputs. `about` is their slab, or a joist where they have none."""

    rows: Ints
    about: Member
    floor: int
    conditions: MemberInputs
    unzoned: MemberInputs
    slab: SlabBuild
    deck_source: str
    corridor: bool
    area: int
    """Roughly, in square inches."""

    @property
    def key(self) -> object:
        return self.floor if self.floor >= 0 else (self.about.element.file_index, self.about.element.storey)


class DeckSurvey:
    def __init__(self, floors: Floors, bays: Bays, cases: Cases) -> None:
        self._floors, self._plan, self._frame, self._cases = floors, floors.plan, floors.frame, cases
        clear = bays.span - self._plan.core[bays.ends].sum(axis=1) / 2
        self._bays, self._clear = bays.only(clear > 1), (clear[clear > 1] + TIE).round(2)
        self._rank = self._plan.rank[self._bays.ends] @ (1, len(self._plan.rank))
        """Settles ties between bays, so that the file's order does not."""
        self.stretches = list(self._stretches())

    def _stretches(self) -> Iterator[DeckRegion]:
        bays, floors, spans = self._bays, self._floors, self._floors.spans
        kinds: dict[object, int] = {}
        alike = [kinds.setdefault((span.conditions, span.joist.element.storey), len(kinds)) for span in spans]
        own = (bays.joist >= 0) & (floors.main[bays.joist] == bays.floor)
        thickness = np.zeros(len(own))
        rest = np.flatnonzero(~own & (bays.floor >= 0))
        thickness[rest] = self._plan.levels(bays.middle[rest], bays.floor[rest])[1]
        decks = [sheet_deck(sheet) for sheet in self._frame.sheets.members]
        deck = np.array([*(kinds.setdefault(one, len(kinds)) for one in decks), -1])[bays.sheet]
        like = np.where(own | (bays.floor < 0), np.array(alike)[bays.joist], -1)
        for rows in groups(bays.floor, like, thickness, deck, bays.joist < 0):
            i = rows[self._rank[rows].argmin()]
            floor, span = int(bays.floor[i]), spans[bays.joist[i]]
            if like[i] < 0:
                unzoned = conditions = floors.conditions(floor, bays.middle[i], float(thickness[i]))
            else:
                level = span.joist.point(span.joist.form.length / 2)[2]
                conditions, unzoned = span.conditions, self._frame.places.of(span.joist, span.cover, level)
            slab, source = _on_sheet(conditions, decks[bays.sheet[i]] if bays.sheet[i] >= 0 else None)
            about = self._frame.floors[floor].slab if floor >= 0 else span.joist
            area = int(np.ceil(bays.area[rows].sum()))
            yield DeckRegion(rows, about, floor, conditions, unzoned, slab, source, bool(bays.joist[i] < 0), area)

    def _members(self, stretch: DeckRegion, i: int) -> tuple[Member, ...]:
        first = stretch.about if stretch.floor >= 0 else self._floors.spans[self._bays.joist[i]].joist
        return tuple(dict.fromkeys((first, *(self._plan.lines[end].member for end in self._bays.ends[i]))))

    def spans(self) -> Iterator[Site]:
        """Of the bays of one slab that differ only in their span, the widest."""
        bays, worst = self._bays, dict[tuple[object, ...], tuple[tuple[float, int], Site]]()
        for stretch in self.stretches:
            rows = stretch.rows
            wide = max(USUAL_SPAN, 1.5 * float(np.median(bays.span[rows]))) if stretch.floor < 0 else np.inf
            for part in groups(bays.spans[rows], bays.span[rows] > wide):
                for i, loads in self._loaded(stretch, rows[part]):
                    subject = self._span(stretch, i, loads, bool(bays.span[i] > wide))
                    like = replace(subject.case, span=1, clear_span=None)  # type: ignore[call-arg]
                    key = stretch.key, like, subject.doubt, subject.caveat
                    size = self._clear[i], -self._rank[i]
                    if key not in worst or size > worst[key][0]:
                        worst[key] = size, subject
        return (subject for _, subject in worst.values())

    def _loaded(self, stretch: DeckRegion, rows: Ints) -> Iterator[tuple[int, dict[str, Sourced]]]:
        """The widest bay under each set of loads."""
        if not self._frame.building.spaces:
            yield self._widest(rows), stretch.unzoned.loads
            return
        points, rooms = self._rooms
        alike: dict[tuple[Sourced, ...], tuple[dict[str, Sourced], list[Ints]]] = {}
        for part in groups(*rooms[rows].T):
            loads = self._frame.places.floor_loads(stretch.unzoned, points[rows[part[0]]])
            alike.setdefault(tuple(loads.values()), (loads, []))[1].append(rows[part])
        yield from ((self._widest(np.concatenate(parts)), loads) for loads, parts in alike.values())

    def _widest(self, rows: Ints) -> int:
        widest = rows[self._clear[rows] == self._clear[rows].max()]
        widest = widest[self._rank[widest] == self._rank[widest].min()]
        return int(widest[len(widest) // 2])

    @cached_property
    def _rooms(self) -> tuple[Floats, Ints]:
        """Two points along each bay, so that no corridor falls between them, and a number for the spaces at each."""
        bays, spaces = self._bays, self._frame.building.spaces
        along, step = turned(bays.ray), bays.length / 4
        points = np.stack([moved(bays.middle, along, way * step) for way in (1, -1)], axis=1)
        flat, rooms = points.reshape(-1, 3), np.zeros(2 * len(points), dtype=int)
        order = flat[:, 0].argsort()
        eastings = flat[order, 0]
        for number, space in enumerate(spaces, 1):
            x0, y0, z, x1, y1, _ = space.body.box
            near = order[slice(*np.searchsorted(eastings, (x0, x1)))]
            near = near[(np.abs(flat[near, 2] - z) < 36) & (flat[near, 1] > y0) & (flat[near, 1] < y1)]
            inside = near[shapely.contains_xy(footprint(space.body), flat[near, 0], flat[near, 1])]
            rooms[inside] = rooms[inside] * (len(spaces) + 1) + number
        return points, rooms.reshape(-1, 2)

    def _span(self, stretch: DeckRegion, i: int, loads: dict[str, Sourced], may_be_open: bool) -> Site:
        bays, conditions = self._bays, stretch.conditions
        crossed, given = int(bays.spans[i]), conditions.find("slab.deck_spans")
        spans = Sourced(crossed, "measured")
        if given.value and min(given.value, 3) <= crossed:
            spans = Sourced(int(given.value), given.source)
        elif bays.sheet[i] < 0 and crossed == (1 if stretch.corridor else 3):
            spans = Sourced(None, "default")
        chosen = {"spans": spans, "mesh": conditions.find("slab.mesh"), "shored": conditions.find("slab.shored")}
        chosen |= {name: loads[name] for name in ("composite_dead", "live")}
        case = self._cases.make(
            DeckCase,
            slab=stretch.slab,
            span=round(float(bays.span[i]), 2),
            clear_span=float(self._clear[i]),
            corridor=stretch.corridor,
            **{name: found.value for name, found in chosen.items()},
        )
        origins = self._origins(stretch, span="measured", clear_span="measured")
        origins = self._cases.origins(origins | {name: found.source for name, found in chosen.items()})
        subject = Site(case, self._members(stretch, i), point_of(bays.middle[i]), origins)
        subject.doubt = doubt_of(conditions, stretch.deck_source)
        if subject.doubt:
            subject.caveat = Assumption(subject.doubt)
        elif may_be_open:
            subject.caveat = _MAY_BE_OPEN
        elif stretch.corridor and stretch.deck_source == "default":
            subject.caveat = _DEFAULT_DECK
        elif stretch.deck_source.endswith(GAUGE_ASSUMED) and (stretch.corridor or stretch.slab.deck != standard_deck()):
            subject.caveat = _GAUGE
        return subject

    def _origins(self, stretch: DeckRegion, **more: str) -> dict[str, str]:
        return stretch.conditions.origins | {"slab.deck": stretch.deck_source} | more

    def unspanned(self, bare: Bare) -> Iterator[Site]:
        """Slab with no supports around it, and joists with neither slab nor neighbours."""
        for rows in groups(bare.floor):
            points = bare.point[rows]
            middle = points[np.linalg.norm(points - points.mean(axis=0), axis=1).argmin()]
            area = amount(max(round(float(bare.area[rows].sum()) / 144), 1), "ft2")
            doubt = f"About {area} of this slab lies between no joists, walls or girders that deck could span."
            yield self._unknown(self._frame.floors[bare.floor[rows[0]]].slab, middle, doubt)
        silent = self._floors.designed.copy()
        silent[np.concatenate([bare.floor, self._bays.floor[self._bays.floor >= 0]])] = False
        for slab in (self._frame.floors[i].slab for i in np.flatnonzero(silent).tolist()):
            doubt = "No part of this slab lies between two supports, so its deck has no span to check."
            yield self._unknown(slab, np.array(slab.body.centre), doubt)
        alone = self._floors.ecospan.copy()
        alone[self._bays.joist[self._bays.joist >= 0]] = False
        spans = (self._floors.spans[i] for i in np.flatnonzero(alone & (self._floors.main < 0)).tolist())
        joists = sorted((span.joist for span in spans), key=lambda joist: joist.element.guid)
        for joist in {joist.element.storey: joist for joist in joists}.values():
            doubt = "No slab is modelled and nothing lies beside this joist, so the deck's span is not known."
            yield self._unknown(joist, np.array(joist.point(joist.form.length / 2)), doubt)

    def _unknown(self, member: Member, point: Floats, doubt: str) -> Site:
        return Site(self._cases.make(UnspannedCase, reason=doubt), (member,), point_of(point), {})

    def closures(self) -> Iterator[tuple[Site, ClosureCase, int | None, float]]:
        """For each side of each support that stops below the deck: its case, the gauge for it, and its length."""
        bays, plan = self._bays, self._plan
        for stretch in self.stretches:
            rows, end = np.nonzero(~plan.is_joist[bays.ends[stretch.rows]])
            rows = stretch.rows[rows]
            lines = bays.ends[rows, end]
            drop = (bays.middle[rows, 2] - plan.top(lines, bays.middle[rows])).round(2)
            rows, end, lines, drop = (column[drop > LEAST_DROP] for column in (rows, end, lines, drop))
            left = (turned(plan.along[lines]) * (bays.middle[rows] - plan.start[lines])[:, :2]).sum(axis=1) > 0
            for part in groups(lines, left):
                mine, line, gauge = rows[part], lines[part], stretch.conditions.find("slab.closure_gauge")
                widest = part[bays.span[mine].argmax()]
                i, span = rows[widest], round(float(bays.span[mine].max()), 2)
                fields = {
                    "depth": float(drop[part].max()),
                    "deck_span": span,
                    "gauge": gauge.value and int(gauge.value),
                }
                case = self._cases.make(ClosureCase, slab=stretch.slab, **fields)
                origins = self._origins(stretch, depth="measured", deck_span="measured", gauge=gauge.source)
                at = moved(bays.middle[i : i + 1], bays.ray[i : i + 1], (0.5 - end[widest]) * span)[0]
                members = self._members(stretch, i)[0], plan.lines[line[0]].member
                subject = Site(case, members, point_of(at), self._cases.origins(origins), place=stretch.key)
                subject.caveat = caveat_of(stretch.conditions, stretch.about)
                x, half = plan.place(line, bays.middle[mine]), bays.length[mine] / 2
                run = _union(np.clip([x - half, x + half], 0, plan.length[line[0]]))
                work = Work(case)
                yield subject, case, closure_gauge(work, case.depth, closure_load(work, case)), run

    def bearings(self) -> Iterator[Site]:
        """Each end of a sheet that is short, and for each floor the least of the others."""
        designed = np.append(self._floors.designed, any(stretch.floor < 0 for stretch in self.stretches))
        decked = {self._frame.sheets.members[i] for i in np.unique(self._bays.sheet).tolist() if i >= 0}
        least: dict[object, tuple[float, SheetEnd]] = {}
        measured = set()
        for end in self._frame.sheets.ends(self._plan):
            if designed[end.floor] and (end.floor >= 0 or end.sheet in decked):
                bears = end.bearing + (_LEG if end.drop > LEAST_DROP else 0)
                key = (end.sheet, end.support) if bears < LEAST_BEARING else (end.floor, end.sheet.element.storey)
                least[key] = min(least.get(key, (np.inf, end)), (bears, end), key=lambda pair: pair[0])
                measured.add(end.floor)
        origins = self._cases.origins({"bearing": "measured", "closure_leg": "default"})
        for _, end in least.values():
            leg = _LEG if end.drop > LEAST_DROP else 0.0
            case = self._cases.make(DeckBearingCase, bearing=end.bearing, closure_leg=leg)
            caveat = _LEG_ASSUMED if leg else NO_ASSUMPTION
            yield Site(case, (end.sheet, end.support.member), end.point, origins, caveat=caveat)
        undecked = (s for s in self.stretches if s.floor not in measured or (self._bays.sheet[s.rows] < 0).mean() > 0.1)
        about = {stretch.key: stretch.about for stretch in undecked}
        about |= {i: self._frame.floors[i].slab for i in np.flatnonzero(designed[:-1]).tolist() if i not in measured}
        for member in about.values():
            yield Site(self._cases.make(DeckBearingCase), (member,), member.body.centre, origins)


def _on_sheet(conditions: MemberInputs, deck: Sourced | None) -> tuple[SlabBuild, str]:
    """The slab on one sheet of modelled deck, which may be of another kind than most of its floor's."""
    slab, usual = conditions.slab, conditions.find("slab.deck")
    if deck is None or (usual.given and not deck.given):
        return slab, usual.source
    if deck.source.endswith(GAUGE_ASSUMED) and usual.value and usual.value.depth == deck.value.depth:
        return slab, usual.source
    depth = conditions["slab.depth"] or deck.value.depth + 2.5
    if conditions.doubt or depth <= deck.value.depth:
        return slab, usual.source
    return replace(slab, deck=deck.value, depth=depth), deck.source


def _union(intervals: Floats) -> float:
    """The length that intervals cover, given as a row of starts and a row of stops."""
    starts, stops = intervals[:, intervals[0].argsort()]
    reached = np.concatenate([[-np.inf], np.maximum.accumulate(stops)[:-1]])
    return round(float(np.maximum(stops - np.maximum(starts, reached), 0).sum()), 1)
