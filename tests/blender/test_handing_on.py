"""The BCF file, Bonsai's BCF panel, and the report."""

import re
import uuid
from importlib import import_module
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest
from blender.floors import bay


def comment(content, topic, words):
    from bcf.v2.model import Comment
    from xsdata.models.datatype import XmlDateTime

    said = Comment(date=XmlDateTime.now(), author="ann@example.com", comment=words, guid=str(uuid.uuid4()))
    content.topics[topic].comments = [*content.topics[topic].comments, said]


def comments(path, topic):
    from bcf.bcfxml import load

    with load(path) as content:
        return [each.comment for each in content.topics[topic].comments if each.author == "ann@example.com"]


def test_comments_in_bonsais_panel_and_in_the_file_outlive_each_check(blender):
    from bcf.bcfxml import load

    path = blender.open(blender.model(bay(raised=1))).with_name("floor.ecospan.bcf")
    store = import_module("bonsai.bim.module.bcf.bcfstore").BcfStore
    blender.check()
    issue = blender.pick("seat.elevation")
    blender.ops.load_bcf()
    assert set(store.bcfxml.topics) == {each.id for each in blender.session.digest.issues}
    assert store.bcfxml.topics[issue.id].viewpoints

    comment(store.bcfxml, issue.id, "Not saved yet")
    for operator, words in ((blender.ops.save_bcf, "Check again"), (blender.ops.load_bcf, "not saved")):
        with pytest.raises(RuntimeError, match=words):
            operator()
    blender.check()
    assert blender.pick("seat.elevation").state == "active"
    assert "ann@example.com: Not saved yet" in blender.says("issues")
    blender.ops.load_bcf()
    assert comments(path, issue.id) == ["Not saved yet"]

    with load(path) as theirs:
        comment(theirs, issue.id, "From the coordinator")
        theirs.save(blender.folder / "returned.bcf")
    store.bcfxml.close()
    blender.bpy.ops.bim.unload_bcf_project()
    (blender.folder / "returned.bcf").replace(path)
    with pytest.raises(RuntimeError, match="Check again"):
        blender.ops.save_bcf()
    blender.obj("J2").location.z -= 0.0254
    blender.check()
    assert {each.id: each.state for each in blender.session.digest.issues}[issue.id] == "resolved"
    blender.ops.save_bcf()
    blender.ops.save_bcf()
    assert comments(path, issue.id) == ["Not saved yet", "From the coordinator"]
    assert not list(blender.folder.glob("*kept*"))

    blender.open(blender.model(bay(raised=1), "second.ifc"))
    blender.check()
    blender.ops.save_bcf(filepath=str(path))
    (kept,) = blender.folder.glob("issues.kept-*.bcf")
    assert comments(kept, issue.id) == ["Not saved yet", "From the coordinator"]
    assert kept.name in blender.says("check")
    assert blender.settings.bcf_path() == path


def test_the_report_and_the_calculation_sheet(blender, monkeypatch):
    opened = []
    monkeypatch.setattr("webbrowser.open", lambda address: not opened.append(address))

    def last_page():
        page = Path(url2pathname(urlparse(opened[-1]).path))
        text = page.read_text(encoding="utf-8")
        onward = re.fullmatch(r'.*content="0;url=(.*)#(.*)">', text)
        return (page.with_name(onward[1]).read_text(encoding="utf-8"), onward[2]) if onward else (text, "")

    model = blender.open(blender.model(bay(raised=1)))
    original = model.read_bytes()
    blender.check()
    assert not blender.ops.open_sheet.poll()
    blender.ops.open_report()
    report, _ = last_page()
    issue = blender.pick("seat.elevation")
    assert issue.id in report
    blender.ops.open_report(at_issue=True)
    assert last_page() == (report, f"issue={issue.id}")
    blender.select(blender.obj("J2"))
    blender.ops.open_sheet()
    assert last_page() == (report, f"member={blender.element('J2').GlobalId}&amp;file=0")
    assert "Load in Bonsai" in blender.lines("output")

    blender.ops.save_report(filepath=str(model))
    assert model.with_name("floor.ifc.html").read_text(encoding="utf-8") == report
    assert model.read_bytes() == original
    with pytest.raises(RuntimeError, match="it is a file, not a folder"):
        blender.ops.save_bcf(filepath=str(model / "issues.bcf"))
    monkeypatch.setattr("webbrowser.open", lambda address: False)
    with pytest.raises(RuntimeError, match="No browser"):
        blender.ops.open_report()
