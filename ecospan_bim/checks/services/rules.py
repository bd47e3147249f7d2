"""Ducts and pipes through joists (Design Manual 2.7)."""

import math

from ...calc.case import LENGTH_SLACK
from ...calc.findings import Finding
from ...calc.services import openings as services
from ...calc.services.openings import TABLE, CrossingCase, Fit, Footprint, Web
from ...calc.workings import Work
from ...units import amount, length
from ..registry import finding, rule, unchecked

_NO_CHORDS = "Its clearance to the chords is not known."
_NO_WEBS = "The webs of this series are not known."
_LEAST_MENTIONED_ANGLE = 0.5
"""Degrees. A message leaves out a smaller skew or slope."""
_RIGHT_ANGLE = 90
"""Degrees. A run at this skew lies along the joist, and one at this slope is a riser."""
_LONGEST_PANEL, _PANEL_TO_DEPTH = 48.0, 2.0
"""In another series, a panel is taken to be at most this many inches long, or this many depths if that is more."""
_STEEP = 45
"""Degrees. A service this steep cannot be lowered to pass beneath the joist."""


def _cuts(clearance: float | None) -> bool:
    """Whether a clearance to a chord is known to be negative."""
    return clearance is not None and clearance < -LENGTH_SLACK


def _clearances_known(case: CrossingCase) -> bool:
    return case.above is not None and case.below is not None


def _size(shape: str, width: float, height: float) -> str:
    if shape == "round" or (shape == "oval" and width == height):
        return f"{length(max(width, height))} round"
    return f"{length(width)} wide by {length(height)} high{' oval' if shape == 'oval' else ''}"


def _service(case: CrossingCase) -> str:
    """The service's name, size and angles, as a message opens with them."""
    text = ("an irregular piece, " if case.irregular else "") + _size(case.shape, case.width, case.height)
    if case.insulation:
        text += f" with its {length(case.insulation)} of insulation"
    if abs(case.slope) >= _RIGHT_ANGLE - _LEAST_MENTIONED_ANGLE:
        return f"{{other}} ({text}, a riser)"
    for name, angle in (("skewed", case.skew), ("sloping", case.slope)):
        if _LEAST_MENTIONED_ANGLE <= abs(angle) < _RIGHT_ANGLE - _LEAST_MENTIONED_ANGLE:
            text += f", {name} {amount(abs(angle), 'deg')}"
    return f"{{other}} ({text})"


def _chord_cut(work: Work, case: CrossingCase) -> str:
    """Says which chords the service cuts, and what would clear them. Empty if it cuts none."""
    clear = {}
    for chord, symbol, name in (("top", "ct", "above"), ("bottom", "cb", "below")):
        if getattr(case, name) is not None:
            work.take(**{symbol: name})
            clear[chord] = work[symbol]
    cuts = {chord: -gap for chord, gap in clear.items() if _cuts(gap)}
    if not cuts:
        return ""
    text = "cuts " + " and ".join(f"{length(cut)} into the {chord} chord" for chord, cut in cuts.items())
    room = sum(clear.values())
    if _clearances_known(case) and room < -LENGTH_SLACK:
        return f"{text}, and is {length(-room)} too tall to pass between the chords.{_lowering_advice(case)}"
    return f"{text}. {'Lower' if 'top' in cuts else 'Raise'} it by {length(max(cuts.values()))}."


def _lowering_advice(case: CrossingCase) -> str:
    return f" Lowered by {length(case.drop)}, it passes beneath the joist." if case.drop else ""


def _cut_chords(case: CrossingCase) -> str:
    """The chords that the service cuts, as a message names them."""
    names = [name for name, clearance in (("top", case.above), ("bottom", case.below)) if _cuts(clearance)]
    return f"the {' and '.join(names)} {'chords' if len(names) > 1 else 'chord'}"


def _lowering_is_shorter(case: CrossingCase) -> bool:
    """Whether it cuts the bottom chord, and is nearer to passing beneath the joist than to passing through it."""
    return case.drop is not None and case.below is not None and _cuts(case.below) and case.drop <= -case.below


def _moving_advice(case: CrossingCase) -> str:
    return f"Move it {length(case.aside)} away from the joist." if case.aside else "Move it to one side of the joist."


