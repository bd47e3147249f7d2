"""Which pieces of duct or pipe are joined into one run, and which piece each wrap of insulation is on."""

from collections.abc import Sequence

import numpy as np

from ...model.index import overlapping
from ...model.members import Service
from ...model.shapes.service_form import Straight, straight
from ...model.shapes.solid import Floats

_GAP = 0.5
"""Pieces that stop this far short of each other are still joined."""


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
                run += (found := [other for other in self._near[piece] if other not in seen and _joined(piece, other)])
                seen.update(found)
            first = min(run, key=lambda piece: (piece.kind == "insulation", piece.element.guid))
            self._keys |= dict.fromkeys(run, first.element.guid)
        return self._keys[service]

    def pieces(self, service: Service) -> list[Service]:
        """Its whole run, with the wraps."""
        key = self.key(service)
        return [piece for piece, found in self._keys.items() if found == key]

    def host(self, piece: Service) -> Service:
        """The duct or pipe that best fills a wrap. Any other piece, and an empty wrap, is its own host."""
        if piece.kind != "insulation":
            return piece
        if piece not in self._hosts:
            inside = [other for other in self._near[piece] if other.kind != "insulation" and _joined(piece, other)]
            self._hosts[piece] = max(inside, key=lambda other: _likeness(piece, other), default=piece)
        return self._hosts[piece]


def _likeness(wrap: Service, other: Service) -> float:
    """What their boxes in the wrap's frame have in common, as a share of the box around both."""
    (c, s), size = wrap.body.direction, wrap.body.shape.size
    points = (other.body.vertices - wrap.body.origin) @ np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]])
    low, high = points.min(axis=0), points.max(axis=0)
    common = np.maximum(np.minimum(high, size) - np.maximum(low, 0), 0)
    return float(common.prod() / max((np.maximum(high, size) - np.minimum(low, 0)).prod(), 1e-9))


def _joined(a: Service, b: Service) -> bool:
    if straight(a.body.shape) or straight(b.body.shape):
        return _ends_on(a, b) or _ends_on(b, a)
    ours, theirs = a.body.vertices, b.body.vertices
    ends = [np.concatenate([points.min(axis=0), -points.max(axis=0)]) for points in (ours, theirs)]
    if "insulation" in (a.kind, b.kind) and ((ends[0] < ends[1] + _GAP).all() or (ends[1] < ends[0] + _GAP).all()):
        return True
    low, high = np.maximum(*ends)[:3] - _GAP, _GAP - np.maximum(*ends)[3:]
    ours, theirs = (points[((points > low) & (points < high)).all(axis=1)] for points in (ours, theirs))
    # Two fittings are joined where they share corners.
    cells = [set(map(tuple, np.rint((points - low) / _GAP).tolist())) for points in (ours, theirs)]
    return len(cells[0] & cells[1]) >= 3


def _long(*forms: Straight) -> bool:
    """Whether their runs are beyond doubt, which that of a short solid box is not."""
    return all(form.section.shape != "rectangular" or form.length > 2 * max(form.section[1:]) for form in forms)


def _ends_on(piece: Service, other: Service) -> bool:
    """Whether a straight piece has an end on or inside another piece."""
    if (form := straight(piece.body.shape)) is None:
        return False
    ends = np.array([other.body.to_local(*piece.body.to_world(*end)) for end in form.ends.tolist()])
    run = (ends[1] - ends[0]) / max(form.length, 1e-9)
    if theirs := straight(other.body.shape):
        if "insulation" in (piece.kind, other.kind) and abs(run @ theirs.axes[2]) < 0.99 and _long(form, theirs):
            return False
        reach = np.array([theirs.section.width, theirs.section.height, theirs.length]) / 2 + _GAP
        return bool((np.abs((ends - (theirs.ends[0] + theirs.ends[1]) / 2) @ theirs.axes.T) <= reach).all(axis=1).any())
    for end in ends:
        away = other.body.shape.vertices - end
        rim = away[np.abs(away @ run) <= _GAP]
        rim = rim[np.linalg.norm(rim, axis=1) <= 0.75 * max(form.section.width, form.section.height) + _GAP]
        if len(rim) >= 3 and np.linalg.norm(rim.min(axis=0) + rim.max(axis=0)) <= min(form.section[1:]) / 2:
            return True
    return False
