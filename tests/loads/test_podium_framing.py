"""Stud walls on a podium's girders, with beams that frame into those."""

import pytest
from building import TOP, check

from ifc_samples import Building, Standard, spaced, stud_wall

pytestmark = pytest.mark.usefixtures("no_fixes")


def on_a_podium(columns=(0, 192, 384)):
    """Girders A0 and A1 meet over a column at x = 0. Beams frame into them, each under a stud of the wall above."""
    building = Building()
    for line, x in (("A", 0), ("B", 240)):
        for y in columns if line == "A" else (0, 192, 384):
            building.column(f"column {line} {y}", "W8X31", (x, y, 0), TOP - 23.9)
        for i, (start, stop) in enumerate(((-4, 192), (192, 388))):
            building.beam(f"{line}{i}", "W24X76", (x, start, TOP), (x, stop, TOP))
        stud_wall(building, f"wall {line}", (x, 0, TOP), (x, 384, TOP), 112, at=spaced(384))
    for y in range(48, 384, 48):
        building.beam(f"beam {y}", "W12X26", (0.75, y, TOP), (239.25, y, TOP))
        building.joist(f"joist {y}", (0, y, TOP + 116.5), (240, y, TOP + 116.5), Standard(3))
    return building


def test_a_wall_stands_on_its_girder_and_not_on_the_beams_that_frame_into_that():
    found = check(on_a_podium())
    assert [found[f"beam {y}"]["live_kip"] for y in range(48, 384, 48)] == [0] * 7


def test_a_beam_that_loses_one_support_keeps_the_other():
    found = check(on_a_podium(columns=(0, 384)))
    assert sorted(one["goes_to"] for one in found["beam 192"]["reactions"]) == ["member", "stranded"]


def test_a_short_beam_still_loads_a_girder_that_has_lost_a_column():
    building = on_a_podium(columns=(0, 384))
    building.column("post", "W8X31", (-96, 72, 0), TOP - 12.2)
    building.beam("short", "W12X26", (-100, 72, TOP), (-0.75, 72, TOP))
    found = check(building)
    assert {one["support"] for one in found["short"]["reactions"]} == {building[key].guid for key in ("post", "A0")}
