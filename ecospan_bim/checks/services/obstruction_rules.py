"""Ducts and pipes that meet girders, columns, bearing studs and bridging."""

from dataclasses import dataclass
from typing import Literal

from ...calc.case import Case, quantity
from ...calc.findings import Finding
from ...calc.workings import Work
from ...units import length
from ..registry import finding, rule


@dataclass(frozen=True, kw_only=True)
class GirderObstructionCase(Case):
    """`drop` is None where lowering the service cannot clear the member, as for a riser or at a column."""

    member: Literal["girder", "column"] = "girder"
    contact: Literal["cuts", "insulation", "opening"] = "cuts"
    concrete: bool = False
    drop: float | None = quantity("Height of its top above the girder's underside", "in", None)


@dataclass(frozen=True, kw_only=True)
class BridgingObstructionCase(Case):
    only_insulation: bool = False


@dataclass(frozen=True, kw_only=True)
class StudObstructionCase(Case):
    """A service that is too thick for a punchout runs through a bearing stud."""


@rule(
    "mep.girder",
    title="Duct or pipe runs through a girder or column",
    clause="Geometry",
    trade="MEP",
    advice="Lead the service under or around the member, or have the engineer design an opening in the girder's web.",
    joins="mep.joist-opening",
)
def girder(case: GirderObstructionCase) -> Finding:
    """Fails where a duct, a pipe or a piece of equipment runs through a girder that has no opening for it, or through a
    steel column. It warns where the service passes through a modelled web opening, because the girder's strength at
    the opening is left to the engineer. It also warns where only the insulation meets the member, and for a concrete
    beam, whose sleeves are seldom modelled."""
    work, advice = Work(case), ""
    if case.contact == "opening":
        text = "{other} passes through an opening in the girder's web. The engineer must check the girder there."
        return finding("warning", text)
    if case.drop is not None:
        work.take(hb="drop")
        advice = f" Lowered by {length(case.drop)}, it passes beneath."
    if case.contact == "insulation":
        return finding("warning", f"The insulation of {{other}} runs into the {case.member}.{advice}", work)
    if case.concrete:
        text = "{other} runs through a concrete beam. It needs a sleeve that the engineer has allowed for."
        return finding("warning", text + advice, work)
    return finding(
        "fail", f"{{other}} runs through the {case.member}, which has no opening that clears it.{advice}", work
    )


@rule(
    "mep.bridging",
    title="Duct or pipe meets bridging",
    clause="Design Manual 3.7.6",
    trade="MEP",
    advice="Move the service, or ask the joist's supplier for horizontal bridging in this bay. Do not cut bridging.",
    joins="mep.joist-opening",
)
def bridging(case: BridgingObstructionCase) -> Finding:
    """Warns where a duct or pipe, with its insulation, meets modelled bridging. The bridging steadies the joists until
    the concrete has cured, and only the joist's supplier may move it or change its kind. A light angle counts as
    bridging, whatever its name."""
    what = "The insulation of {other}" if case.only_insulation else "{other}"
    return finding("warning", f"{what} runs through this bridging, which would have to be cut or moved.")


@rule(
    "mep.stud",
    title="Duct or pipe cuts a bearing stud",
    clause="Geometry",
    trade="MEP",
    advice="Lead the service between the studs, or frame an opening for it with a header and jambs.",
    joins="mep.joist-opening",
)
def stud(case: StudObstructionCase) -> Finding:
    """Warns where a duct or pipe over 2 1/2 in thick runs through a stud of a bearing wall. The stud is checked as if
    it were whole, so one of the two must move. A thinner service is taken to pass through a punchout, and the studs
    of partitions do not count."""
    return finding("warning", "{other} runs through this bearing stud, which would have to be cut.")
