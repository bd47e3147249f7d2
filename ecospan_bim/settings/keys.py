"""Every setting. This one table drives the TOML reader, `Ecospan_Input`, `init` and the docs."""

import difflib
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from ..calc.case import Quantity
from ..calc.joists.designation import find_designation
from ..calc.sections.angles import parse_angle
from ..calc.sections.cold_formed import find_cold_formed
from ..calc.sections.rolled.finding import find_shape
from ..calc.slabs.decks import decks, find_deck
from ..calc.slabs.mesh import find_mesh
from ..calc.slabs.ratings import FLOORINGS
from ..errors import InvalidValueError
from ..spelling import typed
from ..units import parse
from .notation import as_quantity

Reader = Callable[[str, Any], Any]
"""Turns what a user wrote into a setting's value. Its first argument names the setting, for the error message."""

ROLES = (
    *("joist", "joist_girder", "girder", "column", "stud", "track", "slab", "deck", "duct", "pipe", "bridging"),
    *("wall", "masonry_wall", "concrete_wall", "icf_wall", "stud_wall", "partition", "ignore"),
)


_MAX_SUGGESTED_LENGTH = 100
"""Characters. Only so much of a misspelt name is compared, which keeps the search for a suggestion quick."""


def plain(name: str) -> str:
    """A name without its letter case, spaces and separators."""
    return re.sub(r"[\s_-]+", "", typed(name)).lower()


def suggestion(word: str, options: Iterable[str]) -> str:
    """`; did you mean ...?`, or nothing. A dotted option also matches by its last part."""
    known = {plain(part): option for option in options for part in (option, option.rpartition(".")[2])}
    for attempt in (word, word.rpartition(".")[2]):
        if close := difflib.get_close_matches(plain(attempt)[:_MAX_SUGGESTED_LENGTH], known, n=1):
            return f"; did you mean {known[close[0]]}?"
    return ""


@dataclass(frozen=True)
class Key:
    """One setting. With a `property` name, it can also be set per storey, space or element, or in `Ecospan_Input`."""

    name: str
    default: Any
    doc: str
    read: Reader
    property: str = ""
    unit: str = ""
    example: Any = None


def _number(
    name: str, default: float | None, unit: str, doc: str, prop: str = "", example: float | None = None, **limits: float
) -> Key:
    """A numeric setting. `limits` are in its unit, and refuse what is likely a slip, such as psi given for ksi."""

    def read(label: str, value: Any) -> float:
        try:
            result = parse(as_quantity(name, value), unit)
        except InvalidValueError as error:
            raise InvalidValueError(f"{label}: {error}") from None
        Quantity(doc, unit, **limits).verify(label, result)
        return result

    return Key(name, default, doc, read, prop, unit, example)


def choice(*options: str) -> Reader:
    """Reads one of the options, in any letter case and with any separators."""

    def read(label: str, value: Any) -> str:
        for option in options:
            if plain(option) == plain(str(value)):
                return option
        raise InvalidValueError(f"{label} must be one of {', '.join(options)}, not {value!r}")

    return read


def _flag(label: str, value: Any) -> bool:
    return choice("true", "yes", "false", "no")(label, value) in ("true", "yes")


def _text(label: str, value: Any) -> str:
    if not isinstance(value, str) or not value.strip():
        raise InvalidValueError(f"{label} must be text in quotes, not {value!r}")
    return value.strip()


def named(find: Callable[[str], Any], expected: Callable[[], str]) -> Reader:
    """Reads a name that `find` looks up, such as a deck's. `expected` says what it should be, for the error message."""

    def read(label: str, value: Any) -> Any:
        try:
            found = find(_text(label, value))
        except InvalidValueError:
            found = None
        if found is None:
            raise InvalidValueError(f"{label} must be {expected()}, not {value!r}")
        return found

    return read


def _cold_formed(text: str, kind: str) -> Any:
    section = find_cold_formed(text)
    return section if section and section.kind == kind else None


