"""Rules about the model itself: what stands in the way of a true answer."""

from dataclasses import dataclass

from ..calc.case import Case
from ..results import Finding
from .registry import finding, rule, unchecked


@dataclass(frozen=True, kw_only=True)
class TwinCase(Case):
    twin: bool


@dataclass(frozen=True, kw_only=True)
class UnreadableCase(Case):
    reason: str


@dataclass(frozen=True, kw_only=True)
class InputCase(Case):
    faults: tuple[str, ...]


@rule(
    "joist.duplicate",
    title="Two joists in one place",
    clause="Design Manual 2.3",
    trade="Modelling",
    advice="Delete one of them.",
)
def duplicate(case: TwinCase) -> Finding:
    """Two joists in one place would be ordered twice. Each is checked for the full load, and their supports
    are loaded once."""
    if case.twin:
        return finding("fail", "This joist lies in the same place as {other}.")
    return finding("pass", "No other joist lies here.")


@rule(
    "model.geometry",
    title="Part of the model cannot be read",
    clause="ISO 16739 (IFC)",
    trade="Modelling",
    advice="Mend the element in the authoring tool, and export again.",
)
def geometry(case: UnreadableCase) -> Finding:
    """An element whose geometry is missing or broken is listed as unchecked, and the rest is checked."""
    return unchecked(case.reason)


@rule(
    "model.input",
    title="Ecospan_Input cannot be used",
    clause="ISO 16739 (IFC)",
    trade="Modelling",
    advice="Correct the property's name or value.",
)
def inputs(case: InputCase) -> Finding:
    """An unknown or unreadable Ecospan_Input property warns. No load check that it might have changed
    can pass until it is mended."""
    return finding(
        "warning", " ".join(f"{fault.rstrip('.?')}{'?' if fault.endswith('?') else '.'}" for fault in case.faults)
    )
