"""Design Manual 2.7, 3.7, 5 and 6: duct openings, pour stops, Z-closures, and fire and sound ratings."""

from collections.abc import Iterator

from ecospan_bim.calc.services import openings as services
from ecospan_bim.calc.services.openings import CrossingCase, Shape
from ecospan_bim.calc.slabs import edges as slab_edges
from ecospan_bim.calc.slabs.decks import SlabBuild, find_deck
from ecospan_bim.calc.slabs.edges import ClosureCase, PourStopCase
from ecospan_bim.calc.slabs.section import SlabCase
from ecospan_bim.calc.workings import Work
from ecospan_bim.checks.catalogue import evaluate

from .row import Row, Section, published, transcribed

# Joist depth: panel, round, square, and the rectangle's width and height. The last two rows print the height first.
_DUCTS = {
    10: (19, 6, 5, 6, 3),
    12: (19, 7, 6, 7, 4),
    14: (19, 8, 6, 9, 5),
    16: (24, 9, 7, 13, 5),
    18: (24, 10, 8, 13, 6),
    20: (24, 11, 9, 13, 6),
    22: (24, 12, 9.5, 12, 8),
    24: (24, 13, 10, 13, 8),
}
_JOIST_DESIGNS = ("G561", "G213", "G227", "G229", "G236", "G243", "G222", "G547", "G710", "N789")
_CORRIDOR_DESIGNS = ("D916", "D902", "D918", "D919")
_FULL_SCALE_IIC = {"bare": 26, "bare-clips": 30, "carpet": 77, "tile": 51, "tile-clips": 54, "laminate": 54}
_FULL_SCALE_STC = {"bare": 57, "carpet": 57}
# Flooring: the depth by which the table tells its rows apart, and IIC.
_SMALL_SCALE = {
    "tile-screed": (1.62, 54),
    "tile-screed-srb": (2.46, 58),
    "tile-underlay-screed-srb": (2.71, 62),
    "tile-mat": (1.01, 59),
    "tile-mat-thick": (1.26, 58),
    "tile-cork": (0.63, 51),
    "hardwood-screed": (1.88, 53),
    "hardwood": (0.63, 53),
    "pergo-screed-clips": (1.69, 54),
    "pergo": (0.44, 53),
}


def _allowed(depth: float, shape: Shape, width: float, height: float, symbol: str) -> float:
    """The size that the rule allows, or 0 if it does not pass a duct of the published size."""
    case = CrossingCase(joist_depth=depth, shape=shape, width=width, height=height, above=0.5, below=0.5)
    found = evaluate(case)["mep.joist-opening"]
    return found.workings[symbol] if found.status == "pass" else 0


def _ducts() -> Iterator[Row]:
    for depth, (panel, diameter, side, width, height) in _DUCTS.items():
        web, _ = services.rows_around(depth)
        for item, theirs, ours in (
            ("panel", panel, web.panel if web else 0),
            ("round", diameter, _allowed(depth, "round", diameter, diameter, "Do")),
            ("square", side, _allowed(depth, "rectangular", side, side, "So")),
            ("rectangle's width", width, _allowed(depth, "rectangular", width, height, "Bo")),
            ("rectangle's height", height, _allowed(depth, "rectangular", width, height, "Ho")),
        ):
            yield Row("Table 2-4: duct openings", f"{depth} in joist, {item}", theirs, ours, "in", 0)


def _cells(name: str) -> Iterator[tuple[float, float, int]]:
    for row in published(name):
        (_, depth), *cells = row.items()
        yield from ((float(depth), float(heading.split("_")[1]), int(gauge)) for heading, gauge in cells)


def _edges() -> Iterator[Row]:
    for depth, overhang, gauge in _cells("pour_stop_gauge.csv"):
        ours = float(evaluate(PourStopCase(depth=depth, overhang=overhang))["slab.pour-stop"].reported["gauge"])
        yield Row("Table 3-21: pour stops", f"{depth:g} in deep, {overhang:g} in overhang", gauge, ours, "gauge", 0)
    for depth, load, gauge in _cells("z_closure_gauge.csv"):
        ours = slab_edges.closure_gauge(Work(), depth, load) or 0
        yield Row("Table 3-22: Z-closures", f"{depth:g} in deep, {load:g} plf", gauge, ours, "gauge", 0)
    ours = slab_edges.closure_capacity(4, 18) or 0
    yield Row("Table 3-22: Z-closures", "allowable load in the example of 3.7.4", 500, ours, "plf", 0)


