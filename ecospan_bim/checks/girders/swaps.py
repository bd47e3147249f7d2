"""Putting another shape in a girder's place, with the joist ends and the column tops changed to suit."""

import math
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache
from itertools import islice

from ...calc.case import Case
from ...calc.findings import SEVERITY
from ...calc.girders.girder import GirderCase, GirderLoad
from ...calc.seats.flush import FlushCase
from ...calc.sections.rolled.shapes import RolledShape, catalogue
from ...calc.sections.steel import find_wide_flange
from ...framing.bearings import FIT
from ...framing.seats.seat import Seat
from ...loads.load import PLF
from ...model.edit import EditStep
from ...model.members import Member
from ..catalogue import evaluate
from ..proposals.request import FixRequest
from ..proposals.steps import Proposal, remodel
from ..proposals.words import between, listed, the
from ..seats.fixes.ends import LEAST_SKEW_SINE, lengthen
from ..seats.sites import seat_sites
from .strength_sites import strength_sites

_SAME_DEPTH = 0.75
"""Inches. A girder that is deeper by no more than this counts as no deeper, as W shapes of one family vary so."""
_MOST_DEEPER = 6.5
"""Inches. A girder that is deeper by more would take too much headroom to be a simple change."""
_MOST_WEIGHT = 2.5
"""Times the present girder's weight. A heavier one is a new design."""
_WORTH_THE_DEPTH = 1.35
"""A shape that keeps the girder's depth is preferred up to this many times the weight of a deeper one."""
_ON_THE_CAP = 1.0
"""Inches. A column whose top is this near a girder's underside stands under it, with a cap plate between."""
_SHAPES_TRIED = 3
"""How many of the lightest shapes of each kind are proposed, since each proof takes time."""

Swap = tuple[RolledShape, RolledShape]
"""The shape that a girder has, and its new one."""


def like_shapes(now: RolledShape) -> list[RolledShape]:
    """The others of its form that are commonly stocked, lightest first."""
    family = {"I": "W", "round": now.family or "HSS"}.get(now.form)
    return [shape for shape in catalogue(now.form) if shape != now and family in (None, shape.family)]


def with_shape(case: GirderCase, shape: RolledShape) -> GirderCase:
    assert case.shape
    (start, stop), heavier = case.ends, (shape.weight - case.shape.weight) * PLF
    added = GirderLoad((start + stop) / 2, stop - start, heavier * (stop - start), 0.0, 0.0, 0.0)
    return replace(case, shape=shape, loads=(*case.loads, added))


def seat_on_shape(case: FlushCase, shape: RolledShape) -> FlushCase:
    """The case of a flush seat on a wide flange, with another under it."""
    new = find_wide_flange(shape.name)
    assert case.girder and new
    stress = case.girder_stress and case.girder_stress * case.girder.modulus / new.modulus
    return replace(case, girder=new, flange_width=new.flange_width, girder_stress=stress)


def _no_worse(request: FixRequest, old: Case, new: Case) -> bool:
    was = {rule.name: SEVERITY[found.status] for rule, found, _ in request.judge.case(old)}
    return all(SEVERITY[found.status] <= was.get(name, 0) for name, found in evaluate(new).items())


def _harmless(request: FixRequest, girder: Member, now: RolledShape) -> Callable[[RolledShape], bool]:
    """Screens shapes on the girder's flush seats and its own strength. If that is not known, none may be weaker."""
    loads, cases = request.loads, request.known_cases
    own = next(strength_sites(loads, girder.id, cases), None)
    known = own is not None and all(found.status != "unchecked" for _, found, _ in request.judge(own))
    joists = {seat.joist.id for seat in request.framing.seats_on.get(girder.id, ())}
    sites = (site for key in sorted(joists) for site in seat_sites(loads, key, cases) if girder in site.members)
    seats = {site.case for site in sites if isinstance(site.case, FlushCase) and site.case.girder}

    def harmless(shape: RolledShape) -> bool:
        if not all(_no_worse(request, seat, seat_on_shape(seat, shape)) for seat in seats):
            return False
        if own and known and isinstance(own.case, GirderCase) and own.case.shape:
            return _no_worse(request, own.case, with_shape(own.case, shape))
        return shape.sx >= now.sx and shape.ix >= now.ix

    return harmless


