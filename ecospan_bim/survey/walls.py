"""The cases of a bearing stud wall: at each seat, under each stud from above, at each stud, and as a whole."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ..calc.case import Case
from ..calc.cold_formed import find_cold_formed
from ..calc.ldm_cases import LdmSeatCase, LdmWallCase, PenetrationCase, StudBearingCase, joist_position
from ..calc.track import TrackCase
from ..framing.bearing_walls import Arrival, BearingWall
from ..framing.load import Load, total
from ..framing.load_path import LoadPath
from ..framing.wall_line import Post
from ..model.members import Member
from ..rules.wall import FootCase, OutsideCase
from ..settings import Sourced
from .ldm_loads import Bays, design_load, on_ldm, worst_offset
from .subject import NO_CAVEAT, Cases, Caveat, Subject, near
from .wall_results import WallDrawing

_LEAST_TRACK = Sourced(find_cold_formed("600T200-54"), "default: the lightest that the guide recommends")
_WORST = Caveat("The studs are not modelled, so this is for the worst offset that their spacing allows.")
_NOT_ECOSPAN = "The guide's tests were made with Ecospan seats and screws, and this joist is of another series."
_MEASURED = ("left", "right", "flange", "offset", "stud_flange", "seat_width", "width", "depth", "stud_depth", "size")


def carried(load: Load) -> dict[str, float | None]:
    return {name: near(max(getattr(load, name), 0)) if load.known else None for name in ("dead", "live")}


class WallSurvey:
    def __init__(self, path: LoadPath, wall: BearingWall, cases: Cases, drawing: WallDrawing) -> None:
        self._path, self._wall, self._line, self._cases, self._drawing = path, wall, wall.line, cases, drawing
        self._service = wall.conditions["ldm.loads"] == "service"
        self._seats = [a for a in wall.arrivals if a.seat and not wall.line.header_at(a.x)]
        self._caveat = _WORST if wall.line.spacing else NO_CAVEAT
        find = wall.conditions.find
        origins = dict.fromkeys((*_MEASURED, "greatest_offset", "greatest_joist_offset", "seat_depth"), "measured")
        origins["deck_reach"] = "measured"
        origins |= dict.fromkeys(
            ("load", "dead", "live", "composite_dead", "reaction", "others", "joists"), "the load path"
        )
        origins |= {name: find(f"slab.{name}").source for name in ("fc", "unit_weight")}
        origins |= {name: find(f"ldm.{name}").source for name in ("bar_area", "beta1", "seat_bar")}
        origins |= {"height": wall.height.source, "stud_spacing": "measured"}
        if wall.line.spacing:
            origins |= dict.fromkeys(("left", "right", "offset"), "the worst that the spacing allows")
            origins |= dict.fromkeys(("flange", "stud_flange"), find("walls.stud").source)
            origins["stud_spacing"] = find("walls.stud_spacing").source
        self._origins = origins
        self._by_track: dict[str, dict[str, str]] = {}

    def _track(self, x: float) -> Sourced:
        track = self._wall.track(x)
        return _LEAST_TRACK if track.value is None and not self._line.tracks and self._line.spacing else track

    def _subject(self, case: Case, members: tuple[Member, ...], x: float, place: object) -> Subject:
        source = self._track(x).source
        if source not in self._by_track:
            self._by_track[source] = self._cases.origins(self._origins | {"track": source, "fy": source})
        subject = Subject(case, members, self._line.point(x), self._by_track[source], place=place, wall=self._wall)
        subject.shown_in = self._drawing.checks_of(place)
        return subject

    def subjects(self) -> Iterator[Subject]:
        wall = self._wall
        for arrival in self._seats:
            yield from self._seat(arrival)
        if wall.has_ldm:
            yield from self._whole()
            yield from self._across()
        yield from filter(None, map(self._bearing, self._line.posts))
        yield from self._outside()
        yield from self._feet()

    def _seat(self, arrival: Arrival) -> Iterator[Subject]:
        seat, wall, line = arrival.seat, self._wall, self._line
        assert seat and seat.support
        design, load = self._path.designs[seat.joist], arrival.load()
        head, _ = line.either_side(arrival.x, breaks=True)
        offset = line.spacing / 2 if line.spacing else head and round(abs(head.x - arrival.x), 2)
        subject = self._subject(self._track_case(arrival), (seat.joist, seat.support), arrival.x, arrival)
        subject.doubt, subject.caveat = design.doubt, self._caveat
        if self._track(arrival.x) is _LEAST_TRACK:
            subject.caveat = Caveat(f"{_WORST.text} The track is taken as a 600T200-54.", ("track.minimum",))
        yield subject
        if wall.has_ldm:
            case = self._cases.make(
                LdmSeatCase,
                ldm=wall.ldm(None),
                offset=offset,
                stud_flange=head.flange if head else wall.flange,
                composite_dead=near(max(load.composite_dead, 0), 3) if load.known else None,
                live=near(max(load.live, 0), 3) if load.known else None,
                seat_bar=self._path.frame.spans[seat.joist].conditions["ldm.seat_bar"],
                service=self._service,
                layout=self._layout(arrival),
            )
            doubt = design.doubt or ("" if design.case.ecospan else _NOT_ECOSPAN)
            yield replace(subject, case=case, doubt=doubt, caveat=self._caveat)

    def _layout(self, arrival: Arrival) -> str:
        """LDM Guide 3.3: joists over studs and staggered (A), over studs in line (B), or between studs (C)."""
        offset = self._wall.offset(arrival)
        if offset is None or joist_position(offset, self._wall.flange) != "over the support":
            return "" if offset is None else "C"
        assert arrival.seat
        side = self._line.side(arrival.seat.inward)
        across = [a.x for a in self._seats if a.seat and self._line.side(a.seat.inward) != side]
        return "A" if across and min(abs(x - arrival.x) for x in across) > 8 else "B"

    def _track_case(self, arrival: Arrival) -> TrackCase:
        line = self._line

        def seat(one: Arrival) -> tuple[float, float | None]:
            load = one.load()
            width = (one.seat and one.seat.width) or 3.5
            return round(width, 2), near(
                max(load.noncomposite_dead + load.construction_live, 0), 3
            ) if load.known else None

        head, far = line.either_side(arrival.x)
        assert head
        if line.spacing:
            start, way, bay = arrival.x - line.spacing / 2, 1.0, line.spacing
        else:
            start, way = head.x, 1.0 if (far.x if far else arrival.x) > head.x else -1.0
            bay = round(abs(far.x - head.x), 2) if far else 0
        sharing = [a for a in self._seats if a is not arrival and 0 < way * (a.x - start) < bay]
        others = [(round(way * (a.x - start), 2), *seat(a)) for a in sharing]
        width, reaction = seat(arrival)
        return self._cases.make(
            TrackCase,
            track=self._track(arrival.x).value,
            stud_spacing=bay or None,
            offset=round(abs(arrival.x - start), 2),
            seat_width=width,
            reaction=None if any(load is None for *_, load in others) else reaction,
            stud_flange=head.flange,
            others=tuple(sorted(other for other in others if other[2])),
            spliced=None if line.spacing or not line.tracks else bool(far and line.spliced(head, far)),
        )

    def _whole(self) -> Iterator[Subject]:
        wall, line = self._wall, self._line
        widest = line.widest_bay()
        case = self._cases.make(
            LdmWallCase,
            ldm=wall.ldm(None),
            stud_depth=round(line.depth, 2),
            stud_spacing=wall.bay,
            greatest_offset=wall.greatest_offset(joists=False),
            greatest_joist_offset=wall.greatest_offset(joists=True),
            deck_reach=self._path.frame.sheets.reach(line, wall.height.value),
            stud_flange=wall.flange,
        )
        subject = self._subject(
            case, (line.member,), widest[1] if widest and wall.bay > 24.1 else line.length / 2, None
        )
        if any(arrival.above and arrival.above.line.spacing for arrival in wall.arrivals) or line.spacing:
            stated = not line.spacing or wall.conditions.find("walls.stud_spacing").source != "default"
            subject.caveat = _WORST._replace(unsure=() if stated else ("ldm.wall",))
        yield subject
        for cut in line.breaks:
            meets = [
                a
                for a in self._seats
                if a.seat and abs(a.x - (cut.start + cut.stop) / 2) < (cut.stop - cut.start + (a.seat.width or 3.5)) / 2
            ]
            members = line.member, cut.member, *(arrival.source for arrival in meets)
            case_ = self._cases.make(PenetrationCase, size=cut.size, meets_seat=bool(meets))
            yield self._subject(case_, members, (cut.start + cut.stop) / 2, cut)

    def _across(self) -> Iterator[Subject]:
        """The loads that land between studs."""
        wall, line = self._wall, self._line
        bays = Bays(wall, self._cases)
        assumed = []
        for arrival, (head, far) in bays.sides.items():
            if wall.offset(arrival) is None:
                assumed.append(arrival)
            elif head is None:
                yield self._outside_subject("island", design_load(arrival), (line.member, arrival.source), arrival)
            elif case := bays.case(arrival):
                under = line.track_at(arrival.x) or line.member
                members: tuple[Member, ...] = (under, arrival.source) if arrival.seat else (arrival.source, under)
                self._drawing.carried_by(arrival, case.mechanism, [one.x for one in (head, far) if one])
                yield self._subject(case, members, arrival.x, arrival)
        studs = [arrival for arrival in assumed if arrival.post]
        if assumed and wall.bay > 2 * wall.flange + 1:
            heaviest = max(studs or assumed, key=lambda a: (bays.loads[a] is None, bays.loads[a] or 0))
            seats = [(a.x, bays.loads[a] or 0) for a in assumed if a.seat]
            joist = max((sum(load for at, load in seats if abs(at - x) < wall.bay / 2) for x, _ in seats), default=0)
            load, joist = (
                (bays.loads[heaviest], round(joist, 2)) if studs else (bays.loads[heaviest] and round(joist, 2), 0)
            )
            ldm = wall.ldm(self._track(heaviest.x).value)
            worst = worst_offset(ldm, load, joist, wall.bay, wall.flange, self._service)
            members = tuple(dict.fromkeys((line.member, heaviest.source)))
            subject = self._subject(worst if studs else replace(worst, source="joist"), members, heaviest.x, heaviest)
            subject.caveat = _WORST
            yield subject

    def _bearing(self, post: Post) -> Subject | None:
        """Whichever end of a stud presses harder on an LDM."""
        wall, line, ends = self._wall, self._line, []
        if wall.has_ldm and not line.header_at(post.x):
            ends.append((wall, wall.at_heads[post], post.depth, line.top_at(post.x)))
        landing = self._path.takedown.landings.get(post)
        if landing and landing.wall and (lower := self._path.takedown.walls[landing.wall]).concrete:
            x, y = lower.line.locate(landing.point)
            reach = (post.depth + lower.line.depth) / 2 - abs(y) if lower.line.parallel(line.direction) else post.depth
            if not lower.line.header_at(x):
                ends.append((lower, wall.passed_on(post), min(post.depth, lower.line.depth, reach), post.foot))
        if not ends:
            return None
        loaded = [(on_ldm(wall.design(load), self._service), on.ldm(None), depth, z) for on, load, depth, z in ends]
        load, ldm, depth, z = max(
            loaded, key=lambda e: (e[0] is None, e[1].lightweight, (e[0] or 0) / (e[1].fc * e[2]))
        )
        case = self._cases.make(
            StudBearingCase, ldm=ldm, load=load, flange=post.flange, depth=round(depth, 2), service=self._service
        )
        subject = self._subject(case, (*post.studs[:1], line.member) if post.studs else (line.member,), post.x, post)
        subject.location = line.point(post.x, z)
        if line.spacing:
            subject.caveat = Caveat("The studs are not modelled, so their size and places are assumed.")
        return subject

    def _outside_subject(self, carrier: str, load: Load, members: tuple[Member, ...], arrival: Arrival) -> Subject:
        return self._subject(
            self._cases.make(OutsideCase, carrier=carrier, **carried(load)), members, arrival.x, arrival
        )

    def _outside(self) -> Iterator[Subject]:
        wall, line = self._wall, self._line
        for header in line.headers:
            if header.member.body.top >= line.top_at((header.start + header.stop) / 2) - 1.5:
                loads = [design_load(arrival) for arrival in wall.arrivals if header.holds(arrival.x)]
                spread = [max(along, key=lambda load: load.service) for along in wall.spread.values()]
                loads += [load.times(header.stop - header.start) for load in spread]
            else:
                loads = [wall.design(wall.at_feet[p]) for p in line.posts if p.cripple and header.holds(p.x)]
            if loads:
                case = self._cases.make(OutsideCase, carrier="header", **carried(total(loads)))
                yield self._subject(case, (header.member,), (header.start + header.stop) / 2, header)
        free = [a for a in wall.arrivals if not line.header_at(a.x) and not a.seat]
        between = [a for a in free if (offset := wall.offset(a)) is None or offset > wall.flange + 1 / 32]
        for arrival in free:
            if not arrival.post and (arrival in between or arrival.source.kind == "column"):
                yield self._outside_subject("girder", arrival.load(), (line.member, arrival.source), arrival)
        studs = [arrival for arrival in between if arrival.above and arrival.above.carries]
        if studs and not wall.has_ldm:
            heaviest = max(studs, key=lambda arrival: round(arrival.load().service, 3))
            yield self._outside_subject("slab", design_load(heaviest), (line.member, heaviest.source), heaviest)

    def _feet(self) -> Iterator[Subject]:
        wall, line, landings = self._wall, self._line, self._path.takedown.landings
        groups: dict[str, list[Post]] = defaultdict(list)
        for post in line.posts:
            if post in landings:
                groups[landings[post].on].append(post)
        for on, posts in groups.items():
            case = self._cases.make(FootCase, on=on, **carried(total(wall.design(wall.at_feet[p]) for p in posts)))
            middle = posts[len(posts) // 2]
            under = dict.fromkeys(member for post in (middle, *posts) if (member := landings[post].member))
            subject = self._subject(case, (line.member, *under), middle.x, None)
            subject.location = landings[middle].point
            yield subject
