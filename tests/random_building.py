"""Seeded random buildings and encodings, and the differences between two sets of results."""

import math
import random
from collections import defaultdict
from itertools import accumulate, pairwise

from building import FAR, TOP

from ifc_samples import Building, Encoding, Flush, Standard, sections, spaced, stud_wall

GIRDERS = ("W12X26", "W16X36", "W18X50", "W21X62", "HSS8X6X3/8")
OUTLINES = ("box", "box", "box", "ell", "triangle", "pentagon", "round")


def random_encoding(seed):
    pick = random.Random(f"encoding {seed}")
    schema = pick.choice(("IFC2X3", "IFC4", "IFC4X3"))
    kinds = ("extrusion", "clipped", "brep", *(() if schema == "IFC2X3" else ("triangulated", "polygonal")))
    return Encoding(
        schema,
        pick.choice(("in", "ft", "mm", "m")),
        rotation=pick.choice((90, 180, pick.uniform(-180, 180), pick.uniform(-180, 180))),
        offset=pick.choice((FAR, (pick.uniform(-90, 90), pick.uniform(-90, 90), pick.uniform(-9, 9)))),
        mirrored=pick.random() < 0.5,
        geometry=pick.choice(kinds),
        mapped=pick.random() < 0.5,
        shuffled=pick.random() < 0.5,
    )


def random_building(seed):
    """One or two storeys of one or two bays. Supports run along y, and some of what they carry is at fault."""
    pick, building = random.Random(seed), Building()
    spacing, count = pick.choice((24, 36, 48, 48, 60)), pick.randint(3, 5)
    skew = pick.choice((0, 0, 0, math.tan(math.radians(pick.uniform(5, 40)))))
    slope = pick.choice((0, 0, 0, 0, 1 / 48))
    xs = list(accumulate((pick.randrange(168, 330, 6) for _ in range(pick.randint(1, 2))), initial=0))
    first = pick.choice((2, 12, spacing / 2))
    ys = [first + spacing * i for i in range(count)]
    width = ys[-1] + first
    kinds = [pick.choice(("steel", "steel", "flush", "masonry", "studs", "studs", "stud")) for _ in xs]
    corridor = pick.choice((0, 0, 66, 84))
    for storey in range(1, pick.choice((2, 2, 3))):
        top = TOP * storey
        building.storey(f"Level {storey + 1}", top)
        seats = [
            _support(building, pick, f"{storey}{key}", kind, (x, x * skew, top + x * slope), width, math.hypot(1, skew))
            for key, kind, x in zip("ABC", kinds, xs, strict=False)
        ]
        for bay, (a, b) in enumerate(pairwise(xs)):
            form, depth = pick.choice(("joist",) * 6 + ("box_joist", "line_joist")), pick.choice((12, 14, 16, 18))
            for i, y in enumerate(ys):
                ends = [(x, y + x * skew, top + x * slope) for x in (a, b)]
                made = [seat() for seat in seats[bay : bay + 2]] if form == "joist" else []
                getattr(building, form)(f"J{storey}.{bay}.{i}", *ends, *made, depth=depth)
        if corridor:
            _support(building, pick, f"{storey}W", pick.choice(kinds), (-corridor, -corridor * skew, top), width, 1)
        if pick.random() < 0.9:
            _slab(building, pick, storey, (-corridor, xs[-1], width), ys, skew, slope)
        for i in range(pick.randint(0, 2)):
            x, size = pick.uniform(40, xs[1] - 40), pick.choice((4, 6, 8, 10))
            start, end = ((x, y + x * skew, top + x * slope - 7.5) for y in (-20, width + 20))
            building.duct(f"D{storey}.{i}", start, end, size, pick.choice((None, 5)))
    return building


