"""A bay on flush seats whose girder A carries five floors through a column, or three storeys of block wall."""

from building import FACE, TOP, bay, lay

from ifc_samples import Flush, Standard, sections

WIDTH = 288.0
AT = range(24, 288, 48)
W18X50_MODULUS = 88.9  # In3, from the AISC Steel Construction Manual.


def transfer_bay():
    """Girders A and B span 24 ft between columns. Each of the six joists brings 5.6 kips to each."""
    building = lay(bay(width=WIDTH), Flush(FACE), at=AT)
    for key, x in (("A", 0), ("B", 300)):
        for end, y in enumerate((0, WIDTH)):
            building.column(f"{key}{end}", "W8X31", (x, y, 0), TOP - 18)
    return building


def under_a_column(floors=5):
    """Each upper floor is a 12 by 12 ft bay. Its girder GA spans from the column on A to one beyond the lower bay."""
    building = transfer_bay()
    height = 120.0 * floors - 4.5
    building.column("transfer", "W8X31", (0, 144, TOP), height)
    for key, x, y in (("C1", 0, 432), ("C2", -288, 144), ("C3", -288, 432)):
        building.column(key, "W8X31", (x, y, 0), TOP + height)
    for floor in range(1, floors + 1):
        top = TOP + 120 * floor
        for key, x in (("GA", 0), ("GB", -288)):
            building.beam(f"{key}{floor}", "W18X50", (x, 148, top - 4.5), (x, 428, top - 4.5))
        for y in range(168, 432, 48):
            building.joist(f"U{floor}.{y}", (-288, y, top), (0, y, top), Standard(FACE))
        building.slab(f"F{floor}", sections.box(-288, 144, 0, 432), top)
    return building


def under_block_walls(storeys=3, thickness=8):
    """Each storey of block is 10 ft high, and stands along the whole of girder A."""
    building = transfer_bay()
    for storey in range(storeys):
        foot = TOP + 120 * storey
        building.wall(f"W{storey}", "masonry", (0, 6, foot), (0, WIDTH - 6, foot), 120, thickness)
    return building
