"""Results built by hand, from boxes."""

import itertools
import uuid
from datetime import UTC, datetime

import numpy as np

from ecospan_bim.model.files import ModelFile
from ecospan_bim.model.shapes.solid import Shapes
from ecospan_bim.results import Check, Finding, FloorLevel, Issue, MemberResult, Reaction, Results
from ecospan_bim.results.loads import Balance, LoadTotals, SourceLoad

HOSTILE = "=1+1 <img src=x onerror=f()> ' \\ é"
CREATED = datetime(2026, 3, 4, 5, 6, 7, tzinfo=UTC)
SEAT = (1.5, 0.0, 120.0)
_QUADS = [(0, 1, 3, 2), (4, 5, 7, 6), (0, 1, 5, 4), (2, 3, 7, 6), (0, 2, 6, 4), (1, 3, 7, 5)]
_FACES = np.array([face for a, b, c, d in _QUADS for face in ((a, b, c), (a, c, d))])


def box(name, kind, low, high):
    vertices = np.array(list(itertools.product(*zip(low, high, strict=True))), float)
    return MemberResult(name.rjust(22, "0"), kind, name, body=Shapes().body(vertices, _FACES))


def check(rule, status, members, location=None, message="Seat bears 1 in.", ratio=None, loading=False):
    finding = Finding(status, message, demand=ratio, capacity=ratio and 1.0)
    made = Check(rule, finding, message, "DM 2.3", loading, tuple(members), location)
    members[0].checks.append(made)
    return made


def issue(*checks, **fields):
    first = checks[0]
    members = tuple(dict.fromkeys(member for each in checks for member in each.members))
    defaults = {"id": str(uuid.uuid5(uuid.NAMESPACE_OID, first.rule)), "title": "Short bearing", "members": members}
    return Issue(rule=first.rule, status=first.status, checks=checks, location=first.location, **defaults | fields)


def bay(*extra):
    """A joist on a girder under a slab, with a short seat."""
    joist = box("joist", "joist", (0, -2, 120), (240, 2, 122.5))
    girder = box("girder", "girder", (-3, -120, 108), (3, 120, 120))
    slab = box("slab", "slab", (-50, -120, 122.5), (300, 120, 126))
    neighbour = box("next", "joist", (0, 46, 120), (240, 50, 122.5))
    short = check("seat.bearing-length", "fail", [joist, girder], SEAT)
    file = ModelFile("bay.ifc", "IFC4", bytes, project_guid="0YvctVUKr0kugbFTf53O9L", project_name="Bay")
    found = issue(short, fix="Lengthen the joist.", storey="Level 2")
    return Results([file], [joist, girder, slab, neighbour, *extra], [short], [found], created=CREATED)


def loaded_bay():
    """The bay's girder rests on a column at one end and on nothing at the other. The model files it a storey low."""
    column = box("column", "column", (-3, -120, 0), (3, -114, 108))
    results = bay(column)
    joist, girder, *_ = results.members
    floor, weight = SourceLoad("floor", "Level 2", 8.0, 6.0), SourceLoad("girders", "", 0.5, 0.0)
    for member in results.members:
        member.storey, member.floor = "Level 1", "Level 2"
    joist.sources, joist.reactions = (floor,), (Reaction("member", girder, 4.0, 3.0, SEAT),)
    girder.measures, girder.sources = {"dead_kip": 8.5, "live_kip": 6.0}, (floor, weight)
    girder.reactions = (
        Reaction("member", column, 4.25, 3.0, (0.0, -117.0, 108.0)),
        Reaction("stranded", None, 4.25, 3.0, (0.0, 120.0, 108.0)),
    )
    column.measures = {"dead_kip": 4.25, "live_kip": None}
    column.reactions = (Reaction("ground", None, 4.25, None, (0.0, -117.0, 0.0)),)
    roof = SourceLoad("floor", "Roof", 2.0, 1.0)
    doubts = ("The load on Transfer 1 is not known.",)
    results.balance = Balance(LoadTotals(10.5, 6.25, 4.25), LoadTotals(7.0, 4.0, 3.0), (floor, roof, weight), doubts)
    results.floors = [FloorLevel("Level 2", 126.0, 122.5)]
    return results
