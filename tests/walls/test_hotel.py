"""The six-storey hotel of the LDM Guide's chapter 4, from IFC."""

import pytest
from building import check
from stud_building import RULES, every, wall_of

from ifc_samples.hotel import ENCODING, hotel

# The design loads of Tables 4-4 and 4-5, from the roof to the second level.
TABLES = {"A": (2.08, 5.57, 9.43, 13.29, 17.21), "B": (2.98, 6.20, 10.51, 14.82, 19.18)}
WALLS = {"A": "A2", "B": "B0"}


@pytest.fixture(scope="module")
def guide():
    building = hotel(guide=True)
    return {
        wing: check(building, settings={"ldm": {"loads": "service", "distribution_factor": factor}})
        for wing, factor in (("A", 0.8), ("B", 0.6))
    }


def heaviest_inner_stud(found, wing, level):
    studs = wall_of(found, f"L{level} wall {WALLS[wing]}/T0")["studs"][5:-4]
    return max(stud["dead_kip"] + stud["live_kip"] for stud in studs)


def worst_strut(found, wing, level):
    keys = {f"L{level} wall {WALLS[wing]}/S{i}" for i in (5, 6)}
    return max((c for c in every(found, "ldm.strut") if c["elements"][0] in keys), key=lambda c: c["ratio"])


@pytest.mark.parametrize(("joist", "wet", "composite"), [("A1.4", 2.68, 4.48), ("B0.3", 4.02, 6.72)])
def test_table_4_3(joist, wet, composite):
    building = hotel(guide=True)
    part = building.only(key for key in building.elements if key.startswith(("L3 wall", "L4 joist", "L4 slab")))
    wall = {"A": "L3 wall A2", "B": "L3 wall B0"}[joist[0]]
    for key in [key for key in part.elements if key.startswith(f"{wall}/S")][1:-1]:
        part.remove(key)  # With no stud under a seat, the track's check shows the reaction.
    found = check(part)
    assert [end["reaction_kip"] for end in found[f"L4 joist {joist}"]["ends"]] == pytest.approx(
        [composite] * 2, abs=0.005
    )
    messages = [c["message"] for c in found.find("track.construction-load", f"L4 joist {joist}")]
    assert any(f"Seat puts {wet} kip" in message for message in messages)


@pytest.mark.parametrize("wing", "AB")
def test_tables_4_4_and_4_5(guide, wing):
    ours = [heaviest_inner_stud(guide[wing], wing, level) for level in (6, 5, 4, 3, 2)]
    assert ours == pytest.approx(TABLES[wing], abs=0.01)


@pytest.mark.parametrize(
    ("wing", "level", "status", "force", "strength"),
    [
        ("A", 5, "pass", 6.14, 14.77),
        ("A", 2, "fail", 1.087 * 17.21, 16.21),  # Appendix C's ratio for a 2 1/2 in flange.
        ("B", 5, "pass", 1.079 * 6.20, 15.15),  # Appendix C's ratio for a 2 in flange.
        ("B", 2, "fail", 1.063 * 19.18, 0.75 * 1.785 * 6 * 2.503),  # By the formulas. The guide's drawing just passes.
    ],
)
def test_the_struts_at_levels_5_and_2(guide, wing, level, status, force, strength):
    strut = worst_strut(guide[wing], wing, level)
    assert strut["status"] == status
    assert (strut["demand"], strut["capacity"]) == pytest.approx((force, strength), abs=0.02)


def test_the_report_says_that_the_guides_way_is_neither_factored_nor_conserving(guide):
    said = " ".join(guide["A"].data["assumptions"])
    assert "less than what lands on it" in said and "service" in said


@pytest.fixture(scope="module")
def faultless():
    return check(hotel(faults=False), encoding=ENCODING)


def test_the_faultless_hotel_raises_nothing_and_leaves_nothing_of_its_walls_unchecked(faultless):
    assert faultless.flagged(*RULES, "seat.") == {}
    unchecked = [c for c in faultless.checks if c["rule"].startswith(RULES) and c["status"] == "unchecked"]
    assert unchecked == []
    assert len(faultless.data["walls"]) == 9 * 6
    ends = 2 * len(faultless.kind("joist"))
    assert len(every(faultless, "track.construction-load")) == ends


def test_all_that_the_hotel_carries_reaches_the_ground(faultless):
    walls = faultless.data["walls"]
    seats = sum(end["reaction_kip"] for key in faultless.kind("joist") for end in faultless[key]["ends"])
    spread = sum(sum(load.values()) * w["length_in"] for w in walls for load in w["spread_plf"].values()) / 12_000
    lowest = [wall for wall in walls if wall["stands_on"] == "the bottom of the model"]
    assert len(lowest) == 9
    feet = sum((wall["dead_plf"] + wall["live_plf"]) * wall["length_in"] for wall in lowest) / 12_000
    assert feet == pytest.approx(seats + spread, rel=1e-3)


def test_each_wall_fault_of_the_hotel_is_found_and_nothing_else():
    found = check(hotel(), encoding=ENCODING)
    moved = ("L3 joist A2.3", "L2 joist A1.2", "L2 joist A0.1")  # The last two lost their stud to the shifted panel.
    assert found.flagged(*RULES) == {
        **{("track.construction-load", joist): "fail" for joist in moved},
        **{("ldm.joist-offset", joist): "warning" for joist in moved},
        **{("ldm.strut", key): "fail" for key in ("L2 wall A1/S3", "L2 wall A1/S4", "L1 wall A1/T0")},
        ("track.splice", "L6 joist B0.3"): "warning",
        ("ldm.penetration", "L2 wall A3/T1"): "warning",
    }
