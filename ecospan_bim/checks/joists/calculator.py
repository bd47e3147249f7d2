"""The calculators for a joist, a flush seat, and a deck with its slab."""

from collections.abc import Iterator
from typing import Any

from ...calc.case import Case
from ...calc.joists.loads import DAMPING, LIVE, JoistCase
from ...calc.seats.flush import FlushCase
from ...calc.sections.steel import Hss, find_rolled
from ...calc.services.openings import CrossingCase
from ...calc.slabs.deck_spans import DeckBearingCase, DeckCase
from ...calc.slabs.decks import SlabBuild, noncomposite_dead, standard_deck
from ...calc.slabs.edges import ClosureCase, PourStopCase
from ...calc.slabs.section import SlabCase
from ...errors import InvalidValueError
from ...settings import KEYS
from ...settings.keys import named
from ..options import Inputs, Option, setting

_CONCRETE = (
    setting("slab_depth", "slab.depth", "Total slab depth. Default: 2.5 in over the deck."),
    setting("fc", "slab.fc"),
    setting("unit_weight", "slab.unit_weight"),
)
_IN_SERVICE = (
    setting("occupancy", "loads.occupancy"),
    setting("composite_dead", "loads.composite_dead"),
    setting("live", "loads.live"),
)
_DECK = setting("deck", "slab.deck", "Deck profile and gauge. Default: 1.0C24.")
_WET_SHARE = 42 / 57
"""Of the dead load on the standard floor (Design Manual 2.3)."""

JOIST = (
    Option("depth", "Joist depth.", "in", required=True),
    Option("span", "Between the supports' centrelines.", "in", required=True),
    Option("spacing", "Of the joists, and so the tributary width.", "in", required=True),
    setting("designation", "joists.designation", "Such as 16E448/220/60."),
    setting("noncomposite_dead", "loads.noncomposite_dead"),
    setting("construction_live", "loads.construction_live"),
    *_IN_SERVICE,
    _DECK,
    *_CONCRETE,
    *(setting(name, f"joists.{name}") for name in ("top_chord", "bottom_chord", "deflection_limit", "damping")),
    setting("web", "joists.web", "rod or angle. Default: rod."),
    setting("floor_width", "joists.floor_width", "Floor width across the joists, for vibration."),
    Option("on_cold_formed", "The joist bears on a cold-formed wall.", switch=True),
    Option("bridging_rows", "Rows of bridging provided."),
    Option("duct_width", "Diameter or width of a duct through the web, with its insulation.", "in"),
    Option("duct_height", "Its height, if it is rectangular.", "in"),
)

_rolled = named(find_rolled, lambda: "a wide flange or a tube, such as W12x26 or HSS8x8x3/8")
FLUSH_SEAT = (
    Option("girder", "A wide flange or a tube, such as W12x26 or HSS8x8x3/8.", required=True, read=_rolled),
    Option("dead", "Service dead reaction.", "kip", required=True),
    Option("live", "Service live reaction.", "kip", required=True),
    Option("gap", "Clear gap from the flange's tip to the vertical plate.", "in", required=True),
    Option("composite_dead", "The part of --dead that comes after curing. Default: 15/57 of it.", "kip"),
    Option("opposite_dead", "Service dead reaction of an opposing seat.", "kip"),
    Option("opposite_live", "Service live reaction of an opposing seat.", "kip"),
    Option("girder_stress", "The girder's service bending stress at the seat. Default: up to 0.6 Fy.", "ksi"),
    setting("plate_width", "flush.plate_width", "Width of the seat plate. Default: 4."),
    setting("fy", "flush.fy"),
    setting("design_method", "flush.method"),
)

DECK = (
    Option("deck", "Profile and gauge, such as 1.0C24.", required=True, read=KEYS["slab.deck"].read),
    Option("span", "Clear span, or between centres if --clear-span is given too.", "in", required=True),
    Option("clear_span", "Between the supports' edges.", "in"),
    *_CONCRETE,
    *_IN_SERVICE,
    setting("spans", "slab.deck_spans", "Spans that a sheet crosses. Default: 3, or 1 in a corridor."),
    setting("mesh", "slab.mesh", "Welded wire mesh, such as 6x6-W2.9xW2.9."),
    Option("corridor", "The deck spans from wall to wall, with no joists. Taken so for 2VLI and 3VLI.", switch=True),
    *(setting(name, f"slab.{name}") for name in ("shored", "screw_height", "fire_rating", "stc", "iic", "flooring")),
    Option("bearing", "How far the deck overlaps its support.", "in"),
    Option("pour_depth", "From the support's top to the slab's, for a pour stop.", "in"),
    Option("overhang", "Of the slab beyond that support. Default: 0.", "in"),
    setting("pour_stop_gauge", "slab.pour_stop_gauge"),
    Option("closure_depth", "From the support's top to the deck's underside, for a Z-closure.", "in"),
    setting("closure_gauge", "slab.closure_gauge"),
)


