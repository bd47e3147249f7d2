"""Which pieces of duct or pipe are joined into one run, and which piece each wrap of insulation is on."""

from collections.abc import Sequence

import numpy as np

from ..model.index import overlapping
from ..model.members import Service
from ..model.service_form import straight
from ..model.solid import Floats

_GAP = 0.5
"""Pieces that stop this far short of each other are still joined."""


class Runs:
    """Follows a run only when it is asked about."""

    def __init__(self, services: Sequence[Service], boxes: Floats) -> None:
        self._boxes = dict(zip(services, boxes, strict=True))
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

    def host(self, piece: Service) -> Service:
        """The duct or pipe that takes up most of a wrap. Any other piece, and an empty wrap, is its own host."""
        if piece.kind != "insulation":
            return piece
        if piece not in self._hosts:
            box = self._boxes[piece]

            def shared(other: Service) -> float:
                theirs = self._boxes[other]
                return float(np.maximum(np.minimum(box[3:], theirs[3:]) - np.maximum(box[:3], theirs[:3]), 0).prod())

            inside = [other for other in self._near[piece] if other.kind != "insulation" and _joined(piece, other)]
            self._hosts[piece] = max(inside, key=shared, default=piece)
        return self._hosts[piece]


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


def _ends_on(piece: Service, other: Service) -> bool:
    """Whether a straight piece has an end on or inside another piece."""
    if (form := straight(piece.body.shape)) is None:
        return False
    ends = np.array([other.body.to_local(*piece.body.to_world(*end)) for end in form.ends.tolist()])
    if theirs := straight(other.body.shape):
        reach = np.array([theirs.section.width, theirs.section.height, theirs.length]) / 2 + _GAP
        return bool((np.abs((ends - (theirs.ends[0] + theirs.ends[1]) / 2) @ theirs.axes.T) <= reach).all(axis=1).any())
    run = (ends[1] - ends[0]) / max(form.length, 1e-9)
    for end in ends:
        away = other.body.shape.vertices - end
        rim = away[np.abs(away @ run) <= _GAP]
        rim = rim[np.linalg.norm(rim, axis=1) <= 0.75 * max(form.section.width, form.section.height) + _GAP]
        if len(rim) >= 3 and np.linalg.norm(rim.min(axis=0) + rim.max(axis=0)) <= min(form.section[1:]) / 2:
            return True
    return False
