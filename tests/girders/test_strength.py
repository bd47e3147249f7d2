"""Girders in a model, against hand calculations. The floor has 57 psf dead and 55 live; 42 and 25 during the pour."""

import math

import pytest
from building import ENCODINGS, LONG_FLOOR, TOP, check
from fixing import Fixed

from ecospan_bim.analysis import analyse, reanalyse
from ecospan_bim.checks.proposals.steps import set_property
from ecospan_bim.ifc.reader import read_building
from ecospan_bim.model.edit import apply
from ecospan_bim.settings import Settings
from ifc_samples import Building, Flush, Standard, sections, write

SPAN = 288
UNIT_MOMENT = (
    48 * 9 / 2
)  # Kip-in at midspan from 1 kip at each of six places 48 in apart, the first 24 in from the end.
FLOOR_ON_A_SEAT = 4 * 10  # Square feet.


def floor(size="W18X35", *, flush=False, columns=(0, SPAN), given=None, section=None, **details):
    """Girder A and a heavy girder B on columns, with 20 ft joists between them."""
    made, top = Building(), TOP if flush else TOP - 4.5
    depth, width, _, _ = sections.WIDE_FLANGES[size]
    made.beam("A", section or size, (0, 0, top), (0, SPAN, top), psets={"Ecospan_Input": given or {}}, **details)
    made.beam("B", "W24X76", (240, 0, top), (240, SPAN, top))
    for key, x, places, under in (("A", 0, columns, depth), ("B", 240, (0, SPAN), 23.9)):
        for y in places:
            made.column(f"{key}{y}", "W8X31", (x, y, 0), top - under)
    seat = Flush if flush else Standard
    for y in range(24, SPAN, 48):
        made.joist(f"J{y}", (0, y, TOP), (240, y, TOP), seat(width / 2), seat(8.99 / 2))
    made.slab("slab", sections.box(0, 0, 240, SPAN), TOP, psets=LONG_FLOOR)
    return made


def of_a(building, rule="girder.flexure", **options):
    (found,) = check(building, **options).find(rule, "A")
    return found


def moment(plf):
    return FLOOR_ON_A_SEAT * (1.2 * 0.057 + 1.6 * 0.055) * UNIT_MOMENT + 1.2 * plf / 12000 * SPAN**2 / 8


@pytest.mark.parametrize("encoding", ["revit-mirrored", "triangles-far", "nameless"])
def test_joists_load_and_brace_a_girder(encoding):
    found = check(floor(), encoding=ENCODINGS[encoding])
    (bending,), (shear,) = found.find("girder.flexure", "A"), found.find("girder.shear", "A")
    assert (bending["status"], bending["capacity"]) == ("pass", pytest.approx(0.9 * 50 * 66.5))
    assert bending["demand"] == pytest.approx(moment(35), rel=0.01)
    assert shear["demand"] == pytest.approx(3 * 40 * 0.1564 + 1.2 * 0.035 * 12, rel=0.01)
    assert [found["A"][key] for key in ("section", "span_in", "unbraced_in")] == ["W18X35", SPAN, 48]


def test_a_light_girder_is_one_issue_with_a_proven_fix():
    fixed = Fixed(floor("W12X14"), "girder.flexure")
    assert fixed.before.statuses("girder.deflection", "A") == {"fail"}
    assert [one["rule"] for one in fixed.before.data["issues"] if one["rule"].startswith("girder")] == [
        "girder.flexure"
    ]
    assert fixed.after.flagged("girder.") == {}
    assert fixed.text.startswith("Change the W12X14 to a W")


def test_a_stated_shape_is_checked_and_is_stated_anew_by_the_fix():
    fixed = Fixed(floor(given={"GirderSection": "C12x20.7"}), "girder.flexure")
    assert fixed.before["A"]["section"] == "C12X20.7"
    assert fixed.values("GirderSection").keys() == {"A"}


@pytest.mark.parametrize(
    ("given", "capacity"),
    [({"UnbracedLength": "14 ft"}, 123 * 12), ({"GirderYieldStrength": 36}, 2155), ({"YieldStrength": 36}, 2155)],
)
def test_what_is_stated_sets_the_strength(given, capacity):
    assert of_a(floor(given=given))["capacity"] == pytest.approx(capacity, rel=0.01)


def test_a_low_grade_in_the_material_counts():
    assert of_a(floor(material="Steel ASTM A36"))["capacity"] == pytest.approx(0.9 * 36 * 66.5)


@pytest.mark.parametrize(
    ("flush", "composite", "status"),
    [(False, None, "fail"), (True, None, "warning"), (True, True, "unchecked"), (True, False, "fail")],
)
def test_a_shortfall_that_a_slab_on_the_flange_could_make_up(flush, composite, status):
    """At 36 ksi a W14X22 takes 1076 kip-in: enough for the pour's 760, but not for 1380 in service."""
    given = {"GirderYieldStrength": 36} | ({} if composite is None else {"Composite": composite})
    assert of_a(floor("W14X22", flush=flush, given=given))["status"] == status


