"""Fixes for stud walls, their tracks and their LDMs, and for ducts and pipes."""

import pytest
from building import FACE, TOP, bay, check, lay, near
from fixing import Fixed, vector
from slab_building import SEAT
from stud_building import HEIGHT, JOISTS, LENGTH, NEAREST, SOLID, SPAN, floor, studs_at, tower, wall

from ecospan_bim.checks.proposals.catalogue import PROPOSERS
from ifc_samples import Building, sections, spaced

CALM = {"joists": {"floor_width": 1200}}
STRONG = "600T300-118"
REGULAR = tuple(range(24, 192, 24))

pytestmark = pytest.mark.usefixtures("rule_by_rule")


def storey(joists=JOISTS, a=None, b=None, **framing):
    building = Building()
    wall(building, "A", 1, **(framing | (a or {})))
    wall(building, "B", 1, SPAN, **(framing | (b or {})))
    floor(building, 1, joists)
    return building


def test_a_joist_is_moved_to_seven_inches_from_a_stud():
    """LDM Guide 1.3 allows 7 in. The joist beyond then carries 1 1/2 in more, which its designation must cover."""
    building = storey((24, 82, 120, 168), track=STRONG)
    building["J1.0"].name, building["J1.1"].name = "16E504/248/68", "16E448/220/60"
    building["J1.2"].name = "16E402/198/54"
    fixed = Fixed(building, "ldm.joist-offset", settings=CALM)
    assert fixed.values("move") == {"J1.1": vector(0, -3, 0)}
    assert fixed.text == (
        "Move the joist 3 in towards the model's -Y, to within 7 in of the centre of the nearer stud. "
        "Then designate a joist that will carry more floor load as 16E416/204/56. This one fix clears 2 issues."
    )
    assert fixed.stays_with("move", [0, -2.75, 0])


def test_a_move_is_named_by_the_grid():
    building = storey((24, 82, 120, 168), track=STRONG)
    building.grid("grid", {"1": 0, "2": SPAN}, {"A": 0, "B": LENGTH})
    assert "3 in towards grid A," in issue_of(building, "ldm.joist-offset")["fix"]


def issue_of(building, rule, settings=CALM):
    return next(one for one in check(building, settings=settings).data["issues"] if one["rule"] == rule)


def test_a_joist_that_is_right_at_its_far_end_stays_and_the_stud_moves():
    fixed = Fixed(storey(a=studs_at(24, 48, 60, 84, 96, 120, 144, 168)), "track.construction-load", settings=CALM)
    assert list(fixed.values("move").values()) in ([vector(0, 12, 0)], [vector(0, -12, 0)])
    assert fixed.after.end("J1.1", "A/T0")["stud_offset_in"] == near(0)
    assert fixed.stays_with("move", [part / 2 for part in fixed.changes[0]["value"]])


def test_the_lightest_track():
    """Between studs 24 in apart a 600T300-97 takes 2.60 kips (LDM Guide 2.2), and the seat brings 2.68."""
    fixed = Fixed(tower(SOLID), "track.construction-load", settings=CALM | {"walls": {"track": "600T200-68"}})
    assert fixed.values("Track") == {"A1": STRONG}
    assert fixed.stays_with("Track", "600T300-97")


def test_the_least_recommended_track():
    """2 in flanges and 54 mil (LDM Guide 1.3)."""
    fixed = Fixed(storey(track="600T125-43"), "track.minimum", settings=CALM)
    assert fixed.values("Track") == {"A/T0": "600T200-54", "B/T0": "600T200-54"}
    assert fixed.stays_with("Track", "600T200-43")


def test_a_splice_is_moved_onto_a_stud():
    building = storey((24, 76, 120, 168), a={"splices": [88]}, track=STRONG)
    fixed = Fixed(building, "track.splice", settings=CALM)
    assert {key: value["by"] for key, value in fixed.values("length").items()} == {"A/T0": near(8), "A/T1": near(-8)}
    assert fixed.text == "Move the splice 8 in towards the model's +Y, onto the centre of a stud."


