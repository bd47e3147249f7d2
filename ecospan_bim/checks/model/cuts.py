"""Members that carry load, but have lost part of their section."""

from collections.abc import Iterable, Iterator

from ...framing.ids import CarrierId, WallId
from ...loads.solver import Loads
from ...model.doubt import DOUBTED, Doubt
from ...model.members import Joist, Member
from ...model.shapes.section_loss import SectionLoss, chord_loss, lying_loss, standing_loss
from ..registry import BY_CASE
from ..site import Cases, Site
from .rules import CutCase

_NOT_WHOLE = f"Part of the section of {DOUBTED} is cut away, and its strength there is not calculated."
_STANDING = ("stud", "column")


def loss_of(member: Member) -> SectionLoss | None:
    if isinstance(member, Joist):
        return chord_loss(member.body.shape)
    if member.material not in ("steel", "cold_formed"):
        return None
    if member.kind in _STANDING:
        return standing_loss(member.body.shape)
    return lying_loss(member.body.shape) if member.kind == "girder" else None


def cut_sites(loads: Loads, key: CarrierId, cases: Cases) -> Iterator[Site]:
    """For a joist, a girder or a column in the load path, and for the studs and headers of a bearing wall."""
    members: Iterable[Member] = [loads.graph.nodes[key].member]
    if isinstance(key, WallId):
        line = loads.framing.wall_lines[key]
        spare = set(line.nonbearing_pieces)
        members = (one for one in line.members if one not in spare and one.id not in loads.graph.nodes)
    for member in members:
        if loss := loss_of(member):
            x, y, z = member.body.shape.middle
            place = member.body.to_world(*((x, y, loss.at) if member.kind in _STANDING else (loss.at, y, z)))
            yield Site(cases.make(CutCase, part=loss.part, severed=loss.severed), (member,), place, {})


def cut_doubts(site: Site) -> Iterator[Doubt]:
    """The strength rules take the whole section, so they cannot pass for a member that lacks some of it."""
    for place, member in enumerate(site.members):
        rules = BY_CASE[type(site.case)]
        own = [rule.name for rule in rules if member.kind in rule.strength_of or (rule.loading and place < site.pieces)]
        if own and loss_of(member):
            yield Doubt(_NOT_WHOLE, member.element, tuple(own))
