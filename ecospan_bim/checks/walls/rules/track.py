"""The top track of a cold-formed wall under a joist (LDM Guide 1.3, 2.2 and 3.4)."""

from typing import NamedTuple

from ....calc.case import LENGTH_SLACK, ROUND_OFF
from ....calc.findings import Finding
from ....calc.sections.cold_formed import GAUGES, ColdFormed
from ....calc.walls import track as calc
from ....calc.walls.track import GUIDE, TrackCase
from ....calc.workings import Work
from ....units import amount, length
from ...registry import finding, rule, unchecked

_NO_SIZE = "The size of {other} is not known. Name it by its designator, such as 600T200-68."


class _Minimum(NamedTuple):
    """One of the guide's recommendations for a top track, and whether this track falls `short` of it."""

    short: bool
    required: float
    provided: float
    unit: str


def _add_seat(case: TrackCase) -> Work:
    """Workings that begin with where the seat is."""
    work = Work(case)
    work.take(N="seat_width", lb="stud_flange")
    if case.offset is not None:
        work.take(a="offset")
    return work


def _on_studs(case: TrackCase) -> str:
    """How the seat bears straight down. Empty if it does not."""
    if case.offset is not None and case.over_stud(case.offset):
        return "Seat is centred over a stud"
    return "Seat bears on two studs that stand together" if case.on_both_studs else ""


def _reason_unchecked(case: TrackCase) -> str | None:
    """Why the track cannot be checked as a simple span."""
    if case.offset is None:
        return "Where the studs stand under {other} is not known."
    if case.track is None:
        return _NO_SIZE
    if case.track.lip:
        return f"{{other}} is a {case.track.name}, and the guide covers only tracks with no lips."
    if case.track.flat_web > calc.MOST_SLENDER * case.track.thickness:
        return f"The web of {{other}}, a {case.track.name}, is too slender for AISI's effective width."
    return "The joist's reaction is not known." if case.reaction is None else None


def _overhang(work: Work, case: TrackCase) -> Finding:
    """The guide has no method for an overhang, so it can fail but cannot pass."""
    assert case.offset is not None
    text = f"Seat is {length(case.offset)} past the last stud, where {{other}} overhangs."
    if case.track is None or _reason_unchecked(case):
        return unchecked(f"{text} Add a stud beyond it.", work)
    moment, most = calc.overhang_moment(work, case), calc.overhang_ceiling(work, case, case.track)
    text += f" The moment is {amount(moment, 'kip-in')}; a {case.track.name} may carry {amount(most, 'kip-in')} at most"
    if moment > most:
        return finding("fail", f"{text}.", work, moment, most, "kip-in")
    return unchecked(f"{text}, and less if its legs buckle. Add a stud beyond it.", work)


def _governing(work: Work, track: ColdFormed) -> tuple[float, float, str, str]:
    """The demand, capacity, unit and sentence of whichever of moment and deflection is nearer to its limit."""
    moment, allowable, sag, limit = work["M"], work["Ma"], work["delta"], work["limit"]
    if moment / allowable >= sag / limit:
        text = f"The moment is {amount(moment, 'kip-in')}; a {track.name} may carry {amount(allowable, 'kip-in')}."
        return moment, allowable, "kip-in", text
    return sag, limit, "in", f"A {track.name} deflects {amount(sag, 'in')}; L/120 is {amount(limit, 'in')}."


