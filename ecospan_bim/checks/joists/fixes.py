"""Fixes for a joist's design: its designation, its chords, its depth and its spacing."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from ...calc.joists.chords import SIZES, TOP_SIZES, choose_chords
from ...calc.joists.designation import find_designation
from ...calc.joists.loads import JoistCase, line_loads, required_designation
from ...calc.sections.angles import Angle
from ...framing.joists.tributary import MID_SPAN
from ...model.edit import EditStep
from ...model.members import Joist, Member
from ...units import length
from ..catalogue import RULES
from ..proposals.request import FixRequest, Proposals, Worsening
from ..proposals.steps import Proposal, numbers, remodel, set_property
from ..proposals.words import between, some, tally, the
from .rules import designation
from .rules.layout import WIDEST_SPACING

_DEPTHS = range(10, 25, 2)
"""Inches. The depths of the system's tables."""
_NARROWEST_SPACING = 12.0
"""Inches. Joists are not added so as to stand closer than this, as nobody would build them so."""
_SPACING_SLACK = 1e-3
"""A bay that is over the widest spacing by less than this share of it is not divided."""
_LEAST_TRIBUTARY = 1
"""Inches. Keeps a joist's load above nothing where it has no floor on either side."""
_LIGHTEST_CHORDS, _HEAVY_CHORDS = 0.8, 1.6
"""Shares of the present chords' weight. Pairs between these are tried before a deeper joist, and heavier ones after."""


def designations(needs: Mapping[Member, str]) -> tuple[list[EditStep], str]:
    """The steps that give joists these designations, and the designations as words."""
    names = sorted(needs.values(), key=lambda name: [float(part) for part in re.findall(r"[\d.]+", name)])
    return [set_property(joist, "Designation", name) for joist, name in needs.items()], tally(names)


def redesignate(worse: Sequence[Worsening]) -> Proposal | None:
    """New designations, where a fix's only harm is that some joists now carry more than they are designated for."""
    needs = {
        member: str(found.reported["required_designation"])
        for rule, member, found, _ in worse
        if rule == "joist.designation" and member and found.unit == "plf"
    }
    if len(needs) < len(worse):
        return None
    steps, names = designations(needs)
    return Proposal(f"Then designate {some(len(needs), 'joist')} that will carry more floor load as {names}.", steps)


def _case(request: FixRequest, joist: Joist) -> JoistCase:
    return request.loads.graph.designs[joist.id].case


def designate(request: FixRequest) -> Proposals:
    needs: dict[Member, str] = {joist: required_designation(_case(request, joist)) or "" for joist in request.joists}
    if all(map(find_designation, needs.values())):
        steps, names = designations(needs)
        yield Proposal(f"Designate {the(len(needs), 'joist')} {names}.", steps)


@cache
def _chord_pairs() -> list[tuple[Angle, Angle]]:
    """Every top chord with every bottom chord, the lightest pair first."""
    return sorted(((top, bottom) for top in TOP_SIZES for bottom in SIZES), key=lambda p: p[0].area + p[1].area)


def _chords(request: FixRequest, least: float, most: float) -> Proposals:
    """The lightest pair whose weight lies within these shares of the present one's."""
    case = _case(request, request.joists[0])
    loads = line_loads(case)
    if not loads or case.tributary is None or not (now := choose_chords(case, loads)):
        return
    weight = now.top.area + now.bottom.area
    pairs = [pair for pair in _chord_pairs() if least * weight < pair[0].area + pair[1].area <= most * weight]
    # Where the estimate found no pair that is adequate, searching the same pairs again is hopeless.
    hopeless = now.estimated and not now.adequate and not (case.top_chord or case.bottom_chord)
    pair = (
        None if hopeless else request.first_clearing(pairs, lambda c, p: replace(c, top_chord=p[0], bottom_chord=p[1]))
    )
    if pair is None:
        yield None
        return
    top, bottom = (angle.pair_name for angle in pair)
    text = f"Give {the(len(request.joists), 'joist')} chords of {top} over {bottom}, "
    estimated = "the estimated " if now.estimated else ""
    text += f"in place of {estimated}{now.top.pair_name} over {now.bottom.pair_name}."
    names = {"TopChord": top, "BottomChord": bottom}
    yield Proposal(text, [set_property(joist, name, size) for name, size in names.items() for joist in request.joists])


def chords(request: FixRequest) -> Proposals:
    return _chords(request, _LIGHTEST_CHORDS, _HEAVY_CHORDS)


def heavy_chords(request: FixRequest) -> Proposals:
    return filter(None, _chords(request, _HEAVY_CHORDS, math.inf))


def _deeper(case: JoistCase, depth: float) -> JoistCase:
    """The joist at another depth. It keeps its designated loads, where those are enough."""
    named, deeper = case.designation, replace(case, depth=depth, designation=None)
    if named is None:
        return deeper
    kept = replace(deeper, designation=find_designation(f"{depth:g}E{named.text.partition('E')[2]}"))
    if named.series == "E" and kept.designation and (found := designation(kept)) and found.status == "pass":
        return kept
    return replace(deeper, designation=find_designation(required_designation(deeper) or ""))


