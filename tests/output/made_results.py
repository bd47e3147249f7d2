"""Results built by hand, from boxes."""

import itertools
import uuid
from datetime import UTC, datetime

import numpy as np

from ecospan_bim.model.files import ModelFile
from ecospan_bim.model.shapes.solid import Shapes
from ecospan_bim.results import Check, Finding, Issue, MemberResult, Results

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
