"""The plausible range of every numeric input. A value outside it is used as given, and questioned.

Each range holds what buildings with such floors have, with room to spare, yet leaves out the same quantity typed in
another unit wherever the two can be told apart. It is no design limit: the rules hold those.
"""

from typing import Any, NamedTuple

from ..units import UNITS, System, is_bare, number, parse, show


class Question(NamedTuple):
    """A warning about something that the user typed. `subject` names it, and `text` is the whole message."""

    subject: str
    text: str


class Plausible(NamedTuple):
    """In the input's own unit. With `zero`, 0 is plausible too: it means that there is none."""

    least: float
    most: float
    zero: bool = False

    def holds(self, value: float) -> bool:
        return self.least <= round(value, 6) <= self.most or (self.zero and value == 0)

    def words(self, unit: str) -> str:
        return f"{'0, or ' if self.zero else ''}{number(self.least)} to {show(self.most, unit)}"


_YIELD = Plausible(30, 70)
_DEFLECTION_LIMIT = Plausible(180, 1200)
_GAUGE = Plausible(10, 26)
_STOREY_HEIGHT = Plausible(36, 720)
_STUD_SPACING = Plausible(8, 48)
_STUD_FLANGE = Plausible(1.25, 4)
_OFFSET = Plausible(0.1, 48, zero=True)
_REACTION = Plausible(0.1, 30)
_LINE_LOAD = Plausible(20, 20_000, zero=True)
_ECCENTRICITY = Plausible(-24, 24)
_DUCT = Plausible(1, 60)

RANGES: dict[str, Plausible] = {
    # Settings. A property or a calculator's flag that stands for one has its range.
    "tolerance": Plausible(0, 1),
    "loads.noncomposite_dead": Plausible(20, 150),
    "loads.construction_live": Plausible(10, 100),
    "loads.composite_dead": Plausible(3, 150),
    "loads.live": Plausible(20, 300),
    "loads.live_factor": Plausible(0.4, 1),
    "loads.roof_dead": Plausible(5, 150),
    "loads.roof_live": Plausible(10, 300),
    "loads.wall": Plausible(3, 100),
    "loads.ldm": Plausible(10, 300, zero=True),
    "loads.weight": Plausible(0.01, 100, zero=True),
    "loads.masonry": Plausible(30, 160),
    "slab.depth": Plausible(2.5, 12),
    "slab.fc": Plausible(2, 10),
    "slab.unit_weight": Plausible(85, 160),
    "slab.deck_spans": Plausible(1, 12),
    "slab.screw_height": Plausible(1.5, 6),
    "slab.pour_stop_gauge": _GAUGE,
    "slab.closure_gauge": _GAUGE,
    "slab.fire_rating": Plausible(0.5, 4, zero=True),
    "slab.stc": Plausible(25, 80, zero=True),
    "slab.iic": Plausible(20, 80, zero=True),
    "joists.deflection_limit": _DEFLECTION_LIMIT,
    "joists.damping": Plausible(0.01, 0.12),
    "joists.floor_width": Plausible(96, 9600),
    "flush.plate_width": Plausible(2, 12),
    "flush.fy": _YIELD,
    "girders.fy": _YIELD,
    "girders.unbraced_length": Plausible(16, 960, zero=True),
    "girders.bottom_unbraced_length": Plausible(16, 960, zero=True),
    "girders.deflection_limit": _DEFLECTION_LIMIT,
    "columns.fy": _YIELD,
    "columns.unbraced_length": _STOREY_HEIGHT,
    "columns.weak_unbraced_length": Plausible(24, 720),
    "walls.stud_spacing": _STUD_SPACING,
    "walls.stud_fy": _YIELD,
    "walls.bracing": Plausible(12, 360),
    "walls.lateral_load": Plausible(3, 100, zero=True),
    "walls.header_fy": _YIELD,
    "ldm.distribution_factor": Plausible(0.5, 1),
    "ldm.height": Plausible(4, 30),
    "ldm.bar_area": Plausible(0.1, 0.8),
    "ldm.beta1": Plausible(0.65, 0.85),
    "mep.insulation": Plausible(0.25, 6, zero=True),
    # The calculators' other flags.
    "joist --depth": Plausible(8, 48),
    "joist --span": Plausible(72, 960),
    "joist --spacing": Plausible(12, 144),
    "joist --bridging-rows": Plausible(0, 10),
    "joist --duct-width": _DUCT,
    "joist --duct-height": _DUCT,
    "flush-seat --dead": _REACTION,
    "flush-seat --live": _REACTION,
    "flush-seat --gap": Plausible(0, 4),
    "flush-seat --composite-dead": Plausible(0, 30),
    "flush-seat --opposite-dead": Plausible(0, 30),
    "flush-seat --opposite-live": Plausible(0, 30),
    "flush-seat --girder-stress": Plausible(0, 70),
    "track --stud-spacing": _STUD_SPACING,
    "track --offset": _OFFSET,
    "track --reaction": _REACTION,
    "track --seat-width": Plausible(2, 12),
    "track --flange": _STUD_FLANGE,
    "track --fy": _YIELD,
    "ldm --stud-spacing": _STUD_SPACING,
    "ldm --offset": _OFFSET,
    "ldm --load": Plausible(0.1, 80),
    "ldm --flange": _STUD_FLANGE,
    "ldm --width": Plausible(3.5, 14),
    "ldm --cover": Plausible(0.5, 4),
    "ldm --screw-height": Plausible(1, 6),
    "ldm --joist-offset": _OFFSET,
    "ldm --joist-dead": Plausible(0.02, 30),
    "ldm --joist-live": _REACTION,
    "deck --span": Plausible(18, 240),
    "deck --clear-span": Plausible(16, 240),
    "deck --bearing": Plausible(0.25, 12, zero=True),
    "deck --pour-depth": Plausible(2, 24),
    "deck --overhang": Plausible(0, 48),
    "deck --closure-depth": Plausible(1, 18),
    "girder --span": Plausible(48, 1200),
    "girder --dead": _LINE_LOAD,
    "girder --live": _LINE_LOAD,
    "girder --cb": Plausible(1, 3),
    "column --height": _STOREY_HEIGHT,
    "column --load": Plausible(1, 3000),
    "column --weak-height": Plausible(24, 720),
    "column --eccentricity": _ECCENTRICITY,
    "column --weak-eccentricity": _ECCENTRICITY,
    "stud --height": Plausible(24, 360),
    "stud --load": Plausible(0.1, 80, zero=True),
    "header --span": Plausible(18, 288),
    "header --dead": _LINE_LOAD,
    "header --live": _LINE_LOAD,
    "header --bearing": Plausible(1, 12),
}

