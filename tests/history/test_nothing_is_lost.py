"""Whatever people, other runs and kills do in an output folder, each edit stays in issues.bcf or in a named file."""

import errno
import os
import random
import re
import shutil
import subprocess
import sys
import uuid
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import openpyxl
import pytest
from command import listing, run
from history.project import Project, entries, floor, zipped

import ecospan_bim
from ecospan_bim.cli import check as command
from ifc_samples import write

BAY = floor({1: 1.5}, count=2)
OUTPUTS = {"results.json", "issues.bcf", "report.html", "report.xlsx", "model.checked.ifc"}
FIRST_RELEASE = Path(__file__).parents[1] / "public" / "first_release"
OWN_TOPIC = "11111111-2222-4333-8444-555555555555"
FIELDS = {
    "assignee": "<AssignedTo>{}</AssignedTo>",
    "stage": "<Stage>{}</Stage>",
    "priority": "<Priority>{}</Priority>",
    "title": "<Title>{}</Title>",
}
ADDITIONS = ("comment", "note", "attachment")


def edit(path, kind, word, *, own=False):
    """Writes `word` into a topic as another program would. Returns the words that it wrote over."""
    parts = entries(path.read_bytes())
    name = next(name for name, data in parts.items() if b">seat.bearing-length<" in data and "markup" in name)
    if own:
        name = f"{OWN_TOPIC}/markup.bcf"
    blank = f'<Markup><Topic Guid="{OWN_TOPIC}"><Title>Mine</Title><Description>Ask.</Description></Topic></Markup>'
    text, replaced = parts.get(name, blank.encode()).decode(), []
    if kind in FIELDS:
        pattern = FIELDS[kind].format("([^<]*)")
        replaced = re.findall(pattern, text)
        text = re.sub(pattern, "", text).replace("</Topic>", FIELDS[kind].format(word) + "</Topic>")
    elif kind == "note":
        text = text.replace("<Description>", f"<Description>{word}\n\n", 1)
    elif kind == "attachment":
        parts[name.replace("markup.bcf", f"{uuid.uuid4()}.txt")] = word.encode()
    else:
        said = f"<Date>2026-03-04T05:06:07Z</Date><Author>eve@example.com</Author><Comment>{word}</Comment>"
        text = text.replace("</Topic>", f'</Topic><Comment Guid="{uuid.uuid4()}">{said}</Comment>')
    path.write_bytes(zipped(parts | {name: text.encode()}))
    return replaced


def holds(path, word):
    return any(word.encode() in data for data in entries(path.read_bytes()).values())


class Folder(Project):
    def __init__(self, folder, capsys):
        super().__init__(folder)
        self.model, self._capsys, self.printed = write(BAY, folder / "model.ifc"), capsys, ""

    def run(self, *options):
        self._capsys.readouterr()
        assert run("check", self.model, "-o", self.out, *options) == 1
        self.printed = " ".join(self._capsys.readouterr().out.split())

    @property
    def kept(self):
        return sorted(self.out.glob("*.kept-*"))

    def copy(self):
        return shutil.copy(self.bcf, self.folder / f"{uuid.uuid4()}.bcf")

    def restore(self, files):
        shutil.rmtree(self.out)
        self.out.mkdir()
        for name, data in files.items():
            (self.out / name).write_bytes(data)

    def assert_has(self, *words):
        """Each is in issues.bcf or in a kept file that the last run named, and nothing else is left about."""
        named = [path for path in self.kept if path.name in self.printed]
        assert set(listing(self.out)) == OUTPUTS | {path.name for path in named}
        assert [word for word in words if not any(holds(path, word) for path in (self.bcf, *named))] == []


