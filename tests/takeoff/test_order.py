"""The joist schedule, the checklist and the quantities."""

import pytest
from building import ENCODINGS, FACE, TOP, bay, check, lay, near

from ifc_samples import Building, Encoding, Flush, Standard, sections, spaced, stud_wall
from ifc_samples.steel_floor import steel_floor

SEAT = Standard(face=FACE)
DESIGNED = ("required_designation", "top_chord", "bottom_chord", "camber_in", "screws", "bridging_rows", "weight_kip")


def example(**details):
    """Four of the joists of Design Manual 8: 16 in deep, spanning 30 ft, 4 ft apart."""
    return lay(bay(drop=4.5, span=360), SEAT, x=(0, 360), **details)


def schedule(found):
    return found.data["schedule"]


def mark_of(found, key):
    (line,) = (line for line in schedule(found) if line["mark"] == found[key]["mark"])
    return line


def form_of(found, key):
    (form,) = (form for form in found.data["checklist"] if form["mark"] == found[key]["mark"])
    return {(entry["section"], entry["item"]): entry for entry in form["entries"]}


def billed(found, item, description=None):
    return [q for q in found.data["quantities"] if q["item"] == item and description in (None, q["description"])]


def total(found, item, description=None):
    return sum(q["total"] for q in billed(found, item, description))


def test_the_manual_s_example_is_one_mark():
    (line,) = schedule(check(example()))
    assert (line["count"], line["depth_in"], line["span_in"], line["storeys"]) == (4, 16, 360, ["Level 2"])
    assert line["required_designation"] == line["modelled_designation"] == "16E448/220/60"
    assert (line["top_chord"], line["bottom_chord"], line["chords_estimated"]) == ("2L1.5x0.155", "2L2x0.137", True)
    assert (line["camber_in"], line["screws"], line["bridging_rows"]) == (1.125, 24, 2)
    assert [(seat["seat"], seat["depth_in"], seat["support"]) for seat in line["seats"]] == [
        ("standard", 4.5, "steel")
    ] * 2
    # Chords of 0.882 and 1.058 in2, and 0.351 in2 of rod, at 3.403 plf for each in2.
    assert line["weight_kip"] == pytest.approx(2.291 * 3.403 * 30 / 1000, abs=0.001)


def test_the_checklist_is_filled_in_as_the_manual_s_example_is():
    form = form_of(check(example()), "J2")
    published = {
        ("Joist geometry", "Depth"): 16,
        ("Joist geometry", "Span"): 360,
        ("Joist geometry", "Adjacent spacing, left"): 48,
        ("Joist geometry", "Adjacent spacing, right"): 48,
        ("Deck and concrete", "Concrete unit weight"): 145,
        ("Deck and concrete", "Concrete compressive strength"): 3,
        ("Deck and concrete", "Slab thickness above the deck"): 2.5,
        ("Non-composite dead load", "Concrete"): 36.3,
        ("Non-composite dead load", "Joists"): 4,
        ("Non-composite dead load", "Decking"): 1.3,
        ("Non-composite dead load", "Bridging"): 0.1,
        ("Construction live load", "Total"): 25,
        ("Composite live load", "Live load reduction factor"): 100,
        ("Camber and deflection", "Live load deflection limit: span over"): 360,
    }
    assert {key: form[key]["value"] for key in published} == pytest.approx(published, abs=0.051)
    totals = {section: (entry["value"], entry["plf"]) for (section, item), entry in form.items() if item == "Total"}
    assert totals == {
        "Non-composite dead load": (42, 168),
        "Construction live load": (25, 100),
        "Composite dead load": (15, 60),
        "Composite live load": (55, 220),
        "Non-composite and composite loads": (112, 448),
    }
    assert form["Deck and concrete", "Floor deck type"]["value"] == "1.0C24"
    assert form["Designation", "E-series designation"]["value"] == "16E448/220/60"
    assert form["Composite dead load", "MEP"]["value"] is None
    assert all(entry["source"] if entry["value"] is not None else entry["remark"] for entry in form.values())
    assert "Confirm" in form["Deck and concrete", "Concrete compressive strength"]["remark"]


def test_the_loads_that_are_set_give_the_designation_rounded_up():
    found = check(example(), settings={"loads": {"live": 101, "live_factor": 0.8, "composite_dead": 20.1}})
    line, form = mark_of(found, "J2"), form_of(found, "J2")
    # Over 4 ft: 168 + 80.4 + 323.2 = 571.6 plf.
    assert (line["required_designation"], line["status"]) == ("16E572/324/81", "fail")
    items = ("Design live load", "Live load reduction factor", "Reduced design live load")
    assert [form["Composite live load", item]["value"] for item in items] == [101, 80, 80.8]
    assert "16E448/220/60" in form["Designation", "E-series designation"]["remark"]


