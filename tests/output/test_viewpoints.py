"""Viewpoints as other programs need them, and after other programs have saved them."""

from dataclasses import replace

import pytest
from history.project import entries, zipped
from lxml import etree
from output.made_results import CREATED, bay, box

from ecospan_bim.bcf.description import parse
from ecospan_bim.bcf.reader import read_bcf
from ecospan_bim.bcf.topics import Comment, Component, Project, Viewpoint
from ecospan_bim.bcf.writer import archive
from ecospan_bim.output.snapshots.snapshot import Scene
from ecospan_bim.output.topics import bcf_bytes

THEIRS = "6f9619ff-8b86-4011-b42d-00c04fc964ff"
DROPPED = [(".bcfv",), (".png",), (".bcfv", ".png")]


def run(previous=None, results=None, version="2.1"):
    results = results or bay()
    if previous:
        results.issues[0].topic, results.issues[0].record = previous, parse(previous.description).record
    return bcf_bytes(results, Scene(results), version)


def topic_of(data, without=()):
    kept = {name: part for name, part in entries(data).items() if not name.endswith(without)}
    return read_bcf("issues.bcf", zipped(kept)).topics[0]


def saved(topic, version="2.1"):
    return archive(Project("p", "Bay", [topic]), version, CREATED)


def usual_view(data):
    (view,) = (part for name, part in entries(data).items() if name.endswith("/viewpoint.bcfv"))
    return etree.fromstring(view)


def by_a_person(viewpoint, **changes):
    return replace(viewpoint, guid=THEIRS, view=replace(viewpoint.view, guid=THEIRS, **changes))


@pytest.mark.parametrize("version", ["2.1", "3.0"])
@pytest.mark.parametrize("dropped", DROPPED)
def test_dropped_files_are_drawn_again(dropped, version):
    first = run(version=version)
    assert topic_of(run(topic_of(first, dropped), version=version)).viewpoints == topic_of(first).viewpoints


@pytest.mark.parametrize("dropped", DROPPED)
def test_a_comment_keeps_its_viewpoint_though_the_surroundings_have_changed(dropped):
    topic = topic_of(run(), dropped)
    guid = topic.viewpoints[0].guid
    topic.comments = [Comment(THEIRS, CREATED, "di@example.com", "See here.", guid)]
    results = bay(box("beside", "joist", (0, 3, 118), (240, 5, 122)))
    assert topic_of(run(results=results)).viewpoints[0].guid != guid
    again = topic_of(run(topic, results))
    (viewpoint,) = again.viewpoints
    assert viewpoint.guid == viewpoint.view.guid == again.comments[0].viewpoint == guid
    assert viewpoint.snapshot.startswith(b"\x89PNG")


@pytest.mark.parametrize("linked", [False, True])
def test_a_changed_issue_lists_no_empty_viewpoint(linked):
    """bcf-js refuses the whole file for one."""
    topic, moved = topic_of(run(), DROPPED[-1]), bay()
    topic.comments = [Comment(THEIRS, CREATED, "di@example.com", "See.", topic.viewpoints[0].guid if linked else "")]
    moved.issues[0].location = moved.checks[0].location = (30, 0, 120)
    data = run(topic, moved)
    viewpoints = topic_of(data).viewpoints
    assert len(viewpoints) == 1 + linked
    assert all(one.view and one.snapshot for one in viewpoints)
    assert viewpoints[-1].guid != topic.viewpoints[0].guid


def test_an_empty_viewpoint_of_a_person_s_leaves_the_usual_file_names_to_ours():
    topic = topic_of(run())
    topic.viewpoints = [Viewpoint(THEIRS)]
    data = run(topic)
    assert [one.guid for one in topic_of(data).viewpoints] == [THEIRS, usual_view(data).get("Guid")]


def test_a_person_s_viewpoint_does_not_stand_for_ours():
    topic = topic_of(run())
    (ours,) = topic.viewpoints
    topic.viewpoints = [theirs := by_a_person(ours, selected=[Component("1" * 22)])]
    again = topic_of(run(topic))
    assert again.viewpoints == [theirs, replace(ours, index=1)]
    assert topic_of(run(again)).viewpoints == again.viewpoints


def test_ours_is_not_drawn_twice_when_a_tool_gives_it_a_new_guid():
    topic = topic_of(run())
    topic.viewpoints = [by_a_person(topic.viewpoints[0])]
    assert topic_of(run(topic)).viewpoints == topic.viewpoints


@pytest.mark.parametrize("earlier", [None, "2.1", "3.0"])
def test_our_3_0_viewpoint_has_the_shape_that_the_javascript_readers_need(earlier):
    """That Open Components and bcf-js both fail on any Color of 3.0, and bcf-js where Visibility is absent."""
    view = usual_view(run(earlier and topic_of(run(version=earlier)), version="3.0"))
    assert [part.tag for part in view.find("Components")] == ["Selection", "Visibility"]
    assert float(view.findtext("*/FieldOfView")) == 60
    assert float(view.findtext("*/AspectRatio")) == pytest.approx(4 / 3)


def test_a_person_s_viewpoint_keeps_its_colours_and_its_picture_s_angles():
    """In a picture of 4 by 3, 60 degrees across is 2 atan(0.75 tan 30) = 46.826 degrees upward."""
    topic = topic_of(run())
    topic.viewpoints = [by_a_person(topic.viewpoints[0])]
    view = usual_view(newer := saved(topic, "3.0"))
    assert len(view.findall("Components/Coloring/Color/Components/Component")) == 2
    assert float(view.findtext("*/FieldOfView")) == pytest.approx(46.826, abs=1e-3)
    assert usual_view(saved(topic_of(newer), "3.0")).findtext("*/FieldOfView") == view.findtext("*/FieldOfView")
    assert float(usual_view(saved(topic_of(newer))).findtext("*/FieldOfView")) == pytest.approx(60)