_chord = named(parse_angle, lambda: "a pair of angles such as 2L1.5x.155")
_deck = named(find_deck, lambda: "one of " + ", ".join(deck.name for deck in decks()))
_designation = named(find_designation, lambda: "a designation such as 16E448/220/60")
_mesh = named(find_mesh, lambda: "a welded wire mesh such as 6x6-W2.9xW2.9")
_stud = named(lambda text: _cold_formed(text, "stud"), lambda: "a stud such as 600S162-54")
_track = named(lambda text: _cold_formed(text, "track"), lambda: "a track such as 600T200-68")
ROLLED_SHAPE = named(find_shape, lambda: "a rolled shape such as W18x35, C12x20.7, HSS6x6x1/4 or Pipe4STD")

_MAX_LOAD = 2000
"""In psf or plf. A greater load is refused as a mistake."""
_LOAD_LIMITS = {"least": 0, "most": _MAX_LOAD}

# fmt: off
_KEYS = (
    Key("units", "US", "Units of messages and sheets: US or SI. results.json is always in inches and kips.",
        choice("US", "SI")),
    _number("tolerance", 0.25, "in", "How far a seat may float above its support or sink into it.", least=0, most=3),
    Key("loads.occupancy", "residential", "residential or commercial. It sets the live load and the damping.",
        choice("residential", "commercial"), "Occupancy"),
    _number("loads.noncomposite_dead", None, "psf", "Concrete, deck, joists and bridging. Default: from the slab.",
            "NonCompositeDeadLoad", 42, above=0, most=_MAX_LOAD),
    _number("loads.construction_live", 25, "psf", "Crews and equipment during the pour.", "ConstructionLiveLoad",
            **_LOAD_LIMITS),
    _number("loads.composite_dead", 15, "psf", "Dead load added after the concrete has cured.", "CompositeDeadLoad",
            **_LOAD_LIMITS),
    _number("loads.live", None, "psf", "Live load with movable partitions. Default: 55 residential, 100 commercial.",
            "LiveLoad", 55, **_LOAD_LIMITS),
    _number("loads.live_factor", 1, "", "Live load reduction, as the share of the load that remains.",
            "LiveLoadFactor", least=0.4, most=1),
    _number("loads.roof_dead", 25, "psf", "Dead load of a light roof, or of the roofing on a concrete one.",
           "RoofDeadLoad",
            above=0, most=_MAX_LOAD),
    _number("loads.roof_live", 20, "psf", "Live or snow load on a roof.", "RoofLiveLoad", **_LOAD_LIMITS),
    _number("loads.wall", 10, "psf", "Weight of a stud wall with its finishes.", "WallWeight", **_LOAD_LIMITS),
    _number("loads.ldm", 37.5, "plf", "Weight of the concrete over a stud wall.", "LdmWeight", **_LOAD_LIMITS),
    _number("loads.weight", None, "kip", "Whole weight of plant, a pad or a topping, given for that element.",
            "Weight", 2, least=0, most=1000),
    _number("loads.masonry", 125, "pcf", "Unit weight of a masonry wall's core. The default is block grouted solid.",
            "MasonryUnitWeight", above=0, most=200),
    Key("slab.deck", None, "Deck profile and gauge. Default: from the slab's names, else 1.0C24.", _deck, "Deck",
        example="1.0C24"),
    _number("slab.depth", None, "in", "Total depth, deck included. Default: as modelled, else 3.5.", "SlabDepth", 3.5,
            least=1, most=24),
    _number("slab.fc", 3, "ksi", "Concrete strength f'c.", "ConcreteStrength", least=1, most=15),
    _number("slab.unit_weight", 145, "pcf", "Concrete unit weight.", "ConcreteUnitWeight", least=70, most=200),
    Key("slab.mesh", None, "Welded wire mesh. Default: from the slab's names, else none is counted on.", _mesh, "Mesh",
        example="6x6-W2.9xW2.9"),
    _number("slab.deck_spans", None, "", "Spans that a deck sheet crosses. Default: as many as there are, up to 3.",
            "DeckSpans", 3, least=1, most=20),
    Key("slab.shored", False, "Whether the deck is shored during the pour.", _flag, "Shored"),
    _number("slab.screw_height", None, "in", "Height of the Shearflex screws. Default: 2.5.", "ScrewHeight", 2.5,
            least=1, most=8),
    _number("slab.pour_stop_gauge", None, "", "Gauge of the pour stops. Default: the lightest that works.",
            "PourStopGauge", 20, least=1, most=30),
    _number("slab.closure_gauge", None, "", "Gauge of the Z-closures. Default: the lightest that works.",
            "ClosureGauge", 20, least=1, most=30),
    _number("slab.fire_rating", None, "h", "Required fire rating.", "FireRating", 1, least=0, most=8),
    _number("slab.stc", None, "", "Required sound transmission class.", "RequiredSTC", 50, least=0, most=100),
    _number("slab.iic", None, "", "Required impact insulation class.", "RequiredIIC", 50, least=0, most=100),
    Key("slab.flooring", None, "Tested floor finish: " + ", ".join(FLOORINGS) + ".", choice(*FLOORINGS), "Flooring",
        example=next(iter(FLOORINGS))),
    Key("joists.convert_other_series", False, "Check K, KCS, LH, DLH and CJ joists as if they were Ecospan joists.",
        _flag, "ConvertToEcospan"),
    Key("joists.designation", None, "Designation. Default: from the joist's names.", _designation, "Designation",
        example="16E448/220/60"),
    Key("joists.seat", None, "standard or flush, for seats that are not modelled. Default: standard.",
        choice("standard", "flush"), "SeatType", example="standard"),
    Key("joists.top_chord", None, "Top chord angles. Default: the lightest that work.", _chord, "TopChord",
        example="2L1.5x.155"),
    Key("joists.bottom_chord", None, "Bottom chord angles. Default: the lightest that work.", _chord, "BottomChord",
        example="2L2x.137"),
    Key("joists.web", None, "rod or angle. Default: from the joist's names, else rod.", choice("rod", "angle"),
        "WebType", example="rod"),
    _number("joists.deflection_limit", 360, "", "Live load deflection may reach the span over this.",
            "DeflectionLimit", least=120, most=2000),
    _number("joists.damping", None, "", "Damping ratio. Default: 0.08 residential, 0.03 commercial.", "Damping", 0.08,
            least=0.005, most=0.2),
    _number("joists.floor_width", None, "in", "Floor width across the joists, for vibration. Default: the slab's.",
            "FloorWidth", 1200, least=12),
    Key("flush.method", "LRFD", "LRFD or ASD, for the girder's local strength.", choice("LRFD", "ASD")),
    _number("flush.plate_width", None, "in", "Width of the seat plate. Default: as modelled, else 4.", "PlateWidth", 4,
            least=1, most=24),
    _number("flush.fy", 50, "ksi", "Yield stress of the girder, where girders.fy is not set.",
            "YieldStrength", least=25, most=100),
    Key("girders.section", None, "Rolled shape of a girder. Default: from its names or its solid.", ROLLED_SHAPE,
        "GirderSection", example="W18X35"),
    _number("girders.fy", None, "ksi", "Yield stress. Default: flush.fy if set, else the shape's usual grade.",
            "GirderYieldStrength", 50, least=25, most=100),
    _number("girders.unbraced_length", None, "in", "Of the top flange, in both stages. Default: between what is on it.",
            "UnbracedLength", 48, least=0, most=12_000),
    _number("girders.bottom_unbraced_length", None, "in", "Of the bottom flange. Default: between supports.",
            "BottomUnbracedLength", 96, least=0, most=12_000),
    Key("girders.composite", None, "Whether shear studs join the girder to its slab. Default: not known.", _flag,
        "Composite", example=False),
    _number("girders.deflection_limit", 360, "", "Live load deflection may reach the span over this.",
            "GirderDeflectionLimit", least=120, most=2000),
    Key("columns.section", None, "Rolled shape of a column. Default: from its names or its solid.", ROLLED_SHAPE,
        "ColumnSection", example="HSS6X6X1/4"),
    _number("columns.fy", None, "ksi", "Yield stress. Default: the shape's usual grade.", "ColumnYieldStrength", 46,
            least=25, most=100),
    _number("columns.unbraced_length", None, "in", "About both axes. Default: between the levels that hold it.",
            "ColumnUnbracedLength", 120, least=1, most=12_000),
    _number("columns.weak_unbraced_length", None, "in", "About the weak axis and for twist. Default: likewise.",
            "WeakUnbracedLength", 60, least=1, most=12_000),
    _number("walls.stud_spacing", None, "in", "Of a wall with no studs modelled. Default: from its names, else 24.",
            "StudSpacing", 24, least=4, most=96),
    Key("walls.stud", None, "Stud section. Default: from names or the solid.", _stud, "Stud", example="600S162-54"),
    Key("walls.track", None, "Top track section. Default: from names or the solid.", _track, "Track",
        example="600T200-68"),
    _number("walls.stud_fy", None, "ksi", "Yield stress of studs. Default: as named, else 50 from 54 mil and 33 below.",
            "StudYieldStrength", 50, least=25, most=80),
    _number("walls.bracing", None, "in", "Between the rows of bracing in a stud wall. Default: as modelled, else 48.",
            "StudBracing", 48, least=4, most=1200),
    Key("walls.punched", True, "Whether the studs' webs have the standard punchouts.", _flag, "StudPunched"),
    _number("walls.lateral_load", 5, "psf", "Pressure on a bearing wall, taken as live load.", "LateralLoad",
            least=0, most=200),
    Key("walls.header", None, "Section of each C in a header. Default: from names or the solid.", _stud, "Header",
        example="800S200-68"),
    _number("walls.header_fy", None, "ksi", "Yield stress of headers. Default: as for studs of their thickness.",
            "HeaderYieldStrength", 50, least=25, most=80),
    Key("walls.header_punched", None, "Whether headers' webs are punched. Default: they may be.", _flag,
        "HeaderPunched", example=False),
    Key("walls.header_stiffeners", None, "Whether headers have web stiffeners. Default: not known.", _flag,
        "WebStiffeners", example=True),
    Key("ldm.loads", "factored", "factored, or service as in the LDM guide's examples, which is not safe for design.",
        choice("factored", "service")),
    _number("ldm.distribution_factor", None, "", "A fixed share of the load per stud. Default: an elastic analysis.",
            "DistributionFactor", 0.8, least=0.5, most=1),
    _number("ldm.height", None, "in", "From the track's top to the slab's. Default: as modelled, else 8.", "LdmHeight",
            8, least=2, most=48),
    _number("ldm.bar_area", 0.2, "in2", "Area of each of the two bars. A #4 is 0.2.", "LdmBarArea", least=0.05, most=2),
    _number("ldm.beta1", 0.85, "", "Greatest depth factor of the stress block.", least=0.65, most=0.85),
    Key("ldm.seat_bar", None, "Whether a #4 bar passes through the seat. Default: not known.", _flag, "SeatBar",
        example=True),
    _number("mep.insulation", None, "in", "Insulation on a duct or pipe. Default: as modelled, else none.",
            "InsulationThickness", 1, least=0, most=12),
    Key("bcf.author", "checker@ecospan-bim.invalid", "Author of topics. Some readers want an email address.", _text),
    Key("bcf.map_coordinates", False, "Write cameras in map coordinates, for viewers that apply IfcMapConversion.",
        _flag),
)
# fmt: on
KEYS: dict[str, Key] = {key.name: key for key in _KEYS}

ROLE = Key("role", None, "What the element is: " + ", ".join(ROLES) + ".", choice(*ROLES), "Role")
PROPERTIES: dict[str, Key] = {plain(key.property): key for key in (ROLE, *_KEYS) if key.property}
"""The properties of `Ecospan_Input`, by their plain names."""