@pytest.fixture
def folder(tmp_path, capsys, monkeypatch):
    """After one run. To save time no fix is sought, and later runs write the same report and workbook."""
    monkeypatch.setattr(command, "check", partial(ecospan_bim.check, fixes=False))
    folder = Folder(tmp_path, capsys)
    folder.run()
    first = listing(folder.out)
    monkeypatch.setattr("ecospan_bim.output.folder.report_html", lambda *_: first["report.html"].decode())
    monkeypatch.setattr("ecospan_bim.output.folder.workbook_bytes", lambda *_: first["report.xlsx"])
    return folder


@contextmanager
def before_each_file_operation(act, *, hard_links=True):
    def watching(name, real):
        def operation(*arguments, **options):
            act(name, *arguments)
            if name == "link" and not hard_links:
                raise OSError(errno.EPERM, "Operation not permitted")
            return real(*arguments, **options)

        return operation

    with pytest.MonkeyPatch.context() as patch:
        for name in ("replace", "rename", "link", "unlink", "fsync"):
            patch.setattr(os, name, watching(name, getattr(os, name)))
        yield


def left_by_kills(folder, *options, hard_links=True):
    """Runs, and returns the folder as a kill would have left it at each step. A kill tidies nothing up."""
    states = []

    def note(*_):
        state = {path.name: path.read_bytes() for path in folder.out.iterdir() if path.suffix != ".lock"}
        if state not in states:
            states.append(state)

    with before_each_file_operation(note, hard_links=hard_links):
        folder.run(*options)
    return states


@pytest.mark.parametrize("seed", range(3))
def test_any_order_of_edits_runs_older_copies_and_kills(folder, seed):
    chance, words, copies = random.Random(seed), set(), [folder.copy()]
    for step in range(24):
        act = chance.choice(("edit", "edit", "edit", "copy", "run", "kill"))
        options = chance.choice(([], ["--previous", folder.out], ["--previous", chance.choice(copies)]))
        if act == "edit":
            word, kind = f"Word{step}x", chance.choice((*FIELDS, *ADDITIONS))
            words = words - set(edit(folder.bcf, kind, word, own=chance.random() < 0.3)) | {word}
        elif act == "copy":
            copies.append(folder.copy())
        elif act == "kill":
            folder.restore(chance.choice(left_by_kills(folder, *options, hard_links=chance.random() < 0.5)[-12:]))
        else:
            folder.run(*options)
            folder.assert_has(*words)
    folder.run()
    folder.assert_has(*words)


@pytest.mark.parametrize("hard_links", [True, False])
def test_a_kill_at_each_step(folder, hard_links):
    older = folder.copy()
    edit(folder.bcf, "assignee", "Bo")
    edit(folder.bcf, "comment", "Precious")
    states = left_by_kills(folder, "--previous", older, hard_links=hard_links)
    assert all(state.keys() >= OUTPUTS for state in states)
    results = ecospan_bim.check(folder.model, fixes=False)
    for state in states:
        folder.restore(state | {".ecospan.lock": b""})
        returned = [path.name for path in ecospan_bim.write(results, folder.out)]
        folder.printed = " ".join([*returned, *folder.results["notices"]])
        folder.assert_has("Precious")
        assert len(folder.kept) == 1


@pytest.mark.parametrize(
    ("kind", "own"), [("assignee", False), ("note", False), ("attachment", False), ("title", True)]
)
@pytest.mark.parametrize("run_between", [False, True])
def test_a_changed_value_outlives_a_run_from_an_older_copy(folder, kind, own, run_between):
    edit(folder.bcf, kind, "FirstWord", own=own)
    older = folder.copy()
    edit(folder.bcf, kind, "SecondWord", own=own)
    if run_between:
        folder.run()
    folder.run("--previous", older)
    folder.assert_has("FirstWord", "SecondWord")


@pytest.mark.parametrize("hard_links", [True, False])
def test_an_edit_that_is_saved_as_the_files_are_swapped(folder, hard_links):
    edit(folder.bcf, "assignee", "FirstWord")
    saves = ["SecondWord"]

    def save(name, *paths):
        if saves and name == "replace" and str(paths[0]).endswith("-1.new" if hard_links else "-1.part"):
            edit(folder.bcf, "assignee", saves.pop())

    with before_each_file_operation(save, hard_links=hard_links):
        folder.run()
    folder.assert_has("FirstWord", "SecondWord")


