"""Which floor a member is drawn on, and where on the page."""

import math
import zlib

import pytest
import shapely
from building import FAR, TOP, bay, lay
from output.made_results import box
from output.reports import results_of

from ecospan_bim.framing.levels import name_floors
from ecospan_bim.model.building import Building
from ecospan_bim.model.element import Element
from ecospan_bim.model.members import Joist, Member, Slab, Storey
from ecospan_bim.model.shapes.joist_form import joist_form
from ecospan_bim.output.drawings.plan.data import plan_data
from ecospan_bim.results import FloorLevel, MemberResult, Results
from ifc_samples import Encoding, Standard


def member(name, kind, low, high):
    result = box(name, kind, low, high)
    element = Element(name, name, "Ground" if low[2] < 110 else "First", step_id=zlib.crc32(name.encode()))
    if kind == "joist":
        return Joist(element, result.body, kind, form=joist_form(result.body.shape))
    return (Slab if kind == "slab" else Member)(element, result.body, kind)


def storeys():
    """Two floors of joists, 120 in apart, over a slab on the ground. The joists are filed under the storey below."""
    members = [
        member("ground", "slab", (0, 0, -6), (300, 200, 0)),
        member("column", "column", (0, 0, 0), (8, 8, 236)),
        member("wall", "wall", (0, 0, 0), (6, 200, 112)),
        member("duct", "duct", (50, 0, 90), (62, 200, 100)),
        member("lintel", "girder", (0, 0, 200), (6, 48, 208)),
    ]
    for name, top in (("A", 116), ("B", 236)):
        members += [
            member(f"joist {name}", "joist", (0, 48, top - 16), (300, 52, top)),
            member(f"slab {name}", "slab", (0, 0, top), (300, 200, top + 4)),
        ]
    return members


def on_floors(members, storeys):
    names = name_floors(Building((), tuple(members), tuple(storeys)))
    listed = [MemberResult("", one.kind, one.element.name, body=one.body, floor=names.of(one)) for one in members]
    return Results([], listed, floors=[FloorLevel(floor.name, floor.level, floor.high) for floor in names.floors])


def placed(results):
    plan = plan_data(results)
    names = [f"{floor['name']} {floor['level']}" for floor in plan["floors"]]
    return names, {results.members[i].name: reach for i, reach in zip(plan["members"], plan["reach"], strict=True)}


LEVELS = [Storey("Ground", 0, 0), Storey("First", 120, 0), Storey("Roof", 240, 0)]
REPEATED = [*LEVELS, Storey("First TOS", 100, 0), Storey("01", 120, 1), Storey("Ground", 0, 1)]


@pytest.mark.parametrize(
    ("given", "names"),
    [
        (LEVELS, ["Ground +0 in", "First +10 ft", "Roof +20 ft"]),
        (REPEATED, ["Ground +0 in", "First +10 ft", "Roof +20 ft"]),
        (LEVELS[:2], ["Ground +0 in", "First +10 ft", "Above First +19 ft 8 in"]),
        ([], ["Ground +0 in", "First +9 ft 8 in", "Above First +19 ft 8 in"]),
    ],
    ids=["plain", "repeated", "no-roof", "none"],
)
def test_members_go_on_the_floor_that_they_carry(given, names):
    on = {"ground": (0, 0), "column": (1, 2), "wall": (1, 1), "duct": (1, 1), "lintel": (2, 2)}
    on |= {"joist A": (1, 1), "slab A": (1, 1), "joist B": (2, 2), "slab B": (2, 2)}
    assert placed(on_floors(storeys(), given)) == (names, on)


def test_a_sloping_roof_is_one_floor():
    joists = [member(f"J{i}", "joist", (0, 48 * i, 104 + 12 * i), (300, 48 * i + 4, 120 + 12 * i)) for i in range(10)]
    assert placed(on_floors(joists, LEVELS[1:2])) == (["First +10 ft"], {j.element.name: (0, 0) for j in joists})


def outline(plan, results, kind):
    """The rings on the page of the first member of a kind."""
    i = next(i for i, index in enumerate(plan["members"]) if results.members[index].kind == kind)
    (x, y), angle = (value / 10 for value in plan["at"][2 * i : 2 * i + 2]), plan["microradians"][i] / 1e6
    c, s = math.cos(angle), math.sin(angle)
    rings = plan["outlines"][plan["shape"][i]]
    return [[(x + c * u - s * v, y + s * u + c * v) for u, v in zip(r[::2], r[1::2], strict=True)] for r in rings]


@pytest.mark.parametrize("rotation", [0, 31, -44, 200])
def test_a_turned_building_far_away_is_square_to_the_page(rotation):
    building = lay(bay(4.5), Standard(3.75))
    building.remove("slab")
    building.slab("slab", [(0, 0), (300, 0), (300, 192), (100, 192), (100, 180), (0, 180)], TOP)
    results = results_of(building, encoding=Encoding(unit="mm", rotation=rotation, offset=FAR))
    plan = plan_data(results)
    (((ax, ay), (bx, by)),) = outline(plan, results, "joist")
    assert ay == pytest.approx(by, abs=0.1)
    assert abs(ax - bx) == pytest.approx(300.5, abs=0.2)
    (slab,) = map(shapely.Polygon, outline(plan, results, "slab"))
    assert slab.area == pytest.approx(300 * 192 - 100 * 12, rel=0.005)
    assert slab.contains(shapely.Point((ax + bx) / 2, ay))


def test_a_round_duct_that_rises_is_round_in_plan():
    building = lay(bay(4.5), Standard(3.75))
    building.duct("riser", (150, 48, 0), (150, 48, TOP), 20)
    results = results_of(building)
    (ring,) = outline(plan_data(results), results, "duct")
    assert shapely.Polygon(ring).area == pytest.approx(math.pi * 100, rel=0.06)
