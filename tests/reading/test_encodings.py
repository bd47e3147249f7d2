"""One building gives the same answers however it is written."""

import pytest
from building import ENCODINGS, check, kips, near

from ifc_samples import Standard, sections
from ifc_samples.steel_floor import FLOOR, LONG_FLOOR, steel_floor

every_encoding = pytest.mark.parametrize("encoding", ENCODINGS.values(), ids=ENCODINGS)

# Span, depth, and the reaction from 112 psf over 4 ft.
BAYS = {"AB": (312, 16, 5.824), "BC": (264, 14, 4.928), "DE": (288, 16, 5.376)}
JOISTS = {f"{bay}{i}" for bay in BAYS for i in range(1, 6)}


def with_wing(faults):
    """The steel sample, and a wing on a block wall and a concrete wall."""
    building = steel_floor(faults)
    building.wall("D", "masonry", (800, 0, 0), (800, 240, 0), FLOOR - 4.5, storey="Level 1")
    building.wall("E", "concrete", (1088, 0, 0), (1088, 240, 0), FLOOR - 4.5, storey="Level 1")
    building.slab("Wing slab", sections.box(796, 0, 1092, 240), FLOOR, psets=LONG_FLOOR)
    for i in range(1, 6):
        y = 48 * i - 24
        seat = Standard(face=4, bearing={2: 3.25, 4: -1.5}.get(i, 5) if faults else 5)
        building.joist(f"DE{i}", (800, y, FLOOR), (1088, y, FLOOR), seat, Standard(face=4, bearing=5))
    return building


@every_encoding
def test_a_correct_building_is_measured_and_raises_nothing(encoding):
    found = check(with_wing(faults=False), encoding=encoding)
    assert found.kind("joist") == JOISTS
    for key in JOISTS:
        joist, (span, depth, reaction) = found[key], BAYS[key[:2]]
        assert (joist["span_in"], joist["depth_in"], joist["tributary_in"]) == near((span, depth, 48)), key
        assert joist["slope"] == pytest.approx(0, abs=1e-4)
        for support in key[:2]:
            end = found.end(key, support)
            assert end["fit_in"] == near(0)
            assert end["reaction_kip"] == kips(reaction)
            if support in "AB":
                assert (end["seat"], end["bearing_in"], end["gap_in"]) == ("flush", near(2.5), near(0.5))
            else:
                assert (end["seat"], end["seat_depth_in"]) == ("standard", near(4.5))
                assert end["bearing_in"] == near(4 if support == "C" else 5)
        for rule in ("seat.no-support", "seat.elevation", "seat.bearing-length", "joist.span"):
            assert found.statuses(rule, key) == {"pass"}, (rule, key)
    assert found.flagged() == {}


@every_encoding
def test_each_fault_is_found_and_nothing_else(encoding):
    found = check(with_wing(faults=True), encoding=encoding)
    expected = {
        ("flush.gap", "AB2"): "fail",
        ("seat.bearing-length", "BC1"): "fail",
        ("seat.elevation", "BC4"): "fail",
        ("seat.bearing-length", "DE2"): "fail",
        ("seat.no-support", "DE4"): "fail",
    }
    if encoding.naming != "none":
        expected["joist.designation", "AB4"] = "fail"
    assert found.flagged() == expected
    assert found.end("AB2", "A")["gap_in"] == near(1.5)
    assert found.end("BC1", "C")["bearing_in"] == near(1.75)
    assert found.end("BC4", "C")["fit_in"] == near(2)
    assert found.end("DE2", "D")["bearing_in"] == near(3.25)
    assert found.supports("DE4") == {None, "E"}