def test_a_composite_girder_must_still_take_the_pour():
    found = of_a(floor("W12X14", flush=True, given={"Composite": True, "GirderYieldStrength": 36}))
    assert found["status"] == "fail"
    assert "during the pour" in found["message"] or "Full composite action" in found["message"]


def test_a_cantilever_bends_the_flange_that_nothing_braces():
    """Two joists hang 24 and 72 in past the column. The back span's bottom flange is free over 16 ft."""
    found = of_a(floor(columns=(0, 192)))
    assert found["demand"] == pytest.approx(40 * 0.1564 * (24 + 72) + 1.2 * 0.035 / 12 * 96**2 / 2, rel=0.01)
    assert "bottom flange unbraced" in found["message"]


def test_a_cantilever_sags_most_with_no_live_load_behind_it():
    """P a2 L / 3EI turns it at the column, and P a2 (3c - a) / 6EI bends it, for each load a along the overhang c."""
    sag = sum(2.2 * (a * 192 * 96 / 3 + a**2 * (3 * 96 - a) / 6) for a in (24, 72)) / (29000 * 510)
    found = of_a(floor(columns=(0, 192)), "girder.deflection")
    assert (found["demand"], found["capacity"]) == pytest.approx((sag, 2 * 96 / 360), rel=0.01)


def test_a_name_from_a_heavier_shape_lends_no_strength():
    found = check(floor(name="W18X46"))
    assert found["A"]["section"] == "W18X35"
    assert [one["capacity"] for one in found.find("girder.flexure", "A")] == [pytest.approx(0.9 * 50 * 66.5)]


def test_a_name_from_a_shape_that_is_too_light_warns():
    assert check(floor(name="W12X14")).statuses("girder.flexure", "A") == {"pass", "warning"}


def on_its_side():
    return sections.polygon([(z, y) for y, z in sections.named("W18X35").outline])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"columns": (0, 144, SPAN)}, "continuous"),
        ({"columns": (0,)}, "span is not known"),
        ({"section": sections.rectangle(6, 17.7), "name": "Beam", "material": "Concrete"}, "concrete"),
        ({"section": sections.rectangle(6, 17.7), "name": "Beam", "material": "Glulam"}, "timber"),
        ({"section": sections.rectangle(6, 17.7), "name": "Beam"}, "GirderSection"),
        ({"section": sections.rectangle(6, 17.7), "name": "W24X76"}, "not the shape that it is named as"),
    ],
)
def test_what_cannot_be_checked_says_why(options, words):
    found = of_a(floor(**options))
    assert found["status"] == "unchecked"
    assert words in found["message"]


def test_a_block_of_the_named_size_stands_for_its_shape():
    assert of_a(floor(section=sections.rectangle(6, 17.7), name="W18X35"))["status"] == "pass"


def test_an_opening_in_the_web_is_unchecked():
    made = floor()
    made.opening("hole", made["A"], sections.box(-5, 130, 5, 150), TOP - 17, TOP - 9)
    assert "opening in its web" in of_a(made)["message"]


def beam_under_a_wall(section, depth, **details):
    """Beam A spans 10 ft beside the floor, with 6 ft of 8 in block wall on it: 500 plf."""
    made = floor()
    made.remove("A")
    made.beam("girder", "W18X35", (0, 0, TOP - 4.5), (0, SPAN, TOP - 4.5))
    made.beam("A", section, (400, 0, TOP), (520, 0, TOP), **details)
    for x in (400, 520):
        made.column(f"P{x}", "HSS4X4X1/4", (x, 0, 0), TOP - depth)
    made.wall("block", "masonry", (400, 0, TOP), (520, 0, TOP), 72, 8)
    return made


@pytest.mark.parametrize(("depth", "width", "nominal"), [(8, 4, 46 * 13.3), (4, 8, 377.2 - 45.5 * 3.2 / 7.03)])
def test_a_tube_bends_about_the_axis_that_it_lies_on(depth, width, nominal):
    """Laid flat, its flange is noncompact: b/t is 31.3, between 28.1 and 35.2."""
    found = of_a(beam_under_a_wall(sections.tube(depth, width, 0.25), depth, name="HSS8X4X1/4"))
    five_feet = 1 + 1 / 5**2  # The wall bears at five places, one of them at midspan.
    assert found["demand"] == pytest.approx(1.4 * (0.5 * five_feet + 0.019) * 100 / 8 * 12, rel=0.005)
    assert found["capacity"] == pytest.approx(0.9 * nominal, rel=0.002)


def test_a_wide_flange_on_its_side_is_unchecked():
    assert "on its side" in of_a(beam_under_a_wall(on_its_side(), 6, name="W18X35"))["message"]


