"""Fixes for the concrete over a stud wall."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ....calc.case import LENGTH_SLACK
from ....framing.ids import WallId
from ....framing.walls.line import Post
from ....framing.walls.stud_wall import StudWall
from ....model.members import Member
from ....units import amount, length
from ...proposals.request import FixRequest, Proposals
from ...proposals.steps import Proposal, numbers, remodel, set_property
from ...proposals.words import between, the
from ...site import Site
from ..rules.ldm.section import DECK_REACH_WITH_CELL_CLOSURES, LEAST_HEIGHT

_STRENGTHS = (3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0)
"""Ksi. The usual strengths of a slab's concrete."""
_SAME_STRENGTH = 0.01
"""Ksi. Strengths that differ by less are the same one, converted from other units."""
_BARS = {"#5": 0.31, "#6": 0.44}
"""Square inches. The area of each larger bar that is tried."""
_AT_THE_FOOT = 1
"""Inches. A check that lies this near the level of a stud's foot is about its foot, and not its head."""
_LEAST_BESIDE = 6
"""Inches. A deck sheet that runs beside less of a wall only meets its end."""
_BELOW_THE_TRACK = 1
"""Inches. A deck sheet whose top is further below the wall's top is not in its LDM."""


class _Strength(NamedTuple):
    """Ksi. What a pour needs, and what it has."""

    needed: float
    now: float


def _ldms_at(request: FixRequest, site: Site) -> list[StudWall]:
    """The wall whose LDM a case is about and, for a stud, then the one at its other end."""
    assert site.wall and site.location
    post = site.place
    foot = site.wall.foot_of.get(post) if isinstance(post, Post) else None
    if foot is None or not isinstance(foot.target, WallId):
        return [site.wall]
    walls = [site.wall, request.framing.stud_walls[foot.target]]
    if abs(site.location[2] - post.foot) < _AT_THE_FOOT:
        walls.reverse()
    return [wall for wall in walls if wall.concrete]


def _property_holder(wall: StudWall) -> Member:
    """The member whose properties hold for a wall."""
    return next((solid for solid in wall.line.solids if solid.kind == "wall"), wall.line.members[0])


def _stronger_pours(request: FixRequest, end: int) -> dict[Member, _Strength] | None:
    """The slabs and walls that need stronger concrete, at the studs' worse end (0) or their other end (1).

    None if no usual strength is enough. The LDM is poured with the slab over it, and so takes that slab's strength.
    """
    present: dict[Member, float] = {}
    sites: dict[Member, list[Site]] = {}
    for site in request.sites:
        for wall in _ldms_at(request, site)[end : end + 1]:
            pour = wall.top.cover.floor.slab if wall.top.cover else _property_holder(wall)
            present.setdefault(pour, wall.inputs["slab.fc"])
            sites.setdefault(pour, []).append(site)
    found = {}
    for pour, now in present.items():
        strengths = [now, *(fc for fc in _STRENGTHS if fc > now + _SAME_STRENGTH)]
        fc = request.first_clearing(
            strengths, lambda case, fc: replace(case, ldm=replace(case.ldm, fc=fc)), sites[pour]
        )
        if fc is None:
            return None
        if fc > now:
            found[pour] = _Strength(fc, now)
    return found


def stronger_concrete(request: FixRequest) -> Proposals:
    """Only a stud's worse end has a case. So that end is mended first, and then both ends."""
    found: dict[Member, _Strength] = {}
    for end in (0, 1):
        if (more := _stronger_pours(request, end)) is None:
            yield None
            return
        if found | more == found:
            continue
        found |= more
        # A slab has one strength, so one that another issue's fix already raises further is tried at that first.
        agreed = {
            pour: _Strength(max(needed, request.offered.get((pour, "ConcreteStrength"), 0)), now)
            for pour, (needed, now) in found.items()
        }
        yield _poured(request, agreed)
        yield _poured(request, found)


def _poured(request: FixRequest, strengths: dict[Member, _Strength]) -> Proposal:
    parts = (
        f"{_pour_name(request, member)} in {amount(fc, 'ksi')} concrete in place of {amount(now, 'ksi')}"
        for member, (fc, now) in strengths.items()
    )
    steps = [set_property(member, "ConcreteStrength", fc) for member, (fc, _) in strengths.items()]
    return Proposal(f"Pour {', and '.join(dict.fromkeys(parts))}.", steps)


def _pour_name(request: FixRequest, member: Member) -> str:
    if member.kind != "slab":
        return "the LDM"
    floor = request.framing.floor_of(member)  # It may have no name.
    return " ".join(["the", *floor.split(), "slab at this wall"])


def larger_bars(request: FixRequest) -> Proposals:
    bar = request.first_clearing(_BARS, lambda case, bar: replace(case, ldm=replace(case.ldm, bar_area=_BARS[bar])))
    walls = dict.fromkeys(_property_holder(site.wall) for site in request.sites if site.wall)
    steps = [set_property(member, "LdmBarArea", _BARS[bar]) for member in walls] if bar else []
    yield Proposal(f"Use two {bar} bars in the LDM of {the(len(walls), 'wall')}.", steps) if bar else None


def taller_ldm(request: FixRequest) -> Proposals:
    """Gives the LDM its least height by thickening the slab."""
    walls = [site.wall for site in request.sites if site.wall]
    short = max(LEAST_HEIGHT - wall.height.value for wall in walls)
    joists = [arrival.seat.joist for wall in walls for arrival in wall.arrivals if arrival.seat]
    if short > LENGTH_SLACK and joists:
        now = min(request.span(joist).inputs.slab.depth for joist in joists)
        depth = round(now + request.round_up(short), 4)
        text = f"Make the slab {length(depth)} deep in place of {length(now)}, for an LDM {length(LEAST_HEIGHT)} high."
        yield Proposal(text, [set_property(slab, "SlabDepth", depth) for slab in request.slabs(joists)])


def cut_deck_back(request: FixRequest) -> Proposals:
    wall, steps, cuts = request.sites[0].wall, [], []
    assert wall
    line = wall.line
    (c, s), face = line.direction, line.depth / 2 - DECK_REACH_WITH_CELL_CLOSURES
    for sheet in request.framing.building.named("deck"):
        points = sheet.body.vertices[:, :2] - line.origin
        along, across = points @ (c, s), points @ (-s, c)
        side = 1 if across.mean() > 0 else -1
        cut = face - float((side * across).min())
        beside = along.max() > _LEAST_BESIDE and along.min() < line.length - _LEAST_BESIDE
        at_the_ldm = line.top - _BELOW_THE_TRACK < sheet.body.top < line.top + wall.height.value
        if beside and at_the_ldm and LENGTH_SLACK < cut < line.depth:
            at = line.point(float(np.median(along)), sheet.body.top, side * (face - cut))
            outward = numbers((side * s, -side * c, 0))
            steps.append(remodel(sheet, "edge", at=numbers(at), outward=outward, by=-request.round_up(cut)))
            cuts.append(request.round_up(cut))
    if steps:
        reach = length(DECK_REACH_WITH_CELL_CLOSURES)
        text = f"Cut {the(len(steps), 'deck sheet')} back by {between(cuts)}, to reach {reach} into the LDM."
        yield Proposal(text, steps)
