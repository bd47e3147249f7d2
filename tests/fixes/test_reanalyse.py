"""`reanalyse` gives what `analyse` gives for the whole edited building, for every kind of edit."""

import random
import tempfile
from pathlib import Path

import pytest
from building import check
from fixes.test_search import steel_bays, stud_floors
from fixing import applied, assert_nothing_is_worse
from loads.transfer import under_a_column, under_block_walls
from random_building import random_building

from ecospan_bim.analysis import analyse, reanalyse
from ecospan_bim.checks.proposals.steps import move, numbers, remodel, set_property
from ecospan_bim.errors import InvalidValueError
from ecospan_bim.ifc.reader import read_building
from ecospan_bim.model.edit import apply
from ecospan_bim.model.remodel import REMODELS
from ecospan_bim.settings import Settings
from ifc_samples import write
from ifc_samples.hotel import hotel

INPUTS = {
    "joist": [("Designation", "18E600/300/90"), ("LiveLoad", 100), ("TopChord", "2L2x.25"), ("SeatBar", True)],
    "slab": [("SlabDepth", 5), ("ConcreteStrength", 5), ("Deck", "1.0C22"), ("LiveLoad", 125), ("Shored", True)],
    "track": [("Track", "600T300-118"), ("LdmBarArea", 0.44), ("WallWeight", 25)],
    "girder": [("GirderSection", "W8X10"), ("UnbracedLength", 200), ("Composite", True)],
    "column": [("ColumnSection", "Pipe3STD"), ("ColumnYieldStrength", 36)],
    "wall": [("MasonryUnitWeight", 60), ("WallWeight", 25)],
}
SHAPES = ["W12X19", "W24X76", "C12X20.7", "HSS8X6X1/4", "Pipe6STD"]
STRUCTURE = ("joist", "girder", "column", "stud", "track", "wall", "slab", "duct", "pipe")


def an_end(dice, member):
    return numbers(member.body.to_world(dice.choice([0, member.body.shape.size[0]]), 0, 0))


def a_shift(dice):
    vector = [0, 0, 0]
    vector[dice.choice([0, 1, 1, 2])] = dice.choice([-30, -11, -1.5, 0.5, 4, 12, 24])
    return vector


def an_opening(dice, slab):
    if not slab.openings:
        return None
    corners = [list(corner) for corner in {tuple(numbers(one)) for one in slab.openings[0].vertices[:, :2]}]
    dx, dy, _ = a_shift(dice)
    return remodel(slab, "opening", **{"from": corners, "to": [[x + dx, y + dy + 3] for x, y in corners]})


def sloped(dice, service):
    length, width, height = service.body.shape.size
    ends = [numbers(service.body.to_world(x, width / 2, height / 2)) for x in (0, length)]
    return remodel(service, "ends", at=ends, by=[0, dice.choice([-6, 3])])


def seated(joist, step):
    return step if all(end.seat == "standard" for end in joist.form.ends) else None


EDITS = {
    "move": (STRUCTURE, lambda dice, m: move(m, a_shift(dice))),
    "flange": (("stud",), lambda dice, m: remodel(m, "flange", dice.choice([2.0, 2.5, 3.5]))),
    "ends": (("duct", "pipe"), sloped),
    "copy": (STRUCTURE, lambda dice, m: remodel(m, "copy", a_shift(dice))),
    "delete": (STRUCTURE, lambda dice, m: remodel(m, "delete")),
    "input": (tuple(INPUTS), lambda dice, m: set_property(m, *dice.choice(INPUTS[m.kind]))),
    "bridging_rows": (("joist",), lambda dice, m: remodel(m, "bridging_rows", dice.choice([0, 3]))),
    "length": (
        ("joist", "girder", "track"),
        lambda d, m: remodel(m, "length", end=an_end(d, m), by=d.choice([-20, -2, 6])),
    ),
    "seat_length": (
        ("joist",),
        lambda d, m: seated(m, remodel(m, "seat_length", end=an_end(d, m), outward=1, inward=0)),
    ),
    "seat_depth": (("joist",), lambda d, m: seated(m, remodel(m, "seat_depth", end=an_end(d, m), by=1))),
    "depth": (("joist",), lambda dice, m: remodel(m, "depth", 22)),
    "top": (("stud", "wall", "column"), lambda dice, m: remodel(m, "top", dice.choice([-8, -1, 1]))),
    "levels": (
        ("girder",),
        lambda d, m: remodel(m, "levels", at=[m.body.origin, m.body.to_world(99, 0, 0)], by=[0, 1]),
    ),
    "section": (("girder", "column"), lambda dice, m: remodel(m, "section", dice.choice(SHAPES))),
    "size": (("duct",), lambda dice, m: remodel(m, "size", width=12, height=12)),
    "edge": (("slab",), lambda d, m: remodel(m, "edge", at=m.body.box[3:], outward=[0, 1, 0], by=d.choice([-40, 30]))),
    "opening": (("slab",), an_opening),
}