def test_ordinary_work_keeps_no_copies(folder):
    folder.run()
    edit(folder.bcf, "comment", "FirstWord")
    folder.run()
    returned = folder.copy()
    edit(returned, "comment", "SecondWord")
    folder.run("--previous", returned, "--bcf-version", "3.0")
    folder.run()
    folder.assert_has("FirstWord", "SecondWord")
    assert not folder.kept


def test_a_folder_of_the_first_release_is_ours(folder):
    files = listing(FIRST_RELEASE / "output")
    sheets = "".join(f'<sheet name="{name}"/>' for name in ("Summary", "Issues", "Members", "Walls"))
    files["report.xlsx"] = zipped({"xl/workbook.xml": f"<workbook><sheets>{sheets}</sheets></workbook>"})
    files["report.html"] = b"<!doctype html>\n<title>Floor: Ecospan check</title>"
    folder.restore(files)
    run("check", FIRST_RELEASE / "floor.ifc", "-o", folder.out)
    assert listing(folder.out).keys() == files.keys()


@pytest.mark.parametrize("written_since", [False, True])
def test_what_a_killed_run_of_the_first_release_left(folder, written_since):
    """It died between moving issues.bcf aside and moving the new one in."""
    fresh = listing(folder.out)
    edit(folder.bcf, "comment", "Precious")
    folder.bcf.rename(folder.out / ".ecospan-0123abcd-1.old")
    left = {"0.old": "results.json", "1.new": "issues.bcf", "2.new": "report.html", "3.new": "report.xlsx"}
    for end, name in left.items():
        (folder.out / f".ecospan-0123abcd-{end}").write_bytes(fresh[name])
    if written_since:
        folder.bcf.write_bytes(fresh["issues.bcf"])
    folder.run()
    folder.assert_has("Precious")
    assert holds(folder.bcf, "Precious") != written_since


def test_files_that_no_check_wrote_are_kept(folder):
    edit(folder.bcf, "comment", "Precious")
    book = openpyxl.load_workbook(folder.out / "report.xlsx")
    book.active["H1"] = "My own sums"
    book.save(folder.out / "report.xlsx")
    (folder.out / "results.json").write_text('{"mine": 1}')
    (folder.out / "report.html").write_text("<title>Mine</title>")
    shutil.copy(folder.model, folder.out / "model.checked.ifc")
    theirs = listing(folder.out)
    del theirs["issues.bcf"]
    folder.run()
    assert {re.sub(r"\.kept-\w+", "", path.name): path.read_bytes() for path in folder.kept} == theirs
    folder.assert_has("Precious")


def test_a_rerun_without_settings_says_that_the_last_had_them(folder):
    (settings := folder.folder / "job.toml").write_text("[slab]\nfc = 4\n")
    folder.run("--settings", settings)
    for is_said in (True, False):
        folder.run()
        assert ("The last run in this folder had settings from job.toml" in folder.printed) == is_said


HOLDER = """
import sys
from pathlib import Path
from ecospan_bim.output.safekeeping.lock import locked
with locked(Path(sys.argv[1]), lambda: None):
    print("held", flush=True)
    sys.stdin.read()
"""


def test_a_run_waits_before_it_reads_and_a_dead_process_holds_no_lock(folder, monkeypatch):
    arguments = [sys.executable, "-c", HOLDER, folder.out]
    with subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as other:
        assert other.stdout.readline().strip() == b"held"

        def progress(self, stage, share):
            if other.poll() is None:
                assert stage == "Waiting for another run"
                edit(folder.bcf, "comment", "Meanwhile")
                other.kill()
                other.wait()

        monkeypatch.setattr(command.ProgressLine, "__call__", progress)
        folder.run()
    folder.assert_has()
    assert holds(folder.bcf, "Meanwhile") and not folder.kept
