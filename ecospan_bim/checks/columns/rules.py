"""The rules for columns and posts."""

from dataclasses import dataclass

from ...calc.findings import Finding, Status
from ..registry import rule
from ..reported_load import FitCase, misfit_words, with_load, worse_words

_STANDS: dict[str, tuple[Status, str]] = {
    "slab": ("unchecked", "The column stands on {other}, with nothing modelled under that. The slab must take {load}."),
    "joist": ("warning", "A column stands on the joist {other}, which must be designed for its {load}."),
    "deck": ("fail", "A column stands on bare slab beside {other}, with {load}. Nothing under it takes that load."),
    "nothing": ("fail", "Nothing is under this column, which brings {load}."),
}
_SOUND: tuple[Status, str] = "pass", "The column stands on {other}, which takes {load}."
_IDLE = "Nothing was found under this column. It carries little or nothing, and brings {load}."


@dataclass(frozen=True, kw_only=True)
class ColumnFootCase(FitCase):
    """A column that stands `on` something other than a column, a girder, a wall or the ground, or off its support."""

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
    as a podium, is unchecked, and so is a column that carries little or nothing. A partition of drywall studs
    fails. So does more air under the column than the 3 in that a base plate and its grout take up. It warns where the
    column is off centre and overhangs its support by more than 1/4 in."""
    if not case.carries:
        return with_load(case, "unchecked", _IDLE)
    return with_load(case, *worse_words(_STANDS.get(case.on, _SOUND), misfit_words(case, "column")))
