"""Issues and fixes of stud walls that have doors, or a drain through them."""

import pytest
from building import check
from fixing import applied, assert_nothing_is_worse
from stud_building import shifted, tower

from ecospan_bim.errors import InvalidValueError
from ecospan_bim.fixes.proof import Prover

BRACED = {"joists": {"floor_width": 1200}, "walls": {"bracing": 12, "lateral_load": 0}}


def issues(building):
    return check(building, settings=BRACED).data["issues"]


def faults(found):
    return [one["title"].partition(" (")[0] for one in found]


def door(start, stop, header="800S162-54", **more):
    return {"doors": [(start, stop)], "header": header, "header_input": {"WebStiffeners": True}, **more}


def test_like_headers_are_one_issue_for_each_section():
    light, other = door(100, 160, "600S162-33"), door(100, 160, "600S137-33")
    building = tower(light, light, other)
    found = [one for one in issues(building) if one["rule"].startswith("header.")]
    assert faults(found) == [
        "2 headers of 600S162-33 are too weak in bending",
        "Header too weak in bending: 600S137-33 in a stud wall",
    ]


def test_one_fix_mends_like_headers_on_every_storey():
    light = door(100, 160, "600S162-33")
    building = tower(light, light)
    found = issues(building)
    (headers,) = (one for one in found if one["rule"].startswith("header."))
    assert "of the 2 headers" in headers["fix"]
    assert issues(applied(building, *found)) == []


@pytest.mark.parametrize(
    ("framing", "joists"), [(door(60, 96), (24, 82, 120, 168)), (door(102, 138, **shifted(8)), (24, 72, 120, 168))]
)
def test_a_load_or_a_wide_bay_over_a_door_gets_a_cripple(framing, joists):
    building = tower(framing, joists=joists)
    found = issues(building)
    assert any("a cripple" in one["fix"] for one in found)
    assert not any("missing" in one["title"] for one in found)
    assert issues(applied(building, *found)) == []


def test_a_joist_astray_that_lands_beside_a_jamb_is_one_issue():
    assert faults(issues(tower(door(86, 122), joists=(24, 82, 120, 168)))) == ["Joist is 10 in off its studs"]


def test_a_drain_through_the_ldm_is_named_by_its_size():
    building = tower({})
    building.pipe("drain", (0, 108, 0), (0, 108, 140), 4.5)
    assert faults(issues(building)) == ["4.5 in pipe riser passes through the LDM of a stud wall"]


def test_fixes_that_cannot_be_analysed_together_are_not_said_to_be_harmless(monkeypatch):
    building = tower({}, joists=(24, 82, 120, 168))
    building.pipe("drain", (0, 156, 0), (0, 156, 140), 4.5)
    edited = Prover.edited

    def failing_on_both(prover, edit):
        if {"pipe", "joist"} <= {step.member.kind for step in edit}:
            raise InvalidValueError("No sense.")
        return edited(prover, edit)

    monkeypatch.setattr(Prover, "edited", failing_on_both)
    found = check(building, settings=BRACED).data
    assert "could not be analysed together" in found["fixes_together"]["sentence"]
    assert [one["proven_together"] for one in found["issues"]] == [False, False]


def test_a_line_of_joists_that_moves_over_doors_gets_the_headers_and_studs_that_it_needs():
    doors = {"doors": [(86, 122)]}
    building = tower(doors, doors, doors, joists=(24, 72, 110, 168))
    astray, *_ = issues(building)
    assert astray["changes"], astray["fix"]
    after = check(applied(building, astray), settings=BRACED)
    assert {"track.construction-load", "ldm.joist-offset"}.isdisjoint(one["rule"] for one in after.data["issues"])
    assert_nothing_is_worse(check(building, settings=BRACED), after)
