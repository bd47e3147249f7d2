"""Writes a run's files together: all of them, or none and the earlier ones left whole."""

import os
import secrets
import stat
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ..errors import LateInterrupt, OutputError

Content = bytes | Iterable[bytes]
"""A file, whole or in pieces."""


@dataclass
class _Swap:
    """The new content waits in `staged`, and the earlier content in `backup`, both beside the target.

    Files made in a private temporary folder would keep its permissions on Windows.
    """

    target: Path
    staged: Path
    backup: Path
    begun: bool = False

    def stage(self, content: Content) -> None:
        with self.staged.open("xb") as file:
            file.writelines([content] if isinstance(content, bytes) else content)
            file.flush()
            os.fsync(file.fileno())

    def commit(self) -> None:
        self.begun = True
        with suppress(FileNotFoundError):
            self.target.replace(self.backup)
        self.staged.replace(self.target)

    def undo(self) -> None:
        """Looks at the disk to see how far the swap got, since an interrupt can come between any two steps."""
        try:
            if os.path.lexists(self.backup):
                self.begun = False
                self.backup.replace(self.target)
            elif self.begun and not self.staged.exists():
                self.target.unlink(missing_ok=True)
        except OSError:
            _discard(self.staged)
            raise
        self.begun = False
        _discard(self.staged)


def _finish_despite_interrupts(step: Callable[[], None]) -> bool:
    """Repeats a step until Ctrl-C lets it finish, and tells whether that was pressed."""
    pressed = False
    while True:
        try:
            step()
        except KeyboardInterrupt:
            pressed = True
        else:
            return pressed


def _discard(path: Path) -> None:
    with suppress(OSError):
        try:
            path.unlink()
        except PermissionError:  # Windows does not delete a read-only file.
            path.chmod(stat.S_IREAD | stat.S_IWRITE)
            path.unlink()


def _same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return False


def _one_line(text: str) -> str:
    return " ".join(text.splitlines())


def require_folder(directory: Path) -> None:
    """Refuses a folder that plainly cannot be written to. Called before a long run, it saves the wait."""
    with suppress(OSError):
        nearest = next((path for path in (directory, *directory.parents) if path.exists()), None)
        which = "it" if nearest == directory else nearest
        if nearest and not nearest.is_dir():
            raise OutputError(_one_line(f"cannot write to {directory}: {which} is a file, not a folder"))
        if nearest and not os.access(nearest, os.W_OK):
            raise OutputError(_one_line(f"cannot write to {directory}: {which} is read-only; choose another folder"))


def _refuse_clashes(directory: Path, names: Iterable[str], protect: list[Path]) -> None:
    seen = set()
    for name in names:
        target, reason = directory / name, ""
        if name in ("", "..") or Path(name).name != name or "\0" in name:
            reason = "that is not a file name"
        elif name.casefold() in seen:
            reason = "two results have that name; rename one of the models"
        elif any(_same_file(target, path) for path in protect):
            reason = "it is an input of this check; choose another output folder"
        elif target.is_dir():
            reason = "a folder has that name"
        if reason:
            raise OutputError(_one_line(f"cannot write {target}: {reason}"))
        seen.add(name.casefold())


def _roll_back(swaps: list[_Swap], folders: list[Path]) -> str:
    """Returns what the user must know about anything that could not be put back."""
    notes = ""
    for swap in reversed(swaps):
        try:
            _finish_despite_interrupts(swap.undo)
        except OSError:
            if os.path.lexists(swap.backup):
                notes += f"; the earlier {swap.target.name} is kept as {swap.backup.name}"
            else:
                notes += f"; the new {swap.target.name} could not be removed"
    for folder in folders:
        with suppress(OSError):
            folder.rmdir()
    return notes


def _make_folder(directory: Path) -> None:
    directory.parent.mkdir(parents=True, exist_ok=True)
    with suppress(FileExistsError):
        directory.mkdir()


def _missing_folders(directory: Path) -> list[Path]:
    return [folder for folder in (directory, *directory.parents) if not folder.exists()]


def _swaps(directory: Path, names: Iterable[str]) -> list[_Swap]:
    token = secrets.token_hex(4)
    return [
        _Swap(directory / name, directory / f".ecospan-{token}-{n}.new", directory / f".ecospan-{token}-{n}.old")
        for n, name in enumerate(names)
    ]


def write_all(
    directory: Path,
    contents: Mapping[str, Content],
    protect: Iterable[Path] = (),
    before_swap: Callable[[], None] | None = None,
) -> list[Path]:
    """Writes the files, by name, and returns their paths. It refuses to replace any path in `protect`.

    `before_swap` is called when all are written and none is yet in place. It may raise to cancel.
    """
    swaps = _swaps(directory, contents)
    current, folders = directory, []
    require_folder(directory)
    try:
        folders = _missing_folders(directory)
        _make_folder(directory)
        _refuse_clashes(directory, contents, list(protect))
        for swap, content in zip(swaps, contents.values(), strict=True):
            current = swap.target
            swap.stage(content)
        if before_swap:
            before_swap()
        for swap in swaps:
            current = swap.target
            swap.commit()
    except BaseException as error:
        locked = isinstance(error, PermissionError) and any(swap.begun for swap in swaps)
        notes = _roll_back(swaps, folders)
        if not isinstance(error, OSError):
            raise
        hint = " (close it if it is open in another program)" if locked else ""
        raise OutputError(_one_line(f"cannot write {current}: {error.strerror or error}{hint}{notes}")) from error
    if sum(_finish_despite_interrupts(partial(_discard, swap.backup)) for swap in swaps):
        raise LateInterrupt
    return [swap.target for swap in swaps]
