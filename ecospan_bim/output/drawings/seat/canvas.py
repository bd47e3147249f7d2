"""Sets a seat's outlines and dimensions on the page. `x` and `y` are in pixels, and `u` and `z` in inches."""

from collections.abc import Iterable

import shapely

from .. import svg
from .cut import Window
from .dimensions import SeatDimension

WIDTH = 600
"""Pixels, of the whole drawing."""
LEFT_MARGIN, _TOP_MARGIN = 140, 54
"""Pixels, for the dimension of the seat's height and for the title."""
_STEEL_WIDTH, _STEEL_HEIGHT = 350, 270
"""The most pixels that the members take."""
_OUTLINE_TOLERANCE = 0.01
"""Inches. Finer detail is less than a pixel."""


def _label(x: float, y: float, words: str, style: str) -> str:
    """Bold where it is marked as a failure or a warning."""
    return svg.text(x, y, words, f"{style} ed-bold" if words[:1] in "✕▲" else style)


class SeatCanvas:
    def __init__(self, window: Window) -> None:
        self.window = left, bottom, right, top = window
        self._scale = min(_STEEL_WIDTH / (right - left), _STEEL_HEIGHT / (top - bottom))
        self.right, self.foot = self.x(right), self.y(bottom)

    def x(self, u: float) -> float:
        return round(LEFT_MARGIN + (u - self.window[0]) * self._scale, 1)

    def y(self, z: float) -> float:
        return round(_TOP_MARGIN + (self.window[3] - z) * self._scale, 1)

    def shape(self, geometry: shapely.Geometry, style: str) -> str:
        outline = ""
        for ring in shapely.get_rings(shapely.get_parts(geometry.simplify(_OUTLINE_TOLERANCE))):
            corners = shapely.get_coordinates(ring)[:-1].tolist()
            outline += "M" + "L".join(f"{self.x(u)} {self.y(z)}" for u, z in corners) + "z"
        return svg.path(outline, style) if outline else ""

    def level_dimension(self, dimension: SeatDimension, y: float, text_x: float) -> tuple[str, str]:
        """A dimension in its lane under the steel, and the outline of its extension lines."""
        left, right = sorted((self.x(dimension.start), self.x(dimension.stop)))
        line_style, text_style = ("ed-wanted", "ed-start ed-soft") if dimension.wanted else ("ed-line", "ed-start")
        ticks = svg.path(f"M{left - 3:.1f} {y + 3}l6-6M{right - 3:.1f} {y + 3}l6-6", "ed-line")
        line = svg.path(f"M{left} {y}H{right}", line_style)
        words = _label(text_x, y + 4, svg.fit(dimension.words, (WIDTH - text_x) / 1.05), text_style)
        level = self.y(dimension.z)
        return ticks + line + words, f"M{left} {level}V{y + 4}M{right} {level}V{y + 4}"

    def upright_dimension(
        self, x: float, ends: Iterable[tuple[float, float]], lines: tuple[str, ...], style: str
    ) -> str:
        """A dimension in a margin, between the levels of two points. Lines of text after the first are grey."""
        (x1, y1), (x2, y2) = ((self.x(u), self.y(z)) for u, z in ends)
        drawn = svg.path(f"M{x1} {y1}H{x}M{x2} {y2}H{x}", "ed-guide")
        drawn += svg.path(f"M{x - 3:.1f} {y1 + 3:.1f}l6-6m-3 3V{y2}m-3 3l6-6", "ed-line")
        text_x = x + 8 if x > LEFT_MARGIN else x - 8
        first_y = (y1 + y2) / 2 + 4 - svg.LINE / 2 * (len(lines) - 1)
        for index, line in enumerate(lines):
            drawn += _label(text_x, first_y + svg.LINE * index, line, f"{style} ed-soft" if index else style)
        return drawn
