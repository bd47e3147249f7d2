"""Pieces of duct or pipe that are joined by an elbow, a transition or a tap which the export left out."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...model.index import boxes_around, boxes_of, overlapping
from ...model.members import Service
from ...model.shapes.service_form import straight
from ...model.shapes.solid import NEVER_ZERO, Floats
from .runs import run_is_certain

_FITTING_SIZES, _FITTING_COLLAR = 1.5, 3.0
"""An elbow's leg is at most this many times the duct's larger side, plus this many inches. A transition has two."""
_LONGEST_TAP = 8.0
"""Inches, from the end of a branch to the side of its main."""
_IN_LINE_COSINE = 0.99
"""Ends that face each other within about 8 degrees are in line."""
_AXES_MEET = 0.25
"""Of the smaller duct's larger side. The axes of an elbow's two legs pass each other within this."""
_OVERLAP = 0.5
"""Inches. An end may reach this far past where its fitting would begin."""


class _DuctEnd(NamedTuple):
    """A `doubtful` one is a side of a short box, which may be its end."""

    row: int
    point: Floats
    outward: Floats
    size: float
    doubtful: bool


def _ends(row: int, piece: Service) -> Iterator[_DuctEnd]:
    if (form := straight(piece.body.shape)) is None:
        return
    middle = piece.body.placed(form.ends.mean(axis=0))
    axes = piece.body.placed(form.axes) - piece.body.origin
    sides = form.section.width, form.section.height, form.length
    for axis in (2,) if run_is_certain(form) else (2, 0, 1):
        size = max(side for other, side in enumerate(sides) if other != axis)
        for outward in (axes[axis], -axes[axis]):
            yield _DuctEnd(row, middle + outward * sides[axis] / 2, outward, size, axis != 2)


def _leg(size: Floats) -> Floats:
    return _FITTING_SIZES * size + _FITTING_COLLAR


def _end_to_end(ends: Sequence[_DuctEnd]) -> Iterator[tuple[float, int, int]]:
    """The length of each elbow or transition that would fit, and its two ends."""
    points, ways, sizes = (np.array(column) for column in list(zip(*ends, strict=True))[1:4])
    around = boxes_around(points, _leg(sizes), _leg(sizes), _leg(sizes))
    a, b = overlapping(around, around)
    apart, cosine = points[b] - points[a], (ways[a] * ways[b]).sum(axis=1)
    ours, theirs = (apart * ways[a]).sum(axis=1), -(apart * ways[b]).sum(axis=1)
    larger, smaller = np.maximum(sizes[a], sizes[b]), np.minimum(sizes[a], sizes[b])
    offset = np.linalg.norm(apart - ours[:, None] * ways[a], axis=1)
    in_line = (cosine < -_IN_LINE_COSINE) & (ours > -_OVERLAP) & (ours < 2 * _leg(larger)) & (offset < larger / 2)
    legs = np.array([ours + cosine * theirs, theirs + cosine * ours]) / np.maximum(1 - cosine**2, NEVER_ZERO)
    miss = np.linalg.norm(apart + legs[1, :, None] * ways[b] - legs[0, :, None] * ways[a], axis=1)
    fits = (legs.min(axis=0) > -_OVERLAP) & (legs.max(axis=0) < _leg(larger)) & (miss < _AXES_MEET * smaller)
    elbow = (np.abs(cosine) < _IN_LINE_COSINE) & fits
    found, lengths = in_line | elbow, np.where(in_line, ours + offset, legs.sum(axis=0))
    return zip(lengths[found].tolist(), a[found].tolist(), b[found].tolist(), strict=True)


def _tap_length(end: _DuctEnd, main: Service) -> float | None:
    """From the end of a branch, along its axis, to the side of a straight main that is no smaller."""
    form = straight(main.body.shape)
    if form is None or max(form.section.width, form.section.height) < end.size - _OVERLAP:
        return None
    steps = np.arange(0, _LONGEST_TAP + _OVERLAP, _OVERLAP)
    points = main.body.localised(end.point + np.outer(steps, end.outward)) - form.ends.mean(axis=0)
    half = np.array([form.section.width, form.section.height, form.length]) / 2
    inside = (np.abs(points @ form.axes.T) <= half).all(axis=1)
    return float(steps[inside.argmax()]) if inside.any() else None


def missing_fittings(pieces: Sequence[Service]) -> list[tuple[Service, Service]]:
    """Each end is joined to the one piece that the shortest fitting would reach."""
    ends = [end for row, piece in enumerate(pieces) for end in _ends(row, piece)]
    if not ends:
        return []
    options = [
        (length, i, ends[j].row) for length, i, j in _end_to_end(ends) if not (ends[i].doubtful and ends[j].doubtful)
    ]
    reach = np.array([(end.point, end.point + _LONGEST_TAP * end.outward) for end in ends])
    a, b = overlapping(np.hstack([reach.min(axis=1), reach.max(axis=1)]), boxes_of(pieces))
    for i, row in zip(a.tolist(), b.tolist(), strict=True):
        if row != ends[i].row and not ends[i].doubtful and (length := _tap_length(ends[i], pieces[row])) is not None:
            options.append((length, i, row))
    nearest: dict[int, int] = {}
    for _, i, row in sorted(options):
        if row != ends[i].row and pieces[row].kind == pieces[ends[i].row].kind:
            nearest.setdefault(i, row)
    return [(pieces[ends[i].row], pieces[row]) for i, row in nearest.items()]
