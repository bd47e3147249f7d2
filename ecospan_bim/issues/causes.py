"""What one rule by itself finds at fault: a support, a wall line, a run of duct, or a kind of joist on one floor."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import NamedTuple, TypeVar

from ..checks.site import Site
from ..framing.joists.span import Span
from ..framing.record import Framing
from ..framing.seats.seat import Seat
from ..framing.walls.line import WallLine
from ..model.members import Member
from ..results import Check
from .services import action_on_run, is_on_a_run

K = TypeVar("K", bound=Hashable)

_ONE_PLACE = 100.0
"""Inches. Unsupported ends, or joists beside an opening, that lie further apart have different causes."""


class Cause(NamedTuple):
    """Checks with one `key` are one issue, unless they lie further `apart` than that many inches.

    `seed` makes the issue's id. It names nothing that would change if a check joined the group or left it.
    `member` is the element at fault, where there is one apart from those that the checks are about.
    `headline` names the fault, where no rule's title does.
    """

    key: Hashable
    seed: str
    member: Member | None = None
    apart: float | None = None
    headline: str = ""
    off_studs: bool = False
    """Whether it puts loads between studs, and so may overload the studs to each side."""


class Symptom(NamedTuple):
    """A check that fails or warns, and its cause as far as that has been traced."""

    check: Check
    site: Site
    floor: str
    cause: Cause


Traced = dict[Check, Cause]
"""The checks for which a step of the tracing found a deeper cause."""


def sorted_into(symptoms: Iterable[Symptom], key: Callable[[Symptom], K]) -> dict[K, list[Symptom]]:
    groups: dict[K, list[Symptom]] = defaultdict(list)
    for symptom in symptoms:
        groups[key(symptom)].append(symptom)
    return groups


def by_cause(symptoms: Iterable[Symptom]) -> list[list[Symptom]]:
    return list(sorted_into(symptoms, lambda one: one.cause.key).values())


def _member_at_fault(member: Member, apart: float | None = None) -> Cause:
    return Cause(member, member.element.guid, member, apart)


def _joists_of_a_floor(span: Span, floor: str, *more: str) -> Cause:
    seed = " ".join((span.cover.floor.slab.element.guid if span.cover else floor, *more))
    return Cause((seed, span.joist.element.file_index), seed)


def floor_of(site: Site, framing: Framing) -> str:
    """The floor that the site's wall carries, or else its first member."""
    return framing.floor_names.at(site.wall.line.top) if site.wall else framing.floor_of(site.members[0])


def _on_wall(check: Check, site: Site, line: WallLine, floor: str) -> Cause:
    if line.spacing and site.assumption.text:
        return Cause(("no studs", floor), f"no studs {floor}")
    if check.rule == "header.web-crippling":
        return Cause(("stiffeners", floor), f"stiffeners {floor}")
    if check.rule == "ldm.penetration" and site.members[1].kind in ("duct", "pipe"):
        return _member_at_fault(site.members[1])
    pieces = [piece.member for piece in line.tracks] or line.solids or line.members
    return Cause(line.id, min(piece.element.guid for piece in pieces), line.member)


def _on_joist(check: Check, span: Span, floor: str) -> Cause:
    """Joists of one floor share a cause if they have one designation, or else one depth. All its duplicates do."""
    if check.rule == "joist.duplicate":
        return _joists_of_a_floor(span, floor)
    named = span.joist.named
    return _joists_of_a_floor(span, floor, named.text if named else f"{span.joist.form.depth or 0:.0f} in")


def cause_of(check: Check, site: Site, floor: str, framing: Framing) -> Cause:
    place, members = site.place, site.members
    if check.rule in ("model.input", "model.implausible"):
        return Cause(check.message, check.message)
    if check.rule == "track.minimum" and (track := getattr(site.case, "track", None)):
        return Cause(track.name, track.name)
    if site.wall:
        return _on_wall(check, site, site.wall.line, floor)
    if isinstance(place, Seat):
        return (
            _member_at_fault(place.support) if place.support else Cause(("no support", floor), floor, None, _ONE_PLACE)
        )
    if is_on_a_run(site):
        return Cause(action_on_run(site, framing), members[1].element.guid, members[1])
    if check.rule == "slab.opening":
        return _member_at_fault(members[1], _ONE_PLACE)
    if check.rule in ("joist.added-load", "joist.occupancy") and len(members) > 1:
        return _member_at_fault(members[1])
    if isinstance(place, Span):
        return _on_joist(check, place, floor)
    return _member_at_fault(members[0])
