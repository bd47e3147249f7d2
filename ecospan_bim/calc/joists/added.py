"""The uniform load that stands for concentrated loads on a joist."""

from collections.abc import Sequence

from ..girders.statics import Force, simple_moment


def equivalent_uniform(span: float, forces: Sequence[Force]) -> float:
    """In kips per inch: the least uniform load with no less moment and no less end shear.

    Places run from one support. A load on an overhang only relieves the span, and so is left out.
    """
    within = [force for force in forces if 0 < force.x < span and force.kips > 0]
    if not within:
        return 0.0
    moment = max(simple_moment(0, span, within, force.x) for force in within)
    far = sum(force.kips * force.x for force in within) / span
    shear = max(far, sum(force.kips for force in within) - far)
    return max(8 * moment / span**2, 2 * shear / span)
