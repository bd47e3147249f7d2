"""What is worked out once for like members must not leak between unlike ones."""

import json
from dataclasses import replace

import numpy as np
import pytest
from output.made_results import box, check

from ecospan_bim.ifc.geometry.polygons import merged
from ecospan_bim.model.shapes.solid import Shapes
from ecospan_bim.output.json.results_file import results_text
from ecospan_bim.output.psets import result_properties
from ecospan_bim.output.snapshots.facing import facing
from ecospan_bim.results import Results


def studs(*measures):
    """They share one finding, but its message names each."""
    members = [box(f"s{i}", "stud", (i, 0, 0), (i + 1, 1, 9)) for i in range(len(measures))]
    first = check("ldm.bearing", "fail", [box("other", "stud", (0, 0, 0), (1, 1, 9))])
    for i, (member, measured) in enumerate(zip(members, measures, strict=True)):
        member.step_id, member.measures = i, measured
        member.checks = [replace(first, members=(member,), message=f'Under "é{i % 3}"')]
    return Results([], members, [member.checks[0] for member in members])


def test_like_members_keep_their_own_words_and_values():
    results = studs({"count": 1}, {"count": 1}, {"count": 2}, {"count": True})
    sets = [{name: (value, kind) for name, value, kind in one} for one in result_properties(results, 0).values()]
    assert [one["Count"] for one in sets] == [(1, "integer"), (1, "integer"), (2, "integer"), (True, "boolean")]
    assert [one["Summary"][0].split('"')[1] for one in sets] == ["é0", "é1", "é2", "é0"]
    assert [repr(member["count"]) for member in results.to_json()["members"]] == ["1", "1", "2", "True"]


@pytest.mark.parametrize("count", [0, 1, 500, 501])
def test_each_check_has_a_line_of_its_own(count):
    text = results_text(studs(*[{}] * count))
    found = json.loads(text)["checks"]
    assert [(one["elements"], one["message"]) for one in found] == [
        ([f"s{i}".rjust(22, "0")], f'Under "é{i % 3}"') for i in range(count)
    ]
    assert sum(line.startswith('{"rule"') for line in text.splitlines()) == count


@pytest.mark.parametrize("seed", range(4))
def test_only_the_far_faces_of_closed_shells_are_left_out_however_they_wind(seed):
    random = np.random.default_rng(seed)
    bodies = [box("", "", (x, 0, 0), (x + 4, 3, 2)).body for x in (0, 10, 20)]
    meshes = [(body.vertices, random.permuted(body.shape.faces, axis=1)) for body in bodies]
    meshes[2] = meshes[2][0], meshes[2][1][1:]  # An open shell can be seen from inside.
    seen = facing(Shapes().body(*merged(meshes)), (-5, -5, 9))
    closed = seen[seen[:, 0, 0] < 19].round(6)
    assert (len(closed), len(seen)) == (12, 12 + 11)
    assert ((closed % (10, 99, 99) == (0, 0, 2)).all(axis=1)).any(axis=1).all()
