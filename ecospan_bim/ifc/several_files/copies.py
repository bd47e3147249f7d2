"""The same member in two files is one member."""

from dataclasses import replace

import numpy as np

from ...model.element import Element
from ...model.index import boxes_around, boxes_of, overlapping
from ...model.members import Joist, Member
from ..draft import Draft
from ..recognition.input_set import agreed

_DETAIL = ("open", "box", "line")
"""How fully a joist may be modelled, the fullest first."""
_SEARCH_REACH, _SEARCH_HEIGHT = 1.0, 24.0
"""Inches. Members are compared if one's centre is this near to the other's box, which is grown up and down."""
_PARALLEL_SINE = 0.01
"""Copies of a joist are parallel within about half a degree."""
_SAME_ENDS, _SAME_ENDS_SCHEMATIC = 0.5, 6.0
"""Inches by which the ends of two copies of a joist may differ: if modelled alike, and if one is more schematic."""
_SAME_LINE = 1.0
"""Inches by which the top chords of two copies of a joist may differ, sideways and in level."""
_SAME_BOX = 0.26
"""Inches by which the sizes and places of two copies of any other member may differ."""


def merge_copies(building: Draft) -> None:
    """Keeps the copy that says most, and notes the others on it. Copies within one file are left for the rules."""
    dropped: set[Member] = set()
    copies: dict[Member, tuple[Element, ...]] = {}
    for kept, copy in _neighbours_across_files(sorted(building.members, key=_rank)):
        known = copies.get(kept, ())
        new_file = all(other.file_index != copy.element.file_index for other in known)
        if new_file and dropped.isdisjoint((kept, copy)) and _same(kept, copy):
            copies[kept] = (*known, copy.element)
            dropped.add(copy)
    if dropped:
        building.members = [_merged(m, copies[m]) if m in copies else m for m in building.members if m not in dropped]
        told = "1 member appears" if len(dropped) == 1 else f"{len(dropped)} members appear"
        building.notes.append(f"{told} again in another file. Each is checked once, and every copy gets the result.")


def _merged(kept: Member, copies: tuple[Element, ...]) -> Member:
    """The inputs of every copy count, and must agree."""
    element = kept.element
    if any(one.inputs or one.bad_inputs for one in copies):
        inputs, faults = agreed((one.inputs, one.bad_inputs) for one in (element, *copies))
        element = replace(element, inputs=inputs | dict(element.inputs), bad_inputs=tuple(faults))
    return replace(kept, element=element, copies=copies)


def _neighbours_across_files(members: list[Member]) -> list[tuple[Member, Member]]:
    """Pairs of one kind from different files that lie together, each with the earlier in the list first."""
    centres = np.array([member.body.centre for member in members]).reshape(-1, 3)
    around_centres = boxes_around(centres, _SEARCH_REACH, _SEARCH_REACH, _SEARCH_REACH)
    a, b = overlapping(around_centres, boxes_of(members, 0, _SEARCH_HEIGHT, _SEARCH_HEIGHT))
    files = np.array([member.element.file_index for member in members])
    apart = (a < b) & (files[a] != files[b])
    pairs = zip(a[apart].tolist(), b[apart].tolist(), strict=True)
    return [(members[i], members[j]) for i, j in pairs if members[i].kind == members[j].kind]


def _rank(member: Member) -> tuple[object, ...]:
    detail = _DETAIL.index(member.form.detail) if isinstance(member, Joist) else 0
    named = any(getattr(member, name, None) for name in ("designation", "section", "layers"))
    return detail, not member.element.inputs, not named, member.element.file_index


def _same(kept: Member, copy: Member) -> bool:
    if isinstance(kept, Joist) and isinstance(copy, Joist):
        return _same_joist(kept, copy)
    sizes = np.subtract(kept.body.shape.size, copy.body.shape.size)
    return bool(max(np.abs(sizes).max(), np.abs(np.subtract(kept.body.box, copy.body.box)).max()) < _SAME_BOX)


def _same_joist(kept: Joist, copy: Joist) -> bool:
    if kept.named and copy.named and kept.named.text != copy.named.text:
        return False  # The files disagree, which somebody must settle.
    (c, s), (u, v) = kept.body.direction, copy.body.direction
    x, y, z = kept.body.to_local(*copy.point(copy.form.length / 2))
    along = max(abs(x - kept.form.length / 2), abs(kept.form.length - copy.form.length) / 2)
    off_line = max(abs(y - kept.form.y), abs(z - kept.form.top_at(x)))
    tolerance = _SAME_ENDS if kept.form.detail == copy.form.detail else _SAME_ENDS_SCHEMATIC
    return abs(c * v - s * u) < _PARALLEL_SINE and along < tolerance and off_line < _SAME_LINE
