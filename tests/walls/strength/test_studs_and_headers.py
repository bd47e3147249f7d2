"""Studs and headers in a model: their loads, their sections and inputs, their issues and their fixes."""

import pytest
from building import ENCODINGS, check
from fixing import Fixed, applied
from stud_building import (
    DEAD,
    END,
    HEIGHT,
    LENGTH,
    LIVE,
    NEAREST,
    SHEET,
    SOLID,
    WEIGHT,
    about,
    every,
    in_three_encodings,
    load,
    only,
    tower,
    wall_of,
)

from ifc_samples import sections
from ifc_samples.building import LIGHT_GAUGE

CALM = {"joists": {"floor_width": 1200}}
DOOR = {"doors": [(48 + END, 144 - END)]}  # Under the joists at 72 and 120 in.
STRENGTH = 8.76  # Of a 600S162-54 that is 10 ft high. Buckling about the weak axis governs, so height matters little.


def one(found, rule, key):
    (result,) = found.find(rule, key)
    return result


def issues(found, *families):
    return [issue for issue in found.data["issues"] if issue["rule"].startswith(families)]


@in_three_encodings
def test_a_stud_under_a_joist_by_hand(encoding):
    found = check(tower({}), encoding=encoding, settings=NEAREST)
    axial, combined = one(found, "stud.axial", "A1/S3"), one(found, "stud.combined", "A1/S3")
    factored = 1.2 * (DEAD + 24 * WEIGHT) + 1.6 * LIVE
    assert (axial["demand"], axial["capacity"]) == about(factored, STRENGTH)
    assert "joists off its centre" in combined["message"] and combined["ratio"] > axial["ratio"]
    stud = found["A1/S3"]
    assert (stud["section"], stud["height_in"], stud["bracing_in"]) == (
        "600S162-54",
        pytest.approx(HEIGHT, abs=0.2),
        48,
    )
    assert len(every(found, "stud.axial")) == len(found.kind("stud")) == 18
    assert wall_of(found, "A1/T0")["stud_bracing_in"] == 48
    assert any("must be braced" in line and "48 in (default)" in line for line in found.data["assumptions"])


def test_a_seat_bends_its_stud_by_where_its_reaction_falls():
    """Design Manual Table 3-1 puts it 3.6 in from the face of the 6 in wall. The 5 psf on the wall adds 1.3 kip-in."""
    found = check(tower({}), settings=NEAREST)
    moment = (1.2 * DEAD + 1.6 * LIVE) * 0.6 + 1.6 * 1.305
    said = one(found, "stud.combined", "A1/S3")["message"].partition(" with ")[2]
    assert float(said.split()[0]) == pytest.approx(moment, abs=0.3)


def test_the_plies_of_a_pack_are_checked_alone():
    found = check(tower({"doubled": [3]}), settings=NEAREST)
    for key in ("A1/S3", "A1/S3b"):
        ply = found[key]
        assert (ply["plies"], ply["pack_dead_kip"], ply["pack_live_kip"]) == about(2, DEAD + 24 * WEIGHT, LIVE)
        assert load(found, key) == about(DEAD / 2 + 12 * WEIGHT, LIVE / 2)
        assert one(found, "stud.axial", key)["capacity"] == pytest.approx(STRENGTH, abs=0.02)


def with_jacks(head):
    building = tower({"doors": [(48 + END, 144 - END, head)]})
    for key, y in (("jack a", 48 + 2 * END), ("jack b", 144 - 2 * END)):
        building.stud(key, "600S162-54", (0, y, SHEET), head - SHEET, 90)
    return building


@pytest.mark.parametrize("head", [84, HEIGHT - 8 - 2 * SHEET], ids=["cripples", "at the top"])
def test_a_headers_reaction_goes_to_the_jack_under_it(head):
    found = check(with_jacks(head), settings=NEAREST)
    assert (found["jack a"]["live_kip"], found["A1/S2"]["live_kip"]) == about(LIVE, 0)
    assert found["jack a"]["height_in"] == pytest.approx(head, abs=0.2)
    assert found["A1/H0a"]["span_in"] == pytest.approx(96 - 4 * END, abs=0.05)
    assert one(found, "stud.axial", "jack a")["demand"] > 1.2 * DEAD + 1.6 * LIVE - 0.02


@pytest.mark.parametrize("name", ["plain", "revit-mirrored", "nameless"])
def test_a_boxed_header_by_hand(name):
    found = check(tower(DOOR | {"header": "800S200-68"}), encoding=ENCODINGS[name], settings=NEAREST)
    flexure, wall = only(found, "header.flexure"), 1.2 * 24 * WEIGHT
    moment = (1.2 * DEAD + 1.6 * LIVE + wall) * 24 + wall * 24 + 1.2 * 6.18 / 12_000 * 96**2 / 8
    assert (flexure["demand"], flexure["capacity"]) == pytest.approx((moment, 0.9 * 2 * 1.989 * 50), rel=0.005)
    for key in ("A1/H0a", "A1/H0b"):
        piece = found[key]
        assert (piece["kind"], piece["section"], piece["span_in"], piece["plies"]) == ("header", "800S200-68", 96, 2)
        assert load(found, key) == about(2 * DEAD + 72 * WEIGHT, 2 * LIVE)
        assert piece["status"] == "fail"  # By its shear and moment together.
    assert not every(found, "ldm.scope")