def test_a_joist_under_two_spaces_is_designated_between_their_loads():
    building = example()
    building.space("Lobby", sections.box(0, 0, 180, 192), TOP + 3.5)
    line = mark_of(check(building, settings={"spaces": {"Lobby": {"loads": {"live": 100}}}}), "J2")
    assert 310 <= int(line["required_designation"].split("/")[1]) < 400
    assert "spaces with different loads" in " ".join(line["notes"])


def without_ids(found):
    lines = [{name: value for name, value in line.items() if name != "elements"} for line in schedule(found)]
    return lines, found.data["checklist"], {key: found[key]["mark"] for key in found.kind("joist")}


@pytest.mark.parametrize("name", [name for name, one in ENCODINGS.items() if one.storeys and name != "plain"])
def test_the_order_is_the_same_however_the_building_is_written(name):
    plain, other = (check(steel_floor(), encoding=ENCODINGS[one]) for one in ("plain", name))
    assert without_ids(other) == without_ids(plain)
    assert {(q["item"], q["description"]): q["total"] or 0 for q in other.data["quantities"]} == pytest.approx(
        {(q["item"], q["description"]): q["total"] or 0 for q in plain.data["quantities"]}, rel=0.002
    )


def test_marks_do_not_depend_on_ids_or_on_the_order_of_files():
    one, other = example(), example(prefix="Other ")
    joists = [key for key in other.elements if key.startswith("Other")]
    parts = other.only(joists), other.only(other.elements.keys() - joists)
    marks = [[line["mark"] for line in schedule(check(*files))] for files in ([one], parts, parts[::-1])]
    assert marks[0] == marks[1] == marks[2]
    assert marks[0][0].startswith("J16-30-")


def test_a_change_to_one_joist_renames_no_other():
    correct, faulty = check(steel_floor(faults=False)), check(steel_floor())
    renamed = {key for key in correct.kind("joist") if correct[key]["mark"] != faulty[key]["mark"]}
    assert renamed == {"AB4", "BC4"}
    assert sorted(line["count"] for line in schedule(faulty)) == [1, 1, 4, 4]
    assert {line["status"] for line in schedule(faulty)} == {"fail"}
    assert mark_of(faulty, "AB4")["required_designation"] == "16E448/220/60"


def test_a_joist_turned_end_for_end_keeps_its_mark():
    building = bay()
    building.remove("B")
    building.beam("B", "W18X50", (300, 0, TOP - 4.5), (300, 192, TOP - 4.5))
    lay(building, Flush(face=FACE), SEAT, at=(24, 72))
    lay(building, SEAT, Flush(face=FACE), at=(120, 168), x=(300, 0), prefix="K")
    (line,) = schedule(check(building))
    assert line["count"] == 4
    assert [(seat["seat"], seat["standard_a_in"]) for seat in line["seats"]] == [("flush", 4.75), ("standard", None)]


def test_joists_built_for_one_designation_share_a_mark_and_those_without_one_go_by_their_loads():
    def lines(name):
        found = check(lay(bay(drop=4.5, width=168), SEAT, at=(12, 60, 108, 156), name=name))
        return sorted((line["count"], line["required_designation"]) for line in schedule(found))

    assert lines("16E448/220/60") == [(4, "16E448/220/60")]
    assert lines("Joist") == [(2, "16E336/165/45"), (2, "16E448/220/60")]


def test_many_kinds_of_one_depth_and_span_have_distinct_marks():
    building = bay(drop=4.5, width=48 * 200)
    for i in range(200):
        building.box_joist(f"J{i}", (0, 24 + 48 * i, TOP), (300, 24 + 48 * i, TOP), name=f"16E{448 + i}/220/60")
    assert len({line["mark"] for line in schedule(check(building))}) == 200


@pytest.mark.parametrize("key", ["A copy", "Copy", "Z copy"])
def test_a_duplicate_counts_once_as_its_more_detailed_copy(key):
    building = example()
    building.box_joist(key, (0, 72, TOP), (360, 72, TOP))
    found = check(building)
    (line,) = schedule(found)
    assert (line["count"], len(line["elements"]), line["status"]) == (4, 5, "fail")
    assert found[key]["mark"] == line["mark"]
    assert (total(found, "Joists"), total(found, "Shearflex screws")) == (4, 4 * 24)


def test_another_series_is_listed_but_not_designed():
    found = check(example(name="16K3"))
    (line,) = schedule(found)
    assert (line["count"], line["modelled_designation"], line["span_in"]) == (4, "16K3", 360)
    assert {line[name] for name in DESIGNED} == {None}
    assert found.data["checklist"] == []
    (screws,) = billed(found, "Shearflex screws")
    assert screws["total"] is None
    assert "Leaves out 4 joists" in screws["note"]
    converted = check(example(name="16K3"), settings={"joists": {"convert_other_series": True}})
    assert schedule(converted)[0]["required_designation"] == "16E448/220/60"


def lone_joist():
    building = bay(drop=4.5)
    building.remove("slab")
    return lay(building, SEAT, at=(96,))


def line_of_no_depth():
    building = bay(drop=4.5)
    building.line_joist("J1", (0, 96, TOP), (300, 96, TOP), name="Bar joist")
    return building


