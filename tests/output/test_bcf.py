import io
import shutil
import zipfile
from datetime import timedelta, timezone

import numpy as np
import pytest
from bcf.bcfxml import load
from lxml import etree
from output.made_results import CREATED, HOSTILE, SEAT, bay, box, check, issue

from ecospan_bim.bcf.reader import read_bcf
from ecospan_bim.bcf.topics import Comment, Project
from ecospan_bim.bcf.writer import archive
from ecospan_bim.errors import InputError
from ecospan_bim.output.palette import STATUSES
from ecospan_bim.output.snapshots.snapshot import Scene
from ecospan_bim.output.topics import bcf_bytes, issue_topics
from ecospan_bim.results import Issue, Results

pytestmark = pytest.mark.parametrize("version", ["2.1", "3.0"])
SCHEMAS = {"version": "version", "bcfp": "project", "bcf": "markup", "bcfv": "visinfo", "xml": "extensions"}


def written(results, version, **options):
    return bcf_bytes(results, Scene(results), version, **options)


def part(data, name):
    file = zipfile.ZipFile(io.BytesIO(data))
    return etree.fromstring(file.read(next(each for each in file.namelist() if each.endswith(name))))


def hostile():
    results = bay()
    results.members[0].guid, results.members[1].guid, results.members[2].guid = "not a <guid>\x01", "", "é" * 22
    results.author = "Ann O\x00Neil"
    results.files[0].project_guid, results.files[0].name = "short", HOSTILE + "\udc80.ifc"
    found = results.issues[0]
    found.id, found.title, found.description, found.storey = "../7", HOSTILE, HOSTILE + "\x0b\uffff", " A\n\x00B"
    results.issues.append(Issue("AB" * 16, "joist.span", "warning", "\x00", state="resolved", priority=" "))
    return results


def discussed(version):
    results = bay(box("other", "joist", (0, 90, 120), (240, 94, 122)))
    results.issues.append(issue(check("joist.span", "warning", results.members[-1:])))
    topic, other = issue_topics(results, Scene(results))
    topic.viewpoints += other.viewpoints
    topic.assigned_to, topic.stage, topic.modified_by = "bo@example.com", "Design", "cy@example.com"
    topic.due = topic.modified = CREATED.astimezone(timezone(timedelta(hours=-5)))
    topic.comments = [
        Comment(other.guid.upper(), CREATED, "di@example.com", HOSTILE, other.viewpoints[0].guid, CREATED, "e@f.gh"),
        Comment(topic.guid, CREATED, "di@example.com", ""),
    ]
    return archive(Project("p", "Bay", [topic]), version, CREATED)


def test_every_part_is_valid_and_uses_only_listed_values(version, shared, tmp_path):
    schemas = shutil.copytree(shared / "bcf" / version, tmp_path / "schemas", copy_function=shutil.copyfile)
    for data in (*(written(each, version) for each in (bay(), hostile(), Results([]))), discussed(version)):
        file = zipfile.ZipFile(io.BytesIO(data))
        for name in file.namelist():
            if schema := SCHEMAS.get(name.rpartition(".")[2]):
                if (version, schema) == ("2.1", "markup"):  # The extensions narrow the markup schema.
                    (schemas / "extensions.xsd").write_bytes(file.read("extensions.xsd"))
                    schema = "extensions"
                etree.XMLSchema(file=str(schemas / f"{schema}.xsd")).assertValid(etree.fromstring(file.read(name)))


