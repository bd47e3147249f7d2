"""Headers of one section that are too light for one reason, wherever they stand."""

from ...calc.walls.aisi.header_forces import HeaderCase
from ...loads.solver import Loads
from ..causes import Symptom, Traced, sorted_into

_REASONS = {
    "header.flexure": "are too weak in bending",
    "header.deflection": "deflect too much",
    "header.shear": "are too weak in shear",
}
"""A header counts under the first rule that it breaks, since the section that mends that one mends the rest."""


def too_light(symptoms: list[Symptom], loads: Loads) -> Traced:
    """A header is picked from a schedule, so like ones are changed together."""
    light = (one for one in symptoms if one.check.rule in _REASONS and isinstance(one.site.case, HeaderCase))
    alike: dict[tuple[str, str, int], list[list[Symptom]]] = {}
    for found in sorted_into(light, lambda one: one.site.place).values():
        site, broken = found[0].site, {one.check.rule for one in found}
        if isinstance(site.case, HeaderCase) and site.case.section:
            rule = next(rule for rule in _REASONS if rule in broken)
            alike.setdefault((rule, site.case.section.name, site.members[0].element.file_index), []).append(found)
    traced: Traced = {}
    for key, headers in alike.items():
        rule, section, _ = key
        headline = f"{len(headers)} headers of {section} {_REASONS[rule]}" if len(headers) > 1 else ""
        traced |= {one.check: one.cause._replace(key=key, headline=headline) for found in headers for one in found}
    return traced
