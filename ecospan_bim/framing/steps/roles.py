"""Telling which walls and columns have a part in the load path. That runs the whole height of a building."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import numpy as np

from ...model import words
from ...model.members import Member, Wall
from ..ground import STOREY_HEIGHT
from ..ids import CarrierId, WallId
from ..lines import SOLID_MATERIALS
from ..patch import Patch
from ..record import Framing
from ..walls.find import top_down
from ..walls.stud_wall import LoadRole
from .part_roofs import roof_lengths
from .roofs import assumed_widths, has_storey_over

_LEAST_COLUMN = 3.5
"""Inches. A thinner upright that carries nothing is a mullion or a railing's post, and weighs little."""
_THICKEST_LIGHT_WALL = 7.5
"""Inches. A wall of no known material that is as thick as an 8 in block may be one."""
_ON_THE_WALL = 1.0
"""Inches. A partition's stud that is further past the end of the wall below stands on the floor."""
_OUTSIDE = re.compile(r"(?<![a-z])(ext(erior|ernal)?|fa[cç]ade|parapet)(?![a-z])", re.IGNORECASE)


def assign_roles(framing: Framing, patch: Patch) -> Framing:
    """Whatever stands under something that carries load carries it too."""
    under = {key: {foot.target for foot in feet if foot.target in framing.feet} for key, feet in framing.feet.items()}
    loaded = {key for key in framing.feet if key in framing.ends_on or key in framing.shares_on}
    heavy: set[CarrierId] = {
        key for key, feet in framing.feet.items() if not isinstance(key, WallId) and _is_heavy(feet[0].member)
    }
    heavy -= _copies(framing, heavy, loaded | framing.feet_on.keys())
    carrying = _reached(loaded | {lower for key in heavy for lower in under[key] if lower}, under.__getitem__)
    widths = assumed_widths(framing, carrying)
    carrying = _reached(carrying | widths.keys(), under.__getitem__)
    framed = [key for key in framing.wall_lines if _is_framed(framing, key, carrying)]
    with_ldm = _reached(
        {*framed, *(key for key in widths if isinstance(key, WallId))}, lambda key: _continued(framing, key, under[key])
    )
    roles: dict[CarrierId, LoadRole] = dict.fromkeys(heavy, LoadRole(carries=False))
    for key in carrying:
        width = widths.get(key, 0.0)
        floor_missing = bool(width) and has_storey_over(framing, key)
        lengths = roof_lengths(framing, framing.wall_lines[key], widths) if isinstance(key, WallId) else ()
        roles[key] = LoadRole(True, key in with_ldm, width, floor_missing, roof_lengths=lengths)
    _add_partitions(framing, roles)
    table = patch.renew_keys(framing.roles, framing.roles, roles)
    patch.renewed.update(lower for key in patch.changed_keys(framing.roles, table) for lower in under.get(key, ()))
    return replace(framing, roles=table)


def _copies(framing: Framing, heavy: set[CarrierId], in_use: set[CarrierId]) -> set[CarrierId]:
    """Walls and columns with nothing on them that lie exactly where another does. Each place is weighed once."""
    taken, copies = set(), set()
    for key in sorted(heavy, key=lambda key: (key not in in_use, framing.feet[key][0].member.element.guid, key)):
        member = framing.feet[key][0].member
        place = (
            member.kind,
            member.material,
            *(round(side, 1) for side in member.body.box),
            *np.round(member.body.shape.size),
        )
        if place in taken and key not in in_use:
            copies.add(key)
        taken.add(place)
    return copies


def _is_heavy(member: Member) -> bool:
    """Whether its own weight is more than the floor's live load allows for."""
    if isinstance(member, Wall):
        may_be_solid = bool(member.load_bearing) or member.body.shape.size[1] >= _THICKEST_LIGHT_WALL
        return member.material in SOLID_MATERIALS or (member.material == "unknown" and may_be_solid)
    _, width, height = member.body.shape.size
    return member.material in ("steel", *SOLID_MATERIALS) and width >= _LEAST_COLUMN and height >= STOREY_HEIGHT


def _reached(start: Iterable[CarrierId], under: Callable[[CarrierId], Iterable[CarrierId | None]]) -> set[CarrierId]:
    found, waiting = set(), list(start)
    while waiting:
        if (key := waiting.pop()) not in found:
            found.add(key)
            waiting += filter(None, under(key))
    return found


def _continued(framing: Framing, key: CarrierId, lowers: Iterable[CarrierId | None]) -> Iterator[WallId]:
    """The walls below that a wall runs in line with."""
    assert isinstance(key, WallId)
    direction = framing.wall_lines[key].direction
    return (one for one in lowers if isinstance(one, WallId) and framing.wall_lines[one].parallel(direction))


def _is_framed(framing: Framing, key: WallId, carrying: set[CarrierId]) -> bool:
    """Whether joists, girders, or a column or solid wall with load on it bear on a wall."""
    feet = framing.feet_on.get(key, ())
    return key in framing.ends_on or any(not foot.post and foot.source in carrying for foot in feet)


def _add_partitions(framing: Framing, roles: dict[CarrierId, LoadRole]) -> None:
    """A partition loads only a bearing wall that it continues. Elsewhere the floor's live load allows for it.

    That allows for no outside wall and no heavy cladding, which load whatever they stand on.
    """
    partitions = [line for key, line in framing.wall_lines.items() if key not in roles]
    for line in sorted(partitions, key=top_down, reverse=True):
        counted = set()
        outside = any(words.says(_OUTSIDE, member.element.labels) for member in (line.member, *line.solids))
        outside = outside or line.clad is not None
        for foot in framing.feet[line.id]:
            if outside and foot.on != "nothing" and (foot.target in roles or foot.target not in framing.feet):
                counted.add(foot.number)
            if isinstance(foot.target, WallId) and (role := roles.get(foot.target)):
                lower = framing.wall_lines[foot.target]
                continues = lower.parallel(line.direction) and lower.beyond(foot.x) <= _ON_THE_WALL
                if continues and (role.feet is None or lower.nearest_post(foot.x) in role.feet):
                    counted.add(foot.number)
        if counted:
            roles[line.id] = LoadRole(carries=False, feet=frozenset(counted))
