"""Runs that share a process or a folder, runs that are interrupted, and names that are hard to write."""

import gc
import re
import shutil
import signal
import sys
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import ifcopenshell
import ifcopenshell.geom
import pytest
from building import TOP
from command import listing, run, written
from history.project import Project, floor

import ecospan_bim
from ecospan_bim import api, memory
from ecospan_bim.cli import check as command
from ecospan_bim.ifc.several_files.inputs import distinct_inputs
from ecospan_bim.ifc.shared_log import LOG_LOCK
from ecospan_bim.model.shapes.solid import Shape
from ecospan_bim.output import files
from ifc_samples import write
from ifc_samples.writer import to_step

BAY = floor({1: 1.5}, count=3)


@pytest.fixture
def model(tmp_path):
    return write(BAY, tmp_path / "model.ifc")


def others_must_wait():
    def try_lock():
        if free := LOG_LOCK.acquire(blocking=False):
            LOG_LOCK.release()
        return free

    with ThreadPoolExecutor(1) as pool:
        return not pool.submit(try_lock).result()


@pytest.mark.libraries
def test_no_thread_takes_the_complaints_of_another(model, tmp_path, monkeypatch):
    """The second check starts between the first's parsing and its reading of the log, and gets as far as it may."""
    damaged = tmp_path / "damaged.ifc"
    damaged.write_text(re.sub(r"#\d+=IFCBUILDING\(.*\n", "", model.read_text(), count=1))
    alone = ecospan_bim.check(damaged, fixes=False).counts
    assert "model.geometry" in alone
    parse, sound = ifcopenshell.file.from_string, []
    second = threading.Thread(target=lambda: sound.append(ecospan_bim.check(model, fixes=False)))

    def parse_then_yield(text):
        parsed = parse(text)
        if not second.ident:
            second.start()
        if threading.current_thread() is not second and not others_must_wait():
            second.join()
        return parsed

    monkeypatch.setattr(ifcopenshell.file, "from_string", staticmethod(parse_then_yield))
    assert ecospan_bim.check(damaged, fixes=False).counts == alone
    second.join()
    assert "model.geometry" not in sound[0].counts
    assert gc.isenabled()


