"""The top track, against LDM Guide 2.2 and the track properties in its examples."""

from ecospan_bim.calc.findings import Finding
from ecospan_bim.calc.sections.cold_formed import ColdFormed, find_cold_formed
from ecospan_bim.calc.walls.track import TrackCase
from ecospan_bim.checks.catalogue import evaluate

from .row import Row, Section, published

_MOMENT_REDUCTIONS = {(16, 3.5): 11, (16, 5.5): 17, (24, 3.5): 7, (24, 5.5): 11}
"""Table 2-1, in per cent, by stud spacing and seat width."""
_STEP = 0.05
"""Table 2-2 rounds down to this many kips."""


def _track(name: str) -> ColdFormed:
    track = find_cold_formed(name)
    assert track is not None
    return track


def _at_midspan(name: str, spacing: float, width: float) -> Finding:
    case = TrackCase(track=_track(name), stud_spacing=spacing, offset=spacing / 2, seat_width=width, reaction=1)
    return evaluate(case)["track.construction-load"]


def _point_loads() -> list[Row]:
    group, found = "Table 2-2: allowable load on a top track, rounded down to 0.05 kip", []
    for line in published("top_track_point_load.csv"):
        for spacing, width in _MOMENT_REDUCTIONS:
            allowed = float(_at_midspan(line["track"], spacing, width).reported["allowable_reaction_kip"])
            item = f"{line['track']}, studs at {spacing} in, {width} in seat ({allowed:.3f} unrounded)"
            printed = float(line[f"studs{spacing}_seat{width}_kip"])
            row = Row(group, item, printed, allowed // _STEP * _STEP, "kip", 0)
            if (line["track"], spacing, width) == ("600T300-68", 16, 5.5):
                row = row._replace(note="The table prints 2.999 as 3.00, its one value rounded up.", expected=2.95)
            found.append(row)
    return found


def rows() -> list[Row]:
    found = []
    for (spacing, width), printed in _MOMENT_REDUCTIONS.items():
        ours = 100 * (1 - _at_midspan("600T250-97", spacing, width).workings["M"] / (spacing / 4))
        item = f"studs at {spacing} in, {width} in seat"
        found.append(Row("Table 2-1: moment saved by the width of a seat", item, printed, ours, "%", 0.5))
    group, limit = "Top track figures in the text", _at_midspan("600T250-97", 24, 3.5).workings["limit"]
    return [
        *found,
        *_point_loads(),
        Row(group, "2.2.2.2: deflection limit, studs at 24 in", 0.2, limit, "in", 0),
        Row(group, "4.2.6: area of 600T200-68", 0.71, _track("600T200-68").area, "in2", 0.005),
        Row(group, "Appendix D: area of 600T200-97", 1.015, _track("600T200-97").area, "in2", 0.0005),
        Row(group, "Appendix D: centroid of 600T200-97", 0.432, _track("600T200-97").xbar, "in", 0.0005),
    ]


COVERAGE: list[Section] = [
    ("2.2 The track as a simple span under wet concrete", "track.construction-load", ""),
    ("2.2.1 Spreading the reaction over the seat's width", "calc.track.bending", ""),
    ("2.2.2 What a track is designed for, and Table 2-1", "calc.track.bending track.minimum", ""),
    ("2.2.2.1 Buckling and yield of the track", "calc.track.allowable_moment", ""),
    ("2.2.2.2 Deflection of the track", "calc.track.bending track.construction-load", ""),
    (
        "2.2.3 Weak-axis properties and allowable loads",
        "calc.cold_formed.find_cold_formed calc.track.effective_section calc.track.lightest_track",
        "",
    ),
    ("2.2.4 Deep-leg tracks, by calculation and not by a maker's tests", "track.construction-load", ""),
    (
        "2.2.5 L-headers and back-to-back headers",
        "header.flexure header.shear",
        "The guide gives no equation for them. C sections are checked to AISI S100, and L-headers are unchecked.",
    ),
    ("2.2.6 The load that stays on the track once the concrete cures", "track.construction-load ldm.strut", ""),
    ("2.2.7 Summary chart", "", "Its tracks repeat Table 2-2, and its two headers have no printed values."),
    ("3.4 Splices in the track", "track.splice", ""),
]
