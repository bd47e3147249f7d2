"""Joists as other modellers draw them. One runs along x from 0 to its length, the top of its top chord at z = 0."""

from itertools import pairwise

from ifc_samples import Element, sections
from ifc_samples.geometry import Frame, Shape, bar, upright

DEPTH = 16.0
CHORD = 1.5


def block(x0, x1, width, low, high):
    return upright(sections.polygon(sections.box(x0, -width / 2, x1, width / 2)), low, high)


def angles(x0, x1, z, up, leg=CHORD, thickness=0.15):
    """Two angles back to back, their heels at z."""
    pair = (sections.angle(side * leg, up, thickness, side * 0.25) for side in (1, -1))
    return [bar(section, (x0, 0, z), (x1, 0, z)) for section in pair]


CHORDS = {
    "angles": lambda x0, x1, z, up: angles(x0, x1, z, up * CHORD),
    "box": lambda x0, x1, z, up: [block(x0, x1, 3.5, *sorted((z, z + up * CHORD)))],
    "flat": lambda x0, x1, z, up: [block(x0, x1, 3.5, *sorted((z, z + up * 0.25)))],
    "tube": lambda x0, x1, z, up: [bar(sections.tube(2, 3.5, 0.125), (x0, 0, z + up), (x1, 0, z + up))],
}
WEBS = {"rod": sections.circle(0.5, 8), "angle": sections.angle(1, 1, 0.125, -0.5), "flat": sections.rectangle(0.25, 1)}
SEATS = {
    "block": lambda x0, x1, depth: [block(x0, x1, 3.5, -depth, -0.25)],
    "angles": lambda x0, x1, depth: angles(x0, x1, -depth, depth - 0.5),
    "plate": lambda x0, x1, depth: [block(x0, x1, 5, -depth, 0.25 - depth), block(x0, x1, 0.5, 0.25 - depth, -0.25)],
    "bare plate": lambda x0, x1, depth: [block(x0, x1, 4, -depth, 0.375 - depth)],
    "packed": lambda x0, x1, depth: [*angles(x0, x1, -depth, CHORD), block(x0, x1 - 1, 0.5, 0.1 - depth, -0.2)],
}


def truss(length, chords="angles", web="rod", *, top=(0, 0), setback=24, panels=False, posts=False):
    """Chords and web. `top` is how far the top chord runs past each end, and `panels` cuts chords at each node."""
    xs = [8 + (length - 16) * i / 16 for i in range(17)]
    prisms = []
    for x0, x1, z, up in ((-top[0], length + top[1], 0, -1), (setback, length - setback, -DEPTH, 1)):
        cuts = [x0, *(x for x in [0, *xs, length] if panels and x0 < x < x1), x1]
        prisms += [prism for a, b in pairwise(cuts) for prism in CHORDS[chords](a, b, z, up)]
    nodes = [(x, 0, 1.2 - DEPTH if i % 2 else -1) for i, x in enumerate(xs)]
    prisms += [bar(WEBS[web], a, b) for a, b in pairwise(nodes)]
    return prisms + [block(x - 0.5, x + 0.5, 0.5, 0.2 - DEPTH, -0.2) for x in xs[1::2] if posts]


def add_joist(building, key, start, end, prisms):
    shape = Shape(tuple(prisms))
    joist = Element(key, "IfcBeam", Frame.along(start, end), shape, "16E448/220/60", "Ecospan Joist", material="Steel")
    return building.add(joist)
