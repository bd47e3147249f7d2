import numpy as np
import pytest
from output.made_results import bay, check

from ecospan_bim.output.psets import result_properties


def values(results, step_id=0):
    return {name: (value, kind) for name, value, kind in result_properties(results, 0)[step_id]}


def test_the_set_tells_the_verdict_and_what_was_not_checked():
    results = bay()
    joist = results.members[0]
    check("joist.deflection", "pass", [joist], ratio=0.61234, loading=True)
    check("joist.shearflex", "unchecked", [joist], message="The deck is unknown")
    assert values(results) == {
        "Status": ("fail", "label"),
        "GoverningRule": ("seat.bearing-length", "label"),
        "Utilisation": (0.612, "ratio"),
        "Summary": (
            "Fails (seat.bearing-length): Seat bears 1 in. "
            "Not checked (joist.shearflex): The deck is unknown. Passed 1 of 3 checks.",
            "text",
        ),
        "Passed": (1, "integer"),
        "Failed": (1, "integer"),
        "Warnings": (0, "integer"),
        "Unchecked": (1, "integer"),
        "Issues": (results.issues[0].id, "text"),
        "Kind": ("joist", "label"),
        "Format": (1, "integer"),
    }
    assert result_properties(results, 1) == {}


def test_measurements():
    results = bay()
    ends = [{"seat": "flush", "bearing_in": 2.5, "gap_in": None}, {"reaction_kip": np.float64(10)}]
    results.members[0].measures = {"span_in": 240, "ends": ends, "bridging_rows": np.int64(2), "skewed": np.True_}
    results.members[0].measures |= {"status": "mine", "loads": {"a": 1}, "slope_deg": float("nan"), "factor": 2.0}
    found = values(results)
    assert found["Status"] == ("fail", "label")
    assert dict(list(found.items())[10:]) == {
        "Span": (240, "in"),
        "End1Seat": ("flush", "label"),
        "End1Bearing": (2.5, "in"),
        "End2Reaction": (10, "kip"),
        "BridgingRows": (2, "integer"),
        "Skewed": (True, "boolean"),
        "Factor": (2, "real"),
    }
    results.units = "SI"
    assert values(results)["End2Reaction"] == (pytest.approx(44.48, abs=0.01), "kN")


def test_members_of_one_element_share_a_set():
    results = bay()
    joist, _, _, other = results.members
    joist.measures, other.measures = {"span_in": 1}, {"span_in": 2}
    for n in range(8):
        check(f"joist.rule{n}", "fail", [other], ratio=2 - n / 10, loading=True)
    found = values(results)
    assert [found[name][0] for name in ("Failed", "Members", "Span", "Utilisation")] == [9, 2, 2, 2]
    assert "And 3 more: joist.rule6, joist.rule7, seat.bearing-length." in found["Summary"][0]
