"""Settings that imply others. One that is set for a narrower place overrules what a wider place sets outright."""

from collections.abc import Callable, Mapping
from typing import Any

from ..calc.sections.cold_formed import sized_section


def _always(value: Any, source: str) -> bool:
    return True


def _of_an_element(value: Any, source: str) -> bool:
    """A storey's flush.fy is that of its girders, and says nothing of its columns."""
    return source.startswith(("property", "setting elements."))


def _names_a_grade(stud: Any, source: str) -> bool:
    """As `600S162-54 (33 ksi)` does. A section of the usual grade leaves the yield stress open."""
    usual = sized_section("S", stud.depth, stud.flange, stud.mils, 0)
    return usual is not None and usual.fy != stud.fy


IMPLIED_BY: Mapping[str, Mapping[str, Callable[[Any, str], bool]]] = {
    "loads.live": {"loads.occupancy": _always},
    "joists.damping": {"loads.occupancy": _always},
    "loads.noncomposite_dead": dict.fromkeys(("slab.depth", "slab.deck", "slab.unit_weight"), _always),
    "girders.fy": {"flush.fy": _always},
    "columns.fy": {"flush.fy": _of_an_element},
    "columns.weak_unbraced_length": {"columns.unbraced_length": _always},
    "walls.stud_fy": {"walls.stud": _names_a_grade},
    "walls.header_fy": {"walls.header": _names_a_grade},
}
"""For a setting, those that imply it, each with a test of its value and source."""

ONLY_RAISED = frozenset({"loads.noncomposite_dead"})
"""A narrower place's slab may raise this load, but not lower it: the load that was set may allow for more than the
slab, such as ponding."""
