"""The apartment block weighs what it should, is quiet when it is sound, and is wrong only where it says."""

from pathlib import Path

import ifcopenshell.validate
import pytest
from building import ENCODINGS, Checked

import ecospan_bim
import ifc_samples
from ifc_samples import to_step, write
from ifc_samples.__main__ import main
from ifc_samples.apartments import ENCODING, FAULTS, apartments

COMMITTED = Path(ifc_samples.__file__).with_name("apartments.ifc")

# The top storey's set-back walls stand on these joists, which their manufacturer must be told.
SETBACK = {
    ("wall.support", "L5 wall Y/T0"): "warning",
    ("joist.added-load", "L5 joist south 768"): "warning",
    **{("joist.added-load", f"L5 joist yard {x}"): "warning" for x in range(528, 769, 48)},
}


def checked(building, folder, encoding=ENCODING):
    path = write(building, folder / "apartments.ifc", encoding)
    return Checked(ecospan_bim.check(path, fixes=False).to_json(), [building])


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    return checked(apartments(faults=False), tmp_path_factory.mktemp("sound"))


def applied(found, *kinds):
    sources = [source for source in found.data["balance"]["sources"] if source["kind"] in kinds]
    return tuple(sum(source[part] for source in sources) for part in ("dead_kip", "live_kip"))


def by_hand(kips):
    return pytest.approx(kips, rel=0.005)


def test_the_committed_block_is_current_and_valid():
    """If this fails, run `python -m ifc_samples`."""
    committed = COMMITTED.read_text(encoding="ascii")
    current = committed == to_step(apartments(), ENCODING)
    assert current
    assert len(committed) < 1_000_000
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(COMMITTED), log)
    assert log.statements == []


def test_the_sound_block_warns_only_of_the_setback(sound):
    assert sound.flagged() == SETBACK
    unchecked = [c for c in sound.checks if c["status"] == "unchecked"]
    assert {c["rule"] for c in unchecked} <= {"deck.bearing", "ldm.scope"}  # No deck is modelled.
    assert all("/H" in c["elements"][0] for c in unchecked if c["rule"] == "ldm.scope")  # Headers.


def test_the_floors_weigh_what_they_do_by_hand(sound):
    """Areas are in square feet, from the sizes in inches. Slabs on composite deck are from Design Manual Table 3-20."""
    shafts = (88 * 88 + 124 * 232) / 144
    floor, top_floor = (
        (east * north + 342 * (1056 - north)) / 144 - shafts for east, north in ((960, 606), (768, 546))
    )
    top_floor += 133 * 61 / 144  # The stair stands out past the set-back wall.
    corridor, top_corridor = ((east * 70 + 74 * 694) / 144 for east in (692, 500))
    podium, terrace = (968 * 752 + 344 * 456) / 144 - shafts, 186 * 594 / 144
    balconies, landings, lids = 6 * 124 * 65 / 144, 8 * 124 * 56 / 144, (104 * 104 + 140 * 248) / 144
    flights, along_the_slope = 8 * 60 * 120 / 144, 2 * 60 * (146.5 + 3 * 134.2) / 144
    on_joists, on_deck, on_podium = 42, 145 * 4 / 12 + 2.14 + 4.1, 145 * 5 / 12 + 2.84 + 4.1
    dead = (
        3 * floor * (on_joists + 15)
        + top_floor * (on_joists + 25)
        + (3 * corridor + top_corridor) * (on_deck - on_joists)
        + balconies * (on_deck + 15)
        + podium * (on_podium + 15)
        + terrace * (150 * 2 / 12 + 5 - 15)
        + landings * (145 * 8 / 12 + 15)
        + lids * (145 * 8 / 12 + 25)
        + along_the_slope * 150 * 7 / 12
        + 1200  # The rooftop unit.
    )
    live = (3 * floor + balconies + podium + landings + flights) * 55 + terrace * (100 - 55) + (top_floor + lids) * 20
    assert applied(sound, "floor", "roof") == (by_hand(dead / 1000), by_hand(live / 1000))


