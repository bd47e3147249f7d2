"""The slab rules, against the Design Manual and hand calculations."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ecospan_bim.calc.slabs.decks import SlabBuild, find_deck
from ecospan_bim.calc.slabs.edges import ClosureCase, PourStopCase
from ecospan_bim.calc.slabs.section import BalconyCase, OpeningCase, SlabCase
from ecospan_bim.checks.catalogue import evaluate
from ecospan_bim.errors import InvalidValueError
from ecospan_bim.units import render
from tools.validation import slab as validation


def floor(deck="1.0C24", depth=3.5, fc=3, unit_weight=145, **fields):
    return SlabCase(slab=SlabBuild(deck=find_deck(deck), depth=depth, fc=fc, unit_weight=unit_weight), **fields)


def only(case):
    (found,) = evaluate(case).values()
    return found


def test_published_figures():
    rows = validation.rows()
    assert len(rows) == 8 * 5 + 23 * 5 + 20 * 6 + 4 + 16 + 18
    assert [row for row in rows if not row.agrees] == []


@pytest.mark.parametrize(
    ("fields", "status", "words"),
    [
        ({}, "pass", "1 in of cover"),
        ({"depth": 3}, "pass", "1/2 in of cover"),
        ({"depth": 2.98}, "pass", ""),
        ({"deck": "1.3C24", "depth": 3.2}, "fail", "it needs 2 in"),
        ({"depth": 3.25, "fire_rating": 1}, "fail", "fire rated floor needs 2 1/2 in"),
        ({"depth": 3.25, "fire_rating": 0}, "pass", ""),
        ({"fc": 2.5}, "fail", "at least 3 ksi"),
        ({"fc": 2.9994}, "pass", ""),
        ({"fc": 2.5, "on_joists": False}, "fail", "at least 3 ksi"),
        ({"deck": "1.5VL20", "depth": 4}, "pass", ""),
        ({"deck": "2VLI20", "depth": 5.5}, "fail", "joists take up to 1 1/2 in"),
        ({"deck": "2VLI20", "depth": 5.5, "on_joists": False, "thickness_change": 1}, "pass", ""),
        ({"screw_height": 3}, "pass", "1/2 in of cover"),
        ({"screw_height": 3, "depth": 3.25}, "fail", "need a slab 3 1/2 in deep"),
        ({"screw_height": 4}, "fail", "need a slab 4 1/2 in deep"),
        ({"thickness_change": 0.02}, "pass", ""),
        ({"thickness_change": 0.75}, "warning", "changes by 3/4 in"),
        ({"thickness_change": 0.75, "fc": 2}, "fail", "3 ksi. Its thickness changes"),
    ],
)
def test_section(fields, status, words):
    found = evaluate(floor(**fields))["slab.section"]
    assert found.status == status
    assert words in render(found.text)
    assert (found.ratio > 1.02) == (status == "fail")


def test_ratings_apply_only_where_required():
    assert (
        set(evaluate(floor(flooring="bare"))) == set(evaluate(floor(fire_rating=0, stc=0, iic=0))) == {"slab.section"}
    )


@pytest.mark.parametrize(
    ("fields", "hours", "status"),
    [
        ({}, 2, "pass"),
        ({"depth": 3.25}, 1, "fail"),
        ({"depth": 3.25}, 3, "fail"),
        ({"depth": 6}, 3, "unchecked"),
        ({"depth": 6, "on_joists": False}, 1, "unchecked"),
        ({"deck": "1.5VL20", "depth": 3.5, "on_joists": False}, 1, "fail"),
        ({"deck": "1.5VL20", "depth": 4.5, "on_joists": False}, 1, "unchecked"),
        ({"deck": "1.5VL20", "depth": 5, "on_joists": False}, 1, "pass"),
        ({"deck": "1.5VL20", "depth": 5, "on_joists": False}, 1.25, "unchecked"),
        ({"deck": "2VLI20", "depth": 6, "on_joists": False}, 1.5, "pass"),
        ({"deck": "2VLI20", "depth": 6, "on_joists": False}, 2, "unchecked"),
        ({"deck": "3VLI20", "depth": 7.5, "on_joists": False}, 2, "pass"),
    ],
)
def test_fire(fields, hours, status):
    assert evaluate(floor(fire_rating=hours, **fields))["slab.fire"].status == status


@pytest.mark.parametrize(
    ("fields", "status", "words"),
    [
        ({"stc": 57}, "pass", "ceiling"),
        ({"stc": 58}, "fail", "STC 57; 58 is required"),
        ({"stc": 50, "iic": 50, "flooring": "laminate"}, "pass", "IIC 54"),
        ({"stc": 50, "iic": 50, "flooring": "bare"}, "fail", "include: carpet, tile"),
        ({"iic": 54, "flooring": "tile"}, "fail", "tile-clips"),
        ({"iic": 54, "flooring": "tile-clips"}, "pass", "isolation clips"),
        ({"iic": 50, "flooring": "hardwood"}, "pass", "small sample"),
        ({"iic": 80, "flooring": "carpet"}, "fail", "No tested flooring"),
        ({"stc": 50, "iic": 50}, "unchecked", "flooring is not known"),
        ({"stc": 60, "iic": 50}, "fail", "flooring is not known"),
        ({"stc": 50, "depth": 3}, "unchecked", "lighter"),
        ({"stc": 50, "unit_weight": 110}, "unchecked", "lighter"),
        ({"stc": 60, "depth": 3}, "fail", ""),
        ({"stc": 60, "unit_weight": 150}, "fail", ""),
        ({"stc": 60, "depth": 5}, "warning", "heavier"),
        ({"stc": 50, "depth": 5}, "pass", ""),
        ({"stc": 50, "on_joists": False}, "unchecked", "has none"),
    ],
)
def test_sound(fields, status, words):
    found = evaluate(floor(**fields))["slab.sound"]
    assert found.status == status
    assert words in render(found.text)


@pytest.mark.parametrize(
    ("clearance", "status", "words"),
    [
        (-2, "fail", "Move it 8 in"),
        (-0.02, "warning", "is 0 in from"),
        (4.5, "warning", "Move it 1 1/2 in"),
        (5.98, "pass", ""),
        (20, "pass", "{other}"),
    ],
)
def test_opening(clearance, status, words):
    found = only(OpeningCase(clearance=clearance))
    assert found.status == status
    assert words in render(found.text)


@pytest.mark.parametrize(
    ("projection", "framed", "status"),
    [(72.02, True, "pass"), (73, True, "fail"), (24, False, "unchecked"), (90, False, "unchecked")],
)
def test_balcony(projection, framed, status):
    assert only(BalconyCase(projection=projection, framed=framed)).status == status


@pytest.mark.parametrize(
    ("depth", "overhang", "gauge", "status", "needed"),
    [
        (8, 0, None, "pass", 14),
        (8, 0, 14, "pass", 14),
        (8, 0, 12, "pass", 14),
        (8, 0, 16, "fail", 14),
        (7.77, 0, None, "pass", 16),  # Within 1/32 in of the 7.75 row.
        (7.8, 0, None, "pass", 14),
        (6, 1.2, None, "pass", 16),  # The 2 in column.
        (6, -1, None, "pass", 18),
        (3, 4, None, "pass", 20),
        (9.25, 0, 10, "unchecked", None),
        (4, 4.5, 10, "unchecked", None),
    ],
)
def test_pour_stop(depth, overhang, gauge, status, needed):
    found = only(PourStopCase(depth=depth, overhang=overhang, gauge=gauge))
    assert (found.status, found.reported.get("gauge")) == (status, needed)


@pytest.mark.parametrize(
    ("depth", "span", "gauge", "status", "needed"),
    [
        (2.5, 32, 22, "pass", 22),  # 250 + 37.5 psf x 32/24 ft = 300 plf exactly.
        (2.5, 33, 22, "fail", 20),
        (1.5, 48, None, "pass", 20),
        (5.1, 48, None, "pass", 16),  # 325 plf: the 5.5 in row and the 350 plf column.
        (12.5, 48, None, "unchecked", None),
        (4, 168, 12, "unchecked", None),  # 250 + 37.5 x 7 = 512.5 plf.
        (4, None, 18, "unchecked", None),
    ],
)
def test_closure(depth, span, gauge, status, needed):
    found = only(ClosureCase(depth=depth, deck_span=span, gauge=gauge))
    assert (found.status, found.reported.get("gauge")) == (status, needed)


def test_a_closure_carries_its_own_slab():
    # 250 + 5.5 in x 12.5 psf/in x 3 ft = 456.25 plf.
    found = only(ClosureCase(depth=4.5, deck_span=72, slab=SlabBuild(depth=6)))
    assert (found.workings["w"], found.reported["gauge"]) == (pytest.approx(456.25), 16)


def needed_gauge(case):
    return only(case).reported.get("gauge", 0)


@given(st.floats(1, 9), st.floats(-1, 4), st.floats(0, 2), st.floats(0, 2))
def test_a_deeper_pour_or_longer_overhang_never_needs_a_lighter_gauge(depth, overhang, deeper, longer):
    harder = PourStopCase(depth=depth + deeper, overhang=overhang + longer)
    assert needed_gauge(harder) <= needed_gauge(PourStopCase(depth=depth, overhang=overhang))


@given(st.floats(1, 12), st.floats(6, 150), st.floats(0, 2), st.floats(0, 40))
def test_a_deeper_closure_or_longer_span_never_needs_a_lighter_gauge(depth, span, deeper, longer):
    harder = ClosureCase(depth=depth + deeper, deck_span=span + longer)
    assert needed_gauge(harder) <= needed_gauge(ClosureCase(depth=depth, deck_span=span))


@pytest.mark.parametrize(
    ("kind", "fields", "name"),
    [
        (SlabCase, {"flooring": "marble"}, "flooring"),
        (SlabCase, {"fire_rating": 120}, "fire_rating"),
        (PourStopCase, {"depth": 0}, "depth"),
        (PourStopCase, {"depth": 6, "gauge": 16.5}, "gauge"),
        (ClosureCase, {"depth": 4, "gauge": 54}, "gauge"),
        (OpeningCase, {"clearance": float("nan")}, "clearance"),
        (BalconyCase, {"projection": -1, "framed": True}, "projection"),
    ],
)
def test_senseless_values_are_refused_by_name(kind, fields, name):
    with pytest.raises(InvalidValueError, match=name):
        kind(**fields)
