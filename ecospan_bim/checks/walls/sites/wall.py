"""The cases of a bearing stud wall as a whole, and the way in to those of its parts."""

from collections.abc import Iterator

from ....calc.case import LENGTH_SLACK
from ....calc.walls.ldm.cases import WIDEST_BAY, LdmWallCase, PenetrationCase
from ....framing.bearings import Bearing
from ....framing.ids import WallId
from ....framing.walls.penetrations import LdmPenetration
from ....framing.walls.solids import USUAL_SEAT
from ....loads.solver import Loads
from ...site import Cases, Site
from ..rules.ldm.section import LEAST_HEIGHT, LEAST_WIDTH
from .context import WORST, WallContext
from .headers import header_sites
from .ldm_loads import load_sites
from .scope import scope_sites
from .seats import seat_sites, seat_width
from .strength.studs import stud_sites
from .stud_faults import fault_sites
from .studs import bearing_sites, foot_sites


def wall_sites(loads: Loads, key: WallId, cases: Cases) -> Iterator[Site]:
    context = WallContext(loads, loads.framing.stud_walls[key], cases)
    yield from seat_sites(context)
    if context.wall.has_ldm:
        yield _whole(context)
        yield from (_penetration(context, cut) for cut in context.wall.penetrations)
        yield from load_sites(context)
    yield from bearing_sites(context)
    yield from stud_sites(context)
    yield from fault_sites(context)
    yield from header_sites(context)
    yield from scope_sites(context)
    yield from foot_sites(context)


def _whole(context: WallContext) -> Site:
    wall, line, ldm = context.wall, context.line, context.wall.ldm(None)
    small = min(ldm.height - LEAST_HEIGHT, ldm.width - LEAST_WIDTH) < -LENGTH_SLACK
    # Studs that are assumed on the wall above cannot show that a small LDM is relied on.
    unsure = small and not line.spacing and wall.under_assumed_studs
    case = context.cases.make(
        LdmWallCase,
        ldm=ldm,
        stud_depth=round(line.depth, 2),
        stud_spacing=wall.bay,
        greatest_offset=None if unsure else wall.greatest_stud_offset,
        greatest_joist_offset=wall.greatest_joist_offset,
        deck_reach=wall.deck_reach,
        stud_flange=wall.flange,
    )
    widest = line.widest_bay if wall.bay > WIDEST_BAY + LENGTH_SLACK else None
    site = context.site(case, (line.member,), widest[1] if widest else line.length / 2)
    if not line.spacing:
        return site
    stated = wall.inputs.find("walls.stud_spacing").source != "default"
    return site._replace(assumption=WORST._replace(unsure=() if stated else ("ldm.wall",)))


def _penetration(context: WallContext, cut: LdmPenetration) -> Site:
    met = [arrival.member for arrival in context.seats if _meets(cut, arrival)]
    case = context.cases.make(PenetrationCase, size=cut.size, meets_seat=bool(met))
    members = context.line.track_at(cut.middle) or context.line.member, cut.member, *met
    return context.site(case, members, cut.middle, cut, cut.member.id)


def _meets(cut: LdmPenetration, arrival: Bearing) -> bool:
    depth = (arrival.seat and arrival.seat.form.depth) or USUAL_SEAT
    return cut.clear < depth and abs(arrival.x - cut.middle) < (cut.stop - cut.start + seat_width(arrival)) / 2
