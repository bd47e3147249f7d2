"""Builds IFC models of joist floors, for samples and tests. It shares no code with the checker.

Describe a `Building` in inches, z up, then write it in any `Encoding`:

    building = Building()
    building.beam("A", "W18X35", (0, 0, 120), (0, 192, 120))
    building.beam("B", "W18X35", (300, 0, 120), (300, 192, 120))
    building.joist("J1", (0, 48, 120), (300, 48, 120), Flush(face=3))
    write(building, "bay.ifc", Encoding(schema="IFC2X3", unit="mm", geometry="brep"))
"""

from . import sections
from .building import Building
from .elements import Element, guid
from .encoding import Encoding, MapConversion
from .framing import spaced, stud_wall
from .joists import Chords, Flush, Standard
from .writer import to_step, write

__all__ = [
    "Building",
    "Chords",
    "Element",
    "Encoding",
    "Flush",
    "MapConversion",
    "Standard",
    "guid",
    "sections",
    "spaced",
    "stud_wall",
    "to_step",
    "write",
]
