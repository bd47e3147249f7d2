"""How a drawing writes some numbers: `L/480`, `20 ga`, `STC 50` and `#4`."""

import re
from typing import Any

from ..spelling import typed

_BAR_AREAS = {"3": 0.11, "4": 0.2, "5": 0.31, "6": 0.44, "7": 0.6, "8": 0.79, "9": 1.0}
"""Square inches, by the number of a US bar."""
_METRIC_BAR_AREAS = {"10": 100, "15": 200, "20": 300, "25": 500}
"""Square millimetres, by the number of a Canadian bar."""
_OVER_SPAN = r"(?:l|span|1) ?[/:] ?(.+)"
_GAUGE = r"(?:ga(?:u?ge)?\.? ?|#)?(\d+)(?:[ -]?ga?(?:u?ge)?\.?)?"
_AROUND_NUMBER = {
    "joists.deflection_limit": _OVER_SPAN,
    "girders.deflection_limit": _OVER_SPAN,
    "slab.pour_stop_gauge": _GAUGE,
    "slab.closure_gauge": _GAUGE,
    "slab.stc": r"stc[ -]?(\d+)",
    "slab.iic": r"iic[ -]?(\d+)",
    "slab.deck_spans": r"(\d+)[ -]?spans?",
}


def as_quantity(name: str, value: Any) -> Any:
    """The value of the setting `name` without its notation. Any other value is returned as it is."""
    if not isinstance(value, str):
        return value
    text = typed(value).lower()
    if name == "ldm.bar_area":
        return _bar_area(text) or value
    match = re.fullmatch(_AROUND_NUMBER[name], text) if name in _AROUND_NUMBER else None
    return match[1] if match else value


def _bar_area(text: str) -> float | str | None:
    if match := re.fullmatch(r"(?:#|no\.?) ?(\d)(?: (?:re)?bars?)?", text):
        return _BAR_AREAS.get(match[1])
    match = re.fullmatch(r"(\d\d) ?m", text)
    return f"{_METRIC_BAR_AREAS[match[1]]}mm2" if match and match[1] in _METRIC_BAR_AREAS else None