def test_the_walls_and_the_steel_weigh_what_they_do_by_hand(sound):
    bearing = 4 * (2 * 958 + 2 * 483 + 282 + 762 + 173 + 485 + 449) - 4 * 192  # Inches of wall, a storey high.
    end_walls, parapets = 3 * 606 + 546 + 4 * 342, 186 + 606 + 483
    stud_walls = (bearing * (10 * 10 + 37.5) + end_walls * 10 * 10 + parapets * 10 * 3.5) / 12_000
    assert applied(sound, "stud walls") == (pytest.approx(stud_walls, rel=0.01), 0)

    block = (384 + 744) * (696 - 6.5 - 4 * 4.1) + 384 * 60 - 10 * 40 * 84  # Square inches, with the pit and less doors.
    assert applied(sound, "solid walls") == (by_hand(block * 8 / 1728 * 0.125), 0)

    plf = {"W18X50": 50, "W24X104": 104, "W30X132": 132, "W12X65": 65}
    plf |= {"HSS8X4X1/4": 19.0, "HSS4X4X1/4": 12.2, "HSS3X3X1/4": 8.8}
    pieces = [e for e in apartments(faults=False).elements.values() if e.name in plf]
    rolled = sum(plf[e.name] * (e.shape.axis or e.shape.prisms[0].length) for e in pieces) / 12_000
    headers = 54 * 2 * 5.3 * 4 / 1000  # Two Cs of 5.3 plf, about 4 ft long.
    assert rolled * 0.995 < applied(sound, "girders", "columns")[0] < rolled + headers


def test_all_of_the_load_reaches_the_ground(sound):
    balance = sound.data["balance"]
    assert balance["doubts"] == []
    for case in (balance["dead"], balance["live"]):
        assert (case["grounded_kip"], case["stranded_kip"]) == (pytest.approx(case["applied_kip"], rel=1e-3), 0)


def test_another_export_of_the_block_gives_the_same_results(sound, tmp_path):
    other = checked(apartments(faults=False), tmp_path, ENCODINGS["revit-2x3"])
    assert other.flagged() == SETBACK
    assert other.data["balance"]["dead"] == pytest.approx(sound.data["balance"]["dead"], rel=1e-3)


def test_each_fault_is_found_and_nothing_else(tmp_path):
    flagged = checked(apartments(), tmp_path).flagged()
    warned = {key for key, status in flagged.items() if status == "warning"}
    assert warned - SETBACK.keys() == {("ldm.joist-offset", "L4 joist west 864")}
    assert {key for key, status in flagged.items() if status == "fail"} == {
        ("girder.support", "L2 girder S0"),  # These four end over the lost column.
        ("girder.support", "L2 girder S1"),
        ("girder.support", "L2 beam south 240"),
        ("girder.support", "L2 beam front 240"),
        ("ldm.wall", "L3 wall Dn/T0"),  # These four come of the lost stud.
        ("ldm.flexure", "L3 wall Dn/T0"),
        ("ldm.flexure", "L4 wall Dn/S13"),
        ("track.construction-load", "L4 joist west 864"),
        ("seat.bearing-length", "L4 joist west 528"),
        ("joist.designation", "L5 joist south 864"),
    }


def test_each_fault_can_be_had_alone_and_changes_one_element():
    def described(building):
        return {e.key: (e.frame, e.name, e.shape.prisms) for e in building.elements.values()}

    right = described(apartments(faults=False))
    for fault in FAULTS:
        wrong = described(apartments([fault]))
        assert {key for key in right | wrong if right.get(key) != wrong.get(key)} == {fault}
    with pytest.raises(ValueError, match="no fault"):
        apartments(["L1 slab"])


def test_the_command_writes_the_sound_block(tmp_path):
    main(["apartments", str(tmp_path / "sound.ifc"), "--no-faults"])
    same = (tmp_path / "sound.ifc").read_text(encoding="ascii") == to_step(apartments(faults=False), ENCODING)
    assert same


def test_the_podiums_infill_beams_carry_none_of_the_walls(sound):
    """Studs stand over their ends. The steel's top is at 161 1/2 in, which rounds either way."""
    beams = [member for key, member in sound.members.items() if key.startswith(("L2 beam west", "L2 beam yard"))]
    assert len(beams) == 9
    assert [beam for beam in beams if any(source["kind"] == "roof" for source in beam["load_sources"])] == []