def next_depth(request: FixRequest) -> Proposals:
    """A joist that is deeper than the system's tables go may become shallower."""
    now = _case(request, request.joists[0]).nominal_depth
    depths = [depth for depth in _DEPTHS if depth > now] or ([_DEPTHS[-1]] if now > _DEPTHS[-1] else [])
    if (depth := request.first_clearing(depths, _deeper)) is None:
        yield None
        return
    named = {joist: _deeper(_case(request, joist), depth).designation for joist in request.joists}
    steps, names = designations({joist: found.text for joist, found in named.items() if found})
    text = f"Make {the(len(named), 'joist')} {length(depth)} deep{f', as {names}' if steps else ''}."
    yield Proposal(text, [*(remodel(joist, "depth", depth) for joist in named if joist.form.depth), *steps])


class _DividedBay(NamedTuple):
    """A bay beside a joist that new joists divide into equal `parts`. `way` is 1 on its left and -1 on its right."""

    neighbour: Member
    way: int
    width: float
    parts: int

    @property
    def spacing(self) -> float:
        return self.width / self.parts


def _parts(request: FixRequest, neighbour: Member, width: float) -> int:
    """A bay that is too wide is divided until it is not. One that overloads its joist is halved."""
    if request.rule != "joist.spacing":
        return 2
    return math.ceil(width / WIDEST_SPACING - _SPACING_SLACK) if neighbour.kind == "joist" else 1


def _divide_bays(request: FixRequest, joist: Joist) -> tuple[list[_DividedBay], float]:
    """The bays beside a joist that can be divided, and the widest tributary width that it or a new joist then has."""
    bays, tributary = [], 0.0
    for way, side in zip((1, -1), request.span(joist).tributary.sides[MID_SPAN], strict=True):
        width = side.distance or 0
        parts = _parts(request, side.line.member, width) if side.line else 1
        if side.line and parts > 1 and width / parts >= _NARROWEST_SPACING:
            bays.append(_DividedBay(side.line.member, way, width, parts))
            tributary += width / parts / 2
        else:
            tributary += side.share or 0
    return bays, max(tributary, *(bay.spacing for bay in bays), _LEAST_TRIBUTARY)


def _copies_across(joist: Joist, bay: _DividedBay) -> list[EditStep]:
    c, s = joist.body.direction
    offsets = [bay.way * bay.width * i / bay.parts for i in range(1, bay.parts)]
    return [remodel(joist, "copy", numbers((-s * by, c * by, 0))) for by in offsets]


def _lighter_designation(request: FixRequest, joist: Joist, tributary: float) -> str | None:
    """A designated load governs the design, so a joist that carries less gains only if it is designated for less."""
    case = _case(request, joist)
    if request.rule == "joist.spacing" or not (case.designation and case.designation.total):
        return None
    return required_designation(replace(case, tributary=tributary))


def more_joists(request: FixRequest) -> Proposals:
    """Divides each bay beside the joists. A bay between two of them is divided once."""
    divided: set[tuple[Member, Member]] = set()
    copies: list[EditStep] = []
    spacings: list[float] = []
    needs: dict[Member, str] = {}
    for joist in request.joists:
        bays, tributary = _divide_bays(request, joist)
        for bay in bays:
            if (bay.neighbour, joist) not in divided:
                divided.add((joist, bay.neighbour))
                copies += _copies_across(joist, bay)
                spacings.append(bay.spacing)
        if name := _lighter_designation(request, joist, tributary):
            needs[joist] = name
    if not copies or not all(map(find_designation, needs.values())):
        yield None
        return
    steps, names = designations(needs)
    beside = "this one" if len(request.joists) == 1 else "these"
    text = f"Add {some(len(copies), 'joist')} beside {beside}, to bring the spacing to {between(spacings)}"
    if needs:
        text += f", and designate old and new {names}"
    yield Proposal(f"{text}.", steps + copies)


def bridging(request: FixRequest) -> Proposals:
    rows = {}
    for site in request.sites:
        finding = RULES[request.rule].function(site.case)
        rows[site.members[0]] = int(finding.reported["bridging_rows"]) if finding else 0
    counts = sorted(set(rows.values()))
    many = some(counts[0], "row") if len(counts) == 1 else f"{counts[0]} to {counts[-1]} rows"
    text = f"Give {the(len(rows), 'joist')} {many} of bridging in all, at equal spaces and anchored at the ends."
    yield Proposal(text, [remodel(joist, "bridging_rows", count) for joist, count in rows.items()])


def delete_duplicates(request: FixRequest) -> Proposals:
    count = len(request.joists)
    text = f"Delete {the(count, 'duplicate joist')}, and keep the {'one' if count == 1 else 'ones'} in the same place."
    yield Proposal(text, [remodel(joist, "delete") for joist in request.joists])
