"""One fault is one issue, whatever rules it breaks. Faults that need different actions stay apart."""

from dataclasses import replace

import pytest
from building import ENCODINGS, TOP, bay, lay
from stud_building import JOISTS, LENGTH, NEAREST, SOLID, SPAN, floor, level, shifted, studs_at, tower, wall

import ecospan_bim
from ifc_samples import Building, Flush, Standard, guid, sections, write
from ifc_samples.apartments import apartments
from ifc_samples.steel_floor import steel_floor

CALM = {"joists": {"floor_width": 1200}}
BRACED = CALM | {"walls": {"bracing": 12, "lateral_load": 0}}
"""Under these the usual studs carry two floors."""
SEAT = Standard(face=3.75)
NO_STUD_AT_72 = studs_at(24, 48, 96, 120, 144, 168)


@pytest.fixture
def issues(tmp_path):
    """Those that fail or warn. Each check that does is in exactly one, and no two have one title or id."""

    def run(building, settings=BRACED, encoding="plain"):
        results = ecospan_bim.check(write(building, tmp_path / "m.ifc", ENCODINGS[encoding]), settings, fixes=False)
        found = [issue for issue in results.issues if issue.status in ("fail", "warning")]
        flagged = [check for check in results.checks if check.status in ("fail", "warning")]
        assert sorted(id(check) for issue in found for check in issue.checks) == sorted(map(id, flagged))
        assert len({issue.title for issue in found}) == len({issue.id for issue in found}) == len(found)
        return found

    return run


def rules(issue):
    return {check.rule for check in issue.checks}


def fault(issue):
    return issue.title.partition(" (")[0]


def test_a_joist_off_its_studs_is_one_issue_at_both_walls_and_on_every_floor(issues):
    (issue,) = issues(tower({}, {}, joists=(24, 82, 120, 168)))
    assert rules(issue) == {"track.construction-load", "ldm.joist-offset", "joist.designation"}
    moved, left_with_more_floor = ("J1.1", "J2.1"), ("J1.0", "J2.0")
    assert {check.members[0].guid for check in issue.checks} == set(map(guid, (*moved, *left_with_more_floor)))
    assert (issue.rule, fault(issue)) == ("track.construction-load", "Joist is 10 in off its studs on 2 floors")
    assert issue.members[0].kind == "joist"
    assert "Joist too far from a stud (ldm.joist-offset warns at 4 places)" in issue.description


def test_a_joist_astray_does_not_explain_a_neighbour_that_is_too_light_anyway(issues):
    building = tower({}, joists=(24, 82, 120, 168))
    building["J1.0"].name = "16E336/165/45"
    assert [issue.rule for issue in issues(building)] == ["track.construction-load", "joist.designation"]


def test_two_joists_astray_are_two_issues(issues):
    building = tower({}, joists=(14, 48, 96, 120, 158))
    astray = [issue for issue in issues(building) if "ldm.joist-offset" in rules(issue)]
    assert sorted(issue.members[0].guid for issue in astray) == sorted([guid("J1.0"), guid("J1.4")])


def test_where_every_joist_misses_the_studs_the_wall_is_at_fault(issues):
    (issue,) = issues(tower(shifted(12)))
    assert fault(issue) == "Studs stand up to 12 in out of line with the loads on them"
    assert issue.members[0].guid == guid("A1/T0")


def test_a_missing_stud_is_one_issue(issues):
    (issue,) = issues(tower(NO_STUD_AT_72, {}))
    assert rules(issue) >= {"track.construction-load", "ldm.joist-offset", "ldm.wall"}
    assert fault(issue) == "Stud missing from a bearing wall, leaving a gap of 48 in"


def test_unrelated_faults_on_one_wall_stay_apart(issues):
    building = tower(NO_STUD_AT_72, joists=(24, 72, 120, 158))
    building.pipe("drain", (0, 108, 0), (0, 108, 140), 4.5)
    found = [issue for issue in issues(building) if guid("A1/T0") in issue.elements]
    assert sorted(map(sorted, map(rules, found))) == [
        ["ldm.joist-offset", "ldm.wall", "track.construction-load"],
        ["ldm.joist-offset", "track.construction-load"],
        ["ldm.penetration"],
    ]


