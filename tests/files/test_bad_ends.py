"""However a run ends, it prints one line and no traceback, and earlier results stay whole."""

import errno
import os
import shutil
from pathlib import Path

import pytest
from command import SAMPLE, listing, refusal, run

from ecospan_bim.cli import check, terminal
from ecospan_bim.output.files import write_all


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    run("check", SAMPLE, "-o", folder)
    return folder


@pytest.fixture
def earlier(first_run, tmp_path):
    return shutil.copytree(first_run, tmp_path / "results")


def raising(error):
    def stop(*arguments, **named):
        raise error

    return stop


def last_line(capsys):
    error = capsys.readouterr().err
    assert "Traceback" not in error
    return error.splitlines()[-1]


@pytest.mark.parametrize("stage", ["Opening", "Finding joists", "Measuring", "Checking", "Drawing", "Writing"])
def test_ctrl_c_at_each_stage(earlier, first_run, monkeypatch, capsys, stage):
    def progress(self, reached, share):
        if reached == stage:
            raise KeyboardInterrupt

    monkeypatch.setattr(terminal.ProgressLine, "__call__", progress)
    assert run("check", SAMPLE, "-o", earlier) == 130
    assert last_line(capsys).endswith("earlier results are as they were")
    assert listing(earlier) == listing(first_run)


def test_ctrl_c_after_writing_says_so(earlier, monkeypatch, capsys):
    monkeypatch.setattr(check, "summary", raising(KeyboardInterrupt))
    assert run("check", SAMPLE, "-o", earlier) == 130
    assert last_line(capsys).endswith("the new results were already written")


def test_ctrl_c_pressed_again_and_again(earlier, first_run, monkeypatch):
    real, calls = Path.replace, iter(range(100))

    def replace(source, target):
        if next(calls) in (3, 4, 5, 7):
            raise KeyboardInterrupt
        return real(source, target)

    monkeypatch.setattr(Path, "replace", replace)
    with pytest.raises(KeyboardInterrupt):
        write_all(earlier, dict.fromkeys(listing(earlier), b"new"))
    assert listing(earlier) == listing(first_run)


@pytest.mark.parametrize(
    ("owner", "name", "error", "told"),
    [
        (os, "fsync", OSError(errno.ENOSPC, "No space left on device"), "No space left on device"),
        (Path, "replace", PermissionError(errno.EACCES, "In use"), "close it if it is open in another program"),
        (check, "check", MemoryError(), "not enough memory"),
        (check, "check", ZeroDivisionError("a\nb"), "internal error in version"),
    ],
    ids=["full", "locked", "memory", "bug"],
)
def test_a_run_that_cannot_finish(earlier, first_run, monkeypatch, capsys, owner, name, error, told):
    monkeypatch.delenv("ECOSPAN_BIM_DEBUG", raising=False)
    monkeypatch.setattr(owner, name, raising(error))
    assert run("check", SAMPLE, "-o", earlier) == 2
    assert told in last_line(capsys)
    assert listing(earlier) == listing(first_run)


def test_a_maintainer_can_have_the_traceback(tmp_path, monkeypatch):
    monkeypatch.setenv("ECOSPAN_BIM_DEBUG", "1")
    monkeypatch.setattr(check, "check", raising(ZeroDivisionError()))
    with pytest.raises(ZeroDivisionError):
        run("check", SAMPLE, "-o", tmp_path)


def test_an_unusable_folder_is_refused_before_the_model_is_read(tmp_path, monkeypatch, capsys):
    (tmp_path / "notes").write_text("mine")
    assert "notes is a file, not a folder" in refusal(capsys, tmp_path / "notes", "absent.ifc")
    monkeypatch.setattr(os, "access", lambda path, mode: False)
    assert "is read-only" in refusal(capsys, tmp_path, "absent.ifc")
