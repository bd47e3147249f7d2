"""Mistakes that real models have. One that finds nothing to spoil leaves the building as it is."""

_STUD = r"\d[ABC]/S\d+"


def missing_column(plot):
    plot.remove(column.key for column in plot.some(r"\d[ABC][ab]"))


def missing_jamb(plot):
    plot.remove(jamb.key for jamb in plot.some(r"\d[ABC]/J\d[ab]"))


def missing_header(plot):
    for header in plot.some(r"\d[ABC]/H\da"):
        plot.remove(header.key[:-1] + piece for piece in "abu")


def missing_slab(plot):
    plot.remove(slab.key for slab in plot.some(r"F\d"))


def faulty_stud(plot):
    """Short, hanging, out of plane, turned flat, or a drywall stud."""
    for stud in plot.some(_STUD):
        (x, y, z), height = stud.frame.origin, stud.shape.prisms[0].length
        fault = plot.pick.choice(("short", "hanging", "aside", "flat", "drywall"))
        base = x + 1.5 * (fault == "aside"), y, z + 3 * (fault == "hanging")
        size, cut = "600S125-33" if fault == "drywall" else "600S162-54", 3 * (fault in ("short", "hanging"))
        plot.remove([stud.key])
        plot.building.stud(stud.key, size, base, height - cut, 0 if fault == "flat" else 90)


def floating_support(plot):
    plot.move(plot.pieces(plot.any_line(plot.floors)), z=plot.pick.choice((1, 9)))


def offset_support(plot):
    plot.move(plot.pieces(plot.any_line()), x=plot.pick.choice((-30, -1.5, 2, 10)))


def support_slid_along(plot):
    plot.move(plot.pieces(plot.any_line()), y=plot.pick.choice((-40, 12, 30)))


def slab_off_its_joists(plot):
    plot.move([slab.key for slab in plot.some(r"F\d")], z=plot.pick.choice((-2, 1.5)))


def joist_astray(plot):
    plot.move([joist.key for joist in plot.some(r"J\d\.\d\.\d")], x=plot.pick.choice((-12, 8)))


MISTAKES = (
    missing_column,
    missing_jamb,
    missing_header,
    missing_slab,
    faulty_stud,
    floating_support,
    offset_support,
    support_slid_along,
    slab_off_its_joists,
    joist_astray,
)
