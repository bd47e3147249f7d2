"""Properties of concrete that the slab, the joists and the load distribution member (LDM) share."""

import math

LEAST_NORMAL_WEIGHT = 135.0
"""Pcf. Lighter concrete counts as lightweight, which the slab tables and the LDM Guide's strengths do not cover."""
STRENGTH_SLACK = 0.005
"""Ksi. A strength may miss its limit by this much, so that one written as 20.68 MPa is still 3 ksi."""


def elastic_modulus(unit_weight: float, fc: float) -> float:
    """Ec in ksi (ACI 318), from the unit weight in pcf and the strength in ksi."""
    return 0.033 * unit_weight**1.5 * math.sqrt(1000 * fc)
