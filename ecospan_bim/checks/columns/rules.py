"""The rules for columns and posts."""

from dataclasses import dataclass

from ...calc.findings import Finding, Status
from ..registry import rule
from ..reported_load import CarriedCase, with_load

_STANDS: dict[str, tuple[Status, str]] = {
    "slab": ("unchecked", "The column stands on {other}, with nothing modelled under that. The slab must take {load}."),
    "joist": ("warning", "A column stands on the joist {other}, which must be designed for its {load}."),
    "deck": ("fail", "A column stands on bare slab beside {other}, with {load}. Nothing under it takes that load."),
    "nothing": ("fail", "Nothing is under this column, which brings {load}."),
}
_IDLE = "Nothing was found under this column. It carries little or nothing, and brings {load}."


@dataclass(frozen=True, kw_only=True)
class ColumnFootCase(CarriedCase):
    """A column that stands `on` something other than a column, a girder, a wall or the ground."""

    on: str
    carries: bool = True


@rule(
    "column.support",
    title="Column has no proper support",
    clause="Statics",
    trade="Structural",
    advice="Stand the column on a column, girder or wall, or have the floor under it designed for its load.",
)
def support(case: ColumnFootCase) -> Finding:
    """Reports the service load at the foot of a column that does not stand on a column, a girder, a wall or the
    ground. Bare slab between joists fails, as does nothing at all. A joist warns. A slab with no framing under it, such
    as a podium, is unchecked, and so is a column that carries little or nothing."""
    return with_load(case, *_STANDS[case.on]) if case.carries else with_load(case, "unchecked", _IDLE)
