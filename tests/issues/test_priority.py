"""The worst first: by consequence, then by how far over and how many members."""

import math
from collections import Counter

from building import TOP, bay, lay

import ecospan_bim
from ecospan_bim.checks.catalogue import RULES
from ecospan_bim.issues.priority import RULES_OF
from ifc_samples import Standard, guid, sections, write
from ifc_samples.steel_floor import LONG_FLOOR

GOOD = Standard(face=3.75)


def issues(building, folder, **settings):
    found = ecospan_bim.check(write(building, folder / "m.ifc"), settings, fixes=False).issues
    return [issue for issue in found if issue.status in ("fail", "warning")]


def test_every_rule_states_its_consequence_once():
    assert Counter(rule for rules in RULES_OF.values() for rule in rules) == Counter(RULES.keys())


def test_collapse_comes_before_serviceability_and_that_before_coordination(tmp_path):
    """A seat that floats 2 in is eight times its tolerance, but it is no danger."""
    building = bay(drop=4.5)
    odd = (Standard(face=3.75, depth=2.5), Standard(face=3.75, bearing=2), GOOD, Standard(face=3.75, bearing=-2))
    for i, seat in enumerate(odd):
        building.joist(f"J{i}", (0, 24 + 48 * i, TOP), (300, 24 + 48 * i, TOP), seat, GOOD)
    building.remove("slab")
    building.slab("slab", sections.box(0, 0, 300, 192), TOP, 3, psets=LONG_FLOOR)
    found = [one for one in issues(building, tmp_path, slab={"fire_rating": 2}) if one.rule != "slab.section"]
    assert [(issue.rule, issue.priority) for issue in found] == [
        ("seat.no-support", "Critical"),
        ("seat.bearing-length", "Critical"),
        ("slab.fire", "Major"),
        ("seat.elevation", "Normal"),
    ]
    assert [issue.excess for issue in found[:2]] == [math.inf, 2.5 / 2]


def test_many_members_outrank_one_that_is_a_little_further_over(tmp_path):
    short = Standard(face=3.75, bearing=2)
    for bearing, first in ((1.75, "A"), (1, "B")):
        building = lay(bay(drop=4.5), short, GOOD, at=(24, 72, 120))
        lay(building, short, Standard(face=3.75, bearing=bearing), at=[168], prefix="odd")
        assert issues(building, tmp_path)[0].members[0].guid == guid(first)
