"""A dimensioned section through a joist's seat, cut from the members' own meshes."""

from collections.abc import Iterable

import shapely

from ....model.shapes.solid import Body, Point
from ....results import Check, MemberResult
from ....units import System, show
from ...snapshots.camera import distance_to
from .. import svg
from .canvas import LEFT_MARGIN, WIDTH, SeatCanvas
from .cut import SectionPlane, Window
from .dimensions import CheckedSeat

LegendKeys = list[tuple[str, str]]
"""The CSS class and the label of each entry in the legend."""

_LANE_HEIGHT = 22
"""Pixels, for each dimension under the steel."""
_NEARBY = 18.0
"""Inches from the seat, within which other members are drawn."""
_THINNEST_OVERLAP = 0.04
"""Inches. A thinner overlap is two faces that touch, and is not shaded."""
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


def _nearby(
    members: Iterable[MemberResult], spot: Point, plane: SectionPlane, canvas: SeatCanvas
) -> tuple[str, LegendKeys]:
    """Members that the check is not about, with slabs at the back."""
    drawn, keys = "", LegendKeys()
    for member in sorted(members, key=lambda member: member.kind != "slab"):
        if not member.body or distance_to(member.body, spot) >= _NEARBY:
            continue
        outline = plane.side if member.kind in ("joist", "stud") else plane.cut
        solid = outline(member.body, canvas.window)
        key = ("ed-slab", "Slab") if member.kind == "slab" else ("ed-around", "Other members")
        drawn += canvas.shape(solid, key[0])
        if not solid.is_empty and key not in keys:
            keys.append(key)
    return drawn, keys


def _cut_or_side(kind: str, body: Body, plane: SectionPlane, window: Window) -> shapely.Geometry:
    """Another joist is seen from the side, and so is a member that the plane misses."""
    solid = shapely.Polygon() if kind == "joist" else plane.cut(body, window)
    return plane.side(body, window) if solid.is_empty else solid


def _steel(
    check: Check, body: Body, seat: CheckedSeat, canvas: SeatCanvas, around: Iterable[MemberResult]
) -> tuple[str, LegendKeys]:
    """The members from back to front, ending with the joist and where the others overlap it."""
    plane, window = SectionPlane(body, seat.end), canvas.window
    joist = plane.side(body, window)
    others = (member for member in around if member not in check.members)
    drawn, keys = _nearby(others, check.location or body.origin, plane, canvas)
    overlaps, shrink = [], _THINNEST_OVERLAP / 2
    for member in check.members[1:]:
        if member.body:
            solid = _cut_or_side(member.kind, member.body, plane, window)
            style = "ed-support" if member is seat.support else "ed-other"
            drawn += canvas.shape(solid, style)
            keys.append((style, svg.fit(member.name or member.kind, 330)))
            overlaps.append((solid & joist).buffer(-shrink).buffer(shrink, join_style="mitre"))
    drawn += canvas.shape(joist, "ed-joist") + canvas.shape(plane.cut(body, window), "ed-cut")
    overlap = canvas.shape(shapely.union_all(overlaps), "ed-clash ed-fail")
    if overlap:
        keys.append(("ed-clash ed-fail", "Where they overlap"))
    return drawn + overlap, [("ed-cut", "Joist, cut"), ("ed-joist", "Joist, beyond"), *keys]


def _level_dimensions(seat: CheckedSeat, canvas: SeatCanvas) -> tuple[str, float]:
    """The dimensions under the steel, with their words in one column, and the y of the last."""
    dimensions = seat.dimensions()
    text_x = canvas.x(max((max(each.start, each.stop) for each in dimensions), default=0)) + 9
    drawn, extensions = "", ""
    for lane, dimension in enumerate(dimensions, 1):
        line, extension = canvas.level_dimension(dimension, canvas.foot + _LANE_HEIGHT * lane, text_x)
        drawn, extensions = drawn + line, extensions + extension
    return svg.path(extensions, "ed-guide") + drawn, canvas.foot + _LANE_HEIGHT * len(dimensions)


def _upright_dimensions(seat: CheckedSeat, canvas: SeatCanvas) -> str:
    """The seat's depth on the right, and its height over the support on the left."""
    form, support, height_label, drawn = seat.form, seat.top, seat.height_label(), ""
    if form.depth:
        ends = (form.u1, seat.z(form.u1)), (form.u1, seat.z(form.u1, form.depth))
        drawn += canvas.upright_dimension(canvas.right + 14, ends, ("Seat depth", seat.length(form.depth)), "ed-start")
    if support and height_label:
        on_support = max(support.back, canvas.window[0]), seat.z(form.u0, -support.seat_height)
        ends = (form.u0, seat.z(form.u0)), on_support
        drawn += canvas.upright_dimension(LEFT_MARGIN - 14, ends, height_label, "ed-right")
    return drawn


def _reaction_arrow(seat: CheckedSeat, canvas: SeatCanvas) -> str:
    if not seat.top or seat.reaction_from_face is None:
        return ""
    u = seat.top.face - seat.reaction_from_face
    x, y = canvas.x(u), canvas.y(seat.z(u, seat.form.depth or 0)) - 2
    arrow = svg.path(f"M{x} {y - 24:.1f}v17h-2.5l2.5 6 2.5-6h-2.5", "ed-arrow")
    words = f"Reaction, {seat.length(seat.reaction_from_face)} from the face"
    return arrow + svg.text(x + 8, y - 12, words, "ed-start")


def _heading(title: str, joist: MemberResult, seat: CheckedSeat) -> str:
    about = joist.name or "Joist"
    if reaction := seat.measures.get("reaction_kip"):
        about += f", {show(reaction, 'kip', seat.system)} in service"
    return svg.text(8, 16, title, "ed-start ed-bold") + svg.text(8, 31, svg.fit(about, WIDTH - 16), "ed-start ed-soft")


def seat_section_svg(check: Check, system: System = "US", around: Iterable[MemberResult] = ()) -> str:
    """The seat that a check is about, with what stands `around` it. Empty where the joist has no solid."""
    body = check.members[0].body if check.members else None
    if not body or not check.location or not len(body.shape.faces):
        return ""
    seat = CheckedSeat(check, body, system)
    canvas = SeatCanvas(seat.window())
    title = "Section through the seat" if seat.support else "Section through the seat: no support was found"
    steel, keys = _steel(check, body, seat, canvas, around)
    dimensions, last_lane = _level_dimensions(seat, canvas)
    legend, legend_height = svg.legend(tuple((svg.legend_patch(style), label) for style, label in keys), WIDTH - 8)
    legend_y = round(last_lane + 14)
    parts = (
        steel,
        dimensions,
        _upright_dimensions(seat, canvas),
        _reaction_arrow(seat, canvas),
        _heading(title, check.members[0], seat),
        f'<g transform="translate(4 {legend_y})">{legend}</g>',
    )
    return svg.document(WIDTH, legend_y + legend_height + 4, title, _STYLE, "".join(parts))
