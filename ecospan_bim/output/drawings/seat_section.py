"""A dimensioned section through a joist's seat, cut from the members' own meshes. The figures are the checks' own."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

import shapely

from ...framing.seats.contact import Contact, Prober
from ...model.element import Element
from ...model.members import Joist, Member
from ...model.shapes.joist_form import EndForm, joist_form
from ...model.shapes.solid import Body
from ...results import Check, MemberResult
from ...units import System, show, show_length
from ..palette import STATUSES
from ..snapshots.camera import distance_to
from . import svg
from .seat_cut import Plane, Window

_ACROSS, _LEFT, _PICTURE, _TALLEST, _LANE, _TOP = 600, 140, 350, 270, 22, 54
"""In pixels: the whole width, the margin for the fit, the most that the steel takes, a dimension's lane, the title."""
_TOUCH = 1 / 16
_STYLE = (
    ".ed .ed-joist{fill:#d9dde2;fill-rule:evenodd}.ed .ed-cut{fill:#6c7682;fill-rule:evenodd}"
    ".ed .ed-support{fill:#8fb8e6;fill-rule:evenodd;stroke:#1d4f8a;stroke-width:1.2}"
    ".ed .ed-other{fill:#f1e3c3;fill-rule:evenodd}"
    ".ed .ed-around{fill:#e9ecef;fill-opacity:.5;fill-rule:evenodd;"
    "stroke:#aab1ba}.ed .ed-slab{fill:#efede6;fill-rule:evenodd;stroke:#cfcbbf}"
    ".ed .ed-clash{fill-rule:evenodd;stroke:none}"
    ".ed .ed-wanted{fill:none;stroke-dasharray:3 2}.ed .ed-arrow{fill:#1b232c;stroke:#1b232c;stroke-width:1.5}"
    ".ed .ed-right{text-anchor:end}.ed .ed-soft{fill:#56616e}"
)


class _Size(NamedTuple):
    """A dimension from `start` to `stop`, taken at the level `z`. A `wanted` one is what a rule asks for."""

    start: float
    stop: float
    z: float
    words: str
    wanted: bool = False


class _Seat:
    """What was measured and checked at one end of a joist."""

    def __init__(self, check: Check, body: Body, system: System) -> None:
        joist, form, self.system = check.members[0], joist_form(body.shape), system
        self.end = int(body.to_local(*(check.location or body.origin))[0] > form.length / 2)
        self.form: EndForm = form.ends[self.end]
        self.depth = form.depth or 0.0
        self.measures: dict[str, Any] = joist.measures["ends"][self.end] if "ends" in joist.measures else {}
        self.checks = {c.rule: c for c in (*joist.checks, check) if c.location == check.location}
        self.inward = self.term(check.rule, "xR")
        """From the support's face to the reaction, where this check places it."""
        self.support = next((m for m in check.members[1:] if m.guid == self.measures.get("support") and m.body), None)
        self.contact: Contact | None = None
        if self.support and self.support.body:
            element = Element("", "")
            below = Member(element, self.support.body, self.support.kind)
            self.contact = Prober().contact(Joist(element, body, form=form), self.end, below)

    def length(self, inches: float) -> str:
        return show_length(inches, self.system)

    def z(self, u: float, rise: float = 0.0) -> float:
        return self.form.z_at(u) - self.form.z + rise

    def marked(self, rule: str, words: str) -> str:
        check = self.checks.get(rule)
        return f"{STATUSES[check.status].mark} {words}".lstrip() if check else words

    def term(self, rule: str, symbol: str) -> float | None:
        with suppress(KeyError):
            return self.checks[rule].workings[symbol]
        return None

    def window(self) -> Window:
        form, contact = self.form, self.contact
        outer, face, fit = (contact.outer, contact.face, contact.fit) if contact else (-10.0, 0.0, 0.0)
        left, right = min(max(outer, -14), 0) - 2.5, max(form.u1, min(face, form.u1 + 14), 4) + 9
        top = max(self.z(0), self.z(right)) + (form.depth or 0)
        deep = form.seat == "unmodelled" or (self.term("seat.collision", "c") or 0) > _TOUCH
        bottom = min(-fit - 6, -5, top - self.depth - 2 if deep else 0)
        return left, bottom, right, max(top, -fit) + 2

    def sizes(self) -> Iterator[_Size]:
        """The dimensions along the joist."""
        form, contact, measures = self.form, self.contact, self.measures
        if not contact or form.seat == "unmodelled":
            return
        face, top = min(contact.face, form.u1), self.z(contact.face, -contact.fit)
        if (bearing := measures.get("bearing_in")) is not None:
            yield _Size(
                face - bearing, face, top, self.marked("seat.bearing-length", f"Bearing {self.length(bearing)}")
            )
            if (check := self.checks.get("seat.bearing-length")) and check.demand:
                yield _Size(face - check.demand, face, top, f"needs {self.length(check.demand)}", True)
        if (gap := measures.get("gap_in")) is not None and gap > -_TOUCH and len(form.corners):
            plate, check = float(form.corners[:, 0].min()), self.checks.get("flush.gap")
            yield _Size(plate - gap, plate, top, self.marked("flush.gap", f"Clear gap {self.length(gap)}"))
            if check and check.demand and check.capacity and (most := check.capacity - check.demand + gap) > 0:
                words = f"at most {self.length(most)} (design gap {self.length(check.capacity)})"
                yield _Size(plate - gap, plate - gap + most, top, words, True)
        if (overlap := self.term("seat.collision", "o") or 0) > _TOUCH:
            yield _Size(
                form.u0, form.u0 + overlap, 0, self.marked("seat.collision", f"Seats overlap {self.length(overlap)}")
            )
        if (clash := self.term("seat.collision", "c") or 0) > _TOUCH:
            words = self.marked("seat.collision", f"Runs {self.length(clash)} into the support")
            yield _Size(contact.face - clash, contact.face, top, words)
        if (check := self.checks.get("seat.eccentricity")) and self.inward and check.demand and check.capacity:
            words = f"Reaction {self.length(check.demand)} off centre; at most {self.length(check.capacity)}"
            yield _Size(contact.centre, contact.face - self.inward, top, self.marked(check.rule, words))
        check, width = self.checks.get("flush.flange-width"), contact.face - contact.outer
        words = f"Support {self.length(width)} wide" + (" along the joist" if contact.skew < 85 else "")
        if check and check.status != "pass" and check.demand and check.capacity:
            words = self.marked(
                check.rule, f"{words}: {self.length(check.capacity)} of {self.length(check.demand)} needed"
            )
        if contact.outer > -14 and contact.face < form.u1 + 14:
            yield _Size(contact.outer, contact.face, top, words)

    def fit(self) -> tuple[str, ...]:
        fit, check = self.measures.get("fit_in"), self.checks.get("seat.elevation")
        if fit is None:
            return ()
        how = (
            "Sits on its support" if abs(fit) < 1 / 64 else f"{'Floats' if fit > 0 else 'Sunk'} {self.length(abs(fit))}"
        )
        allowed = (f"tolerance {self.length(check.capacity)}",) if check and check.capacity is not None else ()
        return self.marked("seat.elevation", how), *allowed


