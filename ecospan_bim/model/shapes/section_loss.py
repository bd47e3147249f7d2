"""Where a member's solid has lost part of its section, whether by an opening, a boolean or the way it is drawn.

The solid is sliced between each pair of its corners along its length, so no cut can lie between two slices.
"""

from itertools import groupby
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .joist_attitude import is_upside_down
from .joist_form import joist_form
from .section import standing_section
from .solid import Floats, Shape, per_shape, slice_mesh

BOLT_HOLE = 1.32
"""Inches. A hole no wider is for a bolt of up to 1 1/4 in, and takes nothing from the section."""
_NARROWEST_CUT = 0.03
"""Inches along the member. Anything narrower is a joint between solids."""
_FLANGE_ZONE = 0.3
"""Inches from a face of the section. The steel in this zone gives that flange's or chord's width."""
_WHOLE_SHARE = 0.9
"""A depth, or a flange's width, is whole if this share of it is left."""
_LEAST_WEB_SHARE = 0.3
"""Of the depth. A hole that leaves less is no punchout or web opening, but a cut."""
_CHORD_GONE_SHARE = 0.4
"""Of a chord's width or a joist's depth. Where less is left, what remains is the web or the other chord."""
_TYPICAL_SHARE = 0.2
"""The member's own section is the fullest one that it has over this share of its length."""
_LONGEST_COPE = 12.0
"""Inches. A loss at the very end is a cope or a mitre, if it is no longer than this or than the member's depth."""
_END_PANEL, _END_PANEL_DEPTHS = 48.0, 3.0
"""A bottom chord stops short of the joist's end by at most these inches, or else this many depths."""
_SOLID_WEB_SHARE = 0.8
"""Of the depth. A member whose steel mostly fills less is a truss, which may be of any outline."""
_CURVED_WIDTHS = 3.0
"""A member that takes up more than this many flange widths is not straight."""
_FEWEST_DEPTHS = 3.0
"""A piece that is shorter than this many depths is a bracket or a stub, which may have any shape."""
_CLEAR_OF_CHORD = 0.75
"""Inches. A diagonal that ends nearer to a chord is taken to meet it."""
_SEAT_ZONE = 7.0
"""Inches from a joist's end, within which steel that hangs from the top chord is its seat."""


class SectionLoss(NamedTuple):
    """`at` is in inches along the member. It is `severed` if nothing is left of the `part`."""

    part: str
    at: float
    severed: bool


class _Slices(NamedTuple):
    """Each array has a value for each slice. `filled` is how much of the depth has steel in it."""

    starts: Floats
    stops: Floats
    depth: Floats
    filled: Floats
    top: Floats
    bottom: Floats

    def typical(self, values: Floats) -> float:
        order = (-values).argsort()
        lengths = (self.stops - self.starts)[order].cumsum()
        return float(values[order][np.searchsorted(lengths, _TYPICAL_SHARE * lengths[-1])])

    def under(self, values: Floats, share: float) -> NDArray[np.bool_]:
        return values < share * self.typical(values)

    def find(self, lost: NDArray[np.bool_], cope: float, start: float = 0.0, stop: float = np.inf) -> float | None:
        """The middle of the first run of lost slices between two places, other than a cope at either."""
        middles = (self.starts + self.stops) / 2
        inside = np.flatnonzero((middles > start) & (middles < stop)).tolist()
        for is_lost, group in groupby(inside, lost.__getitem__):
            run = list(group)
            first, last = self.starts[run[0]], self.stops[run[-1]]
            at_end = run[0] == inside[0] or run[-1] == inside[-1]
            if is_lost and not (at_end and last - first <= cope):
                return float(first + last) / 2
        return None


def _covered(ranges: Floats, bridged: float) -> float:
    """The length that some ranges cover, with the gaps up to a size filled in."""
    if not len(ranges):
        return 0.0
    lows, highs = np.sort(ranges.min(axis=1)), np.sort(ranges.max(axis=1))
    gaps = lows[1:] - highs[:-1]
    return float(highs[-1] - lows[0] - gaps[gaps > bridged].sum())


def _measure(cut: Floats, bridged: float) -> tuple[float, float, float, float]:
    if not len(cut):
        return 0.0, 0.0, 0.0, 0.0
    across, up = cut[:, :, 1], cut[:, :, 2]
    low, high = float(up.min()), float(up.max())
    top, bottom = across[up.max(axis=1) > high - _FLANGE_ZONE], across[up.min(axis=1) < low + _FLANGE_ZONE]
    return high - low, _covered(up, bridged), _covered(top, bridged), _covered(bottom, bridged)


def _slices(triangles: Floats, bridged: float) -> _Slices | None:
    """Of triangles whose coordinates run along the member, across its flanges, and along its depth."""
    along = triangles[:, :, 0]
    corners = np.unique(along.round(3))
    wide = np.diff(corners) > _NARROWEST_CUT
    starts, stops = corners[:-1][wide], corners[1:][wide]
    if not len(starts):
        return None
    first, last = along.min(axis=1), along.max(axis=1)
    measures = []
    for at in ((starts + stops) / 2).tolist():
        met = triangles[(first < at) & (last > at)]
        measures.append(_measure(slice_mesh(met, met[:, :, 0] - at), bridged))
    return _Slices(starts, stops, *np.array(measures).T)


