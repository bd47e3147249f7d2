"""What a slab's names and layers say of its deck and its concrete."""

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import TypeVar

from ..calc.slabs.decks import Deck, decks, find_deck, standard_deck
from ..calc.slabs.mesh import find_mesh
from ..settings import Sourced
from ..spelling import section_name, with_points
from ..units import MM, MPA
from . import words
from .finishes import layer_weight
from .members import Member, Slab
from .words import Layers

T = TypeVar("T")

GAUGE_ASSUMED = ", with the gauge assumed"
UNLISTED = ", as the nearest to a deck that the manual does not list"
"""Endings of a deck's source."""
DEEPEST_DECK = 3.2
"""Inches. Anything deeper is taken as the whole slab, and not its deck."""
LIGHTWEIGHT = 110.0
"""In pcf (Design Manual 2.4)."""
_SHALLOWEST_DECK = 0.5
"""Inches. A smaller size is not taken as a deck's depth."""
_NARROWEST_SHEET = 11.0
"""Inches. A narrower solid is not taken as a sheet of deck."""
_DEPTH_TOLERANCE = 0.1
"""Inches by which a deck's depth may differ from a tabulated one, or the sum of a slab's layers from its solid."""
_SHEET_TOLERANCE = 0.3
"""Inches by which a modelled sheet may be deeper than the deck of its name."""
_GAP_TOLERANCE = 0.11
"""Inches by which the gap under a topping may differ from the depth of its deck."""
_USUAL_DECK_GAP, _THICKEST_TOPPING = (0.9, 1.6), 3.2
"""Inches. A thinner slab over a gap in this range, which suits 1 to 1 1/2 in deck, is a topping whatever its name."""
_THINNEST_STRUCTURE = 1.0
"""Inches. Finishes are taken off a slab's depth only if more than this is left."""
_STRENGTHS_KSI, _UNIT_WEIGHTS_PCF = (1.5, 10), (70, 200)
"""A strength or a weight outside its range is not taken as the concrete's."""


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


ON_GRADE = _words(r"on[ _-]grade|\bs\.?o\.?g\b|foundation")
NO_DECK = _words(r"on[ _-]grade|\bs\.?o\.?g\b|precast|hollow[ _-]?core|plank|post[ _-]?tension|foundation|landing")
_DECK = _words(r"(?<![a-z])deck")
_STEEL_DECK = _words(r"(metal|mtl\.?|steel|form|composite|floor)[ _-]*deck")
_CONCRETE = _words(r"conc(rete|\b)|slab|topping|beton")
_POURED = _words(r"conc(rete|\b)(?! tile)|b[eé]ton|precast|hollow[ _-]?core")
_OVERLAY = _words(
    r"gyp|underlay|acoustic|sound mat|levell?ing|stone|marble|granite|mortar|paver|ceramic|porcelain|soil|gravel"
)
_SIZE = (
    r"""(?<![\d./])(\d{1,2}[ -]\d{1,2}/[1-9]\d?|\d{1,2}/[1-9]\d?|\d{0,3}\.\d{1,4}|\d{1,3}) ?("|''|”|in\b\.?|inch|mm)"""
)
_KIND = r"(?:[ ,_x-]|\d\d ?ga\w*\.?|deep|metal|mtl\.?|steel|composite|form|floor|roof|galv\w*\.?)*"
_DEPTHS = _words(rf"{_SIZE}{_KIND}deck"), _words(rf"deck(?:ing)?[ :,(_-]*{_SIZE}(?![ a-z]*(?:conc|slab|topping))")
_PROFILE = _words(r"(?<![a-z\d.])(\d(?:\.\d)?) ?(VL[RI]?|CSV|B[IA]?|NI?|[CF])(?:[ -]?([123]\d))?(?:ga|(?![a-z\d]))")
_GAUGE = _words(r"(?<![\d.])([123]\d)[ -]?(?:ga(?:u?ge)?|g)\b|\bga(?:u?ge)?[ .:]*([123]\d)\b")
_LIGHT = _words(r"(?<![a-z])(lwc?(?![a-z])|light[ _-]?weight|lt\.? ?wt)")
_WEIGHT = _words(r"(?<![\d.])(\d{2,3}) ?pcf")
_STRENGTH = _words(r"(?<![\d.,])(\d{1,2},?\d{3}|\d{1,2}(?:\.\d+)?) ?(psi|ksi|mpa)")


