"""Fixes for the concrete over a stud wall."""

from dataclasses import replace

import numpy as np

from ....calc.case import LENGTH_SLACK
from ....fixes.request import FixRequest, Proposals
from ....fixes.steps import Proposal, given, numbers, remodel
from ....fixes.words import between, the
from ....framing.walls.line import Post
from ....loads.stud_walls import BearingWall
from ....model.members import Member
from ....units import amount, length
from ...site import Site

_STRENGTHS = (3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0)
_BARS = {"#5": 0.31, "#6": 0.44}
_LEAST_HEIGHT, _DECK_REACH = 8.0, 0.5


def _pressed(job: FixRequest, subject: Site) -> list[BearingWall]:
    """The wall whose LDM a case is about and, for a stud, then the one at its other end."""
    assert subject.wall and subject.location
    takedown, post = job.survey.path.takedown, subject.place
    if not isinstance(post, Post) or not (landing := takedown.landings.get(post)) or not landing.wall:
        return [subject.wall]
    walls = [subject.wall, takedown.walls[landing.wall]]
    return [wall for wall in walls[:: -1 if abs(subject.location[2] - post.foot) < 1 else 1] if wall.concrete]


def _own(wall: BearingWall) -> Member:
    """The member whose properties hold for a wall."""
    return next((solid for solid in wall.line.solids if solid.kind == "wall"), wall.line.members[0])


def stronger_concrete(job: FixRequest) -> Proposals:
    """The LDM is poured with the slab over it. Only a stud's worse end has a case, so the other comes second."""
    found: dict[Member, tuple[float, float]] = {}
    for end in (0, 1):
        pours: dict[Member, tuple[float, list[Site]]] = {}
        for subject in job.subjects:
            for wall in _pressed(job, subject)[end : end + 1]:
                cover = job.survey.path.takedown.over[wall.line]
                now = wall.conditions["slab.fc"]
                pours.setdefault(cover.floor.slab if cover else _own(wall), (now, []))[1].append(subject)
        before = dict(found)
        for member, (now, subjects) in pours.items():
            strengths = [now, *(fc for fc in _STRENGTHS if fc > now + 0.01)]
            fc = job.first(strengths, lambda case, fc: replace(case, ldm=replace(case.ldm, fc=fc)), subjects)
            if fc is None:
                yield None
                return
            found |= {member: (fc, now)} if fc > now else {}
        if found != before:
            # A slab has one strength, so one that another issue's fix already raises further is tried at that first.
            agreed = {m: (max(fc, job.offered.get((m, "ConcreteStrength"), 0)), now) for m, (fc, now) in found.items()}
            yield from map(_poured, (agreed, found))


def _poured(strengths: dict[Member, tuple[float, float]]) -> Proposal:
    parts = (
        f"{_pour(member)} in {amount(fc, 'ksi')} concrete in place of {amount(now, 'ksi')}"
        for member, (fc, now) in strengths.items()
    )
    steps = [given(member, "ConcreteStrength", fc) for member, (fc, _) in strengths.items()]
    return Proposal(f"Pour {', and '.join(dict.fromkeys(parts))}.", steps)


def _pour(member: Member) -> str:
    return "the LDM" if member.kind != "slab" else " ".join(f"the {member.element.storey} slab at this wall".split())


def larger_bars(job: FixRequest) -> Proposals:
    bar = job.first(_BARS, lambda case, bar: replace(case, ldm=replace(case.ldm, bar_area=_BARS[bar])))
    walls = dict.fromkeys(_own(subject.wall) for subject in job.subjects if subject.wall)
    steps = [given(member, "LdmBarArea", _BARS[bar]) for member in walls] if bar else []
    yield Proposal(f"Use two {bar} bars in the LDM of {the(len(walls), 'wall')}.", steps) if bar else None


def taller_ldm(job: FixRequest) -> Proposals:
    """By a thicker slab."""
    walls = [subject.wall for subject in job.subjects if subject.wall]
    short = max(_LEAST_HEIGHT - wall.height.value for wall in walls)
    joists = [arrival.seat.joist for wall in walls for arrival in wall.arrivals if arrival.seat]
    if short > LENGTH_SLACK and joists:
        now = min(job.span(joist).conditions.slab.depth for joist in joists)
        depth = round(now + job.up(short), 4)
        text = f"Make the slab {length(depth)} deep in place of {length(now)}, for an LDM {length(_LEAST_HEIGHT)} high."
        yield Proposal(text, [given(slab, "SlabDepth", depth) for slab in job.slabs(joists)])


def cut_deck_back(job: FixRequest) -> Proposals:
    wall, steps, cuts = job.subjects[0].wall, [], []
    assert wall
    line = wall.line
    (c, s), face = line.direction, line.depth / 2 - _DECK_REACH
    for sheet in job.survey.frame.sheets.members:
        points = sheet.body.vertices[:, :2] - line.origin
        along, across = points @ (c, s), points @ (-s, c)
        side = 1 if across.mean() > 0 else -1
        cut = face - float((side * across).min())
        beside = along.max() > 6 and along.min() < line.length - 6
        if beside and line.top - 1 < sheet.body.top < line.top + wall.height.value and LENGTH_SLACK < cut < line.depth:
            at = line.point(float(np.median(along)), sheet.body.top, side * (face - cut))
            outward = numbers((side * s, -side * c, 0))
            steps.append(remodel(sheet, "edge", at=numbers(at), outward=outward, by=-job.up(cut)))
            cuts.append(job.up(cut))
    if steps:
        text = (
            f"Cut {the(len(steps), 'deck sheet')} back by {between(cuts)}, to reach {length(_DECK_REACH)} into the LDM."
        )
        yield Proposal(text, steps)
