"""A bearing wall in elevation, as SVG. All walls share one scale, so a long one wraps into rows.

In a row, y is 0 at the top of the track. Text keeps to lanes above and below the steel, each named in the margin.
Walls repeat, so a lane is laid out once from its numbers alone, and names and checks are added to it.
"""

import math
import re
from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain, pairwise
from operator import attrgetter
from typing import NamedTuple

from ..results import SEVERITY, Check, Finding, MemberResult
from ..results_walls import WallLoad, WallPart, WallPost, WallResult
from ..units import System, convert
from . import svg
from .palette import LEGEND, STATUSES, Swatch, grade
from .svg import LINE, escape, figure, path, text

_SCALE, _ROW = 4, 240.0
"""Pixels to the inch, and the most inches in a row."""
_LEFT, _RIGHT, _EDGE, _NARROWEST = 188, 64, 12, 720
_STUB, _STUD, _SEAT, _GIVE = 28, 44, 14, 20
_STEEPEST = 0.05
_ON_STUD = 2.0
"""A load this near the stud that starts a row goes with it."""
_MARKS = {swatch.mark for swatch in LEGEND}
_SECTION = re.compile(r"(?<!\d)\d{3,4}[ST]\d{3}-\d{2,3}(?!\d)")
_SPLICE = path("M-1-3h2V9h-2z", "ed-ink")
_STANDING = ("stud", "column", "wall")
_OF_PARTS = ("ldm.penetration", "ldm.scope")
_LANES = {-1: "Near seat", 1: "Far seat", 0: "Other load"}
_STYLE = (
    ".ed .ed-ldm{fill:#f1f0ec;stroke:currentColor}.ed .ed-hole{fill:#fff;stroke:currentColor;stroke-width:2}"
    ".ed .ed-far{fill:none;stroke:currentColor;stroke-width:2}.ed .ed-steel{fill-opacity:.6}"
    ".ed .ed-assumed{fill-opacity:.4;stroke-dasharray:4 3;stroke-width:1}.ed .ed-ink{fill:#39434e}"
    ".ed .ed-flow{fill:none;stroke:currentColor;stroke-width:2.5;stroke-linejoin:round}"
    ".ed .ed-thin{stroke-width:1.5}.ed .ed-none .ed-flow{stroke:#a3aab2}"
    ".ed .ed-dots{stroke-dasharray:2 3}.ed .ed-comb{stroke-width:5;stroke-dasharray:.7 5.3}"
)
_SYMBOLS = {
    "Near seat": path("M7-9h14V1H7z"),
    "Far seat": path("M6-10h16V1H6z", "ed-far"),
    "Other load": path("M7-11h14v3h-6v7h6v3H7v-3h6v-7H7z"),
    "Assumed stud": path("M11-12h7V3h-7z", "ed-assumed"),
    "Penetration": path("M8-10h12V2H8zl12 12m0-12L8 2", "ed-hole"),
    "Spread load": path("M2-7h24") + path("M2-4h25", "ed-comb"),
    "Direct bearing": path("M14-11V2", "ed-flow"),
    "Strut": path("M3 2 14-11 25 2", "ed-flow"),
    "Beam action": path("M14-12v7M3 2v-7h22v7", "ed-flow"),
    "Cantilever": path("M2-10h23L10 2v-12", "ed-flow"),
    "By header": path("M14-12v7M3 2v-7h22v7", "ed-flow ed-dots"),
}
_MECHANISMS = dict(zip(("bearing", "strut", "beam", "cantilever", "header"), list(_SYMBOLS)[-5:], strict=True))
_X, _FOUND = attrgetter("x"), attrgetter("finding", "message", "loading")


class _Verdict(NamedTuple):
    swatch: Swatch
    rating: str
    remarks: str


