import math
from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from ecospan_bim.calc.slabs.deck_spans import DeckBearingCase, DeckCase
from ecospan_bim.calc.slabs.decks import SlabBuild, decks, find_deck
from ecospan_bim.calc.slabs.mesh import find_mesh, meshes
from ecospan_bim.checks.catalogue import evaluate
from ecospan_bim.errors import InvalidValueError
from ecospan_bim.units import render

LIGHT, HEAVY = "6x6-W2.1xW2.1", "6x6-W2.9xW2.9"


def check(rule, deck, depth, clear, mesh="", pcf=145, fc=3, **more):
    slab = SlabBuild(deck=find_deck(deck), depth=depth, unit_weight=pcf, fc=fc)
    return evaluate(DeckCase(slab=slab, span=clear + 4, clear_span=clear, mesh=find_mesh(mesh), **more))[f"deck.{rule}"]


def said(found):
    return render(found.text, "US")


def outcome(found):
    return found.status, found.demand, found.capacity


@pytest.mark.parametrize(
    ("deck", "depth", "clear", "more", "status", "limit"),
    [
        ("1.0C24", 3.5, 70.03, {}, "pass", 70),
        ("1.0C24", 3.5, 70.1, {}, "fail", 70),
        ("1.0C24", 3.5, 53, {"spans": 1}, "fail", 52),
        ("1.0C24", 3.5, 69, {"spans": 2}, "pass", 69),
        ("1.0C24", 3.5, 70, {"spans": 7}, "pass", 70),
        ("1.0C24", 3.5, 53, {"corridor": True}, "fail", 52),
        ("1.0C24", 89 / 25.4, 70, {}, "pass", 70),
        ("1.0C24", 3.6, 68, {}, "fail", 67),  # the 4 in row
        ("1.0C24", 3.5, 68, {"pcf": 150}, "fail", 67),  # 0.5 + 3 x 150 / 145 = 3.6
        ("1.0C24", 5, 66, {"pcf": 110}, "pass", 67),  # 0.5 + 4.5 x 110 / 145 = 3.91
        ("1.0C24", 3, 70, {}, "pass", 70),
        ("1.0C24", 3, 83, {}, "unchecked", None),  # at the very most 70 x 37.53 / 31.49 = 83.4
        ("1.0C24", 3, 84, {}, "fail", 70),
        ("1.0C24", 7, 48, {}, "unchecked", None),
        ("1.0C24", 7, 59, {}, "fail", 58),  # too far even for the 6 in slab
        ("1.0C24", 7, 59, {"shored": True}, "unchecked", None),
        ("3VLI22", 6.5, 60, {}, "unchecked", None),
        ("3VLI22", 7.5, 88, {"spans": 2}, "fail", 86),
    ],
)
def test_unshored_span(deck, depth, clear, more, status, limit):
    found = check("unshored-span", deck, depth, clear, **more)
    assert (found.status, found.capacity) == (status, limit)


def test_an_assumed_sheet_length_is_said():
    text = said(check("unshored-span", "1.0C24", 3.5, 60))
    assert "three spans (assumed)" in text
    assert "as little as 52 in" in text
    assert "assumed" not in said(check("unshored-span", "1.0C24", 3.5, 60, spans=3))


def test_a_failure_names_the_lightest_gauge_that_spans():
    assert "Use 1.0C20" in said(check("unshored-span", "1.0C24", 3.5, 84))  # 22 gauge spans 82, 20 gauge 87
    assert "Shore it" in said(check("unshored-span", "1.0C24", 3.5, 88))


def test_shores_are_counted():
    found = check("unshored-span", "1.0C24", 3.5, 120, shored=True)  # 120 / 52 = 2.3, so three spans of 40
    assert outcome(found) == ("pass", 40, 52)
    assert found.reported == {"shore_rows": 2}


def test_the_whole_span_is_clear_where_the_supports_are_unknown():
    assert outcome(evaluate(DeckCase(span=72))["deck.unshored-span"]) == ("fail", 72, 70)