class _Sheet:
    def __init__(self, window: Window) -> None:
        self.window = left, bottom, right, top = window
        self.scale = min(_PICTURE / (right - left), _TALLEST / (top - bottom))
        self.right, self.foot = self.x(right), self.y(bottom)

    def x(self, u: float) -> float:
        return round(_LEFT + (u - self.window[0]) * self.scale, 1)

    def y(self, z: float) -> float:
        return round(_TOP + (self.window[3] - z) * self.scale, 1)

    def shape(self, geometry: shapely.Geometry, style: str) -> str:
        rings = shapely.get_rings(shapely.get_parts(geometry.simplify(0.01)))
        outline = "".join(
            "M" + "L".join(f"{self.x(u)} {self.y(z)}" for u, z in shapely.get_coordinates(ring)[:-1].tolist()) + "z"
            for ring in rings
        )
        return svg.path(outline, style) if outline else ""

    def along(self, size: _Size, y: float, column: float) -> tuple[str, str]:
        """A dimension in its lane under the steel with its text at `column`, and its extension lines."""
        a, b = sorted((self.x(size.start), self.x(size.stop)))
        style = "ed-wanted" if size.wanted else "ed-line"
        ticks = svg.path(f"M{a - 3:.1f} {y + 3}l6-6M{b - 3:.1f} {y + 3}l6-6", "ed-line") + svg.path(
            f"M{a} {y}H{b}", style
        )
        words = _words(
            column,
            y + 4,
            svg.fit(size.words, (_ACROSS - column) / 1.05),
            "ed-start ed-soft" if size.wanted else "ed-start",
        )
        return ticks + words, f"M{a} {self.y(size.z)}V{y + 4}M{b} {self.y(size.z)}V{y + 4}"

    def upright(self, x: float, ends: Iterable[tuple[float, float]], lines: tuple[str, ...], style: str) -> str:
        """A dimension in a margin, between the levels of two points."""
        (xa, a), (xb, b) = ((self.x(u), self.y(z)) for u, z in ends)
        drawn = svg.path(f"M{xa} {a}H{x}M{xb} {b}H{x}", "ed-guide")
        drawn += svg.path(f"M{x - 3:.1f} {a + 3:.1f}l6-6m-3 3V{b}m-3 3l6-6", "ed-line")
        at, first = x + (8 if x > _LEFT else -8), (a + b) / 2 + 4 - 7 * (len(lines) - 1)
        return drawn + "".join(
            _words(at, first + svg.LINE * i, line, style + " ed-soft" * i) for i, line in enumerate(lines)
        )