def lightest(
    request: FixRequest, girder: Member, now: RolledShape, works: Callable[[RolledShape], bool]
) -> list[RolledShape]:
    """Shapes that work and harm nothing: those that are no deeper, then stiffer ones of those, then deeper ones.

    The stiffer ones are for where a lighter girder would leave its floor too lively. A much heavier shape comes last.
    """
    harmless = _harmless(request, girder, now)
    shapes = [one for one in like_shapes(now) if one.weight <= _MOST_WEIGHT * now.weight]
    level = [one for one in shapes if one.depth <= now.depth + _SAME_DEPTH]
    deeper = [one for one in shapes if now.depth + _SAME_DEPTH < one.depth <= now.depth + _MOST_DEEPER]
    will_do = cache(lambda shape: works(shape) and harmless(shape))
    groups = level, [one for one in level if one.ix >= now.ix], deeper
    offered = list(dict.fromkeys(one for group in groups for one in islice(filter(will_do, group), _SHAPES_TRIED)))
    least = max(min((one.weight for one in offered), default=0.0), now.weight)
    return sorted(offered, key=lambda one: one.weight > _WORTH_THE_DEPTH * least)


def _end_changes(request: FixRequest, girder: Member, shape: RolledShape) -> dict[Seat, float]:
    """A wider flange would run into the joists, and a narrower one would leave them short, so their ends follow it."""
    wider = (shape.width - girder.body.shape.size[1]) / 2
    changes = {}
    for seat in request.framing.seats_on.get(girder.id, ()):
        if seat.contact and seat.modelled:
            skew_sine = max(math.sin(math.radians(seat.contact.skew)), LEAST_SKEW_SINE)
            if by := request.round_level(-wider / skew_sine):
                changes[seat] = by
    return changes


def _columns_to_suit(request: FixRequest, girder: Member, shape: RolledShape) -> list[EditStep]:
    """The girder's top stays, so the columns and jack studs that it rests on must follow its underside."""
    rise, beam = request.round_level(girder.body.shape.size[2] - shape.depth), request.framing.beams.get(girder.id)
    columns = [one for one in (beam.holders if beam else ()) if one.kind in ("column", "stud")]
    under = [one for one in columns if abs(one.body.top - girder.body.bottom) <= _ON_THE_CAP]
    return [remodel(column, "top", rise) for column in under if abs(rise) > FIT]


def swap_words(swaps: Iterable[Swap]) -> str:
    swaps = list(swaps)
    counts = Counter(f"{now.name} to a {new.name}" for now, new in swaps)
    named = listed([f"{'each' if count > 1 else 'the'} {swap}" for swap, count in counts.items()])
    depth = " and is no deeper" if all(new.depth <= now.depth + _SAME_DEPTH for now, new in swaps) else ""
    return f"Change {named}, the lightest that works{depth}."


def swapped(request: FixRequest, choices: dict[Member, Swap]) -> Proposal:
    steps: list[EditStep] = []
    ends: list[float] = []
    columns: dict[Member, EditStep] = {}
    for girder, (_, shape) in choices.items():
        changes = _end_changes(request, girder, shape)
        columns |= {step.member: step for step in _columns_to_suit(request, girder, shape)}
        steps.append(remodel(girder, "section", shape.name))
        steps += [lengthen(seat, by) for seat, by in changes.items()]
        ends += changes.values()
    text = swap_words(choices.values())
    if ends:
        verb = "Shorten" if max(ends) < 0 else "Lengthen" if min(ends) > 0 else "Adjust"
        text += f" {verb} {the(len(ends), 'joist end')} there by {between(ends)} to suit the flange."
    if columns:
        text += f" Bring {the(len(columns), next(iter(columns)).kind)} under it to the new underside."
    return Proposal(text, [*steps, *columns.values()])
