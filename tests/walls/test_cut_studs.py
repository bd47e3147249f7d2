"""Ducts and pipes that run through the studs of a wall."""

import pytest
from building import check
from stud_building import in_three_encodings, tower, wall

pytestmark = pytest.mark.usefixtures("no_fixes")


@in_three_encodings
def test_a_duct_through_a_bearing_stud_warns_and_one_between_studs_does_not(encoding):
    building = tower({})
    building.duct("through", (-40, 72, 60), (40, 72, 60), 14)
    building.duct("between", (-40, 108, 60), (40, 108, 60), 14)
    found = check(building, encoding=encoding)
    assert found.flagged("mep.") == {("mep.stud", "A1/S3"): "warning"}
    assert found.find("mep.stud", "A1/S3", "through")


@pytest.mark.parametrize(("diameter", "cut"), [(1.25, 0), (4.5, 3)])
def test_only_a_thin_pipe_passes_through_the_punchouts(diameter, cut):
    building = tower({})
    building.pipe("pipe", (0, 36, 40), (0, 108, 40), diameter)
    assert len(check(building).flagged("mep.stud")) == cut


def test_the_studs_of_a_partition_may_be_cut():
    building = tower({})
    wall(building, "partition", 1, 100, height=96, stud="600S125-33")
    building.duct("duct", (60, 72, 60), (140, 72, 60), 14)
    assert check(building).flagged("mep.") == {}
