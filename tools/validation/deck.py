"""The Design Manual's tables of deck, mesh, concrete and recycled steel, beside our figures."""

from collections.abc import Iterator

from ecospan_bim.calc import quantities
from ecospan_bim.calc.slabs.deck_spans import DeckCase, clear_span, uniform_load
from ecospan_bim.calc.slabs.decks import Deck, SlabBuild, find_deck
from ecospan_bim.calc.slabs.mesh import find_mesh, mesh_load, mesh_row
from ecospan_bim.calc.workings import Work
from ecospan_bim.checks.slabs.rules import deck as rules

from .row import Row, Section, published, transcribed

_SECTION = {
    "t_in": ("thickness", "in"),
    "weight_psf": ("weight", "psf"),
    "Ip_in4_per_ft": ("inertia_positive", "in4/ft"),
    "In_in4_per_ft": ("inertia_negative", "in4/ft"),
    "Sp_in3_per_ft": ("modulus_positive", "in3/ft"),
    "Sn_in3_per_ft": ("modulus_negative", "in3/ft"),
    "Va_lb_per_ft": ("shear", "plf"),
    "Fy_ksi": ("fy", "ksi"),
}
_BY_VOLUME = "The printed thickness does not match the volume beside it. The volume is used."
# Table 1-3, in per cent: scrap, post-consumer, pre-consumer.
_SHEET_MILLS = {
    "Crawfordsville": (83.9, 69.6, 14.3),
    "Castrip": (94.0, 78.4, 16.0),
    "Hickman": (73.7, 61.1, 12.5),
    "Berkeley": (62.2, 51.6, 10.6),
    "Decatur": (68.3, 56.7, 11.6),
}


def _deck(name: str) -> Deck:
    deck = find_deck(name)
    assert deck is not None
    return deck


def _slab(cell: dict[str, str], gauge: str = "") -> SlabBuild:
    return SlabBuild(deck=_deck(cell["deck"] + gauge), depth=float(cell["total_depth_in"]))


def _item(cell: dict[str, str]) -> str:
    span = f", {cell['clear_span_in']} in clear" if "clear_span_in" in cell else ""
    return f"{cell['deck']}, {float(cell['total_depth_in']):g} in slab{span}"


def _sections() -> Iterator[Row]:
    group = "Tables 3-6, 3-7 and 3-12 to 3-18: deck sections"
    for cell in published("deck_sections.csv"):
        for column, (name, unit) in _SECTION.items():
            item = f"{cell['deck']} {column.split('_')[0]}"
            yield Row(group, item, float(cell[column]), getattr(_deck(cell["deck"]), name), unit, 0)


def _uniform_loads() -> Iterator[Row]:
    group = "Tables 3-10 and 3-11: uniform load on bare deck"
    for cell in published("deck_uniform_load.csv"):
        case = DeckCase(span=float(cell["clear_span_in"]))
        clear_span(work := Work(case), case)
        stress, deflection = uniform_load(work, _deck(cell["deck"]), int(cell["spans"]))
        limit, ours = ("stress", stress) if cell["criterion"] == "stress" else ("deflection", deflection)
        item = f"{cell['deck']}, {cell['spans']} x {cell['clear_span_in']} in, {limit}"
        yield Row(group, item, float(cell["allowable_psf"]), ours, "psf", 0.6)


def _unshored_spans() -> Iterator[Row]:
    group = "Tables 3-8, 3-9 and 3-13 to 3-19: unshored spans"
    for cell in published("deck_unshored_spans.csv"):
        for spans, column in enumerate(("one_span_in", "two_span_in", "three_span_in"), 1):
            found = rules.unshored_span(DeckCase(slab=_slab(cell), span=48, spans=spans))
            assert found is not None
            yield Row(group, f"{_item(cell)}, {spans}-span", float(cell[column]), found.workings["Lmax"], "in", 0)


def _slab_weights() -> Iterator[Row]:
    """One weight is printed for four gauges that differ by up to 1.8 psf. It is set against the second lightest."""
    group = "Tables 3-8, 3-9 and 3-13 to 3-19: slab weights"
    for cell in published("deck_unshored_spans.csv"):
        slab = _slab(cell)
        if slab.deck.gauge == (20 if slab.deck.composite else 24):
            yield Row(group, _item(cell), float(cell["slab_psf"]), slab.weight, "psf", 1)


def _corridors() -> Iterator[Row]:
    group = "Tables 3-13 to 3-19: load on composite deck"
    for cell in published("deck_corridor_live_load.csv"):
        found = rules.corridor(DeckCase(slab=_slab(cell), span=float(cell["clear_span_in"]), corridor=True))
        assert found is not None
        yield Row(group, _item(cell), float(cell["superimposed_psf"]), found.workings["wcs"], "psf", 0)


