"""A frame of girders, columns and walls, held against a finite element analysis by PyNiteFEA."""

import pytest
from building import FACE, TOP, check
from Pynite import FEModel3D

from ifc_samples import Building, Flush, sections

JOISTS = range(24, 288, 48)
JOIST_END = {"D": 0.057 * 4 * 10, "L": 0.055 * 4 * 10}  # 4 ft of floor over half of a 20 ft span.
GIRDER, COLUMN, BLOCK = 0.050 / 12, 0.031 / 12, 0.125 / 1728 * 8 * 96  # Kips per inch.


def building():
    """Girder A has a back span, a cantilever and a block wall. Girder B spans from a column to the transfer girder T.

    T spans from a column to a block pier, and carries a post with a beam that rests on another column.
    """
    made = Building()
    made.beam("A", "W18X50", (0, 0, TOP), (0, 288, TOP))
    made.beam("B", "W18X50", (240, 0, TOP), (240, 280, TOP))
    made.beam("T", "W18X50", (180, 280, TOP - 18), (420, 280, TOP - 18))
    for key, x, y in (("A0", 0, 0), ("A1", 0, 216), ("B0", 240, 0)):
        made.column(key, "W8X31", (x, y, 0), TOP - 18)
    made.column("T0", "W8X31", (180, 280, 0), TOP - 36)
    made.wall("pier", "masonry", (420, 256, 0), (420, 304, 0), TOP - 36, 8)
    made.wall("block", "masonry", (0, 48, TOP), (0, 192, TOP), 96, 8)
    made.column("post", "W8X31", (340, 280, TOP - 18), 114)
    made.column("far", "W8X31", (340, 532, 0), TOP + 96)
    made.beam("upper", "W18X50", (340, 280, TOP + 114), (340, 532, TOP + 114))
    for y in JOISTS:
        made.joist(f"J{y}", (0, y, TOP), (240, y, TOP), Flush(FACE))
    made.slab("slab", sections.box(0, 0, 240, 288), TOP)
    return made


def frame():
    """The same, with y upward as PyNite has it, and every joint between two members pinned."""
    model = FEModel3D()
    model.add_material("steel", 29000, 11200, 0.3, 0)
    model.add_section("any", 14.7, 800, 800, 1.24)
    tops = {"A0": (0, 0), "A1": (0, 216), "B0": (240, 0), "T0": (180, 280), "pier": (420, 280), "far": (340, 532)}
    for key, (x, z) in {**tops, "tip": (0, 288), "joint": (240, 280), "under post": (340, 280)}.items():
        model.add_node(key, x, 216 if key == "far" else 102, z)
    model.add_node("post", 340, 216, 280)
    for key, (x, z) in tops.items():
        model.add_node(f"{key} foot", x, 0, z)
        model.def_support(f"{key} foot", *[True] * 6)
    uprights = {key: f"{key} foot" for key in tops} | {"post": "under post"}
    for key, foot in uprights.items():
        model.add_member(key, foot, key, "steel", "any")
        model.def_releases(key, Ryj=True, Rzj=True, Ryi=key == "post", Rzi=key == "post")
        length = model.members[key].L()
        weight = {"pier": 0.125 / 1728 * 8 * 48 * 84, "post": COLUMN * 114, "T0": COLUMN * 84}.get(key, COLUMN * length)
        model.add_node_load(foot, "FY", -weight, "D")
    for key, ends in {"A": ("A0", "tip"), "B": ("B0", "joint"), "T": ("T0", "pier"), "upper": ("post", "far")}.items():
        model.add_member(key, *ends, "steel", "any")
        model.add_member_dist_load(key, "FY", -GIRDER, -GIRDER, case="D")
    model.def_releases("B", Ryj=True, Rzj=True)
    for key, held in {"A0": "RZ", "B0": "RZ", "T0": "RX", "far": "RZ", "post": "RZ"}.items():  # Against rolling over.
        model.def_support(key, support_DX=True, support_DZ=True, **{f"support_{held}": True})
    model.add_member_dist_load("A", "FY", -BLOCK, -BLOCK, 48, 192, "D")
    for case, kips in JOIST_END.items():
        model.add_load_combo(case, {case: 1})
        for girder in "AB":
            for y in JOISTS:
                model.add_member_pt_load(girder, "FY", -kips, y, case)
    model.analyze_linear()
    return model


@pytest.fixture(scope="module")
def both():
    return check(building()), frame()


@pytest.mark.parametrize("support", ["A0", "A1", "B0", "T0", "pier", "far"])
def test_the_load_at_each_foot(both, support):
    found, model = both
    theirs = [model.nodes[f"{support} foot"].RxnFY[case] for case in "DL"]
    assert [found[support]["dead_kip"], found[support]["live_kip"]] == pytest.approx(theirs, rel=0.005, abs=0.01)


@pytest.mark.parametrize("girder", "AB")
def test_the_bending_stress_at_each_seat(both, girder):
    found, model = both
    for y in JOISTS:
        (one,) = found.find("flush.flange-bending", f"J{y}", girder)
        moment = sum(model.members[girder].moment("Mz", y, case) for case in "DL")
        ours = float(one["message"].rpartition("stress of ")[2].split()[0])
        assert ours == pytest.approx(abs(moment) / 88.9, abs=0.15)
