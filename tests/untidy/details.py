"""Ordinary details that a tidy grid lacks. Each adds one to a plot, where the dice say."""

from building import TOP
from untidy.plot import SEAT, SLAB
from untidy.weights import WEIGHTS

from ifc_samples import Standard, sections, spaced, stud_wall
from ifc_samples.building import LIGHT_GAUGE

_LEDGER = sections.polygon([(-2, 3), (-2, -3), (-1.625, -3), (-1.625, 2.625), (2, 2.625), (2, 3)])


def header_on_joists(plot):
    """It takes the end of a joist that stops at a stair."""
    (_, before), (key, (start, end)), (_, after) = list(plot.bay().items())[:3]
    x, z = start[0] + 70, start[2]
    plot.remove([key])
    ends = (x, before[0][1] + 0.5, z - SEAT), (x, after[0][1] - 0.5, z - SEAT)
    plot.building.beam(plot.new("header"), "W14X22", *ends)
    plot.building.joist(plot.new("tail"), (x, start[1], z), end, Standard(2.5), Standard(3, 2.875))
    for slab in plot.some(f"F{key[1]}"):
        hole = sections.box(start[0] + 8, before[0][1] + 6, x - 6, after[0][1] - 6)
        plot.building.opening(plot.new("stair"), slab, hole, z - 6, z + 12)


def wing_on_a_ledger(plot):
    """A low floor past the last support, between a ledger on that support's face and a wall of its own."""
    line = plot.line(1, max(bay for _, bay in plot.bays) + 1)
    x, far, top = line.x + plot.pick.choice((5, 6)), line.x + 150, line.top - 20
    plot.building.beam("ledger", _LEDGER, (x, line.start, top - SEAT), (x, line.stop, top - SEAT), name="L6X4X3/8")
    plot.building.wall("wing wall", "masonry", (far, line.start, 0), (far, line.stop, 0), top - SEAT)
    for y in range(int(line.start) + 24, int(line.stop), 48):
        plot.building.joist(f"wing joist {y}", (x + 1, y, top), (far, y, top), Standard(1, bearing=3), Standard(4))
    plot.building.slab("wing slab", sections.box(x, line.start, far, line.stop), top)


def rafters(plot):
    """Flat or pitched, bare or sheathed, on the top walls. Those are added if the building has none."""
    lines, storey = [plot.line(plot.floors, number) for number in (0, 1)], plot.floors + 1
    (a, b), eaves = lines, TOP * storey - SEAT + 8
    for line in (line for line in lines if not plot.keys(rf"{storey}{line.key[1]}(/.*)?")):
        foot = line.top + SLAB
        ends, at = ((line.x, line.start, foot), (line.x, line.stop, foot)), spaced(line.stop - line.start)
        stud_wall(plot.building, f"{storey}{line.key[1]}", *ends, eaves - 8 - foot, at=at)
    pitched = plot.pick.random() < 0.4
    for y in range(int(a.start) + 12, int(a.stop), 36):
        left, right, ridge = (a.x - 3, y, eaves), (b.x + 3, y, eaves), ((a.x + b.x) / 2, y, eaves + 40)
        for ends in ((left, ridge), (right, ridge)) if pitched else ((left, right),):
            plot.building.beam(plot.new("rafter"), "800S200-68", *ends, material="Cold-formed steel")
    if not pitched and plot.pick.random() < 0.5:
        light = {"name": "Roof", "predefined_type": "ROOF", "material": "Plywood"}
        plot.building.slab("roof", sections.box(a.x, a.start, b.x, a.stop), eaves, 1, **light)


def balcony_on_extended_chords(plot):
    storey = plot.pick.randint(1, plot.floors)
    line, reach = plot.line(storey, 0), plot.pick.choice((24, 60))
    for key, ends in plot.bays[storey, 0].items():
        if plot.keys(key):
            plot.remove([key])
            plot.building.joist(key, *ends, Standard(3, 2.875, extension=reach), Standard(3, 2.875))
    plot.building.slab("balcony", sections.box(line.x - reach, line.start, line.x, line.stop), line.top)


def cantilever(plot):
    """A column moves in from its girder's end."""
    for column in plot.some(r"\d[ABC]a"):
        plot.move([column.key], y=plot.pick.choice((24, 50, 90)))


def post_under_a_beam(plot):
    """A canopy's beam, from a post on the top floor to another."""
    (a, y, z), (b, _, _) = plot.pick.choice(list(plot.bay(plot.floors).values()))
    y += plot.pick.choice((0, 20))
    for x in (a + 30, b - 30):
        plot.building.column(plot.new("canopy post"), "HSS6X6X1/4", (x, y, z + SLAB), 86.3)
    plot.building.beam(plot.new("canopy"), "W14X22", (a + 20, y, z + SLAB + 100), (b - 20, y, z + SLAB + 100))


def doorway(plot):
    """A support is framed anew, as a stud wall with a door and a window."""
    line = plot.any_line()
    plot.remove(plot.pieces(line))
    foot, length = line.foot + SLAB * (line.foot > 0), line.stop - line.start
    ends, head = ((line.x, line.start, foot), (line.x, line.stop, foot)), plot.pick.choice((80, 96))
    openings = {"doors": [(14, 56, head)], "windows": [(76, 116, 30, 80)] * (length > 130)}
    stud_wall(plot.building, line.key, *ends, line.top - SEAT - foot, at=spaced(length, 16), **openings)


def backing_or_blocking(plot):
    for track in plot.some(r"\d[ABC]/T0"):
        size, aside, drop, start, stop = plot.pick.choice(
            (("600S162-33", 2.2, 2.5, 0, 100), ("400S162-43", -2.1, 0.07, 30, 110), ("362S162-43", 0, 0.07, 25, 47))
        )
        ends = (track.frame.point(x, aside, -drop) for x in (start, stop))
        plot.building.beam(plot.new("backing"), size, *ends, **LIGHT_GAUGE)


def stepped_footing(plot):
    line, half = plot.any_line(1), plot.pick.choice((20, 50))
    middle = (line.start + line.stop) / 2
    for start, stop, depth in ((line.start, middle, 24), (middle, line.stop, 24 + half)):
        ends = (line.x, start, -depth), (line.x, stop, -depth)
        plot.building.wall(plot.new("stem"), "concrete", *ends, depth, 12, name="Foundation wall")


def lift_pit(plot):
    depth = plot.pick.choice((60, 100))
    plot.building.wall("pit", "concrete", (40, 30, -depth), (120, 30, -depth), depth, name="Lift pit wall")


def duct_through_a_support(plot):
    line = plot.any_line()
    y, z = plot.pick.uniform(line.start + 10, line.stop - 10), line.top - 13
    plot.building.duct(plot.new("duct"), (line.x - 40, y, z), (line.x + 40, y, z), 8)


def stacked_ducts(plot):
    line = plot.line(plot.pick.randint(1, plot.floors), 0)
    x = line.x + plot.pick.uniform(50, 110)
    for z in (line.top - 5, line.top - 10.5):
        plot.building.duct(plot.new("duct"), (x, line.start, z), (x, line.stop, z), 5)


DETAILS = (
    *WEIGHTS,
    header_on_joists,
    wing_on_a_ledger,
    rafters,
    balcony_on_extended_chords,
    cantilever,
    post_under_a_beam,
    doorway,
    backing_or_blocking,
    stepped_footing,
    lift_pit,
    duct_through_a_support,
    stacked_ducts,
)
