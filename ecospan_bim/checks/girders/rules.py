"""The rules for girders."""

from dataclasses import dataclass

from ...calc.findings import Finding
from ..registry import rule
from ..reported_load import CarriedCase, with_load


@dataclass(frozen=True, kw_only=True)
class LooseEndCase(CarriedCase):
    """A girder's end that nothing holds. With `columns_missing`, it stands for every such end in the model."""

    carries_framing: bool = True
    columns_missing: bool = False


@rule(
    "girder.support",
    title="Girder end has no support",
    clause="Statics",
    trade="Structural",
    advice="Model the column, wall or girder that holds this end, or extend the girder to it.",
)
def support(case: LooseEndCase) -> Finding:
    """Fails where an end of a girder is held by no column, wall or other girder, and is no cantilever. It reports the
    service load that is stranded there. A beam that carries no framing and little floor is unchecked instead, since it
    may hang on a connection that is not modelled. Where no girder has a column or a wall under it, one unchecked check
    says that they are missing from the model."""
    if case.columns_missing:
        text = "No girder has a column or a wall under it, so {load} stops at their ends. Add the file that has them."
        return with_load(case, "unchecked", text)
    if case.carries_framing:
        return with_load(case, "fail", "Nothing holds this end of the girder, which brings {load}.")
    return with_load(case, "unchecked", "Nothing was found to hold this end of the beam, which brings {load}.")