def test_a_missing_stud_does_not_explain_studs_that_are_too_light_elsewhere(issues):
    found = issues(tower({}, {}, {}, NO_STUD_AT_72), CALM | NEAREST)
    on_a = [issue for issue in found if {guid("A1/T0"), guid("A4/T0")} & set(issue.elements)]
    assert sorted(("ldm.wall" in rules(issue), "stud.axial" in rules(issue)) for issue in on_a) == [
        (False, True),
        (True, False),
    ]


def test_each_stack_of_walls_is_one_issue(issues):
    """Four floors put about 24 kips on the lowest studs and three about 18, and a 600S162-54 takes under 10."""
    found = issues(tower({}, {}, {}, {}), CALM | NEAREST)
    assert sorted(issue.members[0].guid for issue in found) == sorted([guid("A1/T0"), guid("B1/T0")])
    for issue in found:
        assert rules(issue) == {"stud.axial", "stud.combined", "ldm.bearing"}
        assert fault(issue) == "Stud wall overloaded through 3 storeys"
        assert issue.excess == max(check.ratio for check in issue.checks)
    assert {issue.title.rpartition(", x ")[2][:4] for issue in found} == {"0 in", "20 f"}


def test_a_stack_keeps_its_id_when_a_storey_is_mended(issues):
    heavy = {"stud": "600S350-118"}
    before, after = (issues(tower(first, {}, {}, {}), CALM | NEAREST) for first in ({}, heavy))
    assert {issue.id for issue in before} == {issue.id for issue in after}


def test_walls_with_no_studs_modelled_are_one_issue(issues):
    (issue,) = issues(tower(SOLID, SOLID))
    assert (issue.status, issue.priority) == ("warning", "Minor")


def test_ids_and_groups_do_not_depend_on_the_encoding(issues):
    building = tower(NO_STUD_AT_72, {}, {}, joists=(24, 72, 120, 158))
    plain, *others = (
        [(issue.id, issue.rule, len(issue.checks)) for issue in issues(building, encoding=encoding)]
        for encoding in ("plain", "revit-mirrored", "polygons-proxies")
    )
    assert len(plain) > 2
    assert others == [plain, plain]


@pytest.mark.parametrize(("by", "words"), [(1, "1 in too high"), (-1, "1 in too low")])
def test_a_joist_at_the_wrong_level_is_one_issue(issues, by, words):
    building = lay(bay(4.5), SEAT, at=(24, 120, 168))
    building.joist("odd", (0, 72, TOP + by), (300, 72, TOP + by), SEAT)
    (issue,) = issues(building)
    assert (fault(issue), issue.members[0].guid) == (f"Joist is set {words}", guid("odd"))


def test_a_joist_that_is_short_at_both_ends_is_one_issue(issues):
    building = lay(bay(4.5), SEAT, at=(24, 120, 168))
    (issue,) = issues(lay(building, replace(SEAT, bearing=1.5), at=[72], prefix="short"))
    assert len(issue.checks) == 2


def test_different_faults_at_the_two_ends_of_a_joist_stay_apart(issues):
    building = lay(bay(4.5), SEAT, at=(24, 120, 168))
    lay(building, replace(SEAT, bearing=1.5), replace(SEAT, depth=2.5), at=[72], prefix="odd")
    assert [issue.rule for issue in issues(building)] == ["seat.bearing-length", "seat.elevation"]


def test_a_wide_gap_explains_only_the_flange_under_it(issues):
    """The gap lengthens the lever arm on the flange. Under a heavy load, the seats with no gap drop too far too."""

    def girders(live):
        seat = Flush(face=3.75)
        building = lay(bay(), seat, at=(24, 120, 168))
        return issues(lay(building, replace(seat, gap=1.5), seat, at=[72], prefix="odd"), {"loads": {"live": live}})

    (one,) = (issue for issue in girders(75) if any(rule.startswith("flush.") for rule in rules(issue)))
    assert rules(one) > {"flush.gap"}
    (gap,) = (issue for issue in girders(200) if "flush.gap" in rules(issue))
    assert rules(gap) == {"flush.gap"}


def test_joists_through_one_girder_are_one_issue(issues):
    building = lay(bay(4.5), SEAT)
    building.beam("across", "W18X50", (150, 0, TOP - 2), (150, 192, TOP - 2))
    (issue,) = (issue for issue in issues(building) if "joist.clash" in rules(issue))
    assert (fault(issue), issue.members[0].guid) == ("4 joists run through a girder", guid("across"))