def test_a_bar_through_the_seat():
    """1.2 x 0.6 + 1.6 x 5 = 8.7 kips, over the 7.75 that the concrete holds (LDM Guide 3.8.3)."""
    building = storey((30, 78, 126, 174), track=STRONG)
    fixed = Fixed(building, "ldm.seat-pullout", settings=CALM | {"loads": {"live": 125}})
    assert set(fixed.values("SeatBar").values()) == {True}
    assert fixed.stays_with("SeatBar", False)


def test_studs_are_added_in_wide_bays():
    fixed = Fixed(storey(a=studs_at(24, 72, 96, 120, 168)), "ldm.wall", settings=CALM)
    assert fixed.text == "Add 2 studs, to divide each bay that is over 24 in evenly."
    assert fixed.stays_without(0)


def test_a_stud_is_added_where_none_is_free_to_move():
    """Moving either stud would open a bay of 36 in, and moving the joist would fail the track at its far end."""
    building = storey((24, 84, 120, 168), {"track": STRONG}, studs_at(24, 48, 60, 84, 96, 120, 144, 168))
    fixed = Fixed(building, "ldm.joist-offset", settings=CALM)
    assert fixed.text.startswith("Add a stud under the load.")
    assert fixed.after.end("J1.1", "A/T0")["stud_offset_in"] == near(0)


def test_no_stud_is_added_in_a_door():
    building = storey((24, 84, 120, 168), a={"doors": [(50, 94)]}, b=studs_at(24, 48, 60, 84, 96, 120, 144, 168))
    found = issue_of(building, "ldm.joist-offset")
    assert found["changes"] == []


def test_the_next_concrete_strength():
    """Four floors put 4 x (1.2 x 2.28 + 1.6 x 2.2) = 25 kips on the lowest studs, less the 2 that the track has taken,
    and with their walls about 24. A stud 1 5/8 by 6 in takes 0.65 x 0.85 x 9.75 = 5.39 kips for each ksi."""
    fixed = Fixed(tower({}, {}, {}, {}), "ldm.bearing", settings=CALM | NEAREST)
    assert fixed.values("ConcreteStrength")["F1"] == 4.5
    assert fixed.stays_with("ConcreteStrength", 4)


def test_studs_are_doubled_where_no_concrete_is_strong_enough():
    """Four floors at 95 psf bring about 35 kips, and 6 ksi takes 0.65 x 0.85 x 6 x 9.75 = 32."""
    building = Building()
    for number in range(1, 5):
        for key, x in (("A", 0), ("B", SPAN)):
            wall(building, f"{key}{number}", number, x, stud="600S162-118")
        floor(building, number)
    settings = CALM | NEAREST | {"loads": {"live": 95}, "slab": {"fc": 6}, "walls": {"bracing": 12}}
    fixed = Fixed(building, "ldm.bearing", settings=settings)
    assert fixed.text.startswith("Add a second stud against each of the 4 studs")
    assert {abs(y) for _, y, _ in fixed.values("copy").values()} == {1.625}


def test_an_added_stud_is_carried_on_down():
    """On one storey alone it would only hand three floors on to the middle of the bay below."""
    building = Building()
    for number in range(1, 6):
        at = [1.5, *sorted([*REGULAR, *[84] * (number > 2)]), LENGTH - 1.5]
        for key, x in (("A", 0), ("B", SPAN)):
            wall(building, f"{key}{number}", number, x, stud="600S300-97", track=STRONG, at=at)
        floor(building, number, (24, 84, 144) if number > 2 else JOISTS)
    fixed = Fixed(building, "ldm.strut", settings=CALM | NEAREST | {"slab": {"fc": 4}})
    assert fixed.text == "Add a stud under the load, and a stud in line under that on the storey below."
    assert sorted(key[1] for key in fixed.values("copy")) == ["1", "2"]


