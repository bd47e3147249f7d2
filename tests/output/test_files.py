import errno
import itertools
import os
from pathlib import Path

import pytest

from ecospan_bim.errors import OutputError
from ecospan_bim.output.files import write_all

OLD = {"a.json": b"old a", "c.bcf": b"old c", "notes.txt": b"mine"}
NEW = {"a.json": b"new a", "b.ifc": b"new b", "c.bcf": b"new c"}


@pytest.fixture
def folder(tmp_path):
    for name, content in OLD.items():
        (tmp_path / name).write_bytes(content)
    return tmp_path


def listing(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def break_call(monkeypatch, owner, name, number, error, after=False):
    real, calls = getattr(owner, name), itertools.count()

    def broken(*arguments):
        if next(calls) != number:
            return real(*arguments)
        if after:
            real(*arguments)
        raise error

    monkeypatch.setattr(owner, name, broken)


def refuse_link(*arguments):
    raise OSError(errno.EPERM, "Operation not permitted")


def test_files_are_replaced_with_normal_permissions(folder):
    assert write_all(folder, NEW, []) == [folder / name for name in NEW]
    assert listing(folder) == OLD | NEW
    assert (folder / "b.ifc").stat().st_mode == (folder / "notes.txt").stat().st_mode


@pytest.mark.parametrize("number", range(3))
def test_a_full_disk(folder, monkeypatch, number):
    break_call(monkeypatch, os, "fsync", number, OSError(errno.ENOSPC, "No space left on device"))
    with pytest.raises(OutputError, match=f"{list(NEW)[number]}: No space left on device$"):
        write_all(folder, NEW, [])
    assert listing(folder) == OLD


def test_a_failure_leaves_no_new_folders(tmp_path, monkeypatch):
    break_call(monkeypatch, os, "fsync", 1, OSError(errno.ENOSPC, "No space left on device"))
    with pytest.raises(OutputError):
        write_all(tmp_path / "x" / "y", NEW, [])
    assert not list(tmp_path.iterdir())


def test_a_file_that_is_open_on_windows(folder, monkeypatch):
    real = Path.replace

    def replace(source, target):
        if "c.bcf" in (source.name, target.name):
            raise PermissionError(errno.EACCES, "The file is being used by another process")
        return real(source, target)

    monkeypatch.setattr(Path, "replace", replace)
    with pytest.raises(OutputError, match=r"c\.bcf: .* \(close it if it is open in another program\)$"):
        write_all(folder, NEW, [])
    assert listing(folder) == OLD


@pytest.mark.parametrize(("number", "after"), list(itertools.product(range(3), (False, True))))
@pytest.mark.parametrize("hard_links", [True, False])
def test_ctrl_c_at_each_step(folder, monkeypatch, number, after, hard_links):
    if not hard_links:
        monkeypatch.setattr(os, "link", refuse_link)
    break_call(monkeypatch, Path, "replace", number, KeyboardInterrupt(), after)
    with pytest.raises(KeyboardInterrupt):
        write_all(folder, NEW, [])
    assert listing(folder) == OLD


def test_ctrl_c_while_tidying_up_keeps_the_new_results(folder, monkeypatch):
    presses = [KeyboardInterrupt()]

    def keeper(replaced, name):
        if presses:
            raise presses.pop()

    with pytest.raises(KeyboardInterrupt):
        write_all(folder, NEW, [], keeper=keeper)
    assert listing(folder) == OLD | NEW


def test_an_earlier_file_that_cannot_be_put_back_is_kept_and_named(folder, monkeypatch):
    for _ in range(2):
        break_call(monkeypatch, Path, "replace", 1, OSError(errno.EIO, "Input/output error"))
    with pytest.raises(OutputError, match=r"the earlier a\.json is kept as") as caught:
        write_all(folder, NEW, [])
    assert (folder / str(caught.value).split()[-1]).read_bytes() == OLD["a.json"]


def test_a_drive_that_numbers_every_file_0(folder, monkeypatch):
    real = os.stat

    def unnumbered(*arguments, **options):
        mode, _, *rest = real(*arguments, **options)
        return os.stat_result((mode, 0, *rest))

    monkeypatch.setattr(os, "stat", unnumbered)
    write_all(folder, NEW, [folder / "notes.txt"])
    with pytest.raises(OutputError, match="it is an input"):
        write_all(folder, NEW, [folder / ".." / folder.name / "c.bcf"])
    assert listing(folder) == OLD | NEW


def test_an_input_is_never_replaced(folder, monkeypatch):
    monkeypatch.chdir(folder)
    for directory in (folder, folder / "new" / ".."):
        with pytest.raises(OutputError, match="it is an input"):
            write_all(directory, NEW, iter([Path("missing.ifc"), Path("c.bcf")]))
        assert listing(folder) == OLD


@pytest.mark.parametrize("names", [["../x"], [""], ["A.ifc", "a.ifc"], ["taken"]])
def test_unusable_names(tmp_path, names):
    (tmp_path / "taken").mkdir()
    with pytest.raises(OutputError):
        write_all(tmp_path, dict.fromkeys(names, b""), [])
    assert [path.name for path in tmp_path.iterdir()] == ["taken"]


@pytest.mark.parametrize("name", ["notes.txt", "notes.txt/below"])
def test_a_file_in_place_of_the_folder(folder, name):
    with pytest.raises(OutputError, match="cannot write"):
        write_all(folder / name, NEW, [])
    assert listing(folder) == OLD


def test_a_file_in_pieces_is_whole_or_absent(folder):
    def pieces(error):
        yield b"new "
        if error:
            raise error
        yield b"a"

    with pytest.raises(ValueError, match="half way"):
        write_all(folder, NEW | {"a.json": pieces(ValueError("half way"))})
    assert listing(folder) == OLD
    write_all(folder, NEW | {"a.json": pieces(None)})
    assert listing(folder) == OLD | NEW
