"""The fixes of whole buildings, and the proof behind them."""

import random
from dataclasses import replace

import numpy as np
import pytest
from building import FACE, TOP, check
from fixing import applied, assert_nothing_is_worse, issue, keys, rules, vector
from stud_building import HEIGHT, LENGTH, SPAN, level, wall

import ecospan_bim
from ecospan_bim.checks.catalogue import RULES
from ecospan_bim.checks.proposals.catalogue import PROPOSERS
from ecospan_bim.fixes import search as fixes
from ecospan_bim.fixes.offer import offer
from ecospan_bim.model.edit import apply
from ecospan_bim.model.members import Service
from ecospan_bim.model.shapes.interference import Interference
from ifc_samples import Building, Flush, Standard, hotel, sections, spaced, steel_floor, write


@pytest.fixture(scope="module")
def faulty():
    building = hotel.hotel()
    return building, check(building, encoding=hotel.ENCODING)


def test_the_hotels_fixes_leave_no_issue(faulty):
    building, before = faulty
    assert all(one["changes"] for one in before.data["issues"])
    after = check(applied(building, *before.data["issues"]), encoding=hotel.ENCODING)
    assert rules(after) == []
    assert_nothing_is_worse(before, after)


def test_the_hotel_has_one_fix_for_each_fault(faulty):
    building, found = faulty
    distinct = {repr(one["changes"]): one["changes"] for one in found.data["issues"]}.values()
    changed = {key: change["value"] for changes in distinct for change in changes for key in keys(building, change)}
    assert len(distinct) == len(hotel.FAULTS)
    assert changed["L3 joist A2.3"] == vector(0, -10, 0)
    assert changed["L1 wall A1/S4"] == changed["L1 wall A1/S5"] == vector(0, -11, 0)
    assert changed["L5 joist A1.7"] == "14E448/220/60"
    assert changed["L3 exhaust duct"] == {"width": 11, "height": 11}


def test_the_steel_floors_fixes_leave_no_issue():
    building = steel_floor.steel_floor()
    before = check(building, encoding=steel_floor.ENCODING)
    after = check(applied(building, *before.data["issues"]), encoding=steel_floor.ENCODING)
    assert (len(rules(before)), rules(after)) == (4, [])
    assert_nothing_is_worse(before, after)


def test_trying_fixes_leaves_the_results_as_they_were(monkeypatch):
    def results():
        data = check(stud_floors(3)).data
        return {key: data[key] for key in ("members", "checks", "walls", "assumptions")}

    tried = results()
    monkeypatch.setattr("ecospan_bim.api.add_fixes", lambda *_: None)
    assert tried == results()


def test_every_rule_that_can_fail_has_changes_to_try():
    """The rest are never worse than unchecked, or are mended in the export or by a new design."""
    assert RULES.keys() - PROPOSERS.keys() == {
        *("model.geometry", "ldm.scope", "load.stranded", "model.implausible", "model.unmatched"),
        *("model.input", "model.alignment", "wall.support", "column.support", "deck.support"),
        *("joist.added-load", "joist.occupancy", "joist.clash", "slab.level", "seat.support"),
        *("wall.header", "wall.opening", "model.cut"),
    }


def test_a_rule_with_nothing_to_try_gives_its_advice():
    building = steel_floor.steel_floor(faults=False)
    building["AB1"].psets = {"Ecospan_Input": {"LifeLoad": 40}}
    found = issue(check(building), "model.input")
    assert (found["fix"], found["changes"]) == (
        f"No simple change can be proven. In general: {RULES['model.input'].advice}",
        [],
    )


def test_a_very_faulty_building_says_which_issues_were_not_tried(monkeypatch):
    monkeypatch.setattr(fixes, "_LEAST_WORK", 1)
    monkeypatch.setattr(fixes, "_WORK_PER_CHECK", 0)
    first, *rest = check(steel_floor.steel_floor()).data["issues"]
    assert first["changes"]
    assert all(one["fix"].startswith("No change was tried") and not one["changes"] for one in rest)


def test_cancelling_during_a_proof(tmp_path):
    def cancel(stage, share):
        if stage == "Proving fixes" and share:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        ecospan_bim.check(write(steel_floor.steel_floor(), tmp_path / "floor.ifc"), progress=cancel)


def stud_floors(seed):
    """Three storeys with joists, studs, splices, seats and services astray."""
    dice, building = random.Random(seed), Building()
    for storey in (1, 2, 3):
        top = level(storey) + HEIGHT + 4.5
        building.storey(f"Level {storey}", level(storey))
        for key, x in (("A", 0), ("B", SPAN)):
            framing = {"track": dice.choice(["600T200-68", "600T300-97", "600T300-118"])}
            framing["at"] = spaced(LENGTH, dice.choice([16, 24, 24]), dice.choice([0, 0, 0, 4, 9]))
            wall(building, f"{key}{storey}", storey, x, splices=dice.choice([[], [], [84]]), **framing)
        for i, y in enumerate((1.75, 48, 96, 144, LENGTH - 1.75)):
            y += dice.choice([0, 0, 0, 0, 5, -9, 12]) * (0 < i < 4)
            seat = Standard(3, dice.choice([4] * 9 + [2]))
            building.joist(f"J{storey}.{i}", (0, y, top), (SPAN, y, top), seat, Standard(3))
        y = dice.uniform(10, 160)
        holes = [sections.box(60, y, 80, y + 14)]
        building.slab(f"F{storey}", sections.box(-3, 0, SPAN + 3, LENGTH), top, holes=holes)
        z = top - dice.uniform(3, 17)
        building.duct(f"D{storey}", (120, 20, z), (120, 170, z), dice.choice([4, 8, 11]))
    y = dice.uniform(10, 180)
    building.pipe("pipe", (1, y, 60), (1, y, 260), 3)
    return building


