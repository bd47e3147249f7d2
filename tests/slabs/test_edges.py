"""Pour stops, closures and balconies, against Design Manual Tables 3-21 and 3-22, and the slab's section."""

import re
from dataclasses import replace

import pytest
from building import FACE, TOP, check, near
from slab_building import CHORD, RULES, SEAT, corridor, encodings, floor, messages, worst

from ecospan_bim.analysis import analyse
from ecospan_bim.ifc.reader import read_building
from ecospan_bim.settings import Settings
from ecospan_bim.takeoff.slabs import accessory_runs, slab_panels
from ifc_samples import sections, write

SOUTH, NORTH, WEST, EAST = -CHORD / 2, 192 + CHORD / 2, -FACE, 300 + FACE


def gauges(found, rule="slab.pour-stop", key="slab"):
    return {int(match[1]) for text in messages(found, rule, key) if (match := re.search(r"needs (\d+) gauge", text))}


def reaching(east, **slab):
    return floor(outline=sections.box(WEST, SOUTH, EAST + east, NORTH), **slab)


@encodings
def test_a_pour_stop_runs_from_the_supports_top(encoding):
    """3 1/2 in over a joist needs 20 gauge. 8 in over a girder needs 14, or 12 with 2 in of overhang."""
    found = check(reaching(2), encoding=encoding)
    assert gauges(found) == {20, 14, 12}
    assert "8 in deep with an overhang of 2 in" in found.find("slab.pour-stop", "slab", "B")[0]["message"]
    assert found.statuses("slab.pour-stop", "slab") == {"provide"}
    assert found.find("slab.cantilever", "slab") == []


def test_a_given_gauge_may_be_too_light():
    found = check(reaching(2), settings={"slab": {"pour_stop_gauge": 14}})
    assert [c["elements"] for c in found.find("slab.pour-stop", "slab") if c["status"] == "fail"] == [["slab", "B"]]


@encodings
@pytest.mark.parametrize(
    ("overhang", "rule"), [(12, "slab.pour-stop"), (13, "slab.cantilever"), (90, "slab.cantilever")]
)
def test_a_bare_overhang_is_unchecked(encoding, overhang, rule):
    found = check(reaching(overhang), encoding=encoding)
    (one,) = found.find(rule, "slab", "B")
    assert one["status"] == "unchecked"
    assert found.flagged(*RULES) == {}
    assert found.statuses("deck.load", "slab") == {"pass"}


def test_deck_does_not_span_between_the_girders_beside_an_edge_joist():
    building = floor(count=6, span=144)
    building.remove("J6")
    found = check(building)
    assert messages(found, "slab.cantilever")[0].startswith("Slab projects 48 in with no framing")
    assert found.flagged(*RULES) == {}


@encodings
@pytest.mark.parametrize("fascia", [False, True])
@pytest.mark.parametrize(("projection", "status"), [(72, "pass"), (80, "fail")])
def test_a_balcony_on_outriggers(encoding, fascia, projection, status):
    building, edge = floor(), EAST + projection
    building.slab("balcony", sections.box(EAST, 22, edge, 122), TOP)
    for y in (24, 72, 120):
        building.beam(f"O{y}", sections.rectangle(3, 4.5), (220, y, TOP), (edge - 3, y, TOP))
    if fascia:
        building.beam("fascia", sections.rectangle(3, 4.5), (edge - 1.5, 22, TOP), (edge - 1.5, 122, TOP))
    found = check(building, encoding=encoding)
    assert [(c["status"], c["demand"]) for c in found.find("slab.cantilever", "balcony")] == [
        (status, near(projection))
    ]
    assert set(found.flagged(*RULES)) <= {("slab.cantilever", "balcony")}


def test_a_balcony_on_posts_is_no_cantilever():
    building, edge = floor(), EAST + 96
    building.slab("balcony", sections.box(EAST, 22, edge, 122), TOP)
    for y in (24, 72, 120):
        building.beam(f"O{y}", sections.rectangle(3, 4.5), (300, y, TOP), (edge, y, TOP))
        building.column(f"P{y}", "HSS4X4X1/4", (edge - 2, y, 0), TOP - 4.5)
    found = check(building)
    assert found.find("slab.cantilever", "balcony") == []
    assert found.flagged(*RULES) == {}


def test_extended_top_chords_frame_a_balcony():
    building = reaching(36)
    for i in range(5):
        building.remove(f"J{i + 1}")
        building.joist(f"J{i + 1}", (0, 48 * i, TOP), (300, 48 * i, TOP), SEAT, replace(SEAT, extension=38))
    assert [(c["status"], c["demand"]) for c in check(building).find("slab.cantilever", "slab")] == [("pass", near(36))]


def test_an_edge_whose_support_is_not_modelled_is_unchecked():
    building = floor()
    building.remove("B")
    found = check(building)
    assert found.statuses("slab.pour-stop", "slab") == {"provide", "unchecked"}
    assert found.find("slab.cantilever", "slab") == []


