"""The calculator for a composite joist, and for a duct through its web."""

from collections.abc import Iterator

from ...calc.case import Case
from ...calc.joists.loads import DAMPING, LIVE, JoistCase
from ...calc.services.openings import CrossingCase
from ...calc.slabs.decks import noncomposite_dead
from ...errors import InvalidValueError
from ...settings import Sourced
from ..options import Inputs, Option, setting
from ..slabs.calculator import CONCRETE, FLOOR_LOADS, slab_build

JOIST = (
    Option("depth", "Joist depth.", "in", required=True),
    Option("span", "Between the supports' centrelines.", "in", required=True),
    Option("spacing", "Of the joists, and so the tributary width.", "in", required=True),
    setting("designation", "joists.designation", "Such as 16E448/220/60."),
    setting("noncomposite_dead", "loads.noncomposite_dead"),
    setting("construction_live", "loads.construction_live"),
    *FLOOR_LOADS,
    setting("deck", "slab.deck", "Deck profile and gauge. Default: 1.0C24."),
    *CONCRETE,
    *(setting(name, f"joists.{name}") for name in ("top_chord", "bottom_chord", "deflection_limit", "damping")),
    setting("web", "joists.web", "rod or angle. Default: rod."),
    setting("floor_width", "joists.floor_width", "Floor width across the joists, for vibration."),
    Option("on_cold_formed", "The joist bears on a cold-formed wall.", switch=True),
    Option("bridging_rows", "Rows of bridging provided."),
    Option("duct_width", "Diameter or width of a duct through the web, with its insulation.", "in"),
    Option("duct_height", "Its height, if it is rectangular.", "in"),
)


def _duct(inputs: Inputs, ecospan: bool) -> CrossingCase:
    """A duct is round unless its height is given."""
    if not inputs.given("duct_width"):
        raise InvalidValueError("--duct-height needs --duct-width")
    rectangular = inputs.given("duct_height")
    height = "duct_height" if rectangular else "duct_width"
    sizes = inputs.fields(CrossingCase, joist_depth="depth", width="duct_width", height=height)
    return CrossingCase(shape="rectangular" if rectangular else "round", ecospan=ecospan, **sizes)


def joist(inputs: Inputs) -> Iterator[Case]:
    """The joist, then a duct through it if one is given."""
    slab = slab_build(inputs)
    inputs.imply("noncomposite_dead", Sourced(noncomposite_dead(slab), "the slab"))
    loads = ("noncomposite_dead", "composite_dead", "live")
    given = inputs.fields(JoistCase, "depth", "span", "spacing", "designation", tributary="spacing")
    given |= inputs.fields(JoistCase, *loads, "construction_live", "top_chord", "bottom_chord", "web")
    given |= inputs.fields(JoistCase, "deflection_limit", "damping", "floor_width", "on_cold_formed", "bridging_rows")
    given.setdefault("live", LIVE[inputs["occupancy"]])
    given.setdefault("damping", DAMPING[inputs["occupancy"]])
    designation = inputs["designation"]
    ecospan = designation is None or designation.series == "E" or inputs.settings["joists.convert_other_series"]
    yield JoistCase(**given, slab=slab, loads_set=inputs.given(*loads, "occupancy"), ecospan=ecospan)
    if inputs.given("duct_width", "duct_height"):
        yield _duct(inputs, ecospan)