def _clips_edge(work: Work, case: CrossingCase) -> Finding:
    text = f"{_service(case)} clips the edge of {_cut_chords(case)}. {_moving_advice(case)}"
    if _lowering_is_shorter(case):
        text += _lowering_advice(case)
    return finding("fail", text, work)


def _runs_along(work: Work, case: CrossingCase, cut: str) -> Finding:
    work.take(skew="skew", slope="slope")
    text = f"{_service(case)} runs within the plane of the joist's web instead of crossing it"
    if not cut and not case.ecospan:
        return unchecked(f"{text}. {_NO_WEBS}", work)
    if cut:
        text += f", and cuts {_cut_chords(case)}"
    text += f". {_moving_advice(case)}"
    if _lowering_is_shorter(case) and abs(case.slope) < _STEEP:
        text += _lowering_advice(case)
    return finding("fail", text, work)


def _crosses_end(work: Work, case: CrossingCase) -> Finding:
    text = f"{_service(case)} crosses the joist's end web or seat."
    if case.ecospan:
        return finding("fail", f"{text} Move it toward mid-span, where the web has openings.", work)
    return unchecked(f"{text} {_NO_WEBS}", work)


def _outside_the_openings(work: Work, case: CrossingCase, cut: str) -> Finding | None:
    """The finding for a service that does not simply cross the web. None for one that does."""
    if not case.depth_known and not _cuts(case.above):
        text = "passes under a joist drawn as a line with no designation, so its depth is not known."
        return unchecked(f"{_service(case)} {text}", work)
    if case.meets == "edge":
        return _clips_edge(work, case)
    if case.runs_along:
        return _runs_along(work, case, cut)
    if _lowering_is_shorter(case) and case.drop and not _cuts(case.above):
        work.take(hb="drop")
        text = f"cuts the bottom chord from below. Lower it by {length(case.drop)} to pass beneath the joist."
        return finding("fail", f"{_service(case)} {text}", work)
    if case.meets == "end" and not cut:
        return _crosses_end(work, case)
    return None


def _add_openings(work: Work, taken: Footprint, web: Web) -> Fit:
    """Records a row's openings, and returns the one that suits the footprint best."""
    circle, square, rectangle = web.openings
    work.given("Dt", web.depth, "in", "Depth of the row that is used", TABLE)
    work.given("Do", circle.width, "in", "Round opening", TABLE)
    work.given("So", square.width, "in", "Square opening", TABLE)
    work.given("Bo", rectangle.width, "in", "Width of the rectangular opening", TABLE)
    work.given("Ho", rectangle.height, "in", "Height of the rectangular opening", TABLE)
    work.step("u", "min(Dc / Do, max(B, H) / So, max(B / Bo, H / Ho))", "", "Share taken of the best opening", TABLE)
    work.note(
        f"The openings are approximate, and recur every {length(web.panel)}. The joist's supplier must line one up "
        "with the service."
    )
    return services.best_fit(taken, web)


def _fit_text(fit: Fit, web: Web) -> str:
    opening = f"the opening of {_size(*fit.opening)} listed for joists {length(web.depth)} deep"
    if fit.fits:
        return f"fits {opening}."
    return f"takes a space {length(fit.needed)} {fit.direction}, {length(fit.needed - fit.allowed)} over {opening}."


def _remedy(case: CrossingCase) -> tuple[str, dict[str, float]]:
    """The sentence that gives the largest size to pass, and that size as results."""
    size = services.largest_service(case)
    if size is None:
        return "", {}
    text = f" The largest that passes is {_size(case.shape, *size)}"
    if case.insulation:
        text += f", or {_size(case.shape, *(side - 2 * case.insulation for side in size))} inside the insulation"
    return f"{text}.", {"largest_width_in": size[0], "largest_height_in": size[1]}


def _crowded(work: Work, case: CrossingCase, web: Web, deeper: Web) -> Finding | None:
    """The finding for a service that fits by itself, but not with the others in its panel."""
    if not (case.shared_width and case.shared_height and case.shared_diameter):
        return None
    taken = Footprint(case.shared_width, case.shared_height, case.shared_diameter)
    if (fit := services.best_fit(taken, web)).fits:
        return None
    work.take(Bs="shared_width", Hs="shared_height", Ds="shared_diameter")
    others = "another service" if case.others == 1 else f"{case.others} other services"
    text = f"{_service(case)} shares a panel of the web with {others}. Together they need an opening "
    text += f"{_size('rectangular', taken.width, taken.height)}, which is not listed for this depth."
    text += f" Space them {length(web.panel)} apart along the joist"
    if case.bundled and not services.best_fit(taken, deeper).fits:
        return finding("fail", f"{text}.", work, fit.needed, fit.allowed, "in")
    return finding("warning", f"{text}, or have its supplier confirm the webs.", work, fit.needed, fit.allowed, "in")


