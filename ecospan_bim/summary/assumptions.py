"""What was assumed, and what the checker never covers."""

from collections import Counter
from collections.abc import Iterable, Iterator

from ..calc.joists.loads import JoistCase
from ..framing.inputs import MemberInputs
from ..framing.joists.span import Span
from ..framing.record import Framing
from ..framing.walls.stud_wall import StudWall
from ..loads.carriers.stud_walls import ASSUMED_ROOF
from ..loads.solver import Loads
from ..results import Results
from ..settings import KEYS
from ..units import amount, length, render

LEFT_TO_ENGINEER = (
    "Wind, seismic load, drifting snow and uplift. Members are checked for gravity, and seats carry no lateral load.",
    "Connections, base plates, a girder's web under a concentrated force, and its torsion under one-sided joists.",
    "The strength and anchorage of the bracing that the studs are taken to have.",
    "Concrete, masonry and timber members, podium slabs and foundations. The loads on them are listed.",
    "Joist webs and seats, bridging anchorage and erection stability, which the manufacturer designs.",
)
_LOAD_NAMES = {
    "noncomposite_dead": "non-composite dead",
    "construction_live": "construction live",
    "composite_dead": "composite dead",
    "live": "live",
}
_DEFAULTS = (
    ("tolerance", "seat.elevation"),
    ("flush.method", "flush."),
    ("flush.fy", "flush."),
    ("girders.deflection_limit", "girder.deflection"),
    ("joists.deflection_limit", "joist.deflection"),
)
"""Settings whose defaults are listed, each with the start of the names of the rules that use it."""


def assumptions(loads: Loads, results: Results) -> list[str]:
    framing = loads.framing
    of_floors = {inputs: _of_floor(inputs) for inputs in {span.inputs for span in framing.spans.values()}}
    of_joists = (text for key, span in framing.spans.items() for text in _of_joist(span, loads.graph.designs[key].case))
    lines = [
        *_counted((text for span in framing.spans.values() for text in of_floors[span.inputs]), "joist"),
        *_counted(of_joists, "joist"),
        *_counted((text for wall in framing.bearing_walls for text in _of_wall(wall, loads)), "wall"),
        *_counted(_of_masonry(loads), "wall"),
        *_counted(_of_rolled(results, "girder.flexure"), "girder"),
        *_counted(_of_rolled(results, "column.axial"), "column"),
        *_of_settings(framing, results),
        *framing.building.notes,
    ]
    return [render(line, results.units) for line in lines]


def _counted(texts: Iterable[str], noun: str) -> list[str]:
    return [f"{text} ({count} {noun}{'' if count == 1 else 's'})." for text, count in Counter(texts).items()]


def _of_floor(inputs: MemberInputs) -> list[str]:
    if inputs.roof:
        dead, live = inputs.loads["noncomposite_dead"], inputs.loads["live"]
        return [f"Roof loads: {amount(dead.value, 'psf')} dead and {amount(live.value, 'psf')} live ({live.source})"]
    loads = (f"{amount(load.value, 'psf')} {_LOAD_NAMES[name]} ({load.source})" for name, load in inputs.loads.items())
    greater = "" if inputs.loads_set else ", or the designated loads where they are greater"
    slab, origins = inputs.slab, inputs.origins
    return [
        f"{'Roof' if inputs.concrete_roof else 'Floor'} loads: {', '.join(loads)}{greater}",
        f"Slab: {length(slab.depth)} deep ({origins['slab.depth']}) on {slab.deck.name} deck ({origins['slab.deck']}), "
        f"f'c {amount(slab.fc, 'ksi')} ({origins['slab.fc']}), "
        f"{amount(slab.unit_weight, 'pcf')} ({origins['slab.unit_weight']})",
    ]


def _of_joist(span: Span, case: JoistCase) -> Iterator[str]:
    if case.ecospan and not (case.top_chord and case.bottom_chord):
        yield "Chord sizes are estimates, the lightest that work"
    if case.designation is None:
        yield "Joists with no designation are checked as Ecospan joists"
    if not all(seat.modelled for seat in span.seats):
        yield "Seats that are not modelled are taken as standard details"
    if span.tributary.mirrored:
        yield "With nothing on one side, the tributary width is twice the other side's"
    if any(seat.support and seat.support.kind == "column" for seat in span.seats):
        yield "A column under a seat is taken to have a cap plate"


def _of_wall(wall: StudWall, loads: Loads) -> Iterator[str]:
    given = wall.inputs
    yield f"Stud walls weigh {amount(given['loads.wall'], 'psf')} and each LDM {amount(given['loads.ldm'], 'plf')}"
    bracing, lateral = wall.bracing(), given.find("walls.lateral_load")
    yield f"Bearing studs must be braced against sway and twist every {length(bracing.value)} ({bracing.source})"
    yield (
        f"Studs are {'punched' if given['walls.punched'] else 'unpunched'} ({given.find('walls.punched').source}), and "
        f"take {amount(lateral.value, 'psf')} on the wall ({lateral.source}), with no help from sheathing"
    )
    if wall.has_ldm:
        yield from _of_ldm(wall)
    if wall.line.spacing:
        spacing = f"{length(wall.line.spacing)} apart ({given.find('walls.stud_spacing').source})"
        yield f"With no studs modelled, they are {spacing}, at the worst offsets"
    if ASSUMED_ROOF in loads.of_wall(wall.line.id).spread:
        roof = f"{amount(given['loads.roof_dead'], 'psf')} dead and {amount(given['loads.roof_live'], 'psf')} live"
        yield f"With no roof framing modelled, the top wall carries {roof} over the width of the floor below"


def _of_ldm(wall: StudWall) -> Iterator[str]:
    bars = amount(wall.inputs["ldm.bar_area"], "in2")
    yield f"The concrete over the wall is an LDM {length(wall.height.value)} high, with two bars of {bars}"
    if factor := wall.inputs["ldm.distribution_factor"]:
        yield (
            f"Each stud is checked for {factor} of its floor and roof loads. A fixed factor does not conserve load, "
            "so the wall's line load is less than what lands on it, though the whole load is passed on"
        )
    else:
        yield "The LDM shares loads out as a cracked continuous beam on elastic studs"
    if wall.inputs["ldm.loads"] == "service":
        yield "LDM strengths are set against service loads, as in the guide's examples. That is not safe for design"


def _of_masonry(loads: Loads) -> Iterator[str]:
    for node in loads.graph.nodes.values():
        if node.kind == "solid wall" and node.member.material == "masonry":
            weight = loads.framing.resolver.of(node.member).find("loads.masonry")
            yield f"Masonry weighs {amount(weight.value, 'pcf')} ({weight.source}), and no load arches within it"


def _of_rolled(results: Results, rule: str) -> Iterator[str]:
    """Once for each member that a rule has calculated with its shape's usual grade."""
    calculated = (check for check in results.checks if check.rule == rule and check.workings.terms)
    for check in {check.members[0]: check for check in calculated if check.origins["fy"] == "default"}.values():
        yield f"Rolled steel yields at {amount(check.workings['Fy'], 'ksi')} (default)"


def _of_settings(framing: Framing, results: Results) -> Iterator[str]:
    run = [rule for rule, counts in results.counts.items() if counts.keys() != {"unchecked"}]
    for key, family in _DEFAULTS:
        if any(rule.startswith(family) for rule in run) and not framing.settings.find(key).given:
            default = KEYS[key].default
            yield f"{key} is {default if isinstance(default, str) else amount(default, KEYS[key].unit)} (default)."
