"""The case of each girder's own strength: its shape, its braces, and the loads that the load graph puts on it."""

from collections.abc import Iterator, Sequence
from typing import Any

from ...calc.girders.girder import GirderCase, GirderLoad, SlabOnFlange
from ...calc.sections.rolled.shapes import RolledShape
from ...framing.girders.bracing import Decking, decking, has_web_opening, top_braces
from ...framing.girders.headers import in_its_wall
from ...framing.girders.supports import Beam
from ...framing.ids import CarrierId
from ...framing.record import Framing
from ...loads.carriers.carried import PlacedLoad
from ...loads.lintels import as_lintel
from ...loads.load import PLF, total
from ...loads.solver import Loads
from ...loads.weights import girder_weight
from ...model.doubt import ANY_RESULT, Doubt
from ...model.members import MemberId, is_footing
from ...model.rolled import cut_of
from ..reported_load import LOAD_PATH, SLIGHT_LOAD
from ..rolled_member import Steel, stale_note, steel_of, with_stale_name
from ..site import NO_ASSUMPTION, Assumption, Cases, Site
from .strength import STRENGTH_RULES

_STEEPEST = 1 / 3
"""A beam that rises by more is a stringer, a rafter or a brace, and takes much of its load along its length."""
_CURVED = 6.0
"""Inches. A beam that takes up this much more width than its section is curved in plan, and twists under its load."""
_SAME_WEIGHT = 1.02
"""A shape that weighs up to this many times what the load path has for it adds nothing."""

_LOOSE = "Its span is not known, as nothing was found to hold one of its ends."
_CONTINUOUS = "It runs over three supports or more, and continuous girders are not checked. If it is not, split it."
_AS_SIMPLE_SPANS = "That takes each bay as a simple span. If it is continuous, have it checked as such."
_END_TO_END = "With no columns modelled, it is taken to span from end to end."
_NO_ARCHING = "That takes all of the wall over it and its loads, some of which may arch over the opening."
_ON_ITS_SIDE = "It lies on its side, and bending about the weak axis is not checked."
_STEEP = "It slopes steeply or leans on another, and the force along it is not checked."
_BENT = "It is curved in plan, and torsion is not checked."
_NO_STUDS = "The studs under it are not modelled, so its spans are only assumed. Model them."
_PIERCED = "It has an opening in its web, which is not checked. Have the opening designed."
_IN_A_WALL = "Each bay between the studs or posts under it is taken as a simple span."
_BUILT_IN = "It is taken to be built in at its one support, whose rotation is left out."


def strength_sites(loads: Loads, key: CarrierId, cases: Cases) -> Iterator[Site]:
    """Trim that carries next to nothing has a site only if it can be checked."""
    assert isinstance(key, MemberId)
    framing = loads.framing
    beam, in_wall = framing.beams[key], key in framing.walls_of
    girder = beam.girder
    cold_formed_header = in_wall and girder.material == "cold_formed"
    if beam.duplicate_of or is_footing(girder) or cold_formed_header or not (key in loads.carried or in_wall):
        return
    beam = in_its_wall(framing, beam) if in_wall else beam
    placed, slab = loads.along_girder(beam), decking(framing, beam)
    if lintel := as_lintel(loads, beam):
        beam, placed = lintel.beam, [*placed, *lintel.loads]
    steel = steel_of(girder, framing.resolver.of(girder, slab.cover, girder.body.top))
    whole = total(one.load for one in placed)
    limits = [*steel.doubts, *_limits(framing, beam, steel)] if steel.rolled.shape else []
    if whole.service - girder_weight(girder).service < SLIGHT_LOAD and (limits or beam.bed or not steel.rolled.shape):
        return
    if beam.bed:
        yield Site(cases.make(GirderCase, bedded=True), (girder, beam.bed), girder.body.centre, {}, label=key)
    elif steel.rolled.shape is None:
        yield Site(cases.make(GirderCase, unknown=steel.why_unknown), (girder,), girder.body.centre, {}, label=key)
    else:
        case, origins = _case(framing, beam, steel, placed, slab, cases)
        doubts = whole.doubts.union(limits, steel.inputs.doubts)
        assumption = Assumption(_NO_ARCHING) if lintel else _assumption(framing, beam)
        site = Site(case, (girder,), girder.body.centre, cases.origins(origins), doubts, assumption, beam, label=key)
        yield from with_stale_name(site, steel)


def _is_continuous(framing: Framing, beam: Beam) -> bool:
    return len(beam.holders) > 2 and beam.girder.id not in framing.walls_of


def _assumption(framing: Framing, beam: Beam) -> Assumption:
    if _is_continuous(framing, beam):
        return Assumption(_AS_SIMPLE_SPANS)
    return NO_ASSUMPTION if beam.is_held or beam.fixed_to else Assumption(_END_TO_END)