def test_larger_bars():
    """Where the studs are not modelled, none can be added. The moment is 8% over what two #4 bars resist."""
    settings = CALM | NEAREST | {"loads": {"live": 100}, "slab": {"fc": 6}, "walls": {"track": STRONG}}
    fixed = Fixed(tower(*[SOLID] * 3), "ldm.flexure", settings=settings)
    assert fixed.values("LdmBarArea") == {"A1": 0.31}
    assert fixed.stays_with("LdmBarArea", 0.2)


def test_a_stud_goes_under_a_cantilevered_load(monkeypatch):
    monkeypatch.delitem(PROPOSERS, "ldm.joist-offset")  # Its fix, which moves the joist, would be shared.
    building = Building()
    wall(building, "A", 1, at=[10, *REGULAR, LENGTH - 0.8125], track=STRONG)
    wall(building, "B", 1, SPAN, track=STRONG)
    floor(building, 1, (1.75, *JOISTS))
    fixed = Fixed(building, "ldm.cantilever", settings=CALM)
    assert fixed.values("copy") == {"A/S0": vector(0, -8.25, 0)}
    assert fixed.after.end("J1.0", "A/T0")["stud_offset_in"] == near(0)


def test_a_shallow_ldm_gets_its_eight_inches():
    building = Building()
    for key, x in (("A", 0), ("B", SPAN)):
        wall(building, key, 1, x, track=STRONG)
    floor(building, 1, (30, 78, 126, 174), thickness=3.25)
    fixed = Fixed(building, "ldm.section", settings=CALM)
    assert fixed.values("SlabDepth") == {"F1": 3.5}  # Over a 4 1/2 in seat.
    assert fixed.stays_with("SlabDepth", 3.375)


def test_deck_is_cut_back_from_the_ldm():
    """It reaches the wall's centre, and may reach 1/2 in (LDM Guide 3.6)."""
    building = Building()
    for key, x in (("A", 0), ("B", SPAN)):
        wall(building, key, 1, x)
    floor(building, 1, (1.75, 48, 96, 144, LENGTH - 1.75), slab=False)
    deck = {"name": "1.0C24", "family": "Steel Deck", "material": "Steel"}
    building.slab("deck", sections.box(0, 0, SPAN - 3, LENGTH), HEIGHT + 4.5, 1, **deck)
    building.slab("slab", sections.box(-3, 0, SPAN + 3, LENGTH), HEIGHT + 5.5, 2.5, name="Concrete topping")
    fixed = Fixed(building, "ldm.section", settings=CALM)
    assert fixed.values("edge")["deck"]["by"] == -2.5
    assert fixed.stays_with("edge", by=-2.375)


def test_a_pipe_is_moved_clear_of_the_wall():
    """Half the wall, the track's leg and half the pipe, less the inch that it stands off centre."""
    building = storey()
    building.pipe("pipe", (1, 84, 0), (1, 84, 140), 4.5)
    fixed = Fixed(building, "ldm.penetration", settings=CALM)
    assert fixed.text == "Move the pipe 4 3/8 in towards the model's +X, clear of the wall."
    assert fixed.stays_with("move", [3.5, 0, 0])


def test_a_conduit_is_moved_off_a_seat():
    building = storey()
    building.pipe("pipe", (0, 73.5, 0), (0, 73.5, 140), 1)
    fixed = Fixed(building, "ldm.penetration", settings=CALM)
    assert fixed.values("move") == {"pipe": vector(0, 0.75, 0)}
    assert fixed.stays_with("move", [0, 0.625, 0])


def test_a_sleeve_is_moved_clear_of_the_wall():
    building = storey()
    building.remove("F1")
    building.slab("F1", sections.box(-12, 0, SPAN + 3, LENGTH), HEIGHT + 4.5, holes=[sections.box(0, 92, 6, 98)])
    fixed = Fixed(building, "ldm.penetration", settings=CALM)
    assert min(x for x, _ in fixed.values("opening")["F1"]["to"]) == near(3.125)


