"""What a section through a seat takes in, and the dimensions on it, which quote the checks' figures.

Lengths are in inches. `u` runs inward from the joist's end, and `z` up from its seat.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from ....model.shapes.joist_form import EndForm, joist_form
from ....model.shapes.solid import Body
from ....results import Check, MemberResult, SeatSupport
from ....units import System, show_length
from ...palette import STATUSES
from .cut import Window

_LEAST_DIMENSION = 1 / 16
"""Inches. A smaller overlap is drawn as touching, and gets no dimension."""
_SITTING = 1 / 64
"""Inches. A smaller height over the support would be written as zero."""
_MOST_BEYOND_SEAT = 14.0
"""Inches. How far past each end of the seat the drawing follows a wide support."""
_LEAST_SQUARE_ANGLE = 85.0
"""Degrees. At a smaller angle, a support's width is labelled as measured along the joist."""
_NO_SUPPORT = SeatSupport(back=-10.0, face=0.0, seat_height=0.0, skew=90.0)
"""The room that is left in the drawing where no support was found."""


class SeatDimension(NamedTuple):
    """From `start` to `stop` in u, taken at the level `z`. A `wanted` one is what a rule asks for."""

    start: float
    stop: float
    z: float
    words: str
    wanted: bool = False


def _support(check: Check, guid: str | None) -> MemberResult | None:
    return next((member for member in check.members[1:] if member.guid == guid and member.body), None)