def _meshed_slabs() -> Iterator[Row]:
    group = "Tables 3-4 and 3-5: load on slabs with mesh"
    for cell in published("slab_mesh_load.csv"):
        mesh = find_mesh(cell["mesh"])
        row = mesh_row(_slab(cell, "24"), mesh) if mesh else None
        assert row is not None
        span = float(cell["clear_span_in"])
        ours = mesh_load(row, span, draped=span in dict(row.draped))
        assert ours is not None
        yield Row(group, _item(cell), float(cell["superimposed_psf"]), ours, "psf", 0)


def _volumes() -> Iterator[Row]:
    group = "Table 3-20: concrete volumes"
    for cell in published("concrete_volume.csv"):
        slab, item, feet = _slab(cell, "20"), _item(cell), float(cell["ft3_per_ft2"])
        yards = quantities.concrete_volume(slab, 100 * 144)
        yield Row(group, f"{item}, per 100 ft2", float(cell["yd3_per_100ft2"]), yards, "yd3", 0.006)
        yield Row(group, f"{item}, per ft2", feet, yards * 27 / 100, "ft3", 0.0007)
        printed, ours = float(cell["equivalent_thickness_in"]), quantities.equivalent_thickness(slab)
        row = Row(group, f"{item}, equivalent thickness", printed, ours, "in", 0.008)
        yield row._replace(note=_BY_VOLUME, expected=feet * 12) if slab.deck.depth == 1.5 else row


def _recycled() -> Iterator[Row]:
    group = "Tables 1-1 to 1-3: scrap by origin"
    bar = quantities.recycled_content("joist", 100)
    totals, deck = "Tables 1-1 to 1-3: recycled share of each product", quantities.recycled_content("deck", 100)
    yield Row(totals, "Joists", 97.7, bar.total, "%", 0, kind="transcribed")
    yield Row(totals, "Deck", 72.0, deck.total, "%", 0, kind="transcribed")
    yield Row(group, "Joists, post-consumer", 81.1, bar.post_consumer, "%", 0.05)
    yield Row(group, "Joists, pre-consumer", 16.6, bar.pre_consumer, "%", 0.05)
    for mill, (scrap, post, pre) in _SHEET_MILLS.items():
        ours = quantities.split_scrap(scrap)
        row = Row(group, f"{mill} mill, post-consumer", post, ours.post_consumer, "%", 0.1)
        if mill == "Castrip":
            row = row._replace(note="The printed shares add up to 94.4, not to the mill's 94.0.", expected=94.0 - 16.0)
        yield row
        yield Row(group, f"{mill} mill, pre-consumer", pre, ours.pre_consumer, "%", 0.1)


def rows() -> list[Row]:
    copies = [*_meshed_slabs(), *_sections(), *_unshored_spans(), *_corridors()]
    return [*_recycled(), *_slab_weights(), *_uniform_loads(), *_volumes(), *transcribed(copies)]


_COMPOSITE = "calc.decks.find_deck deck.unshored-span deck.corridor"
COVERAGE: list[Section] = [
    ("1.3.1 Recycled share of each product", "calc.quantities.recycled_content", ""),
    ("1.3.2 Where the scrap comes from", "", "It gives no figures; the mill supplies them for each site."),
    ("1.3.3 to 1.3.5 Scrap by mill and by origin", "calc.quantities.split_scrap", ""),
    ("2.9 Specification: deck bearing", "deck.bearing", ""),
    ("3.6.1 Steel or fibre against shrinkage", "", "It sets no amount, and leaves the choice to the engineer."),
    ("3.6.2 Slabs that span by their mesh", "calc.mesh.mesh_load deck.load", ""),
    ("3.6.3 Construction joints", "", "Joints are settled on site, and models do not show them."),
    ("3.6.4 Curing", "", "It is site practice, with nothing to calculate."),
    ("3.6.5 Sections of form deck", "calc.decks.find_deck", ""),
    ("3.6.6 Form deck under wet concrete", "calc.deck_spans.unshored_spans deck.unshored-span", ""),
    ("3.6.7 Uniform load on bare form deck", "calc.deck_spans.uniform_load deck.load", ""),
    ("3.6.8 Corridors without joists", "calc.deck_spans.composite_load deck.corridor", ""),
    ("3.6.9 1.5VL sections, spans and loads", _COMPOSITE, ""),
    ("3.6.10 1.5VLR sections, spans and loads", _COMPOSITE, ""),
    ("3.6.11 2VLI sections, spans and loads", _COMPOSITE, ""),
    ("3.6.12 3VLI sections, spans and loads", _COMPOSITE, ""),
    ("3.6.13 Volume of concrete", "calc.quantities.concrete_volume calc.quantities.equivalent_thickness", ""),
    ("4.5 Corridor details", "", "They are typical drawings. The seat and deck rules check their bearings."),
    ("7.0 Installation: deck bearing", "deck.bearing", ""),
    ("7.0 Installation: fastening accessories", "calc.quantities.accessory_fasteners", ""),
    ("7.0 Installation: fastening and lapping deck", "", "The final plans set the pattern; models show no laps."),
]
