"""The hotel is laid out as the Concrete LDM guide's chapter 4 describes it, and is wrong only where it says."""

from collections import Counter
from itertools import pairwise
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.validate
import numpy as np
import pytest
from building import check

import ecospan_bim
import ifc_samples
from ifc_samples import to_step
from ifc_samples.__main__ import main
from ifc_samples.hotel import ENCODING, FAULTS, disciplines, hotel

COMMITTED = Path(ifc_samples.__file__).with_name("hotel.ifc")


def places(building, prefix, axis):
    return np.array(sorted(e.frame.origin[axis] for key, e in building.elements.items() if key.startswith(prefix)))


def test_the_committed_hotel_is_current_and_valid():
    """If this fails, run `python -m ifc_samples`."""
    committed = COMMITTED.read_text(encoding="ascii")
    current = committed == to_step(hotel(), ENCODING)
    assert current
    assert len(committed) < 1_500_000
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(COMMITTED), log)
    assert log.statements == []


def test_seats_tracks_and_slabs_stack_to_the_guides_storey_heights():
    building, model, settings = hotel(), ifcopenshell.open(str(COMMITTED)), ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)

    def levels(key):
        shape = ifcopenshell.geom.create_shape(settings, model.by_guid(building[key].guid))
        return set((np.array(shape.geometry.verts[2::3]) / 0.0254).round(3))

    floors = 12 * np.cumsum([0, 15, 13, 10, 10, 10, 10])
    for level, (floor, above) in enumerate(pairwise(floors), 1):
        for wing, slab in (("A", "A"), ("B", "B" if level == 6 else "B0")):
            assert min(levels(f"L{level} wall {wing}1/B0")) == floor
            assert max(levels(f"L{level} wall {wing}1/T0")) == above - 8
            joist = levels(f"L{level + 1} joist {wing}0.1")
            assert above - 8 in joist
            assert levels(f"L{level + 1} slab {slab}") == {max(joist), above} == {above - 3.5, above}


@pytest.mark.parametrize(
    ("wall", "level", "flange", "offsets"),
    [("A2", 5, 1.625, (11, 13)), ("A2", 2, 2.5, (11, 13)), ("B0", 5, 2, (8, 16)), ("B0", 2, 3, (8, 16))],
)
def test_the_guides_example_has_its_flanges_and_offsets(wall, level, flange, offsets):
    """LDM Guide 4.2.1 and 4.2.3."""
    building, axis = hotel(guide=True), int(wall[0] == "A")
    upper, lower = (places(building, f"L{n} wall {wall}/S", axis) for n in (level, level - 1))
    assert {tuple(np.sort(np.abs(lower - x))[:2]) for x in upper[3:-3]} == {offsets}
    for n in (level, level - 1):
        assert building[f"L{n} wall {wall}/S5"].shape.prisms[0].section.width == flange
    bays = ("A1", "A2") if wall == "A2" else ("B0",)
    joists = [places(building, f"L{level} joist {bay}.", axis)[1:-1] for bay in bays]
    assert all(set(np.diff(bay)) == {48} and set(bay) <= set(lower) for bay in joists)
    assert set(np.diff(np.sort(np.concatenate(joists)))) == {48 / len(bays)}
    assert building[f"L{level} joist {bays[0]}.1"].shape.axis == (240 if wall == "A2" else 360)


def test_the_hotel_without_faults_raises_nothing_and_has_struts_at_work():
    results = check(hotel(faults=False), encoding=ENCODING)
    assert results.flagged() == {}
    assert any(c["rule"] == "ldm.strut" and c["ratio"] > 0.5 for c in results.checks)


def test_each_fault_raises_its_rules_and_nothing_else_does():
    """`mep` and `slab` checks are left to their own tests."""
    flagged = check(hotel(), encoding=ENCODING).flagged("joist", "seat", "track", "ldm")
    panel = {
        key for key in flagged if key[1].startswith(("L1 wall A1", "L2 wall A1", "L2 joist A0.1", "L2 joist A1.2"))
    }
    assert flagged["ldm.strut", "L2 wall A1/S3"] == "fail"
    assert {key: status for key, status in flagged.items() if key not in panel} == {
        ("track.construction-load", "L3 joist A2.3"): "fail",
        ("ldm.joist-offset", "L3 joist A2.3"): "warning",
        ("track.splice", "L6 joist B0.3"): "warning",
        ("seat.bearing-length", "L4 joist B1.3"): "fail",
        ("joist.designation", "L5 joist A1.7"): "fail",
        ("ldm.penetration", "L2 wall A3/T1"): "warning",
    }


def test_the_light_wall_and_the_light_girder_are_the_only_weak_members():
    flagged = ecospan_bim.check(COMMITTED, fixes=False).issues
    (wall,) = (issue for issue in flagged if issue.rule.startswith(("stud.", "header.")))
    assert (wall.rule, wall.checks[0].members[0].measures["section"]) == ("stud.axial", "600S200-54")
    (girder,) = (issue for issue in flagged if issue.rule.startswith(("girder.", "column.")))
    assert (girder.rule, girder.members[0].measures["section"]) == ("girder.flexure", "W8X10")


def test_each_fault_can_be_had_alone_and_changes_little():
    def described(building):
        elements = [x for e in building.elements.values() for x in (e, *e.openings)]
        return {e.key: (e.frame, e.name, e.shape and e.shape.prisms) for e in elements}

    right = described(hotel(faults=False))
    for fault in FAULTS:
        wrong = described(hotel([fault]))
        changed = {key for key in right | wrong if right.get(key) != wrong.get(key)}
        assert fault in changed
        assert len({key.partition("/")[0] for key in changed}) <= 2, changed
    with pytest.raises(ValueError, match="no fault"):
        hotel(["L1 slab A"])


def test_disciplines_share_the_grid_and_nothing_else():
    whole = hotel()
    models = disciplines(whole)
    assert Counter(key for model in models.values() for key in model.elements) == Counter(
        [*whole.elements, *["Grid"] * 2]
    )
    assert {name: {e.ifc_class[3:] for e in model.elements.values()} for name, model in models.items()} == {
        "structural": {"Grid", "Slab", "Beam", "Space"},
        "framing": {"Grid", "Column", "Beam", "Wall"},
        "mep": {"Grid", "DuctSegment", "PipeSegment", "Covering"},
    }
    beams = [key for key, e in models["structural"].elements.items() if e.ifc_class == "IfcBeam"]
    assert [key for key in beams if " joist " not in key] == ["L1 wall A2/H0"]


def test_the_command_writes_variants_and_refuses_a_bad_scale(tmp_path, capsys):
    path = tmp_path / "long hotel.ifc"
    main(["hotel", str(path), "--no-faults", "--scale", "2"])
    same = path.read_text(encoding="ascii") == to_step(hotel(False, 2), ENCODING)
    assert same
    with pytest.raises(SystemExit):
        main(["hotel", str(tmp_path / "none.ifc"), "--scale", "0"])
    assert "scale must be 1 or more" in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [path]
