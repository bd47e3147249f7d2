"""Finding a rolled shape by its name, or by its measured dimensions."""

import re
from functools import cache, lru_cache

from ....spelling import section_name
from ....units import MM, parse
from ..steel import find_hss, find_wide_flange, measured_wide_flange
from .shapes import RolledShape, catalogue, hollow_circle, hollow_rectangle, three_plates

_SIDE_ROUNDING, _WALL_ROUNDING = 0.06, 0.004
"""Inches. A tube's side and wall may lie this far from the table's, as both names and tables are rounded."""
_CHANNEL_ROUNDING, _CHANNEL_WEB_ROUNDING = 0.07, 0.012
"""Inches. The same for a channel's depth and width, and for its web. Its flanges taper, and are not compared."""
_NAMED_WEIGHT_SLACK, _NAMED_MASS_SLACK = 0.06, 1.0
"""Plf, and kg/m. How far the weight in a channel's name may lie from the table's."""
_THICKEST_WALL, _LARGEST_DIAMETER = 1.25, 40.0
"""Inches. A greater wall in a name is in millimetres, and a greater diameter is no tube's."""
_LEAST_SIDE_IN_WALLS = 4
"""A tube that is fewer walls across has no flat side, and is a bar."""

_DECIMAL = r"\d{1,4}(?:\.\d{1,6})?"
_SIZE = rf"\d{{1,2}}[- ]\d/[1-9]|\d{{1,2}}/[1-9]\d?|{_DECIMAL}|\.\d{{1,6}}"
_BY = r'"?[ _]?[x*][ _]?'
_CHANNEL = re.compile(rf"(?<![a-z0-9])(M?C)[ _-]?({_DECIMAL}){_BY}({_DECIMAL})(?![\d.]|{_BY}\d)", re.IGNORECASE)
_ROUND = re.compile(rf"(?<![a-z0-9])(?:HSS|CHS)[ _-]?({_SIZE}){_BY}({_SIZE})(?![\d./]|-\d/|{_BY}[\d.])", re.IGNORECASE)
_PIPE = re.compile(rf'(?<![a-z0-9])Pipe[ _-]?({_SIZE})"?[ _-]?(STD|XXS|XS)(?![a-z])', re.IGNORECASE)


@cache
def _by_name() -> dict[str, RolledShape]:
    return {shape.name: shape for shape in catalogue("I")}


def _channel(text: str) -> RolledShape | None:
    for match in _CHANNEL.finditer(text):
        near = []
        for shape in catalogue("channel"):
            for name, slack in ((shape.name, _NAMED_WEIGHT_SLACK), (shape.metric_name, _NAMED_MASS_SLACK)):
                size, _, weight = name.partition("X")
                if size == match[1].upper() + match[2] and (off := abs(float(weight) - float(match[3]))) <= slack:
                    near.append((off, shape))
        if near:
            return min(near, key=lambda pair: pair[0])[1]
    return None


def _pipe(text: str) -> RolledShape | None:
    """Pipe20 is the 20 in one, though that is also the metric name of the 3/4 in one."""
    pipes = [shape for shape in catalogue("round") if shape.family == "Pipe"]
    names = [(shape.name, shape) for shape in pipes] + [(shape.metric_name, shape) for shape in pipes]
    for match in _PIPE.finditer(text):
        for name, shape in names:
            known = _PIPE.fullmatch(name)
            if known and known[2].upper() == match[2].upper() and parse(known[1]) == parse(match[1]):
                return shape
    return None


def _round(text: str) -> RolledShape | None:
    for match in _ROUND.finditer(text):
        diameter, wall = parse(match[1]), parse(match[2])
        scale = MM if wall > _THICKEST_WALL and diameter > _LARGEST_DIAMETER / 2 else 1
        if wall / scale <= _THICKEST_WALL and (shape := round_tube(diameter / scale, wall / scale, "HSS")):
            return shape
    return None


@lru_cache(maxsize=4096)
def find_shape(text: str) -> RolledShape | None:
    """The I shape, tube, channel or pipe whose US or metric name stands anywhere in the text."""
    if beam := find_wide_flange(text):
        return _by_name()[beam.name]
    if tube := find_hss(text):
        return rectangular_tube(max(tube.depth, tube.width), min(tube.depth, tube.width), tube.wall)
    text = section_name(text)
    return _channel(text) or _pipe(text) or _round(text)


def _wall_mismatch(shape: RolledShape, wall: float) -> float:
    """A solid may be drawn with the nominal wall or with the design one."""
    return min(abs(shape.nominal_wall - wall), abs(shape.web - wall) + _WALL_ROUNDING / 2)


@lru_cache(maxsize=1024)
def rectangular_tube(depth: float, width: float, wall: float) -> RolledShape | None:
    """The depth is the longer side."""
    if not 0 < _LEAST_SIDE_IN_WALLS * wall <= width:
        return None
    sized = (one for one in catalogue("tube") if max(abs(one.depth - depth), abs(one.width - width)) <= _SIDE_ROUNDING)
    listed = next((one for one in sized if _wall_mismatch(one, wall) <= _WALL_ROUNDING), None)
    return listed or hollow_rectangle(depth, width, wall)


@lru_cache(maxsize=1024)
def round_tube(diameter: float, wall: float, family: str = "Pipe") -> RolledShape | None:
    """Where a pipe and a round HSS have one size, the `family` tells which it is. Pipe is the weaker."""
    if not 0 < _LEAST_SIDE_IN_WALLS * wall <= diameter <= _LARGEST_DIAMETER:
        return None
    sized = (one for one in catalogue("round") if abs(one.depth - diameter) <= _SIDE_ROUNDING)
    listed = [one for one in sized if _wall_mismatch(one, wall) <= _WALL_ROUNDING and one.family in (family, "HSS")]
    return min(listed, key=lambda one: one.family != family, default=None) or hollow_circle(diameter, wall)


def i_shape(depth: float, width: float, flange: float, web: float) -> RolledShape:
    """The tabulated shape with these dimensions, or else three plates."""
    name = measured_wide_flange(depth, width, flange, web).name
    return _by_name().get(name) or three_plates(depth, width, flange, web)


@lru_cache(maxsize=256)
def channel(depth: float, width: float, web: float) -> RolledShape | None:
    """The tabulated channel with these dimensions, if there is one."""
    sized = (s for s in catalogue("channel") if max(abs(s.depth - depth), abs(s.width - width)) <= _CHANNEL_ROUNDING)
    return next((shape for shape in sized if abs(shape.web - web) <= _CHANNEL_WEB_ROUNDING), None)
