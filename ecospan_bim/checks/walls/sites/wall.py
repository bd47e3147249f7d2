"""The cases of a bearing stud wall as a whole, and the way in to those of its parts."""

from collections.abc import Iterator

from ....calc.case import LENGTH_SLACK
from ....calc.walls.ldm.cases import WIDEST_BAY, LdmWallCase, PenetrationCase
from ....framing.walls.line import LdmPenetration
from ....framing.walls.solids import USUAL_SEAT
from ....loads.path import LoadPath
from ....loads.stud_walls import Arrival, BearingWall
from ....summary.walls import WallDrawing
from ...site import NO_ASSUMPTION, Cases, Site
from .context import WORST, WallSite
from .ldm_loads import load_subjects
from .scope import scope_subjects
from .seats import seat_subjects, seat_width
from .studs import bearing_subjects, foot_subjects


def wall_subjects(path: LoadPath, wall: BearingWall, cases: Cases, drawing: WallDrawing) -> Iterator[Site]:
    site = WallSite(path, wall, cases, drawing)
    yield from seat_subjects(site)
    if wall.has_ldm:
        yield _whole(site)
        yield from (_penetration(site, cut) for cut in wall.line.breaks)
        yield from load_subjects(site)
    yield from bearing_subjects(site)
    yield from scope_subjects(site)
    yield from foot_subjects(site)


def _whole(site: WallSite) -> Site:
    wall, line, ldm = site.wall, site.line, site.wall.ldm(None)
    # Studs that are assumed on the wall above cannot show that a small LDM is relied on.
    unsure = not line.spacing and wall.under_assumed_studs and min(ldm.height - 8, ldm.width - 6) < -LENGTH_SLACK
    case = site.cases.make(
        LdmWallCase,
        ldm=ldm,
        stud_depth=round(line.depth, 2),
        stud_spacing=wall.bay,
        greatest_offset=None if unsure else wall.greatest_offset(joists=False),
        greatest_joist_offset=wall.greatest_offset(joists=True),
        deck_reach=site.path.frame.sheets.reach(line, wall.height.value),
        stud_flange=wall.flange,
    )
    caveat = NO_ASSUMPTION
    if line.spacing:
        stated = wall.conditions.find("walls.stud_spacing").source != "default"
        caveat = WORST._replace(unsure=() if stated else ("ldm.wall",))
    widest = line.widest_bay() if wall.bay > WIDEST_BAY + LENGTH_SLACK else None
    x = widest[1] if widest else line.length / 2
    return site.subject(case, (line.member,), x, caveat=caveat)


def _penetration(site: WallSite, cut: LdmPenetration) -> Site:
    met = [arrival.source for arrival in site.seats if _meets(cut, arrival)]
    case = site.cases.make(PenetrationCase, size=cut.size, meets_seat=bool(met))
    return site.subject(case, (site.line.track_at(cut.middle) or site.line.member, cut.member, *met), cut.middle, cut)


def _meets(cut: LdmPenetration, arrival: Arrival) -> bool:
    depth = (arrival.seat and arrival.seat.form.depth) or USUAL_SEAT
    return cut.clear < depth and abs(arrival.x - cut.middle) < (cut.stop - cut.start + seat_width(arrival)) / 2
