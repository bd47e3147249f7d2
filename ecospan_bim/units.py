"""Reading and writing quantities. The base units are inches, kips, seconds and radians."""

import math
import re
import unicodedata
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple

from .errors import InvalidValueError

System = Literal["US", "SI"]

MM = 25.4
KN = 4.4482216152605
MPA = KN * 1000 / MM**2


class Unit(NamedTuple):
    """`base` is the unit's size in base units; one of it is `si` of the unit `si_name`."""

    base: float
    si_name: str
    si: float


UNITS: dict[str, Unit] = {
    "": Unit(1, "", 1),
    "%": Unit(0.01, "%", 1),
    "deg": Unit(math.pi / 180, "deg", 1),
    "Hz": Unit(1, "Hz", 1),
    "h": Unit(3600, "h", 1),
    "in": Unit(1, "mm", MM),
    "ft": Unit(12, "m", 0.3048),
    "in2": Unit(1, "mm2", MM**2),
    "in3": Unit(1, "mm3", MM**3),
    "in4": Unit(1, "mm4", MM**4),
    "ft2": Unit(144, "m2", 0.3048**2),
    "yd3": Unit(36**3, "m3", 0.9144**3),
    "in3/ft": Unit(1 / 12, "mm3/m", MM**3 / 0.3048),
    "in4/ft": Unit(1 / 12, "mm4/m", MM**4 / 0.3048),
    "in/s2": Unit(1, "m/s2", 0.0254),
    "kip": Unit(1, "kN", KN),
    "lb": Unit(0.001, "N", KN),
    "kip-in": Unit(1, "kN-m", KN * 0.0254),
    "kip-ft": Unit(12, "kN-m", KN * 0.3048),
    "kip-in/in": Unit(1, "kN-m/m", KN),
    "kip/in": Unit(1, "kN/mm", KN / MM),
    "plf": Unit(1 / 12_000, "kN/m", KN / 304.8),
    "psf": Unit(1 / 144_000, "kPa", MPA / 144),
    "pcf": Unit(1 / 1_728_000, "kg/m3", 0.45359237 / 0.3048**3),
    "ksi": Unit(1, "MPa", MPA),
    "psi": Unit(0.001, "MPa", MPA / 1000),
}