def _first(find: Callable[[str], T | None], labels: Sequence[str]) -> T | None:
    return found[0] if (found := words.first(find, labels)) else None


def _named_depth(text: str) -> float | None:
    """From `38mm Metal Deck`, `1 1/2" 20 ga steel deck` or `Deck 2in`. A greater size is the whole slab's."""
    for match in (match for pattern in _DEPTHS for match in pattern.finditer(text)):
        size = float(sum(map(Fraction, re.split("[ -]", match[1])))) / (MM if match[2].lower() == "mm" else 1)
        if 0 < size <= DEEPEST_DECK:
            return size
    return None


def _nearest(depth: float, profile: str, gauge: int | None, source: str) -> Sourced:
    """The tabulated deck of this profile, or else of this depth, that is no heavier than the gauge."""
    named = find_deck(f"{profile}20")
    like = named or min(decks(), key=lambda deck: abs(deck.depth - depth))
    gauges = [deck for deck in decks() if deck.profile == like.profile]
    listed = bool(named or not profile) and abs(like.depth - depth) <= _DEPTH_TOLERANCE
    if gauge:
        return _no_heavier(gauges, gauge, source, listed)
    if not listed:
        return Sourced(gauges[0], source + UNLISTED)
    return Sourced(standard_deck() if standard_deck() in gauges else gauges[0], source + GAUGE_ASSUMED)


def _no_heavier(gauges: list[Deck], gauge: int, source: str, listed: bool) -> Sourced:
    """`gauges` are the decks of one profile, the lightest first."""
    lighter = [deck for deck in gauges if deck.gauge >= gauge]
    if not lighter:
        return Sourced(gauges[0], source + UNLISTED)
    return Sourced(lighter[-1], source if listed else source + UNLISTED)


def _named_gauge(labels: Sequence[str]) -> int | None:
    found = _first(_GAUGE.search, labels)
    return int(found[1] or found[2]) if found else None


@lru_cache(maxsize=4096)
def named_deck(labels: tuple[str, ...], layers: Layers = (), height: float = 0) -> Sourced | None:
    """By its designation, or else by its depth: in a name, as a layer, or as the `height` of its own solid."""
    if deck := _first(find_deck, labels):
        return Sourced(deck, "name")
    about = [section_name(label) for label in labels if _DECK.search(label)]
    gauge = _named_gauge(about)
    if match := _first(_PROFILE.search, about):
        return _nearest(float(match[1]), match[1] + match[2], int(match[3]) if match[3] else gauge, "name")
    layer = next((size for name, size in layers if _DECK.search(name) and not _CONCRETE.search(name)), 0)
    for depth, source in ((_first(_named_depth, about), "name"), (layer, "layers"), (height, "measured")):
        if depth and _SHALLOWEST_DECK <= depth <= DEEPEST_DECK:
            return _nearest(depth, "", gauge, source)
    return None


def is_deck_sized(size: tuple[float, float, float]) -> bool:
    _, width, height = size
    return width >= _NARROWEST_SHEET and height <= DEEPEST_DECK


def is_deck(labels: Sequence[str], size: tuple[float, float, float]) -> bool:
    """Whether a solid is steel deck without its concrete."""
    if not is_deck_sized(size) or words.says(_CONCRETE, labels):
        return False
    if any(words.says(other, labels) for other in (words.JOIST_PART, words.TIMBER, words.FINISH)):
        return False
    named = named_deck(tuple(labels))
    return size[2] <= named.value.depth + _SHEET_TOLERANCE if named else words.says(_STEEL_DECK, labels)


def sheet_deck(sheet: Member) -> Sourced | None:
    """The deck that a modelled sheet is of."""
    element = sheet.element
    return element.inputs.get("slab.deck") or named_deck(element.labels, (), round(sheet.body.shape.size[2], 2))


