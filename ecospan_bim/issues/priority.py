"""The worst first: by what would happen, then by how far over and how many members."""

import math
from collections.abc import Sequence
from enum import IntEnum
from functools import cache

from ..checks.registry import lead_rule
from ..results import PRIORITIES, SEVERITY, Check, Issue


class Consequence(IntEnum):
    """Something falls; the floor stands but serves badly; or the model and the trades disagree."""

    COLLAPSE = 0
    SERVICEABILITY = 1
    COORDINATION = 2


NO_LOAD_PATH = (
    *("seat.no-support", "seat.support", "girder.support", "column.support", "load.stranded", "deck.support"),
    *("wall.support", "wall.stud", "wall.header", "wall.opening", "slab.opening", "model.cut", "model.alignment"),
)
"""The rules that fail where a load has no way to the ground. Between files that do not line up, none is found."""
RULES_OF = {
    Consequence.COLLAPSE: (
        *NO_LOAD_PATH,
        *("column.axial", "column.combined", "girder.flexure", "girder.shear"),
        *("joist.construction-flexure", "joist.composite-flexure", "joist.shearflex", "joist.bridging"),
        *("joist.designation", "joist.added-load", "joist.occupancy"),
        *("seat.bearing-length", "seat.eccentricity"),
        *("flush.gap", "flush.reaction", "flush.flange-width", "flush.flange-bending", "flush.web-bending"),
        *("flush.support", "deck.unshored-span", "deck.load", "deck.corridor", "deck.bearing", "slab.cantilever"),
        *("stud.axial", "stud.combined", "header.flexure", "header.shear", "header.web-crippling"),
        *("track.construction-load", "track.splice"),
        *("ldm.strut", "ldm.shear", "ldm.flexure", "ldm.tie", "ldm.cantilever", "ldm.end-restraint", "ldm.bearing"),
        *("ldm.joist-offset", "ldm.seat-pullout", "ldm.wall", "ldm.section", "ldm.scope", "ldm.penetration"),
    ),
    Consequence.SERVICEABILITY: (
        *("joist.deflection", "girder.deflection", "header.deflection", "flush.deflection", "joist.vibration"),
        *("joist.span", "joist.spacing", "track.minimum"),
        *("slab.section", "slab.fire", "slab.sound", "slab.pour-stop", "slab.z-closure"),
    ),
    Consequence.COORDINATION: (
        *("seat.elevation", "seat.collision", "slab.level", "joist.clash", "joist.duplicate", "girder.duplicate"),
        *("mep.girder", "mep.bridging", "mep.stud", "mep.joist-opening"),
        *("model.geometry", "model.input", "model.implausible", "model.unmatched"),
    ),
}
"""What a failure of each rule would lead to."""

_WEIGHT_OF_COUNT = 0.25
"""An issue's rank grows with this power of its members: sixteen at one ratio rank with one at twice that ratio."""


@cache
def consequence(rule: str) -> Consequence:
    """A rule that is not listed is taken at its worst."""
    return next((kind for kind, rules in RULES_OF.items() if rule in rules), Consequence.COLLAPSE)


def _over(check: Check) -> float:
    if check.ratio and check.ratio > 1:
        return check.ratio
    return math.inf if check.status == "fail" and check.rule in NO_LOAD_PATH else 1.0


def _gravity(check: Check) -> tuple[int, Consequence]:
    return -SEVERITY[check.status], consequence(check.rule)


def worst_first(check: Check) -> tuple[int, Consequence, bool, float, float, Sequence[str], str]:
    """Of checks that are as grave, those of a leading rule come first, since they name the plainest fault."""
    follows, ratio = check.rule != lead_rule(check.rule), round(check.ratio or 0, 3)
    return *_gravity(check), follows, -round(_over(check), 3), -ratio, check.elements, check.rule


def excess(checks: Sequence[Check]) -> float:
    """The furthest over of those checks that are as grave as the first."""
    return max(_over(check) for check in checks if _gravity(check) == _gravity(checks[0]))


def priority(checks: Sequence[Check], *, assumed: bool) -> str:
    """`checks` has the worst first. It is `assumed` if that one rests on something that is not modelled."""
    if checks[0].status == "fail":
        return PRIORITIES[consequence(checks[0].rule)]
    return "Minor" if assumed else "Normal"


def urgency(issue: Issue) -> tuple[int, int, Consequence, float, int, str]:
    count = max(len({check.members[0] for check in issue.checks if check.members}), 1)
    weight = round(issue.excess, 2) * count**_WEIGHT_OF_COUNT
    return PRIORITIES.index(issue.priority), *_gravity(issue.checks[0]), -weight, -count, issue.id
