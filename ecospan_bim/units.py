"""Reading and writing quantities. The base units are inches, kips, seconds and radians."""

import math
import re
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple

from .errors import InvalidValueError
from .spelling import typed, with_lost_spaces

System = Literal["US", "SI"]

MM = 25.4
"""Millimetres in an inch."""
KN = 4.4482216152605
"""Kilonewtons in a kip."""
MPA = KN * 1000 / MM**2
"""Megapascals in a ksi."""

_MAX_QUANTITY_LENGTH = 200
"""Characters. Longer text is no quantity, and is refused before the patterns spend time on it."""
_MAX_NUMBER = 1e300
"""A greater number is refused, since an integer much beyond it overflows a float."""
_ROUNDING_NOISE = 1e-9
"""A smaller number, in any unit, is shown as 0."""
_THIRTY_SECONDS_BELOW = 3
"""Inches. A shorter dimension, such as a gap or a bearing, is shown to 1/32 in, and a longer one to 1/16 in."""
_FEET_FROM = 96
"""Inches. From this length on, a dimension is shown in feet and inches, to 1/8 in."""


class Unit(NamedTuple):
    """A US unit. `base` is its size in base units, and `si` its size in the SI unit called `si_name`."""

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
    "in6": Unit(1, "mm6", MM**6),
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
_POUNDS_PER_KG = 1 / 0.45359237
_FORCES = {
    **dict.fromkeys(("kip", "kips", "k"), 1.0),
    **dict.fromkeys(("lb", "lbs", "lbf", "pounds", "#"), 1e-3),
    **{"kn": 1 / KN, "n": 1e-3 / KN, "kg": _POUNDS_PER_KG / 1000},
}
_METRIC_LENGTHS = {"mm": 1 / MM, "cm": 10 / MM, "m": 1000 / MM}


def _force_per(power: int) -> dict[str, float]:
    """Every force over a length, an area or a volume, such as `lb/ft`, `n/mm2` and `kn/m3`."""
    lengths, exponent = {"in": 1, "ft": 12, **_METRIC_LENGTHS}, power if power > 1 else ""
    return {
        f"{f}/{name}{exponent}": kips / size**power for f, kips in _FORCES.items() for name, size in lengths.items()
    }


_STRESSES = {
    "ksi": 1,
    "psi": 1e-3,
    "ksf": 1 / 144,
    "psf": 1 / 144e3,
    "mpa": 1 / MPA,
    "kpa": 1e-3 / MPA,
    "pa": 1e-6 / MPA,
}
# Each group holds the spellings of one dimension, with their sizes in base units.
_SPELLINGS: tuple[dict[str, float], ...] = (
    _LENGTHS | _METRIC_LENGTHS,
    _FORCES,
    _STRESSES | _force_per(2),
    {"plf": 1 / 12e3, "klf": 1 / 12} | _force_per(1),
    {"pcf": UNITS["pcf"].base} | _force_per(3),
    {"in2": 1, "mm2": MM**-2, "cm2": 100 * MM**-2},
    {"in4": 1, "mm4": MM**-4},
    {"h": 3600, "hr": 3600, "hrs": 3600, "hour": 3600, "hours": 3600, "min": 60, "minutes": 60},
    {"": 1, "%": 0.01},
)
_NUMBER = r"(?:\d+[ -]+\d+/\d+|\d+/\d+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)"
_QUANTITY = re.compile(rf"([+-]?)({_NUMBER}) ?(?:-(?=[a-z]))?([a-z%#\"'][a-z0-9/]*)?")
_FEET_INCHES = re.compile(rf"([+-]?)(\d+) ?(?:'|ft\.?|feet|foot) ?-? ?({_NUMBER}) ?(?:\"|in|inch|inches)?")
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}(?:[, ]\d{3})+(?:\.\d+)?(?![\d,/]) ?(.*)")
_NEVER_IN_THOUSANDS = (
    "m",
    "cm",
    "ft",
    "feet",
    "'",
    "ksi",
    "ksf",
    "klf",
    "mpa",
    "kpa",
    "n/mm2",
    "kn/m",
    "kn/m2",
    "kn/m3",
)
"""With these units, the comma in `9,144 m` is more likely a decimal one."""
_UNIT_WORDS = tuple(
    (re.compile(pattern), plain)
    for pattern, plain in (
        (r"^@ ?| ?(?:o\.? ?c\.?|c/c|on cent(?:er|re)s?)$", ""),
        (r"(?<=[a-z])\.$|(?<=[a-z])\^(?=\d)", ""),
        (r"(?<=[a-z#]) ?/ ?", "/"),
        (r"sq\.? ?(in|ft|mm|m)$", r"\g<1>2"),
        (r"/sf$", "/ft2"),
        (r"cu\.? ?(ft|m)$", r"\g<1>3"),
        (r"(?:(m)illi|(c)enti)?met(?:er|re)s?$", r"\1\2m"),
    )
)
"""Ways to write a unit, each with its plain spelling: `24 in o.c.`, `4 in.`, `N / mm^2`, `lb/sq ft`, `9 metres`."""


