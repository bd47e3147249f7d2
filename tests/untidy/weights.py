"""Details that only add weight. Nothing rests on them, and they take nothing away."""

from ifc_samples import sections, spaced, stud_wall

_WALLS = (
    ("masonry", {}),
    ("concrete", {}),
    ("icf", {}),
    ("stud", {}),
    ("stud", {"name": "CLT wall", "layers": []}),
    ("stud", {"name": "2x6 wood stud wall", "layers": []}),
    ("stud", {"name": "Generic", "layers": []}),
)
_FINISHES = (("Concrete topping", 3), ("Screed", 1.5), ("Stone tile", 1), ("Carpet", 0.5), ("Generic 3", 3))


def _run(plot):
    """The foot of a wall on a floor, along the joists or across them."""
    x, y, z = plot.spot()
    across, along = plot.pick.choice(((0, 40), (40, 0)))
    return (x - along, y - across, z), (x + along, y + across, z)


def solid_wall_on_a_floor(plot):
    kind, details = plot.pick.choice(_WALLS)
    plot.building.wall(plot.new("wall"), kind, *_run(plot), plot.pick.choice((42, 96)), 8, **details)


def stud_wall_on_a_floor(plot):
    stud_wall(plot.building, plot.new("studs"), *_run(plot), plot.pick.choice((42, 96)), at=spaced(80, 16))


def post_on_a_floor(plot):
    plot.building.column(plot.new("post"), "HSS6X6X1/4", plot.spot(), 90)


def pad(plot):
    x, y, z = plot.spot()
    plot.building.slab(plot.new("pad"), sections.box(x, y - 20, x + 50, y + 20), z, 6, name="Concrete pad")


def finish(plot):
    (name, thickness), joists = plot.pick.choice(_FINISHES), list(plot.bay().values())
    (x0, y0, z), (x1, y1, _) = joists[0][0], joists[-1][1]
    outline = sections.box(x0 + 4, y0, plot.pick.choice((x1 - 4, (x0 + x1) / 2)), y1)
    plot.building.slab(plot.new("finish"), outline, z + 3.5, thickness, name=name, material=None)


def plant(plot):
    x, y, z = plot.spot()
    weight = plot.pick.choice(({}, {"Ecospan_Input": {"Weight": "3 kip"}}))
    boiler = {"name": "Boiler", "family": "Equipment", "material": None, "predefined_type": None, "psets": weight}
    outline = sections.box(x, y - 20, x + 40, y + 20)
    plot.building.slab(plot.new("boiler"), outline, z, 60, ifc_class="IfcBuildingElementProxy", **boiler)


def post_on_the_top_wall(plot):
    plot.building.column(plot.new("mast"), "HSS6X6X1/4", plot.wall_top(), 90)


def parapet(plot):
    x, y, z = plot.wall_top()
    height = plot.pick.choice((30, 42))
    if plot.pick.random() < 0.5:
        plot.building.wall(plot.new("parapet"), "masonry", (x, y - 20, z), (x, y + 20, z), height, 6)
    else:
        stud_wall(plot.building, plot.new("parapet"), (x, y - 20, z), (x, y + 20, z), height, at=spaced(40, 16))


def beam_on_the_top_wall(plot):
    a, b = plot.line(plot.floors, 0), plot.line(plot.floors, 1)
    _, y, z = plot.wall_top()
    plot.building.beam(plot.new("roof beam"), "W14X22", (a.x - 3, y, z + 13.7), (b.x + 3, y, z + 13.7))


WEIGHTS = (
    solid_wall_on_a_floor,
    stud_wall_on_a_floor,
    post_on_a_floor,
    pad,
    finish,
    plant,
    post_on_the_top_wall,
    parapet,
    beam_on_the_top_wall,
)
