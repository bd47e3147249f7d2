"""What the sites of rolled girders and columns share: the shape, its grade, and why there may be none."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from ..calc.sections.rolled.shapes import RolledShape
from ..framing.inputs import MemberInputs
from ..framing.seats.fitness import is_timber
from ..model.doubt import Doubt
from ..model.members import Member
from ..model.rolled import Rolled, rolled_of
from ..settings import Sourced
from .site import OVERRIDDEN, Assumption, Site

STALE_NAME = "its name, which the solid contradicts"
ALSO_CHECKED = (STALE_NAME, OVERRIDDEN)
"""The sources of a second shape, which is checked beside the member's own."""
_UNCONFIRMED = "The solid of {doubted} is not the shape that it is named as. Mend one of them, or set "
_OTHER_METAL = "{doubted} is of aluminium or stainless steel, which AISC 360 does not cover. Have it designed."


class Steel(NamedTuple):
    """A member with its inputs. `table` is the table of settings for its kind: girders or columns."""

    member: Member
    inputs: MemberInputs
    table: str
    rolled: Rolled

    @property
    def section_property(self) -> str:
        return "ColumnSection" if self.table == "columns" else "GirderSection"

    def fy(self, shape: RolledShape) -> Sourced:
        """YieldStrength counts too. The project's flush.fy is that of its girders, and says nothing of its columns."""
        own, general = self.inputs.find(f"{self.table}.fy"), self.inputs.find("flush.fy")
        if own.given:
            return own
        if general.given and (self.table == "girders" or general != self.inputs.settings.find("flush.fy")):
            return general
        grade = self.member.grade
        return Sourced(grade, "material") if grade and grade < shape.usual_fy else Sourced(shape.usual_fy, "default")

    @property
    def why_unknown(self) -> str:
        member = self.member
        if member.kind == "joist_girder":
            return "A joist girder is designed by its supplier. Give them its loads."
        if is_timber(member) or member.material in ("concrete", "masonry", "icf"):
            material = "timber" if is_timber(member) else "masonry" if member.material == "masonry" else "concrete"
            return f"The strength of a {material} member is not checked. Have it designed for its loads."
        if member.material == "cold_formed":
            return "Cold-formed members are checked only as the studs and headers of a wall. Have it designed."
        return (
            f"Its section is no I shape, channel, tube or pipe that is known. Name it, or set {self.section_property}."
        )

    @property
    def doubts(self) -> list[Doubt]:
        unconfirmed = Doubt(f"{_UNCONFIRMED}{self.section_property}.", self.member.element)
        other_metal = Doubt(_OTHER_METAL, self.member.element)
        return [unconfirmed] * self.rolled.unconfirmed + [other_metal] * self.member.other_metal

    @property
    def is_set(self) -> bool:
        """Whether the user gives its shape. A `stale` one is then the model's."""
        return self.inputs.find(f"{self.table}.section").given


def steel_of(member: Member, inputs: MemberInputs) -> Steel:
    """A shape that is stated comes before the model's. One that is set for all members leaves the model's as stale."""
    table = "columns" if member.kind == "column" else "girders"
    stated = inputs.find(f"{table}.section")
    if not stated.value:
        return Steel(member, inputs, table, rolled_of(member))
    modelled = rolled_of(member).shape if inputs.is_general(f"{table}.section") else None
    return Steel(
        member, inputs, table, Rolled(stated.value, stated.source, modelled if modelled != stated.value else None)
    )


def with_stale_name(site: Site, steel: Steel) -> Iterator[Site]:
    """Where the solid differs from its name or the settings either may be built, so a lighter one is checked too."""
    yield site
    case: Any = site.case
    if (named := steel.rolled.stale) and case.shape and (named.area < case.shape.area or named.ix < case.shape.ix):
        said = "the model, though the settings give" if steel.is_set else "its name, though its solid is"
        assumption = Assumption(f"That is the shape in {said} {case.shape.name}.")
        origins = {**site.origins, "shape": OVERRIDDEN if steel.is_set else STALE_NAME}
        named = named.turned() if named.form == "tube" and case.shape.ix < case.shape.iy else named
        as_named = replace(case, shape=named, fy=steel.fy(named).value)
        yield site._replace(case=as_named, origins=origins, assumption=assumption, label=(site.label, STALE_NAME))


def stale_note(steel: Steel) -> tuple[str, ...]:
    stale = steel.rolled.stale
    if stale and steel.is_set:
        return (f"The settings give its shape, but it is modelled as {stale.name}.",)
    return (f"It is named {stale.name}, but its solid is another shape.",) if stale else ()
