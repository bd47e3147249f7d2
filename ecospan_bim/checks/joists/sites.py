"""The case of each joist."""

from collections.abc import Iterator

from ...loads.solver import Loads
from ...model.doubt import DOUBTED, Doubt
from ...model.members import MemberId
from ..model.rules import DuplicateCase
from ..site import Cases, Site

_CARRIES = f"It also carries the {{}} {DOUBTED}, and the manufacturer must design it for that concentrated load."


def joist_sites(loads: Loads, key: MemberId, cases: Cases) -> Iterator[Site]:
    span, design = loads.framing.spans[key], loads.graph.designs[key]
    standing = [bearing.member for bearing in loads.graph.bearings_on.get(key, ())]
    doubts = design.doubts.union(
        Doubt(_CARRIES.replace("{}", one.kind.replace("_", " ")), one.element) for one in standing
    )
    yield Site(design.case, (span.joist,), span.middle, design.origins, doubts, place=span)
    copies = (span.joist, span.duplicate_of) if span.duplicate_of else (span.joist,)
    yield Site(cases.make(DuplicateCase, duplicate=bool(span.duplicate_of)), copies, span.middle, {}, place=span)
