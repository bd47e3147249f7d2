"""The calculators for a top track and a concrete LDM."""

from collections.abc import Iterator
from dataclasses import replace

from ...calc.case import Case
from ...calc.combinations import IN_SERVICE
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


def _within_bay(inputs: Inputs, name: str) -> float:
    offset, spacing = inputs[name], inputs["stud_spacing"]
    if offset > spacing:
        limit = f"the stud spacing of {show(spacing, 'in')}, not {show(offset, 'in')}"
        raise InvalidValueError(f"--{name.replace('_', '-')} must be at most {limit}")
    return offset


def track(inputs: Inputs) -> Iterator[Case]:
    names = ("track", "stud_spacing", "offset", "reaction", "seat_width", "fy", "spliced")
    given = inputs.fields(TrackCase, stud_flange="flange", **{name: name for name in names})
    offset = _within_bay(inputs, "offset")
    given["offset"] = min(offset, given["stud_spacing"] - offset)
    yield TrackCase(**given)


def ldm(inputs: Inputs) -> Iterator[Case]:
    names = ("height", "width", "fc", "unit_weight", "cover", "screw_height", "bar_area", "beta1", "track")
    build = LdmBuild(**inputs.fields(LdmBuild, "ldm.", **{name: name for name in names}))
    inputs.fields(TrackCase, stud_spacing="stud_spacing")
    given = inputs.fields(LdmLoadCase, load="load", left="offset", flange="flange", at_end="at_end")
    spacing, flange, right = inputs["stud_spacing"], inputs["flange"], None
    if not inputs["cantilever"]:
        given["left"], right = sorted((_within_bay(inputs, "offset"), spacing - inputs["offset"]))
        inputs.origins["right"] = "--stud-spacing less --offset"
    seat, joists, from_stud = None, (), 0.0
    if inputs.given("joist_offset", "joist_dead", "joist_live"):
        if not all(map(inputs.given, ("joist_offset", "joist_dead", "joist_live"))):
            raise InvalidValueError("--joist-offset, --joist-dead and --joist-live go together")
        seat = inputs.fields(
            LdmSeatCase, offset="joist_offset", composite_dead="joist_dead", live="joist_live", seat_bar="seat_bar"
        )
        at = _within_bay(inputs, "joist_offset")
        from_stud = seat["offset"] = min(at, spacing - at)
        place = at if given["left"] == inputs["offset"] else spacing - at
        joists = ((place, IN_SERVICE.factored(seat["composite_dead"], seat["live"])),)  # type: ignore[assignment]
    build = replace(build, stacked=bar_layout(given["left"], from_stud, flange) != "A")
    sizes = inputs.fields(LdmWallCase, stud_depth="width", stud_spacing="stud_spacing", stud_flange="flange")
    inputs.origins |= {"greatest_offset": "--offset", "greatest_joist_offset": inputs.origins.get("offset", "default")}
    yield LdmWallCase(ldm=build, **sizes, greatest_offset=given["left"], greatest_joist_offset=from_stud)
    yield LdmLoadCase(ldm=build, right=right, joists=joists, **given)
    yield StudBearingCase(ldm=build, **inputs.fields(StudBearingCase, load="load", flange="flange", depth="width"))
    if seat:
        yield LdmSeatCase(ldm=build, stud_flange=flange, **seat)
