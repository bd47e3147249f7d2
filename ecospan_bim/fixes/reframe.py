"""Measuring the framing around a change again. The rest of the building keeps the measures that it had."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from copy import copy
from dataclasses import replace

import shapely

from ..framing.joists.tributary import REACH, STATIONS, SupportLine, stations, strips
from ..framing.measure import Framing, Span, bearing_line, joist_line, stud_wall_line, thickest
from ..framing.seats.seat import Seat, find_overlaps, find_twins
from ..framing.slabs.floors import Floor, covers
from ..framing.walls.line import WallLine, WallSegment
from ..framing.walls.posts import add_posts
from ..loads.joist_design import Design, Designs
from ..loads.path import LoadPath
from ..model.members import Joist, Member, Service, Slab, Stud
from .nearby import Nearby
from .steps import Box, Edit

_LEVEL = 36.0
"""No line that carries deck lies further above or below it."""
_BESIDE_A_GIRDER = 100.0


class Reframed:
    """`frame` is the building's with the change made.

    `joists` are those whose checks may differ, and `walls` the new line of each wall whose pieces changed. `level` is
    the part of the frame whose deck must be surveyed again, if any, and `floors` are its slabs that the change reaches.
    """

    def __init__(self, path: LoadPath, nearby: Nearby, edit: Edit) -> None:
        self._old, self._nearby, self._edit = path.frame, nearby, edit
        self.frame = frame = copy(path.frame)
        frame.spans, frame.seats_on = dict(frame.spans), defaultdict(list, frame.seats_on)
        self.walls = {line: self._relined(line, edit) for line in self._changed_walls()}
        self.designs: dict[Joist, Design] = {}
        self.joists: list[Joist] = []
        self.floors: set[Floor] = set()
        self.level: Framing | None = None
        if any(member.kind == "deck" for member in edit.boxes):
            vars(frame).pop("sheets", None)
        reseated, ring = self._reached()
        if ring:
            self._measure(ring, self._seats(ring, reseated))
            designer = Designs(frame)
            self.designs = {joist: designer.of(frame.spans[joist]) for joist in ring}
            self.joists = [j for j in ring if j in reseated or j in edit.given or self._differs(j, path)]
        self._deck(ring)

    def _changed_walls(self) -> Iterator[WallLine]:
        for member in self._edit.members:
            yield from self._old.walls_of.get(self._edit.added.get(member, member), ())

    @staticmethod
    def _relined(line: WallLine, edit: Edit) -> WallLine:
        members = line.members
        studs = [stud for post in line.posts for stud in post.studs] + [
            m for m in line.nonbearing_pieces if isinstance(m, Stud)
        ]
        studs += [new for new, source in edit.added.items() if source in members]
        new = replace(line, breaks=list(line.breaks))
        if line.tracks and (boxes := edit.boxes.get(line.member)):
            rise = boxes[-1][5] - boxes[0][5]
            new.tops = (line.tops[0] + rise, line.tops[1] + rise)
        for i, piece in enumerate(line.tracks):
            if piece.member in edit.boxes and (ends := line.alongside(piece.member.body)):
                new.tracks = [*new.tracks[:i], WallSegment(*ends, piece.member), *new.tracks[i + 1 :]]
        if any(stud in edit.boxes for stud in studs):
            new.posts, new.heads, new.nonbearing_pieces = (
                [],
                [],
                [m for m in line.nonbearing_pieces if not isinstance(m, Stud)],
            )
            add_posts(new, studs)
        return new

    def _reached(self) -> tuple[set[Joist], list[Joist]]:
        """The joists whose seats must be found again, and all whose spans must be measured again."""
        edit, old, near = self._edit, self._old, self._nearby.joists.near
        shifted = {*edit.did("move", "top", "levels", "section", "length"), *edit.added, *edit.deleted}
        reseated: set[Joist] = set()
        ring = {joist for joist in edit.given if isinstance(joist, Joist)}
        for member, boxes in edit.boxes.items():
            if isinstance(member, Service | Stud | Slab) or member.kind == "deck":
                reseated |= {seat.joist for seat in old.seats_on.get(member, ())}
            elif isinstance(member, Joist) and (span := self._span_before(member)):
                reach = max((side.distance or REACH for pair in span.strip.sides for side in pair), default=0)
                ring |= set(near(boxes, reach + 2 if member in shifted else 1))
                reseated |= {member, *(seat.joist for seat in old.seats_on.get(member, ()))}
            else:
                reseated |= {seat.joist for seat in old.seats_on.get(member, ())}
                ring |= set(near(boxes, _BESIDE_A_GIRDER if member not in old.walls_of else 0, 0, 13))
        for member in edit.given:
            ring |= {seat.joist for seat in old.seats_on.get(member, ())}
        ring |= set(near((slab.body.box for slab in self._recast()), below=8))
        ring |= set(near((joist.body.box for joist in reseated), 1))  # Their seats may overlap.
        ring = {joist for joist in ring | reseated if self._span_before(joist)} - edit.deleted
        kept = [joist for joist in old.spans if joist in ring] if ring else []
        return reseated, kept + [new for new in edit.added if isinstance(new, Joist)]

    def _span_before(self, joist: Joist) -> Span | None:
        """That of the joist which a new one copies."""
        source = self._edit.added.get(joist, joist)
        return self._old.spans.get(source) if isinstance(source, Joist) else None

    def _recast(self) -> list[Member]:
        """The slabs that were changed as a whole."""
        return [member for member in (*self._edit.given, *self._edit.did("edge")) if isinstance(member, Slab)]

    def _seats(self, ring: list[Joist], reseated: Collection[Joist]) -> dict[Joist, tuple[Seat, Seat]]:
        frame, old = self.frame, self._old.spans
        moved = [joist for joist in ring if joist in reseated]
        around = self._nearby.supports.near((joist.body.box for joist in moved), 16, 16, 4)
        around = [m for m in dict.fromkeys([*around, *self._edit.boxes]) if m not in self._edit.deleted]
        ends = [joist.point(x) for joist in moved for x in (0, joist.form.length)]
        at_ends = set(self._nearby.supports.near(((*end, *end) for end in ends), 24, 96, 4))
        around = [member for member in around if member.kind != "stud" or member in at_ends]
        found = frame.finder.among(around).seats(moved) if moved else {}
        seats = {}
        for joist in ring:
            first, second = seats[joist] = found.get(joist) or (copy(old[joist].seats[0]), copy(old[joist].seats[1]))
            for seat in (first, second):
                if seat.overlap and (seat.overlap[0].joist in reseated or seat.overlap[0].joist in self._edit.deleted):
                    seat.overlap = None
                if not seat.support and joist in old:
                    seat.unknown = old[joist].seats[seat.end].unknown
        gone = {*ring, *self._edit.deleted}
        for support in {s.support for joist in old.keys() & gone for s in old[joist].seats if s.support}:
            frame.seats_on[support] = [seat for seat in frame.seats_on[support] if seat.joist not in gone]
        for seat in (seat for pair in seats.values() for seat in pair):
            if seat.support:
                frame.seats_on[seat.support] = [*frame.seats_on[seat.support], seat]
        return seats

    def _measure(self, ring: list[Joist], seats: dict[Joist, tuple[Seat, Seat]]) -> None:
        frame, edit, old = self.frame, self._edit, self._old.spans
        twins = {joist: twin for joist in ring if joist in old and (twin := old[joist].twin)}
        if edit.did("move", "copy", "delete"):
            twins = find_twins(ring)
        if edit.boxes:
            find_overlaps([seat for pair in seats.values() for seat in pair], twins)
        for joist in old.keys() & edit.deleted:
            del frame.spans[joist]
        redrawn = {*edit.boxes, *(joist for joist in ring if joist in old and old[joist].twin is not twins.get(joist))}
        frame.lines = list(self._lines(redrawn, ring, twins))
        for joist in ring:
            was = self._span_before(joist)
            assert was
            rows = edit.bridging.get(joist, was.bridging_rows)
            frame.spans[joist] = replace(
                was, joist=joist, seats=seats[joist], twin=twins.get(joist), bridging_rows=rows
            )
        in_place = not edit.did("move", "copy", "delete", "length", "top", "levels", "section", "edge", "opening")
        self._respan(frame, ring, remeasure=not in_place and any(m.kind != "stud" for m in edit.boxes))

    def _lines(self, redrawn: set[Member], ring: list[Joist], twins: dict[Joist, Joist]) -> Iterator[SupportLine]:
        for line in self._old.lines:
            if line.wall in self.walls:
                new = stud_wall_line(self.walls[line.wall])
                yield replace(new, wall=line.wall) if new else line
            elif line.wall or line.member not in redrawn:
                yield line
            elif line.member.kind != "joist":
                yield bearing_line(line.member) or line
        yield from (joist_line(joist) for joist in ring if joist in redrawn and joist not in twins)

    @staticmethod
    def _respan(frame: Framing, joists: list[Joist], *, remeasure: bool) -> None:
        spans = [frame.spans[joist] for joist in joists]
        lines = [
            SupportLine(j, j.point(a.x), j.point(b.x), j.form.chord_width)
            for j in joists
            for a, b in [frame.spans[j].seats]
        ]
        if remeasure and spans:
            over = covers(stations(lines).reshape(-1, 3), frame.floors)
            found = strips(lines, _lines_at(frame, [joist.body.box for joist in joists]), over, frame.floors)
            for i, strip in enumerate(found):
                spans[i] = replace(spans[i], strip=strip, over=over[i * len(STATIONS) : (i + 1) * len(STATIONS)])
        for span, line in zip(spans, lines, strict=True):
            joist, places = span.joist, frame.places
            conditions = places.of(joist, thickest(span.over), joist.point(joist.form.length / 2)[2])
            conditions, uneven = places.under(conditions, places.zones.over(line, span.strip))
            frame.spans[joist] = replace(span, conditions=conditions, uneven=uneven)

    def _differs(self, joist: Joist, path: LoadPath) -> bool:
        def measures(span: Span) -> object:
            overlaps = [seat.overlap and round(seat.overlap[1], 2) for seat in span.seats]
            return overlaps, span.twin, span.uneven, span.conditions, [round(w, 2) for w in span.strip.widths or ()]

        was, now = self._old.spans[joist], self.frame.spans[joist]
        return self.designs[joist].case != path.designs[joist].case or measures(was) != measures(now)

    def _deck(self, ring: list[Joist]) -> None:
        """Deck is surveyed a floor at a time, so this is left out where the change cannot make it worse."""
        edit, frame = self._edit, self.frame
        slabs = {*self._recast(), *(floor.slab for floor in self._old.floors if self._reformed(floor))}
        sheets = [member.body.box for member in edit.members if member.kind == "deck"]
        slabs |= set(self._nearby.supports.near(sheets, above=4))
        shifted = [m for m in edit.did("move", "top", "levels", "section") if m.kind in ("girder", "wall", "track")]
        asked = any(step.action == "input" and step.name in _OF_THE_SLAB for step in edit.steps)
        spread = shifted or asked or edit.did("copy", "delete") or self._widened(ring)
        joists = [joist for joist in ring if self.designs[joist].case.ecospan] if spread else []
        slabs |= {cover.floor.slab for joist in joists for cover in frame.spans[joist].over if cover}
        self.floors = {floor for floor in frame.floors if floor.slab in slabs}
        boxes = [*sheets, *(m.body.box for m in (*joists, *(floor.slab for floor in self.floors)))]
        if not boxes:
            return
        low, high = min(box[2] for box in boxes), max(box[5] for box in boxes)
        level = set(self._nearby.joists.near([(-1e12, -1e12, low, 1e12, 1e12, high)], below=8)) | set(ring)
        self.level = part = copy(frame)
        part.spans = {joist: span for joist, span in frame.spans.items() if joist in level}
        boxes += [joist.body.box for joist in part.spans]
        part.lines = _lines_at(frame, boxes)
        low, high = min(box[2] for box in boxes) - _LEVEL, max(box[5] for box in boxes) + _LEVEL
        part.floors = [floor for floor in frame.floors if floor.slab.body.top > low and floor.slab.body.bottom < high]
        self._respan(part, list(part.spans), remeasure=True)

    def _reformed(self, floor: Floor) -> bool:
        """Whether an opening was changed that is large enough to have edges, and deck that stops at them."""
        boxes = self._edit.boxes.get(floor.slab, ())
        return any((floor.gross - floor.formed).intersects(shapely.box(*box[:2], *box[3:5])) for box in boxes)

    def _widened(self, ring: list[Joist]) -> bool:
        """Whether the widest bay between these joists grew, or any bay beside something else changed."""

        def bays(frame: Framing) -> tuple[float, list[float]]:
            sides = [side for joist in ring for pair in frame.spans[joist].strip.sides for side in pair]
            between = [bool(side.line and side.line.member.kind == "joist") for side in sides]
            widest = max((side.distance or 0 for side, yes in zip(sides, between, strict=True) if yes), default=0)
            return widest, [round(side.distance or 0, 1) for side, yes in zip(sides, between, strict=True) if not yes]

        (was, others), (now, same) = bays(self._old), bays(self.frame)
        return now > was + 0.01 or others != same


_OF_THE_SLAB = {
    *("Deck", "SlabDepth", "ConcreteStrength", "Mesh", "Shored", "ScrewHeight", "Flooring"),
    *("PourStopGauge", "ClosureGauge"),
}


def _lines_at(frame: Framing, boxes: Sequence[Box]) -> list[SupportLine]:
    low, high = min(box[2] for box in boxes) - _LEVEL, max(box[5] for box in boxes) + _LEVEL
    return [
        line
        for line in frame.lines
        if max(line.start[2], line.stop[2]) > low and min(line.start[2], line.stop[2]) - line.below < high
    ]
