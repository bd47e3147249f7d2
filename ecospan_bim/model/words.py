"""What names and materials say about an element. Each is evidence, and none is proof."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import TypeVar

from .members import Material

T = TypeVar("T")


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
TIMBER = _words(r"timber|wood|lumber|tji|lvl|glulam|plywood|osb(?![a-z])|holz|spruce|pine(?![a-z])|douglas")
PARTITION = _words(r"partition|furring|non[ _-]?(load[ _-]?)?bearing|curtain|glaz|storefront")
ROOF = _words(r"roof")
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
    r"""@ ?(\d{1,4}(?:\.\d+)?)|(?<![\d-])(\d{1,4}) ?(?:"|in\.?|mm)? ?(?:o\.? ?c\b|o/c|c/c|on cent|cent(?:er|re)s)""",
    re.IGNORECASE,
)
_STEEL = _words(r"steel|metal|a992|a36|a500|a572|s235|s275|s355|stahl|staal")


def without_numbers(labels: Iterable[str]) -> tuple[str, ...]:
    """Drops the serial numbers of `Family:Type:123456` and of tags, so that like elements have equal words."""
    kept = []
    for label in labels:
        stem, _, number = label.rpartition(":")
        if words := stem if len(number) > 4 and number.isdigit() else label:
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
        size = float(match[1] or match[2])
        if 8 <= size <= 48 or 200 <= size <= 1220:
            return size if size <= 48 else round(size / 25.4, 2)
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


def wall_build(labels: Sequence[str], layers: Sequence[tuple[str, float]]) -> tuple[Material, tuple[float, float]]:
    """A wall's bearing material, and the thickness outside that core on each side. Layers count for more than names."""
    kinds = [material_of(name) for name, _ in layers]
    solid = [kind for kind, (_, size) in zip(kinds, layers, strict=True) if size == 0 or size >= 2.4]
    named = material_of("\n".join(labels))
    order: tuple[Material, ...] = ("icf", "concrete", "masonry", "cold_formed")
    if "cold_formed" in solid and not any(_BLOCK.search(name) for name, _ in layers):
        order = ("icf", "concrete", "cold_formed")
    core = next((kind for kind in order if kind in solid), named if named != "steel" else "unknown")
    inside = [i for i, kind in enumerate(kinds) if kind == core or (core == "icf" and kind == "concrete")]
    if core == "icf":
        inside = [i for i in inside if _CONCRETE.search(layers[i][0]) and "insul" not in layers[i][0].lower()]
    sizes = [size for _, size in layers]
    thickest = max(inside, key=sizes.__getitem__, default=None)
    finishes = (0.0, 0.0) if thickest is None else (sum(sizes[:thickest]), sum(sizes[thickest + 1 :]))
    return "icf" if core == "concrete" and named == "icf" else core, finishes