_LENGTHS = {"in": 1, "inch": 1, "inches": 1, '"': 1, "ft": 12, "foot": 12, "feet": 12, "'": 12}
_STRESSES = {"ksi": 1, "psi": 1e-3, "psf": 1 / 144e3, "mpa": 1 / MPA, "kpa": 1e-3 / MPA, "kn/m2": 1e-3 / MPA}
# Each group holds the spellings of one dimension, with their sizes in base units.
_SPELLINGS: tuple[dict[str, float], ...] = (
    {**_LENGTHS, "mm": 1 / MM, "cm": 10 / MM, "m": 1000 / MM},
    {"kip": 1, "kips": 1, "k": 1, "lb": 1e-3, "lbs": 1e-3, "kn": 1 / KN, "n": 1e-3 / KN},
    _STRESSES,
    {"plf": 1 / 12e3, "klf": 1 / 12, "kip/in": 1, "kn/m": 0.0254 / KN},
    {"pcf": UNITS["pcf"].base, "kg/m3": UNITS["pcf"].base / UNITS["pcf"].si},
    {"in2": 1, "mm2": MM**-2},
    {"in4": 1, "mm4": MM**-4},
    {"h": 3600, "hr": 3600, "hour": 3600, "hours": 3600, "min": 60},
    {"": 1, "%": 0.01},
)
_NUMBER = r"(?:\d+[ -]+\d+/\d+|\d+/\d+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)"
_QUANTITY = re.compile(rf"([+-]?)({_NUMBER}) ?([a-z%\"'][a-z0-9/]*)?")
_FEET_INCHES = re.compile(rf"([+-]?)(\d+) ?(?:'|ft\.?|feet|foot) ?-? ?({_NUMBER}) ?(?:\"|in|inch|inches)?")
_TYPOGRAPHY = str.maketrans(
    {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8", "⁄": "/", "×": "x"}
    | dict.fromkeys("‘’′´", "'")
    | dict.fromkeys("“”″", '"')
    | dict.fromkeys("‐‑‒–—−", "-")
    | dict.fromkeys("\u00ad\u200b\u200e\u200f\ufeff", "")
)


def typed(text: str) -> str:
    """As a plain keyboard gives it, with single spaces. Word processors and PDFs bring other dashes and spaces."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.translate(_TYPOGRAPHY))
    return " ".join(text.split())


def _number(text: str) -> float:
    if "/" not in text:
        return float(text)
    *whole, top, bottom = map(float, re.split(r"[ /-]+", text))
    return sum(whole) + top / bottom if bottom else math.nan


def parse(value: str | float, unit: str = "in") -> float:
    """Reads `30ft`, `30'-6"`, `5/8`, `9144mm` or `20 MPa` as a number of `unit`, which a bare number is in."""
    result = math.nan
    if isinstance(value, str):
        text = re.sub(r"(?<=[a-z])\.$", "", typed(value).lower().replace("''", '"')) if len(value) <= 200 else ""
        spellings = next((group for group in _SPELLINGS if unit in group), {unit.lower(): UNITS[unit].base})
        if "'" in spellings and (match := _FEET_INCHES.fullmatch(text)):
            result = float(match[1] + "1") * (float(match[2]) * 12 + _number(match[3])) / UNITS[unit].base
        elif (match := _QUANTITY.fullmatch(text)) and (not match[3] or match[3] in spellings):
            scale = spellings[match[3]] / UNITS[unit].base if match[3] else 1
            result = float(match[1] + "1") * _number(match[2]) * scale
    elif isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300:
        result = float(value)
    if not math.isfinite(result):
        hint = " (write decimals with a point, and no thousands separator)" if "," in str(value) else ""
        raise InvalidValueError(f"cannot read {value!r:.80} as a number{f' of {unit}' if unit else ''}{hint}")
    return result


def number(value: float, digits: int = 3) -> str:
    """At least `digits` significant digits, without trailing zeros."""
    if not math.isfinite(value):
        return str(value)
    if abs(value) < 1e-9:
        return "0"
    places = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    return f"{value:.{places}f}".rstrip("0").rstrip(".") if places else f"{value:.0f}"


def convert(value: float, unit: str, system: System) -> tuple[float, str]:
    """The value and the name of its unit in the given system."""
    return (value * UNITS[unit].si, UNITS[unit].si_name) if system == "SI" else (value, unit)


def show(value: float, unit: str, system: System = "US", digits: int = 3) -> str:
    """`6.72 kip` or `29.9 kN`."""
    value, unit = convert(value, unit, system)
    return f"{number(value, digits)}{'' if unit in ('', '%') else ' '}{unit}"


def show_length(inches: float, system: System = "US") -> str:
    """A dimension as a drawing gives it: `1 3/4 in`, `30 ft 6 in` or `44 mm`."""
    if system == "SI":
        return f"{number(inches * MM, 2)} mm"
    parts = 32 if abs(inches) < 3 else 16 if abs(inches) < 96 else 8
    whole, part = divmod(Fraction(round(abs(inches) * parts), parts), 1)
    feet, whole = divmod(whole, 12) if whole >= 96 else (0, whole)
    rest = " ".join(str(piece) for piece in (whole, part) if piece)
    text = " ".join(piece for piece in (feet and f"{feet} ft", rest and f"{rest} in") if piece) or "0 in"
    return f"-{text}" if inches < 0 and text != "0 in" else text


# Messages are written once and shown in either system: `amount` and `length` put a marker in
# the text, and `render` spells the markers out.
_MARKER = re.compile("\x02([^|\x03]*)\\|([^\x03]*)\x03")


def amount(value: float, unit: str) -> str:
    """Marks a quantity in a message."""
    return f"\x02{value:.6g}|{unit}\x03"


def length(inches: float) -> str:
    """Marks a dimension in a message."""
    return amount(inches, "dimension")


@lru_cache(maxsize=1 << 16)
def render(text: str, system: System = "US") -> str:
    """Spells out the marked quantities of a message."""

    def spell(match: re.Match[str]) -> str:
        value, unit = float(match[1]), match[2]
        return show_length(value, system) if unit == "dimension" else show(value, unit, system)

    return _MARKER.sub(spell, text)


def wording(text: str) -> str:
    """A message without its marked quantities."""
    return _MARKER.sub("", text)
