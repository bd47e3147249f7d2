"""Several files are one building."""

import math
from collections import Counter
from dataclasses import replace

import ifcopenshell
import ifcopenshell.util.element
import pytest
from building import TOP, Checked, bay, kips, lay

import ecospan_bim
from ecospan_bim.cli import main
from ifc_samples import Encoding, MapConversion, Standard, guid, write
from ifc_samples.disciplines import disciplines
from ifc_samples.hotel import hotel

SITE = (512_345.0, 4_812_000.0, 210.0)
JOISTS = ["J1", "J2", "J3", "J4"]


def on_site(schema, unit, origin, turn):
    """An encoding whose own origin and axes differ, but whose map conversion puts the building at SITE."""
    c, s = math.cos(math.radians(-turn)), math.sin(math.radians(-turn))
    x, y, z = origin
    conversion = MapConversion(SITE[0] - (c * x - s * y), SITE[1] - (s * x + c * y), SITE[2] - z, -turn)
    return Encoding(schema, unit, rotation=turn, offset=origin, map_conversion=conversion)


def together(folder, *parts):
    paths = [write(building, folder / f"part{i}.ifc", encoding) for i, (building, encoding) in enumerate(parts)]
    return Checked(ecospan_bim.check(paths).to_json(), [building for building, _ in parts])


def split():
    building = lay(bay(drop=4.5), Standard(face=3.75))
    return building.only([*JOISTS, "slab"]), building.only("AB")


def test_the_hotel_in_three_files_gives_the_results_of_the_whole(tmp_path):
    building = hotel()
    encodings = (
        on_site("IFC4", "ft", (0, 0, 0), 0),
        on_site("IFC2X3", "mm", (120, -45, 3), 33),
        on_site("IFC4X3", "m", (-2000, 800, -12), -90),
    )
    whole = together(tmp_path, (building, None))
    parts = together(tmp_path, *zip(disciplines(building).values(), encodings, strict=True))

    def verdicts(found):
        return Counter((c["rule"], c["status"], c["elements"][0]) for c in found.checks)

    assert verdicts(parts) == verdicts(whole)
    assert {key: m["utilisation"] for key, m in parts.members.items()} == pytest.approx(
        {key: m["utilisation"] for key, m in whole.members.items()}, abs=0.005
    )
    assert {issue["id"] for issue in parts.data["issues"]} == {issue["id"] for issue in whole.data["issues"]}


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("other", [Encoding(unit="mm"), Encoding(unit="m", offset=SITE)], ids=["local", "on the map"])
def test_a_file_with_no_map_conversion_is_read_in_whichever_coordinates_fit(tmp_path, other, order):
    joists, girders = split()
    found = together(tmp_path, *[(joists, on_site("IFC4", "ft", (0, 0, 0), 0)), (girders, other)][::order])
    assert found.supports("J2") == {"A", "B"}
    assert found.flagged("seat", "model") == {}


@pytest.mark.parametrize("shift", [(0.6, 0, 0), (0, 0, 0.1), (0, 0, -3), (900, 500, 0), (0, 30, 0)])
def test_files_that_do_not_line_up_are_one_issue(tmp_path, shift):
    joists, girders = split()
    found = together(tmp_path, (joists, None), (girders, Encoding(offset=shift)))
    assert [i["rule"] for i in found.data["issues"] if i["status"] == "fail"] == ["model.alignment"]
    assert found.statuses("seat.no-support", "J2") == {"unchecked"}


def test_ducts_that_lie_far_from_every_joist_are_not_taken_for_clear(tmp_path):
    building = lay(bay(drop=4.5), Standard(face=3.75))
    structure = building.only(building.elements)
    building.duct("duct", (150, 0, TOP - 8), (150, 192, TOP - 8), 20)
    found = together(tmp_path, (structure, None), (building.only(["duct"]), Encoding(offset=(300, 0, 0))))
    assert found.flagged("model") == {("model.alignment", "duct"): "fail"}


def test_one_girder_at_the_wrong_level_is_not_blamed_on_its_file(tmp_path):
    building = lay(bay(drop=4.5), Standard(face=3.75), at=range(12, 192, 24))
    building.remove("B")
    building.beam("B", "W18X50", (300, 0, TOP - 3), (300, 192, TOP - 3))
    rest = [key for key in building.elements if key not in "AB"]
    found = together(tmp_path, (building.only(rest), None), (building.only("AB"), None))
    assert {rule for rule, _ in found.flagged("seat", "model")} == {"seat.elevation"}


def test_two_complete_buildings_far_apart_are_no_misfit(tmp_path):
    building = lay(bay(drop=4.5), Standard(face=3.75))
    found = together(tmp_path, (building, None), (building, Encoding(offset=(400, 0, 0))))
    assert found.flagged("seat", "model", "joist.duplicate") == {}
    same_id = [m for m in found.data["members"] if m["guid"] == guid("J1")]
    assert sorted(m["file"] for m in same_id) == ["part0.ifc", "part1.ifc"]
    assert {tuple(c["files"]) for c in found.find("seat.elevation", "J1")} == {("part0.ifc",) * 2, ("part1.ifc",) * 2}


def test_a_member_in_two_files_is_checked_once_and_both_get_the_result(tmp_path):
    building = lay(bay(drop=4.5), Standard(face=3.75))
    paths = [
        write(building, tmp_path / "a.ifc"),
        write(building, tmp_path / "b.ifc", Encoding("IFC2X3", "mm", geometry="brep")),
    ]
    found = Checked(ecospan_bim.check(paths).to_json(), [building])
    assert [m["kind"] for m in found.data["members"]].count("joist") == 4
    assert found.flagged("joist.duplicate", "seat") == {}
    assert found.end("J2", "A")["reaction_kip"] == kips(5.6)
    main(["check", *map(str, paths), "-o", str(tmp_path / "out")])
    for stem in "ab":
        model = ifcopenshell.open(tmp_path / "out" / f"{stem}.checked.ifc")
        assert ifcopenshell.util.element.get_pset(model.by_guid(guid("J2")), "Ecospan_Results", "Span") > 0


def test_files_that_disagree_on_a_joist_are_told_so(tmp_path):
    building = lay(bay(drop=4.5), Standard(face=3.75))
    other = building.only(["J2"])
    other.elements["J2"] = replace(other["J2"], name="16E600/300/60")
    assert together(tmp_path, (building, None), (other, None)).flagged("joist.duplicate") == {
        ("joist.duplicate", "J2"): "fail"
    }


def test_girders_that_do_not_line_up_are_not_taken_for_a_balconys_framing(tmp_path):
    joists, girders = split()
    found = together(tmp_path, (joists, None), (girders, Encoding(offset=(0, 0, -0.0254))))
    assert found.statuses("slab.cantilever", "slab") == {"unchecked"}
