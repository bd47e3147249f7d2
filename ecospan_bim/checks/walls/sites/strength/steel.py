"""What studs and headers share: the grade of their steel, and a modelled section that the settings override."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from .....calc.sections.cold_formed import ColdFormed
from .....model.members import Member
from .....settings import Sourced
from ....site import OVERRIDDEN, Assumption, Site


def yield_stress(stated: Sourced, section: Sourced, member: Member | None) -> Sourced:
    """As stated, or else that of its section unless its material or its own YieldStrength is a lower grade."""
    if stated.given or not section.value:
        return stated
    own = member.element.inputs.get("flush.fy") if member else None
    grade = own or (Sourced(member.grade, "material") if member and member.grade else None)
    if grade and grade.value < section.value.fy:
        return grade
    return Sourced(None, section.source) if "ksi" in section.value.name else stated


def with_modelled(site: Site, modelled: ColdFormed | None) -> Iterator[Site]:
    """Where the settings override the model either may be built, so a lighter modelled section is checked too."""
    case: Any = site.case
    stated = case.section
    if modelled and stated and (modelled.mils < stated.mils or modelled.area < stated.area or modelled.fy < stated.fy):
        assumption = Assumption(f"That is the section in the model, though the settings give {stated.name}.")
        origins, label = {**site.origins, "section": OVERRIDDEN}, (site.label, OVERRIDDEN)
        yield site._replace(case=replace(case, section=modelled), origins=origins, assumption=assumption, label=label)
    yield site
