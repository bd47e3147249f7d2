"""Fixes for the concrete over a stud wall."""

from dataclasses import replace

import numpy as np

from ....calc.case import LENGTH_SLACK
from ....framing.ids import WallId
from ....framing.walls.line import Post
from ....framing.walls.stud_wall import StudWall
from ....model.members import Member
from ....units import amount, length
from ...proposals.request import FixRequest, Proposals
from ...proposals.steps import Proposal, given, numbers, remodel
from ...proposals.words import between, the
from ...site import Site

_STRENGTHS = (3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0)
_BARS = {"#5": 0.31, "#6": 0.44}
_LEAST_HEIGHT, _DECK_REACH = 8.0, 0.5


def _pressed(request: FixRequest, site: Site) -> list[StudWall]:
    """The wall whose LDM a case is about and, for a stud, then the one at its other end."""
    assert site.wall and site.location
    post = site.place
    foot = site.wall.foot_of.get(post) if isinstance(post, Post) else None
    if foot is None or not isinstance(foot.target, WallId):
        return [site.wall]
    walls = [site.wall, request.framing.stud_walls[foot.target]]
    return [wall for wall in walls[:: -1 if abs(site.location[2] - post.foot) < 1 else 1] if wall.concrete]


def _own(wall: StudWall) -> Member:
    """The member whose properties hold for a wall."""
    return next((solid for solid in wall.line.solids if solid.kind == "wall"), wall.line.members[0])


def stronger_concrete(request: FixRequest) -> Proposals:
    """The LDM is poured with the slab over it. Only a stud's worse end has a case, so the other comes second."""
    found: dict[Member, tuple[float, float]] = {}
    for end in (0, 1):
        pours: dict[Member, tuple[float, list[Site]]] = {}
        for site in request.sites:
            for wall in _pressed(request, site)[end : end + 1]:
                cover = wall.top.cover
                now = wall.inputs["slab.fc"]
                pours.setdefault(cover.floor.slab if cover else _own(wall), (now, []))[1].append(site)
        before = dict(found)
        for member, (now, sites) in pours.items():
            strengths = [now, *(fc for fc in _STRENGTHS if fc > now + 0.01)]
            fc = request.first(strengths, lambda case, fc: replace(case, ldm=replace(case.ldm, fc=fc)), sites)
            if fc is None:
                yield None
                return
            found |= {member: (fc, now)} if fc > now else {}
        if found != before:
            # A slab has one strength, so one that another issue's fix already raises further is tried at that first.
            agreed = {
                m: (max(fc, request.offered.get((m, "ConcreteStrength"), 0)), now) for m, (fc, now) in found.items()
            }
            yield from (_poured(request, strengths) for strengths in (agreed, found))


def _poured(request: FixRequest, strengths: dict[Member, tuple[float, float]]) -> Proposal:
    parts = (
        f"{_pour(request, member)} in {amount(fc, 'ksi')} concrete in place of {amount(now, 'ksi')}"
        for member, (fc, now) in strengths.items()
    )
    steps = [given(member, "ConcreteStrength", fc) for member, (fc, _) in strengths.items()]
    return Proposal(f"Pour {', and '.join(dict.fromkeys(parts))}.", steps)


def _pour(request: FixRequest, member: Member) -> str:
    return (
        "the LDM"
        if member.kind != "slab"
        else " ".join(f"the {request.framing.floor_of(member)} slab at this wall".split())
    )


def larger_bars(request: FixRequest) -> Proposals:
    bar = request.first(_BARS, lambda case, bar: replace(case, ldm=replace(case.ldm, bar_area=_BARS[bar])))
    walls = dict.fromkeys(_own(site.wall) for site in request.sites if site.wall)
    steps = [given(member, "LdmBarArea", _BARS[bar]) for member in walls] if bar else []
    yield Proposal(f"Use two {bar} bars in the LDM of {the(len(walls), 'wall')}.", steps) if bar else None


def taller_ldm(request: FixRequest) -> Proposals:
    """By a thicker slab."""
    walls = [site.wall for site in request.sites if site.wall]
    short = max(_LEAST_HEIGHT - wall.height.value for wall in walls)
    joists = [arrival.seat.joist for wall in walls for arrival in wall.arrivals if arrival.seat]
    if short > LENGTH_SLACK and joists:
        now = min(request.span(joist).inputs.slab.depth for joist in joists)
        depth = round(now + request.up(short), 4)
        text = f"Make the slab {length(depth)} deep in place of {length(now)}, for an LDM {length(_LEAST_HEIGHT)} high."
        yield Proposal(text, [given(slab, "SlabDepth", depth) for slab in request.slabs(joists)])


def cut_deck_back(request: FixRequest) -> Proposals:
    wall, steps, cuts = request.sites[0].wall, [], []
    assert wall
    line = wall.line
    (c, s), face = line.direction, line.depth / 2 - _DECK_REACH
    for sheet in request.framing.building.named("deck"):
        points = sheet.body.vertices[:, :2] - line.origin
        along, across = points @ (c, s), points @ (-s, c)
        side = 1 if across.mean() > 0 else -1
        cut = face - float((side * across).min())
        beside = along.max() > 6 and along.min() < line.length - 6
        if beside and line.top - 1 < sheet.body.top < line.top + wall.height.value and LENGTH_SLACK < cut < line.depth:
            at = line.point(float(np.median(along)), sheet.body.top, side * (face - cut))
            outward = numbers((side * s, -side * c, 0))
            steps.append(remodel(sheet, "edge", at=numbers(at), outward=outward, by=-request.up(cut)))
            cuts.append(request.up(cut))
    if steps:
        text = (
            f"Cut {the(len(steps), 'deck sheet')} back by {between(cuts)}, to reach {length(_DECK_REACH)} into the LDM."
        )
        yield Proposal(text, steps)
