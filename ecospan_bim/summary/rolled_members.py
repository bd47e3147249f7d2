"""The section and the lengths with which each rolled girder and column was checked."""

from collections.abc import Mapping

from ..calc.columns.column import ColumnCase
from ..calc.girders.girder import GirderCase
from ..checks.rolled_member import ALSO_CHECKED
from ..checks.site import Site
from ..results import Check


def add_rolled_sizes(sites: Mapping[Check, Site]) -> None:
    """Of several lengths, that which is most heavily used. A name that the solid contradicts does not count."""
    mine = [check for check in sites if check.rule in ("girder.flexure", "column.axial")]
    for check in sorted(mine, key=lambda check: check.ratio or 0):
        site, measures = sites[check], check.members[0].measures
        case = site.case
        if not isinstance(case, GirderCase | ColumnCase) or case.shape is None or site.origins["shape"] in ALSO_CHECKED:
            continue
        measures["section"] = case.shape.name
        if isinstance(case, ColumnCase):
            measures["height_in"] = max(case.height, case.weak_height)
        elif "unbraced_in" in check.finding.reported:
            measures |= {"span_in": round(case.span, 2), "unbraced_in": check.finding.reported["unbraced_in"]}