def test_bcf_client_reads_it(version, tmp_path):
    results = bay()
    (path := tmp_path / "issues.bcf").write_bytes(written(results, version))
    with load(path) as file:
        ((guid, handler),) = file.topics.items()
        topic, viewpoint = handler.topic, handler.viewpoints["viewpoint.bcfv"]
        assert guid == topic.guid == results.issues[0].id
        assert (topic.title, topic.topic_type, topic.topic_status) == ("Short bearing", "Error", "Open")
        assert "Seat bears 1 in." in topic.description and "Fix: Lengthen the joist." in topic.description
        assert str(topic.creation_date) == "2026-03-04T05:06:07Z"
        assert "seat.bearing-length" in file.extensions.topic_labels.topic_label
        assert "Error" in file.extensions.topic_types.topic_type
        assert viewpoint.snapshot == Scene(results).view(results.issues[0]).png
        assert viewpoint.get_selected_guids() == [member.guid for member in results.members[:2]]
        assert viewpoint.get_elements_visibility() == (True, [results.members[2].guid])


def test_bcf_client_reads_comments_and_further_viewpoints(version, tmp_path):
    (path := tmp_path / "issues.bcf").write_bytes(discussed(version))
    with load(path) as file:
        (handler,) = file.topics.values()
        assert handler.comments[0].comment == HOSTILE
        assert len(handler.viewpoints) == 2
        assert str(handler.topic.due_date) == "2026-03-04T00:06:07-05:00"


@pytest.mark.parametrize(("on_map", "spot"), [(False, (0.0381, 0, 3.048)), (True, (254_000, 508.0381, 3.048))])
def test_the_camera_aims_at_the_spot_in_metres(version, on_map, spot):
    results = bay()
    results.files[0].to_map = np.array([[0, -1, 0, 1e7], [1, 0, 0, 2e4], [0, 0, 1, 0], [0, 0, 0, 1]])
    camera = part(written(results, version, map_coordinates=on_map), ".bcfv").find("PerspectiveCamera")
    eye, ahead, up = (np.array([float(axis.text) for axis in vector]) for vector in camera[:3])
    distance = np.linalg.norm(spot - eye)
    assert 0.2 < distance < 1
    assert eye + ahead * distance == pytest.approx(spot, abs=1e-5)
    assert up[2] > 0 and up @ ahead == pytest.approx(0, abs=1e-5)
    assert float(camera.findtext("FieldOfView")) == 60


def test_colours_follow_the_picture(version):
    """They outlive a stay in 3.0, where they are only noted."""
    data = archive(read_bcf("issues.bcf", written(bay(), version)), "2.1", CREATED)
    assert data == archive(read_bcf("issues.bcf", written(bay(), "2.1")), "2.1", CREATED)
    colours = part(data, ".bcfv").iter("Color")
    found = {c.get("Color"): [each.get("IfcGuid").lstrip("0") for each in c.iter("Component")] for c in colours}
    assert found == {STATUSES["fail"].colour: ["joist"], "4A90D9": ["girder"]}


def test_hostile_text_stays_text(version):
    data = written(hostile(), version)
    markup = part(data, "markup.bcf")
    assert HOSTILE in markup.findtext("Topic/Description")
    assert not set("<>&") & set(markup.findtext("Topic/Title"))
    assert markup.findtext("Topic/CreationAuthor") == "ann.o.neil@ecospan-bim.invalid"
    assert not any(".." in name for name in zipfile.ZipFile(io.BytesIO(data)).namelist())


def test_lists_stay_under_a_thousand(version):
    slabs = [box(f"s{n}", "slab", (0, -50, 123), (50, 50, 126)) for n in range(1100)]
    results = bay(*slabs)
    results.issues[0].members += tuple(slabs)
    root = part(written(results, version), ".bcfv")
    assert len(root.find("Components/Selection")) == 999
    assert root.find("Components/Visibility").get("DefaultVisibility") == "false"
    assert len(root.find("Components/Visibility/Exceptions")) == 3


def test_a_viewpoint_keeps_its_guid_until_it_changes(version):
    moved = bay()
    moved.checks[0].location = (SEAT[0] + 1, *SEAT[1:])
    assert written(bay(), version) == written(bay(), version)
    assert len({part(written(results, version), ".bcfv").get("Guid") for results in (bay(), moved)}) == 2


def test_an_unknown_version_is_refused(version):
    with pytest.raises(InputError, match="choose 2"):
        written(bay(), version + "1")