# The slabs weigh 37.53 psf (1.0C24, 3.5 in), 37.21 (1.0C26, 3.5 in) and 43.25 (1.0C26, 4 in).
@pytest.mark.parametrize(
    ("deck", "depth", "clear", "more", "status", "demand", "capacity"),
    [
        ("1.0C24", 3.5, 48, {}, "pass", 107.53, 191),
        ("1.0C24", 3.5, 48, {"live": 100}, "pass", 100, 112),
        ("1.0C24", 3.5, 48, {"live": 60, "spans": 1}, "fail", 60, 58),
        ("1.0C24", 3.5, 48, {"live": 60, "corridor": True}, "fail", 60, 58),
        ("1.0C24", 3.5, 48, {"composite_dead": 100}, "fail", 192.53, 191),
        ("1.0C24", 3.5, 96, {}, "fail", 55, 14),  # 112 / 2^3
        ("1.0C26", 3.5, 60, {}, "fail", 55, 41),
        ("1.0C26", 3.5, 60, {"mesh": LIGHT}, "pass", 70, 86),
        ("1.0C26", 3.5, 60, {"mesh": "152x152 MW13.3/MW13.3"}, "pass", 70, 86),
        ("1.0C26", 3.9, 60, {"mesh": HEAVY}, "pass", 70, 86),
        ("1.0C26", 3.5, 57, {"mesh": LIGHT}, "pass", 70, 95.3),  # 86 x (60 / 57)^2
        ("1.0C26", 3.5, 60, {"mesh": LIGHT, "live": 75}, "fail", 90, 86),
        ("1.0C26", 3.5, 60, {"mesh": LIGHT, "shored": True}, "fail", 107.21, 86),
        ("1.0C26", 3.5, 60, {"mesh": "6x6-W1.4xW1.4"}, "fail", 55, 41),
        ("1.0C26", 3.5, 60, {"mesh": LIGHT, "spans": 2}, "fail", 107.21, 68),
        ("1.0C26", 3.5, 60, {"mesh": LIGHT, "fc": 2.5}, "fail", 55, 41),
        ("1.0C26", 3.5, 60, {"mesh": LIGHT, "pcf": 110}, "fail", 55, 41),
        ("1.0C26", 3.5, 72, {"mesh": LIGHT}, "fail", 55, 23),  # that row ends at 66 in
        ("1.0C26", 5, 48, {"mesh": LIGHT, "live": 100}, "pass", 115, 190),  # the 5 in row needs W2.9
        ("1.0C26", 4, 60, {"mesh": LIGHT}, "pass", 70, 103.7),  # flat: 128 x (54 / 60)^2
        ("1.0C26", 4, 60, {"mesh": LIGHT, "live": 100}, "warning", 115, 103.7),
        ("1.0C26", 4, 60, {"mesh": f"{LIGHT} draped", "live": 100}, "pass", 115, 153),
        ("1.0C26", 4, 60, {"mesh": LIGHT, "live": 140}, "fail", 155, 103.7),
        ("1.5VL22", 5, 72, {"live": 200}, "pass", 215, 347),
        ("1.5VL22", 5, 72, {"live": 340}, "fail", 355, 347),
        # Under the table's depths: 29.94 ksi x 0.169 in3 x 8 / 12 / 16 ft2 = 210.8 against 36.64 + 1.78 + 70.
        ("1.5VL22", 4, 48, {"spans": 1}, "pass", 108.42, 210.8),
    ],
)
def test_load(deck, depth, clear, more, status, demand, capacity):
    found = check("load", deck, depth, clear, **more)
    assert outcome(found) == (status, approx(demand, abs=0.01), approx(capacity, abs=0.6))


def test_a_failure_says_why_the_slab_does_not_help():
    assert "No mesh is declared" in said(check("load", "1.0C26", 3.5, 60))
    assert "three spans only" in said(check("load", "1.0C26", 3.5, 60, LIGHT, spans=1))


@pytest.mark.parametrize(
    ("deck", "depth", "clear", "more", "expected"),
    [
        ("2VLI22", 5.5, 120, {"live": 112}, ("pass", 127, 127)),
        ("2VLI22", 5.5, 120, {"live": 113}, ("fail", 128, 127)),
        ("2VLI22", 5.5, 121, {"live": 110}, ("fail", 125, 116)),
        ("2VLI22", 5.9, 120, {}, ("pass", 70, 127)),
        ("3VLI22", 6.75, 96, {}, ("pass", 70, 233)),  # the deeper slab lists less: 233 against 251
        ("2VLI22", 5.5, 72, {}, ("pass", 70, 278)),
        ("3VLI22", 6.5, 24, {}, ("pass", 132.19, 1528)),  # the deck alone, by shear: 2 x 1528 plf / 2 ft
        ("2VLI22", 5.5, 120, {"pcf": 150}, ("pass", 71.875, 127)),  # 4.5 / 12 x 5 pcf more
        ("2VLI22", 5.5, 140, {"live": 100}, ("fail", 115, 106)),
        ("2VLI22", 5.5, 120, {"shored": True}, ("pass", 70, 127)),  # listed for a shored span
        ("2VLI18", 5.5, 96, {"shored": True}, ("pass", 70, 249.015)),  # 306 - 54.375 - 2.61
        ("2VLI22", 5.5, 140, {}, ("unchecked", None, None)),
        ("2VLI22", 5.5, 60, {"live": 300}, ("unchecked", None, None)),
        ("2VLI22", 5, 120, {}, ("unchecked", None, None)),
        ("2VLI22", 7, 120, {}, ("unchecked", None, None)),
        ("2VLI22", 5.5, 120, {"pcf": 110}, ("unchecked", None, None)),
        ("2VLI22", 5.5, 120, {"fc": 2.5}, ("unchecked", None, None)),
        # The deck alone: 29.94 ksi x 0.495 in3 x 8 / 12 / 36 ft2 = 274.45 against 36.25 + 2.61 + 70.
        ("2VLI18", 4, 72, {}, ("pass", 108.86, 274.45)),
    ],
)
def test_corridor(deck, depth, clear, more, expected):
    assert outcome(check("corridor", deck, depth, clear, corridor=True, **more)) == approx(expected, abs=0.01)


