"""Withholding each result that an unreadable element could have changed, be it a pass or a failure."""

from collections.abc import Iterator

from ..calc.walls.ldm.cases import LdmWallCase
from ..framing.measure import Framing, Span
from ..framing.seats.seat import Seat
from ..framing.unreadable import BEAMS, CARRIERS, FLOORS, LINES, SERVICES, STRUCTURE, Blind
from ..loads.stud_walls import Arrival
from ..model.unreadable import UnreadableRegion
from ..results import Finding
from .catalogue import Rule
from .model.rules import UnreadableCase
from .registry import unchecked
from .site import Site
from .walls.rules.support import FootCase

Findings = list[tuple[Rule, Finding, str]]
_BY_WIDTH_ALONE = ("joist.designation", "joist.spacing")


def withheld(frame: Framing, blind: Blind, subject: Site, found: Findings) -> Findings:
    kept = []
    for rule, finding, message in found:
        if spot := _spot(frame, blind, subject, rule, finding):
            finding, message = unchecked(spot.reason), spot.reason
        kept.append((rule, finding, message))
    return kept


def blind_subjects(frame: Framing, blind: Blind) -> Iterator[Site]:
    """A joist has no check for a duct or an opening that cannot be read, and must not seem clear of it."""
    for joist in frame.spans:
        spot = blind.near(joist, SERVICES, 1, 1) or blind.near(joist, {"opening"}, 6, 1)
        if spot and not spot.vague:
            reason = f"It may meet {spot.noun} whose geometry cannot be read."
            yield Site(UnreadableCase(reason=reason), (joist,), joist.body.centre, {})


def _spot(frame: Framing, blind: Blind, subject: Site, rule: Rule, finding: Finding) -> UnreadableRegion | None:
    family, place = rule.name.partition(".")[0], subject.place
    if family == "model" or rule.name in ("joist.duplicate", "slab.opening"):
        return None
    if isinstance(place, Span):
        return _on_joist(blind, place, rule)
    if isinstance(place, Seat):
        return blind.loose.get(place) or _on_seat(frame, blind, place, rule, finding)
    if subject.wall:
        return _on_wall(frame, blind, subject, rule)
    if family == "mep":
        return blind.at(subject.location, {"insulation"}, 24, 24) if subject.location else None
    about = subject.members[0]
    kinds = {"slab", "deck"} if rule.name in ("slab.section", "slab.fire", "slab.sound") else LINES | FLOORS
    if rule.loading and (spot := blind.near(about, {"space"}, 0, 12)) and spot.low > about.body.bottom - 24:
        return spot
    return blind.under(about, kinds)


def _on_joist(blind: Blind, span: Span, rule: Rule) -> UnreadableRegion | None:
    if span.blind and (span.strip.widths is None or rule.name not in _BY_WIDTH_ALONE):
        return span.blind
    if rule.name == "joist.bridging":
        return blind.near(span.joist, {"bridging"}, 4, 1)
    if rule.name == "joist.vibration":  # The girders' spans and the floor's width count.
        girders = (seat.support for seat in span.seats if seat.support and seat.support.kind == "girder")
        spots = [blind.near(girder, {"column", "wall"}, 6, 2) for girder in girders]
        spots += [blind.near(span.cover.floor.slab, {"slab"}, 1, 0)] if span.cover else []
        return next(filter(None, spots), None)
    return None


def _own(frame: Framing, seat: Seat, rule: Rule) -> UnreadableRegion | None:
    return span.blind if rule.loading and (span := frame.spans.get(seat.joist)) else None


def _on_seat(frame: Framing, blind: Blind, seat: Seat, rule: Rule, finding: Finding) -> UnreadableRegion | None:
    if rule.loading or rule.name in ("seat.collision", "flush.flange-width"):  # A seat may lie opposite.
        own = _own(frame, seat, rule)
        return own or blind.at(seat.point, BEAMS, 6, 6)
    # At a splice, the rest of its bearing may be on the piece that is lost.
    short = rule.name in ("seat.bearing-length", "seat.eccentricity") and finding.status != "pass"
    return blind.at(seat.point, CARRIERS - {"stud", "column"}, 3, 2) if short else None


def _on_wall(frame: Framing, blind: Blind, subject: Site, rule: Rule) -> UnreadableRegion | None:
    assert subject.wall and subject.location
    line, place = subject.wall.line, subject.place
    seat = place.seat if isinstance(place, Arrival) else None
    if seat and (spot := blind.loose.get(seat) or _own(frame, seat, rule)):
        return spot
    if isinstance(subject.case, LdmWallCase) or rule.name == "ldm.flexure":  # Any one offset sets the bars' layout.
        return blind.in_wall(line)
    if isinstance(subject.case, FootCase):
        return blind.in_wall(line) or blind.on_wall(line, STRUCTURE, line.foot - 14, line.foot)
    near = blind.at(subject.location, STRUCTURE - BEAMS, 30, 14) or blind.at(subject.location, BEAMS, 12, 14)
    pipe = blind.at(subject.location, SERVICES, 30, 14)
    return near or (pipe if pipe and pipe is blind.in_wall(line) else None)