def _closure_example() -> Iterator[Row]:
    group, found = "3.7.4: Z-closure example", evaluate(ClosureCase(depth=4, deck_span=48))["slab.z-closure"]
    yield Row(group, "equivalent thickness", 3, found.workings["teq"], "in", 0)
    yield Row(group, "vertical load", 325, found.workings["w"], "plf", 0)
    yield Row(group, "gauge", 18, float(found.reported["gauge"]), "gauge", 0)


def _fire() -> Iterator[Row]:
    deck = find_deck("1.5VL20")
    assert deck is not None
    corridor = SlabCase(slab=SlabBuild(deck=deck, depth=6), on_joists=False, fire_rating=2)
    for where, case, names in (
        ("on joists", SlabCase(fire_rating=2), _JOIST_DESIGNS),
        ("in corridors", corridor, _CORRIDOR_DESIGNS),
    ):
        offered = str(evaluate(case)["slab.fire"].reported["ul_designs"]).split(", ")
        yield Row("Table 5-1: fire designs", f"designs {where}", len(names), len(offered), "", 0)
        for name in names:
            yield Row("Table 5-1: fire designs", f"times {name} is listed {where}", 1, offered.count(name), "", 0)


def _tested(flooring: str, symbol: str) -> float:
    return evaluate(SlabCase(stc=50, iic=50, flooring=flooring))["slab.sound"].workings[symbol]


def _sound() -> Iterator[Row]:
    for symbol, table in (("IIC", _FULL_SCALE_IIC), ("STC", _FULL_SCALE_STC)):
        for name, rating in table.items():
            yield Row("Table 6-1: full scale sound tests", name, rating, _tested(name, symbol), symbol, 0)
    for name, (depth, rating) in _SMALL_SCALE.items():
        yield Row("Table 6-2: small scale sound tests", f"{name}, {depth} in", rating, _tested(name, "IIC"), "IIC", 0)


def rows() -> list[Row]:
    return [*_closure_example(), *transcribed([*_ducts(), *_edges(), *_fire(), *_sound()])]


COVERAGE: list[Section] = [
    ("2.3 Limits on the slab, the deck and the screws' cover", "slab.section calc.slab.screw_cover", ""),
    ("2.7 Ducts through the web", "mep.joist-opening calc.services.largest_service", ""),
    ("2.9 Openings beside a joist", "slab.opening", ""),
    ("3.6.3 An even slab along each joist", "slab.section", ""),
    ("3.6.3 Where a pour may stop", "", "Construction joints are set on site, and are not read from models."),
    ("3.6.4 Curing", "", "It is site practice, with nothing to calculate."),
    ("3.6.8 Fire ratings of corridor deck", "slab.fire calc.ratings.corridor_topping", ""),
    ("3.7.1 Pour stops", "slab.pour-stop calc.slab_edges.pour_stop_gauge", ""),
    ("3.7.2 E-closures between seats", "", "They are supplied to suit, and the manual sets no limit on them."),
    ("3.7.3 Z-closures", "slab.z-closure calc.slab_edges.closure_gauge", ""),
    ("3.7.4 The load on a Z-closure", "calc.slab_edges.closure_load calc.slab_edges.closure_capacity", ""),
    (
        "3.7.5 The floor as a diaphragm",
        "",
        "The manual leaves it to the engineer, with no method.",
    ),
    ("4.6 Balconies", "slab.cantilever", ""),
    ("4.6 Headers and slab depressions", "", "They are drawn details, with no limits to check."),
    ("5 Fire ratings", "slab.fire calc.ratings.fire_designs", ""),
    ("6 Sound ratings", "slab.sound calc.ratings.floorings_reaching", ""),
]