def _plain(text: str) -> str:
    """A quantity in the one spelling that the patterns read."""
    text = typed(text).lower().replace("''", '"')
    for pattern, plain in _UNIT_WORDS:
        text = pattern.sub(plain, text)
    if (match := _THOUSANDS.fullmatch(text)) and match[1] not in _NEVER_IN_THOUSANDS:
        text = re.sub("[, ]", "", text[: match.start(1)]) + match[1]
    return with_lost_spaces(text)


def is_bare(value: str | float) -> bool:
    """Whether a quantity was written with no unit."""
    return not isinstance(value, str) or re.fullmatch(rf"[+-]?{_NUMBER}", _plain(value)) is not None


def _number(text: str) -> float:
    """Reads `1.5`, `5/8` or `1 3/4`. A fraction over zero gives NaN."""
    if "/" not in text:
        return float(text)
    *whole, top, bottom = map(float, re.split(r"[ /-]+", text))
    return sum(whole) + top / bottom if bottom else math.nan


def _read_quantity(text: str, unit: str) -> float:
    """The text as a number of `unit`, or NaN if it is no quantity of that dimension."""
    text = _plain(text)
    base = UNITS[unit].base
    spellings = next((group for group in _SPELLINGS if unit in group), {unit.lower(): base})
    is_length = "ft" in spellings
    if is_length and (match := _FEET_INCHES.fullmatch(text)):
        sign, feet, inches = match.groups()
        size = (float(feet) * 12 + _number(inches)) / base
    elif match := _QUANTITY.fullmatch(text):
        sign, digits, spelling = match.groups()
        scale = spellings.get(spelling, math.nan) / base if spelling else 1
        size = _number(digits) * scale
    else:
        return math.nan
    return -size if sign == "-" else size


def parse(value: str | float, unit: str = "in") -> float:
    """Reads `30ft`, `30'-6"`, `5/8`, `9144mm` or `20 MPa` as a number of `unit`. A bare number is in that unit."""
    result = math.nan
    if isinstance(value, str) and len(value) <= _MAX_QUANTITY_LENGTH:
        result = _read_quantity(value, unit)
    elif isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < _MAX_NUMBER:
        result = float(value)
    if not math.isfinite(result):
        wanted = f"a number of {unit}" if unit else "a number"
        hint = " (write decimals with a point)" if "," in str(value) else ""
        if isinstance(value, str) and "?/" in _plain(value[:_MAX_QUANTITY_LENGTH]):
            hint = " (put a space between the whole number and its fraction)"
        raise InvalidValueError(f"cannot read {value!r:.80} as {wanted}{hint}")
    return result


def number(value: float, digits: int = 3) -> str:
    """At least `digits` significant digits, without trailing zeros."""
    if not math.isfinite(value):
        return str(value)
    if abs(value) < _ROUNDING_NOISE:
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


def _round_to_fraction(inches: float) -> Fraction:
    if inches < _THIRTY_SECONDS_BELOW:
        parts = 32
    elif inches < _FEET_FROM:
        parts = 16
    else:
        parts = 8
    return Fraction(round(inches * parts), parts)


def show_length(inches: float, system: System = "US") -> str:
    """A dimension as a drawing gives it: `1 3/4 in`, `30 ft 6 in` or `44 mm`."""
    if system == "SI":
        return f"{number(inches * MM, 2)} mm"
    whole, fraction = divmod(_round_to_fraction(abs(inches)), 1)
    feet, whole = divmod(whole, 12) if whole >= _FEET_FROM else (0, whole)
    words = [f"{feet} ft"] if feet else []
    if whole or fraction:
        words += [str(part) for part in (whole, fraction) if part] + ["in"]
    if not words:
        return "0 in"
    sign = "-" if inches < 0 else ""
    return sign + " ".join(words)


# Messages are written once and shown in either system: `amount` and `length` put a marker in
# the text, and `render` spells the markers out.
_MARKER = re.compile("\x02([^|\x02\x03]*)\\|([^\x02\x03]*)\x03")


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
        try:
            value, unit = float(match[1]), match[2]
            return show_length(value, system) if unit == "dimension" else show(value, unit, system)
        except (ValueError, KeyError, OverflowError):  # A name from a model holds the marks, and is no quantity.
            return f" {match[1]}|{match[2]} "

    return _MARKER.sub(spell, text)


def wording(text: str) -> str:
    """A message without its marked quantities."""
    return _MARKER.sub("", text)
