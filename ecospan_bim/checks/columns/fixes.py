"""The fix for a column that is too weak or too slender."""

from dataclasses import replace
from itertools import islice

from ...calc.columns.column import ColumnCase
from ...calc.sections.rolled.shapes import RolledShape
from ...model.rolled import cut_of
from ..catalogue import evaluate
from ..girders.swaps import like_shapes
from ..proposals.request import FixRequest, Proposals
from ..proposals.steps import Proposal, remodel, set_property
from ..rolled_member import ALSO_CHECKED

_SAME_SIZE = 0.45
"""Inches. A column whose sides differ by no more fits the same beams and plates, as W shapes of one family vary so."""
_MOST_LARGER = 4.5
"""Inches. A column that is larger by more takes too much room to be a simple change."""
_SHAPES_TRIED = 2
"""How many of the lightest shapes of each kind are proposed, since each proof takes time."""


def _growth(now: RolledShape, shape: RolledShape) -> float:
    return max(shape.depth - now.depth, shape.width - now.width)


def larger_section(request: FixRequest) -> Proposals:
    """One of the same outside size comes first, since the beams and plates that meet it then stay as they are."""
    sites = [site for site in request.sites if site.origins["shape"] not in ALSO_CHECKED]
    cases = {site.case: None for site in sites if isinstance(site.case, ColumnCase)}
    if not cases or (now := next(iter(cases)).shape) is None:
        return
    column = sites[0].members[0]
    stated = cut_of(column) is None or sites[0].origins["shape"] not in ("name", "measured")

    def works(shape: RolledShape) -> bool:
        return all(found.status == "pass" for case in cases for found in evaluate(replace(case, shape=shape)).values())

    shapes = [one for one in like_shapes(now) if min(one.depth - now.depth, one.width - now.width) >= -_SAME_SIZE]
    same = [one for one in shapes if _growth(now, one) <= _SAME_SIZE]
    larger = [one for one in shapes if _SAME_SIZE < _growth(now, one) <= _MOST_LARGER]
    yield None
    for group, size in ((same, " and is no larger"), (larger, "")):
        for shape in islice(filter(works, group), _SHAPES_TRIED):
            step = (
                set_property(column, "ColumnSection", shape.name) if stated else remodel(column, "section", shape.name)
            )
            yield Proposal(f"Change the {now.name} to a {shape.name}, the lightest that works{size}.", [step])