_MISTAKEN_FOR = {
    "in": (("ft",), ("mm", "m", "cm")),
    "in2": ((), ("mm2",)),
    "psf": (("ksf",), ("kPa",)),
    "plf": (("klf",), ("kN/m",)),
    "pcf": ((), ("kN/m3", "kg/m3")),
    "ksi": (("psi",), ("MPa",)),
    "kip": (("lb",), ("kN", "N")),
    "h": (("min",), ()),
}
"""The US and the SI units in which a bare number may have been meant, the likelier first."""


def _likely_meanings(value: float, unit: str, usual: Plausible, system: System) -> list[str]:
    """The likeliest reading that is plausible in each system of units, the user's own first."""
    us, si = _MISTAKEN_FOR.get(unit, ((), ()))
    meanings = []
    for units in (si, us) if system == "SI" else (us, si):
        readings = (f"{value:g}{other}" for other in units)
        meanings += [text for text in readings if usual.holds(parse(text, unit))][:1]
    return meanings


def question(name: str, label: str, value: Any, unit: str, system: System = "US", written: Any = None) -> str:
    """What to ask about the input `name`, which the user knows as `label`. Empty if its value is plausible.

    No other unit is suggested if the value was `written` with one.
    """
    usual = RANGES.get(name)
    if usual is None or usual.holds(value):
        return ""
    in_si = f" ({show(value, unit, 'SI')})" if system == "SI" and value and UNITS[unit].si != 1 else ""
    text = f"{label} is {show(value, unit)}{in_si}, but {usual.words(unit)} is usual. It was used as given."
    if (written is None or is_bare(written)) and (meanings := _likely_meanings(value, unit, usual, system)):
        text += f" A bare number is in {'inches' if unit == 'in' else unit}: did you mean {' or '.join(meanings)}?"
    return text
