"""Moving a run of duct or pipe clear of joists, girders, columns, bridging and studs, and of other runs."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...calc.services.openings import CrossingCase
from ...framing.services.routes import is_flexible, is_riser, must_go_around
from ...model.members import Joist, Member, Service
from ...model.shapes.service_form import straight
from ...model.shapes.solid import Point
from ...units import length
from ..proposals.request import FixRequest, Proposals
from ..proposals.steps import Proposal, move
from ..proposals.words import between, listed, some, the
from ..site import Site
from .lowering import LONGEST_MOVE, Lowering, bare_count
from .obstruction_rules import GirderObstructionCase

_MOVES_TRIED = 4
"""How many of the shortest moves are proposed, since each proof takes time."""
_MOST_PUSHED = 10
"""Pieces. Where a run would push down this many more than it has itself, those under it are offset, not moved whole."""
_SEARCH_STEP = 1.0
"""Inches. Where the least move sideways is blocked, a free place is sought at this spacing."""


class Move(NamedTuple):
    """A vector in inches, and the words for what it achieves."""

    vector: Point
    aim: str

    @property
    def size(self) -> float:
        return round(math.hypot(*self.vector), 2)


_Option = tuple[float, Proposal]
"""A proposal, after the length of its move."""


def _service(site: Site) -> Service:
    assert isinstance(site.members[1], Service)
    return site.members[1]


def touching_pieces(request: FixRequest) -> list[Service]:
    """The pieces at fault, with all that touch them."""
    services = dict.fromkeys(s.members[1] for s in request.sites if isinstance(s.members[1], Service))
    return list(dict.fromkeys(piece for service in services for piece in request.runs.pieces(service)))


def whole_route(request: FixRequest) -> list[Service]:
    """As `touching_pieces`, and on across the fittings that are not modelled."""
    routes = request.framing.routes
    parts = (part for site in request.sites for part in routes.route(routes.ends(_service(site))[0]))
    return list(dict.fromkeys([*touching_pieces(request), *(part.piece for part in parts)]))


def is_free(request: FixRequest, pieces: Sequence[Service], vector: Point, leaving: Iterable[Member] = ()) -> bool:
    """Whether pieces that move together run into nothing new, and are out of the members that they are `leaving`."""
    plenum, moving, left = request.framing.plenum, set[Member](pieces), set(leaving)
    crossed = {member for piece in pieces for member in plenum.met(piece) if not isinstance(member, Service)}
    for piece in pieces:
        joined = (other.piece for _, other in request.framing.routes.joints(piece))
        met, before = plenum.met(piece, vector) - moving, crossed.union(plenum.met(piece), joined)
        if met & left or any(one.kind != "stud" for one in met - before):  # The proof knows which studs bear.
            return False
    return True


def _run_words(request: FixRequest, count: int) -> str:
    kind = request.sites[0].members[1].kind
    return f"the {kind}" if count < 2 else f"the {kind} run ({count} pieces)"


def _members_words(sites: Iterable[Site]) -> str:
    """`the 4 joists and the girder`."""
    kinds = [member.kind.replace("_", " ") for member in dict.fromkeys(site.members[0] for site in sites)]
    return listed([the(1 if kind == "bridging" else kinds.count(kind), kind) for kind in dict.fromkeys(kinds)])


def _refit_words(joints: int) -> str:
    return f" Reconnect {some(joints, 'joint')} with what does not move as far." if joints else ""


def moved_together(request: FixRequest, pieces: Sequence[Service], one: Move) -> Proposal:
    (x, y, z), what, moving = one.vector, _run_words(request, bare_count(pieces)), set(pieces)
    if z:
        text = f"{'Raise' if z > 0 else 'Lower'} {what} by {length(abs(z))}"
    else:
        text = f"Move {what} {length(math.hypot(x, y))} {request.towards(request.sites[0].location, one.vector)}"
    parted = sum(other.piece not in moving for piece in pieces for _, other in request.framing.routes.joints(piece))
    return Proposal(f"{text}, {one.aim}.{_refit_words(parted)}", [move(piece, one.vector) for piece in pieces])


def off_the_chords(request: FixRequest, cases: list[CrossingCase], gain: float = 0.0) -> tuple[float, float]:
    """How far a run must rise to clear every bottom chord, and how far it must drop to clear every top chord.

    `gain` is the room that it wins at each chord by being made smaller.
    """
    into_bottom = max(-(case.below or 0) for case in cases)
    into_top = max(-(case.above or 0) for case in cases)
    return request.round_up(into_bottom - gain), request.round_up(into_top - gain)


def _passes_raised(request: FixRequest, case: CrossingCase, by: float) -> bool:
    if case.above is None or case.below is None:
        return False
    raised = replace(case, above=case.above - by, below=case.below + by, drop=case.drop and case.drop + by)
    return all(one.finding.status == "pass" for one in request.judge.case(raised))


def _between_chords(request: FixRequest) -> Iterator[_Option]:
    """Up or down, away from the chord that it cuts more deeply."""
    cases, aim = request.cases(CrossingCase), "to pass between the chords"
    if len(cases) < len(request.sites):
        return
    up, down = off_the_chords(request, cases)
    by = up if up > down else -down
    if not by or not all(_passes_raised(request, case, by) for case in cases):
        return
    if by < 0:
        yield from _lowered(request, Lowering(request), dict.fromkeys(map(_service, request.sites), down), aim)
    elif is_free(request, pieces := whole_route(request), (0, 0, by)):
        yield by, moved_together(request, pieces, Move((0, 0, by), aim))


def _lowered(request: FixRequest, lowering: Lowering, drops: dict[Service, float], aim: str) -> Iterator[_Option]:
    for piece, by in drops.items():
        lowering.lower(piece, by)
    if not lowering.settle() or not lowering.lowered:
        return
    routes, taking_up = request.framing.routes, lowering.taking_up()
    at_fault = {id(lowering.route(routes.ends(piece)[0])) for piece in drops}
    ours = [one for one in lowering.lowered if id(one.route) in at_fault]
    own = {part.piece for one in ours for part in one.route}
    level = own.difference(taking_up)
    what = _run_words(request, bare_count(level)) if bare_count(level) else "the upper end of the riser or offset"
    text = f"Lower {what} by {between(one.by for one in ours)}, {aim}."
    if pushed := [one for one in lowering.lowered if any(p.piece not in own and not p.end for p in one.route)]:
        others = f"{the(len(pushed), 'run')} under it"
        text += f" To make room, lower {others} by {between(one.by for one in pushed)}."
    if taking_up:
        text += f" Redraw {some(len(taking_up), 'riser')} or offset{'s' * (len(taking_up) > 1)} to take up the move."
    text += _refit_words(lowering.parted())
    if flexible := sum(map(is_flexible, lowering.pieces())):
        text += f" Reconnect the {'outlet' if flexible == 1 else 'outlets'} of {some(flexible, 'flexible duct')}."
    if (headroom := lowering.least_headroom()) is not None:
        text += f" That leaves {length(request.round_level(headroom))} of headroom."
    yield max(one.by for one in ours), Proposal(text, lowering.steps())


def _drop_to_clear(request: FixRequest, site: Site) -> float:
    """Measured where the two overlap, since a joist or a girder may slope."""
    near = request.framing.plenum.neighbours(_service(site))
    seen = [one.ours[1] - one.theirs[0] for one in near if one.member is site.members[0]]
    return site.place.drop if isinstance(site.case, CrossingCase) or not seen else seen[0]


def _needs_a_sidestep(site: Site) -> bool:
    return site.members[0].kind == "stud" or must_go_around(site.members[1], site.members[0])


def _beneath(request: FixRequest) -> Iterator[_Option]:
    """Every run stays whole if there is room. Else those under it get new offsets, and last of all so does it."""
    sites = [site for site in request.sites if not _needs_a_sidestep(site)]
    drops: dict[Service, float] = {}
    for site in sites:
        drops[_service(site)] = max(drops.get(_service(site), 0.0), _drop_to_clear(request, site))
    aim = f"to pass beneath {_members_words(sites)}"
    routes = request.framing.routes
    own = list({id(route): route for piece in drops for route in [routes.route(routes.ends(piece)[0])]}.values())
    most = _MOST_PUSHED + 2 * sum(map(len, own))
    found: list[_Option] = []
    for whole in (None, own, ()) if sites else ():
        if whole != () or not found:
            found += _lowered(request, Lowering(request, whole), drops, aim)
        if found and len(found[-1][1].steps) <= most:
            break
    yield from sorted(found, key=lambda option: len(option[1].steps))


def _inward(request: FixRequest) -> Iterator[Move]:
    """Along the joist, from its end web to where the bottom chord runs under the whole of the duct."""
    vectors = []
    for site in request.sites:
        joist, case = site.members[0], site.case
        if isinstance(case, CrossingCase) and case.meets == "end" and isinstance(joist, Joist):
            (start, stop), half, x = joist.form.bottom_extent, (case.space_width or case.width) / 2, site.place.x
            by = request.round_up(start + half - x) if x < joist.form.length / 2 else -request.round_up(x + half - stop)
            vectors.append((joist.body.direction[0] * by, joist.body.direction[1] * by, 0.0))
    if vectors:
        yield Move(max(vectors, key=lambda vector: math.hypot(*vector)), "clear of the joist's end web")


def _ways_aside(site: Site) -> list[tuple[float, float]]:
    """Square to a level piece. A riser or a bend goes across the member or along it."""
    member, piece = site.members
    form = straight(piece.body.shape)
    if form is None or is_riser(piece):
        c, s = member.body.direction
        return [(-s, c), (s, -c), (c, s), (-c, -s)]
    x, y, _ = (piece.body.placed(form.axes[2]) - piece.body.origin).tolist()
    c, s = x / math.hypot(x, y), y / math.hypot(x, y)
    return [(-s, c), (s, -c)]


def _aside(request: FixRequest, pieces: Sequence[Service], sites: Sequence[Site]) -> Iterator[Move]:
    """Each way, the least move to a free place."""
    plenum, members = request.framing.plenum, {site.members[0] for site in sites}
    for c, s in _ways_aside(sites[0]):
        pairs = ((site.members[0], piece) for site in sites for piece in _with_wraps(request, _service(site)))
        least = max(float((plenum.corners(a) @ (c, s)).max() - (plenum.corners(b) @ (c, s)).min()) for a, b in pairs)
        for further in np.arange(least, LONGEST_MOVE, _SEARCH_STEP).tolist():
            by = request.round_up(further)
            if by > 0 and is_free(request, pieces, (c * by, s * by, 0.0), members):
                yield Move((c * by, s * by, 0.0), f"clear of {_members_words(sites)}")
                break


def _with_wraps(request: FixRequest, piece: Service) -> list[Service]:
    return [piece, *(one for one in request.framing.routes.touching(piece) if request.runs.host(one) is piece)]


def _sideways(request: FixRequest) -> Iterator[_Option]:
    """The whole run if there is room, else only the pieces that touch. A riser is moved without what it feeds."""
    sites = [site for site in request.sites if _needs_a_sidestep(site)] or request.sites
    if any(isinstance(site.case, CrossingCase) and site.case.meets == "web" and not site.case.aside for site in sites):
        return
    around = replace(request, sites=sites)
    alone = touching_pieces(around)
    whole = alone if any(must_go_around(s.members[1], s.members[0]) for s in sites) else whole_route(around)
    for pieces in dict.fromkeys((tuple(whole), tuple(alone))):
        inward = [one for one in _inward(around) if is_free(request, pieces, one.vector)]
        if moves := [*inward, *_aside(around, pieces, sites)]:
            yield from ((one.size, moved_together(request, pieces, one)) for one in moves if one.size <= LONGEST_MOVE)
            return


def move_run(request: FixRequest) -> Proposals:
    """The shortest move first. A run that passes through an opening in a girder is where it was meant to be."""
    if all(isinstance(site.case, GirderObstructionCase) and site.case.contact == "opening" for site in request.sites):
        return
    yield None
    options = [*_between_chords(request), *_beneath(request), *_sideways(request)]
    yield from (proposal for _, proposal in sorted(options, key=lambda option: option[0])[:_MOVES_TRIED])


def shortest_free(request: FixRequest, moves: Iterable[Move]) -> Proposals:
    """Some moves of the pieces that touch, the shortest first."""
    pieces = touching_pieces(request)
    distinct = {one.vector: one for one in moves if 0 < one.size <= LONGEST_MOVE}
    free = [one for one in sorted(distinct.values(), key=lambda one: one.size) if is_free(request, pieces, one.vector)]
    yield None
    yield from (moved_together(request, pieces, one) for one in free[:_MOVES_TRIED])