class _Row(NamedTuple):
    """In pixels: its length, the LDM's height, and the rise of the top for each pixel along it."""

    end: int
    ldm: int
    tilt: float

    def dy(self, x: int) -> int:
        """How far the sloping top lies under the row's highest point."""
        return round(max(0, self.tilt * self.end) - self.tilt * x) if self.tilt else 0

    def tilted(self, x: int, shape: str) -> str:
        return f'<g transform="matrix(1 {-self.tilt} 0 1 0 {self.dy(x)})">{shape}</g>' if self.tilt else shape

    def reach(self, x: int, stud: int) -> int:
        return min(max(stud, -32), self.end + 32) - x


def _link(members: Sequence[MemberResult]) -> str:
    if not members:
        return ""
    file = f' data-file="{members[0].file_index}"' if members[0].file_index else ""
    return f' data-guid="{escape(members[0].guid)}"{file}'


@lru_cache(maxsize=1 << 12)
def _judged(found: tuple[tuple[Finding, str, bool], ...]) -> _Verdict:
    checks = [Check("", finding, message, "", loading) for finding, message, loading in found]
    checks.sort(key=lambda check: -SEVERITY[check.status])
    swatch, utilisation = grade(checks)
    rating = swatch.mark if utilisation is None else f"{swatch.mark} {svg.percent(utilisation)}".lstrip()
    remarks = dict.fromkeys([f"\n{check.status.capitalize()}: {check.message}" for check in checks])
    return _Verdict(swatch, rating, escape("".join(remarks)))


def _verdict(checks: list[Check]) -> _Verdict:
    return _judged(tuple(map(_FOUND, checks)))


@lru_cache(maxsize=1 << 9)
def _caption(y: int, words: str) -> str:
    return text(-56, y, words, "ed-end")


