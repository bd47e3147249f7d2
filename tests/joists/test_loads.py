"""Tributary widths, and the loads and inputs that reach each joist."""

import pytest
from building import FACE, TOP, bay, check, kips, lay, near

from ifc_samples import Standard, sections

GOOD = Standard(FACE)
CHORDS = {"TopChord": "2L1.5x.155", "BottomChord": "2L2x.137"}


def uneven():
    """Joists 30 in from one edge of the slab, 48 and 60 in apart, and 54 in from the other edge."""
    return lay(bay(4.5), GOOD, at=(30, 78, 138))


def widths(building):
    found = check(building)
    return [found[key]["tributary_in"] for key in ("J1", "J2", "J3")]


def reaction(found, key="J2"):
    return found.end(key, "A")["reaction_kip"]


def test_an_edge_joist_carries_all_the_way_to_a_free_edge():
    assert widths(uneven()) == near([30 + 24, 24 + 30, 30 + 54])


def test_a_parallel_girder_takes_half_and_any_overhang_beyond_it():
    building = uneven()
    building.beam("edge", "W16X26", (4, 10, TOP), (296, 10, TOP))
    assert widths(building) == near([10 + 24, 54, 84])


def test_a_parallel_wall_takes_half():
    building = uneven()
    building.wall("edge", "masonry", (4, 188, 0), (296, 188, 0), TOP)
    assert widths(building) == near([54, 54, 30 + 25])


def test_a_beam_well_below_the_deck_takes_nothing():
    building = uneven()
    building.beam("low", "W16X26", (4, 10, TOP - 30), (296, 10, TOP - 30))
    assert widths(building) == near([54, 54, 84])


def test_joists_in_the_next_bay_or_on_the_next_floor_are_not_neighbours():
    building = uneven()
    building.beam("C", "W18X50", (600, 0, TOP - 4.5), (600, 192, TOP - 4.5))
    building.slab("next slab", sections.box(300, 0, 600, 192), TOP)
    lay(building, GOOD, at=(54, 102), x=(300, 600), prefix="R")
    building.joist("above", (0, 54, TOP + 120), (300, 54, TOP + 120), GOOD)
    assert widths(building) == near([54, 54, 84])


@pytest.mark.parametrize(("spacing", "status"), [(72, "pass"), (76, "warning")])
def test_spacing(spacing, status):
    found = check(lay(bay(4.5), GOOD, at=(96 - spacing, 96, 96 + spacing)))
    assert found.statuses("joist.spacing", "J2") == {status}
    assert reaction(found) == kips(0.112 * spacing / 12 * 12.5)
    assert "fail" in found.statuses("joist.designation", "J2")


def test_a_heavier_designation_governs_until_loads_are_set():
    building = lay(bay(4.5), GOOD, name="16E628/400/60")
    assert reaction(check(building)) == kips(0.628 * 12.5)
    assert reaction(check(building, settings={"loads": {"live": 40}})) == kips((42 + 15 + 40) * 0.004 * 12.5)


def test_a_property_outranks_a_setting():
    building = lay(bay(4.5), GOOD)
    building["J3"].psets = {"Ecospan_Input": {"LiveLoad": 40, "CompositeDeadLoad": 10}}
    found = check(building, settings={"loads": {"live": 100}})
    assert [reaction(found, "J2"), reaction(found, "J3")] == kips([157 * 0.05, 92 * 0.05])
    assert found.flagged("joist.designation") == {("joist.designation", key): "fail" for key in ("J1", "J2", "J4")}


def test_the_modelled_depth_must_match_the_designation():
    assert "fail" in check(lay(bay(4.5), GOOD, depth=14, name="16E448/220/60")).statuses("joist.designation", "J2")


def manual_example(**given):
    return check(lay(bay(4.5, span=360), GOOD, x=(0, 360), type_psets={"Ecospan_Input": CHORDS | given}))


def test_the_design_manuals_example_from_a_model():
    """Chapter 8: Mu is 844.6 kip-in against 892.3, and the live load deflection 0.496 in against 1."""
    found = manual_example()
    (flexure,), (deflection,) = found.find("joist.composite-flexure", "J2"), found.find("joist.deflection", "J2")
    assert flexure["ratio"] == pytest.approx(844.6 / 892.3, rel=0.005)
    assert deflection["ratio"] == pytest.approx(0.496, rel=0.01)
    assert reaction(found) == kips(6.72)


def test_stronger_concrete_deflects_less():
    (deflection,) = manual_example(ConcreteStrength=5).find("joist.deflection", "J2")
    assert 0.46 < deflection["ratio"] < 0.492


def test_chords_that_are_given_can_fail():
    assert manual_example(BottomChord="2L1.5x.123").statuses("joist.composite-flexure", "J2") == {"fail"}