def _by_table(work: Work, case: CrossingCase, taken: Footprint, cut: str) -> Finding | None:
    """None where the table does not decide: it has no row for this depth, or the service fits but cuts a chord."""
    web, deeper = services.rows_around(case.joist_depth)
    if deeper is None or (web is None and services.best_fit(taken, deeper).fits):
        return None
    web = web or deeper
    fit = _add_openings(work, taken, web)
    text = f"{_service(case)} {_fit_text(fit, web)}"
    if fit.fits:
        if cut:
            return None
        if not _clearances_known(case):
            return unchecked(f"{text} {_NO_CHORDS}", work)
        return _crowded(work, case, web, deeper) or finding("pass", text, work, fit.needed, fit.allowed, "in")
    remedy, reported = _remedy(case)
    if not cut and services.best_fit(taken, deeper).fits:
        text += f" It would fit at {length(deeper.depth)}, but the table has no row for {length(case.joist_depth)}."
        return unchecked(text + remedy, work, **reported)
    text += remedy + (f" It also {cut}" if cut else "")
    return finding("fail", text, work, fit.needed, fit.allowed, "in", **reported)


def _may_pass_diagonals(case: CrossingCase, taken: Footprint) -> bool:
    """Whether it fits the triangle between two diagonals of the longest panel that a standard web is taken to have."""
    depth = case.joist_depth
    panel = max(_LONGEST_PANEL, _PANEL_TO_DEPTH * depth)
    circle = 2 * panel * depth / (panel + math.hypot(panel, 2 * depth))
    return taken.diameter <= circle or taken.width <= panel * (1 - taken.height / depth)


@rule(
    "mep.joist-opening",
    title="Duct or pipe does not fit through the joist",
    clause="Design Manual 2.7, Table 2-4",
    trade="MEP",
    advice="Resize, split or move the service, or ask the joist's supplier for a special opening in the web.",
)
def joist_opening(case: CrossingCase) -> Finding:
    """A duct or pipe, with its insulation, must clear both chords and fit wholly inside the round, square or
    rectangular opening that is tabulated for the joist's depth. Skew and slope enlarge the space that it takes. Between
    two depths it passes by the shallower row, and fails only if it fits neither. In joists of other series only the
    chords can fail it, because modelled webs are schematic; it is unchecked if it would not pass between the diagonals
    of a panel 48 in long, or twice the joist's depth if that is more. A service that runs along in the web, or crosses
    an end web, fails in an Ecospan joist and is unchecked in another. Fittings, silencers, dampers and terminals count
    as duct. Services in one panel of the web add up: they fail if no web member fits between them, and otherwise
    warn."""
    work = Work(case)
    work.take(D="joist_depth")
    cut, service = _chord_cut(work, case), _service(case)
    if found := _outside_the_openings(work, case, cut):
        return found
    taken = services.footprint(work, case)
    if case.ecospan and (found := _by_table(work, case, taken, cut)):
        return found
    if cut:
        return finding("fail", f"{service} {cut}", work)
    if taken.height > case.joist_depth:
        text = f"{service} takes a space {length(taken.height)} high in a joist {length(case.joist_depth)} deep."
        return finding("fail", text, work, taken.height, case.joist_depth, "in")
    known = _clearances_known(case)
    if case.ecospan:
        first, *_, last = services.webs()
        text = (
            f"{service} crosses a joist {length(case.joist_depth)} deep, and openings are tabulated only from "
            f"{length(first.depth)} to {length(last.depth)}. Ask the joist's supplier."
        )
        return unchecked(text if known else f"{text} {_NO_CHORDS}", work)
    if not known:
        return unchecked(f"{service} crosses a joist of another series. {_NO_CHORDS}", work)
    if not _may_pass_diagonals(case, taken):
        text = f"{service} clears both chords, but is too large to pass between the diagonals of a standard web."
        return unchecked(f"{text} Ask the joist's supplier for a special opening, or split the service.", work)
    return finding("pass", f"{service} clears both chords. Confirm the webs of this series with its supplier.", work)
