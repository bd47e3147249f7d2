"""An element of an IFC file, apart from its solid."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..settings import Sourced


@dataclass(frozen=True, slots=True, eq=False)
class Element:
    """Where a member comes from, and what the model says of it in words."""

    guid: str
    name: str
    storey: str = ""
    file_index: int = 0
    step_id: int = 0
    labels: tuple[str, ...] = ()
    """Every name that it goes by."""
    inputs: Mapping[str, Sourced] = field(default_factory=dict)
    """Its `Ecospan_Input` values, by setting name."""
    bad_inputs: tuple[str, ...] = ()
    """Why each of its unusable `Ecospan_Input` values was refused."""
    building: "Element | None" = None
    """The building that it stands in, with the inputs of that building, its site and its project."""
