"""The ways in which one building can be written."""

from dataclasses import dataclass
from typing import Literal

from .geometry import Frame, Point, heading

PER_INCH = {"in": 1.0, "ft": 1 / 12, "mm": 25.4, "m": 0.0254}


@dataclass(frozen=True)
class MapConversion:
    """Where the file's origin lies on the map, in metres, and the heading of its x axis in degrees from east."""

    eastings: float = 0.0
    northings: float = 0.0
    height: float = 0.0
    rotation: float = 0.0
    crs: str = "EPSG:32615"


@dataclass(frozen=True)
class Encoding:
    """Nothing here changes a member's size or how it meets another.

    The building is mirrored in x, then turned, then moved. Mirrored geometry is always mapped.
    `naming` says where a designation goes: `plain` in Name, `revit` and `tekla` as they do, `none` nowhere.
    """

    schema: Literal["IFC2X3", "IFC4", "IFC4X3"] = "IFC4"
    unit: Literal["in", "ft", "mm", "m"] = "in"
    rotation: float = 0.0  # Degrees in plan.
    offset: Point = (0.0, 0.0, 0.0)  # Metres.
    mirrored: bool = False
    geometry: Literal["extrusion", "clipped", "brep", "triangulated", "polygonal"] = "extrusion"
    mapped: bool = True
    assemblies: bool = False  # Each joist is an assembly of its angles, rods and plates.
    naming: Literal["plain", "revit", "tekla", "none"] = "plain"
    proxies: bool = False
    storeys: bool = True
    shuffled: bool = False
    crlf: bool = False
    map_conversion: MapConversion | None = None

    def __post_init__(self) -> None:
        if self.schema == "IFC2X3" and self.geometry in ("triangulated", "polygonal"):
            raise ValueError("IFC2X3 has no face sets")

    @property
    def site(self) -> Frame:
        x, y, z = (metres / PER_INCH["m"] for metres in self.offset)
        return Frame((x, y, z), heading(self.rotation))

    def world(self, point: Point) -> Point:
        """Where a point of the building lies in the file's world coordinates, in inches."""
        x, y, z = point
        return self.site.point(-x if self.mirrored else x, y, z)