@lru_cache(maxsize=1 << 12)
def _load(symbol: str, half: int, ldm: int, mechanism: str, reaches: tuple[int, ...]) -> str:
    """A load's own shape and its way to the studs, about the point of the track under it."""
    top = -min(_SEAT, ldm)
    if symbol == "Near seat":
        drawn = path(f"M{-half} 0h{2 * half}v{3 - _SEAT}H{-half}z")
    elif symbol == "Far seat":
        drawn = path(f"M{-half - 2}-1h{2 * half + 4}v{-_SEAT}H{-half - 2}z", "ed-far")
    elif symbol == "Other load":
        drawn = path(f"M{-half} 0v-3H-1v-12H{-half}v-3H{half}v3H1v12H{half}v3z")
    else:
        top, style = -ldm, "ed-assumed" if symbol else ""
        drawn = path(f"M{-half} {top}v{4 - _STUB}l{2 * half}-4V{top}z", style)
    if not reaches or not mechanism:
        return drawn
    foot, low, high = 0 if top < -8 else 14, min(0, *reaches), max(0, *reaches)
    if mechanism in ("beam", "header"):
        level, foot = (8, 22) if mechanism == "header" or foot else (-ldm // 2 if top == -ldm else top - 4, 0)
        way = f"M0 {top}V{level}M{low} {level}H{high}" + "".join(f"M{x} {level - 1}V{foot}" for x in reaches)
    elif mechanism == "cantilever":  # The strut, and the tie that runs back beyond the stud.
        way = "".join(f"M{x + (10 if x > 0 else -10)} {top + 3}H0L{x} {foot}V{top + 3}" for x in reaches)
    else:
        way = "".join(f"M0 {top}L{x} {foot}" for x in reaches)
    style = " ed-dots" if mechanism == "header" else " ed-thin" if symbol in _LANES.values() else ""
    return drawn + path(way, f"ed-flow{style}")


@lru_cache(maxsize=1 << 9)
def _landing(
    loads: tuple[tuple[int, str, float, float | None, str, tuple[int, ...]], ...],
    studs: tuple[int, ...], row: _Row, name: str, y: int, units: System,
) -> tuple[list[str], str, int]:  # fmt: skip
    """Each load's shape and offset, what lies behind them, and the y that their labels start at."""
    shapes, offsets, way = [], [], 1 if y > 0 else -1
    for i, (x, symbol, width, offset, mechanism, reaches) in enumerate(loads):
        half, reached = max(2, min(round(width * _SCALE / 2), 32)), tuple([row.reach(x, stud) for stud in reaches])
        shapes.append(row.tilted(x, _load(symbol, half, row.ldm, mechanism, reached)))
        if offset is not None:
            size = round(abs(offset) * _SCALE)
            _, stud = min([(abs(abs(stud - x) - size), stud) for stud in reaches or studs], default=(0, x))
            offsets.append((i, x, row.reach(x, x + size if stud >= x else x - size), svg.distance(abs(offset), units)))
    places, tiers = svg.arrange([(x + by / 2, max(abs(by) - 1, svg.width(words) + 2)) for _, x, by, words in offsets])
    first = y + 21 if y > 0 else y - 5
    for (i, x, by, words), (_, tier) in zip(offsets, places, strict=True):
        level = first + 18 * way * tier
        near, far = (y + 6, y + 6) if y > 0 else (row.dy(x) - row.ldm - _STUB, row.dy(x))
        extensions = path(f"M0 {near}V{level + 3 * way}M{by} {far}V{level + 3 * way}", "ed-guide") if by else ""
        shapes[i] = extensions + svg.dimension(0, by, level, words) + shapes[i]
    centres = "".join([f"M{x} {row.dy(x)}v{_STUD}" for _, x, by, _ in offsets if y > 0 and abs(by) > 6])
    back = path(centres, "ed-guide ed-dots") if centres else ""
    back += _caption(first - 4, f"{name} offset, {convert(0, 'in', units)[1]}".lstrip())
    return shapes, back, y + (18 * max(tiers, 1) + 3) * way


@lru_cache(maxsize=1 << 13)
def _lines(dead: float | None, live: float | None, rating: str, form: str, units: System) -> tuple[str, ...]:
    """`form` places the dead load, a sign and the live load, with a bar between lines."""
    second = figure(live, "kip", units)
    words = form.format(figure(dead, "kip", units), "−" if second[0] == "-" else "+", second.lstrip("-"))
    return tuple(filter(None, (*words.replace("-", "−").split("|"), rating)))


@lru_cache(maxsize=1 << 10)
def _lane(
    xs: tuple[int, ...], labels: tuple[tuple[str, ...], ...], y: int, *captions: str
) -> tuple[list[str], str, int]:
    """Sets labels under `y`, or over it if it is negative. Returns each, the captions, and the lane's far edge."""
    places, tiers = svg.arrange(zip(xs, map(_width, labels), strict=True), _GIVE)
    count = max(map(len, labels))
    step = (count * LINE + 4) * (1 if y > 0 else -1)
    first = y + LINE + min(step, 0)
    drawn = [
        svg.stack(lines, shift, first + step * tier, lines[-1][0] in _MARKS)
        for lines, (shift, tier) in zip(labels, places, strict=True)
    ]
    return drawn, "".join([_caption(first + LINE * i, c) for i, c in enumerate(captions[:count])]), y + step * tiers


@lru_cache(maxsize=1 << 13)
def _width(lines: tuple[str, ...]) -> float:
    return max(map(svg.width, lines)) * (1.1 if len(lines) == 1 else 1) + 4


@lru_cache(maxsize=1 << 9)
def _stud(flange: float, top: int, base: int, cripple: int, assumed: bool) -> str:
    """Its head and its foot, with the height between them left out. `cripple` is the length of one."""
    half = max(2, round(flange * _SCALE / 2))
    outline = f"M{-half} {top}v{_STUD}l{2 * half}-4V{top}zM{-half} {base}v-10l{2 * half}-4V{base}z"
    return path(f"M{-half} {top}h{2 * half}v{cripple}H{-half}z" if cripple else outline, "ed-assumed" * assumed)


class _Drawing:
    def __init__(self, wall: WallResult, units: System) -> None:
        self.wall, self.units, self.force = wall, units, convert(0, "kip", units)[1]
        self.posts, self.loads = sorted(wall.posts, key=_X), sorted(wall.loads, key=_X)
        self.places, self.landings = list(map(_X, self.posts)), list(map(_X, self.loads))
        self.slope = (wall.stop[2] - wall.start[2]) / max(wall.length, 1)
        self.tilt = round(max(-_STEEPEST, min(self.slope, _STEEPEST)), 3)
        self.swatches: set[Swatch] = set()
        self.symbols: set[str] = set()
        self.layers: dict[Swatch | None, list[str]] = {}
        """The row in hand, from back to front. Where struts coincide, the worst shows."""

    def cuts(self) -> list[float]:
        """Rows of like length that meet at studs, where no strut crosses."""
        ends = [0.0, self.wall.length, *self.places[:1], *self.places[-1:], *self.landings[:1], *self.landings[-1:]]
        cuts, end, full = [min(ends)], max(ends), [post.x for post in self.posts if not post.cripple]
        while (left := end - cuts[-1]) > _ROW + 6:
            aim, most = cuts[-1] + left / math.ceil(left / (_ROW + 6)), cuts[-1] + _ROW + 0.5
            i = bisect_left(full, aim := min(aim, most))
            near = [x for x in full[max(i - 1, 0) : i + 1] if aim - 48 < x <= most and x < end]
            cuts.append(near[-1] if near else aim)
        return [*cuts, end]

    def add(
        self, xs: Sequence[int], names: Sequence[tuple[str, Sequence[MemberResult]]], verdicts: list[_Verdict],
        shapes: list[str], labels: list[str], *, behind: bool = False,
    ) -> None:  # fmt: skip
        for x, (name, members), (swatch, _, remarks), shape, label in zip(
            xs, names, verdicts, shapes, labels, strict=True
        ):
            self.swatches.add(swatch)
            self.layers[None if behind else swatch].append(
                f'<g class="ed-{swatch.key}"{_link(members)} transform="translate({x})">'
                f"<title>{escape(name)}{remarks}</title>{shape}{label}</g>"
            )

    def landing(self, loads: list[WallLoad], name: str, start: float, row: _Row, studs: tuple[int, ...], y: int) -> int:
        """The loads of one lane. Those that stand on the wall have no `name`, and their lane is above it."""
        spots = [
            (
                round((load.x - start) * _SCALE),
                "Assumed stud" if load.member.kind == "wall" and load.kind == "stud" else name,
                load.width,
                load.offset and round(load.offset * 64) / 64,
                load.mechanism,
                tuple([round((stud - start) * _SCALE) for stud in load.reaches]),
            )
            for load in loads
        ]
        shapes, back, y = _landing(tuple(spots), studs, row, name, y, self.units)
        xs, verdicts = tuple([spot[0] for spot in spots]), [_verdict(load.checks) for load in loads]
        form = "{} {} {}" if name else "{}|{}{}"
        lines = [_lines(o.dead, o.live, v.rating, form, self.units) for o, v in zip(loads, verdicts, strict=True)]
        captions = (f"dead + live, {self.force}",) if name else (f"From above: dead, {self.force}", "+ live")
        labels, margin, y = _lane(xs, tuple(lines), y, *captions, "utilisation")
        self.layers[None].append(back + margin)
        self.symbols.update([spot[1] for spot in spots], [_MECHANISMS.get(spot[4], "") for spot in spots if spot[5]])
        self.add(xs, [(load.member.name or load.kind, (load.member,)) for load in loads], verdicts, shapes, labels)
        return y

    def levels(self, part: WallPart, ldm: int) -> tuple[int, int]:
        """A part's top and bottom. A low header is drawn higher up, to show on the shortened studs."""
        if part.kind == "track":
            return 0, 6
        top = self.wall.start[2] + self.slope * (part.start + part.stop) / 2
        upper, depth = round((top - part.top) * _SCALE), max(6, round((part.top - part.bottom) * _SCALE))
        if part.kind == "penetration":
            upper = min(max(upper, -ldm), -6)
            return upper, min(upper + depth, 0)
        upper = max(-ldm - 12, min(upper, 24))
        return upper, min(upper + depth, 36)

    def checks(self, part: WallPart) -> list[Check]:
        """A member answers for more than its part here: a track for the LDM over it, a slab for all its holes."""
        if part.kind == "track":
            return [check for check in part.member.checks if not check.rule.startswith("ldm.")]
        if part.kind == "header":
            return part.member.checks
        (ax, ay, _), (bx, by, _) = self.wall.start, self.wall.stop
        along = (part.start + part.stop) / 2 / max(self.wall.length, 1)
        middle, reach = (ax + (bx - ax) * along, ay + (by - ay) * along), (part.stop - part.start) / 2 + 1
        found = [check for check in self.wall.checks if part.member in check.members] or part.member.checks
        found = [check for check in found if check.rule == "ldm.penetration"]
        return [check for check in found if not check.location or math.dist(check.location[:2], middle) <= reach]

    def parts(self, start: float, stop: float, row: _Row, studs: tuple[int, ...], y: int) -> int:
        """Tracks, their splices, headers and penetrations, each with a leader to its name."""
        items, tracks = [], sorted((part for part in self.wall.parts if part.kind == "track"), key=attrgetter("start"))
        alike: dict[object, list[WallPart]] = {}  # The two halves of a box header hide each other.
        for part in self.wall.parts:
            if part.stop > start and part.start < stop:
                alike.setdefault((part.kind, round(part.start), round(part.stop), round(part.top)), []).append(part)
        for group in alike.values():
            part, members = group[0], [each.member for each in group]
            a, b = round((max(part.start, start) - start) * _SCALE), round((min(part.stop, stop) - start) * _SCALE)
            x, (top, bottom) = (a + b) // 2, self.levels(part, row.ldm)
            if part.kind != "penetration" and 0 < (i := bisect_left(studs, x)) < len(studs):
                x = max(a, min((2 * studs[i - 1] + studs[i]) // 3, b))  # The leader keeps clear of the studs.
            outline = f"M{a - x} {top}H{b - x}V{bottom}H{a - x}z"
            shape = path(outline, "ed-steel" if part.kind == "header" else "")
            if part.kind == "penetration":
                shape = path(f"{outline}L{b - x} {bottom}m0 {top - bottom}L{a - x} {bottom}", "ed-hole")
                self.symbols.add("Penetration")
            verdict = _verdict([check for each in group for check in self.checks(each)])
            name = " + ".join([member.name or part.kind for member in members])
            said = " + ".join(dict.fromkeys(_SECTION.findall(name))) or name
            said = said if said.lower().startswith(part.kind) else f"{part.kind.capitalize()} {said}"
            words = svg.fit(f"{verdict.rating} {said}", min(250, 1.8 * (row.end - x + _RIGHT - _GIVE)))
            items.append((x, bottom, shape, (name, members), verdict, (words,)))
        for one, two in pairwise(tracks):
            if two.start - one.stop < 6 and start <= (at := (one.stop + two.start) / 2) < stop:
                named = f"Splice of {one.member.name} and {two.member.name}", [two.member]
                items.append((round((at - start) * _SCALE), 9, _SPLICE, named, _verdict([]), ("Splice",)))
        if not items:
            return y
        items.sort(key=lambda item: item[0])
        xs, _, _, names, verdicts, lines = zip(*items, strict=True)
        labels, _, end = _lane(xs, lines, y)
        shapes = [row.tilted(x, s) + path(f"M0 {low + row.dy(x)}V{y + 3}", "ed-line") for x, low, s, *_ in items]
        self.add(xs, names, list(verdicts), shapes, labels, behind=True)
        return end

    def studs(self, posts: list[WallPost], xs: tuple[int, ...], row: _Row, base: int) -> int:
        verdicts, shapes, lines, names, guides = [_verdict(post.checks) for post in posts], [], [], [], ""
        for post, x, verdict in zip(posts, xs, verdicts, strict=True):
            top, cripple = row.dy(x), 0
            if post.cripple:
                under = [p for p in self.wall.parts if p.kind == "header" and p.start - 1 <= post.x <= p.stop + 1]
                cripple = max(12, max([self.levels(part, row.ldm)[0] for part in under], default=24))
            else:
                guides += f"M{x} {top + _STUD}V{base - 14}"
            if not post.members:
                self.symbols.add("Assumed stud")
            shapes.append(_stud(post.flange, top, base, cripple, not post.members))
            lines.append(
                _lines(post.dead, post.live, verdict.rating, "({}|{}{})" if cripple else "{}|{}{}", self.units)
            )
            name = " + ".join([member.name or "stud" for member in post.members]) or "Assumed stud"
            names.append((name, post.members or self.wall.members))
        labels, margin, y = _lane(xs, tuple(lines), base + 6, f"At foot: dead, {self.force}", "+ live", "utilisation")
        parts, self.layers[None] = self.layers[None], [path(guides, "ed-guide") + margin]
        self.add(xs, names, verdicts, shapes, labels, behind=True)
        self.layers[None] += parts
        return y

    def row(self, start: float, stop: float, *, final: bool) -> tuple[str, int, int]:
        """The row, and its highest and lowest y."""
        wall, lanes = self.wall, dict[int, list[WallLoad]]()
        row = end, ldm, _ = _Row(round((stop - start) * _SCALE), round(wall.ldm_height * _SCALE), self.tilt)
        self.layers = {key: [] for key in (None, *LEGEND)}
        low, high = start - _ON_STUD, math.inf if final else stop - _ON_STUD
        for load in self.loads[bisect_left(self.landings, low) : bisect_left(self.landings, high)]:
            lanes.setdefault(2 if load.kind in _STANDING else load.side, []).append(load)
        first, last = bisect_left(self.places, start), bisect_left(self.places, math.inf if final else stop)
        studs = tuple([round((x - start) * _SCALE) for x in self.places[first : last + 1]])
        top = self.landing(lanes[2], "", start, row, studs, -ldm - _STUB) if 2 in lanes else -max(ldm + 12, 22)
        y = self.parts(start, stop, row, studs, _STUD + round(abs(self.tilt) * end))
        for side, name in _LANES.items():
            y = self.landing(lanes[side], name, start, row, studs, y) if side in lanes else y
        base = y + 18
        y = self.studs(self.posts[first:last], studs[: last - first], row, base) if first < last else base + 6
        back = path(f"M0 {base}H{end}", "ed-line") + path(f"M0 {base + 3}H{end}", "ed-comb")
        if ldm:
            verdict = _verdict([c for c in wall.checks if c.rule.startswith("ldm.") and c.rule not in _OF_PARTS])
            caption = f"{verdict.swatch.mark} LDM, {svg.length(wall.ldm_height, self.units)}".lstrip()
            shape = row.tilted(0, path(f"M0 0H{end}v{-ldm}H0z", "ed-ldm"))
            self.swatches.add(verdict.swatch)
            back += f'<g class="ed-{verdict.swatch.key}"{_link(wall.members)}><title>Concrete LDM{verdict.remarks}'
            back += f"</title>{shape}{_caption(row.dy(0) + 4 - ldm // 2, caption)}</g>"
        if wall.spread:
            self.symbols.add("Spread load")
            back += row.tilted(0, path(f"M0 {-ldm - 3}H{end}", "ed-comb") + path(f"M0 {-ldm - 6}H{end}"))
        if not final:
            back += path(f"M{end} {row.dy(end) - ldm - 12}V{base + 6}", "ed-line ed-dots")
            if self.places[last : last + 1] == [stop] and not self.posts[last].cripple:
                back += path(f"M{end - 3} {row.dy(end)}v{_STUD}l6-4v{4 - _STUD}", "ed-guide")  # The next row's first.
        back += svg.ruler(round(start, 1), round(stop, 1), _SCALE, y + 8, self.units)
        back += _caption(y + 24, f"Along the wall, {convert(0, 'ft', self.units)[1]}")
        return back + "".join(chain.from_iterable(self.layers.values())), top, y + 28

    def notes(self) -> list[str]:
        wall, units = self.wall, self.units

        def line_load(dead: float, live: float) -> str:
            return f"{figure(dead, 'plf', units)} + {figure(live, 'plf', units)} {convert(0, 'plf', units)[1]}"

        a, b = (
            ", ".join(f"{convert(v / 12, 'ft', units)[0]:z.1f}" for v in point[:2]) for point in (wall.start, wall.stop)
        )
        notes = [
            f"{svg.length(wall.length, units)} long and {svg.length(wall.depth, units)} thick, from ({a}) on the "
            f"left to ({b}) {convert(0, 'ft', units)[1]}. Loads are dead + live, at service level."
        ]
        foot = line_load(*wall.foot_load) if wall.foot_load else "not known"
        notes.append(f"Line load at its foot: {foot}.{f' It stands on {wall.stands_on}.' if wall.stands_on else ''}")
        if wall.spread:
            notes.append(f"Spread along it: {'; '.join(f'{k} {line_load(*v)}' for k, v in wall.spread.items())}.")
        if self.tilt:
            a, b = (svg.length(point[2] - wall.foot, units) for point in (wall.start, wall.stop))
            flatter = ", and is drawn flatter" if abs(self.slope) > _STEEPEST else ""
            notes.append(f"Its top slopes from {a} to {b} over its foot{flatter}.")
        if wall.assumed_spacing:
            spacing = svg.length(wall.assumed_spacing, units)
            notes.append(f"Its studs are not modelled. They are assumed {spacing} apart, and drawn dashed.")
        if any(post.cripple for post in self.posts):
            notes.append("A load in brackets is a cripple's, which its header takes to the jambs.")
        if any(item.dead is None or item.live is None for items in (self.posts, self.loads) for item in items):
            notes.append("A dash is a load that is not known.")
        standing = sorted((c for c in wall.checks if c.status != "pass"), key=lambda c: -SEVERITY[c.status])
        said = (f"{STATUSES[c.status].mark} {STATUSES[c.status].label}: {c.message}" for c in standing)
        return notes + list(dict.fromkeys(said))


def elevation_svg(wall: WallResult, units: System = "US") -> str:
    """The wall seen with its start on the left. Each item's `data-guid` names its element."""
    drawing = _Drawing(wall, units)
    rows = list(pairwise(drawing.cuts()))
    across = max(_NARROWEST, _LEFT + round(max(stop - start for start, stop in rows) * _SCALE) + _RIGHT)
    room, name = across - 2 * _EDGE, ", ".join(filter(None, (wall.name, wall.storey))) or "Wall"
    notes = [line for note in drawing.notes() for line in svg.wrap(note, room)]
    heading = text(_EDGE, 20, svg.fit(name, room / 1.15), "ed-start ed-bold")
    heading += "".join([text(_EDGE, 38 + 16 * i, line, "ed-start") for i, line in enumerate(notes)])
    body, y = (
        [f"<g{_link(wall.members)}><title>{escape(name)}{_verdict(wall.checks).remarks}</title>{heading}</g>"],
        30 + 16 * len(notes),
    )
    for row in rows:
        drawn, top, bottom = drawing.row(*row, final=row == rows[-1])
        y += 12 - top
        body.append(f'<g transform="translate({_LEFT} {y})">{drawn}</g>')
        y += bottom + 8
    keys = [svg.swatch_key(swatch) for swatch in LEGEND if swatch in drawing.swatches]
    keys += [
        (f'<g color="#8d949c">{drawn}</g>', label) for label, drawn in _SYMBOLS.items() if label in drawing.symbols
    ]
    legend, height = svg.legend(tuple(keys), room)
    body.append(f'<g transform="translate({_EDGE} {y})">{legend}</g>')
    return svg.document(across, y + height + _EDGE, f"Elevation of {name}", _STYLE, "".join(body))
