"""Welded wire mesh, and the load that a slab reinforced with it carries (Design Manual 3.6.2)."""

import re
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from ...errors import InvalidValueError
from ...spelling import typed, with_points
from ...units import MM
from ..case import LENGTH_SLACK
from ..tables import read_table
from .decks import SlabBuild

# W numbers (hundredths of a square inch) of the old steel wire gauges.
_GAUGES = {10: 1.4, 8: 2.1, 6: 2.9, 4: 4.0}
_BY = r" ?[x×*/] ?"
_SPACING = r'(\d{1,3}(?:\.\d)?)(?: ?(?:"|in|mm))?'
_SIZE = r"(\d{1,3}(?:\.\d+)?)"
_GRID = rf"(?<![\d.]){_SPACING}{_BY}{_SPACING}"
_BETWEEN = r"[ ,:_–—-]*(?:(?:WW[FRM]|x)[ ,:_–—-]*)?"
_BY_AREA = re.compile(rf"{_GRID}{_BETWEEN}(M?)([WD]) ?{_SIZE}(?:(?:{_BY}|-(?=M?[WD]))M?([WD])? ?{_SIZE})?", re.I)
_BY_GAUGE = re.compile(rf"{_GRID}[ ,–—-]+(10|[468]){_BY}(10|[468])(?![\d.])", re.I)
_DRAPED = re.compile(r"(?<![a-z])(un|non?[ -]?|not (?:be |to be )?)?draped", re.I)
_AREA_SLACK = 0.98
"""Mesh with this share of a tabulated area counts as that mesh, since metric names round: MW13.3 is W2.1."""
_CLOSEST_WIRES, _FARTHEST_WIRES = 1.9, 18.1
"""Inches. A name with a spacing outside these, which are 2 and 18 in with room for rounding, is not a mesh."""
_LARGEST_WIRE = 0.45
"""Square inches. A name with a larger wire is not a mesh."""


@dataclass(frozen=True, slots=True)
class Mesh:
    """`area` is in square inches per foot, in the weaker direction, since a model does not say how the sheets lie.

    Draped mesh rises over the supports and sags between them.
    """

    name: str
    area: float
    draped: bool = False

    def __post_init__(self) -> None:
        if not 0 < self.area < 100:
            raise InvalidValueError(f"the steel area of mesh must be over 0 and under 100 in2/ft, not {self.area}")


def _units(letters: list[str]) -> tuple[float, float]:
    """An inch and a square inch, in the units of a name: millimetres for MW or MD wire, and else W numbers."""
    return (MM, MM**2) if letters[0].startswith("M") else (1, 100)


def _plausible(spacings: list[float], wires: list[float], letters: list[str]) -> bool:
    inch, square = _units(letters)
    spaced = all(_CLOSEST_WIRES <= spacing / inch <= _FARTHEST_WIRES for spacing in spacings)
    return spaced and all(0 < wire / square <= _LARGEST_WIRE for wire in wires)


def _mesh(spacings: list[float], wires: list[float], letters: list[str], draped: bool = False) -> Mesh:
    sizes = "x".join(f"{letter}{wire:.1f}" for letter, wire in zip(letters, wires, strict=True))
    inch, square = _units(letters)
    area = min(wire / square * 12 * inch / spacing for wire, spacing in zip(wires, spacings, strict=True))
    return Mesh(f"{spacings[0]:g}x{spacings[1]:g}-{sizes}", round(area, 6), draped)


def find_mesh(text: str) -> Mesh | None:
    """The mesh named anywhere in the text: `6x6-W2.9xW2.9`, `6x6 W2.9/W2.9 draped`, `6x6-6/6`, `152x152 MW19/MW19`."""
    text = typed(text)
    if match := _BY_AREA.search(with_points(text)):
        letters = [(match[3] + letter).upper() for letter in (match[4], match[6] or match[4])]
        wires = [float(match[5]), float(match[7] or match[5])]
    elif match := _BY_GAUGE.search(text):
        letters, wires = ["W", "W"], [_GAUGES[int(match[3])], _GAUGES[int(match[4])]]
    else:
        return None
    spacings = [float(match[1]), float(match[2])]
    if not _plausible(spacings, wires, letters):
        return None
    drape = _DRAPED.search(text)
    return _mesh(spacings, wires, letters, drape is not None and not drape[1])


@cache
def meshes() -> tuple[Mesh, ...]:
    """The stock square meshes, lightest first."""
    stock = (_mesh([spacing] * 2, [wire] * 2, ["W", "W"]) for spacing in (6, 4) for wire in _GAUGES.values())
    return tuple(sorted(stock, key=lambda mesh: mesh.area))


class MeshRow(NamedTuple):
    """A row of Table 3-4 or 3-5. Its cells are (clear span, superimposed psf), shortest first."""

    depth: float
    mesh: Mesh
    flat: list[tuple[float, float]]
    draped: list[tuple[float, float]]

    @property
    def longest(self) -> float:
        return (self.draped or self.flat)[-1][0]


@cache
def _table() -> dict[str, dict[float, MeshRow]]:
    found: dict[str, dict[float, MeshRow]] = {}
    for cell in read_table("slab_mesh_load.csv"):
        depth, mesh = float(cell["total_depth_in"]), find_mesh(cell["mesh"])
        assert mesh is not None
        row = found.setdefault(cell["deck"], {}).setdefault(depth, MeshRow(depth, mesh, [], []))
        cells = row.draped if cell["draped"] == "yes" else row.flat
        cells.append((float(cell["clear_span_in"]), float(cell["superimposed_psf"])))
    return found


def mesh_row(slab: SlabBuild, mesh: Mesh) -> MeshRow | None:
    """The strongest row that asks for no more concrete and no more steel than the slab has."""
    rows = _table().get(slab.deck.profile, {}).values()
    met = [row for row in rows if row.depth <= slab.depth + LENGTH_SLACK and mesh.area >= _AREA_SLACK * row.mesh.area]
    return met[-1] if met else None


def _load_at(cells: list[tuple[float, float]], span: float) -> float:
    """The tabulated loads fall with the square of the span, so that is how they are read between columns."""
    at, load = next((cell for cell in cells if cell[0] >= span), cells[-1])
    ceiling = next((cell for cell in reversed(cells) if cell[0] <= span), cells[0])[1]
    return min(load * (at / span) ** 2, ceiling)


def mesh_load(row: MeshRow, span: float, draped: bool) -> float | None:
    """The superimposed load on three spans in psf, or None beyond the row's last column.

    Where the table lists draped mesh only, flat mesh keeps the bending strength of its own last column.
    """
    if span > row.longest + LENGTH_SLACK:
        return None
    flat = _load_at(row.flat, span)
    return max(flat, _load_at(row.draped, span)) if draped and row.draped else flat