@encodings
def test_a_joint_between_pours_is_no_edge(encoding):
    building = floor(outline=sections.box(WEST, SOUTH, EAST, 120))
    building.slab("second", sections.box(WEST, 120.5, EAST, NORTH), TOP)
    found = check(building, encoding=encoding)
    assert [c for c in found.checks if c["rule"] == "slab.cantilever"] == []
    assert found.statuses("slab.pour-stop", "slab") == found.statuses("slab.pour-stop", "second") == {"provide"}
    assert found.statuses("deck.unshored-span", "slab") == found.statuses("deck.unshored-span", "second") == {"pass"}


@pytest.mark.parametrize(("size", "statuses"), [(18, {"provide"}), (30, {"provide", "unchecked"})])
def test_only_a_large_opening_has_edges(size, statuses):
    building = floor()
    building.opening("shaft", building["slab"], sections.box(100, 57, 100 + size, 57 + size), TOP - 1, TOP + 5)
    found = check(building)
    assert found.statuses("slab.pour-stop", "slab") == statuses
    assert found.find("slab.cantilever", "slab") == []


def walled(top):
    """The last joist gives way to a wall, 48 in from the one before."""
    building = floor(outline=sections.box(WEST, SOUTH, EAST, 196))
    building.remove("J5")
    building.wall("W", "masonry", (WEST, 192, 0), (EAST, 192, 0), top)
    return building


@encodings
def test_the_manuals_z_closure(encoding):
    """Design Manual 3.7.4: 4 in deep under 4 ft of the standard slab, it carries 325 plf in 18 gauge."""
    found = check(walled(TOP - 4), encoding=encoding)
    assert messages(found, "slab.z-closure") == ["A Z-closure 4 in deep under 325 plf needs 18 gauge or heavier."]
    assert found.find("slab.z-closure", "slab", "W")


def test_a_z_closure_may_be_too_light():
    found = check(walled(TOP - 4), settings={"slab": {"closure_gauge": 20}})
    assert found.flagged(*RULES) == {("slab.z-closure", "slab"): "fail"}


@pytest.mark.parametrize("top", [TOP, TOP + 48])
def test_a_wall_that_reaches_the_deck_needs_no_closure(top):
    assert check(walled(top)).find("slab.z-closure", "slab") == []


def test_a_corridors_closures():
    """Its deck lies 1 1/2 in lower, and brings 250 + 4.03 x 12.5 x 3 = 401 plf: 18 gauge at 3 in, and 16 at 6 in."""
    assert gauges(check(corridor(drop=7.5, name="Slab on 1.5VL20")), "slab.z-closure", "corridor") == {18, 16}


def test_lengths_and_areas(tmp_path):
    building = walled(TOP - 4)
    building.opening("sleeve", building["slab"], sections.box(100, 60, 112, 72), TOP - 1, TOP + 5)
    read = read_building([write(building, tmp_path / "floor.ifc")], Settings(), lambda *_: None)
    framing = analyse(read, Settings()).framing
    assert [(panel.floor, panel.area) for panel in slab_panels(framing)] == [("Level 2", near(307.5 * 197.75 - 144, 1))]
    lengths = {}
    for run in accessory_runs(framing):
        lengths[run.accessory] = lengths.get(run.accessory, 0) + run.length
    expected = {"pour stop": 2 * (307.5 + 197.75), "z-closure": 300, "end closure": 2 * (1.75 + 168)}
    assert lengths == near(expected, 1)


@encodings
def test_section_and_ratings(encoding):
    required = {"slab": {"fire_rating": 1, "stc": 50, "iic": 50, "flooring": "carpet"}}
    found = check(floor(), encoding=encoding, settings=required)
    assert [found.statuses(f"slab.{rule}", "slab") for rule in ("section", "fire", "sound")] == [{"pass"}] * 3
    required["slab"]["flooring"] = "bare"
    found = check(floor(thickness=3.25), encoding=encoding, settings=required)
    assert worst(found, "slab.section") == worst(found, "slab.fire") == ("fail", 2.5, near(2.25))
    assert worst(found, "slab.sound") == ("fail", 50, 26)


def test_deep_deck_fails_on_joists_but_not_in_a_corridor():
    name = '3 1/2" LW Concrete on 2" Metal Deck'
    assert worst(check(floor(thickness=5.5, name=name)), "slab.section") == ("fail", 2, 1.5)
    assert check(corridor(thickness=5.5, name=name)).statuses("slab.section", "corridor") == {"pass"}


def test_a_step_along_the_joists():
    building = floor(outline=sections.box(WEST, SOUTH, 200, NORTH), thickness=4)
    building.slab("bathroom", sections.box(200, SOUTH, EAST, NORTH), TOP, 2.75)
    found = check(building)
    assert found.statuses("slab.section", "slab") == {"warning"}
    assert found.statuses("slab.section", "bathroom") == {"fail"}


def test_a_slab_no_deeper_than_its_deck_passes_nothing():
    found = check(floor(thickness=1.25, name="Concrete on 1.5VL20"))
    assert {c["status"] for c in found.checks if c["rule"].startswith(RULES)} == {"unchecked"}
