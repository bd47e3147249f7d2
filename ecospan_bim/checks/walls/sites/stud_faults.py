"""The cases of the studs in a bearing wall that cannot carry it."""

from collections.abc import Iterator

from ....framing.walls.line import StudFault
from ....framing.walls.stud_faults import is_drywall
from ...site import Site, carried, round_measure
from ..rules.framing import StudFaultCase
from .context import ASSUMED, WallContext


def fault_sites(context: WallContext) -> Iterator[Site]:
    """One for each stud that is left out, and one for each fault that is the whole wall's."""
    line, shared = context.line, dict[str, list[StudFault]]()
    for fault in line.stud_faults:
        if fault.extent != "one":
            shared.setdefault(fault.kind, []).append(fault)
            continue
        case = _case(context, fault.kind, fault.extent, fault.size)
        post = line.posts[line.nearest_post(fault.x)]
        site = context.site(case, (fault.stud, line.track_at(fault.x) or line.member), fault.x, post, fault.stud.id)
        yield site._replace(location=line.point(fault.x, fault.stud.body.bottom)) if fault.kind == "hanging" else site
    for kind, faults in shared.items():
        case = _case(context, kind, faults[0].extent, min(fault.size for fault in faults))
        yield context.site(case, (line.member, *(fault.stud for fault in faults)), line.length / 2, tag=kind)
    if line.spacing and (kind := _assumed_fault(context)):
        site = context.site(_case(context, kind, "all", 0), (line.member,), line.length / 2, tag=kind)
        yield site._replace(assumption=ASSUMED)


def _case(context: WallContext, fault: str, extent: str, size: float) -> StudFaultCase:
    load = carried(context.carried.total)
    return context.cases.make(StudFaultCase, fault=fault, extent=extent, size=round_measure(size, 3), **load)


def _assumed_fault(context: WallContext) -> str:
    """What a solid wall's name or settings say against its studs. Empty if nothing."""
    section, line = context.wall.inputs["walls.stud"], context.line
    if section and is_drywall(section, section.flange):
        return "drywall"
    return "partition" if line.called_partition and not line.called_bearing else ""