@rule(
    "track.construction-load",
    title="Top track too weak for the wet concrete",
    clause=f"{GUIDE} 2.2",
    trade="Cold-formed framing",
    advice="Put a stud under the seat, use a track with deeper flanges or thicker steel, or add a header.",
    loading=True,
    strength_of=("track", "wall"),
)
def construction_load(case: TrackCase) -> Finding | None:
    """Until the concrete cures, the track alone takes a joist's reaction to the studs on either side. The service
    reaction is spread over the seat's width, up to 6 in, on a simple span, with any other seat in that bay. Fails
    where the moment is over Fy Se / 1.67 or the deflection over L/120. A seat centred over a stud's flange, or
    lying on the flanges of two studs, bears straight down and passes. A spliced track cannot pass. Nor can one that
    overhangs its last stud: it fails where the moment at that stud's face is over Fy S / 1.67 of the gross section.
    A short header from stud to stud (2.2.5) takes the track's place, but backing and blocking do not."""
    work = _add_seat(case)
    if straight_down := _on_studs(case):
        return finding("pass", f"{straight_down}, so it does not bend {{other}}.", work)
    if case.on_header:
        return None
    if case.offset is not None and case.stud_spacing is None:
        return _overhang(work, case)
    if reason := _reason_unchecked(case):
        return unchecked(reason, work)
    assert case.track is not None
    calc.allowable_moment(work, case, case.track)
    calc.bending(work, case)
    work.note("As in the guide, the track is checked for bending and deflection, and not for shear or crippling.")
    demand, capacity, unit, comparison = _governing(work, case.track)
    shared = "P2" in work
    text = (
        f"Seat puts {amount(work['P'], 'kip')} on {{other}}, {length(work['a'])} from a stud in a bay of "
        f"{length(work['L'])}{' that it shares' if shared else ''}. {comparison}"
    )
    holds = demand <= capacity
    if holds and case.spliced:
        return unchecked(f"{text} That holds for an unbroken track, but this bay has a splice.", work)
    reported: dict[str, float | str] = {"deflection_in": work["delta"]}
    if demand > ROUND_OFF and not shared:
        reported["allowable_reaction_kip"] = work["P"] * capacity / demand
    if not holds and (better := calc.lightest_track(work, case.track.depth)):
        reported["lightest_track"] = better.name
        text += f" A {better.name} would do."
    return finding("pass" if holds else "fail", text, work, demand, capacity, unit, **reported)


@rule(
    "track.minimum",
    title="Top track lighter than recommended",
    clause=f"{GUIDE} 1.3",
    trade="Cold-formed framing",
    advice="Use a track of 50 ksi steel, at least 54 mil thick and with 2 in flanges, or have the engineer assess it.",
    strength_of=("track",),
)
def minimum(case: TrackCase) -> Finding:
    """The track is the bottom reinforcement of the concrete over the wall, wherever the joists sit. Warns where its
    flanges are under 2 in, it is thinner than 54 mil, or its steel is weaker than 50 ksi."""
    track = case.track
    if track is None:
        return unchecked(_NO_SIZE, _add_seat(case))
    work, source = Work(case), f"{GUIDE} 1.3"
    flange = work.given("bf", track.flange, "in", f"Flange width of {track.name}", field="track")
    thickness = work.given("t", track.thickness, "in", "Design thickness", field="track")
    fy = calc.add_grade(work, case, track)
    least_flange = work.given("bmin", calc.LEAST_FLANGE, "in", "Least flange width", source)
    least_thickness = work.given("tmin", GAUGES[calc.LEAST_MILS][0], "in", "Least design thickness", source)
    least_fy = work.given("Fmin", calc.LEAST_FY, "ksi", "Least yield stress", source)
    limits = (
        _Minimum(flange < least_flange - LENGTH_SLACK, least_flange, flange, "in"),
        _Minimum(track.mils < calc.LEAST_MILS, least_thickness, thickness, "in"),
        _Minimum(round(fy) < least_fy, least_fy, fy, "ksi"),
    )
    short, demand, capacity, unit = max(limits, key=lambda limit: (limit.short, limit.required / limit.provided))
    text = (
        f"{{other}} is {track.mils} mil at {amount(fy, 'ksi')}, with flanges of {length(flange)}; the guide "
        f"recommends at least {calc.LEAST_MILS} mil, {amount(least_fy, 'ksi')} and {length(least_flange)}."
    )
    return finding("warning" if short else "pass", text, work, demand, capacity, unit)


@rule(
    "track.splice",
    title="Joist bears on a spliced span of track",
    clause=f"{GUIDE} 3.4",
    trade="Cold-formed framing",
    advice="Move the splice to a stud bay with no joist, or design the splice for the joist's reaction.",
)
def splice(case: TrackCase) -> Finding:
    """Warns where a joist bears between two studs and the track is spliced between them too, since such a splice must
    be designed for the load. A seat centred over a stud, or lying on two, does not load the bay."""
    work = _add_seat(case)
    if straight_down := _on_studs(case):
        return finding("pass", f"{straight_down}, so no splice in {{other}} carries it.", work)
    if case.on_header:
        return finding("pass", "A short header carries the seat, so no splice in {other} does.", work)
    if case.spliced is None:
        return unchecked("Where {other} is spliced is not known.", work)
    if case.spliced:
        return finding("warning", "Seat bears in a stud bay where {other} is spliced.", work)
    return finding("pass", "{other} has no splice in the stud bay under the seat.", work)
