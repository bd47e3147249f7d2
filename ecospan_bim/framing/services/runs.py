"""Which pieces of duct or pipe are joined into one run, and which piece each wrap of insulation is on."""

from collections.abc import Sequence

import numpy as np

from ...model.index import overlapping
from ...model.members import Service
from ...model.shapes.service_form import Straight, straight
from ...model.shapes.solid import NEVER_ZERO, Floats

_GAP = 0.5
"""Inches. Pieces that stop this far short of each other are still joined."""
_MIN_SHARED_CORNERS = 3
"""The fewest corners that make an open end."""
_LONG_BOX = 2
"""Times its larger side. A rectangular piece that is longer surely runs along its length."""
_PARALLEL_COSINE = 0.99
"""A wrap is parallel to the piece that it is on, within about 8 degrees."""
_RIM_REACH = 0.75
"""Times a section's larger side. Its corners lie within this of its middle: 0.71 for a square."""


class Runs:
    """Follows a run only when it is asked about."""

    def __init__(self, services: Sequence[Service], boxes: Floats) -> None:
        self._near: dict[Service, list[Service]] = {service: [] for service in services}
        a, b = overlapping(boxes + np.repeat((-_GAP, _GAP), 3), boxes)
        for i, j in zip(a[a != b].tolist(), b[a != b].tolist(), strict=True):
            if {services[i].kind, services[j].kind} != {"duct", "pipe"}:
                self._near[services[i]].append(services[j])
        self._keys: dict[Service, str] = {}
        self._hosts: dict[Service, Service] = {}

    def key(self, service: Service) -> str:
        """The least GlobalId of the ducts or pipes in its run."""
        if service not in self._keys:
            run, seen = [service], {service}
            for piece in run:
                found = [other for other in self._near[piece] if other not in seen and _joined(piece, other)]
                run += found
                seen.update(found)
            first = min(run, key=lambda piece: (piece.kind == "insulation", piece.element.guid))
            self._keys |= dict.fromkeys(run, first.element.guid)
        return self._keys[service]

    def pieces(self, service: Service) -> list[Service]:
        """Its whole run, with the wraps."""
        key = self.key(service)
        return [piece for piece, found in self._keys.items() if found == key]

    def joined_to(self, piece: Service) -> list[Service]:
        return [other for other in self._near[piece] if _joined(piece, other)]

    def host(self, piece: Service) -> Service:
        """The duct or pipe that best fills a wrap. Any other piece, and an empty wrap, is its own host."""
        if piece.kind != "insulation":
            return piece
        if piece not in self._hosts:
            inside = [other for other in self._near[piece] if other.kind != "insulation" and _joined(piece, other)]
            self._hosts[piece] = max(inside, key=lambda other: _overlap_share(piece, other), default=piece)
        return self._hosts[piece]


def _overlap_share(wrap: Service, other: Service) -> float:
    """What their boxes in the wrap's frame have in common, as a share of the box around both."""
    (c, s), size = wrap.body.direction, wrap.body.shape.size
    points = (other.body.vertices - wrap.body.origin) @ np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]])
    low, high = points.min(axis=0), points.max(axis=0)
    common = np.maximum(np.minimum(high, size) - np.maximum(low, 0), 0)
    return float(common.prod() / max((np.maximum(high, size) - np.minimum(low, 0)).prod(), NEVER_ZERO))


def _joined(a: Service, b: Service) -> bool:
    if straight(a.body.shape) or straight(b.body.shape):
        return _ends_on(a, b) or _ends_on(b, a)
    return _fittings_joined(a, b)


def _fittings_joined(a: Service, b: Service) -> bool:
    """Two fittings are joined where they share corners. A wrap is joined where one's box holds the other's."""
    ours, theirs = a.body.vertices, b.body.vertices
    (our_low, our_high), (their_low, their_high) = ((p.min(axis=0), p.max(axis=0)) for p in (ours, theirs))
    if "insulation" in (a.kind, b.kind):
        holds_theirs = (our_low < their_low + _GAP).all() and (our_high > their_high - _GAP).all()
        holds_ours = (their_low < our_low + _GAP).all() and (their_high > our_high - _GAP).all()
        if holds_theirs or holds_ours:
            return True
    low, high = np.maximum(our_low, their_low) - _GAP, np.minimum(our_high, their_high) + _GAP
    return len(_cells(ours, low, high) & _cells(theirs, low, high)) >= _MIN_SHARED_CORNERS


def _cells(points: Floats, low: Floats, high: Floats) -> set[tuple[float, ...]]:
    """The cells, of a grid over a box, that hold any of the points."""
    inside = points[((points > low) & (points < high)).all(axis=1)]
    return set(map(tuple, np.rint((inside - low) / _GAP).tolist()))


def run_is_certain(form: Straight) -> bool:
    """A short solid box could run any of three ways."""
    shape, width, height = form.section
    return shape != "rectangular" or form.length > _LONG_BOX * max(width, height)


def _ends_on(piece: Service, other: Service) -> bool:
    """Whether a straight piece has an end on or inside another piece."""
    form = straight(piece.body.shape)
    if form is None:
        return False
    ends = np.array([other.body.to_local(*piece.body.to_world(*end)) for end in form.ends.tolist()])
    run = (ends[1] - ends[0]) / max(form.length, NEVER_ZERO)
    theirs = straight(other.body.shape)
    if theirs is None:
        return any(_is_rim(other.body.shape.vertices - end, run, form) for end in ends)
    crossing = abs(run @ theirs.axes[2]) < _PARALLEL_COSINE and run_is_certain(form) and run_is_certain(theirs)
    if crossing and "insulation" in (piece.kind, other.kind):
        return False
    from_middle = np.abs((ends - (theirs.ends[0] + theirs.ends[1]) / 2) @ theirs.axes.T)
    half_size = np.array([theirs.section.width, theirs.section.height, theirs.length]) / 2
    return bool((from_middle <= half_size + _GAP).all(axis=1).any())


def _is_rim(corners: Floats, run: Floats, form: Straight) -> bool:
    """Whether a fitting's corners, measured from the middle of a straight piece's end, make a ring around it."""
    _, width, height = form.section
    rim = corners[np.abs(corners @ run) <= _GAP]
    rim = rim[np.linalg.norm(rim, axis=1) <= _RIM_REACH * max(width, height) + _GAP]
    if len(rim) < _MIN_SHARED_CORNERS:
        return False
    off_centre = np.linalg.norm(rim.min(axis=0) + rim.max(axis=0)) / 2
    return bool(off_centre <= min(width, height) / 4)
