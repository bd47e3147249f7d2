"""Deck spans from models, against the tables of Design Manual 3.6."""

import pytest
from building import FACE, TOP, check, lay, near
from slab_building import CHORD, RULES, SEAT, about, corridor, encodings, floor, messages, worst

from ifc_samples import sections
from ifc_samples.hotel import hotel
from ifc_samples.steel_floor import steel_floor

UNSHORED = "deck.unshored-span"
COMPOSITE = "5in concrete on 1.5VL20 deck"


@encodings
def test_like_bays_make_one_check(encoding):
    """1.0C24 over three spans of 48 in: 70 in unshored, and 191 psf against the floor's 38 + 15 + 55."""
    found = check(floor(48 + CHORD), encoding=encoding)
    assert len(found.find(UNSHORED, "slab")) == len(found.find("deck.load", "slab")) == 1
    assert worst(found, UNSHORED) == ("pass", near(48), 70)
    assert worst(found, "deck.load") == ("pass", about(108), about(191))
    assert found.statuses("deck.bearing", "slab") == {"unchecked"}
    assert found.flagged(*RULES) == {}
    assert found["slab"]["area_in2"] == pytest.approx(307.5 * 209.5, abs=5)


@encodings
@pytest.mark.parametrize(("clear", "status"), [(70, "pass"), (72, "fail"), (108, "fail")])
def test_the_widest_bay_governs(encoding, clear, status):
    building = floor(count=7)
    building.remove("J4")
    building.remove("J5")
    lay(building, SEAT, at=[96 + clear + CHORD], prefix="K")
    found = check(building, encoding=encoding)
    assert worst(found, UNSHORED) == (status, near(clear), 70)
    assert found.find(UNSHORED, "slab", "J3", "K1")


@pytest.mark.parametrize(("count", "limit"), [(2, 52), (3, 69), (4, 70)])
def test_spans_are_counted_through_the_joists(count, limit):
    assert worst(check(floor(60, count)), UNSHORED)[1:] == (near(56.5), limit)


def test_stated_sheets_may_be_shorter_than_the_floor_but_not_longer():
    assert worst(check(floor(60), settings={"slab": {"deck_spans": 1}}), UNSHORED)[::2] == ("fail", 52)
    assert worst(check(floor(60, 2), settings={"slab": {"deck_spans": 3}}), UNSHORED)[::2] == ("fail", 52)


def test_a_sheet_runs_on_over_a_level_beam():
    building = floor(60, 4)
    building.remove("J2")
    building.beam("beam", "W12X14", (4, 60, TOP), (296, 60, TOP))
    assert {c["capacity"] for c in check(building).find(UNSHORED, "slab")} == {70}


def test_splayed_joists_are_measured_at_their_wide_end():
    building = floor(60)
    building.remove("J3")
    building.joist("J3", (0, 120, TOP), (300, 134.5, TOP), SEAT)
    assert worst(check(building), UNSHORED) == ("fail", near(71, 0.2), 70)


def test_shores():
    found = check(floor(84), settings={"slab": {"shored": True}})
    assert found.statuses(UNSHORED, "slab") == {"pass"}
    assert "needs 1 row" in messages(found, UNSHORED)[0]


def test_mesh_in_the_name_carries_what_the_deck_cannot():
    """Table 3-4: at 54 in, 106 psf superimposed. The deck's own 79 psf at L/240 is short of 90."""
    loads = {"loads": {"live": 90}}
    assert worst(check(floor(54 + CHORD), settings=loads), "deck.load") == ("fail", 90, about(79))
    meshed = floor(54 + CHORD, name="Concrete on 1.0C24 with 6x6-W2.1xW2.1")
    assert worst(check(meshed, settings=loads), "deck.load") == ("pass", 105, about(106))


def test_each_bay_takes_the_load_of_the_space_over_it():
    building = floor(48 + CHORD)
    building.space("Store", sections.box(100, 55, 160, 100), TOP + 3.5)
    found = check(building, settings={"spaces": {"Store": {"loads": {"live": 150}}}})
    assert worst(found, "deck.load") == ("fail", 150, about(112))
    assert {c["status"] for c in found.find("deck.load", "slab", "J2", "J3")} >= {"fail"}
    assert found.statuses("deck.load", "slab") == {"pass", "fail"}


@encodings
@pytest.mark.parametrize("as_element", [False, True])
def test_deck_does_not_span_a_stair(encoding, as_element):
    stair = sections.box(FACE, 96 + CHORD / 2, 300 - FACE, 240 - CHORD / 2)
    building = floor(count=8, holes=[] if as_element else [stair])
    building.remove("J4")
    building.remove("J5")
    if as_element:
        building.opening("stair", building["slab"], stair, TOP - 1, TOP + 5)
    found = check(building, encoding=encoding)
    assert worst(found, UNSHORED) == ("pass", near(44.5), 69)
    assert found.statuses(UNSHORED, "slab") == {"pass"}


