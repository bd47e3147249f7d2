"""What was measured on each stud and each cold-formed header."""

from collections.abc import Iterable

from ..calc.walls.aisi.header_forces import HeaderCase
from ..calc.walls.aisi.stud import StudCase
from ..checks.site import Site
from ..checks.walls.sites.context import WallContext
from ..checks.walls.sites.headers import header_loads
from ..framing.walls.header_sections import is_c_section, modelled_section
from ..loads.load import total
from ..model.members import Stud
from .load_path import dead_and_live, sources_of
from .members import MemberResults


def add_headers(context: WallContext, members: MemberResults) -> None:
    """Each C section has the load of its whole header."""
    for header in (*context.line.built_headers, *context.line.short_headers):
        load = total(one.load for one in header_loads(context, header))
        for piece in filter(is_c_section, header.members):
            result, section = members(piece), modelled_section(piece)
            result.kind, result.sources = "header", sources_of(load)
            result.measures |= {"section": section and section.value.name, "span_in": round(header.span, 2)}
            result.measures["dead_kip"], result.measures["live_kip"] = dead_and_live(load)


def add_checked_sizes(sites: Iterable[Site], members: MemberResults) -> None:
    """As the checks took them. A header of several bays has the span of its longest."""
    longest: dict[object, float] = {}
    for site in sites:
        case, first = site.case, site.members[0]
        if isinstance(case, StudCase) and isinstance(first, Stud):
            section = case.section and case.section.name
            members(first).measures |= {"section": section, "height_in": case.height, "bracing_in": case.unbraced}
        elif isinstance(case, HeaderCase):
            for piece in site.members[: site.pieces]:
                longest[piece] = max(longest.get(piece, 0.0), case.span)
                section = case.section and case.section.name
                members(piece).measures |= {"section": section, "span_in": longest[piece], "plies": case.plies}
