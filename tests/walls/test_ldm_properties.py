"""What must hold for any LDM, at any offset."""

import math
from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from ecospan_bim.calc.sections.cold_formed import standard_tracks
from ecospan_bim.calc.walls.ldm import LdmBuild, LdmLoadCase, LdmSeatCase, StudBearingCase
from ecospan_bim.calc.walls.ldm import beam as ldm_beam
from ecospan_bim.calc.walls.ldm import struts as ldm_struts
from ecospan_bim.calc.workings import Work
from ecospan_bim.checks.catalogue import evaluate

BUILDS = st.builds(
    LdmBuild,
    height=st.floats(5, 14),
    width=st.floats(3.5, 10),
    fc=st.floats(2.5, 8),
    cover=st.floats(0.75, 1.5),
    bar_area=st.sampled_from([0.11, 0.2, 0.31, 0.44]),
    stacked=st.booleans(),
    seat_depth=st.floats(2.5, 5),
    track=st.sampled_from(standard_tracks(6)),
)
KIPS, FLANGES = st.floats(0, 30), st.floats(1.25, 4)


@st.composite
def loads(draw):
    left, right = draw(st.floats(0, 20)), draw(st.floats(0, 30) | st.floats(8, 16) | st.none())
    further = st.lists(st.tuples(st.floats(0, left + (right or 0)), KIPS), max_size=2).map(tuple)
    fields = {"ldm": BUILDS, "load": KIPS, "flange": FLANGES, "others": further, "joists": further}
    return LdmLoadCase(left=left, right=right, at_end=True, **{name: draw(kind) for name, kind in fields.items()})


SEATS = st.builds(
    LdmSeatCase, ldm=BUILDS, offset=st.floats(0, 12), composite_dead=KIPS, live=KIPS, seat_bar=st.none() | st.booleans()
)
CASES = loads() | SEATS | st.builds(StudBearingCase, ldm=BUILDS, load=KIPS, flange=FLANGES)


def pairs(before, after):
    first, second = evaluate(before), evaluate(after)
    assert first.keys() == second.keys()
    return [(first[name], second[name]) for name in first]


@settings(max_examples=200)
@given(CASES, KIPS)
def test_more_load_never_lowers_a_ratio_or_mends_a_failure(case, extra):
    name = "live" if isinstance(case, LdmSeatCase) else "load"
    for before, after in pairs(case, replace(case, **{name: getattr(case, name) + extra})):
        assert before.status == "pass" or after.status != "pass"
        if before.ratio is not None and after.ratio is not None:
            assert after.ratio >= before.ratio - 1e-9


@given(loads(), st.floats(0, 1), KIPS, st.sampled_from(["others", "joists"]))
def test_a_further_load_never_lowers_a_ratio(case, share, kips, name):
    added = (*getattr(case, name), (share * (case.left + (case.right or 0)), kips))
    for before, after in pairs(case, replace(case, **{name: added})):
        if before.ratio is not None and after.ratio is not None:
            assert after.ratio >= before.ratio - 1e-9


@settings(max_examples=200)
@given(CASES, st.floats(0, 4))
def test_stronger_concrete_never_lowers_a_strength(case, extra):
    for before, after in pairs(case, replace(case, ldm=replace(case.ldm, fc=case.ldm.fc + extra))):
        if before.ratio is not None and after.ratio is not None:
            assert after.ratio <= before.ratio + 1e-9


@settings(max_examples=200)
@given(loads())
def test_every_offset_is_reported_with_a_real_strength(case):
    found = evaluate(case)
    assert bool(found) == (case.nearer(case.left) > case.flange + 1 / 32)
    for one in found.values():
        assert all(math.isfinite(term.value) for term in one.workings.terms)
        assert one.status == "unchecked" or (one.demand >= 0 and one.capacity > 0)


@given(BUILDS, KIPS, st.floats(4.1, 28), st.floats(4.1, 28), FLANGES)
def test_the_node_under_a_load_balances(build, kips, left, right, flange):
    case = LdmLoadCase(ldm=build, load=kips, left=left, right=right, flange=flange)
    one, two = ldm_struts.midspan_struts(Work(case), case)
    first, second = math.radians(one.angle), math.radians(two.angle)
    assert one.force * math.sin(first) + two.force * math.sin(second) == approx(kips)
    assert one.force * math.cos(first) == approx(two.force * math.cos(second))
    assert ldm_struts.thrust(Work(case), case) == approx(two.force * math.cos(second))


@given(BUILDS)
def test_the_section_balances_in_bending(build):
    work = Work()
    assert ldm_beam.positive_strength(work, build, build.track) > 0
    assert ldm_beam.negative_strength(work, build) > 0
    assert work["Ccp"] + work["Cs1p"] + work["Cs2p"] == approx(work["Tp"])
    assert work["Ccn"] + work["Cs1n"] + work["Cs2n"] == approx(0, abs=1e-6)
