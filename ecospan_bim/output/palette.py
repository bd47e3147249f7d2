"""The colours of statuses and utilisation bands. They stay apart under each kind of colour blindness."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from ..results import SEVERITY

if TYPE_CHECKING:
    from ..results import Check, Status


class Swatch(NamedTuple):
    """`key` suits a CSS class, and `colour` is six hexadecimal digits. `mark` says the same without colour."""

    key: str
    label: str
    colour: str
    mark: str = ""

    @property
    def rgb(self) -> tuple[float, float, float]:
        """In sRGB, from 0 to 1."""
        red, green, blue = bytes.fromhex(self.colour)
        return red / 255, green / 255, blue / 255


NO_CHECK = Swatch("none", "No check of its own", "D5D9DE")
STATUSES: dict[Status, Swatch] = {
    "pass": Swatch("pass", "Passes", "44AA99"),
    "unchecked": Swatch("unchecked", "Unchecked", "8E4585", "?"),
    "warning": Swatch("warning", "Warning", "F2A516", "▲"),
    "fail": Swatch("fail", "Fails", "D7301F", "✕"),
}
BANDS = (
    (0.5, Swatch("low", "Passes, to 50%", "8CC8F0")),
    (0.8, Swatch("mid", "Passes, 50 to 80%", "3F8FD8")),
    (float("inf"), Swatch("high", "Passes, over 80%", "14479E")),
)
"""Each with the greatest utilisation that it holds."""
LEGEND = (NO_CHECK, STATUSES["pass"], *(band for _, band in BANDS), *list(STATUSES.values())[1:])


def by_status(status: Status | None) -> Swatch:
    return STATUSES[status] if status else NO_CHECK


def by_utilisation(status: Status | None, utilisation: float | None) -> Swatch:
    """Only a pass takes a band's colour, so a low ratio never hides a failed or missing check."""
    if status == "pass" and utilisation is not None:
        for most, band in BANDS:
            if utilisation <= most:
                return band
    return by_status(status)


def grade(checks: Iterable[Check]) -> tuple[Swatch, float | None]:
    """The swatch of some checks together, and their greatest ratio of a load effect to its limit."""
    status: Status | None = None
    utilisation = None
    for check in checks:
        finding = check.finding
        if status is None or SEVERITY[finding.status] > SEVERITY[status]:
            status = finding.status
        if check.loading and (ratio := finding.ratio) is not None and (utilisation is None or ratio > utilisation):
            utilisation = ratio
    return by_utilisation(status, utilisation), utilisation
