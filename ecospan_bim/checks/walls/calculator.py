"""The calculators for a top track, a concrete load distribution member (LDM), a stud and a header."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ...calc.case import Case, Quantity
from ...calc.combinations import IN_SERVICE
from ...calc.walls.aisi.header_forces import HeaderCase
from ...calc.walls.aisi.stud import StudCase
from ...calc.walls.aisi.webs import SHORTEST_BEARING, Arrangement
from ...calc.walls.ldm import LdmBuild, LdmLoadCase, LdmSeatCase, LdmWallCase, StudBearingCase, bar_layout
from ...calc.walls.track import TrackCase
from ...errors import InvalidValueError
from ...settings import KEYS
from ...units import show
from ..options import Inputs, Option, setting

_SPACING = Option("stud_spacing", "Of the studs below, centre to centre.", "in", required=True)

TRACK = (
    Option("track", "A designator such as 600T250-97.", required=True, read=KEYS["walls.track"].read),
    _SPACING,
    Option("offset", "From the seat's centre to a stud's.", "in", required=True),
    Option("reaction", "Service reaction: non-composite dead and construction live.", "kip", required=True),
    Option("seat_width", "Default: 3.5.", "in"),
    Option("flange", "Flange width of the studs. Default: 1.625.", "in"),
    Option("fy", "Yield stress of the track. Default: 50 from 54 mil, else 33.", "ksi"),
    Option("spliced", "The track is spliced in this stud bay.", switch=True),
)

LDM = (
    _SPACING,
    Option("offset", "From the centre of the stud above to that of one below.", "in", required=True),
    Option("load", "Factored load in the stud above.", "kip", required=True),
    Option("flange", "Flange width of the studs. Default: 1.625.", "in", 1.625),
    setting("fc", "slab.fc"),
    setting("unit_weight", "slab.unit_weight"),
    setting("height", "ldm.height", "From the track's top to the slab's. Default: 8."),
    Option("width", "Of the LDM, which is the depth of the studs. Default: 6.", "in", 6.0),
    Option("cover", "From the slab's top to the centre of the top bar. Default: 1.", "in"),
    Option("screw_height", "Effective height of a Shearflex screw. Default: 2.", "in"),
    setting("bar_area", "ldm.bar_area"),
    setting("beta1", "ldm.beta1"),
    setting("track", "walls.track", "The top track, such as 600T200-68. What relies on it is unchecked without."),
    Option("cantilever", "The stud above lies beyond the last stud below.", switch=True),
    Option("at_end", "This is the last stud bay before the LDM stops.", switch=True),
    Option("joist_offset", "Of a joist in this bay, from the same stud below.", "in"),
    Option("joist_dead", "That joist's service composite dead reaction.", "kip"),
    Option("joist_live", "That joist's service live reaction.", "kip"),
    setting("seat_bar", "ldm.seat_bar", "yes or no: whether a #4 bar passes through its seat."),
)

STUD = (
    Option(
        "stud", "A designator such as 600S162-54.", required=True, read=KEYS["walls.stud"].read, implies_as="walls.stud"
    ),
    Option("height", "From track to track.", "in", required=True),
    Option("load", "Factored axial load.", "kip", required=True),
    setting("spacing", "walls.stud_spacing", "Width of wall whose pressure the stud takes. Default: 24."),
    setting("bracing", "walls.bracing", "Between braces against sway and twist. Default: 48."),
    setting("lateral", "walls.lateral_load"),
    setting("fy", "walls.stud_fy"),
    Option("unpunched", "Its web has no punchouts.", switch=True),
)

HEADER = (
    Option(
        "section",
        "Each of the two C sections, such as 800S200-68.",
        required=True,
        read=KEYS["walls.header"].read,
        implies_as="walls.header",
    ),
    Option("span", "Between the centres of its bearings.", "in", required=True),
    Option("dead", "Uniform service dead load, without its own weight.", "plf", required=True),
    Option("live", "Uniform service live load.", "plf", required=True),
    Option("bearing", "Length that rests on the jack stud at each end. Default: 1.625.", "in", 1.625),
    Option("back_to_back", "The webs are fastened together. Default: boxed.", switch=True),
    setting("fy", "walls.header_fy"),
    setting("punched", "walls.header_punched", "yes or no: whether the webs are punched. Default: they may be."),
    setting("stiffeners", "walls.header_stiffeners", "yes or no: whether it has web stiffeners."),
)


def _within_bay(inputs: Inputs, name: str) -> float:
    """The offset that an option gives, which is refused if it is over the stud spacing."""
    offset, spacing = inputs[name], inputs["stud_spacing"]
    if offset > spacing:
        limit = f"the stud spacing of {show(spacing, 'in')}, not {show(offset, 'in')}"
        raise InvalidValueError(f"--{name.replace('_', '-')} must be at most {limit}")
    return offset


def track(inputs: Inputs) -> Iterator[Case]:
    """One seat on a top track. Its offset may be given from either stud."""
    given = inputs.fields(
        TrackCase, "track", "stud_spacing", "offset", "reaction", "seat_width", "fy", "spliced", stud_flange="flange"
    )
    offset = _within_bay(inputs, "offset")
    given["offset"] = min(offset, given["stud_spacing"] - offset)
    yield TrackCase(**given)


def _stud_load(inputs: Inputs) -> dict[str, Any]:
    """The fields of an LdmLoadCase for the stud above. The nearer stud below is the left one."""
    given = inputs.fields(LdmLoadCase, load="load", left="offset", flange="flange", at_end="at_end")
    if inputs["cantilever"]:
        return given | {"right": None}
    offset = _within_bay(inputs, "offset")
    given["left"], given["right"] = sorted((offset, inputs["stud_spacing"] - offset))
    inputs.origins["right"] = "--stud-spacing less --offset"
    return given


def _joist_seat(inputs: Inputs) -> dict[str, Any]:
    """The fields of an LdmSeatCase for the joist in the bay. Empty if no joist is given."""
    options = ("joist_offset", "joist_dead", "joist_live")
    if not inputs.given(*options):
        return {}
    if not all(map(inputs.given, options)):
        raise InvalidValueError("--joist-offset, --joist-dead and --joist-live go together")
    seat = inputs.fields(LdmSeatCase, "seat_bar", offset="joist_offset", composite_dead="joist_dead", live="joist_live")
    offset = _within_bay(inputs, "joist_offset")
    return seat | {"offset": min(offset, inputs["stud_spacing"] - offset)}


def _joist_load(inputs: Inputs, left: float) -> tuple[float, float]:
    """The joist's distance from the left stud, and its factored reaction on the cured LDM."""
    given_from_left = left == inputs["offset"]
    distance = inputs["joist_offset"] if given_from_left else inputs["stud_spacing"] - inputs["joist_offset"]
    return distance, IN_SERVICE.factored(inputs["joist_dead"], inputs["joist_live"])


