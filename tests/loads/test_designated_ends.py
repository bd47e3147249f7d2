"""A joist with a heavier designation than its floor asks for, and a pad near one end.

It spans 25 ft and carries 4 ft of floor: 228 plf of dead load and 220 plf of live load, or 626 plf factored.
It is designated for 228 and 272 plf, which is 709 plf factored and 6.25 kip at each end.
"""

import pytest
from building import check, kips
from joists.block_room import SLAB_TOP, reactions, room

from ifc_samples import sections

pytestmark = pytest.mark.usefixtures("no_fixes")


def under_a_pad(thickness):
    building = room(joist={"name": "16E500/272/60"})
    building.slab("pad", sections.box(30, 192, 90, 240), SLAB_TOP, thickness, name="Concrete pad")
    return reactions(check(building), "J5")


def test_a_pad_that_the_designation_covers_lowers_neither_reaction():
    assert under_a_pad(2) == [pytest.approx(6.25, abs=0.015)] * 2


def test_a_heavier_pad_raises_the_near_reaction_and_leaves_the_far_one_as_designated():
    extra = (100 + 5 - 15) * 5 * 4 / 1000
    assert under_a_pad(8) == [kips(6.25), kips(5.6 + 0.8 * extra)]