def _same(*names: str) -> dict[str, str]:
    return {name: name for name in names}


def _slab(inputs: Inputs) -> SlabBuild:
    given = inputs.fields(SlabBuild, "slab.", depth="slab_depth", **_same("deck", "fc", "unit_weight"))
    return SlabBuild(**{"depth": given.get("deck", standard_deck()).depth + 2.5} | given)


def joist(inputs: Inputs) -> Iterator[Case]:
    slab, loads = _slab(inputs), ("noncomposite_dead", "composite_dead", "live")
    given = inputs.fields(
        JoistCase,
        tributary="spacing",
        **_same("depth", "span", "spacing", "designation", *loads, "construction_live", "top_chord", "bottom_chord"),
        **_same("deflection_limit", "damping", "web", "floor_width", "on_cold_formed", "bridging_rows"),
    )
    use, named_as = inputs["occupancy"], inputs["designation"]
    usual: dict[str, Any] = {"noncomposite_dead": noncomposite_dead(slab), "live": LIVE[use], "damping": DAMPING[use]}
    ecospan = named_as is None or named_as.series == "E" or inputs.settings["joists.convert_other_series"]
    yield JoistCase(**usual | given, slab=slab, loads_set=inputs.given(*loads, "occupancy"), ecospan=ecospan)
    if inputs.given("duct_width", "duct_height"):
        if not inputs.given("duct_width"):
            raise InvalidValueError("--duct-height needs --duct-width")
        height = "duct_height" if inputs.given("duct_height") else "duct_width"
        sizes = inputs.fields(CrossingCase, joist_depth="depth", width="duct_width", height=height)
        yield CrossingCase(shape="round" if height == "duct_width" else "rectangular", ecospan=ecospan, **sizes)


def flush_seat(inputs: Inputs) -> Iterator[Case]:
    section = inputs["girder"]
    tube = isinstance(section, Hss)
    given = inputs.fields(
        FlushCase,
        noncomposite_dead="dead",
        opposite_noncomposite_dead="opposite_dead",
        method="design_method",
        **{"hss" if tube else "girder": "girder"},
        **_same("composite_dead", "live", "opposite_live", "gap", "girder_stress", "plate_width", "fy"),
    )
    if given["gap"] < 0:
        raise InvalidValueError("--gap must be at least 0")
    dead = given["noncomposite_dead"]
    if given.setdefault("composite_dead", dead * (1 - _WET_SHARE)) > dead:
        raise InvalidValueError("--composite-dead is a part of --dead, and cannot exceed it")
    cured = given["composite_dead"] / dead if dead else 1 - _WET_SHARE
    for side, flag in (("", "--dead"), ("opposite_", "--opposite-dead")):
        if (whole := given.get(f"{side}noncomposite_dead")) is not None:
            given |= {f"{side}noncomposite_dead": whole * (1 - cured), f"{side}composite_dead": whole * cured}
            inputs.origins[f"{side}noncomposite_dead"] = f"{1 - cured:.0%} of {flag}"
            inputs.origins[f"{side}composite_dead"] = f"{cured:.0%} of {flag}"
    yield FlushCase(
        **given, support="hss" if tube else "wide_flange", opposed=inputs.given("opposite_dead", "opposite_live")
    )


def deck(inputs: Inputs) -> Iterator[Case]:
    slab = _slab(inputs)
    corridor = inputs["corridor"] or slab.deck.depth > 1.5
    given = inputs.fields(DeckCase, **_same("span", "clear_span", "spans", "composite_dead", "live", "mesh", "shored"))
    if "spans" in given:
        given["spans"] = int(given["spans"])
    given.setdefault("live", LIVE[inputs["occupancy"]])
    yield DeckCase(**given, slab=slab, corridor=corridor)
    if inputs.given("bearing"):
        yield DeckBearingCase(**inputs.fields(DeckBearingCase, bearing="bearing"))
    ratings = inputs.fields(SlabCase, **_same("screw_height", "fire_rating", "stc", "iic", "flooring"))
    yield SlabCase(slab=slab, on_joists=not corridor, **ratings)
    if inputs.given("pour_depth", "overhang"):
        sizes = inputs.fields(PourStopCase, depth="pour_depth", overhang="overhang", gauge="pour_stop_gauge")
        sizes.setdefault("depth", slab.depth)
        yield PourStopCase(**sizes)
    if inputs.given("closure_depth"):
        sizes = inputs.fields(ClosureCase, depth="closure_depth", deck_span="span", gauge="closure_gauge")
        yield ClosureCase(slab=slab, **sizes)