def _solid_web_loss(triangles: Floats, longest_cope: float) -> SectionLoss | None:
    slices = _slices(triangles, BOLT_HOLE)
    if slices is None or slices.stops[-1] < _FEWEST_DEPTHS * (depth := slices.typical(slices.depth)):
        return None
    if (at := slices.find(slices.depth == 0, 0)) is not None:
        return SectionLoss("section", at, True)
    if slices.typical(slices.filled) < _SOLID_WEB_SHARE * depth:
        return None
    if np.ptp(triangles[:, :, 1]) > _CURVED_WIDTHS * slices.typical(np.maximum(slices.top, slices.bottom)):
        # Slices of a curved, rolled or round member do not show its flanges' true widths.
        slices = slices._replace(top=slices.depth, bottom=slices.depth)
    cope = max(longest_cope, depth)
    flange = slices.under(slices.depth, _WHOLE_SHARE)
    flange |= slices.under(slices.top, _WHOLE_SHARE) | slices.under(slices.bottom, _WHOLE_SHARE)
    for part, lost in (("flange", flange), ("web", slices.under(slices.filled, _LEAST_WEB_SHARE))):
        if (at := slices.find(lost, cope)) is not None:
            return SectionLoss(part, at, False)
    return None


@per_shape
def lying_loss(shape: Shape) -> SectionLoss | None:
    """Of a girder or a header."""
    return None if not len(shape.faces) or shape.prismatic else _solid_web_loss(shape.triangles, _LONGEST_COPE)


@per_shape
def standing_loss(shape: Shape) -> SectionLoss | None:
    """Of a stud or a column, which bears on its ends. It may be mitred there, but has no copes."""
    heights = shape.vertices[:, 2]
    if not len(shape.faces) or (np.minimum(heights, shape.size[2] - heights) < _NARROWEST_CUT).all():
        return None
    web_along_y = standing_section(shape).profile in ("channel", "I")
    return _solid_web_loss(shape.triangles[:, :, [2, 0, 1] if web_along_y else [2, 1, 0]], 0)


@per_shape
def chord_loss(shape: Shape) -> SectionLoss | None:
    """Of a joist whose chords are modelled."""
    form = joist_form(shape)
    if form.detail != "open":
        return lying_loss(shape) if form.detail == "box" and _is_in_two(shape) else None
    slices, (start, stop) = _slices(shape.triangles, 0.0), form.bottom_extent
    if slices is None or is_upside_down(shape):  # That fault has a check of its own.
        return None
    first, last = form.ends[0].u0, form.length - form.ends[1].u0  # The top chord may extend past the seats.
    if max(start - first, last - stop) > max(_END_PANEL, _END_PANEL_DEPTHS * (form.depth or 0)):
        return SectionLoss("bottom chord", start if start - first > last - stop else stop, False)
    one_chord = slices.under(slices.depth, _CHORD_GONE_SHARE)
    for share in (_CHORD_GONE_SHARE, _WHOLE_SHARE):
        severed = share == _CHORD_GONE_SHARE
        if (at := slices.find(slices.under(slices.top, share), _LONGEST_COPE, first, last)) is not None:
            return SectionLoss("top chord", at, severed)
        if (at := slices.find(slices.under(slices.bottom, share), _LONGEST_COPE, start, stop)) is not None:
            return SectionLoss("bottom chord", at, severed)
    thinned = slices.filled < _WHOLE_SHARE * (form.top_chord + form.bottom_chord)
    for lost, severed in ((one_chord, True), (thinned, False)):
        if (at := slices.find(lost, _LONGEST_COPE, start, stop)) is not None:
            return SectionLoss("chord", at, severed)
    return _diagonal_loss(shape)


def _diagonal_loss(shape: Shape) -> SectionLoss | None:
    """A stretch with no web, at which a diagonal ends in mid-air. One between whole members is an open panel."""
    form = joist_form(shape)
    x, y, z = np.moveaxis(shape.triangles, 2, 0)
    below = form.top + form.slope * x + form.roll * (y - shape.size[1] / 2) - z
    upper, lower = form.top_chord + _CLEAR_OF_CHORD, (form.depth or 0) - form.bottom_chord - _CLEAR_OF_CHORD
    web = (below.max(axis=1) > upper) & (below.min(axis=1) < lower)
    x, below = x[web], below[web]
    starts, stops = np.sort(x.min(axis=1)), np.sort(x.max(axis=1))

    def is_loose(edge: float) -> bool:
        tip = below[np.abs(x - edge) < _NARROWEST_CUT]
        return _SEAT_ZONE < edge < form.length - _SEAT_ZONE and bool(upper < tip.min() and tip.max() < lower)

    for i in np.flatnonzero(starts[1:] - stops[:-1] > _NARROWEST_CUT).tolist():
        if loose := is_loose(stops[i]) + is_loose(starts[i + 1]):
            return SectionLoss("web", float(stops[i] + starts[i + 1]) / 2, loose == 2)
    return None


def _is_in_two(shape: Shape) -> bool:
    loss = lying_loss(shape)
    return loss is not None and loss.severed
