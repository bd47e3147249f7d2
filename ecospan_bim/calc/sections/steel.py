"""Rolled steel sections: the catalogue of I shapes, and rectangular tubes read from their names."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache

from ...errors import InvalidValueError
from ...spelling import section_name
from ...units import MM, number, parse
from ..tables import read_table

E = 29_000.0
"""Young's modulus of steel, in ksi."""
STEEL_PLF_PER_IN2 = 490 / 144
"""The weight of a section in plf for each square inch of its area, at 490 pcf."""

_US_WEIGHT_SLACK = 0.06
"""Plf. How far the weight in a US name may lie from the catalogue's."""
_METRIC_MASS_SLACK = 1.0
"""Kg/m. The same for a metric name. Canadian tables round to whole kilograms: W310X28.3 is their W310x28."""
_DEPTH_ROUNDING = 0.11
"""Inches. How far a measured depth may lie from the catalogue's rounded one."""
_WIDTH_ROUNDING = 0.07
"""Inches. The same for the flange's width."""
_THICKNESS_ROUNDING = 0.006
"""Inches. The same for the thickness of a flange or web, unless `_THICKNESS_SHARE` of it is more."""
_THICKNESS_SHARE = 0.01
_LARGEST_I_SHAPE = 1e4
"""Inches. A greater depth or width is refused as senseless."""
_THICKEST_TUBE = 1.25
"""Inches. A greater wall in a tube's name is taken to be in millimetres."""
_LARGEST_TUBE = 40
"""Inches. A name with a longer side is not taken for a tube's."""

_DECIMAL = r"\d{1,4}(?:\.\d+)?"
_SIZE = r"(?:\d{1,2}[- ]\d{1,2}/[1-9]\d?|\d{1,2}/[1-9]\d?|\d{1,4}(?:\.\d{1,20})?|\.\d{1,20})"
_BY = r'"?[ _]?[x*][ _]?'
_I_SHAPE = re.compile(rf"(?<![a-z0-9])(W|HP|M|S)[ _-]?({_DECIMAL}){_BY}({_DECIMAL})(?!\d)", re.IGNORECASE)
_TUBE = re.compile(rf"(?<![a-z0-9])(?:HSS|TS)[ _-]?({_SIZE}){_BY}({_SIZE}){_BY}({_SIZE})(?![\d/]|\?/)", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class WideFlange:
    """An I shape, in inches. `weight` is in plf; `inertia` and `modulus` are Ix and Sx."""

    name: str
    depth: float
    flange_width: float
    flange_thickness: float
    web_thickness: float
    k1: float
    weight: float
    inertia: float
    modulus: float


@dataclass(frozen=True, slots=True)
class Hss:
    """A rectangular tube, in inches, with its nominal wall."""

    name: str
    depth: float
    width: float
    wall: float


@cache
def _catalogue() -> tuple[tuple[WideFlange, str], ...]:
    """Each shape with its metric name. Where AISC gives no k1, the fillet is left out."""
    shapes = []
    for row in read_table("wide_flanges.csv"):
        d, bf, tf, tw = (float(row[key]) for key in ("d_in", "bf_in", "tf_in", "tw_in"))
        weight, inertia, modulus = (float(row[key]) for key in ("weight_plf", "Ix_in4", "Sx_in3"))
        shape = WideFlange(row["name"], d, bf, tf, tw, float(row["k1_in"] or tw / 2), weight, inertia, modulus)
        shapes.append((shape, row["metric_name"]))
    return tuple(sorted(shapes, key=lambda pair: (pair[0].weight, pair[0].depth)))


@cache
def wide_flanges() -> tuple[WideFlange, ...]:
    """Every W, HP, M and S shape, lightest first."""
    return tuple(shape for shape, _ in _catalogue())


@cache
def _families() -> dict[tuple[str, float], list[tuple[float, float, WideFlange]]]:
    """By letter and nominal depth: each shape's named weight, and how far a name may stray from it."""
    families: dict[tuple[str, float], list[tuple[float, float, WideFlange]]] = {}
    for shape, metric in _catalogue():
        for name, slack in ((shape.name, _US_WEIGHT_SLACK), (metric, _METRIC_MASS_SLACK)):
            if match := _I_SHAPE.fullmatch(name):
                families.setdefault((match[1], float(match[2])), []).append((float(match[3]), slack, shape))
    return families


def find_wide_flange(text: str) -> WideFlange | None:
    """The catalogue shape whose US or metric name stands anywhere in the text."""
    for match in _I_SHAPE.finditer(section_name(text)):
        family = _families().get((match[1].upper(), float(match[2])), [])
        named = float(match[3])
        near = [(abs(weight - named), shape) for weight, slack, shape in family if abs(weight - named) <= slack]
        if near:
            return min(near, key=lambda pair: pair[0])[1]
    return None


@lru_cache(maxsize=1024)
def measured_wide_flange(
    depth: float, flange_width: float, flange_thickness: float, web_thickness: float
) -> WideFlange:
    """The catalogue shape with these dimensions, or else three plates with no fillet, which errs on the safe side."""
    d, bf, tf, tw = depth, flange_width, flange_thickness, web_thickness
    if not (0 < 2 * tf < d < _LARGEST_I_SHAPE and 0 < tw < bf < _LARGEST_I_SHAPE):
        raise InvalidValueError(f"{' x '.join(map(number, (d, bf, tf, tw)))} in are not the dimensions of an I shape")

    def mismatch(shape: WideFlange) -> float:
        """Under 1 where the dimensions differ by no more than the rounding of the tables."""
        return max(
            abs(shape.depth - d) / _DEPTH_ROUNDING,
            abs(shape.flange_width - bf) / _WIDTH_ROUNDING,
            abs(shape.flange_thickness - tf) / max(_THICKNESS_ROUNDING, _THICKNESS_SHARE * tf),
            abs(shape.web_thickness - tw) / max(_THICKNESS_ROUNDING, _THICKNESS_SHARE * tw),
        )

    nearest = min(wide_flanges(), key=mismatch)
    if mismatch(nearest) <= 1:
        return nearest
    web = d - 2 * tf
    inertia = (bf * d**3 - (bf - tw) * web**3) / 12
    weight = (2 * bf * tf + web * tw) * STEEL_PLF_PER_IN2
    return WideFlange(f"I{number(d)}x{number(bf)}", d, bf, tf, tw, tw / 2, weight, inertia, 2 * inertia / d)


def find_hss(text: str) -> Hss | None:
    """The rectangular tube named anywhere in the text, in inches or in millimetres."""
    for match in _TUBE.finditer(section_name(text)):
        depth, width, wall = (parse(size) for size in match.groups())
        scale = MM if wall > _THICKEST_TUBE else 1
        if 0 < 2 * wall < min(depth, width) and max(depth, width) / scale <= _LARGEST_TUBE:
            return Hss("HSS" + "X".join(match.groups()), depth / scale, width / scale, wall / scale)
    return None


@lru_cache(maxsize=4096)
def find_rolled(text: str) -> WideFlange | Hss | None:
    """The I shape, or else the tube, that is named anywhere in the text."""
    return find_wide_flange(text) or find_hss(text)
