"""The quantities of a building's floors, by floor. Descriptions and notes hold marked quantities."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import shapely

from ..calc import quantities
from ..calc.sections.angles import parse_angle
from ..calc.slabs.decks import Deck
from ..framing.record import Framing
from ..framing.slabs.floors import Floor
from ..framing.walls.stud_wall import StudWall
from ..results.takeoff import BillItem, Mark
from ..units import amount, length
from .marks import JoistKind, OrderedJoist
from .schedule import WEB_ROD
from .slabs import AccessoryRun, SlabPanel, accessory_runs, slab_panels

MarkedJoists = Sequence[tuple[OrderedJoist, Mark]]
Amounts = Iterable[tuple[str, float]]

_NO_SLAB = "No slab on Ecospan joists is modelled, so there is nothing to measure."
_NOT_COUNTED = (
    "Waste, laps, mesh and bars, the deck's own fasteners, joist seats and their anchors, bridging anchors, "
    "girders and joist girders, walls, steel LDMs, concrete between seats on girders and solid walls, and floors "
    "of other systems."
)
_POUNDS_PER_KIP = 1000
_AT_THE_WALL = 1
"""Inches. A slab is poured with a wall's LDM if it rises this far over the wall's top, and comes this near in plan."""


def _item(item: str, description: str, unit: str, amounts: Amounts, note: str) -> BillItem:
    by_storey: dict[str, float] = defaultdict(int)
    for floor, value in amounts:
        by_storey[floor] += value
    return BillItem(item, description, unit, dict(by_storey), note.strip())


def bill(framing: Framing, marked: Sequence[tuple[JoistKind, Mark]], unread: int) -> Iterator[BillItem]:
    """`unread` is the number of joists whose geometry cannot be used."""
    joists, panels = [(one, mark) for kind, mark in marked for one in kind.joists], list(slab_panels(framing))
    yield from _joist_counts(joists, unread)
    steel, decks = _joist_steel(joists, unread), list(_deck(panels))
    yield steel
    yield from _bridging(joists, unread)
    yield _screws(joists, unread)
    yield from decks
    yield from _concrete(panels)
    yield from _ldms(framing)
    yield from _accessories(list(accessory_runs(framing)))
    yield from _recycled("joist", [steel])
    yield from _recycled("deck", [item for item in decks if item.unit == "kip"])
    yield _item("Not counted", "", "", (), _NOT_COUNTED)


def _without(count: int) -> str:
    return f" Leaves out {count} joist{'' if count == 1 else 's'} with no design here." if count else ""


def _joist_counts(joists: MarkedJoists, unread: int) -> Iterator[BillItem]:
    for name, ecospan in (("Ecospan", True), ("Other series", False)):
        if ones := [(one.floor, 1) for one, _ in joists if one.design.case.ecospan == ecospan]:
            lost = f" Leaves out {unread} whose geometry cannot be read." if unread else ""
            yield _item("Joists", name, "", ones, f"Duplicates count once.{lost}")


def _joist_steel(joists: MarkedJoists, unread: int) -> BillItem:
    weights = [(one.floor, mark.weight) for one, mark in joists if mark.weight]
    note = f"The chords, and a {length(WEB_ROD)} rod web at 45 degrees, over the span. No seats."
    return _item("Joist steel", "Estimate", "kip", weights, note + _without(unread + len(joists) - len(weights)))


def _bridging(joists: MarkedJoists, unread: int) -> Iterator[BillItem]:
    rows = [(one, mark) for one, mark in joists if mark.bridging_rows == 0 or mark.bridging_angle]
    note = "Horizontal rows on one chord, over each joist's tributary width. No laps, anchors or erection bridging."
    for angle in sorted({m.bridging_angle for _, m in rows if m.bridging_angle}, key=lambda a: parse_angle(a).area):
        runs = (
            (one.floor, (mark.bridging_rows or 0) * (one.design.case.tributary or 0))
            for one, mark in rows
            if mark.bridging_angle == angle
        )
        yield _item("Bridging", f"{angle}, estimate", "in", runs, note + _without(unread + len(joists) - len(rows)))


def _screws(joists: MarkedJoists, unread: int) -> BillItem:
    screws = [(one.floor, mark.screws) for one, mark in joists if mark.screws]
    note = "The fewest that strength needs. The manufacturer's patterns will use more."
    return _item("Shearflex screws", "Estimate", "", screws, note + _without(unread + len(joists) - len(screws)))


def _deck(panels: Sequence[SlabPanel]) -> Iterator[BillItem]:
    if not panels:
        yield _item("Deck", "", "in2", (), _NO_SLAB)
    areas: dict[Deck, list[tuple[str, float]]] = defaultdict(list)
    for panel in panels:
        areas[panel.slab.deck].append((panel.floor, panel.area))
    for deck in sorted(areas, key=lambda deck: deck.name):
        yield _item("Deck", deck.name, "in2", areas[deck], "The slab's area, less openings. No laps or waste.")
        weights = ((floor, quantities.deck_weight(deck, area) / _POUNDS_PER_KIP) for floor, area in areas[deck])
        yield _item("Deck steel", deck.name, "kip", weights, "No laps or waste.")


def _mix(fc: float, unit_weight: float) -> str:
    return f"{amount(fc, 'ksi')}, {amount(unit_weight, 'pcf')}"


def _concrete(panels: Sequence[SlabPanel]) -> Iterator[BillItem]:
    if not panels:
        yield _item("Concrete in slabs", "", "in3", (), _NO_SLAB)
    volumes: dict[tuple[float, float], list[tuple[str, float]]] = defaultdict(list)
    for floor, slab, area in panels:
        volumes[slab.fc, slab.unit_weight].append((floor, area * quantities.equivalent_thickness(slab)))
    note = "By Design Manual Table 3-20. Nothing is added for deflection or waste."
    yield from (_item("Concrete in slabs", _mix(*mix), "in3", volumes[mix], note) for mix in sorted(volumes))


def _ldm_volume(wall: StudWall, floors: Iterable[Floor]) -> float:
    """The concrete that the slabs do not already count."""
    line, height = wall.line, wall.height.value
    corners = [(x, side * line.depth / 2) for x, side in ((0, 1), (0, -1), (line.length, -1), (line.length, 1))]
    plan = shapely.Polygon([line.point(x, y=y)[:2] for x, y in corners])
    low, high = min(line.tops) + _AT_THE_WALL, line.top + height
    level = [floor for floor in floors if floor.slab.body.bottom < high and floor.slab.body.top > low]
    over = [floor for floor in level if shapely.dwithin(floor.outline.area, plan, _AT_THE_WALL)]
    under_slab = shapely.union_all([floor.outline.area & plan for floor in over]).area
    counted = under_slab * min(quantities.equivalent_thickness(wall.inputs.slab), height)
    return plan.area * height - counted


def _ldms(framing: Framing) -> Iterator[BillItem]:
    volumes: dict[tuple[float, float], list[tuple[str, float]]] = defaultdict(list)
    for wall in framing.bearing_walls:
        if wall.has_ldm and wall.height.value > 0:
            slab, floor = wall.inputs.slab, framing.floor_names.at(wall.line.top)
            volumes[slab.fc, slab.unit_weight].append((floor, _ldm_volume(wall, framing.floors.values())))
    note = "Over bearing stud walls, from the track to the top of the slab, less what the slab counts. No waste."
    yield from (_item("Concrete in LDMs", _mix(*mix), "in3", volumes[mix], note) for mix in sorted(volumes))


def _accessories(runs: Sequence[AccessoryRun]) -> Iterator[BillItem]:
    for accessory in quantities.ACCESSORY_SPACING:
        if of_this_kind := [run for run in runs if run.accessory == accessory]:
            yield from _accessory_lengths(accessory, of_this_kind)
            yield _accessory_fasteners(accessory, of_this_kind)


def _accessory_lengths(accessory: str, runs: Sequence[AccessoryRun]) -> Iterator[BillItem]:
    """One item for each depth, to the nearest 1/8 in, and each gauge."""
    sizes: dict[tuple[float, int], list[tuple[str, float]]] = defaultdict(list)
    for run in runs:
        sizes[round(run.depth * 8) / 8, run.gauge or 0].append((run.floor, run.length))
    for (depth, gauge), lengths in sorted(sizes.items()):
        described = [f"{length(depth)} deep" if depth else "", f"{gauge} gauge" if gauge else ""]
        note = "No laps or waste." if gauge else "No laps or waste. The manual's tables give no gauge for it."
        yield _item(accessory.capitalize(), ", ".join(filter(None, described)), "in", lengths, note)


def _accessory_fasteners(accessory: str, runs: Sequence[AccessoryRun]) -> BillItem:
    edges = 2 if accessory == "z-closure" else 1  # To the support and to the deck: Design Manual 3.7.3.
    counts = ((run.floor, edges * quantities.accessory_fasteners(accessory, run.length)) for run in runs)
    note = f"The fewest that Design Manual 7.0 allows, along {'both edges' if edges == 2 else 'one edge'}."
    note += " Each corner and each joint will need more."
    spacing = quantities.ACCESSORY_SPACING[accessory]
    return _item(f"{accessory.capitalize()} fasteners", f"At {length(spacing)}", "", counts, note)


def _recycled(product: quantities.Product, steel: Sequence[BillItem]) -> Iterator[BillItem]:
    share = amount(100 * quantities.RECYCLED_SHARE[product], "%")
    note = f"Of the {product} steel above, {share} is scrap by the mills' figures for 2011 (Design Manual 1.3)."
    scrap = [
        (floor, quantities.recycled_content(product, kips)) for item in steel for floor, kips in item.by_storey.items()
    ]
    for origin in ("post_consumer", "pre_consumer") if scrap else ():
        amounts = ((floor, getattr(recycled, origin)) for floor, recycled in scrap)
        yield _item(f"Recycled {product} steel", origin.replace("_", "-").capitalize(), "kip", amounts, note)
