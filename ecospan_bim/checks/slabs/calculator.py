"""The calculator for a deck with its slab, and the slab's options, which the joist calculator shares."""

from collections.abc import Iterator

from ...calc.case import Case
from ...calc.joists.loads import LIVE
from ...calc.slabs.deck_spans import DeckBearingCase, DeckCase
from ...calc.slabs.decks import STANDARD_TOPPING, SlabBuild, standard_deck
from ...calc.slabs.edges import ClosureCase, PourStopCase
from ...calc.slabs.section import DEEPEST_DECK, SlabCase
from ...settings import KEYS
from ..options import Inputs, Option, setting

CONCRETE = (
    setting("slab_depth", "slab.depth", "Total slab depth. Default: 2.5 in over the deck."),
    setting("fc", "slab.fc"),
    setting("unit_weight", "slab.unit_weight"),
)
FLOOR_LOADS = (
    setting("occupancy", "loads.occupancy"),
    setting("composite_dead", "loads.composite_dead"),
    setting("live", "loads.live"),
)


DECK = (
    Option("deck", "Profile and gauge, such as 1.0C24.", required=True, read=KEYS["slab.deck"].read),
    Option("span", "Clear span, or between centres if --clear-span is given too.", "in", required=True),
    Option("clear_span", "Between the supports' edges.", "in"),
    *CONCRETE,
    *FLOOR_LOADS,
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


def slab_build(inputs: Inputs) -> SlabBuild:
    """The slab that the options describe. Unless its depth is given, it has the standard topping."""
    given = inputs.fields(SlabBuild, "deck", "fc", "unit_weight", prefix="slab.", depth="slab_depth")
    given.setdefault("depth", given.get("deck", standard_deck()).depth + STANDARD_TOPPING)
    return SlabBuild(**given)


def deck(inputs: Inputs) -> Iterator[Case]:
    """The deck's span and the slab, then its bearing, pour stop and Z-closure where their sizes are given."""
    slab = slab_build(inputs)
    corridor = inputs["corridor"] or slab.deck.depth > DEEPEST_DECK
    given = inputs.fields(DeckCase, "span", "clear_span", "spans", "composite_dead", "live", "mesh", "shored")
    if "spans" in given:
        given["spans"] = int(given["spans"])
    given.setdefault("live", LIVE[inputs["occupancy"]])
    yield DeckCase(**given, slab=slab, corridor=corridor)
    if inputs.given("bearing"):
        yield DeckBearingCase(**inputs.fields(DeckBearingCase, bearing="bearing"))
    ratings = inputs.fields(SlabCase, "screw_height", "fire_rating", "stc", "iic", "flooring")
    yield SlabCase(slab=slab, on_joists=not corridor, **ratings)
    if inputs.given("pour_depth", "overhang"):
        sizes = inputs.fields(PourStopCase, depth="pour_depth", overhang="overhang", gauge="pour_stop_gauge")
        sizes.setdefault("depth", slab.depth)
        yield PourStopCase(**sizes)
    if inputs.given("closure_depth"):
        sizes = inputs.fields(ClosureCase, depth="closure_depth", deck_span="span", gauge="closure_gauge")
        yield ClosureCase(slab=slab, **sizes)