def _limits(framing: Framing, beam: Beam, steel: Steel) -> Iterator[Doubt]:
    """Why a girder lies outside what the rules cover. Some of these leave a failure standing."""
    girder, cut, shape = beam.girder, cut_of(beam.girder), steel.rolled.shape
    assert shape
    voiding = []
    if not (beam.is_held or beam.fixed_to or framing.columns_missing):
        voiding.append(_LOOSE)
    if beam.leans or (cut and abs(cut.drift[1]) > _STEEPEST):
        voiding.append(_STEEP)
    if cut and cut.turned and cut.section.profile in ("I", "channel") and shape.is_open:
        voiding.append(_ON_ITS_SIDE)
    yield from (Doubt(reason, girder.element, STRENGTH_RULES, ANY_RESULT) for reason in voiding)
    if _is_continuous(framing, beam):
        yield Doubt(_CONTINUOUS, girder.element)
    if cut and girder.body.shape.size[1] > _CURVED + (cut.section.height if cut.turned else cut.section.width):
        yield Doubt(_BENT, girder.element)
    if any(line.spacing for line in framing.lines_of(girder)):
        yield Doubt(_NO_STUDS, girder.element)
    if has_web_opening(girder):
        yield Doubt(_PIERCED, girder.element)


def _as_it_lies(beam: Beam, shape: RolledShape) -> RolledShape:
    cut = cut_of(beam.girder)
    return shape.turned() if shape.form == "tube" and cut and cut.turned else shape


def _girder_loads(beam: Beam, shape: RolledShape, placed: Sequence[PlacedLoad], first: float) -> tuple[GirderLoad, ...]:
    """Rounded and in order, with those at one place added up, so that like girders are equal."""
    rows = [(one.x, one.length, one.load.stages) for one in placed]
    weighed, weight = girder_weight(beam.girder).service, shape.weight * PLF * beam.length
    if weight > _SAME_WEIGHT * weighed:
        rows.append((beam.length / 2, beam.length, (weight - weighed, 0.0, 0.0, 0.0)))
    sums: dict[tuple[float, float], list[float]] = {}
    for x, length, stages in rows:
        before = sums.get(place := (round(x - first, 2) + 0.0, round(length, 2)), [0.0] * 4)
        sums[place] = [a + b for a, b in zip(before, stages, strict=True)]
    rounded = (GirderLoad(*place, *(round(kips, 3) + 0.0 for kips in sums[place])) for place in sorted(sums))
    return tuple(load for load in rounded if any(load[2:]))


def _slab_on_flange(steel: Steel, slab: Decking) -> SlabOnFlange | None:
    """A light roof has no concrete to act with."""
    if not steel.inputs["girders.composite"] and (slab.cover is None or steel.inputs.roof):
        return None
    build = steel.inputs.slab
    return SlabOnFlange(build.depth, build.depth - build.deck.depth, build.fc)


def _case(
    framing: Framing, beam: Beam, steel: Steel, placed: Sequence[PlacedLoad], slab: Decking, cases: Cases
) -> tuple[GirderCase, dict[str, str]]:
    assert steel.rolled.shape
    supports = [x for x, member in beam.supports if member] if beam.fixed_to else beam.places

    def at(x: float) -> float:
        return round(x - supports[0], 2) + 0.0

    shape = _as_it_lies(beam, steel.rolled.shape)
    keys = {
        "unbraced": "unbraced_length",
        "bottom_unbraced": "bottom_unbraced_length",
        "composite": "composite",
        "deflection_limit": "deflection_limit",
    }
    inputs = {field: steel.inputs.find(f"girders.{key}") for field, key in keys.items()} | {"fy": steel.fy(shape)}
    values: dict[str, Any] = {field: given.value for field, given in inputs.items()}
    braces = top_braces(framing, beam, ((one.x, one.bearing) for one in placed if one.bearing))
    # Slab that reaches a girder's end reaches its support too.
    start, stop = min(0, supports[0]), max(beam.length, supports[-1])
    decked = [(a or start, stop if b == beam.length else b) for a, b in slab.stretches]
    notes = [_BUILT_IN] * bool(beam.fixed_to) + [_IN_A_WALL] * (len(supports) > 2 and not _is_continuous(framing, beam))
    case = cases.make(
        GirderCase,
        shape=shape,
        supports=tuple(map(at, supports)),
        ends=(at(0.0), at(beam.length)),
        loads=_girder_loads(beam, shape, placed, supports[0]),
        braces=tuple(sorted(set(map(at, braces)))),
        decked=tuple((at(a), at(b)) for a, b in decked),
        slab=_slab_on_flange(steel, slab),
        notes=(*notes, *stale_note(steel)),
        **values,
    )
    origins = {field: given.source for field, given in inputs.items()} | {"shape": steel.rolled.source}
    origins |= {"supports": "measured", "braces": "measured", "dead": LOAD_PATH, "live": LOAD_PATH}
    return case, origins | {"slab": steel.inputs.origins["slab.depth"]}
