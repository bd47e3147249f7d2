"""Fixes for a whole cause: a stack of walls, a line of joists, a missing stud or a lost column."""

import pytest
from building import TOP, check
from fixing import applied, assert_nothing_is_worse, keys, rules, vector
from stud_building import HEIGHT, LENGTH, NEAREST, SPAN, floor, level, studs_at, tower, wall, wall_of

from ifc_samples import Building, Standard, sections, spaced

CALM = {"joists": {"floor_width": 1200}}
STRONG = "600T300-118"


class AllFixed:
    """A building with all its fixes made, which leave no issue when it is checked from a new IFC file."""

    def __init__(self, building, settings=CALM):
        self.building, self.before = building, check(building, settings=settings)
        self.issues = [one for one in self.before.data["issues"] if one["status"] != "unchecked"]
        assert self.issues
        assert [one["fix"] for one in self.issues if not one["changes"]] == []
        self.after = check(applied(building, *self.issues), settings=settings)
        assert rules(self.after) == []
        assert_nothing_is_worse(self.before, self.after)
        framing = [one for one in self.issues if one["rule"] != "joist.designation"]
        self.text, self.trades = framing[0]["fix"], {one["trade"] for one in framing}

    def values(self, name):
        changes = (one for issue in self.issues for one in issue["changes"] if (one["name"] or "move") == name)
        return {key: change["value"] for change in changes for key in keys(self.building, change)}


def places(found, key):
    return [stud["x_in"] for stud in wall_of(found, key)["studs"]]


def staggered(storeys, stud="600S200-68"):
    """Every second storey has its studs and its joists 11 in off those of the rest, on both walls."""
    building = Building()
    for storey in range(1, storeys + 1):
        building.storey(f"Level {storey}", level(storey))
        by = 11 * (storey % 2 == 0)
        for key, x in (("A", 0), ("B", SPAN)):
            wall(building, f"{key}{storey}", storey, x, stud=stud, track=STRONG, at=spaced(LENGTH, 24, by, stud=stud))
        floor(building, storey, [y + by for y in (24, 72, 120, 168)])
    return building


def test_a_wall_is_lined_up_with_the_one_below():
    stud = {"stud": "600S250-97", "track": STRONG}
    building = tower(stud, stud | {"at": spaced(LENGTH, 24, 11, stud="600S250-97")}, stud, stud)
    for storey in range(1, 5):
        for key in [key for key in building.elements if key.startswith(f"B{storey}/")]:
            building.remove(key)
        wall(building, f"B{storey}", storey, SPAN, **stud)
    fixed = AllFixed(building, CALM | {"loads": {"live": 80}})
    assert fixed.text.startswith("Line the studs up from storey to storey: move 7 studs by 11 in under ")
    assert {key.partition("/")[0] for key in fixed.values("move")} == {"A2"}
    assert set(places(fixed.after, "A1/T0")) <= set(places(fixed.after, "A2/T0"))


def test_studs_that_hold_joists_stay_and_the_stack_gets_more_and_heavier_ones():
    """No size alone mends the LDMs, and lining up would leave the joists 11 in from their studs."""
    fixed = AllFixed(staggered(6), CALM | {"loads": {"live": 100}})
    assert fixed.text.startswith("Add studs in line with those above: ")
    assert fixed.trades == {"Cold-formed framing"}
    assert set(places(fixed.after, "A2/T0")[1:-1]) <= set(places(fixed.after, "A1/T0"))
    sizes = {}
    for key, size in fixed.values("Stud").items():
        sizes.setdefault(key.partition("/")[0], set()).add(size)
    assert "A1" in sizes
    assert all(len(its) == 1 for its in sizes.values())


def test_a_wider_flange_spares_the_concrete():
    """Five floors put about 5 x (1.2 x 2.28 + 1.6 x 2.2) = 31 kips on the lowest studs. Concrete of 3 ksi takes
    0.65 x 0.85 x 3 x 6 = 9.9 kips for each inch of flange, so 3 in is too little."""
    fixed = AllFixed(tower(*[{}] * 5), CALM | NEAREST)
    assert fixed.values("flange")["A1/S1"] == 3.5
    assert not fixed.values("ConcreteStrength")


