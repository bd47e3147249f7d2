"""Measuring what joists run through, and what ducts and pipes meet other than joists."""

from dataclasses import replace

from ...model.members import Member, Service
from ..ids import WallId
from ..joists.clashes import DEEPEST_LINE, WallsOf, joist_clashes
from ..patch import Patch, Reach
from ..record import Framing
from ..services.obstructions import obstructions
from ..walls.line import WallLine

_IN_THE_JOIST = Reach(2.0, DEEPEST_LINE, 0.0)
"""A joist that is drawn as a line takes room beside and under it."""
_IN_THE_JOISTS_WAY = ("joist", "joist_girder", "girder", "column", "wall", "stud", "track")
_IN_THE_INSULATION = Reach(18.0, 18.0, 18.0)
"""A service can meet a member from this far, with insulation that is only stated."""
_IN_THE_SERVICES_WAY = ("girder", "column", "bridging", "stud")


def clash_joists(framing: Framing, patch: Patch) -> Framing:
    def carries(line: WallLine) -> bool:
        role = framing.roles.get(line.id)
        return role is not None and role.carries

    # A wall may begin or cease to bear through a change that is far from it.
    walls = (framing.wall_lines.get(key) for key in patch.renewed if isinstance(key, WallId))
    patch.mark(line.bounds for line in walls if line)
    measured = [member for member in patch.core(_IN_THE_JOIST) if member.kind in ("joist", "joist_girder")]
    spans = [
        framing.spans[one.id] for one in measured if one.id in framing.spans and one.id not in framing.duplicate_of
    ]
    near = patch.around([span.joist for span in spans], _IN_THE_JOIST)
    members = [one for one in near if one.kind in _IN_THE_JOISTS_WAY and one.id not in framing.duplicate_of]
    found = joist_clashes(spans, members, WallsOf(framing.lines_of, carries), framing.settings["tolerance"])
    return replace(framing, clashes=patch.renew(framing.clashes, measured, found))


def obstruct_services(framing: Framing, patch: Patch) -> Framing:
    if framing.runs is None:
        return replace(framing, obstructions=patch.renew_keys(framing.obstructions, framing.obstructions, {}))
    members = [member for member in patch.core(_IN_THE_INSULATION) if member.kind in _IN_THE_SERVICES_WAY]
    services = [member for member in patch.around(members, _IN_THE_INSULATION) if isinstance(member, Service)]
    in_use = [one for one in members if one.kind != "stud" or _is_bearing_stud(framing, one)] if services else []
    found = obstructions(in_use, services, framing.runs, framing.resolver) if services else {}
    return replace(framing, obstructions=patch.renew(framing.obstructions, members, found))


def _is_bearing_stud(framing: Framing, stud: Member) -> bool:
    """`clash_joists` has marked the walls that began or ceased to bear."""
    lines = (line for line in framing.lines_of(stud) if line.id in framing.roles and framing.roles[line.id].carries)
    return any(stud not in line.nonbearing_pieces for line in lines)