def test_trim_that_carries_nothing_has_no_check():
    made = floor()
    made.beam("angle", sections.angle(3, 3, 0.25), (0, 0, 60), (240, 0, 60), name="L3x3x1/4")
    assert check(made).find("girder.flexure", "angle") == []


def test_a_footing_is_no_girder_and_holds_its_column():
    made = floor()
    footing = made.beam("footing", sections.rectangle(48, 12), (-24, 0, 0), (24, 0, 0), name="Pad", material="Concrete")
    footing.ifc_class = "IfcFooting"
    found = check(made)
    assert "footing" not in found.kind("girder")
    assert found.find("girder.flexure", "footing") == found.find("column.support", "A0") == []
    assert found.data["balance"]["dead"]["stranded_kip"] == 0


def test_a_tilted_wide_flange_is_not_measured_as_a_larger_one():
    c, s = math.cos(math.radians(4)), math.sin(math.radians(4))
    tilted = sections.polygon([(c * y - s * z, s * y + c * z) for y, z in sections.named("W18X35").outline])
    assert of_a(beam_under_a_wall(tilted, 18.1, name="Beam"))["status"] == "unchecked"


def with_lintel(size):
    """A block wall, 125 pcf and 8 in thick, has an 8 ft door. Its lintel bears 8 in, with 3 ft of wall over it."""
    made, depth = floor(), sections.WIDE_FLANGES[size][0]
    wall = made.wall("block", "masonry", (400, 0, 0), (640, 0, 0), 84 + depth + 36, 8)
    made.opening("door", wall, sections.box(472, -9, 568, 9), 0, 84)
    made.beam("lintel", size, (464, 0, 84 + depth), (576, 0, 84 + depth))
    return made


def test_a_lintel_takes_the_wall_over_it():
    (found,) = check(with_lintel("W8X10")).find("girder.flexure", "lintel")
    assert found["demand"] == pytest.approx(1.4 * (250 + 10) / 12000 * 104**2 / 8, rel=0.01)


def test_a_lintel_is_checked_again_when_its_wall_changes(tmp_path):
    building = read_building([write(with_lintel("W8X10"), tmp_path / "model.ifc")], Settings(), lambda *_: None)
    (wall,) = building.named("wall")
    step = set_property(wall, "MasonryUnitWeight", 60)
    again, whole = reanalyse(analyse(building, Settings()), [step]), analyse(apply(building, [step]), Settings())
    assert {site.case for site, _ in again} == {site.case for site, _ in whole}


@pytest.mark.parametrize(
    ("material", "fy"),
    [
        ("Steel 36 ksi", 36),
        ("A709 Grade 36", 36),
        ("Steel 43-275", 39.9),
        ("Steel 250 MPa", 36.3),
        ("Steel 345 MPa", 50),
    ],
)
def test_a_yield_stress_in_the_material_counts(material, fy):
    assert of_a(floor(material=material))["capacity"] == pytest.approx(0.9 * fy * 66.5)


@pytest.mark.parametrize("material", ["Aluminum 6061", "Stainless Steel 304"])
def test_another_metal_cannot_pass(material):
    assert of_a(floor(material=material))["status"] == "unchecked"


def test_a_shape_that_is_set_for_the_project_does_not_hide_a_lighter_one_in_the_model():
    found = check(floor("W12X14"), settings={"girders": {"section": "W24X76"}})
    assert found.statuses("girder.flexure", "A") == {"pass", "warning"}
    assert (found["A"]["status"], found["A"]["section"]) == ("warning", "W24X76")


def on_block(size, stop=SPAN, *openings):
    """Girder A lies along a block wall. Its openings run up to the girder, and a column holds an end beyond it."""
    made, height = floor(size, columns=() if stop == SPAN else (SPAN,)), TOP - 4.5 - sections.WIDE_FLANGES[size][0]
    wall = made.wall("block", "masonry", (0, 0, 0), (0, stop, 0), height)
    for start, end in openings:
        made.opening(f"opening {start}", wall, sections.box(-10, start, 10, end), 0, height)
    return made


def test_a_girder_spans_an_opening_in_the_wall_under_it():
    """It is held 4 in from its ends, which shortens the arm of three joists a side by as much."""
    found = of_a(on_block("W18X35", SPAN, (12, 276)))
    assert (found["status"], found["demand"]) == ("pass", pytest.approx(moment(35) - 40 * 0.1564 * 3 * 4, rel=0.01))


def test_a_girder_over_several_openings_is_not_held_all_along():
    found = of_a(on_block("W8X10", SPAN, (8, 140), (148, 280)))
    assert (found["status"], "continuous" in found["message"]) == ("unchecked", True)
    assert "held all along" in of_a(on_block("W8X10"))["message"]


def test_the_part_of_a_girder_that_lies_on_a_wall_is_no_cantilever():
    found = check(on_block("W18X35", 100))
    assert found.flagged("girder.") == {}
    assert "cantilever" not in found.find("girder.deflection", "A")[0]["message"]
    assert found["A"]["span_in"] == SPAN - 96
