"""Putting right what a killed run left in a folder. The caller holds the folder's lock."""

import os
import re
from contextlib import suppress
from pathlib import Path

from ...bcf.reader import read_bcf, read_limited
from ...errors import InputError, OutputError
from ..files import discard, one_line
from .kept import keep, sha256_of
from .ours import is_our_output, is_spent_bcf

JSON_NAME, BCF_NAME, REPORT_NAME, WORKBOOK_NAME = NAMES = ("results.json", "issues.bcf", "report.html", "report.xlsx")
"""In the order in which every release writes them, since a hidden file's name gives only its place in that order."""
_LEFT_OVER = re.compile(r"\.ecospan-[0-9a-f]{8}-(\d+)\.(new|old|part)")


def recover(directory: Path) -> list[Path]:
    """Puts each earlier file back, keeps it or drops it, and deletes unfinished ones. Returns those that it kept."""
    try:
        left = [(path, match) for path in sorted(directory.iterdir()) if (match := _LEFT_OVER.fullmatch(path.name))]
        kept = [_settle(path, int(match[1])) for path, match in left if match[2] == "old"]
    except OSError as error:
        reason = error.strerror or error
        raise OutputError(one_line(f"cannot recover what a killed run left in {directory}: {reason}")) from error
    for path, match in left:
        if match[2] != "old":
            discard(path)
    return [path for path in kept if path]


def _settle(path: Path, place: int) -> Path | None:
    """The first release moved a file aside before it put the new one in, so the name itself may be absent."""
    name = NAMES[place] if place < len(NAMES) else "model.checked.ifc"
    if name == BCF_NAME and not os.path.lexists(path.with_name(name)):
        path.replace(path.with_name(name))
        return None
    if place == 0 and _is_bcf(path):  # The add-on saves a BCF file alone, under a name that is not known here.
        name = BCF_NAME
    if not _is_spent(path, name):
        return keep(path, name)
    discard(path)
    return None


def _is_spent(path: Path, name: str) -> bool:
    """Whether it holds nothing but what the file `name` has too, or what a run can write again."""
    present, content = path.with_name(name), sha256_of(path)
    if content and content == sha256_of(present):
        return True
    return is_spent_bcf(path, _content(present)) if name == BCF_NAME else is_our_output(path)


def _content(path: Path) -> bytes:
    with suppress(InputError):
        return read_limited(path)
    return b""


def _is_bcf(path: Path) -> bool:
    with suppress(InputError):
        read_bcf(path.name, read_limited(path))
        return True
    return False
