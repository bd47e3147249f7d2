"""A slab's opening elements, on the plan and in pictures."""

import numpy as np
import pytest
import shapely
from output.made_results import box

from ecospan_bim.ifc.geometry.polygons import extruded
from ecospan_bim.model.shapes.solid import Shapes, area_vectors
from ecospan_bim.output.drawings.plan.data import plan_data
from ecospan_bim.output.drawings.slab_holes import pierced
from ecospan_bim.results import Results

SHAFT = box("shaft", "opening", (20, 30, -2), (50, 50, 6)).body
RECESS = box("recess", "opening", (60, 30, 3), (80, 50, 6)).body
NOTCH = box("notch", "opening", (90, 100, -2), (110, 120, 6)).body


def slab(*openings):
    """Longer in y, so that its own frame is turned."""
    made = box("slab", "slab", (0, 0, 0), (100, 200, 4))
    made.openings = openings
    return made


def ell():
    vertices, faces = extruded([[(10, 10), (40, 10), (40, 20), (20, 20), (20, 40), (10, 40)]], (0, 0, 4))
    return Shapes().body(vertices, np.array(faces))


@pytest.mark.parametrize(
    ("opening", "lost", "upright"),
    [(SHAFT, 600, 600 + 100), (RECESS, 0, 600), (NOTCH, 200, 600 - 20 + 40), (ell(), 500, 600 + 120)],
)
def test_a_hole_takes_its_area_from_both_faces_and_bares_its_sides(opening, lost, upright):
    member = slab(opening)
    areas = area_vectors(pierced(member, member.body.vertices[member.body.shape.faces], (0, 0, 0)))
    assert np.abs(areas[:, 2]).sum() == pytest.approx(2 * (100 * 200 - lost), abs=1)
    assert np.hypot(areas[:, 0], areas[:, 1]).sum() == pytest.approx(4 * upright, abs=1)


def test_the_plan_shows_a_hole_where_it_is_and_no_recess():
    member = slab(SHAFT, RECESS)
    ((_, hole),) = plan_data(Results([], [member]))["outlines"]
    corners = [member.body.to_world(x, y, 0) for x, y in np.reshape(hole, (-1, 2))]
    assert shapely.Polygon(corners).bounds == pytest.approx((20, 30, 50, 50))