def ldm(inputs: Inputs) -> Iterator[Case]:
    """The wall, the offset stud's load, that stud's bearing, and the seat of a joist in the same bay if given."""
    section = ("height", "width", "fc", "unit_weight", "cover", "screw_height", "bar_area", "beta1", "track")
    build = LdmBuild(**inputs.fields(LdmBuild, *section, prefix="ldm."))
    inputs.fields(TrackCase, "stud_spacing")  # Refuses a senseless spacing before any offset is compared with it.
    stud, seat = _stud_load(inputs), _joist_seat(inputs)
    flange, joist_offset = inputs["flange"], seat.get("offset", 0.0)
    build = replace(build, stacked=bar_layout(stud["left"], joist_offset, flange) != "A")
    sizes = inputs.fields(LdmWallCase, stud_depth="width", stud_spacing="stud_spacing", stud_flange="flange")
    inputs.origins |= {"greatest_offset": "--offset", "greatest_joist_offset": inputs.origins.get("offset", "default")}
    yield LdmWallCase(ldm=build, **sizes, greatest_offset=stud["left"], greatest_joist_offset=joist_offset)
    joists = (_joist_load(inputs, stud["left"]),) if seat else ()
    yield LdmLoadCase(ldm=build, joists=joists, **stud)
    yield StudBearingCase(ldm=build, **inputs.fields(StudBearingCase, load="load", flange="flange", depth="width"))
    if seat:
        yield LdmSeatCase(ldm=build, stud_flange=flange, **seat)


def stud(inputs: Inputs) -> Iterator[Case]:
    """One stud with a concentric load, and a pressure on its share of the wall."""
    given = inputs.fields(StudCase, "height", "load", "bracing", "lateral", "fy", section="stud", width="spacing")
    usual = inputs.settings.find("walls.punched")
    inputs.origins["punched"] = "--unpunched" if inputs["unpunched"] else usual.source
    yield StudCase(**given, punched=usual.value and not inputs["unpunched"])


def header(inputs: Inputs) -> Iterator[Case]:
    """Two C sections under a uniform load."""
    given = inputs.fields(HeaderCase, "section", "span", "dead", "live", "fy", "punched", stiffened="stiffeners")
    bearing = inputs.fields(HeaderCase, bearings="bearing")["bearings"]
    Quantity("Bearing length", "in", least=SHORTEST_BEARING, most=given["span"]).verify("--bearing", bearing)
    arrangement: Arrangement = "back-to-back" if inputs["back_to_back"] else "boxed"
    yield HeaderCase(**given, bearings=(bearing, bearing), arrangement=arrangement)
