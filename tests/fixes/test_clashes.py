"""An edit that makes a clash, or clears one, is seen when only part of the building is analysed again."""

import pytest
from building import FACE, TOP, bay, lay

from ecospan_bim.analysis import reanalyse
from ecospan_bim.checks.proposals.steps import move
from ecospan_bim.fixes.proof import compare
from ifc_samples import Standard, guid

from .test_reanalyse import analysed


@pytest.mark.parametrize(
    ("key", "by", "rule"),
    [
        ("duct", (0, 0, 12), "mep.girder"),
        ("B", (0, 0, -6), "mep.girder"),
        ("J2", (0, 10, 0), "joist.clash"),
        ("column", (0, -10, 0), "joist.clash"),
    ],
)
def test_a_move_into_a_clash_and_back(key, by, rule):
    building = lay(bay(4.5), Standard(FACE))
    building.column("column", "HSS8X8X3/8", (150, 82, 0), 240)
    building.duct("duct", (250, 140, TOP - 30), (350, 140, TOP - 30), 8)
    sound = analysed(building)
    (member,) = (one for one in sound.building.members if one.element.guid == guid(key))
    clashing = reanalyse(sound, [move(member, by)])
    assert rule in {one.rule for one in compare(sound, clashing).worse}
    back = reanalyse(clashing, [move(clashing.building[member.id], tuple(-value for value in by))])
    assert rule in {name for name, _ in compare(clashing, back).cleared}