class CheckedSeat:
    """What was measured and checked at the end of a joist that a check is about."""

    def __init__(self, check: Check, body: Body, system: System) -> None:
        joist, form, self.system = check.members[0], joist_form(body.shape), system
        self.end = int(body.to_local(*(check.location or body.origin))[0] > form.length / 2)
        self.form: EndForm = form.ends[self.end]
        self.joist_depth = form.depth or 0.0
        self.measures: dict[str, Any] = joist.measures["ends"][self.end] if "ends" in joist.measures else {}
        self._checks = {each.rule: each for each in (*joist.checks, check) if each.location == check.location}
        self.reaction_from_face = self._term(check.rule, "xR")
        """From the support's face to the reaction, if this check places it."""
        self.support = _support(check, self.measures.get("support"))
        self.top = joist.seat_supports[self.end] if self.support and joist.seat_supports else None

    def length(self, inches: float) -> str:
        return show_length(inches, self.system)

    def z(self, u: float, rise: float = 0.0) -> float:
        """The level of the seat's sloping underside, or of a line `rise` above it."""
        return self.form.z_at(u) - self.form.z + rise

    def _marked(self, rule: str, words: str) -> str:
        """The words, led by the mark of that rule's status."""
        check = self._checks.get(rule)
        return f"{STATUSES[check.status].mark} {words}".lstrip() if check else words

    def _term(self, rule: str, symbol: str) -> float | None:
        with suppress(KeyError):
            return self._checks[rule].workings[symbol]
        return None

    def _demand_and_limit(self, rule: str) -> tuple[float, float] | None:
        check = self._checks.get(rule)
        return (check.demand, check.capacity) if check and check.demand and check.capacity else None

    @property
    def _run_into_support(self) -> float:
        return self._term("seat.collision", "c") or 0

    def window(self) -> Window:
        """The seat and its support's top, with margins. The joist's whole depth shows where that is what matters."""
        form, support = self.form, self.top or _NO_SUPPORT
        left = min(max(support.back, -_MOST_BEYOND_SEAT), 0) - 2.5
        right = max(form.u1, min(support.face, form.u1 + _MOST_BEYOND_SEAT), 4) + 9
        top = max(self.z(0), self.z(right)) + (form.depth or 0)
        bottom = min(-support.seat_height - 6, -5)
        if form.seat == "unmodelled" or self._run_into_support > _LEAST_DIMENSION:
            bottom = min(bottom, top - self.joist_depth - 2)
        return left, bottom, right, max(top, -support.seat_height) + 2

    def dimensions(self) -> list[SeatDimension]:
        """Those along the joist."""
        if not self.top or self.form.seat == "unmodelled":
            return []
        level = self.z(self.top.face, -self.top.seat_height)
        kinds = self._bearing, self._gap, self._collisions, self._eccentricity, self._support_width
        return [dimension for kind in kinds for dimension in kind(self.top, level)]

    def _bearing(self, support: SeatSupport, level: float) -> Iterator[SeatDimension]:
        bearing, check = self.measures.get("bearing_in"), self._checks.get("seat.bearing-length")
        if bearing is None:
            return
        face = min(support.face, self.form.u1)
        words = self._marked("seat.bearing-length", f"Bearing {self.length(bearing)}")
        yield SeatDimension(face - bearing, face, level, words)
        if check and check.demand:
            yield SeatDimension(face - check.demand, face, level, f"needs {self.length(check.demand)}", wanted=True)

    def _gap(self, support: SeatSupport, level: float) -> Iterator[SeatDimension]:
        """The check compares design gaps, so its margin is carried over to the clear gap that is drawn."""
        gap = self.measures.get("gap_in")
        if gap is None or gap <= -_LEAST_DIMENSION or not len(self.form.corners):
            return
        plate = float(self.form.corners[:, 0].min())
        yield SeatDimension(plate - gap, plate, level, self._marked("flush.gap", f"Clear gap {self.length(gap)}"))
        if compared := self._demand_and_limit("flush.gap"):
            design_gap, limit = compared
            most = limit - design_gap + gap
            if most > 0:
                words = f"at most {self.length(most)} (design gap {self.length(limit)})"
                yield SeatDimension(plate - gap, plate - gap + most, level, words, wanted=True)

    def _collisions(self, support: SeatSupport, level: float) -> Iterator[SeatDimension]:
        overlap, run = self._term("seat.collision", "o") or 0, self._run_into_support
        if overlap > _LEAST_DIMENSION:
            words = self._marked("seat.collision", f"Seats overlap {self.length(overlap)}")
            yield SeatDimension(self.form.u0, self.form.u0 + overlap, 0, words)
        if run > _LEAST_DIMENSION:
            words = self._marked("seat.collision", f"Runs {self.length(run)} into the support")
            yield SeatDimension(support.face - run, support.face, level, words)

    def _eccentricity(self, support: SeatSupport, level: float) -> Iterator[SeatDimension]:
        compared = self._demand_and_limit("seat.eccentricity")
        if compared and self.reaction_from_face:
            offset, limit = map(self.length, compared)
            words = self._marked("seat.eccentricity", f"Reaction {offset} off centre; at most {limit}")
            yield SeatDimension(support.centre, support.face - self.reaction_from_face, level, words)

    def _support_width(self, support: SeatSupport, level: float) -> Iterator[SeatDimension]:
        if support.back <= -_MOST_BEYOND_SEAT or support.face >= self.form.u1 + _MOST_BEYOND_SEAT:
            return
        words = f"Support {self.length(support.face - support.back)} wide"
        if support.skew < _LEAST_SQUARE_ANGLE:
            words += " along the joist"
        compared = self._demand_and_limit("flush.flange-width")
        if compared and self._checks["flush.flange-width"].status != "pass":
            needed, provided = map(self.length, compared)
            words = self._marked("flush.flange-width", f"{words}: {provided} of {needed} needed")
        yield SeatDimension(support.back, support.face, level, words)

    def height_label(self) -> tuple[str, ...]:
        """The lines that say how the seat sits on its support. There are none where that was not measured."""
        height, check = self.measures.get("fit_in"), self._checks.get("seat.elevation")
        if height is None:
            return ()
        if abs(height) < _SITTING:
            words = "Sits on its support"
        else:
            words = f"{'Floats' if height > 0 else 'Sunk'} {self.length(abs(height))}"
        tolerance = [f"tolerance {self.length(check.capacity)}"] if check and check.capacity is not None else []
        return self._marked("seat.elevation", words), *tolerance
