"""Fixes for a joist's design: its designation, its chords, its depth and its spacing."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache

from ...calc.joists.chords import SIZES, TOP_SIZES, choose_chords
from ...calc.joists.designation import find_designation
from ...calc.joists.loads import JoistCase, line_loads, required_designation
from ...calc.sections.angles import Angle
from ...model.edit import EditStep
from ...model.members import Joist, Member
from ...units import length
from ..catalogue import RULES
from ..proposals.request import FixRequest, Proposals, Worsening
from ..proposals.steps import Proposal, given, numbers, remodel
from ..proposals.words import between, some, tally, the
from .rules import designation

_DEPTHS = range(10, 25, 2)
_WIDEST, _NARROWEST = 72.0, 12.0
_HEAVIEST = 1.6
"""Before a deeper joist is tried, the chords may grow to this much of their weight."""


def designations(needs: Mapping[Member, str]) -> tuple[list[EditStep], str]:
    """The steps, and the names as words."""
    names = sorted(needs.values(), key=lambda name: [float(part) for part in re.findall(r"[\d.]+", name)])
    return [given(joist, "Designation", name) for joist, name in needs.items()], tally(names)


def redesignate(worse: Sequence[Worsening]) -> Proposal | None:
    """Where all that a fix makes worse is that some joists now carry more than they are designated for."""
    needs = {
        member: str(found.reported["required_designation"])
        for rule, member, found in worse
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
def _pairs() -> list[tuple[Angle, Angle]]:
    return sorted(((top, bottom) for top in TOP_SIZES for bottom in SIZES), key=lambda p: p[0].area + p[1].area)


def _chords(request: FixRequest, least: float, most: float) -> Proposals:
    """The lightest pair whose weight lies within these shares of the present one's."""
    case = _case(request, request.joists[0])
    loads = line_loads(case)
    if not loads or case.tributary is None or not (now := choose_chords(case, loads)):
        return
    weight = now.top.area + now.bottom.area
    pairs = [pair for pair in _pairs() if least * weight < pair[0].area + pair[1].area <= most * weight]
    hopeless = now.estimated and not now.adequate and not (case.top_chord or case.bottom_chord)
    pair = None if hopeless else request.first(pairs, lambda c, p: replace(c, top_chord=p[0], bottom_chord=p[1]))
    if pair is None:
        yield None
        return
    top, bottom = (angle.pair_name for angle in pair)
    text = f"Give {the(len(request.joists), 'joist')} chords of {top} over {bottom}, "
    text += f"in place of {'the estimated ' * now.estimated}{now.top.pair_name} over {now.bottom.pair_name}."
    names = {"TopChord": top, "BottomChord": bottom}
    yield Proposal(text, [given(joist, name, size) for name, size in names.items() for joist in request.joists])


def chords(request: FixRequest) -> Proposals:
    return _chords(request, 0.8, _HEAVIEST)


def heavy_chords(request: FixRequest) -> Proposals:
    return filter(None, _chords(request, _HEAVIEST, math.inf))


def _deeper(case: JoistCase, depth: float) -> JoistCase:
    """It keeps its designated loads, where those are enough."""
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
    if (depth := request.first(depths, _deeper)) is None:
        yield None
        return
    named = {joist: _deeper(_case(request, joist), depth).designation for joist in request.joists}
    steps, names = designations({joist: found.text for joist, found in named.items() if found})
    text = f"Make {the(len(named), 'joist')} {length(depth)} deep{f', as {names}' if steps else ''}."
    yield Proposal(text, [*(remodel(joist, "depth", depth) for joist in named if joist.form.depth), *steps])


def more_joists(request: FixRequest) -> Proposals:
    """Divides each bay beside the joists. Those that carry less are designated for less, as that load governs."""
    spacing, done = request.rule == "joist.spacing", set()
    copies, gaps, needs = [], [], dict[Member, str]()
    for joist in request.joists:
        span, (c, s), width, widest = request.span(joist), joist.body.direction, 0.0, 0.0
        for way, side in zip((1, -1), span.tributary.sides[len(span.tributary.sides) // 2], strict=True):
            far, other = side.distance or 0, side.line and side.line.member
            parts = (math.ceil(far / _WIDEST - 1e-3) if other and other.kind == "joist" else 1) if spacing else 2
            if not other or parts < 2 or far / parts < _NARROWEST:
                width += side.share or 0
                continue
            width, widest = width + far / parts / 2, max(widest, far / parts)
            if (other, joist) not in done:
                done.add((joist, other))
                offsets = [way * far * i / parts for i in range(1, parts)]
                copies += [remodel(joist, "copy", numbers((-s * by, c * by, 0))) for by in offsets]
                gaps.append(far / parts)
        case = _case(request, joist)
        lighter = replace(case, tributary=max(width, widest, 1))
        if not spacing and case.designation and case.designation.total and (name := required_designation(lighter)):
            needs[joist] = name
    if not copies or not all(map(find_designation, needs.values())):
        yield None
        return
    steps, names = designations(needs)
    beside = "this one" if len(request.joists) == 1 else "these"
    text = f"Add {some(len(copies), 'joist')} beside {beside}, to bring the spacing to {between(gaps)}"
    yield Proposal(f"{text}{f', and designate old and new {names}' if needs else ''}.", steps + copies)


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
