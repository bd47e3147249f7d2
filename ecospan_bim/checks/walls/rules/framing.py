"""The framing inside a bearing wall: studs that cannot carry, headers with no jamb, and openings with no header."""

from dataclasses import dataclass

from ....calc.case import quantity
from ....calc.findings import Finding, Status
from ....calc.sections.cold_formed import ColdFormed
from ....calc.walls import track as calc
from ....calc.walls.studs import MOST_OUT_OF_PLANE, WIDEST_SEATING_GAP
from ....calc.walls.track import GUIDE, TrackCase
from ....calc.workings import Work
from ....units import amount, length
from ...registry import finding, rule
from ...reported_load import SLIGHT_LOAD, CarriedCase, with_load

_FAULTS = {
    "drywall": "{who} is a nonstructural drywall stud, which is not made for axial load.",
    "partition": "The model calls this wall a partition, which is not made for axial load.",
    "turned": "{who} is turned flat, and fills only {size} of the wall's depth.",
    "out of plane": "{who} stands {size} off the middle of its track, and passes through the track's leg.",
    "short": "{who} stops {size} short of the top track's web; it must seat within {gap}.",
    "hanging": "{who} stops {size} short of what it should stand on; it must seat within {gap}.",
}
_ODD_POSTS: dict[str, tuple[Status, str]] = {
    "timber": ("unchecked", "{other} is timber, whose strength is not checked, and it shrinks where steel does not."),
    "eccentric": ("warning", "The post {other} stands {size} off the wall's centreline, and so outside its track."),
}
_WHO = {"one": "The stud", "most": "Nearly every stud", "all": "Every stud"}
_LIMITS = {"short": WIDEST_SEATING_GAP, "hanging": WIDEST_SEATING_GAP, "out of plane": MOST_OUT_OF_PLANE}


@dataclass(frozen=True, kw_only=True)
class StudFaultCase(CarriedCase):
    """A `fault` whose `extent` is one stud, most of a wall's studs or all of them. The load is the whole wall's."""

    fault: str
    extent: str
    size: float = quantity("Size of the fault", "in", 0.0, least=0)


@dataclass(frozen=True, kw_only=True)
class HeaderEndsCase(CarriedCase):
    """A header, with what holds each end: a `post` of its wall, an `other` member, `nothing`, or something `unseen`."""

    ends: tuple[str, str]
    span: float = quantity("Span between the jambs' centres", "in", least=0)
    gap: float | None = quantity("From a free end to the next full stud", "in", None, least=0)


@dataclass(frozen=True, kw_only=True)
class BareOpeningCase(CarriedCase):
    """Cripple studs with no header under them. `span` is None where they have a full stud on one side only."""

    track: ColdFormed | None
    span: float | None = quantity("Span between the full studs", "in", above=0)
    moment: float = quantity("Service moment from the cripples, before any concrete cures", "kip-in", least=0)


def _slight(case: CarriedCase) -> bool:
    return case.dead is not None and case.live is not None and case.dead + case.live < SLIGHT_LOAD


@rule(
    "wall.stud",
    title="Stud cannot carry its load",
    clause=f"{GUIDE} 1.3; AISI S220, S240",
    trade="Cold-formed framing",
    advice="Use structural studs, square to the wall, inside both tracks and tight to their webs.",
)
def stud(case: StudFaultCase) -> Finding:
    """Fails a bearing wall's stud that stops over 1/8 in short of either track's web, or stands over 1/4 in outside its
    track. So too a drywall stud, or one that is turned flat, unless the sound studs beside it are within 24 in of each
    other. Such a stud takes no load, and the wall is checked without it. Where most of a wall's studs share a fault,
    they keep their load and the wall has one check: drywall or flat studs fail, and misplaced ones warn. If every
    stud is drawn short, that is taken as the model's habit, and the seating is unchecked. A wall that carries under
    1 kip only warns. A steel post in the wall may stop 1 in short at its top and 3 in at its foot, for its plates.
    One that stands over 1/4 in outside the track warns, and timber is unchecked. Both keep their load.
    There is no check where nothing is amiss."""
    if case.fault in _ODD_POSTS:
        odd, words = _ODD_POSTS[case.fault]
        return with_load(case, odd, words.replace("{size}", length(case.size)) + " The wall carries {load}.")
    text = _FAULTS[case.fault].format(who=_WHO[case.extent], size=length(case.size), gap=length(WIDEST_SEATING_GAP))
    status: Status = "warning" if _slight(case) else "fail"
    if case.extent == "one":
        work = Work(case)
        if case.fault in _LIMITS:
            work.take(e="size")
        return finding(status, f"{text} It is taken to carry nothing.", work)
    if case.fault in _LIMITS:
        habit = case.extent == "all" and case.fault != "out of plane"
        text += " They are taken as only drawn so, and as carrying {load}."
        return with_load(case, "unchecked" if habit else "warning", text)
    return with_load(case, status, f"{text} The wall carries {{load}}.")


@rule(
    "wall.header",
    title="Header has no jamb",
    clause=f"{GUIDE} 1.3; AISI S240",
    trade="Cold-formed framing",
    advice="Put a jamb or a jack stud under each end of the header, or lengthen it to the next full stud.",
)
def header(case: HeaderEndsCase) -> Finding:
    """Each end of a loaded header must rest on a jack stud, or stop within 1 in of a full stud or a column of its wall.
    Fails where an end is held by nothing. An end that is held by something outside the wall, such as a crossing wall,
    is unchecked. In both cases its load is followed on through the nearest full studs."""
    if "nothing" in case.ends:
        which = "Neither end of the header has a" if set(case.ends) == {"nothing"} else "One end of the header has no"
        short = "" if case.gap is None else f" It stops {length(case.gap)} from the next full stud."
        return with_load(case, "fail", f"{which} jamb.{short} It carries {{load}}.")
    if set(case.ends) != {"post"}:
        text = "The header carries {load}, and ends on no stud of its wall. What holds that end is not given the load."
        return with_load(case, "unchecked", text)
    return with_load(case, "pass", f"The header spans {length(case.span)} between its jambs, with {{load}}.")


@rule(
    "wall.opening",
    title="Opening in a bearing wall has no header",
    clause=f"{GUIDE} 1.3, 2.2",
    trade="Cold-formed framing",
    advice="Put a header under the cripple studs, with a jamb at each end.",
)
def opening(case: BareOpeningCase) -> Finding:
    """Where cripple studs have no header under them, only the top track and the flat track at the opening's head can
    span it until the concrete cures. Fails where the service moment is over twice the top track's allowable moment.
    It cannot pass, as the LDM Guide covers no span over 24 in: a lighter load is reported, and is unchecked."""
    text, track = "The studs over an opening in this wall have no header modelled under them.", case.track
    if case.span and track and not track.lip and track.flat_web <= calc.MOST_SLENDER * track.thickness:
        work = Work(case)
        work.take(L="span", M="moment")
        calc.allowable_moment(work, TrackCase(track=track), track)
        most = work.step("Mt", "2 * Ma", "kip-in", "Allowable moment of two flat tracks", f"{GUIDE} 2.2.3")
        if case.moment > most:
            text += (
                f" Over {length(case.span)} the moment is {amount(case.moment, 'kip-in')}; two flat {track.name} "
                f"tracks may carry {amount(most, 'kip-in')}."
            )
            return finding("fail", text, work, case.moment, most, "kip-in")
    return with_load(case, "unchecked", f"{text} They carry {{load}}.")
