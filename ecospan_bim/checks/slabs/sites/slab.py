"""The cases of each slab: its deck, its section, its edges and its openings."""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ....calc.slabs.decks import SlabBuild
from ....calc.slabs.edges import PourStopCase, pour_stop_gauge
from ....calc.slabs.section import BalconyCase, OpeningCase, SlabCase
from ....calc.workings import Work
from ....framing.inputs import MemberInputs
from ....framing.joists.tributary import STATIONS
from ....framing.measure import Span
from ....framing.slabs import edges as slab_edges
from ....framing.slabs.bays import BayFinder
from ....framing.slabs.edges import EdgeFinder, Edges
from ....framing.slabs.floors import Floor
from ....framing.slabs.openings import openings
from ....framing.slabs.plan import TIE, groups
from ....loads.path import LoadPath
from ....model.members import Member
from ....model.shapes.solid import Ints, Point
from ....results import MemberResult
from ...site import Cases, Site
from .deck import DeckRegion, DeckSurvey
from .floors import EVEN, UNSURE, Floors, caveat_of, point_of

_RATINGS = ("screw_height", "fire_rating", "stc", "iic", "flooring")
_MEASURED = dict.fromkeys(("clearance", "projection", "overhang", "thickness_change"), "measured")


class Panel(NamedTuple):
    """Deck and concrete of one build. `area` is in square inches, less openings."""

    storey: str
    slab: SlabBuild
    area: float


class Run(NamedTuple):
    """A length of one accessory, named as in `calc.quantities.ACCESSORY_SPACING`. `gauge` is None beyond the tables."""

    storey: str
    accessory: str
    gauge: int | None
    depth: float
    length: float