def _words(x: float, y: float, words: str, style: str) -> str:
    return svg.text(x, y, words, f"{style} ed-bold" if words[:1] in "✕▲" else style)


def _steel(
    check: Check, body: Body, seat: _Seat, sheet: _Sheet, around: Iterable[MemberResult]
) -> tuple[str, list[tuple[str, str]]]:
    """The members, from the least to the joist itself, and the legend's entries."""
    plane, window, spot = Plane(body, seat.end), sheet.window, check.location or body.origin
    joist, drawn = plane.side(body, window), ""
    keys = [("ed-cut", "Joist, cut"), ("ed-joist", "Joist, beyond")]
    for member in sorted(around, key=lambda member: member.kind != "slab"):
        if member.body and member not in check.members and distance_to(member.body, spot) < 18:
            solid = (plane.side if member.kind in ("joist", "stud") else plane.cut)(member.body, window)
            key = ("ed-slab", "Slab") if member.kind == "slab" else ("ed-around", "Other members")
            drawn += sheet.shape(solid, key[0])
            keys += [] if solid.is_empty or key in keys else [key]
    clashes = []
    for member in check.members[1:]:
        if member.body:
            solid = plane.cut(member.body, window) if member.kind != "joist" else shapely.Polygon()
            solid = plane.side(member.body, window) if solid.is_empty else solid
            style = "ed-support" if member is seat.support else "ed-other"
            drawn += sheet.shape(solid, style)
            keys.append((style, svg.fit(member.name or member.kind, 330)))
            clashes.append((solid & joist).buffer(-0.02).buffer(0.02, join_style="mitre"))
    drawn += sheet.shape(joist, "ed-joist") + sheet.shape(plane.cut(body, window), "ed-cut")
    clash = sheet.shape(shapely.union_all(clashes), "ed-clash ed-fail")
    keys += [("ed-clash ed-fail", "Where they overlap")] if clash else []
    return drawn + clash, [(svg.path("M4-10h20v11H4z", style), label) for style, label in keys]


def seat_section_svg(check: Check, system: System = "US", around: Iterable[MemberResult] = ()) -> str:
    """The seat that a check is about, with what stands `around` it. Empty where the joist has no solid."""
    body = check.members[0].body if check.members else None
    if not body or not check.location or not len(body.shape.faces):
        return ""
    seat = _Seat(check, body, system)
    form, contact, sheet = seat.form, seat.contact, _Sheet(seat.window())
    steel, keys = _steel(check, body, seat, sheet, around)
    sizes = list(seat.sizes())
    column = sheet.x(max((max(size.start, size.stop) for size in sizes), default=0)) + 9
    lanes = [sheet.along(size, sheet.foot + _LANE * i, column) for i, size in enumerate(sizes, 1)]
    drawn = steel + svg.path("".join(lines for _, lines in lanes), "ed-guide") + "".join(lane for lane, _ in lanes)
    if form.depth:
        ends = (form.u1, seat.z(form.u1)), (form.u1, seat.z(form.u1, form.depth))
        drawn += sheet.upright(sheet.right + 14, ends, ("Seat depth", seat.length(form.depth)), "ed-start")
    if contact and (fit := seat.fit()):
        ends = (form.u0, seat.z(form.u0)), (max(contact.outer, sheet.window[0]), seat.z(form.u0, -contact.fit))
        drawn += sheet.upright(_LEFT - 14, ends, fit, "ed-right")
    if contact and seat.inward is not None:
        x, y = sheet.x(u := contact.face - seat.inward), sheet.y(seat.z(u, form.depth or 0)) - 2
        drawn += svg.path(f"M{x} {y - 24:.1f}v17h-2.5l2.5 6 2.5-6h-2.5", "ed-arrow")
        drawn += svg.text(x + 8, y - 12, f"Reaction, {seat.length(seat.inward)} from the face", "ed-start")
    title = "Section through the seat" + ("" if seat.support else ": no support was found")
    load = seat.measures.get("reaction_kip")
    about = (check.members[0].name or "Joist") + (f", {show(load, 'kip', system)} in service" if load else "")
    drawn += svg.text(8, 16, title, "ed-start ed-bold") + svg.text(
        8, 31, svg.fit(about, _ACROSS - 16), "ed-start ed-soft"
    )
    y = round(sheet.foot + _LANE * len(lanes) + 14)
    legend, height = svg.legend(tuple(keys), _ACROSS - 8)
    return svg.document(_ACROSS, y + height + 4, title, _STYLE, f'{drawn}<g transform="translate(4 {y})">{legend}</g>')
