"""What was assumed, and what the checker never covers."""

from collections import Counter

from ..loads.path import LoadPath
from ..loads.takedown import ASSUMED_ROOF
from ..results import Results
from ..settings import KEYS
from ..units import amount, length, render

LEFT_TO_ENGINEER = (
    "The girders' own bending and shear, and their torsion where joists load one side only.",
    "The studs' axial strength. Their loads are listed.",
    "Joist webs and seats, bridging anchorage and erection stability, which the manufacturer designs.",
    "The lateral system. Seats carry none of its load.",
)
_LOAD_NAMES = {
    "noncomposite_dead": "non-composite dead",
    "construction_live": "construction live",
    "composite_dead": "composite dead",
    "live": "live",
}


def _joists(count: int) -> str:
    return f"{count} joist{'' if count == 1 else 's'}"


def assumptions(path: LoadPath, results: Results) -> list[str]:
    frame = path.frame
    counted: Counter[str] = Counter()
    for conditions, count in Counter(span.conditions for span in frame.spans.values()).items():
        loads = [
            f"{amount(load.value, 'psf')} {_LOAD_NAMES[name]} ({load.source})"
            for name, load in conditions.loads.items()
        ]
        greater = "" if conditions.loads_set else ", or the designated loads where they are greater"
        if conditions.roof:
            dead, live = (f"{amount(conditions.loads[n].value, 'psf')}" for n in ("noncomposite_dead", "live"))
            counted[f"Roof loads: {dead} dead and {live} live ({conditions.loads['live'].source})"] += count
            continue
        counted[f"Floor loads: {', '.join(loads)}{greater}"] += count
        slab, origins = conditions.slab, conditions.origins
        counted[
            f"Slab: {length(slab.depth)} deep ({origins['slab.depth']}) "
            f"on {slab.deck.name} deck ({origins['slab.deck']}), "
            f"f'c {amount(slab.fc, 'ksi')} ({origins['slab.fc']}), "
            f"{amount(slab.unit_weight, 'pcf')} ({origins['slab.unit_weight']})"
        ] += count
    for joist, span in frame.spans.items():
        case = path.designs[joist].case
        told = {
            "Chord sizes are estimates, the lightest that work": case.ecospan
            and not (case.top_chord and case.bottom_chord),
            "Joists with no designation are checked as Ecospan joists": case.designation is None,
            "Seats that are not modelled are taken as standard details": any(
                s.form.seat == "unmodelled" for s in span.seats
            ),
            "With nothing on one side, the tributary width is twice the other side's": span.strip.mirrored,
            "A column under a seat is taken to have a cap plate": any(
                s.support and s.support.kind == "column" for s in span.seats
            ),
        }
        counted.update(text for text, holds in told.items() if holds)
    lines = [f"{text} ({_joists(count)})." for text, count in counted.items()]
    lines += _walls(path)
    shown = [("tolerance", "seat.elevation"), ("flush.method", "flush."), ("flush.fy", "flush.")]
    shown += [("joists.deflection_limit", "joist.deflection")]
    for key, family in shown:
        used = any(
            rule.startswith(family) and counts.keys() != {"unchecked"} for rule, counts in results.counts.items()
        )
        if used and not frame.settings.find(key).given:
            default = KEYS[key].default
            value = default if isinstance(default, str) else amount(default, KEYS[key].unit)
            lines.append(f"{key} is {value} (default).")
    for scope, tables in frame.settings.scopes.items():
        unused = (glob for glob, layer in tables.items() if id(layer) not in frame.places.matched)
        lines += [
            f'The settings for {scope}."{glob}" match nothing in the model, and were not used.' for glob in unused
        ]
    return [render(line, results.units) for line in (*lines, *frame.building.notes)]


def _walls(path: LoadPath) -> list[str]:
    counted: Counter[str] = Counter()
    for wall in path.takedown.bearing:
        given, spacing = wall.conditions, wall.line.spacing or 0
        factor = given["ldm.distribution_factor"]
        weights = f"{amount(given['loads.wall'], 'psf')} and each LDM {amount(given['loads.ldm'], 'plf')}"
        roof = f"{amount(given['loads.roof_dead'], 'psf')} dead and {amount(given['loads.roof_live'], 'psf')} live"
        told = {
            f"Stud walls weigh {weights}": True,
            f"The concrete over the wall is an LDM {length(wall.height.value)} high, with two bars of "
            f"{amount(given['ldm.bar_area'], 'in2')}": wall.has_ldm,
            "The LDM shares loads out as a cracked continuous beam on elastic studs": wall.has_ldm and not factor,
            f"Each stud takes {factor} of its floor and roof loads. A fixed factor does not conserve load, "
            "so the wall's line load is less than what lands on it": wall.has_ldm and factor,
            "LDM strengths are set against service loads, as in the guide's examples. That is not safe for design": (
                wall.has_ldm and given["ldm.loads"] == "service"
            ),
            f"With no studs modelled, they are {length(spacing)} apart ({given.find('walls.stud_spacing').source}), "
            "at the worst offsets": spacing,
            f"With no roof framing modelled, the top wall carries {roof} over the width of the floor below": (
                ASSUMED_ROOF in wall.spread
            ),
        }
        counted.update(text for text, holds in told.items() if holds)
    return [f"{text} ({count} wall{'' if count == 1 else 's'})." for text, count in counted.items()]