def steel_bays(seed):
    """Two bays on flush or standard seats, with girders, gaps, bearings and depths astray."""
    dice, building = random.Random(seed), Building()
    flush, span = dice.random() < 0.6, dice.choice([240, 300, 340])
    faces = []
    for i in range(3):
        size, top = dice.choice(["W12X26", "W16X26", "W18X35", "W18X50"]), TOP - (0 if flush else 4.5)
        top += 0 if flush else dice.choice([0, 0, 1.5])
        building.beam(f"G{i}", size, (span * i, 0, top), (span * i, 240, top))
        faces.append(sections.WIDE_FLANGES[size][1] / 2)
    for bay in (0, 1):
        depth = dice.choice([10, 14, 16])
        for i in range(5):
            seats = [(Flush if flush else Standard)(face) for face in faces[bay : bay + 2]]
            if dice.random() < 0.2:
                seats[0] = replace(seats[0], **dice.choice([{"bearing": 1.5}, {"face": FACE + 8}, {"width": 3.5}]))
            y = 24 + 48 * i + dice.choice([0, 0, 0, 6])
            building.joist(f"J{bay}.{i}", (span * bay, y, TOP), (span * bay + span, y, TOP), *seats, depth=depth)
    building.slab("slab", sections.box(0, 0, 2 * span, 240), TOP)
    return building


@pytest.mark.parametrize(("make", "seed"), [(stud_floors, 1), (stud_floors, 2), (steel_bays, 1), (steel_bays, 2)])
def test_each_proof_agrees_with_a_check_of_the_whole_changed_model(make, seed, monkeypatch):
    """Only what lies near a change is surveyed for its proof."""
    building = make(seed)
    before = check(building)
    monkeypatch.setattr("ecospan_bim.api.add_fixes", lambda *_: None)
    sharing = {}
    for one in before.data["issues"]:
        sharing.setdefault(repr(one["changes"]), []).append(one)
    sharing.pop("[]", None)
    assert len(sharing) > 2
    for issues in sharing.values():
        after = check(applied(building, issues[0]))
        assert_nothing_is_worse(before, after)
        assert flagged(after) <= flagged(before) - sum(one["checks"] for one in issues), issues[0]["fix"]


def flagged(found):
    """An issue holds checks of any rules, and its fix may add none of any other."""
    return sum(check["status"] in ("fail", "warning") for check in found.checks)


@pytest.fixture(scope="module")
def clinic(shared):
    """The results, and each fix's edit with the framing that it was made for."""
    proven = []

    def noting(fixed, needs, framing, summary):
        proven.extend((framing, fix.proposal.steps) for fix in dict.fromkeys(fixed.values()))
        offer(fixed, needs, framing, summary)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(fixes, "offer", noting)
        results = ecospan_bim.check([shared / "real" / f"clinic_{part}.ifc" for part in ("structural", "ducts")])
    return results, proven


def test_the_clinics_fixes(clinic):
    """Each of two girders slopes away from the level seats on it, and each duct can pass under or beside the steel."""
    results, _ = clinic
    failing = [one for one in results.issues if one.status == "fail"]
    assert sum(one.status in ("fail", "warning") for one in results.issues) <= 80
    assert sum(bool(one.changes) for one in failing) >= 0.9 * len(failing)
    assert [one.changes[0].name for one in failing if one.rule == "seat.elevation"] == ["levels", "levels"]
    assert {change.name for one in failing if one.rule.startswith("mep.") for change in one.changes} == {"", "ends"}
    assert len({one.title for one in results.issues}) == len(results.issues)
    flagged = {check for check in results.checks if check.status in ("fail", "warning")}
    assert {check for one in results.issues for check in one.checks} >= flagged


def test_no_fix_in_the_clinic_moves_a_duct_into_another(clinic):
    """By the meshes, which the search does not use. Pieces that are joined may reach into each other."""
    interference, new, moved = Interference(), [], 0

    def clash(building, *ids):
        return len(interference.points(*(building[key].body for key in ids))) > 0

    for framing, steps in clinic[1]:
        old, edited = framing.building, apply(framing.building, steps)
        for piece in {step.member for step in steps if isinstance(step.member, Service)}:
            moved += 1
            joined = {piece, *(other.piece for _, other in framing.routes.joints(piece))}
            inside = np.add(edited[piece.id].body.box, np.repeat((0.1, -0.1), 3))
            near = [one.id for one in edited.meeting(inside[None]) if isinstance(one, Service)]
            others = (key for key in near if old[key] not in joined)
            new += [(piece.id, key) for key in others if clash(edited, piece.id, key) and not clash(old, piece.id, key)]
    assert moved > 300
    assert new == []
