"""The quantities of a building's floors, by storey. Descriptions and notes hold marked quantities."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import shapely

from ..calc import quantities
from ..calc.sections.angles import parse_angle
from ..calc.slabs.decks import Deck
from ..checks.slabs.sites.slab import Panel, Run, SlabSurvey
from ..framing.slabs.floors import Floor
from ..loads.path import LoadPath
from ..loads.stud_walls import BearingWall
from ..results.takeoff import BillItem, Mark
from ..units import amount, length
from .marks import Kind
from .schedule import WEB_ROD

Amounts = Iterable[tuple[str, float]]

_NO_SLAB = "No slab on Ecospan joists is modelled, so there is nothing to measure."
_NOT_COUNTED = (
    "Waste, laps, mesh and bars, the deck's own fasteners, joist seats and their anchors, bridging anchors, "
    "girders and joist girders, walls, steel LDMs, concrete between seats on girders and solid walls, and floors "
    "of other systems."
)


def _item(item: str, description: str, unit: str, amounts: Amounts, note: str) -> BillItem:
    by_storey: dict[str, float] = defaultdict(int)
    for storey, value in amounts:
        by_storey[storey] += value
    return BillItem(item, description, unit, dict(by_storey), note.strip())


def bill(path: LoadPath, slabs: SlabSurvey, marked: Sequence[tuple[Kind, Mark]], unread: int) -> Iterator[BillItem]:
    """`unread` is the number of joists whose geometry cannot be used."""
    joists = [(one, mark) for kind, mark in marked for one in kind.joists]

    def without(count: int) -> str:
        count += unread
        return f" Leaves out {count} joist{'' if count == 1 else 's'} with no design here." if count else ""

    for name, ecospan in (("Ecospan", True), ("Other series", False)):
        if ones := [(one.storey, 1) for one, _ in joists if one.design.case.ecospan == ecospan]:
            lost = f" Leaves out {unread} whose geometry cannot be read." if unread else ""
            yield _item("Joists", name, "", ones, f"Duplicates count once.{lost}")
    weights = [(one.storey, mark.weight) for one, mark in joists if mark.weight]
    note = f"The chords, and a {length(WEB_ROD)} rod web at 45 degrees, over the span. No seats."
    yield (steel := _item("Joist steel", "Estimate", "kip", weights, note + without(len(joists) - len(weights))))

    rows = [(one, mark) for one, mark in joists if mark.bridging_rows == 0 or mark.bridging_angle]
    note = "Horizontal rows on one chord, over each joist's tributary width. No laps, anchors or erection bridging."
    for angle in sorted({m.bridging_angle for _, m in rows if m.bridging_angle}, key=lambda a: parse_angle(a).area):
        runs = (
            (one.storey, (mark.bridging_rows or 0) * (one.design.case.tributary or 0))
            for one, mark in rows
            if mark.bridging_angle == angle
        )
        yield _item("Bridging", f"{angle}, estimate", "in", runs, note + without(len(joists) - len(rows)))
    screws = [(one.storey, mark.screws) for one, mark in joists if mark.screws]
    note = "The fewest that strength needs. The manufacturer's patterns will use more."
    yield _item("Shearflex screws", "Estimate", "", screws, note + without(len(joists) - len(screws)))

    yield from (decks := list(_deck(slabs.panels)))
    yield from _concrete(slabs.panels)
    yield from _ldms(path)
    yield from _accessories(slabs.runs)
    yield from _recycled("joist", [steel])
    yield from _recycled("deck", [item for item in decks if item.unit == "kip"])
    yield _item("Not counted", "", "", (), _NOT_COUNTED)


def _deck(panels: Sequence[Panel]) -> Iterator[BillItem]:
    if not panels:
        yield _item("Deck", "", "in2", (), _NO_SLAB)
    areas: dict[Deck, list[tuple[str, float]]] = defaultdict(list)
    for panel in panels:
        areas[panel.slab.deck].append((panel.storey, panel.area))
    for deck in sorted(areas, key=lambda deck: deck.name):
        yield _item("Deck", deck.name, "in2", areas[deck], "The slab's area, less openings. No laps or waste.")
        weights = ((storey, quantities.deck_weight(deck, area) / 1000) for storey, area in areas[deck])
        yield _item("Deck steel", deck.name, "kip", weights, "No laps or waste.")


def _mix(fc: float, unit_weight: float) -> str:
    return f"{amount(fc, 'ksi')}, {amount(unit_weight, 'pcf')}"


def _concrete(panels: Sequence[Panel]) -> Iterator[BillItem]:
    if not panels:
        yield _item("Concrete in slabs", "", "in3", (), _NO_SLAB)
    volumes: dict[tuple[float, float], list[tuple[str, float]]] = defaultdict(list)
    for storey, slab, area in panels:
        volumes[slab.fc, slab.unit_weight].append((storey, area * quantities.equivalent_thickness(slab)))
    note = "By Design Manual Table 3-20. Nothing is added for deflection or waste."
    yield from (_item("Concrete in slabs", _mix(*mix), "in3", volumes[mix], note) for mix in sorted(volumes))


def _ldm_volume(wall: BearingWall, floors: Sequence[Floor]) -> tuple[str, float]:
    """The storey of the floor that it is cast with, and the concrete that the slabs do not already count."""
    line, height = wall.line, wall.height.value
    corners = [(x, side * line.depth / 2) for x, side in ((0, 1), (0, -1), (line.length, -1), (line.length, 1))]
    plan = shapely.Polygon([line.point(x, y=y)[:2] for x, y in corners])
    level = [f for f in floors if f.slab.body.bottom < line.top + height and f.slab.body.top > min(line.tops) + 1]
    over = [floor for floor in level if shapely.dwithin(floor.area, plan, 1)]
    under_slab = shapely.union_all([floor.area & plan for floor in over]).area
    counted = under_slab * min(quantities.equivalent_thickness(wall.conditions.slab), height)
    storey = min(filter(None, (floor.slab.element.storey for floor in over)), default="")
    return storey or line.member.element.storey, plan.area * height - counted


def _ldms(path: LoadPath) -> Iterator[BillItem]:
    volumes: dict[tuple[float, float], list[tuple[str, float]]] = defaultdict(list)
    for wall in path.takedown.bearing:
        if wall.has_ldm and wall.height.value > 0:
            slab = wall.conditions.slab
            volumes[slab.fc, slab.unit_weight].append(_ldm_volume(wall, path.frame.floors))
    note = "Over bearing stud walls, from the track to the top of the slab, less what the slab counts. No waste."
    yield from (_item("Concrete in LDMs", _mix(*mix), "in3", volumes[mix], note) for mix in sorted(volumes))


def _accessories(runs: Sequence[Run]) -> Iterator[BillItem]:
    for accessory, spacing in quantities.ACCESSORY_SPACING.items():
        mine, name = [run for run in runs if run.accessory == accessory], accessory.capitalize()
        sizes: dict[tuple[float, int], list[tuple[str, float]]] = defaultdict(list)
        for run in mine:
            sizes[round(run.depth * 8) / 8, run.gauge or 0].append((run.storey, run.length))
        for (depth, gauge), lengths in sorted(sizes.items()):
            described = [f"{length(depth)} deep"] * bool(depth) + [f"{gauge} gauge"] * bool(gauge)
            note = "No laps or waste." if gauge else "No laps or waste. The manual's tables give no gauge for it."
            yield _item(name, ", ".join(described), "in", lengths, note)
        if mine:
            edges = 2 if accessory == "z-closure" else 1  # To the support and to the deck: Design Manual 3.7.3.
            counts = ((run.storey, edges * quantities.accessory_fasteners(accessory, run.length)) for run in mine)
            note = f"The fewest that Design Manual 7.0 allows, along {'both edges' if edges == 2 else 'one edge'}."
            note += " Each corner and each joint will need more."
            yield _item(f"{name} fasteners", f"At {length(spacing)}", "", counts, note)


def _recycled(product: quantities.Product, steel: Sequence[BillItem]) -> Iterator[BillItem]:
    share = amount(100 * quantities.RECYCLED_SHARE[product], "%")
    note = f"Of the {product} steel above, {share} is scrap by the mills' figures for 2011 (Design Manual 1.3)."
    scrap = [
        (storey, quantities.recycled_content(product, kips))
        for item in steel
        for storey, kips in item.by_storey.items()
    ]
    for origin in ("post_consumer", "pre_consumer") if scrap else ():
        amounts = ((storey, getattr(recycled, origin)) for storey, recycled in scrap)
        yield _item(f"Recycled {product} steel", origin.replace("_", "-").capitalize(), "kip", amounts, note)
