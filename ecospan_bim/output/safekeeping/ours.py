"""Whether a file holds only what a check wrote, judged by its content. In doubt it does not."""

import hashlib
import mmap
import re
import zipfile
import zlib
from collections.abc import Collection
from pathlib import Path

from ...bcf.people import marks
from ...bcf.reader import read_bcf, read_limited
from ...bcf.seal import is_as_written
from ...bcf.topics import Project
from ...errors import InputError
from ...ifc.writeback.entities import RESULTS

_HEAD_BYTES = 65_536
"""Enough to reach a report's title, or to hold a workbook's list of sheets."""
_RESULTS_HEAD = re.compile(rb'\{\s*"format":\s*\d+,\s*"version":\s*"[^"]*",\s*"created":\s*"[^"]*",\s*"files":')
_REPORT_TITLE = b": Ecospan check</title>"
_FIRST_RELEASE_SHEETS = (b"Summary", b"Issues", b"Members", b"Walls")


def is_spent_bcf(path: Path, new: bytes, read: Collection[Project] = ()) -> bool:
    """Whether nobody's work is lost if `new` takes the place of this BCF file. `read` are the files that led to `new`.

    A file that the check wrote may carry people's work from earlier runs, so that alone is not enough.
    """
    try:
        data = read_limited(path)
        if data in (b"", new) or hashlib.sha256(data).hexdigest() in (project.sha256 for project in read):
            return True
        held = read_bcf(path.name, data)
        if not is_as_written(data, held):
            return False
        unread = marks(held).difference(*map(marks, read))
        return not unread or unread <= marks(read_bcf(path.name, new))
    except InputError:
        return False


def is_our_output(path: Path) -> bool:
    """Whether it is a results.json, report, workbook or checked model, of any release and under any name."""
    try:
        with path.open("rb") as file:
            head = file.read(_HEAD_BYTES)
        if head.startswith(b"PK"):
            return _is_our_workbook(path)
        return not head or bool(_RESULTS_HEAD.match(head)) or _REPORT_TITLE in head or _is_checked_model(path, head)
    except (OSError, ValueError, KeyError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error):
        return False


def _is_our_workbook(path: Path) -> bool:
    """A program that saves a workbook adds its properties, or says in them who changed it or when."""
    with zipfile.ZipFile(path) as book:
        has_properties = "docProps/core.xml" in book.namelist()
        with book.open("docProps/core.xml" if has_properties else "xl/workbook.xml") as part:
            text = part.read(_HEAD_BYTES)
    if not has_properties:
        return all(b'name="%b"' % sheet in text for sheet in _FIRST_RELEASE_SHEETS)
    dates = set(re.findall(rb">([^<]+)</dcterms:(?:created|modified)>", text))
    return b">ecospan-bim</dc:creator>" in text and b"lastModifiedBy" not in text and len(dates) == 1


def _is_checked_model(path: Path, head: bytes) -> bool:
    codec = next((one for one in ("ascii", "utf-16-le", "utf-16-be") if "ISO-10303-21".encode(one) in head), None)
    if not codec:
        return False
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
        return content.rfind(f"'{RESULTS}'".encode(codec)) >= 0
