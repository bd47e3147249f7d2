"""What names and materials say about an element. Each is evidence, and none is proof."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import TypeVar

from ..units import MM
from .members import Material

T = TypeVar("T")
Layers = Sequence[tuple[str, float]]
"""Each material's name, and its thickness in inches or 0."""

_MIN_SERIAL_DIGITS = 5
"""A shorter number after a colon may be part of the name."""
_SPACINGS_IN, _SPACINGS_MM = (8, 48), (200, 1220)
"""The range of stud spacings in each unit. A number outside both is no spacing."""
_THINNEST_CORE = 2.4
"""Inches. A thinner layer of a wall is a finish or furring, and bears nothing."""


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z])(?:{pattern})", re.IGNORECASE)


JOIST = _words(r"joist")
OPEN_WEB = _words(r"bar[ _-]?joist|open[ _-]?web|owsj|ecospan[ _-]*(composite )?joist|(e|k|lh|dlh|cj)[ _-]series")
JOIST_GIRDER = _words(r"joist[ _-]?girder")
JOIST_PART = _words(r"bridging|bracing|(top|bottom)[ _-]chord|bearing plate|closure|pour ?stop")
BRIDGING = _words(r"bridging")
STUD = _words(r"stud(?!io|y)")
SHEAR_STUD = _words(r"(shear|headed|nelson|weld)[ _-]?(stud|connector)")
ANGLE_WEB = _words(r"angle[ _-]?web")
TIMBER = _words(
    r"timber|(soft|hard|ply)?wood|lumber|tji|lvl|glulam|holz|(hard|zacht|naald)?hout(?![a-z])|spruce|douglas|(osb|pine|fir|spf|syp|psl|lsl)(?![a-z])"
)
PARTITION = _words(r"partition|furring|non[ _-]?(load[ _-]?)?bearing|curtain|glaz|storefront")
LINING_BOARD = _words(r"gypsum|gwb(?![a-z])|dry ?wall|plaster ?board|sheetrock|glass(?![a-z])")
MEZZANINE = _words(r"mezz")
ROOF = _words(r"roof")
IN_THE_EARTH = _words(r"(pile|pier|caisson|footing|pit)s?(?![a-z])|retaining|drilled[ _-]shaft")
WALL = _words(r"wall")
FLOOR = _words(r"floor|slab")
FINISH = _words(r"finish|carpet|tile(?![a-z])|vinyl|screed|insulation|ceiling|membrane|laminate|terrazzo")
STRUCTURAL_FLOOR = _words(r"concrete|deck|slab")
DUCT = _words(r"(ifc)?duct(?!ile)|(ifc)?cable ?(tray|carrier)")
PIPE = _words(r"(ifc)?pipe|piping|conduit|ifccablesegment")
INSULATION = _words(r"insulation|wrap|lagging")
WRAP = _words(r"(duct|pipe)[ _-]?(insulation|wrap)")
LINING = _words(r"lining|liner")
NOT_A_SERVICE = _words(
    r"column|post(?![a-z])|brac(e|ing)|rail|bollard|hanger|support|shaft|chase|opening|sleeve|steel pipe"
)
_ICF = _words(r"icf(?![a-z])|insulat\w+[ _-]concrete")
_BLOCK = _words(r"cmu|block(?!ing)|masonry[ _-]unit|concrete[ _-]masonry")
_CONCRETE = _words(r"concrete|conc(?![a-z])|b[eé]ton|stahlbeton|cast[ _-]in|precast|c\d\d/\d\d")
_STUD = _words(
    r"(?<!shear.)(?<!headed.)(?<!nelson.)(?<!weld.)stud(?!io|y)"
    r"|cfs|cfmf|lgs|light[ _-]?ga(u)?ge|cold[ _-]?formed|\d{3,4} ?[st] ?\d{3}-\d\d"
)
_MASONRY = _words(r"masonry|brick")
_SPACING = re.compile(
    r"""@ ?(\d{1,4}(?:\.\d+|,\d(?!\d))?)|(?<![\d-])(\d{1,4}(?:[.,]\d)?) ?(?:"|in\.?|mm)? ?"""
    r"(?:o\.? ?c\b|o/c|c/c|on cent|cent(?:er|re)s)",
    re.IGNORECASE,
)
_STEEL = _words(r"steel|metal|a992|a36|a500|a572|s235|s275|s355|stahl|staal")


