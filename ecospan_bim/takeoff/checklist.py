"""The design parameters checklist of Design Manual 2.4, filled in for one mark."""

from collections.abc import Iterator
from functools import partial

from ..calc.joists.loads import floor_loads
from ..calc.slabs.decks import BRIDGING_PSF, JOIST_PSF
from ..results.takeoff import Entry, Mark
from .marks import JoistKind, OrderedJoist, beside

_NOT_MODELLED = "The model does not tell."
_TO_CONFIRM = "Neither the model nor the settings give it. Confirm it."
_NEIGHBOURS = {"joist": "To the next joist.", "edge": "To the slab's edge."}
_COMPOSITE_DEAD = ("Fixed partitions", "MEP", "Fire suppression", "Floor covering", "Ceiling")
_NO_WIDTH = "With no tributary width, the load along the joist is not known."
_SAME_LOAD, _ROUNDED_UP = 0.05, 1
"""Psf. A total within the first of its parts' sum is that sum. One over it by less than the second is rounded up."""


def entries(kind: JoistKind, mark: Mark, project: str) -> Iterator[Entry]:
    """In the form's order."""
    one = kind.joists[0]
    occupancy = one.span.inputs.find("loads.occupancy")
    yield Entry("General", "Project", project or None, "", project and "name", "" if project else _NOT_MODELLED)
    yield _sourced("General", "Area type", occupancy.value, "", occupancy.source)
    yield from _geometry(kind)
    yield from _deck_and_concrete(one)
    estimate = f" The estimate is {mark.screw_pattern}." if mark.screw_pattern else ""
    yield Entry("Shearflex screws", "Pattern", None, remark=f"The manufacturer sets it.{estimate}")
    doubt = one.span.inputs.slab_fault or (kind.build.doubt if kind.build.depth else "")
    yield from (_blanked(doubt, entry) for entry in _loads(one))
    yield from _camber_and_deflection(one)
    yield _designation(kind, mark)


def _deck_and_concrete(one: OrderedJoist) -> Iterator[Entry]:
    slab, origins = one.design.case.slab, one.design.origins
    for item, value, unit, field, form_unit in (
        ("Floor deck type", slab.deck.name, "", "deck", ""),
        ("Concrete unit weight", slab.unit_weight, "pcf", "unit_weight", ""),
        ("Concrete compressive strength", slab.fc, "ksi", "fc", "psi"),
        ("Slab thickness above the deck", slab.topping, "in", "depth", ""),
    ):
        entry = _sourced("Deck and concrete", item, value, unit, origins[f"slab.{field}"])
        yield _blanked(one.span.inputs.slab_fault, entry._replace(form_unit=form_unit))


def _camber_and_deflection(one: OrderedJoist) -> Iterator[Entry]:
    section, limit = "Camber and deflection", one.design.case.deflection_limit
    yield _sourced(section, "Live load deflection limit: span over", limit, "", one.design.origins["deflection_limit"])
    yield Entry(section, "Camber for non-composite dead load", 100, "%", "Design Manual 2.4")
    for load in ("composite dead", "composite live"):
        yield Entry(section, f"Additional camber for {load} load", None, "%", remark="The engineer's choice.")


def _designation(kind: JoistKind, mark: Mark) -> Entry:
    """Where the designation is missing, or leaves out point loads, the mark's first note says so."""
    remarks = [f"The model has {mark.modelled}."] if mark.modelled not in (None, mark.required) else []
    if kind.build.carried or not mark.required:
        remarks += mark.notes[:1]
    source = "the loads above" if mark.required else ""
    return Entry("Designation", "E-series designation", mark.required, "", source, " ".join(remarks))


def _sourced(section: str, item: str, value: float | str, unit: str, source: str, remark: str = "") -> Entry:
    remark = f"{_TO_CONFIRM} {remark}".strip() if source == "default" else remark
    return Entry(section, item, value if isinstance(value, str) else round(value, 2), unit, source, remark)


def _blanked(doubt: str, entry: Entry) -> Entry:
    """Where there is a doubt, it stands in place of the entry's value."""
    return entry._replace(value=None, plf=None, source="", remark=doubt) if doubt else entry


