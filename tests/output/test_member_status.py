"""A member's status covers every check of its own strength, whichever member that check lists first."""

import pytest
from building import bay, check, lay
from stud_building import shifted, tower

from ifc_samples import Flush

pytestmark = pytest.mark.usefixtures("no_fixes")


def test_a_track_that_a_joist_overloads_fails():
    """The LDM Guide allows 1.25 kip in a 24 in bay of a 600T250-68. This track is lighter, and takes 2.68 kip."""
    found = check(tower(shifted(12)))
    (overload,) = found.find("track.construction-load", "J1.1", "A1/T0")
    assert overload["status"] == "fail"
    assert found["A1/T0"]["status"] == "fail"
    assert found["A1/T0"]["utilisation"] == pytest.approx(overload["ratio"], rel=0.01)
    assert found["B1/T0"]["status"] == "pass"


def test_a_girder_takes_the_status_of_its_flange_but_not_of_a_joists_own_detail():
    found = check(lay(bay(), Flush(3.75, gap=1.0)))
    assert found.statuses("flush.gap", "J2") == {"warning"}
    of_flange = [one for one in found.checks if one["rule"] == "flush.web-bending" and "A" in one["elements"]]
    assert found["A"]["utilisation"] >= max(one["ratio"] for one in of_flange) > 0
    assert found["A"]["status"] in ("pass", "unchecked")