def without_numbers(labels: Iterable[str]) -> tuple[str, ...]:
    """Drops the serial numbers of `Family:Type:123456` and of tags, so that like elements have equal words."""
    kept = []
    for label in labels:
        stem, _, number = label.rpartition(":")
        words = stem if len(number) >= _MIN_SERIAL_DIGITS and number.isdigit() else label
        if words:
            kept.append(words)
    return tuple(kept)


def says(words: re.Pattern[str], labels: Iterable[str]) -> bool:
    return _says(words, tuple(labels))


@lru_cache(maxsize=16384)
def _says(words: re.Pattern[str], labels: tuple[str, ...]) -> bool:
    return words.search("\n".join(labels)) is not None


def first(find: Callable[[str], T | None], labels: Iterable[str]) -> tuple[T, str] | None:
    """The first thing found in any label, and that label."""
    for label in labels:
        if (found := find(label)) is not None:
            return found, label
    return None


def every(find: Callable[[str], T | None], labels: Iterable[str]) -> list[T]:
    """The things found in any label, of which one may hold several."""
    pieces = (piece for label in labels for piece in re.split(r"[,;:/+&]| with | and | on ", label))
    return [found for piece in pieces if (found := find(piece)) is not None]


def stud_spacing(text: str) -> float | None:
    """In inches, from `@ 16" o.c.`, `at 400 mm centres` or `24 OC`."""
    for match in _SPACING.finditer(text):
        size = float((match[1] or match[2]).replace(",", "."))
        if _SPACINGS_IN[0] <= size <= _SPACINGS_IN[1]:
            return size
        if _SPACINGS_MM[0] <= size <= _SPACINGS_MM[1]:
            return round(size / MM, 2)
    return None


@lru_cache(maxsize=4096)
def material_of(text: str) -> Material:
    """The bearing material that a text names. Block with a stud lining is block; brick veneer on studs is studs."""
    if _ICF.search(text):
        return "icf"
    if _BLOCK.search(text):
        return "masonry"
    if _CONCRETE.search(text):
        return "concrete"
    if TIMBER.search(text) and not (_STUD.search(text) and _STEEL.search(text)):
        return "unknown"
    if _STUD.search(text):
        return "cold_formed"
    if _MASONRY.search(text):
        return "masonry"
    return "steel" if _STEEL.search(text) else "unknown"


def wall_build(labels: Sequence[str], layers: Layers) -> tuple[Material, tuple[float, float]]:
    """A wall's bearing material, and the thickness outside that core on each side. Layers count for more than names."""
    named = material_of("\n".join(labels))
    core = _core_material(layers) or ("unknown" if named == "steel" else named)
    material = "icf" if core == "concrete" and named == "icf" else core
    return material, _outside_core(layers, core)


def _core_material(layers: Layers) -> Material | None:
    """The first of ICF, concrete, masonry and studs among the thick layers. Brick with studs is only a veneer."""
    thick = [material_of(name) for name, size in layers if size == 0 or size >= _THINNEST_CORE]
    order: tuple[Material, ...] = ("icf", "concrete", "masonry", "cold_formed")
    if "cold_formed" in thick and not any(_BLOCK.search(name) for name, _ in layers):
        order = ("icf", "concrete", "cold_formed")
    return next((material for material in order if material in thick), None)


def _is_core_layer(name: str, core: Material) -> bool:
    """An ICF wall bears on its concrete, and not on its forms."""
    if core != "icf":
        return material_of(name) == core
    return material_of(name) in ("icf", "concrete") and bool(_CONCRETE.search(name)) and "insul" not in name.lower()


def core_layer(layers: Layers, core: Material) -> int | None:
    """The index of the thickest layer of the core's material."""
    inside = [i for i, (name, _) in enumerate(layers) if _is_core_layer(name, core)]
    return max(inside, key=lambda i: layers[i][1], default=None)


def _outside_core(layers: Layers, core: Material) -> tuple[float, float]:
    """The thickness on each side of the thickest layer of the core's material."""
    sizes, thickest = [size for _, size in layers], core_layer(layers, core)
    if thickest is None:
        return 0.0, 0.0
    return sum(sizes[:thickest]), sum(sizes[thickest + 1 :])