def analysed(building):
    with tempfile.TemporaryDirectory() as folder:
        read = read_building([write(building, Path(folder, "model.ifc"))], Settings(), lambda *_: None)
    return analyse(read, Settings())


def everything(analysis):
    """Each site with its findings, and each reaction. Members go by their ids, as the two runs make their own."""
    checks = {
        owner: [
            (site.key, site.case, [one.id for one in site.members], site.location, site.assumption, dict(site.origins))
            + tuple((rule.name, found.status, found.text, found.ratio) for rule, found, _ in judgements)
            for site, judgements in owned
        ]
        for owner, owned in analysis.judged.items()
    }
    reactions = {
        key: {number: (load.parts, {doubt.sentence for doubt in load.doubts}) for number, load in one.reactions.items()}
        for key, one in analysis.loads.carried.items()
    }
    return checks, reactions


def random_edit(dice, building, kind):
    kinds, make = EDITS[kind]
    members = building.named(dice.choice([one for one in kinds if building.named(one)] or ["none"]))
    return members and make(dice, dice.choice(members))


def assert_agrees(baseline, dice, kinds):
    """Returns how many of the edits were analysed in part."""
    partial = 0
    for kind in kinds:
        if step := random_edit(dice, baseline.building, kind):
            try:
                whole = analyse(apply(baseline.building, [step]), Settings())
            except InvalidValueError:
                continue
            again = reanalyse(baseline, [step])
            for ours, theirs in zip(everything(again), everything(whole), strict=True):
                wrong = {key for key in ours.keys() | theirs.keys() if ours.get(key) != theirs.get(key)}
                assert not wrong, (kind, step.member.kind, step.member.element.name, step.value)
            partial += again.loads.changed is not None
    return partial


def test_every_kind_of_edit_is_tried():
    assert EDITS.keys() == {*REMODELS, "move", "copy", "delete", "input"}


BUILDINGS = {
    "random": random_building,
    "studs": stud_floors,
    "steel": steel_bays,
    "column": lambda seed: under_a_column(2),
    "block": lambda seed: under_block_walls(2),
}


@pytest.mark.parametrize(("name", "seed"), [*(("random", seed) for seed in range(1, 12)), *((n, 0) for n in BUILDINGS)])
def test_a_small_building(name, seed):
    baseline = analysed(BUILDINGS[name](seed))
    before = everything(baseline)
    assert assert_agrees(baseline, random.Random(seed), [*EDITS, *["move", "copy", "delete", "input"] * 2]) > 5
    assert everything(baseline) == before


def test_the_hotel_where_most_is_out_of_an_edits_reach():
    baseline, dice = analysed(hotel()), random.Random(1)
    assert assert_agrees(baseline, dice, ["move", "copy", "delete", "input", "length", "top"]) > 3
    stud = baseline.building.named("stud")[20]
    assert len(reanalyse(baseline, [move(stud, (0, 3, 0))]).renewed) < len(baseline.judged) / 4


def test_narrowing_an_opening_gives_a_joist_more_floor_and_the_proof_sees_it():
    """In this building the narrower opening overloads a joist's screws, so it must not be offered."""
    building = random_building(1042)
    before = check(building)
    assert any(issue["rule"] == "slab.opening" for issue in before.data["issues"])
    for issue in (one for one in before.data["issues"] if one["changes"] and one["rule"] == "slab.opening"):
        assert_nothing_is_worse(before, check(applied(building, issue)))
    assert any("joist.shearflex" in one["fix"] for one in before.data["issues"] if one["rule"] == "slab.opening")