@pytest.mark.parametrize(
    ("bearing", "leg", "status", "bears"),
    [
        (1.47, 0, "pass", 1.47),
        (1.4, 0, "fail", 1.4),
        (0.5, 1, "pass", 1.5),
        (-1, 2, "fail", 1),
        (-1, 0, "fail", 0),
        (None, 2, "unchecked", None),
    ],
)
def test_bearing(bearing, leg, status, bears):
    found = evaluate(DeckBearingCase(bearing=bearing, closure_leg=leg))["deck.bearing"]
    assert (found.status, found.capacity) == (status, approx(bears))
    assert "{other}" in found.text


@pytest.mark.parametrize(
    ("name", "value"),
    [("span", 0), ("span", math.nan), ("clear_span", 49), ("spans", 0), ("spans", 1.5), ("live", -1)],
)
def test_senseless_input_is_refused_by_name(name, value):
    with pytest.raises(InvalidValueError, match=name):
        DeckCase(**{"span": 48, name: value})


@st.composite
def cases(draw):
    deck = draw(st.sampled_from(decks()))
    mesh = draw(st.none() | st.sampled_from(meshes()))
    topping, pcf = draw(st.integers(8, 22)) / 4, draw(st.sampled_from([145, 145, 150, 110]))
    return DeckCase(
        slab=SlabBuild(deck=deck, depth=deck.depth + topping, unit_weight=pcf),
        span=draw(st.floats(24, 160)),
        spans=draw(st.none() | st.integers(1, 4)),
        composite_dead=draw(st.floats(0, 60)),
        live=draw(st.floats(0, 300)),
        mesh=mesh and replace(mesh, draped=draw(st.booleans())),
        corridor=draw(st.booleans()),
        shored=draw(st.booleans()),
    )


@given(cases())
def test_every_deck_meets_exactly_one_strength_rule(case):
    found = evaluate(case)
    assert set(found) in ({"deck.unshored-span", "deck.load"}, {"deck.unshored-span", "deck.corridor"})
    assert all(f.status == "unchecked" or (f.status == "pass") == (f.ratio <= 1.001) for f in found.values())


@settings(max_examples=300)
@given(cases(), st.sampled_from(["span", "live", "composite_dead"]), st.floats(0, 40))
def test_more_load_or_span_never_lowers_a_ratio(case, name, more):
    before, after = evaluate(case), evaluate(replace(case, **{name: getattr(case, name) + more}))
    if case.shored:  # a longer span gets another row of shores
        del before["deck.unshored-span"]
    for rule, found in before.items():
        assert found.status == "pass" or after[rule].status != "pass"
        if found.ratio is not None and after[rule].ratio is not None:
            assert after[rule].ratio >= found.ratio - 1e-9


@settings(max_examples=100)
@given(cases())
def test_a_heavier_gauge_is_never_weaker(case):
    # 16 gauge is of 40 ksi steel, not 50, and the tables list less for some of it than for 18 gauge.
    gauges = [deck for deck in decks() if deck.profile == case.slab.deck.profile and deck.gauge > 16]
    results = [evaluate(replace(case, shored=False, slab=replace(case.slab, deck=deck))) for deck in gauges]
    for lighter, heavier in pairwise(results):
        for rule, found in lighter.items():
            if found.ratio is not None and heavier[rule].ratio is not None:
                assert heavier[rule].ratio <= found.ratio + 1e-9
