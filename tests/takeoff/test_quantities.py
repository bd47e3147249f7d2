import math

import pytest
from pytest import approx

from ecospan_bim.calc import quantities
from ecospan_bim.calc.slabs.decks import SlabBuild, find_deck
from ecospan_bim.errors import InvalidValueError

BAY = 360 * 480  # 30 x 40 ft = 1200 ft2


def test_a_bay_of_the_standard_slab():
    slab = SlabBuild()
    assert quantities.concrete_volume(slab, BAY) == approx(11.111, abs=1e-3)  # 1200 x 0.25 / 27
    assert quantities.concrete_weight(slab, BAY) == approx(43_500)  # 300 ft3 x 145
    assert quantities.deck_squares(BAY) == approx(12)
    assert quantities.deck_weight(slab.deck, BAY) == approx(1536)  # 1200 x 1.28


def test_reversed_deck_holds_more_concrete():
    # Table 3-20: 0.336 and 0.372 ft3 per ft2, times 1200 / 27.
    volumes = [quantities.concrete_volume(SlabBuild(deck=find_deck(n), depth=5), BAY) for n in ("1.5VL20", "1.5VLR20")]
    assert volumes == approx([14.93, 16.54], abs=0.01)


@pytest.mark.parametrize(
    ("accessory", "run", "count"),
    [
        ("pour stop", 120, 11),
        ("pour stop", 120.01, 11),
        ("pour stop", 121, 12),
        ("pour stop", 0.01, 2),
        ("pour stop", 0, 0),
        ("girder filler", 36, 4),
        ("split sheet", 36, 3),
        ("flat plate", 36, 3),
        ("z-closure", 120, 8),  # 6.67 spaces, so 7
        ("end closure", 120, 5),  # 3.33 spaces, so 4
    ],
)
def test_accessory_fasteners(accessory, run, count):
    assert quantities.accessory_fasteners(accessory, run) == count


def test_recycled_content():
    assert quantities.recycled_content("deck", 1000) == approx((720, 597.6, 122.4))  # 72%, split 83 to 17
    assert quantities.recycled_content("joist", 1000) == approx((977, 811, 166), abs=0.1)  # Table 1-2


@pytest.mark.parametrize(
    ("function", "arguments", "name"),
    [
        (quantities.concrete_volume, (SlabBuild(), -1), "area"),
        (quantities.deck_squares, (math.nan,), "area"),
        (quantities.accessory_fasteners, ("pour stop", math.inf), "run"),
        (quantities.accessory_fasteners, ("gutter", 10), "accessory"),
        (quantities.recycled_content, ("timber", 10), "product"),
        (quantities.recycled_content, ("deck", -10), "weight"),
    ],
)
def test_senseless_input_is_refused_by_name(function, arguments, name):
    with pytest.raises(InvalidValueError, match=name):
        function(*arguments)
