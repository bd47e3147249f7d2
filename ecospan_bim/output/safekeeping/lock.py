"""One run at a time in a folder. The operating system holds the lock, and frees it when its process dies."""

import errno
import os
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ...errors import OutputError
from ..files import make_folder, missing_folders, one_line, remove_empty, require_folder

LOCK_NAME = ".ecospan.lock"
_RETRY_SECONDS = 0.1
"""Too short for a person to notice, and long enough to leave the processor to the other run."""
_TAKEN = (errno.EACCES, errno.EAGAIN, errno.EDEADLK)
"""How systems say that another holds the lock. Any other error means that the drive has no locks."""
_MOST_REFUSALS = 10
"""Tries at opening the lock's file. It cannot be opened for a moment while another run removes it, or its folder."""

if sys.platform == "win32":
    import msvcrt

    def _lock(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

    def _release(descriptor: int, path: Path) -> None:
        """Windows does not delete a file that is open, so the file stays if another run has it by now."""
        with suppress(OSError):
            msvcrt.locking(descriptor, msvcrt.LK_UNLCK, 1)
        os.close(descriptor)
        with suppress(OSError):
            path.unlink()

else:
    import fcntl

    def _lock(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)

    def _release(descriptor: int, path: Path) -> None:
        """The file goes first, so that a run which locks it next can see that it is no longer the folder's."""
        try:
            with suppress(OSError):
                path.unlink()
        finally:
            os.close(descriptor)


class _HeldByThread(threading.local):
    def __init__(self) -> None:
        self.folders: set[str] = set()


_held = _HeldByThread()


def _open(path: Path) -> int:
    for _ in range(_MOST_REFUSALS):
        try:
            make_folder(path.parent)
            return os.open(path, os.O_RDWR | os.O_CREAT, 0o666)
        except (PermissionError, FileNotFoundError):
            with suppress(OSError):
                return os.open(path, os.O_RDONLY)  # Another user's, in a folder that both may write to.
            time.sleep(_RETRY_SECONDS)
    return os.open(path, os.O_RDWR | os.O_CREAT, 0o666)


def _takes(descriptor: int, path: Path) -> bool:
    try:
        _lock(descriptor)
    except OSError as error:
        return error.errno not in _TAKEN
    try:
        return os.path.samestat(os.fstat(descriptor), path.stat())
    except FileNotFoundError:
        return False


def _acquire(path: Path, waiting: Callable[[], None]) -> int:
    while True:
        descriptor, taken = _open(path), False
        try:
            if taken := _takes(descriptor, path):
                return descriptor
        finally:
            if not taken:
                os.close(descriptor)
        waiting()
        time.sleep(_RETRY_SECONDS)


@contextmanager
def locked(directory: Path, waiting: Callable[[], None]) -> Iterator[None]:
    """Waits its turn, unless this thread has the folder already. `waiting` is called meanwhile, and may raise.

    A folder that is made for the lock, and stays empty, is removed again.
    """
    key, path = os.path.realpath(directory), directory / LOCK_NAME
    if key in _held.folders:
        yield
        return
    require_folder(directory)
    made, descriptor = [], None
    try:
        try:
            made = missing_folders(directory)
            descriptor = _acquire(path, waiting)
        except OSError as error:
            raise OutputError(one_line(f"cannot write to {directory}: {error.strerror or error}")) from error
        _held.folders.add(key)
        yield
    finally:
        _held.folders.discard(key)
        if descriptor is not None:
            _release(descriptor, path)
        remove_empty(made)
