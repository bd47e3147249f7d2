"""What must hold for any member: load never helps, and better material never harms."""

from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from ecospan_bim.calc.joists.chords import SIZES, TOP_SIZES
from ecospan_bim.calc.joists.loads import JoistCase
from ecospan_bim.calc.seats.flush import FlushCase
from ecospan_bim.calc.sections.cold_formed import GAUGES, find_cold_formed
from ecospan_bim.calc.sections.steel import wide_flanges
from ecospan_bim.calc.slabs.decks import SlabBuild
from ecospan_bim.calc.walls.track import TrackCase
from ecospan_bim.checks.catalogue import RULES, evaluate

JOISTS = st.builds(
    JoistCase,
    depth=st.floats(10, 24),
    span=st.floats(96, 650),
    tributary=st.floats(6, 96),
    live=st.floats(10, 200),
    slab=st.builds(SlabBuild, depth=st.floats(3, 6), fc=st.floats(2.5, 6), unit_weight=st.floats(110, 150)),
    top_chord=st.sampled_from(TOP_SIZES),
    bottom_chord=st.sampled_from(SIZES),
    loads_set=st.just(True),
)
SEATS = st.builds(
    FlushCase,
    girder=st.sampled_from(wide_flanges()),
    gap=st.floats(0, 1.25),
    plate_width=st.floats(4, 6),
    noncomposite_dead=st.floats(0, 5),
    composite_dead=st.floats(0, 2),
    live=st.floats(0, 8),
    opposed=st.booleans(),
    opposite_noncomposite_dead=st.floats(0, 5),
    opposite_live=st.floats(0, 8),
    girder_stress=st.floats(0, 30),
    method=st.sampled_from(["LRFD", "ASD"]),
)
TRACK_SIZES = st.builds("{}T{}".format, st.sampled_from([362, 600, 800]), st.sampled_from([125, 150, 200, 250, 300]))
TRACKS = st.builds(
    TrackCase,
    track=st.builds("{}-{}".format, TRACK_SIZES, st.sampled_from(list(GAUGES))).map(find_cold_formed),
    stud_spacing=st.floats(24, 200),
    offset=st.floats(1, 12),
    seat_width=st.floats(1, 8),
    reaction=st.floats(0.1, 6),
    others=st.lists(st.tuples(st.floats(0, 24), st.floats(3, 6), st.floats(0, 4)), max_size=2).map(tuple),
    fy=st.floats(33, 50),
)
MORE = st.floats(0.01, 1)


def ratios(case):
    found = {name: f.ratio for name, f in evaluate(case).items() if RULES[name].loading}
    assert found
    assert None not in found.values()
    return found


def assert_no_lower(easier, harder, but=()):
    before, after = ratios(easier), ratios(harder)
    assert [name for name in before if name not in but and after[name] < before[name] * (1 - 1e-9) - 1e-12] == []


def more(case, field, share):
    return replace(case, **{field: getattr(case, field) * (1 + share)})


@given(JOISTS, st.sampled_from(["noncomposite_dead", "construction_live", "composite_dead", "live"]), MORE)
def test_more_load_never_relieves_a_joist(case, load, share):
    assert_no_lower(case, more(case, load, share))


def test_nor_does_it_where_the_block_is_deeper_than_the_topping():
    narrow = JoistCase(depth=16, span=360, tributary=8, top_chord=TOP_SIZES[-1], bottom_chord=SIZES[-1])
    found = [ratios(replace(narrow, live=live))["joist.composite-flexure"] for live in range(100, 4000, 100)]
    assert found == sorted(found)


@given(JOISTS, MORE)
def test_stronger_concrete_never_weakens_a_joist(case, share):
    stronger = replace(case, slab=more(case.slab, "fc", share))
    assert_no_lower(stronger, case)
    weak, strong = (evaluate(joist)["joist.composite-flexure"].workings["phiMn"] for joist in (case, stronger))
    assert strong >= weak * (1 - 1e-9)


@given(SEATS, st.sampled_from(["noncomposite_dead", "composite_dead", "live", "girder_stress"]), st.floats(0.01, 0.5))
def test_more_load_never_relieves_a_flush_seat(case, load, share):
    """Save that the web feels only the difference between two opposing seats."""
    assert_no_lower(case, more(case, load, share), but=["flush.web-bending"] * case.opposed)


@given(SEATS, st.sampled_from(["plate_width", "fy"]), MORE)
def test_a_wider_plate_or_stronger_steel_never_weakens_a_flush_seat(case, field, share):
    assert_no_lower(more(case, field, share), case)


@given(TRACKS, MORE, st.floats(0, 24))
def test_more_load_never_relieves_a_track(case, share, offset):
    assert_no_lower(case, more(case, "reaction", share))
    assert_no_lower(case, replace(case, others=(*case.others, (offset, 3.5, share))))


@given(TRACKS, TRACK_SIZES)
def test_a_thicker_track_is_never_weaker(case, size):
    tracks = [replace(case, track=find_cold_formed(f"{size}-{mils}")) for mils in GAUGES]
    found = [ratios(track)["track.construction-load"] for track in tracks]
    assert found == sorted(found, reverse=True)
