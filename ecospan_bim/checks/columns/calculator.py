"""The calculator for a rolled column."""

from collections.abc import Iterator

from ...calc.case import Case
from ...calc.columns.column import ColumnCase
from ...settings.keys import ROLLED_SHAPE
from ..options import Inputs, Option, setting

_CONCENTRIC = "The load is taken on the column's centre. Beams on its faces add moment, which --eccentricity gives."

COLUMN = (
    Option("column", "A rolled shape, such as W8x31, HSS6x6x1/4 or Pipe4STD.", required=True, read=ROLLED_SHAPE),
    Option("height", "Between the levels that hold it, with K = 1.", "in", required=True),
    Option("load", "Factored axial load.", "kip", required=True),
    Option("weak_height", "Between braces against weak-axis buckling and twist. Default: the height.", "in"),
    Option("eccentricity", "Of the load at the top, bending it about its strong axis.", "in"),
    Option("weak_eccentricity", "The same, about its weak axis.", "in"),
    setting("fy", "columns.fy"),
)


def column(inputs: Inputs) -> Iterator[Case]:
    """One length, pinned at both ends."""
    weak = "weak_height" if inputs.given("weak_height") else "height"
    given = {"fy": inputs["column"].usual_fy} | inputs.fields(
        ColumnCase, "height", "fy", shape="column", factored="load"
    )
    given |= inputs.fields(ColumnCase, "eccentricity", "weak_eccentricity", weak_height=weak, twist_height=weak)
    yield ColumnCase(**given, notes=() if inputs.given("eccentricity", "weak_eccentricity") else (_CONCENTRIC,))
