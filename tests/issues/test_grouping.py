"""One cause makes one issue, whose id outlives changes to its group."""

from building import ENCODINGS, TOP, bay, check, lay

from ifc_samples import Standard, guid

GOOD, SHORT, ADRIFT = Standard(face=3.75), Standard(face=3.75, bearing=1.5), Standard(face=3.75, bearing=-2)


def floor(at_a, at_b=None, count=8, **details):
    """Joists J0, J1... with the given seats by number, and good ones elsewhere."""
    building = bay(drop=4.5, width=48 * count)
    for i in range(count):
        y = 24 + 48 * i
        building.joist(f"J{i}", (0, y, TOP), (300, y, TOP), at_a.get(i, GOOD), (at_b or {}).get(i, GOOD), **details)
    return building


def issues(building, rule, **options):
    return [issue for issue in check(building, **options).data["issues"] if issue["rule"] == rule]


def test_like_faults_on_one_support_are_one_issue():
    found = issues(floor({1: SHORT, 2: SHORT, 6: SHORT}, {2: SHORT}), "seat.bearing-length")
    assert sorted((i["elements"][0], i["checks"]) for i in found) == sorted([(guid("A"), 3), (guid("B"), 1)])
    (three,) = (issue for issue in found if issue["checks"] == 3)
    assert three["title"] == "Seat bearing is too short: 3 joists on girder W18X50 (Level 2)"
    assert (three["priority"], three["trade"], three["storey"]) == ("Critical", "Joist supplier", "Level 2")
    assert (three["worst"]["demand"], three["worst"]["capacity"]) == (2.5, 1.5)


def test_an_id_outlives_a_gain_a_loss_and_another_export():
    ids = {
        issues(floor(dict.fromkeys(which, SHORT)), "seat.bearing-length", encoding=ENCODINGS[encoding])[0]["id"]
        for which, encoding in (((1, 2), "plain"), ((1, 2, 5), "revit-2x3"), ((7,), "triangles-far"))
    }
    assert len(ids) == 1


def test_unsupported_ends_are_grouped_by_where_they_lie():
    found = issues(floor({0: ADRIFT, 1: ADRIFT, 2: ADRIFT}, {6: ADRIFT}), "seat.no-support")
    assert sorted(issue["checks"] for issue in found) == [1, 3]
    assert len({issue["id"] for issue in found}) == 2
    assert {issue["priority"] for issue in found} == {"Critical"}


def test_joists_of_one_designation_on_one_floor_are_one_issue():
    (issue,) = issues(floor({}, name="16E300/150/45"), "joist.designation")
    assert issue["checks"] == 8


def test_an_issue_names_its_nearest_grid_lines():
    building = floor({}, {6: SHORT})
    building.grid("grid", {"1": 0, "2": 300}, {"A": 0, "B": 192, "C": 384})
    (issue,) = issues(building, "seat.bearing-length", encoding=ENCODINGS["revit-mirrored"])
    assert issue["grid"] == "C/2"


def test_a_title_holds_no_markup():
    building = lay(bay(drop=4.5), SHORT, GOOD, at=[96], name="16E <b>&</b>")
    (issue,) = issues(building, "seat.bearing-length")
    assert not set("<>&") & set(issue["title"])