def _geometry(kind: JoistKind) -> Iterator[Entry]:
    build, one, entry = kind.build, kind.joists[0], partial(Entry, "Joist geometry")
    known = build.depth is not None
    yield entry("Depth", build.depth, "in", one.design.origins["depth"] if known else "", "" if known else build.doubt)
    yield entry("Span", build.span, "in", "measured", "Between the supports' centrelines.", form_unit="ft")
    yield from _adjacent_spacings(kind)
    width, source = one.design.case.tributary, one.design.origins["tributary"]
    remark = "Not on the form. It turns the area loads into line loads." if width else _NOT_MODELLED
    yield entry("Tributary width", width, "in", source if width else "", remark, form_unit="ft")


def _adjacent_spacings(kind: JoistKind) -> Iterator[Entry]:
    sides = beside(kind.joists[0].span)
    varies = any([d for d, _ in beside(other.span)] != [d for d, _ in sides] for other in kind.joists[1:])
    for i, hand in enumerate(("left", "right")):
        if i < len(sides):
            distance, what = sides[i]
            source, remark = "measured", _NEIGHBOURS.get(what, "To a wall or girder.")
        else:
            distance, source, remark = None, "", "The model has nothing on this side."
        if i == 0 and len({distance for distance, _ in sides}) > 1:
            remark += " The wider side is called left."
        if i == 0 and varies:
            remark += " Other joists of this mark are spaced otherwise, and carry no more."
        yield Entry("Joist geometry", f"Adjacent spacing, {hand}", distance, "in", source, remark, form_unit="ft")


def _remark_on_sum(over: float) -> str:
    """For a total that is `over` the sum of its parts by so many psf."""
    if abs(over) < _SAME_LOAD:
        return ""
    return "Rounded up." if 0 < over < _ROUNDED_UP else "It is not the sum of the parts above."


def _loads(one: OrderedJoist) -> Iterator[Entry]:
    case, origins, line = one.design.case, one.design.origins, floor_loads(one.design.case)

    def total(section: str, psf: float, name: str, source: str, remark: str = "") -> Entry:
        entry = _sourced(section, "Total", psf, "psf", source, remark if line else f"{remark} {_NO_WIDTH}".strip())
        return entry._replace(plf=round(getattr(line, name), 1) if line else None)

    section, deck = "Non-composite dead load", case.slab.deck.weight
    yield Entry(section, "Concrete", round(case.slab.weight - deck, 2), "psf", "the slab")
    yield Entry(section, "Joists", JOIST_PSF, "psf", "Design Manual 8", "An allowance.")
    yield Entry(section, "Decking", deck, "psf", "the deck")
    yield Entry(section, "Bridging", BRIDGING_PSF, "psf", "Design Manual 8", "An allowance.")
    slab = line.noncomposite_dead * 12 / case.tributary if line and case.tributary else case.noncomposite_dead
    over = slab - (case.slab.weight + JOIST_PSF + BRIDGING_PSF)
    yield total(section, slab, "noncomposite_dead", origins["noncomposite_dead"], _remark_on_sum(over))
    yield total("Construction live load", case.construction_live, "construction_live", origins["construction_live"])

    section = "Composite dead load"
    for item in _COMPOSITE_DEAD:
        yield Entry(section, item, None, "psf", remark=f"{_NOT_MODELLED} It is taken to be in the total.")
    yield total(section, case.composite_dead, "composite_dead", origins["composite_dead"])

    section, factor = "Composite live load", one.span.inputs.find("loads.live_factor")
    whole = round(case.live / factor.value, 2)
    yield Entry(section, "Design live load", whole, "psf", origins["live"], "With movable partitions.")
    yield Entry(section, "Live load reduction factor", round(100 * factor.value, 2), "%", factor.source)
    yield Entry(section, "Reduced design live load", round(case.live, 2), "psf", origins["live"])
    yield Entry(section, "Movable partitions", None, "psf", remark=f"{_NOT_MODELLED} They are in the design live load.")
    yield total(section, case.live, "live", origins["live"])
    everything = slab + case.composite_dead + case.live
    yield total("Non-composite and composite loads", everything, "total", "the loads above")