class SlabSurvey:
    """`panels` and `runs` are complete once the subjects have been read."""

    def __init__(self, path: LoadPath, cases: Cases, report: Callable[[Member], MemberResult]) -> None:
        self.panels: list[Panel] = []
        self.runs: list[Run] = []
        self._frame, self._cases, self._report = path.frame, cases, report
        self._floors = Floors(path)

    def subjects(self) -> Iterator[Site]:
        frame, floors = self._frame, self._floors
        for sheet in frame.sheets.members:
            self._report(sheet)
        for opening in openings(frame.floors, floors.spans):
            case = self._cases.make(OpeningCase, clearance=opening.clearance + 0.0)
            yield Site(case, (opening.span.joist, opening.floor.slab), opening.point, _MEASURED, place=opening)
        if not floors.ecospan.any():
            return
        edges = EdgeFinder(frame, floors.plan).find(floors.designed)
        finder = BayFinder(frame, floors.plan, floors.spans, floors.over)
        bays, bare = finder.find(floors.designed, floors.ecospan, edges.overhangs)
        deck = DeckSurvey(floors, bays, self._cases)
        yield from deck.spans()
        yield from deck.unspanned(bare)
        yield from deck.bearings()
        yield from self._sections(deck.stretches)
        yield from self._edges(edges)
        yield from self._closures(deck)
        self._end_closures()

    def _sections(self, stretches: list[DeckRegion]) -> Iterator[Site]:
        decked: dict[object, list[DeckRegion]] = {}
        for stretch in stretches:
            decked.setdefault(stretch.key, []).append(stretch)
        for index in np.flatnonzero(self._floors.designed).tolist():
            yield from self._floor(index, decked.pop(index, []))
        for found in decked.values():  # The joists of one storey that have no slab.
            for one in {one.slab: one for one in found}.values():
                subject = self._section(one.about, one.conditions, one.slab, True, 0.0, one.about.body.centre)
                if not one.conditions.find("slab.depth").given:
                    subject.caveat = UNSURE
                yield subject

    def _floor(self, index: int, stretches: list[DeckRegion]) -> Iterator[Site]:
        """One check for each build, where it is thinnest."""
        floors, floor = self._floors, self._frame.floors[index]
        inside = self._floors.plan.levels(np.array(floor.area.point_on_surface().coords), np.array([index]))[0][0]
        found: dict[tuple[MemberInputs, SlabBuild | None, bool], tuple[float, Point]] = {}
        for i in floors.under[index].tolist() if index in floors.under else ():
            span = floors.spans[i]
            conditions, change = (span.conditions, 0.0) if floors.even[i] else self._over(span, floor)
            if (key := (conditions, None, True)) not in found or change > found[key][0]:
                found[key] = change, span.joist.point(span.joist.form.length / 2)
        builds = {conditions.slab for conditions, _, _ in found}
        for one in stretches:
            if one.slab not in builds:
                found.setdefault((one.conditions, one.slab, not one.corridor), (0.0, point_of(inside)))
        if not found:
            found[self._floors.conditions(index, inside), None, False] = 0.0, point_of(inside)
        worst: dict[tuple[object, ...], tuple[tuple[float, float], Site]] = {}
        for (conditions, build, on_joists), (change, point) in found.items():
            slab = build or conditions.slab
            like = slab.deck, slab.fc, slab.unit_weight, on_joists, conditions.doubt, bool(change)
            like_ = *like, *(conditions[f"slab.{name}"] for name in _RATINGS)
            if like_ not in worst or (slab.depth, -change) < worst[like_][0]:
                worst[like_] = (
                    (slab.depth, -change),
                    self._section(floor.slab, conditions, slab, on_joists, change, point),
                )
        yield from (subject for _, subject in worst.values())

        shares: Counter[SlabBuild] = Counter()
        for one in stretches:
            shares[one.slab] += one.area
        shares = shares or Counter([self._floors.conditions(index, inside).slab])
        area, main = floor.net_area, shares.most_common(1)[0][0]
        self.panels += [Panel(floor.slab.element.storey, s, area * n / shares.total()) for s, n in shares.items()]
        self._report(floor.slab).measures |= {"deck": main.deck.name, "depth_in": main.depth, "area_in2": round(area)}

    def _over(self, span: Span, floor: Floor) -> tuple[MemberInputs, float]:
        """Where a floor is thinnest over a joist, and by how much the slab's thickness changes along that."""
        covers = [(x, cover) for x, cover in zip(STATIONS.tolist(), span.over, strict=True) if cover]
        sizes = [cover.thickness + cover.floor.lift for _, cover in covers]
        start, stop = (span.joist.point(seat.x)[2] for seat in span.seats)
        levels = [start + x * (stop - start) for x, _ in covers]
        # Ribs or a thickening under the deck's level leave the slab over the joist as it was.
        tops = [cover.underside + cover.thickness - z for z, (_, cover) in zip(levels, covers, strict=True)]
        change = min(max(sizes) - min(sizes), max(tops) - min(tops))
        mine = [k for k, (_, cover) in enumerate(covers) if cover.floor is floor]
        k = min(mine, key=lambda k: (round(tops[k], 1), -sizes[k]))
        return self._frame.places.of(span.joist, covers[k][1], levels[k]), round(change, 2) if change >= EVEN else 0.0

    def _section(
        self, about: Member, conditions: MemberInputs, slab: SlabBuild, on_joists: bool, change: float, point: Point
    ) -> Site:
        given = {name: conditions.find(f"slab.{name}") for name in _RATINGS}
        fields = {name: found.value for name, found in given.items()}
        case = self._cases.make(SlabCase, slab=slab, on_joists=on_joists, thickness_change=change, **fields)
        origins = self._cases.origins(conditions.origins | _MEASURED | {k: found.source for k, found in given.items()})
        return Site(case, (about,), point, origins, caveat=caveat_of(conditions, about))

    def _edges(self, edges: Edges) -> Iterator[Site]:
        """One check for each balcony, and for each floor one for each gauge of pour stop."""
        stops: dict[tuple[object, ...], tuple[tuple[float, float], Site]] = {}
        balcony = (edges.kind == slab_edges.BARE) | (edges.kind == slab_edges.FRAMED)
        rows = np.flatnonzero(balcony)
        for part in groups(edges.floor[rows], edges.kind[rows], edges.support[rows]):
            i, members = self._worst(edges, rows[part])
            framed = bool(edges.kind[i] == slab_edges.FRAMED)
            projects = self._cases.make(BalconyCase, projection=float(edges.overhang[i]), framed=framed)
            yield Site(projects, members, point_of(edges.point[i]), _MEASURED)
        rows = np.flatnonzero(edges.kind != slab_edges.WALLED)
        plain = balcony | (edges.support < 0)
        drop, overhang = np.where(plain, 0, edges.drop.clip(0)), np.where(plain, 0, edges.overhang.clip(0))
        columns = edges.floor, edges.kind, edges.thickness, np.ceil(drop * 4 - 0.12), np.ceil(overhang - 0.03)
        for part in groups(*(column[rows] for column in columns)):
            mine = rows[part]
            i, members = self._worst(edges, mine)
            conditions = self._floors.conditions(int(edges.floor[i]), edges.point[i], float(edges.thickness[i]))
            depth, out = round(conditions.slab.depth + float(drop[mine].max()), 2), float(overhang[i])
            carried = edges.kind[i] in (slab_edges.STOP, slab_edges.FRAMED)
            gauge, given = (
                pour_stop_gauge(Work(), depth, out) if carried else None,
                conditions.find("slab.pour_stop_gauge"),
            )
            self._run(members[0], "pour stop", gauge, given.value, depth, float(edges.length[mine].sum()))
            if edges.kind[i] == slab_edges.BARE:
                continue
            case = self._cases.make(PourStopCase, depth=depth, overhang=out, gauge=given.value and int(given.value))
            origins = self._cases.origins(_MEASURED | {"depth": "measured", "gauge": given.source})
            caveat = caveat_of(conditions, members[0]) if carried else UNSURE
            if (key := (members[0], gauge, caveat)) not in stops or (depth, out) > stops[key][0]:
                stops[key] = (depth, out), Site(case, members, point_of(edges.point[i]), origins, caveat=caveat)
        yield from (subject for _, subject in stops.values())

    def _worst(self, edges: Edges, rows: Ints) -> tuple[int, tuple[Member, ...]]:
        """The piece that overhangs most, with its slab and its support."""
        rows = rows[edges.overhang[rows] == edges.overhang[rows].max()]
        i = int(rows[len(rows) // 2])
        under = [self._floors.plan.lines[edges.support[i]].member] if edges.support[i] >= 0 else []
        return i, (self._frame.floors[edges.floor[i]].slab, *under)

    def _run(self, on: Member, name: str, needed: int | None, given: float | None, depth: float, length: float) -> None:
        gauge = int(given) if given and (needed is None or given < needed) else needed
        self.runs.append(Run(on.element.storey, name, gauge, depth, round(length, 1)))

    def _closures(self, deck: DeckSurvey) -> Iterator[Site]:
        """For each floor, one check for each gauge."""
        worst: dict[tuple[object, ...], tuple[tuple[float, float], Site]] = {}
        for subject, case, gauge, length in deck.closures():
            self._run(subject.members[0], "z-closure", gauge, case.gauge, case.depth, length)
            key, size = (subject.place, gauge, case.gauge, subject.caveat), (case.depth, case.deck_span or 0)
            if key not in worst or size > worst[key][0]:
                worst[key] = size, subject
        return (subject for _, subject in worst.values())

    def _end_closures(self) -> None:
        """E-closures seal the concrete between standard seats (Design Manual 3.7.2). It tabulates no gauge."""
        floors, lengths = self._floors, dict[tuple[int, Member, float], float]()
        for end in (0, -1):
            for span, ecospan, floor in zip(
                floors.spans, floors.ecospan.tolist(), floors.over[:, end].tolist(), strict=True
            ):
                seat = span.seats[end]
                if ecospan and floor in floors.under and seat.support and (form := seat.form).seat == "standard":
                    key = floor, seat.support, round((form.depth or 0) + TIE, 2)
                    lengths[key] = lengths.get(key, 0) + (span.strip.widths or (0,))[end]
        for (floor, _, depth), length in lengths.items():
            self._run(self._frame.floors[floor].slab, "end closure", None, None, depth, length)
