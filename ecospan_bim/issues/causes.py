"""What is at fault when a check fails: a support, a wall line, a run of duct, or a kind of joist on one floor."""

import math
from collections.abc import Hashable
from typing import NamedTuple

from ..checks.site import Site
from ..framing.measure import Span
from ..framing.seats.seat import Seat
from ..model.building import Building
from ..model.members import Member
from ..results import Check

_NEAR_FLOOR = 40.0


class Cause(NamedTuple):
    """Checks of one rule with one `key` are one issue, unless they lie further `apart` than that many inches.

    `seed` makes the issue's id. It names nothing that would change if a check joined the group or left it.
    `member` is the element at fault, where there is one apart from those that the checks are about.
    """

    key: Hashable
    seed: str
    member: Member | None = None
    apart: float | None = None


def _of(member: Member, apart: float | None = None) -> Cause:
    return Cause(member, member.element.guid, member, apart)


def _floor(span: Span, storey: str, *more: str, apart: float | None = None) -> Cause:
    seed = " ".join((span.cover.floor.slab.element.guid if span.cover else storey, *more))
    return Cause((seed, span.joist.element.file_index), seed, None, apart)


def storey_of(check: Check, building: Building) -> str:
    """The floor at the check's level. Exporters often file a joist or a wall under the storey below it."""
    member = check.members[0]
    level = check.location[2] if check.location else math.inf
    near = [storey for storey in building.storeys if abs(storey.elevation - level) < _NEAR_FLOOR]
    best = min(
        near, key=lambda s: (round(abs(s.elevation - level) / 2), s.file_index, s.name != member.storey), default=None
    )
    return best.name if best else member.storey


def cause_of(check: Check, subject: Site, storey: str) -> Cause:
    place, members = subject.place, subject.members
    if check.rule == "model.input":
        return Cause(check.message, check.message)
    if check.rule == "track.minimum" and (track := getattr(subject.case, "track", None)):
        return Cause(track.name, track.name)
    if subject.wall:
        if subject.wall.line.spacing and subject.caveat.text:
            return Cause(("no studs", storey), f"no studs {storey}")
        line = subject.wall.line
        if check.rule == "ldm.penetration" and members[1].kind in ("duct", "pipe"):
            return _of(members[1])
        pieces = [piece.member for piece in line.tracks] or line.solids or line.members
        return Cause(line, min(piece.element.guid for piece in pieces), line.member)
    if isinstance(place, Seat):
        return _of(place.support) if place.support else Cause(("no support", storey), storey, None, 100)
    if run := getattr(place, "run", None):
        return Cause(run, members[1].element.guid, members[1])
    if check.rule == "slab.opening":
        return _of(members[1], 100)
    if isinstance(place, Span):
        named = place.joist.named
        kind = named.text if named else f"{place.joist.form.depth or 0:.0f} in"
        return _floor(place, storey) if check.rule == "joist.duplicate" else _floor(place, storey, kind)
    return _of(members[0])
