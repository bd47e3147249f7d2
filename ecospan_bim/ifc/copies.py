"""The same member in two files is one member."""

from dataclasses import replace

import numpy as np

from ..model.element import Element
from ..model.index import boxes_around, boxes_of, overlapping
from ..model.members import Joist, Member
from .draft import Draft

_DETAIL = ("open", "box", "line")


def merge_copies(building: Draft) -> None:
    """Keeps the copy that says most, and notes the others on it. Copies within one file are left for the rules."""
    members = sorted(building.members, key=_rank)
    centres = np.array([member.body.centre for member in members]).reshape(-1, 3)
    a, b = overlapping(boxes_around(centres, 1, 1, 1), boxes_of(members, 0, 24, 24))
    files = np.array([member.element.file_index for member in members])
    apart = (a < b) & (files[a] != files[b])
    dropped: set[Member] = set()
    copies: dict[Member, tuple[Element, ...]] = {}
    for i, j in zip(a[apart].tolist(), b[apart].tolist(), strict=True):
        kept, copy = members[i], members[j]
        new_file = all(other.file_index != copy.element.file_index for other in copies.get(kept, ()))
        if new_file and kept not in dropped and copy not in dropped and kept.kind == copy.kind and _same(kept, copy):
            copies[kept] = (*copies.get(kept, ()), copy.element)
            dropped.add(copy)
    if dropped:
        building.members = [
            replace(m, copies=copies[m]) if m in copies else m for m in building.members if m not in dropped
        ]
        told = "1 member appears" if len(dropped) == 1 else f"{len(dropped)} members appear"
        building.notes.append(f"{told} again in another file. Each is checked once, and every copy gets the result.")


def _rank(member: Member) -> tuple[object, ...]:
    detail = _DETAIL.index(member.form.detail) if isinstance(member, Joist) else 0
    named = any(getattr(member, name, None) for name in ("designation", "section", "layers"))
    return detail, not member.element.inputs, not named, member.element.file_index


def _same(kept: Member, copy: Member) -> bool:
    (c, s), (u, v) = kept.body.direction, copy.body.direction
    if isinstance(kept, Joist) and isinstance(copy, Joist):
        if kept.named and copy.named and kept.named.text != copy.named.text:
            return False  # The files disagree, which somebody must settle.
        x, y, z = kept.body.to_local(*copy.point(copy.form.length / 2))
        along = max(abs(x - kept.form.length / 2), abs(kept.form.length - copy.form.length) / 2)
        slack = 0.5 if kept.form.detail == copy.form.detail else 6
        return (
            abs(c * v - s * u) < 0.01
            and along < slack
            and abs(y - kept.form.y) < 1
            and abs(z - kept.form.top_at(x)) < 1
        )
    sizes = np.subtract(kept.body.shape.size, copy.body.shape.size)
    return bool(max(np.abs(sizes).max(), np.abs(np.subtract(kept.body.box, copy.body.box)).max()) < 0.26)
