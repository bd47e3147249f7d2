"""Writes a run's files together: all of them, or none and the earlier ones left whole."""

import os
import secrets
import shutil
import stat
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ..errors import LateInterrupt, OutputError

Content = bytes | Iterable[bytes]
"""A file, whole or in pieces."""
Keeper = Callable[[Path, str], Path | None]
"""Is given a file that has just been replaced, and the name that it had. It may move the file, and return where to."""


@dataclass
class _Swap:
    """The new content waits in `staged`, and the earlier content in `backup`, both beside the target.

    Files made in a private temporary folder would keep its permissions on Windows.
    """

    target: Path
    staged: Path
    backup: Path
    begun: bool = False
    kept: Path | None = None

    def stage(self, content: Content) -> None:
        with self.staged.open("xb") as file:
            file.writelines([content] if isinstance(content, bytes) else content)
            file.flush()
            os.fsync(file.fileno())

    def commit(self) -> None:
        """One rename replaces the target, so its name is never absent."""
        self.begun = True
        if os.path.lexists(self.target):
            self._back_up()
        try:
            self.staged.replace(self.target)
        except PermissionError:
            if not self.target.exists() or os.access(self.target, os.W_OK):
                raise
            self.target.chmod(stat.S_IREAD | stat.S_IWRITE)  # Windows does not replace a read-only file.
            self.staged.replace(self.target)

    def _back_up(self) -> None:
        """By a second name for the same file, or on a drive that has no hard links by a copy.

        It is done again if someone saves the file meanwhile.
        """
        seen = None
        while seen != (now := _version(self.target)):
            seen = now
            discard(self.backup)
            try:
                os.link(self.target, self.backup)
            except OSError:
                shutil.copy2(self.target, self.backup.with_suffix(".part"))
                self.backup.with_suffix(".part").replace(self.backup)

    def undo(self) -> None:
        """Looks at the disk to see how far the swap got, since an interrupt can come between any two steps."""
        if not os.path.lexists(self.backup):
            if self.begun and not self.staged.exists():
                self.target.unlink(missing_ok=True)
        elif self.staged.exists():
            discard(self.backup)
        else:
            self.begun = False
            self.backup.replace(self.target)
        self.begun = False
        discard(self.backup.with_suffix(".part"))
        discard(self.staged)

    def finish(self, keeper: Keeper | None) -> None:
        """The very file that was replaced is judged, so one that was saved a moment before is not missed."""
        if keeper and not self.kept and os.path.lexists(self.backup):
            self.kept = keeper(self.backup, self.target.name)
        if not self.kept:
            discard(self.backup)


def _version(path: Path) -> tuple[int, ...]:
    status = path.stat() if path.exists() else path.lstat()
    return status.st_ino, status.st_size, status.st_mtime_ns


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


def discard(path: Path) -> None:
    with suppress(OSError):
        try:
            path.unlink()
        except PermissionError:  # Windows does not delete a read-only file.
            path.chmod(stat.S_IREAD | stat.S_IWRITE)
            path.unlink()


def _same_file(one: Path, other: Path) -> bool:
    try:
        if one.stat().st_ino and other.stat().st_ino:
            return one.samefile(other)
        # WebDAV and sshfs drives number every file 0. Some of them ignore letter case.
        return os.path.realpath(one).casefold() == os.path.realpath(other).casefold()
    except OSError:
        return False


def one_line(text: str) -> str:
    return " ".join(text.splitlines())


def require_folder(directory: Path) -> None:
    """Refuses a folder that plainly cannot be written to. Called before a long run, it saves the wait."""
    with suppress(OSError):
        nearest = next((path for path in (directory, *directory.parents) if path.exists()), None)
        which = "it" if nearest == directory else nearest
        if nearest and not nearest.is_dir():
            raise OutputError(one_line(f"cannot write to {directory}: {which} is a file, not a folder"))
        if nearest and not os.access(nearest, os.W_OK):
            raise OutputError(one_line(f"cannot write to {directory}: {which} is read-only; choose another folder"))


def refuse_clashes(directory: Path, names: Iterable[str], protect: list[Path]) -> None:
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
            raise OutputError(one_line(f"cannot write {target}: {reason}"))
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
    remove_empty(folders)
    return notes


def remove_empty(folders: list[Path]) -> None:
    for folder in folders:
        with suppress(OSError):
            folder.rmdir()


def make_folder(directory: Path) -> None:
    directory.parent.mkdir(parents=True, exist_ok=True)
    with suppress(FileExistsError):
        directory.mkdir()


def missing_folders(directory: Path) -> list[Path]:
    return [folder for folder in (directory, *directory.parents) if not folder.exists()]


def _swaps(directory: Path, names: Iterable[str], *, is_locked: bool) -> list[_Swap]:
    """Hidden files that are written without the folder's lock are named apart, so that no run clears them away."""
    token = secrets.token_hex(4) if is_locked else f"save-{secrets.token_hex(4)}"
    return [
        _Swap(directory / name, directory / f".ecospan-{token}-{n}.new", directory / f".ecospan-{token}-{n}.old")
        for n, name in enumerate(names)
    ]


def write_all(
    directory: Path,
    contents: Mapping[str, Content],
    protect: Iterable[Path] = (),
    before_swap: Callable[[], None] | None = None,
    keeper: Keeper | None = None,
) -> list[Path]:
    """Writes the files, by name, and returns their paths. It refuses to replace any path in `protect`.

    `before_swap` is called when all are written and none is yet in place. It may raise to cancel.
    A caller that gives a `keeper` holds the folder's lock. The paths of the files that are kept come last.
    """
    swaps = _swaps(directory, contents, is_locked=keeper is not None)
    current, folders = directory, []
    require_folder(directory)
    try:
        folders = missing_folders(directory)
        make_folder(directory)
        refuse_clashes(directory, contents, list(protect))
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
        raise OutputError(one_line(f"cannot write {current}: {error.strerror or error}{hint}{notes}")) from error
    if sum(_finish_despite_interrupts(partial(swap.finish, keeper)) for swap in swaps):
        raise LateInterrupt
    return [swap.target for swap in swaps] + [swap.kept for swap in swaps if swap.kept]