def test_studs_are_doubled_where_no_size_is_enough():
    """Five floors at 100 psf bring over 50 kips, and the widest flange, 3 1/2 in, bears 35."""
    fixed = AllFixed(tower(*[{}] * 5), CALM | NEAREST | {"loads": {"live": 100}})
    assert "Double the studs: 4 under " in fixed.text
    assert {key for key in fixed.values("copy") if key.startswith("A1/")} == {"A1/S1", "A1/S3", "A1/S5", "A1/S7"}


def test_a_missing_stud_is_put_back():
    fixed = AllFixed(tower(studs_at(24, 48, 96, 120, 144, 168)))
    assert fixed.text.startswith("Put back the missing stud, on the wall's spacing of 24 in.")
    assert fixed.trades == {"Cold-formed framing"}
    assert fixed.after.end("J1.1", "A1/T0")["stud_offset_in"] == pytest.approx(0, abs=0.01)


def test_a_short_stud_is_replaced():
    building = tower({})
    building.remove("A1/S3")
    building.stud("A1/S3", "600S162-54", (0, 72, 0.0713), HEIGHT - 2, 90)
    fixed = AllFixed(building)
    assert (list(fixed.values("delete")), fixed.trades) == (["A1/S3"], {"Cold-formed framing"})


def test_a_line_of_joists_moves_as_one():
    building, top = Building(), HEIGHT + 4.5
    for bay in range(4):
        wall(building, f"W{bay}", 1, SPAN * bay, stud="800S200-68", track="800T200-68")
    for bay in range(3):
        for i, y in enumerate((24, 82, 120, 168)):
            building.joist(f"J{bay}.{i}", (SPAN * bay, y, top), (SPAN * (bay + 1), y, top), Standard(4, 3.875))
    building.slab("F", sections.box(0, 0, 3 * SPAN, LENGTH), top)
    fixed = AllFixed(building)
    assert fixed.values("move") == dict.fromkeys(("J0.1", "J1.1", "J2.1"), vector(0, -10, 0))
    assert fixed.text.startswith("Move the line of 3 joists 10 in towards the model's -Y, onto the studs.")
    assert fixed.trades == {"Joist supplier"}


def frame(without):
    """Two lines of two girders on six columns."""
    building, top = Building(), TOP - 4.5
    for line, x in (("A", 0), ("B", SPAN)):
        for i in range(3):
            if f"{line}{i}" not in without:
                building.column(f"{line}{i}", "W8X31", (x, 192 * i, 0), top)
        for i in range(2):
            building.beam(f"G{line}{i}", "W18X50", (x, 192 * i + 4.5, top), (x, 192 * i + 187.5, top))
    for i in range(8):
        building.joist(f"J{i}", (0, 24 + 48 * i, TOP), (SPAN, 24 + 48 * i, TOP), Standard(3.75))
    building.slab("F", sections.box(0, 0, SPAN, 384), TOP)
    return building


def test_a_lost_column_is_put_back():
    fixed = AllFixed(frame(without={"A1"}))
    ((key, by),) = fixed.values("copy").items()
    assert [a + b for a, b in zip(fixed.building[key].frame.origin, by, strict=True)] == vector(0, 192, 0)
    assert fixed.text.startswith("Add a column like the nearest W8X31 under the 2 loose girder ends.")
    assert fixed.trades == {"Structural"}


def test_a_girder_that_stops_short_is_lengthened():
    building = frame(without=())
    building.remove("GA0")
    building.beam("GA0", "W18X50", (0, 7, TOP - 4.5), (0, 187.5, TOP - 4.5))
    assert AllFixed(building).values("length")["GA0"]["by"] == pytest.approx(3, abs=0.13)