@pytest.mark.parametrize(
    ("building", "reason"),
    [
        (lone_joist(), "tributary width"),
        (line_of_no_depth(), "depth is not known"),
        (example(psets={"Ecospan_Input": {"LiveLoad": "plenty"}}), "Ecospan_Input"),
    ],
)
def test_what_is_not_known_stays_empty(building, reason):
    found = check(building)
    line = mark_of(found, "J1")
    assert {line[name] for name in DESIGNED} == {None}
    assert (line["depth_in"] is None) == ("depth" in reason)
    assert reason in line["notes"][0]
    assert reason in form_of(found, "J1")["Designation", "E-series designation"]["remark"]
    assert billed(found, "Joist steel")[0]["total"] is None


def test_a_joist_that_cannot_be_read_is_still_counted():
    building = example()
    building["J4"].shape = None
    found = check(building)
    assert [(line["count"], line["status"]) for line in schedule(found) if not line["mark"]] == [(1, "unchecked")]
    assert sum(line["count"] for line in schedule(found)) == 4
    assert "Leaves out 1 joist " in billed(found, "Shearflex screws")[0]["note"]


def test_a_joist_that_carries_another_states_the_load_and_gets_no_estimate():
    building = example()
    building.joist("trimmer", (120, 72, TOP + 4.5), (120, 120, TOP + 4.5), Standard(face=1.5, bearing=2.5), depth=10)
    found = check(building)
    line = mark_of(found, "J2")
    assert found.supports("trimmer") == {"J2", "J3"}
    assert line["mark"] != found["J1"]["mark"]
    assert (line["required_designation"], line["top_chord"], line["screws"]) == ("16E448/220/60", None, None)
    assert "at 10 ft" in line["notes"][0]


def test_quantities_of_the_manual_s_floor():
    building = example()
    building.opening("hole", building["slab"], sections.box(100, 84, 124, 108), TOP - 1, TOP + 5)
    found, area = check(building), 30 * 16 - 4
    assert total(found, "Deck", "1.0C24") / 144 == pytest.approx(area, rel=1e-3)
    # Design Manual Table 3-20: 0.93 yd3 for each 100 ft2.
    assert total(found, "Concrete in slabs") / 36**3 == pytest.approx(0.93 * area / 100, rel=0.005)
    deck, joists = 1.28 * area / 1000, 4 * 0.234
    assert (total(found, "Deck steel"), total(found, "Joist steel")) == pytest.approx((deck, joists), rel=0.002)
    assert total(found, "Recycled deck steel") == pytest.approx(0.72 * deck, rel=0.002)
    assert total(found, "Recycled joist steel", "Post-consumer") == pytest.approx(0.977 * 0.83 * joists, rel=0.002)
    assert total(found, "Bridging") == near(2 * 192, 0.1)
    assert total(found, "End closure") == near(2 * 192, 1)
    stops = total(found, "Pour stop")
    assert 2 * (360 + 192) - 1 <= stops <= 2 * (360 + 192) + 4 * 24 + 1
    assert stops / 12 < total(found, "Pour stop fasteners") < stops / 12 + 20
    assert all(q["note"] for q in found.data["quantities"])
    assert "laps" in billed(found, "Deck")[0]["note"]


def on_stud_walls(slab_reaches):
    """Two floors of three joists, each on two 12 ft walls."""
    building = Building()
    for storey, (name, foot) in enumerate((("Ground", 0), ("First", 120))):
        building.storey(name, foot)
        for x in (0, 240):
            stud_wall(building, f"W{storey}.{x}", (x, 0, foot), (x, 144, foot), 112, at=spaced(144))
        building.storey(("First", "Attic")[storey], foot + 120)
        for y in (24, 72, 120):
            building.joist(f"J{storey}.{y}", (0, y, foot + 116.5), (240, y, foot + 116.5), Standard(face=3))
        building.slab(f"S{storey}", sections.box(-slab_reaches, 0, 240 + slab_reaches, 144), foot + 116.5)
    return building


@pytest.mark.parametrize("reaches", [3, 0, -3])
def test_concrete_over_a_wall_is_counted_once_and_with_its_floor(reaches):
    found = check(on_stud_walls(reaches), encoding=Encoding(rotation=30, unit="mm"))
    (ldms,), (slabs,) = billed(found, "Concrete in LDMs"), billed(found, "Concrete in slabs")
    assert list(ldms["by_storey"]) == list(slabs["by_storey"]) == ["First", "Attic"]
    # Two LDMs of 6 x 8 in, and between the walls' faces a slab with as much concrete as a flat one 3 in deep.
    for storey in ldms["by_storey"]:
        volume = ldms["by_storey"][storey] + slabs["by_storey"][storey]
        assert volume == pytest.approx(144 * (2 * 6 * 8 + 234 * 3), rel=0.002)
    assert schedule(found)[0]["storeys"] == ["First", "Attic"]
