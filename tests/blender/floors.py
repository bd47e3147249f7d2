"""Small buildings for the add-on's tests."""

from ifc_samples import Building, Encoding, Standard, sections

FAR = Encoding(unit="mm", rotation=30, offset=(450_000.0, 5_200_000.0, 80.0))
"""Bonsai gives it a false origin, and turns it square to the scene."""
TOP, SPAN = 120.0, 240.0
JOISTS = ("J1", "J2", "J3")
WIDE = {"Ecospan_Input": {"FloorWidth": "96 ft"}}
"""For the slab, since so small a floor would shake."""


def bay(raised=0.0, short=0.0, **given):
    """Three joists on two girders. J2 may float above them, or be slid off the right one."""
    building = Building("Bay")
    building.storey("Level 2", TOP)
    for name, x in (("A", 0), ("B", SPAN)):
        building.beam(name, "W18X50", (x, 0, TOP - 4.5), (x, 192, TOP - 4.5))
    seat = Standard(face=3.75, bearing=3.75)
    for count, name in enumerate(JOISTS, 1):
        dx, dz = (-short, raised) if name == "J2" else (0, 0)
        start, end = (dx, 48 * count, TOP + dz), (SPAN + dx, 48 * count, TOP + dz)
        building.joist(name, start, end, seat, seat, depth=14, **given)
    building.slab("Slab", sections.box(-4, 24, SPAN + 4, 168), TOP, psets=WIDE)
    return building
