"""Every setting. This one table drives the TOML reader, `Ecospan_Input`, `init` and the docs."""

import difflib
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from ..calc.angles import parse_angle
from ..calc.case import Quantity
from ..calc.decks import decks, find_deck
from ..calc.designation import find_designation
from ..errors import InvalidValueError
from ..units import parse

Reader = Callable[[str, Any], Any]

ROLES = (
    *("joist", "joist_girder", "girder", "column", "stud", "track", "slab", "deck", "duct", "pipe", "bridging"),
    *("wall", "masonry_wall", "concrete_wall", "icf_wall", "stud_wall", "partition", "ignore"),
)


def plain(name: str) -> str:
    """A name without its letter case, spaces and separators."""
    return re.sub(r"[\s_-]+", "", name).lower()


def suggestion(word: str, options: Iterable[str]) -> str:
    """`; did you mean ...?`, or nothing. A dotted option also matches by its last part."""
    known = {plain(part): option for option in options for part in (option, option.rpartition(".")[2])}
    for attempt in (word, word.rpartition(".")[2]):
        if close := difflib.get_close_matches(plain(attempt)[:100], known, n=1):
            return f"; did you mean {known[close[0]]}?"
    return ""


@dataclass(frozen=True)
class Key:
    """A key with a `property` name can also be given per storey, space or element."""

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
    def read(label: str, value: Any) -> float:
        try:
            result = parse(value, unit)
        except InvalidValueError as error:
            raise InvalidValueError(f"{label}: {error}") from None
        Quantity(doc, unit, **limits).verify(label, result)
        return result

    return Key(name, default, doc, read, prop, unit, example)


def choice(*options: str) -> Reader:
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


def _named(find: Callable[[str], Any], expected: Callable[[], str]) -> Reader:
    def read(label: str, value: Any) -> Any:
        try:
            found = find(_text(label, value))
        except InvalidValueError:
            found = None
        if found is None:
            raise InvalidValueError(f"{label} must be {expected()}, not {value!r}")
        return found

    return read


_chord = _named(parse_angle, lambda: "a pair of angles such as 2L1.5x.155")
_deck = _named(find_deck, lambda: "one of " + ", ".join(deck.name for deck in decks()))
_designation = _named(find_designation, lambda: "a designation such as 16E448/220/60")
_load = {"least": 0, "most": 2000}

# fmt: off
_KEYS = (
    Key("units", "US", "Units of messages and sheets: US or SI. results.json is always in inches and kips.",
        choice("US", "SI")),
    _number("tolerance", 0.25, "in", "How far a seat may float above its support or sink into it.", least=0, most=3),
    Key("loads.occupancy", "residential", "residential or commercial. It sets the live load and the damping.",
        choice("residential", "commercial"), "Occupancy"),
    _number("loads.noncomposite_dead", None, "psf", "Concrete, deck, joists and bridging. Default: from the slab.",
            "NonCompositeDeadLoad", 42, above=0, most=2000),
    _number("loads.construction_live", 25, "psf", "Crews and equipment during the pour.", "ConstructionLiveLoad",
            **_load),
    _number("loads.composite_dead", 15, "psf", "Dead load added after the concrete has cured.", "CompositeDeadLoad",
            **_load),
    _number("loads.live", None, "psf", "Live load with movable partitions. Default: 55 residential, 100 commercial.",
            "LiveLoad", 55, **_load),
    _number("loads.live_factor", 1, "", "Live load reduction, as the share of the load that remains.",
            "LiveLoadFactor", least=0.4, most=1),
    Key("slab.deck", None, "Deck profile and gauge. Default: from the slab's names, else 1.0C24.", _deck, "Deck",
        example="1.0C24"),
    _number("slab.depth", None, "in", "Total depth, deck included. Default: as modelled, else 3.5.", "SlabDepth", 3.5,
            least=1, most=24),
    _number("slab.fc", 3, "ksi", "Concrete strength f'c.", "ConcreteStrength", least=1, most=15),
    _number("slab.unit_weight", 145, "pcf", "Concrete unit weight.", "ConcreteUnitWeight", least=70, most=200),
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
    _number("flush.fy", 50, "ksi", "Yield stress of the girder.", "YieldStrength", least=25, most=100),
    Key("bcf.author", "checker@ecospan-bim.invalid", "Author of topics. Some readers want an email address.", _text),
    Key("bcf.map_coordinates", False, "Write cameras in map coordinates, for viewers that apply IfcMapConversion.",
        _flag),
)
# fmt: on
KEYS: dict[str, Key] = {key.name: key for key in _KEYS}

ROLE = Key("role", None, "What the element is: " + ", ".join(ROLES) + ".", choice(*ROLES), "Role")
PROPERTIES: dict[str, Key] = {plain(key.property): key for key in (ROLE, *_KEYS) if key.property}
"""The properties of `Ecospan_Input`, by their plain names."""