def test_studs_of_a_wall_that_is_one_element_are_named_by_their_place():
    building = Building()
    building.merged("A", wall(building, "a", 1, **studs_at(24, 48, 60, 84, 96, 120, 144, 168)), name="600S162-54")
    wall(building, "B", 1, SPAN, at=spaced(LENGTH))
    floor(building, 1)
    (change,) = issue_of(building, "ldm.joist-offset")["changes"]
    assert (change["action"], change["name"]) == ("remodel", "move_part")
    assert change["value"]["at"][1] + change["value"]["by"][1] == near(72)


def ducted(size, drop, height=None, kind="duct", **joists):
    """Across four joists 16 in deep, with its centre `drop` below their tops."""
    building = lay(bay(4.5), SEAT, **joists)
    getattr(building, kind)("run", (150, 0, TOP - drop), (150, 192, TOP - drop), size, *[height][: bool(height)])
    return building


def test_the_largest_duct():
    """A 16 in joist takes 9 in round (Design Manual Table 2-4)."""
    fixed = Fixed(ducted(12, 7.75), "mep.joist-opening")
    assert fixed.text.startswith("Make the duct 9 in round, the largest that passes. That is 56% of its area")
    assert fixed.stays_with("size", width=9.5, height=9.5)


def test_a_duct_is_lowered_off_the_top_chord():
    """Its top is 1/2 in down, and the chord 1 1/2 in deep."""
    fixed = Fixed(ducted(6, 3.5), "mep.joist-opening")
    assert fixed.text == "Lower the duct by 1 in, to pass between the chords."
    assert fixed.stays_with("move", [0, 0, -0.875])


def test_a_pipe_is_never_made_smaller():
    fixed = Fixed(ducted(12, 7.75, kind="pipe"), "mep.joist-opening")
    assert fixed.text == "Lower the pipe by 14 1/4 in, to pass beneath the 4 joists."
    assert fixed.stays_with("move", [0, 0, -14.125])


def test_a_duct_rises_where_lowering_it_would_cut_a_deeper_joist():
    """It is 3 in from passing under the 16 in joists, and 5 in from clearing their 2 in bottom chords."""
    building = ducted(6, 16)
    assert Fixed(building, "mep.joist-opening").values("move") == {"run": vector(0, 0, -3)}
    building.remove("J3")
    building.joist("J3", (0, 120, TOP), (300, 120, TOP), SEAT, depth=22)
    assert Fixed(building, "mep.joist-opening").values("move") == {"run": vector(0, 0, 5)}


def test_a_duct_rises_where_lowering_it_would_meet_a_girder():
    building = ducted(6, 16)
    building.beam("G", "W12X26", (0, 186, TOP - 20), (300, 186, TOP - 20))
    assert Fixed(building, "mep.joist-opening").values("move") == {"run": vector(0, 0, 5)}


def test_a_riser_is_moved_off_the_joist():
    """Its side is 1 in past the joist's centre, and the bottom chord reaches 2 1/4 in the other way."""
    building = lay(bay(4.5), SEAT)
    building.pipe("riser", (150, 74, 0), (150, 74, 140), 6)
    fixed = Fixed(building, "mep.joist-opening")
    assert fixed.values("move") == {"riser": vector(0, 3.25, 0)}
    assert fixed.stays_with("move", [0, 3.125, 0])


def test_a_duct_is_moved_out_of_the_end_web():
    building = lay(bay(4.5), SEAT)
    building.duct("run", (14, 0, TOP - 8), (14, 192, TOP - 8), 4)
    fixed = Fixed(building, "mep.joist-opening")
    assert fixed.values("move") == {
        "run": vector(FACE + 18 + 2 - 14, 0, 0)
    }  # The bottom chord starts 18 in from the face.