def _support(building, pick, key, kind, at, width, secant):
    """Adds a girder or a wall under the joists' tops at `at`, and returns a maker of seats for it."""
    x, y, top = at
    foot = top // TOP * TOP - TOP
    start, end, height = (x, y - 6, foot), (x, y + width + 6, foot), top - 4.5 - foot
    if kind in ("steel", "flush"):
        size, level = pick.choice(GIRDERS), top if kind == "flush" else top - 4.5
        building.beam(key, size, (*start[:2], level), (*end[:2], level))
        for name, base in (("a", start), ("b", end)) if pick.random() < 0.5 else ():
            building.column(key + name, "W8X31", base, level - foot)
        face = sections.named(size).width / 2
    elif kind == "studs":
        doors = [(30, 66)] if width > 100 and pick.random() < 0.4 else []
        places = spaced(width + 12, pick.choice((16, 24)), pick.choice((0, 6, 8, 11)))
        track = pick.choice(("600T200-68", "600T250-97"))
        stud_wall(building, key, start, end, height, at=places, track=track, doors=doors)
        face = 3
    else:
        face = 4 if kind == "masonry" else 3
        building.wall(key, kind, start, end, height, 2 * face)

    def seat():
        fault = pick.choice(("", "", "", "", "", "", "", "short", "high", "off"))
        bearing = {"short": 1.75, "off": -3}.get(fault, min(face, 4) - 0.125 * (kind != "masonry"))
        if kind == "flush":
            return Flush(face * secant, max(bearing, 1.5), gap=1.75 if fault == "high" else 0.5)
        return Standard(face * secant, bearing, depth=3.5 if fault == "high" else 4.5)

    return seat


def _slab(building, pick, storey, extent, ys, skew, slope):
    left, right, width = extent
    over, kind = pick.choice((0, 3, 4, 9, 30)), pick.choice(OUTLINES)
    x0, y0, x1, y1 = left - over, -pick.choice((0, over)), right + over, width + pick.choice((0, over))
    xm, ym = (x0 + x1) / 2 + pick.randint(-20, 20), (y0 + y1) / 2
    outline = {
        "box": sections.box(x0, y0, x1, y1),
        "ell": [(x0, y0), (x1, y0), (x1, ym), (xm, ym), (xm, y1), (x0, y1)],
        "triangle": [(x0, y0), (x1, y0), (pick.choice((x0, xm)), y1 + 40)],
        "pentagon": [(x0, y0), (x1, y0), (x1, y1), (xm, y1 + pick.choice((20, 60))), (x0, y1)],
        "round": sections.arc((xm, ym), (x1 - x0) / 2, 0, 360, 24)[:-1],
    }[kind]
    x, y = pick.randint(20, 60), pick.choice(ys[:1] if kind == "ell" else ys[:-1]) + pick.choice((-1, 4, 9))
    void = [(u, v + u * skew) for u, v in sections.box(x, y, x + pick.choice((12, 40)), y + pick.choice((10, 30)))]
    cut = pick.choice(("", "element", "hole" if kind == "box" and y + 30 < y1 else "element"))
    top, outline = TOP * storey, [(u, v + u * skew) for u, v in outline]
    slab = building.slab(f"F{storey}", outline, top, pick.choice((3.5, 3.5, 4.5)), [void] if cut == "hole" else [])
    if slope:
        cos = 1 / math.hypot(1, slope)
        slab.frame = slab.frame._replace(x=(cos, 0, slope * cos), z=(-slope * cos, 0, cos))
    if cut == "element":
        building.opening(f"O{storey}", slab, void, top - 6, top + 12)


def summary(found):
    """What must not depend on the encoding, by a name for each part."""
    parts = defaultdict(list)
    for check in found.checks:
        parts["check", check["rule"], *check["elements"][:1]].append(
            (check["status"], check["ratio"], check["demand"], check["capacity"])
        )
    for issue in found.data["issues"]:
        parts["issue", issue["rule"]].append((issue["id"], issue["status"]))
    for key, member in found.members.items():
        for name, value in member.items():
            if name == "ends":
                parts["ends", key] += [tuple(end.values()) for end in value]
            elif not isinstance(value, list | dict):
                parts["member", name, key].append((value,))
    for item in found.data["quantities"]:
        words = [value for value in item.values() if isinstance(value, str)]
        parts["quantity", *words] += next(value for value in item.values() if isinstance(value, dict)).items()
    return parts


def differences(one, other):
    """The parts of two results that differ by more than rounding."""
    ours, theirs = summary(one), summary(other)
    return {name: (ours[name], theirs[name]) for name in [*(ours | theirs)] if not _matched(ours[name], theirs[name])}


def _matched(ours, theirs):
    left = list(theirs)
    for row in ours:
        alike = [other for other in left if len(other) == len(row) and all(map(_close, row, other))]
        if not alike:
            return False
        left.remove(row if row in alike else alike[0])
    return not left


def _close(a, b):
    numbers = isinstance(a, int | float) and isinstance(b, int | float)
    return math.isclose(a, b, rel_tol=0.004, abs_tol=0.0151) if numbers else a == b