def test_drywall_studs_explain_their_own_overload(issues):
    found = [issue for issue in issues(tower({"stud": "600S125-33"}), CALM) if "stud.axial" in rules(issue)]
    assert ["wall.stud" in rules(issue) for issue in found] == [True]


def test_columns_on_each_other_are_one_issue(issues):
    """Each takes a quarter of 25 by 16 ft at 300 psf from each floor: 48 kips factored, on under 1 sq in of steel."""
    building = Building()
    for storey in (1, 2):
        top = level(storey + 1)
        building.storey(f"Level {storey}", level(storey))
        for x in (0, 300):
            building.beam(f"G{storey}.{x}", "W18X50", (x, 1, top - 4.5), (x, 191, top - 4.5))
            for y in (0, 192):
                building.column(f"C{storey}.{x}.{y}", "HSS2X2X1/8", (x, y, level(storey)), 120)
        for y in JOISTS:
            building.joist(f"J{storey}.{y}", (0, y, top), (300, y, top), SEAT)
        building.slab(f"F{storey}", sections.box(0, 0, 300, 192), top)
    found = [issue for issue in issues(building, {"loads": {"live": 300}}) if "column.axial" in rules(issue)]
    assert [sum(check.rule == "column.axial" for check in issue.checks) for issue in found] == [2] * 4


def test_one_light_designation_is_one_issue_on_all_floors(issues):
    building = tower({}, {})
    for storey in (1, 2):
        building[f"J{storey}.1"].name = "16E300/150/45"
    (issue,) = issues(building)
    assert len(issue.checks) == 2


def test_the_steel_floor_has_an_issue_for_each_fault(issues):
    assert sorted(issue.checks[0].members[0].guid for issue in issues(steel_floor(), {})) == sorted(
        map(guid, ("AB2", "AB4", "BC1", "BC4"))
    )


def test_the_apartments_have_an_issue_for_each_fault_and_each_set_back_wall(issues):
    found = issues(apartments(), {})
    assert [(issue.status, fault(issue).partition(":")[0]) for issue in found] == [
        ("fail", "No column under 4 girder ends"),
        ("fail", "Stud missing from a bearing wall, leaving a gap of 48 in"),
        ("fail", "Joist designation does not suit the floor"),
        ("fail", "Seat bearing is too short"),
        ("warning", "Bearing wall stands on 6 joists"),
        ("warning", "Wall stands on a joist"),
    ]


def wall_on_joists(size):
    """A bearing wall crosses the joists 2 ft from girder A, and carries half of a floor."""
    building = Building()
    building.storey("Level 1", 0)
    top = level(2) - 3.5
    for key, x, section in (("A", -24, size), ("B", SPAN, "W18X50")):
        building.beam(key, section, (x, 0, top - 4.5), (x, LENGTH, top - 4.5))
        for y in (0, LENGTH):
            building.column(f"{key}{y}", "W8X31", (x, y, 0), top - 4.5 - sections.named(section).top * 2)
    for i, y in enumerate(JOISTS):
        building.joist(f"J1.{i}", (-24, y, top), (SPAN, y, top), Standard(2.6), Standard(3.75))
    building.slab("F1", sections.box(-24, 0, SPAN + 3, LENGTH), top)
    building.storey("Level 2", level(2))
    wall(building, "A2", 2)
    wall(building, "B2", 2, SPAN)
    floor(building, 2)
    return building


def test_an_overload_is_traced_up_to_the_wall_that_brings_it(issues):
    """Girder A takes about 20 kips from its floor and 18 through the wall, so 40 or 76 kip-ft over 16 ft. A W8X21 takes
    51 kip-ft, and so fails only with the wall. A W8X10 takes 22, and fails without it too."""

    def issue_with(rule, size):
        (only,) = (issue for issue in issues(wall_on_joists(size)) if rule in rules(issue))
        return only

    assert rules(issue_with("girder.flexure", "W8X21")) >= {"wall.support", "joist.added-load"}
    assert "wall.support" not in rules(issue_with("girder.flexure", "W8X10"))


def test_the_troubled_hotel(shared):
    """It has nine stacks of walls, one light designation, and four faults at single places."""
    found = ecospan_bim.check(shared / "cases" / "troubled-hotel.ifczip", fixes=False).issues
    flagged = [issue for issue in found if issue.status in ("fail", "warning")]
    assert len({issue.title for issue in flagged}) == len(flagged) == 14