def test_joists_with_no_slab_take_that_of_the_settings():
    found = check(floor(60, outline=()), settings={"slab": {"deck": "1.0C26"}})
    (one,) = (c for c in found.checks if c["rule"] == UNSHORED)
    assert (one["status"], one["demand"], one["capacity"]) == ("fail", near(56.5), 53)
    assert {c["status"] for c in found.checks if c["rule"] in ("slab.section", "deck.bearing")} == {"unchecked"}


def test_with_no_slab_a_wide_gap_may_be_an_opening():
    building = floor(count=9, outline=())
    building.remove("J5")
    assert set(check(building).flagged(UNSHORED).values()) == {"warning"}


def test_a_lone_joist_has_no_deck_span():
    assert check(floor(count=1, outline=())).statuses("deck.support", "J1") == {"unchecked"}


@encodings
def test_a_corridor_spans_from_girder_to_wall(encoding):
    """A 5 in slab on 1.5VL20 spans 72 in unshored, and carries 343 psf at 78 in."""
    found = check(corridor(78 + FACE + 4, name=COMPOSITE), encoding=encoding)
    assert worst(found, UNSHORED, "corridor") == ("fail", near(78), 72)
    assert worst(found, "deck.corridor", "corridor") == ("pass", 70, 343)
    assert found.find(UNSHORED, "corridor", "B", "W")
    assert found.flagged(*RULES) == {(UNSHORED, "corridor"): "fail"}
    assert found.statuses("slab.section", "corridor") == {"pass"}


def test_an_overloaded_corridor():
    building = corridor(78 + FACE + 4, name=COMPOSITE, psets={"Ecospan_Input": {"LiveLoad": 330}})
    assert worst(check(building), "deck.corridor", "corridor") == ("fail", 345, 343)


@pytest.mark.parametrize("name", ["Floor", "Concrete on 38mm metal deck"])
def test_an_assumed_deck_in_a_corridor_only_warns(name):
    assert check(corridor(96, name=name)).statuses(UNSHORED, "corridor") == {"warning"}


def test_a_corridor_in_the_same_slab():
    building = corridor()
    building.remove("corridor")
    building.remove("slab")
    building.slab("slab", sections.box(-FACE, -CHORD / 2, 376, 193.75), TOP)
    assert worst(check(building), UNSHORED) == ("fail", near(72 - FACE - 4), 52)


def test_a_corridor_that_runs_away_from_the_side_of_a_joist_spans_its_own_width():
    building = floor()
    for key, x in (("V", 100), ("W", 160)):
        building.wall(key, "masonry", (x, 196, 0), (x, 400, 0), TOP - 1.5)
    building.wall("end", "masonry", (96, 404, 0), (164, 404, 0), TOP - 1.5)
    building.slab("corridor", sections.box(96, 193.75, 164, 408), TOP - 1.5, 5, name=COMPOSITE)
    found = check(building)
    assert worst(found, UNSHORED, "corridor") == ("pass", near(52), 72)
    assert found.flagged(*RULES) == {}


@pytest.mark.parametrize(("thickness", "name"), [(4, "Slab on grade"), (10, "Flat slab")])
def test_a_slab_that_has_no_deck_is_no_corridor(thickness, name):
    found = check(corridor(thickness=thickness, name=name))
    assert [c for c in found.checks if c["elements"][:1] == ["corridor"]] == []


@encodings
def test_slab_that_nothing_carries_is_reported(encoding):
    """A room of 25 by 25 ft has walls and no joists. Up to 2 ft along each wall goes uncounted."""
    building = floor(count=7, outline=sections.box(-FACE, -CHORD / 2, 604, 304))
    building.wall("east", "masonry", (600, 0, 0), (600, 304, 0), TOP)
    for key, y in (("south", 2), ("north", 300)):
        building.wall(key, "masonry", (304, y, 0), (596, y, 0), TOP)
    (said,) = (c for c in check(building, encoding=encoding).find("deck.support", "slab") if c["status"] == "unchecked")
    assert 400 < int(said["message"].split()[1]) < 625


def test_other_series_get_no_design_rules():
    building = floor(96)
    for i in range(1, 6):
        building[f"J{i}"].name, building[f"J{i}"].family = "16K4", "K-Series Bar Joist"
    assert [c for c in check(building).checks if c["rule"].startswith(RULES)] == []
    converted = check(building, settings={"joists": {"convert_other_series": True}})
    assert converted.statuses(UNSHORED, "slab") == {"fail"}


@pytest.mark.parametrize("sample", [steel_floor, hotel])
def test_the_samples_raise_no_alarm(sample):
    found = check(sample(faults=False))
    assert found.flagged(*RULES) == {}
    assert {c["status"] for c in found.checks if c["rule"] in (UNSHORED, "deck.load", "slab.section")} == {"pass"}
