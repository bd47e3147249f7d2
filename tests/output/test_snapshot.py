import io

import numpy as np
import pytest
from output.made_results import SEAT, bay, box, check, issue
from PIL import Image

from ecospan_bim.model.shapes.solid import Shapes
from ecospan_bim.output.snapshots.raster import Lens, Raster
from ecospan_bim.output.snapshots.snapshot import Scene
from ecospan_bim.results import Issue, MemberResult, Results


def pixels(view):
    return np.asarray(Image.open(io.BytesIO(view.png)).convert("RGB")).astype(int)


def red(view):
    r, g, b = pixels(view).transpose(2, 0, 1)
    return (r > 2 * g) & (r > 2 * b) & (r > 100)


def ray_cast(triangles, lens):
    """The nearest triangle at each pixel, by solving for where each ray meets each plane."""
    y, x = np.mgrid[: lens.height, : lens.width]
    rays = np.stack([x - (lens.width - 1) / 2, y - (lens.height - 1) / 2, np.full(x.shape, lens.focal)], -1)
    depth, nearest = np.full(x.shape, np.inf), np.full(x.shape, -1)
    for index, corners in enumerate(triangles):
        weights = rays @ np.linalg.inv(corners)
        z = lens.focal / weights.sum(-1)
        hit = (weights >= 0).all(-1) & (z >= lens.near) & (z < depth)
        depth[hit], nearest[hit] = z[hit], index
    return nearest


@pytest.mark.parametrize("seed", range(6))
def test_occlusion_agrees_with_ray_casting(seed):
    random, lens = np.random.default_rng(seed), Lens(320, 240, 200.0, 1.0)
    triangles = random.uniform((-12, -12, -6), (12, 12, 30), (60, 3, 3))  # Many reach behind the camera.
    triangles[10:, 0] += (triangles[10:, 0] - triangles[10:, 1]) * 20
    triangles[10:, 2] = triangles[10:, 1] + random.normal(0, 0.2, (50, 3))  # Long and thin.
    raster = Raster(triangles, lens)
    assert (raster.source[raster.pixels] != ray_cast(triangles, lens)).sum() <= 2


def test_a_seat_is_shown_close_up_with_the_slab_away():
    results = bay()
    scene = Scene(results)
    view = scene.view(results.issues[0])
    assert pixels(view).shape == (600, 800, 3)
    assert len(view.png) < 30_000
    assert view.camera.target == SEAT
    assert view.camera.distance < 30
    assert [member.name for member in view.hidden] == ["slab"]
    assert red(view)[260:290, 390:410].all()
    r, _, b = pixels(view)[360 - 20, 380]
    assert b > 2 * r
    assert scene.view(results.issues[0]) is view


def test_what_stands_in_the_way_is_hidden_and_what_is_behind_stays():
    results = bay(box("front", "wall", (-60, -9, 0), (60, -6, 200)), box("back", "wall", (-60, 6, 0), (60, 9, 200)))
    view = Scene(results).view(results.issues[0])
    assert {member.name for member in view.hidden} == {"slab", "front"}
    assert "back" in {member.name for member in view.shown}


def test_the_camera_goes_round_an_involved_member():
    wall = box("wall", "wall", (-60, -9, 0), (60, -6, 200))
    results = bay(wall)
    view = Scene(results).view(issue(check("seat.collision", "fail", [results.members[0], wall], SEAT)))
    assert view.camera.position[1] > 0
    assert wall in view.shown


def test_a_pipe_through_a_wall_is_shown_close_up_though_its_check_names_a_far_track():
    track, pipe = box("track", "track", (0, -3, 118), (240, 3, 120)), box("pipe", "pipe", (398, -2, 0), (402, 2, 200))
    found = issue(check("ldm.penetration", "fail", [track, pipe], (400, 0, 124)))
    view = Scene(Results([], [track, pipe])).view(found)
    assert view.camera.distance < 60
    assert red(view)[280:320, 395:405].all()


def test_a_whole_member_fits_the_picture():
    results = bay(box("upstairs", "joist", (0, -2, 240), (240, 2, 250)))
    view = Scene(results).view(issue(check("joist.span", "fail", results.members[:1])))
    columns = np.flatnonzero(red(view).any(axis=0))
    assert 0 < columns[0] < 250 and 550 < columns[-1] < 799


def test_a_joist_shows_over_its_duplicate():
    one, other = (box(name, "joist", (0, -2, 0), (240, 2, 16)) for name in "ab")
    found = issue(check("joist.duplicate", "fail", [one, other]))
    r, _, b = pixels(Scene(Results([], [other, one])).view(found))[280:320, 300:500].transpose(2, 0, 1)
    assert (b - r < 10).all()


def test_the_picture_is_the_same_6000_km_away():
    near, far = bay(), bay()
    for member in far.members:
        member.body = member.body.moved(2.4e8, -1e8, 0)
    far.checks[0].location = (SEAT[0] + 2.4e8, SEAT[1] - 1e8, SEAT[2])
    one, other = (pixels(Scene(results).view(results.issues[0])) for results in (near, far))
    assert (one != other).mean() < 0.001


@pytest.mark.parametrize("end", [(240, 0, 0), (0, 0, 120)])
def test_a_line_is_drawn(end):
    body = Shapes().body(np.array([(0, 0, 0), end], float), np.zeros((0, 3), int))
    line = MemberResult("a", "joist", "line", body=body)
    assert red(Scene(Results([], [line])).view(issue(check("joist.span", "fail", [line])))).sum() > 200


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("results", [bay(), Results([])])
@pytest.mark.parametrize("location", [None, SEAT])
def test_an_issue_with_no_geometry_still_gets_a_picture(results, location):
    shapeless = issue(check("seat.no-support", "unchecked", [MemberResult("a", "joist", "")], location))
    for found in (shapeless, Issue("x", "joist.span", "fail", "Gone", location=location)):
        assert pixels(Scene(results).view(found)).shape == (600, 800, 3)