def test_a_call_frees_what_earlier_calls_left(model, monkeypatch):
    monkeypatch.setattr(memory, "_collector", memory._Collector())
    gc.collect()
    results = ecospan_bim.check(model, fixes=False)
    results.members.append(results)  # A large model's results hold cycles, and outweigh the rest of the heap.
    results.checks = [[] for _ in range(sys.getallocatedblocks() // 2)]
    gc.collect(1)
    left = weakref.ref(results)
    del results
    ecospan_bim.check(model, fixes=False)
    assert left() is None


def test_no_cache_keeps_the_shapes_of_a_finished_run():
    def shapes():
        gc.collect()
        return sum(type(one) is Shape for one in gc.get_objects())

    building = floor(count=3)
    building.duct("D", (150, -20, TOP - 8), (150, 170, TOP - 8), 6)
    before = shapes()
    results = ecospan_bim.check(ifcopenshell.file.from_string(to_step(building)), fixes=False)
    assert results.recognised["duct"] and shapes() > before
    del results
    assert shapes() <= before


def with_other_ids(text, entity):
    return re.sub(rf"(={entity}\('.)(.{{21}})'", lambda match: f"{match[1]}{match[2][::-1]}'", text)


def test_another_project_starts_afresh_and_its_bcf_is_kept(tmp_path, capsys):
    project = Project(tmp_path)
    project.check(BAY)
    project.edit(say="Ours.")
    theirs, other = project.bcf.read_bytes(), tmp_path / "other.ifc"
    other.write_text(with_other_ids(to_step(BAY), r"IFC\w+"))
    run("check", other, "-o", project.out)
    assert {issue["state"] for issue in project.results["issues"]} == {"new"}
    (kept,) = project.out.glob("issues.kept-*.bcf")
    printed = " ".join(capsys.readouterr().out.split())
    assert kept.read_bytes() == theirs
    assert "another project" in printed and kept.name in printed and "taken as --previous" not in printed
    run("check", other, "-o", project.out, "--previous", kept)
    assert sorted(project.states().values()) == ["missing", "new"]
    assert "another project" in project.results["notices"][0]


def test_a_new_id_for_the_project_alone_is_the_same_project(tmp_path):
    project = Project(tmp_path)
    project.check(BAY)
    project.edit(say="Ours.")
    (tmp_path / "model.ifc").write_text(with_other_ids(to_step(BAY), "IFCPROJECT"))
    run("check", tmp_path / "model.ifc", "-o", project.out)
    assert (project.issue["state"], project.issue["comments"][0]["text"]) == ("active", "Ours.")


def test_models_of_one_name_are_told_apart(model, tmp_path):
    for folder in "ab":
        (tmp_path / folder).mkdir()
    shutil.copy(model, tmp_path / "a")
    write(floor(count=4, without=range(3)), tmp_path / "b" / "model.ifc")
    run("check", tmp_path / "a" / "model.ifc", tmp_path / "b" / "model.ifc", "-o", tmp_path / "out")
    results = written(tmp_path / "out")
    assert results["files"] == ["a/model.ifc", "b/model.ifc"]
    joists = [member["file"] for member in results["members"] if member["kind"] == "joist"]
    assert sorted(joists) == ["a/model.ifc"] * 3 + ["b/model.ifc"]


def test_a_name_has_no_more_folders_than_it_needs():
    paths = ["a/x/m.ifc", "b/x/M.ifc", "c/m.ifc", "c/n.ifc", "c/../c/n.ifc"]
    *named, (last, _) = distinct_inputs([*paths, ("n.ifc", ifcopenshell.file())])
    assert [*(one.name for one in named), last] == ["a/x/m.ifc", "b/x/M.ifc", "c/m.ifc", "n.ifc", "n (2).ifc"]


def test_an_earlier_checked_model_is_remarked_on_and_left(model, tmp_path, capsys):
    out = tmp_path / "out"
    run("check", model, "-o", out)
    run("check", model, "-o", out)
    assert "earlier run, and" not in " ".join(capsys.readouterr().out.split())
    run("check", model.rename(tmp_path / "second.ifc"), "-o", out)
    remark = "model.checked.ifc in the output folder is from an earlier run"
    assert " ".join(capsys.readouterr().out.split()).count(remark) == 1
    assert remark in written(out)["notices"][0] and remark in (out / "report.html").read_text(encoding="utf-8")
    assert (out / "model.checked.ifc").exists()


def caught():
    with suppress(KeyboardInterrupt):
        signal.raise_signal(signal.SIGINT)


def dropped_in_a_finaliser():
    weakref.finalize(set(), signal.raise_signal, signal.SIGINT)


def turned_into_another_error():
    caught()
    raise ImportError("initialization failed")


@pytest.fixture
def default_ctrl_c():
    """A job in the background starts with the signal ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler


@pytest.mark.parametrize("press", [caught, dropped_in_a_finaliser, turned_into_another_error])
@pytest.mark.parametrize(("owner", "name"), [(command, "require_folder"), (api, "follow"), (files, "make_folder")])
def test_ctrl_c_that_is_swallowed_still_stops_the_run(model, monkeypatch, capsys, default_ctrl_c, press, owner, name):
    out, real = model.parent / "out", getattr(owner, name)
    out.mkdir()
    (out / "results.json").write_text("earlier")
    monkeypatch.setattr(owner, name, lambda *given: (press(), real(*given))[1])
    assert run("check", model, "-o", out) == 130
    assert capsys.readouterr().err.endswith("earlier results are as they were\n")
    assert listing(out) == {"results.json": b"earlier"}


ODD = [
    r"\X\02a|b\X\03",
    r"\X\021|b\X\03",
    r"\X\021e999|dimension\X\03",
    r"\X\02\X\00\X\1B\X\0A\X2\FFFF\X0\ ",
    "x" * 5000,
]


@pytest.mark.parametrize("odd", ODD, ids=range(len(ODD)))
def test_any_name_is_written_and_titles_stay_short_and_plain(tmp_path, capsys, odd):
    project, named = Project(tmp_path), r"=IFC(?!PROPERTYSET)\w+\('.{22}',[^,]*,'[^']*"
    (tmp_path / "model.ifc").write_text(re.sub(named, lambda match: f"{match[0]} {odd}", to_step(BAY)))
    for _ in range(2):
        assert run("check", tmp_path / "model.ifc", "-o", project.out) == 1
    title = project.topic()[0].title
    assert title == project.issue["title"] and title.isprintable() and len(title) < 255
    assert capsys.readouterr().out.replace("\n", "").isprintable()