def _is_finish(name: str) -> bool:
    return bool(_OVERLAY.search(name) or words.FINISH.search(name)) and not words.STRUCTURAL_FLOOR.search(name)


def _strength(text: str) -> float | None:
    for match in _STRENGTH.finditer(with_points(text)):
        ksi = float(match[1].replace(",", "")) / {"psi": 1000, "ksi": 1, "mpa": MPA}[match[2].lower()]
        if _STRENGTHS_KSI[0] <= ksi <= _STRENGTHS_KSI[1]:
            return round(ksi, 3)
    return None


@lru_cache(maxsize=4096)
def _concrete(labels: tuple[str, ...]) -> dict[str, Sourced]:
    labels = tuple(label for label in labels if not _is_finish(label))
    found = {"slab.mesh": _first(find_mesh, labels), "slab.fc": _first(_strength, labels)}
    named = {key: Sourced(value, "name") for key, value in found.items() if value}
    if (weight := _first(_WEIGHT.search, labels)) and _UNIT_WEIGHTS_PCF[0] <= int(weight[1]) <= _UNIT_WEIGHTS_PCF[1]:
        named["slab.unit_weight"] = Sourced(float(weight[1]), "name")
    elif words.says(_LIGHT, labels):
        named["slab.unit_weight"] = Sourced(LIGHTWEIGHT, "name, as the usual lightweight")
    return named


def holds_deck(gap: float, thickness: float, deck: Deck | None) -> bool:
    """Whether a slab that lies this far over the joists is the topping alone."""
    if deck and abs(gap - deck.depth) <= _GAP_TOLERANCE:
        return True
    return thickness < _THICKEST_TOPPING and _USUAL_DECK_GAP[0] <= gap <= _USUAL_DECK_GAP[1]


def slab_build(slab: Slab, sheet: Member | None, thickness: float, lift: float) -> dict[str, Sourced]:
    """By setting name. `lift` is how far the deck reaches below the slab's solid, and `sheet` is modelled deck."""
    found = dict(_concrete(slab.element.labels))
    if deck := _slab_deck(slab, sheet, thickness):
        found["slab.deck"] = deck
    finishes = _finishes(slab.layers, thickness)
    depth = round(thickness + lift - finishes, 2)
    found["slab.depth"] = Sourced(depth, "measured, less its finishes" if finishes else "measured")
    if weight := _finish_weight(slab.layers):
        found["slab.finishes"] = Sourced(weight, "the slab's layers")
    return found


def _finish_weight(layers: Layers) -> float:
    """In psf. A finish of no known material is taken as screed."""
    finishes = [(name, size) for name, size in layers if _is_finish(name)]
    return round(sum(layer_weight(name, size) or layer_weight("screed", size) or 0 for name, size in finishes), 1)


def is_concrete(slab: Slab) -> bool:
    return words.says(_POURED, (*slab.element.labels, *(name for name, _ in slab.layers)))


def _slab_deck(slab: Slab, sheet: Member | None, thickness: float) -> Sourced | None:
    """The sheet's or the slab's own, preferring one whose gauge is stated. Bare roof deck is no slab's form."""
    both = sheet_deck(sheet) if sheet else None, named_deck(slab.element.labels, slab.layers)
    deck = min(filter(None, both), key=lambda deck: deck.source.endswith(GAUGE_ASSUMED), default=None)
    if deck and slab.roof and deck.source.endswith((GAUGE_ASSUMED, UNLISTED)) and thickness <= DEEPEST_DECK:
        return None
    return deck


def _finishes(layers: Layers, thickness: float) -> float:
    """The thickness of the finishes that are drawn as part of a slab's solid."""
    finishes = sum(size for name, size in layers if _is_finish(name))
    fill_the_solid = abs(sum(size for _, size in layers) - thickness) < _DEPTH_TOLERANCE
    return finishes if fill_the_solid and 0 < finishes < thickness - _THINNEST_STRUCTURE else 0