def test_webs_that_touch_are_back_to_back():
    def crippling(ways):
        building = tower(DOOR)
        for key, way in zip(("A1/H0a", "A1/H0b"), ways, strict=True):
            building.remove(key)
            ends = [(END if key[-1] == "a" else -END, y, 92 + SHEET) for y in DOOR["doors"][0]]
            building.beam(key, "800S162-54", *ends[::way], **LIGHT_GAUGE)
        return only(check(building), "header.web-crippling")["ratio"]

    back_to_back, toe_to_toe = sorted(map(crippling, [(1, -1), (-1, 1)]))
    assert back_to_back < 0.9 * toe_to_toe


def test_inputs_come_from_the_stud_then_its_wall_then_the_settings():
    building = tower({})
    building["A1/T0"].psets = {"Ecospan_Input": {"StudBracing": 60}}
    building["A1/S2"].psets = {"Ecospan_Input": {"StudBracing": 48, "StudPunched": False}}
    found = check(
        building, settings={"walls": {"stud_fy": 33}, "elements": {building["A1/S2"].guid: {"walls": {"stud_fy": 50}}}}
    )
    assert [one(found, "stud.axial", key)["capacity"] for key in ("A1/S2", "B1/S2")] == about(10.18, 7.12)
    assert [found[key]["bracing_in"] for key in ("A1/S2", "A1/S3", "B1/S3")] == [48, 60, 48]


@in_three_encodings
@pytest.mark.parametrize("name", ["Bridging", "150U50-54"])
def test_modelled_bridging_gives_its_largest_gap(encoding, name):
    building = tower({})
    building.beam("row", sections.angle(1.5, 1.5, 0.0566), (0, 0, 52.75), (0, LENGTH, 52.75), name=name, family=None)
    found = check(building, encoding=encoding)
    assert [wall_of(found, key)["stud_bracing_in"] for key in ("A1/T0", "B1/T0")] == [pytest.approx(60, abs=0.1), 48]
    assert one(found, "stud.axial", "A1/S2")["capacity"] == pytest.approx(6.85, abs=0.03)


def test_a_solid_wall_is_unchecked_until_its_studs_are_named_and_then_only_warns():
    def results(storeys, **walls):
        return check(tower(*[SOLID] * storeys), settings={"walls": walls}).find("stud.axial", "A1")

    (unknown,) = results(1)
    assert unknown["status"] == "unchecked" and "walls.stud" in unknown["message"]
    assert [result["status"] for result in results(1, stud="600S162-54")] == ["pass"]
    (light,) = results(3, stud="600S162-33")
    assert light["status"] == "warning" and "not modelled" in light["message"]


def test_a_doubtful_load_cannot_pass():
    building = tower(DOOR | {"stud": "600S200-97", "header": "1200S250-97"})
    building["F1"].psets = {"Ecospan_Input": {"LiveLoad": "heavy"}}
    found = check(building)
    assert {c["status"] for c in found.checks if c["rule"].startswith(("stud.", "header."))} == {"unchecked"}


def test_an_overloaded_wall_is_one_issue_with_the_lightest_stud_that_works():
    settings = CALM | NEAREST | {"loads": {"live": 45}}
    fixed = Fixed(tower({"stud": "600S162-33"}), "stud.axial", settings=settings)
    assert len(issues(fixed.before, "stud.")) == 1
    assert fixed.before.statuses("stud.combined", "A1/S3") == {"fail"}
    sizes = fixed.values("Stud")
    assert set(sizes) == {f"A1/S{i}" for i in range(9)} and len(set(sizes.values())) == 1
    assert not issues(fixed.after, "stud.")
    for lighter in ("600S200-33", "600S162-43", "600S200-43"):
        change = [change | {"value": lighter} for change in fixed.changes]
        assert issues(check(applied(fixed.building, {"changes": change}), **fixed.options), "stud.")


def test_only_the_jambs_are_changed_where_only_they_are_weak():
    building = tower({"doors": [(24 + END, 168 - END)], "header": "1400S250-118"})
    fixed = Fixed(building, "stud.axial", settings=CALM | NEAREST)
    assert set(fixed.values("Stud")) == {"A1/S1", "A1/S7"}


def test_a_light_header_is_one_issue_and_gets_the_lightest_that_works():
    """At 160 kip-in an 800S200-68 would still buckle by distortion."""
    fixed = Fixed(tower(DOOR | {"header": "800S162-43"}), "header.flexure", settings=CALM | NEAREST)
    assert [issue["rule"] for issue in issues(fixed.before, "header.")] == ["header.flexure", "header.web-crippling"]
    assert fixed.before.flagged("header.shear")
    assert fixed.values("Header") == dict.fromkeys(("A1/H0a", "A1/H0b"), "800S162-97")


def test_stiffeners_are_the_fix_for_crippling():
    fixed = Fixed(tower({"doors": [(48 + END, 96 - END)]}), "header.web-crippling", settings=CALM)
    assert fixed.values("WebStiffeners") == dict.fromkeys(("A1/H0a", "A1/H0b"), "yes")


@pytest.mark.parametrize("head", [84, HEIGHT - 7.89 - 2 * SHEET], ids=["cripples", "at the top"])
def test_a_rolled_header_spans_between_its_jambs_though_a_track_closes_its_underside(head):
    found = check(tower({"doors": [(48 + END, 144 - END, head)], "header": "W8X10"}), settings=NEAREST)
    assert one(found, "girder.flexure", "A1/H0")["ratio"] > 0.35
    assert one(found, "girder.shear", "A1/H0")["demand"] == pytest.approx(1.2 * DEAD + 1.6 * LIVE, rel=0.1)
    assert not every(found, "ldm.scope")
